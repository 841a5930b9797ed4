"""The values that a function takes: all of them, and some for a table."""

from collections.abc import Sequence
from dataclasses import replace

from gmpy2 import mpq

from exactschool.analysis.sets import RealSet, Segment
from exactschool.arithmetic.rational import ONE, ZERO, bits_for, ceil_log2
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
    # The finite values and limits, by their place; None stands for ±∞.
    heights = {id(exact_value(p.x)): p.y for p in (*monotonicity.points, *holes)}
    if isinstance(far.left, mpq):
        heights[id(None)] = rational_number(far.left, exam.digits)
    values = {place: exact_value(y) for place, y in heights.items()}
    taken = {id(exact_value(point.x)) for point in monotonicity.points}
    chart = chart_of(monotonicity.signs)
    runs = [(run, sign) for sign in (1, -1) for run in chart.runs(sign)]
    runs.sort(key=lambda pair: (pair[0].start is not None, pair[0].start))
    images = []
    for run, sign in runs:
        low, high = (id(run.start), id(run.end)) if sign > 0 else (id(run.end), id(run.start))
        images.append(Segment(values.get(low), values.get(high), low in taken, high in taken))
    union = RealSet.of(images).segments
    return Range(
        tuple(_apart(span, exam.digits) for span in spans_between(images, heights.values())),
        tuple(_apart(span, exam.digits) for span in spans_between(union, heights.values())),
    )


def _apart(span: Span, digits: int) -> Span:
    """The ends are narrowed until they differ, or the span would read as a point."""
    start, end, bits = span.from_, span.to, bits_for(digits)
    while isinstance(start, Number) and isinstance(end, Number) and start == end:
        bits = 2 * bits + 32
        start, end = narrowed(start, bits), narrowed(end, bits)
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
