"""Rationals that are meant to be read as decimals, such as bounds and Newton's iterates."""

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.decimals import TEN, floor_log10
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import decimal_text
from exactschool.formula.plain import numeral_text
from exactschool.formula.printing.boxes import Box, signed
from exactschool.present.page import Page

_PLAIN_EXPONENTS = range(-5, 9)
_LONGEST, _KEPT = 34, 12


def is_decimal(x: mpq) -> bool:
    return gmpy2.remove(gmpy2.remove(x.denominator, 2)[0], 5)[0] == 1


def decimal_box(x: mpq, page: Page, places: int | None = None, longest: int = _LONGEST) -> Box:
    """x with all of its digits, or with so many places; a long one keeps its first and last."""
    if not is_decimal(x):
        return page.box(x)
    is_padded = places is not None and (x * TEN**places).denominator == 1
    whole, point, rest = (decimal_text(x, places or 0) if is_padded else numeral_text(x)).partition(
        "."
    )
    return page.notation.decimal(
        _shortened(whole, page, longest) + point + _shortened(rest, page, longest)
    )


def _shortened(digits: str, page: Page, longest: int) -> str:
    if len(digits) <= longest:
        return digits
    page.notation.omissions.add("digits")
    kept = min(_KEPT, (longest - 1) // 2)
    return f"{digits[:kept]}…{digits[-kept:]}"


def bound_box(x: mpq, page: Page) -> Box:
    """A bound with few digits: 0.0031, or 3.1·10⁻¹²."""
    if not x or (exponent := floor_log10(x)) in _PLAIN_EXPONENTS:
        return decimal_box(x, page)
    if x < 0:
        return signed("−", bound_box(-x, page))
    digits = x / TEN**exponent
    template = "10^{k}" if digits == 1 else "{digits}·10^{k}"
    return page.math(template, digits=decimal_box(digits, page), k=exponent)


def decimal_interval(bounds: Interval, page: Page, longest: int = _LONGEST) -> Box:
    """Both ends with the same number of places."""
    ends = (bounds.lower, bounds.upper)
    places = max(len(numeral_text(x).partition(".")[2]) if is_decimal(x) else 0 for x in ends)
    lower, upper = (decimal_box(x, page, places, longest) for x in ends)
    return page.interval(lower, upper)
