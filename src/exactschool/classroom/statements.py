"""Words an exercise as a task for students. Nothing here may hint at the answer."""

import dataclasses
from collections.abc import Iterator
from typing import Any

from exactschool.formula.statement import Junction
from exactschool.log.conic import ConicExercise
from exactschool.log.curve import CurveExercise
from exactschool.log.derivative import DerivativeExercise
from exactschool.log.factor import FactorExercise
from exactschool.log.lim import LimExercise
from exactschool.log.roots import RootsExercise
from exactschool.log.solve import SolveExercise
from exactschool.log.step import Log
from exactschool.log.values import Number
from exactschool.present import document
from exactschool.present.blocks import Paragraph, Text
from exactschool.present.page import Page
from exactschool.present.wording.conic.statement import task as conic_task
from exactschool.present.wording.curve.sheet import subject as curve_subject
from exactschool.present.wording.derivative.exercise import definition_box
from exactschool.present.wording.derivative.rules import derivative_name, letter_of
from exactschool.present.wording.lim.exercise import asked_limit
from exactschool.present.wording.roots import place_of_roots
from exactschool.present.wording.roots.names import input_name
from exactschool.present.wording.working.notation import statement_box
from exactschool.present.wording.written_set import written_set

_NAMED_METHODS = (
    *("factor", "formula", "pq", "square", "horner"),
    *("sturm", "interval", "descartes", "trisection", "series"),
)


def task_paragraph(log: Log, page: Page, rounding: bool = True, opening: Text = ()) -> Paragraph:
    """With `rounding`, it says how to round where the answer has no closed form.

    An `opening` stands in place of the usual first sentence.
    """
    exercise: Any = log.input
    sentences = [opening or _task(log, page.whole)]
    if getattr(exercise, "method", None) in _NAMED_METHODS:
        sentences.append(page.say(f"sheet.method.{exercise.method}"))
    if getattr(exercise, "count", None) is not None:
        sentences.append(page.say("sheet.task.promise", count=exercise.count))
    if rounding and exercise.topic == "digits":
        sentences.append(page.say("sheet.task.round", count=exercise.digits))
    elif rounding and any(number.exact is None for number in numbers_in(log.result)):
        sentences.append(page.say("sheet.task.round_if_need_be", count=exercise.digits))
    return Paragraph(page.sentences(*sentences).text, display=True)


def numbers_in(value: object) -> Iterator[Number]:
    if isinstance(value, Number):
        yield value
    elif isinstance(value, tuple):
        for item in value:
            yield from numbers_in(item)
    elif dataclasses.is_dataclass(value):
        yield from numbers_in(tuple(getattr(value, f.name) for f in dataclasses.fields(value)))


def _task(log: Log, page: Page) -> Text:
    topic = log.input.topic
    if topic == "family":  # its title is a task already
        return page.say("families.statement.task", statement=document.statement(log, page))
    if isinstance(log.input, RootsExercise):
        return _roots_task(log.input, page)
    if isinstance(log.input, FactorExercise):
        return page.say(f"sheet.task.factor.{log.input.over}", term=log.input.polynomial)
    if isinstance(log.input, DerivativeExercise):
        return _derivative_task(log.input, page)
    if isinstance(log.input, LimExercise):
        return page.say("sheet.task.lim", limit=asked_limit(log.input, page))
    if isinstance(log.input, SolveExercise):
        return _solve_task(log.input, page)
    if isinstance(log.input, CurveExercise):
        return _curve_task(log.input, page)
    if isinstance(log.input, ConicExercise):
        return conic_task(log.input, page)
    if topic not in ("divide", "zeros", "digits"):
        return page.say("sheet.task.any_topic", statement=document.statement(log, page))
    term, *others = document.wording_of(log.input).readings(log.input)
    values = {"term": term, "f": page.box(term.name or "f")}
    if topic == "divide":
        return page.say("sheet.task.divide", divisor=others[0], **values)
    if topic == "digits":
        return page.say("sheet.task.digits", **values)
    key = "equation" if term.relation else topic
    if (interval := getattr(log.input, "interval", None)) is None:
        return page.say(f"sheet.task.{key}", **values)
    return page.say(f"sheet.task.{key}_in", interval=page.interval(*interval), **values)


def _derivative_task(exercise: DerivativeExercise, page: Page) -> Text:
    name = derivative_name(letter_of(exercise), exercise.order, page, exercise.at)
    key = "sheet.task.derivative" if exercise.at is None else "sheet.task.derivative_at"
    return page.say(key, name=name, function=definition_box(exercise, page), a=exercise.at)


def _curve_task(exercise: CurveExercise, page: Page) -> Text:
    subject = curve_subject(exercise, page)
    if not exercise.parts:
        key = "curve" if exercise.on is None else "curve_with_bounds"
        return page.say(f"sheet.task.{key}", function=subject)
    asked = [page.plain(f"sheet.curve_parts.{part}") for part in exercise.parts]
    listed = page.plain("sheet.curve_parts.comma").join(asked)
    return page.say("sheet.task.curve_parts", function=subject, parts=listed)


def _solve_task(exercise: SolveExercise, page: Page) -> Text:
    statement = exercise.statement.statement
    if isinstance(statement, Junction):
        key = "statement"
    else:
        key = "solve" if set(statement.relations) == {"="} else "inequality"
    term = statement_box(statement, page)
    if exercise.on is None:
        return page.say(f"sheet.task.{key}", term=term)
    return page.say(f"sheet.task.{key}_on", term=term, set=written_set(exercise.on.tree, page))


def _roots_task(exercise: RootsExercise, page: Page) -> Text:
    key = "equation" if exercise.polynomial.relation else "roots"
    values = {"term": exercise.polynomial, "f": page.box(input_name(page))}
    if exercise.complex:
        return page.say(f"sheet.task.{key}_complex", **values)
    if (interval := place_of_roots(exercise, page)) is not None:
        return page.say(f"sheet.task.{key}_in", interval=interval, **values)
    return page.say(f"sheet.task.{key}", **values)
