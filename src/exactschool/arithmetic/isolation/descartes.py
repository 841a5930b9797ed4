"""Descartes' rule of signs on an interval, in exact integers.

The count is the number of roots strictly inside, or exceeds it by an even number.
"""

from itertools import accumulate

import gmpy2
from gmpy2 import mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.isolation.sturm import sign_changes
from exactschool.arithmetic.packed import Integers, shift_by_one
from exactschool.arithmetic.polynomial import Polynomial

_FIRST_ROWS = 4


def mapped_coefficients(p: Polynomial, interval: Interval) -> list[mpz]:
    """A positive multiple of (1 + t)ⁿ p((at + b)/(1 + t)), whose roots t > 0 are p's in (a, b)."""
    common = gmpy2.lcm(interval.lower.denominator, interval.upper.denominator)
    start, end = (interval.lower * common).numerator, (interval.upper * common).numerator
    whole = _stretched(p.integers[::-1], common)[::-1]
    if end == 0:  # seen from the other end, no first shift is needed
        return shift_by_one(_stretched(whole, start)[::-1])[::-1]
    if start:
        shifted = shift_by_one(_stretched(whole, start))
        whole = [c // power for c, power in zip(shifted, _powers(start, len(whole)), strict=True)]
    return shift_by_one(_stretched(whole, end - start)[::-1])


def descartes_count(p: Polynomial, interval: Interval) -> int:
    return sign_changes(mapped_coefficients(p, interval))


def most_changes_below_one(coefficients: Integers) -> int:
    """At least Descartes' count for the interval (0, 1), and exactly that if it is 2 or more.

    No row of Horner's scheme adds a sign change, so that the first few often say enough.
    """
    row, done = list(coefficients), list[mpz]()
    while row and len(done) < _FIRST_ROWS:
        row = list(accumulate(row))
        done.append(row.pop())
        if (count := sign_changes([*row, *reversed(done)])) < 2:
            return count
    return sign_changes(shift_by_one(coefficients[::-1]))


def split_at_zero(interval: Interval) -> list[Interval]:
    """The pieces that a search starts from: the negative side, then the positive."""
    if interval.lower < 0 < interval.upper:
        return [Interval(interval.lower, 0), Interval(0, interval.upper)]
    return [interval]


def _powers(base: mpz, count: int) -> list[mpz]:
    powers = [mpz(1)]
    while len(powers) < count:
        powers.append(powers[-1] * base)
    return powers


def _stretched(coefficients: Integers, factor: mpz) -> list[mpz]:
    """p(factor · x)."""
    powers = _powers(factor, len(coefficients))
    return [c * power for c, power in zip(coefficients, powers, strict=True)]
