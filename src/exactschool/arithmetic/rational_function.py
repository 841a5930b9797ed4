"""Quotients of polynomials."""

from __future__ import annotations

from dataclasses import dataclass

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import Rational

UNIT = Polynomial([1])


@dataclass(frozen=True)
class RationalFunction:
    """top / bottom. Nothing is cancelled until `reduced` is called."""

    top: Polynomial
    bottom: Polynomial = UNIT

    @property
    def is_polynomial(self) -> bool:
        return self.bottom.degree == 0

    @property
    def is_straight(self) -> bool:
        return self.is_polynomial and self.top.degree < 2

    @property
    def is_constant(self) -> bool:
        return self.is_polynomial and self.top.degree < 1

    def tidied(self) -> RationalFunction:
        """A polynomial over 1, or else coprime whole coefficients and a positive leading bottom."""
        bottom = self.bottom.primitive()
        top = self.top * (bottom.leading / self.bottom.leading)
        if not top or self.is_polynomial:
            return RationalFunction(top, bottom)
        scale = (top.leading / top.integers[-1]).denominator
        return RationalFunction(top * scale, bottom * scale)

    def reduced(self) -> RationalFunction:
        common = self.top.gcd(self.bottom)
        return RationalFunction(self.top // common, self.bottom // common).tidied()

    def same_as(self, other: RationalFunction) -> bool:
        """Whether both have the same values wherever both have one."""
        bottoms = bool(self.bottom and other.bottom)
        return bottoms and self.top * other.bottom == other.top * self.bottom

    def of(self, inner: Polynomial) -> RationalFunction:
        return RationalFunction(self.top(inner), self.bottom(inner))

    def __call__(self, x: Rational) -> mpq:
        return self.top(x) / self.bottom(x)


def tangent_intercept(f: RationalFunction, slope: RationalFunction) -> RationalFunction:
    """f − x·f′, which is where the tangent at x meets the y-axis. Both must be reduced."""
    return RationalFunction(f.top * (slope.bottom // f.bottom) - X * slope.top, slope.bottom)


def only_centre(f: RationalFunction) -> mpq:
    """The only a for which a reduced f that is not straight can be symmetric about x = a.

    Mirroring keeps the complex poles, or those points where a polynomial has one value, and so
    their mean.
    """
    p = f.top if f.is_polynomial else f.bottom
    return -p.coefficient(p.degree - 1) / p.leading / p.degree
