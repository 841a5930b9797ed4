"""The steps and the result of `henon trap`."""

from collections.abc import Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.reading.reader import Reading
from exactschool.log.step import Exercise, Step, last_of_kind, of_kind
from exactschool.log.values import Point

CORNERS = (("-1.33", "0.42"), ("1.32", "0.133"), ("1.245", "-0.14"), ("-1.06", "-0.5"))


@dataclass(frozen=True)
class Sides(Step, rule="henon.sides"):
    """Side k runs from corner k to the next. `turn` is 1 if they go anticlockwise, or else −1.

    Where all numbers are rational, `forms` has (α, β, γ) of each side: αx + βy + γ ≥ 0 inside.
    """

    turn: int
    forms: tuple[tuple[mpq, mpq, mpq], ...]


@dataclass(frozen=True)
class Clearance(Step, rule="henon.clearance"):
    """q(t) is the side's form at the image of the edge's point t, or a lower bound of that.

    Its least value on [0, 1] is `least`, taken at `at`. The substeps find its roots.
    """

    side: int
    q: Polynomial
    at: mpq
    least: mpq


@dataclass(frozen=True)
class Edge(Step, rule="henon.edge"):
    """A `Clearance` for each side is a substep. `image` is H along a rational edge."""

    edge: int
    image: tuple[Polynomial, Polynomial] | None


@dataclass(frozen=True)
class Leak:
    """The image of the point t of this edge lies beyond this side."""

    edge: int
    side: int
    t: mpq


@dataclass(frozen=True)
class Conclude(Step, rule="henon.conclude"):
    """`trapped` is None if that is undecided."""

    trapped: bool | None
    leak: Leak | None


@dataclass(frozen=True)
class FixedPoints(Step, rule="henon.fixed_points"):
    points: tuple[Point, ...]


@dataclass(frozen=True)
class TrapResult:
    trapped: bool | None
    fixed_points: tuple[Point, ...]


@dataclass(frozen=True, kw_only=True)
class TrapExercise(Exercise, topic="henon trap"):
    a: Reading
    b: Reading
    corners: tuple[tuple[Reading, Reading], ...]
    digits: int

    def result(self, steps: Sequence[Step]) -> TrapResult:
        points = last_of_kind(steps, FixedPoints).points
        return TrapResult(last_of_kind(steps, Conclude).trapped, points)

    def is_decided(self, result: TrapResult) -> bool:
        return result.trapped is not None

    def readings(self) -> list[Reading]:
        return [self.a, self.b, *(part for corner in self.corners for part in corner)]


def clearances(edge: Edge) -> list[Clearance]:
    return list(of_kind(edge.substeps, Clearance))
