"""Merges the zeros of the factors, and keeps those at which the function is defined."""

from contextlib import suppress
from dataclasses import dataclass, replace

from exactschool.analysis.calculus.domain import sign_at
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.gaps import is_defined_at_zero
from exactschool.analysis.calculus.stretch import Place, Stretch
from exactschool.analysis.values.constant import compare, enclose
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bits_for
from exactschool.errors import LimitError, UndecidedError
from exactschool.formula.build import rational_term
from exactschool.limits import check_time
from exactschool.log.values import Number, closed_form, enclosure
from exactschool.topics.zeros.locate import rounded_zero

_MOST_SPARE_PLACES = 512


@dataclass
class Candidate:
    """A zero of a factor: exact, or the factor's only one between the bounds of `x`."""

    factor: Function
    x: Number
    spare: int = 2

    def sharpen(self, digits: int) -> bool:
        """Narrows the bounds, unless that has been tried often enough."""
        if self.spare >= _MOST_SPARE_PLACES:
            return False
        self.spare *= 2
        around = enclosure(self.x)
        if (exact := closed_form(self.x)) is not None:
            narrower = enclose(exact, bits_for(digits + self.spare)).intersection(around) or around
            self.x = replace(self.x, lower=narrower.lower, upper=narrower.upper)
        else:
            found = rounded_zero(self.factor, around, around, digits, self.spare)
            self.x = replace(found, _source=self.x._source)
        return True

    def lies_in(self, stretch: Stretch) -> bool:
        exact = closed_form(self.x)
        return all(map(stretch.holds, self.stretch if exact is None else [Place.of(exact)]))

    @property
    def stretch(self) -> Stretch:
        return Stretch(*[Place.of(rational_term(end)) for end in (self.x.lower, self.x.upper)])


@dataclass
class Sifted:
    zeros: list[Number]
    dropped: list[Number]
    undecided: list[Stretch]


def sift(f: Function, candidates: list[Candidate], region: Interval, digits: int) -> Sifted:
    sifted = Sifted([], [], [])
    is_continuous = f.is_continuous_on(region)
    for candidate in _distinct(candidates, digits, sifted.undecided):
        is_defined = is_continuous or _is_defined(f, candidate, region, digits)
        if is_defined is None:
            sifted.undecided.append(candidate.stretch)
        else:
            (sifted.zeros if is_defined else sifted.dropped).append(candidate.x)
    return sifted


def _distinct(candidates: list[Candidate], digits: int, unclear: list[Stretch]) -> list[Candidate]:
    """Ascending, with bounds that do not overlap. What cannot be told apart becomes unclear."""
    while True:
        check_time()
        kept: list[Candidate] = []
        is_settled = True
        for candidate in sorted(candidates, key=lambda each: each.x.lower):
            if not kept or kept[-1].x.upper < candidate.x.lower:
                kept.append(candidate)
                continue
            is_settled, last = False, kept[-1]
            if _is_same(last, candidate) or _is_same(candidate, last):
                kept[-1] = last if last.x.exact else candidate
            elif last.sharpen(digits) | candidate.sharpen(digits):
                kept.append(candidate)
            else:
                unclear += [kept.pop().stretch, candidate.stretch]
        if is_settled:
            return kept
        candidates = kept


def _is_same(first: Candidate, second: Candidate) -> bool:
    """Whether the first is exact, and proved to be the second."""
    exact, other = closed_form(first.x), closed_form(second.x)
    with suppress(UndecidedError, LimitError):
        if exact is not None and other is not None:
            return compare(exact, other) == 0
        if exact is not None:
            return second.stretch.holds(Place.of(exact)) and sign_at(second.factor.term, exact) == 0
    check_time()
    return False


def _is_defined(f: Function, candidate: Candidate, region: Interval, digits: int) -> bool | None:
    with suppress(UndecidedError, LimitError):
        while (exact := closed_form(candidate.x)) is None:
            found = is_defined_at_zero(f, candidate.factor.term, enclosure(candidate.x), region)
            if found is not None or not candidate.sharpen(digits):
                return found
        return f.is_defined_at(exact)
    check_time()
    return None
