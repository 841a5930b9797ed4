"""Words that stand for signs or numbers, depending on what is around them.

Each function takes some tokens from the cursor and gives others in their place, or gives None.
"""

import re

from exactschool.formula.reading.answers.brackets import ends_operand
from exactschool.formula.reading.answers.words import implied_word, meanings
from exactschool.formula.reading.cursor import Cursor
from exactschool.formula.reading.tokens import Token

MULTIPLICITY = "multiplicity."  # the key of a word such as "double" goes on with its number

_COUNTS = {"words.simple": 1, "words.double": 2, "words.triple": 3, "words.quadruple": 4}
_SIGNS = {"words.positive": "+", "words.negative": "-"}


def _multiplicity(cursor: Cursor) -> list[Token] | None:
    """One word for "double", "order 2", "2-fach" and "2 重"."""
    token, keys = cursor.token, meanings(cursor.token)
    count, length = None, 0
    if named := keys & _COUNTS.keys():
        count, length = str(_COUNTS[min(named)]), 1
    elif "words.times" in keys:
        length = 2 if cursor.peek(1).text in (":", "=") else 1
        count, length = cursor.peek(length).text, length + 1
    elif token.kind == "number":
        length = 2 if cursor.peek(1).text == "-" else 1
        has_own = cursor.peek(length + 1).kind == "number" or cursor.peek(length + 1).text == "="
        if "words.times" in meanings(cursor.peek(length)) and not has_own:
            count, length = token.text, length + 1
    if count is None or not count.isdigit() or len(count) > 4:
        if "words.times" in keys:
            raise cursor.unexpected()
        return None
    cursor.skip(length)
    return [implied_word(f"{MULTIPLICITY}{count}", token)]


def _spoken_sign(cursor: Cursor) -> list[Token] | None:
    """Words between a letter and its value, as in "y is 2" or "x in [0, 1]"."""
    token, before, after = cursor.token, cursor.peek(-1), cursor.peek(1)
    is_among_words = (
        after.kind == "word"
        and not ends_operand(before)
        and before.kind not in ("relation", "sign")
    )
    is_article = token.text in ("a", "A") and "words.is" not in meanings(after)
    if is_among_words and (is_article or token.text == "f"):  # or the subject of "f has no zero"
        return [implied_word("words.filler", cursor.take())]
    if token.text == "↦":
        return [cursor.take()._replace(text="⇒")]
    if token.kind != "word":
        return None
    is_over = cursor.peek(2).kind in ("word", "end") or cursor.peek(2).text == "."
    is_denied = any("words.none" in meanings(cursor.peek(-offset)) for offset in (1, 2, 3))
    if "words.in" in meanings(token) and after.text == "R" and is_over and is_denied:
        cursor.skip(2)  # "no solution in ℝ"
        return []
    is_after_name = before.kind in ("letter", "name") and cursor.peek(-2).kind != "number"
    if "words.is" in meanings(token) and (after.kind == "relation" or after.text in ("≈", "∈")):
        cursor.take()
        return []
    if is_after_name and (
        after.kind != "word"
        or (meanings(after) & {*_SIGNS, "words.nought"} and cursor.peek(2).kind != "word")
    ):
        if "words.is" in meanings(token):
            return [cursor.take()._replace(kind="relation", text="=")]
        if "words.in" in meanings(token):
            return [cursor.take()._replace(kind="mark", text="∈")]
    return None


def _spoken_number(cursor: Cursor) -> list[Token] | None:
    """As in "negative 2", "greater than zero" and "0,1 Periode 6"."""
    token, before, after = cursor.token, cursor.peek(-1), cursor.peek(1)
    if signs := meanings(token) & _SIGNS.keys():
        if after.kind in ("number", "fraction", "pi", "function") or after.text == "∞":
            return [cursor.take()._replace(kind="sign", text=_SIGNS[min(signs)])]
    elif "words.nought" in meanings(token):
        is_value = before.kind == "relation" or meanings(before) & {"words.except", "words.is"}
        if is_value and after.kind not in ("number", "letter", "name"):
            return [cursor.take()._replace(kind="number", text="0")]
    elif "words.recurring" in meanings(after) and re.fullmatch("[0-9]*[.,][0-9]+", token.text):
        period = cursor.peek(2).text
        if period.isdigit():
            cursor.skip(3)
            return [token._replace(text=f"{token.text}({period})")]
        cursor.skip(2)
        return [token, Token("mark", "…", after.position)]
    return None


def _between(cursor: Cursor) -> list[Token] | None:
    """The interval of "between 1 and 3", which is open unless "inclusive" follows."""
    if "words.between" not in meanings(cursor.token):
        return None
    opener = cursor.take()
    first = _take_end(cursor)
    if cursor.token.text != "and":
        raise cursor.unexpected()
    middle = cursor.take()._replace(kind="mark", text=";")
    second = _take_end(cursor)
    if cursor.token.text == "," and "words.inclusive" in meanings(cursor.peek(1)):
        cursor.take()
    brackets = "()"
    if "words.inclusive" in meanings(cursor.token):
        brackets = "[]"
        cursor.take()
    left, right = (Token("sign", bracket, opener.position, True) for bracket in brackets)
    return [left, *first, middle, *second, right]


def _take_end(cursor: Cursor) -> list[Token]:
    tokens: list[Token] = []
    while cursor.token.kind not in ("junction", "word", "end", "mark") or cursor.token.text == "∞":
        tokens.append(cursor.take())
    return tokens


SPOKEN = (_multiplicity, _spoken_number, _between, _spoken_sign)
