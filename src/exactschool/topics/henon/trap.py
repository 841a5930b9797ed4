"""Proves that a convex polygon maps into itself, and finds the fixed points."""

from collections.abc import Sequence
from typing import TypeAlias

from gmpy2 import mpq

from exactschool.analysis.radicals.field import Field
from exactschool.analysis.simplify import quadratic_roots
from exactschool.analysis.values.constant import enclose, sign
from exactschool.arithmetic.decimals import decimal_hull, tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.henon_map import Henon, Rectangle
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ONE, ZERO, bits_for, decimal_text
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import read_stored
from exactschool.formula.tree import Term, substitute
from exactschool.log.henon.study import enclosed, henon_map
from exactschool.log.henon.trap import (
    Clearance,
    Conclude,
    Edge,
    FixedPoints,
    Leak,
    Sides,
    TrapExercise,
)
from exactschool.log.step import Recorder
from exactschool.log.values import Number, Point
from exactschool.topics.roots import roots_with_steps

Triple: TypeAlias = tuple[Interval, Interval, Interval]  # α, β, γ; or a quadratic, constant first

_BITS, _PLACES = 128, 8  # for irrational input


def solve_trap(exercise: TrapExercise, log: Recorder) -> None:
    henon = henon_map(exercise.a, exercise.b, _BITS)
    corners = [(enclosed(x, _BITS), enclosed(y, _BITS)) for x, y in exercise.corners]
    rational = not any(enclosed(reading, _BITS).width for reading in exercise.readings())
    turn, forms = side_forms(corners)
    exact_forms = tuple((p.lower, q.lower, r.lower) for p, q, r in forms) if rational else ()
    sides = log.add(Sides(turn, exact_forms))
    edges, leaks, holds = [], [], True
    for edge, (x, y) in enumerate(edge_images(henon, corners), 1):
        parts = Recorder()
        for side, form in enumerate(forms, 1):
            quadratic = clearance(form, x, y)
            q, upper = bounds(quadratic if rational else [_decimal(c) for c in quadratic])
            at = lowest_point(q)
            steps = roots_with_steps(q, exercise.digits)[1] if q.degree > 0 else ()
            parts.add(Clearance(side, q, at, q(at), substeps=steps))
            holds = holds and q(at) >= 0
            leaks += [Leak(edge, side, at)] if upper(at) < 0 else []
        image = (bounds(x)[0], bounds(y)[0]) if rational else None
        edges.append(log.add(Edge(edge, image, substeps=parts.steps), sides))
    log.add(Conclude(False, leaks[0]) if leaks else Conclude(holds or None, None), *edges)
    log.add(FixedPoints(_fixed_points(exercise, henon)))


def side_forms(corners: Sequence[Rectangle]) -> tuple[int, list[Triple]]:
    """The sense of turning, and for each side an αx + βy + γ that is positive inside."""
    for turn in (1, -1):
        forms = [
            (turn * (y - v), turn * (u - x), turn * (x * v - u * y))
            for (x, y), (u, v) in _edges(corners)
        ]
        if all(
            (p * x + q * y + r).lower > 0
            for k, (p, q, r) in enumerate(forms)
            for x, y in [*corners[k:], *corners[:k]][2:]
        ):
            return turn, forms
    raise InputError("henon.refused.convex")


def edge_images(henon: Henon, corners: Sequence[Rectangle]) -> list[tuple[Triple, Triple]]:
    """H(P + t·(Q − P)) for each edge PQ, as two polynomials in t."""
    a, b = henon.a.interval, henon.b.interval
    return [
        (
            (1 + y - a * x**2, (v - y) - 2 * a * x * (u - x), -a * (u - x) ** 2),
            (b * x, b * (u - x), Interval(0)),
        )
        for (x, y), (u, v) in _edges(corners)
    ]


def clearance(form: Triple, x: Triple, y: Triple) -> list[Interval]:
    p, q, r = form
    return [p * x[0] + q * y[0] + r, p * x[1] + q * y[1], p * x[2] + q * y[2]]


def bounds(coefficients: Sequence[Interval]) -> tuple[Polynomial, Polynomial]:
    """From below and from above, for t ≥ 0."""
    return Polynomial([c.lower for c in coefficients]), Polynomial([c.upper for c in coefficients])


def lowest_point(q: Polynomial) -> mpq:
    """Where a quadratic is least on [0, 1]."""
    vertex = -q.coefficient(1) / (2 * q.leading) if q.degree == 2 else ZERO
    return min((ZERO, ONE, min(max(vertex, ZERO), ONE)), key=lambda t: q(t))


def _edges(corners: Sequence[Rectangle]) -> list[tuple[Rectangle, Rectangle]]:
    return list(zip(corners, [*corners[1:], corners[0]], strict=True))


def _decimal(c: Interval) -> Interval:
    """Widened first, so that the checker's own enclosure fits inside."""
    return decimal_hull(c + Interval(-1, 1) / 2 ** (_BITS // 2), _PLACES)


def _fixed_points(exercise: TrapExercise, henon: Henon) -> tuple[Point, ...]:
    """y = bx, and ax² + (1 − b)x − 1 = 0."""
    a, b = henon.a, henon.b
    if not (a.radius or b.radius):
        p = Polynomial([-1, 1 - b.center, a.center])
        field = Field()
        roots = quadratic_roots(p, field) if p.degree > 0 else []
        terms = [(field.term(x), field.term(x * b.center)) for x in roots]
    else:
        terms = _by_the_formula(exercise)
    return tuple(Point(_number(x, exercise.digits), _number(y, exercise.digits)) for x, y in terms)


def _by_the_formula(exercise: TrapExercise) -> list[tuple[Term, Term]]:
    """The fixed points for any a and b, ascending."""

    def term(formula: str) -> Term:
        return substitute(read_stored(formula), {"a": exercise.a.left, "b": exercise.b.left})

    if not (side := sign(exercise.a.left)):
        xs = ["1/(1-b)"] if sign(term("1-b")) else []
    elif (discriminant := sign(term("(1-b)^2+4*a"))) > 0:
        xs = [f"(b-1{pm}sqrt((1-b)^2+4*a))/(2*a)" for pm in ("-+" if side > 0 else "+-")]
    else:
        xs = ["(b-1)/(2*a)"] if discriminant == 0 else []
    return [(term(x), term(f"b*{x}")) for x in xs]


def _number(term: Term, digits: int) -> Number:
    for spare in (16, 256, 4096):
        value = enclose(term, bits_for(digits) + spare)
        if tie_inside(value, digits) is None:
            decimal = decimal_text(value.lower, digits)
            return Number(decimal, value.lower, value.upper, plain_text(term))
    raise UndecidedError("henon.undecided.rounding", bits=bits_for(digits) + spare)
