"""Cuts a table that is too wide into several."""

import math
from collections.abc import Callable

from exactschool.errors import display_width
from exactschool.formula.printing.breaking import width
from exactschool.present.blocks import Cell, Table
from exactschool.present.page import plain


def text_width(cell: Cell) -> int:
    return display_width(plain(cell.text))


def typeset_width(cell: Cell) -> int:
    parts = (display_width(part) if isinstance(part, str) else width(part) for part in cell.text)
    return math.ceil(sum(parts))


def column_widths(table: Table, measure: Callable[[Cell], int] = text_width) -> list[int]:
    return [max(map(measure, column)) for column in zip(*table.rows, strict=True)]


def fitted(table: Table, room: int, measure: Callable[[Cell], int] = text_width) -> list[Table]:
    """Each part repeats the first column. Widths are in characters; a tight table stays whole."""
    if table.tight:
        return [table]
    columns = list(zip(*table.rows, strict=True))
    gaps = [2 + any(cell.bars for cell in column) for column in columns]
    first, *others = [a + b for a, b in zip(column_widths(table, measure), gaps, strict=True)]
    groups: list[list[int]] = [[0]]
    used = first - gaps[0]
    for index, needed in enumerate(others, 1):
        if used + needed > room and len(groups[-1]) > 1:
            groups.append([0])
            used = first - gaps[0]
        groups[-1].append(index)
        used += needed
    return [Table(tuple(tuple(row[i] for i in group) for row in table.rows)) for group in groups]
