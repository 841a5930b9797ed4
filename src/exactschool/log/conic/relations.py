"""The formulas between the lengths of a conic. A log names one by its text, so none may change.

| Letter | Stands for |
| a, b, c, r | The semi-axes, the distance from center to focus, the radius; A, B, C, R: squared |
| ε, k | The eccentricity, and b/a |
| d, q | The distances of a directrix from the center and from its focus |
| l, f | The latus rectum; the distance from the vertex of a parabola to its focus |
| g | The distance between a given focus and a given vertex |
| s, t | How far a point of the conic lies along the axis and across it |
| u, v, w | The distances of that point from one focus, from the other, and from the directrix |
"""

from functools import cache
from typing import NamedTuple

from exactschool.formula.reading.reader import read_stored
from exactschool.formula.tree import Term, variables
from exactschool.log.conic.given import CENTRAL

_E, _H, _P = ("ellipse",), ("hyperbola",), ("parabola",)
_ON_ELLIPSE, _ON_HYPERBOLA = "s^2/A + t^2/B = 1", "s^2/A - t^2/B = 1"


class Relation(NamedTuple):
    """`laws` are the equations that the formula comes from, where that is not plain."""

    types: tuple[str, ...]
    laws: tuple[str, ...] = ()


# In the order in which a student would try them. Neighbours that need the same letters are the
# two solutions of one equation.
RELATIONS = {
    "a = sqrt(A)": Relation(CENTRAL),
    "b = sqrt(B)": Relation(CENTRAL),
    "b = sqrt(A - C)": Relation(_E),
    "b = sqrt(C - A)": Relation(_H),
    "a = sqrt(B + C)": Relation(_E),
    "a = sqrt(C - B)": Relation(_H),
    "b = k*a": Relation(_H),
    "a = b/k": Relation(_H),
    "c = sqrt(A - B)": Relation(_E),
    "c = sqrt(A + B)": Relation(_H),
    "c = ε*a": Relation(CENTRAL),
    "a = c/ε": Relation(CENTRAL),
    "a = c/sqrt(1 + k^2)": Relation(_H, ("C = A + B = A*(1 + k^2)",)),
    "a = b/sqrt(1 - ε^2)": Relation(_E, ("B = A - C = A*(1 - ε^2)",)),
    "a = b/sqrt(ε^2 - 1)": Relation(_H, ("B = C - A = A*(ε^2 - 1)",)),
    "a = sqrt(c*d)": Relation(CENTRAL, ("d = A/c",)),
    "c = A/d": Relation(CENTRAL, ("d = A/c",)),
    "a = ε*d": Relation(CENTRAL, ("d = A/c = a/ε",)),
    "b = sqrt(l*a/2)": Relation(CENTRAL, ("l = 2*B/a",)),
    "a = 2*B/l": Relation(CENTRAL, ("l = 2*B/a",)),
    "b = sqrt(q*c)": Relation(CENTRAL, ("q = B/c",)),
    "c = B/q": Relation(CENTRAL, ("q = B/c",)),
    "a = ε*q/(1 - ε^2)": Relation(_E, ("q = a/ε - ε*a",)),
    "a = ε*q/(ε^2 - 1)": Relation(_H, ("q = ε*a - a/ε",)),
    "a = l/(2*(1 - ε^2))": Relation(_E, ("l = 2*B/a = 2*a*(1 - ε^2)",)),
    "a = l/(2*(ε^2 - 1))": Relation(_H, ("l = 2*B/a = 2*a*(ε^2 - 1)",)),
    "a = (sqrt(l^2 + 16*C) + l)/4": Relation(_E, ("l*a = 2*B = 2*(A - C)",)),
    "a = (sqrt(l^2 + 16*C) - l)/4": Relation(_H, ("l*a = 2*B = 2*(C - A)",)),
    "c = (sqrt(q^2 + 4*A) - q)/2": Relation(_E, ("q*c = A - C",)),
    "c = (sqrt(q^2 + 4*A) + q)/2": Relation(_H, ("q*c = C - A",)),
    "c = (d + sqrt(d^2 + 4*B))/2": Relation(_H, ("d*c = A = C - B",)),
    "c = (d + sqrt(d^2 - 4*B))/2": Relation(_E, ("d*c = A = B + C",)),
    "c = (d - sqrt(d^2 - 4*B))/2": Relation(_E, ("d*c = A = B + C",)),
    "a = g/abs(1 - ε)": Relation(CENTRAL, ("g = abs(a - c)", "c = ε*a")),
    "a = g/(1 + ε)": Relation(CENTRAL, ("g = a + c", "c = ε*a")),
    "a = (g^2 + B)/(2*g)": Relation(_E, ("B = A - C = g*(2*a - g)",)),
    "a = (g^2 - B)/(2*g)": Relation(_H, ("B = C - A", "g = c + a")),
    "a = (B - g^2)/(2*g)": Relation(_H, ("B = C - A", "g = c - a")),
    "ε = c/a": Relation(CENTRAL),
    "ε = sqrt(1 + k^2)": Relation(_H, ("C = A + B = A*(1 + k^2)",)),
    "ε = l/(2*q)": Relation(CENTRAL, ("l = 2*B/a", "q = B/c")),
    "d = A/c": Relation(CENTRAL),
    # With a point of the conic.
    "a = (u + v)/2": Relation(_E, ("u + v = 2*a",)),
    "a = abs(u - v)/2": Relation(_H, ("abs(u - v) = 2*a",)),
    "ε = u/w": Relation(CENTRAL, ("u = ε*w",)),
    "b = sqrt(t^2/(1 - s^2/A))": Relation(_E, (_ON_ELLIPSE,)),
    "a = sqrt(s^2/(1 - t^2/B))": Relation(_E, (_ON_ELLIPSE,)),
    "a = sqrt(s^2 + t^2/(1 - ε^2))": Relation(_E, (_ON_ELLIPSE, "B = A*(1 - ε^2)")),
    "b = sqrt(t^2/(s^2/A - 1))": Relation(_H, (_ON_HYPERBOLA,)),
    "a = sqrt(s^2/(1 + t^2/B))": Relation(_H, (_ON_HYPERBOLA,)),
    "a = sqrt(s^2 - t^2/k^2)": Relation(_H, (_ON_HYPERBOLA, "b = k*a")),
    "a = sqrt(s^2 - t^2/(ε^2 - 1))": Relation(_H, (_ON_HYPERBOLA, "B = A*(ε^2 - 1)")),
    "l = t^2/s": Relation(_P, ("t^2 = l*s",)),
    "q = u - s": Relation(_P, ("u = q + s",)),
}

# The letter for the distance between two elements.
DISTANCES: dict[str, dict[tuple[str, str], str]] = {
    "circle": {("center", "through"): "r", ("center", "diameter"): "r", ("center", "touches"): "r"},
    "parabola": {
        ("vertex", "focus"): "f",
        ("vertex", "directrix"): "f",
        ("focus", "directrix"): "q",
    },
}
_FROM_CENTER = {
    ("center", "vertex"): "a",
    ("center", "co_vertex"): "b",
    ("center", "focus"): "c",
    ("center", "directrix"): "d",
}
DISTANCES["ellipse"] = _FROM_CENTER | {("focus", "co_vertex"): "a"}
DISTANCES["hyperbola"] = _FROM_CENTER | {("focus", "asymptote"): "b"}


@cache
def sides_of(equation: str) -> tuple[Term, ...]:
    """The sides of a formula or a law."""
    return tuple(read_stored(side) for side in equation.split("="))


@cache
def letters_of(formula: str) -> tuple[str, ...]:
    """Those that the formula needs, in order of appearance."""
    return tuple(variables(sides_of(formula)[1]))
