"""The value of a rational function at an algebraic number.

Its own polynomial would be a resultant with huge coefficients, and is never computed: enclosures
decide an order, and a gcd or a bound on the distance decides an equality.
"""

from __future__ import annotations

from functools import total_ordering

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import (
    Rational,
    bits_for,
    floor_scaled,
    nearest_scaled,
    power_of_two,
)
from exactschool.arithmetic.rational_function import UNIT, RationalFunction
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.limits import check_time

_FIRST_BITS = 64
_SPARE_BITS = 6


@total_ordering
class ValueAt:
    """function(x), where the function's bottom is not 0. It keeps the precision it has reached."""

    def __init__(self, function: RationalFunction, x: Algebraic) -> None:
        self.function, self.x = function, x
        self._known: Interval | None = None
        self._extra_bits = _FIRST_BITS
        self._own_polynomial: Polynomial | None = None

    @staticmethod
    def rational(value: mpq) -> ValueAt:
        return ValueAt(RationalFunction(X), Algebraic.rational(value))

    def enclosure(self, bits: int) -> Interval:
        """At most 2^−bits wide."""
        while self._known is None or self._known.width > power_of_two(-bits - 2):
            check_time()
            working = bits + self._extra_bits
            self.x = self.x.refined(working)
            if self.x.known_value is not None:
                self._known = Interval(self.function(self.x.known_value))
                break
            self._known = _quotient(self.function, self.x.interval, working, bits + 4)
            if self._known is None or self._known.width > power_of_two(-bits - 2):
                self._extra_bits *= 2
        return self._known.rounded_outward(bits + 2) if self._known.width else self._known

    def settled(self, places: int, extra_bits: int = 0) -> Interval:
        """An enclosure all of which rounds to the same decimal."""
        bits = bits_for(places) + _SPARE_BITS + extra_bits
        while True:
            values = self.enclosure(bits)
            below = nearest_scaled(values.lower, places)
            if below == nearest_scaled(values.upper, places):
                return values
            tie = mpq(2 * below + 1, 2 * mpz(10) ** places)
            if self.is_root_of(X - tie):
                return Interval(tie)
            bits *= 2

    def is_root_of(self, q: Polynomial) -> bool:
        if 0 not in q(self.enclosure(_FIRST_BITS + 8 * self.x.polynomial.degree)):
            return False  # much cheaper than the gcd
        cleared, scale = Polynomial(), UNIT  # q(top/bottom), times a power of bottom
        for coefficient in reversed(q.coefficients):
            cleared = cleared * self.function.top + scale * coefficient
            scale *= self.function.bottom
            if q.degree > 2:
                cleared, scale = cleared % self.x.polynomial, scale % self.x.polynomial
        if not self.x.is_root_of(cleared):
            return False
        self._own_polynomial = q
        if q.degree == 1:
            self._known = Interval(-q.coefficient(0) / q.leading)
        return True

    def compare(self, other: ValueAt | Rational) -> int:
        """−1, 0 or 1, as this number is below, equal to or above the other."""
        other = other if isinstance(other, ValueAt) else ValueAt.rational(mpq(other))
        bits = _FIRST_BITS
        while other is not self:
            mine, theirs = self.enclosure(bits), other.enclosure(bits)
            if mine.intersection(theirs) is None or not (mine.width or theirs.width):
                return gmpy2.sign(mine.lower - theirs.lower)
            if self._is_surely(other, mine, theirs, bits):
                break
            enough = self._bits_apart(other) + 2
            bits = enough if bits < enough < 3 * bits else 2 * bits
        return 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ValueAt | int | mpz | mpq) and self.compare(other) == 0

    def __lt__(self, other: ValueAt | Rational) -> bool:
        return self.compare(other) < 0

    def _is_surely(self, other: ValueAt, mine: Interval, theirs: Interval, bits: int) -> bool:
        """Whether two values whose enclosures of 2^−bits overlap are proved to be equal."""
        if not theirs.width:
            return self.is_root_of(X - theirs.lower)
        if not mine.width:
            return other.is_root_of(X - mine.lower)
        if bits == _FIRST_BITS and self._is_mirror_image(other):
            return True
        return bits > self._bits_apart(other) + 1

    def _is_mirror_image(self, other: ValueAt) -> bool:
        """The usual cause of equal values, which is much quicker to prove than any other."""
        total = simplest_fraction(self.x.interval + other.x.interval, _FIRST_BITS // 4)
        return (
            total is not None
            and mirrored(self.x, total / 2) == other.x
            and self.function.of(total - X).same_as(other.function)
        )

    def _bits_apart(self, other: ValueAt) -> int:
        """Liouville's inequality: unequal values differ by at least 2^−bits."""
        (n, size), (other_n, other_size) = self._size(), other._size()
        alike = (self.function, self.x.polynomial) == (other.function, other.x.polynomial)
        if alike and self._own_polynomial is other._own_polynomial is None:
            return n * (size + n.bit_length())  # Mahler's, for two roots of one resultant
        return n * other_size + other_n * size + n * other_n

    def _size(self) -> tuple[int, int]:
        """Bounds on the degree, and on log₂ of the Mahler measure, of the minimal polynomial."""
        if (own := self._own_polynomial) is not None:
            return own.degree, length_bits(own)
        p, top, bottom = self.x.polynomial, self.function.top, self.function.bottom
        together = Polynomial([*top.coefficients, *bottom.coefficients])
        degree = max(top.degree, bottom.degree)
        return p.degree, degree * length_bits(p) + p.degree * length_bits(together)


def length_bits(p: Polynomial) -> int:
    """The bits in the sum of the sizes of the coefficients, once these are coprime integers."""
    return sum(map(abs, p.integers), mpz(0)).bit_length()


def mirrored(x: Algebraic, centre: mpq) -> Algebraic:
    if x.known_value is not None:
        return Algebraic.rational(2 * centre - x.known_value)
    return Algebraic(x.polynomial(2 * centre - X), 2 * centre - x.interval)


def horner_ball(p: Polynomial, x: Interval, bits: int) -> tuple[mpz, mpz]:
    """(v, r) such that 2^bits · Σ p.integers[k]·xᵏ lies within r of v, all over the interval.

    It is Horner's scheme in fixed point, so that no number outgrows the precision.
    """
    point = floor_scaled(x.lower, bits)
    width = floor_scaled(x.upper, bits) + 1 - point
    reach = floor_scaled(x.magnitude, 8) + 2 + (width >> bits - 8)  # above 256·|x| and 256·|point|
    value = radius = mpz(0)
    for coefficient in reversed(p.integers):
        radius = (radius * reach >> 8) + (abs(value) * width >> bits) + 3
        value = (value * point >> bits) + (coefficient << bits)
    return value, radius


def _quotient(f: RationalFunction, x: Interval, working: int, bits: int) -> Interval | None:
    """Holds all values of f, with ends that are multiples of 2^−bits; None if that needs more."""
    if not f.top:
        return Interval(0)
    (top, above), (bottom, below) = (horner_ball(p, x, working) for p in (f.top, f.bottom))
    if abs(bottom) <= below:
        return None
    scale = f.top.leading / f.top.integers[-1] / (f.bottom.leading / f.bottom.integers[-1])
    corners = [
        (a * scale.numerator << bits) // (b * scale.denominator)
        for a in (top - above, top + above)
        for b in (bottom - below, bottom + below)
    ]
    return Interval(min(corners) * power_of_two(-bits), (max(corners) + 1) * power_of_two(-bits))
