"""Reads the points and lines of plane geometry. A ± stands for two of them."""

import re

from exactschool import limits
from exactschool.errors import InputError, printable
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.reader import read_constant, read_equation
from exactschool.formula.reading.spelling import both_signs, inside, split, standard
from exactschool.formula.reading.vocabulary import spells
from exactschool.formula.tree import Term

_POINT_NAME = re.compile(r"\A[A-Z][0-9]?\s*=?\s*(?=\()")
_BETWEEN_ITEMS = ";,∧∪"


def read_places(text: str, dialect: Dialect) -> tuple[tuple[Term, ...], ...]:
    """The coordinates of each point in "(±3, 0)", "P(1,5 | 2)" or "(1, 2), (3, 4)"."""
    limits.require_within(len(text), limits.TERM_LENGTH, "limits.length")
    if spells(text, "conic.words.origin"):
        text = "(0, 0)"
    whole = standard(text)
    pieces = [_POINT_NAME.sub("", piece) for piece in split(whole, _BETWEEN_ITEMS)]
    bodies = [inside(piece, "(") for piece in pieces]
    if not bodies or None in bodies:
        bodies = [whole]  # one point, without brackets
    points = []
    for body in bodies:
        for one in both_signs(body or ""):
            points.append(tuple(read_constant(x, dialect).left for x in _coordinates(one, text)))
    return tuple(points)


def _coordinates(body: str, typed: str) -> list[str]:
    """A comma parts them only if nothing else does, since it may be a decimal mark."""
    for parts in (split(body, ";"), split(body, "|"), split(body, ","), body.split(", ")):
        if len(parts) == 2:
            return parts
    raise InputError("check.not_a_point", text=printable(typed, 30))


def read_straight_lines(text: str, dialect: Dialect) -> tuple[tuple[Term, ...], ...]:
    """The two sides of each equation in "y = ±2x" or "x = 1; x = 5"."""
    limits.require_within(len(text), limits.TERM_LENGTH, "limits.length")
    if spells(text, "conic.words.x_axis"):
        text = "y = 0"
    elif spells(text, "conic.words.y_axis"):
        text = "x = 0"
    whole = standard(text)
    pieces = split(re.sub(", (?=[^,]*=)", ";", whole), ";∧∪")
    lines = []
    for piece in pieces or [""]:
        for one in both_signs(piece, paired=True):
            reading = read_equation(one, dialect)
            if reading.relation != "=" or reading.right is None:
                raise InputError("check.not_a_line", text=printable(text, 30))
            lines.append((reading.left, reading.right))
    return tuple(lines)
