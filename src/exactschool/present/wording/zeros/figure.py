"""The graph of the function, with its zeros, gaps and poles, and what stays undecided."""

from itertools import pairwise

from gmpy2 import mpq

from exactschool.analysis.calculus.function import Function, depth
from exactschool.analysis.exact import ExactReal
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import to_rational
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import InputError, UndefinedError
from exactschool.formula.printing.to_text import to_text
from exactschool.log.step import Log
from exactschool.log.values import Number, enclosure
from exactschool.log.zeros import ZerosExercise
from exactschool.present.page import Page
from exactschool.present.plot import Bracket, Curve, Layer, Mark, Picture, Plot, Position
from exactschool.present.sampling import graph, to_float, window_around
from exactschool.present.wording.zeros.names import function_name

_BITS = 200
_CELLS = 300
_HALVINGS = 40
_MOST_NAMED = 12
_MOST_MARKED = 400


class _Graph:
    def __init__(self, f: Function, region: Interval) -> None:
        self._f, self._outward = f, Outward(_BITS + depth(region))

    def value(self, x: float) -> float | None:
        try:
            y = self._f.evaluate(self._outward, self._outward.number(to_rational(x)))
        except UndefinedError:
            return None
        return max(-1e100, min(float(y.lower), 1e100)) if y.total else None

    def gap_between(self, left: float, right: float) -> float | None:
        """A point at which the graph breaks, between two at which it is defined."""
        if self.value(left) is None or self.value(right) is None:
            return None
        cell = Interval(left, right)
        for _ in range(_HALVINGS):
            broken = [half for half in cell.halves() if not self._f.is_continuous_on(half)]
            if not broken:
                return None
            cell = broken[0]
        return float(cell.midpoint)


def zeros_picture(log: Log, page: Page) -> Picture:
    """The graph on the interval. A Python function has none."""
    assert isinstance(log.input, ZerosExercise)
    if log.input.function is None:
        raise InputError("figure.none")
    lower, upper = (ExactReal.written(end.left).around.midpoint for end in log.input.interval)
    start, end = to_float(lower), to_float(upper)
    x_range = window_around([start, end], 0.04)
    start, end = (start, end) if x_range[0] > start - (end - start) else x_range
    curve = _Graph(Function(log.input.function.difference), Interval(lower, upper))
    # The grid is a little off centre, since gaps like to lie at round numbers.
    grid = [start + (end - start) * (k + 0.4142) / _CELLS for k in range(_CELLS)]
    breaks = [x for cell in pairwise(grid) if (x := curve.gap_between(*cell)) is not None]
    zeros = [_position(zero.x) for zero in log.result.zeros]
    y_range = _heights([curve.value(x) for x in (start, *grid, end)])
    layers: list[Layer] = [
        *[Bracket(_position(span.from_), _position(span.to)) for span in log.result.undecided],
        Curve(graph(curve.value, (start, end), y_range, breaks, zeros[:_MOST_MARKED])),
    ]
    for x in breaks if len(breaks) <= 3 * _MOST_NAMED else ():
        layers += _at_break(x, [curve.value(x + s * (end - start) / 1e9) for s in (-1, 1)], y_range)
    layers += [Mark((_position(gap.x), 0), shape="ring") for gap in log.result.continued_zeros]
    name = "{x}_{i}" if len(zeros) > 1 else "{x}"
    for i, x in enumerate(zeros[:_MOST_MARKED], 1):
        is_named = len(zeros) <= _MOST_NAMED
        layers.append(Mark((x, 0), to_text(page.math(name, i=i)) if is_named else ""))
    label = f"{function_name(page)}({page.variable})"
    alt = page.plain("zeros.alt" if zeros else "zeros.alt_none", function=label, count=len(zeros))
    return Picture([Plot(x_range, y_range, layers, page.variable, label)], alt)


def _position(x: Number) -> float:
    return to_float(mpq(enclosure(x).midpoint))


def _heights(samples: list[float | None]) -> Position:
    """Holds the axis and the turning points; poles and steep ends may leave the window."""
    values = [y for y in samples if y is not None] or [0.0]
    sizes = sorted(map(abs, values))
    turns = [
        abs(b)
        for a, b, c in zip(values, values[1:], values[2:], strict=False)
        if (b - a) * (c - b) < 0 and 0.8 * abs(b) < min(abs(a), abs(c))
    ]
    usual = 4 * sizes[len(sizes) * 6 // 10]
    reach = min(usual, 4 * max(turns)) if turns else usual
    reach = max(reach, *turns, 0) or sizes[-1] or 1.0
    low, high = max(min(*values, 0), -reach), min(max(*values, 0), reach)
    return window_around([min(low, -high / 8), max(high, -low / 8)], 0.12)


def _at_break(x: float, beside: list[float | None], y_range: Position) -> list[Layer]:
    """An asymptote at a pole, and an open circle at each end that the graph lacks."""
    heights = [y for y in beside if y is not None]
    if any(abs(y) > 100 * (y_range[1] - y_range[0]) for y in heights):
        return [Curve([[(x, y_range[0]), (x, y_range[1])]], "dashed")]
    return [Mark((x, y), shape="ring") for y in heights if y_range[0] < y < y_range[1]]
