"""Checks a long division by multiplying back."""

from dataclasses import dataclass

from exactschool.analysis.expand import polynomial_of
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.values import check_function
from exactschool.log.divide import (
    KEPT_ROUNDS,
    DivideExercise,
    DivideResult,
    Division,
    LongDivision,
    MultiplyBack,
)


def check_division(division: Division, dividend: Polynomial, divisor: Polynomial) -> None:
    require(division.dividend == dividend, "dividend")
    require(division.divisor == divisor, "divisor")
    require(division.remainder.degree < divisor.degree, "remainder")
    require(division.quotient * divisor + division.remainder == dividend, "quotient")
    terms = [Polynomial.monomial(c, power) for power, c in reversed(division.quotient.terms())]
    require(len(division.rounds) == min(len(terms), KEPT_ROUNDS), "rounds")
    rest = dividend
    for term, round_ in zip(terms, division.rounds, strict=False):
        rest -= term * divisor
        require(
            (round_.term, round_.product, round_.rest) == (term, term * divisor, rest), "rounds"
        )


@dataclass
class _Dividing(State):
    dividend: Polynomial
    divisor: Polynomial
    done: LongDivision | None = None

    def finish(self) -> None:
        require(self.done, "steps")

    def proved_result(self) -> DivideResult:
        assert self.done is not None
        return DivideResult(self.done.division.quotient, self.done.division.remainder)


@opens(DivideExercise)
def _open(exercise: DivideExercise, audit: Audit) -> _Dividing:
    dividend, divisor = exercise.dividend, exercise.divisor
    for reading, key in ((dividend, "dividend"), (divisor, "divisor")):
        check_function(reading, key, e_may_vary=True)
        require(reading.relation is None, key)
    require(len({*dividend.variables, *divisor.variables}) < 2, "divisor")
    return _Dividing(polynomial_of(dividend.left), polynomial_of(divisor.left), audit=audit)


@checks(_Dividing, LongDivision)
def _long_division(step: LongDivision, state: _Dividing) -> None:
    check_division(step.division, state.dividend, state.divisor)
    state.done = step


@checks(_Dividing, MultiplyBack)
def _multiply_back(step: MultiplyBack, state: _Dividing) -> None:
    require(state.done and step.uses == (state.done.id,), "uses")
    assert state.done is not None
    require(step.product == state.done.division.quotient * state.divisor, "product")
