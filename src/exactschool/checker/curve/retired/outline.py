"""Checks the sections that need no derivative."""

from gmpy2 import mpq

from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.arithmetic.value_at import mirrored
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.heights import checked_value
from exactschool.checker.curve.retired.state import FirstDiscussion
from exactschool.checker.divide import check_division
from exactschool.checker.solve.retired import check_candidates, check_same, check_zeros
from exactschool.log.curve import Pole
from exactschool.log.curve.retired import Cancel, Gaps, Infinity, Mirror, Symmetry, Zeros
from exactschool.log.values import Point


@checks(FirstDiscussion, Cancel)
def _cancel(step: Cancel, state: FirstDiscussion) -> None:
    state.begin(step)
    require(step.reduced == state.f, "reduced")
    extended = RationalFunction(state.f.top * step.common, state.f.bottom * step.common)
    require(extended == state.fraction, "common")


@checks(FirstDiscussion, Symmetry)
def _symmetry(step: Symmetry, state: FirstDiscussion) -> None:
    state.begin(step)
    require(step.at_zero.centre == 0, "centre")
    _mirror(step.at_zero, state)
    other = step.elsewhere
    if other is not None:
        fails_at_zero = step.at_zero.kind == "none" or step.at_zero.unmatched is not None
        require(other.centre and fails_at_zero, "elsewhere")
        _mirror(other, state)
    if not state.f.is_straight:
        # Seen from the mean of its zeros, a polynomial has no term of the second highest degree.
        p = state.f.top if state.f.is_polynomial else state.f.bottom
        moved = p(X + other.centre) if other else p
        require(not moved.coefficient(p.degree - 1), "elsewhere")
    elif other is not None:
        (first, _), (last, _) = state.gaps[0], state.gaps[-1]
        require(mirrored(first, other.centre) == last, "elsewhere")


def _mirror(mirror: Mirror, state: FirstDiscussion) -> None:
    left, right = state.f.of(mirror.centre - X), state.f.of(mirror.centre + X)
    require(mirror.left == left.tidied(), "left")
    require(mirror.right == right.tidied(), "right")
    top = left.top * right.bottom + right.top * left.bottom
    mean = RationalFunction(top, 2 * left.bottom * right.bottom).reduced()
    kind = "point" if mean.is_constant else "none"
    if left.same_as(right):
        kind = "axis"
    require(mirror.kind == kind, "kind")
    require(mirror.height == (mean.top.leading if kind == "point" else None), "height")
    unmatched = []
    if kind != "none":
        at_images = state.at_gaps(2 * mirror.centre - X)
        unmatched = [gap.x for root, gap in state.gaps if not root.is_root_of(at_images)]
    check_same([mirror.unmatched] if mirror.unmatched else [], unmatched[:1], "unmatched")


@checks(FirstDiscussion, Zeros)
def _zeros(step: Zeros, state: FirstDiscussion) -> None:
    state.begin(step)
    state.zeros = check_candidates(step, state.f.top, state)
    check_zeros(step.zeros, state.zeros)
    require(step.intercept == (state.f(0) if state.at_gaps(0) else None), "intercept")


@checks(FirstDiscussion, Gaps)
def _gaps(step: Gaps, state: FirstDiscussion) -> None:
    state.begin(step)
    require(state.signs and state.gaps, "uses")
    assert state.signs is not None
    limits = ["inf" if test.y > 0 else "-inf" for test in state.signs.tests]
    places = [i for i, cut in enumerate(state.signs.cuts) if cut.kind != "zero"]
    poles, holes = list(step.poles), list(step.holes)
    for i, (root, gap) in zip(places, state.gaps, strict=True):
        if order := _multiplicity(root, state.f.bottom):
            require(poles, "poles")
            approach = poles.pop(0)
            check_same([approach.pole.x], [gap.x], "poles")
            require(approach.pole.order == order, "order")
            require([approach.left, approach.right] == limits[i : i + 2], "poles")
            state.poles.append(Pole(gap.x, order))
        else:
            require(holes, "holes")
            hole = holes.pop(0)
            check_same([hole.x], [gap.x], "holes")
            y = checked_value(hole.y, state.f, root, gap.x, state.digits)
            state.holes.append(Point(gap.x, y))
    require(not poles, "poles")
    require(not holes, "holes")


def _multiplicity(root: Algebraic, p: Polynomial) -> int:
    count = 0
    while root.is_root_of(p):
        p, count = p.derivative(), count + 1
    return count


@checks(FirstDiscussion, Infinity)
def _infinity(step: Infinity, state: FirstDiscussion) -> None:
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
        state.far_out = ratio if excess == 0 else mpq(0)
        limits = [state.far_out, state.far_out]
    require(step.left == limits[0], "left")
    require(step.right == limits[1], "right")
