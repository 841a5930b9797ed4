"""Checks the range and the table of values."""

from bisect import bisect_left
from itertools import groupby, pairwise

from exactschool.arithmetic.value_at import ValueAt
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.heights import check_enclosure
from exactschool.checker.curve.state import Discussion
from exactschool.log.curve import Gaps, Monotonicity, Range, Values
from exactschool.log.solve import Signs
from exactschool.log.step import of_kind
from exactschool.log.values import Number, Span, rational_number


class _Axis:
    """The y-axis, cut at all values that matter. The cuts are the odd cells, counted from 0."""

    def __init__(self, heights: list[tuple[ValueAt, Number]], digits: int) -> None:
        self._digits = digits
        ascending = sorted(heights, key=lambda height: height[0])
        groups = [list(group) for _, group in groupby(ascending, lambda height: height[0])]
        self._levels = [group[0][0] for group in groups]
        self._forms = [{number.exact for _, number in group} for group in groups]
        self.top = 2 * len(groups)

    def cell(self, value: ValueAt) -> int:
        return 2 * bisect_left(self._levels, value) + 1

    def check(self, span: Span, first: int, last: int, key: str) -> None:
        """The span is made of exactly these cells."""
        require((span.from_closed, span.to_closed) == (first % 2 == 1, last % 2 == 1), key)
        require((span.from_ == span.to) == (first == last and span.to_closed), key)
        for end, level in ((span.from_, (first - 1) // 2), (span.to, last // 2)):
            require(isinstance(end, Number) == (0 <= level < len(self._levels)), key)
            if isinstance(end, Number):
                require(end.exact in self._forms[level], "exact")
                check_enclosure(end, self._levels[level], self._digits)


@checks(Discussion, Range)
def _range(step: Range, state: Discussion) -> None:
    state.begin(step)
    points = [point for done in of_kind(state.done, Gaps) for point in done.holes]
    points += [point for done in of_kind(state.done, Monotonicity) for point in done.points]
    heights = list(zip(state.at_holes + state.at_critical, [p.y for p in points], strict=True))
    if state.far_out is not None:
        heights.append((state.far_out, rational_number(state.far_out.enclosure(0).lower, 0)))
    axis = _Axis(heights, state.digits)
    images = _images(state.slope_signs, axis, state) if state.slope_signs else []
    taken = {cell for first, last in images for cell in range(first, last + 1)} or {1}
    starts = [cell for cell in sorted(taken) if cell - 1 not in taken]
    ends = [cell for cell in sorted(taken) if cell + 1 not in taken]
    parts = list(zip(starts, ends, strict=True))
    for key, spans, cells in (("images", step.images, images), ("union", step.union, parts)):
        require(len(spans) == len(cells), key)
        for span, (first, last) in zip(spans, cells, strict=True):
            axis.check(span, first, last, key)


def _images(signs: Signs, axis: _Axis, state: Discussion) -> list[tuple[int, int]]:
    """The first and last cell that f runs through on each interval of monotonicity."""
    values = {"zero": iter(state.at_critical), "hole": iter(state.at_holes), "pole": iter(())}
    stations = [(next(values[cut.kind], None), cut.kind != "zero") for cut in signs.cuts]
    stations = [(state.far_out, True), *stations, (state.far_out, True)]
    images, directions = [], signs.between
    for first, last in signs.runs():
        (low, low_open), (high, high_open) = [stations[first], stations[last + 1]][
            :: directions[first]
        ]
        start = 0 if low is None else axis.cell(low) + low_open
        images.append((start, axis.top if high is None else axis.cell(high) - high_open))
    return images


@checks(Discussion, Values)
def _values(step: Values, state: Discussion) -> None:
    state.begin(step)
    require(all(a.x < b.x for a, b in pairwise(step.samples)), "samples")
    for sample in step.samples:
        require(state.written.gaps(sample.x) and sample.y == state.f(sample.x), "samples")
