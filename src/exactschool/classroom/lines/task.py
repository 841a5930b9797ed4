"""The equation or inequality that a working is to solve, with its domain and its solutions."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.sets import REALS, RealSet, Segment
from exactschool.analysis.written_sets import real_set
from exactschool.classroom.lines.branches import ZERO
from exactschool.classroom.lines.claims import Claim
from exactschool.classroom.lines.cutting import LineFragment
from exactschool.classroom.lines.solver import Solver
from exactschool.errors import UndecidedError
from exactschool.formula.build import has_decimals, rational_term
from exactschool.formula.statement import Comparison, Statement, all_sides, compared, comparisons
from exactschool.formula.tree import Term
from exactschool.log.roots import RootsExercise
from exactschool.log.solve import SolveExercise
from exactschool.topics.working import setting_for, work
from exactschool.topics.working.conditions import conditions

FALSEHOOD = compared(ZERO, "=", rational_term(1))


@dataclass(frozen=True)
class WorkingTask:
    """`domains` has the natural domain, and then its part in the set of `--on`.

    `conditions` are what the domain rests on, and `function` is left − right.
    """

    statement: Statement
    variable: str
    function: Term
    solution: RealSet
    domains: list[RealSet]
    conditions: list[Comparison]
    solver: Solver

    @property
    def as_claim(self) -> Claim:
        """As the line before the first."""
        return Claim(LineFragment(0, ""), (self.statement,))

    @property
    def invites_rounding(self) -> bool:
        """Whether a decimal in a line may be a rounded one, with no ≈ to say so."""
        is_irrational = any(end.known_value is None for end in self.solution.ends)
        return is_irrational or not any(map(has_decimals, all_sides(self.statement)))

    @property
    def is_equation(self) -> bool:
        return all(set(one.relations) == {"="} for one in comparisons(self.statement))


def task_of(exercise: SolveExercise | RootsExercise) -> WorkingTask:
    """The solver of the task solves each line within the domain."""
    given = REALS if exercise.on is None else real_set(exercise.on)
    if isinstance(exercise, SolveExercise):
        reading = exercise.statement
    else:
        reading = exercise.polynomial
        if exercise.interval is not None:
            start, end = (ExactReal.of(one.left) for one in exercise.interval)
            given &= RealSet((Segment.closed(start, end),))
    statement, solver = reading.statement, Solver(reading.variable)
    board = work(statement, Region((given,)), setting_for(statement, reading.variable, 6))
    if board.solution is None:
        raise UndecidedError("sheet.undecided", command=exercise.topic)
    needed = [one for side in all_sides(statement) for one in conditions(side)]
    domains = []
    with suppress(UndecidedError):
        natural = REALS
        for condition in needed:
            natural &= solver.solutions(condition)
        domains += [natural, natural & given]
    solver = Solver(reading.variable, board.domain)
    return WorkingTask(
        statement, reading.variable, reading.difference, board.solution, domains, needed, solver
    )
