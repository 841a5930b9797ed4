"""Checks f′ and f″, and the points at which the rules of differentiation say nothing."""

from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.analysis.sets import RealSet
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.limits import checked_approaches
from exactschool.checker.curve.state import Discussion
from exactschool.checker.derivative.rules import check_derivative, kinks, smooth_part
from exactschool.checker.rational_terms import multiplied_out
from exactschool.checker.working.conditions import conditions
from exactschool.checker.working.state import ZERO, Working, simple
from exactschool.log.curve.steps import FindDerivative, RoughPoints, Slopes
from exactschool.log.values import exact_value
from exactschool.log.working import Part

_NOT_ZERO = SIGNS_WANTED["≠"]


@checks(Discussion, FindDerivative)
def _derivative(step: FindDerivative, state: Discussion) -> None:
    state.begin(step, "first_derivative" if step.order == 1 else "second_derivative", step.order)
    require(state.domain is not None and len(state.terms) == step.order, "order")
    require((step.term is None) != (step.fraction is None), "term")
    if state.is_rational:
        u, v = state.fractions[-1].top, state.fractions[-1].bottom
        state.fractions.append(
            RationalFunction(u.derivative() * v - u * v.derivative(), v * v).reduced()
        )
    if step.fraction is not None:
        require(
            multiplied_out(step.fraction, "fraction") == state.fractions[step.order], "fraction"
        )
        state.terms.append(ZERO)  # the fraction stands in for it
        state.has_long_derivative = True
    else:
        require(not state.has_long_derivative, "term")
        before = state.terms[-1]
        region = _where_the_rules_hold(state)
        proved = check_derivative(step.substeps, before, region, state.audit, state.algebra.x.name)
        require(step.term == proved, "term")
        if step.order == 2 and not all(region.has_signs(u, _NOT_ZERO) for u in kinks(before)):
            state.audit.leave_unproved("curve.verify.smooth")
        state.terms.append(proved)
    state.done.add("first_derivative" if step.order == 1 else "second_derivative")
    if step.order == 1 and not any(True for _ in kinks(state.f)):
        state.smooth = state.region
        state.done.add("corners")


def _where_the_rules_hold(state: Discussion) -> Region:
    """Where no kink of f is 0, the derivatives so far are defined."""
    if state.is_rational:
        return state.region
    smooth = smooth_part(state.f, state.smooth or state.region)
    known = [fact for term in state.terms[1:] for fact in conditions(term)]
    return Region(smooth.sets, (*smooth.facts, *known))


def smooth_region(state: Discussion) -> Region:
    """The region without its rough points, which an earlier step must have found."""
    require(state.smooth is not None, "rule")
    return _where_the_rules_hold(state)


@checks(Discussion, RoughPoints)
def _rough_points(step: RoughPoints, state: Discussion) -> None:
    state.begin(step, "corners")
    require(len(state.terms) == 1, "rule")
    waiting = list(dict.fromkeys(kinks(state.f)))

    def begin(part: Part) -> Working:
        equation = simple(part.statement, "statement")
        require(equation.relation == "=" and equation.right == ZERO, "statement")
        require(equation.left in waiting and not part.narrowed, "statement")
        waiting.remove(equation.left)
        return state.algebra.of_part(equation, state.region)

    points: list[ExactReal] = []
    for part in state.algebra.parts(step.substeps, begin):
        found = part.solution
        require(found is not None and found.is_bounded and found.is_discrete, "substeps")
        points += found.ends if found else []
    closed_ends = [end for end in state.scope.ends if end in state.scope]
    inside = state.region.narrowed(RealSet.points(closed_ends).complement())
    for kink in waiting:
        require(inside.has_signs(kink, _NOT_ZERO), "substeps")
        points += [end for end in closed_ends if end.sign_of(kink) == 0]
    state.rough = ascending(points)
    state.algebra.check_numbers(step.points, state.rough, "points")
    state.smooth = state.region
    if state.rough:
        state.smooth = state.region.narrowed(RealSet.points(state.rough).complement())
    state.done.add("corners")


@checks(Discussion, Slopes)
def _slopes(step: Slopes, state: Discussion) -> None:
    """f is continuous, so a one-sided limit of f′ is the slope on that side."""
    state.begin(step, "corners", step.x)
    require(len(state.terms) > 1 and step.x.exact is not None, "x")
    x = exact_value(state.number(step.x, exact_value(step.x), "x"))
    require(x in state.rough and state.reaches(x) == (True, True), "x")
    left, right = checked_approaches(step.substeps, state.terms[1], x, (True, True), state)
    state.limit(step.left, left, "left")
    state.limit(step.right, right, "right")
    require("none" not in (left, right), "shape")
    if isinstance(left, str) and isinstance(right, str):
        require(step.shape == ("vertical" if left == right else "cusp"), "shape")
    else:
        require(step.shape == ("smooth" if left == right else "corner"), "shape")
    state.slopes.append((x, (left, right)))
