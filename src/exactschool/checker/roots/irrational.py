"""Checks the roots of a polynomial with irrational coefficients."""

from __future__ import annotations

from dataclasses import dataclass, replace

from exactschool import limits
from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.signs_at import constant_sign
from exactschool.analysis.written_sets import real_set
from exactschool.checker.audit import Audit, State, checks, require
from exactschool.checker.working.state import ZERO, Working
from exactschool.formula.build import negated, power_term, product_term, scaled_term
from exactschool.formula.tree import Call, Product, Quotient, Sum, Term, variables
from exactschool.log.roots import (
    IrrationalCoefficients,
    NonrealRoot,
    QuadraticRest,
    Root,
    RootsExercise,
    RootsResult,
)
from exactschool.log.values import enclosure, with_value


@dataclass(kw_only=True)
class _Irrational(State):
    exercise: RootsExercise
    outer: Working
    result: RootsResult | None = None

    def finish(self) -> None:
        require(self.result, "steps")

    def proved_result(self) -> RootsResult | None:
        return self.result


def open_irrational(exercise: RootsExercise, audit: Audit) -> State:
    """The first state, for an input that has been read again."""
    region = Region() if exercise.on is None else Region((real_set(exercise.on),))
    if exercise.interval is not None:
        start, end = (ExactReal.of(one.left) for one in exercise.interval)
        region = Region((RealSet.of([Segment.closed(start, end)]),))
    outer = Working.of(exercise.polynomial, region, exercise.digits, audit)
    return _Irrational(audit=audit, exercise=exercise, outer=outer)


@checks(_Irrational, IrrationalCoefficients)
def _working(step: IrrationalCoefficients, state: _Irrational) -> None:
    outer, term = state.outer, state.exercise.polynomial.difference
    part = outer.one_part(step.substeps, outer.region)
    found = part.solution
    require(step.id == 1 and part.first == outer.first and found is not None, "substeps")
    assert found is not None
    require(found.is_bounded and found.is_discrete, "substeps")
    outer.check_numbers([root.x for root in step.roots], found.ends, "roots")
    derivatives = _derivatives(term, outer)
    factors: list[Term] = []
    for root, x in zip(step.roots, found.ends, strict=True):
        order = next(n for n, one in enumerate(derivatives) if n and x.sign_of(one))
        require(root.multiplicity == order and root.isolated_in == enclosure(root.x), "roots")
        require(not any(y is not x and _lies_in(y, root) for y in found.ends), "roots")
        if step.rest is not None:
            require(x.form, "rest")
            factors.append(power_term(Sum((outer.x, negated(x.term))), order))
    require((step.nonreal is not None) == state.exercise.complex, "nonreal")
    if step.rest is not None:
        _check_rest(step.rest, step.nonreal or (), term, product_term(factors), outer)
    elif step.nonreal is not None:
        degree = len(derivatives) - 1
        require(not step.nonreal and sum(r.multiplicity for r in step.roots) == degree, "nonreal")
    roots = [replace(r, x=with_value(r.x, x)) for r, x in zip(step.roots, found.ends, strict=True)]
    state.result = RootsResult(tuple(roots), nonreal=step.nonreal)


def _lies_in(x: ExactReal, root: Root) -> bool:
    return root.isolated_in.lower < x < root.isolated_in.upper


def _derivatives(term: Term, outer: Working) -> list[Term]:
    """The term and all its derivatives but those that are 0. Only a polynomial has a last one."""
    found: list[Term] = []
    outer.of_part(outer.first, Region()).require_defined([term], "polynomial")
    while not outer.identities.are_equal(term, ZERO):
        require(len(found) <= limits.RATIONAL_FUNCTION_DEGREE, "polynomial")
        found.append(term)
        term = derivative(term)
    return found


def _check_rest(
    rest: QuadraticRest, nonreal: tuple[NonrealRoot, ...], term: Term, real: Term, outer: Working
) -> None:
    a, b, c, x = rest.a, rest.b, rest.c, outer.x
    require(not any(map(variables, (a, b, c, rest.discriminant))), "rest")
    outer.require_equal(
        Product((real, Sum((Product((a, x, x)), Product((b, x)), c)))), term, "rest"
    )
    outer.require_equal(
        rest.discriminant, Sum((Product((b, b)), scaled_term(-4, Product((a, c))))), "rest"
    )
    require(constant_sign(rest.discriminant) < 0, "discriminant")
    size = Quotient(Call("sqrt", negated(rest.discriminant)), scaled_term(2, Call("abs", a)))
    for root, im in zip(nonreal, (negated(size), size), strict=True):
        outer.check_number(root.re, ExactReal.of(Quotient(negated(b), scaled_term(2, a))), "re")
        outer.check_number(root.im, ExactReal.of(im), "im")
        require(root.multiplicity == 1, "multiplicity")
