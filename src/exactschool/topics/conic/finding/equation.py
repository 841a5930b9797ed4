"""Writes down the equation of a conic whose place and size were deduced."""

from exactschool.formula.build import multiple_term, power_term, sum_term
from exactschool.log.conic.forms import (
    ONE,
    ZERO,
    StandardForm,
    X,
    Y,
    combination,
    difference,
    standard_sides,
)
from exactschool.log.conic.steps import ConicItem, SetUp
from exactschool.topics.conic.finding.knowledge import Knowledge
from exactschool.topics.conic.placement import Placement
from exactschool.topics.conic.plane import distance, dot, is_upright, same


def set_up(conic: Placement, known: Knowledge) -> SetUp:
    """By the standard form; for oblique axes, rather by a focus and its directrix."""
    field = conic.field
    general = conic.equation.written(field)
    if is_upright(conic.direction):
        form = conic.standard_form()
        return SetUp(form.sides, general, form)
    if conic.type == "parabola" or "ε" in known.lengths:
        for focus in known.all("focus"):
            for line in known.all("directrix"):
                if same([distance(focus.values, line.values)], [conic.lengths["q"]]):
                    return _by_definition(conic, focus.written(field), line.written(field))
    first, *others = map(field.term, conic.sizes)
    form = StandardForm(conic.type, "x", (ZERO, ZERO), first, next(iter(others), None))
    s, t = (combination(map(field.term, line), (X, Y, ONE)) for line in conic.coordinates)
    sides = standard_sides(conic.type, "x", (s, t), form.first, form.second)
    return SetUp(sides, general, form, (s, t))


def _by_definition(conic: Placement, focus: ConicItem, directrix: ConicItem) -> SetUp:
    field, e = conic.field, conic.lengths["ε"]
    offsets = difference(X, focus.values[0]), difference(Y, focus.values[1])
    normal = [field.value(term) for term in directrix.values]
    square = power_term(combination(directrix.values, (X, Y, ONE)), 2)
    sides = (
        sum_term(power_term(offset, 2) for offset in offsets),
        multiple_term(field.term(e * e / dot(normal, normal)), square),
    )
    items = focus, directrix, ConicItem("eccentricity", (field.term(e),))
    return SetUp(sides, conic.equation.written(field), items=items)
