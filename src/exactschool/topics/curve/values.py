"""The values that a function takes: all of them, and some for a table."""

from contextlib import suppress
from dataclasses import replace

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import value_at
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.values.folding import folded, pi_multiple
from exactschool.arithmetic.rational import ONE, ZERO, ceil_log2, nearest_scaled
from exactschool.errors import LimitError
from exactschool.formula.build import rational_term, scaled_term
from exactschool.formula.tree import Constant, Term
from exactschool.log.curve.steps import (
    DomainEdge,
    Extent,
    Extremum,
    FarOut,
    LimitValue,
    PolynomialPart,
    TableValue,
    ValueTable,
    Variation,
)
from exactschool.log.values import Number, exact_value, number_of
from exactschool.topics.curve.study import CurveStudy, NotFoundError

_MOST_STRIDES = 8  # between the first and the last feature in a table of values
_LEAST_PLACES, _MOST_PLACES = 2, 10
_MOST_BRANCHES = 4
_LARGEST_VALUE = 10**12
_PI = Constant("pi")


def find_range(study: CurveStudy) -> None:
    """Where f is continuous and monotone, it takes every value between those at the ends."""
    study.need("monotonicity", "edges")
    (variation,) = study.recorded(Variation)
    heights = [exact_value(point.y) for point in variation.points]
    images = [Segment.closed(y, y) for y in heights]
    level: list[tuple[Segment, ExactReal]] = []
    cuts = [None, *variation.chart.cuts, None]
    for i, sign in enumerate(variation.chart.signs[::2]):
        start, end = cuts[i], cuts[i + 1]
        if sign == "0":
            piece = Segment(
                exact_value(start) if start else None, exact_value(end) if end else None
            )
            y = study.value(ExactReal.rational(piece.inner_point()))
            level.append((piece, y))
            images.append(Segment.closed(y, y))
        elif sign != "?":
            first, last = _value_beside(study, start, 1), _value_beside(study, end, -1)
            images.append(Segment(first, last) if sign == "+" else Segment(last, first))
    taken = RealSet.of(images).segments
    least = taken[0].start if taken[0].start_closed else None
    greatest = taken[-1].end if taken[-1].end_closed else None
    extrema = []
    for point, y in zip(variation.points, heights, strict=True):
        if greatest is not None and point.kind != "minimum" and y == greatest:
            extrema.append(Extremum(point.x, point.y, "maximum"))
        if least is not None and point.kind != "maximum" and y == least:
            extrema.append(Extremum(point.x, point.y, "minimum"))
    at_least, at_greatest = (
        study.spans(piece for piece, y in level if y == bound) for bound in (least, greatest)
    )
    study.add(Extent(study.spans(taken), tuple(extrema), at_least, at_greatest))


def _value_beside(study: CurveStudy, cut: Number | None, side: int) -> ExactReal | None:
    """What f comes to at an end of a piece that lies on this side of it. None is infinite."""
    limit = _far_limit(study, side) if cut is None else _near_limit(study, exact_value(cut), side)
    if limit is None or limit == "none":
        raise NotFoundError
    return exact_value(limit) if isinstance(limit, Number) else None


def _near_limit(study: CurveStudy, x: ExactReal, side: int) -> LimitValue | None:
    if x == study.period:
        x = ExactReal.rational(0)
    for point in study.recorded(Variation)[0].points:
        if exact_value(point.x) == x:
            return point.y
    for edge in study.recorded(DomainEdge):
        if exact_value(edge.x) == x:
            return edge.right if side > 0 else edge.left
    return None


def _far_limit(study: CurveStudy, side: int) -> LimitValue | None:
    for rational in study.recorded(PolynomialPart):
        return rational.left if side > 0 else rational.right
    for step in study.recorded(FarOut):
        if (step.role, step.at) == ("function", "-inf" if side > 0 else "inf"):
            return step.value
    return None


def table_of_values(study: CurveStudy) -> None:
    """Records f at evenly spaced round numbers, from before the first feature to past the last."""
    pairs: list[tuple[Term, ExactReal]] = []
    for x in _arguments(study):
        with suppress(LimitError):  # a value that is too large to hold
            if ExactReal.of(x) in study.domain:
                y = ExactReal.of(value_at(study.f, x))
                if y.around.magnitude < _LARGEST_VALUE or study.is_rational:
                    pairs.append((x, y))
    # Enough places to show two digits of the largest value.
    size, places = max((y.around.magnitude for _, y in pairs), default=ZERO), _LEAST_PLACES
    while size * 10**_MOST_PLACES > 1 and size * 10**places < 10 and places < _MOST_PLACES:
        places += 1
    samples = [TableValue(x, replace(number_of(y, places), exact=None)) for x, y in pairs]
    study.add(ValueTable(tuple(samples), places))


def _arguments(study: CurveStudy) -> list[Term]:
    forms = [x.form for x in study.features if x.form is not None]
    in_pi = study.has_angles and any(pi_multiple(folded(form)) for form in forms)
    unit = ExactReal.of(_PI).around.midpoint if in_pi else ONE
    places = [_tidied(x.around.midpoint / unit) for x in study.features] or [ZERO]
    low, high = min(places), max(places)
    if study.period is not None or study.domain.is_bounded:
        stride = _stride(high - low, in_pi)
        first, last = int(low // stride), -int(-high // stride)
    else:
        stride = ONE if 2 < high - low <= _MOST_STRIDES or low == high else _wide(high - low, in_pi)
        first, last = int(low // stride) - 1, 1 - int(-high // stride)
        more = max(0, 7 - (last - first)) // 2
        if study.domain.period is None and study.domain.segments[0].start is not None:
            last += 2 * more
        elif study.domain.period is None and study.domain.segments[-1].end is not None:
            first -= 2 * more
        else:
            first, last = first - more, last + more
    multiples = [stride * k for k in range(first, last + 1)]
    if study.domain.period is None and not in_pi and len(study.domain.segments) <= _MOST_BRANCHES:
        for part in study.domain.segments:  # a short branch gets a value too
            if not part.is_point and not any(ExactReal.rational(x) in part for x in multiples):
                multiples = sorted([*multiples, part.inner_point()])
    return [scaled_term(k, _PI) if in_pi else rational_term(k) for k in multiples]


def _tidied(x: mpq) -> mpq:
    """Without the noise of an enclosure."""
    return mpq(nearest_scaled(24 * x, 9), 24 * 10**9)


def _wide(width: mpq, in_pi: bool) -> mpq:
    """The stride where the table goes on beyond the features."""
    return max(_stride(width if width > 2 else 2 * width, in_pi), mpq(1, 10))


def _stride(width: mpq, in_pi: bool) -> mpq:
    least = width / _MOST_STRIDES
    if in_pi and least <= 1:
        return next(mpq(1, n) for n in (24, 12, 8, 6, 4, 2, 1) if mpq(1, n) >= least)
    return _round_above(least) if least else ONE


def _round_above(x: mpq) -> mpq:
    """The least of 1, 2 and 5 times a power of ten that is not below x."""
    power = mpq(10) ** (ceil_log2(x) * 30103 // 100000 - 1)
    while 5 * power < x:
        power *= 10
    return next(k * power for k in (1, 2, 5) if k * power >= x)
