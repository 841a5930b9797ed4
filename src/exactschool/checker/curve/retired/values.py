"""Checks the range and the table of values."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.heights import checked_bounds
from exactschool.checker.curve.retired.state import FirstDiscussion
from exactschool.log.curve.retired import Range, Values
from exactschool.log.solve.retired import Signs
from exactschool.log.values import Number, Span, exact_value, rational_number


@checks(FirstDiscussion, Range)
def _range(step: Range, state: FirstDiscussion) -> None:
    state.begin(step)
    heights = [point.y for point in (*state.holes, *state.extrema)]
    far_out = None
    if state.far_out is not None:
        heights.append(rational_number(state.far_out, state.digits))
        far_out = exact_value(heights[-1])
    if state.first_signs is None:
        assert far_out is not None  # the function is constant
        images, union = [], RealSet.points([far_out])
    else:
        images = _images(state.first_signs, far_out, state)
        union = RealSet.of(images)
    _checked_spans(step.images, images, heights, state.digits, "images")
    state.range = _checked_spans(step.union, union.segments, heights, state.digits, "union")


def _images(signs: Signs, far_out: ExactReal | None, state: FirstDiscussion) -> list[Segment]:
    """The values that f runs through from each gap or extremum to the next."""
    extrema, holes = iter(state.extrema), iter(state.holes)
    # Where f turns or breaks off: its finite limit, whether it takes it, and whether it rose to it.
    stations: list[tuple[ExactReal | None, bool, bool]] = [(far_out, False, False)]
    for cut, (before, after) in zip(signs.cuts, pairwise(signs.tests), strict=True):
        if cut.kind == "pole":
            stations.append((None, False, before.y > 0))
        elif cut.kind == "hole":
            stations.append((exact_value(next(holes).y), False, before.y > 0))
        elif before.y * after.y < 0:
            stations.append((exact_value(next(extrema).y), True, before.y > 0))
    stations.append((far_out, False, signs.tests[-1].y > 0))
    images = []
    for (start, takes_start, _), (end, takes_end, rises) in pairwise(stations):
        if rises:
            images.append(Segment(start, end, takes_start, takes_end))
        else:
            images.append(Segment(end, start, takes_end, takes_start))
    return images


def _checked_spans(
    spans: Sequence[Span], segments: Sequence[Segment], heights: list[Number], digits: int, key: str
) -> tuple[Span, ...]:
    """The spans are these segments, whose ends are among the heights."""

    def checked(end: Number | str, value: ExactReal | None) -> Any:
        require(isinstance(end, Number) == (value is not None), key)
        if isinstance(end, str) or value is None:
            return end
        same_form = (exact_value(height) for height in heights if height.exact == end.exact)
        require(end.exact is None or value in same_form, "exact")
        return checked_bounds(end, value, digits)

    require(len(spans) == len(segments), key)
    proved = []
    for span, part in zip(spans, segments, strict=True):
        require((span.from_closed, span.to_closed) == (part.start_closed, part.end_closed), key)
        require((span.from_ == span.to) == part.is_point, key)
        start, end = checked(span.from_, part.start), checked(span.to, part.end)
        proved.append(Span(start, end, part.start_closed, part.end_closed))
    return tuple(proved)


@checks(FirstDiscussion, Values)
def _values(step: Values, state: FirstDiscussion) -> None:
    state.begin(step)
    require(all(a.x < b.x for a, b in pairwise(step.samples)), "samples")
    for sample in step.samples:
        require(state.at_gaps(sample.x) and sample.y == state.f(sample.x), "samples")
