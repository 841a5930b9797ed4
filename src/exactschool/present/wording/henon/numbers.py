"""How the numbers of `henon` are written: short, and of any size."""

from gmpy2 import mpq

from exactschool.arithmetic.decimals import TEN
from exactschool.arithmetic.rational import (
    bit_size,
    decimal_above,
    decimal_below,
    scaled_text,
    to_rational,
)
from exactschool.arithmetic.scientific import significant
from exactschool.formula.printing.boxes import Box
from exactschool.log.henon.box import Bounds
from exactschool.log.henon.study import Study
from exactschool.present.blocks import Text
from exactschool.present.page import Page

_DIGITS, _RADIUS_DIGITS = 5, 3
_SHORT_FRACTION_BITS = 6
_PLAIN_EXPONENTS = range(-4, 7)
_LARGEST_PLAIN_BOUND = 10**15


def power_of_ten(mantissa: str, exponent: int, page: Page) -> Box:
    """mantissa·10^exponent, as a plain decimal if that is short."""
    if exponent in _PLAIN_EXPONENTS:
        places = max(len(mantissa.partition(".")[2]) - exponent, 0)
        return page.notation.decimal(decimal_below(to_rational(mantissa) * TEN**exponent, places))
    size = page.notation.decimal(mantissa.lstrip("-"))
    template = "10^{e}" if mantissa.lstrip("-") == "1" else "{m}·10^{e}"
    return page.math("−" * mantissa.startswith("-") + template, m=size, e=exponent)


def size(text: str, page: Page) -> Box:
    """Of a text such as "1.87e-301"."""
    mantissa, _, exponent = text.partition("e")
    return power_of_ten(mantissa, int(exponent), page)


class Rounder:
    """Writes numbers with a few digits, and remembers whether that has changed one."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self.is_exact = True

    def radius(self, value: mpq) -> Box:
        return self.number(value, _RADIUS_DIGITS)

    def bound(self, value: mpq) -> Box:
        """A radius after ∈, which has to be rounded up."""
        return self.number(value, _RADIUS_DIGITS, upward=True)

    def number(self, value: mpq, digits: int = _DIGITS, upward: bool = False) -> Box:
        mantissa, exponent = significant(value, digits, upward)
        if mantissa * TEN**exponent != value:
            if bit_size(value) <= _SHORT_FRACTION_BITS:
                return self._page.box(value)
            self.is_exact = False
        places = len(str(abs(mantissa))) - 1
        return power_of_ten(scaled_text(mantissa, places), exponent + places, self._page)


def bound_texts(bounds: Bounds, digits: int) -> tuple[str, str]:
    """Rounded outward; huge ends as in "-1.5e300"."""

    def text(end: mpq, direction: int) -> str:
        if abs(end) < _LARGEST_PLAIN_BOUND:
            return (decimal_above if direction > 0 else decimal_below)(end, digits)
        mantissa, exponent = significant(direction * end, _DIGITS, upward=True)
        places = len(str(abs(mantissa))) - 1
        return f"{scaled_text(direction * mantissa, places)}e{exponent + places}"

    return text(bounds.lower, -1), text(bounds.upper, 1)


def outer_interval(bounds: Bounds, digits: int, page: Page) -> Box:
    ends = bound_texts(bounds, digits)
    lower, upper = (size(end, page) if "e" in end else page.notation.decimal(end) for end in ends)
    return page.interval(lower, upper)


def rectangle(study: Study, page: Page) -> Box:
    (x, y), (wide, high) = study.center, study.radius
    return page.math("[{u} ± {r}] × [{v} ± {s}]", u=x, r=wide, v=y, s=high)


def the_map(a: object, b: object, page: Page) -> Text:
    return page.say("henon.map", a=a, b=b)
