"""Sets, points and lines that are part of an exercise. No right answer picks their reading."""

from collections.abc import Callable
from typing import TypeVar

from exactschool import limits
from exactschool.errors import InputError
from exactschool.formula.reading.answers.grammar import CUT
from exactschool.formula.reading.answers.lexer import answer_tokens
from exactschool.formula.reading.answers.readings import TypedAnswer, readings
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.numerals import read_number

Meant = TypeVar("Meant")


def first_reading(
    text: str, dialect: Dialect, read: Callable[[TypedAnswer], Meant], part: str = ""
) -> Meant:
    """What `read` makes of the likeliest reading that it does not refuse."""
    limits.require_within(len(text), limits.ANSWER_LENGTH, "limits.length")
    whole = TypedAnswer(text, tuple(answer_tokens(text)), dialect, part)
    errors = []
    for reading in [one for group in readings(whole) for one in group]:
        try:
            meant = read(reading)
        except InputError as error:
            errors.append(error)
            continue
        _refuse_doubtful_numbers(whole, reading)
        return meant
    raise errors[0]


def _refuse_doubtful_numbers(whole: TypedAnswer, reading: TypedAnswer) -> None:
    """As in any exercise, 1,000 is not guessed at."""
    cuts = {token.position for token in reading.tokens if token.text == CUT}
    for token in whole.tokens:
        if token.kind == "number" and token.position + token.text.find(",") not in cuts:
            read_number(token.text, whole.dialect.decimal)
