"""Solves one member of a family with the ordinary solver of its command."""

from exactschool.analysis.region import Region
from exactschool.errors import InputError, OutOfTimeError, UndecidedError
from exactschool.formula.statement import map_sides
from exactschool.formula.tree import Term
from exactschool.log.families import CaseVerdict
from exactschool.log.step import Recorder, Step
from exactschool.topics.families.task import FamilyTask, NoRouteError
from exactschool.topics.working.board import numbered


def solve_member(task: FamilyTask, k: Term, verdict: CaseVerdict) -> tuple[Step, ...]:
    """The ordinary solver's steps, if it gets through. It must come to the same verdict."""
    try:
        solve = {"solutions": _solve_statement, "type": _classify}.get(task.question, _discuss)
        agrees, steps = solve(task, k, verdict)
    except OutOfTimeError:
        raise
    except (UndecidedError, InputError):
        return ()
    if not agrees:
        raise NoRouteError
    return steps


def _solve_statement(
    task: FamilyTask, k: Term, verdict: CaseVerdict
) -> tuple[bool, tuple[Step, ...]]:
    family = task.family
    statement = map_sides(family.statement, lambda side: family.tidy_member(side, k))
    board = family.work(statement, Region((family.on,)))
    found = board.solution
    if found is None:
        raise NoRouteError
    if family.exercise.is_inequality:
        agrees = bool(found) == (verdict.kind != "never")
    elif found.period is None and found.is_discrete:
        agrees = verdict == CaseVerdict("finite", len(found.segments))
    else:
        agrees = verdict.kind == "infinite"
    return agrees, numbered([board.as_part()])


def _discuss(task: FamilyTask, k: Term, verdict: CaseVerdict) -> tuple[bool, tuple[Step, ...]]:
    from exactschool.topics.curve import discussion_with_steps

    family = task.family
    f, x = family.tidy_member(family.f, k), family.letters.x
    result, steps = discussion_with_steps(f, x, family.digits, family.on, (task.question,))
    points = result.extrema if task.question == "extrema" else result.inflections
    if points is None or result.period is not None or verdict.kind == "infinite":
        raise NoRouteError
    return len(points) == verdict.count, steps


def _classify(task: FamilyTask, k: Term, verdict: CaseVerdict) -> tuple[bool, tuple[Step, ...]]:
    from exactschool.topics.conic import solve_conic

    member, log = task.family.exercise.conic_at(k), Recorder()
    solve_conic(member, log)
    return member.result(log.steps).type == verdict.kind, log.steps
