"""Gathers formulas that stand one below the other, so that their relation signs line up."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from exactschool.errors import display_width
from exactschool.formula.printing.boxes import Box, Level, Row, Sign
from exactschool.formula.printing.breaking import width
from exactschool.present.blocks import Block, Formula, Text

_RELATIONS = ("=", "≈", "≠", "<", "≤", ">", "≥")
_MOST_LINES = 16  # since not every format can break a page within a run


@dataclass(frozen=True)
class AlignedLine:
    """A formula, cut before its first relation sign. `left` is empty if it starts with one."""

    formula: Formula
    left: Row
    right: Row

    @property
    def remark(self) -> Text:
        return self.formula.remark


@dataclass(frozen=True)
class AlignedRun:
    """Two lines or more. Their remarks share a column, into which a line without one may reach."""

    lines: tuple[AlignedLine, ...]

    def before_remarks(self, measure: Callable[[Box], float] = width) -> float:
        """How wide all is that stands to the left of the remarks."""
        rights = [measure(line.right) for line in self.lines if line.remark]
        return max(measure(line.left) for line in self.lines) + max(rights, default=0)


def with_runs(
    blocks: Sequence[Block], room: float, measure: Callable[[Box], float] = width
) -> Iterator[Block | AlignedRun]:
    """A run ends where it would grow wider than `room`, or leave its remarks too little of it."""
    lines: list[AlignedLine] = []
    for block in blocks:
        line = _cut(block) if isinstance(block, Formula) else None
        if line is None or not _fits([*lines, line], room, measure):
            yield from _finished(lines)
            lines = []
        if line is None:
            yield block
        else:
            lines.append(line)
    yield from _finished(lines)


def remark_width(remark: Text, measure: Callable[[Box], float] = width) -> float:
    """In the unit of `measure`, with a letter as wide as a digit."""
    return sum(display_width(p) if isinstance(p, str) else measure(p) for p in remark)


def _finished(lines: list[AlignedLine]) -> list[Block | AlignedRun]:
    if len(lines) > 1:
        return [AlignedRun(tuple(lines))]
    return [line.formula for line in lines]


def _fits(lines: list[AlignedLine], room: float, measure: Callable[[Box], float]) -> bool:
    left = max(measure(line.left) for line in lines)
    right = max(measure(line.right) for line in lines)
    # A long remark wraps within its column.
    remarks = min(max(remark_width(line.remark, measure) for line in lines), room / 3)
    with_remarks = AlignedRun(tuple(lines)).before_remarks(measure) + 4 + remarks if remarks else 0
    return len(lines) <= _MOST_LINES and max(left + right, with_remarks) <= room


def _cut(formula: Formula) -> AlignedLine | None:
    items = _flat(formula.box)
    for index, item in enumerate(items):
        if isinstance(item, Sign) and item.spacing == "infix" and item.text in _RELATIONS:
            return AlignedLine(formula, Row(tuple(items[:index])), Row(tuple(items[index:])))
    return None


def _flat(box: Box) -> list[Box]:
    if isinstance(box, Row) and box.level == Level.RELATION:
        return [part for item in box.items for part in _flat(item)]
    return [box]
