"""An answer as it was written: a list of entries, each a chain of operands with words around it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from exactschool.formula.tree import Term, Variable, variables
from exactschool.formula.written_set import Operation, WrittenNumber


@dataclass(frozen=True)
class Forms:
    """A term, once for each way to read its ± signs. The first has − for all, and the last +."""

    numbers: tuple[WrittenNumber, ...]

    @property
    def letters(self) -> list[str]:
        return variables(self.numbers[0].term)


@dataclass(frozen=True)
class Label:
    """A letter that stands alone: x, x₁,₂, f′(x) or f(−1)."""

    letter: str
    indices: tuple[str, ...] = ()
    argument: Term | None = None
    primes: int = 0


@dataclass(frozen=True)
class Bracketed:
    """An interval, a point or a list. ∅ is a pair of braces with no entries."""

    opener: str
    entries: tuple[AnswerEntry, ...]
    closer: str


@dataclass(frozen=True)
class Reals:
    """ℝ, or with a relation to 0 one such as ℝ⁺."""

    relation: str | None = None


@dataclass(frozen=True)
class Endless:
    sign: Literal["+", "-", "±"]


@dataclass(frozen=True)
class SetOperation:
    how: Operation
    operands: tuple[Operand, ...]


Operand: TypeAlias = Forms | Label | Bracketed | Reals | Endless | SetOperation

# What parts an entry from the one before. A "cut" is a comma between digits, as in 1,5.
Joint = Literal["", ",", ";", "cut", "line", "|", "/", "or", "∪", "and", "except"]
EQUALS = ("=", "≈")
# Beside a number or a set, these words would change its meaning, and so are never passed over.
_RESTRICTING = frozenset(
    f"words.{name}"
    for name in (
        "none",
        "does_not_exist",
        "unsure",
        "neither",
        "even",
        "odd",
        "whole",
        "inclusive",
        "recurring",
    )
)
ORDERS = ("<", "≤", ">", "≥")


@dataclass(frozen=True)
class AnswerEntry:
    """Operands with a relation between each two. An entry of words alone has no operand."""

    text: str
    joint: Joint = ""
    operands: tuple[Operand, ...] = ()
    relations: tuple[str, ...] = ()
    words: frozenset[str] = frozenset()  # their keys, such as "words.none"
    has_colon: bool = False  # so its words also head the entries after it
    name: str = ""  # the letter of "H(1 | 2)" or "g: y = x"
    multiplicity: int | None = None
    conditions: tuple[AnswerEntry, ...] = ()  # the remark of "x = 2 (x ≠ 1)"

    @property
    def is_equation(self) -> bool:
        """Also true of a single operand."""
        return bool(self.operands) and all(relation in EQUALS for relation in self.relations)

    @property
    def labels(self) -> list[Label]:
        return [operand for operand in self.operands if isinstance(operand, Label)]

    @cached_property
    def constants(self) -> list[Forms]:
        """Its terms without letters, with an exact one before any decimal."""
        terms = [one for one in self.operands if isinstance(one, Forms) and not one.letters]
        return sorted(terms, key=lambda forms: forms.numbers[0].places > 0)

    @property
    def is_restricted(self) -> bool:
        """Whether words such as "not" or "even" take back what its operands say."""
        has_sign = bool(self.operands) and self.words & {"words.positive", "words.negative"}
        return not self.says_none and bool(self.words & _RESTRICTING or has_sign)

    @property
    def says_none(self) -> bool:
        """In words, or as the empty set."""
        values = [operand for operand in self.operands if not isinstance(operand, Label)]
        if not values:
            return "words.none" in self.words and not self.relations
        is_empty = len(values) == 1 and isinstance(values[0], Bracketed) and not values[0].entries
        return is_empty and set(self.relations) <= {"=", "∈"}


def constant_of(entry: AnswerEntry) -> Forms | None:
    """The value of "x = c/a = 4/5". An equation such as 2x = 4 has none."""
    if not entry.is_equation or not entry.constants:
        return None
    names = {label.letter for label in entry.labels} | {"x"}
    for operand in entry.operands:
        if not isinstance(operand, Forms | Label):
            return None
        if isinstance(operand, Forms) and operand.letters:
            is_formula = entry.labels or len(operand.letters) > 1
            if not is_formula or names.intersection(operand.letters):
                return None
    return entry.constants[0]


def terms_of(operand: Operand) -> tuple[WrittenNumber, ...]:
    """The forms of a term, of a plain letter, or of one term in braces; of anything else, none."""
    match operand:
        case Forms(numbers):
            return numbers
        case Label(letter, (), None, 0):
            return (WrittenNumber(Variable(letter)),)
        case Bracketed("{", (AnswerEntry(operands=(only,), conditions=()),), "}"):
            return terms_of(only)
    return ()


def paired(columns: Sequence[Sequence[WrittenNumber]]) -> list[tuple[WrittenNumber, ...]]:
    """Values that belong together, as in (±1, ∓2): first with all lower signs, then all upper."""
    ends = (0, -1) if any(len(column) > 1 for column in columns) else (0,)
    return [tuple(column[end] for column in columns) for end in ends]


def all_entries(entries: Sequence[AnswerEntry]) -> Iterator[AnswerEntry]:
    """With those in brackets and remarks."""
    for entry in entries:
        yield entry
        yield from all_entries(entry.conditions)
        waiting = list(entry.operands)
        while waiting:
            operand = waiting.pop()
            if isinstance(operand, SetOperation):
                waiting += operand.operands
            elif isinstance(operand, Bracketed):
                yield from all_entries(operand.entries)
