"""The part of the line on which a statement is being solved, and the signs of terms there."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import reduce

import gmpy2

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.calculus.domain import (
    minus_one,
    rational_exponent,
    with_settled_constants,
)
from exactschool.analysis.calculus.gather import monomial
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import NotPolynomialError, polynomial_of
from exactschool.analysis.sets import REALS, NoPeriodError, RealSet, Segment
from exactschool.analysis.signs_at import constant_sign, rational_ratio
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.algebraic import real_roots
from exactschool.arithmetic.reals.enclosure import EVERYTHING, Enclosure, Outward
from exactschool.errors import LimitError, UndecidedError, UndefinedError
from exactschool.formula.statement import Relation
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    children,
    variables,
)
from exactschool.limits import check_time

Signs = frozenset[int]

ANY_SIGN: Signs = frozenset({-1, 0, 1})
# The signs of left − right with which a relation holds.
SIGNS_WANTED: dict[Relation, Signs] = {
    "=": frozenset({0}),
    "≠": frozenset({-1, 1}),
    "<": frozenset({-1}),
    "≤": frozenset({-1, 0}),
    ">": frozenset({1}),
    "≥": frozenset({0, 1}),
}
_POSITIVE, _NOT_NEGATIVE = SIGNS_WANTED[">"], SIGNS_WANTED["≥"]
_KEEP_THE_SIGN = ("degrees", "asin", "atan", "sinh", "tanh", "asinh", "atanh")
_BITS = 128
_MOST_SEGMENTS = 64  # on which a term is enclosed one by one


@dataclass(frozen=True)
class Region:
    """The numbers that lie in all of `sets`. There, each term of `facts` has one of its signs.

    There are several sets only where their intersection is infinite and has no period.
    """

    sets: tuple[RealSet, ...] = (REALS,)
    facts: tuple[tuple[Term, Signs], ...] = ()

    @property
    def as_set(self) -> RealSet:
        """Raises `NoPeriodError` if it cannot be written as one set."""
        if len(self.sets) > 1:
            raise NoPeriodError
        return self.sets[0]

    @property
    def is_empty(self) -> bool:
        return not all(self.sets)

    def narrowed(self, to: RealSet, *facts: tuple[Term, Signs]) -> Region:
        """The part within a set, on all of which these further facts hold."""
        apart: list[RealSet] = []
        # A bounded set can be intersected with any other, so it goes first.
        for other in sorted(self.sets, key=lambda one: not one.is_bounded):
            try:
                to &= other
            except NoPeriodError:
                apart.append(other)
        return Region((to, *apart), self.facts + facts)

    def within(self, found: RealSet) -> RealSet:
        """The part of a set in the region. Raises `NoPeriodError` if that cannot be written."""
        return self.narrowed(found).as_set

    def signs(self, term: Term, enough: Signs = frozenset()) -> Signs:
        """The term has no other signs in the region, wherever it is defined.

        The search for a better answer ends at a single sign, or at signs that are `enough`.
        """
        check_time()
        if not variables(term):
            return frozenset({constant_sign(term)})
        found = ANY_SIGN
        for source in (self._known, self._from_parts, self._enclosed, self._exactly):
            with suppress(UndefinedError, UndecidedError, LimitError):
                found &= source(term)
            check_time()  # running out of time is undecided too, but is no reason to know less
            if len(found) <= 1 or found <= enough:
                break
        return found

    def has_signs(self, term: Term, wanted: Signs) -> bool:
        """Whether the term is shown to have only these signs, wherever it is defined."""
        try:
            return self.signs(term, wanted) <= wanted
        except UndefinedError:
            return False

    def _known(self, term: Term) -> Signs:
        found = ANY_SIGN
        for other, signs in self.facts:
            ratio = 1 if other == term else rational_ratio(term, other)
            if ratio:
                found &= _product(signs, frozenset({gmpy2.sign(ratio)}))
            elif 0 not in signs and term in monomial(other)[1]:
                found -= {0}  # a factor of what is not 0
        return found

    def _from_parts(self, term: Term) -> Signs:
        match term:
            case Negation(inner):
                return frozenset(-sign for sign in self.signs(inner))
            case Sum(parts):
                return reduce(_sum, map(self.signs, parts))
            case Product(parts):
                return reduce(_product, map(self.signs, parts))
            case Quotient(top, bottom):
                return _product(self.signs(top), self.signs(bottom) - {0})
            case Call("exp" | "cosh", _):
                return _POSITIVE
            case Call("abs" | "sqrt", inner):
                return frozenset(abs(sign) for sign in self.signs(inner))
            case Call("acos" | "acosh", _):
                return _NOT_NEGATIVE
            case Call(function, inner) if function in _KEEP_THE_SIGN:
                return self.signs(inner)
            case Call("ln", inner):
                return self.signs(minus_one(inner))
            case Logarithm(base, inner):
                return _product(self.signs(minus_one(inner)), self.signs(minus_one(base)) - {0})
            case Power(base, exponent):
                return self._of_power(base, exponent)
        return ANY_SIGN

    def _of_power(self, base: Term, exponent: Term) -> Signs:
        n = None if variables(exponent) else rational_exponent(exponent)
        if variables(exponent) or n == 0:
            return _POSITIVE
        signs = self.signs(base)
        if constant_sign(exponent) < 0:
            signs -= {0}
        keeps_the_sign = n is not None and n.numerator % 2 and n.denominator % 2
        return signs if keeps_the_sign else frozenset(abs(sign) for sign in signs)

    def _enclosed(self, term: Term) -> Signs:
        evaluate, outward = Evaluator(with_settled_constants(term)), Outward(_BITS)
        found: set[int] = set()
        for segment in self._plain_set.segments:
            values = evaluate(outward, enclosure_of(segment, outward))
            if values.lower < 0:
                found.add(-1)
            if values.upper > 0:
                found.add(1)
            if not values.excludes_zero:
                found.add(0)
        return frozenset(found)

    def _exactly(self, term: Term) -> Signs:
        """For a polynomial over the rationals, or a linear term with any coefficients."""
        try:
            p = polynomial_of(term)
        except NotPolynomialError:
            return self._of_linear(term) if _is_linear(term) else ANY_SIGN
        if p.degree < 1:
            return frozenset({gmpy2.sign(p.leading)})
        zeros = RealSet.points(map(ExactReal.root, real_roots(p)))
        between = [part for part in (self._plain_set - zeros).segments if not part.is_point]
        found = {p.sign_at(part.inner_point()) for part in between}
        for x in [part.ends[0] for part in self._plain_set.segments if part.is_point]:
            found.add(x.sign_of(term) or 0)
        return frozenset(found | {0} if self._plain_set & zeros else found)

    def _of_linear(self, term: Term) -> Signs:
        slope = constant_sign(derivative(term))
        if not slope:
            return frozenset({ExactReal.rational(0).sign_of(term) or 0})
        found: set[int] = set()
        for segment in self._plain_set.segments:
            first = -slope if segment.start is None else segment.start.sign_of(term)
            last = slope if segment.end is None else segment.end.sign_of(term)
            found |= {sign for sign in (first, last) if sign}
            is_zero_at_an_end = (first == 0 and segment.start_closed) or (
                last == 0 and segment.end_closed
            )
            if is_zero_at_an_end or {first, last} == {-1, 1}:
                found.add(0)
        return frozenset(found)

    @property
    def _plain_set(self) -> RealSet:
        """A set of a few intervals that holds the region."""
        for one in self.sets:
            if one.period is None:
                if len(one.segments) <= _MOST_SEGMENTS:
                    return one
                first, last = one.segments[0], one.segments[-1]
                return RealSet(
                    (Segment(first.start, last.end, first.start_closed, last.end_closed),)
                )
        return REALS


def enclosure_of(segment: Segment, outward: Outward) -> Enclosure:
    """Bounds on the numbers of a segment, which may be infinite."""
    lower, upper = EVERYTHING.lower, EVERYTHING.upper
    if segment.start is not None:
        lower = outward.number(segment.start.around.lower).lower
    if segment.end is not None:
        upper = outward.number(segment.end.around.upper).upper
    return Enclosure(lower, upper, nonzero=ExactReal.rational(0) not in segment)


def _is_linear(term: Term) -> bool:
    varying = [child for child in children(term) if variables(child)]
    if isinstance(term, Product) and len(varying) > 1:
        return False
    if isinstance(term, Quotient) and variables(term.bottom):
        return False
    is_plain = not varying or isinstance(term, Sum | Negation | Product | Quotient)
    return is_plain and all(map(_is_linear, varying))


def _product(first: Signs, second: Signs) -> Signs:
    return frozenset(a * b for a in first for b in second)


def _sum(first: Signs, second: Signs) -> Signs:
    if -1 in _product(first, second):
        return ANY_SIGN
    return frozenset(a or b for a in first for b in second)
