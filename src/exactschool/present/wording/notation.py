"""Small pieces of notation that several topics write alike."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from exactschool.arithmetic.rational import decimal_text
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Name, Sign
from exactschool.formula.printing.to_text import to_text
from exactschool.log.values import Number
from exactschool.present.page import Page

_NO_BRACKETS = str.maketrans("", "", "()·")
DOUBLE_BAR = Sign("‖", "tight")
_WIDEST_EXACT = 14
_PLACES = 3


def width(box: Box) -> int:
    """In characters of plain text."""
    return len(to_text(box))


def distinct_sides(sides: Iterable[object], page: Page) -> list[Box]:
    """Without a side that would look like the one before it."""
    alike = groupby(map(page.box, sides), lambda box: to_text(box).translate(_NO_BRACKETS))
    return [list(group)[-1] for _, group in alike]


def chain(page: Page, *sides: object) -> Box:
    """a = b = c."""
    return boxes.joined(distinct_sides(sides, page), Sign("="))


def named_roots(numbers: Sequence[Number], page: Page, single: str = "{x}") -> list[Box]:
    """x₁, x₂, …, or `single` for the only one."""
    name = "{x}_{i}" if len(numbers) > 1 else single
    return [page.math(name, i=i) for i, _ in enumerate(numbers, 1)]


def approximations(ends: Iterable[object], page: Page) -> list[Box]:
    """√2 ≈ 1.414214, for each irrational number with a closed form."""
    surds = {n.exact: n for n in ends if isinstance(n, Number) and n.exact and n.lower != n.upper}
    return [page.equals(None, number) for number in surds.values()]


def brief(number: Number, page: Page) -> Box:
    """A short closed form, or else a decimal of few places where those are certain."""
    if number.exact is not None and width(page.box(number)) <= _WIDEST_EXACT:
        return page.box(number)
    short = decimal_text(number.lower, _PLACES)
    certain = short == decimal_text(number.upper, _PLACES) and len(short) < len(number.decimal)
    telling = short.strip("-0.") != ""
    return page.box(
        replace(number, exact=None, decimal=short if certain and telling else number.decimal)
    )


def infinity(sign: int) -> Box:
    """+∞ or −∞."""
    return boxes.signed("+" if sign > 0 else "−", Name("∞"))
