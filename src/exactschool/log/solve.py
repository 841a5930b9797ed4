"""The steps and the result of `solve`. `curve` begins with the same steps."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar, Literal

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.formula.reading.reader import Reading, Relation
from exactschool.formula.tree import Term
from exactschool.log.step import Exercise, Step, last_of_kind
from exactschool.log.values import Number, Span

SIGNS_WANTED: dict[Relation, tuple[int, ...]] = {
    "=": (0,),
    "≠": (-1, 1),
    "<": (-1,),
    "≤": (-1, 0),
    ">": (1,),
    "≥": (0, 1),
}


@dataclass(frozen=True)
class Section(Step):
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
class Domain(Section, rule="solve.domain"):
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
class OneFraction(Section, rule="solve.one_fraction"):
    """Nothing is cancelled yet. `addends` are given for a short sum of fractions."""

    fraction: RationalFunction
    bottom: Factored
    addends: tuple[Addend, ...]


@dataclass(frozen=True)
class Zero:
    x: Number
    multiplicity: int


@dataclass(frozen=True)
class Candidates(Section):
    """The substeps find the roots of `numerator`. Those at a gap are `dropped`."""

    numerator: Polynomial
    factored: Factored
    dropped: tuple[Number, ...]


@dataclass(frozen=True)
class NumeratorZeros(Candidates, rule="solve.zeros"):
    rests_on = ("solve.domain", "solve.one_fraction")

    zeros: tuple[Zero, ...]


@dataclass(frozen=True)
class Cut:
    x: Number
    kind: Literal["zero", "pole", "hole"]


@dataclass(frozen=True)
class Sample:
    x: mpq
    y: mpq


@dataclass(frozen=True)
class Signs:
    """All zeros and gaps of a function, and its value at one point of each piece between them."""

    cuts: tuple[Cut, ...]
    tests: tuple[Sample, ...]

    @property
    def between(self) -> list[int]:
        return [gmpy2.sign(test.y) for test in self.tests]

    def around_zeros(self) -> list[tuple[int, int]]:
        """The signs before and after each zero."""
        pairs = zip(self.cuts, pairwise(self.between), strict=True)
        return [signs for cut, signs in pairs if cut.kind == "zero"]

    def runs(self) -> list[tuple[int, int]]:
        """The first and last piece of each maximal open interval with no gap and no other sign."""
        signs = self.between
        starts = [0] + [
            i
            for i, cut in enumerate(self.cuts, 1)
            if cut.kind != "zero" or signs[i - 1] != signs[i]
        ]
        return list(zip(starts, [i - 1 for i in (*starts[1:], len(signs))], strict=True))

    def open_span(self, first: int, last: int) -> Span:
        around = (None, *self.cuts, None)
        start, end = around[first], around[last + 1]
        return Span(start.x if start else "-inf", end.x if end else "inf", False, False)

    def open_spans(self, sign: int) -> tuple[Span, ...]:
        """The runs with this sign, apart from single zeros inside them."""
        signs = self.between
        return tuple(self.open_span(*run) for run in self.runs() if signs[run[0]] == sign)

    def where(self, wanted: Sequence[int]) -> tuple[Span, ...]:
        """The maximal intervals in which the function is defined and has one of these signs."""
        taken = [sign in wanted for sign in self.between]
        spans: list[Span] = []
        start: Number | Literal["-inf"] = "-inf"
        start_closed = False
        for cut, before, after in zip(self.cuts, taken, taken[1:], strict=False):
            here = cut.kind == "zero" and 0 in wanted
            if here and not before:
                start, start_closed = cut.x, True
            if (before or here) and not (here and after):
                spans.append(Span(start, cut.x, start_closed, here))
            if not here:
                start, start_closed = cut.x, False
        return (*spans, Span(start, "inf", start_closed, False)) if taken[-1] else tuple(spans)


@dataclass(frozen=True)
class SignTable(Section, rule="solve.sign_table"):
    """`rows` has, for each factor of the reduced `function`, its sign (+ or -) in each piece.

    The factors are square-free, so that each is 0 exactly where its sign changes.
    """

    rests_on = ("solve.domain", "solve.zeros", "curve.zeros")

    function: Factored
    rows: tuple[str, ...]
    signs: Signs


@dataclass(frozen=True)
class SolveResult:
    solution: tuple[Span, ...]


@dataclass(frozen=True, kw_only=True)
class SolveExercise(Exercise, topic="solve"):
    """A term with no relation is set equal to 0."""

    statement: Reading
    digits: int

    @property
    def relation(self) -> Relation:
        return self.statement.relation or "="

    def result(self, steps: Sequence[Step]) -> SolveResult:
        return SolveResult(last_of_kind(steps, SignTable).signs.where(SIGNS_WANTED[self.relation]))
