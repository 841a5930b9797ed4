"""The gaps of a cloze question, in the syntax of Moodle's "Embedded answers"."""

import re
from collections.abc import Sequence

from gmpy2 import mpq

from exactschool.arithmetic.rational import decimal_text, to_rational
from exactschool.formula.plain import numeral_text
from exactschool.log.values import Number

MOST_PLACES = 10  # Moodle compares binary floats
_DIGITS_OF_A_FLOAT = 15


class NoGapError(Exception):
    """A numerical gap could not tell this value from wrong answers."""


class Gap(str):
    """Markup, which the writer leaves as it is."""


def numerical(value: Number | mpq, places: int) -> Gap:
    """It takes the value correctly rounded to `places` or more.

    Moodle reads neither a fraction nor a root as a key. Every such rounding lies within half a last
    place of the value, so the tolerance is that, plus what the key itself may be off by.
    Raises `NoGapError` for a value too large or too small for that.
    """
    tolerance = mpq(1, 2 * 10**places)
    if isinstance(value, Number):
        exact = value.lower == value.upper
        is_zero = value.exact == "0" or value.lower == value.upper == 0
        known = len(value.decimal.partition(".")[2])
        value = value.lower if exact else to_rational(value.decimal)
    else:
        exact, known, is_zero = True, 0, value == 0
    kept = min(places + 3, MOST_PLACES + 3 if exact else known)
    key = to_rational(decimal_text(value, kept))
    if kept > places and not (exact and key == value):
        tolerance += mpq(1, 10**kept)
    takes_zero_wrongly = abs(key) <= tolerance and not is_zero
    if takes_zero_wrongly or abs(key) >= 10 ** (_DIGITS_OF_A_FLOAT - places):
        raise NoGapError
    return Gap(
        f"{{1:NUMERICAL:={'-' * (key < 0)}{numeral_text(abs(key))}:{numeral_text(tolerance)}}}"
    )


def choice(options: Sequence[str], right: int, with_formulas: bool = False) -> Gap:
    """The options are HTML. A drop-down list shows no formulas, so those get radio buttons."""
    marked = [f"{'=' * (i == right)}{escaped(option)}" for i, option in enumerate(options)]
    return Gap(f"{{1:MULTICHOICE{'_V' * with_formulas}:{'~'.join(marked)}}}")


def escaped(option: str) -> str:
    """The import takes the backslash from \\} and \\# only; other signs must be entities."""
    option = re.sub(r"(?<!&)#|\}", r"\\\g<0>", option)
    return re.sub(r"~|^[=%]|\\$", lambda found: f"&#{ord(found[0])};", option)
