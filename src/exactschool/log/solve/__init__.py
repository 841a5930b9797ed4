"""The exercise and the result of `solve`. Its working has the steps of `log/working.py`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from exactschool.formula.reading.reader import Reading, Relation
from exactschool.formula.reading.sets import SetReading
from exactschool.log.roots import Method
from exactschool.log.step import Exercise, Step, last_of_kind
from exactschool.log.values import Number, Span

PARTS = ("retired",)


@dataclass(frozen=True)
class Answer(Step, rule="solve.answer"):
    """The solution set of the working, as the result has it."""

    solution: tuple[Span, ...] | None
    period: Number | None


@dataclass(frozen=True)
class SolveResult:
    """With a `period`, `solution` is the part in [0, period). It is None if it stays undecided."""

    solution: tuple[Span, ...] | None
    period: Number | None


@dataclass(frozen=True)
class FirstSolveResult:
    """The result in a log of the first release, which has no field for a period."""

    solution: tuple[Span, ...]
    period: ClassVar[None] = None


@dataclass(frozen=True, kw_only=True)
class SolveExercise(Exercise, topic="solve"):
    """A term with no relation is set equal to 0. Logs of the first release have no `method`."""

    statement: Reading
    digits: int
    method: Method | None = None
    on: SetReading | None = None

    @property
    def relation(self) -> Relation:
        return self.statement.relation or "="

    def result(self, steps: Sequence[Step]) -> SolveResult | FirstSolveResult:
        answer = last_of_kind(steps, Answer)
        return SolveResult(answer.solution, answer.period)

    def is_decided(self, result: SolveResult) -> bool:
        return result.solution is not None
