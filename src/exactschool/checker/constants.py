"""Checks a number that stands for a constant term."""

from exactschool.analysis.values.constant import compare, enclose
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ceil_log2
from exactschool.checker.audit import require
from exactschool.checker.values import check_rounding
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Term, variables
from exactschool.log.values import Number, closed_form, enclosure

_SPARE_BITS = 64


def lies_in(term: Term, bounds: Interval) -> bool:
    bits = _SPARE_BITS - min(0, ceil_log2(bounds.width)) if bounds.width else _SPARE_BITS
    around = enclose(term, bits)
    if around in bounds or around.intersection(bounds) is None:
        return around in bounds
    lower, upper = rational_term(bounds.lower), rational_term(bounds.upper)
    return compare(term, lower) >= 0 >= compare(term, upper)


def checked_form(number: Number, digits: int) -> Term | None:
    """Checks that the decimal, the bounds and the closed form agree, and returns the last."""
    check_rounding(number, digits)
    term = closed_form(number)
    require(term is None or (not variables(term) and lies_in(term, enclosure(number))), "exact")
    return term
