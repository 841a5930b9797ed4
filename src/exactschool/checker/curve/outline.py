"""Checks the sections that need no derivative."""

from gmpy2 import mpq

from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational_function import RationalFunction, only_centre
from exactschool.arithmetic.value_at import ValueAt, mirrored
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.heights import check_height
from exactschool.checker.curve.state import Discussion
from exactschool.checker.divide import check_division
from exactschool.checker.solve import check_candidates, check_same, check_zeros
from exactschool.log.curve import Cancel, Gaps, Infinity, Mirror, Symmetry, Zeros


@checks(Discussion, Cancel)
def _cancel(step: Cancel, state: Discussion) -> None:
    state.begin(step)
    require(step.reduced == state.f, "reduced")
    extended = RationalFunction(state.f.top * step.common, state.f.bottom * step.common)
    require(extended == state.written.fraction, "common")


@checks(Discussion, Symmetry)
def _symmetry(step: Symmetry, state: Discussion) -> None:
    state.begin(step)
    require(step.at_zero.centre == 0, "centre")
    _mirror(step.at_zero, state)
    other = step.elsewhere
    if other is not None:
        require(other.centre and not step.at_zero.holds, "elsewhere")
        _mirror(other, state)
    if not state.f.is_straight:
        require((other.centre if other else 0) == only_centre(state.f), "elsewhere")


def _mirror(mirror: Mirror, state: Discussion) -> None:
    left, right = state.f.of(mirror.centre - X), state.f.of(mirror.centre + X)
    require(mirror.left == left.tidied(), "left")
    require(mirror.right == right.tidied(), "right")
    top = left.top * right.bottom + right.top * left.bottom
    mean = RationalFunction(top, 2 * left.bottom * right.bottom).reduced()
    kind = "axis" if left.same_as(right) else "point" if mean.is_constant else "none"
    require(mirror.kind == kind, "kind")
    require(mirror.height == (mean.top.leading if kind == "point" else None), "height")
    unmatched = [
        gap.x
        for root, gap in (state.gaps if kind != "none" else ())
        if not mirrored(root, mirror.centre).is_root_of(state.written.gaps)
    ]
    check_same([mirror.unmatched] if mirror.unmatched else [], unmatched[:1], "unmatched")


@checks(Discussion, Zeros)
def _zeros(step: Zeros, state: Discussion) -> None:
    state.begin(step)
    state.zeros = check_candidates(step, state.f.top, state)
    check_zeros(step.zeros, state.zeros)
    require(step.intercept == (state.f(0) if state.written.gaps(0) else None), "intercept")


@checks(Discussion, Gaps)
def _gaps(step: Gaps, state: Discussion) -> None:
    state.begin(step)
    require(state.signs and state.gaps, "uses")
    assert state.signs is not None
    limits = ["inf" if sign > 0 else "-inf" for sign in state.signs.between]
    places = [i for i, cut in enumerate(state.signs.cuts) if cut.kind != "zero"]
    poles, holes = list(step.poles), list(step.holes)
    for i, (root, gap) in zip(places, state.gaps, strict=True):
        if order := _multiplicity(root, state.f.bottom):
            require(poles, "poles")
            approach = poles.pop(0)
            check_same([approach.pole.x], [gap.x], "poles")
            require(approach.pole.order == order, "order")
            require([approach.left, approach.right] == limits[i : i + 2], "poles")
        else:
            require(holes, "holes")
            hole = holes.pop(0)
            check_same([hole.x], [gap.x], "holes")
            state.at_holes.append(check_height(hole.y, state.f, root, gap.x, state.digits))
    require(not poles, "poles")
    require(not holes, "holes")


def _multiplicity(root: Algebraic, p: Polynomial) -> int:
    count = 0
    while root.is_root_of(p):
        p, count = p.derivative(), count + 1
    return count


@checks(Discussion, Infinity)
def _infinity(step: Infinity, state: Discussion) -> None:
    require(not state.gaps or isinstance(state.done[-1], Gaps), "uses")
    state.begin(step)
    f = state.f
    require((step.division is None) == f.is_polynomial, "division")
    if step.division is not None:
        check_division(step.division, f.top, f.bottom)
    require(step.polynomial_part == f.top // f.bottom, "polynomial_part")
    excess, ratio = f.top.degree - f.bottom.degree, f.top.leading / f.bottom.leading
    if excess > 0:
        limits: list[str | mpq] = ["inf" if ratio * s**excess > 0 else "-inf" for s in (-1, 1)]
    else:
        limits = [far_out := ratio * (excess == 0)] * 2
        state.far_out = ValueAt.rational(far_out)
    require(step.left == limits[0], "left")
    require(step.right == limits[1], "right")
