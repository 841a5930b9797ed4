"""Marks a derivative, which may have any form, its value and tangent, and a limit."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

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
from exactschool.formula.reading.answers.tree import Endless, Entry, constant_of
from exactschool.formula.tree import Negation, Term, Variable
from exactschool.log.derivative import DerivativeExercise, DerivativeResult, Domain, Kinks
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
        entries = [entry for entry in answer.entries if entry.is_equation or not entry.relations]
        orders = {label.primes for entry in entries for label in entry.labels} - {0}
        if not entries or len(orders) > 1:
            raise InputError("check.not_a_term", text=answer.shown, variable=variable)
        shapes = [
            _shape(entry, exercise.at is not None) if part == "derivative" else part
            for entry in entries
        ]
        for entry, shape in zip(entries, shapes, strict=True):
            one = replace(answer, narrowed=(entry,))
            if shape == "tangent":
                _mark_tangent(one, marks, result)
            elif shape == "value":
                _mark_value(one, marks, result.value, "derivative")
            else:
                _mark_term(one, marks, log)
        if exercise.at is not None and set(shapes) == {"derivative"} and len(marks.answered) < 2:
            marks.notes.append(Note(None, "only_the_term"))

    return mark


def _shape(entry: Entry, has_point: bool) -> str:
    """The part that an entry looks like: y = 2x − 1 is a tangent, and f′(1) = 2 is a value."""
    if not has_point:
        return "derivative"
    primed = [label for label in entry.labels if label.primes]
    if primed and isinstance(primed[0].argument, Variable):
        return "derivative"
    is_coordinate = any(
        label.letter in "xy" or label.argument is not None for label in entry.labels
    )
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
    entries = [entry for entry in answer.entries if len(entry.labels) != 1 or entry.relations]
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
        entry.says_none or (not entry.operands and "words.does_not_exist" in entry.words)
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


def _mark_term(answer: TypedAnswer, marks: Marks, log: Log) -> None:
    exercise = log.input
    assert isinstance(exercise, DerivativeExercise)
    variable, true = exercise.function.variable, log.result.derivative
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
    for step in of_kind(log.steps, Domain):
        domain = next(of_kind(step.substeps, FindDomain)).domain
        if domain is not None and domain.period is None and not domain.in_degrees:
            ends = [end for span in domain.spans for end in (span.from_, span.to)]
            if all(isinstance(end, str) or end.exact is not None for end in ends):
                found = exact_set(domain.spans)
    for kinks in of_kind(log.steps, Kinks):
        found -= RealSet.points(map(exact_value, kinks.points or ()))
    return found
