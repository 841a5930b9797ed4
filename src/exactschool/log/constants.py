"""Constant terms as the numbers of a result."""

from exactschool.analysis.exact import ExactReal
from exactschool.formula.tree import Term
from exactschool.log.values import Number, number_of


def term_number(term: Term, digits: int) -> Number:
    """Raises `UndecidedError` if the value cannot be told from a tie."""
    return number_of(ExactReal.unevaluated(term), digits)
