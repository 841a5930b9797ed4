"""What settles the reading of a text, beside the text itself."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

DecimalMark = Literal["point", "comma"]
LogBase = Literal["e", "10"]

# A log's input is read again when it is verified, so each grammar is kept. The first one takes
# ÷ for a slash, every raised number for an exponent, and every comma in a number for part of it.
Grammar = Literal[1, 2]

# Readings that follow custom where customs differ. The printout states them under the echo.
Note = Literal[
    "slash", "log", "radical", "exponent", "inverse", "argument", "mixed", "zeroth", "division",
    "raised_root", "square_index", "bracketed_digits", "base_last", "arccot", "percent",
    "unequal", "coordinates",
]  # fmt: skip


@dataclass(frozen=True)
class Dialect:
    decimal: DecimalMark | None = None
    log: LogBase = "e"  # of a bare log
    grammar: Grammar = 2


# A decimal mark alone stands for today's grammar with the natural logarithm.
DialectLike: TypeAlias = Dialect | DecimalMark | None


def dialect_of(given: DialectLike) -> Dialect:
    """The dialect itself, or the usual one with this decimal mark."""
    return given if isinstance(given, Dialect) else Dialect(given)
