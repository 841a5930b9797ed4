"""Equations in the coordinates of each stage, and constants as they are shown."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from exactschool.arithmetic.rational import to_rational
from exactschool.formula.build import (
    negated,
    opposite,
    power_term,
    product_term,
    rational_term,
    root_term,
    sum_term,
)
from exactschool.formula.plain import plain_text
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Sign
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.tree import (
    Call,
    Negation,
    Numeral,
    Quotient,
    Sum,
    Term,
    Variable,
    map_children,
)
from exactschool.log.conic import (
    Axis,
    ChangeSigns,
    Classify,
    ConicEquation,
    GeneralForm,
    Rotate,
    Translate,
)
from exactschool.log.step import AnyStep, Step, of_kind
from exactschool.log.values import Number, closed_form
from exactschool.present.blocks import Block, Formula, Paragraph, Text
from exactschool.present.page import Page

ZERO, ONE = rational_term(0), rational_term(1)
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


def coordinates_after(steps: Iterable[Step]) -> Coordinates:
    """Each change of coordinates adds a prime."""
    return Coordinates.primed(sum(isinstance(step, Rotate | Translate) for step in steps))


def equation_before(step: Step, page: Page) -> ConicEquation:
    kinds = GeneralForm | Rotate | ChangeSigns | Translate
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


def minus(term: Term) -> Term:
    return term if term == ZERO else opposite(term)


def plus(*terms: Term) -> Term:
    return shown(sum_term(terms))


def times(coefficient: Term, term: Term) -> Term:
    """With the sign in front and the term above the bar, and never 1x or 0x."""
    match coefficient:
        case Negation(size):
            return negated(times(size, term))
        case Sum((Negation(), *_)):
            return negated(product_term([opposite(coefficient), term]))
        case Quotient(top, bottom):
            above = times(top, term)
            if isinstance(above, Negation):
                return Negation(Quotient(above.operand, bottom))
            return Quotient(above, bottom)
    return ZERO if coefficient == ZERO else product_term([coefficient, term])


def square(term: Term) -> Term:
    return power_term(term, 2)


def left_side(equation: ConicEquation, names: Coordinates) -> Term:
    x, y = names
    monomials = (square(x), product_term([x, y]), square(y), x, y)
    *coefficients, constant = vars(equation).values()
    return plus(*map(times, coefficients, monomials), constant)


def chain(page: Page, *sides: object) -> Box:
    """a = b = c, without a side that repeats the one before it."""
    laid_out = [page.box(shown(side) if isinstance(side, Term) else side) for side in sides]
    distinct = {to_text(box): box for box in laid_out}
    return boxes.joined(distinct.values(), Sign("="))


def equals(page: Page, *sides: object, remark: Text = ()) -> Formula:
    return Formula(chain(page, *sides), remark)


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
    is_short = page.detail == "full" or len(to_text(numbers)) <= _LONGEST_WORKING
    return chain(page, page.math(head, **given), *[numbers] * is_short, value)


def normal_form(form: Classify, equation: ConicEquation, names: Coordinates) -> tuple[Term, Term]:
    """Its two sides; `equation` is the one that was classified."""
    s, t = names.ordered(form.along)
    if form.first is None:
        return left_side(replace(equation, constant=ZERO), names), form.right
    if form.second is not None:
        first, second = _over(square(s), form.first), _over(square(t), form.second)
        if form.type == "hyperbola":
            return plus(first, negated(second)), ONE
        return plus(first, second) if form.along == "x" else plus(second, first), ONE
    if form.type == "circle":
        return plus(square(s), square(t)), form.first
    if form.type == "intersecting_lines":
        return square(t), times(form.first, square(s))
    return square(t), times(form.first, s) if form.type == "parabola" else form.first


def _over(top: Term, bottom: Term) -> Term:
    return top if bottom == ONE else Quotient(top, bottom)
