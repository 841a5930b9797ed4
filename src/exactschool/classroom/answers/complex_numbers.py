"""Answers that hold the imaginary unit: a term is taken apart into two real ones."""

import re
from collections.abc import Mapping

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import rational_value
from exactschool.analysis.simplify import simplified
from exactschool.arithmetic.decimals import tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.classroom.answers.lists import (
    Item,
    decimals_in,
    perhaps_rounded,
    without_multiplicity,
)
from exactschool.classroom.answers.values import read_value
from exactschool.errors import InputError, UndecidedError, printable
from exactschool.formula.build import negated, power_term, rational_term
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import read_term
from exactschool.formula.reading.spelling import both_signs, listed, unlabelled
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


def read_complex_numbers(text: str, variable: str) -> list[Item]:
    """Each item has a real and an imaginary part. In "a ≈ b", both forms are judged."""
    items = []
    for piece in listed(re.sub(r"(?<=[0-9)ij}]) (?=[A-Za-z] ?[=≈])", ";", text)):
        piece, multiplicity = without_multiplicity(piece)
        for one in both_signs(piece, paired="≈" in piece):
            term_forms = re.split("[=≈]", unlabelled(one))
            if not variables(read_term(term_forms[0], "point")):
                value = read_value(one)
                items.append(Item((value, WrittenNumber(ZERO)), value, multiplicity))
            else:
                items += [_complex_item(form, variable, multiplicity) for form in term_forms]
    return items


def _complex_item(text: str, variable: str, multiplicity: int | None) -> Item:
    term = read_term(text, "point")
    parts = parts_of(term, units_beside(variable))
    values = tuple(perhaps_rounded(part, decimals_in(text)) for part in parts)
    return Item(values, lambda page: page.box(term), multiplicity)
