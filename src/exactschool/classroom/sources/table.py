"""A sheet as a table: finds the header, and takes each row apart."""

import csv
import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from exactschool import limits
from exactschool.errors import InputError, printable
from exactschool.formula.reading.vocabulary import spells

COLUMNS = ("topic", "exercise", "options", "points")

_ROWS_ABOVE_HEADER = 50
_OPTION_NAMES = ("level", "kind", "count", "digits", "interval", "method", "space")
# What a spreadsheet writes to CSV for a cell that it has taken for a formula or a date.
_FORMULA = re.compile(r"=.*|#[A-ZÜ/0]+[?!]|#N/?[AV]|(?:Err|Fehler):\d+", re.DOTALL)
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
_DATE = re.compile(
    rf"\d{{4}}-\d\d-\d\d(?:[ T][\d:]+)?|\d\d?([./])\d\d?\1(?:19|20)\d\d"
    rf"|\d\d?[-. ]+{_MONTH}|{_MONTH}[-. ]+\d\d|\d+月\d+日",
    re.IGNORECASE,
)


class Spoiled(str):
    """Stands for a cell that has become a "date" or a "formula"."""


class SheetRow(NamedTuple):
    number: int
    cells: list[str]


def csv_rows(text: str, delimiter: str) -> list[SheetRow]:
    """The rows that are not empty, each with the number of its first line."""
    csv.field_size_limit(max(csv.field_size_limit(), 2 * limits.TERM_LENGTH))
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True)
    rows: list[SheetRow] = []
    number = 1
    try:
        for cells in reader:
            limits.check_time()
            if len(rows) > limits.SHEET_ROWS:
                break
            if any(stripped := [cell.strip() for cell in cells]):
                rows.append(SheetRow(number, stripped))
            number = reader.line_num + 1
    except csv.Error:
        raise InputError("sheet.file.csv", line=number) from None
    return rows


def _lines(text: str) -> Iterator[str]:
    for line in re.finditer(r".*\n|.+", text):
        if len(line[0]) > limits.SHEET_LINE_LENGTH:  # each of its cells would take memory
            raise csv.Error
        yield line[0]


def column_names(header: SheetRow) -> list[str | None]:
    return [
        next((name for name in COLUMNS if spells(cell, f"sheet.columns.{name}")), None)
        for cell in header.cells
    ]


def find_header(rows: Sequence[SheetRow]) -> int | None:
    named = (set(column_names(row)) for row in rows[:_ROWS_ABOVE_HEADER])
    return next((i for i, names in enumerate(named) if {"topic", "exercise"} <= names), None)


def refuse_half_header(rows: Sequence[SheetRow]) -> None:
    """For rows in which no header was found."""
    if rows and len(rows[0].cells) > 1 and any(column_names(rows[0])):
        raise InputError("sheet.file.column_missing", line=rows[0].number)


def require_clear_header(header: SheetRow) -> None:
    """A column of notes is passed over, but not one that was meant to have an effect."""
    names = column_names(header)
    for cell, name in zip(header.cells, names, strict=True):
        shown, word = printable(cell, 30), cell[:30].lower()
        if name is not None and names.count(name) > 1:
            raise InputError("sheet.file.column_twice", column=shown)
        if name is None and word in _OPTION_NAMES:
            raise InputError("sheet.file.column_is_option", column=shown, option=word)
        if name is None and (close := get_close_matches(word, set(COLUMNS) - set(names), 1, 0.8)):
            raise InputError("sheet.file.column_meant", column=shown, meant=close[0])


def fields_of(row: SheetRow, names: Sequence[str | None]) -> dict[str, str]:
    """The cells by the name of their column."""
    if any(row.cells[len(names) :]):
        raise InputError("sheet.file.extra_cell")
    fields = dict.fromkeys(COLUMNS, "")
    for name, cell in zip(names, row.cells, strict=False):
        if name is None:
            continue
        if isinstance(cell, Spoiled):
            raise InputError(f"sheet.file.{cell}", column=name)
        if _FORMULA.fullmatch(cell):
            raise InputError("sheet.file.formula", column=name)
        if _DATE.fullmatch(cell):
            raise InputError("sheet.file.date", column=name)
        fields[name] = cell.removeprefix("'")  # typed to keep a cell as text
    if not fields["topic"]:
        raise InputError("sheet.file.no_topic")
    return fields


def heading_of(row: SheetRow, names: Sequence[str | None]) -> str | None:
    """A comma within it may have cut it into several cells."""
    cells = [cell for name, cell in zip(names, row.cells, strict=False) if name and cell]
    first = next(cell for cell in row.cells if cell)
    if not cells and first[0] in "#＃":
        cells = [first]
    if not cells or cells[0][0] not in "#＃" or _FORMULA.fullmatch(cells[0]):
        return None
    return (", " if cells[0].strip("#＃") else " ").join(cells)


def is_sum(row: SheetRow) -> bool:
    """Whether it only adds up the points."""
    first, *others = [cell for cell in row.cells if cell]
    return len(others) < 2 and spells(first, "sheet.words.total")
