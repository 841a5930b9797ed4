"""Rational partial sums of the series for exp, sin, cos and ln, with bounds on their tails.

Sₙ is the sum of the terms with the index 0 to n. The series for ln x is 2·Σ z²ᵏ⁺¹/(2k + 1), with
z = (x − 1)/(x + 1).
"""

import math

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ONE, ZERO, bit_size
from exactschool.errors import LimitError
from exactschool.limits import SERIES_BITS, check_time
from exactschool.log.digits import SeriesName


def series_variable(name: SeriesName, x: mpq) -> mpq:
    return (x - 1) / (x + 1) if name == "ln" else x


def series_term(name: SeriesName, x: mpq, k: int) -> mpq:
    if name == "ln":
        return 2 * series_variable(name, x) ** (2 * k + 1) / (2 * k + 1)
    power = k if name == "exp" else 2 * k + (name == "sin")
    size = x**power / gmpy2.fac(power)
    return -size if name != "exp" and k % 2 else size


def tail_bound(name: SeriesName, x: mpq, n: int) -> mpq | None:
    """A bound on |f(x) − Sₙ|; None for exp while its terms do not yet fall by half."""
    following = abs(series_term(name, x, n + 1))
    if name == "ln":
        return following / (1 - series_variable(name, x) ** 2)
    if name == "exp":
        return 2 * following if 2 * abs(x) <= n + 2 else None
    return following  # Lagrange's remainder, as no derivative exceeds 1


def partial_sum(name: SeriesName, x: mpq, n: int) -> mpq:
    """Sₙ by binary splitting, which keeps the numbers that are multiplied of like size."""
    z = series_variable(name, x)
    step = z if name == "exp" else z * z if name == "ln" else -z * z

    def ratio(k: int) -> tuple[mpz, mpz]:
        """Term k over term k − 1."""
        top, bottom = {
            "exp": (1, k),
            "sin": (1, 2 * k * (2 * k + 1)),
            "cos": (1, 2 * k * (2 * k - 1)),
            "ln": (2 * k - 1, 2 * k + 1),
        }[name]
        return step.numerator * top, step.denominator * bottom

    def split(first: int, last: int) -> tuple[mpz, mpz, mpz]:
        """(P, Q, T): the ratios have the product P/Q, and their running products the sum T/Q."""
        if first == last:
            top, bottom = ratio(first)
            return top, bottom, top
        check_time()
        middle = (first + last) // 2
        (p, q, t), (p2, q2, t2) = split(first, middle), split(middle + 1, last)
        return p * p2, q * q2, t * q2 + p * t2

    _, bottom, total = split(1, n) if n else (0, mpz(1), mpz(0))
    return series_term(name, x, 0) * mpq(bottom + total, bottom)


def slope_bound(name: SeriesName, around: Interval) -> mpq:
    """A bound on |f′| in the interval."""
    if name == "exp":
        return mpq(3) ** math.ceil(max(around.upper, ZERO))
    return mpq(math.ceil(1 / around.lower)) if name == "ln" else ONE


def require_summable(x: mpq, n: int) -> None:
    """Refuse an exact partial sum that would be too long to hold."""
    if n * (bit_size(x) + n.bit_length()) > SERIES_BITS:
        raise LimitError("digits.series_too_long")
