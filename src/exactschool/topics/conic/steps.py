"""Writes the exact numbers of the transformation down as steps, with their decimals."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cmp_to_key, partial
from typing import TypeVar

from exactschool.analysis.radicals.field import Field
from exactschool.analysis.values import constant
from exactschool.arithmetic.decimals import tie_inside
from exactschool.arithmetic.rational import bits_for, decimal_text
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import UndecidedError
from exactschool.formula.build import rational_term
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import Call, Quotient, Term
from exactschool.limits import check_time
from exactschool.log.conic import (
    LINE_FIELDS,
    ChooseAngle,
    ConicResult,
    Line,
    Rotate,
    SolvedLine,
    TransformBack,
    Translate,
)
from exactschool.log.conic.forms import Pair
from exactschool.log.conic.steps import Triple
from exactschool.log.constants import term_number
from exactschool.log.values import Number, Point, rational_number
from exactschool.topics.conic.elements import Shape
from exactschool.topics.conic.plane import is_upright, monic, monic_line, tidy
from exactschool.topics.conic.reduction import (
    Angle,
    Coefficients,
    Equation,
    LastCoordinates,
    Position,
)

_SPARE_BITS = 16
_ANGLE_BITS = 10  # of the denominator of a familiar angle, such as 22.5°

Row = TypeVar("Row", Position, Coefficients)


def angle_step(angle: Angle, field: Field, digits: int) -> ChooseAngle:
    cos_double, sin_double, cos, sin = map(field.term, angle)
    tangent = field.term(angle.sin_double / angle.cos_double) if angle.cos_double.sign() else None
    degrees = degrees_of(sin, digits)
    return ChooseAngle(tangent, cos_double, sin_double, cos, sin, degrees, angle.sin.sign() > 0)


def rotate_step(given: Equation, angle: Angle, rotated: Equation, field: Field) -> Rotate:
    squares = (1 + angle.cos_double) / 2, (1 - angle.cos_double) / 2
    invariants = given.a + given.c, given.a * given.c - given.b * given.b
    return Rotate(rotated.written(field), *map(field.term, (*squares, *invariants)))


def translate_step(
    before: Equation, u: Element, v: Element, after: Equation, field: Field
) -> Translate:
    squares = before.a * u * u, before.c * v * v
    rest = field.term(before.f - squares[0] - squares[1])
    return Translate(
        written_pair((u, v), field), written_pair(squares, field), rest, after.written(field)
    )


def back_step(
    shape: Shape, frame: LastCoordinates, given: Equation, field: Field, digits: int
) -> TransformBack:
    """The elements in the original coordinates, in which the conic has the `given` equation."""
    along_x = shape.form.along == "x"
    number = partial(written_number, field=field, digits=digits)

    def local(position: Position) -> Position:
        return position if along_x else position[::-1]

    def points(positions: Iterable[Position]) -> tuple[Point, ...]:
        images = ascending([frame.point(local(position)) for position in positions])
        return tuple(Point(number(x), number(y)) for x, y in images)

    def images(lines: Iterable[Coefficients]) -> list[Coefficients]:
        return ascending([monic_line(frame.line((*local((a, b)), c))) for a, b, c in lines])

    placed = {name: images(getattr(shape, name)) for name in LINE_FIELDS}

    def lines(name: str) -> tuple[Line, ...]:
        return tuple((number(a), number(b), number(c)) for a, b, c in placed[name])

    elements = ConicResult(
        shape.form.type,
        shape.center and points([shape.center])[0],
        shape.semi_axes and (number(shape.semi_axes[0]), number(shape.semi_axes[1])),
        points(shape.vertices),
        points(shape.co_vertices),
        points(shape.foci),
        None if shape.eccentricity is None else number(shape.eccentricity),
        axes=lines("axes"),
        asymptotes=lines("asymptotes"),
        directrices=lines("directrices"),
        lines=lines("lines"),
        equation=tuple(map(number, monic(given.coefficients))),
    )
    focus = local(shape.foci[0]) if shape.foci else None
    return TransformBack(
        written_pair(frame.point((field.number(0), field.number(0))), field),
        elements,
        tuple(solved_line(line, field, digits) for name in LINE_FIELDS for line in placed[name]),
        focus and (written_pair(focus, field), written_pair(frame.point(focus), field)),
    )


def written_pair(position: Position, field: Field) -> Pair:
    """The closed forms of two numbers."""
    return field.term(position[0]), field.term(position[1])


def solved_line(line: Coefficients, field: Field, digits: int) -> SolvedLine:
    """Solved for y, or for x if it is vertical."""
    a, b, c = line
    if b.sign():
        return SolvedLine(
            written_number(-a / b, field, digits), written_number(-c / b, field, digits)
        )
    return SolvedLine(None, written_number(-c / a, field, digits))


def ascending(rows: Sequence[Row]) -> list[Row]:
    """Points or lines in the order of a result."""

    def order(first: Row, second: Row) -> int:
        return next(filter(None, ((x - y).sign() for x, y in zip(first, second, strict=True))), 0)

    return sorted(rows, key=cmp_to_key(order))


def degrees_of(sine: Term, digits: int) -> Number:
    """The angle with this sine; exact if it is a familiar one."""
    angle = Quotient(Call("asin", sine), Call("degrees", rational_term(1)))

    guess = simplest_fraction(constant.enclose(angle, 100), _ANGLE_BITS)
    try:
        if guess and not constant.compare(sine, Call("sin", Call("degrees", rational_term(guess)))):
            return rational_number(guess, digits)
    except UndecidedError:
        check_time()
    return replace(term_number(angle, digits), exact=None)


def written_number(x: Element, field: Field, digits: int) -> Number:
    """With its closed form and its decimal."""
    x, bits = field.simplified(x), bits_for(digits) + _SPARE_BITS
    if (rational := x.rational) is not None:
        return rational_number(rational, digits)
    while (tie := tie_inside(around := x.interval(bits), digits)) is not None:
        if not (x - tie).sign():
            return rational_number(tie, digits)
        bits *= 2
    exact = plain_text(field.term(x))
    return Number(decimal_text(around.lower, digits), around.lower, around.upper, exact)


def written_line(line: Sequence[Element], field: Field) -> Triple:
    """With whole coefficients; an upright line has the coefficient 1."""
    a, b, c = map(field.term, monic(line) if is_upright(line) else tidy(line))
    return a, b, c
