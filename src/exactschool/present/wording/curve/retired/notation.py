"""How a discussion writes its function, its values and its special points."""

from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Term, Variable, substitute
from exactschool.log.curve.retired import Symmetry
from exactschool.log.roots import Isolation
from exactschool.log.roots.factoring import Grouping, Guess, TwoNumbers
from exactschool.log.roots.solving import QuadraticFormula, Substitute
from exactschool.log.solve.retired import Candidates
from exactschool.log.step import last_of_kind
from exactschool.log.values import Point, closed_form
from exactschool.present.blocks import Block
from exactschool.present.page import Page
from exactschool.present.wording.notation import chain, width
from exactschool.present.wording.roots.lines import worked_equation
from exactschool.present.wording.solve.retired.notation import numerator_is_zero, run_in, term_of

_WIDEST_PUT_IN = 48


def reduced_function(page: Page) -> RationalFunction:
    """The function with everything cancelled, as the step on symmetry holds it."""
    return last_of_kind(page.steps, Symmetry).at_zero.right


def put_in(f: RationalFunction, argument: Term | None, page: Page) -> list[Box]:
    """The term with the argument in place of the variable; nothing if that would be long."""
    term = term_of(f, page)
    if argument is None or f.is_constant or isinstance(term, Variable):
        return []
    box = page.box(substitute(term, {page.variable: argument}))
    return [box] if width(box) <= _WIDEST_PUT_IN else []


def evaluated(name: Box, f: RationalFunction, point: Point, page: Page) -> Box:
    """f(2) = 2²/(2 − 1) = 4."""
    return page.equals(chain(page, name, *put_in(f, closed_form(point.x), page)), point.y)


def set_to_zero(
    before: list[Block], step: Candidates, after: list[Block], page: Page
) -> list[Block]:
    """The equation for the zeros of a numerator, with its working if that is needed and short."""
    methods = (TwoNumbers, Grouping, Guess, QuadraticFormula, Substitute)
    is_needed = any(isinstance(substep, methods) for substep in step.substeps)
    is_short = not any(isinstance(substep, Isolation) for substep in step.substeps)
    if page.detail == "full" or not (is_needed and is_short):
        return run_in([*before, numerator_is_zero(step, page), *after], page)
    # Without its list of roots, the working gives them no indices that a dropped one would shift.
    steps = step.substeps[:-1] if step.dropped else step.substeps
    working = worked_equation(step.numerator, steps, page)
    return [*run_in(before, page), *working, *run_in(after, page)]
