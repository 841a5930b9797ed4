"""The elements of a conic, read from its normal form."""

from collections.abc import Sequence
from dataclasses import dataclass

from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.denesting import square_root
from exactschool.arithmetic.tower.element import Element
from exactschool.log.conic import MeasureAxes, MeasureFocus, TakeRoot
from exactschool.log.step import Step
from exactschool.topics.conic.reduction import Coefficients, NormalForm, Position


@dataclass(frozen=True)
class Shape:
    """The first coordinate of each point and line is the one that the form lies `along`."""

    form: NormalForm
    center: Position | None = None
    semi_axes: tuple[Element, Element] | None = None
    vertices: Sequence[Position] = ()
    co_vertices: Sequence[Position] = ()
    foci: Sequence[Position] = ()
    eccentricity: Element | None = None
    axes: Sequence[Coefficients] = ()
    asymptotes: Sequence[Coefficients] = ()
    directrices: Sequence[Coefficients] = ()
    lines: Sequence[Coefficients] = ()


def measure(form: NormalForm, field: Field) -> tuple[Step | None, Shape]:
    """The elements, and the step that finds them if one is needed."""
    zero, one = field.number(0), field.number(1)
    match form.type:
        case "ellipse" | "hyperbola":
            return _central(form, field)
        case "parabola":
            return _parabola(form, field)
        case "empty":
            return None, Shape(form)
        case "point":
            return None, Shape(form, (zero, zero))
        case "line":
            return None, Shape(form, lines=[(zero, one, zero)])
    root = square_root(form.values[0])
    if form.type == "circle":
        shape = Shape(form, (zero, zero), (root, root), eccentricity=zero)
    elif form.type == "parallel_lines":
        shape = Shape(form, lines=[(zero, one, root), (zero, one, -root)])
    else:
        shape = Shape(form, (zero, zero), lines=[(root, one, zero), (-root, one, zero)])
    return TakeRoot(field.term(root)), shape


def _central(form: NormalForm, field: Field) -> tuple[Step, Shape]:
    zero, one, is_ellipse = field.number(0), field.number(1), form.type == "ellipse"
    a_squared, b_squared = form.values
    a, b = square_root(a_squared), square_root(b_squared)
    c = square_root(a_squared - b_squared if is_ellipse else a_squared + b_squared)
    eccentricity, directrix = c / a, a_squared / c
    shape = Shape(
        form,
        center=(zero, zero),
        semi_axes=(a, b),
        vertices=[(a, zero), (-a, zero)],
        co_vertices=[(zero, b), (zero, -b)] if is_ellipse else [],
        foci=[(c, zero), (-c, zero)],
        eccentricity=eccentricity,
        axes=[(one, zero, zero), (zero, one, zero)],
        asymptotes=[] if is_ellipse else [(b / a, one, zero), (-b / a, one, zero)],
        directrices=[(one, zero, directrix), (one, zero, -directrix)],
    )
    slope = [] if is_ellipse else [b / a if form.along == "x" else a / b]
    return MeasureAxes(*map(field.term, (a, b, c, eccentricity, directrix, *slope))), shape


def _parabola(form: NormalForm, field: Field) -> tuple[Step, Shape]:
    zero, one, focus = field.number(0), field.number(1), form.values[0] / 4
    shape = Shape(
        form,
        vertices=[(zero, zero)],
        foci=[(focus, zero)],
        eccentricity=one,
        axes=[(zero, one, zero)],
        directrices=[(one, zero, focus)],
    )
    return MeasureFocus(field.term(abs(focus)), field.term(2 * abs(focus)), focus.sign() > 0), shape
