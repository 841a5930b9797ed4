"""Checks the derivatives, and that every extremum and inflection point is listed."""

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import RationalFunction, tangent_intercept
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.heights import check_height
from exactschool.checker.curve.state import Discussion
from exactschool.checker.solve import (
    check_candidates,
    check_factored,
    check_same,
    check_signs,
    multiplied_out,
    numbers_of,
)
from exactschool.log.curve import Curvature, Derivatives, Monotonicity, QuotientRule


@checks(Discussion, Derivatives)
def _derivatives(step: Derivatives, state: Discussion) -> None:
    state.begin(step)
    slope = _quotient_rule(step.first, state.f)
    state.derivatives = [slope, _quotient_rule(step.second, slope)]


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


@checks(Discussion, Monotonicity)
def _monotonicity(step: Monotonicity, state: Discussion) -> None:
    state.begin(step)
    slope, bend = state.derivatives
    zeros = check_candidates(step, slope.top, state)
    check_signs(step.signs, slope, zeros, state)
    check_same([point.x for point in step.points], numbers_of(zeros), "points")
    for point, (root, _), signs in zip(step.points, zeros, step.signs.around_zeros(), strict=True):
        state.at_critical.append(check_height(point.y, state.f, root, point.x, state.digits))
        second = check_height(point.second, bend, root, point.x, state.digits)
        require(point.second_sign == second.compare(0), "second_sign")
        require(point.kind == {(-1, 1): "minimum", (1, -1): "maximum"}.get(signs, "saddle"), "kind")
    state.slope_signs = step.signs


@checks(Discussion, Curvature)
def _curvature(step: Curvature, state: Discussion) -> None:
    state.begin(step)
    slope, bend = state.derivatives
    zeros = check_candidates(step, bend.top, state)
    check_signs(step.signs, bend, zeros, state)
    turning = [(root, zero) for root, zero in zeros if zero.multiplicity % 2]
    check_same([point.x for point in step.points], numbers_of(turning), "points")
    functions = (state.f, slope, tangent_intercept(state.f, slope))
    for point, (root, _) in zip(step.points, turning, strict=True):
        for number, f in zip((point.y, point.slope, point.intercept), functions, strict=True):
            check_height(number, f, root, point.x, state.digits)
        require(point.saddle == root.is_root_of(slope.top), "saddle")
