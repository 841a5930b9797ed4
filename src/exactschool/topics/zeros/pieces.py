"""The tests that settle one piece of the interval."""

from collections.abc import Callable
from functools import partial
from typing import Any, cast

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.calculus.domain import guards, sign_at
from exactschool.analysis.calculus.function import BASE_BITS, Function, depth
from exactschool.analysis.calculus.germ import germ
from exactschool.analysis.calculus.vanishing import keeps_off_zero, vanishes_around
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import Segment
from exactschool.arithmetic.decimals import two_digits_below
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ZERO
from exactschool.arithmetic.reals.enclosure import Enclosure, Outward
from exactschool.errors import LimitError, UndecidedError, UndefinedError
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.zeros import PieceTest, Sign, Test

HIGHEST_ORDER = 12
_SHOWN_EXPONENTS = range(-60, 60)  # a bound outside these powers of two is not worth printing
_SAMPLES = (mpq(382, 1009), mpq(719, 1013))
_BESIDE_END = mpq(1, 3**90)
_FLAT_BITS = (256, 4096)


class Tests:
    """The tests for one factor g. Each gives what it proved about the piece, or None."""

    def __init__(self, g: Function, region: Interval) -> None:
        self.g = g
        self.bits = _precision_for(g, region)
        self._orders: dict[Term, int | None] = {}

    def sign(self, place: ExactReal) -> Sign:
        try:
            found = self.g.sign_at_term(place.term)
        except (UndecidedError, LimitError):
            check_time()
            return "open"
        return "undefined" if found is None else cast(Sign, found)

    def values(self, stretch: Segment) -> PieceTest | None:
        try:
            values = self.g.values(stretch.hull, self.bits)
        except UndefinedError:
            return PieceTest("undefined")
        return _piece("values", values) if values.excludes_zero else None

    def monotone(self, stretch: Segment) -> PieceTest | None:
        return self._steady("monotone", stretch, 1)

    def beside(self, stretch: Segment, side: int, at_end: Sign) -> PieceTest | None:
        """Works outward from an end at which g is 0, undefined or not smooth."""
        end = stretch.origin(side).term
        if at_end == 0 and (order := self._order(end)) is not None:
            return self._steady("derivatives", stretch, order, side=side) if order > 1 else None
        try:
            found = germ(self.g.term, end, side, stretch.hull.width, self.bits)
        except UndefinedError:
            return PieceTest("undefined", side=cast(Any, side))
        if not found.factor.excludes_zero:
            return None
        return _piece("dominant", found.factor, side=side, power=found.power, logs=found.logs)

    def flat(self, stretch: Segment) -> PieceTest | None:
        """Where g looks like 0 all along, cutting cannot help: that is proved, or stays open."""
        hull = stretch.hull
        shares = (*_SAMPLES, _BESIDE_END, 1 - _BESIDE_END)
        samples = [hull.lower + share * hull.width for share in shares]
        if not all(self._looks_zero(x, bits + depth(hull)) for bits in _FLAT_BITS for x in samples):
            return None
        if not all(keeps_off_zero(guard.term, stretch) for guard in guards(self.g.term)):
            return None
        proof = partial(vanishes_around, self.g.term, stretch)
        return PieceTest("vanishing" if _attempt(proof) else "open")

    def _looks_zero(self, x: mpq, bits: int) -> bool:
        outward = Outward(bits)
        try:
            value = self.g.evaluate(outward, outward.number(x))
        except UndefinedError:
            return False
        return not value.sign

    def _steady(self, test: Test, stretch: Segment, order: int, **where: int) -> PieceTest | None:
        """The derivative of this order keeps its sign."""
        values = _attempt(partial(self.g.derivative_values, order, stretch.hull, self.bits))
        if values is None or not values.sign:
            return None
        return _piece(test, values, **where, **({"order": order} if order > 1 else {}))

    def _order(self, zero: Term) -> int | None:
        """That of the first derivative that is not 0 at the zero; None where g is not smooth."""

        def first_nonzero() -> int | None:
            around = ExactReal.written(zero).around
            for order in range(1, HIGHEST_ORDER + 1):
                if self.g.derivative_values(order, around, self.bits) is None:
                    return None
                if sign_at(self.g.derivative(order).term, zero):
                    return order
            return None

        if zero not in self._orders:
            self._orders[zero] = _attempt(first_nonzero)
        return self._orders[zero]


def _attempt(proof: Callable[[], Any]) -> Any:
    try:
        return proof()
    except (UndecidedError, LimitError):
        check_time()
        return None


def _piece(test: Test, values: Enclosure, **details: Any) -> PieceTest:
    return PieceTest(test, cast(Any, values.sign or 0), _least_size(values), **details)


def _least_size(values: Enclosure) -> mpq:
    """A lower bound on the size of the values, with two significant digits; or 0."""
    least = Outward(BASE_BITS).abs(values).lower
    if not least or gmpy2.get_exp(least) not in _SHOWN_EXPONENTS:
        return ZERO
    return two_digits_below(mpq(least))


def _precision_for(g: Function, region: Interval) -> int:
    """Enough bits for the digits that cancel in g."""
    x = region.lower + _SAMPLES[0] * region.width
    for doubling in range(8):
        if g.quick_sign(x, (BASE_BITS << doubling) // 2 + depth(region)):
            return BASE_BITS << doubling
    return BASE_BITS
