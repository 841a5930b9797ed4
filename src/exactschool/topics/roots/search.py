"""Chooses the method for each factor, as a good student would."""

from dataclasses import dataclass, field

from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.algebraic import Algebraic, real_roots
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.roots import (
    CauchyBound,
    Chain,
    ClosedForms,
    Factorisation,
    FoundFactors,
    Halving,
    Isolation,
    Method,
    Quadratic,
    RationalRoot,
    Recognise,
    Recognised,
    Refine,
    Refined,
    SharpBound,
    SquareFree,
    SturmChain,
    Substitution,
)
from exactschool.log.step import Recorder, Step
from exactschool.log.values import algebraic_number
from exactschool.topics.roots import isolate, school
from exactschool.topics.roots.found import Found
from exactschool.topics.roots.narrowing import isolated_roots, settled_roots
from exactschool.topics.roots.recognise import SMALL_DEGREE, simple_factors

_FIRST_DIGITS = 60
_SHOWN_HALVINGS, _ROOTS_WITH_HALVINGS = 3, 5


@dataclass
class Search:
    """Finds the roots in `window`, or all; it may find some outside the window too."""

    log: Recorder
    digits: int
    method: Method = "auto"
    chain: Chain = "textbook"
    window: Interval | None = None
    found: list[Found] = field(default_factory=list)

    def split_as_written(self, p: Polynomial, written: Term) -> bool:
        step = school.zero_product(p, written) if self.method == "auto" else None
        if step is not None:
            self._split(step, None, 1)
        return step is not None

    def solve(self, p: Polynomial, origin: Step | None, power: int = 1) -> None:
        """`origin` is the step that gave p, and `power` how often p divides the input."""
        check_time()
        if p.degree < 1:
            return
        if self.method != "auto":
            split = school.square_free(p, p.gcd(p.derivative()), together=True)
            self._isolate(split.together or p, self.log.add(split, origin), power, split)
        elif len(p.terms()) == 2 and (solved := school.closed_forms(p)):
            self._take(solved, origin, power)
        elif p.degree > 1 and (common := school.common_factor(p)):
            self._split(common, origin, power)
        elif solved := school.closed_forms(p):
            self._take(solved, origin, power)
        elif (gcd := p.gcd(p.derivative())).degree > 0:
            self._split(school.square_free(p, gcd, together=False), origin, power)
        else:
            self._solve_square_free(p, origin, power)

    def _solve_square_free(self, p: Polynomial, origin: Step | None, power: int) -> None:
        if p.degree > SMALL_DEGREE:
            self._isolate(p, origin, power)
            return
        if test := school.rational_root_test(p):
            origin = self.log.add(test, origin)
        if isinstance(test, RationalRoot):
            self._add(Algebraic.rational(test.trials[-1].x), power)
            self.solve(test.division.quotient, test, power)
        elif solved := school.closed_forms(p, -p.coefficient(p.degree - 1) / p.leading / p.degree):
            self._take(solved, origin, power)
        elif p.degree == 3 and test:
            self._isolate(p, origin, power, recognise=False)
        else:
            roots = settled_roots(real_roots(p), min(self.digits, _FIRST_DIGITS))
            if simple := simple_factors(p, roots):
                self._split_off([factor for factor, _ in simple], p, origin, power)
            else:
                self._isolate(p, origin, power, recognise=False, roots=roots)

    def _split(self, step: Factorisation, origin: Step | None, power: int) -> None:
        self.log.add(step, origin)
        for factor in step.factors:
            if factor.root is not None:
                self._add(Algebraic.rational(factor.root), power * factor.power)
            elif not isinstance(step, FoundFactors):
                self.solve(factor.polynomial, step, power * factor.power)
            elif solved := school.closed_forms(factor.polynomial):
                self._take(solved, step, power)
            else:
                self._isolate(factor.polynomial, step, power, recognise=False)

    def _split_off(
        self, divisors: list[Polynomial], p: Polynomial, origin: Step | None, power: int
    ) -> None:
        rest = p
        for divisor in divisors:
            rest //= divisor
        factors = tuple([school.factor(q) for q in (*divisors, rest) if q.degree > 0])
        self._split(FoundFactors(p, school.constant_beside(p, factors), factors), origin, power)

    def _take(self, step: ClosedForms, origin: Step | None, power: int) -> None:
        self.log.add(step, origin)
        double = isinstance(step, Quadratic | Substitution) and not step.discriminant.value
        for root, term in _with_values(step):
            self._add(root, power * (2 if double else 1), term)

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
            roots = settled_roots(isolated_roots(p, step.isolated), min(self.digits, _FIRST_DIGITS))
        known = self._recognised(p, roots) if recognise else {}
        if self.digits > _FIRST_DIGITS:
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
        if self.method == "auto" and (chain := isolate.readable_chain(p, negated)) is None:
            origin = self.log.add(school.square_free(p, Polynomial([1]), together=True), origin)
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
        step = isolate.descartes_search(p, searched, in_place_of_sturm=self.method == "auto")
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
            elif solved := school.closed_forms(factor):
                known |= dict(
                    zip([i - skipped for i in indices], _with_values(solved), strict=True)
                )
        return known


def _up_to(bound: CauchyBound | SharpBound | None) -> Interval:
    assert bound is not None
    radius = bound.rounded if isinstance(bound, CauchyBound) else bound.bound
    return Interval(-radius, radius)


def _with_values(step: ClosedForms) -> list[tuple[Algebraic, Term]]:
    values = [rational_value(term) for term in step.roots]
    roots = real_roots(step.polynomial) if None in values else []
    return [
        (roots[i] if value is None else Algebraic.rational(value), term)
        for i, (term, value) in enumerate(zip(step.roots, values, strict=True))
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
