"""Fast integer polynomials: evaluated at a large power of two, one is a single big number.

GMP then does in one call what would be a double loop. Lists hold the constant term first.
"""

from collections.abc import Sequence
from itertools import accumulate
from operator import add

import gmpy2
from gmpy2 import mpz

from exactschool.limits import check_time

Integers = Sequence[mpz]

_HALVED_FROM = 96  # coefficients


def height(coefficients: Integers) -> int:
    """The bit length of the largest coefficient."""
    return max(max(coefficients), -min(coefficients)).bit_length()


def _offset(count: int, width: int) -> mpz:
    return gmpy2.pack([mpz(1) << (width - 1)] * count, width)


def pack(coefficients: Integers, width: int) -> mpz:
    """p(2^width), for coefficients of fewer than `width` bits."""
    half = mpz(1) << (width - 1)
    return gmpy2.pack([c + half for c in coefficients], width) - _offset(len(coefficients), width)


def unpack(value: mpz, width: int) -> list[mpz]:
    """The inverse of `pack`, with no leading zeros."""
    half = mpz(1) << (width - 1)
    count = value.bit_length() // width + 2
    coefficients = [c - half for c in gmpy2.unpack(value + _offset(count, width), width)]
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    return coefficients


def multiply(p: Integers, q: Integers) -> list[mpz]:
    width = height(p) + height(q) + min(len(p), len(q)).bit_length() + 1
    return unpack(pack(p, width) * pack(q, width), width)


def exact_quotient(p: Integers, divisor: Integers) -> list[mpz] | None:
    """p / divisor for a primitive divisor, or None if it leaves a remainder."""
    # By Mignotte's bound, the second width holds every factor of p; most fit the first.
    narrow = max(height(p), height(divisor)) + len(p).bit_length() + 2
    for width in (narrow, narrow + len(p)):
        value, remainder = divmod(pack(p, width), pack(divisor, width))
        if remainder:
            return None
        quotient = unpack(value, width)
        if multiply(quotient, divisor) == list(p):
            return quotient
    return None


def shift_by_one(coefficients: Integers) -> list[mpz]:
    """p(x + 1). A long p = low + xᵏ·high gives low(x + 1) + (x + 1)ᵏ·high(x + 1)."""
    # With very long coefficients, Horner's additions cost less than the multiplications.
    if len(coefficients) < _HALVED_FROM or height(coefficients) > 8 * len(coefficients):
        return shift_by_horner(coefficients)
    k = len(coefficients) // 2
    low, high = shift_by_one(coefficients[:k]), shift_by_one(coefficients[k:])
    product = multiply(binomials(k), high)
    product += [mpz(0)] * (len(coefficients) - len(product))
    return [*map(add, low, product), *product[k:]]


def binomials(n: int) -> list[mpz]:
    """The coefficients of (x + 1)ⁿ."""
    row = [mpz(1)]
    for k in range(n):
        row.append(row[-1] * (n - k) // (k + 1))
    return row


def shift_by_horner(coefficients: Integers) -> list[mpz]:
    """p(x + 1), by the complete Horner scheme."""
    row, shifted = list(reversed(coefficients)), []
    while row:
        check_time()
        row = list(accumulate(row))
        shifted.append(row.pop())
    return shifted
