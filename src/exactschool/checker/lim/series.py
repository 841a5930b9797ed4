"""Asymptotic series in a variable t that tends to ∞, with exact coefficients.

A series is a sum of multiples of *scales*, such as t², t⁻¹·ln t or e^(−t), and a remainder that is
at most a constant times one more scale. Every operation keeps that bound true for large t.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cmp_to_key
from typing import TypeAlias

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.tree import Call, Power
from exactschool.limits import check_time

_MULTIPLIED_UP_TO = 8  # a power that is worked out by multiplying, so that it stays exact


class ImpreciseError(Exception):
    """The terms that are known do not suffice for an operation."""


@dataclass(frozen=True, eq=False)
class GrowthScale:
    """With a `level`, it is t, ln t, ln ln t and so on. Else it is e to the sum of `exponent`.

    The scales in an exponent all tend to ∞, and the largest comes first.
    """

    exponent: Terms = ()
    level: int | None = None


Terms: TypeAlias = tuple[tuple[GrowthScale, Element], ...]

UNIT = GrowthScale()


@dataclass(frozen=True, eq=False)
class AsymptoticSeries:
    """The largest term comes first. `rest` bounds the remainder; None if that is exactly 0."""

    terms: Terms = ()
    rest: GrowthScale | None = None

    @property
    def bound(self) -> GrowthScale | None:
        """A scale that bounds the whole; None for 0."""
        return self.terms[0][0] if self.terms else self.rest


class SeriesAlgebra:
    """Calculates with series of at most `length` terms."""

    def __init__(self, field: Field, length: int) -> None:
        self.field, self._length = field, length
        self._one = field.number(1)

    def compare(self, first: GrowthScale, second: GrowthScale) -> int:
        """1 if first/second tends to ∞, −1 if it tends to 0, and 0 if the two are the same."""
        if first is second:
            return 0
        if first.level is not None and second.level is not None:
            return gmpy2.sign(second.level - first.level)
        mine, theirs = self.log_of(first), self.log_of(second)
        for (a, c), (b, d) in zip(mine, theirs, strict=False):
            order = self.compare(a, b)
            if order:
                return c.sign() if order > 0 else -d.sign()
            if c is not d and (difference := (c - d).sign()):
                return difference
        if len(mine) > len(theirs):
            return mine[len(theirs)][1].sign()
        return -theirs[len(mine)][1].sign() if len(theirs) > len(mine) else 0

    def log_of(self, scale: GrowthScale) -> Terms:
        if scale.level is None:
            return scale.exponent
        return ((GrowthScale(level=scale.level + 1), self._one),)

    def scale_product(self, first: GrowthScale, second: GrowthScale) -> GrowthScale:
        if first is UNIT or second is UNIT:
            return second if first is UNIT else first
        return GrowthScale(self._collected([*self.log_of(first), *self.log_of(second)]))

    def scale_power(self, scale: GrowthScale, n: Element | mpq | int) -> GrowthScale:
        return GrowthScale(self._collected((inner, c * n) for inner, c in self.log_of(scale)))

    def number(self, value: Element | mpq | int) -> AsymptoticSeries:
        element = value if isinstance(value, Element) else self.field.number(value)
        return self._series([(UNIT, element)], [])

    def add(self, *parts: AsymptoticSeries) -> AsymptoticSeries:
        return self._series([t for part in parts for t in part.terms], [p.rest for p in parts])

    def scaled(self, series: AsymptoticSeries, factor: Element | mpq | int) -> AsymptoticSeries:
        return self.multiply(series, self.number(factor))

    def multiply(self, first: AsymptoticSeries, second: AsymptoticSeries) -> AsymptoticSeries:
        check_time()
        terms = [(self.scale_product(a, b), c * d) for a, c in first.terms for b, d in second.terms]
        pairs = ((first.rest, second.bound), (second.rest, first.bound))
        return self._series(terms, [self.scale_product(a, b) for a, b in pairs if a and b])

    def power(self, base: AsymptoticSeries, n: Element) -> AsymptoticSeries:
        """Where it is defined."""
        whole = n.rational
        if whole is not None and whole.denominator == 1 and 0 <= whole <= _MULTIPLIED_UP_TO:
            product = self.number(1)
            for _ in range(int(whole)):
                product = self.multiply(product, base)
            return product
        if not base.terms and n.sign() > 0:
            return AsymptoticSeries((), base.rest and self.scale_power(base.rest, n))
        scale, c, small = self._normalised(base)
        binomials = [self._one]
        for k in range(self._length):
            binomials.append(binomials[-1] * (n - k) / (k + 1))
        factor = self.field.value(Power(self.field.term(c), self.field.term(n)))
        leading = AsymptoticSeries(((self.scale_power(scale, n), factor),))
        return self.multiply(leading, self.taylor(small, binomials.__getitem__))

    def ln(self, series: AsymptoticSeries) -> AsymptoticSeries:
        """Of a positive one."""
        scale, c, small = self._normalised(series)
        tail = self.taylor(small, lambda k: mpq(-((-1) ** k), k) if k else 0)
        return self.add(AsymptoticSeries(self.log_of(scale)), self.number(self.call("ln", c)), tail)

    def exp(self, series: AsymptoticSeries) -> AsymptoticSeries:
        large = tuple(term for term in series.terms if self.compare(term[0], UNIT) > 0)
        order = -1 if series.rest is None else self.compare(series.rest, UNIT)
        if order == 0:
            return AsymptoticSeries((), GrowthScale(large))
        if order > 0:
            if not large or large[0][1].sign() > 0:
                raise ImpreciseError
            return AsymptoticSeries((), GrowthScale(((large[0][0], large[0][1] / 2),)))
        c, small = self.parted(AsymptoticSeries(series.terms[len(large) :], series.rest))
        leading = AsymptoticSeries(((GrowthScale(large), self.call("exp", c)),))
        return self.multiply(leading, self.taylor(small, lambda k: mpq(1, gmpy2.fac(k))))

    def call(self, function: str, value: Element) -> Element:
        return self.field.value(Call(function, self.field.term(value)))

    def parted(self, series: AsymptoticSeries) -> tuple[Element, AsymptoticSeries]:
        """Its finite limit, and the part that tends to 0."""
        if series.terms and self.compare(series.terms[0][0], UNIT) == 0:
            return series.terms[0][1], AsymptoticSeries(series.terms[1:], series.rest)
        if series.bound is not None and self.compare(series.bound, UNIT) >= 0:
            raise ImpreciseError
        return self.field.number(0), series

    def taylor(
        self, small: AsymptoticSeries, coefficient: Callable[[int], Element | mpq | int]
    ) -> AsymptoticSeries:
        """A power series that converges around 0, at something that tends to 0."""
        total, power = self.number(coefficient(0)), small
        for k in range(1, self._length + 1):
            if power.bound is None or (total.rest and self.compare(power.bound, total.rest) <= 0):
                return total
            total = self.add(total, self.scaled(power, coefficient(k)))
            power = self.multiply(power, small)
        return self.add(total, AsymptoticSeries((), power.bound))

    def _normalised(
        self, series: AsymptoticSeries
    ) -> tuple[GrowthScale, Element, AsymptoticSeries]:
        """m, c and ε for which the series is c·m·(1 + ε)."""
        if not series.terms:
            raise ImpreciseError
        (scale, c), *others = series.terms
        inverse = AsymptoticSeries(((self.scale_power(scale, -1), 1 / c),))
        return scale, c, self.multiply(AsymptoticSeries(tuple(others), series.rest), inverse)

    def _collected(self, terms: Iterable[tuple[GrowthScale, Element]]) -> Terms:
        key = cmp_to_key(self.compare)
        collected: list[tuple[GrowthScale, Element]] = []
        for scale, c in sorted(terms, key=lambda term: key(term[0]), reverse=True):
            if collected and self.compare(collected[-1][0], scale) == 0:
                collected[-1] = (scale, collected[-1][1] + c)
            else:
                collected.append((scale, c))
        return tuple((scale, c) for scale, c in collected if c.sign())

    def _series(
        self, terms: list[tuple[GrowthScale, Element]], rests: list[GrowthScale | None]
    ) -> AsymptoticSeries:
        rest = max(filter(None, rests), key=cmp_to_key(self.compare), default=None)
        kept = self._collected(t for t in terms if rest is None or self.compare(t[0], rest) > 0)
        if len(kept) > self._length:
            return AsymptoticSeries(kept[: self._length], kept[self._length][0])
        return AsymptoticSeries(kept, rest)
