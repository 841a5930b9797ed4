"""The graph of a rational function, with close-ups where its features crowd together."""

from dataclasses import dataclass, replace
from itertools import pairwise

from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.formula.to_text import to_text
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


@dataclass(frozen=True)
class _Scene:
    f: RationalFunction
    asymptote: RationalFunction | None
    marks: list[Mark]
    poles: list[float]

    @property
    def places(self) -> list[float]:
        return sorted({*(mark.position[0] for mark in self.marks), *self.poles})

    def within(self, start: float, end: float) -> "_Scene":
        marks = [mark for mark in self.marks if start <= mark.position[0] <= end]
        return replace(self, marks=marks, poles=[x for x in self.poles if start <= x <= end])


def curve_picture(log: Log, page: Page) -> Picture:
    assert isinstance(log.input, CurveExercise)
    result: CurveResult = log.result
    f = reduced_function(page)
    asymptote = None if f.is_polynomial else RationalFunction(result.polynomial_part)
    scene = _Scene(f, asymptote, _marks(log, page), [middle(pole.x) for pole in result.poles])
    whole = _plot(scene, scene, page)
    points = [mark.position for mark in scene.marks]
    stretches = crowds(points, scene.poles, whole.x_range, whole.y_range)
    close_ups = [_plot(scene, scene.within(*stretch), page) for stretch in stretches]
    if close_ups:  # these name the points, for which the whole graph has no room
        named = {mark for stretch in stretches for mark in scene.within(*stretch).marks}
        layers = [
            Mark(m.position, "", m.shape) if isinstance(m, Mark) and m in named else m
            for m in whole.layers
        ]
        whole = replace(whole, layers=layers)
    counts = {
        key: len(getattr(result, key))
        for key in ("zeros", "poles", "holes", "extrema", "inflections")
    }
    found = [plain(say(page, f"alt.{key}", count=count)) for key, count in counts.items() if count]
    key = "alt.text" if found else "alt.plain"
    alt = say(page, key, term=log.input.function, found=page.plain("curve.alt.comma").join(found))
    return Picture([whole, *close_ups], plain(alt))


def _marks(log: Log, page: Page) -> list[Mark]:
    """A point that is special in two ways gets the first of its names."""
    result: CurveResult = log.result
    marks = [
        Mark(
            (middle(p.point.x), middle(p.point.y)),
            to_text(p.name),
            "ring" if p.kind == "hole" else "dot",
        )
        for p in named_points(result, page)
    ]
    special = [point.x for point in (*result.extrema, *result.inflections) if point.y.exact == "0"]
    for i, zero in enumerate(result.zeros, 1):
        if not any(x.decimal == zero.x.decimal for x in special):
            marks.append(
                Mark((middle(zero.x), 0), to_text(letter("zero", i, len(result.zeros), page)))
            )
    intercept = last_of_kind(log.steps, Zeros).intercept
    if intercept is not None and all(mark.position[0] for mark in marks):
        marks.append(Mark((0, to_float(intercept)), to_text(letter("intercept", 1, 1, page))))
    return marks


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
    left, right = window_around(scene.places, 0.3 if scene.asymptote is None else 0.6, 6)
    if scene.asymptote is not None and len(scene.places) == 2:  # too few to set the scale alone
        return left - (right - left) / 4, right + (right - left) / 4
    return left, right


def _y_range(scene: _Scene, x_range: Position, is_whole: bool) -> Position:
    """Holds every marked point, the asymptote, and some of each branch."""
    f, ys = in_floats(scene.f), [mark.position[1] for mark in scene.marks]
    for start, end in pairwise([x_range[0], *scene.poles, x_range[1]]):
        if not scene.within(start, end).marks:
            ys += heights_between(f, [], (start, end))
    if is_whole and scene.asymptote is not None:
        ys += heights_between(in_floats(scene.asymptote), [], x_range)
    if len(set(ys)) < 2 or scene.f.is_straight:
        ys += heights_between(f, scene.places, x_range)
    low, high = window_around(ys, 0.9 if scene.poles else 0.4)
    room = high - low
    if is_whole and low - 2 * room < 0 < high + 2 * room:  # the x-axis, if it is near
        return min(low, -room / 8), max(high, room / 8)
    return low, high
