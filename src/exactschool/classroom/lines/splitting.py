"""Recognises a line that is a part of an earlier one: a factor, a case of ±, a sign to be found."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from exactschool import limits
from exactschool.analysis.sets import EMPTY, RealSet
from exactschool.classroom.lines.branches import (
    ZERO,
    listed_parts,
    one_side,
    polynomial_in,
    terms_whose_sign_matters,
    without_bars,
)
from exactschool.classroom.lines.claims import Claim
from exactschool.classroom.lines.solver import bounded_effort, union
from exactschool.classroom.lines.task import WorkingTask
from exactschool.errors import UndecidedError
from exactschool.formula.statement import Comparison, Relation, Statement, compared, comparisons
from exactschool.formula.tree import Sum, Variable, subterms, variables
from exactschool.topics.working import setting_for

_RECENT = 12  # right lines whose parts are remembered
_ORDERS: tuple[Relation, ...] = (">", "<", "≥", "≤")


class Splits:
    """Remembers the right lines. `candidates` are the numbers that their equations allow."""

    def __init__(self, task: WorkingTask, within: RealSet) -> None:
        self._task, self._within = task, within
        self._statements: list[Statement] = []
        self._listed: list[Statement] = []  # those that stood beside others, with "or" between
        self.candidates = task.solution & within if task.is_equation else EMPTY

    def note(self, claim: Claim, numbers: RealSet) -> None:
        """Of a line that is right, or may be."""
        if claim.is_equation:
            with suppress(UndecidedError):
                self.candidates = union(self.candidates, numbers)
        if not claim.is_constant:
            self._statements = [*self._statements, *claim.statements][-_RECENT:]
            if len(claim.statements) > 1 or claim.values is not None:
                self._listed = [*self._listed, *claim.statements][-_RECENT:]

    def _recent(self) -> list[Statement]:
        return list(dict.fromkeys([*reversed(self._statements), self._task.statement]))

    def _parts(self) -> Iterator[Statement]:
        yield from self._listed
        for statement in self._recent():
            yield from listed_parts(statement)

    def _other_parts(self) -> Iterator[Statement]:
        """Those that do not stand there, and so are easily forgotten."""
        for statement in self._recent():
            for opened in without_bars(statement):
                yield opened
                yield from listed_parts(opened)

    def _signs(self) -> Iterator[Statement]:
        for statement in self._recent():
            for term in terms_whose_sign_matters(statement):
                for relation in _ORDERS:
                    yield compared(term, relation, ZERO)

    def _sets(self, statements: Iterator[Statement], anywhere: bool = False) -> Iterator[RealSet]:
        for statement in dict.fromkeys(statements):
            limits.check_time()
            with suppress(UndecidedError):
                found = self._task.solver.solutions(statement, anywhere)
                yield found if anywhere else found & self._within

    def is_split_off(self, claim: Claim, numbers: RealSet) -> bool:
        """Whether an earlier line shows the claim as one of its parts."""
        if not self._task.is_equation:
            return self._is_part_of_an_inequality(claim, numbers)
        if numbers:
            return numbers in self._sets(self._parts())
        if claim.is_solved and not self._task.solver.numbers_of(claim, [], anywhere=True):
            return EMPTY in self._sets(self._parts()) or EMPTY in self._sets(self._other_parts())
        parts = [*self._parts(), *self._other_parts()]
        return any(self._is_multiple(claim.statement, part) for part in parts)

    def _is_part_of_an_inequality(self, claim: Claim, numbers: RealSet) -> bool:
        def is_part(found: RealSet) -> bool:
            sources = (self._parts(), self._other_parts(), self._signs())
            return any(found in self._sets(source) for source in sources)

        if claim.statement is None:
            return bool(numbers) and is_part(numbers)
        links = [link for one in comparisons(claim.statement) for link in one.links()]
        solver = self._task.solver
        return all(is_part(solver.solutions(link) & self._within) for link in links)

    def has_only_candidates(self, claim: Claim, numbers: RealSet, around: Sequence[Claim]) -> bool:
        """Whether all solutions of an equation are those of earlier lines.

        One that has none must be recognised otherwise: x² = −4 beside x² = 1, or as a divisor.
        """
        given = numbers
        if not numbers:
            given = self._task.solver.numbers_of(claim, [self.candidates], anywhere=True)
        if given:
            if given <= self.candidates:
                return True
            sources = (iter(self._recent()), self._parts(), self._other_parts())
            return any(given <= found for one in sources for found in self._sets(one, True))
        return self._is_divisor(claim.statement) or self._has_a_fellow(claim, around)

    def _has_a_fellow(self, claim: Claim, around: Sequence[Claim]) -> bool:
        """As sin x = 2 has in sin x = 1/2, where the line before both has sin x more than once."""
        left = claim.left
        if left is None or not _has_a_number_on_the_right(claim):
            return False
        fellows = [one for one in around if one.statement != claim.statement and one.left == left]
        if not any(map(_has_a_number_on_the_right, fellows)):
            return False
        earlier = [one for one in self._recent() if getattr(one, "left", None) != left]
        if not earlier or not isinstance(earlier[0], Comparison):
            return bool(earlier)
        if (p := polynomial_in(earlier[0])) is not None:
            return p.degree > 2
        parts = subterms(one_side(earlier[0]))
        return sum(isinstance(part, Variable) for part in parts) > 1

    def may_follow(self, before: Claim, claim: Claim) -> bool:
        """Of two lines with no solution in the domain, whether the second carries on the first."""
        solver = self._task.solver
        if not self._task.is_equation:
            return True
        return solver.numbers_of(claim, [], True) <= solver.numbers_of(before, [], True)

    def _is_divisor(self, statement: Statement | None) -> bool:
        divisor = polynomial_in(statement)
        if divisor is None or divisor.degree < 1:
            return False
        dividends = filter(None, map(polynomial_in, self._recent()))
        return any(p.degree > divisor.degree and not p % divisor for p in dividends)

    def _is_multiple(self, first: Statement | None, second: Statement) -> bool:
        """Whether two equations are the same but for a constant factor."""
        if not isinstance(first, Comparison) or not isinstance(second, Comparison):
            return False
        with suppress(UndecidedError), bounded_effort():
            algebra = setting_for(first, self._task.variable, 0).algebra
            own, other = algebra.expand(one_side(first)), algebra.expand(one_side(second))
            return own.ratio_to(other) is not None
        return False


def _has_a_number_on_the_right(claim: Claim) -> bool:
    """And no sum on the left, as in sin x = 2."""
    statement = claim.statement
    if not isinstance(statement, Comparison) or isinstance(statement.left, Sum):
        return False
    return bool(variables(statement.left)) and not variables(statement.right)
