"""The Taylor models of x and y, as a log holds them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.models.monomials import Symbol, Terms, collected, monomial, symbols_of


@dataclass(frozen=True)
class Monomial:
    """`powers` has the index and the exponent of each symbol."""

    coefficient: Ball
    powers: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Models:
    x: tuple[Monomial, ...]
    y: tuple[Monomial, ...]
    supports: tuple[tuple[int, Ball], ...]

    @staticmethod
    def of(x: Terms, y: Terms) -> Models:
        def listed(terms: Terms) -> tuple[Monomial, ...]:
            found = [Monomial(c, tuple((s.index, e) for s, e in m)) for m, c in terms.items()]
            return tuple(sorted(found, key=lambda term: term.powers))

        supports = tuple((symbol.index, symbol.support) for symbol in symbols_of(x, y))
        return Models(listed(x), listed(y), supports)

    def terms(self) -> tuple[Terms, Terms]:
        symbols = {index: Symbol(index, support) for index, support in self.supports}
        x, y = (
            collected((monomial({symbols[i]: e for i, e in t.powers}), t.coefficient) for t in side)
            for side in (self.x, self.y)
        )
        return x, y


@dataclass(frozen=True)
class Stage:
    """The models after one part of an iteration."""

    after: Literal["map", "sweep", "keep", "clean", "restrict", "split", "gather"]
    models: Models
