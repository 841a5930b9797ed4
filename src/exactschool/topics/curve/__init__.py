"""The discussion of a function, section by section."""

from collections.abc import Callable, Sequence

from exactschool.analysis.sets import REALS, RealSet
from exactschool.analysis.written_sets import real_set
from exactschool.errors import InputError, LimitError, OutOfTimeError, UndecidedError
from exactschool.formula.tree import Term, Variable
from exactschool.log.curve import CurveExercise, CurveResult, result_of
from exactschool.log.curve.parts import Section, sections_for
from exactschool.log.step import Recorder, Step
from exactschool.topics.curve import derivatives, domain, limits, signs, symmetry, values, zeros
from exactschool.topics.curve.study import CurveStudy

_SECTIONS: dict[Section, Callable[[CurveStudy], None]] = {
    "symmetry": symmetry.find_symmetry,
    "zeros": zeros.find_intercepts,
    "edges": limits.at_the_edges,
    "infinity": limits.far_out,
    "corners": derivatives.find_rough_points,
    "first_derivative": derivatives.differentiate,
    "second_derivative": derivatives.differentiate_again,
    "monotonicity": signs.monotonicity,
    "curvature": signs.curvature,
    "range": values.find_range,
    "values": values.table_of_values,
}


def discuss(exercise: CurveExercise, log: Recorder) -> None:
    """Records the sections that the exercise asks for."""
    reading = exercise.function
    if reading.relation is not None:
        raise InputError("curve.relation")
    on = REALS if exercise.on is None else real_set(exercise.on)
    study = CurveStudy(reading.left, Variable(reading.variable), exercise.digits, log)
    _record(study, on, exercise.parts or ())


def discussion_with_steps(
    term: Term, variable: str, digits: int, on: RealSet = REALS, parts: Sequence[str] = ()
) -> tuple[CurveResult, tuple[Step, ...]]:
    """The discussion of a term on a set, for another topic, and its derivation as substeps.

    No `parts` stand for all. Raises `UndefinedError` if the term is defined nowhere in the set.
    """
    log = Recorder()
    _record(CurveStudy(term, Variable(variable), digits, log), on, parts)
    return result_of(log.steps), log.steps


def _record(study: CurveStudy, on: RealSet, parts: Sequence[str]) -> None:
    if not domain.find_domain(study, on):
        return
    wanted = sections_for(parts, study.is_compact)
    for section, work in _SECTIONS.items():
        if section in wanted:
            try:
                work(study)
            except OutOfTimeError:
                raise
            except (UndecidedError, LimitError):
                study.leave_open(section)
    if {"edges", "infinity"} <= wanted - study.undecided:
        limits.list_asymptotes(study)
