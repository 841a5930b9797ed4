"""Checks the common points of a conic and a line, and the tangents through a point."""

from exactschool.analysis.radicals.bivariate import Bivariate
from exactschool.checker.audit import checks, require
from exactschool.checker.conic.elements import check_ascending, check_solved
from exactschool.checker.conic.state import (
    Position,
    Transforming,
    Values,
    equal,
    parallel,
    same,
    squared_distance,
    value_at,
)
from exactschool.checker.conic.truth import given_values, on_line
from exactschool.log.conic import Invariants, TransformBack
from exactschool.log.conic.given import PROPER_TYPES
from exactschool.log.conic.steps import Cut, DrawTangents, LocatePoint, MeetLine, WritePolar

_BEFORE = (LocatePoint, TransformBack, Invariants, WritePolar)


def _is_proper(state: Transforming) -> bool:
    return state.located is not None and state.located.type in PROPER_TYPES


def _check_cut(cut: Cut, line: Values, state: Transforming) -> list[Position]:
    """The points lie on both, and are as many as the quadratic has solutions."""
    check_solved(cut.line, line, state, "cut")
    equation = state.multiple(cut.equation, state.given, "cut")
    a, b, c = state.values(cut.quadratic, "cut")
    require(parallel((a, b, c), on_line(equation, line, state)), "cut")
    if a.sign():
        discriminant = b * b - 4 * a * c
        state.require_value(cut.discriminant, discriminant, "cut")
        count = discriminant.sign() + 1
        meeting = ("apart", "tangent" if _is_proper(state) else "double", "secant")[count]
    else:
        require(cut.discriminant is None, "cut")
        count, meeting = (1, "once") if b.sign() else (0, "never")
    points = [state.point(point, "cut") for point in cut.points]
    require(cut.meeting == meeting and len(points) == count, "cut")
    check_ascending(points, "cut")
    for point in points:
        require(not value_at(equation, point).sign(), "cut")
        require(not squared_distance(point, line).sign(), "cut")
    return points


@checks(Transforming, MeetLine)
def _meet_line(step: MeetLine, state: Transforming) -> None:
    state.follows(step, _BEFORE)
    require(state.exercise.line, "rule")
    assert state.exercise.line is not None
    (line,) = given_values(state.exercise.line, state)
    points = _check_cut(step.cut, line, state)
    require((step.chord is not None) == (len(points) == 2), "chord")
    if (chord := step.chord) is not None:
        a, b, c = state.values(step.cut.quadratic, "cut")
        state.require_values((chord.total, chord.product), (-b / a, c / a), "chord")
        length = state.number(chord.length, "chord")
        require(length.sign() > 0 and equal(length * length, squared_distance(*points)), "chord")
        middle = [(first + second) / 2 for first, second in zip(*points, strict=True)]
        require(same(state.point(chord.midpoint, "chord"), middle), "chord")


def _split(p: Bivariate, point: Values, state: Transforming) -> Values:
    """Half the gradient at the point, and the constant that goes with it."""
    (a, mixed, c, d, e, _), (x, y) = p.coefficients(state.field), point
    u, v = (2 * a * x + mixed * y + d) / 2, (mixed * x + 2 * c * y + e) / 2
    return u, v, value_at(p, point) - u * x - v * y


@checks(Transforming, DrawTangents)
def _draw_tangents(step: DrawTangents, state: Transforming) -> None:
    """Every tangent through the point touches on its polar, so none is missing."""
    state.follows(step, (*_BEFORE, MeetLine))
    require(state.exercise.tangents_from and _is_proper(state), "rule")
    assert state.exercise.tangents_from is not None
    ((x, y),) = given_values(state.exercise.tangents_from, state)
    equation = state.multiple(step.equation, state.given, "equation")
    value, polar = value_at(equation, (x, y)), _split(equation, (x, y), state)
    state.require_value(step.value, value, "value")
    state.require_values(step.polar, polar, "polar")
    needs_cut = bool(value.sign() and (polar[0].sign() or polar[1].sign()))
    require(needs_cut == (step.cut is not None), "cut")
    contacts = [] if value.sign() else [(x, y)]
    if step.cut is not None:
        require(step.cut.equation == step.equation, "cut")
        contacts = _check_cut(step.cut, polar, state)
    require(len(step.tangents) == len(contacts), "tangents")
    lines = []
    for tangent in step.tangents:
        contact = state.point(tangent.contact, "tangents")
        require(any(same(contact, point) for point in contacts), "tangents")
        line = [state.number(number, "tangents") for number in tangent.line]
        split = _split(equation, contact, state)
        state.require_values(tangent.split, split, "tangents")
        require(
            parallel(line, split) and equal(line[0] if line[0].sign() else line[1], 1), "tangents"
        )
        a, b, c = on_line(equation, line, state)
        require(a.sign() and equal(b * b, 4 * a * c), "tangents")
        require(not squared_distance((x, y), line).sign(), "tangents")
        check_solved(tangent.solved, line, state, "tangents")
        lines.append(line)
    check_ascending(lines, "tangents")
