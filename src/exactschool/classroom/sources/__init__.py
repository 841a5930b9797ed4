"""Reads a teacher's file, as lines, CSV or xlsx, into headings and exercises."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from exactschool import limits
from exactschool.api.files import PathLike, read_bytes
from exactschool.classroom.sources import table
from exactschool.classroom.sources.decoding import decoded
from exactschool.classroom.sources.prose import ProseKind, before_options, prose_in, without_letter
from exactschool.classroom.sources.table import SheetRow
from exactschool.commands.call import split_line
from exactschool.commands.table import COMMANDS
from exactschool.errors import Error, InputError

_OTHER_LINE_ENDS = "\r\v\f\x85\u2028\u2029"
_WORKBOOK_START = b"PK\x03\x04"
_DELIMITERS = ",;\t|，"
_LONGEST_TEXT = 10_000
_SAMPLE = 20_000  # characters in which a header is looked for


@dataclass(frozen=True)
class Heading:
    """`depth` counts its # signs."""

    text: str
    depth: int


@dataclass(frozen=True)
class SheetRemark:
    """Words for the students that are no task."""

    text: str


@dataclass(frozen=True)
class Line:
    """`part` is the letter before it, if any. A `task` in the teacher's words has only options."""

    number: int
    words: tuple[str, ...]
    part: str = ""
    task: str = ""


@dataclass(frozen=True)
class Fault:
    """What is wrong with a line. All are reported together."""

    number: int
    error: Error


Entry = Heading | SheetRemark | Line | Fault


def read_entries(path: PathLike, encoding: str | None = None) -> list[Entry]:
    """The kind of file is told from its content, whatever its name ends in."""
    data = read_bytes(path)
    if data.startswith(_WORKBOOK_START):
        from exactschool.classroom.sources.workbook import workbook_rows

        return _counted(_table_entries(workbook_rows(data)))
    return text_entries(_plain_text(data, encoding))


def editable_text(data: bytes) -> str:
    """The content of a file as text that gives the same sheet. A workbook becomes CSV."""
    if not data.startswith(_WORKBOOK_START):
        return _with_plain_line_ends(_plain_text(data, None))
    from exactschool.classroom.sources.workbook import workbook_rows

    rows = workbook_rows(data)
    # As text, a cell would no longer show that it has become a date or a formula.
    for entry in _table_entries(rows):
        if isinstance(entry, Fault):
            raise InputError("sheet.fault", line=entry.number, cause=entry.error.phrase)
    text = io.StringIO()
    csv.writer(text, delimiter=";", lineterminator="\n").writerows(row.cells for row in rows)
    return text.getvalue()


def _plain_text(data: bytes, encoding: str | None) -> str:
    text = None if data.startswith((b"{\\rtf", b"%PDF")) else decoded(data, encoding)
    if text is None:
        raise InputError("sheet.file.foreign")
    return text


def text_entries(text: str) -> list[Entry]:
    """The entries of lines or of a CSV table."""
    text = _with_plain_line_ends(text.replace("\ufeff", "").replace("\u200b", ""))
    delimiter = _delimiter(text[:_SAMPLE])
    if delimiter is not None:
        return _counted(_table_entries(table.csv_rows(text, delimiter)))
    return _counted(_line_entry(number, line) for number, line in _filled_lines(text))


def _with_plain_line_ends(text: str) -> str:
    if "\r\r\n" in text:  # converted for Windows twice
        text = re.sub(r"(?<!\r)\r++\n", "\n", text)
    text = text.replace("\r\n", "\n")
    for end in _OTHER_LINE_ENDS:
        text = text.replace(end, "\n")
    return text


def _filled_lines(text: str) -> Iterator[tuple[int, str]]:
    """One at a time with their numbers, so that a limit is met before the memory is full."""
    number, counted = 1, 0
    for line in re.finditer(r"\S.*", text):
        number += text.count("\n", counted, line.start())
        counted = line.start()
        yield number, line[0]


def _counted(entries: Iterator[Entry | None]) -> list[Entry]:
    kept: list[Entry] = []
    for entry in filter(None, entries):
        kept.append(entry)
        # There is room for a heading or a remark above each exercise, and for a title.
        limits.require_within(len(kept) // 2, limits.SHEET_EXERCISES, "sheet.too_many")
    return kept


def _delimiter(sample: str) -> str | None:
    """That of a table with a header, or of one whose first row is an exercise."""
    for delimiter in _DELIMITERS:
        if table.find_header(table.csv_rows(sample, delimiter)) is not None:
            return delimiter
    lines = (line.strip(f' "{_DELIMITERS}') for line in sample.split("\n"))
    first = next((line for line in lines if line and line[0] not in "#＃"), "")
    start = without_letter(first)[1]
    found = re.match(r'(\w+)"? *([,;])', start)
    if prose_in(found[1] if found else start) is not None:
        return found[2] if found else None  # its words may have commas, and name a column
    number = 1 + sample.count("\n", 0, sample.find(first))
    table.refuse_half_header([SheetRow(number, re.split("[,;]", first))])
    return found[2] if found and found[1].lower() in COMMANDS else None


def _heading(text: str) -> Heading | None:
    words = text.lstrip("#＃")
    return Heading(" ".join(words.split()), len(text) - len(words)) if words.strip() else None


def _line_entry(number: int, line: str) -> Entry | None:
    typed = line.strip()
    line = typed.rstrip(f" {_DELIMITERS}".replace("|", ""))
    if re.fullmatch(r'"(?:[^"]|"")*"', line):  # a spreadsheet's only column
        line = typed = line[1:-1].replace('""', '"').strip()
    if not line or line[0] in "#＃":
        return _heading(line)
    try:
        limits.require_within(len(line), limits.SHEET_LINE_LENGTH, "sheet.file.long_line")
    except InputError as error:
        return Fault(number, error)
    part, rest = without_letter(line)
    if (prose := prose_in(without_letter(typed)[1])) is not None:
        text, options = before_options(prose[1])
        return _prose_entry(number, prose[0], text, part, split_line(options))
    return Line(number, tuple(split_line(rest)), part)


def _prose_entry(number: int, kind: ProseKind, text: str, part: str, options: list[str]) -> Entry:
    text = " ".join(text.split())
    if not text:
        return Fault(number, InputError("sheet.file.no_words"))
    try:
        limits.require_within(len(text), _LONGEST_TEXT, "sheet.file.long_text")
    except InputError as error:
        return Fault(number, error)
    if kind == "task":
        return Line(number, tuple(options), part, text)
    if part or options:
        return Fault(number, InputError("sheet.file.text_is_no_task"))
    return SheetRemark(text)


def _table_entries(rows: Sequence[SheetRow]) -> Iterator[Entry | None]:
    if len(rows) > limits.SHEET_ROWS:  # the readers stop there
        limits.require_within(len(rows), limits.SHEET_EXERCISES, "sheet.too_many")
    at = table.find_header(rows)
    names: Sequence[str | None] = table.COLUMNS
    if at is None:
        table.refuse_half_header(rows)
    else:
        names = table.column_names(rows[at])
        try:
            table.require_clear_header(rows[at])
        except InputError as error:
            yield Fault(rows[at].number, error)
    for index, row in enumerate(rows):
        is_head = at is not None and (index < at or row.cells == rows[at].cells)
        if is_head and row.cells[0].lower() not in COMMANDS:
            continue
        if (heading := table.heading_of(row, names)) is not None:
            yield _heading(heading)
        elif not table.is_sum(row):
            yield _row_entry(row, names)


def _row_entry(row: SheetRow, names: Sequence[str | None]) -> Entry:
    try:
        fields = table.fields_of(row, names)
    except InputError as error:
        return Fault(row.number, error)
    if fields["options"] and not re.match("--|[–—]", fields["options"]):
        return Fault(row.number, InputError("sheet.file.options"))
    options = split_line(fields["options"])
    if fields["points"]:
        options += ["--points", fields["points"]]
    part, topic = without_letter(fields["topic"])
    if (prose := prose_in(topic)) is not None:
        text, more = before_options(f"{prose[1]} {fields['exercise']}")
        return _prose_entry(row.number, prose[0], text, part, [*split_line(more), *options])
    command = split_line(unicodedata.normalize("NFKC", topic))
    return Line(row.number, (*command, *split_line(fields["exercise"]), *options), part)
