"""The steps and the result of `digits`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq, mpz

from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.interval import Interval
from exactschool.formula.build import rational_term
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Call, Constant, Power, Term
from exactschool.log.step import Exercise, Step, last_of_kind
from exactschool.log.values import Number

Method = Literal["auto", "series"]
SeriesName = Literal["exp", "sin", "cos", "ln"]

SHORT_PLACES = 20
_NAMES: dict[str, SeriesName] = {"exp": "exp", "sin": "sin", "cos": "cos", "ln": "ln"}


def as_series(term: Term) -> tuple[SeriesName, Term] | None:
    """The function and its argument, if the term is one of those with a series."""
    match term:
        case Constant("e"):
            return "exp", rational_term(1)
        case Power(Constant("e"), exponent):
            return "exp", exponent
        case Call(function, argument) if function in _NAMES:
            return _NAMES[function], argument
    return None


def as_root(term: Term) -> tuple[mpq, int] | None:
    """The radicand and the index, if the term is a square root or a cube root of a rational."""
    match term:
        case Call("sqrt", radicand):
            index = 2
        case Power(radicand, exponent) if rational_value(exponent) in (mpq(1, 2), mpq(1, 3)):
            index = 2 if rational_value(exponent) == mpq(1, 2) else 3
        case _:
            return None
    value = rational_value(radicand)
    return None if value is None else (value, index)


@dataclass(frozen=True)
class DigitsResult:
    """`value` is None if it could not be told from the point halfway between two decimals."""

    value: Number | None


@dataclass(frozen=True, kw_only=True)
class DigitsExercise(Exercise, topic="digits"):
    term: Reading
    digits: int
    method: Method

    def result(self, steps: Sequence[Step]) -> DigitsResult:
        return DigitsResult(last_of_kind(steps, RoundOff).value)

    def is_decided(self, result: DigitsResult) -> bool:
        return result.value is not None


@dataclass(frozen=True)
class Calculate(Step, rule="digits.calculate"):
    """The term is plainly rational."""

    value: mpq


@dataclass(frozen=True)
class Trial:
    """What a working precision gives: an enclosure within `bounds`, narrower than 10^−places.

    The bounds are that narrow themselves, unless they are cut to `SHORT_PLACES` or fewer.
    """

    bits: int
    bounds: Interval | None = None
    places: int = 0


@dataclass(frozen=True)
class Narrow(Step, rule="digits.narrow"):
    attempts: tuple[Trial, ...]


@dataclass(frozen=True)
class Nest(Step, rule="digits.nest"):
    """The root lies strictly between `lower_ends[k]` and that plus 10^−k, to one spare place."""

    lower_ends: tuple[mpq, ...]


@dataclass(frozen=True)
class Identify(Step, rule="digits.identify"):
    """The term equals a simple closed form: by a separation bound if it `is_algebraic`."""

    value: Term
    is_algebraic: bool


@dataclass(frozen=True)
class Reduce(Step, rule="digits.reduce"):
    """A part of the term is replaced by an equal one, whose series converges faster."""

    part: Term
    k: mpz
    equal: Term


@dataclass(frozen=True)
class PartialSum:
    """Sₙ, rounded and, while it is short, exact; `tail` bounds the rest of the series."""

    n: int
    rounded: mpq
    tail: mpq | None
    exact: mpq | None = None


@dataclass(frozen=True)
class Series(Step, rule="digits.series"):
    """The series is summed at the lower end of `argument`; `drift` makes up for the rest of it."""

    part: Term
    argument: Interval
    drift: mpq
    places: int
    sums: tuple[PartialSum, ...]
    value: Interval


@dataclass(frozen=True)
class Combine(Step, rule="digits.combine"):
    """The term, by interval arithmetic on the values of the series."""

    term: Term
    value: Interval


@dataclass(frozen=True)
class RoundOff(Step, rule="digits.round"):
    """Without a value, the term lies in `bounds`, which round differently."""

    value: Number | None
    bounds: Interval | None = None


@dataclass(frozen=True)
class CompareFloat(Step, rule="digits.compare_float"):
    """What 64-bit binary floats give, where it rounds differently. None if they give no number."""

    value: mpq | None
