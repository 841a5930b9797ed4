"""The account that the checks keep: which factors are open, and which roots are proved."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import polynomial_of
from exactschool.analysis.sets import RealSet
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.checker.audit import Audit, State, require
from exactschool.formula.tree import Term
from exactschool.log.roots import (
    Chain,
    Factor,
    FactorStep,
    Method,
    NonrealRoot,
    Root,
    RootsResult,
    SturmChain,
)
from exactschool.log.roots.solving import ConjugatePair
from exactschool.log.values import closed_form, with_value


@dataclass
class Open:
    """A factor whose roots are still to be found, with what has been proved of it."""

    polynomial: Polynomial
    power: int
    origin: tuple[int, ...]  # the id of the step that gave it, unless it is the input
    parts: tuple[Factor, ...] = ()  # if it is the product of a square-free decomposition
    bound: tuple[int, mpq] | None = None
    chain: SturmChain | None = None

    def multiplicity(self, root: Algebraic) -> int:
        if len(self.parts) < 2:
            return self.power * (self.parts[0].power if self.parts else 1)
        return self.power * sum(f.power for f in self.parts if root.is_root_of(f.polynomial))


@dataclass
class Accounting(State):
    whole: Polynomial
    digits: int
    open: list[Open]
    method: Method = "auto"
    chain: Chain = "textbook"
    ends: tuple[Term, Term] | None = None
    sides: tuple[Polynomial, Polynomial] | None = None  # of the exercise, if it is an equation
    on: RealSet | None = None
    complex: bool = False
    # For each primitive factor, distinct pairs of non-real roots that it is proved to have.
    pairs: dict[Polynomial, Sequence[ConjugatePair]] = field(default_factory=dict)
    nonreal: tuple[NonrealRoot, ...] | None = None
    proved: list[tuple[Algebraic, int]] = field(default_factory=list)
    # By the id of their step: isolated roots that are still to be recognised or refined.
    isolated: dict[int, tuple[Open, set[Interval]]] = field(default_factory=dict)
    collected: list[tuple[Algebraic, Root]] | None = None
    cauchy_bounds: list[mpq] = field(default_factory=list)
    sturm_chains: list[SturmChain] = field(default_factory=list)

    @staticmethod
    def of(p: Polynomial, digits: int, audit: Audit) -> "Accounting":
        """The account before the first step."""
        require(p, "polynomial")
        return Accounting(p, digits, [Open(p, 1, ())], audit=audit)

    def find(self, step: FactorStep, origin: tuple[int, ...] | None = None) -> Open:
        check_given(step)
        matching = [factor for factor in self.open if factor.polynomial == step.polynomial]
        require(matching, "polynomial")
        matching = [f for f in matching if f.origin == (step.uses if origin is None else origin)]
        require(matching, "uses")
        return matching[0]

    def close(self, factor: Open) -> Open:
        self.open = [other for other in self.open if other is not factor]
        return factor

    def finish(self) -> None:
        require(self.collected is not None, "steps")

    def proved_result(self) -> RootsResult:
        roots = tuple(
            replace(listed, x=with_value(listed.x, ExactReal.root(root, closed_form(listed.x))))
            for root, listed in self.collected or []
        )
        if self.method == "sturm" and self.cauchy_bounds and self.sturm_chains:
            return RootsResult(roots, self.cauchy_bounds[0], self.sturm_chains[0].chain)
        return RootsResult(roots, nonreal=self.nonreal)


def check_given(step: FactorStep) -> None:
    """The form that a step starts from is its polynomial."""
    require(step.given is None or polynomial_of(step.given) == step.polynomial, "given")
