"""Removes the xy term, by an angle or by eigenvectors."""

from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.denesting import square_root
from exactschool.arithmetic.tower.element import Element
from exactschool.log.conic.steps import Diagonalize, Eigenpair, FindAngle, TurnAxes
from exactschool.topics.conic.plane import across, dot, tidy
from exactschool.topics.conic.reduction import Angle, Equation, Position, rotation
from exactschool.topics.conic.steps import degrees_of, written_pair


def counterclockwise(equation: Equation) -> Angle:
    """As `rotation`, which counts clockwise, but between −90° and 0°."""
    angle = rotation(equation)
    if angle.sin.sign() < 0:
        return angle
    return Angle(-angle.cos_double, -angle.sin_double, angle.sin, -angle.cos)


def angle_by_cotangent(equation: Equation, angle: Angle, field: Field, digits: int) -> FindAngle:
    """The step that finds the counterclockwise angle."""
    cotangent, sin = (equation.a - equation.c) / (2 * equation.b), field.term(-angle.sin)
    terms = field.term(cotangent), field.term(angle.cos_double), field.term(angle.cos)
    return FindAngle(equation.written(field), *terms, sin, degrees_of(sin, digits))


def eigenvectors(equation: Equation, angle: Angle, field: Field) -> Diagonalize:
    """The step that finds the new axes as eigenvectors."""
    a, b, c = equation[:3]
    turned, first = equation.rotated(angle), (angle.cos, -angle.sin)
    x, y = tidy([b, turned.a - a])
    length = square_root(dot((x, y), (x, y)))

    def pair(value: Element, vector: Position, unit: Position) -> Eigenpair:
        row, entries = written_pair((a - value, b), field), written_pair(vector, field)
        return Eigenpair(
            field.term(value), row, entries, field.term(length), written_pair(unit, field)
        )

    pairs = pair(turned.a, (x, y), first), pair(turned.c, across((x, y)), across(first))
    half, trace, determinant = map(field.term, (b, a + c, a * c - b * b))
    return Diagonalize(equation.written(field), half, trace, determinant, pairs)


def turn_step(angle: Angle, turned: Equation, field: Field) -> TurnAxes:
    """The step that substitutes the rotation."""
    products = (
        field.term((1 + angle.cos_double) / 2),
        field.term(-angle.sin_double / 2),
        field.term((1 - angle.cos_double) / 2),
    )
    return TurnAxes(field.term(angle.cos), field.term(-angle.sin), products, turned.written(field))
