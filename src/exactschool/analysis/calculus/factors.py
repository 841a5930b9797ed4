"""Reduces f(x) = 0 to simpler equations, as one does by hand.

Every zero of f is a zero of one of its factors; a zero of a factor is one of f if f is defined
there.
"""

from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import mpq

from exactschool.analysis.calculus.denominators import on_one_denominator, with_common_factor
from exactschool.analysis.calculus.domain import minus_one, rational_exponent
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.gather import monomial, plus
from exactschool.analysis.expand import NotPolynomialError, polynomial_of
from exactschool.analysis.values.constant import sign
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    subterms,
    variables,
)
from exactschool.limits import check_time

ZERO_AT_ZERO = ("sqrt", "abs", "degrees", "asin", "atan", "sinh", "tanh", "asinh", "atanh")
ZERO_AT_ONE = ("ln", "acos", "acosh")


class ProductForm(NamedTuple):
    """`form` is f as a product or fraction; `reasons` names what led from it to the factors."""

    form: Term
    factors: tuple[Term, ...]
    reasons: tuple[str, ...]


def factoring(term: Term, region: Interval) -> ProductForm:
    """Denominators are cleared where they may vanish in the region, and in rational terms."""
    form = _product_form(term, region)
    found = list(_factors(form, region))
    distinct: dict[object, Term] = {}
    for factor in found:
        if not isinstance(factor, str):
            distinct.setdefault(up_to_a_number(factor), factor)
    reasons = dict.fromkeys(reason for reason in found if isinstance(reason, str))
    return ProductForm(form, tuple(distinct.values()), tuple(reasons))


def polynomial_or_none(term: Term) -> Polynomial | None:
    """The term multiplied out, if it is a polynomial over the rationals other than 0."""
    for part in subterms(term):  # the limit on the degree is not for these
        if isinstance(part, Call | Logarithm) and variables(part):
            return None
        if isinstance(part, Power) and variables(part.exponent):
            return None
    try:
        return polynomial_of(term) or None
    except NotPolynomialError:
        return None


def up_to_a_number(term: Term) -> object:
    """A key that a term shares with its rational multiples, in whatever order they are written."""
    gathered = plus(term)
    parts = [monomial(part) for part in (gathered.terms if isinstance(gathered, Sum) else [term])]
    scale = max(abs(coefficient) for coefficient, _ in parts) or ONE
    return frozenset(
        frozenset((side * c / scale, frozenset(powers.items())) for c, powers in parts)
        for side in (1, -1)
    )


def _product_form(term: Term, region: Interval) -> Term:
    if not isinstance(term, Sum) or polynomial_or_none(term) is not None:
        return term
    if _is_rational(term) or not Function(term).is_continuous_on(region):
        return on_one_denominator(term)
    if any(n < 0 and variables(u) for part in term.terms for u, n in monomial(part)[1].items()):
        return term
    return with_common_factor(list(term.terms)) or term


def _is_rational(term: Term) -> bool:
    return not any(
        isinstance(part, Call | Logarithm)
        or (isinstance(part, Power) and not _is_whole(rational_exponent(part.exponent)))
        for part in subterms(term)
    )


def _is_whole(n: mpq | None) -> bool:
    return n is not None and n.denominator == 1


def _factors(term: Term, region: Interval) -> Iterator[Term | str]:
    """The factors, mixed with the names of the reasons."""
    check_time()
    if not variables(term):
        yield from [] if sign(term) else [Numeral(ZERO)]
        return
    reason, inner = _reduction(term, region)
    if inner is None:
        yield term
        return
    yield from [reason] if reason else []
    for part in inner:
        yield from _factors(part, region)


def _reduction(term: Term, region: Interval) -> tuple[str, list[Term] | None]:
    """Why the term is 0 only where one of some simpler terms is, and those terms."""
    match term:
        case Negation(u):
            return "", [u]
        case Product(parts):
            return "product", list(parts)
        case Quotient(top, _):
            return "fraction", [top]
        case Power(_, exponent) if variables(exponent):
            return "exponential", []
        case Power(base, exponent):
            return ("power", [base]) if sign(exponent) > 0 else ("reciprocal", [])
        case Call("exp", _):
            return "exponential", []
        case Call("cosh", _):
            return "cosh", []
        case Call("tan", u):
            return "tan", [Call("sin", u)]
        case Call(function, u) if function in ZERO_AT_ZERO:
            return function, [u]
        case Call(function, u) if function in ZERO_AT_ONE:
            return function, [plus(minus_one(u))]
        case Logarithm(_, u):
            return "ln", [plus(minus_one(u))]
        case Sum() if (form := _product_form(term, region)) != term:
            return "", [form]
    return "", None
