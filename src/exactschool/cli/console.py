"""Writes to a terminal or pipe that may be narrow-minded about Unicode, or already closed."""

import os
import sys
import time
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

from exactschool.catalogue import Phrase
from exactschool.errors import InputError, NoteWarning
from exactschool.formula.printing.to_text import ASCII_SPELLINGS
from exactschool.progress import Listener, Report

_QUIET_SECONDS = 1.0


def _can_encode(text: str, stream: TextIO) -> bool:
    try:
        text.encode(stream.encoding or "utf-8")
    except UnicodeEncodeError:
        return False
    return True


def shows_unicode() -> bool:
    return _can_encode("−√≈₁⇒│", sys.stdout)


def shows_language(lang: str) -> bool:
    """German can be spelled in ASCII, but Chinese cannot."""
    words = Phrase("command.help.about").text(lang)
    return _can_encode(words.translate(ASCII_SPELLINGS), sys.stdout)


def _showable(text: str, stream: TextIO) -> str:
    def spelled(char: str) -> str:
        plain = unicodedata.normalize("NFKC", char.translate(ASCII_SPELLINGS))
        return plain if plain.isascii() else "?"

    missing = [char for char in set(text) if not _can_encode(char, stream)]
    return text.translate({ord(char): spelled(char) for char in missing})


def emit(printout: str | bytes, is_source: bool = False) -> None:
    """The source of a document is UTF-8, as its format says, unless it goes to a screen."""
    if isinstance(printout, bytes) and sys.stdout.isatty():
        raise InputError("command.binary")
    try:
        if isinstance(printout, str) and (not is_source or sys.stdout.isatty()):
            sys.stdout.write(_showable(printout, sys.stdout))
        else:
            data = printout if isinstance(printout, bytes) else printout.encode(errors="replace")
            sys.stdout.buffer.write(data)
        sys.stdout.flush()
    except OSError as error:
        # Python flushes once more as it ends, and would complain of the same failure.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise InputError("files.unwritable", path="stdout", reason=error.strerror) from None


def complain(message: str) -> None:
    with suppress(OSError):
        print(_showable(message, sys.stderr), file=sys.stderr, flush=True)


@contextmanager
def showing_notes(lang: str) -> Iterator[None]:
    """Our notes go to standard error in the user's language, whatever PYTHONWARNINGS says."""
    show_other = warnings.showwarning

    def show(message: Warning | str, *where: Any, **more: Any) -> None:
        if isinstance(message, NoteWarning):
            complain(message.args[0].text(lang))
        else:
            show_other(message, *where, **more)

    with warnings.catch_warnings(action="always", category=NoteWarning):
        warnings.showwarning = show
        yield


def progress_bars(lang: str) -> Listener | None:
    """On a terminal, a bar for work that has taken a second already."""

    @contextmanager
    def bar(key: str, total: int) -> Iterator[Report]:
        start = time.monotonic()
        shown: list[Any] = []

        def report(done: int) -> None:
            if shown:
                shown[0].update(done - shown[0].n)
            elif time.monotonic() - start > _QUIET_SECONDS:
                from tqdm import tqdm

                label = _showable(Phrase(key).text(lang), sys.stderr)
                layout = "{l_bar}{bar}| {n_fmt}/{total_fmt}"
                shown.append(
                    tqdm(desc=label, total=total, initial=done, leave=False, bar_format=layout)
                )

        try:
            yield report
        finally:
            for one in shown:
                one.close()

    return bar if sys.stderr.isatty() else None
