"""What an answer about a function can be about, and the sets that it is compared with."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.monotony import across_gaps
from exactschool.classroom.answers.reasons import not_a_zero, outside_domain
from exactschool.classroom.answers.sets import SoughtSet, mark_set
from exactschool.errors import UndecidedError
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.reader import Reading
from exactschool.formula.written_set import WrittenNumber
from exactschool.log.curve import CurveResult
from exactschool.log.exact import exact_set
from exactschool.log.values import Number, exact_value

# Each part of an answer, with the part of the discussion that finds it.
CURVE_PARTS = {
    "domain": "domain",
    "zeros": "zeros",
    "poles": "poles",
    "holes": "holes",
    "asymptotes": "asymptotes",
    "polynomial_part": "asymptotes",
    "extrema": "monotonicity",
    "maxima": "monotonicity",
    "minima": "monotonicity",
    "inflections": "curvature",
    "increasing": "monotonicity",
    "decreasing": "monotonicity",
    "convex": "curvature",
    "concave": "curvature",
    "corners": "monotonicity",
    "cusps": "monotonicity",
    "jumps": "holes",
    "range": "range",
    "global_extrema": "range",
    "greatest_value": "range",
    "least_value": "range",
    "period": "period",
    "y_intercept": "domain",
    "symmetry": "domain",
}
_SHAPES = ("increasing", "decreasing", "convex", "concave")
SET_PARTS = ("domain", "zeros", "range", *_SHAPES)


def single_value(result: CurveResult, part: str) -> list[ExactReal]:
    """The period, or the greatest or least value; nothing if there is none."""
    value: Number | str | None = result.period
    if part != "period" and result.range:
        first, last = result.range[0], result.range[-1]
        least = first.from_ if first.from_closed else None
        greatest = last.to if last.to_closed else None
        value = least if part == "least_value" else greatest
    return [exact_value(value)] if isinstance(value, Number) else []


def mark_curve_set(
    answer: TypedAnswer, marks: Marks, function: Reading, result: CurveResult, part: str
) -> None:
    """For a periodic function, the general answer is right, and so is that for one period."""
    domain = exact_set(result.domain or ())
    if part == "zeros":
        points = RealSet.points(exact_value(zero.x) for zero in result.zeros or ())
        right = domain if result.zero_everywhere else points | exact_set(result.zero_intervals)
    else:
        right = exact_set(getattr(result, part))

    def why_not(given: WrittenNumber) -> Note:
        if part == "zeros":
            return not_a_zero(function, given, "zero")
        undefined = None if part == "range" else outside_domain(function, given)
        return undefined or Note("wrong", "not_in_set", value=given)

    period = None if result.period is None else exact_value(result.period)
    sought = SoughtSet(right, why_not, Note("missing", "missing.set"))
    if part in _SHAPES:
        gaps = [end for end in domain.ends if end not in domain and end != period]
        is_monotonicity = part in ("increasing", "decreasing") and period is None
        as_one_set = partial(across_gaps, function, part) if is_monotonicity else None
        sought = replace(sought, gaps=gaps, free_ends=True, as_one_set=as_one_set)
    if period is not None and part != "range" and right:
        if part in _SHAPES:
            right |= _seam(right, domain, period)
        sought = _as_it_is_meant(answer, marks, replace(sought, right=right), period)
    mark_set(answer, marks, sought)


def _as_it_is_meant(
    answer: TypedAnswer, marks: Marks, sought: SoughtSet, period: ExactReal
) -> SoughtSet:
    """One period, if the answer is right for that; and else all of them."""
    repeating = RealSet.repeating(sought.right, period)
    for part in (sought.right, RealSet(repeating.one_period())):
        trial = replace(marks, read=[], notes=[])
        mark_set(answer, trial, replace(sought, right=part))
        if not trial.mistakes:
            return replace(sought, right=part)
    return replace(sought, right=repeating)


def whole_domain(result: CurveResult) -> RealSet:
    """With all its periods."""
    part = exact_set(result.domain or ())
    return part if result.period is None else RealSet.repeating(part, exact_value(result.period))


def _seam(right: RealSet, domain: RealSet, period: ExactReal) -> RealSet:
    """The point 0, if an interval goes on from the end of one period into the next."""
    origin = ExactReal.rational(0)
    goes_on = right.ends[0] == origin and right.ends[-1] == period and origin in domain
    return RealSet.points([origin] if goes_on else [])


def mark_one_period(
    answer: TypedAnswer, marks: Marks, mark: Callable[[TypedAnswer, Marks], None]
) -> None:
    """A list that is not right for [0, period) may be right for another interval."""
    mark(answer, marks)
    if any(note.key == "not_one" for note in marks.mistakes):
        raise UndecidedError("check.other_period")
