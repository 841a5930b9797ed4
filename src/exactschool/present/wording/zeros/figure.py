"""The graph of the function, with its zeros, gaps and poles, and what stays undecided."""

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.errors import InputError
from exactschool.formula.printing.to_text import to_text
from exactschool.log.step import Log
from exactschool.log.values import Number, enclosure
from exactschool.log.zeros import ZerosExercise
from exactschool.present.function_graph import FunctionGraph
from exactschool.present.page import Page
from exactschool.present.plot import Bracket, Curve, Layer, Mark, Picture, Plot
from exactschool.present.sampling import to_float, window_around
from exactschool.present.wording.zeros.names import function_name

_MOST_NAMED = 12
_MOST_MARKED = 400


def zeros_picture(log: Log, page: Page) -> Picture:
    """The graph on the interval. A Python function has none."""
    assert isinstance(log.input, ZerosExercise)
    if log.input.function is None:
        raise InputError("figure.none")
    lower, upper = (ExactReal.written(end.left).around.midpoint for end in log.input.interval)
    start, end = to_float(lower), to_float(upper)
    x_range = window_around([start, end], 0.04)
    start, end = (start, end) if x_range[0] > start - (end - start) else x_range
    curve = FunctionGraph(log.input.function.difference, start, end)
    zeros = [_position(zero.x) for zero in log.result.zeros]
    y_range = curve.heights
    layers: list[Layer] = [
        *[Bracket(_position(span.from_), _position(span.to)) for span in log.result.undecided],
        Curve(curve.branches(y_range, zeros[:_MOST_MARKED])),
        *curve.break_marks(y_range),
    ]
    layers += [Mark((_position(gap.x), 0), shape="ring") for gap in log.result.continued_zeros]
    name = "{x}_{i}" if len(zeros) > 1 else "{x}"
    for i, x in enumerate(zeros[:_MOST_MARKED], 1):
        is_named = len(zeros) <= _MOST_NAMED
        layers.append(Mark((x, 0), to_text(page.math(name, i=i)) if is_named else ""))
    label = f"{function_name(page)}({page.variable})"
    alt = page.plain("zeros.alt" if zeros else "zeros.alt_none", function=label, count=len(zeros))
    return Picture([Plot(x_range, y_range, layers, page.variable, label)], alt)


def _position(x: Number) -> float:
    return to_float(mpq(enclosure(x).midpoint))
