"""The values that a function takes: all of them, and some for a table."""

from dataclasses import dataclass, replace

from gmpy2 import mpq

from exactschool.arithmetic.rational import ONE, ZERO, ceil_log2
from exactschool.arithmetic.value_at import ValueAt
from exactschool.log.curve import Infinite, Infinity, Monotonicity, Range, Values
from exactschool.log.solve import Cut, Sample
from exactschool.log.values import Span, closed_form, rational_number, value_number
from exactschool.topics.curve.closed_forms import Height
from exactschool.topics.solve.study import Study

_MOST_STRIDES = 10  # between the first and the last feature in a table of values


@dataclass(frozen=True)
class _End:
    """An end of an interval of values; it is infinite if it has no height."""

    height: Height | None
    closed: bool = False


def value_range(
    study: Study,
    slopes: Monotonicity | None,
    infinity: Infinity,
    critical: list[Height],
    holes: list[Height],
) -> Range:
    """Where f is continuous and monotone, it takes every value between those at the ends."""

    def far(limit: Infinite | mpq) -> _End:
        if isinstance(limit, str):
            return _End(None)
        return _End(Height(ValueAt.rational(limit), rational_number(limit, study.digits)))

    if slopes is None:
        only = rational_number(study.f.top.leading, study.digits)
        return Range((), (Span(only, only, True, True),))
    heights = {"zero": iter(critical), "hole": iter(holes), "pole": iter(())}
    ends = [_End(next(heights[cut.kind], None), cut.kind == "zero") for cut in slopes.signs.cuts]
    ends = [far(infinity.left), *ends, far(infinity.right)]
    rising = [sign > 0 for sign in slopes.signs.between]
    images = [
        (ends[first], ends[last + 1]) if rising[first] else (ends[last + 1], ends[first])
        for first, last in slopes.signs.runs()
    ]
    return Range(
        tuple(_span(*image, study.digits) for image in images),
        tuple(_span(*part, study.digits) for part in _union(images)),
    )


def _union(images: list[tuple[_End, _End]]) -> list[tuple[_End, _End]]:
    def from_below(image: tuple[_End, _End]) -> tuple[ValueAt, bool] | tuple[()]:
        return (image[0].height.value, not image[0].closed) if image[0].height else ()

    def from_above(end: _End) -> tuple[bool, ValueAt | None, bool]:
        return end.height is None, end.height.value if end.height else None, end.closed

    parts: list[tuple[_End, _End]] = []
    for low, high in sorted(images, key=from_below):
        if parts and _reaches(parts[-1][1], low):
            parts[-1] = (parts[-1][0], max(parts[-1][1], high, key=from_above))
        else:
            parts.append((low, high))
    return parts


def _reaches(high: _End, low: _End) -> bool:
    """Whether no value is left out between an interval up to `high` and one from `low`."""
    if high.height is None or low.height is None:
        return True
    order = high.height.value.compare(low.height.value)
    return order > 0 or (order == 0 and (high.closed or low.closed))


def _span(low: _End, high: _End, digits: int) -> Span:
    start, end = low.height, high.height
    extra_bits = 32
    while start and end and start.number == end.number:  # or the span would read as a point
        start, end = (
            replace(h, number=value_number(h.value, digits, closed_form(h.number), extra_bits))
            for h in (start, end)
        )
        extra_bits *= 2
    return Span(
        start.number if start else "-inf", end.number if end else "inf", low.closed, high.closed
    )


def table_of_values(study: Study, cuts: list[Cut]) -> Values:
    """Evenly spaced round numbers, from before the first feature to past the last."""
    places = [(cut.x.lower + cut.x.upper) / 2 for cut in cuts] or [ZERO]
    low, high = min(places), max(places)
    stride = _round_above((high - low) / _MOST_STRIDES) if high - low > _MOST_STRIDES else ONE
    if 0 < high - low <= 2:
        stride = max(_round_above((high - low) / 4), mpq(1, 10))
    first, last = int(low // stride) - 1, 1 - int(-high // stride)
    more = max(0, 7 - (last - first)) // 2
    xs = [stride * k for k in range(first - more, last + more + 1)]
    return Values(tuple(Sample(x, study.f(x)) for x in xs if study.written.gaps(x)))


def _round_above(x: mpq) -> mpq:
    """The least of 1, 2 and 5 times a power of ten that is not below x."""
    power = mpq(10) ** (ceil_log2(x) * 30103 // 100000 - 1)
    while 5 * power < x:
        power *= 10
    return next(k * power for k in (1, 2, 5) if k * power >= x)
