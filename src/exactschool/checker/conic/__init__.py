"""Checks a conic: each transformation by substitution, and the type from the invariants."""

from exactschool.analysis.radicals.bivariate import Bivariate
from exactschool.arithmetic.tower.element import Element
from exactschool.checker.audit import Audit, checks, opens, require
from exactschool.checker.conic import elements, finding, lines, polar, standard, turning  # noqa: F401 (they register)
from exactschool.checker.conic.invariants import minors_of, type_of
from exactschool.checker.conic.state import Transforming, equal, substituted
from exactschool.checker.conic.turning import check_degrees
from exactschool.checker.values import check_digits
from exactschool.formula.reading.reader import read_equation
from exactschool.log.conic import (
    ChangeSigns,
    ChooseAngle,
    Classify,
    ConicExercise,
    GeneralForm,
    Invariants,
    LeaveOpen,
    Rotate,
    TransformBack,
    Translate,
)
from exactschool.log.conic.given import ROLES, WORDS, read_given
from exactschool.log.conic.steps import ConvertPolar, SolveSystem, TurnAxes


@opens(ConicExercise)
def _open(exercise: ConicExercise, audit: Audit) -> Transforming:
    reading = exercise.equation
    require((reading is None) == bool(exercise.given), "equation")
    require(reading is None or read_equation(reading.text, reading.dialect) == reading, "equation")
    for given in exercise.given:
        require(given.role in ROLES and given.text in WORDS.get(given.role, [given.text]), "given")
        require(read_given(given.role, given.text, given.dialect) == given, "given")
    for key, role in (("line", "touches"), ("tangents_from", "through")):
        if (asked := getattr(exercise, key)) is not None:
            require(read_given(role, asked.text, asked.dialect) == asked, key)
            require(len(asked.values) == 1, key)
    check_digits(exercise.digits)
    return Transforming(exercise, audit=audit)


@checks(Transforming, GeneralForm)
def _general_form(step: GeneralForm, state: Transforming) -> None:
    state.comes_after(step, ConvertPolar, SolveSystem, may_start=True)
    if len(state.done) > 1:
        state.given = state.multiple(step.equation, state.given, "equation")
    state.require_equation(step.equation, state.given)
    state.require_value(step.b, state.given.coefficients(state.field)[1] / 2, "b")


@checks(Transforming, ChooseAngle)
def _choose_angle(step: ChooseAngle, state: Transforming) -> None:
    state.follows(step, (GeneralForm,))
    a, mixed, c, *_ = state.given.coefficients(state.field)
    cos, sin = state.cos, state.sin = state.value(step.cos, "cos"), state.value(step.sin, "sin")
    require(mixed.sign(), "rule")
    require(cos.sign() > 0 and equal(cos * cos + sin * sin, 1), "cos")
    cos_double, sin_double = cos * cos - sin * sin, 2 * sin * cos
    state.require_value(step.cos_double, cos_double, "cos_double")
    state.require_value(step.sin_double, sin_double, "sin_double")
    if step.tan_double is None:
        require(equal(a, c) and equal(sin_double, 1), "tan_double")
    else:
        tangent = state.value(step.tan_double, "tan_double")
        require(cos_double.sign() > 0 and equal(tangent * cos_double, sin_double), "tan_double")
        require(equal(tangent * (c - a), mixed), "tan_double")
    require(step.clockwise == (sin.sign() > 0), "clockwise")
    check_degrees(step.degrees, step.sin, 45, state.exercise.digits)


@checks(Transforming, Rotate)
def _rotate(step: Rotate, state: Transforming) -> None:
    state.follows(step, (ChooseAngle,), *state.done[-2:])
    cos, sin, zero = state.cos, state.sin, state.field.number(0)
    x, y = Bivariate.linear(cos, sin, zero), Bivariate.linear(-sin, cos, zero)
    state.require_equation(step.equation, substituted(state.given, x, y))
    state.require_value(step.cos_squared, cos * cos, "cos_squared")
    state.require_value(step.sin_squared, sin * sin, "sin_squared")
    minors = minors_of(state.given.coefficients(state.field))
    state.require_value(step.trace, minors.trace, "trace")
    state.require_value(step.determinant, minors.minor, "determinant")


@checks(Transforming, ChangeSigns)
def _change_signs(step: ChangeSigns, state: Transforming) -> None:
    state.follows(step, (GeneralForm, Rotate, TurnAxes))
    state.require_equation(step.equation, -state.current)
    _on_principal_axes(state)


@checks(Transforming, Translate)
def _translate(step: Translate, state: Transforming) -> None:
    state.follows(step, (GeneralForm, Rotate, TurnAxes, ChangeSigns))
    a, _, c, d, e, f = _on_principal_axes(state)
    zero, one = state.field.number(0), state.field.number(1)
    u, v = state.shift = state.value(step.shift[0], "shift"), state.value(step.shift[1], "shift")
    require(u.sign() or v.sign(), "shift")
    for square, linear, shift in ((a, d, u), (c, e, v)):
        require(square.sign() or linear.sign() or not shift.sign(), "shift")
    x, y = Bivariate.linear(one, zero, -u), Bivariate.linear(zero, one, -v)
    state.require_equation(step.equation, substituted(state.current, x, y))
    state.require_values(step.squares, (a * u * u, c * v * v), "squares")
    state.require_value(step.rest, f - a * u * u - c * v * v, "rest")
    _centered(state)


def _on_principal_axes(state: Transforming) -> list[Element]:
    """The coefficients, if there is no xy term and the first square is positive."""
    a, mixed, c, *_ = coefficients = state.current.coefficients(state.field)
    require(not mixed.sign() and (a.sign() or c.sign()) > 0, "equation")
    return coefficients


def _centered(state: Transforming) -> list[Element]:
    """The coefficients, if moreover no square is left to complete."""
    coefficients = _on_principal_axes(state)
    a, _, c, d, e, f = (x.sign() for x in coefficients)
    require(not (a and d) and not (c and e) and not (f and (d or e)), "equation")
    return coefficients


@checks(Transforming, Classify)
def _classify(step: Classify, state: Transforming) -> None:
    state.follows(step, (GeneralForm, Rotate, TurnAxes, ChangeSigns, Translate))
    a, _, c, d, e, f = _centered(state)
    require(step.type == type_of(minors_of(state.given.coefficients(state.field))), "type")
    state.require_value(step.right, -f, "right")
    # The equation is along·s² + across·t² + linear·s + f = 0.
    along, across, linear = (a, c, d) if step.along == "x" else (c, a, e)
    values: list[Element] = []
    if not (a.sign() and c.sign()):
        require(across.sign(), "along")
        values = [-(linear + f) / across]
    elif step.type in ("ellipse", "hyperbola"):
        values = [-f / along, abs(f / across)]
        is_major = step.type == "hyperbola" or (values[0] - values[1]).sign() > 0
        require(values[0].sign() > 0 and is_major, "along")
    else:
        require(step.along == "x", "along")
        if step.type in ("circle", "intersecting_lines"):
            values = [-f / a if f.sign() else -a / c]
    for index, (key, term) in enumerate((("first", step.first), ("second", step.second))):
        if index < len(values):
            state.require_value(term, values[index], key)
        else:
            require(term is None, key)


@checks(Transforming, Invariants)
def _invariants(step: Invariants, state: Transforming) -> None:
    require(state.earlier(GeneralForm), "rule")
    state.follows(step, (TransformBack,), state.earlier(GeneralForm))
    coefficients = state.given.coefficients(state.field)
    state.require_values(step.halves, [linear / 2 for linear in coefficients[3:5]], "halves")
    minors = minors_of(coefficients)
    for key, value in minors._asdict().items():
        if key == "other_minors" and (minors.minor.sign() or minors.determinant.sign()):
            require(step.other_minors is None, key)
        else:
            state.require_value(getattr(step, key), value, key)


@checks(Transforming, LeaveOpen)
def _leave_open(step: LeaveOpen, state: Transforming) -> None:
    exercise = state.exercise
    has_more = exercise.line or exercise.tangents_from or not state.turns_clockwise
    require((state.located is None or has_more) and not state.earlier(LeaveOpen), "rule")
    require(not step.uses, "uses")
    state.done.append(step)
    state.audit.leave_unproved("conic.leave_open.unproved")
