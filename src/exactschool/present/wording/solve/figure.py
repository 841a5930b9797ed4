"""The graph of left − right, or of each side of a longer statement, with the solutions marked."""

import math
from collections.abc import Iterator

from exactschool.analysis.written_sets import real_set
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.statement import all_sides
from exactschool.formula.tree import Call, Term, Variable, substitute
from exactschool.log.solve import SolveExercise
from exactschool.log.step import Log, of_kind
from exactschool.log.values import Number, Span, is_point
from exactschool.log.working import FindDomain, SavedSet
from exactschool.present.function_graph import FunctionGraph
from exactschool.present.page import Page
from exactschool.present.plot import Bracket, Curve, Layer, Mark, Picture, Plot, Position, Stroke
from exactschool.present.sampling import middle, to_float, window_around
from exactschool.present.wording.solve.number_line import end_labels
from exactschool.present.wording.working.notation import set_box

_STROKES: tuple[Stroke, ...] = ("solid", "dashed", "dashdot", "dotted")
_MOST_NAMED = 12
_LONGEST_NAME = 48


def solve_picture(log: Log, found: SavedSet | None, page: Page) -> Picture:
    """`found` is the solution set as it is printed, or None if it is not decided."""
    assert isinstance(log.input, SolveExercise)
    reading = log.input.statement
    terms = [reading.difference]
    if reading.compound is not None:
        terms = list(dict.fromkeys(all_sides(reading.compound)))
    shown = found or SavedSet(())
    x_range = _window(log, shown)
    graphs = [FunctionGraph(_along_axis(term, shown, page), *x_range) for term in terms]
    y_range = (min(g.heights[0] for g in graphs), max(g.heights[1] for g in graphs))
    layers = list(_solution_layers(shown, x_range, page))
    # An open end may be a pole, at which a graph must not be sampled.
    ends = [m.position[0] for m in layers if isinstance(m, Mark) and m.shape == "dot"]
    for index, (term, graph) in enumerate(zip(terms, graphs, strict=True)):
        stroke = _STROKES[index % len(_STROKES)]
        layers.append(Curve(graph.branches(y_range, ends), stroke, _legend(term, page), index))
        layers += graph.break_marks(y_range)
    axis = f"{page.variable} (°)" if shown.in_degrees else page.variable
    plot = Plot(x_range, y_range, layers, axis, "" if page.variable == "y" else "y")
    return Picture([plot], _alt(terms, found, page))


def _along_axis(term: Term, found: SavedSet, page: Page) -> Term:
    """The term in the unit of the axis."""
    if not found.in_degrees:
        return term
    return substitute(term, {page.variable: Call("degrees", Variable(page.variable))})


def _window(log: Log, found: SavedSet) -> Position:
    """Holds the solutions and the ends of the given set; failing these, those of the domain."""
    assert isinstance(log.input, SolveExercise)
    places = _ends(found)
    if found.period is not None:
        period, centre = middle(found.period), (min(places) + max(places)) / 2
        return centre - 1.2 * period, centre + 1.2 * period
    if log.input.on is not None:
        given = [to_float(end.around.midpoint) for end in real_set(log.input.on).ends]
        places += map(math.degrees, given) if found.in_degrees else given
    for step in of_kind(log.steps, FindDomain):
        if step.domain is not None and step.domain.period is None:
            places += _ends(step.domain)
    least = 720 if found.in_degrees else 10
    if log.input.on is None and min(map(abs, places), default=least) < least:
        places.append(0.0)  # so that both axes are in view
    return window_around(places, 0.1 if log.input.on else 0.4, least)


def _ends(found: SavedSet) -> list[float]:
    ends = (end for span in found.spans for end in (span.from_, span.to))
    return [middle(end) for end in ends if isinstance(end, Number)]


def _solution_layers(found: SavedSet, x_range: Position, page: Page) -> Iterator[Layer]:
    """Of a repeating set, only the period that the text gives has names."""
    shifts = [0.0]
    if found.period is not None:
        shifts += [turns * middle(found.period) for turns in (-2, -1, 1, 2)]
    is_named = len(set(_ends(found))) <= _MOST_NAMED
    marks: dict[float, Mark] = {}
    for shift in shifts:
        for span in found.spans:
            if not is_point(span):
                yield _bracket(span, shift, x_range)
            for end, closed in ((span.from_, span.from_closed), (span.to, span.to_closed)):
                if isinstance(end, Number) and x_range[0] <= middle(end) + shift <= x_range[1]:
                    name = to_text(end_labels([end], found.in_degrees, page)[0])
                    place = (middle(end) + shift, 0)
                    name = name if is_named and not shift else ""
                    marks.setdefault(place[0], Mark(place, name, "dot" if closed else "ring"))
    yield from marks.values()


def _bracket(span: Span, shift: float, x_range: Position) -> Bracket:
    left, right = window_around(x_range, 0.02)  # so that an endless interval shows no end
    start = middle(span.from_) + shift if isinstance(span.from_, Number) else left
    end = middle(span.to) + shift if isinstance(span.to, Number) else right
    return Bracket(start, end)


def _legend(term: Term, page: Page) -> str:
    text = to_text(page.box(term))
    text = text if page.variable == "y" else f"y = {text}"
    return text if len(text) <= _LONGEST_NAME else f"{text[:_LONGEST_NAME]}…"


def _alt(terms: list[Term], found: SavedSet | None, page: Page) -> str:
    names = page.listed(terms)
    if found is None:
        return page.plain("solve.alt_undecided", names=names)
    if len(terms) > 1:
        return page.plain("solve.alt_sides", names=names, set=set_box(found, page))
    return page.plain("solve.alt", name=names, set=set_box(found, page))
