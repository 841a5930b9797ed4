"""Markers of lists and of points, which several topics use."""

from collections.abc import Callable, Sequence

from exactschool.classroom.answers.lists import (
    Item,
    Sought,
    mark_list,
)
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.points import read_points
from exactschool.classroom.answers.values import Match, match
from exactschool.errors import InputError
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.log.values import Point, exact_value

Marker = Callable[[TypedAnswer, Marks], None]


def list_marker(
    read: Callable[[TypedAnswer], list[Item]],
    sought: Sequence[Sought],
    why_not: Callable[[Item], Note] = lambda item: Note("wrong", "not_one", value=item.show),
    missing: str = "other",
) -> Marker:
    """For an answer that `read` takes as a list."""
    note = Note("missing", f"missing.{missing}")
    return lambda answer, marks: mark_list(read(answer), sought, marks, why_not, note)


def points_marker(
    points: Sequence[Point], tags: Sequence[object] = (), by_x: bool = False
) -> Marker:
    """With `by_x`, an answer may give the x-coordinates alone."""
    sought = [
        Sought((exact_value(point.x), exact_value(point.y)), tag)
        for point, tag in zip(points, tags or [None] * len(points), strict=True)
    ]

    def why_not(item: Item) -> Note:
        right_x = any(match(item.values[0], one.values[0]) >= Match.ROUNDED for one in sought)
        return Note(
            "wrong",
            "second_coordinate" if right_x and by_x and len(item.values) == 2 else "not_one",
            value=item.show,
        )

    def mark(answer: TypedAnswer, marks: Marks) -> None:
        items, wanted = read_points(answer), sought
        if bare := [item for item in items if len(item.values) == 1]:
            if not by_x or len(bare) < len(items):
                raise InputError("check.not_a_point", text=answer.shown)
            are_heights = items[0].is_height
            wanted = [Sought((one.values[1 if are_heights else 0],), one.tag) for one in sought]
            if not any(item.fault for item in items):
                marks.notes.append(Note(None, "only_heights" if are_heights else "only_x"))
        mark_list(items, wanted, marks, why_not, Note("missing", "missing.other"))

    return mark
