"""What is found while an answer is marked. It is worded later, in any language."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

from exactschool.classroom.answers.values import Match, as_written, places_shown
from exactschool.formula.written_set import WrittenNumber
from exactschool.present.blocks import Inline, Text
from exactschool.present.page import Page

MistakeKind = Literal["missing", "wrong", "domain", "end", "rounding", "form"]
Shown = WrittenNumber | Callable[[Page], Inline]


def shown(value: Any, page: Page) -> Any:
    """A student's number as it was written, and what a function makes of the page."""
    if isinstance(value, WrittenNumber):
        return as_written(value, page)
    return value(page) if callable(value) else value


class Note:
    """The entry `check.<key>`. Its values are `shown` on the page."""

    def __init__(self, kind: MistakeKind | None, key: str, /, **values: object) -> None:
        self.kind = kind
        self.key = key
        self.values = values

    def text(self, page: Page) -> Text:
        values = {name: shown(value, page) for name, value in self.values.items()}
        return page.say(f"check.{self.key}", **values)


@dataclass
class Marks:
    """Of one part of an answer. `read` shows the student how it was understood.

    `is_asked` says whether this part was asked for, and `answered` has all parts of the answer.
    """

    least_places: int
    lang: str = "en"
    is_asked: bool = False
    answered: tuple[str, ...] = ()
    read: list[Shown] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    approximate: bool = False

    @property
    def mistakes(self) -> list[Note]:
        return [note for note in self.notes if note.kind is not None]

    def weigh(self, given: WrittenNumber, found: Match) -> None:
        """Notes what is amiss with a value that is, or is close to, the one sought."""
        if found is Match.INEXACT:
            self.notes.append(Note("rounding", "inexact", value=given))
        elif found is Match.MISROUNDED:
            self.notes.append(Note("rounding", "misrounded", value=given))
        elif found is Match.ROUNDED and places_shown(given) < self.least_places:
            self.notes.append(Note("rounding", "few_places", value=given, count=self.least_places))
        elif found is Match.ROUNDED:
            self.approximate = True
