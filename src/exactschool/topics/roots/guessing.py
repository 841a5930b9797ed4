"""Finds factors by trying rational roots, and repeated factors by Euclid's algorithm."""

from __future__ import annotations

from gmpy2 import mpq

from exactschool.arithmetic.integers import divisors
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import bit_size
from exactschool.log.roots import Factor, FoundFactors, NoRationalRoot, RootTrial, SquareFree
from exactschool.topics.roots import rules
from exactschool.topics.roots.factoring import as_product

_MOST_CANDIDATES = 48  # positive ones; a person would not list more
_MOST_TRIALS = 32
_EUCLID_DEGREE, _EUCLID_BITS = 8, 20


def guess_root(p: Polynomial, by_horner: bool = False) -> rules.Guess | NoRationalRoot | None:
    """For coprime whole coefficients: a root r/s has r dividing a₀ and s dividing aₙ."""
    tops = divisors(p.integers[0], _MOST_CANDIDATES)
    bottoms = divisors(p.integers[-1], _MOST_CANDIDATES)
    if tops is None or bottoms is None:
        return None
    candidates = tuple(dict.fromkeys(mpq(top, bottom) for bottom in bottoms for top in tops))
    if len(candidates) > _MOST_CANDIDATES:
        return None
    trials: list[RootTrial] = []
    for x in (sign * candidate for candidate in candidates for sign in (1, -1)):
        if len(trials) == _MOST_TRIALS:
            return None
        trials.append(RootTrial(x, p(x)))
        if not trials[-1].value:
            from exactschool.topics.divide import long_division  # slow to import

            divisor = X - x if by_horner else (X - x).primitive()
            division = horner_scheme(p, x) if by_horner else long_division(p, divisor)
            addends = tuple([c * x**power for power, c in reversed(p.terms())])
            product = as_product(p, [(divisor, 1), (p // divisor, 1)])
            return rules.Guess(*product, (), candidates, tuple(trials), addends, division)
    return NoRationalRoot(p, tuple(trials))


def rational_factors(p: Polynomial) -> FoundFactors | None:
    """Splits off rational roots, if they are so many that the rest is much easier than p."""
    from exactschool.arithmetic.isolation.rational_roots import many_rational_roots

    found = many_rational_roots(p, at_least=p.degree // 2)
    if found is None:
        return None
    roots, rest = found
    factors = [Polynomial([-root.numerator, root.denominator]) for root in roots]
    return FoundFactors(*as_product(p, [(factor, 1) for factor in (*factors, rest)]))


def horner_scheme(p: Polynomial, x: mpq) -> rules.HornerScheme:
    """Multiply the last sum by x, and add the next coefficient."""
    products, sums = [], [p.leading]
    for coefficient in reversed(p.coefficients[:-1]):
        products.append(sums[-1] * x)
        sums.append(products[-1] + coefficient)
    return rules.HornerScheme(tuple(products), tuple(sums))


def square_free(p: Polynomial, gcd: Polynomial, together: bool) -> SquareFree:
    """`gcd` is that of p and p′."""
    remainders = _euclid_remainders(p)
    derivative = p.derivative() if remainders else None
    if gcd.degree == 0:
        return SquareFree(p, mpq(1), (Factor(p, 1),), gcd, remainders, p, derivative)
    _, constant, factors = as_product(p, p.square_free_factors())
    if not together:
        return SquareFree(p, constant, factors, gcd, remainders, None, derivative)
    factors = tuple([Factor(factor.polynomial, factor.power) for factor in factors])
    return SquareFree(p, constant, factors, gcd, remainders, p // gcd, derivative)


def _euclid_remainders(p: Polynomial) -> tuple[Polynomial, ...]:
    if p.degree > _EUCLID_DEGREE:
        return ()
    sequence = [p, p.derivative()]
    while remainder := sequence[-2] % sequence[-1]:
        sequence.append(remainder.primitive())
        if max(map(bit_size, sequence[-1].coefficients)) > _EUCLID_BITS:
            return ()
    return tuple(sequence[2:])
