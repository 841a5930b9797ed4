"""A set of real numbers as it was written: intervals, joined by ∪, ∩ and ∖."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from gmpy2 import mpq

from exactschool.formula.tree import Term, variables


@dataclass(frozen=True)
class WrittenNumber:
    """`places` is 0 unless it is written as a decimal, which may be rounded.

    4.54·10⁻⁵ and 19.5° are a `mantissa` times a `unit`. 0.333… is a `mantissa` with `dots`, and
    its term is the number whose digits go on in the likeliest way.
    """

    term: Term
    places: int = 0
    mantissa: mpq | None = None
    unit: Term | None = None
    dots: bool = False


@dataclass(frozen=True)
class WrittenInterval:
    """An end that is None is infinite. A single number is a closed interval."""

    start: WrittenNumber | None
    end: WrittenNumber | None
    start_closed: bool = False
    end_closed: bool = False

    @property
    def is_general(self) -> bool:
        """Whether its ends have a letter for any whole number, as π/6 + 2kπ has."""
        return any(variables(end.term) for end in (self.start, self.end) if end is not None)


Operation = Literal["union", "intersection", "difference", "list", "and", "comma"]


@dataclass(frozen=True)
class Combination:
    """A "list" is a union that was written without ∪, so that its parts may be meant one by one.

    So may those of an "and": "rises for x < 0 and x > 2". A "comma" parts bounds, which are meant
    together where they overlap, as "x > 0, x < 2" do, and are listed otherwise.
    """

    how: Operation
    parts: tuple[WrittenSet, ...]


WrittenSet: TypeAlias = WrittenInterval | Combination


def written_intervals(tree: WrittenSet) -> Iterator[WrittenInterval]:
    """All intervals of the tree, from left to right."""
    if isinstance(tree, WrittenInterval):
        yield tree
    else:
        for part in tree.parts:
            yield from written_intervals(part)


def written_ends(tree: WrittenSet) -> list[WrittenNumber]:
    """The finite ends of its intervals, each once."""
    ends = (end for one in written_intervals(tree) for end in (one.start, one.end))
    return list(dict.fromkeys(end for end in ends if end is not None))
