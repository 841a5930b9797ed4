"""f′ and f″, and the points at which the rules of differentiation say nothing."""

from contextlib import suppress
from typing import Literal

from exactschool.analysis.calculus.domain import guards
from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.one_fraction import as_written, product_of_powers
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.analysis.sets import RealSet
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.errors import LimitError, UndecidedError
from exactschool.formula.statement import compared
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.curve.steps import FindDerivative, RoughPoints, Slopes
from exactschool.log.derivative import handy_form
from exactschool.log.saved_sets import saved_numbers
from exactschool.log.working import Part
from exactschool.topics.curve.limits import one_sided_limits
from exactschool.topics.curve.study import CurveStudy, Limit, NotFoundError
from exactschool.topics.curve.zeros import as_factors
from exactschool.topics.derivative import derivative_with_steps
from exactschool.topics.working import work
from exactschool.topics.working.board import numbered
from exactschool.topics.working.conditions import conditions
from exactschool.topics.working.endings import facts
from exactschool.topics.working.expansion import ZERO


def differentiate(study: CurveStudy) -> None:
    """Records f′, and the slopes on both sides of each rough point inside the domain."""
    _derive(study, 1, study.f)
    for x in study.rough:
        if all(study.reaches(x)):
            with suppress(UndecidedError, LimitError):  # only the curvature may miss it
                _find_slopes(study, x)
            check_time()


def differentiate_again(study: CurveStudy) -> None:
    """Records f″."""
    study.need("first_derivative")
    (first,) = study.recorded(FindDerivative)
    _derive(study, 2, handy_form(first.substeps) if first.substeps else study.terms[1])


def _derive(study: CurveStudy, order: Literal[1, 2], start: Term) -> None:
    if study.is_rational:
        study.fractions.append(_of_fraction(study.fractions[-1]))
        if study.is_long:
            fraction = as_factors(study, order)
            study.terms.append(product_of_powers(fraction, study.x.name))
            study.add(FindDerivative(order, None, fraction))
            return
    term, steps = derivative_with_steps(start, study.smooth, study.setting)
    study.terms.append(term)
    study.add(FindDerivative(order, term, substeps=steps))
    if study.is_rational:
        study.hints += as_written(term).factors
    else:  # it is defined wherever f is smooth
        known = [fact for condition in conditions(term) for fact in facts(condition)]
        study.smooth = Region(study.smooth.sets, (*study.smooth.facts, *known))


def _of_fraction(f: RationalFunction) -> RationalFunction:
    """The derivative of a reduced fraction, reduced in turn."""
    common = f.bottom.gcd(f.bottom.derivative())
    rest, slope_rest = f.bottom // common, f.bottom.derivative() // common
    top = f.top.derivative() * rest - f.top * slope_rest
    return RationalFunction(top, f.bottom * rest).tidied()


def find_rough_points(study: CurveStudy) -> None:
    """Records where a radicand or a term between bars is 0, and keeps the derivatives off there."""
    listed = [
        guard.term for guard in guards(study.f) if guard.condition in ("corner", "nonnegative")
    ]
    candidates = list(dict.fromkeys(listed))
    not_zero = [(term, SIGNS_WANTED["≠"]) for term in candidates]
    study.smooth = Region(study.region.sets, (*study.region.facts, *not_zero))
    if not candidates:
        return
    scope = study.scope
    ends = [end for end in scope.ends if end in scope]
    inside = study.region.narrowed(RealSet.points(ends).complement())
    points: list[ExactReal] = []
    parts: list[Part] = []
    for term in candidates:
        if inside.has_signs(term, SIGNS_WANTED["≠"]):
            points += [end for end in ends if end.sign_of(term) == 0]
            continue
        board = work(compared(term, "=", ZERO), study.region, study.setting)
        found = board.solution
        if found is None or not (found.is_bounded and found.is_discrete):
            raise NotFoundError
        points += found.ends
        parts.append(board.as_part())
    study.rough = ascending(points)
    if study.rough:
        study.smooth = study.smooth.narrowed(RealSet.points(study.rough).complement())
    study.add(RoughPoints(saved_numbers(study.rough, study.digits), substeps=numbered(parts)))


def _find_slopes(study: CurveStudy, x: ExactReal) -> None:
    """f is continuous, so a one-sided limit of f′ is the slope on that side."""
    left, right, steps = one_sided_limits(study, study.terms[1], x, (True, True))
    if left is None or right is None or "none" in (left, right):
        return
    saved = (study.saved_limit(left), study.saved_limit(right))
    study.add(Slopes(study.number(x), *saved, _shape(left, right), substeps=steps))


def _shape(left: Limit, right: Limit) -> Literal["corner", "cusp", "vertical", "smooth"]:
    if isinstance(left, str) and isinstance(right, str):
        return "vertical" if left == right else "cusp"
    return "smooth" if left == right else "corner"
