"""Checks a derivation of `zeros`: every listed zero is one, and no other has been left out."""

from itertools import pairwise

from exactschool.analysis.calculus.factors import factoring, polynomial_or_none
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.germ import tends_to_zero
from exactschool.analysis.calculus.stretch import Place, Stretch
from exactschool.analysis.expand import polynomial_of
from exactschool.checker.audit import Audit, checks, opens, require
from exactschool.checker.constants import checked_form
from exactschool.checker.roots import check_roots
from exactschool.checker.values import check_constant, check_digits, check_function
from exactschool.checker.zeros import collect, cover, narrowing  # noqa: F401 (they register)
from exactschool.checker.zeros.state import PolynomialRoot, Search
from exactschool.formula.build import product_term
from exactschool.log.zeros import Continue, Factorise, PolynomialZeros, ZerosExercise


@opens(ZerosExercise)
def _open(exercise: ZerosExercise, audit: Audit) -> Search:
    check_digits(exercise.digits)
    for end in exercise.interval:
        check_constant(end, "interval")
    whole = Stretch(*[Place.of(end.left) for end in exercise.interval])
    require(whole.lower.compare(whole.upper) <= 0, "interval")
    require(exercise.count is None or exercise.count >= 0, "count")
    if (reading := exercise.function) is None:
        require(exercise.count is not None, "count")
        audit.leave_unproved("zeros.verify.python_function")
        return Search(exercise, None, whole, [], audit=audit)
    check_function(reading, "function")
    require(reading.relation in (None, "="), "function")
    term = reading.difference
    return Search(exercise, Function(term), whole, [term], audit=audit)


@checks(Search, Factorise)
def _factorise(step: Factorise, state: Search) -> None:
    require(step.id == 1 and state.exercise.count is None, "rule")
    found = factoring(state.function.term, state.whole.hull)
    for key, expected in found._asdict().items():
        require(getattr(step, key) == expected, key)
    state.open_factors = list(step.factors)


@checks(Search, PolynomialZeros)
def _polynomial(step: PolynomialZeros, state: Search) -> None:
    require(state.function and state.exercise.count is None, "rule")
    factors = [factor for factor in state.open_factors if polynomial_or_none(factor)]
    require(factors and step.product == product_term(factors), "product")
    state.open_factors = [factor for factor in state.open_factors if factor not in factors]
    p, digits = polynomial_of(step.product), state.exercise.digits
    roots = check_roots(step.substeps, p, digits, state.audit)
    found = [(PolynomialRoot(root), listed.x) for root, listed in roots]
    inside = [(root, x) for root, x in found if root.lies_in(state.whole)]
    require(step.inside == tuple(x for _, x in inside), "inside")
    require(step.outside == tuple(x for _, x in found if x not in step.inside), "outside")
    state.found += [root for root, _ in inside]


@checks(Search, Continue)
def _continue(step: Continue, state: Search) -> None:
    f, places = state.function, []
    require(step.gaps and not state.continued, "gaps")
    for gap, reach in zip(step.gaps, step.reaches, strict=True):
        form = checked_form(gap, state.exercise.digits)
        require(form is not None and not f.is_defined_at(form), "gaps")
        assert form is not None
        places.append(place := Place.of(form))
        require(state.whole.holds(place) and (sides := state.whole.inward(place)), "gaps")
        require(reach > 0 and all(tends_to_zero(f.term, form, s, reach) for s in sides), "reaches")
    require(all(left.compare(right) < 0 for left, right in pairwise(places)), "gaps")
    state.continued = step.gaps
