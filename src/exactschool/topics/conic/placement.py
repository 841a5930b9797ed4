"""A circle, ellipse, hyperbola or parabola, known by where it lies and how large it is."""

from dataclasses import dataclass
from functools import cached_property

from exactschool.analysis.radicals.bivariate import Bivariate
from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.denesting import square_root
from exactschool.arithmetic.tower.element import Element
from exactschool.log.conic.forms import Axis, ProperType, StandardForm
from exactschool.log.conic.steps import LocatePoint
from exactschool.topics.conic.elements import Shape, measure
from exactschool.topics.conic.plane import across, dot, is_upright, line_through, tidy
from exactschool.topics.conic.reduction import (
    Coefficients,
    Equation,
    LastCoordinates,
    NormalForm,
    Position,
    classify,
    completed,
    rotation,
)
from exactschool.topics.conic.steps import back_step, written_number, written_pair


@dataclass(frozen=True)
class Placement:
    """`anchor` is the center or a parabola's vertex, and `direction` a unit vector towards a focus.

    `sizes` are a² and b², or r², or the latus rectum of a parabola.
    """

    field: Field
    type: ProperType
    anchor: Position
    direction: Position
    sizes: tuple[Element, ...]

    @cached_property
    def shape(self) -> Shape:
        return measure(NormalForm(self.type, "x", self.sizes), self.field)[1]

    @cached_property
    def frame(self) -> LastCoordinates:
        u = self.direction
        return LastCoordinates(u[0], -u[1], -dot(self.anchor, u), -dot(self.anchor, across(u)))

    @cached_property
    def coordinates(self) -> tuple[Coefficients, Coefficients]:
        """Along the axis and across it, each as ax + by + c."""
        u = self.direction
        return line_through(self.anchor, u), line_through(self.anchor, across(u))

    @cached_property
    def equation(self) -> Equation:
        s, t = (Bivariate.linear(*coordinate) for coordinate in self.coordinates)
        first, second = self.sizes[0], self.sizes[-1]
        if self.type == "parabola":
            left = t * t - s.scaled(first)
        else:
            across_it = (t * t).scaled(-first if self.type == "hyperbola" else first)
            left = (s * s).scaled(second) + across_it - Bivariate.constant(first * second)
        return Equation.of(tidy(left.coefficients(self.field)))

    @cached_property
    def lengths(self) -> dict[str, Element]:
        """By the letters of `log/conic/relations.py`."""
        first = self.sizes[0]
        if self.type == "circle":
            return {"r": square_root(first), "ε": first * 0}
        if self.type == "parabola":
            return {"l": first, "q": first / 2, "f": first / 4, "ε": self.field.number(1)}
        a, b, c = square_root(first), square_root(self.sizes[1]), self.shape.foci[0][0]
        by_quotient = {"ε": c / a, "d": first / c, "q": b * b / c, "l": 2 * b * b / a}
        return {"a": a, "b": b, "c": c} | by_quotient

    def standard_form(self) -> StandardForm:
        """In x and y, for upright axes."""
        sizes = list(self.sizes)
        if self.type == "parabola":
            sizes[0] *= self.direction[0] + self.direction[1]
        anchor = written_pair(self.anchor, self.field)
        first, *others = map(self.field.term, sizes)
        along: Axis = "x" if self.direction[0].sign() else "y"
        return StandardForm(
            self.type, along, anchor, first, next(iter(others), None), sizes[0].sign() < 0
        )

    def located(self, equation: Equation, digits: int) -> LocatePoint:
        """The step with all elements."""
        field, known = self.field, self.lengths
        letters = {"circle": "", "parabola": "f"}.get(self.type, "abcd")
        spans = [2 * known[letter] for letter in letters[:3]]
        if self.type == "parabola":
            spans = [known["l"]]
        slope = None
        if self.type == "hyperbola" and is_upright(self.direction):
            ratio = known["b"] / known["a"]
            slope = field.term(ratio if self.direction[0].sign() else 1 / ratio)
        back = back_step(self.shape, self.frame, equation, field, digits)
        return LocatePoint(
            written_pair(self.anchor, field),
            written_pair(self.direction, field),
            tuple(field.term(known[letter]) for letter in letters),
            tuple(written_number(span, field, digits) for span in spans),
            back.elements,
            back.solved_lines,
            slope,
        )


def upright_placement(equation: Equation, field: Field) -> Placement | None:
    """For an equation with no xy term. None if the conic is degenerate."""
    if (equation.a.sign() or equation.c.sign()) < 0:
        equation = equation.negated()
    u, v, centered = completed(equation)
    kind, along, sizes = classify(centered)
    if kind not in ("circle", "ellipse", "hyperbola", "parabola"):
        return None
    zero, sign = field.number(0), field.number(sizes[0].sign())
    direction = (sign, zero) if along == "x" else (zero, sign)
    return Placement(field, kind, (-u, -v), direction, (abs(sizes[0]), *sizes[1:]))


def turned_back(placement: Placement, cos: Element, sin: Element) -> Placement:
    """From axes that were turned counterclockwise to the original ones."""
    frame = LastCoordinates(cos, -sin, cos * 0, cos * 0)
    anchor, direction = frame.point(placement.anchor), frame.point(placement.direction)
    return Placement(placement.field, placement.type, anchor, direction, placement.sizes)


def placement_of(equation: Equation, field: Field) -> Placement | None:
    """For any equation of degree two. None if the conic is degenerate."""
    if not equation.b.sign():
        return upright_placement(equation, field)
    angle = rotation(equation)
    upright = upright_placement(equation.rotated(angle), field)
    return upright and turned_back(upright, angle.cos, -angle.sin)
