"""The rules of the first release, which solved by a sign table. Its `curve` began with them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.formula.tree import Term
from exactschool.log.curve.steps import Zero
from exactschool.log.step import Step
from exactschool.log.values import Number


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


@dataclass(frozen=True)
class SignTable(SingleStep, rule="solve.sign_table"):
    """`rows` has, for each factor of the reduced `function`, its sign (+ or -) in each piece.

    The factors are square-free, so that each is 0 exactly where its sign changes.
    """

    rests_on = ("solve.domain", "solve.zeros", "curve.zeros")

    function: Factored
    rows: tuple[str, ...]
    signs: Signs
