"""Checks a discussion: each value is right, and no zero, asymptote or special point is missing."""

from collections.abc import Sequence

from exactschool.analysis.sets import REALS, RealSet
from exactschool.analysis.written_sets import real_set
from exactschool.checker.audit import Audit, State, opens, require
from exactschool.checker.curve import (  # noqa: F401 (they register their checks)
    derivatives,
    domain,
    limits,
    signs,
    symmetry,
    values,
    zeros,
)
from exactschool.checker.curve.state import Discussion
from exactschool.checker.values import check_digits, check_set
from exactschool.formula.reading.reader import read_graph
from exactschool.formula.tree import Term, Variable
from exactschool.log.curve import CurveExercise, CurveResult
from exactschool.log.curve.parts import SECTIONS_OF
from exactschool.log.step import Step

PARTS = ("retired",)


@opens(CurveExercise)
def _open(exercise: CurveExercise, audit: Audit) -> State:
    reading, on = exercise.function, REALS
    require(read_graph(reading.text, reading.dialect) == reading, "function")
    require(reading.relation is None, "function")
    check_digits(exercise.digits)
    if exercise.parts is None:
        from exactschool.checker.curve.retired import open_first_discussion

        return open_first_discussion(exercise, audit)
    require(all(part in SECTIONS_OF for part in exercise.parts), "parts")
    if exercise.on is not None:
        check_set(exercise.on, "on")
        on = real_set(exercise.on)
    x = Variable(reading.variable)
    return Discussion.of(reading.left, x, exercise.digits, on, exercise.parts, audit)


def check_discussion(
    steps: Sequence[Step],
    term: Term,
    variable: str,
    digits: int,
    audit: Audit,
    on: RealSet = REALS,
    parts: Sequence[str] = (),
) -> CurveResult:
    """Checks the steps of `discussion_with_steps`, as the substeps of the step at hand."""
    state = Discussion.of(term, Variable(variable), digits, on, parts, audit)
    audit.run(steps, state)
    return state.proved_result()
