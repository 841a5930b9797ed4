"""A tower of fields, each made from the last by adding one positive square root g₀, g₁, ….

No root lies in the field below it, so each number is a sum of multiples of products of roots in
exactly one way, and it is 0 only if all these multiples are.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from typing import TypeAlias

import gmpy2
from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.multivariate import Sparse, exponents
from exactschool.arithmetic.rational import ONE, ZERO, Rational
from exactschool.arithmetic.reals.enclosure import Enclosure, Outward
from exactschool.arithmetic.tower.odd_roots import OddRoots
from exactschool.arithmetic.tower.ratio import Ratio, Scalar
from exactschool.errors import UndecidedError, UndefinedError

_FIRST_BITS = 64
_SUSPICIOUS_BITS = 2048  # with constants, a number that is this close to 0 may be 0


class Tower:
    """A set of roots is a bit mask. `nested` holds those whose radicand is no whole number."""

    def __init__(self) -> None:
        self.radicands: list[Element] = []
        self.nested = 0
        self.constant_count = 0
        self.odd_roots = OddRoots()
        self._products: dict[int, mpq] = {0: ONE}
        self._enclosures: dict[tuple[int, int], Enclosure] = {}

    def number(self, value: Rational | Ratio) -> Element:
        return Element(self, {0: value if isinstance(value, Ratio) else mpq(value)})

    def root(self, index: int) -> Element:
        return Element(self, {1 << index: ONE})

    def adjoin(self, radicand: Element) -> Element:
        """The root of a positive number that is no square in the tower."""
        index = len(self.radicands)
        limits.require_within(index + 1, limits.SQUARE_ROOTS, "conic.many_roots")
        self.radicands.append(radicand)
        self.nested |= (radicand.rational is None) << index
        return self.root(index)

    def radicand_product(self, roots: int) -> mpq:
        """For roots that are not nested."""
        if roots not in self._products:
            last = roots.bit_length() - 1
            radicand = self.radicands[last].rational or ZERO
            self._products[roots] = radicand * self.radicand_product(roots ^ (1 << last))
        return self._products[roots]

    def enclose_constant(self, index: int, outward: Outward) -> Enclosure:
        """A tower with constants says what their values are."""
        raise NotImplementedError

    def prove_sign(self, x: Element) -> int:
        """A tower with constants settles the numbers that may be 0 by a relation between them."""
        raise NotImplementedError

    def enclose(self, x: Element, outward: Outward) -> Enclosure:
        limits.check_time()
        parts = (
            outward.multiply(self._enclose_scalar(c, outward), self._enclose_roots(roots, outward))
            for roots, c in x.parts.items()
        )
        return reduce(outward.add, parts, outward.number(0))

    def _enclose_roots(self, roots: int, outward: Outward) -> Enclosure:
        if not roots:
            return outward.number(1)
        if (key := (roots, outward.bits)) not in self._enclosures:
            last = roots.bit_length() - 1
            root = outward.sqrt(self.enclose(self.radicands[last], outward))
            others = self._enclose_roots(roots ^ (1 << last), outward)
            self._enclosures[key] = outward.multiply(root, others)
        return self._enclosures[key]

    def _enclose_scalar(self, x: Scalar, outward: Outward) -> Enclosure:
        def value(p: Sparse) -> Enclosure:
            total = outward.number(0)
            for monomial, c in p.items():
                powers = (
                    outward.rational_power(self.enclose_constant(index, outward), power)
                    for index, power in enumerate(exponents(monomial))
                    if power
                )
                total = outward.add(total, reduce(outward.multiply, powers, outward.number(c)))
            return total

        if isinstance(x, Ratio):
            return outward.divide(value(x.top), value(x.bottom))
        return outward.number(x)


class Element:
    """A real number in a tower: `parts` holds the multiple of each product of roots."""

    __slots__ = ("parts", "tower")

    def __init__(self, tower: Tower, parts: dict[int, Scalar]) -> None:
        self.tower = tower
        self.parts = {roots: c for roots, c in parts.items() if c}

    @property
    def roots(self) -> int:
        return reduce(int.__or__, self.parts, 0)

    @property
    def rational(self) -> mpq | None:
        value = self.parts.get(0, ZERO)
        return None if isinstance(value, Ratio) or any(self.parts) else value

    def split(self, index: int) -> tuple[Element, Element]:
        """(p, q) with self = p + q·g, where g is the root with that index."""
        bit = 1 << index
        without = {roots: c for roots, c in self.parts.items() if not roots & bit}
        multiple = {roots ^ bit: c for roots, c in self.parts.items() if roots & bit}
        return Element(self.tower, without), Element(self.tower, multiple)

    def sign(self) -> int:
        if (rational := self.rational) is not None:
            return gmpy2.sign(rational)
        for bits, value in self._narrowing(_FIRST_BITS):
            if value.total and value.sign is not None:
                return value.sign
            if bits >= _SUSPICIOUS_BITS and self.tower.constant_count:
                break
        return self.tower.prove_sign(self)

    def interval(self, bits: int) -> Interval:
        """An enclosure with dyadic ends, at most 2^−bits wide."""
        values = (value for _, value in self._narrowing(bits + _FIRST_BITS))
        return next(value for value in values if value.is_within(bits + 1)).interval(bits + 2)

    def _narrowing(self, bits: int) -> Iterator[tuple[int, Enclosure]]:
        while True:
            yield bits, self.tower.enclose(self, Outward(bits))
            bits *= 2

    def _same_kind(self, other: Operand) -> Element:
        return other if isinstance(other, Element) else self.tower.number(other)

    def __add__(self, other: Operand) -> Element:
        parts = dict(self.parts)
        for roots, c in self._same_kind(other).parts.items():
            parts[roots] = parts[roots] + c if roots in parts else c
        return Element(self.tower, parts)

    def __neg__(self) -> Element:
        return Element(self.tower, {roots: -c for roots, c in self.parts.items()})

    def __abs__(self) -> Element:
        return self * self.sign()

    def __sub__(self, other: Operand) -> Element:
        return self + -self._same_kind(other)

    def __rsub__(self, other: int) -> Element:
        return -self + other

    def __mul__(self, other: Operand) -> Element:
        other, tower = self._same_kind(other), self.tower
        if shared := tower.nested and self.roots & other.roots & tower.nested:
            index = shared.bit_length() - 1
            (p, q), (s, t) = self.split(index), other.split(index)
            return p * s + q * t * tower.radicands[index] + (p * t + q * s) * tower.root(index)
        parts: dict[int, Scalar] = {}
        for left, a in self.parts.items():
            limits.check_time()
            for right, b in other.parts.items():
                c = a * b * tower.radicand_product(left & right) if left & right else a * b
                roots = left ^ right
                parts[roots] = parts[roots] + c if roots in parts else c
        if tower.odd_roots.rules:
            parts = {roots: tower.odd_roots.reduced(c) for roots, c in parts.items()}
        return Element(tower, parts)

    def __radd__(self, other: int) -> Element:
        return self + other

    def __rmul__(self, other: int) -> Element:
        return self * other

    def __truediv__(self, other: Operand) -> Element:
        return self * self._same_kind(other).reciprocal()

    def __rtruediv__(self, other: int) -> Element:
        return self.reciprocal() * other

    def reciprocal(self) -> Element:
        """1/(p + q·g) = (p − q·g)/(p² − q²g²) takes one root after another out of the bottom."""
        if not self.parts:
            raise UndefinedError("arithmetic.division_by_zero")
        if not self.roots:
            if not self.sign():  # by a relation between constants, which the tower does not know
                raise UndecidedError("reals.sign_undecided")
            return self.tower.number(self.tower.odd_roots.reduced(1 / self.parts[0]))
        index = self.roots.bit_length() - 1
        (p, q), g, square = self.split(index), self.tower.root(index), self.tower.radicands[index]
        if not p.parts:
            return g / (q * square)
        if self.tower.constant_count and not (p - q * g).sign():
            return 1 / (2 * p)
        return (p - q * g) / (p * p - q * q * square)


Operand: TypeAlias = Element | Rational | Ratio
