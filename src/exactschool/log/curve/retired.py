"""The rules of the first release, which discussed only rational functions."""

from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.log.curve import Pole
from exactschool.log.curve.steps import Infinite, Inflection, Zero
from exactschool.log.divide import Division
from exactschool.log.solve.retired import Candidates, Signs, SingleStep, ValuePair
from exactschool.log.values import Number, Point, Span

_FUNCTION = ("solve.one_fraction", "curve.cancel")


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
class PoleLimits:
    """A pole with its one-sided limits."""

    pole: Pole
    left: Infinite
    right: Infinite


@dataclass(frozen=True)
class Gaps(SingleStep, rule="curve.gaps"):
    rests_on = ("solve.domain", "solve.sign_table")

    poles: tuple[PoleLimits, ...]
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
