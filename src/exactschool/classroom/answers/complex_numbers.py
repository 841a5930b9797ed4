"""Answers that hold the imaginary unit: a term is taken apart into two real ones."""

from collections.abc import Mapping

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import rational_value
from exactschool.analysis.simplify import simplified
from exactschool.arithmetic.decimals import tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.classroom.answers.lists import Item, listed, perhaps_rounded
from exactschool.classroom.answers.values import defined
from exactschool.errors import InputError, UndecidedError, printable
from exactschool.formula.build import negated, power_term, rational_term
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import constant_of, terms_of
from exactschool.formula.tree import (
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    variables,
)
from exactschool.formula.written_set import WrittenNumber

Parts = tuple[Term, Term]  # the real and the imaginary one

ZERO, ONE = rational_term(0), rational_term(1)


class Enclosed(ExactReal):
    """A part of a root that has no closed form. It is known well beyond any decimal of the answer.

    Whether it equals a number within its enclosure stays undecided.
    """

    def __init__(self, interval: Interval) -> None:
        self._interval = interval

    def enclosure(self, bits: int) -> Interval:
        return self._interval

    def settled(self, places: int) -> Interval:
        if tie_inside(self._interval, places) is not None:
            raise UndecidedError("check.too_close")
        return self._interval


def units_beside(variable: str) -> dict[str, Parts]:
    """The letters that stand for the imaginary unit."""
    return {letter: (ZERO, ONE) for letter in "ij" if letter != variable}


def parts_of(term: Term, letters: Mapping[str, Parts]) -> Parts:
    """The simplified parts of the term's value, given those of its letters."""
    limits.check_time()
    if not variables(term):
        return simplified(term), ZERO
    match term:
        case Variable(name) if name in letters:
            return letters[name]
        case Negation(operand):
            return _times((negated(ONE), ZERO), parts_of(operand, letters))
        case Sum(terms):
            real, imaginary = zip(*[parts_of(addend, letters) for addend in terms], strict=True)
            return simplified(Sum(real)), simplified(Sum(imaginary))
        case Product(factors):
            return _product([parts_of(factor, letters) for factor in factors])
        case Quotient(top, bottom):
            a, b = parts_of(bottom, letters)
            size = Sum((power_term(a, 2), power_term(b, 2)))
            return _times(parts_of(top, letters), (Quotient(a, size), Quotient(negated(b), size)))
        case Power(base, exponent) if (n := natural_exponent(exponent)) is not None:
            return _product([parts_of(base, letters)] * n)
    raise InputError("check.not_complex", text=printable(plain_text(term), 30))


def natural_exponent(exponent: Term) -> int | None:
    """Its value, if a power with it can be multiplied out."""
    n = rational_value(exponent)
    if n is None or n.denominator != 1 or not 0 <= n <= limits.FACTORING_DEGREE:
        return None
    return int(n)


def _product(factors: list[Parts]) -> Parts:
    product = (ONE, ZERO)
    for factor in factors:
        limits.check_time()
        product = _times(product, factor)
    return product


def _times(first: Parts, second: Parts) -> Parts:
    (a, b), (c, d) = first, second
    real = Sum((Product((a, c)), negated(Product((b, d)))))
    return simplified(real), simplified(Sum((Product((a, d)), Product((b, c)))))


def read_complex_numbers(answer: TypedAnswer, variable: str) -> list[Item]:
    """Each item has a real and an imaginary part. In "a ≈ b", both forms are judged."""
    items = []
    for entry in listed(answer, "check.not_complex"):
        if (real := constant_of(entry)) is not None:
            for value in map(defined, real.numbers):
                items.append(Item((value, WrittenNumber(ZERO)), value, entry.multiplicity))
            continue
        names = [label for label in entry.labels if label.letter not in units_beside(variable)]
        forms = [terms_of(operand) for operand in entry.operands if operand not in names]
        if not entry.is_equation or not forms or not all(forms):
            raise InputError("check.not_complex", text=entry.text)
        for number in [number for numbers in forms for number in numbers]:
            parts = parts_of(number.term, units_beside(variable))
            values = tuple(perhaps_rounded(part, answer.decimals) for part in parts)
            items.append(Item(values, number, entry.multiplicity))
    return items
