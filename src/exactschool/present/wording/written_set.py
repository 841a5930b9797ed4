"""A set of real numbers, in the parts that it was written with."""

from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Fence, Name, Sign
from exactschool.formula.written_set import WrittenInterval, WrittenSet
from exactschool.present.page import Page

_SIGNS = {"union": "∪", "list": "∪", "intersection": "∩", "and": "∩", "difference": "∖"}


def written_set(tree: WrittenSet, page: Page) -> Box:
    """In the notation of intervals."""
    if isinstance(tree, WrittenInterval):
        return _interval(tree, page)
    if tree.how == "comma":
        from exactschool.analysis.written_sets import without_commas  # slow to import

        return written_set(without_commas(tree), page)
    parts = [
        _interval(part, page)
        if isinstance(part, WrittenInterval)
        else Fence("(", written_set(part, page), ")")
        for part in tree.parts
    ]
    return boxes.joined(parts or [Name("∅")], Sign(_SIGNS[tree.how]))


def _interval(interval: WrittenInterval, page: Page) -> Box:
    start, end = interval.start, interval.end
    if start is None and end is None:
        return Name("ℝ")
    closed = (bool(start) and interval.start_closed, bool(end) and interval.end_closed)
    if start is not None and start == end and all(closed):
        return Fence("{", page.box(start.term), "}")
    return page.interval(start.term if start else "-inf", end.term if end else "inf", closed)
