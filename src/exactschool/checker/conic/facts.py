"""Checks conclusions about elements: each follows from what is known, and is true of the conic."""

from collections.abc import Callable
from functools import partial

from exactschool.arithmetic.tower.element import Element
from exactschool.checker.audit import require
from exactschool.checker.conic.state import (
    Transforming,
    Values,
    equal,
    parallel,
    same,
    squared_distance,
)
from exactschool.checker.conic.truth import Truth
from exactschool.formula.tree import substitute
from exactschool.log.conic.given import CENTRAL, PROPER_TYPES, ROLES
from exactschool.log.conic.relations import DISTANCES, RELATIONS, letters_of, sides_of
from exactschool.log.conic.steps import ConicItem, Fact

_SIZES = {"point": 2, "line": 3, "number": 1}
_ON_AXIS = ("center", "vertex", "focus")
# For the distances that are no length of the conic itself.
_MEASURED = {
    "q": [("focus", "directrix")],
    "g": [("focus", "vertex")],
    "u": [("through", "focus"), ("vertex", "focus")],
    "v": [("through", "focus")],
    "w": [("through", "directrix"), ("vertex", "directrix")],
}


def known_item(item: ConicItem, state: Transforming) -> Values:
    """Its numbers, if it was given or deduced before."""
    values = state.values(item.values, "items")
    require(len(values) == _SIZES[ROLES[item.role].shape], "items")
    matches = parallel if len(values) == 3 else same
    require(any(role == item.role and matches(values, own) for role, own in state.items), "items")
    if len(values) == 3 and not (values[0].sign() and values[1].sign()):
        require(equal(values[0] + values[1], 1), "items")  # it is printed as x = … or y = …
    return values


def check_fact(fact: Fact, state: Transforming) -> None:
    items = [known_item(item, state) for item in fact.items]
    values = state.values(fact.values, "values")
    if fact.relation in RELATIONS:
        _formula(fact, values, state)
    else:
        takes_inputs = fact.relation.startswith("type.") or fact.relation in ("forward", "backward")
        require(takes_inputs or not fact.inputs, "inputs")
        _CONSTRUCTIONS[fact.relation.partition(".")[0]](fact, items, values, state)
    is_parameter = state.kind == "parabola" and fact.gives in ("f", "q", "l")
    require(is_parameter == (fact.parameter is not None), "parameter")
    for letter, term in zip("fq", fact.parameter or (), strict=False):
        learn_length(letter, state.value(term, "parameter"), state)


def learn_length(letter: str, value: Element, state: Transforming) -> None:
    """From now on the letter is known; a length of the conic must turn out to have this value."""
    state.lengths[letter] = value
    if letter not in "gstuvw":
        state.lengths[letter.upper()] = value * value
        state.claim(lambda truth: truth.measures(letter, value))


def _learn_point(role: str, values: Values, state: Transforming) -> None:
    require(len(values) == 2, "values")
    state.items.append((role, values))
    state.claim(partial(Truth.has, role=role, values=values))


def _require_inputs(fact: Fact, letters: str | tuple[str, ...], state: Transforming) -> Values:
    known = [state.lengths[letter] for letter in letters]
    state.require_values(fact.inputs, known, "inputs")
    return known


def _roles(fact: Fact) -> tuple[str, ...]:
    return tuple(item.role for item in fact.items)


def _formula(fact: Fact, values: Values, state: Transforming) -> None:
    letters = letters_of(fact.relation)
    require(fact.gives == fact.relation[0] and not fact.items, "gives")
    _require_inputs(fact, letters, state)
    worked = substitute(sides_of(fact.relation)[1], dict(zip(letters, fact.inputs, strict=True)))
    require(same(values, [state.field.value(worked)]), "values")
    state.claim(lambda truth: truth.type in RELATIONS[fact.relation].types)
    learn_length(fact.gives, values[0], state)


def _given(fact: Fact, items: list[Values], values: Values, state: Transforming) -> None:
    ((number,),), role = items, ROLES[fact.items[0].role]
    require(fact.relation == "given" and fact.gives == role.letter, "gives")
    require(same(values, [number / role.multiple]), "values")
    learn_length(fact.gives, values[0], state)


def _type(fact: Fact, items: list[Values], values: Values, state: Transforming) -> None:
    require(fact.gives in PROPER_TYPES and state.kind is None and not values, "gives")
    state.kind = fact.gives
    if fact.relation == "type.item":
        (role,) = _roles(fact)
        require(ROLES[role].types == (fact.gives,) and not fact.inputs, "items")
        return
    require(not items, "items")
    letters = {"type.fits": "", "type.eccentricity": "ε", "type.lengths": "ca"}[fact.relation]
    if known := _require_inputs(fact, letters, state):
        excess = known[0] - (known[1] if len(known) == 2 else 1)
        require(fact.gives == {-1: "ellipse", 1: "hyperbola"}[excess.sign()], "gives")


def _distance(fact: Fact, items: list[Values], values: Values, state: Transforming) -> None:
    (first, second), (length,), letter = items, values, fact.gives
    require(fact.relation == "distance" and len(letter) == 1, "gives")
    require(
        length.sign() >= 0 and equal(length * length, squared_distance(first, second)), "values"
    )
    pair = fact.items[0].role, fact.items[1].role
    if pair not in _MEASURED.get(letter, ()):
        state.claim(lambda truth: DISTANCES[truth.type].get(pair) == letter)
    learn_length(letter, length, state)


def _offsets(fact: Fact, items: list[Values], values: Values, state: Transforming) -> None:
    ((h, k), (x, y)), (u, v) = items, _known_direction(state)
    require((fact.relation, fact.gives) == ("offsets", "st"), "gives")
    require(_roles(fact)[0] in _ON_AXIS and _roles(fact)[1] == "through", "items")
    s, t = (x - h) * u + (y - k) * v, abs((y - k) * u - (x - h) * v)
    require(same(values, (s if state.kind == "parabola" else abs(s), t)), "values")
    state.lengths |= {"s": values[0], "t": values[1]}


def _slope(fact: Fact, items: list[Values], values: Values, state: Transforming) -> None:
    _known_direction(state)
    require((fact.relation, fact.gives, _roles(fact)) == ("slope", "k", ("asymptote",)), "gives")
    ratio, reciprocal = values
    require(equal(ratio * reciprocal, 1), "values")
    learn_length("k", ratio, state)


def _known_direction(state: Transforming) -> Values:
    require(state.direction is not None, "relation")
    assert state.direction is not None
    return state.direction


def _direction(fact: Fact, items: list[Values], values: Values, state: Transforming) -> None:
    (u, v), roles, how = values, _roles(fact), fact.relation.removeprefix("direction.")
    require(fact.gives == "direction" and equal(u * u + v * v, 1), "values")
    if how in ("points", "minor"):
        (x, y), (s, t) = items
        require(
            set(roles) <= set(_ON_AXIS if how == "points" else ("center", "co_vertex")), "items"
        )
        require(parallel((s - x, t - y), (u, v) if how == "points" else (-v, u)), "values")
    elif how in ("directrix", "axis", "other_axis"):
        require(roles == (how.removeprefix("other_"),), "items")
        require(parallel(items[0][:2], (-v, u) if how == "axis" else (u, v)), "values")
    elif how == "bisector":
        require(roles == ("asymptote", "asymptote") and not parallel(*items), "items")
    else:
        is_told = any(given.role in ("direction", "opens") for given in state.exercise.given)
        require(how == ("given" if is_told else "upright") and not items, "relation")
        require(not u.sign() or not v.sign(), "values")
    state.direction = u, v
    state.claim(partial(Truth.points_along, vector=values))


def _center(fact: Fact, items: list[Values], values: Values, state: Transforming) -> None:
    """Each construction gives the center, so the value is held against the true one."""
    roles = _roles(fact)
    require(fact.gives == "center" and fact.relation in _CONSTRUCTIONS, "gives")
    if fact.relation == "midpoint":
        require(roles in [(r, r) for r in ("vertex", "focus", "co_vertex", "diameter")], "items")
        require(same(values, [(x + y) / 2 for x, y in zip(*items, strict=True)]), "values")
    elif fact.relation == "crossing":
        first, second = items
        require(
            set(roles) <= {"asymptote", "axis"} and not parallel(first[:2], second[:2]), "items"
        )
    else:
        u, v = _known_direction(state)
        allowed: dict[str, list[tuple[str, ...]]] = {
            "meets": [("asymptote",), ("axis",)],
            "foot": [("co_vertex",)],
            "between": [("directrix", "directrix")],
        }
        is_axis = roles[0] == "axis" and parallel(items[0][:2], (-v, u))
        require((is_axis or roles[0] in _ON_AXIS) and roles[1:] in allowed[fact.relation], "items")
        require(fact.relation != "meets" or not parallel(items[1][:2], (-v, u)), "items")
        require(fact.relation != "between" or not parallel(*items[1:]), "items")
    _learn_point("center", values, state)


def _shift(fact: Fact, items: list[Values], values: Values, state: Transforming) -> None:
    ((x, y),), (u, v) = items, _known_direction(state)
    letters = {("focus", "vertex"): "f", ("vertex", "center"): "a"}
    letters |= dict.fromkeys([("focus", "center"), ("center", "focus")], "c")
    (length,) = _require_inputs(fact, letters[fact.items[0].role, fact.gives], state)
    length *= {"forward": 1, "backward": -1}[fact.relation]
    require(same(values, (x + length * u, y + length * v)), "values")
    _learn_point(fact.gives, values, state)


def _minor(fact: Fact, items: list[Values], values: Values, state: Transforming) -> None:
    require(
        (fact.relation, fact.gives, _roles(fact)) == ("minor", "co_vertex", ("vertex",)), "gives"
    )
    require(same(values, items[0]), "values")
    state.items = [(r, own) for r, own in state.items if r != "vertex" or not same(own, values)]
    state.claim(lambda truth: truth.type == CENTRAL[0])
    _learn_point("co_vertex", values, state)


_CONSTRUCTIONS: dict[str, Callable[[Fact, list[Values], Values, Transforming], None]] = {
    "given": _given,
    "type": _type,
    "distance": _distance,
    "offsets": _offsets,
    "slope": _slope,
    "direction": _direction,
    "minor": _minor,
    **dict.fromkeys(("midpoint", "crossing", "meets", "foot", "between"), _center),
    **dict.fromkeys(("forward", "backward"), _shift),
}
