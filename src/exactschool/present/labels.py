"""Places the names of marked points clear of curves, axes and each other."""

import math
from itertools import pairwise

from exactschool.present.plot import Curve, Mark, Plot, Position

_WIDTH, _HEIGHT = 420.0, 262.0  # of a plot, in points
_LETTER, _LINE = 5.4, 11.0
_DIRECTIONS = ((1, 1), (-1, 1), (0, 1), (1, -1), (-1, -1), (0, -1), (1, 0), (-1, 0))
_MOST_NAMES = 40


def label_offsets(plot: Plot) -> dict[Mark, Position]:
    """From each point to the middle of its name, in points. A name with no room is left out."""
    (left, right), (bottom, top) = plot.x_range, plot.y_range
    x_scale, y_scale = _WIDTH / (right - left), _HEIGHT / (top - bottom)
    if plot.equal_scales:
        x_scale = y_scale = min(x_scale, y_scale)
    width, height = (right - left) * x_scale, (top - bottom) * y_scale

    def on_paper(position: Position) -> Position:
        return (position[0] - left) * x_scale, (position[1] - bottom) * y_scale

    marks = [layer for layer in plot.layers if isinstance(layer, Mark)]
    named = [mark for mark in marks if mark.name]
    if not named or len(named) > _MOST_NAMES:
        return {}
    lines = [
        (on_paper(a), on_paper(b))
        for layer in plot.layers
        if isinstance(layer, Curve)
        for branch in layer.branches
        for a, b in pairwise(branch)
    ]
    if plot.axes == "school":  # the axes, and the numbers along them
        x0, y0 = on_paper((0, 0))
        lines += [((0, y), (width, y)) for y in (y0, y0 - 10)]
        lines += [((x, 0), (x, height)) for x in (x0, x0 - 12)]
    ink = _inked_cells(lines, width, height)
    taken = [(*on_paper(mark.position), 3.0, 3.0) for mark in marks if mark.shape != "label"]
    offsets = {}
    for mark in named:
        (x, y), half = on_paper(mark.position), len(mark.name) * _LETTER / 2
        choices = []
        for reach in (4, 13):
            for across, up in _DIRECTIONS:
                dx, dy = across * (half + reach), up * (_LINE / 2 + reach)
                box = (x + dx, y + dy, half, _LINE / 2)
                if not any(_overlap(box, other) for other in taken):
                    outside = not (half <= box[0] <= width - half and 0 <= box[1] <= height)
                    choices.append((50 * outside + _inked(box, ink) + reach / 5, (dx, dy), box))
        if choices:
            _, offsets[mark], box = min(choices, key=lambda choice: choice[0])
            taken.append(box)
    return offsets


_Box = tuple[float, float, float, float]  # middle, half width and half height
_CELL = 3


def _overlap(a: _Box, b: _Box) -> bool:
    return abs(a[0] - b[0]) < a[2] + b[2] and abs(a[1] - b[1]) < a[3] + b[3]


def _inked_cells(
    lines: list[tuple[Position, Position]], width: float, height: float
) -> set[tuple[int, int]]:
    cells = set()
    for (x0, y0), (x1, y1) in lines:
        count = int(min(math.hypot(x1 - x0, y1 - y0), 4 * (width + height)) / _CELL) + 1
        for i in range(count + 1):
            x, y = x0 + (x1 - x0) * i / count, y0 + (y1 - y0) * i / count
            if 0 <= x <= width and 0 <= y <= height:
                cells.add((int(x / _CELL), int(y / _CELL)))
    return cells


def _inked(box: _Box, ink: set[tuple[int, int]]) -> int:
    x, y, half_width, half_height = box
    columns = range(int((x - half_width) / _CELL), int((x + half_width) / _CELL) + 1)
    rows = range(int((y - half_height) / _CELL), int((y + half_height) / _CELL) + 1)
    return sum((column, row) in ink for column in columns for row in rows)
