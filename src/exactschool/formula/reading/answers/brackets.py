"""Pairs the brackets of an answer, where ]1; 2[ is an interval and the bar of (1 | 2) separates."""

from collections.abc import Iterator, Sequence

from exactschool.errors import InputError
from exactschool.formula.reading.cursor import CLOSERS
from exactschool.formula.reading.parser import FACTOR_KINDS
from exactschool.formula.reading.tokens import INDEX, LINE_BREAK, Token

_OPERAND_KINDS = ("number", "fraction", "letter", "name", "pi")
_OPERAND_ENDS = (")", "]", "}", "°", "%", "!", "∞", "…", "∅")
_TERM_STARTS = ("(", "{", "-", "+", "|", r"\frac", INDEX)


def ends_operand(token: Token) -> bool:
    """Whether a value may end with it."""
    return token.kind in _OPERAND_KINDS or token.text in _OPERAND_ENDS


def partners(tokens: Sequence[Token]) -> dict[int, int]:
    """For the index of each opening bracket, that of its closing one. Inner ones come first."""
    opened, found = [], {}
    for index, token in enumerate(tokens):
        if token.text in CLOSERS:
            opened.append(index)
        elif token.text in CLOSERS.values():
            found[opened.pop()] = index
    return found


def own_level(partner: dict[int, int], start: int, end: int) -> Iterator[int]:
    """The indices from start to before end, without what follows an opening bracket in them."""
    while start < end:
        yield start
        start = partner.get(start, start) + 1


def with_plain_brackets(text: str, tokens: list[Token]) -> list[Token]:
    """Reversed brackets become round ones, and only line breaks that separate are left."""
    result: list[Token] = []
    opened: list[Token] = []
    for index, token in enumerate(tokens):
        before = result[-1] if result else Token("end", "", 0)
        after = tokens[index + 1] if index + 1 < len(tokens) else Token("end", "", len(text))
        # A printout goes on in an indented line, after a minus with room behind it.
        is_wrapped = after.spaced and text.startswith("− ", after.position)
        if token.text == LINE_BREAK and (opened or is_wrapped or _continues(before, after)):
            continue
        is_empty_list = before.text == "[" and not _starts_term(after)
        if token.text == "]" and not (opened and (ends_operand(before) or before.text == "|")):
            token = token if is_empty_list else token._replace(text="(")
        elif token.text == "[" and opened and ends_operand(before):
            token = token if _starts_term(after) and not after.spaced else token._replace(text=")")
        if token.text in CLOSERS:
            opened.append(token)
        elif token.text in CLOSERS.values():
            if not opened:
                raise InputError("reader.unopened").at(text, token.position)
            opened.pop()
        result.append(token)
    if opened:
        raise InputError("reader.unclosed").at(text, opened[-1].position)
    _mark_separating_bars(result)
    return result


def _starts_term(token: Token) -> bool:
    return token.kind in FACTOR_KINDS or token.text in _TERM_STARTS


def _continues(before: Token, after: Token) -> bool:
    """Whether a line is broken within a formula."""
    joining = ("+", "*", "∪", "∩", "∖", "≈")
    if before.kind in ("relation", "junction") or after.kind in ("relation", "junction"):
        return True
    is_half_line = before.text == "+"  # as in ℝ+
    return after.text in joining or (before.text in joining and not is_half_line)


def _mark_separating_bars(tokens: list[Token]) -> None:
    """The bars of an absolute value come in pairs. One more, or the colon of {x : …}, separates."""
    partner = partners(tokens)
    for start, end in partner.items():
        inside = list(own_level(partner, start + 1, end))
        bars = [index for index in inside if tokens[index].text == "|"]
        shape = "".join(tokens[index].text for index in inside[1:4])
        is_builder = tokens[start].text == "{" and shape.startswith((":", "∈R:"))
        if is_builder and any(tokens[index].kind == "relation" for index in inside):
            bars = [next(index for index in inside if tokens[index].text == ":")]
        if len(bars) % 2 == 0:
            continue
        for count, index in enumerate(bars):
            before = tokens[index - 1]
            if count % 2 == 0 and (ends_operand(before) or before.text in ("|", "+")):
                tokens[index] = tokens[index]._replace(kind="mark", text="|")
                break
