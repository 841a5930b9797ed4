"""The exception types. Each holds a catalogue key, so that it can be told in any language."""

import unicodedata
import warnings
from typing import Any, Self

from exactschool.catalogue import Phrase

_EXCERPT_REACH = 34


class Error(Exception):
    """The base of every error that exactschool raises."""

    def __init__(self, key: str, /, **values: object) -> None:
        super().__init__(key)
        self.phrase = Phrase(key, **values)
        self._place: tuple[str, int] | None = None

    def at(self, text: str, position: int) -> Self:
        """Point at a place in the user's text."""
        self._place = (text, position)
        return self

    def message(self, lang: str = "en") -> str:
        """The place, if one is known, and then the cause."""
        cause = self.phrase.text(lang)
        return cause if self._place is None else f"{_excerpt(*self._place)}\n{cause}"

    def __str__(self) -> str:
        return self.message()


class InputError(Error, ValueError):
    """The input is refused."""


class LimitError(InputError):
    """The input is past a size limit."""


class UndefinedError(InputError):
    """A term has no value, as with 1/0 or ln 0."""


class UndecidedError(Error):
    """A question could not be settled either way."""


class OutOfTimeError(UndecidedError):
    """The time limit has passed. `partial` is a `Solution` of what was proved by then, or None."""

    partial: Any = None


class Reason(Phrase):
    """An error's whole message, with the place that it points at, to quote in another."""

    def __init__(self, error: Error) -> None:
        self._error = error

    def text(self, lang: str = "en") -> str:
        return self._error.message(lang)


class NoteWarning(UserWarning):
    """The work goes on, but the user should know something. Its argument is a `Phrase`."""

    def __str__(self) -> str:
        return str(self.args[0].text())


def note(key: str, /, **values: object) -> None:
    """A warning in Python, and a line on standard error in the command."""
    warnings.warn(NoteWarning(Phrase(key, **values)), stacklevel=2)


def printable(text: str, longest: int = 60) -> str:
    """A user's text, made short and harmless enough to quote in a message."""
    shown = "".join(char if char.isprintable() else " " for char in text[:longest])
    return shown + "…" * (len(text) > longest)


def display_width(text: str) -> int:
    """The number of terminal columns that the text takes."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(char) else 1 + (unicodedata.east_asian_width(char) in "WF")
        for char in text
    )


def _excerpt(text: str, position: int) -> str:
    start = max(0, position - _EXCERPT_REACH)
    before = "…" * (start > 0) + printable(text[start:position])
    after = printable(text[position:], _EXCERPT_REACH)
    return f"  {before}{after}\n  {' ' * display_width(before)}^"
