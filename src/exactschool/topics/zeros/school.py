"""Tries the methods of school, before any interval is cut up."""

from exactschool.analysis.region import Region
from exactschool.analysis.sets import RealSet, Segment
from exactschool.errors import InputError, UndecidedError
from exactschool.limits import check_time
from exactschool.log.saved_sets import saved_numbers
from exactschool.log.zeros import SchoolMethods, ZerosExercise
from exactschool.topics.working import setting_for, work
from exactschool.topics.working.board import numbered


def by_school_methods(exercise: ZerosExercise, whole: Segment) -> SchoolMethods | None:
    """None unless they end, and with single zeros."""
    assert exercise.function is not None
    statement, digits = exercise.function.statement, exercise.digits
    degrees = any("°" in end.text for end in exercise.interval)
    setting = setting_for(statement, exercise.function.variable, digits, "auto", "none", degrees)
    try:
        board = work(statement, Region((RealSet((whole,)),)), setting)
        if board.solution is None or not board.solution.is_discrete:
            return None
        zeros = saved_numbers(board.solution.ends, digits)
    except (InputError, UndecidedError):  # too large to multiply out, for example
        check_time()
        return None
    return SchoolMethods(zeros, substeps=numbered([board.as_part()]))
