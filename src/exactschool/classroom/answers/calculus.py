"""Marks a derivative, which may have any form, its value and tangent, and a limit."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import REALS, RealSet
from exactschool.classroom.answers.division import read_term_in
from exactschool.classroom.answers.lists import (
    mark_list,
    read_lines,
    solved_line,
    sought_line,
)
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.same_function import Difference, compare_on
from exactschool.classroom.answers.values import Match, match, read_value
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import AnswerEntry, Endless, constant_of
from exactschool.formula.tree import Negation, Term, Variable, variables
from exactschool.log.derivative import (
    DerivativeDomain,
    DerivativeExercise,
    DerivativeResult,
    DifferenceQuotient,
    Differentiate,
    Kinks,
    PutIn,
)
from exactschool.log.exact import exact_set
from exactschool.log.lim import Infinity, LimResult, limits_by_side
from exactschool.log.step import Log, of_kind
from exactschool.log.values import Number, exact_value
from exactschool.log.working import FindDomain


def derivative_marker(log: Log, part: str) -> Callable[[TypedAnswer, Marks], None]:
    """With a point, an answer that names no part is taken for what it looks like."""
    exercise, result = log.input, log.result
    assert isinstance(exercise, DerivativeExercise) and isinstance(result, DerivativeResult)
    if part != "derivative" and exercise.at is None:
        raise InputError("check.needs_a_point")
    variable = exercise.function.variable

    def mark(answer: TypedAnswer, marks: Marks) -> None:
        entries = [entry for entry in answer.entries if _states_a_result(entry, log)]
        if not entries:
            raise InputError("check.not_a_term", text=answer.shown, variable=variable)
        has_point = exercise.at is not None
        shapes = [_shape(entry, has_point) if part == "derivative" else part for entry in entries]
        # Lower derivatives may be given on the way, if the one that is asked for follows.
        is_on_the_way = any(_order(entry) == exercise.order for entry in entries)
        for entry, shape in zip(entries, shapes, strict=True):
            one = replace(answer, narrowed=(entry,))
            order = _order(entry) if is_on_the_way and entry.labels else exercise.order
            if shape == "tangent":
                _mark_tangent(one, marks, result)
            elif shape == "value":
                _mark_value(one, marks, _value_at(entry, order, log), "derivative")
            else:
                _mark_term(one, marks, log, order)
        if has_point and set(shapes) == {"derivative"} and len(marks.answered) < 2:
            marks.notes.append(Note(None, "only_the_term"))
        if not has_point and "derivative" not in shapes:
            raise InputError("check.needs_a_point")

    return mark


def _states_a_result(entry: AnswerEntry, log: Log) -> bool:
    """A condition such as "for x > 0" does not, nor does "at x = 1" for a point of the log."""
    if entry.relations and not entry.is_equation:
        return False
    place = constant_of(entry)
    if place is None or "words.at" not in entry.words or _order(entry) or not entry.labels:
        return True
    if entry.labels[0].letter == "y" or entry.labels[0].argument is not None:
        return True
    return not _values_at(place.numbers[0].term, log)


def _order(entry: AnswerEntry) -> int:
    return max((label.primes for label in entry.labels), default=0)


def _point_of(entry: AnswerEntry) -> Term | None:
    """The 1 of f′(1)."""
    arguments = [label.argument for label in entry.labels if label.argument is not None]
    return arguments[0] if arguments and not variables(arguments[0]) else None


def _values_at(point: Term, log: Log) -> dict[int, Number | None]:
    """By order, the derivatives that the log has at this point. None is one that does not exist."""
    exercise, x = log.input, ExactReal.of(point)
    assert isinstance(exercise, DerivativeExercise)
    values: dict[int, Number | None] = {}
    if exercise.at is not None and ExactReal.of(exercise.at.left) == x:
        values = {step.order: step.value for step in of_kind(log.steps, PutIn)}
        values[exercise.order] = log.result.value
    for step in of_kind(log.steps, DifferenceQuotient):
        if exact_value(step.x) == x:
            values[step.order] = step.value
            if step.value is None:
                values[exercise.order] = None
    return values


def _value_at(entry: AnswerEntry, order: int, log: Log) -> Number | None:
    point = _point_of(entry)
    if point is None:
        value: Number | None = log.result.value
        return value
    values = _values_at(point, log)
    order = order if _order(entry) else 0
    if order not in values:
        raise InputError("check.other_point", text=entry.text)
    return values[order]


def _shape(entry: AnswerEntry, has_point: bool) -> str:
    """The part that an entry looks like: y = 2x − 1 is a tangent, and f′(1) = 2 is a value."""
    if _point_of(entry) is not None:
        return "value"
    if not has_point:
        return "derivative"
    primed = [label for label in entry.labels if label.primes]
    if primed and isinstance(primed[0].argument, Variable):
        return "derivative"
    is_coordinate = any(label.letter in "xy" or label.argument for label in entry.labels)
    if not primed and entry.relations and (is_coordinate or constant_of(entry) is None):
        return "tangent"
    return "value" if entry.constants or not entry.operands else "derivative"


def limit_marker(log: Log, part: str) -> Callable[[TypedAnswer, Marks], None]:
    """For the limit, or for one of its sides."""
    result: LimResult = log.result
    limits = limits_by_side(log.steps)
    if part != "limit" and part not in limits:
        raise InputError("check.other_side")
    sought = result.value if part == "limit" else getattr(result, part)
    sides = [one for one in (result.left, result.right) if one is not None]
    return partial(_mark_limit, sought=sought, sides=sides if part == "limit" else [])


def _mark_limit(
    answer: TypedAnswer,
    marks: Marks,
    sought: Number | Infinity | None,
    sides: list[Number | Infinity],
) -> None:
    entries = [
        entry
        for entry in answer.entries
        if len(entry.labels) != 1 or entry.relations or entry.words
    ]
    answer = replace(answer, narrowed=tuple(entries))  # without the f(x) of "f(x) → ∞"
    for side in sides if sought is None else []:
        _mark_value(answer, trial := Marks(marks.least_places), side, "limit")
        if not trial.mistakes:
            marks.read += trial.read
            marks.notes.append(Note("wrong", "one_side_only"))
            return
    _mark_value(answer, marks, sought, "limit")


def _mark_value(
    answer: TypedAnswer, marks: Marks, sought: Number | Infinity | None, noun: str
) -> None:
    """A number, ±∞, or words for "does not exist", which None stands for."""
    if _says_none(answer):
        marks.read.append(lambda page: page.plain("check.read_as_none"))
        if sought is not None:
            key = "infinite_limit" if isinstance(sought, str) else f"exists.{noun}"
            marks.notes.append(Note("wrong", key))
        return
    infinity = _infinity(answer)
    if infinity is not None:
        marks.read.append(lambda page: page.box(infinity))
        if sought != infinity:
            key = "sign_of_infinity" if isinstance(sought, str) else f"wrong_value.{noun}"
            marks.notes.append(Note("wrong", key))
        return
    given = read_value(answer)
    marks.read.append(given)
    found = match(given, exact_value(sought)) if isinstance(sought, Number) else Match.NONE
    if found is Match.NONE:
        marks.notes.append(Note("wrong", f"wrong_value.{noun}"))
    else:
        marks.weigh(given, found)


def _says_none(answer: TypedAnswer) -> bool:
    return bool(answer.entries) and all(
        entry.says_none
        or (
            len(entry.operands) == len(entry.labels)
            and not entry.relations
            and "words.does_not_exist" in entry.words
        )
        for entry in answer.entries
    )


def _infinity(answer: TypedAnswer) -> Infinity | None:
    if len(answer.entries) != 1 or not answer.entries[0].is_equation:
        return None
    entry = answer.entries[0]
    if len(entry.operands) != len(entry.labels) + 1 or entry.is_restricted:
        return None
    if entry.operands[-1] == Endless("+"):
        return "inf"
    return "-inf" if entry.operands[-1] == Endless("-") else None


def _mark_tangent(answer: TypedAnswer, marks: Marks, result: DerivativeResult) -> None:
    sought = []
    if result.tangent is not None:
        line = solved_line(*(exact_value(number).term for number in result.tangent))
        sought.append(sought_line(line))
    items = [] if _says_none(answer) else read_lines(answer)
    wrong = Note("wrong", "wrong_tangent")
    mark_list(items, sought, marks, lambda item: wrong, Note("missing", "missing.other"))
    if wrong in marks.notes:
        marks.notes[:] = [wrong]


def _mark_term(answer: TypedAnswer, marks: Marks, log: Log, order: int) -> None:
    exercise = log.input
    assert isinstance(exercise, DerivativeExercise)
    derivatives = {step.order: step.derivative for step in of_kind(log.steps, Differentiate)}
    variable, true = exercise.function.variable, derivatives.get(order, log.result.derivative)
    if order == 0:  # f(x) itself is written out, before its derivative
        true = exercise.function.left
    reading = read_term_in(answer, variable)
    marks.read.append(lambda page: page.box(reading.left))

    def compared_with(term: Term) -> Difference | bool:
        return compare_on(reading.left, term, exercise.function.left, smooth_set(log), variable)

    outcome = compared_with(true)
    if outcome is False:
        raise UndecidedError("check.equal_undecided")
    if outcome is True:
        return
    if not outcome.is_defined:
        marks.notes.append(Note("domain", "derivative_undefined", at=outcome.x))
    elif compared_with(Negation(true)) is True:
        marks.notes.append(Note("wrong", "derivative_sign"))
    else:
        marks.notes.append(Note("wrong", "derivative_differs", at=outcome.x))


def smooth_set(log: Log) -> RealSet:
    """A set that holds the points where the formula of a derivative is valid, and few others."""
    found = REALS
    for step in of_kind(log.steps, DerivativeDomain):
        domain = next(of_kind(step.substeps, FindDomain)).domain
        if domain is not None and domain.period is None and not domain.in_degrees:
            ends = [end for span in domain.spans for end in (span.from_, span.to)]
            if all(isinstance(end, str) or end.exact is not None for end in ends):
                found = exact_set(domain.spans)
    for kinks in of_kind(log.steps, Kinks):
        found -= RealSet.points(map(exact_value, kinks.points or ()))
    return found
