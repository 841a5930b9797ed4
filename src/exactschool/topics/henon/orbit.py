"""Certified digits of a point of an orbit."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

from gmpy2 import mpq, mpz

from exactschool import limits
from exactschool.arithmetic.decimals import tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.models.henon_map import Henon, Rectangle, float_orbit
from exactschool.arithmetic.rational import (
    bit_size,
    bits_for,
    decimal_text,
    floor_scaled,
    power_of_two,
)
from exactschool.errors import UndecidedError
from exactschool.log.henon.orbit import (
    FLOAT_PLACES,
    Certify,
    Drift,
    Escape,
    ExactOrbit,
    Floats,
    OrbitExercise,
)
from exactschool.log.henon.study import enclosed, henon_map
from exactschool.log.step import Recorder
from exactschool.log.values import Number, rational_number
from exactschool.progress import progress
from exactschool.topics.henon.frame import Parameter, shifted_up

_SHORT_BITS, _MOST_EXACT_POINTS = 100, 13
_ESCAPED = mpq(10) ** 100
_LEAST_EXACT_BITS = 1024
_FLOAT_ITERATIONS, _FLOAT_ROWS = 1000, 10
_SPARE_BITS = 64


def solve_orbit(exercise: OrbitExercise, log: Recorder) -> None:
    henon = henon_map(exercise.a, exercise.b, _SPARE_BITS)
    x, y = (enclosed(part, _SPARE_BITS) for part in exercise.start)
    short = exact_orbit(henon, x, y, _SHORT_BITS)
    if points := tuple(itertools.islice(short, min(exercise.iterations + 1, _MOST_EXACT_POINTS))):
        log.add(ExactOrbit(points))

    # Intervals lose 0.81 bits in each iteration of the usual map; another may need a second try.
    needed = shown = bits_for(exercise.digits) + _SPARE_BITS
    bits = needed + exercise.iterations * 5 // 6
    while (attempt := _attempt(exercise, bits, shown)) is None:
        bits, shown = 2 * bits, shown + bits // 2
        if bits > 4 * needed + 16 * exercise.iterations + 2 * limits.HENON_BITS:
            raise UndecidedError("henon.undecided.rounding", bits=bits // 2)
    escape, last, early = attempt
    if escape:
        log.add(escape)
    if last:
        log.add(Certify(bits, _number(last[0], exercise), _number(last[1], exercise)))
    if last and not escape and exercise.iterations:
        start = (henon.a.center, henon.b.center, x.midpoint, y.midpoint)
        if rows := _drift(early, float_orbit(*start, exercise.iterations)):
            log.add(Floats(rows))


def exact_orbit(henon: Henon, u: Interval, v: Interval, bits: int) -> Iterator[tuple[mpq, mpq]]:
    """For as long as the numbers have at most so many bits; nothing if one is irrational."""
    if henon.a.radius or henon.b.radius or u.width or v.width:
        return
    a, b, x, y = henon.a.center, henon.b.center, u.lower, v.lower
    while max(bit_size(x), bit_size(y)) <= bits:
        yield x, y
        x, y = 1 + y - a * x * x, b * x


def orbit(henon: Henon, u: Interval, v: Interval, bits: int, shown: int) -> Iterator[Rectangle]:
    """Exact at first, and then with `bits` bits after the point, of which it yields `shown`."""
    rectangle, exact = (u, v), False
    for point in exact_orbit(henon, u, v, _LEAST_EXACT_BITS + 4 * shown):
        yield (rectangle := (Interval(point[0]), Interval(point[1])))
        exact = True
    last_place = power_of_two(-shown)

    def interval(center: mpz, radius: mpz) -> Interval:
        lower, upper = (center - radius) >> bits - shown, shifted_up(center + radius, shown - bits)
        return Interval(lower * last_place, upper * last_place)

    a, b = Parameter.of(henon.a, bits), Parameter.of(henon.b, bits)
    (x, rx), (y, ry) = (_scaled(Ball.of(side), bits) for side in rectangle)
    if not exact:
        yield interval(x, rx), interval(y, ry)
    while True:
        # Each pair is center ± radius in last places. x² is off by at most rx·(2|x| + rx).
        square = x * x >> bits, _times_up(rx, 2 * abs(x) + rx, bits) + 1
        bend, spread = _times(a, *square, bits)
        (x, rx), (y, ry) = ((mpz(1) << bits) + y - bend, ry + spread), _times(b, x, rx, bits)
        yield interval(x, rx), interval(y, ry)


def _scaled(ball: Ball, bits: int) -> tuple[mpz, mpz]:
    return floor_scaled(ball.center, bits), 1 - floor_scaled(-ball.radius, bits)


def _times_up(first: mpz, second: mpz, bits: int) -> mpz:
    """At least first·second/2^bits. The leading bits of the second factor are enough for that."""
    dropped = max(second.bit_length() - _SPARE_BITS, 0)
    return shifted_up(first * shifted_up(second, -dropped), dropped - bits)


def _times(factor: Parameter, center: mpz, radius: mpz, bits: int) -> tuple[mpz, mpz]:
    doubt = _times_up(factor.doubt, abs(center) + radius, bits) if factor.doubt else 0
    spread = shifted_up((abs(factor.short) + factor.error) * radius, -64)
    return factor.top * center // factor.bottom, spread + doubt + 1


def _attempt(
    exercise: OrbitExercise, bits: int, shown: int
) -> tuple[Escape | None, Rectangle | None, dict[int, Interval]] | None:
    """The escape, the last point, and x at some iterations; None if more bits are needed."""
    henon, escape = henon_map(exercise.a, exercise.b, bits), None
    u, v = (enclosed(part, bits) for part in exercise.start)
    early: dict[int, Interval] = {}
    with progress("henon.progress.iterations", exercise.iterations) as report:
        for n, (x, y) in enumerate(orbit(henon, u, v, bits, shown)):
            limits.check_time()
            report(n)
            if not escape and henon.escape_region and henon.escapes((x, y)):
                escape = Escape(n, henon.escape_region, bits)
            if escape and x.magnitude > _ESCAPED:
                return escape, None, early
            if x.width > 1 or y.width > 1:
                return None
            if n <= _FLOAT_ITERATIONS or n == exercise.iterations:
                early[n] = x
            if n == exercise.iterations:
                break
    settled = all(tie_inside(side, exercise.digits) is None for side in (x, y))
    return (escape, (x, y), early) if settled else None


def _number(value: Interval, exercise: OrbitExercise) -> Number:
    if value.width:
        return Number(decimal_text(value.lower, exercise.digits), value.lower, value.upper, None)
    number = rational_number(value.lower, exercise.digits)
    return number if bit_size(value.lower) <= _SHORT_BITS else replace(number, exact=None)


def _drift(true: dict[int, Interval], floats: list[float]) -> tuple[Drift, ...]:
    """Even steps up to where the floats are plainly wrong, and the last iteration."""
    rows = {
        n: Drift(
            n, decimal_text(x.lower, FLOAT_PLACES), decimal_text(_exactly(floats[n]), FLOAT_PLACES)
        )
        for n, x in true.items()
        if 0 < n < len(floats) and tie_inside(x, FLOAT_PLACES) is None
    }
    wrong = (n for n in rows if abs(true[n] - _exactly(floats[n])).lower > mpq(1, 10))
    last = max(rows, default=0)
    end = next(wrong, last)
    stride = next(
        s for k in itertools.count() for s in (10**k, 5 * 10**k) if end <= s * _FLOAT_ROWS
    )
    return tuple(
        row for n, row in rows.items() if n in (end, last) or (n < end and n % stride == 0)
    )


def _exactly(value: float) -> mpq:
    return mpq(*value.as_integer_ratio())
