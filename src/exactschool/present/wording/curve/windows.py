"""The windows that show a graph: the whole, and close-ups where its features crowd together."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from gmpy2 import mpq

from exactschool.formula.build import scaled_term
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.tree import Constant
from exactschool.present.page import Page
from exactschool.present.plot import Curve, Layer, Mark, Plot, Position
from exactschool.present.sampling import crowds, graph, heights_between, window_around
from exactschool.present.wording.curve.notation import applied

_MOST_PLOTS = 4
_PROBES = 60
_MOST_TICKS = 9
_USUAL_WIDTH = 6  # for features that lie within a unit or two
_MOST_LABELS = 6  # of vertical asymptotes
InFloats = Callable[[float], float | None]


@dataclass(frozen=True)
class Guide:
    """What the graph comes to far out: on the side −1 or 1, or with 0 on both."""

    height: InFloats
    label: str = ""
    side: int = 0
    is_level: bool = False


@dataclass(frozen=True)
class GraphScene:
    """`bounds` are the ends of the stretch to show, where they do not follow from its features."""

    f: InFloats
    marks: list[Mark]
    poles: list[float]
    guides: Sequence[Guide] = ()
    intercept: Mark | None = None  # among the marks, but worth no close-up
    is_straight: bool = False
    breaks: Sequence[float] = ()  # besides the poles
    bounds: tuple[float | None, float | None] = (None, None)
    pole_labels: dict[float, str] = field(default_factory=dict)
    in_pi: bool = False
    is_explored: bool = True  # whether the marks include all its extrema

    @property
    def places(self) -> list[float]:
        return sorted({*(mark.position[0] for mark in self.marks), *self.poles})

    def within(self, start: float, end: float) -> "GraphScene":
        marks = [mark for mark in self.marks if start <= mark.position[0] <= end]
        return replace(self, marks=marks, poles=[x for x in self.poles if start <= x <= end])


def plots_of(scene: GraphScene, page: Page) -> list[Plot]:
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


def _plot(scene: GraphScene, focus: GraphScene, page: Page) -> Plot:
    """The window is made for what is in focus, and shows whatever else falls into it."""
    is_whole = focus is scene
    x_range = _x_range(scene) if is_whole else window_around(focus.places, 0.4)
    y_range = _y_range(focus, x_range, is_whole)
    seen = scene.within(*x_range)
    layers: list[Layer] = [Curve([[(x, y) for y in y_range] for x in seen.poles], "dashed")]
    labels: list[Layer] = []
    for guide in scene.guides:
        branches = graph(guide.height, _reach(guide, x_range) if is_whole else x_range, y_range)
        layers.append(Curve(branches, "dashed"))
        labels += _guide_label(guide, scene.f, x_range, y_range)
    if len(seen.poles) <= _MOST_LABELS:
        for x in filter(scene.pole_labels.__contains__, seen.poles):
            height = _free_height(scene.f, x, x_range, y_range)
            labels.append(Mark((x, height), scene.pole_labels[x], "label"))
    layers.append(
        Curve(graph(scene.f, x_range, y_range, [*seen.poles, *scene.breaks], seen.places))
    )
    layers += [mark for mark in seen.marks if y_range[0] <= mark.position[1] <= y_range[1]]
    title = "" if is_whole else page.plain("figure.close_up")
    ticks = _ticks_in_pi(x_range, page) if scene.in_pi and is_whole else []
    names = (page.variable, to_text(applied(page)))
    return Plot(
        x_range, y_range, layers + labels if is_whole else layers, *names, title, x_ticks=ticks
    )


def _reach(guide: Guide, x_range: Position) -> Position:
    """An asymptote of one side ends before it gets to the other."""
    left, right = x_range
    quarter = (right - left) / 4
    return left + quarter * (guide.side > 0), right - quarter * (guide.side < 0)


def _guide_label(guide: Guide, f: InFloats, x_range: Position, y_range: Position) -> list[Layer]:
    """Far out on its side; but on an oblique one where the graph leaves room, if it does."""
    (left, right), (bottom, top) = x_range, y_range
    margin = (top - bottom) / 15
    seen: list[Position] = []
    for twentieths in range(2, 15):
        inset = (right - left) * twentieths / 20
        x = left + inset if guide.side < 0 else right - inset
        y = guide.height(x)
        if guide.label and y is not None and bottom + margin / 2 < y < top - margin:
            seen.append((x, y))
    clear = [(x, y) for x, y in seen if min(abs((f(x) or 0) - y), abs(y)) > 2 * margin]
    places = seen if guide.is_level else clear + seen
    return [Mark(places[0], guide.label, "label")] if places else []


def _free_height(f: InFloats, pole: float, x_range: Position, y_range: Position) -> float:
    """High up or far down, where neither the graph nor the y-axis is beside the asymptote."""
    (bottom, top), room = y_range, (x_range[1] - x_range[0]) / 7
    heights = [bottom + share * (top - bottom) for share in (0.92, 0.08)]
    for height in heights:
        for side in (-1, 1):
            beside = [f(pole + side * room * share) for share in (0.001, 0.1, 0.5, 1)]
            is_crossed = len({y > height for y in beside if y is not None}) > 1
            if not is_crossed and not 0 < -side * pole < room:
                return height
    return heights[0]


def _ticks_in_pi(x_range: Position, page: Page) -> list[tuple[float, str]]:
    left, right = (end / math.pi for end in x_range)
    for step in (mpq(1, 12), mpq(1, 6), mpq(1, 4), mpq(1, 2), mpq(1), mpq(2), mpq(5), mpq(10)):
        if (right - left) / float(step) <= _MOST_TICKS:
            multiples = range(math.ceil(left / float(step)), math.floor(right / float(step)) + 1)
            labels = [to_text(page.box(scaled_term(k * step, Constant("pi")))) for k in multiples]
            return [
                (float(k * step) * math.pi, label)
                for k, label in zip(multiples, labels, strict=True)
            ]
    return []


def _x_range(scene: GraphScene) -> Position:
    start, end = scene.bounds
    if start is not None and end is not None:
        left, right = window_around([start, end], 0.1)
    else:
        left, right = _around_features(scene)
        if 1 < right - left < _USUAL_WIDTH and (scene.guides or scene.poles):
            middle = (left + right) / 2
            left, right = middle - _USUAL_WIDTH / 2, middle + _USUAL_WIDTH / 2
        room = (right - left) / 10
        if start is not None:
            left, right = start - room, max(right, start + 4 * room)
        if end is not None:
            left, right = min(left, end - 4 * room), end + room
    width = right - left
    if left - width / 2 < 0 < right + width / 2:  # the y-axis, if it is near
        return min(left, -width / 12), max(right, width / 12)
    return left, right


def _around_features(scene: GraphScene) -> Position:
    places = scene.places
    if not scene.guides and not scene.poles:
        return window_around(places, 0.3 if len(places) > 2 and not scene.breaks else 1.0, 6)
    if len(scene.poles) == 1:  # both branches get the same room
        places += [2 * scene.poles[0] - x for x in places]
        return window_around(places, 0.4, 8)
    # The approach to a level asymptote shows only well past the last feature.
    levels = [guide.side for guide in scene.guides if guide.is_level and not scene.poles]
    left, right = window_around(places, 0.6, 8)
    far_left, far_right = window_around(places, 1.5, 8)
    return (
        far_left if any(side <= 0 for side in levels) else left,
        far_right if any(side >= 0 for side in levels) else right,
    )


def _y_range(scene: GraphScene, x_range: Position, is_whole: bool) -> Position:
    """Holds every marked point, the asymptote, and some of each branch."""
    f, ys = scene.f, [mark.position[1] for mark in scene.marks]
    if is_whole and not scene.is_explored:
        return _usual_heights(scene.f, ys, x_range)
    if is_whole and len(scene.marks) == 1 and not scene.poles:  # one point gives no scale
        x, reach = scene.marks[0].position[0], (x_range[1] - x_range[0]) / 3
        ys += heights_between(f, [x], (x - reach, x + reach))
    for start, end in pairwise([x_range[0], *scene.poles, x_range[1]]):
        if not scene.within(start, end).marks:
            ys += heights_between(f, [], (start, end))
    for guide in scene.guides if is_whole else ():
        ys += heights_between(guide.height, [], x_range)
    if len(scene.poles) == 1 and len(scene.marks) < 3:  # nothing else shows how steeply it rises
        reach = (x_range[1] - x_range[0]) / 8
        ys += heights_between(
            f, scene.poles, (scene.poles[0] - 2 * reach, scene.poles[0] + 2 * reach)
        )
    if len(set(ys)) < 2 or scene.is_straight:
        ys += heights_between(f, scene.places, x_range)
    if is_whole and not scene.poles and None not in scene.bounds:  # all of it can be shown
        step = (x_range[1] - x_range[0]) / _PROBES
        ys += heights_between(f, [x_range[0] + step * i for i in range(1, _PROBES)], x_range)
    elif is_whole and scene.bounds != (None, None):  # it should not leave the window too soon
        share = 3 / 4 if scene.bounds[1] is None else 1 / 4
        x = x_range[0] + share * (x_range[1] - x_range[0])
        ys += heights_between(f, [], (x, x)) if None in scene.bounds else []
    ys = ys or [0.0]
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


def _usual_heights(f: InFloats, marked: list[float], x_range: Position) -> Position:
    """Holds the marked points, the axis and most of the graph; a pole may leave the window."""
    step = (x_range[1] - x_range[0]) / _PROBES
    ys = sorted(heights_between(f, [x_range[0] + step * i for i in range(1, _PROBES)], x_range))
    cut = len(ys) // 12
    return window_around([0.0, *marked, *ys[cut : len(ys) - cut]], 0.4)
