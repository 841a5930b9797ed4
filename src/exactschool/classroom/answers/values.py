"""A number that a student gave, the number that is sought, and whether they agree."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import sign_at
from exactschool.analysis.values.constant import compare, enclose, settled
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bits_for, decimal_text, nearest_scaled, to_rational
from exactschool.errors import UndecidedError
from exactschool.formula.build import polynomial_term, rational_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.reading.sets import read_written_number
from exactschool.formula.tree import Numeral, Term
from exactschool.formula.written_set import WrittenNumber
from exactschool.log.values import Number, closed_form, enclosure
from exactschool.present.page import Page

_BITS = 128


class Match(IntEnum):
    """From worst to best. INEXACT is a rounded decimal for a rational number."""

    NONE = 0
    MISROUNDED = 1
    INEXACT = 2
    ROUNDED = 3
    EXACT = 4


@dataclass(frozen=True)
class Target:
    """It lies in `bounds`. Without a closed form, it may be the only zero there of `zero_of`."""

    bounds: Interval
    term: Term | None
    zero_of: Term | None = None

    @staticmethod
    def of(number: Number, zero_of: Term | None = None) -> Target:
        term, root = closed_form(number), number._root
        if term is None and number.lower == number.upper:
            term = rational_term(number.lower)
        if term is None and isinstance(root, Algebraic):
            return Target(root.interval, None, polynomial_term(root.polynomial))
        return Target(enclosure(number), term, zero_of)

    @staticmethod
    def exactly(term: Term, places: int = 0) -> Target:
        return Target(enclose(term, _BITS + bits_for(places)), term)

    @property
    def is_rational(self) -> bool:
        return self.term is not None and isinstance(settled(self.term), Numeral)

    def equals(self, term: Term) -> bool:
        if enclose(term, _BITS).intersection(self.bounds) is None:
            return False
        if self.term is not None:
            return compare(term, self.term) == 0
        lower, upper = rational_term(self.bounds.lower), rational_term(self.bounds.upper)
        if compare(term, lower) < 0 or compare(term, upper) > 0:
            return False
        if self.zero_of is None:
            raise UndecidedError("check.too_close")
        return sign_at(self.zero_of, term) == 0

    def rounded(self, places: int) -> mpq:
        bounds = self.bounds if self.term is None else Target.exactly(self.term, places).bounds
        if nearest_scaled(bounds.lower, places) != nearest_scaled(bounds.upper, places):
            raise UndecidedError("check.too_close")
        return to_rational(decimal_text(bounds.lower, places))


def read_value(text: str) -> WrittenNumber:
    """A number of an answer. One that has no value, such as 1/0, is refused."""
    return defined(read_written_number(text))


def defined(given: WrittenNumber) -> WrittenNumber:
    """The number itself, if each of its forms has a value."""
    for form in (given, *given.also):
        settled(form.term)
    return given


def as_written(given: WrittenNumber, page: Page) -> Box:
    """A decimal keeps any zeros at its end."""
    if not given.places:
        return page.box(given.term)
    return page.notation.decimal(decimal_text(_decimal(given), given.places))


def _decimal(given: WrittenNumber) -> mpq:
    return enclose(given.term, 0).lower


def match(given: WrittenNumber, target: Target) -> Match:
    if target.equals(given.term):
        return Match.EXACT
    if not given.places:
        return Match.NONE
    if (miss := abs(_decimal(given) - target.bounds.midpoint) * 10**given.places) > 1:
        return Match.NONE
    if _decimal(given) == target.rounded(given.places):
        return Match.INEXACT if target.is_rational else Match.ROUNDED
    return Match.MISROUNDED if miss < 1 and not target.is_rational else Match.NONE


def slips(given: WrittenNumber) -> list[WrittenNumber]:
    """The further forms of a value that are neither equal to it nor its rounding."""
    target = Target.exactly(given.term)
    return [form for form in given.also if match(form, target) < Match.INEXACT]


def order(first: Target, second: Target) -> int:
    """The sign of first − second."""
    if first.bounds.intersection(second.bounds) is None:
        return -1 if first.bounds.upper < second.bounds.lower else 1
    if first.term is not None and second.term is not None:
        return compare(first.term, second.term)
    if first == second:
        return 0
    raise UndecidedError("check.too_close")
