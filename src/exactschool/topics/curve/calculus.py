"""The derivatives of a rational function, and what their signs tell."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.factored import Factored, in_powers, split_off
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational_function import tangent_intercept
from exactschool.log.curve import (
    Critical,
    Curvature,
    Derivatives,
    Monotonicity,
    QuotientRule,
    Turn,
)
from exactschool.log.solve import Signs, signs_between
from exactschool.log.values import Number, exact_value
from exactschool.topics.curve.closed_forms import value_at
from exactschool.topics.solve.examination import Examination
from exactschool.topics.solve.signs import signs_of


def derivatives(exam: Examination) -> Derivatives:
    """f′ and f″, by the quotient rule."""
    hints = [X, *exam.written.factors]
    first = quotient_rule(exam.f.top, in_powers(exam.f.bottom, exam.written.factors), hints)
    if exam.f.is_polynomial:
        return Derivatives(first, quotient_rule(first.numerator, first.v, hints))
    top, bottom = first.result.top, first.result.bottom
    return Derivatives(first, quotient_rule(top.polynomial(), bottom, hints))


def quotient_rule(u: Polynomial, v: Factored, hints: Iterable[Polynomial]) -> QuotientRule:
    """u/v must be reduced, and v in square-free coprime factors. Then so is the result."""
    common = Factored.of(mpq(1), {p: power - 1 for p, power in v.factors})
    rest, slope_rest = v / common, v.polynomial().derivative() // common.polynomial()
    numerator = u.derivative() * rest.polynomial() - u * slope_rest
    v_slope = split_off(slope_rest, [X]) * common
    result = split_off(numerator, hints) / (v * rest)
    return QuotientRule(u, v, u.derivative(), v_slope, common, numerator, result)


def monotonicity(exam: Examination, derivatives: Derivatives) -> Monotonicity:
    """The zeros of f′, each with its kind and the values of f and f″."""
    first, second = derivatives.first.result.expanded(), derivatives.second.result.expanded()
    found = exam.candidates(first.top, derivatives.first.result.top)
    signs = signs_of(first, found.zeros, exam)
    points = []
    for x, before, after in _around_zeros(signs):
        kind: Literal["minimum", "maximum", "saddle"] = "saddle"
        if before != after:
            kind = "minimum" if after > 0 else "maximum"
        y = value_at(exam.f, x, exam.digits)
        bend = value_at(second, x, exam.digits, thorough=False)
        points.append(Critical(x, y, bend, exact_value(bend).compare(0), kind))
    return Monotonicity(*found.fields, tuple(points), signs, substeps=found.substeps)


def curvature(exam: Examination, derivatives: Derivatives) -> Curvature:
    """The zeros of f″, and the tangent at each where its sign changes."""
    first, second = derivatives.first.result.expanded(), derivatives.second.result.expanded()
    found = exam.candidates(second.top, derivatives.second.result.top)
    signs = signs_of(second, found.zeros, exam)
    intercept, points = tangent_intercept(exam.f, first), []
    for x, before, after in _around_zeros(signs):
        if before != after:
            y = value_at(exam.f, x, exam.digits)
            m, b = (value_at(g, x, exam.digits, thorough=False) for g in (first, intercept))
            points.append(Turn(x, y, exact_value(m) == 0, m, b))
    return Curvature(*found.fields, tuple(points), signs, substeps=found.substeps)


def _around_zeros(signs: Signs) -> list[tuple[Number, int, int]]:
    """Each zero, with the signs before and after it."""
    pairs = zip(signs.cuts, pairwise(signs_between(signs)), strict=True)
    return [(cut.x, before, after) for cut, (before, after) in pairs if cut.kind == "zero"]
