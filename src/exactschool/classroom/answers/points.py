"""Reads the points of an answer, whose coordinates may stand apart."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle

from exactschool.classroom.answers.lists import (
    POINT_KINDS,
    Item,
    listed,
    named_kinds,
    names_a_height,
    point_item,
    whole_points,
)
from exactschool.classroom.answers.marks import Note
from exactschool.classroom.answers.values import defined
from exactschool.errors import InputError
from exactschool.formula.build import rational_term
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import (
    AnswerEntry,
    constant_of,
)
from exactschool.formula.written_set import WrittenNumber

_ZERO = WrittenNumber(rational_term(0))


def read_points(answer: TypedAnswer) -> list[Item]:
    """Such as (1, 2), "max (±1 | 0)" or "x = 1, y = 2". A number alone is the x of a point."""
    entries = listed(answer, "check.not_a_point")
    has_kinds = answer.part in ("extrema", "maxima", "minima", "inflections")
    kinds = named_kinds(entries, POINT_KINDS) if has_kinds else [None] * len(entries)
    items: list[Item] = []
    places: list[Item] = []
    heights: list[Item] = []
    for index, (entry, kind) in enumerate(zip(entries, kinds, strict=True)):
        if not entry.operands and "words.origin" in entry.words:
            items.append(point_item(_ZERO, _ZERO, kind))
        elif points := whole_points(entry, answer):
            items += [point_item(x, y, kind) for x, y in points]
        elif (forms := constant_of(entry)) is not None:
            column = heights if _gives_height(entries, index, answer.variable) else places
            column += [Item((defined(value),), value, kind) for value in forms.numbers]
        else:
            raise InputError("check.not_a_point", text=entry.text)
    if heights and not places:
        # "The maximum value is 2" answers what it names, but "y = 2" is half of a point.
        if not items and all(
            "words.height" in entry.words and not entry.labels for entry in entries
        ):
            return [replace(one, is_height=True) for one in heights]
        return items + [
            replace(one, fault=Note("missing", "only_y", value=one.show)) for one in heights
        ]
    if not heights:
        # In "at x = 1, so H(1 | 2)", the place is that of the point.
        firsts = [item.values[0] for item in items]
        return items + [place for place in places if place.values[0] not in firsts]
    if len(heights) not in (1, len(places)):
        raise InputError("check.not_a_point", text=answer.shown)
    for place, height in zip(places, cycle(heights)):
        kind = str(place.tag or height.tag) if place.tag or height.tag else None
        items.append(point_item(place.values[0], height.values[0], kind))
    return items


def _gives_height(entries: Sequence[AnswerEntry], index: int, variable: str) -> bool:
    """As "y = 2" does, and the 2 of "a maximum of 2 at x = 1"."""
    entry = entries[index]
    if entry.labels:
        return any(
            names_a_height(label, variable) or label.letter == "f" != variable
            for label in entry.labels
        )
    if "words.height" in entry.words:
        return True
    following = entries[index + 1] if index + 1 < len(entries) else None
    return (
        following is not None
        and bool(following.labels)
        and following.joint in ("", ",")
        and bool(following.words & {"words.at", "words.when", "words.where"})
    )
