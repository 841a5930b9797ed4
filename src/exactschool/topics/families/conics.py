"""The route for a conic, whose type follows from the signs of its invariants."""

from __future__ import annotations

import math

import sympy
from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sign_rules import parametric_fraction
from exactschool.analysis.sympy_bridge import to_sympy
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.log.families import CaseVerdict, ConicInvariants, VerdictKind
from exactschool.log.step import Step
from exactschool.topics.families.critical import Cause, CriticalValues, member_at
from exactschool.topics.families.task import Decision, FamilyTask, NoRouteError

_POWERS = ((2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0))


class ConicRoute:
    """Raises `UndecidedError` unless the coefficients are rational functions over the rationals."""

    def __init__(self, task: FamilyTask) -> None:
        family = task.family
        algebra, y = family.algebra, sympy.Symbol("y", real=True)
        top, bottom = sympy.fraction(sympy.together(to_sympy(task.subjects[0])))
        if any(condition.relation != "≠" for condition in family.conditions):
            raise NoRouteError
        try:
            whole = sympy.Poly(top, algebra.x, y, domain=sympy.QQ[algebra.k])
            below = sympy.Poly(bottom, algebra.k, domain=sympy.QQ)
        except sympy.polys.polyerrors.BasePolynomialError:
            raise NoRouteError from None
        a, b, c, d, e, f = self._coefficients = tuple(
            algebra.in_parameter(whole.coeff_monomial(powers)) for powers in _POWERS
        )
        tops = [parametric_fraction(one.left, family.letters)[0] for one in family.conditions]
        self._gap = math.prod((p.at_x(mpq(0)) for p in tops), start=Polynomial([1]))
        self._quadratic = b * b - 4 * a * c
        self._determinant = a * c * f + (b * d * e - a * e * e - c * d * d - f * b * b) / 4
        self._minors = (a + c) * f - (d * d + e * e) / 4
        self._round = b.gcd(a - c)
        causes = [
            Cause("gap", (), self._gap),
            Cause("quadratic_part", (), self._quadratic),
            Cause("determinant", (), self._determinant),
            Cause("circle", (), self._round),
        ]
        if not self._quadratic and not self._determinant:
            causes.append(Cause("minors", (), self._minors))
        self._critical = CriticalValues(causes, family)
        self.values = self._critical.values
        found = (self._critical.sources, self._critical.saved)
        self.steps: list[Step] = [
            ConicInvariants(algebra.in_parameter(below), self._coefficients, *found)
        ]

    def decide(self, k: ExactReal) -> Decision:
        """The type."""
        return Decision(
            verdict=CaseVerdict(self._type(k)), signs=self._critical.signs(member_at(k))
        )

    def _type(self, k: ExactReal) -> VerdictKind:
        sign = member_at(k).sign
        if not sign(self._gap):
            return "undefined"
        if not any(map(sign, self._coefficients[:3])):
            return "not_a_conic"
        determinant = sign(self._determinant)
        if sign(self._quadratic) > 0:
            return "hyperbola" if determinant else "intersecting_lines"
        if sign(self._quadratic) == 0:
            lines: list[VerdictKind] = ["parallel_lines", "line", "empty"]
            return "parabola" if determinant else lines[sign(self._minors) + 1]
        if determinant == 0:
            return "point"
        if determinant == sign(self._coefficients[0]):
            return "empty"
        return "ellipse" if sign(self._round) else "circle"
