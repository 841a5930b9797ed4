"""The steps of a limit.

A *working* is a list of steps for one term on one side of a place. Each `Transform` or `Hospital`
leads to a term with the same limit, and a `Conclusion` or an `Oscillation` ends the list.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Term
from exactschool.log.step import Exercise, Step, of_kind
from exactschool.log.values import Number, exact_value

Infinity = Literal["inf", "-inf"]
# There is proved to be no limit; the term is not defined on that side; or neither is known.
NoValue = Literal["none", "outside", "undecided"]
Side = Literal["left", "right", "both"]
Place: TypeAlias = ExactReal | Infinity
Limit: TypeAlias = ExactReal | Infinity | NoValue

Form = Literal["0/0", "inf/inf", "0*inf", "inf-inf", "1^inf", "0^0", "inf^0"]
Move = Literal[
    "open_bars",
    "factor",
    "cancel",
    "simplify",
    "one_fraction",
    "highest_power",
    "dominant",
    "conjugate",
    "one_root",
    "expand",
    "regroup",
    "as_quotient",
    "as_exponential",
    "power_laws",
    "log_laws",
    "definition",
]
Ground = Literal[
    "constant",
    "put_in",
    "laws",
    "pole",
    "standard",
    "euler",
    "exponential_wins",
    "power_wins",
    "bounded",
]


@dataclass(frozen=True)
class Tends:
    """To a constant `value`, or to infinity with this `sign` if there is none.

    With the value 0, a sign other than 0 is the one that the term keeps on its way.
    """

    value: Term | None
    sign: int = 0


@dataclass(frozen=True)
class Approach(Step, rule="lim.approach"):
    """The substeps are the working; none if it is undecided. With "both", it holds on each side."""

    term: Term
    at: Number | Infinity
    side: Side
    limit: Number | Infinity | NoValue


@dataclass(frozen=True)
class Outside(Step, rule="lim.outside"):
    """Beside the place, a part of the term has a sign with which the term is not defined."""

    part: Term
    sign: int


@dataclass(frozen=True)
class Indeterminate(Step, rule="lim.indeterminate"):
    """What the limits of the parts would give."""

    form: Form


@dataclass(frozen=True)
class Transform(Step, rule="lim.transform"):
    """The term is written in another way, which is equal beside the place."""

    after: Term
    move: Move


@dataclass(frozen=True)
class Hospital(Step, rule="lim.hospital"):
    """The derivatives of the numerator and of the denominator. The latter is not 0 nearby."""

    form: Form
    top: Term
    bottom: Term


@dataclass(frozen=True)
class PartLimit(Step, rule="lim.part"):
    """The substeps are its working, unless the limit laws alone give it."""

    term: Term
    tends: Tends


@dataclass(frozen=True)
class Bounded(Step, rule="lim.bounded"):
    """All values of a part lie between these."""

    term: Term
    lower: mpq
    upper: mpq


@dataclass(frozen=True)
class Conclusion(Step, rule="lim.conclusion"):
    """The substeps are what it rests on. `put_in` is the term with their values in it."""

    ground: Ground
    tends: Tends
    put_in: Term | None = None


@dataclass(frozen=True)
class Oscillation(Step, rule="lim.oscillation"):
    """The angle grows without bound, so it equals each phase plus whole turns again and again.

    The two substeps have what the term is at those points, and their different limits.
    """

    angle: Term
    phases: tuple[Term, Term]


def sides_of(at: object, side: Side) -> list[int]:
    """1 is from the right, and −1 from the left. Infinity can be reached from one side only."""
    if isinstance(at, str):
        return [-1 if at == "inf" else 1]
    return {"left": [-1], "right": [1], "both": [-1, 1]}[side]


@dataclass(frozen=True)
class LimResult:
    """Each is None where there is no such limit, or where it was not asked for or not decided.

    If the term is defined on one side only, `value` is the limit from that side.
    """

    left: Number | Infinity | None
    right: Number | Infinity | None
    value: Number | Infinity | None
    decided: bool = True


@dataclass(frozen=True, kw_only=True)
class LimExercise(Exercise, topic="lim"):
    term: Reading
    at: Reading | Infinity
    side: Side
    digits: int

    def result(self, steps: Sequence[Step]) -> LimResult:
        limits = limits_by_side(steps)
        inside = [one for one in limits.values() if one != "outside"]
        first, last = inside[0], inside[-1]
        if isinstance(first, Number) and isinstance(last, Number):
            agree = exact_value(first) == exact_value(last)
        else:
            agree = first == last
        left, right = _if_any(limits.get("left")), _if_any(limits.get("right"))
        return LimResult(left, right, _if_any(first) if agree else None, "undecided" not in inside)

    def is_decided(self, result: LimResult) -> bool:
        return result.decided


def limits_by_side(steps: Sequence[Step]) -> dict[str, Number | Infinity | NoValue]:
    """Under "left" and "right", for the sides that were worked."""
    limits: dict[str, Number | Infinity | NoValue] = {}
    for step in of_kind(steps, Approach):
        for side in ("left", "right") if step.side == "both" else (step.side,):
            limits[side] = step.limit
    return limits


def _if_any(limit: Number | Infinity | NoValue | None) -> Number | Infinity | None:
    if isinstance(limit, Number) or limit == "inf" or limit == "-inf":
        return limit
    return None
