"""Marks an answer that is a set of real numbers."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.written_sets import crossed_intervals, exact_value, set_of
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.values import Match, as_written, defined, match
from exactschool.formula.build import rational_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Fence, Sign
from exactschool.formula.reading.sets import read_standard_set
from exactschool.formula.written_set import WrittenNumber, written_ends, written_intervals
from exactschool.present.page import Page


@dataclass(frozen=True)
class SoughtSet:
    """`why_not` explains a number that does not belong. `gaps` are those of the function.

    With `free_ends`, as for monotonicity, an interval may be open or closed.
    """

    right: RealSet
    why_not: Callable[[WrittenNumber], Note]
    missing: Note
    gaps: Sequence[ExactReal] = ()
    free_ends: bool = False


class _WrittenEnds:
    """The ends that the student wrote. A rounded one stands for the number that it rounds."""

    def __init__(self, ends: list[WrittenNumber], targets: list[ExactReal], marks: Marks) -> None:
        self._values: dict[WrittenNumber, ExactReal] = {}
        for end in map(defined, ends):
            limits.check_time()
            matches = [match(end, target) for target in targets]
            if best := max(matches, default=Match.NONE):
                marks.weigh(end, best)
            self._values[end] = targets[matches.index(best)] if best else exact_value(end)
        self._ascending = sorted(ends, key=self.value)

    def value(self, end: WrittenNumber) -> ExactReal:
        return self._values[end]

    def written(self, x: ExactReal) -> WrittenNumber | None:
        """None if the student did not write this number."""
        at = bisect_left(self._ascending, x, key=self.value)
        return next((end for end in self._ascending[at : at + 1] if self.value(end) == x), None)

    def box(self, given: RealSet, page: Page) -> Box:
        """The student's set, as maximal intervals and lists of points."""

        def end(x: ExactReal | None, infinite: str = "inf") -> Box:
            written = None if x is None else self.written(x)
            return page.box(infinite) if written is None else as_written(written, page)

        def interval(part: Segment) -> Box:
            if not part.ends:
                return page.box("ℝ")
            closed = (part.start_closed, part.end_closed)
            return page.interval(end(part.start, "-inf"), end(part.end), closed)

        pieces: list[Box] = []
        for are_points, parts in groupby(given.segments, lambda part: part.is_point):
            if are_points:
                pieces.append(Fence("{", page.listed(end(part.start) for part in parts), "}"))
            else:
                pieces += map(interval, parts)
        return boxes.joined(pieces or [page.box("∅")], Sign("∪"))


def mark_set(text: str, marks: Marks, sought: SoughtSet) -> None:
    """Notes each part that is too much, with a number in it, and each part that is missing."""
    tree, right = read_standard_set(text), sought.right
    ends = _WrittenEnds(written_ends(tree), [*right.ends, *sought.gaps], marks)
    given = set_of(tree, ends.value, colloquial=sought.free_ends)
    marks.read.append(partial(ends.box, given))
    for one in written_intervals(tree):
        if (one.start is None and one.start_closed) or (one.end is None and one.end_closed):
            marks.notes.append(Note("form", "closed_at_infinity"))
    for start, end in crossed_intervals(tree, ends.value):
        marks.notes.append(Note("form", "crossed", start=start, end=end))

    extra = given - right
    if sought.free_ends:
        extra -= RealSet.points((given & right).ends) - RealSet.points(sought.gaps)
    for part in extra.segments:
        if part.is_point:
            value = ends.written(part.ends[0])
        else:
            value = WrittenNumber(rational_term(part.inner_point()))
        marks.notes.append(Note("wrong", "too_much") if value is None else sought.why_not(value))
    for part in (right - given).segments:
        if part.is_point and sought.free_ends:
            continue
        # An end that the student wrote can be named. Any other place would give the answer away.
        value = ends.written(part.ends[0]) if part.is_point else None
        marks.notes.append(Note("end", "left_out", value=value) if value else sought.missing)
