"""The iteration of a `Pair` in floating intervals, for the part of a run that no log holds.

It takes the same steps, and rounds outward with spare bits where a `Pair` is exact. That needs no
gcds, and a term that is about to be swept is formed with a few bits only.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import gmpy2
from gmpy2 import mpfr, mpq

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.models.henon_map import Rectangle
from exactschool.arithmetic.models.housekeeping import Housekeeping, center_places, radius_places
from exactschool.arithmetic.models.monomials import symbols_of
from exactschool.arithmetic.reals.enclosure import ONE, Enclosure, Outward
from exactschool.topics.henon.pair import Pair

Factors: TypeAlias = tuple[int, ...]  # λ₁²λ₃ is (1, 1, 3)
Side: TypeAlias = dict[Factors, Enclosure]
Radii: TypeAlias = dict[int, mpfr]  # each symbol lies in 0 ± its radius

_SPARE_BITS = 128
_SHORT = Outward(_SPARE_BITS)
_ZERO = _SHORT.number(0)


@dataclass(frozen=True)
class _Rules:
    """What is the same in each iteration."""

    long: Outward
    minus_a: Enclosure
    b: Enclosure
    chores: Housekeeping
    split_above: mpfr

    @property
    def is_linear(self) -> bool:
        return self.chores.kind in ("affine", "generalized")


def quickened(pair: Pair) -> Pair | QuickPair:
    """The pair itself, if it needs what only exact models have."""
    symbols = symbols_of(pair.x, pair.y)
    chores = pair.housekeeping
    if chores.kind == "interval" or pair.multiply != "hashing":
        return pair
    if any(symbol.support.center for symbol in symbols):
        return pair
    long = Outward(chores.bits + _SPARE_BITS)

    def enclosed(ball: Ball) -> Enclosure:
        return long.between(ball.center - ball.radius, ball.center + ball.radius)

    x, y = (
        {
            tuple(symbol.index for symbol, n in powers for _ in range(n)): enclosed(coefficient)
            for powers, coefficient in terms.items()
        }
        for terms in pair.terms()
    )
    radii = {symbol.index: _SHORT.number(symbol.support.radius).upper for symbol in symbols}
    threshold = long.number(chores.split_above).upper
    rules = _Rules(long, enclosed(-pair.henon.a), enclosed(pair.henon.b), chores, threshold)
    return QuickPair(x, y, radii, rules, pair.iteration)


@dataclass(frozen=True)
class QuickPair:
    x: Side
    y: Side
    radii: Radii
    rules: _Rules
    iteration: int

    def image(self) -> QuickPair:
        rules, radii = self.rules, self.radii
        limits.require_within(len(self.x) ** 2, limits.MODEL_PRODUCTS, "henon.limit.products")
        pairs = [
            (tuple(sorted(first + second)), first, second)
            for first, second in itertools.combinations_with_replacement(self.x, 2)
        ]
        # The monomials alone tell which of them will stay as they are.
        monomials = {(), *self.x, *self.y, *(factors for factors, _, _ in pairs)}
        swept = {factors: self._swept(factors) for factors in monomials}
        left = sorted({symbol for factors in swept.values() for symbol in factors})
        symbols = set(sorted(left, key=radii.__getitem__, reverse=True)[: rules.chores.keep])
        kept = {old: tuple([s for s in old if s in symbols]) for old in swept.values()}
        lasting = {factors for factors in monomials if kept[swept[factors]] == factors}

        indices = itertools.count(max(radii, default=0) + 1)
        new_radii = {symbol: radii[symbol] for symbol in symbols}
        sides = []
        for side in self._mapped(pairs, lasting):
            side = self._lowered(self._lowered(side, swept, lasting), kept, lasting)
            balls = self._cleaned(side)
            if rules.chores.kind in ("affine", "classical"):
                balls = self._cleaned(self._with_radii_in_kernel(balls))
            sides.append(self._split(balls, indices, new_radii))
        used = {symbol for side in sides for factors in side for symbol in factors}
        new_radii = {symbol: new_radii[symbol] for symbol in used}
        return QuickPair(sides[0], sides[1], new_radii, rules, self.iteration + 1)

    def is_tame(self) -> bool:
        return all(side.lower > -2 and side.upper < 2 for side in self._ranges)

    def symbol_count(self) -> int:
        return len(self.radii)

    def area_exceeds(self, area: mpq) -> bool:
        width, height = (_SHORT.up.sub(side.upper, side.lower) for side in self._ranges)
        if _SHORT.up.mul(width, height) <= area:
            return False
        x, y = self.rectangle()
        return x.width * y.width > area

    def rectangle(self) -> Rectangle:
        x, y = (Interval(mpq(side.lower), mpq(side.upper)) for side in self._ranges)
        return x, y

    @cached_property
    def _ranges(self) -> list[Enclosure]:
        ranges = []
        for side in (self.x, self.y):
            spread = _ZERO
            for factors, coefficient in side.items():
                if factors:
                    spread = _SHORT.add(spread, self._times_supports(coefficient, factors))
            ranges.append(self.rules.long.add(side.get((), _ZERO), spread))
        return ranges

    def _mapped(
        self, pairs: list[tuple[Factors, Factors, Factors]], lasting: set[Factors]
    ) -> tuple[Side, Side]:
        """1 + y − ax² and bx. Only the coefficients of lasting monomials get all bits."""
        long, x = self.rules.long, self.x
        doubled = {factors: long.add(c, c) for factors, c in x.items()}
        square: Side = {}
        for factors, first, second in pairs:
            limits.check_time()
            outward = long if factors in lasting else _SHORT
            if first == second:
                size = outward.abs(x[first])
                product = outward.multiply(size, size)
            else:
                product = outward.multiply(doubled[first], x[second])
            _add_to(square, factors, product, outward)
        new_x, new_y = dict(self.y), {}
        _add_to(new_x, (), ONE, long)
        for factors, coefficient in square.items():
            outward = long if factors in lasting else _SHORT
            _add_to(new_x, factors, outward.multiply(self.rules.minus_a, coefficient), outward)
        for factors, coefficient in x.items():
            outward = long if factors in lasting else _SHORT
            new_y[factors] = outward.multiply(self.rules.b, coefficient)
        return new_x, new_y

    def _swept(self, factors: Factors) -> Factors:
        chores = self.rules.chores
        factors = self._swept_to(factors, chores.sweep_to, chores.sweep == "square-first")
        return self._swept_to(factors, 1, odd_too=True) if self.rules.is_linear else factors

    def _swept_to(self, factors: Factors, degree: int, odd_too: bool) -> Factors:
        symbols = dict.fromkeys(factors)
        if len(factors) <= degree or (len(symbols) == len(factors) and not odd_too):
            return factors
        left = list(factors)
        smallest_first = sorted(symbols, key=self.radii.__getitem__)
        for at_once in (2, 1) if odd_too else (2,):
            for symbol in smallest_first:
                while len(left) > degree and left.count(symbol) >= at_once:
                    place = left.index(symbol)
                    del left[place : place + at_once]
        return tuple(left)

    def _lowered(self, side: Side, targets: dict[Factors, Factors], lasting: set[Factors]) -> Side:
        """Each monomial becomes its target, and the supports stand in for the lost symbols."""
        lowered: Side = {}
        for factors, coefficient in side.items():
            target = targets[factors]
            if target != factors:
                lost = list(factors)
                for symbol in target:
                    lost.remove(symbol)
                coefficient = self._times_supports(coefficient, lost)
            _add_to(lowered, target, coefficient, self.rules.long if target in lasting else _SHORT)
        return lowered

    def _times_supports(self, c: Enclosure, factors: Factors | list[int]) -> Enclosure:
        """The factors are in order, so they are a square if each pair of them is."""
        up = _SHORT.up
        reach = self.radii[factors[0]]
        for symbol in factors[1:]:
            reach = up.mul(reach, self.radii[symbol])
        if factors[::2] == factors[1::2]:
            return _SHORT.multiply(c, Enclosure(_ZERO.lower, reach))
        size = up.mul(max(up.minus(c.lower), up.plus(c.upper)), reach)
        return Enclosure(up.minus(size), size)

    def _cleaned(self, side: Side) -> dict[Factors, tuple[mpfr, mpfr]]:
        """A short center, and a radius that reaches both ends from it."""
        chores, down, up = self.rules.chores, self.rules.long.down, _SHORT.up
        balls = {}
        for factors, (lower, upper, _, _) in side.items():
            middle = down.div_2exp(down.add(lower, upper), 1)
            grid = center_places(gmpy2.get_exp(middle), chores.bits, chores.relative)
            center = _shifted(down, down.rint_round(_shifted(down, middle, grid)), -grid)
            radius = max(up.sub(upper, center), up.sub(center, lower))
            grid = radius_places(gmpy2.get_exp(radius), chores.bits)
            balls[factors] = center, _shifted(up, up.rint_ceil(_shifted(up, radius, grid)), -grid)
        return balls

    def _with_radii_in_kernel(self, balls: dict[Factors, tuple[mpfr, mpfr]]) -> Side:
        side = {factors: Enclosure(center, center) for factors, (center, _) in balls.items()}
        for factors, (_, radius) in balls.items():
            spread = Enclosure(_SHORT.down.minus(radius), radius)
            if factors:
                spread = self._times_supports(spread, factors)
            _add_to(side, (), spread, self.rules.long)
        return side

    def _split(
        self, balls: dict[Factors, tuple[mpfr, mpfr]], indices: Iterator[int], radii: Radii
    ) -> Side:
        """Also enters the radius of each new symbol."""
        rules = self.rules
        side: Side = {}
        for factors in sorted(balls):
            center, radius = balls[factors]
            if radius > rules.split_above and not (rules.is_linear and factors):
                symbol = next(indices)
                in_support = rules.chores.split == "support"
                radii[symbol] = radius if in_support else ONE.upper
                side[*factors, symbol] = ONE if in_support else Enclosure(radius, radius)
                radius = _ZERO.upper
            if center or radius:
                lower, upper = (
                    rules.long.down.sub(center, radius),
                    rules.long.up.add(center, radius),
                )
                side[factors] = Enclosure(lower, upper)
        return side


def _add_to(side: Side, factors: Factors, summand: Enclosure, outward: Outward) -> None:
    side[factors] = outward.add(side[factors], summand) if factors in side else summand


def _shifted(context: gmpy2.context, x: mpfr, places: int) -> mpfr:
    """x·2^places."""
    return context.mul_2exp(x, places) if places >= 0 else context.div_2exp(x, -places)
