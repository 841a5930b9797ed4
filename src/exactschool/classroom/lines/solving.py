"""Judges the claims of a working on an equation or an inequality.

A line is right if it keeps all solutions of an equation, or just those of an inequality. A line
that does not may still be a *branch*, as "x − 2 = 3" is beside "x − 2 = −3". Branches wait until
it shows whether they make up the whole.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from exactschool import limits
from exactschool.analysis.sets import EMPTY, REALS, RealSet
from exactschool.classroom.answers.marks import Note
from exactschool.classroom.answers.values import Match
from exactschool.classroom.lines.answer import AnswerSoFar
from exactschool.classroom.lines.asides import Asides
from exactschool.classroom.lines.branches import polynomial_in
from exactschool.classroom.lines.claims import Claim
from exactschool.classroom.lines.marks import Grade, MarkedWorking
from exactschool.classroom.lines.mistakes import explained
from exactschool.classroom.lines.rounding import RoundingDrift
from exactschool.classroom.lines.solver import LetterValues, union
from exactschool.classroom.lines.splitting import Splits
from exactschool.classroom.lines.task import WorkingTask
from exactschool.errors import UndecidedError

_RECENT = 12  # lines that are looked at, before or after a branch


@dataclass(frozen=True)
class Solved:
    """A claim with its numbers. It `is_split_off` if an earlier line shows it as a part."""

    claim: Claim
    numbers: RealSet
    is_split_off: bool = False
    is_rough: bool = False  # so its numbers are those that it comes close to


class CaseJudge:
    """Judges the claims under one condition. `within` is where that condition holds."""

    def __init__(
        self, task: WorkingTask, within: RealSet, marked: MarkedWorking, is_last: bool
    ) -> None:
        self._task, self._within, self._marked, self._is_last = task, within, marked, is_last
        self._goal = task.solution & within
        self.answer = AnswerSoFar(self._goal)
        self._whole = Solved(task.as_claim, self._goal)  # the last line that was the whole task
        self._last = self._whole
        self._branches: list[Solved] = []
        self._splits = Splits(task, within)
        self._asides = Asides(task, within, self.answer, self._splits)
        self._wrong: Solved | None = None
        self._first_wrong = marked.first_wrong_line  # a side calculation, or in an earlier case
        self._claims: Sequence[Claim] = ()
        self._index = 0
        self._passed_over: list[int] = []  # lines that could not be decided
        self._drift = RoundingDrift(task.invites_rounding)

    def judge(self, claims: Sequence[Claim]) -> None:
        """After a wrong line, the others are judged against that one too."""
        self._claims, self._index = claims, 0
        while self._index < len(claims):
            limits.check_time()
            claim = claims[self._index]
            try:
                self._judge(claim)
            except UndecidedError:
                limits.check_time()
                is_soft = claim.fragment.is_soft
                self._passed_over.append(claim.line)
                self._marked.give(claim.line, Grade.UNJUDGED if is_soft else Grade.UNDECIDED)
            self._index += 1
            if self._index == len(claims) and self._wrong is None:
                with suppress(UndecidedError):
                    self._close_branches(at_the_end=True, is_excused=self._may_lack_a_branch())

    def _may_lack_a_branch(self) -> bool:
        """Its fellow may stand in a later case, or in a line that could not be judged."""
        if self._first_wrong is not None or (not self._is_last and self._within is REALS):
            return True
        start = self._branches[0].claim.line if self._branches else 0
        return any(line >= start for line in self._passed_over)

    @property
    def is_narrowed_down(self) -> bool:
        """Whether the last lines are bounds, such as x < 5 and x > −1, that give the set."""
        bounds = [given for _, given in self.answer.parts[-2:]]
        return len(bounds) == 2 and bounds[0] & bounds[1] == self._task.solution

    def spare_at_the_end(self) -> tuple[Claim, RealSet] | None:
        """The last line, if it has gained solutions, with these."""
        last = self._last
        if last is self._whole and self._claims[-1] is last.claim and last.numbers != self._goal:
            return last.claim, last.numbers - self._goal
        return None

    def _numbers(self, claim: Claim) -> RealSet:
        return self._task.solver.numbers_of(claim, self._meant) & self._within

    @property
    def _meant(self) -> list[RealSet]:
        """The sets whose ends a rounded decimal may stand for."""
        wrong = [] if self._wrong is None else [self._wrong.numbers]
        return [self._task.solution, self._splits.candidates, *wrong, *self._task.domains]

    def _is_whole(self, numbers: RealSet) -> bool:
        return self._goal <= numbers if self._task.is_equation else numbers == self._goal

    def _solved(self, claim: Claim) -> Solved:
        numbers = self._numbers(claim)
        meant = self._drift.unrounded(claim, numbers, self._meant)
        return Solved(claim, numbers) if meant is None else Solved(claim, meant, is_rough=True)

    def _judge(self, claim: Claim) -> None:
        line = self._solved(claim)
        is_final = self._is_last and self._index == len(self._claims) - 1
        if self._wrong is not None or self._has_wrong_aside_before(claim):
            self._judge_after_a_mistake(line)
            return
        aside = self._asides.grade(claim, line.numbers, is_final)
        if isinstance(aside, Note):
            self._blame(line, aside)
        elif aside is not None:
            self._marked.give(claim.line, aside)
        elif (rounding := self._bad_rounding(line)) is not None:
            self._blame(line, rounding)
        elif self._is_whole(line.numbers):
            if self._close_branches(at_the_end=False):
                self._accept(line)
                self._whole = line
        elif is_final and claim.is_conclusion and not self._is_one_of_several(claim):
            self._blame_or_pass(line)
        elif (branch := self._as_branch(line)) is not None:
            self._branches.append(branch)
            self._accept(branch)
        else:
            self._blame_or_pass(line)

    def _has_wrong_aside_before(self, claim: Claim) -> bool:
        return self._first_wrong is not None and self._first_wrong <= claim.line

    def _is_one_of_several(self, claim: Claim) -> bool:
        """As the last line of "Answer: x = 1" and "Answer: x = 2", or the set of one case."""
        return (
            claim.is_equation and "answer" in claim.fragment.cues and self._last.claim.is_conclusion
        )

    def _accept(self, line: Solved) -> None:
        claim, is_whole = line.claim, self._is_whole(line.numbers)
        if claim.values is not None:
            given = self._task.solver.values(claim.values, self._meant)
            if line.is_rough and claim.is_solved:
                given, self._marked.approximate = LetterValues(line.numbers), True
            if not claim.is_solved and is_whole:
                self.answer.parts, self.answer.numbers = [], EMPTY
            is_new = not given.numbers <= self.answer.numbers
            if not claim.fragment.is_soft or given.numbers <= self._goal:
                self.answer.add(claim, given.numbers, is_whole and claim.is_solved)
            self._marked.approximate |= bool(given.rounded) and is_new
            if not given.numbers and self._last.claim.is_solved:  # "x = −1: no solution"
                self.answer.strike(
                    self._task.solver.numbers_of(self._last.claim, [], True) - self._goal
                )
        elif claim.is_constant and is_whole and line.numbers == self._goal:
            self.answer.add(claim, self._goal, True)
        gains = self._task.is_equation and not line.numbers <= self._splits.candidates
        self._splits.note(claim, line.numbers)
        self._last = line
        if is_whole and (claim.is_solved or not line.is_rough):
            self._marked.give(claim.line, Grade.GAINS if gains else Grade.RIGHT)

    def _bad_rounding(self, line: Solved) -> Note | None:
        """A rational number may be rounded only with ≈, or once it has been given exactly."""
        claim = line.claim
        if claim.values is None or claim.fragment.is_soft or line.is_rough:
            return None
        given = self._task.solver.values(claim.values, self._meant)
        for number, fit in given.rounded:
            if fit is Match.MISROUNDED and not self._drift.explains(number, given.numbers):
                return Note("rounding", "misrounded", value=number)
            is_known = given.numbers <= self.answer.numbers
            if fit is Match.INEXACT and not claim.is_rough and not is_known:
                return Note("rounding", "inexact", value=number)
        return None

    def _as_branch(self, line: Solved) -> Solved | None:
        """None if the line cannot be a part of the work on the last whole line."""
        claim, numbers = line.claim, line.numbers
        for other in (self._last, *self._branches[-_RECENT:]):
            if (
                other is not self._whole
                and not self._is_whole(other.numbers)
                and other.numbers == numbers
                and (numbers or self._splits.may_follow(other.claim, claim))
            ):
                return replace(line, is_split_off=other.is_split_off)
        if self._splits.is_split_off(claim, numbers):
            return replace(line, is_split_off=True)
        if not self._task.is_equation:
            return line if numbers <= self._goal or self._goal <= numbers else None
        neighbours = self._claims[max(self._index - 1, 0) : self._index + 2]
        if self._splits.has_only_candidates(claim, numbers, neighbours):
            is_split_off = self._last.is_split_off and numbers <= self._last.numbers
            return replace(line, is_split_off=is_split_off)
        # A branch may gain solutions, as any equation may.
        kept = self._last.numbers & self._goal
        is_gain = self._branches and kept and kept <= numbers and not claim.is_solved
        return replace(line, is_split_off=self._last.is_split_off) if is_gain else None

    def _make_up_the_whole(self, sets: list[RealSet]) -> bool:
        goal = self._goal
        given = self.answer.numbers
        if self._task.is_equation:
            return _covers(goal, [given, *sets])
        smaller = [one for one in (given, *sets) if one <= goal]
        larger = [one.complement() for one in sets if goal <= one]
        return _covers(goal, smaller) or (bool(larger) and union(*larger).complement() == goal)

    def _close_branches(self, at_the_end: bool, is_excused: bool = False) -> bool:
        """False if one of them is wrong. The lines after it are then judged again."""
        branches, self._branches = self._branches, []
        if not branches:
            return True
        suspects = [one for one in branches if not one.claim.fragment.is_soft]
        if self._make_up_the_whole([one.numbers for one in branches]):
            suspects = []
        elif not at_the_end or not self._task.is_equation:
            own = [one for one in suspects if not one.is_split_off]
            is_single = all(one.numbers == branches[0].numbers for one in branches)
            suspects = own or (suspects if at_the_end and is_single else [])
            if self._task.is_equation:
                suspects = [one for one in suspects if one.numbers & self._goal]
        is_excused = is_excused or (not at_the_end and self._may_be_a_first_find())
        for one in branches:
            if suspects and one is suspects[0] and not is_excused:
                self._blame(one, None)
                return False
            self._marked.give(one.claim.line, Grade.UNJUDGED if one in suspects else Grade.RIGHT)
        return True

    def _may_be_a_first_find(self) -> bool:
        """As a guessed root, or the first angle of many, before a line that has them all."""
        p = polynomial_in(self._whole.claim.statement)
        if not self._task.is_equation:
            return self._goal.period is not None
        return self._whole.claim.statement is not None and (p is None or p.degree > 2)

    def _blame_or_pass(self, line: Solved) -> None:
        """The fault may be older, where the line only carries on a branch that lacks its fellow."""
        claim = line.claim
        if claim.fragment.is_soft:
            self._marked.give(claim.line, Grade.UNJUDGED)
            return
        if (
            self._branches
            and not self._is_a_fellow(line)
            and not self._close_branches(at_the_end=True)
        ):
            return
        for one in self._branches:
            self._marked.give(one.claim.line, Grade.RIGHT if one.is_split_off else Grade.UNJUDGED)
        self._blame(line, None)

    def _is_a_fellow(self, line: Solved) -> bool:
        claim, last = line.claim, self._branches[-1]
        later = []
        for other in self._claims[self._index + 1 : self._index + _RECENT]:
            with suppress(UndecidedError):
                if not self._is_whole(numbers := self._numbers(other)):
                    later.append(numbers)
        if self._make_up_the_whole([*(one.numbers for one in self._branches), *later]):
            return True
        if not self._task.is_equation:
            return all(one.is_split_off for one in self._branches)
        if "joint" in claim.fragment.cues or (last.claim.is_solved and not claim.is_conclusion):
            return True
        return not claim.is_solved and (last.is_split_off or claim.left == last.claim.left)

    def _blame(self, line: Solved, note: Note | None) -> None:
        """Goes back to that line, if it is an earlier one."""
        claim = line.claim
        is_now = self._index < len(self._claims) and self._claims[self._index] is claim
        befores = [self._last, self._whole] if is_now else [self._whole]
        if note is None:
            before = [one.claim for one in befores]
            note = explained(before, claim, line.numbers, self._goal, self._task, self._within)
        self._marked.give(claim.line, Grade.WRONG, note)
        self._wrong = line
        self._index = next(i for i, one in enumerate(self._claims) if one is claim)

    def _judge_after_a_mistake(self, line: Solved) -> None:
        """A later line is wrong only if it plainly fits neither the task nor the wrong line."""
        claim, numbers, wrong = line.claim, line.numbers, self._wrong
        is_aside = claim.is_constant or claim.is_equation != self._task.is_equation
        is_aside = is_aside or bool(claim.fragment.cues & {"check", "rejected", "fails"})
        grade = Grade.UNJUDGED
        if numbers == self._goal and not (wrong is not None and wrong.numbers == numbers):
            grade = Grade.RIGHT
        elif wrong is None:  # after a slip in a side calculation, which has no set
            self._wrong = None if is_aside or claim.fragment.is_soft else line
        elif numbers == wrong.numbers:
            grade = Grade.FOLLOWS
        elif is_aside or claim.fragment.is_soft or not numbers or not wrong.numbers:
            pass
        elif self._task.is_equation and (
            numbers <= self._splits.candidates or self._is_whole(numbers)
        ):
            grade = Grade.FOLLOWS if numbers <= wrong.numbers else Grade.RIGHT
        elif self._task.is_equation and numbers <= union(wrong.numbers, self._splits.candidates):
            grade = Grade.FOLLOWS
        elif self._task.is_equation and wrong.numbers <= numbers:
            grade, self._wrong = Grade.FOLLOWS, line
        elif self._is_a_further_mistake(line, wrong):
            note = explained([wrong.claim], claim, numbers, wrong.numbers, self._task, self._within)
            self._marked.give(claim.line, Grade.WRONG, note)
            self._wrong = line
        self._marked.give(claim.line, grade)

    def _is_a_further_mistake(self, line: Solved, wrong: Solved) -> bool:
        """Only after a line that cannot be split, as 2x > 6 cannot."""
        p = polynomial_in(wrong.claim.statement)
        if p is None or self._within is not REALS or self._branches or line.claim.is_rough:
            return False
        return p.degree == 1 or (self._task.is_equation and not line.claim.decimals)


def _covers(goal: RealSet, sets: list[RealSet]) -> bool:
    """A repeating set is never covered by adding single numbers."""
    if goal.period is not None:
        sets = [one for one in sets if not one.is_bounded]
    return goal <= union(*sets)
