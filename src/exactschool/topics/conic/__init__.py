"""Conics by principal-axis transformation."""

from exactschool.analysis.radicals.bivariate import quadratic_of
from exactschool.analysis.radicals.field import Field
from exactschool.errors import OutOfTimeError, UndecidedError
from exactschool.log.conic import (
    ChangeSigns,
    Classify,
    ConicExercise,
    GeneralForm,
    Invariants,
    LeaveOpen,
)
from exactschool.log.step import Recorder, Step
from exactschool.topics.conic.elements import measure
from exactschool.topics.conic.reduction import (
    Equation,
    LastCoordinates,
    classify,
    completed,
    rotation,
)
from exactschool.topics.conic.steps import angle_step, back_step, rotate_step, translate_step


def solve_conic(exercise: ConicExercise, log: Recorder) -> None:
    try:
        _solve(exercise, log)
    except OutOfTimeError:
        raise
    except UndecidedError:
        log.add(LeaveOpen())


def _solve(exercise: ConicExercise, log: Recorder) -> None:
    field = Field()
    a, mixed, c, d, e, f = quadratic_of(exercise.equation, field).coefficients(field)
    given = equation = Equation(a, mixed / 2, c, d, e, f)
    last: Step = log.add(GeneralForm(given.written(field), field.term(given.b)))
    first, turn, move = last, None, None

    cos, sin = field.number(1), field.number(0)
    if given.b.sign():
        angle = rotation(given)
        cos, sin, equation = angle.cos, angle.sin, given.rotated(angle)
        turn = log.add(angle_step(angle, field, exercise.digits), first)
        last = log.add(rotate_step(given, angle, equation, field), first, turn)

    if (equation.a.sign() or equation.c.sign()) < 0:
        equation = equation.negated()
        last = log.add(ChangeSigns(equation.written(field)), last)

    u, v, centered = completed(equation)
    if u.sign() or v.sign():
        last = move = log.add(translate_step(equation, u, v, centered, field), last)

    form = classify(centered)
    values = map(field.term, (-centered.f, *form.values))
    last = log.add(Classify(form.type, form.along, *values), last)
    measuring, shape = measure(form, field)
    if measuring is not None:
        last = log.add(measuring, last)

    check = _invariants(given, field)
    log.add(
        back_step(shape, LastCoordinates(cos, sin, u, v), field, exercise.digits), last, turn, move
    )
    log.add(check, first)


def _invariants(equation: Equation, field: Field) -> Invariants:
    a, b, c, d, e, f = equation
    d, e, minor = d / 2, e / 2, a * c - b * b
    determinant = minor * f + 2 * b * d * e - a * e * e - c * d * d
    others = (a + c) * f - d * d - e * e
    return Invariants(
        (field.term(d), field.term(e)),
        field.term(a + c),
        field.term(minor),
        field.term(determinant),
        None if minor.sign() or determinant.sign() else field.term(others),
    )
