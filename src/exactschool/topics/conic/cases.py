"""The case analysis in new coordinates: for a degenerate conic, and for the clockwise rotation."""

from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.element import Element
from exactschool.log.conic import ChangeSigns, Classify, GeneralForm, Invariants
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


def clockwise_analysis(given: Equation, field: Field, digits: int, log: Recorder) -> None:
    """From the general form to the elements, and a check by the invariants."""
    first = log.add(GeneralForm(given.written(field), field.term(given.b)), *log.steps[-1:])
    equation, turn = given, None
    cos, sin = field.number(1), field.number(0)
    if given.b.sign():
        angle = rotation(given)
        cos, sin, equation = angle.cos, angle.sin, given.rotated(angle)
        turn = log.add(angle_step(angle, field, digits), first)
        log.add(rotate_step(given, angle, equation, field), first, turn)
    check = _invariants(given, field)
    analyse_cases(given, equation, (cos, sin), turn, field, digits, log)
    log.add(check, first)


def analyse_cases(
    given: Equation,
    equation: Equation,
    angle: tuple[Element, Element],
    turn: Step | None,
    field: Field,
    digits: int,
    log: Recorder,
) -> None:
    """`equation` is the given one after the step `turn` turned it clockwise by the angle."""
    last: Step = log.steps[-1]
    move = None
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

    log.add(back_step(shape, LastCoordinates(*angle, u, v), given, field, digits), last, turn, move)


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
