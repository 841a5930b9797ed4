"""Tables along the x-axis, with a column for each zero or gap and for each piece between them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from exactschool.formula.printing.boxes import Name
from exactschool.log.solve.retired import Signs, signs_between
from exactschool.present.blocks import Inline, Table, table
from exactschool.present.page import Page
from exactschool.present.wording.notation import DOUBLE_BAR, brief, infinity


def row(
    name: Inline,
    pieces: Sequence[Inline],
    cuts: Sequence[Inline],
    ends: Sequence[Inline] = ("", ""),
) -> list[Inline]:
    """The name, and then the cells from left to right: end, piece, cut, …, piece, end."""
    inner = [cell for pair in zip(pieces, [*cuts, ends[1]], strict=True) for cell in pair]
    return [name, ends[0], *inner]


def sign_row(name: Inline, signs: Signs, page: Page) -> list[Inline]:
    """The sign on each piece, with 0 at a zero and a double bar at a gap."""
    at_cuts = [page.sign(0) if cut.kind == "zero" else DOUBLE_BAR for cut in signs.cuts]
    return row(name, [page.sign(sign) for sign in signs_between(signs)], at_cuts)


def along_axis(signs: Signs, rows: Sequence[Sequence[Inline]], page: Page) -> Table:
    """The last row is set apart."""
    xs = [brief(cut.x, page) for cut in signs.cuts]
    if any(a == b for a, b in pairwise(xs)):
        xs = [page.box(cut.x) for cut in signs.cuts]
    header = row(Name(page.variable), [""] * len(signs.tests), xs, (infinity(-1), infinity(1)))
    *upper, before_last, last = table(header, rows).rows
    return Table((*upper, tuple(replace(cell, underlined=True) for cell in before_last), last))
