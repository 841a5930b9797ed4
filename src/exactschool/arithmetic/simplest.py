"""The simplest rationals in an interval."""

import math

from gmpy2 import mpq, mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ZERO


def simplest_fraction(interval: Interval, most_bits: int) -> mpq | None:
    """The fraction with the least denominator, by continued fractions; None if that is too long."""
    if 0 in interval:
        return ZERO
    lower, upper = interval.lower, interval.upper
    top, bottom, last_top, last_bottom = mpz(1), mpz(0), mpz(0), mpz(1)
    while bottom.bit_length() <= most_bits:
        whole = math.floor(lower)
        if whole == lower or whole + 1 <= upper:
            whole = math.ceil(lower)
            found = mpq(whole * top + last_top, whole * bottom + last_bottom)
            return found if found.denominator.bit_length() <= most_bits else None
        top, last_top = whole * top + last_top, top
        bottom, last_bottom = whole * bottom + last_bottom, bottom
        lower, upper = 1 / (upper - whole), 1 / (lower - whole)
    return None
