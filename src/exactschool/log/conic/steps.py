"""The steps that lead from an equation, or from elements, to the standard form and on to lines.

After a rotation, x and y in a term stand for the new coordinates.
"""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from exactschool.formula.plain import plain_text
from exactschool.formula.tree import Term
from exactschool.log.conic import ConicEquation, ConicResult, Line, ResultStep, SolvedLine
from exactschool.log.conic.forms import Pair, StandardForm
from exactschool.log.step import Step
from exactschool.log.values import Number, Point

Triple: TypeAlias = tuple[Term, Term, Term]  # the line ax + by + c = 0
Move = Literal["expand", "group", "complete", "square", "collect", "divide", "vertex", "standard"]
Ansatz = Literal["circle", "parabola", "centered", "symmetric", "upright", "general"]
Meeting = Literal["secant", "tangent", "double", "apart", "once", "never"]
UNKNOWNS: dict[Ansatz, str] = {
    "circle": "DEF",
    "parabola": "ABC",
    "centered": "mnk",
    "symmetric": "ADF",
    "upright": "CDEF",
    "general": "ABCDEF",
}


@dataclass(frozen=True)
class ConicItem:
    """An element with its role: a point (x, y), a line (a, b, c), or a number."""

    role: str
    values: tuple[Term, ...]


@dataclass(frozen=True)
class Fact:
    """One conclusion. `relation` is a formula of `relations.py`, or names a construction.

    It `gives` a letter, a role, the "direction" of the axis through the foci as a unit vector, or
    a type. It rests on `items`, and on the values of letters in `inputs`. Where it gives a length
    of a parabola, `parameter` has the distances from the focus to the vertex and to the directrix.
    """

    relation: str
    gives: str
    values: tuple[Term, ...] = ()
    items: tuple[ConicItem, ...] = ()
    inputs: tuple[Term, ...] = ()
    parameter: Pair | None = None


@dataclass(frozen=True)
class UseElements(Step, rule="conic.use_elements"):
    """From the given elements to the position and the size of the conic."""

    facts: tuple[Fact, ...]


@dataclass(frozen=True)
class FindLengths(Step, rule="conic.find_lengths"):
    """The lengths that are still missing once the equation is known."""

    facts: tuple[Fact, ...]


@dataclass(frozen=True)
class SetUp(Step, rule="conic.set_up"):
    """`sides` come from the standard `form`, or else from a focus, its directrix and e in `items`.

    For oblique axes, the form is in the `coordinates` along and across them. `general` = 0 is the
    equation multiplied out.
    """

    sides: Pair
    general: ConicEquation
    form: StandardForm | None = None
    coordinates: Pair | None = None
    items: tuple[ConicItem, ...] = ()


@dataclass(frozen=True)
class SolveSystem(Step, rule="conic.solve_system"):
    """The equation lead + Σ unknown·part = right, where `unknowns` has a letter for each part.

    Each of the `items` gives a row: the coefficients of the unknowns, and the right side.
    `echelon` is the system after elimination.
    """

    ansatz: Ansatz
    unknowns: str
    lead: Term
    parts: tuple[Term, ...]
    right: Term
    items: tuple[ConicItem, ...]
    rows: tuple[tuple[Term, ...], ...]
    echelon: tuple[tuple[Term, ...], ...]
    solution: tuple[Term, ...]


@dataclass(frozen=True)
class ReadPolar(Step, rule="conic.read_polar"):
    """r = top/(1 + α cos θ + β sin θ), with (α, β) in `bottom`; |top| = eccentricity·distance."""

    top: Term
    bottom: Pair
    eccentricity: Term
    distance: Term
    directrix: Triple
    type: Literal["ellipse", "hyperbola", "parabola"]


@dataclass(frozen=True)
class ConvertPolar(Step, rule="conic.convert_polar"):
    """`cleared` has no fractions, `raised` is that times a power of r, and `mixed` is the same in
    r, x and y. `cartesian` has no r; where it is `squared`, `general` is it multiplied out."""

    cleared: Pair
    power: int
    raised: Pair
    mixed: Pair
    squared: bool
    cartesian: Pair
    general: ConicEquation


@dataclass(frozen=True)
class FindAngle(Step, rule="conic.find_angle"):
    """The angle with 0° < θ < 90° and cot 2θ = (A − C)/B, where B is the xy coefficient."""

    equation: ConicEquation
    cot_double: Term
    cos_double: Term
    cos: Term
    sin: Term
    degrees: Number


@dataclass(frozen=True)
class Eigenpair:
    """`row` is the first one of the matrix less the value, and `length` that of the vector."""

    value: Term
    row: Pair
    vector: Pair
    length: Term
    unit: Pair


@dataclass(frozen=True)
class Diagonalize(Step, rule="conic.diagonalize"):
    """Of the matrix of the quadratic part, which has `half` the xy coefficient off its diagonal."""

    equation: ConicEquation
    half: Term
    trace: Term
    determinant: Term
    pairs: tuple[Eigenpair, Eigenpair]


@dataclass(frozen=True)
class TurnAxes(Step, rule="conic.turn_axes"):
    """By x = x′cos θ − y′sin θ, y = x′sin θ + y′cos θ. `products` are cos², sin·cos and sin²."""

    cos: Term
    sin: Term
    products: Triple
    equation: ConicEquation


@dataclass(frozen=True)
class Rewritten:
    """An equivalent equation. `by` is what the one before it was divided by."""

    move: Move
    sides: Pair
    by: Term | None = None


@dataclass(frozen=True)
class RewriteConic(Step, rule="conic.rewrite"):
    lines: tuple[Rewritten, ...]


@dataclass(frozen=True)
class ReadOffForm(Step, rule="conic.read_off"):
    """`parameter` is as in a `Fact`."""

    form: StandardForm
    parameter: Pair | None = None


@dataclass(frozen=True)
class LocatePoint(ResultStep, rule="conic.locate"):
    """Places the elements around the center or vertex, along the unit vector `direction`.

    `lengths` are a, b, c and a²/c; of a parabola, the distance from vertex to focus. `spans` are
    2a, 2b and 2c; of a parabola, the latus rectum. `slope` is that of a rising asymptote where the
    axes are upright.
    """

    anchor: Pair
    direction: Pair
    lengths: tuple[Term, ...]
    spans: tuple[Number, ...]
    elements: ConicResult
    solved_lines: tuple[SolvedLine, ...] = ()
    slope: Term | None = None

    def added_to(self, result: ConicResult) -> ConicResult:
        return self.elements


@dataclass(frozen=True)
class WritePolar(ResultStep, rule="conic.write_polar"):
    """r = `term`. With a focus at the origin, it comes from this directrix at this distance."""

    term: Term
    directrix: Triple | None = None
    distance: Term | None = None

    def added_to(self, result: ConicResult) -> ConicResult:
        return replace(result, polar=plain_text(self.term))


@dataclass(frozen=True)
class Chord:
    """`total` and `product` are those of the two solutions, by Vieta."""

    total: Term
    product: Term
    length: Number
    midpoint: Point


@dataclass(frozen=True)
class Cut:
    """A line put into `equation` = 0 gives a quadratic in x, or in y if the line is vertical."""

    line: SolvedLine
    equation: ConicEquation
    quadratic: Triple
    discriminant: Term | None
    meeting: Meeting
    points: tuple[Point, ...]


@dataclass(frozen=True)
class MeetLine(ResultStep, rule="conic.meet_line"):
    cut: Cut
    chord: Chord | None = None

    def added_to(self, result: ConicResult) -> ConicResult:
        if self.chord is not None:
            result = replace(result, chord=self.chord.length, midpoint=self.chord.midpoint)
        return replace(result, intersections=self.cut.points)


@dataclass(frozen=True)
class ConicTangent:
    """`split` is the conic's equation, split at the point of `contact`."""

    contact: Point
    split: Triple
    line: Line
    solved: SolvedLine


@dataclass(frozen=True)
class DrawTangents(ResultStep, rule="conic.draw_tangents"):
    """`value` is that of the left side of `equation` at the given point, and `polar` the equation
    split there. Unless the point is on the conic or is its center, `cut` finds the contacts."""

    equation: ConicEquation
    value: Term
    polar: Triple
    cut: Cut | None
    tangents: tuple[ConicTangent, ...]

    def added_to(self, result: ConicResult) -> ConicResult:
        return replace(result, tangents=tuple(tangent.line for tangent in self.tangents))
