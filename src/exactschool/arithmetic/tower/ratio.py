"""Quotients of polynomials in constants such as π, which are treated as symbols.

An identity between symbols also holds for their values, so whatever cancels here truly cancels.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from typing import TypeAlias

from gmpy2 import mpq, mpz

from exactschool.arithmetic import multivariate as poly
from exactschool.arithmetic.integers import split_power
from exactschool.arithmetic.multivariate import UNIT, Sparse


@dataclass(frozen=True, slots=True)
class Ratio:
    """It holds at least one symbol: a result without any is an `mpq`."""

    top: Sparse
    bottom: Sparse

    @staticmethod
    def symbol(index: int) -> Ratio:
        return Ratio({poly.symbol_monomial(index): mpz(1)}, UNIT)

    def __add__(self, other: Scalar) -> Scalar:
        top, bottom = top_and_bottom(other)
        own, others, shared = _coprime(self.bottom, bottom)
        crossed = poly.add(poly.multiply(self.top, others), poly.multiply(top, own))
        if not crossed:
            return mpq(0)
        crossed, shared, _ = _coprime(crossed, shared)
        return _scalar(crossed, poly.multiply(shared, poly.multiply(own, others)))

    def __mul__(self, other: Scalar) -> Scalar:
        if not other:
            return mpq(0)
        top, bottom = top_and_bottom(other)
        (a, d, _), (c, b, _) = _coprime(self.top, bottom), _coprime(top, self.bottom)
        return _scalar(poly.multiply(a, c), poly.multiply(b, d))

    def __radd__(self, other: mpq) -> Scalar:
        return self + other

    def __rmul__(self, other: mpq) -> Scalar:
        return self * other

    def __neg__(self) -> Ratio:
        return Ratio(poly.scale(self.top, -1), self.bottom)

    def __rtruediv__(self, other: int) -> Scalar:
        return _scalar(self.bottom, self.top) * mpq(other)


Scalar: TypeAlias = mpq | Ratio


def top_and_bottom(x: Scalar) -> tuple[Sparse, Sparse]:
    if isinstance(x, Ratio):
        return x.top, x.bottom
    return poly.scale(UNIT, x.numerator), {0: x.denominator}


def cancelled(top: Sparse, bottom: Sparse) -> Scalar:
    return _scalar(*_coprime(top, bottom)[:2]) if top else mpq(0)


def _coprime(p: Sparse, q: Sparse) -> tuple[Sparse, Sparse, Sparse]:
    """p/g, q/g and their common divisor g."""
    if UNIT in (p, q):
        return p, q, UNIT
    divisor = poly.common_divisor(p, q)
    first, second = poly.divide(p, divisor), poly.divide(q, divisor)
    assert first and second
    return first, second, divisor


def _scalar(top: Sparse, bottom: Sparse) -> Scalar:
    if bottom[max(bottom)] < 0:
        top, bottom = poly.scale(top, -1), poly.scale(bottom, -1)
    return Ratio(top, bottom) if max(*top, *bottom) else mpq(top[0], bottom[0])


def common_denominator(scalars: Iterable[Scalar]) -> Sparse:
    common = UNIT
    for scalar in scalars:
        common = poly.multiply(common, _coprime(common, top_and_bottom(scalar)[1])[1])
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
    if not isinstance(x, Ratio):
        below, left_below = split_power(x.denominator)
        return mpq(split_power(abs(x.numerator))[0], below * left_below)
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
