"""Cuts a user's text into tokens, whether it was typed, pasted from a document or is LaTeX."""

import re
import string
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from exactschool.errors import InputError, printable
from exactschool.formula.tree import FUNCTIONS

Kind = Literal[
    "number", "fraction", "letter", "pi", "function", "sign", "relation", "junction", "end"
]


class Token(NamedTuple):
    kind: Kind
    text: str
    position: int
    spaced: bool = False


_LOOK_ALIKES = {
    **dict.fromkeys("−–—‐‑‒﹣➖", "-"),
    **dict.fromkeys("·×⋅∙•∗⨯✕・", "*"),
    **dict.fromkeys("÷∕⁄∶", "/"),
    **dict.fromkeys("\ufeff\u200b\u200c\u200d\u00ad\u2060\u2061\u2062\u200e\u200f", " "),
    **dict(zip("【】〔〕∣。º˚ˆ⩽⩾≦≧ℯ", "[]()|.°°^≤≥≤≥e", strict=True)),
}
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿˣᵗ", "₀₁₂₃₄₅₆₇₈₉"
_TO_BASELINE = str.maketrans(_RAISED + _LOWERED, "0123456789+-()nxt" + "0123456789")
_FRACTIONS = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"

_FUNCTION_NAMES = {
    **{name: name for name in (*FUNCTIONS, "cbrt", "log", "lg", "cot", "sec", "csc", "coth")},
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"ar{name}": f"a{name}" for name in ("sinh", "cosh", "tanh")},
}
del _FUNCTION_NAMES["degrees"]
GREEK_NAMES = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "theta": "θ",
    "lambda": "λ",
    "mu": "μ",
    "xi": "ξ",
    "tau": "τ",
    "phi": "φ",
    "varphi": "φ",
    "omega": "ω",
}
_SYMBOLS: dict[str, tuple[Kind, str]] = {
    **{sign: ("sign", sign) for sign in "+-*/^_()[]{}|°"},
    **{letter: ("letter", letter) for letter in string.ascii_letters},
    **{sign: ("relation", sign) for sign in "=<>≤≥≠"},
    **dict.fromkeys(("**",), ("sign", "^")),
    **dict.fromkeys((r"\cdot", r"\times", r"\ast"), ("sign", "*")),
    **dict.fromkeys((":", r"\div"), ("sign", "/")),
    **dict.fromkeys((r"\vert", r"\lvert", r"\rvert"), ("sign", "|")),
    **dict.fromkeys((r"\frac", r"\dfrac", r"\tfrac", r"\cfrac"), ("sign", "frac")),
    **dict.fromkeys(("==", ":="), ("relation", "=")),
    **dict.fromkeys(("<=", "=<", r"\le", r"\leq", r"\leqslant"), ("relation", "≤")),
    **dict.fromkeys((">=", r"\ge", r"\geq", r"\geqslant"), ("relation", "≥")),
    **dict.fromkeys(("!=", "<>", r"\ne", r"\neq"), ("relation", "≠")),
    **dict.fromkeys(("and", "AND", "und", "且", "∧", r"\land", r"\wedge"), ("junction", "and")),
    **dict.fromkeys(("or", "OR", "oder", "或", "∨", r"\lor", r"\vee"), ("junction", "or")),
    **dict.fromkeys(("π", r"\pi"), ("pi", "pi")),
    **{f"\\{name}": ("function", meaning) for name, meaning in _FUNCTION_NAMES.items()},
    **{f"\\{name}": ("letter", letter) for name, letter in GREEK_NAMES.items()},
    r"\lt": ("relation", "<"),
    r"\gt": ("relation", ">"),
    r"\{": ("sign", "{"),
    r"\}": ("sign", "}"),
    r"\degree": ("sign", "°"),
    "√": ("function", "sqrt"),
    "∛": ("function", "cbrt"),
    "∜": ("function", "qdrt"),
}
_FONT_COMMAND = re.compile(r"(\\(?:mathrm|mathit|operatorname|text)\s*\{)([A-Za-z ]*)\}")
_NAMES = "|".join(sorted(_FUNCTION_NAMES, key=len, reverse=True))
_NAME = re.compile(f"(?i:{_NAMES}|pi)|.")
_TOKEN = re.compile(
    rf"""[-+/()] | (?P<space>(?:[\s$~]|\\[,;:!\ ()\[\]]
            |\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)(?![A-Za-z]))+|[.,;]\s*\$*\s*\Z)
      | (?P<number>(?:[0-9]+|(?=\.[0-9]))(?:(?:[.,]|\{{,\}})[0-9]+)*(?:[eE][-+]?[0-9]+)?)
      | (?P<based>(?i:log)(?:10|2)(?=\s*[(\[{{]|\s+[\w\\]))
      | (?P<word>(?:(?!(?i:log)(?:10|2)[\s(\[{{])[A-Za-z])+|[A-Za-z]+)
      | (?P<degrees>\^\s*(?:\\circ|\{{\s*\\circ\s*\}}))
      | (?P<raised>[{_RAISED}]+) | (?P<lowered>[{_LOWERED}]+)
      | (?P<symbol>\\[A-Za-z]+|\\[{{}}]|\*\*|[=:<>!]=|=<|<>|.)""",
    re.VERBOSE | re.DOTALL,
)


def _plain_character(char: str) -> str:
    if char in _LOOK_ALIKES or char in _RAISED + _LOWERED:
        return _LOOK_ALIKES.get(char, char)
    # Only restyled characters are unfolded: ① or ᵃ must not turn into 1 or a.
    if unicodedata.decomposition(char).startswith(("<font>", "<wide>", "<small>", "<compat>")):
        unfolded = unicodedata.normalize("NFKC", char)
        return _LOOK_ALIKES.get(unfolded, unfolded) if len(unfolded) == 1 else char
    return char


def normalised(text: str) -> str:
    """The text with look-alikes replaced, one for one, so that positions stay true."""
    if not text.isascii():
        text = text.translate({ord(char): _plain_character(char) for char in set(text)})
    return _FONT_COMMAND.sub(lambda found: f"{' ' * len(found[1])}{found[2]} ", text)


def tokenize(text: str) -> list[Token]:
    tokens: list[Token] = []
    spaced, make = False, tuple.__new__  # twice as fast as Token(), which tells on a long term
    for found in _TOKEN.finditer(normalised(text)):
        spelling, group = found[0], found.lastgroup
        if meaning := _SYMBOLS.get(spelling):
            tokens.append(make(Token, (*meaning, found.start(), spaced)))
        elif group == "number":
            tokens.append(make(Token, ("number", spelling, found.start(), spaced)))
        elif spelling.lower() in ("inf", "infinity", "∞", r"\infty"):
            raise InputError("reader.infinity").at(text, found.start())
        elif group == "word":
            tokens += _word(spelling, text, found.start(), spaced)
        elif group != "space":
            pieces = _compound(group, spelling, text, found.start())
            tokens += [Token(kind, piece, found.start(), spaced) for kind, piece in pieces]
        spaced = group == "space"
    return [*tokens, Token("end", "", len(text.rstrip()))]


def _word(word: str, text: str, position: int, spaced: bool) -> list[Token]:
    """Names and single letters may run together, as in xsinx."""
    if word in GREEK_NAMES:
        return [Token("letter", GREEK_NAMES[word], position, spaced)]
    tokens: list[Token] = []
    for found in _NAME.finditer(word):
        name = found[0].lower()
        kind: Kind = "letter" if len(name) == 1 else "pi" if name == "pi" else "function"
        spelling = found[0] if kind == "letter" else _FUNCTION_NAMES.get(name, name)
        tokens.append(Token(kind, spelling, position + found.start(), spaced and not tokens))
    letters = {token.text for token in tokens if token.kind == "letter"}
    if len(letters) > 2 and letters - set("xyze"):
        raise InputError("reader.unknown_word", word=printable(word, 20)).at(text, position)
    return tokens


def _compound(
    group: str | None, spelling: str, text: str, position: int
) -> Iterator[tuple[Kind, str]]:
    if group == "degrees":
        yield "sign", "°"
    elif group == "based":
        yield from (("function", "log"), ("sign", "_"), ("number", spelling[3:]))
    elif group in ("raised", "lowered"):
        yield from (("sign", "^" if group == "raised" else "_"), ("sign", "{"))
        yield from (token[:2] for token in tokenize(spelling.translate(_TO_BASELINE))[:-1])
        yield "sign", "}"
    elif spelling in _FRACTIONS:
        yield "fraction", unicodedata.normalize("NFKC", spelling)
    elif len(spelling) == 1 and "Α" <= spelling <= "ω" and spelling.isalpha():
        yield "letter", spelling
    elif spelling.startswith("\\") and len(spelling) > 1:
        raise InputError("reader.unknown_word", word=printable(spelling, 20)).at(text, position)
    else:
        shown = spelling if spelling.isprintable() else f"U+{ord(spelling[0]):04X}"
        raise InputError("reader.unknown_character", character=shown).at(text, position)
