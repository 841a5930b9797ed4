"""Cuts a user's text into tokens, whether it was typed, pasted from a document or is LaTeX."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from exactschool.errors import InputError, printable
from exactschool.formula.reading.dialect import Grammar
from exactschool.formula.reading.symbols import (
    FIRST_FUNCTION_NAMES,
    FRACTIONS,
    FUNCTION_NAMES,
    GREEK_NAMES,
    LOOK_ALIKES,
    LOWERED,
    LOWERED_DIGITS,
    RAISED,
    RAISED_DIGITS,
    SYMBOLS,
    TO_BASELINE,
    Kind,
)


class Token(NamedTuple):
    kind: Kind
    text: str
    position: int
    spaced: bool = False


INDEX = "index"  # the sign before a raised number that a root sign follows, as in ³√8
LINE_BREAK = "\n"

_OVER_DIGIT = "\u0304\u0305\u0307"  # a bar or dot that marks a recurring digit
_FONT_COMMAND = re.compile(
    r"(\\(?:math(?:rm|it|bf|bb|sf)|operatorname|text(?:rm|it|bf)?|mbox)\s*\{)([^{}\\]*)\}"
)
_NAMES: dict[Grammar, dict[str, str]] = {1: FIRST_FUNCTION_NAMES, 2: FUNCTION_NAMES}
_NAME = {
    grammar: re.compile(f"(?i:{'|'.join(sorted(names, key=len, reverse=True))}|pi)|.")
    for grammar, names in _NAMES.items()
}
_FIRST_MEANINGS: dict[str, tuple[Kind, str]] = {
    ":": ("sign", "/"),
    "÷": ("sign", "/"),
    INDEX: ("sign", "^"),
    "≈": ("relation", "="),  # the first grammar takes the tilde of ~= for a space
}
_LAYOUT = r"""
    \\(?:m?left|m?right)\.(?![0-9]) | \\(?:label|tag\*?|hspace)\{[^{}]*\}
  | \\(?:begin|end)\{(?:equation|align|aligned|gather|gathered|split|eqnarray|(?:display)?math)\*?\}
  | \\(?:m?left|m?right|middle|[bB]igg?[lr]?|q?quad|(?:display|text|script)style|boxed|fbox
        |nonumber|notag|thinspace|mathbb)(?![A-Za-z])
  | &(?=\s*(?:[=<>≤≥≠]|\\[lgn][et])) | (?<=[=<>≤≥≠])& | &nbsp;"""
_TOKEN = re.compile(
    rf"""[+/(){{}}] | -(?!>) | \^(?=[0-9(])
      | (?P<number>(?:[0-9]+|(?=\.[0-9]))(?:(?:[.,]|\{{,\}})[0-9]+)*(?:[eE][-+]?[0-9]+)?)
        (?P<recurring>[.,]\([0-9]+\) | [{_OVER_DIGIT}](?:[0-9]*[{_OVER_DIGIT}])*[0-9]*
          | (?:[.,]|\{{,\}})?(?:\\(?:overline|bar|dot)\s*(?:\{{[0-9]+\}}|[0-9])[0-9]*)+)?
      | (?P<based>(?i:log)(?:10|2)(?=\s*[(\[{{]|\s+[\w\\]))
      | (?P<word>(?:(?!(?i:log)(?:10|2)[\s(\[{{])[A-Za-z])+|[A-Za-z]+)
      | (?P<dots>\.{{2,}}|…+)
      | (?P<space>(?:[\s$]|~(?!=)|\\[,;:!\ ()\[\]]|{_LAYOUT})+)
      | (?P<line>\\\\(?:\s*&)?)
      | (?P<degrees>\^\s*(?:\\circ|\{{\s*\\circ\s*\}}))
      | (?P<primes>\^\s*(?:\\prime|\{{(?:\s*\\prime)+\s*\}})|[″‴"])
      | (?P<share>\\?%\s*(?:of|von)(?![A-Za-z]))
      | (?P<stacked>(?<![A-Za-z)])[{RAISED_DIGITS}]+/[{LOWERED_DIGITS}]+)
      | (?P<index>[{RAISED_DIGITS}ⁿ]+(?=√|\\sqrt(?!\[)))
      | (?P<raised>[{RAISED}]+) | (?P<lowered>[{LOWERED}]+(?:[,/][{LOWERED_DIGITS}]+(?=\s*[=≈,]))*)
      | (?P<symbol>\\not=|\\[A-Za-z]+|\\[{{}}%]|\*\*|=/=|<=>|\|?->|[=:<>!~]=|=[<>]|<>|&&
          |&(?:[lg][te]|ne);|并且|或者|根号|.)""",
    re.VERBOSE | re.DOTALL,
)
# A tilde is a space in LaTeX, and a soft hyphen is one within a word. These stand for signs.
_NO_SPACE = re.compile(r"(?<=[\w)] )[~\u00ad](?= [\w(])|(?<==)~")


def _plain_character(char: str) -> str:
    if char in LOOK_ALIKES or char in RAISED + LOWERED:
        return LOOK_ALIKES.get(char, char)
    # Only restyled characters are unfolded: ① or ᵃ must not turn into 1 or a.
    if unicodedata.decomposition(char).startswith(("<font>", "<wide>", "<small>", "<compat>")):
        unfolded = unicodedata.normalize("NFKC", char)
        return LOOK_ALIKES.get(unfolded, unfolded) if len(unfolded) == 1 else char
    return char


def normalised(text: str) -> str:
    """The text with look-alikes replaced, one for one, so that positions stay true."""
    if not text.isascii():
        text = text.translate({ord(char): _plain_character(char) for char in set(text)})
    return _FONT_COMMAND.sub(lambda found: f"{' ' * len(found[1])}{found[2]} ", text)


def tokenize(text: str, grammar: Grammar = 2) -> list[Token]:
    """The last token is of the kind "end"."""
    may_hide_a_sign = grammar > 1 and ("~" in text or "\u00ad" in text) and "\\" not in text
    if may_hide_a_sign and (hidden := _NO_SPACE.search(text)):
        raise _unknown_character(hidden[0], text, hidden.start())
    tokens = tokens_between(text, normalised(text), 0, len(text), grammar)
    if tokens and tokens[-1].text in (".", ",", ";"):  # it ends the sentence around the formula
        tokens.pop()
    return [*tokens, Token("end", "", len(text.rstrip()))]


def tokens_between(text: str, plain: str, start: int, end: int, grammar: Grammar) -> list[Token]:
    """Of a part of the text. `plain` is the whole text, `normalised`."""
    tokens: list[Token] = []
    spaced, make = False, tuple.__new__  # twice as fast as Token(), which tells on a long term
    for found in _TOKEN.finditer(plain, start, end):
        spelling, group = found[0], found.lastgroup
        if group == "space":
            spaced = True
            continue
        if meaning := SYMBOLS.get(spelling):
            tokens.append(make(Token, (*meaning, found.start(), spaced)))
        elif group == "number":
            tokens.append(make(Token, ("number", spelling, found.start(), spaced)))
        elif group == "word":
            tokens += _word(spelling, text, found.start(), spaced, grammar)
        else:
            pieces = _compound(group, spelling, text, found.start())
            tokens += [Token(kind, piece, found.start(), spaced) for kind, piece in pieces]
        spaced = False
    if grammar == 1:
        return [Token(*_FIRST_MEANINGS.get(token.text, token[:2]), *token[2:]) for token in tokens]
    return tokens


def as_typed(text: str, token: Token) -> str:
    """The token as the user spelled it, to quote in a message."""
    plain = normalised(text[token.position : token.position + 40])
    found = _TOKEN.match(plain)
    if found is not None and found.lastgroup == "word" and found[0] not in SYMBOLS:
        found = None if found[0] in GREEK_NAMES else _NAME[2].match(plain)
    if found is None:
        return token.text
    return printable(text[token.position : token.position + found.end()], 20)


def _word(word: str, text: str, position: int, spaced: bool, grammar: Grammar) -> list[Token]:
    """Names and single letters may run together, as in xsinx."""
    if word in GREEK_NAMES:
        return [Token("letter", GREEK_NAMES[word], position, spaced)]
    tokens: list[Token] = []
    for found in _NAME[grammar].finditer(word):
        name = found[0].lower()
        kind: Kind = "letter" if len(name) == 1 else "pi" if name == "pi" else "function"
        spelling = found[0] if kind == "letter" else FUNCTION_NAMES.get(name, name)
        tokens.append(Token(kind, spelling, position + found.start(), spaced and not tokens))
    letters = {token.text for token in tokens if token.kind == "letter"}
    has_coefficient = word[1:] in ("xy", "xe")  # as in kxy and axe^x
    if len(letters) > 2 and letters - set("xyze") and not has_coefficient:
        raise InputError("reader.unknown_word", word=printable(word, 20)).at(text, position)
    return tokens


def _compound(
    group: str | None, spelling: str, text: str, position: int
) -> Iterator[tuple[Kind, str]]:
    if group in ("raised", "lowered", "index"):
        yield "sign", {"raised": "^", "lowered": "_", "index": INDEX}[group]
        yield "sign", "{"
        on_baseline = spelling.translate(TO_BASELINE)
        for token in tokens_between(text, on_baseline, 0, len(on_baseline), 2):
            yield token[:2]
        yield "sign", "}"
    elif group == "degrees":
        yield "sign", "°"
    elif group == "based":
        yield from (("function", "log"), ("sign", "_"), ("number", spelling[3:]))
    elif group == "recurring":
        yield "number", _with_bracketed_period(spelling, text, position)
    elif group == "dots":
        yield "mark", "…"
    elif group == "line":
        yield "mark", LINE_BREAK
    elif group == "primes":
        for _ in range(spelling.count("prime") or (3 if spelling == "‴" else 2)):
            yield "mark", "'"
    elif group == "share":
        yield from (("sign", "%"), ("sign", "*"))
    elif group == "stacked":
        yield "fraction", spelling.translate(TO_BASELINE).replace("/", "⁄")
    elif spelling in FRACTIONS:
        yield "fraction", unicodedata.normalize("NFKC", spelling)
    elif len(spelling) == 1 and "Α" <= spelling <= "ω" and spelling.isalpha():
        yield "letter", spelling
    elif spelling.startswith("\\"):
        raise InputError("reader.unknown_word", word=printable(spelling, 20)).at(text, position)
    else:
        raise _unknown_character(text[position], text, position)


def _unknown_character(char: str, text: str, position: int) -> InputError:
    shown = char if char.isprintable() else f"U+{ord(char):04X}"
    return InputError("reader.unknown_character", character=shown).at(text, position)


def _with_bracketed_period(spelling: str, text: str, position: int) -> str:
    """0.1(6) for each way to mark recurring digits: all of them, or the first and the last."""
    if spelling.endswith(")"):
        return spelling
    marked = re.sub(r"\\[a-z]+\s*(?:\{([0-9]+)\}|([0-9]))", r"(\1\2)", spelling.replace("{,}", ","))
    marked = re.sub(f"([0-9])[{_OVER_DIGIT}]", r"(\1)", marked)
    if not marked.endswith(")"):
        raise InputError("reader.bad_period", number=printable(spelling, 30)).at(text, position)
    start, _, period = marked.partition("(")
    return f"{start}({re.sub('[()]', '', period)})"
