"""Plain text, 80 columns wide."""

from collections.abc import Sequence
from itertools import groupby

from exactschool.errors import display_width
from exactschool.formula.printing.boxes import Box, Level, Row, Sign
from exactschool.formula.printing.to_text import ASCII_SPELLINGS, to_text
from exactschool.present.blocks import (
    Block,
    Cell,
    Document,
    Figure,
    Formula,
    Grid,
    NumberLine,
    PageBreak,
    Paragraph,
    Section,
    Space,
    Table,
    Text,
)
from exactschool.present.writers import Style
from exactschool.present.writers.aligning import AlignedRun, with_runs
from exactschool.present.writers.fitting import column_widths, fitted
from exactschool.present.writers.wrapping import glued, wrap

WIDTH = 80
_INDENT, _INSET = 3, 2


def write(document: Document, style: Style) -> str:
    writer = TextWriter(style.ascii_only)
    title = wrap(writer.inline(document.title), WIDTH, _INDENT)
    lines = writer.blocks(document.blocks_with_feet(), WIDTH)
    return "\n".join([*title, *lines]).strip("\n") + "\n"


class TextWriter:
    def __init__(self, ascii_only: bool = False) -> None:
        self._ascii = ascii_only

    def inline(self, text: Text) -> str:
        return "".join(
            self._spelled(part) if isinstance(part, str) else self._math(part) for part in text
        )

    def _math(self, box: Box) -> str:
        """A list breaks between its entries."""
        entries: list[list[Box]] = [[]]
        for item in box.items if isinstance(box, Row) and box.level == Level.RELATION else [box]:
            entries[-1].append(item)
            if isinstance(item, Sign) and item.spacing == "separator":
                entries.append([])
        return " ".join(glued(to_text(Row(tuple(entry)), self._ascii)) for entry in entries)

    def blocks(self, blocks: Sequence[Block], width: int, inset: int = _INSET) -> list[str]:
        """Formulas are set in by `inset`, to stand out from text."""
        lines: list[str] = []
        after_section = False
        items = with_runs(blocks, width - inset, self._width)
        for is_formula, group in groupby(items, lambda item: isinstance(item, Formula)):
            if is_formula:
                formulas = [item for item in group if isinstance(item, Formula)]
                parts = [(self._formulas(formulas, width, inset), False)]
            else:
                parts = [(self._item(i, width, inset), isinstance(i, Section)) for i in group]
            for written, is_section in parts:
                if written and after_section and written[0]:
                    lines.append("")
                if written:
                    lines += written
                    after_section = is_section
        return lines

    def _width(self, box: Box) -> int:
        """With the room before a sign at its start."""
        return display_width(to_text(box, self._ascii)) + 1

    def _item(self, item: Block | AlignedRun, width: int, inset: int) -> list[str]:
        if isinstance(item, AlignedRun):
            return _indented(self._run(item, width - inset), inset)
        return self._block(item, width)

    def _run(self, run: AlignedRun, width: int) -> list[str]:
        lefts = [to_text(line.left, self._ascii) for line in run.lines]
        sign_column = max(map(display_width, lefts))
        column = int(run.before_remarks(self._width)) + 3
        lines = []
        for left, line in zip(lefts, run.lines, strict=True):
            right = to_text(line.right, self._ascii)
            text = " " * (sign_column - display_width(left)) + f"{left} {right}"
            if not line.remark:
                lines.append(text)
                continue
            first, *others = wrap(self.inline(line.remark), width - column, 2)
            lines.append(text + " " * (column - display_width(text)) + first)
            lines += _indented(others, column)
        return lines

    def _spelled(self, text: str) -> str:
        return text.translate(ASCII_SPELLINGS) if self._ascii else text

    def _block(self, block: Block, width: int) -> list[str]:
        match block:
            case Paragraph(text) | Figure(stand_in=text) if text:
                return wrap(self.inline(text), width)
            case Table():
                parts = fitted(block, width - 2, lambda cell: display_width(self.inline(cell.text)))
                lines = [line for part in parts for line in ("", *self._table(part, width - 2))]
                return _indented(lines[1:], 2)
            case Section(kind, _, _, blocks):
                indent = 0 if kind == "heading" else _INDENT
                title = wrap(self.inline(block.numbered_title), width, indent)
                if kind == "heading":
                    title.append(self._spelled("─") * max(map(display_width, title)))
                is_bare = kind == "answer" and all(isinstance(b, Formula) for b in blocks)
                inner = self.blocks(blocks, width - indent, 0 if is_bare else _INSET)
                return ["", *title, *_indented(inner, indent)]
            case NumberLine():
                from exactschool.present.writers import number_lines  # slow to import

                return _indented(number_lines.as_text(block, width - _INSET, self._ascii), _INSET)
            case Space(lines=count):
                return [""] * count
            case Grid(height):
                return ["   ".join("+" * (Grid.width + 1)), ""] * (height + 1)
            case PageBreak(heading):
                title = wrap(self.inline(heading), width, _INDENT) if heading else []
                return ["", self._spelled("─") * width, "", *title]
        return []

    def _formulas(self, formulas: list[Formula], width: int, inset: int) -> list[str]:
        """Those that are in no run. Their remarks start in one column, where they fit."""
        width -= inset
        pairs = [(self.inline((f.box,)), self.inline(f.remark)) for f in formulas]
        sizes = [(display_width(formula), display_width(remark)) for formula, remark in pairs]
        column = max(
            [left + 4 for left, right in sizes if right and left + 4 + right <= width], default=0
        )
        lines = []
        for (formula, remark), (left, right) in zip(pairs, sizes, strict=True):
            start = column if column + right <= width and column > left else left + 4
            if remark and start + right <= width:
                lines += wrap(formula + " " * (start - left) + remark, width)
            else:
                lines += wrap(formula, width, 4)
                lines += _indented(wrap(remark, width - 4, 2), 4) if remark else []
        return _indented(lines, inset)

    def _table(self, table: Table, width: int) -> list[str]:
        widths = column_widths(table, lambda cell: display_width(self.inline(cell.text)))
        columns = list(zip(*table.rows, strict=True))
        gap = 1 if table.tight else 2
        gaps = [
            3 if any(c.bars for c in column) else gap * (i > 0) for i, column in enumerate(columns)
        ]
        if table.tight:  # a column of closing brackets sits right beside the terms
            gaps = [0 if size <= 1 and room == 1 and _closes(column) else room
                    for size, room, column in zip(widths, gaps, columns, strict=True)]  # fmt: skip
        while sum(widths) + sum(gaps) > width and max(widths) > 8:
            widths[widths.index(max(widths))] = max(widths) * 9 // 10
        lines = []
        for row, below in zip(table.rows, [*table.rows[1:], None], strict=True):
            lines += self._row(row, widths, gaps)
            if any(cell.underlined for cell in row):
                lines.append(self._rule(row, below, widths, gaps))
        return lines

    def _row(self, row: Sequence[Cell], widths: list[int], gaps: list[int]) -> list[str]:
        wrapped = [wrap(self.inline(c.text).strip(), w) for c, w in zip(row, widths, strict=True)]
        lines = []
        for index in range(max(map(len, wrapped))):
            line = ""
            for cell, texts, size, gap in zip(row, wrapped, widths, gaps, strict=True):
                text = texts[index] if index < len(texts) else ""
                spare = size - display_width(text)
                before = {"left": 0, "center": (spare + 1) // 2, "right": spare}[cell.align]
                line += self._spelled(f" {' │║'[cell.bars]} ") if cell.bars else " " * gap
                line += " " * before + text + " " * (spare - before)
            lines.append(line.rstrip())
        return lines

    def _rule(
        self, row: Sequence[Cell], below: Sequence[Cell] | None, widths: list[int], gaps: list[int]
    ) -> str:
        line = ""
        for i, (cell, size, gap) in enumerate(zip(row, widths, gaps, strict=True)):
            joined = i > 0 and row[i - 1].underlined
            stroke = "─" if cell.underlined else " "
            bars = max(cell.bars, below[i].bars if below else 0)
            if bars and cell.underlined:
                crossing = "┼╫"[bars - 1] if cell.bars else "┬"
                line += f"─{crossing}─" if joined else " ┌─"
            else:
                line += (stroke if joined else " ") * gap
            line += stroke * size
        return self._spelled(line.rstrip())


def _closes(column: Sequence[Cell]) -> bool:
    return all(cell.align == "left" for cell in column)


def _indented(lines: list[str], indent: int) -> list[str]:
    return [" " * indent + line if line else line for line in lines]
