"""Gathers equal factors and like terms. The result equals the term wherever that is defined."""

from gmpy2 import mpq

from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.formula.build import negated, power_term, product_term, rational_term, sum_term
from exactschool.formula.tree import (
    Call,
    Constant,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
)
from exactschool.limits import check_time

_ZERO = Numeral(ZERO)


def times(*factors: Term) -> Term:
    """The product, with its numbers in front and equal factors gathered."""
    coefficient, powers = monomial(Product(factors))
    return monomial_term(coefficient, powers)


def plus(*terms: Term) -> Term:
    """The sum, with like terms gathered."""
    like: dict[frozenset[tuple[Term, mpq]], tuple[mpq, dict[Term, mpq]]] = {}
    waiting = [(ONE, term) for term in reversed(terms)]
    while waiting:
        scale, term = waiting.pop()
        coefficient, powers = monomial(term)
        match list(powers.items()):
            case [(Sum(parts), n)] if n == 1:
                waiting += [(scale * coefficient, part) for part in reversed(parts)]
            case pairs:
                before, powers = like.get(frozenset(pairs), (ZERO, powers))
                like[frozenset(pairs)] = (before + scale * coefficient, powers)
    return sum_term(monomial_term(*parts) for parts in like.values())


def monomial(term: Term) -> tuple[mpq, dict[Term, mpq]]:
    """A rational coefficient, and the exponent of each other factor."""
    coefficient, powers = ONE, dict[Term, mpq]()
    waiting = [(term, 1)]
    while waiting:
        check_time()
        factor, n = waiting.pop()
        match factor:
            case Numeral(value) if value or n > 0:
                coefficient *= value**n
            case Negation(inner):
                coefficient *= -1 if n % 2 else 1
                waiting.append((inner, n))
            case Product(parts):
                waiting += [(part, n) for part in reversed(parts)]
            case Quotient(top, bottom):
                waiting += [(bottom, -n), (top, n)]
            case Power(base, Numeral(value)) if value.denominator == 1 and _is_small(value * n):
                waiting.append((base, n * int(value)))
            case _:
                powers[factor] = powers.get(factor, ZERO) + n
    return coefficient, {base: n for base, n in powers.items() if n}


def _is_small(exponent: mpq) -> bool:
    return 0 < abs(exponent) <= 100


def monomial_term(coefficient: mpq, powers: dict[Term, mpq]) -> Term:
    """The inverse of `monomial`; negative powers stand below the bar."""
    if not coefficient:
        return _ZERO
    ordered = sorted(powers.items(), key=lambda power: _rank(power[0]))
    top = [power_term(base, n) for base, n in ordered if n > 0]
    bottom = [power_term(base, -n) for base, n in ordered if n < 0]
    term = product_term([rational_term(abs(coefficient.numerator)), *top])
    if bottom or coefficient.denominator != 1:
        term = Quotient(term, product_term([rational_term(coefficient.denominator), *bottom]))
    return negated(term) if coefficient < 0 else term


def _rank(factor: Term) -> int:
    """The customary order, as in πx(x + 1) sin x."""
    if isinstance(factor, Constant):
        return 0
    return 1 if isinstance(factor, Variable) else 3 if isinstance(factor, Call) else 2
