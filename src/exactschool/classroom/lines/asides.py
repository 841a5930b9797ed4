"""Judges lines that are no new form of the task: checks, conditions, and side calculations."""

from __future__ import annotations

from contextlib import suppress

from exactschool.analysis.sets import EMPTY, REALS, RealSet
from exactschool.classroom.answers.marks import Note
from exactschool.classroom.lines.answer import AnswerSoFar
from exactschool.classroom.lines.branches import ZERO, polynomial_in
from exactschool.classroom.lines.claims import Claim
from exactschool.classroom.lines.marks import Grade, LineNote
from exactschool.classroom.lines.solver import union
from exactschool.classroom.lines.splitting import Splits
from exactschool.classroom.lines.task import WorkingTask
from exactschool.errors import UndecidedError
from exactschool.formula.statement import compared, comparisons
from exactschool.formula.written_set import written_intervals

Outcome = Grade | Note | None  # a note for a wrong line, and None for one that is no aside

_STRUCK = frozenset(("rejected", "fails"))


class Asides:
    """Of one case. What is struck out is noted in its answer."""

    def __init__(
        self, task: WorkingTask, within: RealSet, answer: AnswerSoFar, splits: Splits
    ) -> None:
        self._task, self._within, self._answer, self._splits = task, within, answer, splits
        self._goal = task.solution & within
        self._tested: RealSet | None = None  # the number that is being checked
        self._equation: RealSet | None = None  # the one just solved, for the ends of an inequality

    def grade(self, claim: Claim, numbers: RealSet, is_final: bool) -> Outcome:
        """`numbers` are those of the claim, within the domain and the case."""
        cues = claim.fragment.cues
        equation, self._equation = self._equation, None
        if claim.is_constant:
            return self._about_numbers(claim, numbers, is_final)
        if cues & _STRUCK:
            return self._struck_out(claim, numbers)
        if claim.is_conclusion or (numbers == self._goal and not claim.fragment.is_heading):
            return None
        if (
            ("check" in cues or claim.fragment.is_heading)
            and claim.is_equation
            and (found := self._checked(claim, numbers)) is not None
        ):
            return found
        if self._task.is_equation:
            if not is_final and self._finds_the_domain(claim, numbers, equation):
                return Grade.RIGHT
            return self._beside_an_equation(claim, numbers, is_final)
        if claim.is_equation:
            return self._for_the_ends(claim, equation, is_final)
        if not (is_final and not self._answer.parts) and self._is_condition(claim):
            return Grade.RIGHT
        return None

    def _anywhere(self, claim: Claim) -> RealSet:
        meant = [self._task.solution, self._splits.candidates, *self._task.domains]
        return self._task.solver.numbers_of(claim, meant, anywhere=True)

    def _about_numbers(self, claim: Claim, numbers: RealSet, is_final: bool) -> Outcome:
        """A false statement is a check that fails, or else it says that there is no solution."""
        cues, is_true = claim.fragment.cues, bool(self._anywhere(claim))
        is_check = "check" in cues or bool(self._answer.numbers)
        if numbers == self._goal and not is_check and not (is_true and cues & _STRUCK):
            return None
        if is_true:
            if is_check and (not claim.is_equation or cues & _STRUCK):
                self._answer.failed_checks += 1  # as "1 ≠ −1" and "−1 < 0" do
            return Grade.RIGHT
        if "holds" in cues and not claim.fragment.is_soft:
            return claim.slip or LineNote("wrong", "false")
        if is_check or cues & _STRUCK:
            has_spare = not self._answer.numbers <= self._goal or not self._task.is_equation
            if self._tested is not None and self._tested <= self._goal and claim.slip:
                return Grade.UNJUDGED if claim.fragment.is_soft else claim.slip
            self._answer.failed_checks += 1
            return Grade.RIGHT if has_spare else Grade.UNJUDGED
        return None

    def _struck_out(self, claim: Claim, numbers: RealSet) -> Outcome:
        """Behind a list, "rejected" is said of its last number."""
        given = self._anywhere(claim)
        if not self._task.is_equation and not claim.is_equation:
            return Grade.UNJUDGED if numbers else Grade.RIGHT
        self._answer.strike(given - self._goal)
        lost = numbers & self._goal
        if not lost:
            return Grade.RIGHT
        if claim.values is None or "some" in claim.fragment.cues or claim.fragment.is_soft:
            return None if self._task.is_equation else Grade.UNJUDGED
        last = list(written_intervals(claim.values))[-1]
        struck = self._task.solver.values(last, [self._goal]).numbers
        is_either = "±" in claim.fragment.text and given != lost
        if struck <= self._goal and not is_either:
            return LineNote("missing", "struck_out")
        return None

    def _checked(self, claim: Claim, numbers: RealSet) -> Outcome:
        """The "x = −1" of a check only says which number is tried."""
        if not claim.is_solved:
            return Grade.UNJUDGED if claim.fragment.is_heading else None
        given = self._anywhere(claim)
        if not given.is_bounded or len(given.ends) != 1:
            return None
        self._tested = given
        if given <= self._goal:
            return None if self._task.is_equation else Grade.RIGHT
        if "holds" in claim.fragment.cues:
            return LineNote("wrong", "no_solution", at=given.ends[0].form or 0)
        self._answer.strike(given)
        return Grade.RIGHT

    def _finds_the_domain(self, claim: Claim, numbers: RealSet, before: RealSet | None) -> bool:
        """As "x − 3 = 0" and then "x = 3" do, for a denominator."""
        if not claim.is_equation or numbers & self._goal or self._answer.parts:
            return False
        if claim.is_solved and before is None:
            return False
        for condition in self._task.conditions:
            with suppress(UndecidedError):
                zeros = self._task.solver.solutions(compared(condition.left, "=", ZERO), True)
                if zeros and self._anywhere(claim) == zeros:
                    self._equation = zeros
                    return True
        return False

    def _beside_an_equation(self, claim: Claim, numbers: RealSet, is_final: bool) -> Outcome:
        if claim.fragment.text == "ℝ" and claim.fragment.is_soft:
            return Grade.UNJUDGED
        if not claim.is_equation and claim.fragment.text != "ℝ":
            if (
                is_final
                and claim.is_solved
                and not self._answer.parts
                and not self._is_condition(claim)
            ):
                return None
            if not self._goal <= numbers:
                return Grade.UNJUDGED  # the condition of a case
            with suppress(UndecidedError):
                self._answer.strike(self._answer.numbers - self._anywhere(claim))
            return Grade.RIGHT
        is_identity = self._goal.is_discrete and not numbers.is_discrete and not claim.is_solved
        return Grade.RIGHT if is_identity and self._goal <= _closure(numbers) else None

    def _for_the_ends(self, claim: Claim, before: RealSet | None, is_final: bool) -> Outcome:
        """An equation beside an inequality finds the ends of the intervals, or is an identity."""
        given = self._anywhere(claim)
        if not given.is_discrete:
            return Grade.RIGHT
        if not given and claim.is_solved and (is_final or before is None):
            return Grade.RIGHT if before == EMPTY else None
        is_the_answer = is_final and claim.is_solved and not self._answer.parts
        if before is not None and given <= before and (given or not before):
            self._equation = before
        elif is_the_answer and before is None and not claim.fragment.is_soft:
            return LineNote("wrong", "not_an_equation")
        elif self._finds_ends(claim, given):
            self._equation = given
        elif claim.fragment.is_soft or claim.decimals or "check" in claim.fragment.cues:
            return Grade.UNJUDGED
        elif before is not None and claim.is_solved and len(given.ends) >= len(before.ends):
            return LineNote("wrong", "other_equation")
        else:
            p, q = polynomial_in(claim.statement), polynomial_in(self._task.statement)
            is_alike = p is not None and q is not None and p.degree == q.degree > 1
            return LineNote("wrong", "other_ends") if is_alike else Grade.UNJUDGED
        self._splits.note(claim, given)
        return Grade.RIGHT

    def _finds_ends(self, claim: Claim, given: RealSet) -> bool:
        """Whether it has only numbers at which the sides are equal or the domain ends."""
        task = self._task
        links = [link for one in comparisons(task.statement) for link in one.links()]
        equations = [compared(one.left, "=", one.right) for one in (*links, *task.conditions)]
        places = [task.solver.solutions(one, anywhere=True) for one in equations]
        if given in places or (given and given <= union(*places)):
            return True
        # Squaring may have gained some.
        is_polynomial = polynomial_in(task.statement) is not None
        return not is_polynomial and not claim.is_solved and bool(places[0]) and places[0] <= given

    def _is_condition(self, claim: Claim) -> bool:
        """Whether it says where the task is defined, or restates the condition of the case."""
        with suppress(UndecidedError):
            given = self._anywhere(claim)
            if self._within is not REALS and given == self._within:
                return True
            sets = [
                self._task.solver.solutions(one, anywhere=True) for one in self._task.conditions
            ]
            return given in sets or (given != REALS and given in self._task.domains)
        return False


def _closure(numbers: RealSet) -> RealSet:
    """An identity may lack single numbers, as a division by x − 1 does."""
    return REALS if numbers.complement().is_discrete else numbers
