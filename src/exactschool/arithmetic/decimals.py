"""Short decimals that bound a number or lie in an interval, for results that are read by people."""

import math

from gmpy2 import mpq, mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ZERO, ceil_log2, nearest_scaled

TEN = mpq(10)


def floor_log10(x: mpq) -> int:
    """The greatest k with 10ᵏ ≤ |x|, for x ≠ 0."""
    k = ceil_log2(x) * 301_029_996 // 1_000_000_000 + 1
    while TEN**k > abs(x):
        k -= 1
    return k


def two_digits_below(x: mpq) -> mpq:
    """For x ≥ 0."""
    return x - x % TEN ** (floor_log10(x) - 1) if x else ZERO


def two_digits_above(x: mpq) -> mpq:
    """For x ≥ 0."""
    return x + -x % TEN ** (floor_log10(x) - 1) if x else ZERO


def decimal_hull(interval: Interval, places: int) -> Interval:
    """The smallest enclosing interval whose ends have so many places."""
    scale = TEN**places
    lower, upper = math.floor(interval.lower * scale), math.ceil(interval.upper * scale)
    return Interval(lower / scale, upper / scale)


def round_number(interval: Interval) -> mpq:
    """A decimal with few digits in an interval that is not a point, and near its middle."""
    unit = TEN ** (floor_log10(interval.width) + 1)
    while True:
        for step in (unit, unit / 2):
            if (x := nearest_scaled(interval.midpoint / step, 0) * step) in interval:
                return x
        unit /= 10


def tie_inside(interval: Interval, places: int) -> mpq | None:
    """The first point at which the rounding changes; None if all of the interval rounds alike."""
    below = nearest_scaled(interval.lower, places)
    if below == nearest_scaled(interval.upper, places):
        return None
    return mpq(2 * below + 1, 2 * mpz(10) ** places)
