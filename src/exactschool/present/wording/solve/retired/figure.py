"""The figure of a log of the first release, drawn from its sign table."""

from exactschool.analysis.region import SIGNS_WANTED
from exactschool.formula.printing.to_text import to_text
from exactschool.log.solve import SolveExercise
from exactschool.log.solve.retired import SignTable
from exactschool.log.step import Log, last_of_kind
from exactschool.log.values import Number
from exactschool.present.page import Page
from exactschool.present.plot import Bracket, Curve, Layer, Mark, Picture, Plot
from exactschool.present.sampling import graph, heights_between, in_floats, middle, window_around
from exactschool.present.wording.notation import brief
from exactschool.present.wording.solve.retired.notation import applied, set_of


def sign_table_picture(log: Log, page: Page) -> Picture:
    """The graph of the one side, with the solutions marked on the axis."""
    assert isinstance(log.input, SolveExercise)
    table = last_of_kind(log.steps, SignTable)
    f, cuts = in_floats(table.function.expanded()), table.signs.cuts
    xs = [middle(cut.x) for cut in cuts]
    poles = [x for x, cut in zip(xs, cuts, strict=True) if cut.kind == "pole"]
    x_range = window_around(xs, 0.4, 6)
    reach = max(map(abs, heights_between(f, xs, x_range)), default=0) or 1
    y_range = (-1.6 * reach, 1.6 * reach)
    layers: list[Layer] = [Curve([[(x, y) for y in y_range] for x in poles], "dashed")]
    beyond = window_around(x_range, 0.02)  # so that an endless interval shows no end
    for span in log.result.solution:
        start, end = (
            middle(limit) if isinstance(limit, Number) else edge
            for limit, edge in zip((span.from_, span.to), beyond, strict=True)
        )
        layers.append(Bracket(start, end))
    layers.append(Curve(graph(f, x_range, y_range, poles, xs)))
    for x, cut in zip(xs, cuts, strict=True):
        taken = cut.kind == "zero" and 0 in SIGNS_WANTED[log.input.relation]
        layers.append(Mark((x, 0), to_text(brief(cut.x, page)), "dot" if taken else "ring"))
        if cut.kind == "hole" and (y := f(x)):
            layers.append(Mark((x, y), shape="ring"))
    plot = Plot(x_range, y_range, layers, page.variable, to_text(applied(page)))
    solution = set_of(log.result.solution, page)
    return Picture([plot], page.plain("solve.alt", name=applied(page), set=solution))
