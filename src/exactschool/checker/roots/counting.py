"""The counts that a derivation rests on, done again by code that no solver runs."""

import math
from collections.abc import Iterable
from itertools import accumulate, pairwise

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.checker.audit import require
from exactschool.limits import check_time

_LARGEST_DIVIDED = 1 << 32


def all_divisors(n: mpz) -> set[int]:
    """The positive ones, by trial."""
    size = abs(int(n))
    require(0 < size < _LARGEST_DIVIDED, "polynomial")
    small = {d for d in range(1, math.isqrt(size) + 1) if size % d == 0}
    return small | {size // d for d in small}


def is_root_bound(p: Polynomial, bound: mpq) -> bool:
    """Whether the leading term outweighs all others from |x| = bound on: no root lies there."""
    *others, leading = [abs(c) for c in p.coefficients]
    lead = Polynomial.monomial(leading, p.degree) - Polynomial(others)
    return bound > 0 and lead.sign_at(bound) > 0


def changes_of_sign(values: Iterable[int | mpz]) -> int:
    """Zeros are skipped."""
    signs = [gmpy2.sign(value) for value in values if value]
    return sum(1 for before, after in pairwise(signs) if before != after)


def mapped_to_positive_axis(p: Polynomial, interval: Interval) -> list[mpz]:
    """A positive multiple of (1 + t)ⁿ·p((at + b)/(1 + t)), constant term first."""
    common = gmpy2.lcm(interval.lower.denominator, interval.upper.denominator)
    start, width = (interval.lower * common).numerator, (interval.width * common).numerator
    # x = (start + width·y)/common, and then y = 1/(1 + t).
    in_whole_units = _scaled(list(reversed(p.integers)), common)[::-1]
    in_y = _scaled(_shifted(in_whole_units, start), width)
    return _shifted(in_y[::-1], mpz(1))


def _scaled(coefficients: list[mpz], factor: mpz) -> list[mpz]:
    """p(factor·x)."""
    return [c * factor**power for power, c in enumerate(coefficients)]


def _shifted(coefficients: list[mpz], shift: mpz) -> list[mpz]:
    """p(x + shift): the remainders of repeated division by x − shift."""
    if not shift:
        return coefficients
    # In units of the shift, Horner's scheme only adds.
    row, remainders = _scaled(coefficients, shift)[::-1], []
    while row:
        check_time()
        row = list(accumulate(row))
        remainders.append(row.pop())
    return [c // shift**power for power, c in enumerate(remainders)]
