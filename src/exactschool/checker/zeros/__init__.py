"""Checks a derivation of `zeros`: every listed zero is one, and no other has been left out."""

from collections.abc import Sequence
from itertools import pairwise

from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.germ import tends_to_zero
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import polynomial_of
from exactschool.analysis.sets import Segment
from exactschool.checker.audit import Audit, checks, opens, require
from exactschool.checker.constants import checked_form
from exactschool.checker.roots import check_roots
from exactschool.checker.values import check_constant, check_digits, check_function
from exactschool.checker.zeros import collect, cover, factors, narrowing  # noqa: F401 (they register)
from exactschool.checker.zeros.state import ProvedZero, ZeroAccount
from exactschool.formula.build import product_term
from exactschool.formula.tree import Product, children
from exactschool.log.step import Step
from exactschool.log.zeros import Continue, PolynomialZeros, ZerosExercise, ZerosResult

PARTS = ("school",)


@opens(ZerosExercise)
def _open(exercise: ZerosExercise, audit: Audit) -> ZeroAccount:
    check_digits(exercise.digits)
    for end in exercise.interval:
        check_constant(end, "interval")
    first, last = (ExactReal.written(end.left) for end in exercise.interval)
    whole = Segment.closed(first, last)
    require(first < last or (first == last and exercise.count is None), "interval")
    require(exercise.count is None or exercise.count >= 0, "count")
    if (reading := exercise.function) is None:
        require(exercise.count is not None, "count")
        audit.leave_unproved("zeros.verify.python_function")
        return ZeroAccount(exercise, None, whole, [], audit=audit)
    check_function(reading, "function")
    require(reading.relation in (None, "="), "function")
    term = reading.difference
    return ZeroAccount(exercise, Function(term), whole, [term], audit=audit)


def check_zeros(steps: Sequence[Step], exercise: ZerosExercise, audit: Audit) -> ZerosResult:
    """Checks the substeps in which another topic finds all zeros of a term, and returns them."""
    assert exercise.function is not None
    term = exercise.function.difference
    whole = Segment.closed(*[ExactReal.written(end.left) for end in exercise.interval])
    state = ZeroAccount(exercise, Function(term), whole, [term], audit=audit)
    audit.run(steps, state)
    return state.proved_result()


@checks(ZeroAccount, PolynomialZeros)
def _polynomial(step: PolynomialZeros, state: ZeroAccount) -> None:
    require(state.function and state.exercise.count is None, "rule")
    written = children(step.product) if isinstance(step.product, Product) else [step.product]
    solved = [factor for factor in state.open_factors if factor in written]
    require(solved and step.product == product_term(solved), "product")
    state.open_factors = [factor for factor in state.open_factors if factor not in solved]
    p, digits = polynomial_of(step.product), state.exercise.digits
    roots = check_roots(step.substeps, p, digits, state.audit)
    inside, outside = [], []
    for root, listed in roots:
        x = ExactReal.root(root)
        if x in state.whole:
            inside.append(listed.x)
            state.found.append(ProvedZero(step.product, x))
        else:
            outside.append(listed.x)
    require(step.inside == tuple(inside), "inside")
    require(step.outside == tuple(outside), "outside")


@checks(ZeroAccount, Continue)
def _continue(step: Continue, state: ZeroAccount) -> None:
    f, places = state.function, []
    require(step.gaps and not state.continued, "gaps")
    for gap, reach in zip(step.gaps, step.reaches, strict=True):
        form = checked_form(gap, state.exercise.digits)
        require(form is not None and not f.is_defined_at(form), "gaps")
        assert form is not None
        places.append(place := ExactReal.written(form))
        require(place in state.whole and (sides := state.whole.sides_at(place)), "gaps")
        require(reach > 0 and all(tends_to_zero(f.term, form, s, reach) for s in sides), "reaches")
    require(all(left.compare(right) < 0 for left, right in pairwise(places)), "gaps")
    state.continued = step.gaps
