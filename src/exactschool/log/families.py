"""The exercise, the steps and the result of a case analysis in one parameter.

An exercise asks one or more questions. Each has an `Ask`, then the steps that find the critical
values, a `ParameterCase` for each of these and for each interval between, and a `CaseTable`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from exactschool.analysis.putting_in import with_parameter
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import Reading, read_equation
from exactschool.formula.reading.sets import SetReading
from exactschool.formula.statement import all_sides, comparisons
from exactschool.formula.tree import Term
from exactschool.log.conic import ConicExercise, ConicType
from exactschool.log.step import Exercise, Step, of_kind
from exactschool.log.values import Number, Point, Span

FamilyCommand = Literal["roots", "solve", "curve", "conic"]
Question = Literal["solutions", "extrema", "inflections", "type"]
VerdictKind = Literal[
    "undefined", "finite", "infinite", "always", "sometimes", "never", "not_a_conic", ConicType
]
SourceKind = Literal[
    "factor", "leading", "discriminant", "resultant",
    "gap", "quadratic_part", "determinant", "circle", "minors",
]  # fmt: skip
StretchKind = Literal["solution", "minimum", "maximum", "inflection"]


@dataclass(frozen=True)
class CaseVerdict:
    """What holds in one case. Only a "finite" one has a `count`, of which some may be `maxima`."""

    kind: VerdictKind
    count: int = 0
    maxima: int = 0


@dataclass(frozen=True)
class Stretch:
    """An interval or a point, in terms of the parameter. An end that is None is infinite.

    An extremum or an inflection point has a `height`.
    """

    start: Term | None
    end: Term | None
    start_closed: bool = True
    end_closed: bool = True
    kind: StretchKind = "solution"
    height: Term | None = None


@dataclass(frozen=True)
class CaseRow:
    """`stretches` are all that was asked for; None if these have no closed form."""

    where: tuple[Span, ...]
    verdict: CaseVerdict
    stretches: tuple[Stretch, ...] | None


@dataclass(frozen=True)
class CountGroup:
    count: int | Literal["infinite"]
    where: tuple[Span, ...]


@dataclass(frozen=True)
class TypeGroup:
    type: VerdictKind
    where: tuple[Span, ...]


@dataclass(frozen=True)
class Ask(Step, rule="families.ask"):
    """The signs of `term` answer the question: it is left − right, f′ or f″, in factors.

    With no `term`, the statement is taken as it is written. A derivative has a `first_form`, as
    the rules give it.
    """

    question: Question
    term: Term | None = None
    first_form: Term | None = None


@dataclass(frozen=True)
class StaysOpen(Step, rule="families.open"):
    """The question that was just asked is not decided."""


@dataclass(frozen=True)
class BasisFactor:
    """A polynomial in both letters. Its zeros are those of the term, gaps, or an end of `on`."""

    term: Term
    role: Literal["zero", "gap", "end"]


@dataclass(frozen=True)
class Source:
    """A polynomial in the parameter, at whose zeros something may change.

    `of` has the places of the factors that it comes from, and `zeros` those of its own zeros
    among the critical values. `factored` equals it.
    """

    kind: SourceKind
    of: tuple[int, ...]
    polynomial: Polynomial
    factored: Term
    zeros: tuple[int, ...]


@dataclass(frozen=True)
class CriticalValue:
    """The only root of the polynomial in the interval."""

    number: Number
    polynomial: Polynomial
    interval: Interval


@dataclass(frozen=True)
class Projection(Step, rule="families.projection"):
    """Between the `values`, the zeros of the `factors` neither meet, nor appear, nor escape.

    If it `is_exponential`, the letter x in the factors stands for eˣ.
    """

    factors: tuple[BasisFactor, ...]
    sources: tuple[Source, ...]
    values: tuple[CriticalValue, ...]
    is_exponential: bool = False


@dataclass(frozen=True)
class ConicInvariants(Step, rule="families.invariants"):
    """The equation times the `multiplier` has these coefficients of x², xy, y², x, y and 1."""

    multiplier: Polynomial
    coefficients: tuple[Polynomial, ...]
    sources: tuple[Source, ...]
    values: tuple[CriticalValue, ...]


@dataclass(frozen=True)
class Dropout:
    """A value of x at which the parameter drops out, and the sign that the term has there."""

    x: Number
    sign: int


@dataclass(frozen=True)
class IsolateParameter(Step, rule="families.isolate"):
    """The term is free + level·factor, which is factor·(level − function) but for the `dropouts`.

    Only `level` holds the parameter. With a `period`, the `domain` is two periods long. The
    substeps are the parts that find the domain, if that needs one, and the dropouts.
    """

    free: Term
    factor: Term
    level: Term
    function: Term
    period: Term | None
    domain: tuple[Span, ...]
    dropouts: tuple[Dropout, ...]


@dataclass(frozen=True)
class Branch:
    """An open interval on which the function is monotone, and its limits at both ends.

    `direction` is the sign of its derivative there, and `sign` that of the factor.
    """

    span: Span
    direction: int
    sign: int
    first: Number | Literal["inf", "-inf"]
    last: Number | Literal["inf", "-inf"]


@dataclass(frozen=True)
class Branches(Step, rule="families.branches"):
    """The substeps are the discussion of the isolated function."""

    branches: tuple[Branch, ...]


@dataclass(frozen=True)
class Levels(Step, rule="families.levels"):
    """At the `values`, the level passes an end of a branch, or the term loses its meaning.

    The substeps are the parts that find them, unless the level is the parameter itself.
    """

    values: tuple[Number, ...]


@dataclass(frozen=True)
class ParameterCase(Step, rule="families.case"):
    """A critical value, or the interval between two, as far as it lies in `--where`.

    An interval is decided at its `sample`. One zero of the factors lies between each two
    `separators`, and none outside. `signs` are those of the sources. The substeps, if there are
    any, solve the exercise for the sample or the critical value in the ordinary way.
    """

    where: tuple[Span, ...]
    sample: mpq | None
    verdict: CaseVerdict
    stretches: tuple[Stretch, ...] | None = None
    separators: tuple[mpq, ...] = ()
    signs: tuple[int, ...] = ()
    course: str = ""  # the signs of a derivative from left to right, with | for a gap


@dataclass(frozen=True)
class CaseTable(Step, rule="families.table"):
    """The cases joined: in `rows` where they have the same answer, and in groups by their verdict.

    For an inequality, the two `types` are "always" and "sometimes", which includes the first.
    """

    question: Question
    rows: tuple[CaseRow, ...]
    counts: tuple[CountGroup, ...] = ()
    types: tuple[TypeGroup, ...] = ()


@dataclass(frozen=True)
class Miss:
    """Two members meet at this x, but the member of `parameter` does not pass there."""

    x: Number
    parameter: mpq


@dataclass(frozen=True)
class CommonPoints(Step, rule="families.common_points"):
    """The one substep finds where the two `members` meet: at the `points` and the `misses`."""

    members: tuple[mpq, mpq]
    points: tuple[Point, ...]
    misses: tuple[Miss, ...]


@dataclass(frozen=True)
class Locus(Step, rule="families.locus"):
    """The points of the last table with this `x` lie on y = `curve`, where k = `parameter`.

    With neither, x is constant, and they lie on that vertical line.
    """

    question: Question
    x: Term
    parameter: Term | None
    curve: Term | None


@dataclass(frozen=True)
class FamilyResult:
    """A field is None if the command has no use for it, or if its question is `undecided`.

    `cases` answers the main question. `extrema_curves` has the terms of y = … for the extrema.
    """

    parameter: str
    by_count: tuple[CountGroup, ...] | None = None
    holds_always: tuple[Span, ...] | None = None
    has_solution: tuple[Span, ...] | None = None
    by_zeros: tuple[CountGroup, ...] | None = None
    by_extrema: tuple[CountGroup, ...] | None = None
    by_inflections: tuple[CountGroup, ...] | None = None
    common_points: tuple[Point, ...] | None = None
    extrema_curves: tuple[Term, ...] = ()
    by_type: tuple[TypeGroup, ...] | None = None
    cases: tuple[CaseRow, ...] | None = None
    undecided: tuple[Question, ...] = ()


@dataclass(frozen=True, kw_only=True)
class FamilyExercise(Exercise, topic="family"):
    """`questions` are in the order in which they are answered."""

    command: FamilyCommand
    reading: Reading
    variable: str
    parameter: str
    questions: tuple[Question, ...]
    digits: int
    on: SetReading | None = None
    where: SetReading | None = None

    @property
    def main_question(self) -> Question:
        """The exercise counts as solved once this one is."""
        return "extrema" if "extrema" in self.questions else self.questions[0]

    @property
    def is_inequality(self) -> bool:
        return any(set(one.relations) != {"="} for one in comparisons(self.reading.statement))

    def conic_at(self, k: Term) -> ConicExercise:
        """The ordinary exercise for one value of the parameter."""
        sides = [
            with_parameter(side, self.parameter, k) for side in all_sides(self.reading.statement)
        ]
        equation = read_equation(" = ".join(map(plain_text, sides)), "point")
        return ConicExercise(equation=equation, digits=self.digits)

    def result(self, steps: Sequence[Step]) -> FamilyResult:
        tables = {table.question: table for table in of_kind(steps, CaseTable)}
        counts = {question: table.counts for question, table in tables.items()}
        main, is_curve = tables.get(self.main_question), self.command == "curve"
        truths = {}
        if main is not None and self.is_inequality:
            truths = {"always": (), "sometimes": ()} | {g.type: g.where for g in main.types}
        common = next(of_kind(steps, CommonPoints), None)
        loci = [one.curve for one in of_kind(steps, Locus) if one.question == "extrema"]
        return FamilyResult(
            parameter=self.parameter,
            by_count=None if is_curve or self.is_inequality else counts.get("solutions"),
            holds_always=truths.get("always"),
            has_solution=truths.get("sometimes"),
            by_zeros=counts.get("solutions") if is_curve else None,
            by_extrema=counts.get("extrema"),
            by_inflections=counts.get("inflections"),
            common_points=None if common is None else common.points,
            extrema_curves=tuple(dict.fromkeys(curve for curve in loci if curve is not None)),
            by_type=tables["type"].types if "type" in tables else None,
            cases=None if main is None else main.rows,
            undecided=tuple(question for question in self.questions if question not in tables),
        )

    def is_decided(self, result: FamilyResult) -> bool:
        return result.cases is not None
