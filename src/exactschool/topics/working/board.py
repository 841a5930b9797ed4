"""The board on which one statement is worked: what it has become, and the steps so far."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.sets import NoPeriodError, RealSet
from exactschool.formula.build import negated, sum_term
from exactschool.formula.statement import Comparison, Statement, all_sides
from exactschool.formula.tree import Term, Variable
from exactschool.log.roots import Method
from exactschool.log.saved_sets import saved_numbers, saved_set
from exactschool.log.step import Recorder, Step
from exactschool.log.values import Number
from exactschool.log.working import Ending, Move, Part, Reason, Rewrite, SavedSet
from exactschool.topics.working.algebra import SchoolAlgebra, addends
from exactschool.topics.working.conditions import is_defined
from exactschool.topics.working.expansion import ZERO, Expansion

Mark = tuple[int, Statement, Region]
Proofs = Literal["none", "monotone", "all"]


@dataclass(frozen=True)
class Setting:
    """What all boards of one exercise share.

    `proofs` says what may be tried where no school method ends, and `method` is that of `roots`.
    `answers_in_degrees` is for an unknown angle, and not for a number of degrees as in sin x°.
    """

    algebra: SchoolAlgebra
    digits: int
    solve: Callable[[Statement, Region, Setting], Board]
    method: Method = "auto"
    proofs: Proofs = "all"
    answers_in_degrees: bool = False
    depth: int = 0
    derivatives: int = 0  # taken so far, by proofs within proofs


@dataclass
class Board:
    """Once it `is_ended`, `solution` is the solution set in the region, or None if that is open."""

    first: Statement
    statement: Statement
    region: Region
    setting: Setting
    may_gain: bool = True
    steps: list[Step] = field(default_factory=list)
    is_ended: bool = False
    solution: RealSet | None = None
    domain: Region = field(default_factory=Region)  # the region, once the domain has been found

    @property
    def algebra(self) -> SchoolAlgebra:
        return self.setting.algebra

    @property
    def x(self) -> Variable:
        return self.algebra.x

    @property
    def comparison(self) -> Comparison:
        """The statement, for the methods that are only tried on a comparison."""
        assert isinstance(self.statement, Comparison)
        return self.statement

    @property
    def one_side(self) -> Term:
        """left − right, as it is written."""
        left, right = self.comparison.left, self.comparison.right
        if right == ZERO:
            return left
        return sum_term([left, *map(negated, addends(right))])

    @property
    def difference(self) -> Expansion:
        """left − right, multiplied out."""
        return self.algebra.expand(self.comparison.left) - self.algebra.expand(
            self.comparison.right
        )

    def line(self, kind: type[Move], after: Statement, /, **fields: Any) -> bool:
        """Writes the next line. It is refused unless it is shown to be defined in the region."""
        if not all(is_defined(side, self.region) for side in all_sides(after)):
            return False
        self.steps.append(kind(self.statement, after, **fields))
        self.statement = after
        return True

    def rewrite(self, reason: Reason, *sides: Term) -> bool:
        """Writes the sides in another way; False if that changes nothing."""
        after = self.comparison.with_sides(sides)
        return after != self.statement and self.line(Rewrite, after, reason=reason)

    def end(self, kind: type[Ending], found: RealSet | None, /, **fields: Any) -> bool:
        """Ends the working with those of the solutions found that lie in the region."""
        try:
            self.solution = None if found is None else self.region.within(found)
        except NoPeriodError:
            self.solution = None
        solution = None if self.solution is None else self.saved(self.solution)
        restricted = self.solution is not None and self.solution != found
        ending = kind(statement=self.statement, solution=solution, restricted=restricted, **fields)
        self.steps.append(ending)
        self.is_ended = True
        return True

    def solve(self, statement: Statement, region: Region | None = None, **changes: Any) -> Board:
        """Works another statement on a board of its own, in this region unless one is given."""
        setting = replace(self.setting, depth=self.setting.depth + 1, **changes)
        return setting.solve(statement, region or self.region, setting)

    def mark(self) -> Mark:
        """The place to `go_back` to, if the lines after it lead nowhere."""
        return len(self.steps), self.statement, self.region

    def go_back(self, mark: Mark) -> None:
        count, self.statement, self.region = mark
        del self.steps[count:]
        self.is_ended, self.solution = False, None

    def as_part(self, narrowed: bool = False) -> Part:
        return Part(self.first, narrowed, substeps=numbered(self.steps))

    def saved(self, found: RealSet, degrees: bool = True) -> SavedSet:
        return saved_set(found, self.setting.digits, degrees and self.setting.answers_in_degrees)

    def numbers(self, found: list[ExactReal]) -> tuple[Number, ...]:
        return saved_numbers(found, self.setting.digits)


def numbered(steps: Sequence[Step]) -> tuple[Step, ...]:
    """The steps as a list of substeps."""
    recorder = Recorder()
    for step in steps:
        recorder.add(step)
    return recorder.steps
