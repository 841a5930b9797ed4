"""What a calculator with 64-bit binary floats makes of a constant term. It decides nothing."""

from functools import reduce

import gmpy2
from gmpy2 import mpfr, mpq

from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
)

_DOUBLE_BITS = 53


def float_value(term: Term) -> mpq | None:
    """Each operation is rounded to nearest, from left to right. None for ∞ or "not a number"."""
    value = _rounded(term, gmpy2.ieee(64))
    return mpq(value) if gmpy2.is_finite(value) else None


def _rounded(term: Term, double: gmpy2.context) -> mpfr:
    def of(part: Term) -> mpfr:
        return _rounded(part, double)

    def number(value: int | mpq) -> mpfr:
        return double.plus(mpfr(value, _DOUBLE_BITS, context=double))

    match term:
        case Numeral(value):
            return number(value)
        case Constant(name):
            return double.const_pi() if name == "pi" else double.exp(number(1))
        case Negation(inner):
            return double.minus(of(inner))
        case Sum(parts) | Product(parts):
            return reduce(double.add if isinstance(term, Sum) else double.mul, map(of, parts))
        case Quotient(top, bottom):
            return double.div(of(top), of(bottom))
        case Logarithm(base, inner):
            return double.div(double.log(of(inner)), double.log(of(base)))
        case Power(Constant("e"), exponent):
            return double.exp(of(exponent))
        case Power(base, exponent):
            x, n = of(base), rational_exponent(exponent)
            if x < 0 and n is not None and n.denominator % 2:
                size = double.pow(double.minus(x), of(exponent))
                return double.minus(size) if n.numerator % 2 else size
            return double.pow(x, of(exponent))
        case Call("degrees", inner):
            return double.mul(of(inner), double.div(double.const_pi(), number(180)))
        case Call(function, inner):
            image: mpfr = getattr(double, "log" if function == "ln" else function)(of(inner))
            return image
    raise TypeError(term)
