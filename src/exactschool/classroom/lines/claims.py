"""What a formula of a working says about the unknown: a statement, or a set of numbers."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.rational import to_rational
from exactschool.classroom.answers.marks import Note
from exactschool.classroom.lines.cutting import LineFragment
from exactschool.errors import InputError
from exactschool.formula.build import rational_term
from exactschool.formula.reading.answers.lexer import WHOLE_LETTERS
from exactschool.formula.reading.answers.sets import set_of_entries, split_entries
from exactschool.formula.reading.answers.tree import (
    EQUALS,
    ORDERS,
    AnswerEntry,
    Bracketed,
    Forms,
    Label,
    Operand,
    all_entries,
    paired,
    terms_of,
)
from exactschool.formula.statement import (
    Comparison,
    Relation,
    Statement,
    comparisons,
    joined_by,
    letters,
)
from exactschool.formula.tree import Term, Variable, substitute, variables
from exactschool.formula.written_set import WrittenNumber, WrittenSet, written_intervals

_RELATIONS: dict[str, Relation] = {
    "=": "=", "≈": "=", "<": "<", "≤": "≤", ">": ">", "≥": "≥", "≠": "≠",
}  # fmt: skip
_LISTING = ("", ",", ";", "cut", "line")
_NAMES_OF_SETS = ("L", "S")


class NoClaimError(Exception):
    """The formula says nothing about the unknown that could be judged."""


@dataclass(frozen=True)
class Claim:
    """The unknown satisfies one of the `statements`, or lies in the set of `values`.

    A `conclusion` is offered as the whole answer. `is_rough` says that it has the sign ≈. For a
    false statement about numbers, `slip` names the two that differ.
    """

    fragment: LineFragment
    statements: tuple[Statement, ...] = ()
    values: WrittenSet | None = None
    is_conclusion: bool = False
    is_rough: bool = False
    slip: Note | None = None

    @property
    def line(self) -> int:
        return self.fragment.line

    @property
    def statement(self) -> Statement | None:
        """All of it, if no part is solved."""
        return joined_by("or", self.statements) if self.values is None else None

    @property
    def is_solved(self) -> bool:
        return not self.statements

    @property
    def is_constant(self) -> bool:
        """Whether it is a statement such as 3 = 5."""
        return self.values is None and not any(map(letters, self.statements))

    @property
    def is_equation(self) -> bool:
        """Also true of a list of numbers."""
        intervals = [] if self.values is None else written_intervals(self.values)
        if any(one.start is None or one.start != one.end for one in intervals):
            return False
        links = [link for statement in self.statements for link in comparisons(statement)]
        return all(set(link.relations) == {"="} for link in links)

    @property
    def decimals(self) -> dict[mpq, int]:
        """Each decimal as it was typed, with its number of places."""
        found = re.findall("([0-9]{1,99})[.,]([0-9]{1,99})", self.fragment.text)
        return {to_rational(f"{whole}.{places}"): len(places) for whole, places in found}

    @property
    def left(self) -> Term | None:
        """The left side, if it is one equation or inequality that is not solved."""
        return self.statement.left if isinstance(self.statement, Comparison) else None


@dataclass(frozen=True)
class WrittenLetters:
    """The unknown, the term whose zeros are sought, and what each substituted letter stands for."""

    variable: str
    function: Term
    substituted: Mapping[str, Term]

    def sides(self, operand: Operand) -> tuple[WrittenNumber, ...]:
        """Its forms, in the unknown. There are none if it has a letter that is not known."""
        match operand:
            case Label(letter, _, None, 0) if letter == self.variable:
                return (WrittenNumber(Variable(letter)),)
            case Label(letter, _, None, 0) if letter in self.substituted:
                return (WrittenNumber(self.substituted[letter]),)
            case Label("f" | "p" | "P", (), argument, 0) if argument is not None:
                return (WrittenNumber(substitute(self.function, {self.variable: argument})),)
        known = {self.variable, *self.substituted, *WHOLE_LETTERS}
        forms = terms_of(operand)
        if not forms or not set(variables(forms[0].term)) <= known:
            return ()
        return tuple(replace(one, term=substitute(one.term, self.substituted)) for one in forms)

    def is_solved(self, entry: AnswerEntry) -> bool:
        """Whether it only gives values or bounds for the unknown."""
        for one in all_entries([entry]):
            names = [label.letter for label in one.labels if label.argument is None]
            allowed = {self.variable, *_NAMES_OF_SETS, *WHOLE_LETTERS}
            if len(names) < len(one.labels) or not set(names) <= allowed:
                return False
            if len(names) > 1 and not all(label.indices for label in one.labels):
                return False
            for operand in one.operands:
                if isinstance(operand, Forms) and not set(operand.letters) <= set(WHOLE_LETTERS):
                    return False
                if isinstance(operand, Forms) and self.variable in operand.letters:
                    return False
        is_statement = entry.relations and all(isinstance(one, Forms) for one in entry.operands)
        return not is_statement


def statements_in(entries: Sequence[AnswerEntry], names: WrittenLetters) -> list[list[AnswerEntry]]:
    """Parts "2x = 6, x = 3" into two, but leaves "x = 1, x = 2" and "u = 1; u = 4" as lists."""
    entries = _with_left_sides([without_formulas(entry, names) for entry in entries], names)
    runs: list[list[AnswerEntry]] = []
    for entry in entries:
        if runs and (entry.joint not in _LISTING or _goes_on(runs[-1][-1], entry, names)):
            runs[-1].append(entry)
        else:
            runs.append([replace(entry, joint="")])
    return runs


def _goes_on(before: AnswerEntry, entry: AnswerEntry, names: WrittenLetters) -> bool:
    if names.is_solved(before) and names.is_solved(entry):
        return True
    letters_named = [[label.letter for label in one.labels[:1]] for one in (before, entry)]
    is_substituted = bool(letters_named[0]) and letters_named[0][0] in names.substituted
    are_equations = before.is_equation and entry.is_equation
    return are_equations and is_substituted and letters_named[0] == letters_named[1]


def _with_left_sides(entries: list[AnswerEntry], names: WrittenLetters) -> list[AnswerEntry]:
    """In "2x = 60°, 300°", the second value has the left side of the first."""
    whole: list[AnswerEntry] = []
    for entry in entries:
        is_value = len(entry.operands) == 1 and isinstance(entry.operands[0], Forms)
        if whole and is_value and whole[-1].relations[:1] == ("=",):
            has_unknown = names.variable in variables(terms_of(entry.operands[0])[0].term)
            if not has_unknown and not names.is_solved(whole[-1]):
                operands = (whole[-1].operands[0], *entry.operands)
                entry = replace(entry, operands=operands, relations=("=",), joint="or")
        whole.append(entry)
    return whole


def without_formulas(entry: AnswerEntry, names: WrittenLetters) -> AnswerEntry:
    """Without the middle of "x = (−b ± √D)/(2a) = 2 ± √3"."""
    if not entry.is_equation or len(entry.operands) < 3:
        return entry
    first, *others = entry.operands
    kept = [first, *(one for one in others if not isinstance(one, Forms) or names.sides(one))]
    if len(kept) in (1, len(entry.operands)):
        return entry
    return replace(entry, operands=tuple(kept), relations=entry.relations[1 - len(kept) :])


def claim_of(
    fragment: LineFragment, entries: Sequence[AnswerEntry], names: WrittenLetters
) -> Claim:
    """Raises `NoClaimError` if the entries are about something else."""
    is_rough = any("≈" in entry.relations for entry in entries)
    is_solved = all(map(names.is_solved, entries))
    if is_solved and len(entries) == 1 and _has_a_bound_with_two_signs(entries[0]):
        return Claim(fragment, tuple(_alternatives(entries, names)))
    try:
        if is_solved:
            is_conclusion = "answer" in fragment.cues or any(map(_is_a_set, entries))
            return Claim(fragment, (), set_of_entries(entries), is_conclusion, is_rough)
        solved: list[AnswerEntry] = []
        statements: list[Statement] = []
        for run in split_entries(entries, ("or", "∪", *_LISTING)):
            if all(map(names.is_solved, run)):
                solved += [replace(run[0], joint="or" if solved else ""), *run[1:]]
            else:
                statements += _alternatives(run, names)
        values = set_of_entries(solved) if solved else None
    except InputError:
        raise NoClaimError from None
    return Claim(fragment, tuple(statements), values, is_rough=is_rough)


def _has_a_bound_with_two_signs(entry: AnswerEntry) -> bool:
    """As x < ±3 has, which can only mean that one of the two holds."""
    is_order = bool(set(entry.relations) & set(ORDERS))
    return is_order and any(len(forms.numbers) > 1 for forms in entry.constants)


def _is_a_set(entry: AnswerEntry) -> bool:
    if any(label.indices for label in entry.labels):  # L₁ is that of one case
        return False
    is_named = any(label.letter in _NAMES_OF_SETS for label in entry.labels)
    return is_named or any(isinstance(one, Bracketed) and one.entries for one in entry.operands)


def _alternatives(run: Sequence[AnswerEntry], names: WrittenLetters) -> list[Statement]:
    """Of entries with "and" between them. Between two equations, that word only lists."""
    if any(entry.joint not in ("and", "or", "∪", *_LISTING) for entry in run):
        raise NoClaimError
    run = [one for entry in run for one in (entry, *entry.conditions)]
    choices = [_comparisons(entry, names) for entry in run]
    if all(entry.is_equation for entry in run):
        return [one for choice in choices for one in choice]
    limits.require_within(len(run), limits.RELATIONS, "limits.relations")
    limits.require_within(sum(len(choice) > 1 for choice in choices), 4, "check.too_many_signs")
    return [joined_by("and", parts) for parts in product(*choices)]


def _comparisons(entry: AnswerEntry, names: WrittenLetters) -> list[Statement]:
    """One for each choice of ±. A term alone is set equal to 0."""
    if not entry.operands or not set(entry.relations) <= _RELATIONS.keys():
        raise NoClaimError
    columns = [names.sides(entry.operands[0])]
    relations: list[Relation] = []
    for relation, operand in zip(entry.relations, entry.operands[1:], strict=True):
        forms = names.sides(operand)
        # That 6/2 = 3 is checked elsewhere, and 1.41 is not to be taken for equal to √2.
        is_restated = relation in EQUALS and _are_numbers(forms) and _are_numbers(columns[-1])
        if not is_restated:
            columns.append(forms)
            relations.append(_RELATIONS[relation])
    if not all(columns):
        raise NoClaimError
    if not relations:
        columns.append(columns[0] if entry.relations else (WrittenNumber(rational_term(0)),))
        relations.append("=")
    found: list[Statement] = [
        Comparison(tuple(one.term for one in sides), tuple(relations)) for sides in paired(columns)
    ]
    return [joined_by("and", found)] if "≠" in relations else found


def _are_numbers(forms: Sequence[WrittenNumber]) -> bool:
    return bool(forms) and not variables(forms[0].term)
