"""The ways to read an answer's tokens. 1,5 is one number or two, and 2³√2 has a power or a root."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.rational import to_rational
from exactschool.errors import printable
from exactschool.formula.reading.answers.brackets import ends_operand, own_level, partners
from exactschool.formula.reading.answers.grammar import CUT, parse_entries
from exactschool.formula.reading.answers.names import with_own_names
from exactschool.formula.reading.answers.tree import AnswerEntry
from exactschool.formula.reading.cursor import CLOSERS
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.numerals import GROUPED
from exactschool.formula.reading.tokens import INDEX, Token

_Comma = Literal["cut", "decimal", "thousands"]
_Order = tuple[_Comma, ...]

_CUT_FIRST: _Order = ("cut", "thousands", "decimal")
_DECIMAL_FIRST: _Order = ("decimal", "thousands", "cut")
_THOUSANDS_THEN_CUT: _Order = ("thousands", "cut", "decimal")
_THOUSANDS_THEN_DECIMAL: _Order = ("thousands", "decimal", "cut")
_PIECE = re.compile(r"(?:0|[1-9][0-9]*)(?:\.[0-9()]+)?(?:[eE][-+]?[0-9]+)?")


@dataclass(frozen=True)
class TypedAnswer:
    """Some tokens of a text, which answer one part of an exercise in this variable."""

    text: str
    tokens: tuple[Token, ...]
    dialect: Dialect
    part: str = ""
    variable: str = "x"
    narrowed: tuple[AnswerEntry, ...] | None = (
        None  # some of its entries, where each is marked apart
    )

    @cached_property
    def entries(self) -> tuple[AnswerEntry, ...]:
        """Of one of its `readings`."""
        if self.narrowed is not None:
            return self.narrowed
        end = Token("end", "", self._end)
        dialect = replace(self.dialect, decimal="point")
        return parse_entries(self.text, [*self.tokens, end], dialect, self.variable)

    @property
    def _end(self) -> int:
        return len(self.text.rstrip())

    @property
    def shown(self) -> str:
        """To quote in a message."""
        return printable(self.text[self.tokens[0].position :].strip() if self.tokens else "", 30)

    @cached_property
    def decimals(self) -> dict[mpq, int]:
        """Each decimal in it, with its number of places."""
        found = (re.fullmatch(r"[0-9]*\.([0-9]+)", token.text) for token in self.tokens)
        return {to_rational(decimal[0]): len(decimal[1]) for decimal in found if decimal}


def readings(answer: TypedAnswer) -> tuple[list[TypedAnswer], list[TypedAnswer]]:
    """Those that the decimal mark allows, the likeliest first; and those for when these fail."""
    answer = replace(
        answer, tokens=tuple(with_own_names(list(answer.tokens), answer.part, answer.variable))
    )
    mark, tokens = answer.dialect.decimal, list(answer.tokens)
    if mark == "comma":
        allowed, others = [_DECIMAL_FIRST], [_CUT_FIRST]
    elif mark == "point":
        allowed, others = [_THOUSANDS_THEN_CUT, _CUT_FIRST], [_THOUSANDS_THEN_DECIMAL]
    elif _hints_at_decimals(tokens):
        allowed, others = [_DECIMAL_FIRST, _THOUSANDS_THEN_DECIMAL, _CUT_FIRST], []
    else:
        allowed, others = [_THOUSANDS_THEN_CUT, _CUT_FIRST, _DECIMAL_FIRST], []
    return _variants(answer, allowed), _variants(answer, others)


def _hints_at_decimals(tokens: list[Token]) -> bool:
    """Whoever separates with something else is unlikely to do so with a bare comma."""
    return any(token.kind == "mark" and token.text in (",", ";", "|") for token in tokens)


def _variants(answer: TypedAnswer, orders: list[_Order]) -> list[TypedAnswer]:
    mark = answer.dialect.decimal
    found: dict[tuple[Token, ...], None] = {}
    for order, points_group in product(orders, (False, True) if mark == "comma" else (False,)):
        bases = [_with_commas_read(list(answer.tokens), order, mark == "comma", points_group)]
        for other_reading in (
            _with_root_indices,
            _with_periods,
            _with_slashes_in_points,
            _with_decimals_beside,
        ):
            bases = [one for tokens in bases for one in (other_reading(tokens), tokens)]
        bases.append(_with_spaces_separating(bases[-1]))
        found.update(dict.fromkeys(map(tuple, bases)))
    return [replace(answer, tokens=tokens) for tokens in found]


def _with_commas_read(
    tokens: list[Token], order: _Order, is_german: bool, points_group: bool
) -> list[Token]:
    """Afterwards, a number has at most a decimal point."""
    partner = partners(tokens)
    settled: dict[int, _Order] = {}
    for start, end in [(-1, len(tokens)), *partner.items()]:
        inside = list(own_level(partner, start + 1, end))
        separators = {tokens[i].text for i in inside if tokens[i].kind == "mark"}
        commas = [i for i in inside if tokens[i].kind == "number" and "," in tokens[i].text]
        if separators & {";", "|"}:
            settled.update(dict.fromkeys(commas, tuple(way for way in order if way != "cut")))
        elif len(commas) == 1 and "," not in separators and _may_be_a_pair(tokens, start, end):
            settled[commas[0]] = ("cut", *order)
    result: list[Token] = []
    for index, token in enumerate(tokens):
        if token.kind != "number":
            result.append(token)
        elif "," in token.text:
            result += _number_with_comma(token, settled.get(index, order), is_german)
        elif (
            is_german
            and GROUPED.fullmatch(token.text)
            and (points_group or token.text.endswith(".000"))
        ):
            result.append(token._replace(text=token.text.replace(".", "")))
        else:
            result.append(token)
    return result


def _may_be_a_pair(tokens: list[Token], start: int, end: int) -> bool:
    """Whether the bracket stands by itself, as a point or an interval does, and is no factor."""
    if start < 0 or tokens[start].text == "{":
        return False
    if any(token.kind == "letter" and token.text not in "ekn" for token in tokens[start:end]):
        return False
    if start > 0:
        before = tokens[start - 1]
        is_name = before.kind in ("letter", "name") and before.text[0].isupper()
        is_open = before.kind in ("relation", "junction", "mark", "word") or before.text in (
            ":",
            "{",
            ")",
        )
        if not (is_name or is_open) or before.text in ("±", "∓"):
            return False
    after = tokens[end + 1] if end + 1 < len(tokens) else None
    if after is not None and after.kind in ("letter", "function") and not after.spaced:
        return after.text.isupper()  # (0,5)x has a factor, and A(1,2)B(3,4) two points
    return after is None or after.text not in ("+", "-", "*", "/", "^", "°", "±", "pi", "i")


def _number_with_comma(token: Token, order: _Order, is_german: bool) -> list[Token]:
    text = token.text.replace("{,}", ",")
    grouped = GROUPED.fullmatch(text)
    for way in order:
        if way == "thousands" and grouped:
            return [token._replace(text=text.replace(grouped[1], "").replace(",", "."))]
        # Nobody writes the number one as 1,000, unless the comma is the decimal mark.
        is_round = grouped is not None and text.endswith(",000") and not is_german
        if way == "decimal" and text.count(",") == 1 and "." not in text and not is_round:
            return [token._replace(text=text.replace(",", "."))]
        if way == "cut" and text == token.text and all(map(_PIECE.fullmatch, text.split(","))):
            return _cut(token)
    return [token]  # the grammar of terms refuses it


def _cut(token: Token) -> list[Token]:
    tokens, position = [], token.position
    for piece in token.text.split(","):
        tokens.append(Token("mark", CUT, position - 1))
        tokens.append(Token("number", piece, position, token.spaced and position == token.position))
        position += len(piece) + 1
    return tokens[1:]


def _with_root_indices(tokens: list[Token]) -> list[Token]:
    """2³√2 is twice the cube root. Nobody gives a square root its index."""
    return [
        token._replace(spaced=True)
        if token.text == INDEX and tokens[index + 2].text != "2"
        else token
        for index, token in enumerate(tokens)
    ]


def _with_periods(tokens: list[Token]) -> list[Token]:
    """0.1(6) is 1/6."""
    result: list[Token] = []
    for token in tokens:
        result.append(token)
        if token.text == ")" and len(result) >= 4:
            number, opener, digits = result[-4:-1]
            is_decimal = re.fullmatch(r"[0-9]*\.[0-9]+", number.text) is not None
            if is_decimal and opener.text == "(" and not opener.spaced and digits.text.isdigit():
                result[-4:] = [number._replace(text=f"{number.text}({digits.text})")]
    return result


def _with_decimals_beside(tokens: list[Token]) -> list[Token]:
    """In "1/3 (0.33)", the bracket is no factor."""
    result = list(tokens)
    for start, end in reversed(partners(tokens).items()):
        inside = "".join(token.text for token in tokens[start + 1 : min(end, start + 4)])
        is_last = end + 1 == len(tokens) or tokens[end + 1].kind in ("mark", "junction", "word")
        is_beside = start > 0 and tokens[start].spaced and ends_operand(tokens[start - 1])
        if is_last and is_beside and end - start <= 3 and re.fullmatch(r"-?[0-9]*\.[0-9]+", inside):
            result.insert(start + 1, Token("mark", "≈", tokens[start].position))
    return result


def _with_slashes_in_points(tokens: list[Token]) -> list[Token]:
    """H(−1/2) is the point (−1 | 2). Of several slashes, the one with room around it separates."""
    result, partner = list(tokens), partners(tokens)
    for start, end in partner.items():
        inside = list(own_level(partner, start + 1, end))
        if any(tokens[i].kind == "mark" and tokens[i].text not in ("±", "∓") for i in inside):
            continue
        slashes = [i for i in inside if tokens[i].text == "/"]
        if len(slashes) > 1:
            slashes = [i for i in slashes if tokens[i].spaced]
        if len(slashes) == 1 and tokens[start].text == "(" and _may_be_a_pair(tokens, start, end):
            result[slashes[0]] = tokens[slashes[0]]._replace(kind="mark")
    return result


def _with_spaces_separating(tokens: list[Token]) -> list[Token]:
    """ "2 -2" is a list, if nothing else in the answer separates. 1 1/2 and 1 000 are numbers."""
    if any(
        token.kind in ("mark", "junction", "relation", "letter") or token.text in CLOSERS
        for token in tokens
    ):
        return tokens
    result: list[Token] = []
    for index, token in enumerate(tokens):
        if token.spaced and result and ends_operand(result[-1]):
            after = tokens[index + 1] if index + 1 < len(tokens) else token._replace(text="")
            is_signed = token.text in ("-", "+") and not after.spaced
            goes_on = token.text.isdigit() and (len(token.text) == 3 or after.text == "/")
            if is_signed or (token.kind == "number" and not goes_on):
                result.append(Token("mark", ",", token.position))
        result.append(token)
    return result
