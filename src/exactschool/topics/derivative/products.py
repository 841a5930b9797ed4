"""Writes a term as a product over one denominator, so that its sign can be read.

The product equals the term wherever that is defined.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from itertools import permutations

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.arithmetic.factored import split_off
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import LimitError
from exactschool.formula.build import (
    negated,
    opposite,
    polynomial_term,
    power_term,
    rational_term,
    sum_term,
)
from exactschool.formula.tree import (
    Call,
    Constant,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    size,
    subterms,
    variables,
)
from exactschool.limits import check_time
from exactschool.topics.derivative.sums import content, quadratic_factors, with_pythagoras
from exactschool.topics.working.algebra import SchoolAlgebra
from exactschool.topics.working.expansion import Expansion, is_exponential


@dataclass(frozen=True)
class Factors:
    """The coefficient times each base to its power."""

    coefficient: Element
    powers: dict[Term, mpq]

    def __mul__(self, other: Factors) -> Factors:
        powers = dict(self.powers)
        for base, n in other.powers.items():
            powers[base] = powers.get(base, ZERO) + n
        powers = {base: n for base, n in powers.items() if n}
        return Factors(self.coefficient * other.coefficient, powers)


class Factorizer:
    """For one term and what is made of it. Each of the `hints` is split off where it divides."""

    def __init__(self, algebra: SchoolAlgebra, hints: Iterable[Polynomial] = ()) -> None:
        self.algebra = SchoolAlgebra(algebra.x, algebra.field, algebra.decimals, degrees=False)
        self._hints = list(hints)
        self._kept: dict[Term, Expansion] = {}
        self._exponentials: list[Power] = []
        self._known: dict[Term, Factors] = {}

    def keep_brackets_of(self, term: Term, denominators: bool = True) -> None:
        """Radicands, sums between bars and bases of powers stay as they are written there."""
        for part in subterms(term):
            match part:
                case Call("sqrt" | "abs", Sum() as inner):
                    self._keep(inner)
                case Power(Sum() as inner, n) if denominators or not _is_whole(n):
                    self._keep(inner)
                case Quotient(_, bottom) if denominators:
                    for factor in bottom.factors if isinstance(bottom, Product) else [bottom]:
                        if isinstance(factor, Sum) and not _has_denominator(factor):
                            self._keep(factor)

    def factors(self, term: Term) -> Factors:
        """Common factors and denominators are taken out of each sum, and the rest is collected."""
        if term not in self._known:
            check_time()
            self._known[term] = self._with_bars_merged(self._read(term))
        return self._known[term]

    def of(self, powers: dict[Term, mpq]) -> Factors:
        return Factors(self.algebra.field.number(1), {b: n for b, n in powers.items() if n})

    def raised(self, factors: Factors, n: int) -> Factors:
        field = self.algebra.field
        number = field.value(Power(field.term(factors.coefficient), rational_term(n)))
        return Factors(number, {base: m * n for base, m in factors.powers.items() if n})

    def taken_out(self, term: Term) -> Term | None:
        """The line in which a sum has lost its common factor, but is not yet multiplied out."""
        top, outside = term, self.of({})
        if isinstance(term, Quotient):
            top, outside = term.top, self.raised(self.factors(term.bottom), -1)
        if not isinstance(top, Sum):
            return None
        common, rest = self._common_and_rest(top)
        if not common.powers or len(rest) < 2:
            return None
        return self.write(outside * common * self.of({sum_term(map(self.write, rest)): ONE}))

    def split(self, factors: Factors) -> Factors:
        """With quadratics split where that is easy, and polynomials cancelled."""
        factors = self.cancelled(factors)
        result = Factors(factors.coefficient, {})
        for base, n in factors.powers.items():
            p = self.polynomial(base)
            if p is None or n < 0 or n.denominator != 1 or base in self._kept:
                result *= self.of({base: n})
            else:
                result *= self.raised(self._of_polynomial(p, quadratic_factors(p)), int(n))
        return result

    def cancelled(self, factors: Factors) -> Factors:
        """With no polynomial that divides both the numerator and the denominator."""
        whole = [(base, n) for base, n in factors.powers.items() if n.denominator == 1]
        for (first, m), (second, n) in permutations(whole, 2):
            if not m > 0 > n:
                continue
            p, q = self.polynomial(first), self.polynomial(second)
            if p is None or q is None or (common := p.gcd(q)).degree < 1:
                continue
            rest = factors * self.of({first: -m, second: -n})
            for one, power in ((p, m), (q, n)):
                rest *= self.raised(self._of_polynomial(one, [common]), int(power))
            return self.cancelled(rest)
        return factors

    def polynomial(self, term: Term) -> Polynomial | None:
        """For the variable, and for a sum that is a polynomial over the rationals."""
        if term != self.algebra.x and not isinstance(term, Sum):
            return None
        expansion = self._expanded(term)
        return None if expansion is None else expansion.polynomial(self.algebra.x)

    def write(self, factors: Factors) -> Term:
        """Exponentials stay in the numerator, and those with one base are joined."""
        if not factors.coefficient.sign():
            return rational_term(0)
        written: dict[Term, int] = {}
        exponents: dict[Term, list[Term]] = {}
        for base, n in factors.powers.items():
            if isinstance(base, Power) and is_exponential(base):
                scaled = base.exponent if n == 1 else Product((rational_term(n), base.exponent))
                exponents.setdefault(base.base, []).append(scaled)
            elif n.denominator == 1:
                written[base] = written.get(base, 0) + int(n)
            else:
                root = Call("sqrt", base) if 2 * abs(n) == 1 else power_term(base, abs(n))
                written[root] = written.get(root, 0) + gmpy2.sign(n)
        for base, parts in exponents.items():
            power = Power(base, parts[0])
            if len(parts) > 1 or power not in factors.powers:
                power = Power(base, self._tidy_exponent(sum_term(parts)))
            if power.exponent != rational_term(0):
                written[power] = 1
        return self.algebra.addend(factors.coefficient, written)

    def turned(self, factors: Factors) -> Factors:
        """(1 − x)eˣ for −(x − 1)eˣ. Only for writing."""
        sums = [b for b, n in factors.powers.items() if isinstance(b, Sum) and n > 0]
        if factors.coefficient.sign() > 0 or len(sums) != 1 or factors.powers[sums[0]] != 1:
            return factors
        if len(sums[0].terms) != 2 or not any(isinstance(t, Negation) for t in sums[0].terms):
            return factors
        powers = {opposite(b) if b == sums[0] else b: n for b, n in factors.powers.items()}
        return Factors(-factors.coefficient, powers)

    def _keep(self, bracket: Sum) -> None:
        expansion = self._expanded(bracket) if variables(bracket) else None
        if expansion is not None and len(expansion) > 1:
            self._kept.setdefault(bracket, expansion)

    def _expanded(self, term: Term) -> Expansion | None:
        try:
            return self.algebra.expand(term)
        except LimitError:
            return None

    def _tidy_exponent(self, exponent: Term) -> Term:
        if isinstance(exponent, Product) and not isinstance(exponent.factors[-1], Sum):
            return self.write(self.factors(exponent))
        return self.algebra.tidy(exponent)

    def _read(self, term: Term) -> Factors:
        if not variables(term):
            return Factors(self.algebra.field.value(term), {})
        match term:
            case Negation(inner):
                return self.factors(rational_term(-1)) * self.factors(inner)
            case Product(parts):
                return reduce(Factors.__mul__, map(self.factors, parts))
            case Quotient(top, bottom):
                return self.factors(top) * self.raised(self.factors(bottom), -1)
            case Sum():
                return self._of_sum(term)
            case Call("sqrt", inner):
                return self._of_square_root(inner)
            case Call("exp", exponent):
                return self._of_exponential(Power(Constant("e"), exponent))
            case Power() if is_exponential(term):
                return self._of_exponential(term)
            case Power(base, exponent) if not variables(exponent):
                n = rational_exponent(exponent)
                if n is not None and n.denominator == 1:
                    return self.raised(self.factors(base), int(n))
                if n is not None:
                    return self.of({base: n})
        return self.of({term: ONE})

    def _of_square_root(self, radicand: Term) -> Factors:
        """A radicand that a rule has made is tidied: √(1 − (x/2)²) is √(4 − x²)/2."""
        is_new = isinstance(radicand, Sum) and radicand not in self._kept
        p = self.polynomial(radicand) if is_new else None
        if p is None or p.degree < 1:
            return self.of({radicand: mpq(1, 2)})
        expansion = self.algebra.expand(radicand)
        number = content(expansion, self.algebra)
        outside = self.algebra.field.value(Call("sqrt", self.algebra.constant(number)))
        if outside.rational is None:
            outside = number = self.algebra.field.number(1)
        inside = self.algebra.write(expansion.scaled(1 / number))
        if isinstance(inside, Sum):
            inside = Sum(tuple(sorted(inside.terms, key=lambda t: isinstance(t, Negation))))
            self._keep(inside)
        return Factors(outside, {inside: mpq(1, 2)})

    def _of_exponential(self, power: Power) -> Factors:
        """As a power of an earlier one, where the exponents are multiples of each other."""
        mine = self._expanded(power.exponent)
        for earlier in self._exponentials:
            theirs = self._expanded(earlier.exponent) if earlier.base == power.base else None
            ratio = mine.ratio_to(theirs) if mine and theirs else None
            if ratio is not None and ratio.rational is not None:
                return self.of({earlier: ratio.rational})
        self._exponentials.append(power)
        return self.of({power: ONE})

    def _of_sum(self, term: Sum) -> Factors:
        expansion = self._expanded(term)
        if expansion is not None and (kept := self._as_kept(expansion)) is not None:
            return kept
        common, rest = self._common_and_rest(term)
        if len(rest) < 2:
            return common * rest[0] if rest else self.factors(rational_term(0))
        bracket = sum_term(map(self.write, rest))
        expansion = self._expanded(sum_term(map(self._with_proper_roots, rest)))
        if expansion is None or size(self.algebra.write(expansion)) > 2 * size(bracket) + 10:
            return common * self.of({bracket: ONE})
        return common * self._of_expansion(with_pythagoras(expansion, self.algebra))

    def _common_and_rest(self, term: Sum) -> tuple[Factors, list[Factors]]:
        parts = [one for one in map(self.factors, term.terms) if one.coefficient.sign()]
        common: dict[Term, mpq] = {}
        for base in dict.fromkeys(base for part in parts for base in part.powers):
            powers = [part.powers.get(base, ZERO) for part in parts]
            common[base] = min(powers)
            if is_exponential(base) and min(powers) < 0:  # e⁻ˣ is no denominator
                common[base] = min(max(powers), ZERO)
        inverse = self.of({base: -n for base, n in common.items()})
        return self.of(common), [part * inverse for part in parts]

    def _with_proper_roots(self, factors: Factors) -> Term:
        """x√x for x^(3/2), so that like terms are seen to be alike."""
        roots = self.of({b: n % 1 for b, n in factors.powers.items() if not is_exponential(b)})
        return Product((self.write(factors * self.raised(roots, -1)), self.write(roots)))

    def _of_expansion(self, expansion: Expansion) -> Factors:
        if len(expansion) < 2:
            return self.factors(self.algebra.write(expansion))
        if (kept := self._as_kept(expansion)) is not None:
            return kept
        p = expansion.polynomial(self.algebra.x)
        if p is not None:
            kept_ones = [one.polynomial(self.algebra.x) for one in self._kept.values()]
            return self._of_polynomial(p, [Polynomial([0, 1]), *filter(None, kept_ones)])
        number = content(expansion, self.algebra)
        bracket = self.algebra.write(expansion.scaled(1 / number), turn=False)
        assert isinstance(bracket, Sum)
        if isinstance(bracket.terms[0], Negation):
            number, bracket = -number, Sum(tuple(map(negated, bracket.terms)))
        shared = set.intersection(*[{atom for atom, _ in one} for one in expansion.terms])
        if shared:
            common, rest = self._common_and_rest(bracket)
            if common.powers:
                return Factors(number, {}) * common * self.factors(sum_term(map(self.write, rest)))
        return Factors(number, {bracket: ONE})

    def _as_kept(self, expansion: Expansion) -> Factors | None:
        for bracket, kept in self._kept.items():
            ratio = expansion.ratio_to(kept)
            if ratio is not None:
                return Factors(ratio, {bracket: ONE})
        return None

    def _of_polynomial(self, p: Polynomial, hints: list[Polynomial]) -> Factors:
        factored = split_off(p, [*self._hints, *hints])
        result = Factors(self.algebra.field.number(factored.constant), {})
        for factor, n in factored.factors:
            base = polynomial_term(factor, self.algebra.x)
            kept = self._as_kept(self.algebra.expand(base))
            result *= self.raised(kept or self.of({base: ONE}), n)
        return result

    def _with_bars_merged(self, factors: Factors) -> Factors:
        """By |u|² = u². What is left of both is a power of u, a power of |u|, or uⁿ/|u|."""
        for bars, m in list(factors.powers.items()):
            if not (isinstance(bars, Call) and bars.function == "abs") or m.denominator != 1:
                continue
            n = factors.powers.get(bars.argument, ZERO)
            moved = m if m % 2 == 0 else -n if n % 2 == 0 else m + 1
            if n.denominator == 1:
                factors *= self.of({bars: -moved, bars.argument: moved})
        return factors


def _is_whole(exponent: Term) -> bool:
    n = None if variables(exponent) else rational_exponent(exponent)
    return n is not None and n.denominator == 1


def _has_denominator(term: Sum) -> bool:
    parts = [part.operand if isinstance(part, Negation) else part for part in term.terms]
    return any(isinstance(part, Quotient) and variables(part.bottom) for part in parts)
