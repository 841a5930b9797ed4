"""Rewrites a sum as a product or a fraction, which equals it wherever it is defined."""

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import guards, rational_exponent
from exactschool.analysis.calculus.gather import monomial, monomial_term, plus, times
from exactschool.arithmetic.rational import ONE
from exactschool.formula.build import power_term
from exactschool.formula.tree import (
    Call,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    map_children,
    variables,
)


def on_one_denominator(term: Term) -> Term:
    """Sums are put on a common denominator, with their common factors taken out."""
    match term:
        case Call("tan", u) if variables(u):
            return Quotient(Call("sin", u), Call("cos", u))
        case Power(base, exponent) if variables(base) and not variables(exponent):
            n = rational_exponent(exponent)
            if n is not None and n.denominator == 1:
                base = on_one_denominator(base)
            if n is not None and n < 0:
                return Quotient(Numeral(ONE), power_term(base, -n))
            return Power(base, exponent)
        case Sum(parts) if variables(term):
            cleared = [on_one_denominator(part) for part in parts]
            gathered = plus(*cleared)
            has_fewer_gaps = len(guards(gathered)) < len(guards(term))
            return with_common_factor(cleared) or (gathered if has_fewer_gaps else term)
        case Negation() | Product() | Quotient():
            return map_children(term, on_one_denominator)
    return term


def with_common_factor(parts: list[Term]) -> Term | None:
    """The sum as a product, if its parts share a factor or have denominators."""
    exponents: dict[Term, list[mpq]] = {}
    for part in parts:
        for base, n in monomial(part)[1].items():
            exponents.setdefault(base, []).append(n)
    common = {
        base: min(found)
        for base, found in exponents.items()
        if (min(found) < 0 or len(found) == len(parts)) and variables(base)
    }
    if not common:
        return None
    inverse = monomial_term(ONE, {base: -n for base, n in common.items()})
    rest = plus(*[times(part, inverse) for part in parts])
    return times(rest, monomial_term(ONE, common))
