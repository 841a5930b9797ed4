"""The figures of `henon`."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from exactschool.arithmetic.models.henon_map import float_orbit
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.reading.reader import Reading
from exactschool.log.henon.box import Sample
from exactschool.log.henon.orbit import ExactOrbit, OrbitExercise
from exactschool.log.henon.studies import OUTLINE_UNIT, Images, ModelImages, Outline, Partition
from exactschool.log.henon.study import Study, enclosed
from exactschool.log.henon.trap import CORNERS, TrapExercise
from exactschool.log.step import Log, of_kind
from exactschool.log.values import Number
from exactschool.present.page import Page
from exactschool.present.plot import (
    Curve,
    Dots,
    Layer,
    Mark,
    Patches,
    Picture,
    Plot,
    Position,
    Stroke,
)
from exactschool.present.sampling import to_float, window_around

_ATTRACTOR_POINTS, _SETTLING = 10_000, 100
_STROKES: tuple[Stroke, ...] = ("solid", "dashed", "dashdot", "dotted", "thin")
_EDGE_POINTS, _STRIPES = 60, 24
_MOST_MARKS, _MOST_PATCHES = 7, 6000
_REGION = [(float(x), float(y)) for x, y in CORNERS]
_NEAR_REGION = 3
_FARTHEST = 1000  # what lies beyond does not widen a window


def logarithms(sizes: Iterable[tuple[int, str]]) -> list[Position]:
    """Of texts such as "1.87e-301", to base 10."""
    parts = [(n, *map(float, text.split("e"))) for n, text in sizes]
    return [(n, math.log10(mantissa) + exponent) for n, mantissa, exponent in parts if mantissa]


def width_series(samples: Sequence[Sample]) -> list[Position]:
    return logarithms((sample.iteration, sample.width) for sample in samples)


def labelled_curves(series: Sequence[tuple[str, list[Position]]]) -> list[Curve]:
    """Each in a colour and a stroke of its own."""
    return [
        Curve([points], _STROKES[k % len(_STROKES)], name, k)
        for k, (name, points) in enumerate(series)
    ]


def growth_plot(
    series: Sequence[tuple[str, list[Position]]], page: Page, orbits: Sequence[Position] = ()
) -> Plot:
    layers = labelled_curves(series)
    if orbits:
        layers.append(Curve([orbits], "thin", page.plain("henon.figure.orbits")))
    points = [point for layer in layers for point in layer.branches[0]]
    x_range = (0, max([n for n, _ in points] + [1]) * 1.02)
    y_range = window_around([size for _, size in points], 0.05)
    labels = page.plain("henon.figure.iteration"), page.plain("henon.figure.log_width")
    return Plot(x_range, y_range, layers, *labels, axes="frame")


def _plane(layers: Sequence[Layer], shown: Iterable[Position], title: str = "") -> Plot:
    near = [point for point in shown if max(map(abs, point)) < _FARTHEST]
    x_range, y_range = (window_around([p[axis] for p in near], 0.08) for axis in (0, 1))
    return Plot(x_range, y_range, layers, title=title, axes="frame")


def _value(reading: Reading) -> float:
    return to_float(enclosed(reading, 64).midpoint)


def _float_points(a: Reading, b: Reading, start: Sequence[Reading], count: int) -> list[Position]:
    bend, contraction, x, y = (enclosed(part, 64).midpoint for part in (a, b, *start))
    xs = float_orbit(bend, contraction, x, y, count)
    return [(x, to_float(contraction) * before) for before, x in pairwise(xs)]


def _position(x: Number, y: Number) -> Position:
    return to_float(x.lower), to_float(y.lower)


def orbit_picture(log: Log, page: Page) -> Picture:
    given, result = log.input, log.result
    assert isinstance(given, OrbitExercise)
    exact = [point for step in of_kind(log.steps, ExactOrbit) for point in step.points]
    marked = {n: (to_float(x), to_float(y)) for n, (x, y) in enumerate(exact[:_MOST_MARKS])}
    marked[0] = (_value(given.start[0]), _value(given.start[1]))
    if result.x is not None:
        marked[given.iterations] = _position(result.x, result.y)
    cloud = _float_points(given.a, given.b, given.start, min(given.iterations, _ATTRACTOR_POINTS))
    layers: list[Layer] = [Dots(cloud, page.plain("henon.figure.floats"))] * (
        len(cloud) > _MOST_MARKS
    )
    layers += [Mark(point, to_text(page.math("P_{n}", n=n))) for n, point in marked.items()]
    plot = _plane(layers, [*cloud, *marked.values()])
    return Picture([plot], page.plain("henon.alt.orbit", n=given.iterations))


def _along(corners: Sequence[Position]) -> list[Position]:
    """Points on the closed polygon."""
    shares = [k / _EDGE_POINTS for k in range(_EDGE_POINTS + 1)]
    edges = pairwise([*corners, corners[0]])
    return [(x + t * (u - x), y + t * (v - y)) for (x, y), (u, v) in edges for t in shares]


def _region(a: Reading, b: Reading, corners: list[Position], page: Page) -> list[Curve]:
    bend, contraction = _value(a), _value(b)
    image = [
        (max(-1e150, min(1 + y - bend * x * x, 1e150)), contraction * x) for x, y in _along(corners)
    ]
    return [
        Curve([[*corners, corners[0]]], "dashed", page.plain("henon.figure.region")),
        Curve([image], "solid", page.plain("henon.figure.image")),
    ]


def trap_picture(log: Log, page: Page) -> Picture:
    given = log.input
    assert isinstance(given, TrapExercise)
    corners = [(_value(x), _value(y)) for x, y in given.corners]
    curves = _region(given.a, given.b, corners, page)
    fixed = [_position(point.x, point.y) for point in log.result.fixed_points]
    marks = [Mark(p, to_text(page.math("P_{k}", k=k))) for k, p in enumerate(corners, 1)]
    marks += [Mark(p, to_text(page.math("F_{k}", k=k)), "cross") for k, p in enumerate(fixed, 1)]
    plot = _plane([*curves, *marks], [*curves[1].branches[0], *corners, *fixed])
    return Picture([plot], page.plain("henon.alt.trap"))


def attractor_plot(study: Study, trapped: bool, page: Page) -> Plot:
    cloud = _float_points(study.a, study.b, study.center, _SETTLING + _ATTRACTOR_POINTS)
    cloud = cloud[_SETTLING:] or cloud
    corners = _REGION if trapped else []
    region = [Curve([[*corners, corners[0]]], "dashed")] if trapped else []
    return _plane([*region, Dots(cloud)], [*cloud, *corners], page.plain("henon.figure.attractor"))


def stage_plots(study: Study, page: Page) -> list[Plot]:
    """A striped rectangle after each stage, with the outline of the stage before."""
    a, b = _value(study.a), _value(study.b)
    (left, right), (low, high) = (
        (_value(center) - _value(radius), _value(center) + _value(radius))
        for center, radius in zip(study.center, study.radius, strict=True)
    )
    cuts = [left + (right - left) * k / _STRIPES for k in range(_STRIPES + 1)]
    stripes = [[(x, low), (u, low), (u, high), (x, high)] for x, u in pairwise(cuts)]
    shapes = [[_along([(left, low), (right, low), (right, high), (left, high)]), *stripes]]
    shapes.append([[(x, 1 + y - a * x * x) for x, y in shape] for shape in shapes[-1]])
    shapes.append([[(b * x, y) for x, y in shape] for shape in shapes[-1]])
    shapes.append([[(y, x) for x, y in shape] for shape in shapes[-1]])
    window = window_around([part for stage in shapes for point in stage[0] for part in point], 0.05)
    return [
        Plot(
            window,
            window,
            [Curve(before[:1], "dashed"), _patches(after[1:])],
            title=page.plain(f"henon.stages.{name}"),
            axes="frame",
            equal_scales=True,
        )
        for name, (before, after) in zip(
            ("bend", "contract", "swap"), pairwise(shapes), strict=True
        )
    ]


def _patches(polygons: Sequence[Sequence[Position]]) -> Patches:
    """Shaded in their order, which is that of their origins. Empty ones are left out."""
    shaded = [(polygon, k / len(polygons)) for k, polygon in enumerate(polygons) if polygon]
    return Patches([polygon for polygon, _ in shaded], [shade for _, shade in shaded])


def _distinct(outlines: Sequence[Outline]) -> Sequence[Outline]:
    """Of very many outlines, those that nearly coincide are drawn only once."""
    grid = OUTLINE_UNIT // 1000
    while len(outlines) > _MOST_PATCHES:
        cells = {
            tuple(part // grid for corner in one[::2] for part in corner): one for one in outlines
        }
        kept = set(cells.values())
        outlines, grid = [one for one in dict.fromkeys(outlines) if one in kept], grid * 3 // 2
    return outlines


def _covered(
    covers: Sequence[tuple[str, Sequence[Outline]]],
    trapped: bool = False,
    window: Plot | None = None,
) -> list[Plot]:
    """One plot for each title, all with the same window."""
    layers = [_patches([_positions(one) for one in outlines]) for _, outlines in covers]
    if window is None:
        window = _plane([], (p for layer in layers for polygon in layer.polygons for p in polygon))
    behind = [Curve([[*_REGION, _REGION[0]]], "dashed")] if trapped else []
    return [
        Plot(window.x_range, window.y_range, [*behind, layer], title=title, axes="frame")
        for (title, _), layer in zip(covers, layers, strict=True)
    ]


def _positions(outline: Outline) -> list[Position]:
    return [(x / OUTLINE_UNIT, y / OUTLINE_UNIT) for x, y in outline]


def image_plots(step: Images | ModelImages, page: Page) -> list[Plot]:
    covers = []
    for cover in step.covers:
        title = page.plain("henon.figure.cover", n=cover.iteration, method=step.method)
        outlines = _distinct(cover.outlines) if isinstance(step, Images) else cover.outlines
        covers.append((title, outlines))
    if not step.trapped:
        return _covered(covers)
    # Enclosures that have grown far past the region must not shrink all the others.
    corners = [corner for _, outlines in covers for one in outlines for corner in _positions(one)]
    start = [corner for one in covers[0][1] for corner in _positions(one)]
    near = [corner for corner in corners if max(map(abs, corner)) < _NEAR_REGION]
    return _covered(covers, True, _plane([], [*_REGION, *start, *near]))


def partition_plots(steps: Sequence[Partition], page: Page) -> list[Plot]:
    return _covered(
        [
            (
                page.plain("henon.figure.cover", n=len(s.pieces.needed), method=s.pieces.method),
                _distinct(s.outlines),
            )
            for s in steps
        ]
    )
