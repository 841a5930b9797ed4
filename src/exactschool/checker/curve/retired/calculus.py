"""Checks the derivatives, and that every extremum and inflection point is listed."""

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.heights import checked_value
from exactschool.checker.curve.retired.state import FirstDiscussion
from exactschool.checker.rational_terms import multiplied_out
from exactschool.checker.solve.retired import (
    check_candidates,
    check_factored,
    check_same,
    check_signs,
    numbers_of,
)
from exactschool.log.curve.retired import (
    Curvature,
    Derivatives,
    Monotonicity,
    QuotientRule,
)
from exactschool.log.curve.steps import Extremum, Inflection
from exactschool.log.values import exact_value


@checks(FirstDiscussion, Derivatives)
def _derivatives(step: Derivatives, state: FirstDiscussion) -> None:
    state.begin(step)
    first = _quotient_rule(step.first, state.f)
    state.derivatives = [first, _quotient_rule(step.second, first)]


def _quotient_rule(rule: QuotientRule, f: RationalFunction) -> RationalFunction:
    u, v = f.top, f.bottom
    require(rule.u == u, "u")
    require(rule.u_slope == u.derivative(), "u_slope")
    check_factored(rule.v, v, "v")
    check_factored(rule.v_slope, v.derivative(), "v_slope")
    common = v.gcd(v.derivative()).primitive()
    check_factored(rule.common, common, "common")
    top: Polynomial = u.derivative() * v - u * v.derivative()
    require(rule.numerator * common == top, "numerator")
    result = multiplied_out(rule.result, "result")
    require(result == RationalFunction(top, v * v).reduced(), "result")
    return result


@checks(FirstDiscussion, Monotonicity)
def _monotonicity(step: Monotonicity, state: FirstDiscussion) -> None:
    state.begin(step)
    first, second = state.derivatives
    zeros = check_candidates(step, first.top, state)
    state.first_signs = check_signs(step.signs, first, zeros, state)
    check_same([point.x for point in step.points], numbers_of(zeros), "points")
    tests_after = zip(step.signs.cuts, step.signs.tests[1:], strict=True)
    rises = [test.y > 0 for cut, test in tests_after if cut.kind == "zero"]
    for point, (root, zero), rises_after in zip(step.points, zeros, rises, strict=True):
        y = checked_value(point.y, state.f, root, zero.x, state.digits)
        bend = checked_value(point.second, second, root, zero.x, state.digits)
        require(point.second_sign == exact_value(bend).compare(0), "second_sign")
        if (zero.multiplicity or 0) % 2:
            state.extrema.append(Extremum(zero.x, y, "minimum" if rises_after else "maximum"))
            require(point.kind == state.extrema[-1].kind, "kind")
        else:
            require(point.kind == "saddle", "kind")


@checks(FirstDiscussion, Curvature)
def _curvature(step: Curvature, state: FirstDiscussion) -> None:
    state.begin(step)
    f, (first, second) = state.f, state.derivatives
    zeros = check_candidates(step, second.top, state)
    state.second_signs = check_signs(step.signs, second, zeros, state)
    turning = [(root, zero) for root, zero in zeros if (zero.multiplicity or 0) % 2]
    check_same([point.x for point in step.points], numbers_of(turning), "points")
    # The tangent meets the y-axis at f − x·f′. The bottom of f divides that of f′.
    intercept = RationalFunction(f.top * first.bottom // f.bottom - X * first.top, first.bottom)
    for point, (root, zero) in zip(step.points, turning, strict=True):
        y = checked_value(point.y, f, root, zero.x, state.digits)
        checked_value(point.slope, first, root, zero.x, state.digits)
        checked_value(point.intercept, intercept, root, zero.x, state.digits)
        require(point.saddle == root.is_root_of(first.top), "saddle")
        state.inflections.append(Inflection(zero.x, y, point.saddle))
