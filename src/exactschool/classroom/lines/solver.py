"""The set of numbers that a line of a working stands for."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import NoReturn

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.sets import EMPTY, RealSet, Segment
from exactschool.analysis.written_sets import exact_value, set_of
from exactschool.classroom.answers.general import family_of
from exactschool.classroom.answers.values import Match, match
from exactschool.classroom.lines.claims import Claim
from exactschool.errors import InputError, OutOfTimeError, UndecidedError, UndefinedError
from exactschool.formula.build import negated
from exactschool.formula.statement import Junction, Statement, all_sides, letters
from exactschool.formula.tree import Numeral, Quotient, Sum, Term, subterms, variables
from exactschool.formula.written_set import (
    Combination,
    WrittenInterval,
    WrittenNumber,
    WrittenSet,
    written_intervals,
)
from exactschool.topics.working import setting_for, work

_DIGITS = 6
_SHARE_OF_TIME = 4  # one line may take a quarter of the time that is left
_NEAR = Segment.closed(ExactReal.rational(-13), ExactReal.rational(13))  # two turns each way


@contextmanager
def bounded_effort() -> Iterator[None]:
    """Whatever stops the work on one line only leaves that line undecided."""
    left = limits.seconds_left()
    try:
        with limits.time_limit(None if left is None else max(left, 0) / _SHARE_OF_TIME):
            yield
    except OutOfTimeError:
        limits.check_time()
        raise UndecidedError("lines.undecided_part") from None
    except (InputError, ZeroDivisionError):
        raise UndecidedError("lines.undecided_part") from None


@dataclass(frozen=True)
class LetterValues:
    """A set as it was written. `rounded` has each decimal that stands for another number."""

    numbers: RealSet
    rounded: tuple[tuple[WrittenNumber, Match], ...] = ()


class Solver:
    """Solves statements in one unknown, each once. Its methods raise `UndecidedError`."""

    def __init__(self, variable: str, region: Region | None = None) -> None:
        self.variable = variable
        self._solved: dict[tuple[Statement, bool], RealSet | None] = {}
        self.region = region or Region()

    def solutions(self, statement: Statement, anywhere: bool = False) -> RealSet:
        """Within the region, unless those `anywhere` are asked for."""
        key = (statement, anywhere and self.region != Region())
        if key not in self._solved:
            self._solved[key] = None
            with suppress(UndecidedError), bounded_effort():
                self._solved[key] = self._solutions(
                    statement, Region() if anywhere else self.region
                )
            limits.check_time()
        found = self._solved[key]
        if found is None:
            raise UndecidedError("lines.undecided_part")
        return found

    def _solutions(self, statement: Statement, region: Region) -> RealSet | None:
        if letters(statement) - {self.variable}:
            return region.within(self._general(statement))
        if isinstance(statement, Junction) and statement.word == "or":
            return union(
                *(self.solutions(one, region is not self.region) for one in statement.parts)
            )
        try:
            return work(statement, region, setting_for(statement, self.variable, _DIGITS)).solution
        except UndefinedError:  # as √(−4) is
            return EMPTY

    def _general(self, statement: Statement) -> RealSet:
        """Of 2x = π/3 + 2kπ, or a chain with such ends."""
        if isinstance(statement, Junction):
            if statement.word == "and":
                raise UndecidedError("lines.undecided_part")
            return union(*(self.solutions(part, anywhere=True) for part in statement.parts))
        has_unknown = [self.variable in variables(side) for side in statement.sides]
        if has_unknown == [False, True] or statement.relation in (">", "≥"):
            return self._general(statement.swapped()) if has_unknown[1] else _undecided()
        middle = statement.sides[has_unknown.index(True)] if any(has_unknown) else _undecided()
        algebra = setting_for(statement, self.variable, _DIGITS).algebra
        slope, offset = algebra.linear(middle) or _undecided()

        def solved(side: Term) -> WrittenNumber:
            moved = Sum((side, negated(algebra.closed_form(offset))))
            return WrittenNumber(Quotient(moved, algebra.closed_form(slope)))

        if has_unknown == [True, False] and statement.relation in ("=", "≠"):
            value = solved(statement.right)
            points = self.values(WrittenInterval(value, value, True, True), []).numbers
            return points if statement.relation == "=" else points.complement()
        if has_unknown != [False, True, False] or not set(statement.relations) <= {"<", "≤"}:
            return _undecided()
        ends = [solved(statement.left), solved(statement.right)]
        closed = [relation == "≤" for relation in statement.relations]
        if slope.sign() < 0:
            ends, closed = ends[::-1], closed[::-1]
        return self.values(WrittenInterval(ends[0], ends[1], closed[0], closed[1]), []).numbers

    def values(self, tree: WrittenSet, meant: list[RealSet]) -> LetterValues:
        """A decimal that rounds an end of one of the sets `meant` stands for that end."""
        rounded: dict[WrittenNumber, Match] = {}

        def value(number: WrittenNumber) -> ExactReal:
            if number.places:
                ends = [end for found in meant for end in ends_near_0(found)]
                matches = [match(number, end) for end in ends]
                best = max(matches, default=Match.NONE)
                if Match.MISROUNDED <= best < Match.EXACT:
                    rounded[number] = best
                    return ends[matches.index(best)]
            return exact_value(number)

        def numbers(part: WrittenSet) -> RealSet:
            if not any(one.is_general for one in written_intervals(part)):
                return set_of(part, value)
            if isinstance(part, WrittenInterval):
                family = family_of(part, decimals_in(part))
                firsts = [replace(part, start=start, end=end) for start, end in family.firsts]
                pattern = set_of(Combination("union", tuple(firsts)), value)
                return RealSet.repeating(pattern, family.period)
            first, *others = map(numbers, part.parts)
            if part.how == "difference":
                return first - union(*others)
            if part.how in ("intersection", "and"):
                return first - union(*(one.complement() for one in others))
            return union(first, *others)

        with bounded_effort():
            try:
                return LetterValues(numbers(tree), tuple(rounded.items()))
            except UndefinedError:
                return LetterValues(EMPTY)

    def numbers_of(self, claim: Claim, meant: list[RealSet], anywhere: bool = False) -> RealSet:
        """All numbers for which the claim holds."""
        found = [self.solutions(one, anywhere) for one in claim.statements]
        if claim.values is not None:
            given = self.values(claim.values, meant).numbers
            found.append(given if anywhere else self.region.within(given))
        return union(*found)


def _undecided() -> NoReturn:
    raise UndecidedError("lines.undecided_part")


def union(*sets: RealSet) -> RealSet:
    """Also of repeating sets and single points in them."""
    whole = EMPTY
    for found in sets:
        if whole <= found:
            whole = found
        elif not found <= whole:
            whole |= found
    return whole


def ends_near_0(found: RealSet) -> list[ExactReal]:
    """All its ends; but of a repeating set, only those that anyone would write."""
    return (found if found.period is None else found & RealSet((_NEAR,))).ends


def decimals_in(written: WrittenInterval | Statement) -> dict[mpq, int]:
    """Each decimal with a fractional part, and its number of places."""
    if isinstance(written, WrittenInterval):
        terms = [end.term for end in (written.start, written.end) if end is not None]
    else:
        terms = all_sides(written)
    found = {}
    for part in (part for term in terms for part in subterms(term)):
        if isinstance(part, Numeral) and part.value.denominator != 1:
            count = range(1, part.value.denominator.bit_length() + 1)
            found[part.value] = next((n for n in count if (part.value * 10**n).denominator == 1), 1)
    return found
