"""The tree of a statement: equations and inequalities, joined by "and" and "or"."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exactschool.formula.tree import Term, variables

Relation = Literal["=", "<", "≤", ">", "≥", "≠"]

# What a relation becomes when its sides are exchanged, or multiplied by a negative number.
REVERSED: dict[Relation, Relation] = {"=": "=", "≠": "≠", "<": ">", "≤": "≥", ">": "<", "≥": "≤"}


@dataclass(frozen=True)
class Comparison:
    """Terms with a relation between each two: an equation, an inequality, or a chain of them."""

    sides: tuple[Term, ...]
    relations: tuple[Relation, ...]

    def __post_init__(self) -> None:
        if not self.relations or len(self.sides) != len(self.relations) + 1:
            raise ValueError("a comparison has one relation between each two sides")

    @property
    def left(self) -> Term:
        return self.sides[0]

    @property
    def right(self) -> Term:
        return self.sides[-1]

    @property
    def relation(self) -> Relation:
        return self.relations[0]

    @property
    def is_chain(self) -> bool:
        return len(self.relations) > 1

    @property
    def is_order(self) -> bool:
        """Whether it says that one side is below another, so that signs matter."""
        return any(relation not in ("=", "≠") for relation in self.relations)

    def links(self) -> list[Comparison]:
        """The simple comparisons that a chain is made of."""
        return [
            compared(self.sides[i], relation, self.sides[i + 1])
            for i, relation in enumerate(self.relations)
        ]

    def with_sides(self, sides: Iterable[Term], reverse: bool = False) -> Comparison:
        """The same relations, or the reversed ones, between other terms."""
        relations = tuple(REVERSED[one] if reverse else one for one in self.relations)
        return Comparison(tuple(sides), relations)

    def swapped(self) -> Comparison:
        """Read from right to left."""
        relations = tuple(REVERSED[relation] for relation in reversed(self.relations))
        return Comparison(self.sides[::-1], relations)


@dataclass(frozen=True)
class Junction:
    """With no parts, "or" holds nowhere, and "and" everywhere."""

    word: Literal["and", "or"]
    parts: tuple[Statement, ...]


Statement: TypeAlias = Comparison | Junction


def compared(left: Term, relation: Relation, right: Term) -> Comparison:
    return Comparison((left, right), (relation,))


def joined_by(word: Literal["and", "or"], parts: Iterable[Statement]) -> Statement:
    """One part stands for itself."""
    parts = tuple(parts)
    return parts[0] if len(parts) == 1 else Junction(word, parts)


def comparisons(statement: Statement) -> Iterator[Comparison]:
    """All comparisons in the statement, from left to right."""
    if isinstance(statement, Comparison):
        yield statement
    else:
        for part in statement.parts:
            yield from comparisons(part)


def all_sides(statement: Statement) -> list[Term]:
    """The sides of all comparisons in the statement."""
    return [side for comparison in comparisons(statement) for side in comparison.sides]


def letters(statement: Statement) -> set[str]:
    """The names of the variables in the statement."""
    return {name for side in all_sides(statement) for name in variables(side)}


def map_sides(statement: Statement, change: Callable[[Term], Term]) -> Statement:
    """The statement with each side changed."""
    if isinstance(statement, Comparison):
        return statement.with_sides(map(change, statement.sides))
    return Junction(statement.word, tuple(map_sides(part, change) for part in statement.parts))
