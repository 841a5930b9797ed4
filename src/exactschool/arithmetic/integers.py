"""Divisors and perfect powers of whole numbers, without a full factorisation of large ones."""

import gmpy2
from gmpy2 import mpz

_TRIAL_LIMIT = 1 << 16
_MOST_PRIMES = 12
_POWER_BITS = 1 << 12


def small_factors(n: mpz) -> tuple[dict[mpz, int], mpz]:
    """The prime factors of n > 0 below 2¹⁶ with their exponents, and what is left of n."""
    factors: dict[mpz, int] = {}
    waiting = n if n < _TRIAL_LIMIT**2 else gmpy2.gcd(n, gmpy2.primorial(_TRIAL_LIMIT))
    prime = mpz(2)
    while waiting > 1:
        if prime * prime > waiting:
            prime = waiting
        if waiting % prime == 0:
            waiting = gmpy2.remove(waiting, prime)[0]
            n, factors[prime] = gmpy2.remove(n, prime)
        prime = gmpy2.next_prime(prime)
    return factors, n


def prime_powers(n: mpz) -> list[tuple[mpz, int]]:
    """Coprime bases with exponents whose product is n > 0: primes, as far as those are cheap."""
    factors, rest = small_factors(n)
    if len(factors) > _MOST_PRIMES:
        factors, rest = {}, n
    if rest > 1:
        most = rest.bit_length() // 16 if rest.bit_length() <= _POWER_BITS else 7
        exponent = next(k for k in range(max(most, 1), 0, -1) if gmpy2.iroot(rest, k)[1])
        factors[gmpy2.iroot(rest, exponent)[0]] = exponent
    return list(factors.items())


def divisors(n: mpz, most: int) -> list[mpz] | None:
    """The positive divisors of n ≠ 0, ascending; None if there are too many, or n is too large."""
    if abs(n) >= _TRIAL_LIMIT**2:
        return None
    found = [mpz(1)]
    for prime, exponent in small_factors(abs(n))[0].items():
        found = [d * prime**k for d in found for k in range(exponent + 1)]
    return sorted(found) if len(found) <= most else None


def split_power(n: mpz, index: int = 2) -> tuple[mpz, mpz]:
    """(a, b) with n = a^index · b, for n > 0, as √8 = 2√2.

    A repeated prime above 2¹⁶ stays in b if another such prime stands beside it.
    """
    factors, rest = small_factors(n)
    root, is_power = gmpy2.iroot(rest, index)
    outside, inside = (root, mpz(1)) if is_power else (mpz(1), rest)
    for prime, exponent in factors.items():
        outside *= prime ** (exponent // index)
        inside *= prime ** (exponent % index)
    return outside, inside
