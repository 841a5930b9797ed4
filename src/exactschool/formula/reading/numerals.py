"""Reads one number, and settles whether its comma or point marks decimals or thousands."""

import re
from typing import Literal

from gmpy2 import mpq, mpz

from exactschool.errors import InputError, printable
from exactschool.formula.tree import Negation, Numeral, Power, Product, Term

DecimalMark = Literal["point", "comma"]

_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*((?!\1)[.,][0-9]+)?")


def read_number(spelling: str, decimal: DecimalMark | None) -> Term:
    if spelling.isdigit():
        return Numeral(mpq(mpz(spelling)))
    digits, _, exponent = spelling.lower().replace("{,}", ",").partition("e")
    whole, _, places = _without_grouping(digits, decimal).replace(",", ".").partition(".")
    if "." in places:
        raise InputError("reader.bad_number", number=printable(spelling, 20))
    number = Numeral(mpq(mpz(whole + places), mpz(10) ** len(places)))
    if not exponent:
        return number
    size = Numeral(mpq(mpz(exponent.lstrip("+-"))))
    scale = Power(Numeral(mpq(10)), Negation(size) if exponent[0] == "-" else size)
    return scale if number.value == 1 else Product((number, scale))


def _without_grouping(digits: str, decimal: DecimalMark | None) -> str:
    grouped = _GROUPED.fullmatch(digits)
    if grouped is None:
        return digits
    mark = grouped[1]
    if digits.count(mark) > 1 or grouped[2] or (mark, decimal) == (",", "point"):
        return digits.replace(mark, "")
    # With a decimal comma, 1.414 is still a decimal, but nobody writes the number one as 1.000.
    if (mark, decimal) == (",", None) or (decimal == "comma" and digits.endswith(".000")):
        key = "reader.comma_in_doubt" if mark == "," else "reader.point_in_doubt"
        whole, places = digits.split(mark)
        raise InputError(key, number=digits, whole=whole, places=places)
    return digits
