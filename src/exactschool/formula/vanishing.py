"""Proves that a term is 0 on a whole stretch."""

from typing import Any

from gmpy2 import mpq

from exactschool.formula.build import negated, rational_term
from exactschool.formula.derivative import derivative
from exactschool.formula.domain import sign_at
from exactschool.formula.gather import plus
from exactschool.formula.identities import is_quick_for_sympy
from exactschool.formula.sympy_bridge import from_sympy, to_sympy
from exactschool.formula.tree import Call, Numeral, Term, map_children
from exactschool.limits import check_time

_ZERO = Numeral(mpq(0))


def vanishes_around(term: Term, x: mpq) -> bool:
    """Whether the term is shown to be 0 on every interval around x on which it is analytic."""
    point = rational_term(x)
    if sign_at(term, point) != 0:
        return False
    smooth = plus(_without_bars(term, point))
    return smooth == _ZERO or any(
        _is_identically_zero(form, point) for form in (smooth, derivative(smooth))
    )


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

    value = to_sympy(term)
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
