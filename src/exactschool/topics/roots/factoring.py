"""Factors a polynomial in standard form. Each method returns its step, or None."""

from __future__ import annotations

import math
from collections.abc import Iterable

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import ONE
from exactschool.formula.build import (
    negated,
    polynomial_term,
    product_term,
    rational_term,
    sum_term,
)
from exactschool.formula.tree import Power, Product, Sum, Term
from exactschool.log.roots import Factor
from exactschool.topics.roots import rules

Powers = Iterable[tuple[Polynomial, int]]

_MOST_GROUPED_TERMS = 9


def as_product(p: Polynomial, powers: Powers) -> tuple[Polynomial, mpq, tuple[Factor, ...]]:
    """The first three fields of a factorisation of p. Constants and equal factors are gathered."""
    gathered: dict[Polynomial, int] = {}
    for q, power in powers:
        if q.degree > 0 and power > 0:
            gathered[q] = gathered.get(q, 0) + power
    factors = [
        Factor(q, power, -q.coefficient(0) / q.leading if q.degree == 1 else None)
        for q, power in gathered.items()
    ]
    constant = p.leading / math.prod(q.leading**power for q, power in gathered.items())
    return p, constant, tuple(factors)


def power_of(base: Polynomial, exponent: int) -> Term:
    """baseⁿ, not multiplied out."""
    term = polynomial_term(base)
    return term if exponent == 1 else Power(term, rational_term(exponent))


def take_out(p: Polynomial) -> rules.TakeOut | None:
    """A number and a power of x, so that coprime whole coefficients and a constant term remain."""
    if p.coefficient(0) and p.primitive() == p:
        return None
    power = p.terms()[0][0]
    rest = Polynomial(p.coefficients[power:]).primitive()
    common = Polynomial.monomial(p.leading / rest.leading, power)
    return rules.TakeOut(*as_product(p, [(X, power), (rest, 1)]), (), common)


def binomial_formula(p: Polynomial) -> rules.Binomial | None:
    """For coprime whole coefficients, of which the leading one is positive."""
    if len(p.terms()) == 2:
        return _difference_of_squares(p) or _two_cubes(p)
    return _power_of_a_binomial(p)


def _root_of_term(coefficient: mpq, power: int, index: int) -> Polynomial | None:
    """The monomial whose power with this index is |coefficient|·x^power."""
    root, is_exact = gmpy2.iroot(abs(coefficient.numerator), index)
    if not is_exact or power % index:
        return None
    return Polynomial.monomial(root, power // index)


def _roots_of_ends(p: Polynomial, index: int) -> tuple[Polynomial, Polynomial] | None:
    a, b = _root_of_term(p.leading, p.degree, index), _root_of_term(p.coefficient(0), 0, index)
    return None if a is None or b is None else (a, b)


def _difference_of_squares(p: Polynomial) -> rules.Binomial | None:
    ends = _roots_of_ends(p, 2)
    if ends is None or p.coefficient(0) > 0:
        return None
    a, b = ends
    lines = () if a == X else (Sum((power_of(a, 2), negated(power_of(b, 2)))),)
    return rules.Binomial(*as_product(p, [(a - b, 1), (a + b, 1)]), lines, "squares", a, b)


def _two_cubes(p: Polynomial) -> rules.Binomial | None:
    ends = _roots_of_ends(p, 3)
    if ends is None:
        return None
    a, b = ends
    if p.coefficient(0) > 0:
        line, factors = Sum((power_of(a, 3), power_of(b, 3))), (a + b, a * a - a * b + b * b)
    else:
        line = Sum((power_of(a, 3), negated(power_of(b, 3))))
        factors = (a - b, a * a + a * b + b * b)
    formula: rules.BinomialFormula = (
        "sum_of_cubes" if p.coefficient(0) > 0 else "difference_of_cubes"
    )
    return rules.Binomial(
        *as_product(p, [(factor, 1) for factor in factors]), (line,), formula, a, b
    )


def _power_of_a_binomial(p: Polynomial) -> rules.Binomial | None:
    """(a ± b)ⁿ has n + 1 terms."""
    n = len(p.terms()) - 1
    ends = _roots_of_ends(p, n) if n > 1 else None
    if ends is None:
        return None
    a, b = ends
    sign = 1 if p.terms()[-2][1] > 0 else -1
    if p.terms()[-2][1] != sign * n * a.leading ** (n - 1) * b.leading or (a + sign * b) ** n != p:
        return None
    product = as_product(p, [(a + sign * b, n)])
    if n > 3:
        return rules.Binomial(*product, (), "power", a, sign * b)
    addends: list[Term] = [power_of(a, n)]
    for k in range(1, n + 1):
        addend = power_of(b, n)
        if k < n:
            addend = Product((rational_term(n), *_factors_of(power_of(a, n - k)), power_of(b, k)))
        addends.append(addend if sign**k > 0 else negated(addend))
    formula: rules.BinomialFormula = "sum_squared" if sign > 0 else "difference_squared"
    if n == 3:
        formula = "sum_cubed" if sign > 0 else "difference_cubed"
    return rules.Binomial(*product, (Sum(tuple(addends)),), formula, a, b)


def _factors_of(term: Term) -> tuple[Term, ...]:
    return term.factors if isinstance(term, Product) else (term,)


def added_square(p: Polynomial) -> rules.Binomial | None:
    """x⁴ + 4 = x⁴ + 4x² + 4 − 4x², which is a difference of squares."""
    ends = _roots_of_ends(p, 2)
    if ends is None or p.degree % 4 or p.coefficient(0) < 0:
        return None
    for a in (ends[0] + ends[1], ends[0] - ends[1]):
        added = a * a - p
        if len(added.terms()) != 1 or added.leading < 0:
            continue
        if b := _root_of_term(added.leading, added.degree, 2):
            lines = (
                sum_term([polynomial_term(a * a), negated(polynomial_term(added))]),
                Sum((power_of(a, 2), negated(power_of(b, 2)))),
            )
            return rules.Binomial(
                *as_product(p, [(a - b, 1), (a + b, 1)]), lines, "added_square", a, b
            )
    return None


def two_numbers(p: Polynomial) -> rules.TwoNumbers | None:
    """For ax² + bx + c in coprime whole numbers, with a > 0: two with the sum b and product ac."""
    if p.degree != 2:
        return None
    c, b, a = p.coefficients
    discriminant = (b * b - 4 * a * c).numerator
    if not gmpy2.is_square(discriminant):
        return None
    m, n = (b - gmpy2.isqrt(discriminant)) / 2, (b + gmpy2.isqrt(discriminant)) / 2
    lines: tuple[Term, ...] = ()
    if a != 1:
        groups = [Polynomial([0, n, a]), Polynomial([c, m])]
        lines = (sum_term([polynomial_term(group) for group in groups]), _grouped(groups))
    factors = [((a * X + m).primitive(), 1), ((a * X + n).primitive(), 1)]
    return rules.TwoNumbers(*as_product(p, factors), lines, (m, n), a * c, -b / a)


def grouping(p: Polynomial) -> rules.Grouping | None:
    """Neighbouring terms, in twos or threes, that leave the same bracket."""
    if len(p.terms()) > _MOST_GROUPED_TERMS:
        return None
    terms = [Polynomial.monomial(c, power) for power, c in reversed(p.terms())]
    for size in (2, 3):
        if len(terms) % size or len(terms) == size:
            continue
        groups = [sum(terms[i : i + size], Polynomial()) for i in range(0, len(terms), size)]
        brackets = {_bracket_of(group) for group in groups}
        if len(brackets) == 1:
            (bracket,) = brackets
            factors = [(bracket, 1), (p // bracket, 1)]
            return rules.Grouping(*as_product(p, factors), (_grouped(groups),))
    return None


def _bracket_of(group: Polynomial) -> Polynomial:
    return Polynomial(group.coefficients[group.terms()[0][0] :]).primitive()


def _grouped(groups: list[Polynomial]) -> Term:
    """Each group with its common factor taken out: x²(x + 3) − 4(x + 3)."""
    addends = []
    for group in groups:
        bracket = _bracket_of(group)
        outside = group // bracket
        size = outside if outside.leading > 0 else -outside
        addend = product_term([polynomial_term(size), polynomial_term(bracket)])
        if outside == Polynomial([ONE]):
            addend = Product((rational_term(1), addend))  # so that the bracket is kept
        addends.append(addend if outside.leading > 0 else negated(addend))
    return Sum(tuple(addends))


def power_step(p: Polynomial) -> int:
    """The greatest n such that p is a polynomial in xⁿ."""
    return math.gcd(*[power for power, _ in p.terms()])
