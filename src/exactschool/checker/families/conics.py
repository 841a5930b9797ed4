"""Checks the invariants of a family of conics, and its type in a case."""

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import SIGNS_WANTED
from exactschool.analysis.sign_rules import parametric_fraction
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.checker.audit import checks, require
from exactschool.checker.conic.invariants import Minors, type_of
from exactschool.checker.families.critical import check_critical_values, checked_member
from exactschool.checker.families.state import CaseAnalysis
from exactschool.formula.build import polynomial_term, product_term
from exactschool.formula.tree import Product, Sum, Variable
from exactschool.log.families import CaseVerdict, ConicInvariants, ParameterCase

_MONOMIALS = ("xx", "xy", "yy", "x", "y", "")


@checks(CaseAnalysis, ConicInvariants)
def _invariants(step: ConicInvariants, state: CaseAnalysis) -> None:
    inquiry, k = state.begin_route(), state.letters.k
    require(inquiry.question == "type", "rule")
    gap = Polynomial([1])
    for term, signs in state.demands:
        top = parametric_fraction(term, state.letters)[0]
        require(signs == SIGNS_WANTED["≠"] and top.degree < 1, "rule")
        gap *= top.leading if top else 0
    require(step.multiplier and step.multiplier.square_free_part().divides(gap), "multiplier")
    addends = [
        product_term([polynomial_term(c, k), *map(Variable, monomial)])
        for c, monomial in zip(step.coefficients, _MONOMIALS, strict=True)
    ]
    multiplied = Product((polynomial_term(step.multiplier, k), inquiry.subjects[0]))
    state.require_same(multiplied, Sum(tuple(addends)), "coefficients")

    a, mixed, c, x, y, f = step.coefficients
    b, d, e = mixed / 2, x / 2, y / 2
    minor, other_minors = a * c - b * b, a * f - d * d + c * f - e * e
    determinant = d * (b * e - c * d) - e * (a * e - b * d) + f * minor
    out_of_round = (a - c).gcd(mixed)
    wanted = [("gap", gap), ("quadratic_part", minor * -4), ("determinant", determinant)]
    wanted.append(("circle", out_of_round))
    if not minor and not determinant:
        wanted.append(("minors", other_minors))
    given = [(source.kind, source.polynomial) for source in step.sources if not source.of]
    require(given == wanted and len(given) == len(step.sources), "sources")
    check_critical_values(step.sources, step.values, state)

    def prove(value: ExactReal, case: ParameterCase) -> CaseVerdict:
        sign, number = (
            checked_member(value, step.sources, case).sign,
            state.algebra.constants.number,
        )
        require(not case.separators, "separators")
        if not sign(gap):
            return CaseVerdict("undefined")
        if not sign(a * a + b * b + c * c):
            return CaseVerdict("not_a_conic")
        # Small numbers with the same signs, and with trace² = 4·minor just for a circle.
        trace = sign(a + c) * (3 if sign(out_of_round) else 2)
        signs = (trace, sign(minor), sign(determinant), sign(other_minors))
        return CaseVerdict(type_of(Minors(*map(number, signs))))

    inquiry.prove = prove
