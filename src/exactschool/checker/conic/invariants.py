"""The type of a conic from the minors of its matrix. It takes no root and no rotation."""

from typing import NamedTuple

from exactschool.arithmetic.tower.element import Element
from exactschool.log.conic import ConicType


class Minors(NamedTuple):
    trace: Element
    minor: Element
    determinant: Element
    other_minors: Element


def minors_of(coefficients: list[Element]) -> Minors:
    """For the coefficients of x², xy, y², x, y and 1."""
    a, mixed, c, x, y, f = coefficients
    b, d, e = mixed / 2, x / 2, y / 2
    determinant = a * (c * f - e * e) - b * (b * f - e * d) + d * (b * e - c * d)
    return Minors(a + c, a * c - b * b, determinant, (a * f - d * d) + (c * f - e * e))


def type_of(minors: Minors) -> ConicType:
    trace, minor, determinant, other_minors = minors
    if minor.sign() < 0:
        return "hyperbola" if determinant.sign() else "intersecting_lines"
    if minor.sign() > 0:
        if (side := trace.sign() * determinant.sign()) >= 0:
            return "empty" if side else "point"
        return "ellipse" if (trace * trace - 4 * minor).sign() else "circle"
    if determinant.sign():
        return "parabola"
    if (side := other_minors.sign()) < 0:
        return "parallel_lines"
    return "empty" if side else "line"
