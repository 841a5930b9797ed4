"""The derivatives of a rational function, and what their signs tell."""

from collections.abc import Iterable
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
from exactschool.topics.curve.closed_forms import Height, height_at
from exactschool.topics.solve.signs import signs_of
from exactschool.topics.solve.study import Study


def derivatives(study: Study) -> Derivatives:
    hints = [X, *study.written.factors]
    first = quotient_rule(study.f.top, in_powers(study.f.bottom, study.written.factors), hints)
    slope = first.result
    if study.f.is_polynomial:
        return Derivatives(first, quotient_rule(first.numerator, first.v, hints))
    return Derivatives(first, quotient_rule(slope.top.polynomial(), slope.bottom, hints))


def quotient_rule(u: Polynomial, v: Factored, hints: Iterable[Polynomial]) -> QuotientRule:
    """u/v must be reduced, and v in square-free coprime factors. Then so is the result."""
    common = Factored.of(mpq(1), {p: power - 1 for p, power in v.factors})
    rest, slope_rest = v / common, v.polynomial().derivative() // common.polynomial()
    numerator = u.derivative() * rest.polynomial() - u * slope_rest
    v_slope = split_off(slope_rest, [X]) * common
    result = split_off(numerator, hints) / (v * rest)
    return QuotientRule(u, v, u.derivative(), v_slope, common, numerator, result)


def monotonicity(study: Study, derivatives: Derivatives) -> tuple[Monotonicity, list[Height]]:
    """The step, and the value at each zero of f′."""
    slope, bend = derivatives.first.result.expanded(), derivatives.second.result.expanded()
    found = study.candidates(slope.top, derivatives.first.result.top)
    signs = signs_of(slope, found.inside, study)
    points, heights = [], []
    for place, (before, after) in zip(found.inside, signs.around_zeros(), strict=True):
        heights.append(height_at(study.f, place, study.digits))
        second = height_at(bend, place, study.digits, thorough=False)
        kind: Literal["minimum", "maximum", "saddle"] = (
            "saddle" if before == after else "minimum" if after > 0 else "maximum"
        )
        sign = second.value.compare(0)
        points.append(Critical(place.number, heights[-1].number, second.number, sign, kind))
    return Monotonicity(*found.fields, tuple(points), signs, substeps=found.substeps), heights


def curvature(study: Study, derivatives: Derivatives) -> Curvature:
    slope, bend = derivatives.first.result.expanded(), derivatives.second.result.expanded()
    found = study.candidates(bend.top, derivatives.second.result.top)
    signs = signs_of(bend, found.inside, study)
    intercept, points = tangent_intercept(study.f, slope), []
    for place, (before, after) in zip(found.inside, signs.around_zeros(), strict=True):
        if before != after:
            y = height_at(study.f, place, study.digits)
            m, b = (height_at(g, place, study.digits, thorough=False) for g in (slope, intercept))
            points.append(Turn(place.number, y.number, m.value == 0, m.number, b.number))
    return Curvature(*found.fields, tuple(points), signs, substeps=found.substeps)
