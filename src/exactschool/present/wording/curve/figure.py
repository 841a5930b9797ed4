"""The graph of a rational function, with close-ups where its features crowd together."""

from dataclasses import dataclass, replace
from itertools import pairwise

from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.formula.printing.to_text import to_text
from exactschool.log.curve import CurveExercise, CurveResult, Zeros
from exactschool.log.step import Log, last_of_kind
from exactschool.present.page import Page, plain
from exactschool.present.plot import Curve, Layer, Mark, Picture, Plot, Position
from exactschool.present.sampling import (
    crowds,
    graph,
    heights_between,
    in_floats,
    middle,
    to_float,
    window_around,
)
from exactschool.present.wording.curve.notation import letter, named_points, reduced_function, say
from exactschool.present.wording.solve.notation import applied

_MOST_PLOTS = 4
_PROBES = 60


@dataclass(frozen=True)
class _Scene:
    f: RationalFunction
    asymptote: RationalFunction | None
    marks: list[Mark]
    poles: list[float]
    intercept: Mark | None  # among the marks, but worth no close-up

    @property
    def places(self) -> list[float]:
        return sorted({*(mark.position[0] for mark in self.marks), *self.poles})

    def within(self, start: float, end: float) -> "_Scene":
        marks = [mark for mark in self.marks if start <= mark.position[0] <= end]
        return replace(self, marks=marks, poles=[x for x in self.poles if start <= x <= end])


def curve_picture(log: Log, page: Page) -> Picture:
    """The graph with its asymptotes and named points."""
    assert isinstance(log.input, CurveExercise)
    result: CurveResult = log.result
    f = reduced_function(page)
    asymptote = None if f.is_polynomial else RationalFunction(result.polynomial_part)
    marks, intercept = _marks(result, page), None
    height = last_of_kind(log.steps, Zeros).intercept
    if height is not None and all(mark.position[0] for mark in marks):
        marks.append(
            intercept := Mark((0, to_float(height)), to_text(letter("intercept", 1, 1, page)))
        )
    scene = _Scene(f, asymptote, marks, [middle(pole.x) for pole in result.poles], intercept)
    counts = {
        key: len(getattr(result, key))
        for key in ("zeros", "poles", "holes", "extrema", "inflections")
    }
    found = [
        plain(say(page, f"curve.alt.{key}", count=count)) for key, count in counts.items() if count
    ]
    key = "curve.alt.text" if found else "curve.alt.plain"
    alt = say(page, key, term=log.input.function, found=page.plain("curve.alt.comma").join(found))
    return Picture(_plots(scene, page), plain(alt))


def _marks(result: CurveResult, page: Page) -> list[Mark]:
    """A point that is special in two ways gets the first of its names."""
    marks = [
        Mark(
            (middle(p.point.x), middle(p.point.y)),
            to_text(p.name),
            "ring" if p.kind == "hole" else "dot",
        )
        for p in named_points(result, page)
    ]
    for i, zero in enumerate(result.zeros, 1):
        if zero.multiplicity == 1 and (middle(zero.x), 0) not in [mark.position for mark in marks]:
            marks.append(
                Mark((middle(zero.x), 0), to_text(letter("zero", i, len(result.zeros), page)))
            )
    return marks


def _plots(scene: _Scene, page: Page) -> list[Plot]:
    """The whole graph, and then close-ups; a point is named where there is room for it."""
    plots, foci = [], [scene]
    for focus in foci:  # it grows meanwhile
        plot = _plot(scene, focus, page)
        points = [mark.position for mark in focus.marks if mark is not scene.intercept]
        stretches = crowds(points, focus.poles, plot.x_range, plot.y_range)
        closer = [focus.within(*stretch) for stretch in stretches[: _MOST_PLOTS - len(foci)]]
        named_later = [mark for inner in closer for mark in inner.marks]
        layers = [
            replace(layer, name="") if isinstance(layer, Mark) and layer in named_later else layer
            for layer in plot.layers
        ]
        plots.append(replace(plot, layers=layers))
        foci += closer
    return plots


def _plot(scene: _Scene, focus: _Scene, page: Page) -> Plot:
    """The window is made for what is in focus, and shows whatever else falls into it."""
    is_whole = focus is scene
    x_range = _x_range(focus, is_whole)
    y_range = _y_range(focus, x_range, is_whole)
    seen = scene.within(*x_range)
    layers: list[Layer] = [Curve([[(x, y) for y in y_range] for x in seen.poles], "dashed")]
    if scene.asymptote is not None:
        layers.append(Curve(graph(in_floats(scene.asymptote), x_range, y_range), "dashed"))
    layers.append(Curve(graph(in_floats(scene.f), x_range, y_range, seen.poles, seen.places)))
    layers += [mark for mark in seen.marks if y_range[0] <= mark.position[1] <= y_range[1]]
    title = "" if is_whole else page.plain("figure.close_up")
    return Plot(x_range, y_range, layers, page.variable, to_text(applied(page)), title)


def _x_range(scene: _Scene, is_whole: bool) -> Position:
    if not is_whole:
        return window_around(scene.places, 0.4)
    places = scene.places
    if scene.asymptote is None:
        return window_around(places, 0.3, 6)
    if len(scene.poles) == 1:  # both branches get the same room
        places += [2 * scene.poles[0] - x for x in places]
        return window_around(places, 0.4, 8)
    # The approach to a level asymptote shows only well past the last feature.
    return window_around(places, 0.6 if scene.asymptote.top.degree > 0 or scene.poles else 1.5, 8)


def _y_range(scene: _Scene, x_range: Position, is_whole: bool) -> Position:
    """Holds every marked point, the asymptote, and some of each branch."""
    f, ys = in_floats(scene.f), [mark.position[1] for mark in scene.marks]
    for start, end in pairwise([x_range[0], *scene.poles, x_range[1]]):
        if not scene.within(start, end).marks:
            ys += heights_between(f, [], (start, end))
    if is_whole and scene.asymptote is not None:
        ys += heights_between(in_floats(scene.asymptote), [], x_range)
    if len(scene.poles) == 1 and len(scene.marks) < 3:  # nothing else shows how steeply it rises
        reach = (x_range[1] - x_range[0]) / 8
        ys += heights_between(
            f, scene.poles, (scene.poles[0] - 2 * reach, scene.poles[0] + 2 * reach)
        )
    if len(set(ys)) < 2 or scene.f.is_straight:
        ys += heights_between(f, scene.places, x_range)
    low, high = window_around(ys, 0.9 if scene.poles else 0.4)
    room = high - low
    # Leave out what the graph does not reach; beside a pole it reaches far.
    step = (x_range[1] - x_range[0]) / _PROBES
    probes = [x_range[0] + step * i for i in range(1, _PROBES)]
    probes += [pole + side * step / 1000 for pole in scene.poles for side in (-1, 1)]
    ys += [y for y in map(f, probes) if y is not None]
    low, high = max(low, min(ys) - room / 10), min(high, max(ys) + room / 10)
    if is_whole and low - 2 * room < 0 < high + 2 * room:  # the x-axis, if it is near
        return min(low, -room / 10), max(high, room / 10)
    return low, high
