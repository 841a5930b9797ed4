"""Plain text as LaTeX, so that no character of it is read as a command."""

import re
import unicodedata

from exactschool.formula.printing.boxes import Sign
from exactschool.formula.printing.to_latex import to_latex

_ESCAPES = {
    **{char: f"\\{char}" for char in "#$%&_{}"},
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}",
    "[": "{[}", "]": "{]}", "`": r"\textasciigrave{}", "√": r"\ensuremath{\surd}", "…": r"\dots{}",
    "∛": r"\ensuremath{{}^3\surd}", "∜": r"\ensuremath{{}^4\surd}",
}  # fmt: skip
_LONG_WORD = 30


def latex_text(text: str) -> str:
    words = re.split(r"(\s+)", text)
    return "".join(" " if word.isspace() else _word(word) for word in words)


def _word(word: str) -> str:
    chunks = [word[i : i + _LONG_WORD] for i in range(0, len(word), _LONG_WORD)]
    return "\\allowbreak{}".join("".join(map(_character, chunk)) for chunk in chunks)


def _character(char: str) -> str:
    if char in _ESCAPES or char.isascii():
        return _ESCAPES.get(char, char if char.isprintable() else " ")
    kind, *_ = unicodedata.decomposition(char).split() or [""]
    if kind in ("<super>", "<sub>"):
        return f"\\text{kind[1:-1]}script{{{latex_text(unicodedata.normalize('NFKC', char))}}}"
    if (symbol := to_latex(Sign(char, "tight")).strip()) != char:
        return f"\\ensuremath{{{{}}{symbol}}}" if symbol[0] in "^'" else f"\\ensuremath{{{symbol}}}"
    return char if char.isprintable() else " "
