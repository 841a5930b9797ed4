"""What the signs of f′ and f″ tell: monotonicity and extrema, curvature and inflection points."""

from typing import Literal, TypeAlias

from exactschool.analysis.chart import SignChart
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet
from exactschool.arithmetic.rational_function import tangent_intercept
from exactschool.formula.tree import Negation, Product, Sum
from exactschool.log.curve.steps import (
    Bending,
    DerivativeSigns,
    KeyPoint,
    Slopes,
    Variation,
    WithTangent,
)
from exactschool.log.saved_sets import saved_numbers
from exactschool.log.values import Number, exact_value
from exactschool.topics.curve.closed_forms import rational_image
from exactschool.topics.curve.study import ORIGIN, CurveStudy, NotFoundError
from exactschool.topics.curve.symmetry import is_even
from exactschool.topics.curve.zeros import zeros_of

Kind: TypeAlias = Literal["minimum", "maximum", "saddle", "end", "none"]
_CHARACTERS = {1: "+", 0: "0", -1: "-", None: "?"}


def monotonicity(study: CurveStudy) -> None:
    """Records the signs of f′, and the value of f at each cut."""
    study.need("first_derivative", "corners")
    chart, saved = _chart(study, 1)
    points: list[KeyPoint] = []
    for i, x in enumerate(chart.cuts):
        if chart.at_cuts[i] is not None:
            y = _mirrored_height(study, x, points) or study.number(study.value(x))
            points.append(KeyPoint(saved.cuts[i], y, _kind(saved, i)))
    rising, falling, level = (study.spans(chart.runs(sign)) for sign in (1, -1, 0))
    study.add(Variation(saved, tuple(points), rising, falling, level))


def _kind(saved: DerivativeSigns, i: int) -> Kind:
    before, at, after = _around(saved, i)
    if "?" in (before, after):
        return "end"
    if before + after == "-+":
        return "minimum"
    if before + after == "+-":
        return "maximum"
    return "saddle" if before == after != "0" and at == "0" else "none"


def _mirrored_height(study: CurveStudy, x: ExactReal, earlier: list[KeyPoint]) -> Number | None:
    """The value of an even function at −x. With no closed form, nothing else shows them equal."""
    if x.form is not None or study.is_rational or not is_even(study):
        return None
    image, smooth = -x.around, study.smooth.as_set
    ends = [ExactReal.rational(end) for end in (image.lower, image.upper)]
    is_inside = any(all(end in part for end in ends) for part in smooth.segments)
    is_zero = not any(x == end for end in smooth.ends)
    # Then −x is a zero of f′ too, and so one of the cuts.
    near = [point for point in earlier if exact_value(point.x).around.intersection(image)]
    return near[0].y if is_inside and is_zero and image.upper < 0 and len(near) == 1 else None


def curvature(study: CurveStudy) -> None:
    """Records the signs of f″, and each inflection point with its tangent."""
    study.need("first_derivative", "second_derivative", "corners")
    chart, saved = _chart(study, 2)
    points: list[WithTangent] = []
    cells = list(chart.signs)
    for i, x in enumerate(chart.cuts):
        before, at, after = _around(saved, i)
        if at == "?" or not {before, after} <= {"+", "-"}:
            continue
        slopes = _slopes_at(study, x) if at == "*" else None
        if before == after and slopes is not None and not _bends_on(slopes, before):
            cells[2 * i + 1] = None
        if before != after and (slopes is None or slopes.shape in ("smooth", "vertical")):
            points.append(_inflection(study, saved.cuts[i], slopes))
    broken = SignChart(chart.cuts, tuple(cells), chart.tests)
    convex, concave = (study.spans(broken.runs(sign)) for sign in (1, -1))
    study.add(Bending(saved, tuple(points), convex, concave))


def _slopes_at(study: CurveStudy, x: ExactReal) -> Slopes:
    for slopes in study.recorded(Slopes):
        if exact_value(slopes.x) == x:
            return slopes
    raise NotFoundError


def _bends_on(slopes: Slopes, sign: str) -> bool:
    """Whether the graph turns the same way at a rough point as on both sides of it."""
    if not (isinstance(slopes.left, Number) and isinstance(slopes.right, Number)):
        return False
    change = exact_value(slopes.right).compare(exact_value(slopes.left))
    return _CHARACTERS[change] in ("0", sign)


def _inflection(study: CurveStudy, place: Number, slopes: Slopes | None) -> WithTangent:
    x = exact_value(place)
    y = study.number(study.value(x))
    if slopes is None:
        slope, slope_term = study.value(x, 1), study.terms[1]
    elif isinstance(slopes.left, Number):
        slope = exact_value(slopes.left)
        slope_term = slope.term
    else:
        return WithTangent(place, y, False, None, None)
    if study.is_rational:
        f, first = study.fractions[:2]
        intercept = rational_image(tangent_intercept(f, first), x, thorough=False)
        is_level = x.sign_of_polynomial(first.top) == 0
    else:
        intercept = x.value_of(Sum((study.f, Negation(Product((study.x, slope_term))))))
        is_level = slope == 0
    return WithTangent(place, y, is_level, study.number(slope), study.number(intercept))


def _chart(study: CurveStudy, order: Literal[1, 2]) -> tuple[SignChart, DerivativeSigns]:
    """The chart has 0 at a rough point, so that a run of one sign goes on across it."""
    scope = study.scope
    zeros = zeros_of(study, order, study.smooth)

    def sign_at(x: ExactReal) -> int:
        if study.is_rational:
            f = study.fractions[order]
            return x.sign_of_polynomial(f.top) * x.sign_of_polynomial(f.bottom)
        sign = x.sign_of(study.terms[order])
        if sign is None:
            raise NotFoundError
        return sign

    chart = SignChart.of(sign_at, scope, zeros | RealSet.points(study.rough))
    signs = [_CHARACTERS[sign] for sign in chart.signs]
    for i, x in enumerate(chart.cuts):
        if x in study.rough:
            signs[2 * i + 1] = "*"
    tests = tuple(None if test is None else test.known_value for test in chart.tests)
    wraps = study.period is not None and (chart.cuts[0], chart.cuts[-1]) == (ORIGIN, study.period)
    study.features += chart.cuts
    cuts = saved_numbers(chart.cuts, study.digits)
    return chart, DerivativeSigns(cuts, "".join(signs), tests, wraps)


def _around(saved: DerivativeSigns, i: int) -> tuple[str, str, str]:
    """The signs before, at and after a cut."""
    before = saved.signs[-3] if saved.wraps and i == 0 else saved.signs[2 * i]
    return before, saved.signs[2 * i + 1], saved.signs[2 * i + 2]
