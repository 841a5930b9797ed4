"""The steps and the result of `zeros`.

Without a count, the function is split into factors, and all zeros of each factor are found. Those
at which the function is defined are collected. With a count, changes of sign are trisected.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from gmpy2 import mpq

from exactschool.analysis.calculus.stretch import Place, Stretch
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ZERO
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Term
from exactschool.log.step import Exercise, Step, last_of_kind
from exactschool.log.values import Number, Span

Method = Literal["auto", "trisection"]
Sign = Literal[-1, 0, 1, "undefined", "open"]
Test = Literal["undefined", "values", "monotone", "derivatives", "dominant", "vanishing", "open"]


@dataclass(frozen=True)
class Zero:
    x: Number


@dataclass(frozen=True)
class ZerosResult:
    """`complete` says that `zeros` lists every zero: proved, or promised by the count.

    On each interval of `vanishing` the function is 0 wherever it is defined. At each of the
    `continued_zeros` it is undefined, but tends to 0.
    """

    zeros: tuple[Zero, ...]
    complete: bool
    undecided: tuple[Span, ...]
    continued_zeros: tuple[Zero, ...]
    vanishing: tuple[Span, ...]


@dataclass(frozen=True, kw_only=True)
class ZerosExercise(Exercise, topic="zeros"):
    """`function` is None for a Python function, which a log cannot hold."""

    function: Reading | None
    interval: tuple[Reading, Reading]
    digits: int
    method: Method
    count: int | None = None

    def result(self, steps: Sequence[Step]) -> ZerosResult:
        found = last_of_kind(steps, Collect)
        return ZerosResult(
            tuple(map(Zero, found.zeros)),
            not found.undecided and not found.vanishing,
            found.undecided,
            tuple(map(Zero, found.continued)),
            found.vanishing,
        )

    def is_decided(self, result: ZerosResult) -> bool:
        return not result.undecided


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
class Cut:
    x: Term
    sign: Sign


@dataclass(frozen=True)
class Piece:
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
class Cover(Step, rule="zeros.cover"):
    """The interval, cut into pieces. `bits` is the least working precision of their tests.

    With `has_gaps`, the factor is not known to be defined all along.
    """

    factor: Term
    bits: int
    cuts: tuple[Cut, ...]
    pieces: tuple[Piece, ...]
    has_gaps: bool

    def rows(self) -> Iterator[tuple[Cut, Piece, Cut]]:
        for (left, right), piece in zip(pairwise(self.cuts), self.pieces, strict=True):
            yield left, piece, right

    def exact_zeros(self) -> list[Term]:
        return [cut.x for cut in self.cuts if cut.sign == 0]

    def crossings(self) -> list[Stretch]:
        """The pieces that hold exactly one zero."""
        return [
            _between(left, right)
            for left, piece, right in self.rows()
            if piece.test == "monotone" and {left.sign, right.sign} == {-1, 1}
        ]

    def stretches(self, test: Test) -> list[Stretch]:
        """The pieces with this test. A cut whose sign is open counts as an open piece."""
        pieces = [_between(left, right) for left, piece, right in self.rows() if piece.test == test]
        return pieces + [_between(cut, cut) for cut in self.open_cuts() if test == "open"]

    def open_cuts(self) -> list[Cut]:
        """Where a vanishing piece ends, continuity answers for a sign that was not found."""
        ends = {cut for a, piece, b in self.rows() if piece.test == "vanishing" for cut in (a, b)}
        return [cut for cut in self.cuts if cut.sign == "open" and cut not in ends]


def _between(left: Cut, right: Cut) -> Stretch:
    return Stretch(Place.of(left.x), Place.of(right.x))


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

    cuts: tuple[Cut, ...]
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
class Collect(Step, rule="zeros.collect"):
    """With `has_gaps`, the function is not known to be defined all along `vanishing`."""

    zeros: tuple[Number, ...]
    continued: tuple[Number, ...]
    undecided: tuple[Span, ...]
    vanishing: tuple[Span, ...]
    has_gaps: bool = False
