"""Sets f or one of its derivatives equal to 0, and finds where the graph meets the axes."""

from typing import Literal

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.one_fraction import product_of_powers
from exactschool.analysis.region import Region
from exactschool.analysis.sets import EMPTY, RealSet
from exactschool.analysis.signs_at import constant_sign
from exactschool.arithmetic.factored import Factored, split_off
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.build import polynomial_term
from exactschool.formula.statement import compared
from exactschool.formula.tree import Negation, Product, Quotient, Term, variables
from exactschool.log.curve.steps import Intercepts, SetToZero, ValueAtZero, Zero
from exactschool.log.saved_sets import saved_numbers
from exactschool.topics.curve.study import ORIGIN, CurveStudy, NotFoundError
from exactschool.topics.working import work
from exactschool.topics.working.board import Board, numbered
from exactschool.topics.working.conditions import is_defined
from exactschool.topics.working.expansion import ZERO
from exactschool.topics.working.polynomials import by_its_roots


def find_intercepts(study: CurveStudy) -> None:
    """Records the value at 0, and the zeros."""
    has_value = ORIGIN in study.domain
    study.add(ValueAtZero(study.number(study.value(ORIGIN)) if has_value else None))
    found = zeros_of(study, 0, study.region)
    if found == study.scope and not found.is_discrete:
        study.add(Intercepts((), everywhere=True))
        return
    points = [part.ends[0] for part in found.segments if part.is_point]
    zeros = []
    for x, number in zip(points, saved_numbers(points, study.digits), strict=True):
        top = study.fractions[0].top if study.is_rational else None
        zeros.append(Zero(number, multiplicity(x, top) if top else None))
    study.features += found.ends
    study.add(Intercepts(tuple(zeros), study.spans(s for s in found.segments if not s.is_point)))


def multiplicity(x: ExactReal, p: Polynomial) -> int:
    """How often x is a root of p ≠ 0."""
    count = 0
    while x.sign_of_polynomial(p) == 0:
        p, count = p.derivative(), count + 1
    return count


def as_factors(study: CurveStudy, order: int) -> Factored:
    """A rational function or its derivative, in the factors that the reader has seen."""
    f = study.fractions[order]
    if not f.top:
        return Factored(f.top.leading)
    return split_off(f.top, study.hints) / split_off(f.bottom, study.hints)


def zeros_of(study: CurveStudy, order: Literal[0, 1, 2], region: Region) -> RealSet:
    """Records the working, and returns the zeros: finitely many points or intervals."""
    if study.is_rational:
        return _zeros_of_fraction(study, order, region)
    term = study.terms[order]
    left = _deciding_part(term) if is_defined(term, region) else term
    board = work(compared(left, "=", ZERO), region, study.setting)
    study.add(SetToZero(order, substeps=numbered([board.as_part()])))
    if board.solution is None or board.solution.period is not None:
        raise NotFoundError
    if board.domain.as_set != region.as_set:  # the term has no value where it should have one
        raise NotFoundError
    return board.solution


def _deciding_part(term: Term) -> Term:
    """Without its sign, its denominator and its constant factors, it has the same zeros."""
    match term:
        case Negation(inner) | Quotient(inner, _):
            return _deciding_part(inner)
        case Product(factors) if variables(term):
            kept = [part for part in factors if variables(part) or constant_sign(part) == 0]
            return kept[0] if len(kept) == 1 else Product(tuple(kept))
    return term


def _zeros_of_fraction(study: CurveStudy, order: Literal[0, 1, 2], region: Region) -> RealSet:
    top, fraction = study.fractions[order].top, as_factors(study, order)
    if top.degree < 1:
        study.add(SetToZero(order, fraction))
        return EMPTY if top else region.as_set
    left = product_of_powers(split_off(top, study.hints), study.x.name)
    if fraction.top.factors == ((top.primitive(), 1),):  # a number alone is not worth taking out
        left = polynomial_term(top, study.x)
    statement = compared(left, "=", ZERO)
    board = Board(statement, statement, region, study.setting)
    by_its_roots(board, top)
    study.add(SetToZero(order, fraction, substeps=numbered([board.as_part()])))
    assert board.solution is not None
    return board.solution
