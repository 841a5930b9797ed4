"""Narrows an interval on which a polynomial changes sign, always keeping that change."""

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ceil_log2, power_of_two, round_down, round_up
from exactschool.limits import check_time

_WIDE = 1 << 16


def cut(p: Polynomial, interval: Interval, point: mpq) -> Interval:
    """The side of the point on which p changes sign, or the point itself if it is a root."""
    sign = p.sign_at(point)
    if sign == 0:
        return Interval(point)
    if sign == p.sign_at(interval.lower):
        return Interval(point, interval.upper)
    return Interval(interval.lower, point)


def bisect(p: Polynomial, interval: Interval, bits: int) -> Interval:
    """The plain way to a width of at most 2^−bits: one bit a step."""
    while interval.width > power_of_two(-bits):
        interval = cut(p, interval, interval.midpoint)
    return interval


def narrow(p: Polynomial, interval: Interval, bits: int) -> Interval:
    """As `bisect`, with dyadic ends, by Abbott's quadratic interval refinement.

    The interval is divided into 2^step parts, and the secant says which to try. Each success
    doubles `step`, and so the correct bits; each failure halves it.
    """
    interval = _of_one_size(p, _with_dyadic_ends(p, interval))
    scale = max(interval.lower.denominator, interval.upper.denominator).bit_length() - 1
    a, b = (interval.lower * 2**scale).numerator, (interval.upper * 2**scale).numerator
    if a == b:
        return interval
    values = _Values(p, interval)
    step = 2
    at_a, at_b = values.at(a, scale, step), values.at(b, scale, step)
    rising = at_b[0] > 0
    while (missing := bits - scale + (b - a - 1).bit_length()) > 0:
        check_time()
        step = min(step, missing)
        part, accuracy = b - a, max(1, min(2 * step, missing - step))
        index = min(max(_secant(at_a, at_b, step), mpz(1)), (mpz(1) << step) - 1)
        a, b, scale = a << step, b << step, scale + step
        point = a + index * part
        for _ in range(2):
            value = values.at(point, scale, accuracy)
            if not value[0]:
                return Interval(point * power_of_two(-scale))
            if (value[0] > 0) == rising:
                b, at_b, point = point, value, point - part
            else:
                a, at_a, point = point, value, point + part
            if b - a == part:
                break
        step = 2 * step if b - a == part else max(1, step // 2)
    unit = power_of_two(-scale)
    return Interval(a * unit, b * unit)


def _secant(at_a: tuple[mpz, int], at_b: tuple[mpz, int], step: int) -> mpz:
    precision = max(at_a[1], at_b[1])
    first, second = abs(at_a[0]) << precision - at_a[1], abs(at_b[0]) << precision - at_b[1]
    return ((first << step + 1) // (first + second) + 1) >> 1


class _Values:
    """Values of p in fixed point, to as many bits as their sign and the next secant need."""

    def __init__(self, p: Polynomial, interval: Interval) -> None:
        self._stride = 1 if any(p.integers[1::2]) else 2  # an even polynomial is one in x²
        self._descending = p.integers[:: -self._stride]
        self._degree = p.degree
        # Horner's scheme drops less than one unit a step, which later steps multiply by |x|.
        reach = max(mpz(16), round_up(interval.magnitude * 16, 0).numerator)
        growth = (reach**p.degree).bit_length() - 4 * p.degree
        self._error_bits = growth + p.degree.bit_length()
        self._guard = 32
        self._precision = -1
        self._scaled: list[mpz] = []

    def at(self, point: mpz, scale: int, accuracy: int) -> tuple[mpz, int]:
        """(v, k) with v/2ᵏ ≈ p(point/2^scale), of the same sign and to `accuracy` bits."""
        while True:
            needed = scale + accuracy + self._error_bits + self._guard
            if needed > self._precision:
                self._precision = needed + 128
                self._scaled = [c << self._precision for c in self._descending]
            value, x, shift = mpz(0), point**self._stride, scale * self._stride
            for coefficient in self._scaled:
                value = (value * x >> shift) + coefficient
            exact = self._precision >= scale * self._degree
            if exact or value.bit_length() > self._error_bits + accuracy:
                return value, self._precision
            check_time()
            self._guard = 2 * self._guard + 128


def _is_dyadic(x: mpq) -> bool:
    return not x.denominator & (x.denominator - 1)


def _with_dyadic_ends(p: Polynomial, interval: Interval) -> Interval:
    extra = 2
    while interval.width and not (_is_dyadic(interval.lower) and _is_dyadic(interval.upper)):
        check_time()
        rounded, end = round_up, interval.lower
        if _is_dyadic(end):
            rounded, end = round_down, interval.upper
        interval = cut(p, interval, rounded(end, extra - ceil_log2(interval.width)))
        extra *= 2
    return interval


def _of_one_size(p: Polynomial, interval: Interval) -> Interval:
    """Halves the range of exponents, where the ends differ by many orders of magnitude."""
    while interval.width > _WIDE:
        check_time()
        if interval.lower < 0 < interval.upper:
            interval = cut(p, interval, mpq(0))
            continue
        sizes = abs(interval)
        least, most = ceil_log2(max(sizes.lower, mpq(1))), ceil_log2(sizes.upper)
        if most - least < 3:
            break
        point = gmpy2.sign(interval.midpoint) * power_of_two((least + most) // 2)
        interval = cut(p, interval, point)
    return interval
