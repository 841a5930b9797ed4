"""Writes a conic's equations as terms, from numbers that are already worked out."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exactschool.formula.build import (
    multiple_term,
    negated,
    opposite,
    power_term,
    product_term,
    rational_term,
    sum_term,
)
from exactschool.formula.tree import Call, Quotient, Term, Variable

Axis = Literal["x", "y"]
Pair: TypeAlias = tuple[Term, Term]
ProperType = Literal["circle", "ellipse", "hyperbola", "parabola"]

ZERO, ONE = rational_term(0), rational_term(1)
X, Y, R, THETA = (Variable(letter) for letter in "xyrθ")
COS, SIN = Call("cos", THETA), Call("sin", THETA)
MONOMIALS = (power_term(X, 2), product_term([X, Y]), power_term(Y, 2), X, Y, ONE)


@dataclass(frozen=True)
class StandardForm:
    """With s for the coordinate `along` and t for the other, both counted from the `anchor`:
    s²/first ± t²/second = 1, the circle s² + t² = first, or the parabola t² = first·s."""

    type: ProperType
    along: Axis
    anchor: Pair
    first: Term
    second: Term | None = None
    backward: bool = False  # whether a parabola's `first` is negative

    @property
    def sides(self) -> Pair:
        x, y = difference(X, self.anchor[0]), difference(Y, self.anchor[1])
        return standard_sides(self.type, self.along, (x, y), self.first, self.second)


def minus(term: Term) -> Term:
    """The negative of a closed form."""
    return term if term == ZERO else opposite(term)


def difference(term: Term, constant: Term) -> Term:
    """As in x − 2, x + 2 or x."""
    return sum_term([term, minus(constant)])


def combination(coefficients: Iterable[Term], terms: Iterable[Term]) -> Term:
    """The sum of each term times its coefficient."""
    pairs = zip(coefficients, terms, strict=True)
    return sum_term([c if term == ONE else multiple_term(c, term) for c, term in pairs])


def standard_sides(kind: str, along: Axis, names: Pair, first: Term, second: Term | None) -> Pair:
    """Of a `StandardForm`, with these terms for its two coordinates."""
    s, t = names if along == "x" else names[::-1]
    if kind == "parabola":
        return power_term(t, 2), multiple_term(first, s)
    if second is None:
        return sum_term([power_term(name, 2) for name in names]), first
    major, minor = over(power_term(s, 2), first), over(power_term(t, 2), second)
    if kind == "hyperbola":
        return sum_term([major, negated(minor)]), ONE
    return sum_term([major, minor] if along == "x" else [minor, major]), ONE


def over(top: Term, bottom: Term) -> Term:
    """The fraction, unless it is over 1."""
    return top if bottom == ONE else Quotient(top, bottom)
