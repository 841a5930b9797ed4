"""Works out the parts of a term that are plainly rational, such as 2³/5, √(9/4) or sin 30°.

A folded term is for computing and not for printing: its numerals may be any rationals.
"""

import gmpy2
from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.rational import ONE, ZERO, bit_size
from exactschool.errors import UndefinedError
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
    map_children,
)

_HALF = mpq(1, 2)
# By Niven's theorem these are all the rational values of cos(qπ) and tan(qπ) for 0 ≤ q ≤ 1.
_COSINES = {ZERO: ONE, mpq(1, 3): _HALF, _HALF: ZERO, mpq(2, 3): -_HALF, ONE: -ONE}
_TANGENTS = {ZERO: ZERO, mpq(1, 4): ONE, mpq(3, 4): -ONE}
_RATIONAL_POINTS = {
    **dict.fromkeys(("asin", "atan", "sinh", "tanh", "asinh", "atanh"), (ZERO, ZERO)),
    **dict.fromkeys(("exp", "cosh"), (ZERO, ONE)),
    **dict.fromkeys(("ln", "acos", "acosh"), (ONE, ZERO)),
}


def folded(term: Term) -> Term:
    return folded_outermost(map_children(term, folded))


def folded_outermost(term: Term) -> Term:
    """The term as a numeral if it plainly is one, given that its children are folded."""
    value = _value(term)
    return term if value is None else Numeral(value)


def pi_multiple(term: Term) -> mpq | None:
    """The rational q if the folded term is plainly q·π."""
    match term:
        case Constant("pi"):
            return ONE
        case Numeral(value) if not value:
            return ZERO
        case Call("degrees", Numeral(angle)):
            return angle / 180
        case Negation(inner):
            return _scaled(pi_multiple(inner), -ONE)
        case Quotient(top, Numeral(bottom)) if bottom:
            return _scaled(pi_multiple(top), 1 / bottom)
        case Sum(parts):
            multiples = [q for part in parts if (q := pi_multiple(part)) is not None]
            return sum(multiples, ZERO) if len(multiples) == len(parts) else None
        case Product(parts):
            others = [part for part in parts if not isinstance(part, Numeral)]
            factor = _product([part.value for part in parts if isinstance(part, Numeral)])
            if len(others) == 1 and factor is not None:
                return _scaled(pi_multiple(others[0]), factor)
    return None


def _scaled(value: mpq | None, factor: mpq) -> mpq | None:
    return None if value is None else value * factor


def _value(term: Term) -> mpq | None:
    match term:
        case Negation(Numeral(value)):
            return -value
        case Sum(parts) | Product(parts):
            values = [part.value for part in parts if isinstance(part, Numeral)]
            if len(values) == len(parts):
                return _sum(values) if isinstance(term, Sum) else _product(values)
            return ZERO if pi_multiple(term) == 0 else None
        case Quotient(Numeral(top), Numeral(bottom)):
            if not bottom:
                raise UndefinedError("arithmetic.division_by_zero")
            return _product([top, 1 / bottom])
        case Power(Numeral(base), Numeral(exponent)):
            return _power(base, exponent)
        case Power(Power(Numeral(base), Numeral(inner)), Numeral(outer)) if base > 0:
            return _power(base, inner * outer)
        case Power(Negation(Power() as root), Numeral(n)) if n.denominator == 1:
            return _scaled(_value(Power(root, Numeral(n))), -ONE if n % 2 else ONE)
        case Logarithm(Numeral(base), Numeral(argument)):
            return _logarithm(base, argument)
        case Call("sin" | "cos" | "tan" as function, angle):
            turns = pi_multiple(angle)
            return None if turns is None else _trigonometric(function, turns)
        case Call("abs", Numeral(value)):
            return abs(value)
        case Call("sqrt", Numeral(value)):
            return _power(value, _HALF)
        case Call("ln", Constant("e")):
            return ONE
        case Call(function, Numeral(value)) if function in _RATIONAL_POINTS:
            point, image = _RATIONAL_POINTS[function]
            return image if value == point else None
    return None


def _sum(values: list[mpq]) -> mpq | None:
    total = ZERO
    for value in values:
        limits.check_time()
        total += value
        if bit_size(total) > 2 * limits.NUMBER_BITS:
            return None
    return total


def _product(values: list[mpq]) -> mpq | None:
    product = ONE
    for value in values:
        limits.check_time()
        product *= value
        if bit_size(product) > 2 * limits.NUMBER_BITS:
            return None
    return product


def _power(base: mpq, exponent: mpq) -> mpq | None:
    top, index = exponent.numerator, exponent.denominator
    if not base and top < 0:
        raise UndefinedError("arithmetic.division_by_zero")
    if base < 0 and index % 2 == 0:
        raise UndefinedError("reals.negative_radicand")
    if base in (-1, 0, 1):
        return ONE if not top else base if top % 2 else abs(base)
    size = bit_size(base)
    if index > size or (size - 1) * abs(exponent) > limits.NUMBER_BITS:
        return None
    above, is_exact_above = gmpy2.iroot(abs(base.numerator), index)
    below, is_exact_below = gmpy2.iroot(base.denominator, index)
    if not (is_exact_above and is_exact_below):
        return None
    return mpq(gmpy2.sign(base) * above, below) ** top


def _logarithm(base: mpq, argument: mpq) -> mpq | None:
    """Whole logarithms to a whole base."""
    if base < 2 or base.denominator != 1 or argument <= 0:
        return None
    above, ups = gmpy2.remove(argument.numerator, base.numerator)
    below, downs = gmpy2.remove(argument.denominator, base.numerator)
    return mpq(ups - downs) if above == below else None


def _trigonometric(function: str, turns: mpq) -> mpq | None:
    if function == "tan":
        if turns % 1 == _HALF:
            raise UndefinedError("reals.tangent")
        return _TANGENTS.get(turns % 1)
    turns = (turns - _HALF if function == "sin" else turns) % 2
    return _COSINES.get(min(turns, 2 - turns))
