"""Rotates and translates an equation of degree two, and reads its type from what is left."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.denesting import square_root
from exactschool.arithmetic.tower.element import Element
from exactschool.log.conic import ConicEquation, ConicType
from exactschool.log.conic.forms import Axis

Position = tuple[Element, Element]
Coefficients = tuple[Element, Element, Element]  # of the line ax + by + c = 0


class Angle(NamedTuple):
    cos_double: Element
    sin_double: Element
    cos: Element
    sin: Element


class Equation(NamedTuple):
    """ax² + 2bxy + cy² + dx + ey + f = 0."""

    a: Element
    b: Element
    c: Element
    d: Element
    e: Element
    f: Element

    def rotated(self, angle: Angle) -> Equation:
        """After x = x′cos θ + y′sin θ and y = −x′sin θ + y′cos θ."""
        a, b, c, d, e, f = self
        cos_double, sin_double, cos, sin = angle
        cos_squared, sin_squared = (1 + cos_double) / 2, (1 - cos_double) / 2
        return Equation(
            a * cos_squared - b * sin_double + c * sin_squared,
            b * cos_double + (a - c) * sin_double / 2,
            a * sin_squared + b * sin_double + c * cos_squared,
            d * cos - e * sin,
            d * sin + e * cos,
            f,
        )

    def negated(self) -> Equation:
        return Equation(*(-coefficient for coefficient in self))

    def exchanged(self) -> Equation:
        """With x for y and y for x."""
        return Equation(self.c, self.b, self.a, self.e, self.d, self.f)

    @staticmethod
    def of(coefficients: Sequence[Element]) -> Equation:
        """From those of x², xy, y², x, y and 1."""
        a, mixed, c, d, e, f = coefficients
        return Equation(a, mixed / 2, c, d, e, f)

    @property
    def coefficients(self) -> list[Element]:
        return list(self._replace(b=2 * self.b))

    def split(self, point: Position) -> Coefficients:
        """The polar of the point. For a point of the conic, this is its tangent."""
        (a, b, c, d, e, f), (x, y) = self, point
        return a * x + b * y + d / 2, b * x + c * y + e / 2, (d * x + e * y) / 2 + f

    def at(self, point: Position) -> Element:
        a, b, c = self.split(point)
        return a * point[0] + b * point[1] + c

    def along(self, start: Position, direction: Position) -> Coefficients:
        """The coefficients of t², t and 1, at the point start + t·direction."""
        (p, q, _), (u, v) = self.split(start), direction
        square = self.a * u * u + 2 * self.b * u * v + self.c * v * v
        return square, 2 * (p * u + q * v), self.at(start)

    def written(self, field: Field) -> ConicEquation:
        return ConicEquation(*map(field.term, self.coefficients))


class LastCoordinates(NamedTuple):
    """The last coordinates: x″ = x cos θ − y sin θ + u and y″ = x sin θ + y cos θ + v."""

    cos: Element
    sin: Element
    u: Element
    v: Element

    def point(self, position: Position) -> Position:
        """In the original coordinates."""
        x, y = position[0] - self.u, position[1] - self.v
        return x * self.cos + y * self.sin, y * self.cos - x * self.sin

    def line(self, line: Coefficients) -> Coefficients:
        """In the original coordinates."""
        (a, b, c), (cos, sin, u, v) = line, self
        return a * cos + b * sin, b * cos - a * sin, a * u + b * v + c


class NormalForm(NamedTuple):
    """As in the step `Classify`."""

    type: ConicType
    along: Axis
    values: tuple[Element, ...] = ()


def rotation(equation: Equation) -> Angle:
    """The θ with 2b cos 2θ + (a − c) sin 2θ = 0 and −45° < θ ≤ 45°, for b ≠ 0."""
    run, rise = equation.c - equation.a, 2 * equation.b
    length = square_root(run * run + rise * rise) * (run.sign() or rise.sign())
    cos_double, sin_double = run / length, rise / length
    cos = square_root((1 + cos_double) / 2)
    return Angle(cos_double, sin_double, cos, cos * (length - run) / rise)


def completed(equation: Equation) -> tuple[Element, Element, Equation]:
    """u, v and the equation after x′ = x″ − u and y′ = y″ − v, for b = 0."""
    a, b, c, d, e, f = equation
    if not a.sign():
        v, u, centered = completed(equation.exchanged())
        return u, v, centered.exchanged()
    zero, u = a * 0, d / (2 * a)
    if c.sign():
        v = e / (2 * c)
        return u, v, Equation(a, b, c, zero, zero, f - a * u * u - c * v * v)
    if e.sign():
        return u, (f - a * u * u) / e, Equation(a, b, c, zero, e, zero)
    return u, zero, Equation(a, b, c, zero, zero, f - a * u * u)


def classify(equation: Equation) -> NormalForm:
    """For an equation with completed squares, whose first square is positive."""
    a, _, c, _, e, f = equation
    if not a.sign():
        return classify(equation.exchanged())._replace(along="x")
    if not c.sign():
        if e.sign():
            return NormalForm("parabola", "y", (-e / a,))
        kinds: dict[int, ConicType] = {-1: "parallel_lines", 0: "line", 1: "empty"}
        return NormalForm(kinds[f.sign()], "y", (-f / a,))
    if c.sign() < 0:
        if not f.sign():
            return NormalForm("intersecting_lines", "x", (-a / c,))
        if f.sign() < 0:
            return NormalForm("hyperbola", "x", (-f / a, f / c))
        return NormalForm("hyperbola", "y", (-f / c, f / a))
    if f.sign() >= 0:
        return NormalForm("empty" if f.sign() else "point", "x")
    if not (a - c).sign():
        return NormalForm("circle", "x", (-f / a,))
    if (a - c).sign() < 0:
        return NormalForm("ellipse", "x", (-f / a, -f / c))
    return NormalForm("ellipse", "y", (-f / c, -f / a))
