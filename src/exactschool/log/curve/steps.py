"""The steps of a discussion.

Those of a periodic function tell of its part in [0, period).
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from gmpy2 import mpq

from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.formula.build import negated, product_term, sum_term
from exactschool.formula.tree import Negation, Quotient, Term, Variable
from exactschool.log.curve.parts import Section
from exactschool.log.divide import Division
from exactschool.log.step import Step
from exactschool.log.values import Number, Point, Span
from exactschool.log.working import SavedSet

Infinite = Literal["inf", "-inf"]
LimitValue: TypeAlias = Number | Literal["inf", "-inf", "none"]  # "none": there is no limit
Line: TypeAlias = tuple[Number, Number, Number]  # ax + by + c = 0
Role = Literal["function", "slope", "offset"]


@dataclass(frozen=True)
class Zero:
    """Only a zero of a rational function has a `multiplicity`."""

    x: Number
    multiplicity: int | None


@dataclass(frozen=True)
class Extremum(Point):
    kind: Literal["minimum", "maximum"]


@dataclass(frozen=True)
class Inflection(Point):
    saddle: bool


@dataclass(frozen=True)
class Undecided(Step, rule="curve.undecided"):
    """The section stays open. If it `needs_bounds`, a bounded set is worth trying."""

    section: Section
    needs_bounds: bool = False


@dataclass(frozen=True)
class WholeDomain(Step, rule="curve.domain"):
    """The one substep, if any is needed, finds the domain. None stands for one that stays open."""

    domain: SavedSet | None


@dataclass(frozen=True)
class Period(Step, rule="curve.period"):
    """`domain` is the part in [0, period). No shorter period exists if it `is_least`."""

    period: Number
    domain: tuple[Span, ...]
    is_least: bool = True


@dataclass(frozen=True)
class CancelFactor(Step, rule="curve.reduce"):
    """A rational function is `whole`, and `reduced` once `common` is cancelled.

    The steps after this one work with the reduced term.
    """

    common: Polynomial
    whole: Term
    reduced: Term


@dataclass(frozen=True)
class Parity(Step, rule="curve.parity"):
    """`image` is f(−x); None if the domain is not symmetric.

    It is not f(x) at the first of the `witnesses`, and not −f(x) at the second.
    """

    kind: Literal["even", "odd", "neither"]
    image: Term | None
    witnesses: tuple[mpq, mpq] | None = None


@dataclass(frozen=True)
class VertexForm(Step, rule="curve.vertex_form"):
    """f(x) = factor·(x − x₀)² + y₀ = factor·(x² + linear·x + square − square) + constant."""

    factor: mpq
    linear: mpq
    square: mpq
    constant: mpq
    vertex: tuple[mpq, mpq]


@dataclass(frozen=True)
class Center(Step, rule="curve.center"):
    """The graph is symmetric about the point (x, y), or with no `y` about the vertical line.

    `left` and `right` are the function at t before and t after x.
    """

    x: mpq
    y: mpq | None
    left: RationalFunction
    right: RationalFunction


@dataclass(frozen=True)
class SetToZero(Step, rule="curve.equation"):
    """The one substep is the part that solves f = 0, or that for the derivative of this order.

    It may start from the numerator. A rational function is written as one `fraction` first, and
    needs no substep if the numerator of that is constant.
    """

    order: Literal[0, 1, 2]
    fraction: Factored | None = None


@dataclass(frozen=True)
class Intercepts(Step, rule="curve.intercepts"):
    """f is 0 at the `zeros` and all along the `stretches`."""

    zeros: tuple[Zero, ...]
    stretches: tuple[Span, ...] = ()
    everywhere: bool = False


@dataclass(frozen=True)
class ValueAtZero(Step, rule="curve.value_at_zero"):
    """None if 0 is not in the domain."""

    y: Number | None


@dataclass(frozen=True)
class DomainEdge(Step, rule="curve.edge"):
    """The limits at an open end of the domain; None on a side where the domain does not lie.

    The substeps are those of `lim`. A rational function needs none, and its poles have an `order`.
    An "end" has a finite limit from its only side.
    """

    x: Number
    left: LimitValue | None
    right: LimitValue | None
    kind: Literal["asymptote", "hole", "jump", "end", "no_limit"]
    order: int | None = None


@dataclass(frozen=True)
class Edges(Step, rule="curve.edges"):
    """Every open end of the domain has had its step."""

    is_rational: bool


@dataclass(frozen=True)
class FarOut(Step, rule="curve.far_out"):
    """The limit of the `far_term` for this role. The substeps are those of `lim`."""

    at: Infinite
    role: Role
    value: LimitValue


def far_term(role: Role, f: Term, x: Variable, slope: Term | None = None) -> Term:
    """f(x); f(x)/x for the slope m of an asymptote; and f(x) − mx for its offset."""
    if role == "function":
        return f
    if role == "slope":
        return Quotient(f, x)
    assert slope is not None
    if isinstance(slope, Negation):
        return sum_term([f, product_term([slope.operand, x])])
    return sum_term([f, negated(product_term([slope, x]))])


@dataclass(frozen=True)
class PolynomialPart(Step, rule="curve.polynomial_part"):
    """What a rational function does far out. A limit is None where the domain does not reach.

    The `part` is read off if the term is written as its sum with a proper fraction, the `rest`.
    A `division` is needed only if the numerator has the higher degree.
    """

    function: RationalFunction
    part: Polynomial
    left: LimitValue | None
    right: LimitValue | None
    division: Division | None = None
    rest: Term | None = None


@dataclass(frozen=True)
class Asymptotes(Step, rule="curve.asymptotes"):
    """All of them, as the result has them."""

    lines: tuple[Line, ...]


@dataclass(frozen=True)
class FindDerivative(Step, rule="curve.derivative"):
    """The substeps are those of `derivative`, and lead to the `term`.

    A long rational function has no such working, and only the `fraction`.
    """

    order: Literal[1, 2]
    term: Term | None
    fraction: Factored | None = None


@dataclass(frozen=True)
class RoughPoints(Step, rule="curve.rough_points"):
    """The points at which a radicand, or a term between bars, is 0: no rule gives f′ there.

    The substeps are the parts for those terms that may be 0 inside the domain.
    """

    points: tuple[Number, ...]


@dataclass(frozen=True)
class Slopes(Step, rule="curve.slopes"):
    """The limits of f′ at a rough point inside the domain, which are the slopes on either side."""

    x: Number
    left: LimitValue
    right: LimitValue
    shape: Literal["corner", "cusp", "vertical", "smooth"]


@dataclass(frozen=True)
class DerivativeSigns:
    """`signs` has a character for each cut and each piece between: +, -, 0, ? or *.

    ? is outside the domain, and * a rough point. `tests` has the number at which each piece's sign
    was found. If it `wraps`, the last cut is the first one, a period later.
    """

    cuts: tuple[Number, ...]
    signs: str
    tests: tuple[mpq | None, ...]
    wraps: bool = False


@dataclass(frozen=True)
class KeyPoint(Point):
    kind: Literal["minimum", "maximum", "saddle", "end", "none"]


@dataclass(frozen=True)
class Variation(Step, rule="curve.variation"):
    """The signs of f′. There is one of the `points` for each cut that lies in the domain."""

    chart: DerivativeSigns
    points: tuple[KeyPoint, ...]
    increasing: tuple[Span, ...]
    decreasing: tuple[Span, ...]
    constant: tuple[Span, ...] = ()


@dataclass(frozen=True)
class WithTangent(Inflection):
    """Its tangent is y = slope · x + intercept. A vertical one has neither."""

    slope: Number | None
    intercept: Number | None


@dataclass(frozen=True)
class Bending(Step, rule="curve.bending"):
    """The signs of f″, and the inflection points."""

    chart: DerivativeSigns
    points: tuple[WithTangent, ...]
    convex: tuple[Span, ...]
    concave: tuple[Span, ...]


@dataclass(frozen=True)
class Extent(Step, rule="curve.extent"):
    """The range. Its closed ends are taken at the `extrema`, and along the `level` stretches."""

    range: tuple[Span, ...]
    extrema: tuple[Extremum, ...]
    level_at_least: tuple[Span, ...] = ()
    level_at_greatest: tuple[Span, ...] = ()


@dataclass(frozen=True)
class TableValue:
    x: Term
    y: Number


@dataclass(frozen=True)
class ValueTable(Step, rule="curve.table"):
    """The values are rounded to so many places."""

    samples: tuple[TableValue, ...]
    places: int
