"""Long division of polynomials."""

from exactschool.analysis.expand import polynomial_of
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.errors import InputError, UndefinedError
from exactschool.log.divide import (
    KEPT_ROUNDS,
    DivideExercise,
    Division,
    LongDivision,
    MultiplyBack,
    Subtraction,
)
from exactschool.log.step import Recorder


def solve_division(exercise: DivideExercise, log: Recorder) -> None:
    readings = (exercise.dividend, exercise.divisor)
    if any(reading.relation for reading in readings):
        raise InputError("divide.relation")
    names = dict.fromkeys(name for reading in readings for name in reading.variables)
    if len(names) > 1:
        first, second = names
        raise InputError("reader.second_variable", first=first, second=second)
    dividend, divisor = (polynomial_of(reading.left) for reading in readings)
    if not divisor:
        raise UndefinedError("divide.zero_divisor")
    division = long_division(dividend, divisor)
    step = log.add(LongDivision(division))
    if division.quotient:
        log.add(MultiplyBack(division.quotient * divisor), step)


def long_division(dividend: Polynomial, divisor: Polynomial) -> Division:
    """Divide the leading terms, multiply back, subtract, and repeat."""
    rounds: list[Subtraction] = []
    rest = dividend
    while rest.degree >= divisor.degree and len(rounds) < KEPT_ROUNDS:
        term = Polynomial.monomial(rest.leading / divisor.leading, rest.degree - divisor.degree)
        product = term * divisor
        rest -= product
        rounds.append(Subtraction(term, product, rest))
    return Division(dividend, divisor, *divmod(dividend, divisor), tuple(rounds))
