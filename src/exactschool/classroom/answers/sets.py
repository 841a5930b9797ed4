"""Compares two sets of real numbers.

All their ends cut the line into cells: 0 is the stretch before the first end, 1 that end itself,
2 the stretch after it, and so on. Each set is then the set of its cells.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cmp_to_key, partial
from itertools import groupby

from gmpy2 import mpq

from exactschool import limits
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.values import Match, Target, as_written, defined, match, order
from exactschool.formula.build import rational_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Fence, Sign
from exactschool.formula.reading.sets import read_standard_set
from exactschool.formula.written_set import (
    WrittenInterval,
    WrittenNumber,
    WrittenSet,
    written_ends,
    written_intervals,
)
from exactschool.log.values import Number, Span
from exactschool.present.page import Page


@dataclass(frozen=True)
class SoughtSet:
    """`why_not` explains a number that does not belong. `gaps` are those of the function.

    With `free_ends`, as for monotonicity, an interval may be open or closed.
    """

    spans: Sequence[Span]
    why_not: Callable[[WrittenNumber], Note]
    missing: Note
    gaps: Sequence[Number] = ()
    free_ends: bool = False


class _Line:
    """The ends of both sets in order. A rounded end stands at the number that it stands for."""

    def __init__(self, tree: WrittenSet, sought: SoughtSet, marks: Marks) -> None:
        numbers = [end for span in sought.spans for end in (span.from_, span.to)]
        self._spots: dict[WrittenNumber | Number, Target] = {
            n: Target.of(n) for n in (*numbers, *sought.gaps) if isinstance(n, Number)
        }
        targets = list(self._spots.values())
        for given in map(defined, written_ends(tree)):
            limits.check_time()
            matches = [match(given, target) for target in targets]
            if best := max(matches, default=Match.NONE):
                marks.weigh(given, best)
            self._spots[given] = (
                targets[matches.index(best)] if best else Target.exactly(given.term)
            )
        self.ends: list[Target] = []
        self.cell: dict[WrittenNumber | Number, int] = {}
        by_size = cmp_to_key(order)
        for value in sorted(self._spots, key=lambda value: by_size(self._spots[value])):
            if not self.ends or order(self.ends[-1], self._spots[value]):
                self.ends.append(self._spots[value])
            self.cell[value] = 2 * len(self.ends) - 1
        self.written = {cell: v for v, cell in self.cell.items() if isinstance(v, WrittenNumber)}
        self.last = 2 * len(self.ends)

    def between(self, start: object, end: object, closed: tuple[bool, bool]) -> set[int]:
        first = (
            self.cell[start] + (not closed[0]) if isinstance(start, WrittenNumber | Number) else 0
        )
        last = (
            self.cell[end] - (not closed[1])
            if isinstance(end, WrittenNumber | Number)
            else self.last
        )
        return set(range(first, last + 1))

    def cells(self, tree: WrittenSet, colloquial: bool) -> set[int]:
        if isinstance(tree, WrittenInterval):
            return self.between(tree.start, tree.end, (tree.start_closed, tree.end_closed))
        parts = [self.cells(part, colloquial) for part in tree.parts]
        if tree.how == "difference":
            return parts[0].difference(*parts[1:])
        if tree.how != "union":
            common = set.intersection(*parts)
            if common or not colloquial or tree.how != "and":
                return common
        return set().union(*parts)

    def witness(self, cell: int) -> WrittenNumber | None:
        """A simple number in a stretch."""
        lower = self.ends[cell // 2 - 1].bounds.upper if cell else None
        upper = self.ends[cell // 2].bounds.lower if cell < self.last else None
        for scale in (1, 2, 4, 10, 100, 1000, 10**6, 10**12):
            least = None if lower is None else math.floor(lower * scale) + 1
            most = None if upper is None else math.ceil(upper * scale) - 1
            nearest = min(max(0, least or 0), most) if most is not None else max(0, least or 0)
            if least is None or nearest >= least:
                return WrittenNumber(rational_term(mpq(nearest, scale)))
        return None

    def box(self, cells: set[int], page: Page) -> Box:
        """The student's set, as maximal intervals and lists of points."""
        pieces: list[Box] = []
        runs = [[c for _, c in run] for _, run in groupby(enumerate(sorted(cells)), _offset)]
        for is_point, group in groupby(runs, lambda run: len(run) == 1 and run[0] % 2 == 1):
            if is_point:
                points = page.listed([as_written(self.written[run[0]], page) for run in group])
                pieces.append(Fence("{", points, "}"))
            else:
                pieces += [self._interval(run[0], run[-1], page) for run in group]
        return boxes.joined(pieces or [page.box("∅")], Sign("∪"))

    def _interval(self, first: int, last: int, page: Page) -> Box:
        if (first, last) == (0, self.last):
            return page.box("ℝ")
        start = as_written(self.written[first - 1 + first % 2], page) if first else "-inf"
        end = as_written(self.written[last + 1 - last % 2], page) if last < self.last else "inf"
        return page.interval(start, end, (first % 2 == 1, last % 2 == 1))


def _offset(numbered: tuple[int, int]) -> int:
    return numbered[1] - numbered[0]


def mark_set(text: str, marks: Marks, sought: SoughtSet) -> None:
    tree = read_standard_set(text)
    line = _Line(tree, sought, marks)
    given = line.cells(tree, colloquial=sought.free_ends)
    marks.read.append(partial(line.box, given))
    for stretch in written_intervals(tree):
        start, end = stretch.start, stretch.end
        if (start is None and stretch.start_closed) or (end is None and stretch.end_closed):
            marks.notes.append(Note("form", "closed_at_infinity"))
        if start and end and line.cell[start] > line.cell[end]:
            marks.notes.append(Note("form", "crossed", start=start, end=end))
    right = set[int]().union(
        *(line.between(s.from_, s.to, (s.from_closed, s.to_closed)) for s in sought.spans)
    )
    extra, lacking = given - right, right - given
    if sought.free_ends:
        gaps = {line.cell[gap] for gap in sought.gaps}
        extra -= {c for c in extra - gaps if c % 2 and {c - 1, c + 1} & given & right}
        lacking = {cell for cell in lacking if cell % 2 == 0}
    marks.notes += _extra_notes(extra, line, sought)
    for cell in sorted(lacking):
        # An end that the student wrote can be named. Any other place would give the answer away.
        is_end = cell in line.written and not {cell - 1, cell + 1} & lacking
        marks.notes.append(
            Note("end", "left_out", value=line.written[cell]) if is_end else sought.missing
        )


def _extra_notes(extra: set[int], line: _Line, sought: SoughtSet) -> list[Note]:
    """One for each run of cells that do not belong."""
    notes = []
    for _, numbered in groupby(enumerate(sorted(extra)), _offset):
        run = [cell for _, cell in numbered]
        stretch = next((cell for cell in run if cell % 2 == 0), None)
        value = line.written.get(run[0]) if stretch is None else line.witness(stretch)
        notes.append(Note("wrong", "too_much") if value is None else sought.why_not(value))
    return notes
