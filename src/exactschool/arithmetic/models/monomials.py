"""Polynomials in error symbols with interval coefficients, and three ways to multiply them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exactschool import limits
from exactschool.arithmetic.models.ball import NOUGHT, Ball


@dataclass(frozen=True, eq=False, slots=True)
class Symbol:
    """An unknown number λ in its support. Two symbols are the same only as the same object."""

    index: int
    support: Ball


Monomial: TypeAlias = tuple[tuple[Symbol, int], ...]  # by ascending index; () is 1
Summand: TypeAlias = tuple[Monomial, Ball]
Terms: TypeAlias = Mapping[Monomial, Ball]  # no coefficient is 0
Multiplication = Literal["hashing", "geobuckets", "insertion"]


def monomial(powers: Mapping[Symbol, int]) -> Monomial:
    present = [power for power in powers.items() if power[1]]
    return tuple(sorted(present, key=lambda power: (power[0].index, id(power[0]))))


def monomial_product(first: Monomial, second: Monomial) -> Monomial:
    if not first or not second:
        return first or second
    powers = dict(first)
    for symbol, exponent in second:
        powers[symbol] = powers.get(symbol, 0) + exponent
    return monomial(powers)


def degree(powers: Monomial) -> int:
    return sum(exponent for _, exponent in powers)


def lexicographic(summand: Summand) -> list[tuple[int, int, int]]:
    """The key of the order λ₁² > λ₁λ₂ > λ₁ > λ₂ > 1, which multiplication preserves."""
    return [(-symbol.index, -id(symbol), exponent) for symbol, exponent in summand[0]]


def symbols_of(*polynomials: Terms) -> list[Symbol]:
    found = {symbol: None for terms in polynomials for powers in terms for symbol, _ in powers}
    return sorted(found, key=lambda symbol: symbol.index)


def collected(summands: Iterable[Summand]) -> Terms:
    terms: dict[Monomial, Ball] = {}
    for powers, coefficient in summands:
        terms[powers] = terms[powers] + coefficient if powers in terms else coefficient
    return {powers: coefficient for powers, coefficient in terms.items() if coefficient}


def substituted(coefficient: Ball, powers: Iterable[tuple[Symbol, int]]) -> Ball:
    """The coefficient times these powers of the supports."""
    for symbol, exponent in powers:
        coefficient *= symbol.support**exponent
    return coefficient


def put_in(terms: Terms, symbol: Symbol, value: Ball) -> Terms:
    """The terms with this value in the place of the symbol."""
    summands = []
    for powers, coefficient in terms.items():
        exponent = dict(powers).get(symbol)
        if exponent:
            powers = tuple(power for power in powers if power[0] is not symbol)
            coefficient *= value**exponent
        summands.append((powers, coefficient))
    return collected(summands)


def range_of(terms: Terms) -> Ball:
    return sum((substituted(coefficient, powers) for powers, coefficient in terms.items()), NOUGHT)


def product(first: Terms, second: Terms, by: Multiplication) -> tuple[Terms, int]:
    """The product, and how often two monomials were compared for their order."""
    limits.require_within(len(first) * len(second), limits.MODEL_PRODUCTS, "henon.limit.products")
    rows = _partial_products(first, second)
    if by == "hashing":
        return collected(summand for row in rows for summand in row), 0
    merger = _Merger()
    summands = merger.geobuckets(rows) if by == "geobuckets" else merger.insertion(rows)
    return {powers: c for powers, c in summands if c}, merger.comparisons


def _partial_products(first: Terms, second: Terms) -> Iterator[list[Summand]]:
    """One sorted row for each term of the first factor. A square takes each pair only once."""
    left, right = (sorted(terms.items(), key=lexicographic) for terms in (first, second))
    for i, (powers, c) in enumerate(left):
        limits.check_time()
        if first is second:
            row, factor, others = [(monomial_product(powers, powers), c**2)], c + c, right[i + 1 :]
        else:
            row, factor, others = [], c, right
        yield row + [(monomial_product(powers, other), factor * d) for other, d in others]


class _Merger:
    """Adds sorted lists of terms, and counts its comparisons."""

    def __init__(self) -> None:
        self.comparisons = 0

    def insertion(self, rows: Iterable[list[Summand]]) -> list[Summand]:
        """Each term walks along the sum to its place: O((nm)²) comparisons."""
        total: list[Summand] = []
        for row in rows:
            for summand in row:
                total = self._merged(total, [summand])
        return total

    def geobuckets(self, rows: Iterable[list[Summand]]) -> list[Summand]:
        """Bucket k holds up to 2ᵏ terms, and overflows into the next: O(nm log nm) comparisons."""
        buckets: dict[int, list[Summand]] = {}
        for row in rows:
            while (k := (len(row) - 1).bit_length()) in buckets:
                row = self._merged(buckets.pop(k), row)
            buckets[k] = row
        total: list[Summand] = []
        for k in sorted(buckets):
            total = self._merged(total, buckets[k])
        return total

    def _merged(self, first: list[Summand], second: list[Summand]) -> list[Summand]:
        limits.check_time()
        merged: list[Summand] = []
        i = j = 0
        while i < len(first) and j < len(second):
            self.comparisons += 1
            left, right = lexicographic(first[i]), lexicographic(second[j])
            if left == right:
                merged.append((first[i][0], first[i][1] + second[j][1]))
            else:
                merged.append(first[i] if left < right else second[j])
            i, j = i + (left <= right), j + (right <= left)
        return merged + first[i:] + second[j:]
