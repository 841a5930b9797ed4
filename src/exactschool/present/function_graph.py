"""The graph of any function between two points, with its poles and holes."""

from collections.abc import Sequence
from itertools import pairwise

from exactschool.analysis.calculus.function import Function, depth
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import to_rational
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import UndefinedError
from exactschool.formula.tree import Term
from exactschool.present.plot import Curve, Layer, Mark, Position
from exactschool.present.sampling import graph, window_around

_BITS = 200
_CELLS = 300
_HALVINGS = 40
_MOST_BREAKS_MARKED = 36


class FunctionGraph:
    """`heights` is the range of y that shows it well."""

    def __init__(self, term: Term, start: float, end: float) -> None:
        self._f, self._outward = Function(term), Outward(_BITS + depth(Interval(start, end)))
        self._start, self._end = start, end
        # The grid is a little off centre, since gaps like to lie at round numbers.
        grid = [start + (end - start) * (k + 0.4142) / _CELLS for k in range(_CELLS)]
        gaps = [self._gap_between(*cell) for cell in pairwise(grid)]
        self._breaks = [x for x in gaps if x is not None]
        self.heights = _heights([self._value(x) for x in (start, *grid, end)])

    def branches(self, y_range: Position, through: Sequence[float]) -> list[list[Position]]:
        """Polylines that have a corner at each of the places `through`."""
        return graph(self._value, (self._start, self._end), y_range, self._breaks, through)

    def break_marks(self, y_range: Position) -> list[Layer]:
        """Its asymptotes and open circles, unless they are too many."""
        if len(self._breaks) > _MOST_BREAKS_MARKED:
            return []
        step = (self._end - self._start) / 1e9
        layers: list[Layer] = []
        for x in self._breaks:
            layers += _at_break(x, [self._value(x - step), self._value(x + step)], y_range)
        return layers

    def _value(self, x: float) -> float | None:
        try:
            y = self._f.evaluate(self._outward, self._outward.number(to_rational(x)))
        except UndefinedError:
            return None
        return max(-1e100, min(float(y.lower), 1e100)) if y.total else None

    def _gap_between(self, left: float, right: float) -> float | None:
        """A point at which the graph breaks, between two at which it is defined."""
        if self._value(left) is None or self._value(right) is None:
            return None
        cell = Interval(left, right)
        for _ in range(_HALVINGS):
            broken = [half for half in cell.halves() if not self._f.is_continuous_on(half)]
            if not broken:
                return None
            cell = broken[0]
        return float(cell.midpoint)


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
    turns = [height for height in turns if height > usual / 1000]  # the others touch the axis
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
