"""Numbers of any size as short text, such as 1.87e-301, and their logarithms."""

import math

import gmpy2
from gmpy2 import mpfr, mpq, mpz

from exactschool.arithmetic.decimals import TEN, floor_log10
from exactschool.arithmetic.rational import nearest_scaled, scaled_text


def significant(x: mpq, digits: int, upward: bool = False) -> tuple[mpz, int]:
    """(m, e) with x ≈ m·10ᵉ, where m has at most so many digits and does not end in 0."""
    if not x:
        return mpz(0), 0
    exponent = floor_log10(x) + 1 - digits
    scaled = x / TEN**exponent
    mantissa, zeros = gmpy2.remove(math.ceil(scaled) if upward else nearest_scaled(scaled, 0), 10)
    return mantissa, exponent + zeros


def size_text(x: mpq) -> str:
    """x ≥ 0, rounded up to three digits."""
    mantissa, exponent = significant(x, 3, upward=True)
    places = len(str(mantissa)) - 1
    return f"{scaled_text(mantissa, places)}e{exponent + places}"


def rough_log(x: mpq) -> mpq:
    """ln x to about 16 digits, for estimates. It is the same on every machine."""
    context = gmpy2.context(precision=53)
    return mpq(context.log(mpfr(x, 53, context)))
