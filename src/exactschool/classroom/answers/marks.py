"""What is found while an answer is marked. It is worded later, in any language."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from exactschool.classroom.answers.values import Given, Match, slips
from exactschool.present.blocks import Inline, Text
from exactschool.present.page import Page

MistakeKind = Literal["missing", "wrong", "domain", "end", "rounding", "form"]
Shown = Callable[[Page], Inline]


class Note:
    """The entry `check.<key>`. A value that can be called is given the page."""

    def __init__(self, kind: MistakeKind | None, key: str, /, **values: object) -> None:
        self.kind = kind
        self.key = key
        self.values = values

    def text(self, page: Page) -> Text:
        values = {name: v(page) if callable(v) else v for name, v in self.values.items()}
        return page.say(f"check.{self.key}", **values)


@dataclass
class Marks:
    """Of one part of an answer. `read` shows the student how it was understood."""

    least_places: int
    read: list[Shown] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    approximate: bool = False

    @property
    def mistakes(self) -> list[Note]:
        return [note for note in self.notes if note.kind is not None]

    def weigh(self, given: Given, found: Match) -> None:
        """Notes what is amiss with a value that is, or is close to, the one sought."""
        if found is Match.INEXACT:
            self.notes.append(Note("rounding", "inexact", value=given))
        elif found is Match.MISROUNDED:
            self.notes.append(Note("rounding", "misrounded", value=given))
        elif found is Match.ROUNDED and given.places < self.least_places:
            self.notes.append(Note("rounding", "few_places", value=given, count=self.least_places))
        elif found is Match.ROUNDED:
            self.approximate = True
        elif found is Match.EXACT:
            self.notes += [Note("wrong", "slip", value=given, form=form) for form in slips(given)]
