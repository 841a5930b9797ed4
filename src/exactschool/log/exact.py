"""The exact set that the spans of a result stand for."""

from collections.abc import Iterable

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.log.values import Number, Span, exact_value


def exact_set(spans: Iterable[Span]) -> RealSet:
    """The union of the spans."""

    def end(number: Number | str) -> ExactReal | None:
        return exact_value(number) if isinstance(number, Number) else None

    return RealSet.of(Segment(end(s.from_), end(s.to), s.from_closed, s.to_closed) for s in spans)
