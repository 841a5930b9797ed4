"""The conic with its new axes, its elements, and the points and lines given; at equal scales."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from exactschool.analysis.values.constant import enclose
from exactschool.errors import InputError
from exactschool.formula.build import rational_term
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.tree import Negation, Sum, Term, substitute
from exactschool.log.conic import (
    Classify,
    ConicResult,
    MeasureAxes,
    MeasureFocus,
    SolvedLine,
    TakeRoot,
    TransformBack,
)
from exactschool.log.conic.steps import DrawTangents, LocatePoint, MeetLine, SetUp
from exactschool.log.step import Log
from exactschool.log.values import Point, closed_form
from exactschool.present.page import Page
from exactschool.present.plot import Curve, Layer, Mark, Picture, Plot, Position
from exactschool.present.sampling import to_float, window_around
from exactschool.present.wording.conic.answer import named_on_lines, named_points
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    Coordinates,
    coordinates_after,
    equation_box,
    rotation_of,
    step_of,
    the_step,
)
from exactschool.present.wording.conic.statement import given_points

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


@dataclass(frozen=True)
class _Sizes:
    """a, b, c and a²/c; the signed distance from a parabola's vertex to its focus; or a root."""

    central: tuple[float, ...] = ()
    focus: float = 0.0
    root: float = 0.0


def _frame_and_sizes(result: ConicResult, page: Page) -> tuple[_PrincipalAxes, _Sizes]:
    if located := step_of(page, LocatePoint):
        (x, y), (u, v) = map(_float, located.anchor), map(_float, located.direction)
        lengths = tuple(map(_float, located.lengths))
        sizes = _Sizes(focus=lengths[0]) if result.type == "parabola" else _Sizes(lengths)
        if result.type == "circle" and result.semi_axes:
            sizes = _Sizes(root=_float(closed_form(result.semi_axes[0])))
        return _PrincipalAxes((x, y), (u, v), (-v, u)), sizes
    along, across = _new_directions(page)
    if the_step(page, Classify).along == "y":
        along, across = across, along
    x, y = map(_float, the_step(page, TransformBack).origin)
    sizes = _Sizes()
    if axes := step_of(page, MeasureAxes):
        sizes = _Sizes(tuple(map(_float, (axes.a, axes.b, axes.c, axes.directrix))))
    elif focus := step_of(page, MeasureFocus):
        sizes = _Sizes(focus=_float(focus.to_vertex) * (1 if focus.opens_forward else -1))
    elif root := step_of(page, TakeRoot):
        sizes = _Sizes(root=_float(root.root))
    return _PrincipalAxes((x, y), along, across), sizes


def _new_directions(page: Page) -> list[Position]:
    angle = rotation_of(page)
    cos, sin = map(_float, angle) if angle else (1.0, 0.0)
    return [(cos, -sin), (sin, cos)]


def _new_axes(axes: _PrincipalAxes, window: tuple[Position, Position], page: Page) -> list[Layer]:
    """Those that the text calls x′ and y′, or x″ and y″."""
    names, origin, directions = coordinates_after(page.steps), axes.origin, _new_directions(page)
    if (set_up := step_of(page, SetUp)) and set_up.coordinates:
        names, directions = Coordinates.primed(1), [axes.along, axes.across]
    elif step_of(page, LocatePoint):
        origin = 0.0, 0.0  # these were only turned
    (left, right), (bottom, top) = window
    if names == ORIGINAL or not (left < origin[0] < right and bottom < origin[1] < top):
        return []
    layers: list[Layer] = []
    for name, direction in zip(names, directions, strict=True):
        layers += _arrow(origin, direction, to_text(page.box(name)), *window)
    return layers


def conic_picture(log: Log, page: Page) -> Picture:
    result: ConicResult = log.result
    if result.type is None:
        raise InputError("figure.none")
    axes, sizes = _frame_and_sizes(result, page)
    own = [
        Mark(_position(p), to_text(name))
        for named in named_points(result, page).values()
        for name, p in named
    ]
    marks = _merged([*own, *_further_marks(log.input, page)])
    corners = [axes.at(*corner) for corner in _extent(result, sizes)]
    x_range, y_range = _window(corners + [mark.position for mark in marks])
    reach = 2 * (x_range[1] - x_range[0])
    layers = _new_axes(axes, (x_range, y_range), page)
    layers += _curves(result, axes, sizes, reach, page)
    layers += _further_lines(log.input, (sum(x_range) / 2, sum(y_range) / 2), reach, page)
    layers += marks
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


def _further_marks(exercise: Any, page: Page) -> list[Mark]:
    """The points that were given, and those found on lines."""
    marks = []
    for name, terms in given_points(exercise, page):
        x, y = map(_float, terms)
        marks.append(Mark((x, y), to_text(name), "ring"))
    for named in named_on_lines(page).values():
        marks += [Mark(_position(point), to_text(name)) for name, point in named]
    return marks


def _merged(marks: list[Mark]) -> list[Mark]:
    """A point with two names gets one label."""
    merged: list[Mark] = []
    for mark in marks:
        for index, other in enumerate(merged):
            if all(map(math.isclose, mark.position, other.position)):
                merged[index] = replace(other, name=f"{other.name} = {mark.name}")
                break
        else:
            merged.append(mark)
    return merged


def _further_lines(exercise: Any, middle: Position, reach: float, page: Page) -> list[Layer]:
    def stretch(a: float, b: float, c: float) -> list[Position]:
        length = math.hypot(a, b)
        normal = a / length, b / length
        away = (a * middle[0] + b * middle[1] + c) / length
        return _PrincipalAxes(middle, normal, (-normal[1], normal[0])).upright(-away, reach)

    def solved(line: SolvedLine) -> list[Position]:
        intercept = _float(closed_form(line.intercept))
        if line.slope is None:
            return stretch(-1, 0, intercept)
        return stretch(_float(closed_form(line.slope)), -1, intercept)

    def typed(sides: tuple[Term, ...]) -> list[Position]:
        def at(x: int, y: int) -> float:
            point = {"x": rational_term(x), "y": rational_term(y)}
            return _float(substitute(Sum((sides[0], Negation(sides[1]))), point))

        return stretch(at(1, 0) - at(0, 0), at(0, 1) - at(0, 0), at(0, 0))

    layers: list[Layer] = []
    for role, key in (("axis", "axes"), ("touches", "tangents")):
        if lines := [typed(sides) for g in exercise.given if g.role == role for sides in g.values]:
            layers.append(
                Curve(lines, "dotted", page.plain(f"conic.label.{key}", count=len(lines)))
            )
    if meeting := step_of(page, MeetLine):
        legend = to_text(equation_box(page, exercise.line.values[0]))
        layers.append(Curve([solved(meeting.cut.line)], "thin", legend, colour=2))
    if (drawn := step_of(page, DrawTangents)) and drawn.tangents:
        legend = page.plain("conic.label.tangents", count=len(drawn.tangents))
        layers.append(
            Curve([solved(one.solved) for one in drawn.tangents], "dotted", legend, colour=3)
        )
    return layers


def _extent(result: ConicResult, sizes: _Sizes) -> list[Position]:
    """Points (s, t) that the window must hold."""
    if sizes.central:
        a, b, c, directrix = sizes.central
        if result.type == "hyperbola":
            return _oval(max(1.15 * c, 2 * a), c)
        near = [(directrix, 0.0), (-directrix, 0.0)] if directrix < 2.5 * a else []
        return _oval(a, b) + near
    if result.type == "parabola":
        p = sizes.focus
        return [(-1.5 * p, 0), (5 * p, 4.5 * p), (5 * p, -4.5 * p)]
    size = sizes.root if result.type in ("circle", "parallel_lines") else 2.0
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


def _curves(
    result: ConicResult, axes: _PrincipalAxes, sizes: _Sizes, reach: float, page: Page
) -> list[Layer]:
    def legend(key: str) -> str:
        return page.plain(f"conic.label.{key}", count=len(getattr(result, key)))

    steps = [2 * i / _SAMPLES - 1 for i in range(_SAMPLES + 1)]
    layers: list[Layer] = []
    branches: list[list[Position]] = []
    directrices: list[float] = []
    root = sizes.root
    if sizes.central:
        a, b, _, distance = sizes.central
        a, b, directrices = max(a, reach * 1e-9), max(b, reach * 1e-9), [distance, -distance]
        branches = [_oval(a, b)]
        if result.type == "hyperbola":
            end = math.asinh(reach / max(a, b))
            half = [(a * math.cosh(end * k), b * math.sinh(end * k)) for k in steps]
            branches = [half, [(-s, t) for s, t in half]]
            layers.append(Curve(axes.crossing(b / a, reach), "dashed", legend("asymptotes")))
    elif result.type == "parabola":
        p, side = abs(sizes.focus), math.copysign(1, sizes.focus)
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
