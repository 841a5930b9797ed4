"""Looks for a proof that a polynomial is irreducible over the rationals, the simplest first."""

from itertools import count

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic.integers import small_factors
from exactschool.arithmetic.isolation.bounds import leading_term_dominates, sharp_bound
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.limits import LARGEST_PROVED_PRIME, check_time
from exactschool.log.factor import (
    Cyclotomic,
    Eisenstein,
    NoRoot,
    NoSquare,
    Pattern,
    Patterns,
    PrimeValue,
    Proof,
)
from exactschool.log.roots import NoRationalRoot
from exactschool.topics.roots.guessing import guess_root

_SMALL_PRIME_VALUE = 10**7  # which a calculator's table of primes could confirm
_POINTS_TRIED = 3000
_PRIMES_TRIED = 40


def proof_of_irreducibility(p: Polynomial) -> Proof | None:
    """For an irreducible, primitive p. None if it is linear, or no proof is found."""
    if p.degree == 1:
        return None
    if p.degree == 2:
        c, b, a = p.coefficients
        return NoSquare(b * b - 4 * a * c)
    if p.degree == 3 and isinstance(guess := guess_root(p), NoRationalRoot):
        return NoRoot(guess.trials)
    return (
        _eisenstein(p)
        or _cyclotomic(p)
        or _prime_value(p, _SMALL_PRIME_VALUE)
        or _patterns(p)
        or _prime_value(p, LARGEST_PROVED_PRIME)
    )


def _eisenstein(p: Polynomial) -> Eisenstein | None:
    for shift in (0, 1, -1):
        shifted = p(X + shift)
        *lower, leading = shifted.integers
        for prime in small_factors(gmpy2.gcd(*lower))[0]:
            if leading % prime and lower[0] % prime**2:
                return Eisenstein(int(prime), shift, shifted)
    return None


def _cyclotomic(p: Polynomial) -> Cyclotomic | None:
    """An irreducible p that divides xⁿ − 1, for the least such n."""
    if p.leading != 1 or p.coefficients != p.coefficients[::-1]:
        return None
    power = X
    for order in range(2, 6 * p.degree):  # n/φ(n) stays below 6 far beyond the degree limit
        check_time()
        power = power * X % p
        if power == Polynomial([1]):
            return Cyclotomic(order)
    return None


def _prime_value(p: Polynomial, largest: int) -> PrimeValue | None:
    bound = sharp_bound(p)
    if bound < _POINTS_TRIED:
        bound = next(mpq(n) for n in count(1) if leading_term_dominates(p, mpq(n)))
    for distance in range(1, _POINTS_TRIED):
        check_time()
        value = p(bound + distance).numerator
        if value >= largest:
            return None
        for cofactor in range(1, min(distance, 200) + 1):
            if value % cofactor == 0 and gmpy2.is_prime(value // cofactor):
                prime = mpq(value // cofactor)
                return PrimeValue(bound, bound + distance, mpq(cofactor), prime)
    return None


def _patterns(p: Polynomial) -> Patterns | None:
    """A factor's degree is a sum of the degrees of factors modulo any prime."""
    from exactschool.analysis.sympy_bridge import proposed_degrees

    possible, patterns, prime = set(range(1, p.degree)), [], mpz(1)
    for _ in range(_PRIMES_TRIED):
        check_time()
        prime = gmpy2.next_prime(prime)
        degrees = proposed_degrees(p, int(prime))
        if degrees is None:
            continue
        sums = {0}
        for degree in degrees:
            sums |= {total + degree for total in sums}
        if len(degrees) == 1:
            return Patterns((Pattern(int(prime), tuple(degrees)),))
        if not possible <= sums:
            possible &= sums
            patterns.append(Pattern(int(prime), tuple(degrees)))
        if not possible:
            return Patterns(tuple(patterns))
    return None
