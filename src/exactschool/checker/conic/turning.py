"""Checks a rotation that was found by its angle or by eigenvectors."""

from exactschool.analysis.radicals.bivariate import Bivariate
from exactschool.analysis.values.constant import compare
from exactschool.arithmetic.tower.element import Element
from exactschool.checker.audit import checks, require
from exactschool.checker.conic.state import Transforming, equal, substituted
from exactschool.checker.constants import lies_in
from exactschool.checker.values import check_rounding
from exactschool.formula.build import rational_term, scaled_term
from exactschool.formula.tree import Call, Constant, Quotient, Term
from exactschool.log.conic.steps import ConvertPolar, Diagonalize, FindAngle, SolveSystem, TurnAxes
from exactschool.log.values import Number, enclosure, rational_number


def check_degrees(angle: Number, sine: Term, largest: int, digits: int) -> None:
    """The angle has this sine."""
    if angle.exact is None:
        check_rounding(angle, digits)
        in_degrees = Quotient(scaled_term(180, Call("asin", sine)), Constant("pi"))
        require(lies_in(in_degrees, enclosure(angle)), "degrees")
    else:
        require(angle == rational_number(angle.lower, digits), "degrees")
        require(abs(angle.lower) <= largest, "degrees")
        claimed = Call("sin", Call("degrees", rational_term(angle.lower)))
        require(not compare(sine, claimed), "degrees")


def _quadratic_part(step: FindAngle | Diagonalize, state: Transforming) -> list[Element]:
    state.comes_after(step, ConvertPolar, SolveSystem, may_start=True)
    state.given = state.multiple(step.equation, state.given, "equation")
    a, mixed, c, *_ = state.given.coefficients(state.field)
    require(mixed.sign(), "rule")
    return [a, mixed, c]


@checks(Transforming, FindAngle)
def _find_angle(step: FindAngle, state: Transforming) -> None:
    a, mixed, c = _quadratic_part(step, state)
    cos, sin = state.value(step.cos, "cos"), state.value(step.sin, "sin")
    require(cos.sign() > 0 and sin.sign() > 0 and equal(cos * cos + sin * sin, 1), "cos")
    state.require_value(step.cot_double, (a - c) / mixed, "cot_double")
    state.require_value(step.cos_double, cos * cos - sin * sin, "cos_double")
    require(equal((cos * cos - sin * sin) * mixed, 2 * sin * cos * (a - c)), "cos")
    check_degrees(step.degrees, step.sin, 90, state.exercise.digits)
    state.cos, state.sin = cos, -sin


@checks(Transforming, Diagonalize)
def _diagonalize(step: Diagonalize, state: Transforming) -> None:
    a, mixed, c = _quadratic_part(step, state)
    b = mixed / 2
    state.require_value(step.half, b, "half")
    state.require_value(step.trace, a + c, "trace")
    state.require_value(step.determinant, a * c - b * b, "determinant")
    for pair in step.pairs:
        value, length = state.values((pair.value, pair.length), "pairs")
        x, y = state.values(pair.vector, "pairs")
        require(equal(a * x + b * y, value * x) and equal(b * x + c * y, value * y), "pairs")
        require(length.sign() > 0 and equal(length * length, x * x + y * y), "pairs")
        state.require_values(pair.row, (a - value, b), "pairs")
        state.require_values(pair.unit, (x / length, y / length), "pairs")
    cos, sin = state.values(step.pairs[0].unit, "pairs")
    state.require_values(step.pairs[1].unit, (-sin, cos), "pairs")
    state.cos, state.sin = cos, -sin


@checks(Transforming, TurnAxes)
def _turn_axes(step: TurnAxes, state: Transforming) -> None:
    state.follows(step, (FindAngle, Diagonalize))
    cos, sin, zero = state.cos, -state.sin, state.field.number(0)
    state.require_value(step.cos, cos, "cos")
    state.require_value(step.sin, sin, "sin")
    state.require_values(step.products, (cos * cos, sin * cos, sin * sin), "products")
    x, y = Bivariate.linear(cos, -sin, zero), Bivariate.linear(sin, cos, zero)
    state.require_equation(step.equation, substituted(state.given, x, y))
