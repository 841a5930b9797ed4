"""Checks the proofs that a polynomial with coprime whole coefficients is irreducible."""

import math

import gmpy2

from exactschool import limits
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.checker.audit import require
from exactschool.checker.factor.modular import degrees_modulo, is_prime
from exactschool.checker.roots.counting import is_root_bound
from exactschool.checker.roots.school import check_no_rational_root
from exactschool.log.factor import (
    Cyclotomic,
    Eisenstein,
    NoRoot,
    NoSquare,
    Patterns,
    PrimeValue,
    Proof,
)

_LARGEST_MODULUS = 1000


def check_proof(p: Polynomial, proof: Proof) -> None:
    """Requires that the proof shows p to be irreducible over the rationals."""
    match proof:
        case NoSquare(discriminant):
            c, b, a = p.coefficients
            require(discriminant == b * b - 4 * a * c, "discriminant")
            require(not gmpy2.is_square(discriminant.numerator), "discriminant")
        case NoRoot(trials):
            require(p.degree == 3, "trials")
            check_no_rational_root(p, trials)
        case Eisenstein(prime, shift, shifted):
            require(shifted == p(X + shift), "shifted")
            *lower, leading = shifted.integers
            require(is_prime(prime) and all(c % prime == 0 for c in lower), "prime")
            require(leading % prime and lower[0] % prime**2, "prime")
        case Cyclotomic(order):
            _cyclotomic(p, order)
        case PrimeValue():
            _prime_value(p, proof)
        case Patterns():
            _patterns(p, proof)


def _cyclotomic(p: Polynomial, order: int) -> None:
    """Its roots are exactly the primitive roots of unity of this order."""
    require(0 < order <= 10 * limits.FACTORING_DEGREE, "order")
    require(p.degree == sum(math.gcd(k, order) == 1 for k in range(order)), "order")
    require(p.divides(Polynomial.monomial(1, order) - 1), "order")
    for lower in range(1, order):
        if order % lower == 0:
            require(p.gcd(Polynomial.monomial(1, lower) - 1).degree == 0, "order")


def _prime_value(p: Polynomial, proof: PrimeValue) -> None:
    """At a point so far from all roots, each proper factor would exceed the cofactor."""
    numbers = (proof.at, proof.cofactor, proof.prime)
    require(all(number.denominator == 1 and number > 0 for number in numbers), "at")
    require(is_root_bound(p, proof.bound) and proof.bound <= proof.at - proof.cofactor, "bound")
    require(is_prime(int(proof.prime)) and proof.at <= proof.cofactor * proof.prime, "prime")
    require(p(proof.at) == proof.cofactor * proof.prime, "prime")


def _patterns(p: Polynomial, proof: Patterns) -> None:
    possible = set(range(1, p.degree))
    for pattern in proof.patterns:
        require(pattern.prime < _LARGEST_MODULUS and is_prime(pattern.prime), "prime")
        require(degrees_modulo(p, pattern.prime) == list(pattern.degrees), "degrees")
        sums = {0}
        for degree in pattern.degrees:
            sums = sums | {total + degree for total in sums}
        possible &= sums
    require(proof.patterns and not possible, "patterns")
