"""Word's tables: those of a printout, and those that line formulas up or frame an answer."""

import math
from collections.abc import Sequence
from dataclasses import replace

from exactschool.formula.printing.boxes import (
    Box,
    Fence,
    Fraction,
    Radical,
    Row,
    Script,
    Sign,
    is_tall,
)
from exactschool.formula.printing.breaking import width
from exactschool.present.blocks import Cell, Formula, Grid, Table, Text
from exactschool.present.writers.aligning import AlignedLine, AlignedRun, remark_width
from exactschool.present.writers.docx.markup import (
    DIGIT,
    Place,
    displayed,
    inline,
    paragraph,
    twips,
)
from exactschool.present.writers.fitting import fitted, typeset_width

_MOST_COLUMNS = 63  # Word opens no table with more
_NARROWEST_WRAPPED, _WIDEST_IN_A_CUT_TABLE = 20, 32
_SHORT = 12  # rows; such a table stays on one page
_PADDING, _BEFORE_REMARK, _SLACK = 0.8, 3, 0.5
_LONE_SIGN = 1.8  # it needs no room for operands
_SQUARE = 283.5 / DIGIT  # 5 mm
_BARS = {1: "single", 2: "double"}
FRAME_PADDING = 1.2


def border(side: str, kind: str = "single", colour: str = "000000") -> str:
    return f'<w:{side} w:val="{kind}" w:sz="4" w:space="0" w:color="{colour}"/>'


def cell(content: str, size: float, borders: str = "", span: int = 1) -> str:
    settings = f'<w:tcW w:w="{twips(size)}" w:type="dxa"/>'
    if span > 1:
        settings += f'<w:gridSpan w:val="{span}"/>'
    if borders:
        settings += f"<w:tcBorders>{borders}</w:tcBorders>"
    return f'<w:tc><w:tcPr>{settings}<w:vAlign w:val="center"/></w:tcPr>{content}</w:tc>'


def row(cells: Sequence[str], settings: str = "<w:cantSplit/>") -> str:
    return f"<w:tr><w:trPr>{settings}</w:trPr>{''.join(cells)}</w:tr>"


def _table(
    rows: Sequence[str], sizes: Sequence[float], place: Place, padding: float = 0, borders: str = ""
) -> str:
    """A table, and the low paragraph without which Word would join it to the next."""
    margins = "".join(
        f'<w:{side} w:w="{twips(padding)}" w:type="dxa"/>' for side in ("left", "right")
    )
    settings = (
        f'<w:tblW w:w="{sum(map(twips, sizes))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(place.indent)}" w:type="dxa"/>'
        f"<w:tblBorders>{borders}</w:tblBorders>"
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
    )
    columns = "".join(f'<w:gridCol w:w="{twips(size)}"/>' for size in sizes)
    head = f"<w:tblPr>{settings}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>"
    return f"<w:tbl>{head}{''.join(rows)}</w:tbl>{paragraph('', 'Gap', place)}"


def framed(content: str, place: Place, may_break: bool) -> str:
    borders = "".join(border(side) for side in ("top", "left", "bottom", "right"))
    only = row([cell(content, place.room, borders)], "" if may_break else "<w:cantSplit/>")
    return _table([only], [place.room], place, FRAME_PADDING)


def squared(paper: Grid, place: Place) -> str:
    """A table of empty squares, so that rows and columns can be added."""
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    lines = "".join(border(side, colour="A0A0A0") for side in sides)
    height = f'<w:cantSplit/><w:trHeight w:val="{twips(_SQUARE)}" w:hRule="exact"/>'
    count = 2 * paper.width
    rows = []
    for below in reversed(range(2 * paper.height)):
        square = cell(paragraph("", "Gap", Place(0, _SQUARE, below > 0)), _SQUARE)
        rows.append(row([square] * count, height))
    return _table(rows, [_SQUARE] * count, place, borders=lines)


def with_remark(formula: Formula, place: Place) -> str:
    """The remark stands beside the formula if there is room, and else below it."""
    size = width(formula.box) + _BEFORE_REMARK
    rest = place.room - size
    if rest < min(remark_width(formula.remark), place.room / 3):
        below = place.indented(_BEFORE_REMARK)
        remark = paragraph(inline(formula.remark, below.room), "BodyText", below)
        return displayed(formula.box, "Formula", place.staying()) + remark
    stays = place.stays_with_next
    cells = [
        cell(displayed(formula.box, "TableText", Place(0, size, stays)), size),
        cell(_remark(formula.remark, Place(0, rest, stays)), rest),
    ]
    return _table([row(cells)], [size, rest], place)


def aligned(run: AlignedRun, place: Place) -> str:
    """Columns for the left sides, the rest, and the remarks."""
    left = max(width(line.left) for line in run.lines) + _SLACK
    sizes = [left, place.room - left]
    if any(line.remark for line in run.lines):
        right = run.before_remarks() + _SLACK - left + _BEFORE_REMARK
        sizes = [left, right, place.room - left - right]
    rows = []
    for index, line in enumerate(run.lines):
        # Neither the first line nor the last stands alone on a page.
        stays = place.stays_with_next or index in (0, len(run.lines) - 2)
        columns = sizes[:2] if line.remark else sizes
        cells = _sides(line, columns, stays)
        if line.remark:
            cells.append(cell(_remark(line.remark, Place(0, sizes[2], stays)), sizes[2]))
        rows.append(row(cells))
    return _table(rows, sizes, place)


def _sides(line: AlignedLine, sizes: Sequence[float], stays: bool) -> list[str]:
    """Two cells are centred, which sets their fraction bars level unless fractions are nested."""
    left, rest = sizes[0], sum(sizes[1:])
    if _has_nested_fraction(line.formula.box):
        # The estimate of a width is generous; the indent needs the likely one.
        place = Place(0, left + rest, stays).indented(left - _SLACK - 0.8 * width(line.left))
        whole = displayed(line.formula.box, "TableText", place)
        return [cell(whole, left + rest, span=len(sizes))]
    return [
        cell(displayed(line.left, "TableText", Place(0, left, stays), "right"), left),
        cell(displayed(line.right, "TableText", Place(0, rest, stays)), rest, span=len(sizes) - 1),
    ]


def _has_nested_fraction(box: Box) -> bool:
    match box:
        case Row(items):
            return any(map(_has_nested_fraction, items))
        case Fraction(top, bottom):
            return is_tall(top) or is_tall(bottom)
        case Fence(body=inner) | Radical(body=inner) | Script(base=inner):
            return _has_nested_fraction(inner)
    return False


def _remark(text: Text, place: Place) -> str:
    return paragraph(inline(text, place.room), "TableText", place)


def tabulated(table: Table, place: Place) -> str:
    """Its widest cells wrap if that makes it fit. If not, it is cut into several."""
    for padding in (0,) if table.tight else (_PADDING, _PADDING / 2, 0):
        sizes = _sizes(table, place.room, padding)
        if sum(sizes) <= place.room and len(sizes) <= _MOST_COLUMNS:
            return _whole(table, sizes, place, padding)

    def measure(item: Cell) -> int:
        return min(typeset_width(item), _WIDEST_IN_A_CUT_TABLE)

    parts = fitted(replace(table, tight=False), int(place.room) - 2, measure)
    return "".join(_whole(p, _sizes(p, place.room, _PADDING), place, _PADDING) for p in parts)


def _cell_width(item: Cell) -> float:
    if len(item.text) == 1 and isinstance(item.text[0], Sign):
        return _LONE_SIGN
    has_words = any(isinstance(part, str) for part in item.text)
    return remark_width(item.text) + (_SLACK if has_words else 0)


def _sizes(table: Table, room: float, padding: float) -> list[float]:
    columns = zip(*table.rows, strict=True)
    natural = [max(map(_cell_width, column)) + 2 * padding + 0.3 for column in columns]
    widest = math.floor(room)
    while widest > _NARROWEST_WRAPPED and sum(min(size, widest) for size in natural) > room:
        widest -= 1
    return [min(size, widest) for size in natural]


def _whole(table: Table, sizes: Sequence[float], place: Place, padding: float) -> str:
    is_short = len(table.rows) <= _SHORT
    rows = []
    for index, items in enumerate(table.rows):
        is_last = index == len(table.rows) - 1
        stays = place.stays_with_next if is_last else is_short or index == 0
        cells = [
            cell(_content(item, Place(0, size - 2 * padding, stays)), size, _borders(item))
            for item, size in zip(items, sizes, strict=True)
        ]
        is_header = index == 0 and not table.tight and all(item.underlined for item in items)
        rows.append(row(cells, "<w:cantSplit/><w:tblHeader/>" if is_header else "<w:cantSplit/>"))
    return _table(rows, sizes, place, padding)


def _content(item: Cell, place: Place) -> str:
    if len(item.text) == 1 and not isinstance(item.text[0], str):
        return displayed(item.text[0], "TableText", place, item.align)
    return paragraph(inline(item.text, place.room), "TableText", place, item.align)


def _borders(item: Cell) -> str:
    left = border("left", _BARS[item.bars]) if item.bars else ""
    return left + (border("bottom") if item.underlined else "")
