"""Rational functions as products of powers."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ONE
from exactschool.arithmetic.rational_function import UNIT, RationalFunction
from exactschool.limits import check_time


@dataclass(frozen=True)
class Factored:
    """constant · the product of each factor to its power; a negative power divides."""

    constant: mpq
    factors: tuple[tuple[Polynomial, int], ...] = ()

    @staticmethod
    def of(constant: mpq, powers: Mapping[Polynomial, int]) -> Factored:
        """In the usual order: x first, then by degree, and linear factors by their roots."""

        def place(p: Polynomial) -> tuple[bool, int, tuple[mpq, ...]]:
            return bool(p.coefficient(0)), p.degree, (p.monic() * (-1) ** p.degree).coefficients

        return Factored(
            constant, tuple((p, powers[p]) for p in sorted(powers, key=place) if powers[p])
        )

    @property
    def top(self) -> Factored:
        return Factored(mpq(self.constant.numerator), tuple(f for f in self.factors if f[1] > 0))

    @property
    def bottom(self) -> Factored:
        below = tuple((p, -power) for p, power in self.factors if power < 0)
        return Factored(mpq(self.constant.denominator), below)

    def polynomial(self) -> Polynomial:
        """Multiplied out; no power may be negative."""
        return math.prod((p**power for p, power in self.factors), start=UNIT) * self.constant

    def expanded(self) -> RationalFunction:
        return RationalFunction(self.top.polynomial(), self.bottom.polynomial()).tidied()

    def __mul__(self, other: Factored) -> Factored:
        powers: Counter[Polynomial] = Counter()
        for p, power in (*self.factors, *other.factors):
            powers[p] += power
        return Factored.of(self.constant * other.constant, powers)

    def __truediv__(self, other: Factored) -> Factored:
        return self * Factored(ONE / other.constant, tuple((p, -n) for p, n in other.factors))


def split_off(p: Polynomial, hints: Iterable[Polynomial]) -> Factored:
    """Takes out each hint as often as it divides p, the lowest degrees first."""
    powers: Counter[Polynomial] = Counter()
    rest = p
    for hint in sorted(hints, key=lambda hint: hint.degree):
        check_time()
        while 0 < hint.degree <= rest.degree and hint.primitive().divides(rest):
            powers[hint.primitive()] += 1
            rest //= hint.primitive()
    if rest.degree > 0:
        powers[rest.primitive()] += 1
    return Factored.of(p.leading / math.prod(q.leading**n for q, n in powers.items()), powers)


def in_powers(p: Polynomial, hints: Iterable[Polynomial]) -> Factored:
    """As `split_off`, with factors that are square-free and coprime."""
    hints = list(hints)
    parts = p.square_free_factors() if p.degree > 0 else []
    powers = {q: n for part, n in parts for q, _ in split_off(part, hints).factors}
    return Factored.of(p.leading / math.prod(q.leading**n for q, n in powers.items()), powers)
