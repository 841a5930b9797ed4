"""General solutions such as π/6 + 2kπ, written out in a window that is wide enough to judge them.

Beyond all other ends, both the answer and the solution set repeat. So they are equal if they agree
up to these ends, and for one common period more on each side.
"""

import math
from dataclasses import dataclass, replace
from functools import reduce

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import rational_value
from exactschool.analysis.sets import NoPeriodError, RealSet, Segment, common_period
from exactschool.analysis.simplify import simplified
from exactschool.analysis.written_sets import exact_value
from exactschool.arithmetic.interval import Interval
from exactschool.classroom.answers.lists import degree_as_written, perhaps_rounded
from exactschool.classroom.answers.values import degrees_in, has_degrees
from exactschool.errors import InputError
from exactschool.formula.build import negated, rational_term, scaled_term
from exactschool.formula.tree import (
    Call,
    Power,
    Sum,
    Term,
    map_children,
    substitute,
    subterms,
    variables,
)
from exactschool.formula.written_set import (
    Combination,
    WrittenInterval,
    WrittenNumber,
    WrittenSet,
    written_intervals,
)


@dataclass(frozen=True)
class GeneralSolution:
    """Some intervals, and all that lie whole periods from them."""

    firsts: list[tuple[WrittenNumber, WrittenNumber]]
    period: ExactReal


class Unrolled:
    """`tree` has no k, and is the answer within `window`. `copies` has each end's first and shift.

    If the periods have no common multiple, the window can only show that the answer is wrong.
    """

    def __init__(self, tree: WrittenSet, right: RealSet, decimals: dict[mpq, int]) -> None:
        self.copies: dict[WrittenNumber, tuple[WrittenNumber, Term]] = {}
        self._families: dict[WrittenInterval, GeneralSolution] = {}
        places = [ExactReal.rational(0), *right.ends]
        for one in written_intervals(tree):
            ends = [end for end in (one.start, one.end) if end is not None]
            if one.is_general:
                self._families[one] = family_of(one, decimals)
                ends = [end for pair in self._families[one].firsts for end in pair]
            places += map(exact_value, ends)
        periods = [family.period for family in self._families.values()]
        if right.period is not None:
            periods.append(right.period)
        try:
            period, self.is_conclusive = reduce(common_period, periods), True
        except NoPeriodError:
            period, self.is_conclusive = max(periods), False
        reach = period.around.upper
        self._bounds = Interval(
            math.floor(min(x.around.lower for x in places) - reach) - 1,
            math.ceil(max(x.around.upper for x in places) + reach) + 1,
        )
        start, end = map(ExactReal.rational, (self._bounds.lower, self._bounds.upper))
        self.window = RealSet((Segment.closed(start, end),))
        self.tree = self._written_out(tree)

    def _written_out(self, tree: WrittenSet) -> WrittenSet:
        if isinstance(tree, Combination):
            return Combination(tree.how, tuple(map(self._written_out, tree.parts)))
        if tree not in self._families:
            return tree
        family = self._families[tree]
        # The first intervals lie within the bounds, so that this many turns lead out of them.
        turns = math.ceil(self._bounds.width / family.period.around.lower)
        limits.require_within(int(turns), limits.SET_PARTS, "limits.set_parts")
        parts = []
        for k in range(-turns, turns + 1):
            for start, end in family.firsts:
                limits.check_time()
                hull = exact_value(start).around.hull(exact_value(end).around)
                near = hull + family.period.around * k + Interval(-1, 1)  # an end may be rounded
                if near.intersection(self._bounds) is not None:
                    shift = scaled_term(k, family.period.term)
                    ends = [self._moved(one, shift) if k else one for one in (start, end)]
                    parts.append(replace(tree, start=ends[0], end=ends[1]))
        return Combination("union", tuple(parts))

    def _moved(self, first: WrittenNumber, shift: Term) -> WrittenNumber:
        copy = WrittenNumber(_tidied(Sum((first.term, shift))))
        self.copies[copy] = (first, shift)
        return copy


def family_of(interval: WrittenInterval, decimals: dict[mpq, int]) -> GeneralSolution:
    """With (−1)^k, the even and the odd k each give one interval of the period."""
    if interval.start is None or interval.end is None:
        raise InputError("check.not_general")
    terms = (interval.start.term, interval.end.term)
    if any(degree_as_written(_without_signs_and_units(term)) != 1 for term in terms):
        raise InputError("check.not_general")
    has_powers = any(isinstance(part, Power) for term in terms for part in subterms(term))
    cycle = range(2 if has_powers else 1)
    steps = [
        simplified(Sum((_at(term, k + len(cycle)), negated(_at(term, k)))))
        for term in terms
        for k in cycle
    ]
    period, *others = map(ExactReal.of, steps)
    if period == 0 or any(other != period for other in others):
        raise InputError("check.not_general")
    firsts = []
    for k in cycle:
        start, end = (perhaps_rounded(_tidied(_at(term, k)), decimals) for term in terms)
        firsts.append((start, end))
    if period < 0:
        period = ExactReal.of(simplified(negated(period.term)))
    return GeneralSolution(firsts, period)


def _at(term: Term, k: int) -> Term:
    return substitute(term, dict.fromkeys(variables(term), rational_term(k)))


def _tidied(term: Term) -> Term:
    """An angle stays in degrees."""
    return Call("degrees", degrees_in(term)) if has_degrees(term) else simplified(term)


def _without_signs_and_units(term: Term) -> Term:
    match term:
        case Call("degrees", angle):
            return _without_signs_and_units(angle)
        case Power(base, exponent) if not variables(base) and rational_value(base) == -1:
            return base if degree_as_written(exponent) <= 1 else term
    return map_children(term, _without_signs_and_units)
