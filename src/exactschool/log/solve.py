"""The steps and the result of `solve`. `curve` begins with the same steps."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.chart import SignChart
from exactschool.analysis.exact import ExactReal
from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.formula.reading.reader import Reading, Relation
from exactschool.formula.reading.sets import SetReading
from exactschool.formula.tree import Term
from exactschool.log.roots import Method
from exactschool.log.step import Exercise, Step, last_of_kind
from exactschool.log.values import Number, Span, exact_value


@dataclass(frozen=True)
class SingleStep(Step):
    """A step that occurs at most once. `rests_on` names the rules that it uses, if they occur."""

    rests_on: ClassVar[tuple[str, ...]] = ()

    def premises(self, earlier: Sequence[Step]) -> list[Step]:
        return [step for step in earlier if step.rule in self.rests_on]


@dataclass(frozen=True)
class Divisor:
    """`excludes` are the places, in the list of gaps, of the zeros of `value`."""

    term: Term
    value: Factored
    excludes: tuple[int, ...]


@dataclass(frozen=True)
class Domain(SingleStep, rule="solve.domain"):
    """The substeps find the roots of `product`, which has the zeros of all divisors."""

    divisors: tuple[Divisor, ...]
    product: Polynomial
    gaps: tuple[Number, ...]


@dataclass(frozen=True)
class Addend:
    """A term of a sum, as top · extension over the common denominator."""

    top: Polynomial
    extension: Factored


@dataclass(frozen=True)
class OneFraction(SingleStep, rule="solve.one_fraction"):
    """Nothing is cancelled yet. `addends` are given for a short sum of fractions."""

    fraction: RationalFunction
    bottom: Factored
    addends: tuple[Addend, ...]


@dataclass(frozen=True)
class Zero:
    x: Number
    multiplicity: int


@dataclass(frozen=True)
class Candidates(SingleStep):
    """The substeps find the roots of `numerator`. Those at a gap are `dropped`."""

    numerator: Polynomial
    factored: Factored
    dropped: tuple[Number, ...]


@dataclass(frozen=True)
class NumeratorZeros(Candidates, rule="solve.zeros"):
    rests_on = ("solve.domain", "solve.one_fraction")

    zeros: tuple[Zero, ...]


@dataclass(frozen=True)
class Boundary:
    x: Number
    kind: Literal["zero", "pole", "hole"]


@dataclass(frozen=True)
class ValuePair:
    x: mpq
    y: mpq


@dataclass(frozen=True)
class Signs:
    """All zeros and gaps of a function, and its value at one point of each piece between them."""

    cuts: tuple[Boundary, ...]
    tests: tuple[ValuePair, ...]


def signs_between(signs: Signs) -> list[int]:
    """The sign of each test value."""
    return [gmpy2.sign(test.y) for test in signs.tests]


def chart_of(signs: Signs) -> SignChart:
    """The chart that a solver has recorded so. Its cuts are the values of the recorded ones."""
    first, *others = signs_between(signs)
    cells: list[int | None] = [first]
    for cut, after in zip(signs.cuts, others, strict=True):
        cells += [0 if cut.kind == "zero" else None, after]
    cuts = tuple(exact_value(cut.x) for cut in signs.cuts)
    return SignChart(cuts, tuple(cells), tuple(ExactReal.rational(t.x) for t in signs.tests))


@dataclass(frozen=True)
class SignTable(SingleStep, rule="solve.sign_table"):
    """`rows` has, for each factor of the reduced `function`, its sign (+ or -) in each piece.

    The factors are square-free, so that each is 0 exactly where its sign changes.
    """

    rests_on = ("solve.domain", "solve.zeros", "curve.zeros")

    function: Factored
    rows: tuple[str, ...]
    signs: Signs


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
