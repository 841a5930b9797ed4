"""The methods of school algebra. Each returns its step, or None where it does not apply."""

import math
from collections import Counter

from gmpy2 import mpq

from exactschool.analysis.expand import polynomial_of
from exactschool.analysis.surds import Surd, quadratic_roots, real_nth_roots
from exactschool.arithmetic.integers import divisors
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import ZERO, bit_size
from exactschool.formula.build import rational_term, sum_term
from exactschool.formula.tree import Negation, Numeral, Power, Product, Quotient, Term
from exactschool.log.roots import (
    ClosedForms,
    CommonFactor,
    Discriminant,
    Factor,
    Linear,
    NoRationalRoot,
    PurePower,
    Quadratic,
    RationalRoot,
    SquareFree,
    Substitution,
    Trial,
    ZeroProduct,
)
from exactschool.topics.divide import long_division

_MOST_CANDIDATES = 48  # positive ones; a person would not list more
_MOST_TRIALS = 32
_EUCLID_DEGREE, _EUCLID_BITS = 8, 20


def factor(p: Polynomial, power: int = 1) -> Factor:
    return Factor(p, power, -p.coefficient(0) / p.leading if p.degree == 1 else None)


def constant_beside(p: Polynomial, factors: tuple[Factor, ...]) -> mpq:
    return p.leading / math.prod(f.polynomial.leading**f.power for f in factors)


def zero_product(p: Polynomial, written: Term) -> ZeroProduct | None:
    powers: Counter[Polynomial] = Counter()
    waiting = [(written, 1)]
    parts = []
    while waiting:
        match waiting.pop():
            case (Negation(inner) | Quotient(inner, _), power):
                waiting.append((inner, power))
            case (Product(factors), power):
                waiting += [(inner, power) for inner in reversed(factors)]
            case (Power(base, Numeral(n)), power) if n.denominator == 1 and n > 0:
                waiting.append((base, power * int(n)))
            case part:
                parts.append(part)
    if len(parts) == 1 and parts[0][1] == 1:
        return None
    for term, power in parts:
        if (polynomial := polynomial_of(term)).degree > 0:
            powers[polynomial] += power
    if powers.total() < 2:
        return None
    found = tuple([factor(polynomial, power) for polynomial, power in powers.items()])
    return ZeroProduct(p, constant_beside(p, found), found)


def common_factor(p: Polynomial) -> CommonFactor | None:
    """Leaves coprime whole coefficients and a constant term."""
    power = p.terms()[0][0]
    rest = Polynomial(p.coefficients[power:]).primitive()
    if rest == p:
        return None
    factors = (factor(X, power),) * (power > 0) + (factor(rest),) * (rest.degree > 0)
    return CommonFactor(p, p.leading / rest.leading, factors)


def closed_forms(p: Polynomial, shift: mpq = ZERO) -> ClosedForms | None:
    """Solves p if it is of degree one or two in a power of x − shift."""
    if p.degree == 1:
        return Linear(p, (quadratic_roots(p)[0].term(),))
    moved = p(X + shift) if shift else p
    n = math.gcd(*[power for power, _ in moved.terms()])
    if not moved.coefficient(0) or moved.degree > 2 * n:
        return None
    inner = Polynomial(moved.coefficients[::n])
    values = quadratic_roots(inner)
    if inner.degree == 1:
        return PurePower(p, _taken_back(values, n, shift), shift, values[0].rational)
    c, b, a = inner.coefficients
    square = b * b - 4 * a * c
    discriminant = Discriminant(square, Surd.square_root(square).term() if square > 0 else None)
    terms = tuple([value.term() for value in values])
    if n == 1:
        return Quadratic(p, terms, discriminant)
    return Substitution(p, _taken_back(values, n, shift), shift, inner, discriminant, terms)


def _taken_back(values: list[Surd], n: int, shift: mpq) -> tuple[Term, ...]:
    """The x with (x − shift)ⁿ among the ascending values, ascending."""
    groups = [real_nth_roots(value, n) for value in values]
    below = [group[0] for group in reversed(groups) if len(group) == 2]
    roots = below + [group[-1] for group in groups if group]
    return tuple([sum_term([rational_term(shift), root]) for root in roots])


def rational_root_test(p: Polynomial) -> RationalRoot | NoRationalRoot | None:
    """For coprime whole coefficients: a root r/s has r dividing a₀ and s dividing aₙ."""
    tops = divisors(p.integers[0], _MOST_CANDIDATES)
    bottoms = divisors(p.integers[-1], _MOST_CANDIDATES)
    if tops is None or bottoms is None:
        return None
    candidates = tuple(dict.fromkeys(mpq(top, bottom) for bottom in bottoms for top in tops))
    if len(candidates) > _MOST_CANDIDATES:
        return None
    trials: list[Trial] = []
    for x in (sign * candidate for candidate in candidates for sign in (1, -1)):
        if len(trials) == _MOST_TRIALS:
            return None
        trials.append(Trial(x, p(x)))
        if not trials[-1].value:
            return RationalRoot(p, candidates, tuple(trials), long_division(p, (X - x).primitive()))
    return NoRationalRoot(p, tuple(trials))


def square_free(p: Polynomial, gcd: Polynomial, together: bool) -> SquareFree:
    """`gcd` is that of p and p′."""
    if gcd.degree == 0:
        return SquareFree(p, mpq(1), (Factor(p, 1),), gcd, _euclid_remainders(p), together=p)
    pairs = p.square_free_factors()
    factors = tuple([Factor(*pair) if together else factor(*pair) for pair in pairs])
    product = p // gcd if together else None
    return SquareFree(p, constant_beside(p, factors), factors, gcd, _euclid_remainders(p), product)


def _euclid_remainders(p: Polynomial) -> tuple[Polynomial, ...]:
    if p.degree > _EUCLID_DEGREE:
        return ()
    sequence = [p, p.derivative()]
    while remainder := sequence[-2] % sequence[-1]:
        sequence.append(remainder.primitive())
        if max(map(bit_size, sequence[-1].coefficients)) > _EUCLID_BITS:
            return ()
    return tuple(sequence[2:])
