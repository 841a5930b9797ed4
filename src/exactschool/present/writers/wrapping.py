"""Breaks text into lines of a given width on a terminal."""

import re

from exactschool.errors import display_width

GLUE = "\u00a0"  # a space at which no line breaks

_WIDE = "\u3000-\u9fff\uff00-\uffef"
# Chinese breaks between any two characters. That pattern is slow to compile, so it waits for a use.
_WORD_OR_WIDE = f" *(?:[（“]?[{_WIDE}]|[^ {_WIDE}]+)[，。；：、）”！？]*"
_WORD = re.compile(" *[^ ]+")
_BEFORE_SIGN = re.compile(r"(?<= )([-−+=≈<>≤≥⇒→∪]|~=|<=|>=) ")
_LONG_FRACTION = re.compile(r"/(?=[0-9…]{20})")
_SHORT = 36


def glued(formula: str) -> str:
    """A short formula stays on one line; a long one breaks before a sign or between factors."""
    if len(formula) <= _SHORT:
        return formula.replace(" ", GLUE)
    formula = _LONG_FRACTION.sub("/\u200b", formula).replace(")(", ")\u200b(")
    formula = formula.replace(" ± ", f"{GLUE}±{GLUE}")
    return _BEFORE_SIGN.sub(rf"\1{GLUE}", formula)


def wrap(text: str, width: int, hang: int = 0) -> list[str]:
    """Lines after the first are indented by `hang`. A word longer than a line is cut."""
    lines, used = [""], 0
    may_be_wide = max(text, default="") >= "\u3000"
    runs = re.findall(_WORD_OR_WIDE, text) if may_be_wide else _WORD.findall(text)
    for word in (piece for run in runs for piece in run.split("\u200b")):
        size = display_width(word)
        if used + size > width and lines[-1].strip() and size <= width - hang:
            lines.append(" " * hang)
            word, used = word.lstrip(" "), hang
            size = display_width(word)
        start = 0
        while used + size - start > width and width > hang:
            room = max(width - used, 0)
            lines[-1] += word[start : start + room]
            lines.append(" " * hang)
            start, used = start + room, hang
        lines[-1] += word[start:]
        used += size - start
    return [line.replace(GLUE, " ").rstrip() for line in lines]
