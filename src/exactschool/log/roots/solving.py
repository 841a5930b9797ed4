"""The school methods that find all roots of a factor: a root, a formula, a substitution."""

from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.tree import Term
from exactschool.log.roots import ClosedForms, Discriminant, FactorStep
from exactschool.log.step import Step
from exactschool.log.values import Number

DIGITS_OF_U = 6  # places of the values of a substituted letter


@dataclass(frozen=True)
class ConjugatePair:
    """The two roots re ± im·i, with im > 0."""

    re: Number
    im: Number


@dataclass(frozen=True)
class PowerEquation:
    """baseⁿ = value, for a linear base. `radical` is the real n-th root, if there is one.

    Where non-real roots are wanted, a negative square gives a `pair`, and `radical` is √−value.
    """

    value: Term
    radical: Term | None = None
    roots: tuple[Term, ...] = ()
    pair: ConjugatePair | None = None


@dataclass(frozen=True)
class TakeNthRoot(FactorStep, rule="roots.take_root"):
    """polynomial = scale·baseⁿ − right."""

    base: Polynomial
    exponent: int
    scale: mpq
    right: mpq
    equation: PowerEquation


@dataclass(frozen=True)
class CompleteSquare(FactorStep, rule="roots.complete_square"):
    """`monic` = 0 is `left` = `right`. With `addend` on both sides, the left one is base²."""

    monic: Polynomial
    left: Polynomial
    right: mpq
    addend: mpq
    base: Polynomial
    equation: PowerEquation


@dataclass(frozen=True)
class QuadraticForm:
    """The numbers of (−b ± √(b² − 4ac))/(2a), for the equation `factor`·polynomial = 0."""

    factor: mpq
    polynomial: Polynomial
    minus_b: mpq
    twice_a: mpq
    discriminant: Discriminant


@dataclass(frozen=True)
class MonicForm:
    """The numbers of −p/2 ± √((p/2)² − q)."""

    polynomial: Polynomial
    half_p: mpq
    minus_half_p: mpq
    radicand: Discriminant


@dataclass(frozen=True)
class QuadraticFormula(ClosedForms, rule="roots.formula"):
    """It is worked in both forms. Unless one was `asked` for, each language shows its own."""

    general: QuadraticForm
    monic: MonicForm
    asked: Literal["formula", "pq"] | None = None
    pair: ConjugatePair | None = None


@dataclass(frozen=True)
class Substitute(FactorStep, rule="roots.substitute"):
    """polynomial = outer(u) for u = baseⁿ. `substeps_in_u` find the values of u.

    Each value has an equation. With a linear base that is solved here; otherwise n is 1, and
    base − value stays open. `rewritten` is the polynomial in the base, if that is not evident.
    """

    base: Polynomial
    exponent: int
    outer: Polynomial
    substeps_in_u: tuple[Step, ...]
    equations: tuple[PowerEquation, ...]
    rewritten: Term | None = None
