"""Checks the critical values that come from polynomials in both letters, and the signs in a case.

Where no leading coefficient, discriminant or resultant is 0, the real zeros of the factors are
continuous in the parameter and never meet. So one value shows the signs for a whole interval.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, count, islice, pairwise

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import REALS, RealSet, Segment
from exactschool.analysis.sign_rules import (
    SignRule,
    in_powers_of_e,
    parametric_polynomial,
    sign_rule,
)
from exactschool.arithmetic.parametric import Member, ParametricPolynomial
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.checker.audit import checks, require
from exactschool.checker.families.critical import check_critical_values, checked_member
from exactschool.checker.families.state import Axis, AxisPart, CaseAnalysis, Demand
from exactschool.checker.roots.counting import changes_of_sign
from exactschool.formula.tree import Call, Negation, Sum, Term, Variable, variables
from exactschool.log.families import CaseVerdict, ParameterCase, Projection, Source

SignOf = Callable[[ParametricPolynomial], int]


@checks(CaseAnalysis, Projection)
def _projection(step: Projection, state: CaseAnalysis) -> None:
    inquiry, letters = state.begin_route(), state.letters
    require(inquiry.question != "type" and state.on.period is None, "rule")
    factors = [parametric_polynomial(factor.term, letters) for factor in step.factors]
    require(all(max(p.degree, p.parameter_degree) > 0 for p in factors), "factors")
    require(state.on == REALS or not step.is_exponential, "is_exponential")
    on = RealSet((Segment(ExactReal.rational(0), None),)) if step.is_exponential else state.on
    ends: list[Term] = [Sum((Variable(letters.x), Negation(end.term))) for end in on.ends]
    groups = {
        "gap": [term for term, _ in state.demands],
        "end": ends,
        "zero": [*inquiry.subjects, *(term for term, _ in inquiry.guards)],
    }
    rules: dict[Term, SignRule] = {}
    divisors: dict[ParametricPolynomial, set[int]] = {}
    roles: dict[int, str] = {}
    for role, terms in groups.items():
        for term in terms:
            is_converted = step.is_exponential and role != "end"
            rules[term] = sign_rule(
                in_powers_of_e(term, letters.x) if is_converted else term, letters
            )
            for p in rules[term].polynomials():
                divisors[p] = _divisors(p, factors)
                roles = dict.fromkeys(divisors[p], role) | roles
    require(roles == {i: factor.role for i, factor in enumerate(step.factors)}, "factors")
    _check_sources(step.sources, factors)
    check_critical_values(step.sources, step.values, state)
    inquiry.prove = _Pattern(state, step, factors, rules, divisors, on, ends).prove


def _divisors(p: ParametricPolynomial, factors: Sequence[ParametricPolynomial]) -> set[int]:
    """Requires that p is a number times a product of the factors."""
    found = set()
    for i, factor in enumerate(factors):
        while p and (rest := p.quotient(factor)) is not None:
            p = rest
            found.add(i)
    require(p.degree < 1 and p.parameter_degree < 1, "factors")
    return found


def _check_sources(sources: Sequence[Source], factors: Sequence[ParametricPolynomial]) -> None:
    wanted: list[tuple[str, tuple[int, ...]]] = []
    for i, p in enumerate(factors):
        wanted.append(("leading" if p.degree else "factor", (i,)))
        if p.degree > 1:
            wanted.append(("discriminant", (i,)))
    pairs = combinations([i for i, p in enumerate(factors) if p.degree], 2)
    wanted += [("resultant", pair) for pair in pairs]
    require([(source.kind, source.of) for source in sources] == wanted, "sources")
    for source in sources:
        p, claimed = factors[source.of[0]], source.polynomial
        require(claimed, "sources")
        if source.kind == "discriminant":
            sign = (-1) ** (p.degree * (p.degree - 1) // 2)
            ratios = _ratios(p, p.derivative(), claimed * p.leading * sign)
            require(ratios == {1}, "sources")
        elif source.kind == "resultant":
            ratios = _ratios(p, factors[source.of[1]], claimed)
            require(len(ratios) == 1 and 0 not in ratios, "sources")
        else:
            require(claimed == p.leading, "sources")


def _ratios(p: ParametricPolynomial, q: ParametricPolynomial, claimed: Polynomial) -> set[mpq]:
    """Of the resultant to the claimed one, at more places than either has zeros."""
    bound = p.degree * q.parameter_degree + q.degree * p.parameter_degree
    require(claimed.degree <= bound, "sources")
    places = (k for k in map(mpq, count()) if p.leading(k) and q.leading(k) and claimed(k))
    return {
        _resultant(p.at_parameter(k), q.at_parameter(k)) / claimed(k)
        for k in islice(places, bound + 1)
    }


def _resultant(p: Polynomial, q: Polynomial) -> mpq:
    """By Euclid's algorithm."""
    limits.check_time()
    if q.degree < 1:
        return q.leading**p.degree
    rest = p % q
    if not rest:
        return mpq(0)
    scale: mpq = (-1) ** (p.degree * q.degree) * q.leading ** (p.degree - rest.degree)
    return scale * _resultant(q, rest)


@dataclass
class _Pattern:
    """`divisors` has the places of the factors that divide each polynomial of the `rules`."""

    state: CaseAnalysis
    step: Projection
    factors: list[ParametricPolynomial]
    rules: dict[Term, SignRule]
    divisors: dict[ParametricPolynomial, set[int]]
    on: RealSet
    ends: list[Term]

    def prove(self, k: ExactReal, case: ParameterCase) -> Axis | CaseVerdict:
        member, marks = checked_member(k, self.step.sources, case), case.separators
        require(marks and all(a < b for a, b in pairwise(marks)), "separators")
        having = list(_zeros_between(self.factors, marks, member))

        def sign_of(x: mpq, vanishing: set[int]) -> SignOf:
            return lambda p: 0 if self.divisors[p] & vanishing else member.sign(p.at_x(x))

        for term, wanted in self.state.demands:
            signs = {self.rules[term].sign(sign_of(x, set())) for x in marks}
            if not signs & wanted and (signs == {0} or self.state.letters.x not in variables(term)):
                return CaseVerdict("undefined")
        parts = [self._part(sign_of(marks[0], set()))]
        for (start, end), vanishing in zip(pairwise(marks), having, strict=True):
            place = Segment(ExactReal.rational(start), ExactReal.rational(end))
            equation = self.step.factors[min(vanishing)].term
            point = self._part(sign_of(start, vanishing))._replace(place=place, equation=equation)
            parts += [point, self._part(sign_of(end, set()))]
        if not self.step.is_exponential:
            return Axis(parts)
        first_positive = 2 * sum(x < 0 for x in marks)  # 0 is a zero, and so no mark
        return Axis([self._as_exponent(part) for part in parts[first_positive:]])

    def _as_exponent(self, part: AxisPart) -> AxisPart:
        if part.place is None or part.equation is None:
            return part
        lower, upper = (ExactReal.of(Call("ln", end.term)) for end in part.place.ends)
        equation = self.state.along(part.equation, Call("exp", Variable(self.state.letters.x)))
        return part._replace(place=Segment(lower, upper), equation=equation)

    def _part(self, sign_of: SignOf) -> AxisPart:
        def are_met(demands: Sequence[Demand]) -> bool:
            return all(self.rules[term].sign(sign_of) in wanted for term, wanted in demands)

        on, inquiry = self.on, self.state.current()
        sides = [self.rules[end].sign(sign_of) for end in self.ends]
        is_in_set = on.cells(on.ends)[2 * sides.count(1) + sides.count(0)]
        is_inside = is_in_set and are_met(self.state.demands)
        if not (is_inside and are_met(inquiry.guards)):
            return AxisPart(is_inside)
        return AxisPart(True, [self.rules[term].sign(sign_of) for term in inquiry.subjects])


def _zeros_between(
    factors: Sequence[ParametricPolynomial], marks: Sequence[mpq], member: Member
) -> Iterator[set[int]]:
    """Requires one zero between each two marks, and none elsewhere. Gives the factors with it."""
    members = {i: p for i, p in enumerate(map(member.trimmed, factors)) if p.degree > 0}
    counts = {i: _sturm_counts(p, marks, member) for i, p in members.items()}
    require(not any(own[0] or own[-1] or max(own) > 1 for own in counts.values()), "separators")
    for gap in range(1, len(marks)):
        having = [i for i, own in counts.items() if own[gap]]
        require(having, "separators")
        for other in having[1:]:
            common = member.gcd(members[having[0]], members[other])
            require(common.degree > 0 and _sturm_counts(common, marks, member)[gap], "separators")
        yield set(having)


def _sturm_counts(p: ParametricPolynomial, marks: Sequence[mpq], member: Member) -> list[int]:
    """The numbers of distinct zeros before, between and after the marks, which must be none."""
    chain, following = [p], p.derivative()
    while following:
        chain.append(following)
        following = member.remainder(chain[-2], following).scaled(-1)
    columns = [[member.sign(q.at_x(x)) for q in chain] for x in marks]
    require(all(column[0] for column in columns), "separators")
    first, last = ([member.sign(q.leading) * side**q.degree for q in chain] for side in (-1, 1))
    return [a - b for a, b in pairwise(map(changes_of_sign, [first, *columns, last]))]
