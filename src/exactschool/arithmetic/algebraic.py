"""Real algebraic numbers. Sign, order and equality are decided exactly."""

from __future__ import annotations

from dataclasses import dataclass
from functools import total_ordering

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.isolation.bernstein import Piece
from exactschool.arithmetic.isolation.bounds import sharp_bound
from exactschool.arithmetic.isolation.descartes import most_changes_below_one, split_at_zero
from exactschool.arithmetic.isolation.refinement import cut, narrow
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import (
    Rational,
    bits_for,
    ceil_log2,
    nearest_scaled,
    power_of_two,
)
from exactschool.errors import InputError
from exactschool.limits import check_time

_SPARE_BITS = 6  # so that the first enclosure nearly always settles the rounding
_HIGH_DEGREE = 150


@total_ordering
@dataclass(frozen=True, slots=True, eq=False)
class Algebraic:
    """The only root of a square-free polynomial in an interval.

    The interval is a single point, or the polynomial has opposite signs at its ends.
    """

    polynomial: Polynomial
    interval: Interval

    @staticmethod
    def rational(value: Rational) -> Algebraic:
        return Algebraic(Polynomial([-value.numerator, value.denominator]), Interval(value))

    @staticmethod
    def inside(p: Polynomial, interval: Interval) -> Algebraic:
        """The one root strictly inside the interval, whose ends may be other roots."""
        lower, upper = interval.lower, interval.upper
        at_lower, at_upper = p.sign_at(lower), p.sign_at(upper)
        before = at_lower or p.derivative().sign_at(lower)
        if lower < upper and before * (at_upper or -p.derivative().sign_at(upper)) >= 0:
            raise InputError("arithmetic.not_isolating")
        while lower < upper and not (at_lower and at_upper):
            check_time()
            middle = (lower + upper) / 2
            sign = p.sign_at(middle)
            if sign != -before:
                lower, at_lower = middle, sign
            if sign != before:
                upper, at_upper = middle, sign
        return Algebraic(p, Interval(lower, upper))

    @property
    def known_value(self) -> mpq | None:
        """The value, if the interval has shrunk to it."""
        return self.interval.lower if self.interval.lower == self.interval.upper else None

    def refined(self, bits: int) -> Algebraic:
        """The same number in an interval of width at most 2^−bits."""
        if self.interval.width <= power_of_two(-bits):
            return self
        return Algebraic(self.polynomial, narrow(self.polynomial, self.interval, bits))

    def narrower(self) -> Algebraic:
        """The same number with about twice the bits."""
        if self.known_value is not None:
            return self
        return self.refined(2 * max(4, -ceil_log2(self.interval.width)))

    def settled(self, places: int) -> Algebraic:
        """The same number in an interval all of which rounds to the same decimal."""
        if self.known_value is not None:
            return self
        p = self.polynomial
        interval = self.refined(bits_for(places) + _SPARE_BITS).interval
        while (below := nearest_scaled(interval.lower, places)) != nearest_scaled(
            interval.upper, places
        ):
            tie = mpq(2 * below + 1, 2 * mpz(10) ** places)
            if p.sign_at(tie) == 0:
                return Algebraic(p, Interval(tie))
            interval = Algebraic(p, interval).narrower().interval
        return Algebraic(p, interval)

    def is_root_of(self, q: Polynomial) -> bool:
        if self.known_value is not None:
            return q.sign_at(self.known_value) == 0
        common = self.polynomial.gcd(q)
        return common.sign_at(self.interval.lower) != common.sign_at(self.interval.upper)

    def sign_of(self, q: Polynomial) -> int:
        """The sign of q at this number."""
        if self.is_root_of(q):
            return 0
        number = self
        while 0 in (values := q(number.interval)):
            number = number.narrower()
        return gmpy2.sign(values.lower)

    def compare(self, other: Algebraic | Rational) -> int:
        """−1, 0 or 1, as this number is below, equal to or above the other."""
        if not isinstance(other, Algebraic):
            return self._compare_rational(mpq(other))
        if self.interval.upper < other.interval.lower:
            return -1
        if self.interval.lower > other.interval.upper:
            return 1
        if other.known_value is not None:
            return self._compare_rational(other.known_value)
        if self.known_value is not None:
            return -other._compare_rational(self.known_value)
        overlap = self.interval.intersection(other.interval)
        if overlap is not None and overlap.width:
            common = self.polynomial.gcd(other.polynomial)
            if common.sign_at(overlap.lower) != common.sign_at(overlap.upper):
                return 0
        first, second = self, other
        while (overlap := first.interval.intersection(second.interval)) and overlap.width:
            first, second = first.narrower(), second.narrower()
        if first.known_value is not None or second.known_value is not None:
            return first.compare(second)
        return -1 if first.interval.lower < second.interval.lower else 1

    def _compare_rational(self, value: mpq) -> int:
        interval = self.interval
        if value < interval.lower:
            return 1
        if value > interval.upper:
            return -1
        if interval.lower < value < interval.upper:
            interval = cut(self.polynomial, interval, value)
        return gmpy2.sign(interval.midpoint - value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Algebraic | int | mpz | mpq) and self.compare(other) == 0

    def __lt__(self, other: Algebraic | Rational) -> bool:
        return self.compare(other) < 0


def descartes_pieces(p: Polynomial, interval: Interval) -> list[tuple[Interval, int]]:
    """Halves until each piece has the count 0 or 1. Ascending; p must be square-free."""
    if p.is_symmetric and interval.lower == -interval.upper < 0:
        positive = descartes_pieces(p, Interval(0, interval.upper))
        return [(-piece, count) for piece, count in reversed(positive)] + positive
    pieces = []
    for side in split_at_zero(interval):
        is_cut = p.degree >= _HIGH_DEGREE and 0 in (side.lower, side.upper) and side.width > 1
        pieces += _pieces_beside_one(p, side) if is_cut else _halved_pieces(p, side)
    return pieces


def _pieces_beside_one(p: Polynomial, side: Interval) -> list[tuple[Interval, int]]:
    """Cuts a side of 0 at ±1, as the counts from there take no large powers of its other end."""
    sign = gmpy2.sign(side.midpoint)
    coefficients = [c * sign if power % 2 else c for power, c in enumerate(p.integers)]
    pieces = []
    for part in (Interval(side.lower, sign), Interval(sign, side.upper)):
        # The reversed polynomial counts all roots beyond ±1, and no part has a higher count.
        most = most_changes_below_one(coefficients if 0 in part else coefficients[::-1])
        if most == 0:
            pieces.append((part, 0))
        elif most == 1 and (signs := p.sign_at(part.lower) * p.sign_at(part.upper)):
            pieces.append((part, 1 if signs < 0 else 0))
        else:
            pieces += _halved_pieces(p, part)
    return pieces


def _halved_pieces(p: Polynomial, interval: Interval) -> list[tuple[Interval, int]]:
    waiting, pieces = [Piece.of(p, interval)], []
    while waiting:
        piece = waiting.pop()
        if piece.count < 2:
            pieces.append((piece.interval, piece.count))
        else:
            waiting += reversed(piece.halves())
    return pieces


def real_roots(p: Polynomial) -> list[Algebraic]:
    """The distinct real roots, ascending, with no derivation."""
    if not p:
        raise InputError("arithmetic.zero_polynomial")
    if p.degree == 0:
        return []
    p = p.square_free_part()
    bound = sharp_bound(p)
    roots = []
    for piece, count in descartes_pieces(p, Interval(-bound, bound)):
        if p.sign_at(piece.lower) == 0:
            roots.append(Algebraic.rational(piece.lower))
        if count:
            roots.append(Algebraic.inside(p, piece))
    return roots
