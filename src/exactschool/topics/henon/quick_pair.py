"""The iteration of a `Pair` in floating intervals, for the part of a run that no log holds.

It takes the same steps, and rounds outward with spare bits where a `Pair` is exact. That needs no
gcds, and a term that is about to be swept is formed with a few bits only.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import TypeAlias

import gmpy2
from gmpy2 import mpfr, mpq

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.models.henon_map import Rectangle
from exactschool.arithmetic.models.housekeeping import Housekeeping, center_places, radius_places
from exactschool.arithmetic.models.monomials import symbols_of
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.topics.henon.pair import Pair

Factors: TypeAlias = tuple[int, ...]  # λ₁²λ₃ is (1, 1, 3)
Ends: TypeAlias = tuple[mpfr, mpfr]  # finite; quicker than an `Enclosure`, which need not be
Side: TypeAlias = dict[Factors, Ends]
Parted: TypeAlias = tuple[Factors, Factors]  # those that stay, and those that go
Balls: TypeAlias = dict[Factors, tuple[mpfr, mpfr]]  # centers and radii
Radii: TypeAlias = dict[int, mpfr]  # each symbol lies in 0 ± its radius

_SPARE_BITS = 128
_SHORT = Outward(_SPARE_BITS)
_ZERO, _ONE = _SHORT.number(0).lower, _SHORT.number(1).lower


@dataclass(frozen=True)
class _Rules:
    """What is the same in each iteration."""

    long: Outward
    minus_a: Ends
    b: Ends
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

    def enclosed(ball: Ball) -> Ends:
        return long.between(ball.center - ball.radius, ball.center + ball.radius)[:2]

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
        left = sorted(set().union(*[rest for rest, _ in swept.values()]))
        symbols = set(sorted(left, key=radii.__getitem__, reverse=True)[: rules.chores.keep])
        kept = {rest: _parted(rest, symbols) for rest, _ in set(swept.values())}
        lasting = {rest for rest, lost in swept.values() if not lost and not kept[rest][1]}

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
        return all(lower > -2 and upper < 2 for lower, upper in self._ranges)

    def symbol_count(self) -> int:
        return len(self.radii)

    def area_exceeds(self, area: mpq) -> bool:
        width, height = (_SHORT.up.sub(upper, lower) for lower, upper in self._ranges)
        if _SHORT.up.mul(width, height) <= area:
            return False
        x, y = self.rectangle()
        return x.width * y.width > area

    def rectangle(self) -> Rectangle:
        x, y = (Interval(mpq(lower), mpq(upper)) for lower, upper in self._ranges)
        return x, y

    @cached_property
    def _ranges(self) -> list[Ends]:
        ranges = []
        for side in (self.x, self.y):
            total: Side = {}
            for factors, coefficient in side.items():
                if factors:
                    _add_to(total, (), self._times_supports(coefficient, factors), _SHORT)
            _add_to(total, (), side.get((), (_ZERO, _ZERO)), self.rules.long)
            ranges.append(total[()])
        return ranges

    def _mapped(
        self, pairs: list[tuple[Factors, Factors, Factors]], lasting: set[Factors]
    ) -> tuple[Side, Side]:
        """1 + y − ax² and bx. Only the coefficients of lasting monomials get all bits."""
        rules, x = self.rules, self.x
        twice_minus_a = _product(rules.minus_a, _SHORT.number(2)[:2], rules.long)
        new_x, new_y, scaled = dict(self.y), {}, {}
        _add_to(new_x, (), (_ONE, _ONE), rules.long)
        needed = {part for factors, *parts in pairs if factors in lasting for part in parts}
        for factors, coefficient in x.items():
            outward = rules.long if factors in needed or factors in lasting else _SHORT
            scaled[factors] = _product(twice_minus_a, coefficient, outward)
            new_y[factors] = _product(rules.b, coefficient, outward)
        for factors, first, second in pairs:
            outward = rules.long if factors in lasting else _SHORT
            if first == second:
                limits.check_time()
                product = _product(rules.minus_a, _square(x[first], outward), outward)
            else:
                product = _product(scaled[first], x[second], outward)
            _add_to(new_x, factors, product, outward)
        return new_x, new_y

    def _swept(self, factors: Factors) -> Parted:
        """The factors that stay, and those that are swept."""
        chores = self.rules.chores
        odd_too = chores.sweep == "square-first"
        rest, lost = self._swept_to(factors, chores.sweep_to, odd_too)
        if self.rules.is_linear:
            rest, also_lost = self._swept_to(rest, 1, odd_too=True)
            lost = tuple(sorted(lost + also_lost))
        return rest, lost

    def _swept_to(self, factors: Factors, degree: int, odd_too: bool) -> Parted:
        if len(factors) <= degree:
            return factors, ()
        symbols = dict.fromkeys(factors)
        if len(symbols) == len(factors) and not odd_too:
            return factors, ()
        rest, lost = list(factors), []
        smallest_first = sorted(symbols, key=self.radii.__getitem__)
        for at_once in (2, 1) if odd_too else (2,):
            for symbol in smallest_first:
                while rest.count(symbol) >= at_once and len(rest) > degree:
                    place = rest.index(symbol)
                    lost += rest[place : place + at_once]
                    del rest[place : place + at_once]
        lost.sort()
        return tuple(rest), tuple(lost)

    def _lowered(self, side: Side, parted: dict[Factors, Parted], lasting: set[Factors]) -> Side:
        """The supports stand in for the lost factors of each monomial."""
        lowered: Side = {}
        remainders: Side = {}
        for factors, coefficient in side.items():
            rest, lost = parted[factors]
            if lost:
                _add_to(remainders, rest, self._times_supports(coefficient, lost), _SHORT)
            else:
                lowered[factors] = coefficient
        for rest, remainder in remainders.items():
            _add_to(lowered, rest, remainder, self.rules.long if rest in lasting else _SHORT)
        return lowered

    def _times_supports(self, coefficient: Ends, factors: Factors) -> Ends:
        """The factors are in order, so they are a square if each pair of them is."""
        lower, upper = coefficient
        down, up = _SHORT.down, _SHORT.up
        reach = self._reaches.get(factors)
        if reach is None:
            reach = reduce(up.mul, map(self.radii.__getitem__, factors))
            self._reaches[factors] = reach
        if factors[::2] == factors[1::2]:
            return min(down.mul(lower, reach), _ZERO), max(up.mul(upper, reach), _ZERO)
        size = up.mul(max(up.minus(lower), up.plus(upper)), reach)
        return up.minus(size), size

    @cached_property
    def _reaches(self) -> dict[Factors, mpfr]:
        """The products of radii that were needed so far."""
        return {}

    def _cleaned(self, side: Side) -> Balls:
        """A short center, and a radius that reaches both ends from it."""
        chores, down, up = self.rules.chores, self.rules.long.down, _SHORT.up
        balls = {}
        for factors, (lower, upper) in side.items():
            middle = down.div_2exp(down.add(lower, upper), 1)
            grid = center_places(gmpy2.get_exp(middle), chores.bits, chores.relative)
            center = _shifted(down, down.rint_round(_shifted(down, middle, grid)), -grid)
            radius = max(up.sub(upper, center), up.sub(center, lower))
            grid = radius_places(gmpy2.get_exp(radius), chores.bits)
            balls[factors] = center, _shifted(up, up.rint_ceil(_shifted(up, radius, grid)), -grid)
        return balls

    def _with_radii_in_kernel(self, balls: Balls) -> Side:
        side = {factors: (center, center) for factors, (center, _) in balls.items()}
        for factors, (_, radius) in balls.items():
            spread = _SHORT.down.minus(radius), radius
            if factors:
                spread = self._times_supports(spread, factors)
            _add_to(side, (), spread, self.rules.long)
        return side

    def _split(self, balls: Balls, indices: Iterator[int], radii: Radii) -> Side:
        """Also enters the radius of each new symbol."""
        rules, long = self.rules, self.rules.long
        side: Side = {}
        for factors in sorted(balls):
            center, radius = balls[factors]
            if radius > rules.split_above and not (rules.is_linear and factors):
                symbol = next(indices)
                if rules.chores.split == "support":
                    radii[symbol], factor = radius, _ONE
                else:
                    radii[symbol], factor = _ONE, radius
                side[*factors, symbol] = factor, factor
                if center:
                    side[factors] = center, center
            elif center or radius:
                side[factors] = long.down.sub(center, radius), long.up.add(center, radius)
        return side


def _parted(factors: Factors, kept: set[int]) -> Parted:
    if kept.issuperset(factors):
        return factors, ()
    rest = [symbol for symbol in factors if symbol in kept]
    return tuple(rest), tuple([symbol for symbol in factors if symbol not in kept])


def _product(x: Ends, y: Ends, outward: Outward) -> Ends:
    (a, b), (c, d) = x, y
    down, up = outward.down.mul, outward.up.mul
    if a >= _ZERO:
        return down(a if c >= _ZERO else b, c), up(b if d >= _ZERO else a, d)
    if b <= _ZERO:
        return down(a if d >= _ZERO else b, d), up(b if c >= _ZERO else a, c)
    return min(down(a, d), down(b, c)), max(up(a, c), up(b, d))


def _square(x: Ends, outward: Outward) -> Ends:
    lower, upper = _product(x, x, outward)
    return max(lower, _ZERO), upper


def _add_to(side: Side, factors: Factors, summand: Ends, outward: Outward) -> None:
    known = side.get(factors)
    if known is not None:
        summand = outward.down.add(known[0], summand[0]), outward.up.add(known[1], summand[1])
    side[factors] = summand


def _shifted(context: gmpy2.context, x: mpfr, places: int) -> mpfr:
    """x·2^places."""
    return context.mul_2exp(x, places) if places >= 0 else context.div_2exp(x, -places)
