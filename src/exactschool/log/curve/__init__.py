"""The exercise and the result of `curve`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.reading.reader import Reading
from exactschool.formula.reading.sets import SetReading
from exactschool.log.curve.steps import (
    Asymptotes,
    Bending,
    DomainEdge,
    Edges,
    Extent,
    Extremum,
    Inflection,
    Intercepts,
    Line,
    Period,
    PolynomialPart,
    Undecided,
    Variation,
    WholeDomain,
    Zero,
)
from exactschool.log.step import AnyStep, Exercise, Step, of_kind
from exactschool.log.values import Number, Point, Span

PARTS = ("retired",)


@dataclass(frozen=True)
class Pole:
    x: Number
    order: int


@dataclass(frozen=True)
class CurveResult:
    """A field is None if it has no meaning for the function, was not asked for, or is `undecided`.

    With a `period`, every list has its part in [0, period). With `zero_everywhere`, every point of
    the domain is a zero, and `zeros` lists none.
    """

    zeros: tuple[Zero, ...] | None
    poles: tuple[Pole, ...] | None
    holes: tuple[Point, ...] | None
    polynomial_part: Polynomial | None
    extrema: tuple[Extremum, ...] | None
    inflections: tuple[Inflection, ...] | None
    increasing: tuple[Span, ...] | None
    decreasing: tuple[Span, ...] | None
    convex: tuple[Span, ...] | None
    concave: tuple[Span, ...] | None
    range: tuple[Span, ...] | None
    domain: tuple[Span, ...] | None
    asymptotes: tuple[Line, ...] | None
    global_extrema: tuple[Extremum, ...] | None
    period: Number | None
    zero_everywhere: bool = False
    zero_intervals: tuple[Span, ...] = ()
    undecided: tuple[str, ...] = ()


@dataclass(frozen=True)
class FirstCurveResult:
    """The result in a log of the first release, which lacks the later fields."""

    zeros: tuple[Zero, ...]
    poles: tuple[Pole, ...]
    holes: tuple[Point, ...]
    polynomial_part: Polynomial
    extrema: tuple[Extremum, ...]
    inflections: tuple[Inflection, ...]
    increasing: tuple[Span, ...]
    decreasing: tuple[Span, ...]
    convex: tuple[Span, ...]
    concave: tuple[Span, ...]
    range: tuple[Span, ...]
    zero_everywhere: bool = False
    domain: ClassVar[None] = None
    asymptotes: ClassVar[None] = None
    global_extrema: ClassVar[None] = None
    period: ClassVar[None] = None
    zero_intervals: ClassVar[tuple[()]] = ()
    undecided: ClassVar[tuple[()]] = ()


@dataclass(frozen=True, kw_only=True)
class CurveExercise(Exercise, topic="curve"):
    """With no `parts`, the discussion is whole. In logs of the first release they are None."""

    function: Reading
    digits: int
    parts: tuple[str, ...] | None = None
    on: SetReading | None = None

    def result(self, steps: Sequence[Step]) -> CurveResult | FirstCurveResult:
        return result_of(steps)

    def is_decided(self, result: CurveResult) -> bool:
        return not result.undecided


def only_step(steps: Sequence[Step], kind: type[AnyStep]) -> AnyStep | None:
    """The step of a rule that occurs at most once."""
    return next(of_kind(steps, kind), None)


def result_of(steps: Sequence[Step]) -> CurveResult:
    """What the steps of a discussion have found."""
    undecided = tuple(step.section for step in of_kind(steps, Undecided))
    zeros, far = only_step(steps, Intercepts), only_step(steps, PolynomialPart)
    rising, bending = only_step(steps, Variation), only_step(steps, Bending)
    extent, lines = only_step(steps, Extent), only_step(steps, Asymptotes)
    period, gaps = only_step(steps, Period), only_step(steps, Edges)

    extrema = inflections = poles = holes = None
    if rising is not None:
        extrema = tuple(
            Extremum(p.x, p.y, p.kind)
            for p in rising.points
            if p.kind == "minimum" or p.kind == "maximum"
        )
    if bending is not None:
        inflections = tuple(Inflection(p.x, p.y, p.saddle) for p in bending.points)
    if gaps is not None:
        edges = list(of_kind(steps, DomainEdge))
        holes = tuple(
            Point(e.x, e.left) for e in edges if e.kind == "hole" and isinstance(e.left, Number)
        )
        if gaps.is_rational:
            poles = tuple(Pole(edge.x, edge.order) for edge in edges if edge.order)
    return CurveResult(
        zeros=zeros.zeros if zeros else None,
        poles=poles,
        holes=holes,
        polynomial_part=far.part if far else None,
        extrema=extrema,
        inflections=inflections,
        increasing=rising.increasing if rising else None,
        decreasing=rising.decreasing if rising else None,
        convex=bending.convex if bending else None,
        concave=bending.concave if bending else None,
        range=extent.range if extent else None,
        domain=_domain(steps),
        asymptotes=lines.lines if lines else None,
        global_extrema=extent.extrema if extent else None,
        period=period.period if period else None,
        zero_everywhere=zeros is not None and zeros.everywhere,
        zero_intervals=() if zeros is None or zeros.everywhere else zeros.stretches,
        undecided=undecided,
    )


def _domain(steps: Sequence[Step]) -> tuple[Span, ...] | None:
    period, whole = only_step(steps, Period), only_step(steps, WholeDomain)
    if period is not None:
        return period.domain
    if whole is None or whole.domain is None or whole.domain.period is not None:
        return None
    return whole.domain.spans
