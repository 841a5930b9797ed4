"""Reads the rows of an xlsx file."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Any

from exactschool import limits
from exactschool.classroom.sources.table import SheetRow, Spoiled, find_header
from exactschool.errors import Error, InputError

_MOST_ROWS, _MOST_COLUMNS = 1_048_576, 64
_TIMES = (datetime.date, datetime.time, datetime.timedelta)


def workbook_rows(data: bytes) -> list[SheetRow]:
    """Those of the worksheet that was open, or else of the first that has the header."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            # No member is ever unpacked beyond the size that it declares.
            unpacked = sum(member.file_size for member in archive.infolist())
        limits.require_within(unpacked, limits.FILE_BYTES, "sheet.file.unpacked")
        with warnings.catch_warnings(action="ignore"):
            return _chosen_rows(data)
    except (Error, MemoryError):
        raise
    except Exception:  # openpyxl has no error type of its own for a damaged file
        raise InputError("sheet.file.foreign") from None


def _chosen_rows(data: bytes) -> list[SheetRow]:
    from openpyxl import load_workbook

    with closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False)) as book:
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        tables = []
        for sheet in sorted(visible, key=lambda sheet: sheet is not book.active):
            tables.append(list(islice(_rows(sheet), limits.SHEET_ROWS + 1)))
            if find_header(tables[-1]) is not None:
                return tables[-1]
        return next(filter(None, tables), [])


def _rows(sheet: Any) -> Iterator[SheetRow]:
    sheet.reset_dimensions()  # some programs write wrong ones
    for number, cells in enumerate(islice(sheet.iter_rows(), _MOST_ROWS), 1):
        limits.check_time()
        if any(texts := [_text(cell) for cell in cells[:_MOST_COLUMNS]]):
            yield SheetRow(number, texts)


def _text(cell: Any) -> str:
    value = cell.value
    if cell.data_type in ("f", "e"):
        return Spoiled("formula")
    if isinstance(value, _TIMES):
        return Spoiled("date")
    if isinstance(value, float):
        return f"{value:.15g}"  # as many digits as a spreadsheet keeps
    return "" if value is None else str(value).strip()
