"""Rules of `roots` that saved logs hold, and that no solver records any more."""

from dataclasses import dataclass

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.tree import Term
from exactschool.log.divide import Division
from exactschool.log.roots import ClosedForms, Discriminant, Factorisation, FactorStep, RootTrial


@dataclass(frozen=True)
class CommonFactor(Factorisation, rule="roots.common_factor"):
    """A number and a power of x are taken out."""


@dataclass(frozen=True)
class RationalRoot(FactorStep, rule="roots.rational_root"):
    """The last trial is a root, and is divided off."""

    candidates: tuple[mpq, ...]  # the positive ones
    trials: tuple[RootTrial, ...]
    division: Division


@dataclass(frozen=True)
class Quadratic(ClosedForms, rule="roots.quadratic"):
    discriminant: Discriminant


@dataclass(frozen=True)
class PurePower(ClosedForms, rule="roots.pure_power"):
    """The equation is (x − shift)ⁿ = value."""

    shift: mpq
    value: mpq


@dataclass(frozen=True)
class Substitution(ClosedForms, rule="roots.substitution"):
    """polynomial = quadratic(u) for u = (x − shift)ⁿ; `values` are the roots u."""

    shift: mpq
    quadratic: Polynomial
    discriminant: Discriminant
    values: tuple[Term, ...]
