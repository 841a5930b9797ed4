"""Follows the rules through every type and every case, and keeps the conics that fit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from exactschool.analysis.radicals.field import Field
from exactschool.limits import check_time
from exactschool.log.conic.forms import ProperType
from exactschool.log.conic.given import CENTRAL, ROLES
from exactschool.log.conic.relations import RELATIONS
from exactschool.topics.conic.finding.data import Datum, fits, having
from exactschool.topics.conic.finding.knowledge import ConflictError, Deduction, Knowledge
from exactschool.topics.conic.finding.outcome import ConicCandidate, Outcome
from exactschool.topics.conic.finding.rules import RULES
from exactschool.topics.conic.placement import Placement
from exactschool.topics.conic.plane import same

_TYPES: tuple[ProperType, ...] = ("parabola", "circle", "ellipse", "hyperbola")
_MOST = {"center": 1} | dict.fromkeys(
    ("vertex", "co_vertex", "focus", "diameter", "directrix", "asymptote"), 2
)


def deduce(data: Sequence[Datum], field: Field, four_vertices: bool) -> Outcome:
    """With `four_vertices`, a vertex of an ellipse may always be an end of its minor axis."""
    outcome = Outcome()
    for kind in _TYPES:
        if kind == "hyperbola" and outcome.candidates and having(data, "co_vertex"):
            break  # co-vertices are an ellipse's, unless something says otherwise
        _follow_all(Knowledge(field, kind, tuple(data)), outcome)
    if outcome.is_conflict:
        for known in _with_co_vertices(data, field, four_vertices):
            _follow_all(known, outcome)
    return outcome


def _with_co_vertices(data: Sequence[Datum], field: Field, may_be_all: bool) -> Iterator[Knowledge]:
    vertices = having(data, "vertex")
    if len(vertices) > 4:
        return
    for minor in (*combinations(vertices, 1), *combinations(vertices, 2)):
        if may_be_all or len(minor) < len(vertices):
            kept = tuple(datum for datum in data if datum not in minor)
            notes = tuple(Deduction("minor", "co_vertex", d.values, (d,)) for d in minor)
            yield Knowledge(field, "ellipse", kept).learn(notes)


def _follow_all(known: Knowledge, outcome: Outcome) -> None:
    for datum in known.data:
        if known.type not in ROLES[datum.role].types:
            return
        if datum.role == "type" and datum.word != known.type:
            return
    for role, most in _MOST.items():
        if len(known.all(role)) > (1 if known.type == "parabola" else most):
            return
    _follow(known, [], known.data, outcome)


def _follow(
    before: Knowledge, case: list[Deduction], data: Sequence[Datum], outcome: Outcome
) -> None:
    check_time()
    known = before
    try:
        known = before.learn(case)
        conic = _placement(known)
        cases = [] if conic else next(filter(None, (rule(known) for rule in RULES)), [])
    except ConflictError:
        outcome.upright |= known.assumes_upright
        return
    if conic is not None:
        outcome.upright |= known.assumes_upright
        if fits(conic, data):
            outcome.add(ConicCandidate(conic.equation, conic, known))
    elif not cases:
        outcome.missing.append((known.type, _missing(known)))
    for one in cases:
        _follow(known, one, data, outcome)


def _placement(known: Knowledge) -> Placement | None:
    direction = known.direction
    if known.type == "circle":
        direction = known.field.number(1), known.field.number(0)
    if known.anchor is None or direction is None or known.sizes is None:
        return None
    x, y = known.anchor.values
    return Placement(known.field, known.type, (x, y), direction, known.sizes)


def _missing(known: Knowledge) -> str:
    if known.type == "circle":
        return "radius" if known.anchor else "center"
    if known.type == "parabola":
        return "parameter" if known.anchor or known.all("focus") else "vertex"
    if known.anchor is None and not (known.all("focus") and known.all("directrix")):
        return "center"
    return "second_length" if known.lengths.keys() & set("abcdql") else "length"


def needed(known: Knowledge) -> list[Deduction]:
    """The conclusions that the equation rests on, with the reason for the type among them."""
    assert known.anchor is not None
    wanted = {"direction", *{"circle": "r", "parabola": "fql"}.get(known.type, "ab")}
    points, kept = [known.anchor], []
    for one in reversed(known.conclusions):
        if one.gives in ROLES and one.gives != "direction":
            is_used = any(p.role == one.gives and same(p.values, one.values) for p in points)
            is_used = is_used or one.relation == "minor"
        else:
            names = {one.gives} if one.gives == "direction" else set(one.gives)
            is_used = bool(names & wanted)
            wanted -= names
        if is_used:
            kept.append(one)
            wanted |= {name.lower() for name in one.needs}
            points += one.data
    kept.reverse()
    return kept if known.all("type") else _with_type(known, kept)


def _with_type(known: Knowledge, kept: list[Deduction]) -> list[Deduction]:
    """The type is named as soon as something shows it, and before anything depends on it."""
    because = Deduction("type.fits", known.type, ())
    for datum in known.data:
        if ROLES[datum.role].types == (known.type,) and datum.values:
            return [replace(because, relation="type.item", data=(datum,)), *kept]
    found: set[str] = set()
    for index, one in enumerate(kept if known.type in CENTRAL else []):
        is_special = one.relation in RELATIONS and RELATIONS[one.relation].types != CENTRAL
        if is_special or (one.relation == "distance" and one.gives in "ab" and _off_center(one)):
            break
        found.add(one.gives)
        for relation, letters in (("type.eccentricity", "ε"), ("type.lengths", "ca")):
            if found >= set(letters):
                inputs = tuple(known.lengths[letter] for letter in letters)
                because = replace(because, relation=relation, inputs=inputs)
                return [*kept[: index + 1], because, *kept[index + 1 :]]
    return [because, *kept]


def _off_center(measured: Deduction) -> bool:
    return measured.data[0].role != "center"


def remaining_lengths(known: Knowledge) -> list[Deduction]:
    """The formulas for what the other elements need, and is not yet known."""
    conclusions = []
    for letter in "abcεd" if known.type in CENTRAL else "":
        for formula in known.formulas_for(letter)[:1]:
            conclusion = known.by_formula(formula)
            assert conclusion is not None
            conclusions.append(conclusion)
            known = known.learn([conclusion])
    return conclusions
