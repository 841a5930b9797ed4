"""Reads a set of real numbers that is part of an exercise, with the grammar of answers."""

from dataclasses import dataclass

from exactschool.formula.reading.dialect import (
    DecimalMark,
    Dialect,
    DialectLike,
    LogBase,
    dialect_of,
)
from exactschool.formula.written_set import WrittenSet


@dataclass(frozen=True)
class SetReading:
    """A text, and the set that it was understood as."""

    text: str
    tree: WrittenSet
    decimal: DecimalMark | None = None
    log: LogBase = "e"

    @property
    def dialect(self) -> Dialect:
        return Dialect(self.decimal, self.log)


def read_set(text: str, dialect: DialectLike = None) -> SetReading:
    """A set as it is typed, such as "[0, 2pi)", "]0; 0,5]", "x > 0" or "R \\ {1}"."""
    # Most exercises need no grammar of answers, and start sooner without it.
    from exactschool.formula.reading.answers.given import first_reading
    from exactschool.formula.reading.answers.sets import read_only_set

    settled = dialect_of(dialect)
    return SetReading(
        text, first_reading(text, settled, read_only_set), settled.decimal, settled.log
    )
