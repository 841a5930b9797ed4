"""Checks that a polygon maps into itself: each quadratic by three of its values, and its sign."""

from dataclasses import dataclass, field

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.values.constant import compare, sign
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.henon.plain import Rectangle
from exactschool.checker.roots import check_roots
from exactschool.checker.values import check_constant, check_digits, check_rounding
from exactschool.formula.build import rational_term
from exactschool.formula.reading.reader import read_stored
from exactschool.formula.tree import Term, substitute
from exactschool.log.henon.study import enclosed
from exactschool.log.henon.trap import (
    Clearance,
    Conclude,
    Edge,
    FixedPoints,
    Sides,
    TrapExercise,
    TrapResult,
)
from exactschool.log.values import closed_form, enclosure

_BITS = 256
_SLIGHT = mpq(1, 10**6)  # more than rounding the coefficients to 8 places can cost
_THREE = (ZERO, mpq(1, 2), ONE)


@dataclass(frozen=True)
class Polygon:
    """Edges and sides count from 1."""

    a: Interval
    b: Interval
    corners: list[Rectangle]
    turn: int

    def form(self, side: int, point: Rectangle) -> Interval:
        """The cross product that is positive on the inner side."""
        (x, y), (u, v) = self._ends(side)
        return self.turn * ((u - x) * (point[1] - y) - (v - y) * (point[0] - x))

    def image(self, edge: int, t: mpq) -> Rectangle:
        x, y = (p + t * (q - p) for p, q in zip(*self._ends(edge), strict=True))
        return 1 + y - self.a * x**2, self.b * x

    def quadratic(self, edge: int, side: int) -> list[Interval]:
        start, middle, end = (self.form(side, self.image(edge, t)) for t in _THREE)
        return [start, 4 * middle - 3 * start - end, 2 * (start + end) - 4 * middle]

    def _ends(self, k: int) -> tuple[Rectangle, Rectangle]:
        require(0 < k <= len(self.corners))
        return self.corners[k - 1], self.corners[k % len(self.corners)]


def least_value(q: Polynomial) -> mpq:
    """Of a quadratic on [0, 1]."""
    c, b, a = (q.coefficient(k) for k in range(3))
    return c - b * b / (4 * a) if 0 < -b < 2 * a else min(c, a + b + c)


@dataclass
class _Trapping(State):
    exercise: TrapExercise
    rational: bool
    polygon: Polygon | None = None
    edges: int = 0
    least: list[mpq] = field(default_factory=list)
    conclusion: Conclude | None = None
    fixed_points: FixedPoints | None = None

    def finish(self) -> None:
        require(self.conclusion and self.fixed_points, "steps")

    def proved_result(self) -> TrapResult:
        assert self.conclusion is not None and self.fixed_points is not None
        return TrapResult(self.conclusion.trapped, self.fixed_points.points)

    def is_open(self) -> bool:
        return self.proved_result().trapped is None


@dataclass
class _AlongEdge(State):
    whole: _Trapping
    polygon: Polygon
    sides: int = 0

    def finish(self) -> None:
        require(self.sides == len(self.polygon.corners), "substeps")


@opens(TrapExercise)
def _open(exercise: TrapExercise, audit: Audit) -> _Trapping:
    require(3 <= len(exercise.corners) <= limits.HENON_CORNERS, "corners")
    for reading in exercise.readings():
        check_constant(reading, "input")
    check_digits(exercise.digits)
    rational = not any(enclosed(reading, _BITS).width for reading in exercise.readings())
    return _Trapping(exercise, rational, audit=audit)


@checks(_Trapping, Sides)
def _sides(step: Sides, state: _Trapping) -> None:
    given = state.exercise
    corners = [(enclosed(x, _BITS), enclosed(y, _BITS)) for x, y in given.corners]
    polygon = Polygon(enclosed(given.a, _BITS), enclosed(given.b, _BITS), corners, step.turn)
    require(state.polygon is None and step.turn in (1, -1), "turn")
    require(len(step.forms) == len(corners) * state.rational, "forms")
    for k in range(len(corners)):
        others = [*corners[k:], *corners[:k]][2:]
        require(all(polygon.form(k + 1, corner).lower > 0 for corner in others), "turn")
    for side, (p, q, r) in enumerate(step.forms, 1):
        require(all(polygon.form(side, (x, y)) == p * x + q * y + r for x, y in corners), "forms")
    state.polygon = polygon


@checks(_Trapping, Edge)
def _edge(step: Edge, state: _Trapping) -> None:
    state.edges += 1
    require(state.polygon and step.edge == state.edges, "edge")
    assert state.polygon is not None
    require((step.image is not None) == state.rational, "image")
    for axis, p in enumerate(step.image or ()):
        agrees = all(state.polygon.image(step.edge, t)[axis] == Interval(p(t)) for t in _THREE)
        require(p.degree <= 2 and agrees, "image")
    state.audit.run(step.substeps, _AlongEdge(state, state.polygon, audit=state.audit))


@checks(_AlongEdge, Clearance)
def _clearance(step: Clearance, state: _AlongEdge) -> None:
    state.sides += 1
    require(step.side == state.sides, "side")
    true = Polynomial([c.lower for c in state.polygon.quadratic(state.whole.edges, step.side)])
    below = step.q.degree <= 2 and all(c >= 0 for c in (true - step.q).coefficients)
    require(step.q == true if state.whole.rational else below, "q")
    require(0 <= step.at <= 1 and step.q(step.at) == step.least == least_value(step.q), "least")
    if step.q.degree > 0:
        check_roots(step.substeps, step.q, state.whole.exercise.digits, state.audit)
    state.whole.least.append(step.least)


@checks(_Trapping, Conclude)
def _conclude(step: Conclude, state: _Trapping) -> None:
    polygon, leak = state.polygon, step.leak
    require(polygon and state.edges == len(polygon.corners), "uses")
    assert polygon is not None
    require((step.trapped is True) == (min(state.least) >= 0), "trapped")
    require((step.trapped is False) == (leak is not None), "leak")
    require(step.trapped is not None or not state.rational, "trapped")
    if step.trapped is None and min(state.least) < -_SLIGHT:
        state.audit.leave_unproved("henon.unproved.slight")
    if leak is not None:
        beyond = polygon.form(leak.side, polygon.image(leak.edge, leak.t)).upper < 0
        require(0 <= leak.t <= 1 and beyond, "leak")
    state.conclusion = step


@checks(_Trapping, FixedPoints)
def _fixed_points(step: FixedPoints, state: _Trapping) -> None:
    given = state.exercise
    a, b, expected = enclosed(given.a, _BITS), enclosed(given.b, _BITS), _solutions(given)
    require(len(step.points) == len(expected), "points")
    for point, terms in zip(step.points, expected, strict=True):
        for number, term in zip((point.x, point.y), terms, strict=True):
            exact = closed_form(number)
            require(exact and compare(exact, term) == 0, "exact")
            require(compare(term, rational_term(number.lower)) >= 0, "lower")
            require(compare(term, rational_term(number.upper)) <= 0, "upper")
            check_rounding(number, given.digits)
        x, y = enclosure(point.x), enclosure(point.y)
        require(0 in 1 + y - a * x**2 - x and 0 in b * x - y, "points")
    state.fixed_points = step


def _solutions(given: TrapExercise) -> list[tuple[Term, Term]]:
    """Of y = bx and ax² + (1 − b)x − 1 = 0, by ascending x."""
    letters = {"a": given.a.left, "b": given.b.left}
    a, linear, discriminant = (
        sign(substitute(read_stored(text), letters)) for text in ("a", "1-b", "(1-b)^2+4*a")
    )
    xs = []
    if a and discriminant > 0:
        xs = ["(b-1-sqrt((1-b)^2+4*a))/(2*a)", "(b-1+sqrt((1-b)^2+4*a))/(2*a)"]
        if a < 0:
            xs.reverse()
    elif a and discriminant == 0:
        xs = ["(b-1)/(2*a)"]
    elif linear and not a:
        xs = ["1/(1-b)"]
    return [
        (substitute(read_stored(x), letters), substitute(read_stored(f"b*{x}"), letters))
        for x in xs
    ]
