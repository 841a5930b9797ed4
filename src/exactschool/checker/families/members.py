"""Checks the ordinary working for one member of a family, and that it bears out the verdict."""

from functools import partial

from exactschool.analysis.putting_in import with_parameter
from exactschool.analysis.region import Region
from exactschool.analysis.sets import RealSet
from exactschool.checker.audit import OPENINGS, require
from exactschool.checker.curve import check_discussion
from exactschool.checker.families.state import CaseAnalysis
from exactschool.checker.working.state import Working
from exactschool.formula.statement import Comparison, map_sides
from exactschool.formula.tree import Term, Variable
from exactschool.log.conic import ConicResult
from exactschool.log.families import CaseVerdict, ParameterCase
from exactschool.log.step import load_topic


def check_member(step: ParameterCase, k: Term, state: CaseAnalysis) -> None:
    """For the substeps of a case."""
    exercise, question, x = state.exercise, state.current().question, state.letters.x
    put_in = partial(with_parameter, parameter=exercise.parameter, value=k)
    if question == "solutions":
        statement = map_sides(exercise.reading.statement, put_in)
        working = state.algebra.one_part(step.substeps, Region((state.on,)), Variable(x))
        require(working.first == statement and working.solution is not None, "substeps")
        require(step.verdict in _verdicts(working, exercise.is_inequality), "verdict")
    elif question == "type":
        load_topic("exactschool.checker", "conic")
        member = exercise.conic_at(k)
        conic = OPENINGS[type(member)](member, state.audit)
        state.audit.run(step.substeps, conic)
        result = conic.proved_result()
        require(isinstance(result, ConicResult) and result.type == step.verdict.kind, "verdict")
    else:
        f, digits = put_in(state.f), exercise.digits
        found = check_discussion(step.substeps, f, x, digits, state.audit, state.on, (question,))
        points = found.extrema if question == "extrema" else found.inflections
        maxima = [p for p in found.extrema or () if p.kind == "maximum" and question == "extrema"]
        require(points is not None and found.period is None, "substeps")
        require(step.verdict == CaseVerdict("finite", len(points or ()), len(maxima)), "verdict")


def _verdicts(working: Working, is_inequality: bool) -> list[CaseVerdict]:
    """Those that agree with the solution set."""
    found = working.solution or RealSet()
    if not is_inequality:
        is_finite = found.is_discrete and found.period is None
        return [
            CaseVerdict("finite", len(found.segments)) if is_finite else CaseVerdict("infinite")
        ]
    if not found:
        return [CaseVerdict("never")]
    if not isinstance(working.first, Comparison):  # its working finds no common domain
        return [CaseVerdict("always"), CaseVerdict("sometimes")]
    return [CaseVerdict("always" if found == working.domain.as_set else "sometimes")]
