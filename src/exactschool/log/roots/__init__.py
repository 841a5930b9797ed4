"""The steps and the result of `roots`.

Each step works on a factor that is still open: it splits the factor into others, or finds all of
its real roots. The last step collects them. The school methods are in the modules beside this one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.reading.reader import Reading
from exactschool.formula.reading.sets import SetReading
from exactschool.formula.tree import Term
from exactschool.log.step import Exercise, Step, last_of_kind, of_kind
from exactschool.log.values import Number

PARTS = ("factoring", "solving", "nonreal", "retired")

Method = Literal[
    "auto", "sturm", "interval", "descartes", "factor", "formula", "pq", "square", "horner"
]
ISOLATING_METHODS = ("sturm", "interval", "descartes")
Chain = Literal["textbook", "negated"]


@dataclass(frozen=True)
class Root:
    """`isolated_in` holds this root and, strictly inside, no other."""

    x: Number
    multiplicity: int
    isolated_in: Interval


@dataclass(frozen=True)
class NonrealRoot:
    """re + im·i. A list of them ascends by the decimals of `re`, and then by `im`."""

    re: Number
    im: Number
    multiplicity: int


@dataclass(frozen=True)
class RootsResult:
    """The bound and the chain are given only where Sturm's method was asked for."""

    roots: tuple[Root, ...]
    cauchy_bound: mpq | None = None
    sturm_chain: tuple[Polynomial, ...] | None = None
    nonreal: tuple[NonrealRoot, ...] | None = None


@dataclass(frozen=True)
class QuadraticRest:
    """ax² + bx + c is left once all real roots are divided off. Its discriminant is negative."""

    a: Term
    b: Term
    c: Term
    discriminant: Term


@dataclass(frozen=True)
class IrrationalCoefficients(Step, rule="roots.irrational"):
    """The only step for such a polynomial. Its one substep is the part that solves the equation."""

    roots: tuple[Root, ...]
    nonreal: tuple[NonrealRoot, ...] | None = None
    rest: QuadraticRest | None = None


@dataclass(frozen=True, kw_only=True)
class RootsExercise(Exercise, topic="roots"):
    """A polynomial or equation, with where and how to find its roots."""

    polynomial: Reading
    digits: int
    method: Method
    chain: Chain = "textbook"
    interval: tuple[Reading, Reading] | None = None
    on: SetReading | None = None
    complex: bool = False

    def result(self, steps: Sequence[Step]) -> RootsResult:
        if isinstance(steps[0], IrrationalCoefficients):
            return RootsResult(steps[0].roots, nonreal=steps[0].nonreal)
        collected = last_of_kind(steps, Collect)
        bound = next(of_kind(steps, CauchyBound), None)
        chain = next(of_kind(steps, SturmChain), None)
        if self.method != "sturm" or bound is None or chain is None:
            return RootsResult(collected.roots, nonreal=collected.nonreal)
        return RootsResult(collected.roots, bound.bound, chain.chain)


@dataclass(frozen=True)
class FactorStep(Step):
    """`given` is the form that the step starts from, unless that is the standard one.

    Terms in a step are in x, whatever the variable is called. With `decimals`, the exercise was
    written with decimal numbers, and the step is shown with them.
    """

    polynomial: Polynomial
    given: Term | None = field(default=None, kw_only=True)
    decimals: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class Expand(FactorStep, rule="roots.expand"):
    """The input, on one side and multiplied out. `sides` are an equation's, each on its own."""

    sides: tuple[Polynomial, Polynomial] | None = None


@dataclass(frozen=True)
class Factor:
    """A linear factor comes with its root, and is not left open."""

    polynomial: Polynomial
    power: int
    root: mpq | None = None


@dataclass(frozen=True)
class Factorisation(FactorStep):
    """polynomial = constant · the product of the factors."""

    constant: mpq
    factors: tuple[Factor, ...]


class ZeroProduct(Factorisation, rule="roots.zero_product"):
    """The factors that the input was written with."""


class FoundFactors(Factorisation, rule="roots.found_factors"):
    """Factors that approximations of the roots suggested."""


@dataclass(frozen=True)
class SquareFree(Factorisation, rule="roots.square_free"):
    """`remainders` are those of Euclid's algorithm, up to constants, where they are short.

    With `together`, the product of the factors stays open in their place.
    """

    gcd: Polynomial
    remainders: tuple[Polynomial, ...] = ()
    together: Polynomial | None = None
    derivative: Polynomial | None = None  # given with the remainders


@dataclass(frozen=True)
class RootTrial:
    """A candidate for a root, and the value there."""

    x: mpq
    value: mpq


@dataclass(frozen=True)
class NoRationalRoot(FactorStep, rule="roots.no_rational_root"):
    """Every candidate of the rational root theorem was tried."""

    trials: tuple[RootTrial, ...]


@dataclass(frozen=True)
class ClosedForms(FactorStep):
    """All distinct real roots of the factor, ascending."""

    roots: tuple[Term, ...]


class Linear(ClosedForms, rule="roots.linear"):
    pass


@dataclass(frozen=True)
class Discriminant:
    """`root` is √|value|, if that is needed: for a positive value, or for non-real roots."""

    value: mpq
    root: Term | None


@dataclass(frozen=True)
class CauchyBound(FactorStep, rule="roots.cauchy_bound"):
    """`rounded` is the bound, rounded up to a power of two."""

    bound: mpq
    rounded: mpq


@dataclass(frozen=True)
class SharpBound(FactorStep, rule="roots.sharp_bound"):
    """At `bound`, the leading term outweighs all the others together."""

    bound: mpq


@dataclass(frozen=True)
class SturmChain(FactorStep, rule="roots.sturm_chain"):
    """chain[i] = quotients[i] · chain[i + 1] − chain[i + 2]."""

    negated: bool
    chain: tuple[Polynomial, ...]
    quotients: tuple[Polynomial, ...]


@dataclass(frozen=True)
class Isolation(FactorStep):
    """One interval for each root in `searched`: open, or the root itself as a point."""

    searched: Interval
    isolated: tuple[Interval, ...]


@dataclass(frozen=True)
class SignRow:
    """The signs of a Sturm chain at one point."""

    x: mpq
    signs: str  # one of + - 0 for each member of the chain
    changes: int


@dataclass(frozen=True)
class SturmCount(Isolation, rule="roots.sturm_count"):
    """Neighbouring rows differ by at most one sign change."""

    rows: tuple[SignRow, ...]


@dataclass(frozen=True)
class IntervalTest:
    """Enclosures of the polynomial and of its derivative on one interval."""

    interval: Interval
    values: Interval
    slopes: Interval | None
    verdict: Literal["excluded", "no_change", "root", "halved"]


@dataclass(frozen=True)
class IntervalSearch(Isolation, rule="roots.interval_search"):
    """Each halved interval is followed by the tests of its left half, then of its right."""

    tests: tuple[IntervalTest, ...]


@dataclass(frozen=True)
class Counted:
    """An interval with its count by Descartes' rule, which is 0 or 1."""

    interval: Interval
    changes: int


@dataclass(frozen=True)
class DescartesSearch(Isolation, rule="roots.descartes"):
    """`example` is the mapped polynomial of the first piece with a root, where it is short."""

    pieces: tuple[Counted, ...]
    in_place_of_sturm: bool = False
    example: Polynomial | None = None


@dataclass(frozen=True)
class Recognised:
    """A root in closed form, and the factor that it is a root of."""

    isolated_in: Interval
    factor: Polynomial
    x: Term


@dataclass(frozen=True)
class Recognise(FactorStep, rule="roots.recognise"):
    """Isolated roots that belong to a factor with closed forms."""

    roots: tuple[Recognised, ...]


@dataclass(frozen=True)
class Halving:
    """One step of bisection."""

    midpoint: mpq
    sign: int
    kept: Interval


@dataclass(frozen=True)
class Refined:
    """A root with its decimals; only the first halvings are recorded."""

    isolated_in: Interval
    halvings: tuple[Halving, ...]
    x: Number


@dataclass(frozen=True)
class Refine(FactorStep, rule="roots.refine"):
    """Narrows isolated roots until their rounding is certain."""

    roots: tuple[Refined, ...]


@dataclass(frozen=True)
class Restrict(Step, rule="roots.restrict"):
    """The roots that were found but lie outside the exercise's interval or set."""

    dropped: tuple[Number, ...]


@dataclass(frozen=True)
class Collect(Step, rule="roots.collect"):
    """The last step, which lists the roots of all factors."""

    roots: tuple[Root, ...]
    nonreal: tuple[NonrealRoot, ...] | None = None
