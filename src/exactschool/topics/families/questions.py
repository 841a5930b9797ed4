"""Tries the routes on each question that a family asks."""

from collections.abc import Callable
from functools import partial

from exactschool.analysis.sign_rules import has_parameter_as_power
from exactschool.errors import InputError, OutOfTimeError, UndecidedError
from exactschool.log.families import Ask, FamilyExercise, Question, StaysOpen
from exactschool.log.step import Recorder, Step
from exactschool.topics.families import cases, curves
from exactschool.topics.families.conics import ConicRoute
from exactschool.topics.families.isolation import IsolationRoute, suits_isolation
from exactschool.topics.families.projection import ProjectionRoute
from exactschool.topics.families.task import Family, FamilyTask, Route


def answer_questions(exercise: FamilyExercise, log: Recorder) -> None:
    """Records the cases for each question, and what else a family of curves has."""
    family = Family(exercise)
    for question in exercise.questions:
        rows = _answer(family, question, log)
        if rows is None or exercise.command != "curve":
            continue
        if question != "solutions":
            for locus in curves.loci(family.task(question), rows):
                log.add(locus)
        if question == exercise.main_question:
            family.meaningful = cases.meaningful_values(rows)
    if exercise.command == "curve" and (common := curves.common_points(family)):
        log.add(common)


def _answer(family: Family, question: Question, log: Recorder) -> list[cases.JoinedCase] | None:
    task = family.task(question)
    log.add(Ask(question, task.term, task.first_form))
    for make_route in _routes(task):
        try:
            route = make_route(task)
            found = cases.all_cases(task, route)
            rows = cases.joined(found)
            steps: list[Step] = [*route.steps, *(case.step for case in found)]
            steps.append(cases.table_of(task, rows))
        except OutOfTimeError:
            raise
        except (UndecidedError, InputError):
            continue
        for step in steps:
            log.add(step)
        return rows
    log.add(StaysOpen())
    return None


def _routes(task: FamilyTask) -> list[Callable[[FamilyTask], Route]]:
    """In the order in which a teacher would try them."""
    if has_parameter_as_power(task.family.sides, task.family.letters):
        return []
    if task.question == "type":
        return [ConicRoute]
    if suits_isolation(task):
        return [IsolationRoute, ProjectionRoute]
    return [ProjectionRoute, IsolationRoute, partial(ProjectionRoute, is_exponential=True)]
