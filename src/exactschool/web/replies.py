"""What a job hands back to the page. A field named `html` is markup of our own writer."""

from dataclasses import dataclass
from typing import Literal

from exactschool.catalogue import Phrase


class RefusalError(Exception):
    """A request that is not answered, with its HTTP status. A str is worded already."""

    def __init__(self, status: int, reason: Phrase | str) -> None:
        super().__init__(status, reason)
        self.status = status
        self.reason = reason

    def message(self, lang: str) -> str:
        return self.reason if isinstance(self.reason, str) else self.reason.text(lang)


@dataclass(frozen=True)
class Offer:
    """A topic that can take what was typed, and the line that asks for it."""

    topic: str
    line: str


@dataclass(frozen=True)
class Understood:
    """How a line is read. `topic` is None if the user has to choose among the `offers`."""

    topic: str | None
    html: str
    offers: tuple[Offer, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Printout:
    title_html: str
    html: str
    foot: str = ""


@dataclass(frozen=True)
class Solved:
    """`line` names the topic, and gives this very exercise again."""

    understood: Understood
    line: str = ""
    printout: Printout | None = None
    is_complete: bool = True


@dataclass(frozen=True)
class PracticeTask:
    """An exercise to practise on, and those of its parts that can be marked."""

    topic: str
    parts: tuple[str, ...]
    html: str


@dataclass(frozen=True)
class Marked:
    """An "open" working has no mistake, but is not finished."""

    outcome: Literal["right", "wrong", "open"]
    verdict: str
    html: str


@dataclass(frozen=True)
class Hints:
    count: int
    has_more: bool
    html: str


@dataclass(frozen=True)
class SheetPreview:
    """`code` draws the same sheet again, and is empty if nothing on it is random."""

    code: str
    pages: tuple[Printout, ...]
    key_pages: tuple[Printout, ...]
