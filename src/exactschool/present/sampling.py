"""Windows and polylines for the graph of a function."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from gmpy2 import mpq

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import bit_size, power_of_two
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.arithmetic.value_at import horner_ball
from exactschool.errors import InputError
from exactschool.log.values import Number, enclosure, known_value
from exactschool.present.plot import Position

_HUGE = 1e150
_BITS = 128
_SAMPLES, _LEAST_SAMPLES, _DEEPEST = 240, 8, 7
_CROWDED, _NEAR = 0.02, 0.07  # parts of a window


def to_float(value: mpq) -> float:
    """Clamped, so that a huge value leaves the window instead of overflowing."""
    limit = mpq(10) ** 150
    return float(max(-limit, min(value, limit)))


def close_bounds(number: Number) -> Interval:
    """Far closer than a drawing can show, however few digits were asked for."""
    value = known_value(number)
    return enclosure(number) if value is None else value.enclosure(_BITS)


def middle(number: Number) -> float:
    """As exactly as a float allows."""
    return to_float(close_bounds(number).midpoint)


def in_floats(f: RationalFunction) -> Callable[[float], float | None]:
    """Rounds last, as floats would lose a polynomial of high degree to cancellation."""

    def value(x: float) -> float | None:
        top, bottom = (_roughly(p, mpq(*x.as_integer_ratio())) for p in (f.top, f.bottom))
        return to_float(top / bottom) if bottom else None

    return value


def _roughly(p: Polynomial, x: mpq) -> mpq:
    """p(x) to a few digits."""
    bits = _BITS
    while bits < p.degree * bit_size(x):
        value, radius = horner_ball(p, Interval(x), bits)
        if abs(value) > radius << 50:
            return value * power_of_two(-bits) * p.leading / p.integers[-1]
        bits *= 4
    return p(x)


def heights_between(
    function: Callable[[float], float | None], places: Sequence[float], x_range: Position
) -> list[float]:
    """The value halfway between each two neighbours among the places and the window's edges."""
    values = [function((a + b) / 2) for a, b in pairwise([x_range[0], *places, x_range[1]])]
    return [y for y in values if y is not None]


def crowds(
    points: Sequence[Position], walls: Sequence[float], x_range: Position, y_range: Position
) -> list[Position]:
    """Short stretches of the x-axis in which the window cannot tell points or walls apart."""
    width, height = x_range[1] - x_range[0], y_range[1] - y_range[0]
    places: list[tuple[float, float | None]] = [*points, *((x, None) for x in walls)]
    groups: list[list[tuple[float, float | None]]] = []
    for place in sorted(places, key=lambda place: place[0]):
        if not groups or place[0] - groups[-1][-1][0] > _NEAR * width:
            groups.append([])
        groups[-1].append(place)

    def too_close(a: tuple[float, float | None], b: tuple[float, float | None]) -> bool:
        level = a[1] is None or b[1] is None or abs(a[1] - b[1]) < 2 * _CROWDED * height
        return level and b[0] - a[0] < _CROWDED * width

    stretches = [(g[0][0], g[-1][0]) for g in groups if any(too_close(*p) for p in pairwise(g))]
    return [(a, b) for a, b in stretches if abs(a) * 1e-5 < b - a < width / 6]


def window_around(values: Iterable[float], margin: float = 0.2, least: float = 2.0) -> Position:
    """Holds all values with a margin. `least` is the width around a single value."""
    values = list(values) or [0.0]
    low, high = min(values), max(values)
    size = max(abs(low), abs(high))
    if size >= _HUGE:
        raise InputError("figure.too_large")
    room = (high - low) * margin if high - low > size * 1e-9 else max(least, size) / 2
    return low - room, high + room


def graph(
    function: Callable[[float], float | None],
    x_range: Position,
    y_range: Position,
    breaks: Sequence[float] = (),
    through: Sequence[float] = (),
) -> list[list[Position]]:
    """Branches that end at each break and where the function is None, and meet each `through`.

    Samples are added where the curve bends, and beside each break.
    """
    left, right = x_range
    height = y_range[1] - y_range[0]
    floor, ceiling = y_range[0] - height, y_range[1] + height

    def at(x: float) -> tuple[float, float | None]:
        y = function(x)
        return x, None if y is None or math.isnan(y) else max(floor, min(y, ceiling))

    def between(
        a: tuple[float, float | None], b: tuple[float, float | None], depth: int
    ) -> list[tuple[float, float | None]]:
        if depth == 0 or (a[1] is None and b[1] is None):
            return [b]
        middle = at((a[0] + b[0]) / 2)
        known = a[1] is not None and b[1] is not None and middle[1] is not None
        if known and abs((a[1] or 0) + (b[1] or 0) - 2 * (middle[1] or 0)) < height / 500:
            return [middle, b]
        return between(a, middle, depth - 1) + between(middle, b, depth - 1)

    branches: list[list[Position]] = []
    for start, end in pairwise([left, *sorted({x for x in breaks if left < x < right}), right]):
        count = max(_LEAST_SAMPLES, round(_SAMPLES * (end - start) / (right - left)))
        step = (end - start) / count
        xs = {start + step * i for i in range(1, count)} | {x for x in through if start < x < end}
        xs |= {x for k in range(1, 9) for x in (start + step / 8**k, end - step / 8**k)}
        points = [at(x) for x in sorted(xs) if start < x < end]
        branches.append([])
        for x, y in points[:1] + [p for a, b in pairwise(points) for p in between(a, b, _DEEPEST)]:
            if y is None:
                branches.append([])
            else:
                branches[-1].append((x, y))
    return [branch for branch in branches if len(branch) > 1]
