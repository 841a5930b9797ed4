"""The graphs of a function and its derivative, or of the function and its tangent."""

from exactschool.analysis.exact import ExactReal
from exactschool.formula.printing.to_text import to_text
from exactschool.log.derivative import DerivativeExercise, DifferenceQuotient, PutIn, Tangent
from exactschool.log.step import Log, of_kind
from exactschool.present.function_graph import FunctionGraph
from exactschool.present.page import Page
from exactschool.present.plot import Curve, Layer, Mark, Picture, Plot
from exactschool.present.sampling import middle, to_float, window_around
from exactschool.present.wording.derivative.rules import derivative_name, letter_of

_REACH = 3.0  # of the window, to each side of the points of interest


def derivative_picture(log: Log, page: Page) -> Picture:
    """With a point, the tangent there takes the place of the derivative."""
    exercise = log.input
    assert isinstance(exercise, DerivativeExercise)
    places = [middle(step.x) for step in of_kind(log.steps, DifferenceQuotient)] or [0.0]
    if exercise.at is not None:
        places = [to_float(ExactReal.of(exercise.at.left).around.midpoint)]
    x_range = window_around([min(places) - _REACH, max(places) + _REACH], 0.1)
    f, slope = (to_text(derivative_name(letter_of(exercise), k, page)) for k in (0, exercise.order))
    graph = FunctionGraph(exercise.function.left, *x_range)
    heights = [middle(s.value) for s in of_kind(log.steps, PutIn) if s.value and not s.order]
    other = FunctionGraph(log.result.derivative, *x_range) if exercise.at is None else graph
    y_range = window_around([*graph.heights, *other.heights, *heights], 0.05)
    layers: list[Layer] = [Curve(graph.branches(y_range, places), "solid", f, 0)]
    layers += graph.break_marks(y_range)
    if exercise.at is None:
        layers.append(Curve(other.branches(y_range, ()), "dashed", slope, 1))
        alt = page.plain("derivative.alt.both", f=f, derivative=slope)
        return Picture([Plot(x_range, y_range, layers, page.variable)], alt)
    for tangent in of_kind(log.steps, Tangent):
        line = [[(places[0], y_range[0]), (places[0], y_range[1])]]
        if tangent.term is not None:
            line = FunctionGraph(tangent.term, *x_range).branches(y_range, ())
        layers.append(Curve(line, "dashed", page.plain("derivative.tangent.title"), 1))
    layers += [Mark((places[0], height)) for height in heights]
    alt = page.plain("derivative.alt.near", f=f, a=exercise.at)
    return Picture([Plot(x_range, y_range, layers, page.variable)], alt)
