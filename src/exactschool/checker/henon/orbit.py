"""Checks a point of an orbit by iterating plain intervals."""

from dataclasses import dataclass, field

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.rational import decimal_text
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.henon.plain import Rectangle, float_iterates, in_escape_region, plain_orbit
from exactschool.checker.values import check_constant, check_digits, check_rounding
from exactschool.log.henon.orbit import (
    FLOAT_PLACES,
    Certify,
    Escape,
    ExactOrbit,
    Floats,
    OrbitExercise,
    OrbitResult,
)
from exactschool.log.henon.study import enclosed
from exactschool.log.values import enclosure

_ROUGH_BITS = 64
_EARLY = range(1001)  # the iterations at which floats may be compared, beside the last
_MOST_BITS = 8 * limits.NUMBER_BITS


@dataclass
class _Following(State):
    exercise: OrbitExercise
    points: dict[int, Rectangle] = field(default_factory=dict)
    last: Certify | None = None
    escapes_at: int | None = None

    def iterate(self, bits: int, wanted: set[int]) -> dict[int, Rectangle]:
        require(0 < bits <= _MOST_BITS, "bits")
        given = self.exercise
        return plain_orbit(given.a, given.b, given.start, bits, wanted)

    def finish(self) -> None:
        require(self.last is not None or self.escapes_at is not None, "steps")

    def proved_result(self) -> OrbitResult:
        if self.last is None:
            return OrbitResult(None, None, self.escapes_at)
        return OrbitResult(self.last.x, self.last.y, self.escapes_at)


@opens(OrbitExercise)
def _open(exercise: OrbitExercise, audit: Audit) -> _Following:
    for reading, key in ((exercise.a, "a"), (exercise.b, "b")):
        check_constant(reading, key)
    for reading in exercise.start:
        check_constant(reading, "start")
    require(0 <= exercise.iterations <= limits.HENON_ITERATIONS, "iterations")
    check_digits(exercise.digits)
    return _Following(exercise, audit=audit)


@checks(_Following, ExactOrbit)
def _exact(step: ExactOrbit, state: _Following) -> None:
    given = state.exercise
    values = [enclosed(part, _ROUGH_BITS) for part in (given.a, given.b, *given.start)]
    require(not any(value.width for value in values), "points")
    require(0 < len(step.points) <= given.iterations + 1, "points")
    a, b, x, y = (value.lower for value in values)
    for point in step.points:
        require(point == (x, y), "points")
        x, y = 1 + y - a * x * x, b * x


@checks(_Following, Escape)
def _escape(step: Escape, state: _Following) -> None:
    given, reach, slope = state.exercise, step.region.reach, step.region.slope
    require(0 <= step.iteration <= given.iterations, "iteration")
    point = state.iterate(step.bits, {step.iteration})[step.iteration]
    a, b = (abs(enclosed(part, step.bits)) for part in (given.a, given.b))
    require(reach >= 1 and slope > b.upper and a.lower * reach >= 3 + slope, "region")
    require(in_escape_region(point, reach, slope), "iteration")
    require(state.escapes_at is None, "rule")
    state.escapes_at = step.iteration


@checks(_Following, Certify)
def _certify(step: Certify, state: _Following) -> None:
    last = state.exercise.iterations
    state.points = state.iterate(step.bits, {*_EARLY[:last], last})
    require(last in state.points, "bits")
    for number, value, key in zip((step.x, step.y), state.points[last], "xy", strict=True):
        require(value in enclosure(number), key)
        check_rounding(number, state.exercise.digits)
        require(
            number.exact is None or (not value.width and number.exact == str(value.lower)), "exact"
        )
    require(state.last is None, "rule")
    state.last = step


@checks(_Following, Floats)
def _floats(step: Floats, state: _Following) -> None:
    given = state.exercise
    a, b, x, y = (enclosed(p, _ROUGH_BITS).midpoint for p in (given.a, given.b, *given.start))
    floats = float_iterates(a, b, x, y, given.iterations)
    require(step.rows, "rows")
    for row in step.rows:
        true = state.points[row.iteration][0]
        require(
            {decimal_text(end, FLOAT_PLACES) for end in (true.lower, true.upper)} == {row.x}, "x"
        )
        floating = mpq(*floats[row.iteration].as_integer_ratio())
        require(decimal_text(floating, FLOAT_PLACES) == row.floating, "floating")
