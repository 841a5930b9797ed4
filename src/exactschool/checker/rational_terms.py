"""The checker's own reading of a rational term: its value as one fraction, and its divisors."""

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import rational_value, require_room
from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import bit_size
from exactschool.arithmetic.rational_function import UNIT, RationalFunction
from exactschool.checker.audit import require
from exactschool.formula.tree import (
    Call,
    Logarithm,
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

_HIGHEST_DEGREE = 8 * limits.RATIONAL_FUNCTION_DEGREE  # above that of any second derivative
Divisors = dict[Term, RationalFunction]  # each with its reduced value


def read_fraction(term: Term) -> tuple[RationalFunction, Divisors]:
    """Sums stand on their least common denominator, and nothing is cancelled."""
    divisors: Divisors = {}
    return RationalFunction(*_top_and_bottom(term, divisors)).tidied(), divisors


def is_fraction(term: Term) -> bool:
    """Whether `read_fraction` takes the term."""
    match term:
        case _ if not variables(term):
            return rational_value(term) is not None
        case Power(base, exponent):
            n = None if variables(exponent) else rational_value(exponent)
            return n is not None and n.denominator == 1 and is_fraction(base)
        case Call() | Logarithm():
            return False
    return all(map(is_fraction, children(term)))


def multiplied_out(factored: Factored, key: str) -> RationalFunction:
    """The powers in a log can be anything, so their size is checked first."""
    require(all(p.degree > 0 and power for p, power in factored.factors), key)
    degree = sum(p.degree * abs(power) for p, power in factored.factors)
    require(degree <= _HIGHEST_DEGREE, key)
    require_room(0, sum(max(map(bit_size, p.coefficients)) * abs(n) for p, n in factored.factors))
    return factored.expanded()


def multiplicity_at(x: ExactReal, p: Polynomial) -> int:
    """The number of derivatives of p ≠ 0 that vanish at x, p itself included."""
    for count in range(p.degree + 1):
        if x.sign_of_polynomial(p):
            return count
        p = p.derivative()
    raise ArithmeticError


def gaps_of(divisors: Divisors) -> Polynomial:
    """The primitive, square-free polynomial that has just the zeros of all divisors."""
    gaps = UNIT
    for value in divisors.values():
        if value.top.degree > 0:
            simple = value.top.square_free_part()
            gaps = _times(gaps // gaps.gcd(simple), simple)
    return gaps.primitive()


def _top_and_bottom(term: Term, divisors: Divisors) -> tuple[Polynomial, Polynomial]:
    limits.check_time()
    if not variables(term):
        number = rational_value(term)
        require(number is not None)
        return Polynomial([number or 0]), UNIT
    top, bottom = UNIT, UNIT
    match term:
        case Sum(parts):
            top = Polynomial()
            for p, q in (_top_and_bottom(part, divisors) for part in parts):
                shared = q if q == bottom else q.gcd(bottom)
                top = _times(top, q // shared) + _times(p, bottom // shared)
                bottom = _times(bottom, q // shared)
        case Product(parts):
            for p, q in (_top_and_bottom(part, divisors) for part in parts):
                top, bottom = _times(top, p), _times(bottom, q)
        case Negation(inner):
            top, bottom = _top_and_bottom(inner, divisors)
            top = -top
        case Quotient(above, below):
            (p, q), (r, s) = _top_and_bottom(above, divisors), _divisor(below, divisors)
            top, bottom = _times(p, s), _times(q, r)
        case Power(base, exponent):
            n = rational_value(exponent)
            require(n is not None and n.denominator == 1)
            assert n is not None
            if n < 0:
                bottom, top = _divisor(base, divisors)
            else:
                top, bottom = _top_and_bottom(base, divisors)
            top, bottom = _power(top, abs(int(n))), _power(bottom, abs(int(n)))
        case _:
            require(isinstance(term, Variable))
            top = X
    return top, bottom


def _divisor(term: Term, divisors: Divisors) -> tuple[Polynomial, Polynomial]:
    top, bottom = _top_and_bottom(term, divisors)
    require(top)
    if max(top.degree, bottom.degree) > 0:
        divisors[term] = RationalFunction(top, bottom).reduced()
    return top, bottom


def _times(p: Polynomial, q: Polynomial) -> Polynomial:
    """The input of a log can be anything, so the size is checked first."""
    limits.require_within(p.degree + q.degree, limits.RATIONAL_FUNCTION_DEGREE, "limits.degree")
    if UNIT not in (p, q):
        heights = [max(map(bit_size, each.coefficients), default=0) for each in (p, q)]
        require_room(p.degree + q.degree, sum(heights))
    return p * q


def _power(p: Polynomial, n: int) -> Polynomial:
    """By squaring, so that `_times` stops a huge power early."""
    if p == X and n <= limits.RATIONAL_FUNCTION_DEGREE:
        return Polynomial.monomial(1, n)
    power = UNIT
    for digit in f"{n:b}":
        limits.check_time()
        power = _times(power, power)
        if digit == "1":
            power = _times(power, p)
    return power
