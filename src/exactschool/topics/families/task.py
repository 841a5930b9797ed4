"""A family, one question about it, and what a route to its answer has to offer."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

from gmpy2 import mpq

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.putting_in import with_parameter
from exactschool.analysis.region import Region
from exactschool.analysis.sets import EMPTY, REALS, Segment
from exactschool.analysis.sign_rules import Letters
from exactschool.analysis.written_sets import real_set
from exactschool.errors import UndecidedError
from exactschool.formula.build import negated, rational_term, sum_term
from exactschool.formula.statement import Comparison, Statement, all_sides, comparisons
from exactschool.formula.tree import Term, substitute
from exactschool.log.families import CaseVerdict, FamilyExercise, Question
from exactschool.log.step import Step
from exactschool.topics.families.algebra import FamilyAlgebra
from exactschool.topics.working import setting_for, work
from exactschool.topics.working.board import Board
from exactschool.topics.working.conditions import conditions


class NoRouteError(UndecidedError):
    """This way does not decide the question."""

    def __init__(self) -> None:
        super().__init__("families.open.error")


@dataclass(frozen=True)
class LineCell:
    """A point of the x-axis, or the open interval between two, for one value of the parameter.

    `signs` are those of the task's subjects; None outside the domain, and empty where they cannot
    be told. A point lies in its `place`, and is the only zero there of each of the `equations`.
    """

    signs: tuple[int, ...] | None
    place: Segment | None = None
    equations: tuple[Term, ...] = ()


@dataclass(frozen=True)
class Decision:
    """What a route finds for one value. Intervals and points take turns among the `cells`."""

    cells: tuple[LineCell, ...] = ()
    verdict: CaseVerdict | None = None  # if it does not follow from the cells
    repeats: bool = False
    separators: tuple[mpq, ...] = ()
    signs: tuple[int, ...] = ()
    is_long: bool = False  # too long to be worth an ordinary working as well


class Route(Protocol):
    """`steps` find the critical `values`, which ascend."""

    steps: list[Step]
    values: list[ExactReal]

    def decide(self, k: ExactReal) -> Decision: ...


class Family:
    """`meaningful` has the values of the parameter for which there is a member, once known."""

    def __init__(self, exercise: FamilyExercise) -> None:
        self.exercise, self.digits = exercise, exercise.digits
        self.letters = Letters(exercise.variable, exercise.parameter)
        self.statement = exercise.reading.statement
        self.on = REALS if exercise.on is None else real_set(exercise.on)
        self.where = REALS if exercise.where is None else real_set(exercise.where)
        self.algebra = FamilyAlgebra(self.letters)
        self.sides = all_sides(self.statement)
        self.conditions = [one for side in self.sides for one in conditions(side)]
        self.links = [link for one in comparisons(self.statement) for link in one.links()]
        self.meaningful = EMPTY
        self._tasks: dict[Question, FamilyTask] = {}

    @property
    def f(self) -> Term:
        """The function of a family of curves."""
        return self.exercise.reading.left

    def task(self, question: Question) -> FamilyTask:
        if question not in self._tasks:
            self._tasks[question] = self._new_task(question)
        return self._tasks[question]

    def member(self, term: Term, k: Term) -> Term:
        """The term with a value put in for the parameter."""
        return substitute(term, {self.letters.k: k})

    def tidy_member(self, term: Term, k: Term) -> Term:
        """As `member`, but as one would write it down."""
        return with_parameter(term, self.letters.k, k)

    def work(self, statement: Statement, region: Region, letter: str | None = None) -> Board:
        """Solves a statement in one letter in the ordinary way."""
        setting = setting_for(statement, letter or self.letters.x, self.digits, proofs="monotone")
        return work(statement, region, setting)

    def _new_task(self, question: Question) -> FamilyTask:
        if question in ("solutions", "type"):
            subjects = tuple(map(_one_side, self.links))
            if question == "type" or len(subjects) > 1:
                return FamilyTask(self, question, None, subjects, ())
            raw, guards = subjects[0], list[Comparison]()
            term = self.algebra.factored(raw) if self.algebra.is_worth_factoring(raw) else None
        else:
            before = None if question == "extrema" else self.task("extrema")
            raw = derivative(before.subjects[0] if before else self.f, self.letters.k)
            guards = [*(before.guards if before else ()), *conditions(raw)]
            term = self.algebra.factored(raw)
        if term is not None:
            guards += conditions(term)
        first_form = None if question == "solutions" else raw
        return FamilyTask(self, question, term, (term or raw,), tuple(guards), first_form)


@dataclass(frozen=True)
class FamilyTask:
    """The signs of the `subjects` answer the question, wherever the `guards` hold."""

    family: Family
    question: Question
    term: Term | None
    subjects: tuple[Term, ...]
    guards: tuple[Comparison, ...]
    first_form: Term | None = None


def _one_side(link: Comparison) -> Term:
    return (
        link.left if link.right == rational_term(0) else sum_term([link.left, negated(link.right)])
    )
