"""Checks the way to the standard form, and the elements that are placed from it."""

from exactschool.analysis.radicals.bivariate import Bivariate
from exactschool.checker.audit import checks, require
from exactschool.checker.conic.elements import Elements
from exactschool.checker.conic.facts import check_fact, learn_length
from exactschool.checker.conic.invariants import minors_of, type_of
from exactschool.checker.conic.state import Transforming, Values, equal, parallel, same
from exactschool.checker.conic.truth import Truth
from exactschool.log.conic.forms import StandardForm
from exactschool.log.conic.given import CENTRAL, PROPER_TYPES
from exactschool.log.conic.relations import RELATIONS
from exactschool.log.conic.steps import (
    ConvertPolar,
    FindLengths,
    LocatePoint,
    ReadOffForm,
    RewriteConic,
    SetUp,
    SolveSystem,
    TurnAxes,
)

_SOURCES = (ConvertPolar, SolveSystem, TurnAxes)


def form_polynomial(form: StandardForm, state: Transforming) -> Bivariate:
    """Its left side less its right side, if the numbers are as a standard form needs them."""
    h, k = state.values(form.anchor, "form")
    first, zero, one = state.value(form.first, "form"), state.field.number(0), state.field.number(1)
    x, y = Bivariate.linear(one, zero, -h), Bivariate.linear(zero, one, -k)
    s, t = (x, y) if form.along == "x" else (y, x)
    require((form.second is not None) == (form.type in CENTRAL), "form")
    require(form.backward == (first.sign() < 0), "form")
    if form.type == "parabola":
        require(first.sign(), "form")
        return t * t - s.scaled(first)
    require(first.sign() > 0, "form")
    if form.type == "circle":
        require(form.along == "x", "form")
        return s * s + t * t - Bivariate.constant(first)
    second = state.value(form.second, "form")
    require(second.sign() > 0 and (form.type == "hyperbola" or (first - second).sign() > 0), "form")
    sign = 1 if form.type == "ellipse" else -1
    return (s * s).scaled(1 / first) + (t * t).scaled(sign / second) - Bivariate.constant(one)


@checks(Transforming, RewriteConic)
def _rewrite(step: RewriteConic, state: Transforming) -> None:
    state.comes_after(step, *_SOURCES, may_start=True)
    require(step.lines, "lines")
    for line in step.lines:
        p = state.difference(line.sides, "lines")
        require(state.proportional(p, state.current), "lines")
        require((line.by is not None) == (line.move == "divide"), "lines")
        if line.by is not None:
            before = p.scaled(state.value(line.by, "lines")).coefficients(state.field)
            require(same(before, state.current.coefficients(state.field)), "lines")
        state.current = p


@checks(Transforming, ReadOffForm)
def _read_off(step: ReadOffForm, state: Transforming) -> None:
    state.comes_after(step, *_SOURCES, RewriteConic, may_start=True)
    form = step.form
    standard = form_polynomial(form, state)
    require(state.proportional(standard, state.current), "form")
    require(
        same(standard.coefficients(state.field), state.current.coefficients(state.field)), "form"
    )
    require(state.kind in (None, form.type), "form")
    state.kind = form.type
    first = state.value(form.first, "form")
    require((step.parameter is not None) == (form.type == "parabola"), "parameter")
    if step.parameter is not None:
        state.require_values(step.parameter, (abs(first) / 4, abs(first) / 2), "parameter")
        learn_length("f", abs(first) / 4, state)
    elif form.second is None:
        state.lengths["R"] = first
    else:
        state.lengths |= {"A": first, "B": state.value(form.second, "form")}


@checks(Transforming, FindLengths)
def _find_lengths(step: FindLengths, state: Transforming) -> None:
    state.follows(step, (ReadOffForm, SetUp))
    require(step.facts and all(fact.relation in RELATIONS for fact in step.facts), "facts")
    for fact in step.facts:
        check_fact(fact, state)


@checks(Transforming, LocatePoint)
def _locate(step: LocatePoint, state: Transforming) -> None:
    state.follows(step, (ReadOffForm, SetUp, FindLengths))
    kind = step.elements.type
    require(kind in PROPER_TYPES, "type")
    require(kind == type_of(minors_of(state.given.coefficients(state.field))), "type")
    letters = {"circle": "R", "parabola": "f"}.get(str(kind), "abcdε")
    require(state.lengths.keys() >= set(letters), "rule")
    found = Elements(step.elements, state)
    found.check(step.solved_lines)
    lengths = state.values(step.lengths, "lengths")
    u, v = state.values(step.direction, "direction")
    truth = found.truth()
    require(same(state.values(step.anchor, "anchor"), truth.anchor), "anchor")
    require(equal(u * u + v * v, 1), "direction")
    spans = [state.number(span, "spans") for span in step.spans]
    if kind == "circle":
        require(not lengths and not spans and not v.sign() and u.sign() > 0, "lengths")
    else:
        require(truth.points_along((u, v)), "direction")
        for letter, length in zip(letters[:4], lengths, strict=True):
            require(truth.measures(letter, length), "lengths")
        whole = [4 * lengths[0]] if kind == "parabola" else [2 * length for length in lengths[:3]]
        require(same(spans, whole), "spans")
        found.check_vertices_and_axes(found.semi_axes or lengths)
        _check_on_axes(truth, found, (u, v))
    is_sloped = kind == "hyperbola" and not (u.sign() and v.sign())
    require(is_sloped == (step.slope is not None), "slope")
    if is_sloped:
        run, rise = lengths[:2] if u.sign() else lengths[1::-1]
        state.require_value(step.slope, rise / run, "slope")
    truth.check_exercise()


def _check_on_axes(truth: Truth, found: Elements, direction: Values) -> None:
    """Vertices lie on the axis through the foci, co-vertices across it, and b² = |a² − c²|."""
    (h, k), (u, v), squares = truth.anchor, direction, truth.squares
    if truth.type == "parabola":
        directrix = found.lines["directrices"][0]
        require(parallel(directrix[:2], direction), "vertices")
        return
    require(equal(squares["b"], abs(squares["a"] - squares["c"])), "semi_axes")
    for key, vector in (("vertices", (u, v)), ("co_vertices", (-v, u))):
        require(all(parallel((x - h, y - k), vector) for x, y in found.points[key]), key)
