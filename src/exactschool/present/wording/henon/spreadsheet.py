"""A batch as CSV. Its header and its words are the same in every language."""

import csv
import io
import re
import unicodedata

from exactschool.log.henon.studies import BatchExercise, BatchRow, Entry
from exactschool.log.step import Log
from exactschool.present.wording.henon.numbers import bound_texts

_HEADER = (
    *("run", "comment", "method", "bits", "iterations", "stopped"),
    *("x_lower", "x_upper", "y_lower", "y_upper"),
)


def batch_csv(log: Log, decimal_mark: str) -> str:
    """With a decimal comma, cells are parted by semicolons, as a spreadsheet then expects."""
    assert isinstance(log.input, BatchExercise)
    output = io.StringIO()
    writer = csv.writer(output, delimiter=";" if decimal_mark == "," else ",")
    varied = list(dict.fromkeys(key for entry in log.input.entries for key in entry.varied))
    writer.writerow([*_HEADER, *(f"grid_{key}" for key in varied)])
    for row in log.result.runs:
        settings = [_setting(dict(row.settings).get(key, ""), decimal_mark) for key in varied]
        writer.writerow([*_cells(row, log.input.entries[row.run - 1], decimal_mark), *settings])
    text = output.getvalue()
    return text if text.isascii() else f"\ufeff{text}"  # or Excel would guess a code page


def _cells(row: BatchRow, entry: Entry, decimal_mark: str) -> list[object]:
    sides = [bound_texts(side, entry.digits) if side else ("", "") for side in (row.x, row.y)]
    ends = [end.replace(".", decimal_mark) for side in sides for end in side]
    comment = _as_text(row.comment)
    return [row.run, comment, row.method, entry.study.bits, row.iterations, row.stopped, *ends]


def _setting(text: str, decimal_mark: str) -> str:
    is_number = re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text)
    return text.replace(".", decimal_mark) if is_number else _as_text(text)


def _as_text(comment: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    text = re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", comment)
    start = "".join(filter(str.isprintable, unicodedata.normalize("NFKC", text))).lstrip()
    return f"'{text}" if start.startswith(("=", "+", "-", "@")) else text
