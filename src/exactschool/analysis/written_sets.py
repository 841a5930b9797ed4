"""What a set is worth that was read from a text."""

from exactschool.analysis.values.constant import compare, settled
from exactschool.formula.written_set import (
    WrittenNumber,
    WrittenSet,
    written_ends,
    written_intervals,
)


def crossed_interval(tree: WrittenSet) -> tuple[WrittenNumber, WrittenNumber] | None:
    """The first two ends that stand in the wrong order. An end with no value is refused."""
    for end in written_ends(tree):
        settled(end.term)
    for interval in written_intervals(tree):
        if interval.start and interval.end and compare(interval.start.term, interval.end.term) > 0:
            return interval.start, interval.end
    return None
