"""How a term behaves next to an end of an interval, be it a number or infinite."""

from typing import NamedTuple

from gmpy2 import mpq

from exactschool.analysis.calculus.function import BASE_BITS, Function
from exactschool.analysis.calculus.germ import Germ, germ
from exactschool.arithmetic.rational import ZERO, power_of_two
from exactschool.arithmetic.reals.enclosure import EVERYTHING, Enclosure, Outward
from exactschool.errors import LimitError, UndecidedError, UndefinedError
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Quotient, Term, Variable, substitute, variables
from exactschool.limits import check_time

_REACHES = [power_of_two(-bits) for bits in (4, 12, 40, 200)]


class Nearby(NamedTuple):
    """The sign that a term keeps near an end, and whether it grows there without bound."""

    sign: int
    is_infinite: bool


def approach(term: Term, end: Term | None, side: int) -> Nearby | None:
    """As x comes to the end from this side: 1 is from the right. None if it is not shown.

    An end that is None is infinite: −∞ can only be reached from the right, and ∞ from the left.
    """
    for reach in _REACHES:
        found = _germ(term, end, side, reach)
        if found is not None and found.factor.sign:
            size = Outward(BASE_BITS).abs(found.factor)
            return Nearby(found.factor.sign, found.order < (ZERO, ZERO) and size.lower > 0)
    return None


def sign_beyond(term: Term, bound: mpq) -> int | None:
    """The sign that the term has from a bound other than 0 outwards, wherever it is defined."""
    outward = Outward(BASE_BITS)
    edge = outward.number(bound)
    if bound > 0:
        tail = Enclosure(edge.lower, EVERYTHING.upper)
    else:
        tail = Enclosure(EVERYTHING.lower, edge.upper)
    try:
        sign = Function(term).evaluate(outward, tail).sign
    except UndefinedError:
        return None
    if sign:
        return sign
    found = _germ(term, None, -1 if bound > 0 else 1, 1 / abs(bound))
    return (found.factor.sign or None) if found else None


def _germ(term: Term, end: Term | None, side: int, reach: mpq) -> Germ | None:
    if end is None:  # x = 1/t comes to ∞ as t comes to 0 from the right
        turned = {name: Quotient(rational_term(1), Variable(name)) for name in variables(term)}
        term, end, side = substitute(term, turned), rational_term(0), -side
    try:
        return germ(term, end, side, reach)
    except (UndefinedError, UndecidedError, LimitError):
        check_time()
        return None
