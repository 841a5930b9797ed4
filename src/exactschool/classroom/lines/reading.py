"""Reads the formulas of a working with the grammar of answers."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from exactschool.classroom.answers.marks import Note
from exactschool.classroom.answers.restatements import slips_in
from exactschool.classroom.lines.cutting import LineFragment
from exactschool.classroom.lines.marks import LineNote
from exactschool.errors import Error, InputError, Reason
from exactschool.formula.reading.answers.lexer import answer_tokens
from exactschool.formula.reading.answers.readings import TypedAnswer, readings
from exactschool.formula.reading.answers.tree import AnswerEntry, Bracketed, Forms, Label
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.tokens import INDEX, Token

# x₁ + x₂ = 5 and x₁·x₂ = 6 speak of the solutions, and not of the variable.
_NAMES_IN_A_TERM = re.compile(
    r"[-+*/(]\s*[a-z](?:[₁₂₃]|_\{?[123])|[a-z][₁₂₃]\s*[-+*a-z]|[a-z]1\s*[-+*]\s*[a-z]2"
)
# A word that names a function, or a row of numbers as in Horner's scheme.
_SCRAP = re.compile(r"[A-Za-z ]+|[-+|_ ]+|[-+*/:| ]*[0-9.,]+(?:[-+*/:|]* [-+*/:| ]*[0-9.,]+)+")


def unreadable(line: int, error: Error) -> InputError:
    """The refusal that names the line."""
    return InputError("lines.unreadable", line=line, reason=Reason(error))


def entries_of(
    fragment: LineFragment, dialect: Dialect, variable: str
) -> list[tuple[AnswerEntry, ...]]:
    """Each way to read it, the likeliest first. There is none for a formula that is passed over."""
    if not fragment.text or _NAMES_IN_A_TERM.search(fragment.text):
        return []
    try:
        return entries_in(fragment.text, answer_tokens(fragment.text), dialect, variable)
    except InputError as error:
        if may_be_passed_over(fragment):
            return []
        raise unreadable(fragment.line, error) from None


def may_be_passed_over(fragment: LineFragment) -> bool:
    """Whether it may well be a scrap of a sentence, as the "−" of "bring − to the left" is."""
    is_among_words = bool(fragment.cues - {"arrow", "answer", "case"})
    if fragment.is_soft or _SCRAP.fullmatch(fragment.text):
        return True
    return is_among_words and not fragment.has_relation


def entries_in(
    text: str, tokens: Sequence[Token], dialect: Dialect, variable: str
) -> list[tuple[AnswerEntry, ...]]:
    """As `entries_of`, from tokens. The comma of 0,5x = 2 can only be a decimal mark."""
    if not tokens:
        return []
    errors = []
    for group in readings(TypedAnswer(text, tuple(tokens), dialect, variable=variable)):
        found = []
        for reading in sorted(filter(_has_no_point, group), key=_strangeness):
            try:
                found.append(_unwrapped(reading.entries))
            except InputError as error:
                errors.append(error)
        if sensible := [entries for entries in found if not _cuts_a_term(entries)]:
            return sensible
    raise errors[0] if errors else InputError("check.not_a_set", text=text[:30])


def _has_no_point(reading: TypedAnswer) -> bool:
    """The (1/2) of a working is a fraction, and never the point (1 | 2)."""
    return not any(token.kind == "mark" and token.text == "/" for token in reading.tokens)


def _strangeness(reading: TypedAnswer) -> int:
    """In a working, 0.5(4) is sooner a product, and x³√x has sooner a power."""
    periods = sum(token.kind == "number" and "(" in token.text for token in reading.tokens)
    return periods + sum(token.text == INDEX and token.spaced for token in reading.tokens)


def _unwrapped(entries: tuple[AnswerEntry, ...]) -> tuple[AnswerEntry, ...]:
    """Without the brackets of "(x < 1 and x > 0) or x = 2", as far as they change nothing."""
    opened: list[AnswerEntry] = []
    for entry in entries:
        match entry.operands:
            case (Bracketed("(", inner, ")"),) if inner and all(one.relations for one in inner):
                if len(entries) == 1 or all(one.joint != "or" for one in inner):
                    opened += [replace(inner[0], joint=entry.joint), *inner[1:]]
                    continue
        opened.append(entry)
    return tuple(opened)


def _cuts_a_term(entries: Sequence[AnswerEntry]) -> bool:
    """A comma between digits may only part two values, as in x = 0,4."""
    for before, entry in pairwise(entries):
        if entry.joint == "cut":
            is_value = not entry.relations and len(entry.constants) == 1
            is_named = not before.relations or isinstance(before.operands[0], Label)
            has_letters = any(isinstance(one, Forms) and one.letters for one in before.operands)
            if not is_value or not is_named or has_letters:
                return True
    return False


def slip_in(entries: Sequence[AnswerEntry]) -> Note | None:
    """For numbers that are said to be equal, as in "x = 6/2 = 4", and are not."""
    for note in slips_in(entries):
        return LineNote("wrong", "arithmetic", **note.values)
    return None
