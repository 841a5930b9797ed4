"""The graph of a polynomial with its roots and their isolating intervals."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import polynomial_of
from exactschool.arithmetic.rational_function import RationalFunction, only_centre
from exactschool.formula.build import rational_term
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.tree import Term, map_children, variables
from exactschool.log.roots import Isolation, RootsExercise
from exactschool.log.step import Log, of_kind
from exactschool.present.page import Page
from exactschool.present.plot import Bracket, Curve, Layer, Mark, Picture, Plot, Position
from exactschool.present.sampling import crowds, graph, in_floats, middle, to_float, window_around
from exactschool.present.wording.roots.names import input_name

_PROBES = 120
_MOST_CLOSE_UPS = 3
_TALLEST_TURN = 12  # times the middle one; a taller turn would flatten the others


def _for_drawing(term: Term) -> Term:
    """With a rational close to each irrational coefficient."""
    if variables(term):
        return map_children(term, _for_drawing)
    return rational_term(ExactReal.of(term).around.midpoint)


def roots_picture(log: Log, page: Page) -> Picture:
    assert isinstance(log.input, RootsExercise)
    p = RationalFunction(polynomial_of(_for_drawing(log.input.polynomial.difference)))
    value, xs = in_floats(p), [middle(root.x) for root in log.result.roots]
    intervals = [i for step in of_kind(log.steps, Isolation) for i in step.isolated if i.width]
    brackets = [Bracket(to_float(i.lower), to_float(i.upper)) for i in intervals]
    name = "{x}_{i}" if len(xs) > 1 or log.result.nonreal else "{x}"
    marks = [Mark((x, 0), to_text(page.math(name, i=i))) for i, x in enumerate(xs, 1)]
    label = f"{input_name(page)}({page.variable})"

    def plot(core: Sequence[float], x_range: Position, shown: list[Mark], title: str = "") -> Plot:
        y_range = _y_range(value, core)
        curve = Curve(graph(value, x_range, y_range, through=xs))
        layers: list[Layer] = [*brackets, curve, *shown]
        return Plot(x_range, y_range, layers, page.variable, label, title)

    centre = 0.0 if p.is_constant else to_float(only_centre(p))
    core = xs if len(xs) > 1 else sorted(x + side for x in (*xs, centre) for side in (-1, 1))
    x_range = window_around([*core, *(end for b in brackets for end in (b.start, b.end))], 0.15)
    close_ups = []
    for start, end in crowds([(x, 0) for x in xs], [], x_range, (-1, 1))[:_MOST_CLOSE_UPS]:
        near = [mark for mark in marks if start <= mark.position[0] <= end]
        places = [mark.position[0] for mark in near]
        title = page.plain("figure.close_up")
        close_ups.append(plot(places, window_around(places, 0.4), near, title))
        marks = [Mark(mark.position) if mark in near else mark for mark in marks]
    alt = page.plain("roots.alt", function=label, count=len(xs))
    return Picture([plot(core, x_range, marks), *close_ups], alt)


def _y_range(value: Callable[[float], float | None], core: Sequence[float]) -> Position:
    """Holds the axis and the turns of the graph between the first and the last place."""
    count = max(2, _PROBES // (len(core) - 1))
    places = [a + (b - a) * i / count for a, b in pairwise(core) for i in range(count)]
    probes = [value(x) or 0.0 for x in (*places, core[-1])]
    triples = zip(probes, probes[1:], probes[2:], strict=False)
    turns = sorted([b for a, b, c in triples if b and (a < b >= c or a > b <= c)], key=abs)
    if not turns:
        reach = max(map(abs, probes)) / 2 or 1
        return window_around([reach, -reach], 0.35)
    if min(probes) * max(probes) > 0:  # with no root, show the graph turn away from the axis
        return window_around([0, *turns, 3 * turns[0]], 0.15)
    turns = [y for y in turns if abs(y) <= _TALLEST_TURN * abs(turns[len(turns) // 2])]
    return window_around([*turns, turns[-1] / 3, -turns[-1] / 3], 0.35)
