"""Checks the common points of a family of curves, and the curves on which its points move."""

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.putting_in import with_parameter
from exactschool.analysis.region import Region
from exactschool.analysis.sets import RealSet
from exactschool.checker.audit import checks, require
from exactschool.checker.families.state import CaseAnalysis
from exactschool.formula.build import rational_term
from exactschool.formula.statement import compared
from exactschool.formula.tree import Negation, Sum, Variable, variables
from exactschool.log.families import CommonPoints, Locus
from exactschool.log.values import closed_form


@checks(CaseAnalysis, Locus)
def _locus(step: Locus, state: CaseAnalysis) -> None:
    require(state.inquiry is None and step.question in ("extrema", "inflections"), "question")
    rows = state.rows[step.question]
    sets = [where for row, where in rows if step.x in [s.start for s in row.stretches or ()]]
    require(sets, "x")
    if step.parameter is None or step.curve is None:
        require(step.parameter is step.curve and not variables(step.x), "curve")
        return
    require(set(variables(Sum((step.parameter, step.curve)))) <= {state.letters.x}, "curve")
    parameter, height = state.along(step.parameter, step.x), state.along(step.curve, step.x)
    for values in sets:
        state.require_formula(height, values, "curve")
        state.require_equal_for(parameter, Variable(state.letters.k), values, "parameter")
        state.require_equal_for(height, state.along(state.f, step.x), values, "curve")
    if step.question == "extrema":
        state.extrema_curves.append(step.curve)


@checks(CaseAnalysis, CommonPoints)
def _common_points(step: CommonPoints, state: CaseAnalysis) -> None:
    """A point of all members is one of any two."""
    require(state.exercise.command == "curve" and state.common_points is None, "rule")
    rows = state.rows[state.exercise.main_question]
    values = RealSet.of(
        part for row, where in rows if row.verdict.kind != "undefined" for part in where.segments
    )
    chosen = [*step.members, *(miss.parameter for miss in step.misses)]
    require(all(ExactReal.rational(k) in values for k in chosen), "members")
    first, second, *others = [
        with_parameter(state.f, state.letters.k, rational_term(k)) for k in chosen
    ]
    working = state.algebra.one_part(step.substeps, Region((state.on,)), Variable(state.letters.x))
    found = working.solution
    require(working.first == compared(first, "=", second), "substeps")
    require(found is not None and found.is_discrete and found.period is None, "substeps")
    points, misses = list(step.points), list(zip(step.misses, others, strict=True))
    for x in (found or RealSet()).ends:
        form = closed_form(points[0].x) if points else None
        if form is not None and ExactReal.of(form) == x:
            point, height = points.pop(0), state.along(state.f, form)
            y = closed_form(point.y)
            require(y is not None and not variables(y), "points")
            assert y is not None
            state.algebra.check_number(point.x, x, "points")
            state.algebra.check_number(point.y, ExactReal.of(y), "points")
            state.require_formula(height, values, "points")
            state.require_equal_for(height, y, values, "points")
        else:
            miss, member = misses.pop(0)
            state.algebra.check_number(miss.x, x, "misses")
            require(x.sign_of(Sum((member, Negation(first)))) != 0, "misses")
    require(not points and not misses, "points")
    state.common_points = step.points
