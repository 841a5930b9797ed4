"""Equations and inequalities in one variable."""

from collections.abc import Iterable

from exactschool.analysis.region import Region
from exactschool.analysis.written_sets import real_set
from exactschool.errors import InputError
from exactschool.log.saved_sets import saved_spans
from exactschool.log.solve import Answer, SolveExercise
from exactschool.log.step import Recorder, Step
from exactschool.log.values import number_of
from exactschool.log.working import PolynomialRoots
from exactschool.topics.working import setting_for, work_on
from exactschool.topics.working.board import Board


def solve_statement(exercise: SolveExercise, log: Recorder) -> None:
    """Records the working, and then its answer."""
    reading, on, digits = exercise.statement, exercise.on, exercise.digits
    if reading.name is not None and reading.relation is None:
        raise InputError("solve.function")
    statement, method = reading.statement, exercise.method or "auto"
    degrees = on is not None and "°" in on.text
    setting = setting_for(statement, reading.variable, digits, method, degrees_given=degrees)
    board = Board(
        statement, statement, Region() if on is None else Region((real_set(on),)), setting
    )
    try:
        work_on(board)
    finally:  # if the time runs out, the lines so far are still worth printing
        for step in board.steps:
            log.add(step)
    if method != "auto" and not _has_polynomial(log.steps):
        raise InputError("solve.method_unused", method=method)
    found = board.solution
    if found is None:
        log.add(Answer(None, None))
    else:
        period = None if found.period is None else number_of(found.period, digits)
        log.add(Answer(saved_spans(found.segments, digits), period))


def _has_polynomial(steps: Iterable[Step]) -> bool:
    return any(isinstance(s, PolynomialRoots) or _has_polynomial(s.substeps) for s in steps)
