"""What is found while a working is marked. It is worded later, in any language."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum

from exactschool.classroom.answers.marks import Marks, Note, shown
from exactschool.present.blocks import Text
from exactschool.present.page import Page

AnswerMarker = Callable[[str], Marks]  # marks a text as `check --answer` does


class Grade(IntEnum):
    """A line with several statements gets the highest of their grades."""

    UNJUDGED = 0  # words, or a side calculation whose purpose is not clear
    RIGHT = 1
    GAINS = 2  # solutions, as an equation may on the way
    FOLLOWS = 3  # from a wrong line
    UNDECIDED = 4
    WRONG = 5


class LineNote(Note):
    """The entry `lines.<key>`."""

    def text(self, page: Page) -> Text:
        values = {name: shown(value, page) for name, value in self.values.items()}
        return page.say(f"lines.{self.key}", **values)


@dataclass
class MarkedWorking:
    """Lines are counted from 1, with the blank ones. `unfinished` tells what is left to do."""

    lines: list[str]
    grades: dict[int, Grade] = field(default_factory=dict)
    notes: dict[int, Note] = field(default_factory=dict)
    unfinished: Note | None = None
    approximate: bool = False

    @property
    def first_wrong_line(self) -> int | None:
        return min(self.lines_with(Grade.WRONG), default=None)

    def lines_with(self, grade: Grade) -> list[int]:
        return sorted(line for line, given in self.grades.items() if given is grade)

    def give(self, line: int, grade: Grade, note: Note | None = None) -> None:
        """Of two mistakes on a line, the first is told."""
        before = self.grades.get(line)
        if before is None or grade > before:
            self.grades[line] = grade
            if note is not None:
                self.notes[line] = note
