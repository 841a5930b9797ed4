"""Writes a rational function as one fraction, and keeps the factors that it was written with."""

from dataclasses import dataclass, field

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.expand import rational_value, require_room
from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import bit_size
from exactschool.arithmetic.rational_function import UNIT, RationalFunction
from exactschool.errors import UndefinedError, printable
from exactschool.formula.build import factored_term, negated, polynomial_term
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import (
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    variables,
)

_MOST_HINTS = 4 * limits.RATIONAL_FUNCTION_DEGREE


@dataclass
class Written:
    """A rational function as it was written."""

    fraction: RationalFunction = field(default=RationalFunction(UNIT))  # nothing is cancelled
    factors: list[Polynomial] = field(default_factory=list)  # those that a reader can see


def is_rational_function(term: Term) -> bool:
    """Whether it is made of the variable and rationals, by the four operations and whole powers."""
    if not variables(term):
        return rational_value(term) is not None
    if isinstance(term, Power):
        n = None if variables(term.exponent) else rational_value(term.exponent)
        return n is not None and n.denominator == 1 and is_rational_function(term.base)
    is_arithmetic = isinstance(term, Variable | Negation | Sum | Product | Quotient)
    return is_arithmetic and all(map(is_rational_function, children(term)))


def as_written(term: Term) -> Written:
    """For a term that `is_rational_function`."""
    written = Written()
    written.fraction = _fraction(term, written).tidied()
    return written


def addends(term: Term) -> list[Term]:
    """The terms of a sum, with the inner sums opened."""
    match term:
        case Sum(terms):
            return [addend for inner in terms for addend in addends(inner)]
        case Negation(Sum() as inner):
            return [negated(addend) for addend in addends(inner)]
    return [term]


def fraction_term(f: RationalFunction, variable: str) -> Term:
    """Top over bottom, both multiplied out."""
    top = polynomial_term(f.top, variable)
    return top if f.bottom == UNIT else Quotient(top, polynomial_term(f.bottom, variable))


def product_of_powers(f: Factored, variable: str) -> Term:
    """As in −2x(x − 1)/(3(x + 1)²)."""
    top = factored_term(abs(f.top.constant), f.top.factors, variable)
    if f.bottom != Factored(mpq(1)):
        top = Quotient(top, factored_term(f.bottom.constant, f.bottom.factors, variable))
    return Negation(top) if f.constant < 0 else top


def _fraction(term: Term, written: Written) -> RationalFunction:
    limits.check_time()
    match term:
        case Variable():
            return RationalFunction(X)
        case Negation(operand):
            inner = _fraction(operand, written)
            return RationalFunction(-inner.top, inner.bottom)
        case Sum(terms):
            total = RationalFunction(Polynomial())
            for part in terms:
                total = _plus(total, _fraction(part, written))
            return total
        case Product(factors):
            product = RationalFunction(UNIT)
            for part in factors:
                product = _times(product, _factor(part, written))
            return product
        case Quotient(top, bottom):
            above = _factor(top, written)
            return _times(above, _reciprocal(bottom, _factor(bottom, written)))
        case Power(base, exponent) if variables(base):
            power = rational_value(exponent)
            if power is None or power.denominator != 1:
                raise TypeError(term)
            inner = _factor(base, written)
            inner = _reciprocal(base, inner) if power < 0 else inner
            return RationalFunction(*(_raised(p, abs(power)) for p in (inner.top, inner.bottom)))
    if (value := rational_value(term)) is None:
        raise TypeError(term)
    return RationalFunction(Polynomial([value]))


def _factor(term: Term, written: Written) -> RationalFunction:
    f = _fraction(term, written)
    if f.top.degree > 0 and len(written.factors) < _MOST_HINTS:
        written.factors += {f.top.primitive()}.difference(written.factors)
    return f


def _reciprocal(term: Term, f: RationalFunction) -> RationalFunction:
    if not f.top:
        raise UndefinedError("curve.nowhere.divisor", part=printable(plain_text(term), 40))
    return RationalFunction(f.bottom, f.top)


def _plus(f: RationalFunction, g: RationalFunction) -> RationalFunction:
    """Over the least common denominator."""
    common = f.bottom if f.bottom == g.bottom else f.bottom.gcd(g.bottom)
    for_f, for_g = g.bottom // common, f.bottom // common
    top = _product(f.top, for_f) + _product(g.top, for_g)
    return RationalFunction(top, _product(f.bottom, for_f))


def _times(f: RationalFunction, g: RationalFunction) -> RationalFunction:
    return RationalFunction(_product(f.top, g.top), _product(f.bottom, g.bottom))


def _product(p: Polynomial, q: Polynomial) -> Polynomial:
    if UNIT in (p, q):
        return q if p == UNIT else p
    _require_room(p.degree + q.degree, _height(p) + _height(q))
    return p * q


def _raised(p: Polynomial, power: mpq) -> Polynomial:
    if p.degree < 1 and _height(p) < 2:  # 0 and ±1 stay small, whatever the exponent
        return p ** min(int(power), 2 - int(power) % 2)
    _require_room(p.degree * int(power), _height(p) * int(power))
    return p ** int(power)


def _require_room(degree: int, bits: int) -> None:
    limits.require_within(degree, limits.RATIONAL_FUNCTION_DEGREE, "limits.degree")
    require_room(degree, bits)


def _height(p: Polynomial) -> int:
    return max(map(bit_size, p.coefficients), default=0)
