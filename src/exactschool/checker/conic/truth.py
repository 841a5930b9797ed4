"""Says of a conic whose elements are checked whether it has a given or deduced one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from exactschool.analysis.radicals.bivariate import Bivariate
from exactschool.arithmetic.tower.element import Element
from exactschool.checker.audit import require
from exactschool.checker.conic.state import (
    Position,
    Transforming,
    Values,
    equal,
    parallel,
    same,
    squared_distance,
    substituted,
    value_at,
)
from exactschool.log.conic.given import DIRECTIONS, OPENINGS, PROPER_TYPES, ROLES, Given


def given_values(given: Given, state: Transforming) -> list[Values]:
    """Each item of an option: a point, a line (a, b, c), or a number."""
    if ROLES[given.role].shape != "line":
        return [[state.field.value(term) for term in terms] for terms in given.values]
    lines: list[Values] = []
    for left, right in given.values:
        p = state.polynomial(left, "given") - state.polynomial(right, "given")
        *squares, a, b, c = p.coefficients(state.field)
        require((a.sign() or b.sign()) and not any(x.sign() for x in squares), "given")
        lines.append((a, b, c))
    return lines


def on_line(p: Bivariate, line: Values, state: Transforming) -> list[Element]:
    """The coefficients of p along the line, in x; or in y, if the line is vertical."""
    (a, b, c), zero = line, state.field.number(0)
    t = Bivariate.linear(zero + 1, zero, zero)
    if b.sign():
        q = substituted(p, t, Bivariate.linear(-a / b, zero, -c / b))
    else:
        q = substituted(p, Bivariate.constant(-c / a), t)
    square, _, _, linear, _, constant = q.coefficients(state.field)
    return [square, linear, constant]


@dataclass
class Truth:
    state: Transforming
    type: str
    elements: dict[str, Sequence[Values]]
    semi_axes: Values
    eccentricity: Element

    @property
    def anchor(self) -> Values:
        return (self.elements["center"] or self.elements["vertex"])[0]

    @property
    def to_focus(self) -> Position:
        """The vector from the center or the vertex."""
        (x, y), (s, t) = self.elements["focus"][0], self.anchor
        return x - s, y - t

    @cached_property
    def squares(self) -> dict[str, Element]:
        """The square of each length that the conic has."""
        squares = {"ε": self.eccentricity * self.eccentricity}
        if self.type == "circle":
            return squares | {"r": self.semi_axes[0] * self.semi_axes[0]}
        cc = squared_distance(self.anchor, self.elements["focus"][0])
        if self.type == "parabola":
            return squares | {"f": cc, "q": 4 * cc, "l": 16 * cc}
        aa, bb = (length * length for length in self.semi_axes)
        squares |= {"a": aa, "b": bb, "c": cc, "d": aa * aa / cc, "k": bb / aa}
        return squares | {"q": bb * bb / cc, "l": 4 * bb * bb / aa}

    def measures(self, letter: str, value: Element) -> bool:
        """Whether the letter has that value."""
        return value.sign() >= 0 and equal(value * value, self.squares[letter])

    def points_along(self, vector: Values) -> bool:
        """Whether it lies along the axis through the foci; for a parabola, towards the focus."""
        x, y = self.to_focus
        is_forward = self.type != "parabola" or (x * vector[0] + y * vector[1]).sign() > 0
        return parallel(vector, (x, y)) and is_forward

    def has(self, role: str, values: Values) -> bool:
        state, meaning = self.state, ROLES[role]
        if role in ("through", "diameter"):
            is_meant = role == "through" or self.type == "circle"
            return is_meant and not value_at(state.given, values).sign()
        if self.type not in meaning.types:
            return False
        if meaning.shape == "number":
            return self.measures(meaning.letter, values[0] / meaning.multiple)
        if role == "touches":
            a, b, c = on_line(state.given, values, state)
            return bool(a.sign()) and equal(b * b, 4 * a * c)
        if role == "co_vertex":
            (x, y), (s, t) = self.to_focus, self.anchor
            is_across = equal(x * (values[0] - s), y * (t - values[1]))
            return is_across and equal(squared_distance(values, self.anchor), self.squares["b"])
        if (role, self.type) == ("axis", "circle"):
            return not squared_distance(self.anchor, values).sign()
        matches = parallel if meaning.shape == "line" else same
        return any(matches(values, own) for own in self.elements[role])

    def check_exercise(self) -> None:
        """The conic has every element that was given, and all that the steps claimed of it."""
        state = self.state
        require(state.kind in (None, self.type), "type")
        for place, holds in state.claims:
            with state.audit.at(place.step, place.rule):
                require(self.type in PROPER_TYPES and holds(self))
        ends: list[Values] = []
        for given in state.exercise.given:
            for values in given_values(given, state):
                is_minor = (given.role, self.type) == ("vertex", "ellipse")
                is_minor = is_minor and self.has("co_vertex", values)
                require(is_minor or self.has(given.role, values), "elements")
                if given.role == "diameter" and not any(same(values, end) for end in ends):
                    ends.append(values)
            if ROLES[given.role].shape == "word":
                require(self.type in ROLES[given.role].types and self._is(given), "elements")
        if len(ends) > 1:
            require(len(ends) == 2, "elements")
            require(equal(squared_distance(*ends), 4 * self.squares["r"]), "elements")

    def _is(self, given: Given) -> bool:
        if given.role == "type":
            return given.text == self.type
        vector = [self.state.field.number(x) for x in (DIRECTIONS | OPENINGS)[given.text]]
        return (
            self.points_along(vector) if given.role == "opens" else parallel(vector, self.to_focus)
        )
