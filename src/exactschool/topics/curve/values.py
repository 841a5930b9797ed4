"""The values that a function takes: all of them, and some for a table."""

from collections.abc import Sequence
from dataclasses import replace

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.arithmetic.rational import ONE, ZERO, ceil_log2
from exactschool.limits import check_time
from exactschool.log.curve import Infinity, Monotonicity, Range, Values
from exactschool.log.solve import Boundary, ValuePair, chart_of
from exactschool.log.values import (
    Number,
    Point,
    Span,
    exact_value,
    narrowed,
    rational_number,
    spans_between,
)
from exactschool.topics.solve.examination import Examination

_MOST_STRIDES = 10  # between the first and the last feature in a table of values


def value_range(
    exam: Examination, monotonicity: Monotonicity | None, far: Infinity, holes: Sequence[Point]
) -> Range:
    """Where f is continuous and monotone, it takes every value between those at the ends."""
    if monotonicity is None:
        only = rational_number(exam.f.top.leading, exam.digits)
        return Range((), (Span(only, only, True, True),))
    # By the identity of their place: the values at zeros of f′, and the limits at holes.
    heights = {id(exact_value(p.x)): p.y for p in (*monotonicity.points, *holes)}
    taken = {id(exact_value(point.x)) for point in monotonicity.points}
    far_out = rational_number(far.left, exam.digits) if isinstance(far.left, mpq) else None

    def limit_at(x: ExactReal | None) -> ExactReal | None:
        """None stands for ±∞, as a place and as a limit."""
        y = far_out if x is None else heights.get(id(x))
        return None if y is None else exact_value(y)

    chart = chart_of(monotonicity.signs)
    runs = [(run, sign) for sign in (1, -1) for run in chart.runs(sign)]
    runs.sort(key=lambda pair: (pair[0].start is not None, pair[0].start))
    images = []
    for run, sign in runs:
        low, high = (run.start, run.end) if sign > 0 else (run.end, run.start)
        images.append(Segment(limit_at(low), limit_at(high), id(low) in taken, id(high) in taken))
    numbers = [y for y in (*heights.values(), far_out) if y is not None]
    union = RealSet.of(images).segments
    return Range(
        tuple(_apart(span, exam.digits) for span in spans_between(images, numbers)),
        tuple(_apart(span, exam.digits) for span in spans_between(union, numbers)),
    )


def _apart(span: Span, digits: int) -> Span:
    """The ends are narrowed until they differ, or the span would read as a point."""
    start, end, places = span.from_, span.to, digits
    while isinstance(start, Number) and isinstance(end, Number) and start == end:
        check_time()
        places = 2 * places + 10
        start, end = narrowed(start, places), narrowed(end, places)
    return replace(span, from_=start, to=end)


def table_of_values(exam: Examination, cuts: list[Boundary]) -> Values:
    """Evenly spaced round numbers, from before the first feature to past the last."""
    places = [(cut.x.lower + cut.x.upper) / 2 for cut in cuts] or [ZERO]
    low, high = min(places), max(places)
    stride = _round_above((high - low) / _MOST_STRIDES) if high - low > _MOST_STRIDES else ONE
    if 0 < high - low <= 2:
        stride = max(_round_above((high - low) / 4), mpq(1, 10))
    first, last = int(low // stride) - 1, 1 - int(-high // stride)
    more = max(0, 7 - (last - first)) // 2
    xs = [stride * k for k in range(first - more, last + more + 1)]
    return Values(tuple(ValuePair(x, exam.f(x)) for x in xs if exam.written.gaps(x)))


def _round_above(x: mpq) -> mpq:
    """The least of 1, 2 and 5 times a power of ten that is not below x."""
    power = mpq(10) ** (ceil_log2(x) * 30103 // 100000 - 1)
    while 5 * power < x:
        power *= 10
    return next(k * power for k in (1, 2, 5) if k * power >= x)
