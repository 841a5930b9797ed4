"""The steps and the result of `henon orbit`."""

from collections.abc import Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from exactschool.arithmetic.models.henon_map import EscapeRegion
from exactschool.arithmetic.rational import to_rational
from exactschool.formula.reading.reader import Reading
from exactschool.log.step import Exercise, Step, of_kind
from exactschool.log.values import Number

FLOAT_PLACES = 6


@dataclass(frozen=True)
class ExactOrbit(Step, rule="henon.exact"):
    """The start and the points after it, for as long as their numbers are short."""

    points: tuple[tuple[mpq, mpq], ...]


@dataclass(frozen=True)
class Escape(Step, rule="henon.escape"):
    """This point of the orbit lies in the region, as intervals with so many bits show."""

    iteration: int
    region: EscapeRegion
    bits: int


@dataclass(frozen=True)
class Certify(Step, rule="henon.certify"):
    """The last point, from intervals whose ends have so many bits after the point."""

    bits: int
    x: Number
    y: Number


@dataclass(frozen=True)
class Drift:
    """x at this iteration, and what floats make of it, both correctly rounded."""

    iteration: int
    x: str
    floating: str

    @property
    def misses_first_place(self) -> bool:
        return 10 * abs(to_rational(self.x) - to_rational(self.floating)) >= 1


@dataclass(frozen=True)
class Floats(Step, rule="henon.floats"):
    rows: tuple[Drift, ...]


@dataclass(frozen=True)
class OrbitResult:
    """x and y are None if the orbit has escaped so far that its numbers are not worked out."""

    x: Number | None
    y: Number | None
    escapes_at: int | None


@dataclass(frozen=True, kw_only=True)
class OrbitExercise(Exercise, topic="henon orbit"):
    a: Reading
    b: Reading
    start: tuple[Reading, Reading]
    iterations: int
    digits: int

    def result(self, steps: Sequence[Step]) -> OrbitResult:
        last = next(of_kind(steps, Certify), None)
        escapes_at = next((escape.iteration for escape in of_kind(steps, Escape)), None)
        return OrbitResult(last.x if last else None, last.y if last else None, escapes_at)
