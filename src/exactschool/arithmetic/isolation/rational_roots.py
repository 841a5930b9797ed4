"""Finds rational roots with no isolation, for a polynomial that has many of them.

A root r/s is also a root modulo a prime q that does not divide s. Newton's method lifts a simple
root modulo q to one modulo q², q⁴, …, until Euclid's algorithm can read r/s from it. All this only
suggests a root; exact division proves it.
"""

from collections.abc import Iterator

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic.packed import Integers
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.limits import check_time

_RESIDUES_PER_ROOT = 4  # so that few roots coincide modulo the prime
_MODULUS_BITS = 64  # longer fractions are left to the isolation
_SPARE_FAILURES = 4


def many_rational_roots(p: Polynomial, at_least: int) -> tuple[list[mpq], Polynomial] | None:
    """Roots r/s of p, ascending, and the primitive rest after dividing by each sx − r.

    A multiple root may be listed again, and the rest may have further rational roots.
    None if fewer than `at_least` were found.
    """
    rest: Integers = p.integers
    # Each root but ±1 puts a factor of two or more into the first or the last coefficient.
    if not rest[0] or (rest[0] * rest[-1]).bit_length() + 1 < at_least:
        return None
    roots: list[mpq] = []
    prime = _RESIDUES_PER_ROOT * p.degree
    while len(rest) > 1:
        prime = _next_prime(prime, rest[0] * rest[-1])
        residues = roots_modulo(rest, prime)
        if len(roots) + len(residues) < at_least:
            break
        found, rest = _divide_off(rest, residues, prime)
        if not found:
            break
        roots += found
    if len(roots) < at_least:
        return None
    return sorted(roots), Polynomial(rest).primitive()


def roots_modulo(coefficients: Integers, prime: int) -> list[int]:
    """The roots from 1 to prime − 1, by Bluestein's way to all values in one multiplication.

    With a generator g and T(m) = m(m − 1)/2, g^T(k)·p(gᵏ) is the sum of cᵢ·g^−T(i)·g^T(i + k).
    """
    powers = _powers_of_a_generator(prime)
    order, degree = prime - 1, len(coefficients) - 1
    exponents = [m * (m - 1) // 2 % order for m in range(degree + order)]
    weighted = [c % prime * powers[-exponents[i]] for i, c in enumerate(coefficients)]
    width = (len(coefficients) * prime**3).bit_length()
    chirp = gmpy2.pack([mpz(powers[exponent]) for exponent in exponents], width)
    sums = gmpy2.unpack(gmpy2.pack(weighted[::-1], width) * chirp, width)[degree:]
    return [power for power, total in zip(powers, sums, strict=False) if not total % prime]


def _next_prime(after: int, coprime_to: mpz) -> int:
    prime = gmpy2.next_prime(after)
    while not coprime_to % prime:
        check_time()
        prime = gmpy2.next_prime(prime)
    return int(prime)


def _powers_of_a_generator(prime: int) -> list[int]:
    """1, g, g², …: each of 1 to prime − 1 once."""
    powers, base = [1], 1
    while len(powers) < prime - 1:
        base += 1
        powers = [1]
        while (power := powers[-1] * base % prime) != 1:
            powers.append(power)
    return powers


def _divide_off(rest: Integers, residues: list[int], prime: int) -> tuple[list[mpq], Integers]:
    """The rational roots behind the residues, and the quotient by their factors."""
    roots: list[mpq] = []
    for tried, residue in enumerate(residues):
        check_time()
        if tried > 2 * len(roots) + _SPARE_FAILURES:
            break
        for top, bottom in _suggestions(rest, residue, prime):
            if (quotient := _quotient(rest, top, bottom)) is not None:
                roots.append(mpq(top, bottom))
                rest = quotient
                break
    return roots, rest


def _suggestions(coefficients: Integers, residue: int, prime: int) -> Iterator[tuple[int, int]]:
    """Ever longer fractions that equal the residue, each as its numerator and denominator."""
    modulus = prime
    yield (residue if 2 * residue < prime else residue - prime), 1
    while modulus.bit_length() < _MODULUS_BITS:
        modulus *= modulus
        value, slope, x = mpz(0), mpz(0), mpz(residue)
        for coefficient in reversed(coefficients):
            slope = slope * x + value
            value = (value * x + coefficient) % modulus
        if not slope % prime:
            return
        residue = int((x - value * pow(int(slope), -1, modulus)) % modulus)
        yield _shortest_fraction(residue, modulus)


def _shortest_fraction(residue: int, modulus: int) -> tuple[int, int]:
    """The r/s with r ≡ residue·s and the least |r·s|, among those of Euclid's algorithm."""
    last_top, last_bottom, top, bottom = modulus, 0, residue, 1
    best = (top, bottom)
    while top:
        if abs(top * bottom) < abs(best[0] * best[1]):
            best = (top, bottom)
        times = last_top // top
        last_top, top = top, last_top - times * top
        last_bottom, bottom = bottom, last_bottom - times * bottom
    return best


def _quotient(coefficients: Integers, top: int, bottom: int) -> list[mpz] | None:
    """By bottom·x − top, or None unless that has whole coefficients and leaves no remainder."""
    if coefficients[0] % top:
        return None
    quotient, carried = [], mpz(0)
    for coefficient in reversed(coefficients):
        carried = coefficient + carried * top
        if bottom != 1:
            carried, remainder = divmod(carried, bottom)
            if remainder:
                return None
        quotient.append(carried)
    return None if quotient.pop() else quotient[::-1]
