"""Proves that a term is 0, or is not, on a whole interval."""

from typing import Any

from gmpy2 import mpq

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.calculus.domain import sign_at
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.gather import plus
from exactschool.analysis.calculus.germ import germ
from exactschool.analysis.sets import Segment
from exactschool.analysis.sympy_bridge import from_sympy, to_sympy
from exactschool.analysis.values.identities import is_quick_for_sympy
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.errors import UndefinedError
from exactschool.formula.build import negated, rational_term
from exactschool.formula.tree import Call, Numeral, Term, map_children
from exactschool.limits import check_time

_ZERO = Numeral(mpq(0))
_LONGEST_POINT = 64


def keeps_off_zero(term: Term, stretch: Segment) -> bool:
    """Whether enclosures show that the term is nowhere 0 strictly between the ends."""
    try:
        return Function(term).values(stretch.hull).excludes_zero or any(
            germ(term, stretch.origin(side).term, side, stretch.hull.width).factor.excludes_zero
            for side in (1, -1)
        )
    except UndefinedError:
        return True


def vanishes_around(term: Term, stretch: Segment) -> bool:
    """Whether a term that is analytic strictly between the ends is shown to be 0 there."""
    start, end = stretch.ends
    inner = Interval(start.around.upper, end.around.lower)
    middle = Interval(-1, 1) * (inner.width / 4) + inner.midpoint
    point = rational_term(simplest_fraction(middle, _LONGEST_POINT) or middle.midpoint)
    if not Function(term).is_defined_at(point):
        return False
    smooth = plus(_without_bars(term, point))
    if _is_identically_zero(smooth, point):
        return True
    return _is_identically_zero(derivative(smooth), point) and sign_at(term, point) == 0


def _without_bars(term: Term, point: Term) -> Term:
    """Each |u| becomes u or −u, as it is near the point."""
    term = map_children(term, lambda child: _without_bars(child, point))
    match term:
        case Call("abs", u) if side := sign_at(u, point):
            return u if side > 0 else negated(u)
    return term


def _is_identically_zero(term: Term, point: Term) -> bool:
    if term == _ZERO or not is_quick_for_sympy(term):
        return term == _ZERO
    import sympy

    def opened(bars: Any) -> Any:
        side = sign_at(from_sympy(bars.args[0]), point)
        return side * bars.args[0] if side else bars

    # A root of a square becomes |…| once the square is seen.
    value = to_sympy(term).replace(
        lambda part: part.is_Pow and part.exp == sympy.S.Half and part.base.is_polynomial(),
        lambda root: sympy.sqrt(sympy.factor(root.base)),
    )
    for rewrite in (
        sympy.expand,
        lambda form: sympy.expand(sympy.numer(sympy.together(form.rewrite(sympy.exp)))),
        lambda form: sympy.simplify(form).replace(lambda part: part.func is sympy.Abs, opened),
    ):
        check_time()
        value = value.replace(lambda part: part.func is sympy.Abs, opened)
        if sympy.expand(rewrite(value)) == 0:
            return True
    return False
