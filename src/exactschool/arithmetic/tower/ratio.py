"""Quotients of polynomials in constants such as π, which are treated as symbols.

An identity between symbols also holds for their values, so whatever cancels here truly cancels.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from typing import TypeAlias

from gmpy2 import mpq, mpz

from exactschool.arithmetic.integers import split_power
from exactschool.arithmetic.tower import multivariate as poly
from exactschool.arithmetic.tower.multivariate import UNIT, Sparse


@dataclass(frozen=True, slots=True)
class Ratio:
    """It holds at least one symbol: a result without any is an `mpq`."""

    top: Sparse
    bottom: Sparse

    @staticmethod
    def symbol(index: int) -> Ratio:
        return Ratio({poly.monomial_of([0] * index + [1]): mpz(1)}, UNIT)

    def __add__(self, other: Scalar) -> Scalar:
        top, bottom = top_and_bottom(other)
        if bottom == self.bottom:
            return cancelled(poly.add(self.top, top), bottom)
        crossed = poly.add(poly.multiply(self.top, bottom), poly.multiply(top, self.bottom))
        return cancelled(crossed, poly.multiply(self.bottom, bottom))

    def __mul__(self, other: Scalar) -> Scalar:
        top, bottom = top_and_bottom(other)
        return cancelled(poly.multiply(self.top, top), poly.multiply(self.bottom, bottom))

    def __radd__(self, other: mpq) -> Scalar:
        return self + other

    def __rmul__(self, other: mpq) -> Scalar:
        return self * other

    def __neg__(self) -> Ratio:
        return Ratio(poly.scale(self.top, -1), self.bottom)

    def __rtruediv__(self, other: int) -> Scalar:
        return cancelled(poly.scale(self.bottom, other), self.top)


Scalar: TypeAlias = mpq | Ratio


def top_and_bottom(x: Scalar) -> tuple[Sparse, Sparse]:
    if isinstance(x, Ratio):
        return x.top, x.bottom
    return poly.scale(UNIT, x.numerator), {0: x.denominator}


def cancelled(top: Sparse, bottom: Sparse) -> Scalar:
    if not top:
        return mpq(0)
    divisor = poly.scale(poly.common_divisor(top, bottom), 1 if bottom[max(bottom)] > 0 else -1)
    above, below = poly.divide(top, divisor), poly.divide(bottom, divisor)
    assert above and below
    return Ratio(above, below) if max(*above, *below) else mpq(above[0], below[0])


def common_denominator(scalars: Iterable[Scalar]) -> Sparse:
    common = UNIT
    for scalar in scalars:
        missing = top_and_bottom(cancelled(common, top_and_bottom(scalar)[1]))[1]
        common = poly.multiply(common, missing)
    return common


def common_factor(scalars: list[Scalar]) -> Scalar:
    """Dividing by it leaves polynomials with whole coefficients, and no factor in common."""
    tops = [top_and_bottom(scalar)[0] for scalar in scalars]
    return cancelled(reduce(poly.common_divisor, tops, tops[0]), common_denominator(scalars))


def split_square(x: Scalar) -> tuple[Scalar, mpq] | None:
    """(s, n) with x = n·s² and a rational n, for x ≠ 0; None if there is no such s."""
    if not isinstance(x, Ratio):
        return mpq(1), x
    top, bottom = (poly.square_root(poly.primitive(p)) for p in (x.top, x.bottom))
    if top is None or bottom is None:
        return None
    return cancelled(top, bottom), mpq(poly.content(x.top), poly.content(x.bottom))


def square_factor(x: Scalar) -> Scalar:
    """The s to draw out of √x, so that x/s² has no whole denominator and no plain square."""
    top, bottom = top_and_bottom(x)
    (above, _), (below, left_below) = (split_power(abs(poly.content(p))) for p in (top, bottom))
    return cancelled(
        poly.scale(_plain_square(top), above), poly.scale(_plain_square(bottom), below * left_below)
    )


def _plain_square(p: Sparse) -> Sparse:
    """The root of a square factor of p that needs no factoring to be seen."""
    common = poly.common_monomial(p)
    rest = poly.square_root({m - common: c for m, c in poly.primitive(p).items()}) or UNIT
    half = poly.monomial_of(power // 2 for power in poly.exponents(common))
    return poly.multiply(rest, {half: mpz(1)})
