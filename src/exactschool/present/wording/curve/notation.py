"""How a discussion writes its function, its values and its special points."""

from collections.abc import Sequence
from dataclasses import dataclass

from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.formula.tree import Term, Variable, substitute
from exactschool.log.curve import CurveResult, Symmetry
from exactschool.log.roots import Isolation
from exactschool.log.roots.factoring import Grouping, Guess, TwoNumbers
from exactschool.log.roots.solving import QuadraticFormula, Substitute
from exactschool.log.solve import Candidates
from exactschool.log.step import last_of_kind
from exactschool.log.values import Number, Point, closed_form
from exactschool.present.blocks import Block, Text
from exactschool.present.page import Page
from exactschool.present.wording.roots.lines import worked_equation
from exactschool.present.wording.solve.notation import (
    chain,
    function_name,
    numerator_is_zero,
    run_in,
    term_of,
    width,
)

_WIDEST_PUT_IN = 48
_WIDEST_ARGUMENT = 12


def say(page: Page, key: str, /, **values: object) -> Text:
    """`{f}` is the function's name, and `{y}` that of the second coordinate."""
    y = page.box("z" if page.variable == "y" else "y")
    return page.say(key, f=function_name(page), y=y, **values)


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


def argument(x: Number, name: Box, page: Page) -> Box:
    """The number itself where it is short, and else its name."""
    return page.box(x) if x.exact and width(page.box(x)) <= _WIDEST_ARGUMENT else name


@dataclass(frozen=True)
class Named:
    kind: str
    name: Box
    point: Point


def named_points(result: CurveResult, page: Page) -> list[Named]:
    """The holes, extrema and inflection points, each with its letter."""
    kinds: dict[str, Sequence[Point]] = {
        "hole": result.holes,
        "maximum": [point for point in result.extrema if point.kind == "maximum"],
        "minimum": [point for point in result.extrema if point.kind == "minimum"],
        "inflection": [point for point in result.inflections if not point.saddle],
        "saddle": [point for point in result.inflections if point.saddle],
    }
    return [
        Named(kind, letter(kind, i, len(points), page), point)
        for kind, points in kinds.items()
        for i, point in enumerate(points, 1)
    ]


def letter(kind: str, index: int, count: int, page: Page) -> Box:
    """The name of a special point, with an index if there are several of its kind."""
    return page.math(
        "{P}_{i}" if count > 1 else "{P}", P=page.plain(f"curve.letter.{kind}"), i=index
    )


def coordinates(name: Box, point: Point, page: Page) -> Box:
    """H(√2, 3) ≈ (1.414214, 3), with whichever of the two forms there are."""
    numbers = (point.x, point.y)
    whole = [n.lower == n.upper and n.lower.denominator == 1 for n in numbers]
    decimals = page.notation.point(
        *(
            page.box(n) if plain else page.decimal(n)
            for n, plain in zip(numbers, whole, strict=True)
        )
    )
    if not (point.x.exact or point.y.exact):
        return Row((name, Sign("≈"), decimals))
    exact = Row((name, page.box(Point(*numbers))))
    has_surd = any(n.exact and n.lower != n.upper for n in numbers)
    return Row((exact, Sign("≈"), decimals)) if has_surd else exact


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
