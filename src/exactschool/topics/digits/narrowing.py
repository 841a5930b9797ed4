"""Doubles the working precision until the enclosure of a term is narrow enough."""

from exactschool import limits
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.decimals import TEN, decimal_hull, floor_log10, tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bits_for
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import UndecidedError
from exactschool.formula.tree import Term
from exactschool.log.digits import SHORT_PLACES, Narrow, Trial
from exactschool.progress import progress

_FIRST_BITS = 16
_MOST_KEPT_PLACES = 2_500  # longer bounds would take more time to save than to find
_WIDEST_SHOWN_BITS = 20
_MOST_BITS = 8 * limits.NUMBER_BITS


class Narrowing:
    """The term must be settled."""

    def __init__(self, term: Term, digits: int) -> None:
        self._evaluate, self._digits = Evaluator(term), digits
        self._attempts: list[Trial] = []
        self._bounds: Interval | None = None
        self.bits = _FIRST_BITS // 2

    def step(self) -> Narrow:
        return Narrow(tuple(self._attempts))

    def to_width(self) -> Interval:
        """Bounds that are well within one last place."""
        wanted, needed = TEN ** -(self._digits + 1), bits_for(self._digits)
        with progress("digits.progress", needed) as report:
            while self._bounds is None or self._bounds.width > wanted:
                if self.bits > _MOST_BITS:
                    raise UndecidedError("reals.no_convergence")
                self._double()
                report(min(self.bits, needed))
        return self._bounds

    def to_one_rounding(self) -> Interval:
        """Bounds that round alike, unless the value seems to lie on a tie."""
        most_bits = 2 * self.bits + limits.COMPARISON_BITS
        while tie_inside(self.to_width(), self._digits) is not None and self.bits < most_bits:
            self._double()
        return self.to_width()

    def _double(self) -> None:
        self.bits *= 2
        value = self._evaluate(Outward(self.bits))
        if not value.is_within(-_WIDEST_SHOWN_BITS) or value.exponent > limits.NUMBER_BITS + 1:
            self._attempts.append(Trial(self.bits))
            return
        self._bounds = bounds = value.interval(self.bits)
        known = _places(bounds) if bounds.width else self._digits + 1
        if known >= _MOST_KEPT_PLACES:
            shown = decimal_hull(bounds, SHORT_PLACES)
        else:
            shown = decimal_hull(bounds, max(0, known + 1))
            known = min(known, _places(shown)) if shown.width else known
        self._attempts.append(Trial(self.bits, shown, known))


def _places(bounds: Interval) -> int:
    """The greatest k for which the width is below 10^−k."""
    return -floor_log10(bounds.width) - 1
