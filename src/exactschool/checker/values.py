"""Checks that many topics need: of the input as read, and of a number."""

from gmpy2 import mpq, mpz

from exactschool import limits
from exactschool.analysis.values.placement import compare_root
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.rational import decimal_text
from exactschool.checker.audit import require
from exactschool.formula.reading.reader import Reading, read_constant, read_function
from exactschool.formula.reading.sets import SetReading, read_set
from exactschool.log.values import Number, closed_form


def check_function(reading: Reading, key: str, *, e_may_vary: bool = False) -> None:
    """The text is read again, and must give the same term."""
    require(read_function(reading.text, reading.dialect, e_may_vary=e_may_vary) == reading, key)


def check_constant(reading: Reading, key: str) -> None:
    require(read_constant(reading.text, reading.dialect) == reading, key)


def check_digits(digits: int) -> None:
    require(0 <= digits <= limits.DIGITS, "digits")


def check_rounding(number: Number, digits: int) -> None:
    """Every point of the enclosure rounds to the decimal."""
    require(0 <= number.upper - number.lower <= mpq(1, mpz(10) ** digits), "upper")
    ends = {number.lower, number.upper}
    require(all(decimal_text(end, digits) == number.decimal for end in ends), "decimal")


def check_number(number: Number, value: Algebraic, digits: int) -> None:
    """The enclosure, the decimal and the closed form all belong to this value."""
    require(value.compare(number.lower) >= 0, "lower")
    require(value.compare(number.upper) <= 0, "upper")
    check_rounding(number, digits)
    term = closed_form(number)
    require(term is None or compare_root(value, term) == 0, "exact")


def check_set(reading: SetReading, key: str) -> None:
    """The text is read again, and must give the same set."""
    require(read_set(reading.text, reading.dialect) == reading, key)
