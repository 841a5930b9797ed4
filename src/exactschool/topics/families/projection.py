"""The route for whatever has its signs decided by polynomials in both letters.

While no leading coefficient, discriminant or resultant of these is 0, their real zeros move
steadily with the parameter and keep their order. So the pattern of signs stays the same.
"""

from __future__ import annotations

from itertools import combinations
from typing import Any, Literal

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import SIGNS_WANTED
from exactschool.analysis.sets import REALS, RealSet, Segment
from exactschool.analysis.sign_rules import (
    SignRule,
    in_powers_of_e,
    parametric_polynomial,
    sign_rule,
)
from exactschool.arithmetic.parametric import Member, ParametricPolynomial
from exactschool.formula.build import negated, sum_term
from exactschool.formula.statement import Comparison
from exactschool.formula.tree import Call, Term, Variable, substitute, variables
from exactschool.log.families import BasisFactor, CaseVerdict, Projection
from exactschool.log.step import Step
from exactschool.topics.families.critical import Cause, CriticalValues, member_at
from exactschool.topics.families.separation import separated
from exactschool.topics.families.task import Decision, FamilyTask, LineCell, NoRouteError

Role = Literal["zero", "gap", "end"]
Signs = dict[ParametricPolynomial, int]

_ZERO = ExactReal.rational(0)
_POSITIVE = RealSet((Segment(_ZERO, None),))
_HIGHEST_WITH_A_WORKING = 7  # the degree in x of all factors together
_LARGEST_BESIDE_THE_MAIN_QUESTION = 60  # the product of both degrees


class ProjectionRoute:
    """Raises `UndecidedError` if the task is not of this kind.

    If it `is_exponential`, the polynomials are those in eˣ.
    """

    def __init__(self, task: FamilyTask, is_exponential: bool = False) -> None:
        self._family = family = task.family
        self._is_exponential, x = is_exponential, Variable(family.letters.x)
        self._on = _POSITIVE if is_exponential else family.on
        if family.on.period is not None or (is_exponential and family.on != REALS):
            raise NoRouteError

        def rule(term: Term) -> SignRule:
            return sign_rule(
                in_powers_of_e(term, x.name) if is_exponential else term, family.letters
            )

        ends = [sum_term([x, negated(end.term)]) for end in self._on.ends]
        self._ends = [sign_rule(end, family.letters) for end in ends]
        self._conditions = [(one, rule(one.left)) for one in family.conditions]
        self._guards = [(one, rule(one.left)) for one in task.guards]
        self._subjects = [rule(subject) for subject in task.subjects]

        roles: dict[Any, Role] = {}
        self._factors_of: dict[ParametricPolynomial, list[Any]] = {}
        groups: list[tuple[Role, list[SignRule]]] = [
            ("zero", [*self._subjects, *(rule for _, rule in self._guards)]),
            ("end", self._ends),
            ("gap", [rule for _, rule in self._conditions]),
        ]
        for role, rules in groups:
            for p in (p for one in rules for p in one.polynomials()):
                roles |= dict.fromkeys(self._irreducible(p), role)
        self._basis = sorted(roles, key=lambda factor: factor.degree(0) > 0)
        is_main = task.question == family.exercise.main_question
        sizes = [factor.degree(0) * factor.degree(1) for factor in self._basis]
        if not is_main and max(sizes, default=0) > _LARGEST_BESIDE_THE_MAIN_QUESTION:
            raise NoRouteError
        self._terms = [family.algebra.written(factor.as_expr()) for factor in self._basis]
        self._polynomials = [parametric_polynomial(term, family.letters) for term in self._terms]
        self._critical = CriticalValues(self._causes(), family)
        self.values = self._critical.values
        factors = tuple(map(BasisFactor, self._terms, map(roles.__getitem__, self._basis)))
        found = (self._critical.sources, self._critical.saved)
        self.steps: list[Step] = [Projection(factors, *found, is_exponential)]

    def decide(self, k: ExactReal) -> Decision:
        """The signs along the x-axis."""
        member = member_at(k)
        separators, vanishing = separated(self._polynomials, member)
        between = [self._signs_at(x, member) for x in separators]
        source_signs = self._critical.signs(member)
        if any(self._is_senseless(*condition, between) for condition in self._conditions):
            return Decision((), CaseVerdict("undefined"), False, separators, source_signs)
        cells = [LineCell(self._subject_signs(between[0]))]
        for i, zeros in enumerate(vanishing):
            factors = {self._basis[j] for j in zeros}
            signs = {p: s * factors.isdisjoint(self._factors_of[p]) for p, s in between[i].items()}
            place = Segment(
                ExactReal.rational(separators[i]), ExactReal.rational(separators[i + 1])
            )
            equations = tuple(self._terms[j] for j in zeros)
            cells.append(LineCell(self._subject_signs(signs), place, equations))
            cells.append(LineCell(self._subject_signs(between[i + 1])))
        if self._is_exponential:
            zero = next(i for i, cell in enumerate(cells) if cell.place and _ZERO in cell.place)
            cells = [_in_logarithms(cell, self._family.letters.x) for cell in cells[zero + 1 :]]
        degree = sum(p.degree for p in self._polynomials) - len(self._ends)
        is_long = degree > _HIGHEST_WITH_A_WORKING
        return Decision(tuple(cells), None, False, separators, source_signs, is_long)

    def _irreducible(self, p: ParametricPolynomial) -> list[Any]:
        if p not in self._factors_of:
            pairs = self._family.algebra.polynomial(p).factor_list()[1] if p else []
            self._factors_of[p] = [factor for factor, _ in pairs]
        return self._factors_of[p]

    def _causes(self) -> list[Cause]:
        in_k, causes = self._family.algebra.in_parameter, []
        for i, p in enumerate(self._polynomials):
            causes.append(Cause("leading" if p.degree else "factor", (i,), p.leading))
            if p.degree > 1:
                causes.append(Cause("discriminant", (i,), in_k(self._basis[i].discriminant())))
        moving = [i for i, p in enumerate(self._polynomials) if p.degree]
        for i, j in combinations(moving, 2):
            resultant = in_k(self._basis[i].resultant(self._basis[j]))
            causes.append(Cause("resultant", (i, j), resultant.primitive()))
        return causes

    def _signs_at(self, x: mpq, member: Member) -> Signs:
        return {p: member.sign(p.at_x(x)) for p in self._factors_of}

    def _is_senseless(self, condition: Comparison, rule: SignRule, between: list[Signs]) -> bool:
        """Whether the condition fails for a reason that has nothing to do with x."""
        signs = {rule.sign(known.__getitem__) for known in between}
        is_fixed = signs == {0} or self._family.letters.x not in variables(condition.left)
        return is_fixed and signs.isdisjoint(SIGNS_WANTED[condition.relation])

    def _subject_signs(self, known: Signs) -> tuple[int, ...] | None:
        def hold(conditions: list[tuple[Comparison, SignRule]]) -> bool:
            return all(r.sign(known.__getitem__) in SIGNS_WANTED[c.relation] for c, r in conditions)

        on = self._on
        cell = sum(end.sign(known.__getitem__) + 1 for end in self._ends)
        if not (on.cells(on.ends)[cell] and hold(self._conditions)):
            return None
        if not hold(self._guards):
            return ()
        return tuple(subject.sign(known.__getitem__) for subject in self._subjects)


def _in_logarithms(cell: LineCell, x: str) -> LineCell:
    """From a cell of the positive values of eˣ, that of x."""
    if cell.place is None:
        return cell
    start, end = (ExactReal.of(Call("ln", u.term)) for u in cell.place.ends)
    power = {x: Call("exp", Variable(x))}
    return LineCell(
        cell.signs, Segment(start, end), tuple(substitute(e, power) for e in cell.equations)
    )
