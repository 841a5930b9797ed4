"""Writes a number of a tower as a person would: over one bar, with few and small roots."""

from typing import NamedTuple

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic.integers import split_power
from exactschool.arithmetic.rational import ONE
from exactschool.arithmetic.tower import ratio
from exactschool.arithmetic.tower.denesting import split_square
from exactschool.arithmetic.tower.element import Element, Tower
from exactschool.arithmetic.tower.multivariate import UNIT, Sparse, exponents
from exactschool.arithmetic.tower.ratio import Scalar
from exactschool.formula.build import (
    negated,
    power_term,
    product_term,
    rational_term,
    root_term,
    scaled_term,
    sum_term,
)
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import Negation, Quotient, Term

_SHORT = 40  # characters of a single root that is not worth writing as a product
_MANY_MONOMIALS = 30  # past this, a single root would be the longer form, and slow to find


class _Piece(NamedTuple):
    multiple: Scalar
    factors: tuple[Term, ...] = ()


class Writer:
    """`constants` are the tower's symbols, and `named_roots` those of its roots such as sin 20°."""

    def __init__(self, tower: Tower, constants: list[Term], named_roots: dict[int, Term]) -> None:
        self._tower = tower
        self._constants = constants
        self._named_roots = named_roots
        self._written_roots: dict[Element, _Piece] = {}

    def term(self, x: Element) -> Term:
        return self._over_one_bar(self._pieces(x))

    def _pieces(self, x: Element) -> list[_Piece]:
        nested = x.roots & self._tower.nested
        if not nested:
            return [_Piece(c, _roots(n, 1)) for n, c in self._plain_roots(x)]
        index = nested.bit_length() - 1
        p, q = x.split(index)
        if (name := self._named_roots.get(index)) is not None:
            rest = [_Piece(c, (*factors, name)) for c, factors in self._pieces(q)]
        else:
            rest = self._multiple_of_root(q, self._tower.radicands[index])
        return self._pieces(p) + rest

    def _plain_roots(self, x: Element) -> list[tuple[mpz, Scalar]]:
        """Each (n, c) of x = Σ c·√n, by rising n."""
        found = []
        for roots, c in x.parts.items():
            n = mpz(1)
            for index in range(roots.bit_length()):
                radicand = self._tower.radicand_product(roots & (1 << index)).numerator
                shared = gmpy2.gcd(n, radicand)
                n, c = n * radicand // shared**2, c * mpq(shared)
            found.append((n, c))
        return sorted(found, key=lambda part: part[0])

    def _multiple_of_root(self, q: Element, radicand: Element) -> list[_Piece]:
        """q·√r as one root ±√(q²r), unless that denests, or the product is much shorter."""
        if not (sign := q.sign()):
            return []
        if self._constants and _monomials(q) + _monomials(radicand) > _MANY_MONOMIALS:
            return [self._product(q, radicand)]
        square = q * q * radicand
        if denested := self._fourth_roots(square, sign):
            return denested
        single = self._root(square, sign)
        if q.rational is not None or (not self._constants and self._length(single) <= _SHORT):
            return [single]
        product, handicap = self._product(q, radicand), ONE if self._constants else mpq(3, 2)
        return [product if self._length(product) * handicap < self._length(single) else single]

    def _product(self, q: Element, radicand: Element) -> _Piece:
        if radicand not in self._written_roots:
            self._written_roots[radicand] = self._root(radicand, 1)
        outside, root = self._written_roots[radicand]
        pieces = self._pieces(q)
        common = ratio.common_factor([piece.multiple for piece in pieces])
        rest = self._divided(pieces, common)
        if isinstance(rest, Negation):
            common, rest = -common, rest.operand
        return _Piece(outside * common, (rest, *root))

    def _root(self, square: Element, sign: int) -> _Piece:
        pieces = self._pieces(square)
        outside = ratio.square_factor(ratio.common_factor([piece.multiple for piece in pieces]))
        sign *= self._tower.number(outside).sign()
        return _Piece(outside * mpq(sign), (root_term(self._divided(pieces, outside * outside)),))

    def _divided(self, pieces: list[_Piece], divisor: Scalar) -> Term:
        return self._over_one_bar([_Piece(c * (1 / divisor), factors) for c, factors in pieces])

    def _fourth_roots(self, square: Element, sign: int) -> list[_Piece]:
        """As √(4 + 3√2) = ∜2 + ∜8, which works where the radicand is s²·n·√m."""
        tower = self._tower
        if square.roots & tower.nested or ratio.Ratio in map(type, square.parts.values()):
            return []
        for roots in filter(None, square.parts):
            found = split_square(square * Element(tower, {roots: ONE}), square.roots.bit_length())
            if found and not found[0].roots & tower.nested:
                parts = self._plain_roots(abs(found[0]) * sign)
                m = tower.radicand_product(roots)
                return [self._fourth_root(c, (found[1] * k) ** 2 / m) for k, c in parts]
        return []

    def _fourth_root(self, multiple: Scalar, radicand: mpq) -> _Piece:
        """A large factor may cancel only once the multiple is taken under the root."""
        choices = [(multiple, radicand)]
        if isinstance(multiple, mpq):
            choices.append((mpq(gmpy2.sign(multiple)), multiple**4 * radicand))
        pieces = []
        for c, r in choices:
            (top, above), (bottom, below) = (
                split_power(n, 4) for n in (r.numerator, r.denominator)
            )
            more, inside = split_power(above * below**3, 4)
            pieces.append(_Piece(c * mpq(top * more, bottom * below), _roots(inside, 2)))
        return min(pieces, key=self._length)

    def _length(self, piece: _Piece) -> int:
        return len(plain_text(self._over_one_bar([piece])))

    def _over_one_bar(self, pieces: list[_Piece]) -> Term:
        bottom = ratio.common_denominator(piece.multiple for piece in pieces)
        multiplier = ratio.cancelled(bottom, UNIT)
        parts: list[Term] = []
        for multiple, factors in pieces:
            above, below = ratio.top_and_bottom(multiple * multiplier)
            summands = self._summands(above, factors)
            parts += summands if below == UNIT else [self._quotient(summands, below)]
        return self._quotient(parts, bottom)

    def _quotient(self, parts: list[Term], bottom: Sparse) -> Term:
        if bottom == UNIT:
            return _sum(parts)
        if all(isinstance(part, Negation) for part in parts):
            return Negation(self._quotient([negated(part) for part in parts], bottom))
        return Quotient(_sum(parts), _sum(self._summands(bottom, ())))

    def _summands(self, p: Sparse, factors: tuple[Term, ...]) -> list[Term]:
        def powers(monomial: int) -> list[Term]:
            return list(map(power_term, self._constants, exponents(monomial)))

        return [
            scaled_term(c, product_term([*powers(monomial), *factors]))
            for monomial, c in sorted(p.items(), reverse=True)
        ]


def _monomials(x: Element) -> int:
    return sum(len(p) for c in x.parts.values() for p in ratio.top_and_bottom(c))


def _roots(n: mpz, depth: int) -> tuple[Term, ...]:
    root = root_term(rational_term(n))
    return () if n == 1 else (root,) if depth == 1 else (root_term(root),)


def _sum(parts: list[Term]) -> Term:
    """√5 − 1 rather than −1 + √5."""
    turned = len(parts) == 2 and [isinstance(part, Negation) for part in parts] == [True, False]
    return sum_term(parts[::-1] if turned else parts)
