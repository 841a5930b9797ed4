"""The school methods that split a polynomial into factors. `roots` and `factor` share them."""

from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.tree import Term
from exactschool.log.divide import Division
from exactschool.log.roots import Factorisation, RootTrial
from exactschool.log.step import Step

BinomialFormula = Literal[
    "sum_squared",
    "difference_squared",
    "sum_cubed",
    "difference_cubed",
    "power",  # (a + b)ⁿ for a higher n
    "squares",  # a² − b²
    "added_square",  # a² − b², once a square has been added and subtracted
    "sum_of_cubes",
    "difference_of_cubes",
]


@dataclass(frozen=True)
class Factoring(Factorisation):
    """`lines` are the equal terms that lead from the polynomial to the product."""

    lines: tuple[Term, ...]


@dataclass(frozen=True)
class TakeOut(Factoring, rule="roots.take_out"):
    """`common` is a number, a multiple of a power of x, or a bracket that all terms have."""

    common: Polynomial


@dataclass(frozen=True)
class Binomial(Factoring, rule="roots.binomial"):
    formula: BinomialFormula
    a: Polynomial
    b: Polynomial


@dataclass(frozen=True)
class TwoNumbers(Factoring, rule="roots.two_numbers"):
    """For ax² + bx + c: the numbers have the sum b and the `product` ac.

    German schools find the roots instead: by Vieta's theorem from `sum_of_roots` if a is 1, and
    else by the formula, whose working is then in `substeps_by_formula`. So that they need not clear
    fractions first, the step may do that itself: its numbers and lines are then those of `whole`.
    """

    numbers: tuple[mpq, mpq]
    product: mpq
    sum_of_roots: mpq
    substeps_by_formula: tuple[Step, ...] = ()
    whole: Polynomial | None = None


class Grouping(Factoring, rule="roots.grouping"):
    pass


@dataclass(frozen=True)
class HornerScheme:
    """Its second and third row, from the leading coefficient on. The last sum is the value."""

    products: tuple[mpq, ...]
    sums: tuple[mpq, ...]


@dataclass(frozen=True)
class Guess(Factoring, rule="roots.guess"):
    """The last trial is a root, at which the terms have the values `addends`. It is divided off."""

    candidates: tuple[mpq, ...]  # the positive ones
    trials: tuple[RootTrial, ...]
    addends: tuple[mpq, ...]
    division: Division | HornerScheme


@dataclass(frozen=True)
class FactorInU(Factoring, rule="roots.factor_in_u"):
    """With u = baseⁿ, the one step in `substeps_in_u` factors the polynomial in u."""

    base: Polynomial
    exponent: int
    substeps_in_u: tuple[Step, ...]


class Proposed(Factoring, rule="roots.proposed"):
    """Factors that no school method finds."""
