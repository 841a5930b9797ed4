"""Points, vectors and lines with exact coordinates."""

from collections.abc import Sequence

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.tower.denesting import square_root
from exactschool.arithmetic.tower.element import Element
from exactschool.topics.conic.reduction import Coefficients, Position

Values = Sequence[Element]


def same(first: Values, second: Values) -> bool:
    """Whether they agree entry by entry."""
    return not any((x - y).sign() for x, y in zip(first, second, strict=True))


def between(start: Values, end: Values) -> Position:
    """The vector from one point to the other."""
    return end[0] - start[0], end[1] - start[1]


def moved(point: Values, length: Element, direction: Values) -> Position:
    """point + length·direction."""
    return point[0] + length * direction[0], point[1] + length * direction[1]


def dot(u: Values, v: Values) -> Element:
    """Of two vectors. A line stands for its normal vector."""
    return u[0] * v[0] + u[1] * v[1]


def across(u: Values) -> Position:
    """Turned counterclockwise by a right angle."""
    return -u[1], u[0]


def unit(u: Values) -> Position:
    """The vector of length 1 along it that points to the right, or else up."""
    factor = (u[0].sign() or u[1].sign()) / square_root(dot(u, u))
    return u[0] * factor, u[1] * factor


def is_upright(u: Values) -> bool:
    """Whether the vector or line is parallel to a coordinate axis."""
    return not u[0].sign() or not u[1].sign()


def line_at(line: Values, point: Values) -> Element:
    """ax + by + c; it is 0 on the line."""
    return dot(line, point) + line[2]


def line_through(point: Values, normal: Values) -> Coefficients:
    """The line through the point, perpendicular to the vector."""
    return normal[0], normal[1], -dot(normal, point)


def distance(point: Values, other: Values) -> Element:
    """From a point to a point or a line."""
    if len(other) == 3:
        return abs(line_at(other, point)) / square_root(dot(other, other))
    return square_root(dot(between(point, other), between(point, other)))


def crossing(first: Values, second: Values) -> Position | None:
    """Of two lines; None if they are parallel."""
    (a, b, c), (p, q, r) = first, second
    determinant = a * q - b * p
    if not determinant.sign():
        return None
    return (b * r - c * q) / determinant, (c * p - a * r) / determinant


def monic(values: Values) -> list[Element]:
    """The multiple whose first entry that is not 0 is 1."""
    factor = 1 / next(x for x in values if x.sign())
    return [x * factor for x in values]


def monic_line(line: Values) -> Coefficients:
    """As a result gives it."""
    a, b, c = monic(line)
    return a, b, c


def tidy(values: Values) -> list[Element]:
    """The multiple with coprime whole entries, the first being positive, if there is one.

    Otherwise only the rational factor that all entries share is taken out.
    """
    if not any(x.sign() for x in values):
        return list(values)
    if all(x.rational is not None for x in monic(values)):
        values = monic(values)
    sign = next(x.sign() for x in values if x.sign())
    parts = [x.tower.number(c).rational for x in values for c in x.parts.values()]
    rationals = [part for part in parts if part is not None]
    if len(rationals) < len(parts):
        return [x * sign for x in values]
    factor = abs(Polynomial(rationals).primitive().leading / rationals[-1])
    return [x * (factor * sign) for x in values]
