"""Interval arithmetic with the elementary functions, on MPFR numbers rounded outward.

The contract of every operation f: if x lies in the operand and f(x) is defined, then f(x) lies in
the result. Where f is defined for no such x, it raises `UndefinedError`.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import gmpy2
from gmpy2 import mpfr, mpq, mpz

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import Rational
from exactschool.arithmetic.reals.soundness import require_directed_rounding
from exactschool.errors import UndefinedError

require_directed_rounding()

_EXACT = gmpy2.context()
_ZERO, _ONE, _MINUS_ONE, _INFINITY, _MINUS_INFINITY = (
    mpfr(text, 2, context=_EXACT) for text in ("0", "1", "-1", "inf", "-inf")
)
_PERIOD = 7  # above 2π
_LONG_BITS = 200
_GREATEST_ROOT_INDEX = 2**31 - 1  # MPFR takes a C long

_Rounded = Callable[[mpfr], mpfr]


class Enclosure(NamedTuple):
    """Bounds on a set of values. An end may be infinite, though no value is.

    - `total`: every operation so far was defined and continuous on all of its operands.
    - `nonzero`: no value is 0, even if the bounds allow it, as with 1/x or a tiny exp(x).
    """

    lower: mpfr
    upper: mpfr
    total: bool = True
    nonzero: bool = False

    @property
    def excludes_zero(self) -> bool:
        return self.nonzero or self.lower > 0 or self.upper < 0

    @property
    def sign(self) -> int | None:
        """The sign that all values share, or None."""
        if self.lower >= 0 and self.excludes_zero:
            return 1
        if self.upper <= 0 and self.excludes_zero:
            return -1
        return 0 if self.lower == self.upper else None

    @property
    def is_bounded(self) -> bool:
        return gmpy2.is_finite(self.lower) and gmpy2.is_finite(self.upper)

    @property
    def exponent(self) -> int:
        """A k with |x| < 2ᵏ for all values. The enclosure must be bounded."""
        return max((gmpy2.get_exp(end) for end in (self.lower, self.upper) if end), default=0)

    def is_within(self, bits: int) -> bool:
        """Whether the values certainly exist, and lie less than 2^−bits apart."""
        if not (self.total and self.is_bounded):
            return False
        width = _ROUGHLY.up.sub(self.upper, self.lower)
        return not width or gmpy2.get_exp(width) <= -bits

    def interval(self, bits: int) -> Interval:
        """The bounds, moved outward to multiples of 2^−bits. They must be finite."""
        return Interval(_on_grid(self.lower, bits, False), _on_grid(self.upper, bits, True))


def _on_grid(x: mpfr, bits: int, upward: bool) -> mpq:
    # Shifts the mantissa, since mpq(x) of a tiny x would fill the memory.
    mantissa, exponent = x.as_mantissa_exp()
    shift = int(exponent) + bits
    if shift >= 0:
        scaled = mantissa << shift
    else:
        scaled = -(-mantissa >> -shift) if upward else mantissa >> -shift
    return mpq(scaled, mpz(1) << bits) if bits >= 0 else mpq(scaled << -bits)


EVERYTHING = Enclosure(_MINUS_INFINITY, _INFINITY, total=False)
ONE = Enclosure(_ONE, _ONE)
_HALF_LINE = (_ZERO, _INFINITY)
_UNIT_RANGE = (_MINUS_ONE, _ONE)


class Outward:
    """The operations on enclosures, at a working precision of so many significant bits."""

    def __init__(self, bits: int) -> None:
        self.bits = bits
        self.down = gmpy2.context(precision=bits, round=gmpy2.RoundDown)
        self.up = gmpy2.context(precision=bits, round=gmpy2.RoundUp)

    def number(self, value: Rational) -> Enclosure:
        return self.between(value, value)

    def between(self, lower: Rational, upper: Rational) -> Enclosure:
        return Enclosure(
            mpfr(lower, self.bits, context=self.down), mpfr(upper, self.bits, context=self.up)
        )

    def pi(self) -> Enclosure:
        below = self.down.const_pi()
        return Enclosure(below, self.up.next_above(below))

    def e(self) -> Enclosure:
        return self.exp(ONE)

    def hull(self, x: Enclosure, y: Enclosure) -> Enclosure:
        lower, upper = min(x.lower, y.lower), max(x.upper, y.upper)
        return Enclosure(lower, upper, x.total and y.total)

    def negate(self, x: Enclosure) -> Enclosure:
        return Enclosure(self.down.minus(x.upper), self.up.minus(x.lower), x.total, x.nonzero)

    def abs(self, x: Enclosure) -> Enclosure:
        if x.lower >= 0:
            return x
        flipped = self.negate(x)
        return flipped._replace(lower=max(flipped.lower, _ZERO), upper=max(flipped.upper, x.upper))

    def add(self, x: Enclosure, y: Enclosure) -> Enclosure:
        nonzero = (x.nonzero or y.nonzero) and (
            (x.lower >= 0 and y.lower >= 0) or (x.upper <= 0 and y.upper <= 0)
        )
        lower, upper = self.down.add(x.lower, y.lower), self.up.add(x.upper, y.upper)
        return Enclosure(lower, upper, x.total and y.total, nonzero)

    def subtract(self, x: Enclosure, y: Enclosure) -> Enclosure:
        return self.add(x, self.negate(y))

    def multiply(self, x: Enclosure, y: Enclosure) -> Enclosure:
        (a, b), (c, d) = x[:2], y[:2]
        if a >= 0:
            least, greatest = [(a if c >= 0 else b, c)], [(b if d >= 0 else a, d)]
        elif b <= 0:
            least, greatest = [(a if d >= 0 else b, d)], [(b if c >= 0 else a, c)]
        else:
            least, greatest = [(a, d), (b, c)], [(a, c), (b, d)]
        # An infinite end is no value, so its product with 0 is 0.
        lower = min([self.down.mul(p, q) if p and q else _ZERO for p, q in least])
        upper = max([self.up.mul(p, q) if p and q else _ZERO for p, q in greatest])
        return Enclosure(lower, upper, x.total and y.total, x.excludes_zero and y.excludes_zero)

    def reciprocal(self, x: Enclosure) -> Enclosure:
        if not x.lower and not x.upper:
            raise UndefinedError("arithmetic.division_by_zero")
        total = x.total and x.excludes_zero
        if x.lower < 0 < x.upper:
            return Enclosure(_MINUS_INFINITY, _INFINITY, total, True)
        lower = self.down.div(_ONE, x.upper) if x.upper else _MINUS_INFINITY
        upper = self.up.div(_ONE, x.lower) if x.lower else _INFINITY
        return Enclosure(lower, upper, total, True)

    def divide(self, x: Enclosure, y: Enclosure) -> Enclosure:
        return self.multiply(x, self.reciprocal(y))

    def rational_power(self, x: Enclosure, exponent: Rational) -> Enclosure:
        """An odd root of a negative number is negative, and x⁰ is 1 for every x."""
        top, index = exponent.numerator, exponent.denominator
        if not top:
            return ONE._replace(total=x.total)
        if index != 1:
            x = self._root(x, index)
        if top % 2 == 0:
            x = self.abs(x)
        if top != 1 and top != -1:
            n = mpfr(abs(mpz(top)), max(2, top.bit_length()), context=_EXACT)
            lower, upper = self.down.pow(x.lower, n), self.up.pow(x.upper, n)
            x = Enclosure(lower, upper, x.total, x.excludes_zero)
        return x if top > 0 else self.reciprocal(x)

    def _root(self, x: Enclosure, index: int | mpz) -> Enclosure:
        if index % 2 == 0:
            x = _restricted(x, _HALF_LINE, "reals.negative_radicand")
        if index <= _GREATEST_ROOT_INDEX:
            lower, upper = self.down.rootn(x.lower, int(index)), self.up.rootn(x.upper, int(index))
            return Enclosure(lower, upper, x.total, x.nonzero)

        def root(end: mpfr) -> Enclosure:
            size = self.real_power(self.abs(Enclosure(end, end)), self.number(mpq(1, index)))
            return self.negate(size) if end < 0 else size

        return Enclosure(root(x.lower).lower, root(x.upper).upper, x.total, x.nonzero)

    def real_power(self, x: Enclosure, y: Enclosure) -> Enclosure:
        """xʸ for x > 0, and 0ʸ = 0 for y > 0."""
        x = _restricted(x, _HALF_LINE, "reals.negative_base")
        if x.excludes_zero:
            return self.positive_power(x, y)
        if not x.upper and y.upper < 0:
            raise UndefinedError("arithmetic.division_by_zero")
        if y.lower > 0:
            upper = self.positive_power(x, y).upper if x.upper else _ZERO
            return Enclosure(_ZERO, upper, x.total and y.total)
        return Enclosure(_ZERO, _INFINITY, total=False)

    def positive_power(self, x: Enclosure, y: Enclosure) -> Enclosure:
        """xʸ for x > 0 alone."""
        if x.upper <= 0:
            raise UndefinedError("reals.varying_power")
        return self.exp(self.multiply(y, self.ln(x)))

    def sqrt(self, x: Enclosure) -> Enclosure:
        x = _restricted(x, _HALF_LINE, "reals.negative_radicand")
        return self._rising(self.down.sqrt, self.up.sqrt, x, x.nonzero)

    def exp(self, x: Enclosure) -> Enclosure:
        return self._rising(self.down.exp, self.up.exp, x, True)

    def ln(self, x: Enclosure) -> Enclosure:
        if x.upper <= 0:
            raise UndefinedError("reals.logarithm")
        x = Enclosure(max(x.lower, _ZERO), x.upper, x.total and x.sign == 1)
        return self._rising(self.down.log, self.up.log, x)

    def logarithm(self, base: Enclosure, x: Enclosure) -> Enclosure:
        if base.upper <= 0 or base.lower == base.upper == 1:
            raise UndefinedError("reals.logarithm_base")
        return self.divide(self.ln(x), self.ln(base))

    def degrees(self, x: Enclosure) -> Enclosure:
        return self.multiply(x, self.divide(self.pi(), self.number(180)))

    def sin(self, x: Enclosure) -> Enclosure:
        return self._wave(self.down.sin, x, peak=mpq(1, 2))

    def cos(self, x: Enclosure) -> Enclosure:
        return self._wave(self.down.cos, x, peak=mpq(0))

    def _wave(self, rounded_down: _Rounded, x: Enclosure, peak: mpq) -> Enclosure:
        """sin or cos: it is 1 at peak·π, and has an extremum at every π from there."""
        width = _ROUGHLY.up.sub(x.upper, x.lower)
        if not x.is_bounded or width > _PERIOD or x.exponent > self.bits:
            return Enclosure(_MINUS_ONE, _ONE, x.total)
        if (value := self._beside_a_zero(x, peak)) is not None:
            return value
        value = self._at(rounded_down, x.lower)
        if not width:
            lower, upper = value[:2]
        elif gmpy2.get_exp(width) < min(x.exponent, 0) - self.bits // 2:
            # The slope is at most 1, which saves the second evaluation.
            lower, upper = self.down.sub(value.lower, width), self.up.add(value.upper, width)
        else:
            lower, upper = self.hull(value, self._at(rounded_down, x.upper))[:2]
            for k in self._multiples_of_pi(x, peak):
                lower, upper = (_MINUS_ONE, upper) if k % 2 else (lower, _ONE)
        return Enclosure(max(lower, _MINUS_ONE), min(upper, _ONE), x.total)

    def _beside_a_zero(self, x: Enclosure, peak: mpq) -> Enclosure | None:
        """There MPFR takes long over digits that x does not have; the sine of the rest is quick."""
        if self.bits < _LONG_BITS or not 0 < x.exponent < 20:
            return None
        turns = float(x.lower) / math.pi - float(peak) - 0.5  # the float only suggests k
        if abs(turns - (k := round(turns))) > 1e-9:
            return None
        rest = self.subtract(x, self.multiply(self.pi(), self.number(k + peak + mpq(1, 2))))
        if rest.exponent > -20:
            return None
        return self.sin(rest if k % 2 else self.negate(rest))

    def tan(self, x: Enclosure) -> Enclosure:
        if not x.is_bounded or x.exponent > self.bits or self._multiples_of_pi(x, mpq(1, 2)):
            return EVERYTHING
        return self._rising(self.down.tan, self.up.tan, x)

    def _multiples_of_pi(self, x: Enclosure, offset: mpq) -> range:
        """The first two integers k for which (k + offset)·π may lie in x."""
        below, above = self.pi()[:2]
        least = self.down.div(x.lower, above if x.lower > 0 else below)
        most = self.up.div(x.upper, below if x.upper > 0 else above)
        # Halves are fine enough, as the offset is 0 or 1/2.
        first = math.ceil(_on_grid(least, 1, upward=True) - offset)
        last = math.floor(_on_grid(most, 1, upward=False) - offset)
        return range(first, min(first + 1, last) + 1)

    def asin(self, x: Enclosure) -> Enclosure:
        x = _restricted(x, _UNIT_RANGE, "reals.arcsine")
        return self._rising(self.down.asin, self.up.asin, x, x.nonzero)

    def acos(self, x: Enclosure) -> Enclosure:
        x = _restricted(x, _UNIT_RANGE, "reals.arcsine")
        return Enclosure(self.down.acos(x.upper), self.up.acos(x.lower), x.total)

    def atan(self, x: Enclosure) -> Enclosure:
        return self._rising(self.down.atan, self.up.atan, x, x.nonzero)

    def sinh(self, x: Enclosure) -> Enclosure:
        return self._rising(self.down.sinh, self.up.sinh, x, x.nonzero)

    def cosh(self, x: Enclosure) -> Enclosure:
        return self._rising(self.down.cosh, self.up.cosh, self.abs(x))

    def tanh(self, x: Enclosure) -> Enclosure:
        return self._rising(self.down.tanh, self.up.tanh, x, x.nonzero)

    def asinh(self, x: Enclosure) -> Enclosure:
        return self._rising(self.down.asinh, self.up.asinh, x, x.nonzero)

    def acosh(self, x: Enclosure) -> Enclosure:
        x = _restricted(x, (_ONE, _INFINITY), "reals.arcosh")
        return self._rising(self.down.acosh, self.up.acosh, x)

    def atanh(self, x: Enclosure) -> Enclosure:
        if x.lower >= 1 or x.upper <= -1:
            raise UndefinedError("reals.artanh")
        total = x.total and x.lower > -1 and x.upper < 1
        inside = Enclosure(max(x.lower, _MINUS_ONE), min(x.upper, _ONE), total)
        return self._rising(self.down.atanh, self.up.atanh, inside, x.nonzero)

    def _rising(
        self, down: _Rounded, up: _Rounded, x: Enclosure, nonzero: bool = False
    ) -> Enclosure:
        if x.lower == x.upper:
            return Enclosure(*self._at(down, x.lower)[:2], x.total, nonzero)
        return Enclosure(down(x.lower), up(x.upper), x.total, nonzero)

    def _at(self, rounded_down: _Rounded, x: mpfr) -> Enclosure:
        """MPFR rounds correctly, so an inexact value lies below the next number."""
        value = rounded_down(x)
        return Enclosure(value, self.up.next_above(value) if value.rc else value)


_ROUGHLY = Outward(30)


def require_held(value: Enclosure, leeway: int = 1) -> None:
    """Refuse a value that certainly has more digits than the limit, times the leeway."""
    bits = gmpy2.get_exp(_ROUGHLY.abs(value).lower)
    digits = -(-bits * limits.DIGITS // limits.NUMBER_BITS)
    limits.require_within(digits // leeway, limits.DIGITS, "limits.number")


def _restricted(x: Enclosure, domain: tuple[mpfr, mpfr], complaint: str) -> Enclosure:
    """The part of x in a closed domain."""
    least, greatest = domain
    if x.lower >= least and x.upper <= greatest:
        return x
    lower, upper = max(x.lower, least), min(x.upper, greatest)
    if lower > upper or (x.nonzero and not lower and not upper):
        raise UndefinedError(complaint)
    return Enclosure(lower, upper, False, x.nonzero)
