"""How the first release of `solve` and `curve` writes functions, sets and lists of roots."""

from collections.abc import Sequence
from itertools import pairwise, zip_longest

from exactschool.analysis.one_fraction import fraction_term, product_of_powers
from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.formula.printing.boxes import Box, Name, Row, Sign
from exactschool.formula.tree import Negation, Term
from exactschool.log.curve import CurveExercise
from exactschool.log.solve.retired import Candidates
from exactschool.log.step import Exercise, Step
from exactschool.log.values import Number, Span, is_point
from exactschool.present.blocks import Block, Formula, Paragraph, Text
from exactschool.present.page import Page
from exactschool.present.wording.curve import notation as curve
from exactschool.present.wording.notation import chain, distinct_sides, width

MOST_LISTED = 12  # in a step; an answer lists everything

_WIDEST_LINE, _WIDEST_RUN_IN = 75, 56


def function_name(page: Page) -> Name:
    """The function of `curve`, or the one side of `solve`."""
    exercise = page.memory[Exercise]
    if not isinstance(exercise, CurveExercise):
        return Name("S" if page.variable == "T" else "T")
    return curve.function_name(page)


def applied(page: Page, primes: str = "", argument: object = None) -> Box:
    """f(x), f′(x), f″(2) and the like."""
    name = Name(function_name(page).text + primes)
    return page.math("{f}({a})", f=name, a=page.variable if argument is None else argument)


def label_of(kind: type[Step], page: Page) -> str:
    """The printed number of the first step of this kind."""
    return next(page.label(step.id) for step in page.steps if isinstance(step, kind))


def term_of(f: RationalFunction | Factored, page: Page) -> Term:
    """A fraction as a term, in its factors if it has them."""
    if isinstance(f, Factored):
        return product_of_powers(f, page.variable)
    if not f.is_polynomial and len(f.top.terms()) == 1 and f.top.leading < 0:
        return Negation(fraction_term(RationalFunction(-f.top, f.bottom), page.variable))
    return fraction_term(f, page.variable)


def shown(f: RationalFunction | Factored, page: Page) -> Box:
    """`term_of`, ready to print."""
    return page.box(term_of(f, page))


def over(top: Polynomial, bottom: Box, page: Page) -> Box:
    """The sign of a single term stands before the bar."""
    if len(top.terms()) == 1 and top.leading < 0:
        return page.math("−{top}/{bottom}", top=-top, bottom=bottom)
    return page.math("{top}/{bottom}", top=top, bottom=bottom)


def chain_in_lines(page: Page, name: Box | None, *sides: object) -> list[Formula]:
    """As `chain`, going on with = in a new line where one is full."""
    lines: list[list[Box]] = [[] if name is None else [name]]
    for side in distinct_sides(sides, page):
        longer = [*lines[-1], Sign("="), side]
        if len(lines[-1]) > 1 and width(Row(tuple(longer))) > _WIDEST_LINE:
            lines.append([Sign("="), side])
        else:
            lines[-1] = longer
    return [Formula(Row(tuple(line))) for line in lines]


def run_in(blocks: Sequence[Block], page: Page) -> list[Block]:
    """Sentences and short formulas as running text, so that a discussion fits on few pages."""
    if page.detail == "full" or not isinstance(page.memory[Exercise], CurveExercise):
        return list(blocks)
    merged: list[Block] = []
    for block, following in zip_longest(blocks, blocks[1:]):
        if (
            isinstance(block, Formula)
            and width(block.box) <= _WIDEST_RUN_IN
            and not (_goes_on(block) or _goes_on(following))
        ):
            key = "retired_solve.run_in.remark" if block.remark else "retired_solve.run_in.formula"
            block = page.paragraph(key, formula=block.box, remark=block.remark)
        if isinstance(block, Paragraph) and merged and isinstance(merged[-1], Paragraph):
            merged[-1] = page.sentences(merged[-1].text, block.text)
        else:
            merged.append(block)
    return merged


def _goes_on(block: Block | None) -> bool:
    box = block.box if isinstance(block, Formula) else None
    return isinstance(box, Row) and box.items[0] == Sign("=")


def numerator_is_zero(step: Candidates, page: Page, expanded: bool = True) -> Formula:
    """The equation, in the factors that its roots give."""
    factored = step.factored
    sides: list[object] = [shown(factored, page)]
    if expanded:
        sides.insert(0, step.numerator)
    if len(factored.factors) == 1 and factored.factors[0][1] == 1:
        sides = [step.numerator]
    elif width(chain(page, *sides)) > 2 * _WIDEST_LINE:
        sides = sides[-1:]
    return page.formula("{sides} = 0", sides=chain(page, *sides))


def without_zeros(numerator: Polynomial, is_fraction: bool, page: Page) -> Text:
    """For a constant numerator."""
    kind = "everywhere" if not numerator else "constant_top" if is_fraction else "constant"
    return page.say(f"retired_solve.zeros.{kind}", name=applied(page))


def dropped(step: Candidates, page: Page) -> Text:
    """The sentence on candidates outside the domain, if there are any."""
    if not step.dropped:
        return ()
    values = page.listed(step.dropped, MOST_LISTED)
    return page.say("retired_solve.dropped", values=values, count=len(step.dropped))


def at_most(groups: Sequence[Sequence[Block]], page: Page) -> list[Block]:
    """The blocks of the first few items; all of them at `--steps full`."""
    most = len(groups) if page.detail == "full" or len(groups) <= MOST_LISTED else MOST_LISTED // 2
    blocks = [block for group in groups[:most] for block in group]
    if most < len(groups):
        blocks.append(page.paragraph("retired_solve.more", count=len(groups) - most))
    return blocks


def all_but(numbers: Sequence[Number], page: Page, most: int | None = None) -> Box:
    """ℝ without these numbers."""
    return page.math("ℝ ∖ ⦃{gaps}⦄" if numbers else "ℝ", gaps=page.listed(numbers or [0], most))


def set_of(spans: Sequence[Span], page: Page) -> Box:
    """As ℝ ∖ {1, 2} or {1, 2} where that fits, and else as a union."""
    if spans and all(is_point(span) for span in spans):
        return page.math("⦃{points}⦄", points=page.listed([span.to for span in spans]))
    joints = [a.to for a, b in pairwise(spans) if a.to == b.from_ and isinstance(a.to, Number)]
    # Two numbers that are printed alike need not be equal, unless they have a closed form.
    joints = [joint for joint in joints if joint.exact]
    if len(joints) == len(spans) - 1 and (spans[0].from_, spans[-1].to) == ("-inf", "inf"):
        return all_but(joints, page)
    return page.union(spans)
