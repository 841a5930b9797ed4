"""Checks a number that claims to be the value of a function at a root."""

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import polynomial_of, rational_value
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.polynomial import X
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.arithmetic.value_at import ValueAt
from exactschool.checker.audit import require
from exactschool.checker.values import check_rounding
from exactschool.formula.build import polynomial_term
from exactschool.formula.tree import (
    Call,
    Power,
    Quotient,
    Term,
    Variable,
    map_children,
    subterms,
    variables,
)
from exactschool.log.values import Number, closed_form, with_value


def checked_value(
    number: Number, f: RationalFunction, root: Algebraic, x: Number, digits: int
) -> Number:
    """The number is f(x), for the root x that is already checked. Returns it with that value."""
    value, term = ValueAt(f, root), closed_form(number)
    require(term is None or _equals(value, term, closed_form(x)), "exact")
    return checked_bounds(number, ExactReal.value_at(value, term), digits)


def checked_bounds(number: Number, value: ExactReal, digits: int) -> Number:
    """The bounds and the decimal are those of the value. Returns the number with that value."""
    require(value.compare(number.lower) >= 0, "lower")
    require(value.compare(number.upper) <= 0, "upper")
    check_rounding(number, digits)
    return with_value(number, value)


def _equals(value: ValueAt, term: Term, x: Term | None) -> bool:
    if (rational := rational_value(term)) is not None:
        return value.is_root_of(X - rational)
    if (equal := _equals_radical(value, term)) is not None:
        return equal
    from exactschool.analysis.values.constant import compare

    # Any other closed form is one in the radicals of x.
    if x is None:
        return False
    top, bottom = (polynomial_term(p, x) for p in (value.function.top, value.function.bottom))
    return compare(Quotient(top, bottom), term) == 0


def _equals_radical(value: ValueAt, term: Term) -> bool | None:
    """Whether the value is this a + b·ⁿ√d, with d > 0; None for a term of another shape."""

    def marked(part: Term) -> Term:
        return Variable("r") if isinstance(part, Call | Power) else map_children(part, marked)

    exponent: mpq | None
    match list({part for part in subterms(term) if isinstance(part, Call | Power)}):
        case [Call("sqrt", inner)]:
            radicand, exponent = rational_value(inner), mpq(1, 2)
        case [Power(inner, outer)]:
            radicand, exponent = rational_value(inner), rational_value(outer)
        case _:
            return None
    if not radicand or not exponent or radicand < 0 or exponent.numerator != 1 or variables(term):
        return None
    n = int(exponent.denominator)
    require(n <= value.x.polynomial.degree, "exact")
    a, b = polynomial_of(marked(term), max_degree=1).coefficients
    on_its_side = value.compare(a) == (1 if b > 0 else -1)
    return on_its_side and value.is_root_of((X - a) ** n - b**n * radicand)
