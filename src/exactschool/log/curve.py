"""The steps and the result of `curve`. The domain and the sign table are those of `solve`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.formula.reading.reader import Reading
from exactschool.log.divide import Division
from exactschool.log.solve import Candidates, Signs, SingleStep, ValuePair, Zero, chart_of
from exactschool.log.step import Exercise, Step, last_of_kind, of_kind
from exactschool.log.values import Number, Point, Span, spans_between

Infinite = Literal["inf", "-inf"]

_FUNCTION = ("solve.one_fraction", "curve.cancel")


@dataclass(frozen=True)
class Pole:
    x: Number
    order: int


@dataclass(frozen=True)
class Extremum(Point):
    kind: Literal["minimum", "maximum"]


@dataclass(frozen=True)
class Inflection(Point):
    saddle: bool


@dataclass(frozen=True)
class CurveResult:
    """With `zero_everywhere`, every point of the domain is a zero, and `zeros` lists none."""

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


@dataclass(frozen=True)
class Cancel(SingleStep, rule="curve.cancel"):
    """Top and bottom of the term are those of `reduced`, each times `common`."""

    rests_on = ("solve.one_fraction",)

    common: Polynomial
    reduced: RationalFunction


@dataclass(frozen=True)
class Mirror:
    """`left` is f(centre − x) and `right` is f(centre + x).

    They are equal for an "axis", and for a "point" their mean is the constant `height`. The graph
    has that symmetry unless a gap is `unmatched`: its mirror image lies in the domain.
    """

    centre: mpq
    left: RationalFunction
    right: RationalFunction
    kind: Literal["axis", "point", "none"]
    height: mpq | None
    unmatched: Number | None

    @property
    def holds(self) -> bool:
        return self.kind != "none" and self.unmatched is None


@dataclass(frozen=True)
class Symmetry(SingleStep, rule="curve.symmetry"):
    """`elsewhere` tries the only other centre that there can be."""

    rests_on = ("solve.domain", *_FUNCTION)

    at_zero: Mirror
    elsewhere: Mirror | None


@dataclass(frozen=True)
class Zeros(Candidates, rule="curve.zeros"):
    rests_on = ("solve.domain", *_FUNCTION)

    zeros: tuple[Zero, ...]
    intercept: mpq | None


@dataclass(frozen=True)
class Approach:
    """A pole with its one-sided limits."""

    pole: Pole
    left: Infinite
    right: Infinite


@dataclass(frozen=True)
class Gaps(SingleStep, rule="curve.gaps"):
    rests_on = ("solve.domain", "solve.sign_table")

    poles: tuple[Approach, ...]
    holes: tuple[Point, ...]


@dataclass(frozen=True)
class Infinity(SingleStep, rule="curve.infinity"):
    """A polynomial needs no `division`. `left` and `right` are the limits at −∞ and ∞."""

    rests_on = _FUNCTION

    division: Division | None
    polynomial_part: Polynomial
    left: Infinite | mpq
    right: Infinite | mpq


@dataclass(frozen=True)
class QuotientRule:
    """(u/v)′ = (u′v − uv′)/v², which is numerator/(v²/common) once `common` is cancelled."""

    u: Polynomial
    v: Factored
    u_slope: Polynomial
    v_slope: Factored
    common: Factored
    numerator: Polynomial
    result: Factored


@dataclass(frozen=True)
class Derivatives(SingleStep, rule="curve.derivatives"):
    rests_on = _FUNCTION

    first: QuotientRule
    second: QuotientRule


@dataclass(frozen=True)
class Critical(Point):
    """A zero of f′, with the value of f″ there and its sign."""

    second: Number
    second_sign: int
    kind: Literal["minimum", "maximum", "saddle"]


@dataclass(frozen=True)
class Monotonicity(Candidates, rule="curve.monotonicity"):
    rests_on = ("solve.domain", "curve.gaps", "curve.infinity", "curve.derivatives")

    points: tuple[Critical, ...]
    signs: Signs


@dataclass(frozen=True)
class Turn(Inflection):
    """An inflection point with its tangent, y = slope · x + intercept."""

    slope: Number
    intercept: Number


@dataclass(frozen=True)
class Curvature(Candidates, rule="curve.curvature"):
    """`points` are the zeros of f″ at which its sign changes."""

    rests_on = ("solve.domain", "curve.derivatives")

    points: tuple[Turn, ...]
    signs: Signs


@dataclass(frozen=True)
class Range(SingleStep, rule="curve.range"):
    """`images` are the values on each interval of monotonicity, with any extremum at its ends."""

    rests_on = ("curve.gaps", "curve.infinity", "curve.monotonicity")

    images: tuple[Span, ...]
    union: tuple[Span, ...]


@dataclass(frozen=True)
class Values(SingleStep, rule="curve.values"):
    rests_on = ("solve.domain", *_FUNCTION)

    samples: tuple[ValuePair, ...]


@dataclass(frozen=True, kw_only=True)
class CurveExercise(Exercise, topic="curve"):
    function: Reading
    digits: int

    def result(self, steps: Sequence[Step]) -> CurveResult:
        zeros, gaps = last_of_kind(steps, Zeros), list(of_kind(steps, Gaps))
        slopes, bends = list(of_kind(steps, Monotonicity)), list(of_kind(steps, Curvature))

        def spans(found: Sequence[Monotonicity | Curvature], sign: int) -> tuple[Span, ...]:
            if not found:
                return ()
            signs = found[0].signs
            return spans_between(chart_of(signs).runs(sign), [cut.x for cut in signs.cuts])

        return CurveResult(
            zeros=zeros.zeros,
            poles=tuple(approach.pole for step in gaps for approach in step.poles),
            holes=gaps[0].holes if gaps else (),
            polynomial_part=last_of_kind(steps, Infinity).polynomial_part,
            extrema=tuple(
                Extremum(point.x, point.y, point.kind)
                for step in slopes
                for point in step.points
                if point.kind != "saddle"
            ),
            inflections=tuple(Inflection(p.x, p.y, p.saddle) for s in bends for p in s.points),
            increasing=spans(slopes, 1),
            decreasing=spans(slopes, -1),
            convex=spans(bends, 1),
            concave=spans(bends, -1),
            range=last_of_kind(steps, Range).union,
            zero_everywhere=not zeros.numerator,
        )
