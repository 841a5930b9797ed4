"""The sign of a term at one number: what `ExactReal` needs beyond the rationals."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import value_at, with_settled_constants
from exactschool.analysis.calculus.gather import monomial, plus
from exactschool.analysis.expand import NotPolynomialError, polynomial_of, rational_value
from exactschool.analysis.simplify import simplified
from exactschool.analysis.values import constant
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import LimitError, UndecidedError, UndefinedError
from exactschool.formula.build import negated, rational_term, scaled_term
from exactschool.formula.tree import Call, Logarithm, Product, Sum, Term, map_children, variables

_QUICK_BITS = 128
_PRECISIONS = (64, 256, 1024, 4096)
_ZERO, _ONE, _MINUS_ONE = rational_term(0), rational_term(1), rational_term(-1)


def constant_sign(term: Term) -> int:
    """As `constant.sign`, but the simplifier is asked before anything slow is tried."""
    try:
        value = Evaluator(term)(Outward(_QUICK_BITS))
        if value.total and value.sign is not None:
            return value.sign
    except UndefinedError:
        pass  # a negative base may yet prove to have a rational exponent
    with suppress(LimitError, UndecidedError):  # enclosures may decide what is too long for it
        term = simplified(term)
    return constant.sign(term)


def compare_constants(first: Term, second: Term) -> int:
    """The sign of first − second."""
    return 0 if first == second else constant_sign(Sum((first, negated(second))))


def sign_at_constant(term: Term, x: Term) -> int | None:
    """The exact sign at a constant x, or None where the term is undefined."""
    try:
        return constant_sign(value_at(term, x))
    except UndefinedError:
        return None


def sign_by_enclosures(
    term: Term, enclosure: Callable[[int], Interval], is_zero_of: Callable[[Term], bool]
) -> int | None:
    """The sign at a number that is known by its enclosures, and by terms that are 0 at it."""
    try:
        evaluate = Evaluator(with_settled_constants(_pinned(term, is_zero_of)))
        for bits in _PRECISIONS:
            around = enclosure(bits)
            outward = Outward(2 * bits + int(around.magnitude).bit_length())
            value = evaluate(outward, outward.between(around.lower, around.upper))
            if value.total and value.sign is not None:
                return value.sign
    except UndefinedError:
        return None
    raise UndecidedError("reals.sign_undecided")


def is_defined_by_enclosures(
    term: Term, enclosure: Callable[[int], Interval], is_zero_of: Callable[[Term], bool]
) -> bool:
    """As `sign_by_enclosures`, for a term whose own sign does not matter."""
    one_where_defined = Sum((_ONE, Product((_ZERO, term))))
    return sign_by_enclosures(one_where_defined, enclosure, is_zero_of) is not None


def _pinned(term: Term, is_zero_of: Callable[[Term], bool]) -> Term:
    """Parts that are 0, and arguments that are ±1, get that value: no enclosure would show it.

    Written as 0·u, such a part still needs u to be defined.
    """
    if not variables(term):
        return term
    inner = map_children(term, lambda child: _pinned(child, is_zero_of))
    if isinstance(term, Call | Logarithm) and isinstance(inner, Call | Logarithm):
        for edge in (_ONE, _MINUS_ONE):
            if is_zero_of(Sum((term.argument, negated(edge)))):
                inner = replace(inner, argument=Sum((edge, Product((_ZERO, inner.argument)))))
    return Product((_ZERO, inner)) if is_zero_of(term) else inner


def is_zero_at_root(term: Term, root: Algebraic) -> bool:
    """Whether the term is a polynomial over the rationals that has this root."""
    try:
        return root.is_root_of(polynomial_of(term))
    except NotPolynomialError:
        return False


def rational_ratio(term: Term, other: Term) -> mpq | None:
    """The rational q other than 0 for which the term is plainly q times the other."""
    first, powers = monomial(_addends(plus(other))[0])
    for addend in _addends(plus(term)):
        coefficient, its_powers = monomial(addend)
        if first and coefficient and its_powers == powers:
            rest = plus(term, scaled_term(-coefficient / first, other))
            return coefficient / first if rational_value(rest) == 0 else None
    return None


def _addends(term: Term) -> tuple[Term, ...]:
    return term.terms if isinstance(term, Sum) else (term,)
