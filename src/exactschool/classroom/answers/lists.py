"""Answers that list numbers, points or lines, in any order."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.values.constant import settled, sign
from exactschool.arithmetic.rational import to_rational
from exactschool.classroom.answers.marks import Marks, Note, Shown
from exactschool.classroom.answers.values import Match, as_written, match, read_value
from exactschool.errors import InputError, printable
from exactschool.formula.build import negated, rational_term
from exactschool.formula.reading.reader import read_equation
from exactschool.formula.reading.spelling import both_signs, inside, listed, parted, split
from exactschool.formula.reading.vocabulary import meaning, pattern
from exactschool.formula.tree import (
    Negation,
    Numeral,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    substitute,
    variables,
)
from exactschool.formula.written_set import WrittenNumber

_MULTIPLICITIES = {"simple": 1, "double": 2, "triple": 3}
_POINT_KINDS = ("maximum", "minimum", "saddle")


@dataclass(frozen=True)
class Item:
    """A number, a point, or a line. `tag` is a multiplicity or a kind of point, if one is named."""

    values: tuple[WrittenNumber, ...]
    show: Shown
    tag: object = None


@dataclass(frozen=True)
class Sought:
    values: tuple[ExactReal, ...]
    tag: object = None


def mark_list(
    items: Sequence[Item],
    sought: Sequence[Sought],
    marks: Marks,
    why_not: Callable[[Item], Note],
    missing: Note,
) -> None:
    """Each item takes its best match that is still free. To repeat a right one is no mistake."""
    marks.read += [item.show for item in items] or [lambda page: page.box("∅")]
    table = [[_matches(item, one) for one in sought] for item in items]
    free = set(range(len(sought)))

    def strictness(index: int) -> tuple[int, int]:
        best = max(map(min, table[index]), default=0)
        return -best, -min(value.places for value in items[index].values)

    for index in sorted(range(len(items)), key=strictness):
        item, row = items[index], table[index]
        at = max(range(len(row)), key=lambda i: (min(row[i]), i in free), default=None)
        if at is None or min(row[at]) is Match.NONE:
            marks.notes.append(why_not(item))
            continue
        free.discard(at)
        for given, found in zip(item.values, row[at], strict=True):
            marks.weigh(given, found)
        if item.tag is not None and item.tag != sought[at].tag:
            key = "multiplicity" if isinstance(item.tag, int) else "point_kind"
            marks.notes.append(Note("wrong", key, value=item.show))
    if free:
        marks.notes.append(missing)


def _matches(item: Item, sought: Sought) -> list[Match]:
    limits.check_time()
    if len(item.values) != len(sought.values):
        return [Match.NONE]
    return [match(*pair) for pair in zip(item.values, sought.values, strict=True)]


def read_numbers(text: str) -> list[Item]:
    items = []
    for piece in listed(parted(text)):
        piece, multiplicity = without_multiplicity(piece)
        values = [read_value(one) for one in both_signs(piece, paired="≈" in piece)]
        items += [Item((value,), value, multiplicity) for value in values]
    return items


def without_multiplicity(text: str) -> tuple[str, int | None]:
    """The text of a value, and the multiplicity that is named after it."""
    times = pattern("check.words.times")
    counted = re.search(rf"\( ?(?:{times} ?(\d{{1,4}})|(\d{{1,4}})[- ]?{times})[^\d()]*\)$", text)
    if counted:
        return text[: counted.start()], int(counted[1] or counted[2])
    for name, multiplicity in _MULTIPLICITIES.items():
        if named := re.search(rf"\(? ?{pattern(f'check.words.{name}')}[^\d()]*\)?$", text):
            return text[: named.start()], multiplicity
    return text, None


def read_points(text: str) -> list[Item]:
    """Such as (1, 2), (±1 | 0) or "max (1; 2)". A number alone is taken as the x of a point."""
    items = []
    for piece in listed(re.sub(r"\) (?=[^\W\d_]* ?\([^()]*[|;,])", ");", parted(text))):
        for one in both_signs(piece, paired=True):
            items.append(_point(one))
    return items


def _point(text: str) -> Item:
    named = re.fullmatch(r"([^\d(=:]*)[=:≈]? ?(\(.*\))([^\d()]*)", text)
    within = (inside(named[2], "(") if named else None) or ""
    parts = next((p for bar in (";", ",", "|") if len(p := split(within, bar)) > 1), None)
    if named is None or parts is None:
        if re.fullmatch("[-+0-9. ]+", within):  # (1,2) was read with a decimal comma
            raise InputError("check.not_a_point", text=printable(text, 30))
        value = read_value(text)
        return Item((value,), value)
    if len(parts) != 2:
        raise InputError("check.not_a_point", text=printable(text, 30))
    x, y = map(read_value, parts)
    words = f"{named[1]} {named[3]}".split()
    kind = next(filter(None, (meaning(w, "check.words", _POINT_KINDS) for w in words)), None)
    return Item(
        (x, y), lambda page: page.notation.point(as_written(x, page), as_written(y, page)), kind
    )


def read_lines(text: str) -> list[Item]:
    """Each equation becomes its slope and intercept, or its x if it is vertical."""
    return [_line(one) for piece in listed(text) for one in both_signs(piece, paired=True)]


def _line(text: str) -> Item:
    unnamed = re.sub(r"^[a-w][0-9]? ?:", "", text)  # the g of "g: y = x"
    reading = read_equation(re.sub(r"^[a-w]\(x\)(?= ?=)", "y", unnamed).replace("≈", "="), "point")
    term = reading.difference
    if (
        reading.relation != "="
        or not {*reading.variables} <= {"x", "y"}
        or degree_as_written(term) != 1
    ):
        raise InputError("check.not_a_line", text=printable(text, 30))

    def at(x: int, y: int) -> Term:
        return substitute(term, {"x": rational_term(x), "y": rational_term(y)})

    a, b = (Sum((at(*corner), Negation(at(0, 0)))) for corner in ((1, 0), (0, 1)))
    if not sign(a) and not sign(b):
        raise InputError("check.not_a_line", text=printable(text, 30))
    values = tuple(
        perhaps_rounded(value, decimals_in(text)) for value in solved_line(a, b, at(0, 0))
    )
    return Item(values, lambda page: page.box(reading))


def solved_line(a: Term, b: Term, c: Term) -> tuple[Term, ...]:
    """The slope and intercept of ax + by + c = 0, or only its x."""
    if not sign(b):
        return (Quotient(negated(c), a),)
    return Quotient(negated(a), b), Quotient(negated(c), b)


def decimals_in(text: str) -> dict[mpq, int]:
    """The decimals of a text, each with its number of places."""
    return {to_rational(d): len(d) - d.index(".") - 1 for d in re.findall(r"\d*\.\d+", text)}


def perhaps_rounded(term: Term, decimals: dict[mpq, int]) -> WrittenNumber:
    """A value that stands in the text as a decimal may be a rounded one."""
    given, value = WrittenNumber(term), settled(term)
    if isinstance(value, Numeral) and abs(value.value) in decimals:
        return replace(given, places=decimals[abs(value.value)])
    return given


def degree_as_written(term: Term) -> int:
    """As written, and 2 for anything that is not linear."""
    match term:
        case Variable():
            return 1
        case Sum() | Negation():
            return max(map(degree_as_written, children(term)))
        case Product(factors):
            return sum(map(degree_as_written, factors))
        case Quotient(top, bottom) if not variables(bottom):
            return degree_as_written(top)
    return 2 if variables(term) else 0
