"""Compares an algebraic number with a constant term, exactly."""

from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.formula.build import polynomial_term, rational_term
from exactschool.formula.tree import Term


def compare_root(root: Algebraic, term: Term) -> int:
    """The sign of root − term."""
    if (value := rational_value(term)) is not None:
        return root.compare(value)
    from exactschool.analysis.values import constant

    lower, upper = root.interval.lower, root.interval.upper
    from_lower = constant.compare(rational_term(lower), term)
    if lower == upper:
        return from_lower
    if from_lower >= 0:
        return 1
    if constant.compare(rational_term(upper), term) <= 0:
        return -1
    p = root.polynomial
    return constant.sign(polynomial_term(p, term)) * p.sign_at(lower)
