"""What the signs along the x-axis say: the solutions, the extrema or the inflection points."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from exactschool.analysis.region import SIGNS_WANTED
from exactschool.formula.statement import Comparison, Junction, Statement
from exactschool.log.families import CaseVerdict, StretchKind
from exactschool.topics.families.task import Decision, FamilyTask, NoRouteError


class CellRun(NamedTuple):
    """The cells from `first` to `last`, which are what was asked for."""

    first: int
    last: int
    kind: StretchKind


def read_verdict(task: FamilyTask, decision: Decision) -> tuple[CaseVerdict, list[CellRun]]:
    """Raises `UndecidedError` if a sign is missing that matters."""
    if decision.verdict is not None:
        return decision.verdict, []
    signs, exercise = [cell.signs for cell in decision.cells], task.family.exercise
    if exercise.command == "curve" and all(own is None for own in signs):
        return CaseVerdict("undefined"), []
    if () in (signs if task.question == "solutions" else signs[::2]):
        raise NoRouteError
    if task.question != "solutions":
        runs = list(_changes_of_sign(task, signs))
    else:
        statement = task.family.statement
        if _has_alternatives(statement) and task.family.conditions:
            raise NoRouteError  # each alternative would have a domain of its own
        truths = [own is not None and _holds(statement, iter(own)) for own in signs]
        runs = []
        for is_true, group in groupby(range(len(signs)), truths.__getitem__):
            cells = list(group)
            if is_true:
                runs.append(CellRun(cells[0], cells[-1], "solution"))
        if exercise.is_inequality:
            is_always = truths == [own is not None for own in signs]
            return CaseVerdict(
                "never" if not runs else "always" if is_always else "sometimes"
            ), runs
    has_interval = any(run.first < run.last or run.first % 2 == 0 for run in runs)
    if has_interval or (runs and decision.repeats):
        return CaseVerdict("infinite"), runs
    return CaseVerdict("finite", len(runs), sum(run.kind == "maximum" for run in runs)), runs


def course_of(task: FamilyTask, decision: Decision) -> str:
    """The signs of a derivative from left to right, with | for a gap."""
    if task.question == "solutions" or decision.repeats:
        return ""
    marks = []
    for i, cell in enumerate(decision.cells):
        if cell.signs is None:
            marks.append("|")
        elif i % 2 == 0:
            marks.append("-0+"[cell.signs[0] + 1])
    return "".join(mark for mark, _ in groupby(marks)).strip("|")


def _changes_of_sign(task: FamilyTask, signs: list[tuple[int, ...] | None]) -> Iterator[CellRun]:
    for cell in range(1, len(signs), 2):
        before, here, after = signs[cell - 1 : cell + 2]
        if here is None or not before or not after or before[0] * after[0] >= 0:
            continue
        if task.question == "extrema":
            yield CellRun(cell, cell, "maximum" if before[0] > 0 else "minimum")
        elif here:
            yield CellRun(cell, cell, "inflection")
        else:
            raise NoRouteError  # the graph may have no tangent there


def _holds(statement: Statement, signs: Iterator[int]) -> bool:
    """`signs` are those of its links, from left to right."""
    if isinstance(statement, Comparison):
        truths = [next(signs) in SIGNS_WANTED[relation] for relation in statement.relations]
        return all(truths)
    truths = [_holds(part, signs) for part in statement.parts]
    return any(truths) if statement.word == "or" else all(truths)


def _has_alternatives(statement: Statement) -> bool:
    if not isinstance(statement, Junction):
        return False
    return statement.word == "or" or any(map(_has_alternatives, statement.parts))
