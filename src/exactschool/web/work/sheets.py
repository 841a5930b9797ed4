"""The jobs of the part "Worksheet". A sheet is always made from text, and never from a path."""

import warnings
from dataclasses import replace
from typing import Any

from exactschool.classroom.sources import editable_text
from exactschool.classroom.worksheets import Sheet, sheet
from exactschool.commands.call import read_options
from exactschool.commands.table import COMMANDS
from exactschool.errors import NoteWarning
from exactschool.web.replies import Printout, SheetPreview
from exactschool.web.work.markup import pages

# Names of options of `sheet`, each with its value as it was typed.
TypedOptions = tuple[tuple[str, str], ...]


def read_upload(lang: str, data: bytes) -> tuple[str, tuple[str, ...]]:
    """The text of a file, and the notes on how it was read."""
    with warnings.catch_warnings(record=True, action="always", category=NoteWarning) as caught:
        text = editable_text(data)
    notes = [one.message for one in caught if isinstance(one.message, NoteWarning)]
    return text, tuple(note.args[0].text(lang) for note in notes)


def preview(lang: str, text: str, options: TypedOptions, turn: int) -> SheetPreview:
    """The pages of the sheet and of its key. `turn` keeps two teachers from sharing a draw."""
    made = _sheet(lang, text, options)
    code = "" if made.seed is None else made.code or str(made.seed)
    return SheetPreview(code, _pages(_for_students(made)), _pages(made._key()))


def sheet_file(
    lang: str, text: str, options: TypedOptions, format: str, is_key: bool
) -> str | bytes:
    """The students' sheet, or its key, to download."""
    made = _sheet(lang, text, options)
    return (made._key() if is_key else _for_students(made)).render(format)


def _sheet(lang: str, text: str, options: TypedOptions) -> Sheet:
    words = [f"--{name}={value}" for name, value in options]
    keywords: dict[str, Any] = read_options(COMMANDS["sheet"], words)[1]
    return sheet(text.split("\n"), lang=lang, timeout=None, **keywords)


def _for_students(made: Sheet) -> Sheet:
    return Sheet(made._plan, replace(made._request, solutions="none"))


def _pages(made: Sheet) -> tuple[Printout, ...]:
    return pages(made._document(made._settings), made._settings)
