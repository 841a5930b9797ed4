"""1/x falls on (−∞, 0) and on (0, ∞), but not on their union: f(−1) is less than f(1)."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.calculus.domain import value_at
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.values.constant import compare
from exactschool.classroom.answers.marks import Note
from exactschool.formula.build import rational_term
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Term
from exactschool.present.page import Page

_HALVINGS = (1, 2, 3, 4, 6, 8, 16, 32, 64, 256)  # of the distance to an end


def across_gaps(function: Reading, part: str, union: RealSet) -> Note | None:
    """For intervals on each of which the function rises, or falls: two places where it does not."""
    direction = 1 if part == "increasing" else -1
    for left, right in pairwise(union.segments):
        for a, b in zip(_towards_end(left, 1), _towards_end(right, -1), strict=False):
            limits.check_time()
            order = compare(value_at(function.left, b), value_at(function.left, a))
            if order != direction:
                witness = partial(_witness, function.name or "f", a, b, order)
                return Note("wrong", f"union.{part}", witness=witness)
    return None


def _witness(name: str, a: Term, b: Term, order: int, page: Page) -> Box:
    first, second = (page.math("{f}({at})", f=name, at=at) for at in (a, b))
    return Row((first, Sign({1: "<", 0: "=", -1: ">"}[order]), second))


def _towards_end(segment: Segment, side: int) -> Iterator[Term]:
    """Places in the interval, ever closer to its end on this side."""
    end = segment.end if side > 0 else segment.start
    assert end is not None
    if segment.is_point:
        return
    inner = segment.inner_point()
    yield rational_term(inner)
    for halvings in _HALVINGS:
        bounds = end.enclosure(2 * halvings + 64)
        near = bounds.lower if side > 0 else bounds.upper
        yield rational_term(near + (inner - near) / mpq(2) ** halvings)
    if (segment.end_closed if side > 0 else segment.start_closed) and end.form is not None:
        yield end.form
