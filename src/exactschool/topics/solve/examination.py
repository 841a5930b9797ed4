"""What `solve` and `curve` both do with a rational term: its domain, and zeros within that."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from gmpy2 import mpq

from exactschool.analysis.one_fraction import addends, as_written, product_of_powers
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.factored import Factored, in_powers, split_off
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational_function import UNIT, RationalFunction
from exactschool.formula.build import polynomial_term, rational_term
from exactschool.formula.tree import Power, Product, Quotient, Term
from exactschool.log.solve import Addend, Divisor, Domain, OneFraction, SingleStep, Zero
from exactschool.log.step import Recorder, Step
from exactschool.log.values import Number, exact_value
from exactschool.topics.roots import roots_with_steps

_MOST_ADDENDS = 8

AnySingleStep = TypeVar("AnySingleStep", bound=SingleStep)


def root_of(number: Number) -> Algebraic:
    """For a zero or a gap."""
    root = exact_value(number).algebraic
    assert isinstance(root, Algebraic)
    return root


@dataclass(frozen=True)
class Roots:
    """The roots of a numerator that lie in the domain, and those that do not."""

    numerator: Polynomial
    factored: Factored
    zeros: tuple[Zero, ...]
    dropped: tuple[Number, ...]
    substeps: tuple[Step, ...]

    @property
    def fields(self) -> tuple[Polynomial, Factored, tuple[Number, ...]]:
        """Those that every `Candidates` step begins with."""
        return self.numerator, self.factored, self.dropped


class Examination:
    """`f` is the term with everything cancelled; `gaps` remember where it is not defined."""

    def __init__(self, term: Term, variable: str, digits: int, log: Recorder) -> None:
        self.term, self.variable, self.digits, self._log = term, variable, digits, log
        self.written = as_written(term)
        self.f = self.written.fraction.reduced()
        self.gaps: tuple[Number, ...] = ()

    def add(self, step: AnySingleStep) -> AnySingleStep:
        """Records the step, with the earlier ones that it rests on."""
        return self._log.add(step, *step.premises(self._log.steps))

    def find_domain(self) -> None:
        """Records the zeros of all divisors."""
        divisors = self.written.divisors
        factors = {p for f in divisors for p, _ in split_off(f.top, self.written.factors).factors}
        product = math.prod(factors, start=UNIT)
        roots, substeps = self._roots(product, Factored.of(mpq(1), dict.fromkeys(factors, 1)))
        self.gaps = tuple(root.x for root in roots)
        listed = [
            Divisor(
                term,
                self.factored(f.top, self.gaps) / self.factored(f.bottom, self.gaps),
                tuple(i for i, gap in enumerate(self.gaps) if root_of(gap).is_root_of(f.top)),
            )
            for f, term in divisors.items()
        ]
        self.add(Domain(tuple(listed), product, self.gaps, substeps=substeps))

    def write_as_one_fraction(self, keep_product: bool = False) -> None:
        """No step is needed for a fraction whose numerator is multiplied out, or may stay as is."""
        fraction, hints = self.written.fraction, self.written.factors
        top = self.term.top if isinstance(self.term, Quotient) else self.term
        if top == polynomial_term(fraction.top, self.variable) or (
            keep_product
            and isinstance(top, Product | Power)
            and as_written(top).fraction == RationalFunction(fraction.top)
        ):
            below = self.term.bottom if isinstance(self.term, Quotient) else rational_term(1)
            if as_written(below).fraction == RationalFunction(fraction.bottom):
                return
        parts, extended = addends(self.term), []
        if not fraction.is_polynomial and 1 < len(parts) <= _MOST_ADDENDS:
            fractions = [as_written(part).fraction for part in parts]
            if all(f.top and f.bottom.divides(fraction.bottom) for f in fractions):
                extended = [self._extended(f, fraction.bottom) for f in fractions]
        self.add(OneFraction(fraction, split_off(fraction.bottom, hints), tuple(extended)))

    def _extended(self, f: RationalFunction, bottom: Polynomial) -> Addend:
        whole = (f.top.leading / f.top.integers[-1]).denominator
        extension = bottom // f.bottom / whole
        return Addend(f.top * whole, split_off(extension, self.written.factors))

    def candidates(self, numerator: Polynomial, seen: Factored | None = None) -> Roots:
        """`seen` is the numerator in the factors that the reader has seen so far."""
        seen = seen or split_off(numerator, self.written.factors)
        roots, substeps = self._roots(numerator, seen)
        gaps = [root_of(gap) for gap in self.gaps]
        zeros, dropped = [], []
        for root in roots:
            if root_of(root.x) in gaps:
                dropped.append(root.x)
            else:
                zeros.append(root)
        factored = self.factored(numerator, [root.x for root in roots])
        return Roots(numerator, factored, tuple(zeros), tuple(dropped), substeps)

    def factored(self, p: Polynomial, roots: Iterable[Number]) -> Factored:
        """With a factor of its own for each of these roots that is rational or a surd."""
        hints = [X, *self.written.factors, *(root_of(x).polynomial for x in roots)]
        return in_powers(p, dict.fromkeys(hints))

    def _roots(self, p: Polynomial, seen: Factored) -> tuple[list[Zero], tuple[Step, ...]]:
        if p.degree < 1:
            return [], ()
        found, steps = roots_with_steps(p, self.digits, product_of_powers(seen, self.variable))
        return [Zero(one.number(self.digits), one.multiplicity) for one in found], steps
