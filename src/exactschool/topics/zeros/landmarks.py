"""The exact points at which a term may be undefined or not smooth, and what happens there."""

from collections.abc import Iterator
from contextlib import suppress

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import guards, sign_at
from exactschool.analysis.calculus.factors import factoring, polynomial_or_none
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.germ import tends_to_zero
from exactschool.analysis.calculus.narrowing import narrow
from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.sets import Segment
from exactschool.analysis.simplify import quadratic_roots
from exactschool.arithmetic.rational import power_of_two
from exactschool.errors import LimitError, UndecidedError, UndefinedError
from exactschool.formula.build import polynomial_term
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.step import Recorder
from exactschool.log.values import Number, number_of
from exactschool.log.zeros import Continue
from exactschool.topics.zeros.guess import GUESS_BITS, closed_form
from exactschool.topics.zeros.newton import bracket
from exactschool.topics.zeros.subdivide import Subdivision

_BUDGET = 10_000
_REACHES = [power_of_two(-bits) for bits in (2, 6, 20, 60, 200)]


class Landmarks:
    """They are only hints for where to cut, so their search is not recorded."""

    def __init__(self, whole: Segment) -> None:
        self._whole = whole
        self._zeros: dict[Term, list[ExactReal]] = {}

    def of(self, term: Term) -> list[ExactReal]:
        found = [place for guard in guards(term) for place in self._exact_zeros(guard.term)]
        return ascending(found)

    def continued_zeros(self, f: Function) -> Iterator[tuple[ExactReal, mpq]]:
        """Each gap at which f tends to 0, and how far around it f is defined."""
        for place in [] if f.is_continuous_on(self._whole.hull) else self.of(f.term):
            with suppress(UndecidedError, LimitError):
                if sign_at(f.term, place.term) is None and (reach := self._reach(f.term, place)):
                    yield place, reach
            check_time()

    def _reach(self, term: Term, gap: ExactReal) -> mpq | None:
        sides = self._whole.sides_at(gap)

        def works(reach: mpq) -> bool:
            return all(tends_to_zero(term, gap.term, side, reach) for side in sides)

        # Most gaps are poles, which the narrowest try rules out at once.
        return next(filter(works, _REACHES)) if sides and works(_REACHES[-1]) else None

    def _exact_zeros(self, term: Term) -> list[ExactReal]:
        if term not in self._zeros:
            found = self._zeros[term] = list[ExactReal]()
            with suppress(UndefinedError, UndecidedError, LimitError):
                if not Function(term).values(self._whole.hull).excludes_zero:
                    for factor in factoring(term, self._whole.hull).factors:
                        places = map(ExactReal.written, self._of_factor(factor))
                        found += [x for x in places if x in self._whole]
            check_time()
        return self._zeros[term]

    def _of_factor(self, factor: Term) -> Iterator[Term]:
        if (p := polynomial_or_none(factor)) is not None:
            if (p := p.square_free_part()).degree <= 2:
                field = Field()
                yield from map(field.term, quadratic_roots(p, field) if p.degree else [])
                return
            factor = polynomial_term(p)
        g = Function(factor)
        cover = Subdivision(g, self._whole, self.of(factor), _BUDGET).cover()
        yield from (zero.term for zero in cover.zeros)
        for crossing in cover.crossings:
            inside = bracket(g, crossing)
            if (zero := closed_form(factor, narrow(g, inside, GUESS_BITS))) is not None:
                yield zero


def record_gaps(
    gaps: list[tuple[ExactReal, mpq]], digits: int, log: Recorder
) -> tuple[Number, ...]:
    """Records the continued zeros, if there are any, and returns them."""
    numbers = tuple(number_of(gap, digits) for gap, _ in gaps)
    if gaps:
        log.add(Continue(numbers, tuple(reach for _, reach in gaps)))
    return numbers
