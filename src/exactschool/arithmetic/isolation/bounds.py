"""Bounds on the roots of a polynomial of degree one or more."""

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ceil_log2, power_of_two


def cauchy_bound(p: Polynomial) -> mpq:
    """Every root has |x| < 1 + max(|aᵢ|, i < n) / |aₙ|."""
    return 1 + max(map(abs, p.coefficients[:-1])) / abs(p.leading)


def next_power_of_two(x: mpq) -> mpq:
    return power_of_two(ceil_log2(x))


def leading_term_dominates(p: Polynomial, bound: mpq) -> bool:
    """Whether |aₙ|Bⁿ > Σ |aᵢ|Bⁱ over i < n. Then every root has |x| < B."""
    others = [-abs(c) for c in p.coefficients[:-1]]
    return bound > 0 and Polynomial([*others, abs(p.leading)]).sign_at(bound) > 0


def sharp_bound(p: Polynomial) -> mpq:
    """The least power of two, from 1 up, at which the leading term dominates."""
    *lower, leading = [c.bit_length() for c in p.integers]
    # From Fujiwara's bound, which is at most two doublings too high.
    exponent = max(0, *[(size - leading) // (p.degree - i) + 2 for i, size in enumerate(lower)])
    while exponent > 0 and leading_term_dominates(p, power_of_two(exponent - 1)):
        exponent -= 1
    return power_of_two(exponent)
