"""Equations in the coordinates of each stage, and constants as they are shown."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from exactschool.arithmetic.rational import to_rational
from exactschool.formula.build import multiple_term as times
from exactschool.formula.build import (
    power_term,
    product_term,
    root_term,
    sum_term,
)
from exactschool.formula.plain import plain_text
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Level, Row, Sign
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.tree import (
    Call,
    Numeral,
    Term,
    Variable,
    map_children,
    substitute,
)
from exactschool.log.conic import (
    ChangeSigns,
    ChooseAngle,
    Classify,
    ConicEquation,
    GeneralForm,
    Rotate,
    Translate,
)
from exactschool.log.conic.forms import ONE, ZERO, Axis, Pair, combination, minus, standard_sides
from exactschool.log.conic.given import PROPER_TYPES
from exactschool.log.conic.steps import TurnAxes
from exactschool.log.step import AnyStep, Step, of_kind
from exactschool.log.values import Number, closed_form
from exactschool.present.blocks import Block, Formula, Paragraph, Text
from exactschool.present.page import Page

_SHORT_ITEM, _SHORT_LINE = 36, 50
_LONGEST_WORKING = 110  # characters of a formula with its numbers put in


class Coordinates(NamedTuple):
    x: Term
    y: Term

    @staticmethod
    def primed(count: int) -> "Coordinates":
        return Coordinates(*(Variable(letter + ("", "′", "″")[count]) for letter in "xy"))

    def ordered(self, along: Axis) -> tuple[Term, Term]:
        return (self.x, self.y) if along == "x" else (self.y, self.x)

    def shifted(self, shift: Iterable[Term]) -> "Coordinates":
        return Coordinates(*(plus(name, amount) for name, amount in zip(self, shift, strict=True)))


ORIGINAL = Coordinates.primed(0)


def step_of(page: Page, kind: type[AnyStep]) -> AnyStep | None:
    return next(of_kind(page.steps, kind), None)


def the_step(page: Page, kind: type[AnyStep]) -> AnyStep:
    return next(of_kind(page.steps, kind))


def rotation_of(page: Page) -> tuple[Term, Term] | None:
    """The cosine and sine of the angle by which the axes were turned clockwise."""
    if turn := step_of(page, TurnAxes):
        return turn.cos, minus(turn.sin)
    angle = step_of(page, ChooseAngle)
    return None if angle is None else (angle.cos, angle.sin)


def coordinates_after(steps: Iterable[Step]) -> Coordinates:
    """Each change of coordinates adds a prime."""
    return Coordinates.primed(
        sum(isinstance(step, Rotate | TurnAxes | Translate) for step in steps)
    )


def equation_before(step: Step, page: Page) -> ConicEquation:
    kinds = GeneralForm | Rotate | TurnAxes | ChangeSigns | Translate
    return [found.equation for found in page.steps[: step.id - 1] if isinstance(found, kinds)][-1]


def shown(term: Term) -> Term:
    """The log writes a fourth root as the root of a root."""
    match term:
        case Call("sqrt", Call("sqrt", Numeral() as radicand)):
            return root_term(radicand, 4)
    return map_children(term, shown)


def shown_number(number: Number) -> Number:
    term = closed_form(number)
    if term is None or "sqrt(sqrt" not in (number.exact or ""):
        return number
    return replace(number, exact=plain_text(shown(term)))


def is_terminating(number: Number) -> bool:
    """Whether the decimal is the number itself."""
    return number.lower == number.upper == to_rational(number.decimal)


def trimmed(number: Number) -> Number:
    """A terminating decimal needs no zeros at its end."""
    if is_terminating(number) and "." in number.decimal:
        return replace(number, decimal=number.decimal.rstrip("0").removesuffix("."))
    return number


def plus(*terms: Term) -> Term:
    return shown(sum_term(terms))


def square(term: Term) -> Term:
    return power_term(term, 2)


def left_side(equation: ConicEquation, names: Coordinates) -> Term:
    x, y = names
    monomials = (square(x), product_term([x, y]), square(y), x, y)
    *coefficients, constant = vars(equation).values()
    return plus(*map(times, coefficients, monomials), constant)


def primed(term: Term, names: Coordinates) -> Term:
    """A term of the log, with these names for its x and y."""
    return shown(substitute(term, {"x": names.x, "y": names.y}))


def equation_box(page: Page, sides: Pair, names: Coordinates = ORIGINAL) -> Box:
    """left = right, in these coordinates."""
    return boxes.joined([page.box(primed(side, names)) for side in sides], Sign("="))


def point_box(page: Page, coordinates: Sequence[Term]) -> Box:
    """A point or a vector of closed forms."""
    return page.notation.point(*(page.box(shown(term)) for term in coordinates))


def line_box(page: Page, line: Sequence[Term]) -> Box:
    """ax + by + c = 0, or x = … or y = … where the one coefficient is 1."""
    a, b, c = line
    if {a, b} == {ZERO, ONE}:
        return equation_box(page, (ORIGINAL.x if b == ZERO else ORIGINAL.y, minus(c)))
    return equation_box(page, (combination(line, (*ORIGINAL, ONE)), ZERO))


def chain(page: Page, *sides: object) -> Box:
    """a = b = c, without a side that repeats the one before it."""
    laid_out = [page.box(shown(side) if isinstance(side, Term) else side) for side in sides]
    distinct = {to_text(box): box for box in laid_out}
    return boxes.joined(distinct.values(), Sign("="))


def equals(page: Page, *sides: object, remark: Text = ()) -> Formula:
    return Formula(chain(page, *sides), remark)


def in_a_row(page: Page, values: Iterable[Box]) -> Formula:
    """Several short equations on one line, which is not aligned with the formulas around it."""
    return Formula(Row((page.notation.listed(values),), Level.SUM))


def entry(key: str, items: list[Box], page: Page, count: int = 0) -> list[Block]:
    """A label with its formulas: on its line if they are short, and else beneath it."""
    if not items:
        return []
    label = page.say(
        "conic.labelled", label=page.say(f"conic.label.{key}", count=count or len(items))
    )
    lengths = [len(to_text(item)) for item in items]
    if max(lengths) <= _SHORT_ITEM and sum(lengths) <= _SHORT_LINE:
        return [replace(page.sentences(label, (page.notation.listed(items),)), display=True)]
    return [Paragraph(label), *map(Formula, items)]


def worked(page: Page, head: str, working: str, value: Term, /, **values: object) -> Box:
    """The formula, then the numbers put in unless they are very long, then the value."""
    given = {name: shown(v) if isinstance(v, Term) else v for name, v in values.items()}
    numbers = page.math(working, **given)
    return chain(page, page.math(head, **given), *[numbers] * is_short(numbers, page), value)


def is_short(working: Box, page: Page) -> bool:
    """Whether a formula with its numbers put in is worth printing."""
    return page.detail == "full" or len(to_text(working)) <= _LONGEST_WORKING


def normal_form(form: Classify, equation: ConicEquation, names: Coordinates) -> tuple[Term, Term]:
    """Its two sides; `equation` is the one that was classified."""
    s, t = names.ordered(form.along)
    if form.first is None:
        return left_side(replace(equation, constant=ZERO), names), form.right
    if form.type == "intersecting_lines":
        return square(t), times(form.first, square(s))
    if form.type in PROPER_TYPES:
        left, right = standard_sides(form.type, form.along, names, form.first, form.second)
        return shown(left), right
    return square(t), form.first
