"""Brings the many ways to write an answer or a set to one, and cuts it at its separators."""

import re
from itertools import product

from exactschool import limits
from exactschool.formula.reading.tokens import normalised
from exactschool.formula.reading.vocabulary import pattern

_MOST_SIGNS = 4  # ± in one value
_LATEX = {
    "pm": "±", "mp": "∓", "infty": "∞", "cup": "∪", "cap": "∩", "setminus": "∖", "backslash": "∖",
    "in": "∈", "approx": "≈", "mid": "|", "emptyset": "∅", "varnothing": "∅", "lor": "∪",
    "vee": "∪", "land": "∧", "wedge": "∧", "le": "≤", "leq": "≤", "leqslant": "≤", "ge": "≥",
    "geq": "≥", "geqslant": "≥", "ne": "≠", "neq": "≠", "lt": "<", "gt": ">", "left": "",
    "right": "", "quad": " ", "qquad": " ", "varepsilon": "ε",
}  # fmt: skip
_SIGNS = {
    "+/-": "±", "+-": "±", "-/+": "∓", "<=": "≤", "=<": "≤", ">=": "≥", "!=": "≠", "<>": "≠",
    "~=": "≈", "==": "=", "\\{": "{", "\\}": "}", "\\,": " ", "\\;": " ", "\\ ": " ", "\\(": "",
    "\\)": "", "$": "", "∨": "∪", "Ø": "∅", "⌀": "∅", "{,}": ".", "\n": ";", "\r": "",
}  # fmt: skip
_INDEX = r"(?:_?[0-9₀-₉]{1,3}(?:[,/][0-9₀-₉]){0,5}|_\{[\w,/; ]{1,12}\}|_[A-Za-z][0-9]?)"
_REPLACEMENTS = (
    (r"\\mathbb\s*\{?([A-Z])\}?|\bI(R)\b", r"\1\2"),
    (r"\\(?=\s*[{(\[\]])", "∖"),
    (r"(?<![A-Za-z])(?i:infinity|inf|oo)(?![A-Za-z])", "∞"),
    (r"(?<=[)\]\[}])\s*[Uuv]\s*(?=[(\[\]{])|(?<=\s)[Uv](?=\s)", "∪"),
    (rf"(?<![A-Za-z\\])([A-Za-z]){_INDEX}(?=\s*[=≈:])", r"\1"),
    (rf"(?<![A-Za-z\\])([A-Z]+){_INDEX}(?=\s*\()", r"\1"),
)
_LABEL = re.compile(r"\s*(?:[^\W\d_]+(?:\([a-z]\))?\s*[=≈∈:]|≈)\s*")


def standard(answer: str) -> str:
    """One sign for each meaning: ∪ for "or", ∧ for "and", and no index on a name."""
    text = normalised(re.sub("[，、]", ", ", answer))
    text = re.sub(r"(?<=R) ?[-\\](?= ?[{(\[\]])|\\ (?=[{(\[\]])", "∖", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda found: _LATEX.get(found[1], found[0]), text)
    text = re.sub("|".join(map(re.escape, _SIGNS)), lambda found: _SIGNS[found[0]], text)
    text = " ".join(text.split())
    for old, new in _REPLACEMENTS:
        text = re.sub(old, new, text)
    text = re.sub(pattern("check.words.or"), "∪", text)
    return re.sub(pattern("check.words.and"), "∧", text).strip(" .;")


def with_decimal_points(text: str) -> str:
    """With every comma between two digits taken as a decimal mark."""
    return re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)


def split(text: str, separators: str) -> list[str]:
    """At the separators that stand in no bracket. Empty pieces are left out."""
    pieces, depth, start = [], 0, 0
    for index, char in enumerate(text):
        depth += (char in "([{") - (char in ")]}")
        if depth == 0 and char in separators:
            pieces.append(text[start:index])
            start = index + 1
    return [piece.strip() for piece in (*pieces, text[start:]) if piece.strip()]


def inside(text: str, openers: str) -> str | None:
    """What stands within one pair of brackets, if that is the whole text."""
    if len(text) < 2 or text[0] not in openers or text[-1] not in ")]}":
        return None
    depth = 0
    for char in text[:-1]:
        depth += (char in "([{") - (char in ")]}")
        if depth == 0:
            return None
    return text[1:-1].strip()


def innermost_bracket(text: str, position: int) -> tuple[str, str]:
    """The opening bracket around a position, and what it holds; or else "" and the whole text."""
    opened: list[int] = []
    for index, char in enumerate(text):
        if char in "([{":
            opened.append(index)
        elif char in ")]}" and opened and (start := opened.pop()) < position < index:
            return text[start], text[start + 1 : index]
    return "", text


def unlabelled(text: str) -> str:
    """Without the "x =" or "L =" in front."""
    label = _LABEL.match(text)
    return text[label.end() :] if label else text


def says_none(text: str) -> bool:
    """Whether it is the empty set, as a sign or in words."""
    text = unlabelled(text).strip()
    return text.replace(" ", "") in ("∅", "{}", "-") or bool(
        re.fullmatch(rf"{pattern('check.words.none')}[^\d=<>≤≥]*", text)
    )


def listed(text: str) -> list[str]:
    """The items of a list, which may stand in set braces."""
    if says_none(text):
        return []
    braced = inside(unlabelled(text), "{[")
    return split(text if braced is None else braced, ";,∪∧")


def parted(text: str) -> str:
    """With a separator where only a space stands before the next "x =", as on a printout."""
    return re.sub(r"(?<=[0-9)π}]) (?=[A-Za-z] ?[=≈])", ";", text)


def both_signs(text: str, paired: bool = False) -> list[str]:
    """Each way to read the ± signs. They go together if `paired`, or if there is a ∓."""
    count = text.count("±")
    if "∓" in text or (count and paired):
        return [text.translate(str.maketrans("±∓", signs)) for signs in ("-+", "+-")]
    limits.require_within(count, _MOST_SIGNS, "check.too_many_signs")
    first, *pieces = text.split("±")
    return [
        first + "".join(sign + piece for sign, piece in zip(signs, pieces, strict=True))
        for signs in product("-+", repeat=count)
    ]
