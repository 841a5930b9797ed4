"""Checks the equations of a discussion, and where the graph meets the axes."""

from exactschool.analysis.sets import EMPTY, RealSet
from exactschool.analysis.signs_at import constant_sign
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.derivatives import smooth_region
from exactschool.checker.curve.state import ORIGIN, Discussion
from exactschool.checker.rational_terms import multiplicity_at, multiplied_out
from exactschool.checker.working.conditions import is_defined
from exactschool.checker.working.state import ZERO, simple
from exactschool.formula.tree import Negation, Product, Quotient, Term, variables
from exactschool.log.curve.parts import Section
from exactschool.log.curve.steps import Intercepts, SetToZero, ValueAtZero, Zero
from exactschool.log.values import rational_number
from exactschool.log.working import PolynomialRoots

_SECTIONS: tuple[Section, ...] = ("zeros", "monotonicity", "curvature")


@checks(Discussion, SetToZero)
def _equation(step: SetToZero, state: Discussion) -> None:
    state.begin(step, _SECTIONS[step.order], step.order)
    require(state.domain is not None and (step.fraction is not None) == state.is_rational, "rule")
    region = smooth_region(state) if step.order else state.region
    if step.fraction is not None:
        f = state.fractions[step.order]
        require(multiplied_out(step.fraction, "fraction") == f, "fraction")
        if f.top.degree < 1:
            state.zeros[step.order] = EMPTY if f.top else region.as_set
            return
    part = state.algebra.one_part(step.substeps, region)
    equation = simple(part.first, "substeps")
    require(equation.relation == "=" and equation.right == ZERO, "substeps")
    if step.fraction is not None:
        (ending,) = step.substeps[0].substeps
        require(isinstance(ending, PolynomialRoots) and ending.polynomial == f.top, "substeps")
    elif equation.left != (term := state.terms[step.order]):
        require(_zero_factors(equation.left) == _zero_factors(term), "substeps")
        require(is_defined(equation.left, region), "substeps")
        require(is_defined(term, region), "substeps")
    found = part.solution
    if found is not None and found.period is None and part.domain.as_set == region.as_set:
        state.zeros[step.order] = found


def _zero_factors(term: Term) -> list[Term]:
    """The factors that can make a defined term 0."""
    match term:
        case Negation(inner) | Quotient(inner, _):
            return _zero_factors(inner)
        case Product(factors):
            return [one for factor in factors for one in _zero_factors(factor)]
    return [term] if variables(term) or constant_sign(term) == 0 else []


def solved(state: Discussion, order: int) -> RealSet:
    """The zeros of f or a derivative, which an earlier step must have found."""
    require(order in state.zeros, "rule")
    return state.zeros[order]


@checks(Discussion, Intercepts)
def _intercepts(step: Intercepts, state: Discussion) -> None:
    state.begin(step, "zeros")
    require((ValueAtZero.rule,) in state.seen, "rule")
    found = solved(state, 0)
    require(step.everywhere == (not found.is_discrete and found == state.scope), "everywhere")
    parts = () if step.everywhere else found.segments
    points = [part.ends[0] for part in parts if part.is_point]
    require(len(step.zeros) == len(points), "zeros")
    zeros = []
    for zero, x in zip(step.zeros, points, strict=True):
        top = state.fractions[0].top if state.is_rational else None
        require(zero.multiplicity == (multiplicity_at(x, top) if top else None), "multiplicity")
        zeros.append(Zero(state.number(zero.x, x, "zeros"), zero.multiplicity))
    stretches = [part for part in parts if not part.is_point]
    state.found["zero_intervals"] = state.spans(step.stretches, stretches, "stretches")
    state.found |= {"zeros": tuple(zeros), "zero_everywhere": step.everywhere}
    state.done.add("zeros")


@checks(Discussion, ValueAtZero)
def _value_at_zero(step: ValueAtZero, state: Discussion) -> None:
    state.begin(step, "zeros")
    require((step.y is not None) == (ORIGIN in state.whole_domain), "y")
    if step.y is not None:
        state.value(step.y, state.function(), rational_number(ORIGIN.around.lower, 0), "y")
