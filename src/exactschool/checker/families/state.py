"""What the checks of a case analysis have proved so far."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region, Signs
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.sign_rules import Letters, has_parameter_as_power
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.checker.audit import State, require
from exactschool.checker.working.conditions import is_defined
from exactschool.checker.working.identity import Identities
from exactschool.checker.working.state import Working
from exactschool.errors import UndefinedError
from exactschool.formula.build import rational_term
from exactschool.formula.statement import all_sides
from exactschool.formula.tree import Negation, Sum, Term, Variable, substitute, variables
from exactschool.log.families import (
    CaseRow,
    CaseTable,
    CaseVerdict,
    FamilyExercise,
    FamilyResult,
    ParameterCase,
    Question,
)
from exactschool.log.values import Point, Span

Demand = tuple[Term, Signs]

_TRIAL_VALUES = (mpq(3, 7), mpq(-17, 5))
_TRIAL_BITS = 256


class AxisPart(NamedTuple):
    """An open interval of the x-axis or a point, with the signs of the subjects there.

    The signs are None where a guard fails. A point is the only zero of `equation` in its `place`.
    """

    is_inside: bool
    signs: Sequence[int] | None = None
    place: Segment | None = None
    equation: Term | None = None


class Axis(NamedTuple):
    """For one value of the parameter. It starts and ends with an interval."""

    parts: list[AxisPart]
    repeats: bool = False


@dataclass
class Inquiry:
    """The question at hand. `cells` are those still to come, each with its part in `where`."""

    question: Question
    subjects: list[Term]
    guards: list[Demand]
    prove: Callable[[ExactReal, ParameterCase], Axis | CaseVerdict] | None = None
    cells: list[tuple[Segment, RealSet]] = field(default_factory=list)
    cases: list[tuple[ParameterCase, RealSet]] = field(default_factory=list)
    isolated: object = None  # what the steps of an isolation hand to each other


class _Unsigned(Region):
    """Knows no sign of a term in two letters."""

    def has_signs(self, term: Term, wanted: Signs) -> bool:
        return len(variables(term)) < 2 and super().has_signs(term, wanted)


@dataclass(kw_only=True)
class CaseAnalysis(State):
    """`demands` are those of the domain. `rows` has each table's rows with their exact sets."""

    exercise: FamilyExercise
    letters: Letters
    on: RealSet
    where: RealSet
    algebra: Working
    demands: list[Demand]
    waiting: list[Question]
    inquiry: Inquiry | None = None
    first_derivatives: list[Term] = field(default_factory=list)
    tables: dict[Question, CaseTable] = field(default_factory=dict)
    rows: dict[Question, list[tuple[CaseRow, RealSet]]] = field(default_factory=dict)
    common_points: tuple[Point, ...] | None = None
    extrema_curves: list[Term] = field(default_factory=list)

    @property
    def f(self) -> Term:
        return self.exercise.reading.left

    def at(self, term: Term, k: Term) -> Term:
        """With a value for the parameter."""
        return substitute(term, {self.letters.k: k})

    def along(self, term: Term, x: Term) -> Term:
        """With a term for the variable."""
        return substitute(term, {self.letters.x: x})

    def current(self) -> Inquiry:
        require(self.inquiry is not None, "rule")
        assert self.inquiry is not None
        return self.inquiry

    def begin_route(self) -> Inquiry:
        """Requires a question whose critical values are not yet known."""
        require(self.current().prove is None, "rule")
        return self.current()

    def cut_at(self, values: Sequence[ExactReal]) -> None:
        """Lists the cases that these critical values make."""
        sides = all_sides(self.exercise.reading.statement)
        require(
            self.where.period is None and not has_parameter_as_power(sides, self.letters), "rule"
        )
        start, cells = None, []
        for value in values:
            cells += [Segment(start, value), Segment.closed(value, value)]
            start = value
        cells.append(Segment(start, None))
        pairs = [(cell, self.where & RealSet((cell,))) for cell in cells]
        self.current().cells = [(cell, part) for cell, part in pairs if part]

    def check_set(self, spans: Sequence[Span], proved: RealSet, key: str) -> None:
        self.algebra.check_spans(spans, proved.segments, key)

    def require_same(self, first: Term, second: Term, key: str) -> None:
        """For terms in several letters, wherever both are defined."""
        names = list(dict.fromkeys([*variables(first), *variables(second)]))
        allowed = {*self.letters, "y"} if self.exercise.command == "conic" else set(self.letters)
        require(set(names) <= allowed, key)
        if Identities(_Unsigned(), self.algebra.constants).are_equal(first, second):
            return
        for values in product(map(rational_term, _TRIAL_VALUES), repeat=len(names)):
            difference = substitute(
                Sum((first, Negation(second))), dict(zip(names, values, strict=True))
            )
            with suppress(UndefinedError):
                value = Evaluator(difference)(Outward(_TRIAL_BITS))
                require(not (value.total and value.excludes_zero), key)
        self.audit.leave_unproved("working.verify.identity")

    def require_formula(self, term: Term, values: RealSet, key: str) -> None:
        """It holds only the parameter, and is defined for all these values."""
        require(set(variables(term)) <= {self.letters.k}, key)
        require(is_defined(term, Region((values,))), key)

    def require_equal_for(self, first: Term, second: Term, values: RealSet, key: str) -> None:
        """For terms in the parameter."""
        in_k = replace(self.algebra, x=Variable(self.letters.k), region=Region((values,)))
        in_k.require_equal(first, second, key)

    def finish(self) -> None:
        require(self.inquiry is None and not self.waiting, "steps")

    def is_open(self) -> bool:
        return self.exercise.main_question not in self.tables

    def proved_result(self) -> FamilyResult:
        exercise = self.exercise
        result = FamilyResult(
            exercise.parameter,
            common_points=self.common_points,
            extrema_curves=tuple(dict.fromkeys(self.extrema_curves)),
            undecided=tuple(q for q in exercise.questions if q not in self.tables),
        )
        for question, table in self.tables.items():
            if question == exercise.main_question:
                result = replace(result, cases=table.rows)
            if question == "type":
                result = replace(result, by_type=table.types)
            elif question == "extrema":
                result = replace(result, by_extrema=table.counts)
            elif question == "inflections":
                result = replace(result, by_inflections=table.counts)
            elif exercise.command == "curve":
                result = replace(result, by_zeros=table.counts)
            elif exercise.is_inequality:
                always, sometimes = table.types
                result = replace(result, holds_always=always.where, has_solution=sometimes.where)
            else:
                result = replace(result, by_count=table.counts)
        return result
