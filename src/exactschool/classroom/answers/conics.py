"""What an answer about a conic can be about, and how each part is marked."""

from collections.abc import Sequence
from functools import partial

from exactschool.classroom.answers.conic_forms import (
    closed_term,
    mark_equation,
    mark_polar,
    mark_standard_form,
    mark_type,
)
from exactschool.classroom.answers.lists import (
    Sought,
    read_lines,
    read_numbers,
    solved_line,
    sought_line,
)
from exactschool.classroom.answers.markers import Marker, list_marker, points_marker
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.points import read_points
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.reading.answers.names import LENGTHS
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.log.conic import LINE_FIELDS, ConicExercise, ConicResult
from exactschool.log.conic.steps import DrawTangents, LocatePoint, Meeting, MeetLine
from exactschool.log.step import Log, last_of_kind, of_kind
from exactschool.log.values import Number, exact_value

_CONIC_POINTS = ("center", "vertices", "co_vertices", "foci")
_CONIC_EQUATIONS = {
    "standard_form": mark_standard_form,
    "equation": mark_equation,
    "polar": mark_polar,
}
_WITH_LINE = ("intersections", "chord", "midpoint", "meeting")
_WITH_POINT = ("tangents", "contacts")
CONIC_PARTS = (
    "type",
    *_CONIC_POINTS,
    "semi_axes",
    "eccentricity",
    *LENGTHS,
    *LINE_FIELDS,
    *_CONIC_EQUATIONS,
    *_WITH_POINT,
    *_WITH_LINE,
)
# For what a student may call a line, the cases in which that is true.
_MEETINGS: dict[str, tuple[Meeting, ...]] = {
    "secant": ("secant",),
    "touching": ("tangent",),
    "one_point": ("tangent", "double", "once"),
    "once": ("once",),
    "apart": ("apart", "never"),
}


def conic_marker(log: Log, part: str) -> Marker:
    """For one of `CONIC_PARTS`."""
    exercise, result = log.input, log.result
    assert isinstance(exercise, ConicExercise)
    if part in _CONIC_EQUATIONS:
        return partial(_CONIC_EQUATIONS[part], result=result)
    if part == "intersections" and exercise.line is None and result.type == "intersecting_lines":
        part = "center"
    if part == "contacts" and exercise.tangents_from is None:
        part = "intersections"
    if part in _WITH_LINE and exercise.line is None:
        raise InputError("check.part_needs", part=part, option="--line")
    if part in _WITH_POINT and exercise.tangents_from is None:
        raise InputError("check.part_needs", part=part, option="--tangents-from")
    if part == "contacts":
        return points_marker(
            [one.contact for one in last_of_kind(log.steps, DrawTangents).tangents]
        )
    if part == "meeting":
        return partial(_mark_meeting, last_of_kind(log.steps, MeetLine).cut.meeting)
    if part in LENGTHS:
        return _numbers(_length(log, part))
    return _elements(result, part)


def _length(log: Log, part: str) -> list[Number]:
    located = next(of_kind(log.steps, LocatePoint), None)
    names = LENGTHS[3:] if log.result.type == "parabola" else LENGTHS[:3]
    lengths = dict(zip(names, located.spans if located else (), strict=False))
    if part not in lengths:
        raise UndecidedError("check.no_such_length")
    return [lengths[part]]


def _numbers(numbers: Sequence[Number]) -> Marker:
    return list_marker(
        read_numbers, [Sought((exact_value(one),)) for one in dict.fromkeys(numbers)]
    )


def _mark_meeting(meeting: Meeting, answer: TypedAnswer, marks: Marks) -> None:
    words = {word for entry in answer.entries for word in entry.words}
    named = [name for name in _MEETINGS if f"words.{name}" in words]
    if len(named) != 1 or any(entry.operands or entry.is_restricted for entry in answer.entries):
        raise InputError("check.not_a_meeting", text=answer.shown)
    marks.read.append(lambda page: page.plain(f"check.words.{named[0]}").split("|")[0])
    if meeting not in _MEETINGS[named[0]]:
        marks.notes.append(Note("wrong", "meeting"))


def _mark_semi_axes(axes: Sequence[Number], answer: TypedAnswer, marks: Marks) -> None:
    """The c of "a = 5, b = 3, c = 4" is none of them, and no mistake either."""
    for entry in answer.entries:
        if any(label.letter in "ce" for label in entry.labels):
            raise InputError("check.other_part", part="semi_axes")
    _numbers(axes)(answer, marks)


def _elements(result: ConicResult, part: str) -> Marker:
    value = getattr(result, part)
    if part == "type":
        return partial(mark_type, value)
    values = value if isinstance(value, tuple) else () if value is None else (value,)
    if part == "vertices" and result.co_vertices:
        return partial(_mark_vertices, result)
    if part in (*_CONIC_POINTS, "intersections", "midpoint"):
        return points_marker(values)
    if part in (*LINE_FIELDS, "tangents"):
        lines = [solved_line(*map(closed_term, line)) for line in values]
        return list_marker(read_lines, [sought_line(line) for line in lines])
    return partial(_mark_semi_axes, values) if part == "semi_axes" else _numbers(values)


def _mark_vertices(result: ConicResult, answer: TypedAnswer, marks: Marks) -> None:
    """An ellipse has four vertices in Chinese books, two in English ones, and either in German."""
    is_major = "co_vertices" in marks.answered or any(
        "words.major" in one.words for one in answer.entries
    )
    has_four = marks.lang == "zh" or (marks.lang == "de" and len(read_points(answer)) > 2)
    points_marker(
        result.vertices + result.co_vertices if has_four and not is_major else result.vertices
    )(answer, marks)
