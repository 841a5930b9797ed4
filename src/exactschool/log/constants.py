"""Constant terms as the numbers and spans of a result."""

from exactschool.analysis.calculus.stretch import Stretch
from exactschool.analysis.values.constant import compare, enclose
from exactschool.arithmetic.decimals import tie_inside
from exactschool.arithmetic.rational import bits_for, decimal_text
from exactschool.formula.build import rational_term
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import Term
from exactschool.log.values import Number, Span, rational_number

_SPARE_BITS = 16


def term_number(term: Term, digits: int) -> Number:
    """Raises `UndecidedError` if the value cannot be told from a tie."""
    spare = _SPARE_BITS
    while True:
        around = enclose(term, bits_for(digits) + spare)
        if not around.width:
            return rational_number(around.lower, digits)
        if (tie := tie_inside(around, digits)) is None:
            decimal = decimal_text(around.lower, digits)
            return Number(decimal, around.lower, around.upper, plain_text(term))
        if spare == _SPARE_BITS and not compare(term, rational_term(tie)):
            return rational_number(tie, digits)
        spare *= 2


def stretch_span(stretch: Stretch, digits: int, closed: tuple[bool, bool] = (True, True)) -> Span:
    lower, upper = (term_number(end.term, digits) for end in stretch)
    return Span(lower, upper, *closed)
