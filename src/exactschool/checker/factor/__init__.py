"""Checks a factorisation by multiplying out, and that no factor splits further."""

import math
from collections import Counter
from dataclasses import dataclass, field

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.expand import polynomial_of
from exactschool.analysis.values import constant
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import decimal_text, to_rational
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.factor.proofs import check_proof
from exactschool.checker.roots.factoring import check_factorisation
from exactschool.checker.roots.school import multiply_out
from exactschool.checker.roots.state import Accounting
from exactschool.checker.values import check_digits, check_function
from exactschool.formula.build import power_term, scaled_term
from exactschool.formula.tree import Sum
from exactschool.log.factor import (
    EqualTerms,
    FactorExercise,
    FactorResult,
    Irreducible,
    RealRoot,
    SplitByRoots,
)
from exactschool.log.roots import (
    Expand,
    Factor,
    Factorisation,
    NonrealRoot,
    RootsResult,
    ZeroProduct,
)
from exactschool.log.roots.factoring import Factoring
from exactschool.log.values import Number, closed_form


@dataclass
class _Factoring(State):
    exercise: FactorExercise
    whole: Polynomial
    splits: dict[Polynomial, RootsResult] = field(default_factory=dict)
    last: Irreducible | None = None

    def finish(self) -> None:
        require(self.last, "steps")

    def proved_result(self) -> FactorResult:
        assert self.last is not None
        over, roots, nonreal = self.exercise.over, [], []
        for factor in self.last.factors:
            p, power = factor.polynomial, factor.power
            if p.degree == 1:
                x = -p.coefficient(0) / p.leading
                number = Number(decimal_text(x, self.exercise.digits), x, x, str(x))
                roots.append(RealRoot(number, power))
            elif (split := self.splits.get(p)) is not None:
                roots += [RealRoot(root.x, power) for root in split.roots]
                nonreal += [NonrealRoot(root.re, root.im, power) for root in split.nonreal or ()]
        roots.sort(key=lambda root: root.x.lower)
        nonreal.sort(key=lambda root: (to_rational(root.re.decimal), root.im.lower))
        return FactorResult(
            self.last.constant,
            self.last.factors,
            None if over == "Q" else tuple(roots),
            tuple(nonreal) if over == "C" else None,
        )


@opens(FactorExercise)
def _open(exercise: FactorExercise, audit: Audit) -> _Factoring:
    check_function(exercise.polynomial, "polynomial", e_may_vary=True)
    check_digits(exercise.digits)
    p = polynomial_of(exercise.polynomial.left, limits.FACTORING_DEGREE)
    require(p and exercise.polynomial.relation is None, "polynomial")
    return _Factoring(exercise, p, audit=audit)


def _check_product(p: Polynomial, number: mpq, factors: tuple[Factor, ...]) -> None:
    require(all(factor.root is None for factor in factors), "root")
    if p.degree == 0:
        require(not factors and number == p.leading, "constant")
    else:
        multiply_out(Factorisation(p, number, factors))


@checks(_Factoring, EqualTerms)
def _equal_terms(step: EqualTerms, state: _Factoring) -> None:
    require(step.id == 1 and len(step.links) == len(step.substeps_of_links) > 0, "links")
    before: tuple[Factor, ...] = (Factor(state.whole, 1),)
    for number, (link, move) in enumerate(zip(step.links, step.substeps_of_links, strict=True), 1):
        limits.check_time()
        require((move.id, move.uses, move.substeps) == (number, (), ()), "substeps_of_links")
        require(isinstance(move, Factoring | ZeroProduct | Expand), "substeps_of_links")
        assert isinstance(move, Factorisation | Expand)
        require(
            link.position >= 0 and before[link.position].polynomial == move.polynomial, "position"
        )
        powers = Counter({factor.polynomial: factor.power for factor in before})
        if isinstance(move, Factorisation):
            check_factorisation(move)
            exponent = powers.pop(move.polynomial)
            powers.update({part.polynomial: part.power * exponent for part in move.factors})
        require({f.polynomial: f.power for f in link.factors} == dict(powers), "factors")
        _check_product(state.whole, link.constant, link.factors)
        before = link.factors


@checks(_Factoring, SplitByRoots)
def _split_by_roots(step: SplitByRoots, state: _Factoring) -> None:
    p, over = step.polynomial, state.exercise.over
    require(over != "Q" and p not in state.splits and state.last is None, "rule")
    require(p.degree > 1 and p.divides(state.whole), "polynomial")
    roots = Accounting.of(p, state.exercise.digits, state.audit)
    roots.complex = True
    state.audit.run(step.substeps_of_roots, roots)
    state.splits[p] = found = roots.proved_result()
    every_root = [*found.roots, *(found.nonreal or ())]
    require(len(every_root) == p.degree, "polynomial")
    above = [root for root in found.nonreal or () if root.im.upper > 0 and over == "R"]
    require(len(step.quadratics) == len(above), "quadratics")
    for root, quadratic in zip(above, step.quadratics, strict=True):
        if quadratic is not None:
            re, im = closed_form(root.re), closed_form(root.im)
            require(re is not None and im is not None, "quadratics")
            assert re is not None
            assert im is not None
            squares = Sum((power_term(re, 2), power_term(im, 2)))
            require(constant.compare(quadratic.linear, scaled_term(-2, re)) == 0, "linear")
            require(constant.compare(quadratic.constant, squares) == 0, "constant")


@checks(_Factoring, Irreducible)
def _irreducible(step: Irreducible, state: _Factoring) -> None:
    require(state.last is None, "rule")
    _check_product(state.whole, step.constant, step.factors)
    polynomials = [factor.polynomial for factor in step.factors]
    require(all(p == p.primitive() for p in polynomials), "factors")
    in_order = sorted(set(polynomials), key=lambda p: (p.degree, p.coefficients))
    require(polynomials == in_order, "factors")
    require(len(step.proofs) == len(polynomials), "proofs")
    for p, proof in zip(polynomials, step.proofs, strict=True):
        if proof is not None:
            check_proof(p, proof)
        elif p.degree > 1:
            state.audit.leave_unproved("factor.unproved_degree", degree=p.degree)
    over = state.exercise.over
    require(state.splits.keys() == {p for p in polynomials if _splits(p, over)}, "factors")
    split = [factor for factor in step.factors if factor.polynomial in state.splits]
    leading = math.prod(factor.polynomial.leading**factor.power for factor in split)
    require(step.outside == step.constant * leading, "outside")
    state.last = step


def _splits(p: Polynomial, over: str) -> bool:
    """Whether a factor that is irreducible over the rationals is not so over these numbers."""
    if over == "R" and p.degree == 2:
        return p.coefficient(1) ** 2 >= 4 * p.leading * p.coefficient(0)
    return over != "Q" and p.degree > 1
