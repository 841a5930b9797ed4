"""Whether a term is defined at a zero of one of its factors that has no closed form."""

from exactschool.analysis.calculus.domain import minus_one, own_guards
from exactschool.analysis.calculus.factors import factoring, polynomial_or_none, up_to_a_number
from exactschool.analysis.calculus.function import BASE_BITS, Function, depth
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import UndefinedError
from exactschool.formula.tree import (
    Call,
    Numeral,
    Product,
    Sum,
    Term,
    map_children,
    variables,
)


def is_defined_at_zero(
    f: Function, factor: Term, around: Interval, region: Interval
) -> bool | None:
    """`around` holds one zero of the factor, with a change of sign. None if it is too wide to tell.

    `region` is the one for which the term was factored.
    """
    if f.is_continuous_on(around):
        return True
    key, polynomial = up_to_a_number(factor), polynomial_or_none(factor)

    def vanishes(term: Term) -> bool:
        for other in factoring(term, region).factors:
            if up_to_a_number(other) == key:
                return True
            p = polynomial and polynomial_or_none(other)
            if polynomial and p and Algebraic(polynomial, around).is_root_of(p):
                return True
        return False

    def at_the_zero(term: Term) -> Term:
        """Arguments are pinned to their values. As 0·u, they still need u to be defined."""
        if not variables(term) or not any(own_guards(term)):
            return map_children(term, at_the_zero)

        def pinned(u: Term) -> Term:
            nothing = Product((Numeral(ZERO), at_the_zero(u)))
            if variables(u) and vanishes(u):
                return nothing
            if variables(u) and isinstance(term, Call) and vanishes(minus_one(u)):
                return Sum((Numeral(ONE), nothing))
            return nothing.factors[1]

        return map_children(term, pinned)

    outward = Outward(BASE_BITS + 2 * depth(around))
    try:
        x = outward.between(around.lower, around.upper)
        return Function(at_the_zero(f.term)).evaluate(outward, x).total or None
    except UndefinedError:
        return False
