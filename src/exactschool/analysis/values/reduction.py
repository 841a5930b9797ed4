"""Brings the argument of exp, sin, cos or ln to where the function's series converges quickly."""

from gmpy2 import mpz

from exactschool.analysis.values.folding import folded
from exactschool.arithmetic.reals.series import SeriesName
from exactschool.formula.build import product_term, rational_term, scaled_term, sum_term
from exactschool.formula.tree import (
    Call,
    Constant,
    Numeral,
    Power,
    Quotient,
    Sum,
    Term,
    map_children,
)

_NAMES: dict[str, SeriesName] = {"exp": "exp", "sin": "sin", "cos": "cos", "ln": "ln"}


def as_series(term: Term) -> tuple[SeriesName, Term] | None:
    """The function and its argument, if the term is one of those with a series."""
    match term:
        case Constant("e"):
            return "exp", rational_term(1)
        case Power(Constant("e"), exponent):
            return "exp", exponent
        case Call(function, argument) if function in _NAMES:
            return _NAMES[function], argument
    return None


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


def replaced(term: Term, part: Term, equal: Term) -> Term:
    if term == part:
        return equal
    term = map_children(term, lambda child: replaced(child, part, equal))
    return sum_term(term.terms) if isinstance(term, Sum) else term
