"""What an exercise may give in place of a conic's equation, and how each item is read."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from exactschool.formula.reading.dialect import DecimalMark, Dialect, Grammar, LogBase
from exactschool.formula.reading.reader import read_constant
from exactschool.formula.tree import Term

PROPER_TYPES = ("circle", "ellipse", "hyperbola", "parabola")
CENTRAL = ("ellipse", "hyperbola")
FOCAL = (*CENTRAL, "parabola")
OPENINGS = {"right": (1, 0), "up": (0, 1), "left": (-1, 0), "down": (0, -1)}
DIRECTIONS = {"horizontal": (1, 0), "vertical": (0, 1)}


class Role(NamedTuple):
    """`types` are those that have such an element. A number is `multiple` times the `letter`."""

    shape: Literal["word", "point", "line", "number"]
    types: tuple[str, ...]
    letter: str = ""
    multiple: int = 1


# By the keyword of `conic`; only `direction` is a word given to `axis`. For the letters, see
# `relations.py`.
ROLES = {
    "type": Role("word", PROPER_TYPES),
    "center": Role("point", ("circle", *CENTRAL)),
    "vertex": Role("point", FOCAL),
    "co_vertex": Role("point", CENTRAL),
    "focus": Role("point", FOCAL),
    "diameter": Role("point", ("circle",)),
    "directrix": Role("line", FOCAL),
    "asymptote": Role("line", ("hyperbola",)),
    "axis": Role("line", PROPER_TYPES),
    "direction": Role("word", FOCAL),
    "opens": Role("word", ("parabola",)),
    "radius": Role("number", ("circle",), "r"),
    "semi_major": Role("number", CENTRAL, "a"),
    "semi_minor": Role("number", CENTRAL, "b"),
    "major_axis": Role("number", CENTRAL, "a", 2),
    "minor_axis": Role("number", CENTRAL, "b", 2),
    "transverse_axis": Role("number", ("hyperbola",), "a", 2),
    "conjugate_axis": Role("number", ("hyperbola",), "b", 2),
    "focal_distance": Role("number", CENTRAL, "c", 2),
    "distance_sum": Role("number", ("ellipse",), "a", 2),
    "distance_difference": Role("number", ("hyperbola",), "a", 2),
    "focus_to_directrix": Role("number", FOCAL, "q"),
    "latus_rectum": Role("number", FOCAL, "l"),
    "eccentricity": Role("number", PROPER_TYPES, "ε"),
    "through": Role("point", PROPER_TYPES),
    "touches": Role("line", PROPER_TYPES),
}
WORDS = {"type": PROPER_TYPES, "direction": tuple(DIRECTIONS), "opens": tuple(OPENINGS)}


@dataclass(frozen=True)
class Given:
    """One option as it was typed. `values` has an entry for each item that it stands for: the
    coordinates of a point, the two sides of a line's equation, or a number. A word has none."""

    role: str
    text: str
    values: tuple[tuple[Term, ...], ...]
    grammar: Grammar
    decimal: DecimalMark | None = None
    log: LogBase = "e"

    @property
    def dialect(self) -> Dialect:
        """With it, the text gives these values again."""
        return Dialect(self.decimal, self.log, self.grammar)


def read_given(role: str, text: str, dialect: Dialect) -> Given:
    """Reads the text as a point, a line or a number, as the role demands."""
    from exactschool.formula.reading.geometry import read_places, read_straight_lines

    values: tuple[tuple[Term, ...], ...] = ()
    match ROLES[role].shape:
        case "point":
            values = read_places(text, dialect)
        case "line":
            values = read_straight_lines(text, dialect)
        case "number":
            values = ((read_constant(text, dialect).left,),)
    return Given(role, text, values, dialect.grammar, dialect.decimal, dialect.log)
