"""Reads the points and lines of plane geometry. A ± stands for two of them."""

from itertools import product

from exactschool.errors import InputError
from exactschool.formula.build import rational_term
from exactschool.formula.reading.answers.given import first_reading
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import (
    AnswerEntry,
    Bracketed,
    constant_of,
    paired,
    terms_of,
)
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.vocabulary import spells
from exactschool.formula.tree import Term, Variable

_ZERO = rational_term(0)
_Pairs = tuple[tuple[Term, ...], ...]


def read_places(text: str, dialect: Dialect) -> _Pairs:
    """The coordinates of each point in "(±3, 0)", "P(1,5 | 2)" or "(1, 2), (3, 4)"."""
    if spells(text, "conic.words.origin"):
        return ((_ZERO, _ZERO),)
    is_bare = "(" not in text and "（" not in text
    return first_reading(f"({text})" if is_bare else text, dialect, _places)


def _places(answer: TypedAnswer) -> _Pairs:
    brackets = [_bracket_of(entry) for entry in answer.entries]
    pairs = [bracket.entries for bracket in brackets if bracket is not None]
    if not pairs or len(pairs) < len(brackets):
        pairs = [answer.entries]  # one point, without brackets of its own
    points = []
    for pair in pairs:
        values = [forms.numbers for forms in map(constant_of, pair) if forms is not None]
        if not len(values) == len(pair) == 2 or any(
            one.is_restricted or one.labels for one in pair
        ):
            raise InputError("check.not_a_point", text=answer.shown)
        are_tied = "∓" in [token.text for token in answer.tokens]
        points += [(x.term, y.term) for x, y in (paired(values) if are_tied else product(*values))]
    return tuple(points)


def _bracket_of(entry: AnswerEntry) -> Bracketed | None:
    last = entry.operands[-1] if entry.is_equation and not entry.is_restricted else None
    is_alone = len(entry.operands) == len(entry.labels) + 1
    return (
        last
        if isinstance(last, Bracketed) and last.opener + last.closer == "()" and is_alone
        else None
    )


def read_straight_lines(text: str, dialect: Dialect) -> _Pairs:
    """The two sides of each equation in "y = ±2x" or "x = 1; x = 5"."""
    if spells(text, "conic.words.x_axis"):
        return ((Variable("y"), _ZERO),)
    if spells(text, "conic.words.y_axis"):
        return ((Variable("x"), _ZERO),)
    return first_reading(text, dialect, _lines, "given_line")


def _lines(answer: TypedAnswer) -> _Pairs:
    lines = []
    for entry in answer.entries:
        sides = list(map(terms_of, entry.operands))
        if entry.relations != ("=",) or not all(sides) or entry.is_restricted or entry.conditions:
            raise InputError("check.not_a_line", text=entry.text)
        lines += [(left.term, right.term) for left, right in paired(sides)]
    if not lines:
        raise InputError("check.not_a_line", text=answer.shown)
    return tuple(lines)
