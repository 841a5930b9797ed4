"""Closed forms in simplified radicals: 2√2 and not √8, √3 + √2 and not √(5 + 2√6)."""

from __future__ import annotations

from dataclasses import dataclass

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic.integers import small_factors, split_power
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.formula.build import negated, rational_term, root_term, scaled_term, sum_term
from exactschool.formula.tree import Negation, Quotient, Sum, Term


@dataclass(frozen=True, slots=True)
class Surd:
    """rational + multiple·√radicand. The multiple is 0 exactly if the number is rational."""

    rational: mpq
    multiple: mpq = ZERO
    radicand: mpz = ONE.numerator

    @staticmethod
    def square_root(square: mpq) -> Surd:
        if not square:
            return Surd(ZERO)
        top, above = split_power(square.numerator)
        bottom, below = split_power(square.denominator)
        multiple = mpq(top, bottom * below)
        return Surd(multiple) if above * below == 1 else Surd(ZERO, multiple, above * below)

    def sign(self) -> int:
        rational_wins = self.rational**2 > self.multiple**2 * self.radicand
        return gmpy2.sign(self.rational if rational_wins else self.multiple)

    def scaled(self, factor: mpq, plus: mpq = ZERO) -> Surd:
        return Surd(self.rational * factor + plus, self.multiple * factor, self.radicand)

    def term(self) -> Term:
        return _over_one_bar([(self.rational, mpz(1)), (self.multiple, self.radicand)])


def quadratic_roots(p: Polynomial) -> list[Surd]:
    """The distinct real roots of a polynomial of degree 1 or 2, ascending."""
    if p.degree == 1:
        return [Surd(-p.coefficient(0) / p.leading)]
    c, b, a = p.primitive().coefficients
    discriminant = b * b - 4 * a * c
    signs = (-1, 1) if discriminant > 0 else (1,) if discriminant == 0 else ()
    root = Surd.square_root(max(discriminant, ZERO))
    return [root.scaled(sign / (2 * a), plus=-b / (2 * a)) for sign in signs]


def real_nth_roots(value: Surd, n: int) -> list[Term]:
    """The real x with xⁿ = value, ascending."""
    sign = value.sign()
    if sign == 0 or n == 1:
        return [value.term()]
    if n % 2:
        root = _positive_root(value.scaled(mpq(sign)), n)
        return [root if sign > 0 else opposite(root)]
    return [opposite(root := _positive_root(value, n)), root] if sign > 0 else []


def opposite(term: Term) -> Term:
    """The negative of a closed form, with a sum turned round rather than bracketed."""
    if isinstance(term, Sum):
        flipped = [negated(part) for part in term.terms]
        return sum_term(sorted(flipped, key=lambda part: isinstance(part, Negation)))
    return negated(term)


def _over_one_bar(parts: list[tuple[mpq, mpz]]) -> Term:
    """The sum of each multiple·√radicand, over a common denominator."""
    parts = [part for part in parts if part[0]]
    common = gmpy2.lcm(*[multiple.denominator for multiple, _ in parts]) if len(parts) > 1 else 1
    top = sum_term(
        rational_term(multiple * common)
        if radicand == 1
        else scaled_term(multiple * common, root_term(rational_term(radicand)))
        for multiple, radicand in parts
    )
    return top if common == 1 else Quotient(top, rational_term(common))


def _positive_root(value: Surd, n: int) -> Term:
    if n == 1:
        return value.term()
    if not value.multiple:
        return _rational_root(value.rational, n)
    if not value.rational:
        return _rational_root(value.multiple**2 * value.radicand, 2 * n)
    norm = Surd.square_root(max(value.rational**2 - value.multiple**2 * value.radicand, ZERO))
    if n % 2 or norm.multiple or not norm.rational:
        return root_term(value.term(), n)
    # √(a ± b√d) = √((a + m)/2) ± √((a − m)/2), where m² = a² − b²d
    larger = Surd.square_root((value.rational + norm.rational) / 2)
    smaller = Surd.square_root((value.rational - norm.rational) / 2)
    smaller = smaller.scaled(mpq(gmpy2.sign(value.multiple)))
    if not (larger.multiple and smaller.multiple):
        surd, plain = (larger, smaller) if larger.multiple else (smaller, larger)
        return _positive_root(surd.scaled(ONE, plus=plain.rational), n // 2)
    denested = _over_one_bar([(part.multiple, part.radicand) for part in (larger, smaller)])
    return denested if n == 2 else root_term(value.term(), n)


def _rational_root(value: mpq, n: int) -> Term:
    for prime in map(int, small_factors(mpz(n))[0]):
        top, top_exact = gmpy2.iroot(value.numerator, prime)
        bottom, bottom_exact = gmpy2.iroot(value.denominator, prime)
        if top_exact and bottom_exact:
            return _positive_root(Surd(mpq(top, bottom)), n // prime)
    if n == 2:
        return Surd.square_root(value).term()
    top, above = split_power(value.numerator, n)
    bottom, below = split_power(value.denominator, n)
    return scaled_term(mpq(top, bottom), root_term(rational_term(mpq(above, below)), n))
