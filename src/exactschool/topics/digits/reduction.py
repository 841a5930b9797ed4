"""Brings the argument of exp, sin, cos or ln to where the function's series converges quickly."""

from gmpy2 import mpz

from exactschool.analysis.values.folding import folded
from exactschool.formula.build import product_term, rational_term, scaled_term, sum_term
from exactschool.formula.tree import (
    Call,
    Constant,
    Numeral,
    Power,
    Quotient,
    Term,
)
from exactschool.log.digits import SeriesName


def reduced(name: SeriesName, u: Term, k: mpz) -> Term:
    """f(u) by e^u = (e^(u/k))ᵏ, ln u = ln(u/2ᵏ) + k·ln 2, or the period 2π. k must not be 0."""
    if name == "exp":
        return Power(Call(name, _tidy(Quotient(u, rational_term(k)))), rational_term(k))
    if name == "ln":
        scale = Power(rational_term(2), rational_term(abs(k)))
        inner = _tidy(Quotient(u, scale) if k > 0 else product_term([scale, u]))
        return sum_term([Call(name, inner), scaled_term(k, Call(name, rational_term(2)))])
    return Call(name, sum_term([u, scaled_term(-2 * k, Constant("pi"))]))


def _tidy(term: Term) -> Term:
    value = folded(term)
    return rational_term(value.value) if isinstance(value, Numeral) else term
