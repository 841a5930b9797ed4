"""A formula as it is laid out. The printers know only these boxes, and decide no brackets."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, TypeAlias


class Level(IntEnum):
    """How tightly a box holds together."""

    RELATION = 0
    SUM = 1
    SIGNED = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True, slots=True)
class Digits:
    """Digits, perhaps with a decimal mark, or with … where some are left out."""

    text: str


@dataclass(frozen=True, slots=True)
class Name:
    """A letter or symbol with its primes, or a function's name such as sin."""

    text: str


@dataclass(frozen=True, slots=True)
class Sign:
    """`infix` has room on both sides, `separator` after it, and `tight` has none.

    An infix sign may be a word, as in "x = 1 or x = 2".
    """

    text: str
    spacing: Literal["infix", "separator", "tight"] = "infix"


@dataclass(frozen=True, slots=True)
class Row:
    """Boxes side by side."""

    items: tuple[Box, ...]
    level: Level = Level.RELATION


@dataclass(frozen=True, slots=True)
class Fraction:
    """One box over another, with a bar."""

    top: Box
    bottom: Box


@dataclass(frozen=True, slots=True)
class Script:
    """A box with something lowered or raised beside it."""

    base: Box
    below: Box | None = None
    above: Box | None = None


@dataclass(frozen=True, slots=True)
class Radical:
    """A root sign over a box."""

    body: Box
    index: Box | None = None


@dataclass(frozen=True, slots=True)
class Fence:
    """A box between brackets or bars."""

    left: str
    body: Box
    right: str


@dataclass(frozen=True, slots=True)
class Matrix:
    """Boxes in rows and columns."""

    rows: tuple[tuple[Box, ...], ...]


Box: TypeAlias = Digits | Name | Sign | Row | Fraction | Script | Radical | Fence | Matrix

DOT, MINUS, GAP = Sign("·", "tight"), Sign("−", "tight"), Name("⋯")


def level(box: Box) -> Level:
    if isinstance(box, Row):
        return box.level
    if isinstance(box, Fraction):
        return Level.PRODUCT
    if isinstance(box, Radical) or (isinstance(box, Script) and box.above is not None):
        return Level.POWER
    return Level.ATOM


def bracketed(box: Box, below: Level = Level.ATOM) -> Box:
    """In brackets, if it holds together less tightly than that."""
    return Fence("(", box, ")") if level(box) < below else box


def is_word(box: Box) -> bool:
    return isinstance(box, Name) and len(box.text.rstrip("′″‴")) > 1


def is_tall(box: Box) -> bool:
    """Whether brackets around it must stretch."""
    if isinstance(box, Row):
        return any([is_tall(item) for item in box.items])  # noqa: C419 (a generator recurses in C)
    if isinstance(box, Fence | Radical):
        return is_tall(box.body)
    return is_tall(box.base) if isinstance(box, Script) else isinstance(box, Fraction | Matrix)


def signed(sign: str, box: Box) -> Box:
    return Row((Sign(sign, "tight"), bracketed(box, Level.PRODUCT)), Level.SIGNED)


def added(first: Box, others: Iterable[tuple[str, Box]]) -> Box:
    items = [first]
    for sign, box in others:
        items += [Sign(sign), bracketed(box, Level.PRODUCT)]
    return Row(tuple(items), Level.SUM) if len(items) > 1 else first


def multiplied(factors: Sequence[Box]) -> Box:
    """Side by side, with a dot where that could be misread. `DOT` among them forces one."""
    if len(factors) == 1:
        return factors[0]
    items: list[Box] = []
    for factor in factors:
        factor = bracketed(factor, Level.PRODUCT)
        if items and DOT not in (items[-1], factor) and _needs_dot(items[-1], factor):
            items.append(DOT)
        items.append(factor)
    return Row(tuple(items), Level.PRODUCT)


def raised(base: Box, exponent: Box) -> Box:
    if isinstance(base, Script) and base.above is None:
        return Script(base.base, base.below, exponent)
    return Script(bracketed(base), above=exponent)


def joined(boxes: Iterable[Box], between: Sign) -> Box:
    items = [item for box in boxes for item in (between, box)][1:]
    return items[0] if len(items) == 1 else Row(tuple(items))


def _edge(box: Box, side: int) -> Box:
    while isinstance(box, Row) or (isinstance(box, Script) and side == 0):
        box = box.items[side] if isinstance(box, Row) else box.base
    return box


def _needs_dot(left: Box, right: Box) -> bool:
    end, start = _edge(left, -1), _edge(right, 0)
    if isinstance(start, Digits | Fraction) or isinstance(end, Radical) or GAP in (end, start):
        return True
    if end in (Digits("0"), Digits("1")) and (is_word(start) or isinstance(start, Radical)):
        return True
    if isinstance(start, Fence) and isinstance(end, Script) and isinstance(end.above, Name | Row):
        return True  # eˣ(x + 1) could be read with the bracket in the exponent
    if isinstance(start, Fence):
        opens_with_number = isinstance(_edge(start.body, 0), Sign) and level(start.body) > Level.SUM
        return start.left == "|" or (isinstance(end, Digits) and opens_with_number)
    after_letter = isinstance(end, Name | Script) and not is_word(_edge(left, 0))
    if is_word(start) or (isinstance(start, Radical) and start.index is not None):
        return after_letter or not is_word(start)
    if isinstance(end, Script) and end.above is not None:
        return not isinstance(end.above, Digits)
    if (end, start) in ((Name("k"), Name("π")), (Name("n"), Name("π"))):
        return False
    # 2e − 1 would read as a number, xx and ex as words, and xπ oddly.
    return Name("e") in (start, end) or (isinstance(end, Name) and start in (end, Name("π")))
