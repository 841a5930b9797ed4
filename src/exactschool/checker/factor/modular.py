"""Primes, and polynomials modulo one. A list holds the constant term first, and ends in no 0."""

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.limits import LARGEST_PROVED_PRIME, check_time

_WITNESSES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)


def is_prime(n: int) -> bool:
    """Miller's test, which these witnesses make certain below the limit. False beyond it."""
    if n in _WITNESSES:
        return True
    if not 2 < n < LARGEST_PROVED_PRIME or n % 2 == 0:
        return False
    odd, twos = n - 1, 0
    while odd % 2 == 0:
        odd, twos = odd // 2, twos + 1
    return all(
        pow(witness, odd, n) == 1 or any(pow(witness, odd << k, n) == n - 1 for k in range(twos))
        for witness in _WITNESSES
    )


def degrees_modulo(p: Polynomial, prime: int) -> list[int] | None:
    """Of the irreducible factors, ascending. None if one is repeated, or the degree falls.

    x^(prime^d) − x is the product of all irreducible polynomials whose degree divides d.
    """
    f = _reduced([int(c) for c in p.integers], prime)
    derivative = _reduced([k * c for k, c in enumerate(f)][1:], prime)
    if len(f) <= p.degree or len(_gcd(f, derivative, prime)) > 1:
        return None
    # Modulo the prime, g(x)^prime = g(x^prime). Row k is x^(k·prime) modulo f.
    rows = [[1]]
    while len(rows) < p.degree:
        rows.append(_remainder([0] * prime + rows[-1], f, prime))
    degrees: list[int] = []
    power = [0, 1]
    for d in range(1, p.degree // 2 + 1):
        raised = [0] * p.degree
        for coefficient, row in zip(power, rows, strict=False):
            for k, c in enumerate(row):
                raised[k] += coefficient * c
        power = _reduced(raised, prime)
        raised[1] -= 1
        dividing = len(_gcd(f, _reduced(raised, prime), prime)) - 1
        known = sum(degree for degree in degrees if d % degree == 0)
        degrees += [d] * ((dividing - known) // d)
    rest = p.degree - sum(degrees)
    return [*degrees, rest] if rest else degrees


def _reduced(coefficients: list[int], prime: int) -> list[int]:
    reduced = [c % prime for c in coefficients]
    while reduced and not reduced[-1]:
        reduced.pop()
    return reduced


def _remainder(a: list[int], b: list[int], prime: int) -> list[int]:
    check_time()
    rest, inverse = list(a), pow(b[-1], -1, prime)
    while len(rest) >= len(b):
        factor, shift = rest[-1] * inverse % prime, len(rest) - len(b)
        for k, c in enumerate(b):
            rest[shift + k] -= factor * c
        rest.pop()
    return _reduced(rest, prime)


def _gcd(a: list[int], b: list[int], prime: int) -> list[int]:
    while b:
        a, b = b, _remainder(a, b, prime)
    return a
