"""The tokens of an answer: those of a term, and also words, line breaks and names such as x₁."""

import re
from collections.abc import Callable

from exactschool.catalogue import Phrase
from exactschool.errors import InputError, display_width
from exactschool.formula.reading.answers.brackets import with_plain_brackets
from exactschool.formula.reading.answers.spoken import SPOKEN
from exactschool.formula.reading.answers.words import implied_word, meanings, phrases, word_token
from exactschool.formula.reading.cursor import Cursor
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.numerals import latex_fraction
from exactschool.formula.reading.tokens import LINE_BREAK, Token, normalised, tokens_between

WHOLE_LETTERS = ("k", "n")  # for any whole number, in a general solution

_FAR_OUT = r"[a-z]\s*(?:→|->)\s*[-+±]?∞"
# Spellings that mean something else in an exercise. Each keeps its length.
_OWN_SIGNS = (
    (re.compile(r"\+/?-"), "±"),
    (re.compile(r"-/\+"), "∓"),
    (re.compile(r"(?<=[R)\]\[}⁺⁻+]) *\\{1,2}(?= *(?:[{(\[]|R(?![a-z])|\](?! *$)))"), "∖"),
    (
        re.compile(rf"(?<=\s)(?:as|für|for)\s+{_FAR_OUT}|\(\s*{_FAR_OUT}\s*\)"),
        " ",
    ),  # beside an asymptote
    (re.compile(r"(?<![A-Za-z])I(?=[RLD](?![A-Za-z]))"), " "),  # IR for ℝ
    (re.compile(r"(?<=[)\]\[}]) *[Uuv](?= *[(\[\]{])|(?<= )[Uv](?= )"), "∪"),
)
# "lim x→0⁺ f(x)" and "dy/dx" only name the value that follows them.
_LIMIT = r"(?<![A-Za-z])\\?lim(?![a-z])(?:[^=≈\n]{0,200}(?=[=≈]))?"
_DERIVATIVE = r"""
    (?:\\frac\s*\{\s*d|(?<![A-Za-z])d[^\s/=]{0,4}\s?/\s?d[^\W\d])[^=≈\n]{0,200}(?=[=≈])
    | (?<![A-Za-z])[a-z](?:⁽[^⁾]{1,3}⁾|\^\{?\([0-9]+\)\}?(?=\([a-z0-9]+\)\s*=))"""
_STOPS = re.compile(
    rf"(?P<line>[\n\r])|(?P<limit>{_LIMIT})|(?P<derivative>{_DERIVATIVE})", re.VERBOSE
)
_SIDE = re.compile(r"(?:→|->|\\to|\\rightarrow)\s*[-−]?[\w./\\]+?\^?\{?([-+⁺⁻])(?![\w.])")
_FULL_STOP = re.compile(r"\.(?![0-9])|;")
_HEADING = re.compile(r"\s*[^\W\d_]{2,}(?=\s*[:=])")
_LEAST_FULL_LINE = 40  # columns
_LONGEST_INDEX = 12  # tokens
_Rewrite = Callable[[Cursor], list[Token] | None]


def answer_tokens(text: str) -> list[Token]:
    """With brackets that match, and with no "end" token."""
    plain = normalised(text.replace("，", "、"))  # that comma is never a decimal mark
    plain = _unwrapped(text, plain)
    for spelling, sign in _OWN_SIGNS:
        plain = spelling.sub(lambda found, sign=sign: sign.rjust(len(found[0])), plain)  # type: ignore[misc]
    try:
        tokens = _with_words(text, plain)
    except InputError as error:
        word = str(error.phrase.values.get("word") or error.phrase.values.get("character"))
        is_unknown = error.phrase.key in ("reader.unknown_word", "reader.unknown_character")
        if word.isalpha() and is_unknown:
            error.phrase = Phrase("check.unknown_word", word=word)
        raise
    for rewrites in ((_whole_numbers, _name, _mixed_number), SPOKEN):
        tokens = _rewritten(text, tokens, rewrites)
    return with_plain_brackets(text, tokens)


def _unwrapped(text: str, plain: str) -> str:
    """In running text, a line that is nearly full was broken only for lack of room."""
    if not plain.rstrip().endswith("."):
        return plain
    pieces, start = [], 0
    for line in plain.split("\n"):
        is_full = display_width(text[start : start + len(line)]) >= _LEAST_FULL_LINE
        pieces.append(line + (" " if is_full and not line.endswith(".") else "\n"))
        start += len(line) + 1
    return "".join(pieces)[:-1]


def _with_words(text: str, plain: str) -> list[Token]:
    tokens: list[Token] = []
    start = _after_unknown_heading(text, plain)
    stops = [*phrases().finditer(plain, start), *_STOPS.finditer(plain)]
    for found in sorted(stops, key=lambda found: found.start()):
        if found.start() < start:
            continue
        tokens += tokens_between(text, plain, start, found.start(), 2)
        tokens += _tokens_of_stop(found)
        start = _after_reason(tokens[-1], plain, found.end())
    return tokens + tokens_between(text, plain, start, len(plain), 2)


def _after_reason(word: Token, plain: str, end: int) -> int:
    """What follows "because" or "does not exist:" in its sentence is working, and is not judged."""
    keys = meanings(word)
    is_explained = "words.does_not_exist" in keys and plain.startswith(":", end)
    if "words.because" not in keys and not is_explained:
        return end
    stop = _FULL_STOP.search(plain, end)
    return len(plain) if stop is None else stop.start()


def _tokens_of_stop(found: re.Match[str]) -> list[Token]:
    at = found.start()
    if found.lastgroup == "line":
        return [Token("mark", LINE_BREAK, at)]
    if found.lastgroup == "derivative":
        return [Token("letter", "f", at, True), Token("mark", "'", at)]
    if found.lastgroup == "limit":
        side = _SIDE.search(found[0])
        part = "limit" if side is None else "right" if side[1] in "+⁺" else "left"
        return [implied_word(f"parts.{part}", Token("word", "", at))]
    return [word_token(found[0], at)]


def _after_unknown_heading(text: str, plain: str) -> int:
    """Any one word may open the answer before a colon, as in "Aufgabe: 2"."""
    heading = _HEADING.match(plain)
    if heading is None or phrases().search(heading[0]):
        return 0
    try:
        tokens_between(text, plain, 0, heading.end(), 2)
    except InputError:
        return heading.end()
    return 0


def _rewritten(text: str, tokens: list[Token], rewrites: tuple[_Rewrite, ...]) -> list[Token]:
    """A rewrite that applies takes some tokens from the cursor, and gives others in their place."""
    cursor = Cursor(text, [*tokens, Token("end", "", len(text))], Dialect())
    result: list[Token] = []
    while cursor.token.kind != "end":
        for rewrite in rewrites:
            if (replacement := rewrite(cursor)) is not None:
                result += replacement
                break
        else:
            result.append(cursor.take())
    return result


def _whole_numbers(cursor: Cursor) -> list[Token] | None:
    """The ", k ∈ ℤ" of a general solution goes without saying."""
    offset = 0
    if cursor.token.text in (",", ";", "|", ":", "and"):
        offset += 1
    is_bracketed = cursor.peek(offset).text == "("
    if is_bracketed:
        offset += 1
    if "words.where" in meanings(cursor.peek(offset)):
        offset += 1
    if cursor.peek(offset).text not in WHOLE_LETTERS:
        return None
    after = [cursor.peek(offset + i) for i in range(1, 12)]
    spelled = "".join(token.text for token in after)
    if "words.whole" in meanings(after[0]):
        offset += 2
    elif after[1].text == "Z" and (after[0].text == "∈" or "words.in" in meanings(after[0])):
        offset += 3
    elif spelled.startswith(("=0,±1,±2,…", "=0,±1,…")):
        offset += 2 + [token.text for token in after].index("…")
    else:
        return None
    if is_bracketed and cursor.peek(offset).text != ")":
        return None
    cursor.skip(offset + 1 if is_bracketed or cursor.peek(offset).text == ":" else offset)
    return []


def _name(cursor: Cursor) -> list[Token] | None:
    """A letter with an index is one token, with a text such as "x_1,2"."""
    letter, after = cursor.token, cursor.peek(1)
    if letter.kind != "letter" or letter.text == "R":
        return None
    if after.text == "_" and cursor.peek(2).text == "{":
        texts = [cursor.peek(offset).text for offset in range(3, _LONGEST_INDEX)]
        if "}" not in texts:
            return None
        index, length = "".join(texts[: texts.index("}")]), 4 + texts.index("}")
    elif after.text == "_" or (after.kind == "number" and not after.spaced):
        first = 2 if after.text == "_" else 1
        index, length = cursor.peek(first).text, first + 1
        if not cursor.peek(first).text.replace(",", "").isalnum():
            return None
        if cursor.peek(length).kind == "number" and index.isalpha():  # x_N1
            index, length = index + cursor.peek(length).text, length + 1
        while cursor.peek(length).text in ("/", ";") and cursor.peek(length + 1).text.isdigit():
            index, length = f"{index},{cursor.peek(length + 1).text}", length + 2
        following = cursor.peek(length)
        is_label = following.kind in ("relation", "junction") or following.text in "(:≈,"
        if first == 1 and not (is_label and following.text):
            return None
    else:
        return None
    cursor.skip(length)
    return [letter._replace(kind="name", text=f"{letter.text}_{re.sub('[/;]', ',', index)}")]


def _mixed_number(cursor: Cursor) -> list[Token] | None:
    """No answer leaves 2·½ as a product, so 2\\frac{1}{2} is a mixed number here."""
    if cursor.token.text != r"\frac" or not cursor.peek(-1).text.isdigit():
        return None
    fraction = latex_fraction(cursor)
    if fraction is None:
        return None
    top, bottom, length = fraction
    if not (top + bottom).isdigit() or (len(top), top) >= (len(bottom), bottom):
        return None
    token = cursor.token._replace(kind="fraction", text=f"{top}⁄{bottom}")
    cursor.skip(length)
    return [token]
