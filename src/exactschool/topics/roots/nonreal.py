"""Finds all complex roots: factors over the rationals, and solves each factor."""

from dataclasses import dataclass, field, replace

from gmpy2 import mpq

from exactschool.arithmetic.algebraic import real_roots
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import to_rational
from exactschool.formula.build import negated, rational_term, root_term, scaled_term
from exactschool.formula.tree import Call, Product, Sum, Term
from exactschool.limits import check_time
from exactschool.log.roots import NonrealRoot
from exactschool.log.roots.nonreal import Biquadratic, Discs, PolarRoots
from exactschool.log.roots.solving import ConjugatePair
from exactschool.log.step import Recorder, Step
from exactschool.log.values import Number, closed_form, rational_number
from exactschool.topics.roots import given, solving
from exactschool.topics.roots.complete import first_factoring, next_factoring
from exactschool.topics.roots.discs import certified_discs
from exactschool.topics.roots.factoring import power_step
from exactschool.topics.roots.search import QUADRATIC_METHODS, Search


@dataclass
class ComplexSearch(Search):
    """`_pairs` has each irreducible factor with non-real roots, and `_powers` its exponent."""

    _pairs: dict[Polynomial, tuple[ConjugatePair, ...]] = field(default_factory=dict)
    _powers: dict[Polynomial, int] = field(default_factory=dict)

    def solve(self, p: Polynomial, origin: Step | None, power: int = 1) -> None:
        check_time()
        if p.degree < 2:
            super().solve(p, origin, power)
        elif p.degree == 2 and (self.method in QUADRATIC_METHODS or not real_roots(p)):
            self._quadratic(p, origin, power)
        elif p.degree == 2:
            super().solve(p, origin, power)
        elif step := next_factoring(p, self.method == "horner"):
            self._split(step, origin, power)
        else:
            self._irreducible(p, origin, power)

    def nonreal_roots(self) -> tuple[NonrealRoot, ...]:
        """Both roots of each pair, in the order of the result."""
        roots = [
            NonrealRoot(pair.re, im, self._powers[p])
            for p, pairs in self._pairs.items()
            for pair in pairs
            for im in (_opposite(pair.im, self.digits), pair.im)
        ]
        return tuple(sorted(roots, key=lambda root: (to_rational(root.re.decimal), root.im.lower)))

    def _use_given_form(self, form: given.GivenForm) -> bool:
        p, one_power = form.polynomial, given.one_power(form)
        if p.degree == 2 and real_roots(p):
            return super()._use_given_form(form)
        if (
            p.degree == 2
            and one_power
            and one_power[0] != X
            and self.method not in ("formula", "pq")
        ):
            self._negative_square(p, one_power[0], form.term, None, 1)
            return True
        step = first_factoring(form)
        if step is not None:
            self._split(step, None, 1)
        return step is not None

    def _keep(self, p: Polynomial, pairs: tuple[ConjugatePair, ...], power: int) -> None:
        p = p.primitive()
        self._pairs.setdefault(p, pairs)
        self._powers[p] = self._powers.get(p, 0) + power

    def _quadratic(self, p: Polynomial, origin: Step | None, power: int) -> None:
        if not p.coefficient(1) and self.method not in QUADRATIC_METHODS:
            self._negative_square(p, X, None, origin, power)
        elif pair := self._by_formula(p, origin, power, self.digits):
            self._keep(p, (pair,), power)

    def _negative_square(
        self, p: Polynomial, base: Polynomial, written: Term | None, origin: Step | None, power: int
    ) -> None:
        step = replace(solving.take_root(p, base, self.digits), given=written)
        assert step.equation.pair is not None
        self._record(step, origin)
        self._keep(p, (step.equation.pair,), power)

    def _irreducible(self, p: Polynomial, origin: Step | None, power: int) -> None:
        real_count = len(real_roots(p))
        if real_count == p.degree:
            if not self._substitute_power(p, origin, power):
                self._isolate(p, origin, power)
        elif step := _polar_roots(p, self.digits) or _biquadratic(p, self.digits):
            self._record(step, origin)
            self._add_all(p, dict.fromkeys(step.roots, power))
            self._keep(p, step.pairs, power)
        else:
            if real_count and len(p.terms()) == 2:
                self._take_root(p, origin, power)
            elif real_count and not self._substitute_power(p, origin, power):
                self._isolate(p, origin, power)
            discs = certified_discs(p, (p.degree - real_count) // 2, self.digits)
            self.log.add(Discs(p, discs), origin)
            self._keep(p, tuple([disc.pair for disc in discs]), power)


def _opposite(number: Number, digits: int) -> Number:
    if number.lower == number.upper:
        return rational_number(-number.lower, digits)
    if (term := closed_form(number)) is not None:
        return solving.simplified_number(negated(term), digits)
    decimal = f"-{number.decimal}" if to_rational(number.decimal) else number.decimal
    return Number(decimal, -number.upper, -number.lower, None)


def _polar_roots(p: Polynomial, digits: int) -> PolarRoots | None:
    """For xⁿ = c, where all angles are multiples of 30° or 45°."""
    if len(p.terms()) != 2:
        return None
    n, value = p.degree, -p.coefficient(0) / p.leading
    angles = [mpq(180 * k, n) for k in range(2 if value > 0 else 1, n, 2)]
    if any(angle % 30 and angle % 45 for angle in angles):
        return None
    radius = solving.closed_form_of(root_term(rational_term(abs(value)), n))
    pairs = []
    for angle in angles:
        turn = Call("degrees", rational_term(angle))
        re, im = Product((radius, Call("cos", turn))), Product((radius, Call("sin", turn)))
        pairs.append(solving.conjugate_pair(re, im, digits))
    roots = solving.power_equation(X, n, rational_term(value)).roots
    return PolarRoots(p, roots, value, radius, tuple(map(int, angles)), tuple(pairs))


def _biquadratic(p: Polynomial, digits: int) -> Biquadratic | None:
    if p.degree != 4 or power_step(p) == 1:
        return None
    in_u = Recorder()
    formula = in_u.add(solving.quadratic_formula(Polynomial(p.coefficients[::2]), None, digits))
    zero = rational_term(0)
    if formula.pair is None:
        negative = [u for u in formula.roots if solving.order(u, zero) < 0]
        pairs = [solving.conjugate_pair(zero, root_term(negated(u)), digits) for u in negative]
        return Biquadratic(p, tuple(solving.closed_roots(p, 2)), in_u.steps, tuple(pairs))
    # For x = s + ti: s² − t² is the real part of u, and s² + t² is |u|.
    modulus = solving.closed_form_of(root_term(rational_term(p.coefficient(0) / p.leading)))
    centre = rational_term(formula.monic.minus_half_p)
    s = root_term(scaled_term(mpq(1, 2), Sum((modulus, centre))))
    t = root_term(scaled_term(mpq(1, 2), Sum((modulus, negated(centre)))))
    pairs = [solving.conjugate_pair(re, t, digits) for re in (negated(s), s)]
    return Biquadratic(p, (), in_u.steps, tuple(pairs), modulus)
