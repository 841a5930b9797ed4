"""The graph of a polynomial with its roots and their isolating intervals."""

from gmpy2 import mpq

from exactschool.arithmetic.rational import to_rational
from exactschool.formula.expand import polynomial_of
from exactschool.formula.to_text import to_text
from exactschool.log.roots import Isolation, RootsExercise
from exactschool.log.step import Log, of_kind
from exactschool.log.values import enclosure
from exactschool.present.page import Page
from exactschool.present.plot import Bracket, Curve, Layer, Mark, Picture, Plot
from exactschool.present.sampling import graph, to_float, window_around
from exactschool.present.wording.roots.names import input_name

_PROBES = 120


def roots_picture(log: Log, page: Page) -> Picture:
    assert isinstance(log.input, RootsExercise)
    p = polynomial_of(log.input.polynomial.difference)

    def value(x: float) -> float:
        return to_float(p(to_rational(float(f"{x:.14g}"))))

    xs = [to_float(enclosure(root.x).midpoint) for root in log.result.roots]
    intervals = [i for step in of_kind(log.steps, Isolation) for i in step.isolated if i.width]
    brackets = [Bracket(to_float(i.lower), to_float(i.upper)) for i in intervals]
    middle = to_float(-p.coefficient(p.degree - 1) / p.leading / p.degree if p.degree else mpq(0))
    core = xs if len(xs) > 1 else [x + side for x in (*xs, middle) for side in (-1, 1)]
    x_range = window_around([*core, *(end for b in brackets for end in (b.start, b.end))], 0.15)
    probes = [value(min(core) + (max(core) - min(core)) * i / _PROBES) for i in range(_PROBES + 1)]
    turns = [
        b for a, b, c in zip(probes, probes[1:], probes[2:], strict=False) if (b - a) * (c - b) <= 0
    ]
    reach = max(map(abs, turns), default=0) or max(map(abs, probes)) / 2 or 1
    y_range = window_around([*turns, reach / 3, -reach / 3] if turns else [reach, -reach], 0.35)
    name = "{x}_{i}" if len(xs) > 1 else "{x}"
    layers: list[Layer] = [*brackets, Curve(graph(value, x_range, y_range, through=xs))]
    layers += [Mark((x, 0), to_text(page.math(name, i=i))) for i, x in enumerate(xs, 1)]
    label = f"{input_name(page)}({page.variable})"
    plot = Plot(x_range, y_range, layers, page.variable, label)
    return Picture([plot], page.plain("roots.alt", function=label, count=len(xs)))
