"""Reads a set of real numbers: intervals, inequalities and lists, joined by ∪, ∩ and ∖."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exactschool import limits
from exactschool.classroom.answers.spelling import (
    both_signs,
    inside,
    parted,
    says_none,
    split,
    unlabelled,
)
from exactschool.classroom.answers.values import Given, read_value
from exactschool.classroom.vocabulary import pattern
from exactschool.errors import Error, InputError, printable

_DEEPEST = 20
_SET_NAME = re.compile(r"(?:[A-Za-z](?:_\w+|\([a-z]\))? ?∈|[A-Z](?:_\w+|\([a-z]\))? ?=) ?")
_VARIABLE = re.compile(r"[A-Za-df-z](?:\([a-z]\))?")
_MIRRORED = str.maketrans("<≤>≥", ">≥<≤")


@dataclass(frozen=True)
class Stretch:
    """An interval; an end that is None is infinite."""

    start: Given | None
    end: Given | None
    start_closed: bool = False
    end_closed: bool = False


@dataclass(frozen=True)
class Combined:
    """An "and" joins conditions, which may be meant one by one: "rises for x < 0 and x > 2"."""

    how: Literal["union", "intersection", "difference", "and"]
    parts: tuple[RealSet, ...]


RealSet: TypeAlias = Stretch | Combined

_EVERYTHING = Stretch(None, None)


def stretches(tree: RealSet) -> Iterator[Stretch]:
    if isinstance(tree, Stretch):
        yield tree
    else:
        for part in tree.parts:
            yield from stretches(part)


def read_set(text: str) -> RealSet:
    sides = re.split(pattern("check.words.except"), parted(text))
    return Combined("difference", tuple(_union(_round_brackets(side), 0) for side in sides))


def _round_brackets(text: str) -> str:
    """]1; 2[ is (1; 2): a bracket opens at the start of an item, and closes at its end."""
    text = re.sub(r"(^|[∪∩∖∧;,=∈:] ?)\]", r"\1(", text.strip(" ,"))
    return re.sub(r"\[(?= ?(?:$|[∪∩∖∧;,]))", ")", text)


def _union(text: str, depth: int) -> RealSet:
    limits.require_within(depth, _DEEPEST, "limits.nesting")
    parts: list[RealSet] = []
    for alternative in split(text, "∪"):
        kept: list[RealSet] = []
        excluded: list[RealSet] = []
        for piece in split(alternative, ";,"):
            # "x > 0, x ≠ 1" and "x ≠ 1, 2" leave points out.
            continues = excluded and not re.search(r"[=<≤>≥≠\[∈]", piece)
            unequal = re.fullmatch(rf"{_VARIABLE.pattern} ?≠([^∧]+)", piece)
            if continues or unequal:
                excluded.append(_points(unequal[1] if unequal else piece))
            else:
                kept.append(_conjunction(piece, depth))
        whole = Combined("union", tuple(kept)) if kept else _EVERYTHING
        parts.append(Combined("difference", (whole, *excluded)))
    return Combined("union", tuple(parts))


def _conjunction(text: str, depth: int) -> RealSet:
    """In "1 and 2" or "(0, 1) and (2, 3)", the word only lists."""
    pieces = split(text, "∧")
    if not pieces:
        raise _unreadable(text)
    parts = tuple(_difference(piece, depth) for piece in pieces)
    conditions = all(re.search("[<≤>≥≠∈]", piece) for piece in pieces)
    return Combined("and" if conditions or "≠" in text else "union", parts)


def _difference(text: str, depth: int) -> RealSet:
    parts = [
        Combined("intersection", tuple(_atom(one, depth) for one in split(piece, "∩")))
        for piece in split(text, "∖")
    ]
    if not parts or not all(part.parts for part in parts):
        raise _unreadable(text)
    return Combined("difference", tuple(parts))


def _atom(text: str, depth: int) -> RealSet:
    limits.check_time()
    if says_none(text):
        return Combined("union", ())
    name = _SET_NAME.match(text)
    body = text[name.end() :] if name else text
    if body == "R" or re.fullmatch(rf"{pattern('check.words.all')}[^\d=<>≤≥≠]*", body):
        return _EVERYTHING
    if (members := inside(unlabelled(body), "{")) is not None:
        condition = re.fullmatch(r"[A-Za-z] ?(?:∈ ?R ?)?[|:](.+)", members)
        return _union(condition[1] if condition else members, depth + 1)
    if (within := inside(unlabelled(body), "([")) is not None:
        ends = next((p for bar in ";,|" if len(p := split(within, bar)) > 1), None)
        if ends is not None:
            return _interval(unlabelled(body), ends)
        if re.search("[∪∩∖∧<≤>≥]", within):
            return _union(within, depth + 1)
        if re.fullmatch("[-+0-9. ]+", within) or (body[0], body[-1]) != ("(", ")"):
            raise _unreadable(text)
    return _relation(body) if re.search("[<≤>≥≠]", body) else _points(body)


def _points(text: str) -> RealSet:
    values = [read_value(one) for one in both_signs(text, paired="≈" in text)]
    return Combined("union", tuple(Stretch(value, value, True, True) for value in values))


def _interval(text: str, ends: list[str]) -> Stretch:
    if len(ends) != 2 or text[-1] == "}":
        raise _unreadable(text)
    start, end = _end(ends[0], "-∞", text), _end(ends[1], "∞", text)
    return Stretch(start, end, text[0] == "[", text[-1] == "]")


def _end(text: str, infinite: str, whole: str) -> Given | None:
    if "∞" not in text:
        return read_value(text)
    if text.replace(" ", "").removeprefix("+") != infinite:
        raise _unreadable(whole)
    return None


def _relation(text: str) -> RealSet:
    """x < 3, −1 ≤ x < 3, x ≠ 2 or |x| > 1."""
    pieces = [piece.strip() for piece in re.split("([<≤>≥≠])", text)]
    conditions = []
    for left, sign, right in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
        if _VARIABLE.fullmatch(right.strip("|")):
            left, sign, right = right, sign.translate(_MIRRORED), left
        if not _VARIABLE.fullmatch(left.strip("|")):
            raise _unreadable(text)
        conditions.append(_condition(sign, right, text, absolute=left[0] == "|"))
    return Combined("intersection", tuple(conditions))


def _condition(sign: str, bound: str, whole: str, absolute: bool) -> RealSet:
    if absolute:
        opposite = f"-{bound}" if re.fullmatch("[0-9.]+", bound) else f"-({bound})"
        sides = ((sign, bound), (sign.translate(_MIRRORED), opposite))
        parts = tuple(_condition(*side, whole, absolute=False) for side in sides)
        return Combined("union" if sign in ">≥" else "intersection", parts)
    if sign == "≠":
        return Combined("difference", (_EVERYTHING, _points(bound)))
    if sign in "<≤":
        return Stretch(None, _end(bound, "∞", whole), end_closed=sign == "≤")
    return Stretch(_end(bound, "-∞", whole), None, start_closed=sign == "≥")


def _unreadable(text: str) -> Error:
    return InputError("check.not_a_set", text=printable(text, 30))
