"""The steps that find non-real roots, beyond those of a quadratic."""

from dataclasses import dataclass

from gmpy2 import mpq

from exactschool.formula.tree import Term
from exactschool.log.roots import ClosedForms, FactorStep
from exactschool.log.roots.solving import ConjugatePair
from exactschool.log.step import Step


@dataclass(frozen=True)
class PolarRoots(ClosedForms, rule="roots.polar"):
    """xⁿ = value. Each pair is radius·(cos φ ± i sin φ), for its angle φ in degrees."""

    value: mpq
    radius: Term
    angles: tuple[int, ...]
    pairs: tuple[ConjugatePair, ...]


@dataclass(frozen=True)
class Biquadratic(ClosedForms, rule="roots.biquadratic"):
    """The one step in `substeps_in_u` is the formula for u = x².

    Real values of u ascend, so those with a pair come first. Non-real ones have the `modulus` |u|,
    and give two pairs, ∓s ± ti.
    """

    substeps_in_u: tuple[Step, ...]
    pairs: tuple[ConjugatePair, ...]
    modulus: Term | None = None


@dataclass(frozen=True)
class Disc:
    """It lies above the real axis, and holds the upper root of the pair."""

    re: mpq
    im: mpq
    radius: mpq
    pair: ConjugatePair


@dataclass(frozen=True)
class Discs(FactorStep, rule="roots.discs"):
    """Disjoint discs, each with a radius of at least n·|p/p′| at its centre. All non-real roots."""

    discs: tuple[Disc, ...]
