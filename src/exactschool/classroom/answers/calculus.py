"""Marks a derivative, which may have any form, its value and tangent, and a limit."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import REALS, RealSet
from exactschool.classroom.answers.lists import (
    Sought,
    mark_list,
    read_lines,
    solved_line,
)
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.same_function import Difference, compare_on
from exactschool.classroom.answers.values import Match, match, read_value
from exactschool.errors import InputError, UndecidedError, printable
from exactschool.formula.reading.reader import read_function
from exactschool.formula.reading.vocabulary import spells
from exactschool.formula.tree import Negation, Term
from exactschool.log.derivative import DerivativeExercise, DerivativeResult, Domain, Kinks
from exactschool.log.exact import exact_set
from exactschool.log.lim import Infinity, LimResult, limits_by_side
from exactschool.log.step import Log, of_kind
from exactschool.log.values import Number, exact_value
from exactschool.log.working import FindDomain

_NAME = re.compile(r"^[^=≈]*(?:['′″‴]|/ ?d[^\W\d_]|\^\(\d+\)|lim)[^=≈]*(?:=|(?=≈))")
_FORMULA_OF_A_LINE = re.compile(r"^(?![^=]*['′″‴]).*[^\W\d_].*=")


def derivative_marker(log: Log, part: str) -> Callable[[str, Marks], None]:
    """With a point, an answer that names no part is taken for what it looks like."""
    exercise, result = log.input, log.result
    assert isinstance(exercise, DerivativeExercise) and isinstance(result, DerivativeResult)
    if part != "derivative" and exercise.at is None:
        raise InputError("check.needs_a_point")
    variable = exercise.function.variable

    def mark(text: str, marks: Marks) -> None:
        has_point, bare = exercise.at is not None, _NAME.sub("", text).strip()
        if part == "tangent" or (has_point and part != "value" and _FORMULA_OF_A_LINE.match(text)):
            _mark_tangent(text, marks, result, variable)
        elif part == "value" or (has_point and not _is_a_function(bare)):
            _mark_value(bare, marks, result.value, "derivative")
        else:
            _mark_term(bare, marks, log)
            if has_point:
                marks.notes.append(Note(None, "only_the_term"))

    return mark


def limit_marker(log: Log, part: str) -> Callable[[str, Marks], None]:
    """For the limit, or for one of its sides."""
    result: LimResult = log.result
    limits = limits_by_side(log.steps)
    if part != "limit" and part not in limits:
        raise InputError("check.other_side")
    sought = result.value if part == "limit" else getattr(result, part)
    sides = [one for one in (result.left, result.right) if one is not None]
    return partial(_mark_limit, sought=sought, sides=sides if part == "limit" else [])


def _mark_limit(
    text: str, marks: Marks, sought: Number | Infinity | None, sides: list[Number | Infinity]
) -> None:
    text = _NAME.sub("", text).strip()
    for side in sides if sought is None else []:
        _mark_value(text, trial := Marks(marks.least_places), side, "limit")
        if not trial.mistakes:
            marks.read += trial.read
            marks.notes.append(Note("wrong", "one_side_only"))
            return
    _mark_value(text, marks, sought, "limit")


def _mark_value(text: str, marks: Marks, sought: Number | Infinity | None, noun: str) -> None:
    """A number, ±∞, or words for "does not exist", which None stands for."""
    if spells(text.rstrip(".。"), "check.words.does_not_exist") or text == "∅":
        marks.read.append(lambda page: page.plain("check.read_as_none"))
        if sought is not None:
            key = "infinite_limit" if isinstance(sought, str) else f"exists.{noun}"
            marks.notes.append(Note("wrong", key))
        return
    infinity = {"∞": "inf", "+∞": "inf", "-∞": "-inf"}.get(text.replace(" ", ""))
    if infinity is not None:
        marks.read.append(lambda page: page.box(infinity))
        if sought != infinity:
            key = "sign_of_infinity" if isinstance(sought, str) else f"wrong_value.{noun}"
            marks.notes.append(Note("wrong", key))
        return
    given = read_value(text)
    marks.read.append(given)
    found = match(given, exact_value(sought)) if isinstance(sought, Number) else Match.NONE
    if found is Match.NONE:
        marks.notes.append(Note("wrong", f"wrong_value.{noun}"))
    else:
        marks.weigh(given, found)


def _mark_tangent(text: str, marks: Marks, result: DerivativeResult, variable: str) -> None:
    sought = []
    if result.tangent is not None:
        line = solved_line(*(exact_value(number).term for number in result.tangent))
        sought.append(Sought(tuple(map(ExactReal.of, line))))
    text = re.sub(rf"(?<![A-Za-z]){re.escape(variable)}(?![A-Za-z])", "x", text)
    items = [] if spells(text, "check.words.does_not_exist") else read_lines(text)
    wrong = Note("wrong", "wrong_tangent")
    mark_list(items, sought, marks, lambda item: wrong, Note("missing", "missing.other"))
    if wrong in marks.notes:
        marks.notes[:] = [wrong]


def _is_a_function(text: str) -> bool:
    try:
        return bool(read_function(text, "point").variables)
    except InputError:
        return False


def _mark_term(text: str, marks: Marks, log: Log) -> None:
    exercise = log.input
    assert isinstance(exercise, DerivativeExercise)
    variable, true = exercise.function.variable, log.result.derivative
    reading = read_function(text, "point")
    if reading.relation is not None or not set(reading.variables) <= {variable}:
        raise InputError("check.not_a_term", text=printable(text, 30), variable=variable)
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
