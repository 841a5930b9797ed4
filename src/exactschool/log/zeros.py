"""The steps and the result of `zeros`.

Without a count, the function is split into factors, and all zeros of each factor are found. Those
at which the function is defined are collected. With a count, changes of sign are trisected.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.values.constant import sign
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ZERO
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Power, Term, subterms, variables
from exactschool.log.step import Exercise, Step, last_of_kind
from exactschool.log.values import Number, Span

LONGEST_DERIVATIVE = 80  # parts of a term

Method = Literal["auto", "interval", "trisection"]
Sign = Literal[-1, 0, 1, "undefined", "open"]
Test = Literal["undefined", "values", "monotone", "derivatives", "dominant", "vanishing", "open"]


@dataclass(frozen=True)
class ListedZero:
    x: Number


@dataclass(frozen=True)
class ZerosResult:
    """`complete` says that `zeros` lists every zero: proved, or promised by the count.

    On each interval of `vanishing` the function is 0 wherever it is defined. At each of the
    `continued_zeros` it is undefined, but tends to 0.
    """

    zeros: tuple[ListedZero, ...]
    complete: bool
    undecided: tuple[Span, ...]
    continued_zeros: tuple[ListedZero, ...]
    vanishing: tuple[Span, ...]


@dataclass(frozen=True, kw_only=True)
class ZerosExercise(Exercise, topic="zeros"):
    """`function` is None for a Python function, which a log cannot hold."""

    function: Reading | None
    interval: tuple[Reading, Reading]
    digits: int
    method: Method
    count: int | None = None

    @property
    def needs_positive_base(self) -> bool:
        """Whether a power with the variable in its exponent has a base that may not be positive."""
        parts = subterms(self.function.difference) if self.function else ()
        bases = [p.base for p in parts if isinstance(p, Power) and variables(p.exponent)]
        return any(variables(base) or sign(base) <= 0 for base in bases)

    def result(self, steps: Sequence[Step]) -> ZerosResult:
        found = last_of_kind(steps, CollectZeros)
        return ZerosResult(
            tuple(map(ListedZero, found.zeros)),
            not found.undecided and not found.vanishing,
            found.undecided,
            tuple(map(ListedZero, found.continued)),
            found.vanishing,
        )

    def is_decided(self, result: ZerosResult) -> bool:
        return not result.undecided


@dataclass(frozen=True)
class SchoolMethods(Step, rule="zeros.school"):
    """The one substep is the part that solves the equation in the interval, line by line."""

    zeros: tuple[Number, ...]


@dataclass(frozen=True)
class Factorise(Step, rule="zeros.factorise"):
    """The function equals `form` where it is defined, and is 0 only where a factor is."""

    form: Term
    factors: tuple[Term, ...]
    reasons: tuple[str, ...]


@dataclass(frozen=True)
class PolynomialZeros(Step, rule="zeros.polynomial"):
    """The substeps are those of `roots`, for the product of all polynomial factors."""

    product: Term
    inside: tuple[Number, ...]
    outside: tuple[Number, ...]


@dataclass(frozen=True)
class SignedPoint:
    x: Term
    sign: Sign


@dataclass(frozen=True)
class PieceTest:
    """What holds for a factor g strictly between two cuts.

    The test bounds a quantity away from 0: it has this `sign` (0: either) and at least the size
    `bound`. The quantity is g for "values", g′ for "monotone", and the derivative of this `order`
    for "derivatives", where all lower ones are 0 at the cut c. For "dominant" it is g divided by
    |x − c|^power · |ln |x − c||^logs. The piece lies on this `side` of c.
    """

    test: Test
    sign: Literal[-1, 0, 1] = 0
    bound: mpq = ZERO
    side: Literal[-1, 0, 1] = 0
    order: int = 0
    power: mpq = ZERO
    logs: mpq = ZERO


@dataclass(frozen=True)
class CoverInterval(Step, rule="zeros.cover"):
    """The interval, cut into pieces. `bits` is the least working precision of their tests.

    With `has_gaps`, the factor is not known to be defined all along. `derivatives` are its
    `short_derivatives`, or None in a log that was saved without them.
    """

    factor: Term
    bits: int
    cuts: tuple[SignedPoint, ...]
    pieces: tuple[PieceTest, ...]
    has_gaps: bool
    derivatives: tuple[Term, ...] | None = None


def short_derivatives(factor: Term, pieces: Sequence[PieceTest]) -> tuple[Term, ...]:
    """g′, g″, … as far as the tests use them, and for as long as they are short enough to print."""
    orders = [1 if piece.test == "monotone" else piece.order for piece in pieces]
    found, term = [], factor
    for _ in range(max(orders, default=0)):
        term = derivative(term)
        if len(list(subterms(term))) > LONGEST_DERIVATIVE:
            break
        found.append(term)
    return tuple(found)


@dataclass(frozen=True)
class Located:
    """The zero of a piece: a closed form, or Newton's first iterates. None if it stays open."""

    x: Number | None
    iterates: tuple[mpq, ...] = ()


@dataclass(frozen=True)
class Locate(Step, rule="zeros.locate"):
    """One entry for each crossing of the cover. The iterates are rounded to so many places."""

    factor: Term
    places: int
    zeros: tuple[Located, ...]


@dataclass(frozen=True)
class SignChanges(Step, rule="zeros.sign_changes"):
    """The signs that were looked at, ascending, and the pieces that are to be trisected."""

    cuts: tuple[SignedPoint, ...]
    changes: tuple[Interval, ...]


@dataclass(frozen=True)
class Trisect(Step, rule="zeros.trisect"):
    """`choices` are those of the first rounds. After all `rounds`, the interval is `end`.

    `x` is None if the rounds could not go on. A `continued` zero is a gap of the function.
    """

    function: Term | None
    start: Interval
    choices: tuple[Literal[1, 2], ...]
    rounds: int
    end: Interval
    x: Number | None
    continued: bool = False


@dataclass(frozen=True)
class Sift(Step, rule="zeros.sift"):
    """Zeros of factors at which the function is undefined."""

    dropped: tuple[Number, ...]


@dataclass(frozen=True)
class Continue(Step, rule="zeros.continue"):
    """Gaps at which the function tends to 0; `reach` is how far around each it is defined."""

    gaps: tuple[Number, ...]
    reaches: tuple[mpq, ...]


@dataclass(frozen=True)
class CollectZeros(Step, rule="zeros.collect"):
    """With `has_gaps`, the function is not known to be defined all along `vanishing`."""

    zeros: tuple[Number, ...]
    continued: tuple[Number, ...]
    undecided: tuple[Span, ...]
    vanishing: tuple[Span, ...]
    has_gaps: bool = False
