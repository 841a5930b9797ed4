"""A set of real numbers as it was written: intervals, joined by ∪, ∩ and ∖."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exactschool.formula.tree import Term, variables


@dataclass(frozen=True)
class WrittenNumber:
    """`places` is 0 unless it is a plain decimal. `also` holds the 1.41 of "√2 ≈ 1.41"."""

    term: Term
    places: int = 0
    also: tuple[WrittenNumber, ...] = ()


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


Operation = Literal["union", "intersection", "difference", "and"]


@dataclass(frozen=True)
class Combination:
    """An "and" joins conditions, which may be meant one by one: "rises for x < 0 and x > 2"."""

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
