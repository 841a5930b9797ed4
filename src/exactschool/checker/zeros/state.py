"""What the checks of `zeros` have proved so far."""

from dataclasses import dataclass, field
from typing import NamedTuple

from exactschool.analysis.calculus.function import Function, depth
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import Segment
from exactschool.arithmetic.interval import Interval
from exactschool.checker.audit import State, require
from exactschool.formula.tree import Term
from exactschool.log.values import Number
from exactschool.log.zeros import CollectZeros, ListedZero, ZerosExercise, ZerosResult


def rational_segment(interval: Interval) -> Segment:
    """The same closed interval."""
    return Segment.closed(ExactReal.rational(interval.lower), ExactReal.rational(interval.upper))


def holds_interval(segment: Segment, interval: Interval) -> bool:
    """Whether both ends of the interval lie in the segment."""
    return all(end in segment for end in rational_segment(interval).ends)


def changes_sign(g: Function, interval: Interval) -> bool:
    """Whether g has opposite signs at the ends."""
    ends = (interval.lower, interval.upper)
    return {g.sign_at(end, depth(interval)) for end in ends} == {-1, 1}


class ProvedZero(NamedTuple):
    factor: Term
    x: ExactReal


@dataclass
class ZeroAccount(State):
    """`f` is None for a Python function. The last three lists wait to be collected."""

    exercise: ZerosExercise
    f: Function | None
    whole: Segment
    open_factors: list[Term]
    collected: CollectZeros | None = None
    g: Function | None = None  # the function whose `crossings` are still to be narrowed
    crossings: list[Segment] = field(default_factory=list)
    source: int = 0  # the id of the step that found them
    counted: int = 0
    trisected: list[Number | None] = field(default_factory=list)
    at_ends: list[list[ExactReal]] = field(default_factory=list)
    zeros: tuple[Number, ...] = ()  # those collected, with the exact values that are known
    solved: tuple[Number, ...] | None = None  # all zeros, if the methods of school found them
    continued: tuple[Number, ...] = ()
    dropped: tuple[Number, ...] = ()
    found: list[ProvedZero] = field(default_factory=list)
    undecided: list[Segment] = field(default_factory=list)
    vanishing: list[Segment] = field(default_factory=list)

    @property
    def function(self) -> Function:
        require(self.f is not None and self.collected is None, "rule")
        assert self.f is not None
        return self.f

    def finish(self) -> None:
        require(self.collected, "steps")

    def proved_result(self) -> ZerosResult:
        step = self.collected
        assert step is not None
        return ZerosResult(
            zeros=tuple(ListedZero(x) for x in self.zeros),
            complete=not (step.undecided or step.vanishing),
            undecided=step.undecided,
            continued_zeros=tuple(ListedZero(x) for x in self.continued),
            vanishing=step.vanishing,
        )

    def is_open(self) -> bool:
        return bool(self.proved_result().undecided)
