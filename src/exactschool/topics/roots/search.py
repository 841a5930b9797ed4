"""Chooses the method for each factor, as a good student would.

`solving` and its rules are imported at the moment of need, so that `roots` starts quickly.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal, TypeVar

from exactschool.analysis.expand import polynomial_of, rational_value
from exactschool.arithmetic.algebraic import Algebraic, real_roots
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.formula.build import has_decimals, polynomial_term, rational_term
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.roots import (
    ISOLATING_METHODS,
    Expand,
    Factorisation,
    FactorStep,
    FoundFactors,
    Linear,
    NoRationalRoot,
)
from exactschool.log.step import Recorder, Step
from exactschool.topics.roots import factoring, given, rules
from exactschool.topics.roots.found import Found, collect
from exactschool.topics.roots.guessing import guess_root, rational_factors, square_free
from exactschool.topics.roots.isolating import FIRST_DIGITS, IsolatingSearch, with_values
from exactschool.topics.roots.narrowing import settled_roots
from exactschool.topics.roots.recognise import SMALL_DEGREE, simple_factors

if TYPE_CHECKING:
    from exactschool.log.roots.solving import ConjugatePair, PowerEquation, QuadraticFormula

QUADRATIC_METHODS = ("formula", "pq", "square")
_ASKED_FORMULAS: dict[str, Literal["formula", "pq"]] = {"formula": "formula", "pq": "pq"}
_LARGEST_PRODUCT = 600  # of two numbers that a person looks for
_HIGHEST_DEGREE_IN_U = 4


AnyFactorStep = TypeVar("AnyFactorStep", bound=FactorStep)


@dataclass
class Search(IsolatingSearch):
    """`origin` is always the step that gave p, and `power` how often p divides the input."""

    decimals: bool = False
    sides: tuple[Term, Term] | None = None  # of the exercise, if its right side is not 0
    # Binomials such as x² − 9 that are better solved by taking a root than by factoring.
    _isolated_powers: set[Polynomial] = field(default_factory=set)

    def start(self, p: Polynomial, written: Term | None, take_root: bool = False) -> None:
        """Solves the whole exercise, from the term that p was written as.

        With `take_root`, a binomial is not factored: it was given as x² = 9, say.
        """
        origin = None
        if take_root:
            self._isolated_powers.add(p)
        if written is not None and not given.is_standard(p, written):
            self.decimals = has_decimals(written)
            form = given.GivenForm.of(p, written)
            if form is not None and p.degree > 0 and self._use_given_form(form):
                return
            if form is None or not form.is_standard:
                origin = self._record(Expand(p, self._sides_multiplied_out()), None)
        if self.method == "horner" and p.degree == 2 and p == p.primitive() and p.coefficient(0):
            guess = guess_root(p, by_horner=True)
            if isinstance(guess, rules.Guess):
                self._split(guess, origin, 1)
                return
        self.solve(p, origin)

    def solve(self, p: Polynomial, origin: Step | None, power: int = 1) -> None:
        check_time()
        if p.degree < 1:
            return
        if self.method in ISOLATING_METHODS:
            split = square_free(p, p.gcd(p.derivative()), together=True)
            self._isolate(split.together or p, self.log.add(split, origin), power, split)
        elif p.degree == 1:
            root = -p.coefficient(0) / p.leading
            self._record(Linear(p, (rational_term(root),)), origin)
            self._add(Algebraic.rational(root), power)
        elif p.degree == 2 and self.method in QUADRATIC_METHODS:
            self._by_formula(p, origin, power)
        else:
            self._solve_by_school(p, origin, power)

    def _sides_multiplied_out(self) -> tuple[Polynomial, Polynomial] | None:
        if self.sides is None or not any(map(given.has_brackets, self.sides)):
            return None
        return polynomial_of(self.sides[0]), polynomial_of(self.sides[1])

    def _use_given_form(self, form: given.GivenForm) -> bool:
        p, one_power = form.polynomial, given.one_power(form)
        if self.method in ISOLATING_METHODS:
            return False
        is_completed = self.method == "square" and one_power is not None
        if p.degree == 2 and self.method in QUADRATIC_METHODS and not is_completed:
            return False
        step: Factorisation | None = given.zero_product(form) or given.number_outside(form)
        if step is None and one_power and one_power[0] != X and self._may_take_root(form):
            self._take_root(p, None, 1, one_power[0], form.term)
            return True
        step = step or given.common_bracket(form) or given.two_squares(form)
        if step is not None:
            self._split(step, None, 1)
            return True
        part = given.repeated_part(form)
        return part is not None and self._substitute(p, *part, None, 1, form.term)

    def _may_take_root(self, form: given.GivenForm) -> bool:
        return self.method != "factor" or given.two_squares(form) is None

    def _solve_by_school(self, p: Polynomial, origin: Step | None, power: int) -> None:
        """For a degree of two or more."""
        common = factoring.take_out(p)
        if common is not None and not p.coefficient(0):
            self._split(common, origin, power)
        elif len(p.terms()) == 2 and not self._factors_as_binomial(p):
            self._take_root(p, origin, power)
        elif p.degree == 2 and not self._factors_at_sight(p):
            self._by_formula(p, origin, power)
        elif either := self._two_numbers_or_formula(p):
            self._split(either, origin, power)
        elif common is not None:
            self._split(common, origin, power)
        elif step := self._factoring_of(p):
            self._split(step, origin, power)
        elif self.method == "horner" or not self._substitute_power(p, origin, power):
            self._guess(p, origin, power)

    def _factors_as_binomial(self, p: Polynomial) -> bool:
        if self.method == "horner":
            return p.degree > 2 and isinstance(guess_root(p.primitive()), rules.Guess)
        if factoring.binomial_formula(p.primitive()) is None:
            return False
        return self.method == "factor" or (p.degree <= 4 and p not in self._isolated_powers)

    def _factors_at_sight(self, p: Polynomial) -> bool:
        """Whether a person would factor this quadratic."""
        whole = p.primitive()
        if factoring.binomial_formula(whole):
            return True
        step = factoring.two_numbers(whole)
        if step is None or self.method == "factor":
            return step is not None
        if self.decimals and whole.leading != 1:
            return False
        return abs(step.product) <= _LARGEST_PRODUCT

    def _factoring_of(self, p: Polynomial) -> Factorisation | None:
        if self.method == "horner" and p.degree > 2:
            return None
        return factoring.binomial_formula(p) or factoring.two_numbers(p) or factoring.grouping(p)

    def _two_numbers_or_formula(self, p: Polynomial) -> rules.TwoNumbers | None:
        """For a quadratic that factors with a leading coefficient, as German schools do not."""
        whole = p.primitive()
        if p.degree != 2 or whole.leading == 1 or self.method == "factor":
            return None
        step = None if factoring.binomial_formula(whole) else factoring.two_numbers(whole)
        if step is None:
            return None
        from exactschool.topics.roots import solving

        by_formula = Recorder()
        by_formula.add(solving.quadratic_formula(p))
        step = replace(step, substeps_by_formula=by_formula.steps)
        if whole == p:
            return step
        return replace(step, polynomial=p, constant=p.leading / whole.leading, whole=whole)

    def _guess(self, p: Polynomial, origin: Step | None, power: int) -> None:
        guess = guess_root(p, self.method == "horner") if p.degree <= SMALL_DEGREE else None
        if isinstance(guess, Factorisation):
            self._split(guess, origin, power)
            return
        if guess is not None:
            origin = self.log.add(guess, origin)
        if self.method == "horner" and self._substitute_power(p, origin, power):
            return
        if p.degree > SMALL_DEGREE or not self._shift(p, origin, power):
            self._last_resort(p, origin, power, isinstance(guess, NoRationalRoot))

    def _shift(self, p: Polynomial, origin: Step | None, power: int) -> bool:
        """x³ − 3x² + 3x − 3 is (x − 1)³ − 2."""
        base = X + p.coefficient(p.degree - 1) / p.leading / p.degree
        moved = given.in_powers_of(p, base) if base != X else None
        if moved is None or not moved.coefficient(0):
            return False
        n = factoring.power_step(moved)
        if n == p.degree:
            self._take_root(p, origin, power, base)
            return True
        outer = Polynomial(moved.coefficients[::n])
        return outer.degree == 2 and self._substitute(p, base, n, outer, origin, power)

    def _last_resort(
        self, p: Polynomial, origin: Step | None, power: int, has_no_rational_root: bool
    ) -> None:
        if p.degree > SMALL_DEGREE and (step := rational_factors(p)):
            self._split(step, origin, power)
        elif (gcd := p.gcd(p.derivative())).degree > 0:
            self._split(square_free(p, gcd, together=False), origin, power)
        elif p.degree > SMALL_DEGREE:
            self._isolate(p, origin, power)
        elif p.degree == 3 and has_no_rational_root:
            self._isolate(p, origin, power, recognise=False)
        else:
            roots = settled_roots(real_roots(p), min(self.digits, FIRST_DIGITS))
            if simple := simple_factors(p, roots):
                self._split_off([factor for factor, _ in simple], p, origin, power)
            else:
                self._isolate(p, origin, power, recognise=False, roots=roots)

    def _split_off(
        self, divisors: list[Polynomial], p: Polynomial, origin: Step | None, power: int
    ) -> None:
        rest = p
        for divisor in divisors:
            rest //= divisor
        step = FoundFactors(*factoring.as_product(p, [(q, 1) for q in (*divisors, rest)]))
        self.log.add(step, origin)
        for factor in step.factors:
            q = factor.polynomial
            if factor.root is not None:
                self._add(Algebraic.rational(factor.root), power)
            elif len(q.terms()) == 2:
                self._take_root(q, step, power)
            elif q.degree == 2:
                self._by_formula(q, step, power)
            elif not self._substitute_power(q, step, power):
                self._isolate(q, step, power, recognise=False)

    def _record(self, step: AnyFactorStep, origin: Step | None) -> AnyFactorStep:
        return self.log.add(replace(step, decimals=True) if self.decimals else step, origin)

    def _split(self, step: Factorisation, origin: Step | None, power: int) -> None:
        step = self._record(step, origin)
        for factor in step.factors:
            if factor.root is not None:
                self._add(Algebraic.rational(factor.root), power * factor.power)
            else:
                if factor.polynomial.degree > 2 and len(step.factors) > 1:
                    self._isolated_powers.add(factor.polynomial)
                self.solve(factor.polynomial, step, power * factor.power)

    def _add_all(self, p: Polynomial, powers: dict[Term, int]) -> None:
        """`powers` has each real root of p, with its multiplicity in the input."""
        from exactschool.topics.roots import solving

        for root, term in with_values(p, solving.ascending(list(powers))):
            self._add(root, powers[term], term)

    def _take_root(
        self,
        p: Polynomial,
        origin: Step | None,
        power: int,
        base: Polynomial = X,
        written: Term | None = None,
    ) -> None:
        from exactschool.topics.roots import solving

        step = self._record(replace(solving.take_root(p, base), given=written), origin)
        multiplicity = power if step.right else power * step.exponent
        self._add_all(step.polynomial, dict.fromkeys(step.equation.roots, multiplicity))

    def _by_formula(
        self, p: Polynomial, origin: Step | None, power: int, complex_digits: int | None = None
    ) -> ConjugatePair | None:
        """Returns the non-real roots, if there are any and `complex_digits` asks for them."""
        from exactschool.topics.roots import solving

        solved: PowerEquation | QuadraticFormula
        if self.method == "square":
            solved = self._record(solving.complete_square(p, complex_digits), origin).equation
        else:
            asked = _ASKED_FORMULAS.get(self.method)
            keep_decimals = self.decimals and p.primitive().leading != 1
            step = solving.quadratic_formula(p, asked, complex_digits, keep_decimals)
            solved = self._record(step, origin)
        self._add_all(
            p, dict.fromkeys(solved.roots, 2 * power if len(solved.roots) == 1 else power)
        )
        return solved.pair

    def _substitute_power(self, p: Polynomial, origin: Step | None, power: int) -> bool:
        n = factoring.power_step(p)
        if n == 1 or p.degree == n:
            return False
        return self._substitute(p, X, n, Polynomial(p.coefficients[::n]), origin, power)

    def _substitute(
        self,
        p: Polynomial,
        base: Polynomial,
        n: int,
        outer: Polynomial,
        origin: Step | None,
        power: int,
        written: Term | None = None,
    ) -> bool:
        """Solves p = outer(baseⁿ), unless a value of u = baseⁿ is of no use for going on."""
        if outer.degree > _HIGHEST_DEGREE_IN_U:
            return False
        from exactschool.log.roots.solving import DIGITS_OF_U, PowerEquation, Substitute
        from exactschool.topics.roots import solving

        in_u = Search(Recorder(), DIGITS_OF_U, self.method, self.chain, decimals=self.decimals)
        in_u._isolated_powers.add(outer)
        in_u.solve(outer, None)
        found = collect(in_u.found, in_u.log, DIGITS_OF_U)
        values = [term for term in map(_exact_value, found) if term is not None]
        rationals = [value for value in map(rational_value, values) if value is not None]
        if len(values if base.degree == 1 else rationals) < len(found):
            return False
        equations = [
            solving.power_equation(base, n, value) if base.degree == 1 else PowerEquation(value)
            for value in values
        ]
        rewritten = None
        if written is None and base != X:
            rewritten = polynomial_term(outer.in_powers_of(n), polynomial_term(base))
        step = Substitute(
            p, base, n, outer, in_u.log.steps, tuple(equations), rewritten, given=written
        )
        step = self._record(step, origin)
        if base.degree > 1:
            for one, value in zip(found, rationals, strict=True):
                self._isolated_powers.add(base - value)
                self.solve(base - value, step, power * one.multiplicity)
            return True
        powers: dict[Term, int] = {}
        for one, equation in zip(found, equations, strict=True):
            multiplicity = one.multiplicity * (n if one.root == 0 else 1)
            powers |= dict.fromkeys(equation.roots, power * multiplicity)
        self._add_all(p, powers)
        return True


def _exact_value(found: Found) -> Term | None:
    value = found.root.known_value
    return found.exact if value is None else rational_term(value)
