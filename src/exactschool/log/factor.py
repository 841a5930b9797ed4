"""The steps and the result of `factor`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import to_rational
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Term
from exactschool.log.roots import Collect, Factor, NonrealRoot, RootTrial
from exactschool.log.step import Exercise, Step, last_of_kind, of_kind
from exactschool.log.values import Number, rational_number

Over = Literal["Q", "R", "C"]


@dataclass(frozen=True)
class Link:
    """The whole product, after the factor at `position` of the one before has been factored."""

    position: int
    constant: mpq
    factors: tuple[Factor, ...]


@dataclass(frozen=True)
class EqualTerms(Step, rule="factor.chain"):
    """Each link follows by the step of `roots` at its place in `substeps_of_links`."""

    links: tuple[Link, ...]
    substeps_of_links: tuple[Step, ...]
    decimals: bool = False


@dataclass(frozen=True)
class RealQuadratic:
    """x² + `linear`·x + `constant`, which has a pair of non-real roots."""

    linear: Term
    constant: Term


@dataclass(frozen=True)
class SplitByRoots(Step, rule="factor.by_roots"):
    """Splits a factor that is irreducible over the rationals, from all its complex roots.

    Over the reals, each root above the axis has a quadratic, or None if it has no closed form.
    """

    polynomial: Polynomial
    substeps_of_roots: tuple[Step, ...]
    quadratics: tuple[RealQuadratic | None, ...] = ()

    @property
    def collected(self) -> Collect:
        return last_of_kind(self.substeps_of_roots, Collect)


@dataclass(frozen=True)
class NoSquare:
    """Of a quadratic: it is not the square of a rational."""

    discriminant: mpq


@dataclass(frozen=True)
class NoRoot:
    """Of a cubic: every candidate for a rational root fails."""

    trials: tuple[RootTrial, ...]


@dataclass(frozen=True)
class Eisenstein:
    """His criterion holds for `shifted`, which is p(x + shift)."""

    prime: int
    shift: int
    shifted: Polynomial


@dataclass(frozen=True)
class Cyclotomic:
    order: int


@dataclass(frozen=True)
class PrimeValue:
    """Every root has |x| < bound ≤ at − cofactor, and p(at) = cofactor·prime."""

    bound: mpq
    at: mpq
    cofactor: mpq
    prime: mpq


@dataclass(frozen=True)
class Pattern:
    """The degrees of the irreducible factors modulo a prime, ascending."""

    prime: int
    degrees: tuple[int, ...]


@dataclass(frozen=True)
class Patterns:
    """No proper degree is a sum of degrees in all of them."""

    patterns: tuple[Pattern, ...]


Proof = NoSquare | NoRoot | Eisenstein | Cyclotomic | PrimeValue | Patterns


@dataclass(frozen=True)
class Irreducible(Step, rule="factor.irreducible"):
    """The factors over the rationals, as the result lists them, each with its proof.

    A linear factor needs none; any other without one is unproved. Over the reals or the complex
    numbers, `outside` is the number in front once the factors have been split further.
    """

    constant: mpq
    factors: tuple[Factor, ...]
    proofs: tuple[Proof | None, ...]
    outside: mpq
    decimals: bool = False


@dataclass(frozen=True)
class RealRoot:
    x: Number
    multiplicity: int


@dataclass(frozen=True)
class FactorResult:
    """Over the reals or the complex numbers, the roots give the further factors."""

    constant: mpq
    factors: tuple[Factor, ...]
    roots: tuple[RealRoot, ...] | None = None
    nonreal: tuple[NonrealRoot, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class FactorExercise(Exercise, topic="factor"):
    polynomial: Reading
    over: Over
    digits: int

    def result(self, steps: Sequence[Step]) -> FactorResult:
        last = last_of_kind(steps, Irreducible)
        if self.over == "Q":
            return FactorResult(last.constant, last.factors)
        splits = {step.polynomial: step.collected for step in of_kind(steps, SplitByRoots)}
        roots: list[RealRoot] = []
        nonreal: list[NonrealRoot] = []
        for factor in last.factors:
            p = factor.polynomial
            if p.degree == 1:
                root = rational_number(-p.coefficient(0) / p.leading, self.digits)
                roots.append(RealRoot(root, factor.power))
            elif p in splits:
                roots += [RealRoot(root.x, factor.power) for root in splits[p].roots]
                pairs = splits[p].nonreal or ()
                nonreal += [replace(root, multiplicity=factor.power) for root in pairs]
        roots.sort(key=lambda root: root.x.lower)
        nonreal.sort(key=lambda root: (to_rational(root.re.decimal), root.im.lower))
        shown = tuple(nonreal) if self.over == "C" else None
        return FactorResult(last.constant, last.factors, tuple(roots), shown)
