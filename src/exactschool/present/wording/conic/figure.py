"""The conic with both coordinate systems and its elements, at equal scales."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from exactschool.analysis.values.constant import enclose
from exactschool.errors import InputError
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.tree import Term
from exactschool.log.conic import (
    ChooseAngle,
    Classify,
    ConicResult,
    MeasureAxes,
    MeasureFocus,
    TakeRoot,
    TransformBack,
)
from exactschool.log.step import Log
from exactschool.log.values import Point, closed_form
from exactschool.present.page import Page
from exactschool.present.plot import Curve, Layer, Mark, Picture, Plot, Position
from exactschool.present.sampling import to_float, window_around
from exactschool.present.wording.conic.answer import named_points
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    coordinates_after,
    step_of,
    the_step,
)

_SAMPLES = 160
_ASPECT = 1.4
_FLOAT_BITS = 600
_SMALLEST = 1e-140


def _float(term: Term | None) -> float:
    return 0.0 if term is None else to_float(enclose(term, _FLOAT_BITS).midpoint)


def _position(point: Point) -> Position:
    return _float(closed_form(point.x)), _float(closed_form(point.y))


@dataclass(frozen=True)
class _PrincipalAxes:
    """The last coordinate system. (s, t) are along the conic and across it."""

    origin: Position
    along: Position
    across: Position

    def at(self, s: float, t: float) -> Position:
        (x, y), (a, b), (c, d) = self.origin, self.along, self.across
        return x + s * a + t * c, y + s * b + t * d

    def upright(self, s: float, reach: float) -> list[Position]:
        return [self.at(s, -reach), self.at(s, reach)]

    def crossing(self, slope: float, reach: float) -> list[list[Position]]:
        s, t = reach / math.hypot(1, slope), reach * math.sin(math.atan(slope))
        return [[self.at(-s, -side * t), self.at(s, side * t)] for side in (1, -1)]


def conic_picture(log: Log, page: Page) -> Picture:
    result: ConicResult = log.result
    if result.type is None:
        raise InputError("figure.none")
    angle, origin = step_of(page, ChooseAngle), the_step(page, TransformBack).origin
    cos, sin = (_float(angle.cos), _float(angle.sin)) if angle else (1.0, 0.0)
    directions = [(cos, -sin), (sin, cos)]
    along, across = directions[:: 1 if the_step(page, Classify).along == "x" else -1]
    axes = _PrincipalAxes((_float(origin[0]), _float(origin[1])), along, across)

    x_range, y_range = _window([axes.at(*corner) for corner in _extent(result, page)])
    reach = 2 * (x_range[1] - x_range[0])
    layers: list[Layer] = []
    if (names := coordinates_after(page.steps)) != ORIGINAL:
        for name, direction in zip(names, directions, strict=True):
            layers += _arrow(axes.origin, direction, to_text(page.box(name)), x_range, y_range)
    layers += _curves(result, axes, reach, page)
    for named in named_points(result, page).values():
        layers += [Mark(_position(point), to_text(name)) for name, point in named]
    verdict = page.plain(f"conic.type.{result.type}")
    if result.type == "empty":
        layers.append(Curve([], legend=verdict))
    plot = Plot(x_range, y_range, layers, equal_scales=True)
    points = [
        to_text(name) + to_text(page.notation.point(page.decimal(p.x), page.decimal(p.y)))
        for named in named_points(result, page).values()
        for name, p in named
    ]
    alt = page.plain("conic.alt", verdict=verdict, points=" ".join(points))
    return Picture([plot], alt if points else verdict)


def _extent(result: ConicResult, page: Page) -> list[Position]:
    """Points (s, t) that the window must hold."""
    if axes := step_of(page, MeasureAxes):
        a, b, c, directrix = map(_float, (axes.a, axes.b, axes.c, axes.directrix))
        if result.type == "hyperbola":
            return _oval(max(1.15 * c, 2 * a), c)
        near = [(directrix, 0.0), (-directrix, 0.0)] * (directrix < 2.5 * a)
        return _oval(a, b) + near
    if focus := step_of(page, MeasureFocus):
        p = _float(focus.to_vertex) * (1 if focus.opens_forward else -1)
        return [(-1.5 * p, 0), (5 * p, 4.5 * p), (5 * p, -4.5 * p)]
    root = step_of(page, TakeRoot)
    size = _float(root.root) if root and result.type != "intersecting_lines" else 2.0
    return _oval(size, size) if result.type == "circle" else _oval(1.5 * size, 1.5 * size)


def _window(points: Sequence[Position]) -> tuple[Position, Position]:
    """Holds the old origin too, unless that would shrink the conic to a speck."""
    xs, ys = [x for x, _ in points], [y for _, y in points]
    size = max(max(xs) - min(xs), max(ys) - min(ys))
    if min(math.hypot(x, y) for x, y in points) < 3 * size:
        xs, ys = [*xs, 0], [*ys, 0]
    (left, right), (bottom, top) = (
        window_around(v, 0.16, max(size, _SMALLEST) / 9) for v in (xs, ys)
    )
    height = max(top - bottom, (right - left) / _ASPECT)
    x, y, width = (left + right) / 2, (bottom + top) / 2, height * _ASPECT
    return (x - width / 2, x + width / 2), (y - height / 2, y + height / 2)


def _oval(a: float, b: float) -> list[Position]:
    angles = (math.tau * i / _SAMPLES for i in range(_SAMPLES + 1))
    return [(a * math.cos(angle), b * math.sin(angle)) for angle in angles]


def _curves(result: ConicResult, axes: _PrincipalAxes, reach: float, page: Page) -> list[Layer]:
    def legend(key: str) -> str:
        return page.plain(f"conic.label.{key}", count=len(getattr(result, key)))

    steps = [2 * i / _SAMPLES - 1 for i in range(_SAMPLES + 1)]
    layers: list[Layer] = []
    branches: list[list[Position]] = []
    directrices: list[float] = []
    root = _float(taken.root) if (taken := step_of(page, TakeRoot)) else 0.0
    if measured := step_of(page, MeasureAxes):
        a, b, distance = map(_float, (measured.a, measured.b, measured.directrix))
        a, b, directrices = max(a, reach * 1e-9), max(b, reach * 1e-9), [distance, -distance]
        branches = [_oval(a, b)]
        if result.type == "hyperbola":
            end = math.asinh(reach / max(a, b))
            half = [(a * math.cosh(end * k), b * math.sinh(end * k)) for k in steps]
            branches = [half, [(-s, t) for s, t in half]]
            layers.append(Curve(axes.crossing(b / a, reach), "dashed", legend("asymptotes")))
    elif focus := step_of(page, MeasureFocus):
        p, side = _float(focus.to_vertex), 1 if focus.opens_forward else -1
        branches = [[(side * reach * k * k, 2 * math.sqrt(p * reach) * k) for k in steps]]
        directrices = [-side * p]
    elif result.type == "circle":
        branches = [_oval(root, root)]
    elif result.type == "intersecting_lines":
        return [Curve(axes.crossing(root, reach))]
    elif result.lines:
        branches = [[(-reach, t), (reach, t)] for t in (root, -root)[: len(result.lines)]]
    if lines := [axes.upright(s, reach) for s in directrices if abs(s) < reach / 4]:
        layers.append(Curve(lines, "dashdot", legend("directrices")))
    return [*layers, Curve([[axes.at(*point) for point in branch] for branch in branches])]


def _arrow(
    start: Position, direction: Position, name: str, x_range: Position, y_range: Position
) -> list[Layer]:
    """An axis across the window, with its tip and name a little short of the edge."""
    (dx, dy), unit = direction, (y_range[1] - y_range[0]) / 50
    rooms = [
        (ends[step > 0] - at) / step
        for at, step, ends in zip(start, direction, (x_range, y_range), strict=True)
        if abs(step) > 1e-9
    ]
    line, tip = _PrincipalAxes(start, direction, (-dy, dx)), min(rooms) - 2 * unit
    head = [line.at(tip - unit, unit / 2.5), line.at(tip, 0), line.at(tip - unit, -unit / 2.5)]
    shaft = [line.at(-200 * unit, 0), line.at(tip, 0)]
    return [Curve([shaft, head], "thin", colour=1), Mark(line.at(tip - unit, 0), name, "label")]
