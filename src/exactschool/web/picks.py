"""The topic, kind and level that someone has picked from the page's menus."""

from dataclasses import dataclass
from typing import Self

from exactschool.web import offer

MOST_OF_A_ROW = 50


@dataclass(frozen=True)
class Pick:
    """Always one that can be drawn. An empty `kind` lets the kinds take turns."""

    topic: str
    kind: str
    level: int
    count: int

    @classmethod
    def of(cls, topic: str = "", kind: str = "", level: str = "", count: str = "") -> Self:
        """Without scripts, the menus cannot follow each other, so a misfit is put right here."""
        kinds = offer.kinds()
        topic = topic if topic in kinds else next(iter(kinds))
        kind = kind if kind in kinds[topic] else ""
        chosen_level = int(level) if level in offer.choices("practice", "level") else 1
        least_level = kinds[topic].get(kind, 1)
        return cls(topic, kind, max(chosen_level, least_level), bounded(count, 1, MOST_OF_A_ROW))

    @property
    def line(self) -> str:
        """As it stands on a sheet."""
        kind = f" --kind {self.kind}" if self.kind else ""
        return f"{self.topic} random --level {self.level} --count {self.count}{kind}"


def bounded(text: str, least: int, most: int) -> int:
    """The whole number in a field, moved into the range. Other text counts as the least."""
    is_number = text.isascii() and text.isdigit() and len(text) < 10
    return min(max(int(text), least), most) if is_number else least
