"""Reads one number: its decimal mark, groups of digits, recurring digits, or a mixed number."""

import re

from gmpy2 import mpq, mpz

from exactschool.errors import InputError, printable
from exactschool.formula.build import rational_term
from exactschool.formula.reading.cursor import Cursor
from exactschool.formula.reading.dialect import DecimalMark as DecimalMark
from exactschool.formula.reading.tokens import Token
from exactschool.formula.tree import Negation, Numeral, Power, Product, Quotient, Sum, Term

GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*((?!\1)[.,][0-9]+)?")
_SMALL = {str(n): Numeral(mpq(n)) for n in range(100)}  # made once: most numbers of a term are
_RECURRING = re.compile(r"([0-9]*)[.,]([0-9]*)\(([0-9]+)\)")
_GROUP_GAP = re.compile(r"[ \u00a0\u2007-\u200a\u202f'’~]|\\[,; ] ?|\\thinspace ?")
_FIRST_GROUP = re.compile(r"[1-9][0-9]{0,2}")
_WHOLE_GROUP = re.compile(r"[0-9]{3}(?:(?:[.,]|\{,\})[0-9]+)?")
_PLACES_IN_GROUPS = re.compile(r"[0-9]*(?:[.,]|\{,\})(?:[0-9]{3})+")


def read_number(spelling: str, decimal: DecimalMark | None) -> Term:
    """The value of one token of the kind "number"."""
    if spelling.isdigit():
        return Numeral(mpq(mpz(spelling)))
    if spelling.endswith(")"):
        return _recurring(spelling)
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
    grouped = GROUPED.fullmatch(digits)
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


def _recurring(spelling: str) -> Term:
    found = _RECURRING.fullmatch(spelling)
    if found is None:
        raise InputError("reader.bad_period", number=printable(spelling, 30))
    return rational_term(recurring_value(*found.groups()))


def recurring_value(whole: str, places: str, period: str) -> mpq:
    """The number whose digits after these places repeat for ever."""
    tail = mpq(mpz(period), mpz(10) ** len(period) - 1)
    return (mpz(whole + places or "0") + tail) / mpz(10) ** len(places)


def take_plain_number(cursor: Cursor) -> Term:
    """One token, with nothing that follows it: the 2 of log_2 128."""
    token = cursor.take()
    try:
        return read_number(token.text, cursor.dialect.decimal)
    except InputError as error:
        raise error.at(cursor.text, token.position) from None


def take_number(cursor: Cursor) -> Term:
    """A number with all that belongs to it, as in 10 000 or 8 3/4."""
    first, following = cursor.token, cursor.tokens[cursor.index + 1]
    goes_on = following.kind in ("number", "fraction", "mark") or following.text == r"\frac"
    if not goes_on and first.text in _SMALL:
        cursor.take()
        return _SMALL[first.text]
    if not (goes_on or following.text == "(") or _is_exponent(cursor):
        return take_plain_number(cursor)
    may_be_mixed = cursor.peek(-1).text != "/" and cursor.peek(-1).kind != "function"
    spelling = take_groups(cursor)
    try:
        number = read_number(
            spelling, cursor.dialect.decimal if spelling == first.text else "comma"
        )
    except InputError as error:
        raise error.at(cursor.text, first.position) from None
    if not isinstance(number, Numeral):
        return number
    if not spelling.isdigit() and _are_bracketed_digits(cursor):
        cursor.notes["bracketed_digits"] = None
    if number.value.denominator != 1:
        return number
    if cursor.token.text == r"\frac":
        _refuse_latex_mixed_number(cursor, spelling)
    if cursor.accept("又") and cursor.token.kind not in ("number", "fraction"):
        raise cursor.unexpected()
    if cursor.token.kind == "fraction":
        cursor.notes["mixed"] = None
        return Sum((number, take_fraction(cursor)))
    if may_be_mixed and spelling.isdigit() and _slashed_fraction(cursor, 0):
        return _mixed_number(cursor, first, number)
    return number


def take_fraction(cursor: Cursor) -> Term:
    """A token such as ½."""
    top, bottom = cursor.take().text.split("⁄")
    return Quotient(read_number(top, None), read_number(bottom, None))


def take_groups(cursor: Cursor) -> str:
    """The digits of 10 000 or 3.141 592, run together."""
    last = cursor.take()
    groups = [last.text]
    is_whole = _FIRST_GROUP.fullmatch(last.text) is not None
    while (offset := _next_group(cursor, last)) is not None:
        group = cursor.peek(offset)
        if is_whole and _WHOLE_GROUP.fullmatch(group.text):
            if group.text[0] != "0" and _is_proper(_slashed_fraction(cursor, offset)):
                raise cursor.error(
                    "reader.group_or_mixed", last, **_mixed_parts(cursor, "".join(groups), offset)
                )
            is_whole = group.text.isdigit()
        elif (
            is_whole
            or not group.text.isdigit()
            or len(group.text) > 3
            or not _ends_in_places(groups)
        ):
            break
        cursor.move_to(cursor.index + offset + 1)
        groups.append(group.text)
        last = group
    return "".join(groups)


def _ends_in_places(groups: list[str]) -> bool:
    """Whether a decimal mark has come, and only full groups after it."""
    if groups[-1].isdigit():
        return len(groups) > 1 and len(groups[-1]) == 3
    found = _PLACES_IN_GROUPS.fullmatch(groups[-1])
    return found is not None and not groups[-1][-4].isdigit()


def _next_group(cursor: Cursor, last: Token) -> int | None:
    """How far ahead a number stands that only one small space parts from the last."""
    offset = 1 if cursor.token.text == "'" else 0
    group = cursor.peek(offset)
    gap = cursor.text[last.position + len(last.text) : group.position]
    return offset if group.kind == "number" and _GROUP_GAP.fullmatch(gap) else None


def _is_exponent(cursor: Cursor) -> bool:
    before = cursor.peek(-1).text
    is_signed = before in ("+", "-") and cursor.dialect.grammar > 1
    return (cursor.peek(-2).text if is_signed else before) == "^"


def _are_bracketed_digits(cursor: Cursor) -> bool:
    opener, digits, closer = (cursor.peek(offset) for offset in range(3))
    return opener.text + closer.text == "()" and not opener.spaced and digits.text.isdigit()


def _slashed_fraction(cursor: Cursor, offset: int) -> tuple[str, str] | None:
    top, slash, bottom = (cursor.peek(offset + i).text for i in range(3))
    return (top, bottom) if top.isdigit() and slash == "/" and bottom.isdigit() else None


def _is_proper(fraction: tuple[str, str] | None) -> bool:
    return fraction is not None and 0 < mpz(fraction[0]) < mpz(fraction[1])


def _mixed_parts(cursor: Cursor, whole: str, offset: int) -> dict[str, str]:
    parts = {
        "whole": whole,
        "top": cursor.peek(offset).text,
        "bottom": cursor.peek(offset + 2).text,
    }
    return {name: printable(digits, 20) for name, digits in parts.items()}


def _mixed_number(cursor: Cursor, first: Token, whole: Numeral) -> Term:
    """Only with a proper fraction, and with nothing after it that might bind to a part of it."""
    if not _is_proper(_slashed_fraction(cursor, 0)) or cursor.peek(3).text in ("^", "/", "!"):
        raise cursor.error(
            "reader.mixed_number", first, **_mixed_parts(cursor, str(whole.value), 0)
        )
    top = take_plain_number(cursor)
    cursor.take()
    cursor.notes["mixed"] = None
    return Sum((whole, Quotient(top, take_plain_number(cursor))))


def latex_fraction(cursor: Cursor) -> tuple[str, str, int] | None:
    """If a \\frac of two numbers stands here: its top, its bottom, and its count of tokens."""
    numbers: list[str] = []
    offset = 1
    while len(numbers) < 2:
        token = cursor.peek(offset)
        if (
            token.text == "{"
            and cursor.peek(offset + 1).kind == "number"
            and cursor.peek(offset + 2).text == "}"
        ):
            numbers.append(cursor.peek(offset + 1).text)
            offset += 3
        elif token.text.isdigit() and len(token.text) + len(numbers) <= 2:
            numbers += token.text
            offset += 1
        else:
            return None
    return numbers[0], numbers[1], offset


def _refuse_latex_mixed_number(cursor: Cursor, whole: str) -> None:
    """In LaTeX, a whole number before a fraction might as well be a factor."""
    if fraction := latex_fraction(cursor):
        whole, top, bottom = (printable(digits, 20) for digits in (whole, *fraction[:2]))
        raise cursor.error("reader.mixed_number", whole=whole, top=top, bottom=bottom)
