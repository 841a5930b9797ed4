"""The exercise and the result of `conic`, and the steps of the case analysis in new coordinates.

That analysis serves degenerate conics and the clockwise rotation; `steps.py` has the rest. Every
term in a step here is a constant in simplified form.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Term
from exactschool.log.conic.forms import Axis, Pair
from exactschool.log.conic.given import Given
from exactschool.log.step import Exercise, Step, of_kind
from exactschool.log.values import Number, Point

PARTS = ("steps",)

ConicType = Literal[
    "empty",
    "point",
    "line",
    "parallel_lines",
    "intersecting_lines",
    "circle",
    "ellipse",
    "hyperbola",
    "parabola",
]
Line: TypeAlias = tuple[Number, Number, Number]  # ax + by + c = 0; the first that is not 0 is 1


@dataclass(frozen=True)
class ConicResult:
    """The elements that apply to the type, in the original coordinates.

    `type` is None if the sign of a number could not be decided. `equation` has the coefficients of
    x², xy, y², x, y and 1, of which the first that is not 0 is 1. `intersections` and `tangents`
    are None unless they were asked for.
    """

    type: ConicType | None
    center: Point | None = None
    semi_axes: tuple[Number, Number] | None = None
    vertices: tuple[Point, ...] = ()
    co_vertices: tuple[Point, ...] = ()
    foci: tuple[Point, ...] = ()
    eccentricity: Number | None = None
    axes: tuple[Line, ...] = ()
    asymptotes: tuple[Line, ...] = ()
    directrices: tuple[Line, ...] = ()
    lines: tuple[Line, ...] = ()
    equation: tuple[Number, ...] = ()
    polar: str | None = None
    intersections: tuple[Point, ...] | None = None
    chord: Number | None = None
    midpoint: Point | None = None
    tangents: tuple[Line, ...] | None = None


LINE_FIELDS = ("axes", "asymptotes", "directrices", "lines")


@dataclass(frozen=True)
class ResultStep(Step):
    """A step that holds a part of the result."""

    def added_to(self, result: ConicResult) -> ConicResult:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class ConicExercise(Exercise, topic="conic"):
    """It has an `equation` or `given` elements."""

    equation: Reading | None
    digits: int
    given: tuple[Given, ...] = ()
    line: Given | None = None
    tangents_from: Given | None = None
    rotation: Literal["counterclockwise", "clockwise"] = "clockwise"
    method: Literal["angle", "eigen"] = "angle"

    def result(self, steps: Sequence[Step]) -> ConicResult:
        result = ConicResult(None)
        if not any(of_kind(steps, LeaveOpen)):
            for step in of_kind(steps, ResultStep):
                result = step.added_to(result)
        return result

    def is_decided(self, result: ConicResult) -> bool:
        return result.type is not None


@dataclass(frozen=True)
class ConicEquation:
    """The equation xx·x² + xy·xy + yy·y² + x·x + y·y + constant = 0."""

    xx: Term
    xy: Term
    yy: Term
    x: Term
    y: Term
    constant: Term


@dataclass(frozen=True)
class GeneralForm(Step, rule="conic.general_form"):
    """`b` is half the xy coefficient."""

    equation: ConicEquation
    b: Term


@dataclass(frozen=True)
class ChooseAngle(Step, rule="conic.choose_angle"):
    """The angle θ with −45° < θ ≤ 45° that removes the xy term. tan 2θ is None at 45°."""

    tan_double: Term | None
    cos_double: Term
    sin_double: Term
    cos: Term
    sin: Term
    degrees: Number
    clockwise: bool


@dataclass(frozen=True)
class Rotate(Step, rule="conic.rotate"):
    """By x = x′cos θ + y′sin θ, y = −x′sin θ + y′cos θ. `trace` and `determinant` are of the
    matrix of the quadratic part."""

    equation: ConicEquation
    cos_squared: Term
    sin_squared: Term
    trace: Term
    determinant: Term


@dataclass(frozen=True)
class ChangeSigns(Step, rule="conic.change_signs"):
    equation: ConicEquation


@dataclass(frozen=True)
class Translate(Step, rule="conic.translate"):
    """The new coordinates are the old ones plus `shift`.

    `squares` are what completing each square adds, and `rest` is the constant less both of them.
    """

    shift: Pair
    squares: Pair
    rest: Term
    equation: ConicEquation


@dataclass(frozen=True)
class Classify(Step, rule="conic.classify"):
    """With s for the coordinate `along` and t for the other, the normal form is:

    - ellipse, hyperbola: s²/first ± t²/second = 1
    - circle: s² + t² = first
    - parabola: t² = first·s
    - intersecting lines: t² = first·s²
    - with only one square and no linear term: t² = first
    - a point, or the empty set with two squares: the equation as it stands

    `right` is the constant term, taken to the right side.
    """

    type: ConicType
    along: Axis
    right: Term
    first: Term | None = None
    second: Term | None = None


@dataclass(frozen=True)
class MeasureAxes(Step, rule="conic.measure_axes"):
    """Of an ellipse or a hyperbola: `directrix` is a²/c, and `slope` is dy/dx of an asymptote."""

    a: Term
    b: Term
    c: Term
    eccentricity: Term
    directrix: Term
    slope: Term | None = None


@dataclass(frozen=True)
class MeasureFocus(Step, rule="conic.measure_focus"):
    """The distances from the focus of a parabola to its vertex and to its directrix."""

    to_vertex: Term
    to_directrix: Term
    opens_forward: bool


@dataclass(frozen=True)
class TakeRoot(Step, rule="conic.take_root"):
    """The radius, the slope of two intersecting lines, or half the distance of parallel ones."""

    root: Term


@dataclass(frozen=True)
class SolvedLine:
    """y = slope·x + intercept, or x = intercept if there is no slope."""

    slope: Number | None
    intercept: Number


@dataclass(frozen=True)
class TransformBack(ResultStep, rule="conic.transform_back"):
    """`origin` is that of the last coordinates, and `example` a point in them with its image.

    `solved_lines` are all lines of the result, in the order of `LINE_FIELDS`.
    """

    origin: Pair
    elements: ConicResult
    solved_lines: tuple[SolvedLine, ...] = ()
    example: tuple[Pair, Pair] | None = None

    def added_to(self, result: ConicResult) -> ConicResult:
        return self.elements


@dataclass(frozen=True)
class Invariants(Step, rule="conic.invariants"):
    """Of the matrix [[a, b, d/2], [b, c, e/2], [d/2, e/2, f]]; `halves` are d/2 and e/2.

    `minor` is ac − b². `other_minors`, the sum of the other two, is given where both it and the
    determinant are 0.
    """

    halves: Pair
    trace: Term
    minor: Term
    determinant: Term
    other_minors: Term | None = None


@dataclass(frozen=True)
class LeaveOpen(Step, rule="conic.leave_open"):
    """The next step depends on a sign that could not be decided."""
