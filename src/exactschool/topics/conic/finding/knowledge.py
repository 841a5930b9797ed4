"""What is known of a conic of one type so far, and the conclusions that led there."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from dataclasses import field as default

from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import UndefinedError
from exactschool.formula.tree import Call, Quotient, substitute
from exactschool.log.conic.forms import ProperType
from exactschool.log.conic.given import ROLES
from exactschool.log.conic.relations import RELATIONS, letters_of, sides_of
from exactschool.log.conic.steps import Fact
from exactschool.topics.conic.finding.data import Datum, having
from exactschool.topics.conic.plane import across, between, dot, same
from exactschool.topics.conic.reduction import Position

POINT_LETTERS = frozenset("stuvw")
_SHARE_OF_LATUS_RECTUM = {"f": 4, "q": 2, "l": 1}


class ConflictError(Exception):
    """No conic of the type has what is known."""


@dataclass(frozen=True)
class Deduction:
    """As a `Fact`, with exact numbers. `needs` are letters, or the "direction"."""

    relation: str
    gives: str
    values: tuple[Element, ...]
    data: tuple[Datum, ...] = ()
    needs: tuple[str, ...] = ()
    inputs: tuple[Element, ...] = ()


@dataclass(frozen=True)
class Knowledge:
    field: Field
    type: ProperType
    data: tuple[Datum, ...] = ()
    lengths: dict[str, Element] = default(default_factory=dict)
    direction: Position | None = None
    conclusions: tuple[Deduction, ...] = ()

    def all(self, *roles: str) -> list[Datum]:
        return having(self.data, *roles)

    @property
    def anchor(self) -> Datum | None:
        """The center, or the vertex of a parabola."""
        return next(iter(self.all("vertex" if self.type == "parabola" else "center")), None)

    @property
    def sizes(self) -> tuple[Element, ...] | None:
        """As a `Placement` has them."""
        letters = {"circle": "R", "parabola": "l"}.get(self.type, "AB")
        if not self.lengths.keys() >= set(letters):
            return None
        return tuple(self.lengths[letter] for letter in letters)

    @property
    def assumes_upright(self) -> bool:
        return any(one.relation == "direction.upright" for one in self.conclusions)

    def learn(self, conclusions: Iterable[Deduction]) -> Knowledge:
        """Raises `ConflictError` if they do not suit the type or what is known."""
        known = self
        for one in conclusions:
            known = replace(known, conclusions=(*known.conclusions, one))
            if one.gives == "direction":
                known = replace(known, direction=(one.values[0], one.values[1]))
                known._require_one_axis()
            elif one.gives in ROLES:
                known = replace(known, data=(*known.data, Datum(one.gives, one.values)))
            else:
                for letter, value in zip(one.gives, one.values, strict=False):
                    known = replace(known, lengths=known._with_length(letter, value))
        return known

    def by_formula(self, formula: str) -> Deduction | None:
        """None where it comes to 0/0, and so says nothing."""
        needs = letters_of(formula)
        inputs = tuple(self.lengths[letter] for letter in needs)
        numbers = dict(zip(needs, map(self.field.term, inputs), strict=True))
        term = substitute(sides_of(formula)[1], numbers)
        inner = term.argument if isinstance(term, Call) else term
        try:
            parts = [inner.top, inner.bottom] if isinstance(inner, Quotient) else []
            if parts and not any(self.field.value(part).sign() for part in parts):
                return None
            value = self.field.simplified(self.field.value(term))
        except UndefinedError:
            raise ConflictError from None
        return Deduction(formula, formula[0], (value,), (), needs, inputs)

    def formulas_for(self, letters: Iterable[str]) -> list[str]:
        """The first formula that gives one of these letters, with its other solutions."""
        wanted = set(letters) - self.lengths.keys()
        usable = [
            formula
            for formula, relation in RELATIONS.items()
            if formula[0] in wanted
            and self.type in relation.types
            and self.lengths.keys() >= set(letters_of(formula))
        ]
        return [
            formula
            for formula in usable
            if formula[0] == usable[0][0] and {*letters_of(formula)} == {*letters_of(usable[0])}
        ]

    def written(self, conclusions: Sequence[Deduction]) -> tuple[Fact, ...]:
        term, facts = self.field.term, []
        for one in conclusions:
            parameter = None
            if self.type == "parabola" and one.gives in _SHARE_OF_LATUS_RECTUM:
                parameter = term(self.lengths["f"]), term(self.lengths["q"])
            values, inputs = tuple(map(term, one.values)), tuple(map(term, one.inputs))
            items = tuple(datum.written(self.field) for datum in one.data)
            facts.append(Fact(one.relation, one.gives, values, items, inputs, parameter))
        return tuple(facts)

    def _with_length(self, letter: str, value: Element) -> dict[str, Element]:
        lengths = self.lengths | {letter: value}
        if letter in POINT_LETTERS:
            return lengths
        if letter in self.lengths and not same([value], [self.lengths[letter]]):
            raise ConflictError
        if letter in "abcr":
            lengths[letter.upper()] = value * value
        if self.type == "parabola" and letter in _SHARE_OF_LATUS_RECTUM:
            whole = value * _SHARE_OF_LATUS_RECTUM[letter]
            lengths |= {name: whole / share for name, share in _SHARE_OF_LATUS_RECTUM.items()}
        if not self._allows(lengths, letter):
            raise ConflictError
        return lengths

    def _allows(self, lengths: dict[str, Element], letter: str) -> bool:
        if self.type == "circle" and letter == "ε":
            return not lengths[letter].sign()
        side = {"ellipse": -1, "hyperbola": 1}.get(self.type, 0)
        ordered = [("c", "a", side), ("a", "d", side), ("c", "d", side)]
        ordered.append(("b", "a", -1) if self.type == "ellipse" else ("b", "c", -1))
        for first, second, sign in ordered:
            both = first in lengths and second in lengths
            if both and (lengths[first] - lengths[second]).sign() != sign:
                return False
        return lengths[letter].sign() > 0 and (letter != "ε" or (lengths["ε"] - 1).sign() == side)

    def _require_one_axis(self) -> None:
        """Center, vertices and foci lie on one line, and each directrix runs across it."""
        assert self.direction is not None
        points = [datum.values for datum in self.all("center", "vertex", "focus")]
        along = [between(points[0], point) for point in points[1:]]
        along += [(line.values[0], line.values[1]) for line in self.all("directrix")]
        if any(dot(vector, across(self.direction)).sign() for vector in along):
            raise ConflictError
