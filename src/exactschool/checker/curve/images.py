"""f(−x) and f(x + p), in a form in which the checker's identities can compare them with f(x)."""

from contextlib import suppress

from gmpy2 import mpq

from exactschool.analysis.expand import rational_value
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.checker.working.state import Working
from exactschool.errors import UndefinedError
from exactschool.formula.build import negated, rational_term
from exactschool.formula.tree import (
    Call,
    Negation,
    Power,
    Product,
    Sum,
    Term,
    map_children,
    variables,
)

_ODD_FUNCTIONS = ("asin", "atan", "asinh", "atanh")
_BITS = 256


def moved(term: Term, inner: Term, algebra: Working) -> Term:
    """Equal to the term with `inner` for the variable, wherever both are defined.

    The identities know no law for an odd root or an arc of −u, so these are applied here.
    """
    if term == algebra.x:
        return inner
    if not variables(term):
        return term
    image = map_children(term, lambda child: moved(child, inner, algebra))
    are_equal = algebra.identities.are_equal
    match term, image:
        case Call("ln", u), Call("ln", v) if are_equal(Product((u, v)), rational_term(1)):
            return Negation(term)
        case Call(function, u), Call(_, v) if function in _ODD_FUNCTIONS:
            if are_equal(v, negated(u)):
                return Negation(term)
        case Power(u, exponent), Power(v, _) if not variables(exponent):
            n = rational_value(exponent)
            is_odd_root = n is not None and n.denominator > 1 and n.denominator % 2
            if n is not None and is_odd_root and are_equal(v, negated(u)):
                return Negation(term) if n.numerator % 2 else term
    return image


def differ_at(first: Term, second: Term, x: mpq) -> bool:
    """Whether enclosures show that both are defined at x, and have different values."""
    outward = Outward(_BITS)
    with suppress(UndefinedError):
        difference = Evaluator(Sum((first, Negation(second))))(outward, outward.number(x))
        return difference.total and difference.excludes_zero
    return False
