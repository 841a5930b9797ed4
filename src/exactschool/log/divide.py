"""The steps and the result of `divide`."""

from collections.abc import Sequence
from dataclasses import dataclass

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.reading.reader import Reading
from exactschool.log.step import Exercise, Step, last_of_kind

KEPT_ROUNDS = 12


@dataclass(frozen=True)
class Subtraction:
    """`term` times the divisor is `product`; subtracting that leaves `rest`."""

    term: Polynomial
    product: Polynomial
    rest: Polynomial


@dataclass(frozen=True)
class Division:
    """A long division, as any topic may hold one. A very long one keeps its first rounds."""

    dividend: Polynomial
    divisor: Polynomial
    quotient: Polynomial
    remainder: Polynomial
    rounds: tuple[Subtraction, ...]


@dataclass(frozen=True)
class DivideResult:
    quotient: Polynomial
    remainder: Polynomial


@dataclass(frozen=True, kw_only=True)
class DivideExercise(Exercise, topic="divide"):
    dividend: Reading
    divisor: Reading

    def result(self, steps: Sequence[Step]) -> DivideResult:
        division = last_of_kind(steps, LongDivision).division
        return DivideResult(division.quotient, division.remainder)


@dataclass(frozen=True)
class LongDivision(Step, rule="divide.long_division"):
    division: Division


@dataclass(frozen=True)
class MultiplyBack(Step, rule="divide.multiply_back"):
    """`product` is quotient · divisor."""

    product: Polynomial
