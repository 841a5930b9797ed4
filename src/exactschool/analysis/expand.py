"""Multiplies a term out to a polynomial, and refuses a size past a limit before computing it."""

from collections.abc import Callable

from gmpy2 import mpq, mpz

from exactschool import limits
from exactschool.analysis.values.folding import folded
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ONE, ZERO, bit_size
from exactschool.errors import InputError, UndefinedError, printable
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import (
    Call,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    subterms,
    variables,
)

_Sparse = dict[int, mpq]  # the coefficient of each power, with no zeros
_BITS_PER_DIGIT = mpq(limits.NUMBER_BITS, limits.DIGITS)


class NotPolynomialError(InputError):
    """`part` is the subterm that keeps a term from being a polynomial over the rationals."""

    def __init__(self, key: str, part: Term | None = None) -> None:
        super().__init__(key, part=printable(plain_text(part), 40) if part else "")
        self.part = part


def polynomial_of(term: Term, max_degree: int = limits.DEGREE) -> Polynomial:
    """Every variable counts as the same one."""
    if (monomials := standard_monomials(term)) is not None:
        limits.require_within(max(monomials), max_degree, "limits.degree")
        return _dense(monomials)
    limits.require_within(_degree_as_written(term), max_degree, "limits.degree")
    return _dense(_expand(term))


def standard_monomials(term: Term) -> _Sparse | None:
    """The coefficients of a sum such as 3x⁴/2 − x + 2, at one glance; None for any other term.

    Its powers fall, its fractions are reduced, and it has no decimal, 0, 1x or x¹.
    """
    if type(term) is not Sum:
        return None
    monomials: _Sparse = {}
    last_power = None
    for addend in term.terms:
        is_negative = type(addend) is Negation
        monomial = _monomial(addend.operand if type(addend) is Negation else addend)
        if monomial is None or (last_power is not None and monomial[0] >= last_power):
            return None
        last_power, size = monomial
        monomials[last_power] = -size if is_negative else size
    return monomials


def _monomial(term: Term) -> tuple[int, mpq] | None:
    """The power and the coefficient. On a long sum, `type` is much quicker than `match`."""
    if type(term) is not Quotient:
        return _whole_monomial(term)
    top = _whole_monomial(term.top)
    if top is None or type(term.bottom) is not Numeral or term.bottom.value < 2:
        return None
    size = top[1] / term.bottom.value
    return (top[0], size) if size.denominator == term.bottom.value else None


def _whole_monomial(term: Term) -> tuple[int, mpq] | None:
    if type(term) is Numeral:
        return (0, term.value) if term.value and term.value.denominator == 1 else None
    size = ONE
    if type(term) is Product and len(term.factors) == 2:
        number, term = term.factors
        if type(number) is not Numeral or number.value < 2 or number.value.denominator != 1:
            return None
        size = number.value
    if type(term) is Variable:
        return 1, size
    if type(term) is Power and type(term.base) is Variable and type(term.exponent) is Numeral:
        power = term.exponent.value
        if power > 1 and power.denominator == 1:
            return int(power.numerator), size
    return None


def rational_value(term: Term) -> mpq | None:
    """The value of a term that folds to a number, such as 2^−3, √2.25 or sin 30°; else None."""
    if isinstance(term, Numeral):
        return term.value
    return None if variables(term) else _folded_value(term, term)


def _folded_value(term: Term, written: Term) -> mpq | None:
    """Refuses a number that is too large to fold. Errors name the term as it was `written`."""
    try:
        term = folded(term)
    except UndefinedError as error:
        is_division = error.phrase.key == "arithmetic.division_by_zero"
        key = "expand.division_by_zero" if is_division else "expand.undefined"
        raise UndefinedError(key, part=printable(plain_text(written), 40)) from None
    if isinstance(term, Numeral):
        return within_limit(term.value)
    for part in subterms(term):
        match part:
            case Power(Numeral(base), Numeral(exponent)):
                require_room(0, (bit_size(base) - 1) * int(abs(exponent)))
            case Sum(parts) | Product(parts) if all(isinstance(p, Numeral) for p in parts):
                require_room(0, 2 * limits.NUMBER_BITS)
    return None


def within_limit(number: mpq) -> mpq:
    if bit_size(number) >= limits.NUMBER_BITS:
        too_long = max(abs(number.numerator), number.denominator) >= mpz(10) ** limits.DIGITS
        limits.require_within(limits.DIGITS + too_long, limits.DIGITS, "limits.number")
    return number


def require_room(degree: int, coefficient_bits: int) -> None:
    """Refuse a polynomial of this size before it is computed."""
    digits = int(coefficient_bits / _BITS_PER_DIGIT)
    limits.require_within(digits - 1, limits.DIGITS, "limits.number")
    limits.require_within((degree + 1) * digits, limits.POLYNOMIAL_DIGITS, "limits.polynomial")


def _degree_as_written(term: Term) -> int:
    match term:
        case Variable():
            return 1
        case Numeral():
            return 0
        case Product(factors):
            return sum([_degree_as_written(factor) for factor in factors])
        case Power(base, exponent) if degree := _degree_as_written(base):
            power = rational_value(exponent)
            return degree * (int(power) if power is not None and power >= 1 else 1)
    return max([_degree_as_written(child) for child in children(term)], default=0)


def _dense(p: _Sparse) -> Polynomial:
    return Polynomial([p.get(power, ZERO) for power in range(max(p, default=-1) + 1)])


def _constant(value: mpq) -> _Sparse:
    return {0: within_limit(value)} if value else {}


def _expand(term: Term) -> _Sparse:
    match term:
        case Numeral(value):
            return {0: value} if value else {}
        case Variable():
            return {1: ONE}
        case Negation(operand):
            return {power: -c for power, c in _expand(operand).items()}
        case Product(factors):
            return _product(factors)
        case Sum(terms):
            return _sum(terms)
        case Quotient(top, bottom):
            divisor = _number(bottom, lambda: NotPolynomialError("expand.fraction", term))
            if not divisor:
                raise UndefinedError(
                    "expand.division_by_zero", part=printable(plain_text(term), 40)
                )
            return _times(_expand(top), {0: 1 / divisor})
        case Power(base, exponent) if variables(base):
            return _power(term, _expand(base), _number(exponent, lambda: _foreign(term)))
        case Call("sqrt", argument) if variables(argument):
            return _power(term, _expand(argument), mpq(1, 2))
    if (number := rational_value(term)) is None:
        raise _foreign(term)
    return _constant(number)


def _foreign(term: Term) -> NotPolynomialError:
    return NotPolynomialError("expand.function" if variables(term) else "expand.irrational", term)


def _number(term: Term, refusal: Callable[[], InputError]) -> mpq:
    if not isinstance(term, Numeral) and variables(term):
        raise refusal()
    return _expand(term).get(0, ZERO)


def _sum(terms: tuple[Term, ...]) -> _Sparse:
    total: _Sparse = {}
    for term in terms:
        limits.check_time()
        for power, c in _expand(term).items():
            total[power] = within_limit(total[power] + c) if power in total else c
    return {power: c for power, c in total.items() if c}


def _product(factors: tuple[Term, ...]) -> _Sparse:
    """In halves, so that the two operands are of like size."""
    if len(factors) == 1:
        return _expand(factors[0])
    middle = len(factors) // 2
    return _times(_product(factors[:middle]), _product(factors[middle:]))


def _times(p: _Sparse, q: _Sparse) -> _Sparse:
    if len(p) == 1 or len(q) == 1:
        if len(p) + len(q) > 2:
            require_room(len(p) + len(q), (_height(p) + _height(q)) // 2)
        return {i + j: within_limit(a * b) for i, a in p.items() for j, b in q.items()}
    limits.check_time()
    require_room(max(p, default=0) + max(q, default=0), _height(p) + _height(q))
    return dict((_dense(p) * _dense(q)).terms())


def _height(p: _Sparse) -> int:
    return max(map(bit_size, p.values()), default=0)


def _power(term: Term, base: _Sparse, exponent: mpq) -> _Sparse:
    if not any(base):
        return _constant(_rational_power(term, base.get(0, ZERO), exponent))
    if exponent.denominator != 1:
        raise _foreign(term)
    if exponent < 0:
        raise NotPolynomialError("expand.fraction", term)
    n = int(exponent)
    if len(base) == 1:
        return {power * n: _rational_power(term, c, exponent) for power, c in base.items()}
    require_room(max(base) * n, _height(base) * n)
    return dict((_dense(base) ** n).terms())


def _rational_power(term: Term, base: mpq, exponent: mpq) -> mpq:
    if base == 1:
        return base
    if (value := _folded_value(Power(Numeral(base), Numeral(exponent)), term)) is None:
        raise _foreign(term)
    return value
