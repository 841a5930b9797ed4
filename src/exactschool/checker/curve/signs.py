"""Checks the signs of f′ and f″, and that every extremum and inflection point is listed."""

from dataclasses import dataclass
from itertools import pairwise

from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.sets import RealSet, Segment
from exactschool.arithmetic.polynomial import X
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.images import moved
from exactschool.checker.curve.state import Discussion, Sides
from exactschool.checker.curve.zeros import solved
from exactschool.formula.tree import Negation, Product, Sum
from exactschool.log.curve.steps import (
    Bending,
    DerivativeSigns,
    Extremum,
    Inflection,
    KeyPoint,
    Variation,
    WithTangent,
)
from exactschool.log.values import Number, exact_value

_KINDS = {"-+": "minimum", "+-": "maximum"}


@dataclass(frozen=True)
class _Cut:
    """With the signs before, at and after it."""

    x: Number
    before: str
    at: str
    after: str


def _sign_at(x: ExactReal, order: int, state: Discussion) -> str:
    if state.is_rational:
        f = state.fractions[order]
        sign: int | None = x.sign_of_polynomial(f.top) * x.sign_of_polynomial(f.bottom)
    else:
        sign = x.sign_of(state.terms[order])
    require(sign, "signs")
    return "+" if sign == 1 else "-"


def _checked_cuts(chart: DerivativeSigns, order: int, state: Discussion) -> list[_Cut]:
    """The derivative is continuous and not 0 between two cuts, so one test gives its sign."""
    scope, zeros = state.scope, solved(state, order)
    level = zeros | RealSet.points(state.rough)
    places = ascending([*scope.ends, *level.ends])
    require(len(chart.cuts) == len(places) == len(chart.tests) - 1, "cuts")
    numbers = [state.number(*pair, "cuts") for pair in zip(chart.cuts, places, strict=True)]
    ends = [None, *places, None]
    signs = ""
    for cell, (is_inside, is_zero) in enumerate(
        zip(scope.cells(places), level.cells(places), strict=True)
    ):
        i = cell // 2
        if not is_inside or is_zero:
            require(cell % 2 or chart.tests[i] is None, "tests")
            is_rough = cell % 2 and places[i] in state.rough
            signs += "?" if not is_inside else "*" if is_rough else "0"
        elif cell % 2:
            signs += _sign_at(places[i], order, state)
        else:
            test = chart.tests[i]
            require(
                test is not None and ExactReal.rational(test) in Segment(ends[i], ends[i + 1]),
                "tests",
            )
            signs += _sign_at(ExactReal.rational(test or 0), order, state)
    require(chart.signs == signs, "signs")
    wraps = state.period is not None and places[0] == 0 and places[-1] == state.period
    require(chart.wraps == wraps, "wraps")
    cuts = [_Cut(x, *signs[2 * i : 2 * i + 3]) for i, x in enumerate(numbers)]
    if wraps:
        cuts[0] = _Cut(cuts[0].x, cuts[-1].before, cuts[0].at, cuts[0].after)
    return cuts


def _runs(cuts: list[_Cut], signs: str, sign: str, is_crossed: list[bool]) -> tuple[Segment, ...]:
    """The maximal open intervals with this sign. They may go on across some cuts."""
    taken = [signs[0] == sign]
    for cut, crosses in zip(cuts, is_crossed, strict=True):
        taken += [crosses and taken[-1] and cut.after == sign, cut.after == sign]
    return RealSet.of_cells([exact_value(cut.x) for cut in cuts], taken).segments


@checks(Discussion, Variation)
def _variation(step: Variation, state: Discussion) -> None:
    state.begin(step, "monotonicity")
    cuts, signs = _checked_cuts(step.chart, 1, state), step.chart.signs
    inside = [cut for cut in cuts if cut.at != "?"]
    require([point.x for point in step.points] == [cut.x for cut in inside], "points")
    for point, cut in zip(step.points, inside, strict=True):
        require(point.kind == _kind(cut), "kind")
        twin = _twin(cut, state)
        if twin is None:
            y = state.value(point.y, state.function(), cut.x, "y")
        else:
            y = state.number(point.y, exact_value(twin.y), "y")
        state.key_points.append(KeyPoint(cut.x, y, point.kind))
    state.found["extrema"] = tuple(
        Extremum(p.x, p.y, p.kind)
        for p in state.key_points
        if p.kind == "minimum" or p.kind == "maximum"
    )
    is_crossed = [cut.at != "?" for cut in cuts]
    for key, sign in (("increasing", "+"), ("decreasing", "-")):
        state.found[key] = state.spans(
            getattr(step, key), _runs(cuts, signs, sign, is_crossed), key
        )
    state.spans(step.constant, _runs(cuts, signs, "0", is_crossed), "constant")
    ends = [None, *(exact_value(cut.x) for cut in cuts), None]
    for (start, end), sign in zip(pairwise(ends), signs[::2], strict=True):
        if sign != "?":
            state.pieces.append((Segment(start, end), "-0+".index(sign) - 1))
    state.done.add("monotonicity")


def _kind(cut: _Cut) -> str:
    if "?" in (cut.before, cut.after):
        return "end"
    if cut.before + cut.at + cut.after in ("+0+", "-0-"):
        return "saddle"
    return _KINDS.get(cut.before + cut.after, "none")


def _twin(cut: _Cut, state: Discussion) -> KeyPoint | None:
    """For a zero of f′ with no closed form: the point at −x, if f is even."""
    x, algebra = exact_value(cut.x), state.algebra
    if cut.x.exact is not None or cut.at != "0" or state.is_rational or state.smooth is None:
        return None
    image = -x.around
    around = Segment.closed(ExactReal.rational(image.lower), ExactReal.rational(image.upper))
    near = [p for p in state.key_points if exact_value(p.x).around.intersection(image)]
    if len(near) != 1 or image.upper >= 0 or not RealSet((around,)) <= state.smooth.as_set:
        return None
    if "0" in (cut.before, cut.after):
        return None
    is_even = algebra.identities.are_equal(moved(state.f, Negation(algebra.x), algebra), state.f)
    return near[0] if is_even else None  # −x is then a zero of f′, and so one of the cuts


@checks(Discussion, Bending)
def _bending(step: Bending, state: Discussion) -> None:
    state.begin(step, "curvature")
    cuts, waiting = _checked_cuts(step.chart, 2, state), list(step.points)
    is_crossed, inflections = [], []
    for cut in cuts:
        is_between_bends = cut.at != "?" and {cut.before, cut.after} <= {"+", "-"}
        slopes = _slopes_at(cut, state) if is_between_bends and cut.at == "*" else None
        is_crossed.append(is_between_bends and (slopes is None or _turns_along(slopes, cut.after)))
        has_tangent = slopes is None or slopes[0] == slopes[1]
        if is_between_bends and cut.before != cut.after and has_tangent:
            require(waiting and waiting[0].x == cut.x, "points")
            inflections.append(_checked_inflection(waiting.pop(0), cut.x, slopes, state))
    require(not waiting, "points")
    state.found["inflections"] = tuple(inflections)
    for key, sign in (("convex", "+"), ("concave", "-")):
        runs = _runs(cuts, step.chart.signs, sign, is_crossed)
        state.found[key] = state.spans(getattr(step, key), runs, key)
    state.done.add("curvature")


def _slopes_at(cut: _Cut, state: Discussion) -> Sides:
    found = [sides for x, sides in state.slopes if x == exact_value(cut.x)]
    require(found, "rule")
    return found[0]


def _turns_along(slopes: Sides, sign: str) -> bool:
    """Whether f′ goes on rising or falling across a rough point."""
    left, right = slopes
    if not (isinstance(left, ExactReal) and isinstance(right, ExactReal)):
        return False
    return left <= right if sign == "+" else left >= right


def _checked_inflection(
    point: WithTangent, x: Number, slopes: Sides | None, state: Discussion
) -> Inflection:
    y = state.value(point.y, state.function(), x, "y")
    given = None if slopes is None else slopes[0]
    if isinstance(given, str):
        require(point.slope is None and point.intercept is None and not point.saddle, "slope")
        return Inflection(x, y, False)
    require(point.slope is not None and point.intercept is not None, "slope")
    assert point.slope is not None and point.intercept is not None
    slope = state.value(point.slope, state.function(1) if given is None else given.term, x, "slope")
    if state.is_rational:
        # The tangent meets the y-axis at f − x·f′. The bottom of f divides that of f′.
        f, first = state.fractions[:2]
        top = f.top * first.bottom // f.bottom - X * first.top
        state.value(point.intercept, RationalFunction(top, first.bottom), x, "intercept")
        is_level = exact_value(x).sign_of_polynomial(first.top) == 0
    else:
        rise = Product((state.algebra.x, state.terms[1] if given is None else given.term))
        state.value(point.intercept, Sum((state.f, Negation(rise))), x, "intercept")
        is_level = exact_value(slope) == 0
    require(point.saddle == is_level, "saddle")
    return Inflection(x, y, is_level)
