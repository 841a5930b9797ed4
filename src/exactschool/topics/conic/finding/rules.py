"""The conclusions that a student draws from elements, one small function for each.

A rule returns the cases that it leaves open, each a list of conclusions; or none, if it has
nothing new to say. `RULES` has them in the order in which they are tried.
"""

from collections.abc import Callable, Sequence
from itertools import combinations, product

from exactschool.arithmetic.tower.element import Element
from exactschool.log.conic.given import CENTRAL, ROLES
from exactschool.log.conic.relations import DISTANCES
from exactschool.topics.conic.finding.data import Datum, word_vector
from exactschool.topics.conic.finding.knowledge import ConflictError, Deduction, Knowledge
from exactschool.topics.conic.plane import (
    Values,
    across,
    between,
    crossing,
    distance,
    dot,
    line_at,
    line_through,
    moved,
    same,
    unit,
)

Cases = list[list[Deduction]]
_SOUGHT = "abcεlqr"


def _given_numbers(known: Knowledge) -> Cases:
    if any(one.relation == "given" for one in known.conclusions):
        return []
    case = []
    for datum in known.data:
        role = ROLES[datum.role]
        if role.shape == "number":
            value = datum.values[0] / role.multiple
            case.append(Deduction("given", role.letter, (value,), (datum,)))
    return [case] if case else []


def _center_of_pairs(known: Knowledge) -> Cases:
    if known.anchor or known.type == "parabola":
        return []
    for role in ("vertex", "focus", "co_vertex", "diameter"):
        if len(pair := known.all(role)) == 2:
            (x, y), (s, t) = pair[0].values, pair[1].values
            return [[Deduction("midpoint", "center", ((x + s) / 2, (y + t) / 2), tuple(pair))]]
    for lines in combinations(known.all("asymptote", "axis"), 2):
        if (point := crossing(lines[0].values, lines[1].values)) is None:
            raise ConflictError
        return [[Deduction("crossing", "center", point, lines)]]
    return []


def _directions(known: Knowledge, how: str, vectors: Sequence[Values], *data: Datum) -> Cases:
    """A parabola may open either way along each of them."""
    cases = []
    for x, y in map(unit, vectors):
        for side in (1, -1) if known.type == "parabola" else (1,):
            cases.append([Deduction(f"direction.{how}", "direction", (x * side, y * side), data)])
    return cases


def _direction_from_data(known: Knowledge) -> Cases:
    if known.direction or known.type == "circle":
        return []
    for word in known.all("opens"):
        return [[Deduction("direction.given", "direction", word_vector(word, known.field))]]
    for word in known.all("direction"):
        return _directions(known, "given", [word_vector(word, known.field)])
    for how, roles in (
        ("points", ("focus", "vertex", "center")),
        ("minor", ("co_vertex", "center")),
    ):
        for first, second in combinations(known.all(*roles), 2):
            if same(first.values, second.values):
                raise ConflictError
            vector = between(first.values, second.values)
            return _directions(
                known, how, [vector if how == "points" else across(vector)], first, second
            )
    for line in known.all("directrix"):
        return _directions(known, "directrix", [line.values], line)
    return _direction_from_lines(known)


def _direction_from_lines(known: Knowledge) -> Cases:
    axes = known.all("axis")
    if len(axes) == 1:
        line = axes[0].values
        is_off = [line_at(line, point.values).sign() for point in known.all("focus", "vertex")]
        is_on = [not line_at(line, point.values).sign() for point in known.all("co_vertex")]
        if known.type in CENTRAL and any([*is_off, *is_on]):
            return _directions(known, "other_axis", [line], axes[0])
        return _directions(known, "axis", [across(line)], axes[0])
    if axes:
        return [case for a in axes for case in _directions(known, "axis", [across(a.values)], a)]
    if len(asymptotes := known.all("asymptote")) == 2:
        first, second = (unit(line.values) for line in asymptotes)
        halving = between(first, second)
        return _directions(known, "bisector", [halving, across(halving)], *asymptotes)
    return []


def _measured(letter: str, first: Datum, second: Datum) -> Deduction:
    return Deduction("distance", letter, (distance(first.values, second.values),), (first, second))


def _distances(known: Knowledge) -> Cases:
    for (start, end), letter in DISTANCES[known.type].items():
        if letter not in known.lengths:
            for first, second in product(known.all(start), known.all(end)):
                return [[_measured(letter, first, second)]]
    return []


def _slope_of_asymptote(known: Knowledge) -> Cases:
    if known.direction is None or "k" in known.lengths:
        return []
    for line in known.all("asymptote"):
        rise, run = dot(line.values, known.direction), dot(line.values, across(known.direction))
        if not rise.sign() or not run.sign():
            raise ConflictError
        ratios = abs(rise / run), abs(run / rise)
        return [[Deduction("slope", "k", ratios, (line,), ("direction",))]]
    return []


def _formulas(known: Knowledge) -> Cases:
    conclusions = [known.by_formula(formula) for formula in known.formulas_for(_SOUGHT)]
    return [[one] for one in conclusions if one is not None]


def _center_on_axis(known: Knowledge) -> Cases:
    """Where the axis through the foci meets a second line through the center."""
    if known.anchor or known.direction is None or known.type not in CENTRAL:
        return []
    u = known.direction
    witnesses = known.all("focus", "vertex")
    witnesses += [line for line in known.all("axis") if not dot(line.values, u).sign()]
    if not witnesses:
        return []
    witness = witnesses[0]
    axis: Values = witness.values
    if witness.role != "axis":
        axis = line_through(witness.values, across(u))
    others: list[tuple[str, Values, list[Datum]]] = []
    others += [("meets", line.values, [line]) for line in known.all("asymptote", "axis")]
    others += [("foot", line_through(p.values, u), [p]) for p in known.all("co_vertex")]
    if len(pair := known.all("directrix")) == 2:
        middle = [(x + y) / 2 for x, y in zip(pair[0].values, pair[1].values, strict=True)]
        others.append(("between", middle, pair))
    for relation, line, data in others:
        if (point := crossing(axis, line)) is not None:
            return [[Deduction(relation, "center", point, (witness, *data), ("direction",))]]
    return []


def _with_formula(known: Knowledge, measured: list[Deduction], sought: str = _SOUGHT) -> Cases:
    """These measurements at one point, if a formula can use them."""
    trial = known.learn(measured)
    for formula in trial.formulas_for(sought):
        if (conclusion := trial.by_formula(formula)) is not None:
            return [[*measured, conclusion]]
    return []


def _offsets(known: Knowledge, origin: Datum, point: Datum) -> Deduction:
    assert known.direction is not None
    vector = between(origin.values, point.values)
    s, t = dot(vector, known.direction), abs(dot(vector, across(known.direction)))
    values = (s if known.type == "parabola" else abs(s)), t
    return Deduction("offsets", "st", values, (origin, point), ("direction",))


def _shifted(known: Knowledge, role: str, start: Datum, letter: str, side: int) -> Deduction:
    assert known.direction is not None
    length: Element = known.lengths[letter]
    point = moved(start.values, length * side, known.direction)
    relation = "forward" if side > 0 else "backward"
    return Deduction(relation, role, point, (start,), (letter, "direction"), (length,))


def _point_of_conic(known: Knowledge) -> Cases:
    if known.sizes or known.type == "circle":
        return []
    foci, anchor = known.all("focus"), known.anchor
    points = known.all("through")
    if points and anchor and known.direction and "c" in known.lengths and len(foci) < 2:
        both = [_shifted(known, "focus", anchor, "c", side) for side in (-1, 1)]
        missing = [one for one in both if not any(same(one.values, f.values) for f in foci)]
        return [missing]
    for point in points:
        measured = []
        if len(foci) == 2:
            measured = [_measured("u", point, foci[0]), _measured("v", point, foci[1])]
        elif known.direction and anchor:
            measured = [_offsets(known, anchor, point)]
        elif known.direction and foci and known.type == "parabola":
            measured = [_measured("u", point, foci[0]), _offsets(known, foci[0], point)]
            return _with_formula(known, measured, "q")
        if measured and (cases := _with_formula(known, measured)):
            return cases
    return []


def _focus_without_center(known: Knowledge) -> Cases:
    """A single focus and a single directrix are taken to belong together."""
    foci, directrices = known.all("focus"), known.all("directrix")
    if known.anchor or known.type not in CENTRAL or not foci:
        return []
    if directrices and "q" not in known.lengths:
        return [[_measured("q", foci[0], directrices[0])]]
    if directrices and "ε" not in known.lengths:
        for point in known.all("through", "vertex"):
            measured = [_measured("u", point, foci[0]), _measured("w", point, directrices[0])]
            return _with_formula(known, measured)
    if "g" not in known.lengths and not known.lengths.keys() & {"a", "c"}:
        for vertex in known.all("vertex"):
            return [[_measured("g", foci[0], vertex)]]
    return []


def _anchor_by_length(known: Knowledge) -> Cases:
    if known.anchor or known.direction is None:
        return []
    if known.type == "parabola":
        foci = known.all("focus") if "f" in known.lengths else []
        return [[_shifted(known, "vertex", focus, "f", -1)] for focus in foci]
    for role, letter in (("focus", "c"), ("vertex", "a")):
        if letter in known.lengths and (points := known.all(role)):
            return [[_shifted(known, "center", points[0], letter, side)] for side in (1, -1)]
    return []


def _upright_axes(known: Knowledge) -> Cases:
    if known.direction or known.type == "circle":
        return []
    zero, one = known.field.number(0), known.field.number(1)
    return _directions(known, "upright", [(one, zero), (zero, one)])


RULES: tuple[Callable[[Knowledge], Cases], ...] = (
    _given_numbers,
    _center_of_pairs,
    _direction_from_data,
    _center_on_axis,
    _distances,
    _slope_of_asymptote,
    _formulas,
    _point_of_conic,
    _focus_without_center,
    _anchor_by_length,
    _upright_axes,
)
