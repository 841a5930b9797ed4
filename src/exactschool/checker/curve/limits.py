"""Checks the limits at the open ends and far out, and that no asymptote is missing."""

from collections.abc import Sequence
from typing import cast

from exactschool.analysis.exact import ExactReal
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.state import ORIGIN, Discussion, Limit, Sides
from exactschool.checker.divide import check_division
from exactschool.checker.lim import check_limit
from exactschool.checker.rational_terms import multiplicity_at, read_fraction
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Negation, Quotient, Term, variables
from exactschool.log import lim
from exactschool.log.curve import Pole
from exactschool.log.curve.steps import (
    Asymptotes,
    DomainEdge,
    Edges,
    FarOut,
    Infinite,
    PolynomialPart,
    far_term,
)
from exactschool.log.step import Step, of_kind
from exactschool.log.values import Number, Point, exact_value, with_value

_ONE = ExactReal.rational(1)
_INFINITE = ("inf", "-inf")


def _open_ends(state: Discussion) -> list[ExactReal]:
    scope = state.scope
    ends = [x for x in scope.ends if x != state.period]
    if len(ends) < len(scope.ends) and ORIGIN not in ends:
        ends.insert(0, ORIGIN)
    return [x for x in ends if x not in scope]


@checks(Discussion, DomainEdge)
def _edge(step: DomainEdge, state: Discussion) -> None:
    state.begin(step, "edges", step.x)
    if state.open_ends is None:
        state.open_ends = _open_ends(state)
    while state.open_ends and not _may_be(step.x, state.open_ends[0]):
        state.open_ends.pop(0)  # its limits stay undecided
        state.lacks_an_edge = True
    require(state.open_ends, "x")
    place = state.number(step.x, state.open_ends.pop(0), "x")
    x = exact_value(place)
    sides = state.reaches(x)
    if state.is_rational:
        left, right = _of_fraction(step, place, sides, state)
    else:
        require(step.order is None, "order")
        left, right = checked_approaches(step.substeps, state.f, x, sides, state)
        state.limit(step.left, left, "left")
        state.limit(step.right, right, "right")
    if left in _INFINITE or right in _INFINITE:
        kind = "asymptote"
    elif "none" in (left, right):
        kind = "no_limit"
    elif left is None or right is None:
        kind = "end"
    else:
        kind = "hole" if left == right else "jump"
    require(step.kind == kind, "kind")
    state.edges.append((place, (left, right), step.order))
    if isinstance(step.left, Number) and isinstance(left, ExactReal) and kind == "hole":
        state.holes.append(Point(place, with_value(step.left, left)))


def _may_be(number: Number, x: ExactReal) -> bool:
    return x.compare(number.lower) >= 0 >= x.compare(number.upper)


def _of_fraction(
    step: DomainEdge, place: Number, sides: tuple[bool, bool], state: Discussion
) -> Sides:
    f, x = state.fractions[0], exact_value(place)
    order = multiplicity_at(x, f.bottom)
    require(step.order == (order or None), "order")
    require((step.left is not None, step.right is not None) == sides, "left")
    if not order:
        value = step.left or step.right
        require(isinstance(value, Number) and {step.left, step.right} <= {value, None}, "left")
        assert isinstance(value, Number)
        y = exact_value(state.value(value, f, place, "left"))
        return (y if sides[0] else None), (y if sides[1] else None)
    # By Taylor's formula, the first derivative of the bottom that is not 0 has its sign after x.
    slope = f.bottom
    for _ in range(order):
        slope = slope.derivative()
    after = x.sign_of_polynomial(f.top) * x.sign_of_polynomial(slope)
    before = -after if order % 2 else after
    for saved, sign, key in ((step.left, before, "left"), (step.right, after, "right")):
        require(saved in (None, "inf" if sign > 0 else "-inf"), key)
    assert not isinstance(step.left, Number) and not isinstance(step.right, Number)
    return step.left, step.right


def checked_approaches(
    steps: Sequence[Step], term: Term, x: ExactReal, sides: tuple[bool, bool], state: Discussion
) -> Sides:
    """Checks the substeps for the limits of a term on the wanted sides of x."""
    side: lim.Side = "both" if all(sides) else "left" if sides[0] else "right"
    check_limit(steps, term, x, side, state.audit, state.algebra.digits, state.algebra.x.name)
    limits: dict[str, Limit] = {}
    for approach in of_kind(steps, lim.Approach):  # each is proved now
        saved = approach.limit
        limits[approach.side] = _decided(exact_value(saved) if isinstance(saved, Number) else saved)
    return limits.get("left", limits.get("both")), limits.get("right", limits.get("both"))


def _decided(limit: lim.Limit) -> Limit:
    require(limit not in ("outside", "undecided"), "substeps")
    return cast(Limit, limit)


@checks(Discussion, Edges)
def _edges(step: Edges, state: Discussion) -> None:
    state.begin(step, "edges")
    waiting = _open_ends(state) if state.open_ends is None else state.open_ends
    require(not waiting and not state.lacks_an_edge, "rule")
    require(step.is_rational == state.is_rational, "is_rational")
    state.open_ends = []
    state.found["holes"] = tuple(state.holes)
    if state.is_rational:
        state.found["poles"] = tuple(Pole(x, order) for x, _, order in state.edges if order)
    state.done.add("edges")


def _far_sides(state: Discussion) -> list[Infinite]:
    parts = state.scope.segments
    sides: list[Infinite] = ["-inf"] if parts[0].start is None else []
    return [*sides, "inf"] if parts[-1].end is None else sides


def _next_role(at: str, state: Discussion) -> str | None:
    """Only a function that grows without bound can have an oblique asymptote."""
    if (at, "function") not in state.far:
        return "function"
    if state.far[at, "function"] not in _INFINITE:
        return None
    if (at, "slope") not in state.far:
        return "slope"
    slope = state.far[at, "slope"]
    is_oblique = isinstance(slope, ExactReal) and slope != 0
    return "offset" if is_oblique and (at, "offset") not in state.far else None


@checks(Discussion, FarOut)
def _far_out(step: FarOut, state: Discussion) -> None:
    state.begin(step, "infinity", step.at, step.role)
    require(not state.is_rational and step.at in _far_sides(state), "at")
    require(step.role == _next_role(step.at, state), "role")
    slope = state.far.get((step.at, "slope"))
    factor = slope.term if isinstance(slope, ExactReal) else None
    x, digits = state.algebra.x, state.algebra.digits
    term = far_term(step.role, state.f, x, factor)
    limit = _decided(check_limit(step.substeps, term, step.at, "both", state.audit, digits, x.name))
    state.limit(step.value, limit, "value")
    if isinstance(step.value, Number):
        require(step.value.exact, "value")
        limit = exact_value(step.value)
    state.far[step.at, step.role] = limit
    if not any(_next_role(at, state) for at in _far_sides(state)):
        state.done.add("infinity")


@checks(Discussion, PolynomialPart)
def _polynomial_part(step: PolynomialPart, state: Discussion) -> None:
    state.begin(step, "infinity")
    require(state.is_rational and step.function == state.fractions[0], "function")
    f, part, sides = step.function, step.part, _far_sides(state)
    require((f.top - part * f.bottom).degree < f.bottom.degree, "part")
    if step.division is not None:
        check_division(step.division, f.top, f.bottom)
    if step.rest is not None:
        require(set(variables(step.rest)) <= {state.algebra.x.name}, "rest")
        proper = RationalFunction(f.top - part * f.bottom, f.bottom)
        require(read_fraction(step.rest)[0].same_as(proper), "rest")
    is_shown = step.division is not None or step.rest is not None or part.degree < 1
    require(is_shown or f.is_polynomial or not sides, "division")
    for at, saved, key in (("-inf", step.left, "left"), ("inf", step.right, "right")):
        limit = _of_polynomial(part, -1 if at == "-inf" else 1) if at in sides else None
        state.limit(saved, limit, key)
        if limit is not None:
            state.far[at, "function"] = limit
        if limit is not None and part.degree == 1 and not f.is_polynomial:
            state.far[at, "slope"] = ExactReal.rational(part.leading)
            state.far[at, "offset"] = ExactReal.rational(part.coefficient(0))
    state.found["polynomial_part"] = part
    state.done.add("infinity")


def _of_polynomial(p: Polynomial, side: int) -> Limit:
    if p.degree < 1:
        return ExactReal.rational(p.coefficient(0))
    return "inf" if p.leading * side**p.degree > 0 else "-inf"


@checks(Discussion, Asymptotes)
def _asymptotes(step: Asymptotes, state: Discussion) -> None:
    state.begin(step, "edges")
    require("edges" in state.done and ("infinity" in state.done or not _far_sides(state)), "rule")
    lines = [
        (_ONE, ORIGIN, exact_value(x).mirrored())
        for x, (left, right), _ in state.edges
        if left in _INFINITE or right in _INFINITE
    ]
    is_polynomial = state.is_rational and state.fractions[0].is_polynomial
    for at in [] if is_polynomial else _far_sides(state):
        level, m, b = (state.far.get((at, role)) for role in ("function", "slope", "offset"))
        line = None
        if isinstance(level, ExactReal):
            line = (ORIGIN, _ONE, ExactReal.of(Negation(level.term)))
        elif isinstance(m, ExactReal) and isinstance(b, ExactReal):
            ratios = (Quotient(rational_term(-1), m.term), Quotient(b.term, m.term))
            line = (_ONE, ExactReal.of(ratios[0]), ExactReal.of(ratios[1]))
        if line is not None and line not in lines:
            lines.append(line)
    require(len(step.lines) == len(lines), "lines")
    state.found["asymptotes"] = tuple(
        tuple(state.number(number, value, "lines") for number, value in zip(*pair, strict=True))
        for pair in zip(step.lines, sorted(lines), strict=True)
    )
