"""Limits, each with its reason."""

from exactschool.analysis.calculus.domain import with_settled_constants
from exactschool.analysis.exact import ExactReal
from exactschool.errors import UndefinedError, printable
from exactschool.formula.plain import plain_text
from exactschool.log.lim import LimExercise, Outside
from exactschool.log.step import Recorder, of_kind
from exactschool.topics.lim.sides import limit_with_steps as limit_with_steps
from exactschool.topics.working import setting_for


def find_limit(exercise: LimExercise, log: Recorder) -> None:
    """Records the working for each side. A term that is defined on none of them is refused."""
    reading = exercise.term
    with_settled_constants(reading.left)  # refuses a part such as 1/0
    at = exercise.at if isinstance(exercise.at, str) else ExactReal.of(exercise.at.left)
    setting = setting_for(reading.statement, reading.variable, exercise.digits)
    limit, steps = limit_with_steps(reading.left, at, exercise.side, setting)
    if limit == "outside":
        reason = next(of_kind(steps[0].substeps, Outside))
        relation = {-1: "<", 0: "=", 1: ">"}[reason.sign]
        part = printable(plain_text(reason.part), 40)
        raise UndefinedError("lim.nowhere_near", sign=f"{part} {relation} 0")
    for step in steps:
        log.add(step)
