"""Whether two terms are the same function: refuted at a point, or proved by algebra."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import guards
from exactschool.analysis.calculus.vanishing import vanishes_around
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.checker.derivative.rules import kinks, smooth_part
from exactschool.checker.working.identity import Identities
from exactschool.errors import LimitError, UndecidedError, UndefinedError
from exactschool.formula.build import rational_term
from exactschool.formula.statement import compared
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
from exactschool.limits import check_time
from exactschool.topics.derivative.products import Factorizer
from exactschool.topics.lim.writing import fixed_exponent
from exactschool.topics.working import setting_for

_BITS = 256
_POINTS = [
    *map(mpq, (1, 2, -1, 3, -2, 0, 4, -3, 5, -5, 10, -10, 100, -100)),
    *(mpq(n, 7) for n in (3, -4, 1, -1, 9, -13, 17, -45)),
]


class Difference(NamedTuple):
    """At x the given term has another value, or none."""

    x: mpq
    is_defined: bool


def compare_on(given: Term, true: Term, f: Term, within: RealSet, x: str) -> Difference | bool:
    """Wherever f is defined and smooth, which is within that set. False if it is not decided."""
    outward, difference = Outward(_BITS), Sum((given, Negation(true)))
    for point in smooth_points(f, within):
        with suppress(UndecidedError):
            if ExactReal.rational(point).sign_of(Product((rational_term(0), given))) is None:
                if not _is_a_gap(given, point):
                    return Difference(point, is_defined=False)
                continue
            value = Evaluator(difference)(outward, outward.number(point))
            if value.total and value.excludes_zero:
                return Difference(point, is_defined=True)
        check_time()
    pieces = [segment for segment in within.segments if not segment.is_point]
    return all(_is_zero_on(difference, f, piece, x) for piece in pieces)


def smooth_points(f: Term, within: RealSet) -> Iterator[mpq]:
    """Simple rationals at which f is defined and smooth, with one in each part of the set."""
    inner = [segment.inner_point() for segment in within.segments if not segment.is_point]
    for point in dict.fromkeys([*_POINTS, *inner]):
        number = ExactReal.rational(point)
        with suppress(UndecidedError, LimitError):
            is_defined = number.sign_of(Product((rational_term(0), f))) is not None
            if is_defined and all(number.sign_of(kink) for kink in kinks(f)):
                yield point
        check_time()


def _is_a_gap(term: Term, x: mpq) -> bool:
    """Whether it lacks just this point, as a fraction that is not yet cancelled does."""
    beside = (ExactReal.rational(x + step) for step in (mpq(1, 1009), mpq(-1, 1009)))
    return all(point.sign_of(Product((rational_term(0), term))) is not None for point in beside)


def _is_zero_on(difference: Term, f: Term, piece: Segment, x: str) -> bool:
    inside = RealSet((Segment(piece.start, piece.end),))
    region = smooth_part(f, Region((inside,)))
    writer = Factorizer(setting_for(compared(f, "=", f), x, 0).algebra)
    with suppress(LimitError, UndecidedError, UndefinedError, ZeroDivisionError):
        for form in (difference, _with_roots_split(difference, writer)):
            if Identities(region, Field()).are_equal(form, rational_term(0)):
                return True
        # An analytic function that is 0 on a short stretch is 0 on its whole interval.
        nonzero = SIGNS_WANTED["≠"]
        if all(Region((inside,)).has_signs(g.term, nonzero) for g in guards(difference)):
            return vanishes_around(difference, _short_stretch(piece))
    check_time()
    return False


def _short_stretch(piece: Segment) -> Segment:
    middle = piece.inner_point()
    start = piece.start or ExactReal.rational(middle - 1)
    return Segment(start, piece.end or ExactReal.rational(middle + 1))


def _with_roots_split(term: Term, writer: Factorizer) -> Term:
    """Each root of a product as a product of roots, so that ∛(x²) and x^(2/3) look alike."""
    term = map_children(term, lambda child: _with_roots_split(child, writer))
    match term:
        case Call("sqrt", radicand):
            n: mpq | None = mpq(1, 2)
        case Power(radicand, exponent):
            n = fixed_exponent(exponent)
        case _:
            return term
    if n is None or n.denominator == 1 or not variables(radicand):
        return term
    factors = writer.split(writer.factors(radicand))
    powers = {writer.algebra.constant(factors.coefficient): mpq(1), **factors.powers}
    is_even = n.denominator % 2 == 0
    return Product(
        tuple(
            Power(Call("abs", base) if is_even else base, rational_term(m * n))
            for base, m in powers.items()
        )
    )
