"""Closed intervals with rational ends.

The contract of every operation: if x lies in a and y in b, then x ∘ y lies in a ∘ b.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from gmpy2 import mpq

from exactschool.arithmetic.rational import ZERO, RationalLike, round_down, round_up, to_rational
from exactschool.errors import InputError, UndecidedError, UndefinedError

if TYPE_CHECKING:
    from exactschool.arithmetic.interval_functions import Name
    from exactschool.arithmetic.reals.real import Real

End: TypeAlias = "RationalLike | Real"

SPARE_BITS = 128  # of an irrational number, unless more are asked for or needed


@dataclass(frozen=True, slots=True, init=False, repr=False)
class Interval:
    """The real numbers from `lower` to `upper`. `Interval(x)` is the single point x.

    An end may be a `Real`, which is rounded outward.
    """

    lower: mpq
    upper: mpq

    def __init__(self, lower: End, upper: End | None = None) -> None:
        if upper is None:
            upper = lower
        if type(lower) is mpq and type(upper) is mpq:
            low, high = lower, upper
        else:
            low = (
                enclosed_number(lower).lower if hasattr(lower, "enclosure") else to_rational(lower)
            )
            high = (
                enclosed_number(upper).upper if hasattr(upper, "enclosure") else to_rational(upper)
            )
        if low > high:
            raise InputError("arithmetic.crossed_interval")
        object.__setattr__(self, "lower", low)
        object.__setattr__(self, "upper", high)

    @property
    def width(self) -> mpq:
        return self.upper - self.lower

    @property
    def midpoint(self) -> mpq:
        return (self.lower + self.upper) / 2

    @property
    def magnitude(self) -> mpq:
        """The greatest absolute value in the interval."""
        return max(-self.lower, self.upper)

    def halves(self) -> tuple[Interval, Interval]:
        return Interval(self.lower, self.midpoint), Interval(self.midpoint, self.upper)

    def hull(self, other: Interval) -> Interval:
        return Interval(min(self.lower, other.lower), max(self.upper, other.upper))

    def intersection(self, other: Interval) -> Interval | None:
        lower, upper = max(self.lower, other.lower), min(self.upper, other.upper)
        return Interval(lower, upper) if lower <= upper else None

    def rounded_outward(self, bits: int) -> Interval:
        """The smallest enclosing interval whose ends are multiples of 2^−bits."""
        return Interval(round_down(self.lower, bits), round_up(self.upper, bits))

    def exp(self, bits: int | None = None) -> Interval:
        """Each function rounds outward, by default to 128 more bits than the width needs."""
        return self._image("exp", bits)

    def ln(self, bits: int | None = None) -> Interval:
        return self._image("ln", bits)

    def sqrt(self, bits: int | None = None) -> Interval:
        return self._image("sqrt", bits)

    def sin(self, bits: int | None = None) -> Interval:
        return self._image("sin", bits)

    def cos(self, bits: int | None = None) -> Interval:
        return self._image("cos", bits)

    def atan(self, bits: int | None = None) -> Interval:
        return self._image("atan", bits)

    def reciprocal(self) -> Interval:
        return 1 / self

    def _image(self, name: Name, bits: int | None) -> Interval:
        from exactschool.arithmetic.interval_functions import image

        return image(name, self, bits)

    def __contains__(self, other: Interval | End) -> bool:
        if isinstance(other, Interval):
            return self.lower <= other.lower and other.upper <= self.upper
        number: Any = other if hasattr(other, "enclosure") else to_rational(other)
        return bool(number >= self.lower) and bool(number <= self.upper)

    def __neg__(self) -> Interval:
        return Interval(-self.upper, -self.lower)

    def __abs__(self) -> Interval:
        return Interval(max(self.lower, -self.upper, ZERO), self.magnitude)

    def __add__(self, other: Interval | End) -> Interval:
        other = _as_interval(other)
        return Interval(self.lower + other.lower, self.upper + other.upper)

    def __sub__(self, other: Interval | End) -> Interval:
        return self + -_as_interval(other)

    def __rsub__(self, other: End) -> Interval:
        return -self + other

    def __mul__(self, other: Interval | End) -> Interval:
        other = _as_interval(other)
        products = [a * b for a in (self.lower, self.upper) for b in (other.lower, other.upper)]
        return Interval(min(products), max(products))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Interval | End) -> Interval:
        other = _as_interval(other)
        if 0 in other:
            raise UndefinedError("arithmetic.divisor_holds_zero")
        return self * Interval(1 / other.upper, 1 / other.lower)

    def __rtruediv__(self, other: End) -> Interval:
        return Interval(other) / self

    def __pow__(self, exponent: int) -> Interval:
        """Tighter than repeated multiplication: an even power is never negative."""
        if to_rational(exponent).denominator != 1:
            raise InputError("arithmetic.integer_exponent")
        n = int(exponent)
        if n < 0:
            return 1 / self**-n
        base = self if n % 2 else abs(self)
        return Interval(base.lower**n, base.upper**n)

    def __lt__(self, other: Interval | End) -> bool:
        """Whether x < y for all their points; raises if that depends on the points."""
        other = _as_interval(other)
        if self.upper < other.lower or self.lower >= other.upper:
            return self.upper < other.lower
        raise UndecidedError("arithmetic.intervals_overlap")

    def __gt__(self, other: Interval | End) -> bool:
        return _as_interval(other) < self

    def __le__(self, other: Interval | End) -> bool:
        return not self > other

    def __ge__(self, other: Interval | End) -> bool:
        return not self < other

    def _repr_latex_(self) -> str:
        from exactschool.formula.printing.notebook import interval_latex

        return interval_latex(self)

    def __str__(self) -> str:
        return f"[{self.lower}, {self.upper}]"

    def __repr__(self) -> str:
        return f"Interval('{self.lower}', '{self.upper}')"


def enclosed_number(value: End, bits: int = SPARE_BITS) -> Interval:
    """A rational as a point, and a `Real` in an interval that is at most 2^−bits wide."""
    if hasattr(value, "enclosure"):
        return value.enclosure(-bits)
    return Interval(to_rational(value))


def _as_interval(value: Interval | End) -> Interval:
    return value if isinstance(value, Interval) else Interval(value)
