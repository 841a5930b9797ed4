"""The given elements as exact numbers, and whether a conic has them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from exactschool.analysis.radicals.bivariate import line_of
from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import InputError
from exactschool.log.conic.given import DIRECTIONS, OPENINGS, ROLES, Given
from exactschool.log.conic.steps import ConicItem
from exactschool.topics.conic.placement import Placement
from exactschool.topics.conic.plane import across, dot, line_at, monic, moved, same
from exactschool.topics.conic.steps import written_line


@dataclass(frozen=True, eq=False)
class Datum:
    """A point, a line or a number with its role; or else a `word`."""

    role: str
    values: tuple[Element, ...] = ()
    word: str = ""

    def written(self, field: Field) -> ConicItem:
        if len(self.values) == 3:
            return ConicItem(self.role, written_line(self.values, field))
        return ConicItem(self.role, tuple(map(field.term, self.values)))


def data_of(options: Iterable[Given], field: Field) -> list[Datum]:
    """One for each item. What is given twice counts once."""
    data: list[Datum] = []
    for given in options:
        shape = ROLES[given.role].shape
        if shape == "word":
            data.append(Datum(given.role, word=given.text))
        for terms in given.values:
            if shape == "line":
                values = tuple(monic(line_of(terms, field)))
            else:
                values = tuple(field.simplified(field.value(term)) for term in terms)
            least = 0 if given.role == "eccentricity" else 1
            if shape == "number" and values[0].sign() < least:
                option = "--" + given.role.replace("_", "-")
                raise InputError("conic.refusal.not_positive", option=option)
            if not any(same(known.values, values) for known in having(data, given.role)):
                data.append(Datum(given.role, values))
    return data


def having(data: Iterable[Datum], *roles: str) -> list[Datum]:
    """Those with one of the roles, in the order of the roles."""
    chosen = [datum for datum in data if datum.role in roles]
    return sorted(chosen, key=lambda datum: roles.index(datum.role))


def word_vector(datum: Datum, field: Field) -> tuple[Element, Element]:
    """The unit vector that a word such as "vertical" or "left" stands for."""
    x, y = (DIRECTIONS | OPENINGS)[datum.word]
    return field.number(x), field.number(y)


def fits(conic: Placement, data: Sequence[Datum]) -> bool:
    """Whether the conic has every one of these elements."""
    return all(conic.type in ROLES[d.role].types and _has(conic, d, data) for d in data)


def _has(conic: Placement, datum: Datum, data: Sequence[Datum]) -> bool:
    role, values, shape, frame = ROLES[datum.role], datum.values, conic.shape, conic.frame
    if role.shape == "number":
        return same(values, [conic.lengths[role.letter] * role.multiple])
    match datum.role:
        case "type":
            return datum.word == conic.type
        case "opens":
            return same(word_vector(datum, conic.field), conic.direction)
        case "direction":
            return not dot(word_vector(datum, conic.field), across(conic.direction)).sign()
        case "center":
            return same(values, conic.anchor)
        case "through":
            return not conic.equation.at((values[0], values[1])).sign()
        case "diameter":
            ends = [end.values for end in having(data, "diameter")]
            middle = [(first + last) / 2 for first, last in zip(ends[0], ends[-1], strict=True)]
            is_across = len(ends) == 1 or same(middle, conic.anchor)
            return is_across and not conic.equation.at((values[0], values[1])).sign()
        case "co_vertex":
            b, normal = conic.lengths["b"], across(conic.direction)
            return any(same(values, moved(conic.anchor, b * side, normal)) for side in (1, -1))
        case "vertex" | "focus":
            points = shape.vertices if datum.role == "vertex" else shape.foci
            return any(same(values, frame.point(point)) for point in points)
        case "touches":
            scale = -values[2] / dot(values, values)
            start = values[0] * scale, values[1] * scale
            a, b, c = conic.equation.along(start, across(values))
            return bool(a.sign()) and not (b * b - 4 * a * c).sign()
        case "axis" if conic.type == "circle":
            return not line_at(values, conic.anchor).sign()
    lines = {"axis": shape.axes, "asymptote": shape.asymptotes, "directrix": shape.directrices}
    return any(same(values, monic(frame.line(line))) for line in lines[datum.role])
