"""Marks an answer that is a set of real numbers."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.written_sets import Valuation, crossed_intervals, exact_value, set_of
from exactschool.classroom.answers.general import Unrolled
from exactschool.classroom.answers.lists import perhaps_rounded
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.values import (
    Match,
    as_written,
    defined,
    degrees_in,
    has_degrees,
    match,
)
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.build import rational_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Fence, Sign
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.sets import read_sets
from exactschool.formula.reading.answers.tree import all_entries
from exactschool.formula.tree import Term, variables
from exactschool.formula.written_set import (
    Combination,
    WrittenNumber,
    WrittenSet,
    written_ends,
    written_intervals,
)
from exactschool.log.saved_sets import in_degrees
from exactschool.present.page import Page
from exactschool.present.wording.working.notation import for_whole
from exactschool.present.wording.written_set import written_set

_MOST_REPEATED = 2  # parts that are named, where a mistake repeats with a period


@dataclass(frozen=True)
class SoughtSet:
    """`why_not` explains a number that does not belong. `gaps` are those of the function.

    With `free_ends`, as for monotonicity, an interval may be open or closed. `as_one_set` then
    tells what is wrong with a union of right intervals. Beyond `within`, nothing is judged.
    """

    right: RealSet
    why_not: Callable[[WrittenNumber], Note]
    missing: Note
    gaps: Sequence[ExactReal] = ()
    free_ends: bool = False
    as_one_set: Callable[[RealSet], Note | None] | None = None
    within: RealSet | None = None


class _WrittenEnds:
    """The ends that the student wrote. A rounded one stands for the number that it rounds."""

    def __init__(self, targets: list[ExactReal], decimals: dict[mpq, int], marks: Marks) -> None:
        self._targets, self._decimals, self._marks = targets, decimals, marks
        self._values: dict[WrittenNumber, ExactReal] = {}
        self._ascending: list[WrittenNumber] = []
        self.also_exact: list[ExactReal] = []  # the 1/3 of "1/3 or 0.33"

    def weigh(
        self, ends: list[WrittenNumber], copies: dict[WrittenNumber, tuple[WrittenNumber, Term]]
    ) -> None:
        """Finds what each stands for. Of a general solution, only the first end is judged."""
        firsts = [copies[end][0] if end in copies else end for end in ends]
        meant = {first: self._meant(defined(first)) for first in dict.fromkeys(firsts)}
        for end, first in zip(ends, firsts, strict=True):
            limits.check_time()
            self._values[end] = meant[first].plus(copies[end][1]) if end in copies else meant[first]
        self._ascending = sorted(ends, key=self.value)

    def _meant(self, end: WrittenNumber) -> ExactReal:
        limits.check_time()
        given, targets = end, self._targets
        if has_degrees(end.term) and end.unit is None:
            count = perhaps_rounded(degrees_in(end.term), self._decimals)
            if count.places and targets:
                given, targets = count, in_degrees(targets) or []
                if not targets:
                    raise UndecidedError("check.too_close")
        matches = [match(given, target) for target in targets]
        best = max(matches, default=Match.NONE)
        if not best:
            return exact_value(end)
        meant = self._targets[matches.index(best)]
        if best is not Match.INEXACT or meant not in self.also_exact:
            self._marks.weigh(given, best)
        return meant

    def is_rounded(self, end: WrittenNumber) -> bool:
        """Whether it stands for another number than its own value."""
        return self.value(end) != exact_value(end)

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


def mark_set(answer: TypedAnswer, marks: Marks, sought: SoughtSet) -> None:
    """Notes each part that is too much, with a number in it, and each part that is missing."""
    for tree in read_sets(answer):
        _mark_tree(tree, answer.decimals, marks, sought)
    labels = [label for entry in all_entries(answer.entries) for label in entry.labels]
    if answer.part != "range":
        if any(label.argument is not None and label.letter.islower() for label in labels):
            raise InputError("check.not_a_set", text=answer.shown)
        if any(label.letter == "y" != answer.variable for label in labels):
            marks.notes.append(Note("wrong", "heights"))


def meant_set(answer: TypedAnswer, marks: Marks, targets: list[ExactReal]) -> RealSet:
    """The set as it is written, in which a rounded end stands for the target that it rounds."""
    tree, *others = read_sets(answer)
    if others or any(one.is_general for one in written_intervals(tree)):
        raise InputError("check.not_a_set", text=answer.shown)
    ends = _WrittenEnds(targets, answer.decimals, marks)
    ends.weigh(written_ends(tree), {})
    given = set_of(tree, ends.value)
    marks.read.append(partial(ends.box, given))
    _note_form(tree, ends, marks)
    return given


def _mark_tree(tree: WrittenSet, decimals: dict[mpq, int], marks: Marks, sought: SoughtSet) -> None:
    right, unrolled = sought.right, None
    if right.period is not None or any(one.is_general for one in written_intervals(tree)):
        marks.read.append(partial(_general_box, tree))
        unrolled = Unrolled(tree, right, decimals)
        tree, right = unrolled.tree, right & unrolled.window
    # Where the window cuts an interval, the solution set has no end.
    edges = [] if unrolled is None else unrolled.window.ends
    targets = [end for end in (*right.ends, *sought.gaps) if end not in edges]
    ends = _WrittenEnds(targets, decimals, marks)
    if right.is_discrete and unrolled is None:
        ends.also_exact = [
            exact_value(defined(end)) for end in written_ends(tree) if not end.places
        ]
    ends.weigh(written_ends(tree), {} if unrolled is None else unrolled.copies)
    given = set_of(tree, ends.value, colloquial=sought.free_ends)
    members = _members(tree, ends.value) if sought.free_ends else [given]
    if unrolled is None:
        marks.read += [partial(ends.box, member) for member in members]
    else:
        given &= unrolled.window
    if sought.within is not None:
        given &= sought.within
    _note_form(tree, ends, marks)
    most = None if unrolled is None else _MOST_REPEATED
    _note_differences(given, replace(sought, right=right), ends, marks, most)
    if sought.as_one_set is not None and not marks.mistakes:
        marks.notes += filter(None, map(sought.as_one_set, members))
    if unrolled is not None and not unrolled.is_conclusive and not marks.mistakes:
        raise UndecidedError("check.too_close")


def _members(tree: WrittenSet, value: Valuation) -> list[RealSet]:
    """The sets that are listed. What is joined by ∪ is one of them."""
    whole = set_of(tree, value, colloquial=True)
    if isinstance(tree, Combination) and tree.how == "list":
        return [member for part in tree.parts for member in _members(part, value)]
    if whole and isinstance(tree, Combination) and tree.how in ("and", "comma", "intersection"):
        return [RealSet((segment,)) for segment in whole.segments]
    return [whole]


def _general_box(tree: WrittenSet, page: Page) -> Box:
    box = written_set(tree, page)
    letters = {name for end in written_ends(tree) for name in variables(end.term)}
    for letter in sorted(letters):
        box = for_whole(box, letter, page)
    return box


def _note_form(tree: WrittenSet, ends: _WrittenEnds, marks: Marks) -> None:
    for one in written_intervals(tree):
        if (one.start is None and one.start_closed) or (one.end is None and one.end_closed):
            marks.notes.append(Note("form", "closed_at_infinity"))
    for start, end in crossed_intervals(tree, ends.value):
        marks.notes.append(Note("form", "crossed", start=start, end=end))


def _note_differences(
    given: RealSet, sought: SoughtSet, ends: _WrittenEnds, marks: Marks, most: int | None
) -> None:
    right = sought.right
    extra = given - right
    if sought.free_ends:
        extra -= RealSet.points((given & right).ends) - RealSet.points(sought.gaps)
    for part in _nearest(extra, most):
        if part.is_point:
            value = ends.written(part.ends[0])
        else:
            value = WrittenNumber(rational_term(part.inner_point()))
        if value is None:
            marks.notes.append(Note("wrong", "too_much"))
        elif part.is_point and ends.is_rounded(value):  # the decimal itself may well belong
            marks.notes.append(Note("wrong", "included", value=value))
        else:
            marks.notes.append(sought.why_not(value))
    for part in _nearest(right - given, most):
        if part.is_point and sought.free_ends:
            continue
        # An end that the student wrote can be named. Any other place would give the answer away.
        value = ends.written(part.ends[0]) if part.is_point else None
        marks.notes.append(Note("end", "left_out", value=value) if value else sought.missing)


def _nearest(found: RealSet, most: int | None) -> Sequence[Segment]:
    """All its parts; or of a bounded set so many, the first from 0 upwards."""
    if most is None:
        return found.segments
    return sorted(found.segments, key=lambda part: (part.hull.upper < 0, part.hull.magnitude))[
        :most
    ]
