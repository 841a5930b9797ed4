"""Checks the way from given elements to an equation.

What proves the equation comes later: the conic that it describes has every given element.
"""

from exactschool.analysis.radicals.bivariate import Bivariate
from exactschool.checker.audit import checks, require
from exactschool.checker.conic.facts import check_fact, known_item, learn_length
from exactschool.checker.conic.standard import form_polynomial
from exactschool.checker.conic.state import Transforming, Values, equal, same, substituted, value_at
from exactschool.checker.conic.truth import given_values
from exactschool.log.conic.forms import ZERO
from exactschool.log.conic.given import ROLES
from exactschool.log.conic.steps import UNKNOWNS, SetUp, SolveSystem, UseElements
from exactschool.log.step import Step


def _take_given(step: Step, state: Transforming) -> None:
    require(state.exercise.given, "rule")
    state.starts(step)
    for given in state.exercise.given:
        state.items += [(given.role, values) for values in given_values(given, state)]
        if given.role == "type":
            state.kind = given.text


@checks(Transforming, UseElements)
def _use_elements(step: UseElements, state: Transforming) -> None:
    _take_given(step, state)
    for fact in step.facts:
        check_fact(fact, state)
    letters = {"circle": "r", "parabola": "f"}.get(str(state.kind), "ab")
    anchor = "vertex" if state.kind == "parabola" else "center"
    require(state.kind and state.lengths.keys() >= set(letters), "facts")
    require(any(role == anchor for role, _ in state.items), "facts")
    require(state.direction or state.kind == "circle", "facts")
    for role, values in list(state.items):  # given, but not needed so far
        if (letter := ROLES[role].letter) and letter not in state.lengths:
            learn_length(letter, values[0] / ROLES[role].multiple, state)


@checks(Transforming, SetUp)
def _set_up(step: SetUp, state: Transforming) -> None:
    state.follows(step, (UseElements,))
    written = state.difference(step.sides, "sides")
    state.set_equation(written, "sides")
    state.set_equation(state.multiple(step.general, written, "general"), "general")
    if step.form is None:
        require(step.coordinates is None, "coordinates")
        _check_definition(step, state)
        return
    require(step.form.type == state.kind and not step.items, "form")
    standard = form_polynomial(step.form, state)
    if step.coordinates is None:
        require(step.sides == step.form.sides, "sides")
        return
    s, t = (state.polynomial(term, "coordinates", 1) for term in step.coordinates)
    require(step.form.anchor == (ZERO, ZERO) and step.form.along == "x", "form")
    normals = [*s.coefficients(state.field)[3:5], *t.coefficients(state.field)[3:5]]
    require(state.direction is not None, "coordinates")
    assert state.direction is not None
    u, v = state.direction
    require(same(normals, (u, v, -v, u)), "coordinates")
    require(state.proportional(substituted(standard, s, t), written), "coordinates")


def _check_definition(step: SetUp, state: Transforming) -> None:
    require([item.role for item in step.items] == ["focus", "directrix", "eccentricity"], "items")
    (h, k), (a, b, c) = (known_item(item, state) for item in step.items[:2])
    (e,) = state.values(step.items[2].values, "items")
    state.claim(lambda truth: truth.measures("ε", e))
    zero, one = state.field.number(0), state.field.number(1)
    x, y, line = (
        Bivariate.linear(one, zero, -h),
        Bivariate.linear(zero, one, -k),
        Bivariate.linear(a, b, c),
    )
    expected = x * x + y * y, (line * line).scaled(e * e / (a * a + b * b))
    for side, p in zip(step.sides, expected, strict=True):
        found = state.polynomial(side, "sides").coefficients(state.field)
        require(same(found, p.coefficients(state.field)), "sides")


@checks(Transforming, SolveSystem)
def _solve_system(step: SolveSystem, state: Transforming) -> None:
    _take_given(step, state)
    count, letters = len(step.parts), UNKNOWNS[step.ansatz]
    require(len(step.unknowns) == count == len(set(step.unknowns) & set(letters)), "unknowns")
    parts = [state.polynomial(part, "parts") for part in step.parts]
    fixed = state.polynomial(step.right, "right") - state.polynomial(step.lead, "lead")
    solution = state.values(step.solution, "solution")
    require(len(step.items) == len(step.rows) == len(step.echelon) == count, "rows")
    rows = [state.values(row, "rows") for row in step.rows]
    for item, row in zip(step.items, rows, strict=True):
        values = known_item(item, state)
        if item.role == "axis":  # the center (−D/2, −E/2) lies on it
            require(step.ansatz == "circle", "items")
            require(same(row, [*values[:2], state.field.number(0), 2 * values[2]]), "rows")
        else:
            require(item.role == "through", "items")
            require(same(row, [value_at(p, values) for p in (*parts, fixed)]), "rows")
    require(_is_regular([row[:-1] for row in rows]), "rows")
    # With one solution only, every equation that it solves follows from the system.
    echelon = [state.values(row, "echelon") for row in step.echelon]
    for index, row in enumerate(echelon):
        require(row[index].sign() and not any(x.sign() for x in row[:index]), "echelon")
    for *row, right in (*rows, *echelon):
        total = sum((x * y for x, y in zip(row, solution, strict=True)), state.field.number(0))
        require(equal(total, right), "solution")
    equation = -fixed
    for part, value in zip(parts, solution, strict=True):
        equation += part.scaled(value)
    state.set_equation(-equation if step.ansatz == "parabola" else equation, "solution")
    if step.ansatz in ("circle", "parabola"):
        state.claim(lambda truth: truth.type == step.ansatz)
    if step.ansatz == "upright":
        require(not equation.coefficients(state.field)[1].sign(), "ansatz")


def _is_regular(matrix: list[Values]) -> bool:
    if not matrix:
        return True
    pivot = next((row for row in matrix if row[0].sign()), None)
    if pivot is None:
        return False
    others = [row for row in matrix if row is not pivot]
    return _is_regular(
        [
            [x * pivot[0] - y * row[0] for x, y in zip(row[1:], pivot[1:], strict=True)]
            for row in others
        ]
    )
