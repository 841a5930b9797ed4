"""Merges the zeros of the factors, and keeps those at which the function is defined."""

from contextlib import suppress
from typing import NamedTuple

from exactschool.analysis.calculus.factors import factoring, polynomial_or_none, up_to_a_number
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import Segment
from exactschool.analysis.signs_at import is_defined_by_enclosures
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.errors import LimitError, UndecidedError
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.values import Number, closed_form, enclosure, exact_value, narrowed

_MOST_SPARE_PLACES = 512


class Candidate(NamedTuple):
    """A zero of a factor. `x` knows its exact value."""

    factor: Term
    x: Number

    @property
    def bounds(self) -> Segment:
        return Segment.closed(ExactReal.rational(self.x.lower), ExactReal.rational(self.x.upper))

    def to_places(self, places: int) -> "Candidate":
        return self._replace(x=narrowed(self.x, places))


class Sifted(NamedTuple):
    zeros: list[Number]
    dropped: list[Number]
    undecided: list[Segment]


def sift(f: Function, candidates: list[Candidate], region: Interval, digits: int) -> Sifted:
    """Each zero once, ascending. `region` is the one for which f was factored."""
    sifted = Sifted([], [], [])
    is_continuous = f.is_continuous_on(region)
    for candidate in _distinct(candidates, digits, sifted.undecided):
        is_defined = is_continuous or _is_defined(f, candidate, region)
        if is_defined is None:
            sifted.undecided.append(candidate.bounds)
        elif is_defined:
            sifted.zeros.append(candidate.x)
        else:
            sifted.dropped.append(candidate.x)
    return sifted


def _distinct(candidates: list[Candidate], digits: int, unclear: list[Segment]) -> list[Candidate]:
    """Ascending, with bounds that do not overlap. What cannot be told apart becomes unclear."""
    spare = 4
    while True:
        check_time()
        kept: list[Candidate] = []
        is_settled = True
        for candidate in sorted(candidates, key=lambda each: each.x.lower):
            if not kept or kept[-1].x.upper < candidate.x.lower:
                kept.append(candidate)
                continue
            is_settled, last = False, kept.pop()
            if _is_same(last.x, candidate.x):
                kept.append(last if last.x.exact else candidate)
            elif spare <= _MOST_SPARE_PLACES:
                kept += [last.to_places(digits + spare), candidate.to_places(digits + spare)]
            else:
                unclear += [last.bounds, candidate.bounds]
        if is_settled:
            return kept
        candidates, spare = kept, 2 * spare


def _is_same(first: Number, second: Number) -> bool:
    """Whether that is proved."""
    with suppress(UndecidedError, LimitError):
        return exact_value(first) == exact_value(second)
    check_time()
    return False


def _is_defined(f: Function, candidate: Candidate, region: Interval) -> bool | None:
    """None if that stays open."""
    key, p = up_to_a_number(candidate.factor), polynomial_or_none(candidate.factor)

    def vanishes(term: Term) -> bool:
        for other in factoring(term, region).factors:
            if up_to_a_number(other) == key:
                return True
            q = p and polynomial_or_none(other)
            if p and q and Algebraic(p.square_free_part(), enclosure(candidate.x)).is_root_of(q):
                return True
        return False

    with suppress(UndecidedError, LimitError):
        if (form := closed_form(candidate.x)) is not None:
            return f.is_defined_at(form)
        if f.is_continuous_on(enclosure(candidate.x)):
            return True
        return is_defined_by_enclosures(f.term, exact_value(candidate.x).enclosure, vanishes)
    check_time()
    return None
