"""A term as the product that it is written as, with its brackets closed."""

from functools import reduce

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.arithmetic.rational import ONE
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Negation, Power, Product, Quotient, Sum, Term, variables
from exactschool.topics.derivative.products import Factorizer, Factors


def written_factors(term: Term, writer: Factorizer) -> Factors:
    """As `Factorizer.factors`, but each sum stays as it is."""
    if not variables(term):
        return writer.factors(term)
    match term:
        case Sum():
            return writer.of({term: ONE})
        case Negation(inner):
            return writer.factors(rational_term(-1)) * written_factors(inner, writer)
        case Product(parts):
            return reduce(Factors.__mul__, [written_factors(part, writer) for part in parts])
        case Quotient(top, bottom):
            below = writer.raised(written_factors(bottom, writer), -1)
            return written_factors(top, writer) * below
        case Power(base, exponent) if (n := fixed_exponent(exponent)) and n.denominator == 1:
            return writer.raised(written_factors(base, writer), int(n))
    return writer.factors(term)


def fixed_exponent(exponent: Term) -> mpq | None:
    """Its value, if it is a rational constant."""
    return None if variables(exponent) else rational_exponent(exponent)
