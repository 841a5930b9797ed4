"""The methods that iterate a pair of Taylor models, with housekeeping after each iteration."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.models.ball import NOUGHT, Ball
from exactschool.arithmetic.models.henon_map import Henon, Rectangle
from exactschool.arithmetic.models.housekeeping import Housekeeping
from exactschool.arithmetic.models.monomials import (
    Multiplication,
    Symbol,
    Terms,
    collected,
    degree,
    monomial,
    range_of,
    substituted,
    symbols_of,
)
from exactschool.arithmetic.rational import ZERO
from exactschool.log.henon.models import Models, Stage


@dataclass(frozen=True)
class Pair:
    x: Terms
    y: Terms
    henon: Henon
    housekeeping: Housekeeping
    multiply: Multiplication
    iteration: int = 0

    def image(self) -> Pair:
        x, y = self.henon.image(self.x, self.y, self.multiply)
        *_, (_, x, y) = self.housekeeping.chores(x, y)
        return replace(self, x=x, y=y, iteration=self.iteration + 1)

    def stages(self) -> list[Stage]:
        """The next iteration as a lesson shows it."""
        image = self.henon.image(self.x, self.y, self.multiply)
        chores = self.housekeeping.chores(*image)
        tidied = [Stage(chore, Models.of(x, y)) for chore, x, y in chores]
        return [Stage("map", Models.of(*image)), *tidied]

    def halves(self) -> list[Pair]:
        """Cuts what adds most to the width: the support of a symbol, or a kernel."""
        shares: dict[Symbol | int, mpq] = {}
        for side, terms in enumerate(self.terms()):
            shares[side] = terms.get((), NOUGHT).radius
            for powers, coefficient in terms.items():
                spread = substituted(coefficient, powers).radius
                for symbol, _ in powers:
                    shares[symbol] = shares.get(symbol, ZERO) + spread
        widest = max(shares, key=lambda part: shares[part])
        return [self._half(widest, direction) for direction in (-1, 1)]

    def is_tame(self) -> bool:
        return all(abs(side.center) + side.radius < 2 for side in self._ranges)

    def symbol_count(self) -> int:
        return len(symbols_of(self.x, self.y))

    def area_exceeds(self, area: mpq) -> bool:
        return 4 * self._ranges[0].radius * self._ranges[1].radius > area

    def rectangle(self) -> Rectangle:
        return self._ranges[0].interval, self._ranges[1].interval

    def terms(self) -> tuple[Terms, Terms]:
        return self.x, self.y

    def zonotope(self, unit: int) -> list[tuple[int, int]]:
        """The center, and a generator for each linear term and each remainder, in 1/unit."""
        spans = {symbol: [ZERO, ZERO] for symbol in symbols_of(self.x, self.y)}
        remainders = []
        for axis, terms in enumerate(self.terms()):
            rest = dict(terms)
            for powers, c in terms.items():
                if degree(powers) == 1 and not (symbol := powers[0][0]).support.center:
                    spans[symbol][axis] = c.center * symbol.support.radius
                    rest[powers] = Ball(ZERO, c.radius)
            remainders.append(range_of(rest))
        x, y = remainders
        vectors = [[x.center, y.center], [x.radius, ZERO], [ZERO, y.radius], *spans.values()]
        return [(int(p * unit), int(q * unit)) for p, q in vectors]

    @cached_property
    def _ranges(self) -> tuple[Ball, Ball]:
        return range_of(self.x), range_of(self.y)

    def _half(self, part: Symbol | int, direction: int) -> Pair:
        sides = list(self.terms())
        whole = part.support if isinstance(part, Symbol) else sides[part].get((), NOUGHT)
        half = Ball(whole.center + direction * whole.radius / 2, whole.radius / 2)
        if isinstance(part, Symbol):
            new = Symbol(part.index, Ball(ZERO, half.radius))
            sides = [_shifted(terms, part, half.center, new) for terms in sides]
        else:
            sides[part] = collected({**sides[part], (): half}.items())
        return replace(self, x=sides[0], y=sides[1])


def _shifted(terms: Terms, old: Symbol, middle: mpq, new: Symbol) -> Terms:
    """Puts middle + new in the place of the old symbol, by the binomial theorem."""
    summands = []
    for powers, coefficient in terms.items():
        others = dict(powers)
        n = others.pop(old, 0)
        for k in range(n + 1):
            factor = Ball(gmpy2.comb(n, k) * middle ** (n - k))
            summands.append((monomial({**others, new: k}), coefficient * factor))
    return collected(summands)
