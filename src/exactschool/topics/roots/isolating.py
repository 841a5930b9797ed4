"""Finds the roots of a factor by isolating and narrowing them, where no school method ends."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.algebraic import Algebraic, real_roots
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Term
from exactschool.log.roots import (
    ISOLATING_METHODS,
    CauchyBound,
    Chain,
    Halving,
    Isolation,
    Method,
    Recognise,
    Recognised,
    Refine,
    Refined,
    SharpBound,
    SquareFree,
    SturmChain,
)
from exactschool.log.step import Recorder, Step
from exactschool.log.values import algebraic_number
from exactschool.topics.roots import isolate
from exactschool.topics.roots.factoring import power_step
from exactschool.topics.roots.found import Found
from exactschool.topics.roots.guessing import square_free
from exactschool.topics.roots.narrowing import isolated_roots, settled_roots
from exactschool.topics.roots.recognise import simple_factors

FIRST_DIGITS = 60
_SHOWN_HALVINGS, _ROOTS_WITH_HALVINGS = 3, 5


@dataclass
class IsolatingSearch:
    """Finds the roots in `window`, or all; it may find some outside the window too."""

    log: Recorder
    digits: int
    method: Method = "auto"
    chain: Chain = "textbook"
    window: Interval | None = None
    found: list[Found] = field(default_factory=list)

    def _add(
        self, root: Algebraic, power: int, exact: Term | None = None, within: Interval | None = None
    ) -> None:
        self.found.append(Found(root, exact, power, within or root.interval))

    def _isolate(
        self,
        p: Polynomial,
        origin: Step | None,
        power: int,
        split: SquareFree | None = None,
        recognise: bool = True,
        roots: list[Algebraic] | None = None,
    ) -> None:
        """`roots` are all real roots of p, where they have been narrowed already."""
        step = self._isolation(p, origin)
        # Roots with a closed form are recognised before any long refinement.
        if roots is None or self.window is not None:
            roots = settled_roots(isolated_roots(p, step.isolated), min(self.digits, FIRST_DIGITS))
        known = self._recognised(p, roots) if recognise else {}
        if self.digits > FIRST_DIGITS:
            roots = [known[i][0] if i in known else root for i, root in enumerate(roots)]
            roots = settled_roots(roots, self.digits)
            known = {i: (roots[i], known[i][1]) for i in range(len(roots)) if i in known}
        recognised: list[Recognised] = []
        refined: list[Refined] = []
        for i, (interval, root) in enumerate(zip(step.isolated, roots, strict=True)):
            multiplicity = power * _power_in(split, root)
            if i in known and interval.width:
                root, term = known[i]
                recognised.append(Recognised(interval, root.polynomial, term))
                self._add(root, multiplicity, term, interval)
                continue
            if interval.width:
                halvings = _halvings(root, interval) if len(refined) < _ROOTS_WITH_HALVINGS else ()
                refined.append(Refined(interval, halvings, algebraic_number(root, self.digits)))
            self._add(root, multiplicity, None, interval)
        if recognised:
            self.log.add(Recognise(p, tuple(recognised)), step)
        if refined:
            self.log.add(Refine(p, tuple(refined)), step)

    def _isolation(self, p: Polynomial, origin: Step | None) -> Isolation:
        negated = self.chain == "negated"
        chain: SturmChain | None = None
        is_last_resort = self.method not in ISOLATING_METHODS
        if is_last_resort and (chain := isolate.readable_chain(p, negated)) is None:
            origin = self.log.add(square_free(p, Polynomial([1]), together=True), origin)
        bound: CauchyBound | SharpBound | None = None
        if self.method == "sturm":
            bound = self.log.add(isolate.cauchy_step(p), origin)
            chain = isolate.chain_step(p, negated)
        elif self.window is None:
            bound = self.log.add(isolate.handy_bound(p), origin)
        searched = self.window or _up_to(bound)
        rests_on = bound if self.window is None else None
        if chain is not None:
            self.log.add(chain, origin)
            return self.log.add(isolate.sturm_count(chain, searched), chain, rests_on)
        if self.method == "interval":
            return self.log.add(isolate.interval_search(p, searched), origin, rests_on)
        step = isolate.descartes_search(p, searched, in_place_of_sturm=is_last_resort)
        return self.log.add(step, origin, rests_on)

    def _recognised(
        self, p: Polynomial, roots: list[Algebraic]
    ) -> dict[int, tuple[Algebraic, Term]]:
        """The closed forms among the roots, by index. A conjugate may be outside the window."""
        if not roots:
            return {}
        everywhere = roots if self.window is None else real_roots(p)
        skipped = 0 if self.window is None else sum(root < self.window.lower for root in everywhere)
        known: dict[int, tuple[Algebraic, Term]] = {}
        for factor, indices in simple_factors(p, everywhere):
            if factor.degree == 1:
                value = -factor.coefficient(0) / factor.leading
                known[indices[0] - skipped] = (
                    Algebraic(factor, Interval(value)),
                    rational_term(value),
                )
            else:
                from exactschool.topics.roots.solving import closed_roots

                closed = with_values(factor, closed_roots(factor, power_step(factor)))
                known |= dict(zip([i - skipped for i in indices], closed, strict=True))
        return known


def _up_to(bound: CauchyBound | SharpBound | None) -> Interval:
    assert bound is not None
    radius = bound.rounded if isinstance(bound, CauchyBound) else bound.bound
    return Interval(-radius, radius)


def with_values(p: Polynomial, terms: Sequence[Term]) -> list[tuple[Algebraic, Term]]:
    """Pairs each of the terms, which are all real roots of p in ascending order, with its root."""
    values = [rational_value(term) for term in terms]
    roots = real_roots(p) if None in values else []
    return [
        (roots[i] if value is None else Algebraic.rational(value), term)
        for i, (term, value) in enumerate(zip(terms, values, strict=True))
    ]


def _power_in(split: SquareFree | None, root: Algebraic) -> int:
    if split is None:
        return 1
    *others, last = split.factors
    return next((f.power for f in others if root.is_root_of(f.polynomial)), last.power)


def _halvings(root: Algebraic, interval: Interval) -> tuple[Halving, ...]:
    halvings = []
    for _ in range(_SHOWN_HALVINGS):
        middle = interval.midpoint
        interval = interval.halves()[root.compare(middle) > 0]
        halvings.append(Halving(middle, root.polynomial.sign_at(middle), interval))
    return tuple(halvings)
