"""What a set is worth that was read from a text."""

from collections.abc import Callable

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.formula.reading.sets import SetReading
from exactschool.formula.written_set import (
    Combination,
    WrittenInterval,
    WrittenNumber,
    WrittenSet,
    written_intervals,
)

Valuation = Callable[[WrittenNumber], ExactReal]


def exact_value(number: WrittenNumber) -> ExactReal:
    """A decimal stands for itself. Raises `UndefinedError` for a term such as 1/0."""
    return ExactReal.of(number.term)


def real_set(reading: SetReading) -> RealSet:
    """The numbers that a reading stands for."""
    return set_of(reading.tree)


def set_of(tree: WrittenSet, value: Valuation = exact_value, colloquial: bool = False) -> RealSet:
    """If `colloquial`, conditions that exclude each other are meant one by one."""
    if isinstance(tree, WrittenInterval):
        start, end = (None if one is None else value(one) for one in (tree.start, tree.end))
        start_closed = tree.start_closed and start is not None
        return RealSet.of([Segment(start, end, start_closed, tree.end_closed and end is not None)])
    if tree.how == "comma":
        return set_of(without_commas(tree, value), value)
    parts = [set_of(part, value, colloquial) for part in tree.parts]
    if tree.how in ("union", "list"):
        return _union(parts)
    if tree.how == "difference":
        return parts[0] - _union(parts[1:])
    common = _union([part.complement() for part in parts]).complement()
    return _union(parts) if colloquial and tree.how == "and" and not common else common


def without_commas(tree: Combination, value: Valuation = exact_value) -> WrittenSet:
    """For a "comma": each bound is intersected with the one before, if they overlap."""
    runs: list[list[WrittenSet]] = []
    common = RealSet(())
    for part in tree.parts:
        bounded = set_of(part, value)
        if runs and not (common & bounded).is_discrete:
            runs[-1].append(part)
            common &= bounded
        else:
            runs.append([part])
            common = bounded
    parts = [run[0] if len(run) == 1 else Combination("intersection", tuple(run)) for run in runs]
    return parts[0] if len(parts) == 1 else Combination("list", tuple(parts))


def crossed_intervals(
    tree: WrittenSet, value: Valuation = exact_value
) -> list[tuple[WrittenNumber, WrittenNumber]]:
    """The ends of each interval that is written with the greater end first."""
    ends = [(one.start, one.end) for one in written_intervals(tree)]
    return [(start, end) for start, end in ends if start and end and value(start) > value(end)]


def _union(sets: list[RealSet]) -> RealSet:
    return RealSet.of(segment for one in sets for segment in one.segments)
