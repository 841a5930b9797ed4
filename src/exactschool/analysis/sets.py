"""Sets of real numbers: intervals with exact ends, which may repeat with a period.

Some numbers cut the line into *cells*: 0 is the stretch before the first cut, 1 is that cut
itself, 2 the stretch after it, and so on. A set whose ends are among the cuts is a choice of cells.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ZERO, bit_size
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.errors import UndecidedError
from exactschool.formula.build import scaled_term
from exactschool.formula.tree import Quotient, Term

_ORIGIN = ExactReal.rational(0)


class NoPeriodError(UndecidedError):
    """The set would have infinitely many parts, and no period."""

    def __init__(self) -> None:
        super().__init__("arithmetic.no_period")


@dataclass(frozen=True)
class Segment:
    """An interval. An end that is None is infinite, and a single point is a closed interval."""

    start: ExactReal | None
    end: ExactReal | None
    start_closed: bool = False
    end_closed: bool = False

    @staticmethod
    def closed(start: ExactReal, end: ExactReal) -> Segment:
        return Segment(start, end, True, True)

    @property
    def is_point(self) -> bool:
        return self.start_closed and self.end_closed and self.start == self.end

    @property
    def ends(self) -> list[ExactReal]:
        """The finite ones."""
        return [end for end in (self.start, self.end) if end is not None]

    @property
    def hull(self) -> Interval:
        """A rational interval that holds a bounded segment."""
        start, end = self.ends
        return start.around.hull(end.around)

    def __contains__(self, x: ExactReal) -> bool:
        from_start = 1 if self.start is None else x.compare(self.start)
        from_end = -1 if self.end is None else x.compare(self.end)
        if from_start == 0 and not self.start_closed:
            return False
        if from_end == 0 and not self.end_closed:
            return False
        return from_start >= 0 >= from_end

    def origin(self, side: int) -> ExactReal:
        """The end from which a bounded segment lies on this side: its start for 1."""
        start, end = self.ends
        return start if side > 0 else end

    def sides_at(self, x: ExactReal) -> list[int]:
        """The sides of a point of a bounded segment, 1 and −1, on which the segment goes on."""
        return [side for side in (1, -1) if self.origin(-side) != x]

    def plus(self, offset: Term) -> Segment:
        """The segment moved by a constant term."""
        start = self.start and self.start.plus(offset)
        end = start if self.end is self.start else self.end and self.end.plus(offset)
        return replace(self, start=start, end=end)

    def inner_point(self) -> mpq:
        """A rational strictly between the ends, as simple as can be. The ends must differ."""
        if self.start is None and self.end is None:
            return ZERO
        if self.start is None:
            return min(ZERO, mpq(math.ceil(self.ends[0].around.lower) - 1))
        if self.end is None:
            return max(ZERO, mpq(math.floor(self.start.around.upper) + 1))
        below, above, bits = self.start.around, self.end.around, 64
        while below.upper >= above.lower:
            limits.check_time()
            bits *= 2
            below, above = self.start.enclosure(bits), self.end.enclosure(bits)
        margin = min(above.lower - below.upper, mpq(1)) / 16
        inner = Interval(below.upper + margin, above.lower - margin)
        side = -1 if inner.upper < 0 else 1  # of several integers, take the one nearest to 0
        simplest = simplest_fraction(inner * side, bit_size(inner.midpoint))
        return inner.midpoint if simplest is None else simplest * side


@dataclass(frozen=True)
class RealSet:
    """Its maximal intervals, ascending, so that equal sets compare equal.

    With a `period`, which is the least one and has a closed form, they are its part in
    [0, period). An operation whose result cannot be written so raises `NoPeriodError`.
    """

    segments: tuple[Segment, ...] = ()
    period: ExactReal | None = None

    @staticmethod
    def of(segments: Iterable[Segment]) -> RealSet:
        """The union of any intervals. One whose ends are crossed is empty."""
        segments = list(segments)
        cuts = ascending(end for segment in segments for end in segment.ends)
        return RealSet.of_cells(cuts, _cells(segments, cuts))

    @staticmethod
    def points(numbers: Iterable[ExactReal]) -> RealSet:
        return RealSet(tuple(Segment.closed(x, x) for x in ascending(numbers)))

    @staticmethod
    def of_cells(cuts: Sequence[ExactReal], taken: Sequence[bool]) -> RealSet:
        """`taken` says for each cell of these cuts whether it belongs to the set."""
        ends = [None, *cuts, None]
        segments = []
        first = 0
        for cell, is_taken in enumerate(taken):
            if not is_taken:
                first = cell + 1
            elif cell + 1 == len(taken) or not taken[cell + 1]:
                start, end = ends[(first + 1) // 2], ends[cell // 2 + 1]
                segments.append(Segment(start, end, first % 2 == 1, cell % 2 == 1))
        return RealSet(tuple(segments))

    @staticmethod
    def repeating(pattern: RealSet, period: ExactReal) -> RealSet:
        """All x + k·period with x in a bounded pattern, and k whole."""
        window = _window(period)
        copies = _copies(pattern.segments, period, window.segments[0])
        return _with_least_period(RealSet.of(copies) & window, period)

    def __bool__(self) -> bool:
        return bool(self.segments)

    @property
    def is_bounded(self) -> bool:
        return self.period is None and all(len(part.ends) == 2 for part in self.segments)

    @property
    def is_discrete(self) -> bool:
        """Whether it has only single points."""
        return all(segment.is_point for segment in self.segments)

    @property
    def ends(self) -> list[ExactReal]:
        """The finite ends of the segments, ascending and each once."""
        return ascending(end for segment in self.segments for end in segment.ends)

    def __contains__(self, x: ExactReal) -> bool:
        if self.period is not None:
            return bool(self & RealSet.points([x]))
        return any(x in segment for segment in self.segments)

    def cells(self, cuts: Sequence[ExactReal]) -> list[bool]:
        """For each cell, whether it belongs to the segments. Their ends must be among the cuts."""
        return _cells(self.segments, cuts)

    def complement(self) -> RealSet:
        cuts = self.ends
        outside = RealSet.of_cells(cuts, [not is_taken for is_taken in self.cells(cuts)])
        if self.period is None:
            return outside
        return RealSet((outside & _window(self.period)).segments, self.period)

    def __and__(self, other: RealSet) -> RealSet:
        if self is REALS or other is REALS:
            return other if self is REALS else self
        if self.period is not None and other.period is not None:
            period = common_period(self.period, other.period)
            window = _window(period)
            return _with_least_period((self & window) & (other & window), period)
        if self.period is not None:
            return self._within(other, self.period)
        if other.period is not None:
            return other._within(self, other.period)
        cuts = ascending([*self.ends, *other.ends])
        pairs = zip(self.cells(cuts), other.cells(cuts), strict=True)
        return RealSet.of_cells(cuts, [mine and theirs for mine, theirs in pairs])

    def __or__(self, other: RealSet) -> RealSet:
        if self.period is None and other.period is None:
            return RealSet.of([*self.segments, *other.segments])
        return (self.complement() & other.complement()).complement()

    def __sub__(self, other: RealSet) -> RealSet:
        return self & other.complement()

    def __le__(self, other: RealSet) -> bool:
        """Whether this is a subset of the other."""
        if (self.period is None) != (other.period is None):
            # Far out, the one set repeats and the other is all or nothing.
            far_out = self if self.period is None else other.complement()
            if not far_out.is_bounded:
                return False
        return not self - other

    def mirrored(self, center: mpq = ZERO) -> RealSet:
        """The image of the set in a mirror that stands at the center."""
        images = [
            Segment(
                part.end and part.end.mirrored(center),
                part.start and part.start.mirrored(center),
                part.end_closed,
                part.start_closed,
            )
            for part in reversed(self.segments)
        ]
        pattern = RealSet(tuple(images))
        return pattern if self.period is None else RealSet.repeating(pattern, self.period)

    def one_period(self) -> tuple[Segment, ...]:
        """The segments, with an interval that [0, period) cuts in two joined around 0."""
        if self.period is None:
            return self.segments
        first, last = self.segments[0], self.segments[-1]
        if not (first.start_closed and first.start == 0 and last.end == self.period):
            return self.segments
        back = last.plus(_times(-1, self.period))
        joined = Segment(back.start, first.end, back.start_closed, first.end_closed)
        return (joined, *self.segments[1:-1])

    def _within(self, plain: RealSet, period: ExactReal) -> RealSet:
        """The intersection of this repeating set with one that has no period."""
        if plain.is_bounded:
            copies = [c for part in plain.segments for c in _copies(self.segments, period, part)]
            return RealSet.of(copies) & plain
        if self <= plain:
            return self
        raise NoPeriodError


EMPTY = RealSet()
REALS = RealSet((Segment(None, None),))


def common_period(first: ExactReal, second: ExactReal) -> ExactReal:
    """The least common multiple. Raises `NoPeriodError` if there is none."""
    from exactschool.analysis.simplify import simplified

    ratio = rational_value(simplified(Quotient(_form(first), _form(second))))
    if ratio is None:
        raise NoPeriodError
    limits.require_within(int(ratio.denominator), limits.SET_PARTS, "limits.set_parts")
    return first if ratio.denominator == 1 else _multiple(mpq(ratio.denominator), first)


def _cells(segments: Iterable[Segment], cuts: Sequence[ExactReal]) -> list[bool]:
    taken = [False] * (2 * len(cuts) + 1)
    for segment in segments:
        limits.check_time()
        first, last = 0, len(taken) - 1
        if segment.start is not None:
            first = 2 * bisect_left(cuts, segment.start) + (1 if segment.start_closed else 2)
        if segment.end is not None:
            last = 2 * bisect_left(cuts, segment.end) + (1 if segment.end_closed else 0)
        for cell in range(first, last + 1):
            taken[cell] = True
    return taken


def _window(period: ExactReal) -> RealSet:
    return RealSet((Segment(_ORIGIN, period, start_closed=True),))


def _copies(pattern: Iterable[Segment], period: ExactReal, target: Segment) -> list[Segment]:
    """Those copies of the pattern, whole periods apart, that may meet a bounded target."""
    copies: list[Segment] = []
    for segment in pattern:
        distance = target.hull - segment.hull
        bits = 64 + bit_size(distance.magnitude) + bit_size(period.around.upper)
        turns = distance / period.enclosure(bits)
        first, last = math.ceil(turns.lower), math.floor(turns.upper)
        limits.require_within(len(copies) + int(last - first), limits.SET_PARTS, "limits.set_parts")
        for k in range(first, last + 1):
            limits.check_time()
            copies.append(segment.plus(_times(k, period)) if k else segment)
    return copies


def _with_least_period(part: RealSet, period: ExactReal) -> RealSet:
    """The set that has this part in [0, period), and repeats."""
    if not part:
        return EMPTY
    if part == _window(period):
        return REALS
    whole = RealSet(part.segments, period)
    segments = whole.one_period()
    # A shorter period divides this one, and moves each segment so many places on.
    for places in range(1, len(segments)):
        if len(segments) % places == 0 and _repeats(segments, places, period):
            shorter = _multiple(mpq(places, len(segments)), period)
            return RealSet((part & _window(shorter)).segments, shorter)
    return whole


def _repeats(segments: Sequence[Segment], places: int, period: ExactReal) -> bool:
    share = mpq(places, len(segments))
    pairs = list(zip(segments, segments[places:], strict=False))
    for segment, later in pairs:
        if (segment.hull + period.around * share).intersection(later.hull) is None:
            return False  # much quicker than the exact test
    return all(segment.plus(_times(share, period)) == later for segment, later in pairs)


def _form(period: ExactReal) -> Term:
    assert period.form is not None
    return period.form


def _times(factor: int | mpq, period: ExactReal) -> Term:
    return scaled_term(factor, _form(period))


def _multiple(factor: mpq, period: ExactReal) -> ExactReal:
    return _ORIGIN.plus(_times(factor, period))
