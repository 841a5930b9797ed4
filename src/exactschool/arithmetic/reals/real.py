"""Computable real numbers.

A real x is a rule that gives, for each integer p, a dyadic q with |x − q| ≤ 2ᵖ.
"""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable
from contextvars import ContextVar
from functools import partial
from typing import TypeAlias

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import (
    RationalLike,
    bit_size,
    bits_for,
    decimal_text,
    round_down,
    to_rational,
)
from exactschool.arithmetic.reals.enclosure import Enclosure, Outward, require_held
from exactschool.arithmetic.reals.lazy import FIRST_BITS, Lazy, precisions
from exactschool.arithmetic.reals.lazy_bool import LazyBool, known
from exactschool.errors import Error, InputError, UndecidedError, UndefinedError

RealLike: TypeAlias = "Real | RationalLike"

# A loop that squares a fraction doubles its length in every round, so exactness has to end.
_EXACT_BITS = 1 << 17
_SHOWN_PLACES = 20

# Told the value of each real that turns into a float, and of each float that turns into a real.
float_listener: ContextVar[Callable[[mpq], None]] = ContextVar(
    "float_listener", default=lambda value: None
)


def _function(operation: Callable[[Outward, Enclosure], Enclosure]) -> Callable[[Real], Real]:
    def apply(x: Real) -> Real:
        return from_rule(operation, Real(x))

    apply.__name__ = operation.__name__
    return apply


class Real:
    """A real number whose precision rises by itself: `Real(2).sqrt()`, `Real("0.1")`, `Real(3)`.

    Comparisons give a `LazyBool`. Arithmetic on rationals is exact.
    """

    __slots__ = ("_exact", "_value")
    _exact: mpq | None
    _value: Lazy[Enclosure]

    def __init__(self, value: RealLike = 0) -> None:
        if isinstance(value, Real):
            self._exact, self._value = value._exact, value._value
        else:
            self._exact = to_rational(value)
            self._value = Lazy(partial(Outward.number, value=self._exact))
            if not isinstance(value, mpq | int | str | numbers.Rational):
                float_listener.get()(self._exact)

    @property
    def exact(self) -> mpq | None:
        """The value if it is known as a rational, else None."""
        return self._exact

    def enclosure(self, p: int) -> Interval:
        """An interval around the value that is at most 2ᵖ wide."""
        bits = -whole_number(p)
        if self._exact is not None:
            return Interval(self._exact)
        limits.require_within(bits // 8, limits.DIGITS, "limits.number")
        for precision in precisions(bits, limits.REAL_SPARE_BITS):
            value = self._value.at(precision)
            require_held(value)
            if value.is_within(bits + 1):
                return value.interval(bits + 2)
        raise UndecidedError("reals.no_convergence")

    def approximation(self, p: int) -> mpq:
        """A dyadic q with |x − q| ≤ 2ᵖ."""
        return round_down(self.enclosure(p).midpoint, 1 - p)

    def decimal(self, places: int = 6) -> str:
        """Correctly rounded. Raises `UndecidedError` on a tie that is not known as a rational."""
        if whole_number(places) < 0:
            raise InputError("reals.negative_places")
        limits.require_within(places, limits.DIGITS, "limits.digits")
        for bits in precisions(bits_for(places), limits.COMPARISON_BITS):
            around = self.enclosure(-bits)
            if (text := decimal_text(around.lower, places)) == decimal_text(around.upper, places):
                return text
        raise UndecidedError("reals.tie_undecided")

    def _combine(
        self, other: RealLike, exactly: Callable[[mpq, mpq], mpq], rule: Callable[..., Enclosure]
    ) -> Real:
        if not isinstance(other, Real | numbers.Real | str):
            return NotImplemented  # type: ignore[no-any-return]
        other = Real(other)
        a, b = self._exact, other._exact
        if b == 0 and exactly is operator.truediv:
            raise UndefinedError("arithmetic.division_by_zero")
        if a is not None and b is not None and bit_size(a) + bit_size(b) <= _EXACT_BITS:
            return Real(exactly(a, b))
        return from_rule(rule, self, other)

    def __add__(self, other: RealLike) -> Real:
        return self._combine(other, operator.add, Outward.add)

    def __sub__(self, other: RealLike) -> Real:
        return self._combine(other, operator.sub, Outward.subtract)

    def __mul__(self, other: RealLike) -> Real:
        return self._combine(other, operator.mul, Outward.multiply)

    def __truediv__(self, other: RealLike) -> Real:
        return self._combine(other, operator.truediv, Outward.divide)

    __radd__ = __add__
    __rmul__ = __mul__

    def __rsub__(self, other: RationalLike) -> Real:
        return Real(other) - self

    def __rtruediv__(self, other: RationalLike) -> Real:
        return Real(other) / self

    def __pow__(self, exponent: RealLike) -> Real:
        """A negative base needs a rational exponent with an odd denominator."""
        exponent = Real(exponent)
        base, n = self._exact, exponent._exact
        if n is None:
            return from_rule(Outward.real_power, self, exponent)
        if base is not None and n.denominator == 1 and bit_size(base) * abs(n) <= _EXACT_BITS:
            return Real(base**n.numerator) if n >= 0 else 1 / self**-n
        return from_rule(partial(Outward.rational_power, exponent=n), self)

    def __rpow__(self, base: RationalLike) -> Real:
        return Real(base) ** self

    def __pos__(self) -> Real:
        return self

    def __neg__(self) -> Real:
        return from_rule(Outward.negate, self) if self._exact is None else Real(-self._exact)

    def __abs__(self) -> Real:
        return from_rule(Outward.abs, self) if self._exact is None else Real(abs(self._exact))

    sqrt, exp, ln = map(_function, (Outward.sqrt, Outward.exp, Outward.ln))
    sin, cos, tan = map(_function, (Outward.sin, Outward.cos, Outward.tan))
    asin, acos, atan = map(_function, (Outward.asin, Outward.acos, Outward.atan))
    sinh, cosh, tanh = map(_function, (Outward.sinh, Outward.cosh, Outward.tanh))
    asinh, acosh, atanh = map(_function, (Outward.asinh, Outward.acosh, Outward.atanh))

    def __lt__(self, other: RealLike) -> LazyBool:
        other = Real(other)
        if self._exact is not None and other._exact is not None:
            return known(self._exact < other._exact)
        return LazyBool(Lazy(_is_less, self._value, other._value))

    def __gt__(self, other: RealLike) -> LazyBool:
        return Real(other) < self

    def __le__(self, other: RealLike) -> LazyBool:
        return ~(self > other)

    def __ge__(self, other: RealLike) -> LazyBool:
        return ~(self < other)

    def __ne__(self, other: object) -> LazyBool:  # type: ignore[override]
        if not isinstance(other, Real | numbers.Real):
            return known(True)
        other = other if isinstance(other, Real) else Real(to_rational(other))
        return (self < other) | (other < self)

    def __eq__(self, other: object) -> LazyBool:  # type: ignore[override]
        return ~(self != other)

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __float__(self) -> float:
        value = self.approximation(-1100)  # below the least float
        float_listener.get()(value)
        return float(value)

    def __str__(self) -> str:
        """The fraction, or a decimal that is off by less than one last place."""
        if self._exact is not None:
            return str(self._exact)
        return f"≈ {decimal_text(self.approximation(-2 * FIRST_BITS), _SHOWN_PLACES)}"

    def __repr__(self) -> str:
        try:
            return f"Real({self})" if self._exact is None else f"Real('{self}')"
        except Error as error:
            return f"Real(<{error}>)"


def from_rule(rule: Callable[..., Enclosure], *operands: Real) -> Real:
    """The real that `rule(outward, *enclosures of the operands)` closes in on."""
    real = Real.__new__(Real)
    real._exact, real._value = None, Lazy(rule, *[operand._value for operand in operands])
    return real


def recipe(x: Real) -> Lazy[Enclosure]:
    """The rule and the operands that make x."""
    return x._value


def working_enclosure(x: Real, bits: int) -> Enclosure:
    """What a working precision of so many bits gives, however wide."""
    return x._value.at(bits)


def whole_number(value: int) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise InputError("arithmetic.integer_exponent") from None


def _is_less(outward: Outward, x: Enclosure, y: Enclosure) -> bool | None:
    difference = outward.subtract(x, y)
    if not difference.total:
        return None
    return True if difference.sign == -1 else False if difference.lower >= 0 else None


pi = from_rule(Outward.pi)
e = from_rule(Outward.e)
