"""Checks the range, the global extrema, and the table of values."""

from itertools import pairwise

from exactschool.analysis.calculus.domain import value_at
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.state import ORIGIN, Discussion, Limit
from exactschool.checker.values import check_digits, check_rounding
from exactschool.formula.build import rational_term
from exactschool.formula.tree import variables
from exactschool.log.curve.steps import Extent, Extremum, ValueTable
from exactschool.log.values import exact_value


@checks(Discussion, Extent)
def _extent(step: Extent, state: Discussion) -> None:
    """A continuous, monotone function takes every value between those at the ends."""
    state.begin(step, "range")
    require("monotonicity" in state.done, "rule")
    images = [Segment.closed(exact_value(p.y), exact_value(p.y)) for p in state.key_points]
    level = []
    for piece, sign in state.pieces:
        if sign == 0:
            y = ExactReal.of(value_at(state.f, rational_term(piece.inner_point())))
            level.append((piece, y))
            images.append(Segment.closed(y, y))
        else:
            first, last = limit_toward(piece.start, 1, state), limit_toward(piece.end, 0, state)
            images.append(Segment(first, last) if sign > 0 else Segment(last, first))
    taken = RealSet.of(images).segments
    state.found["range"] = state.spans(step.range, taken, "range")
    least = taken[0].start if taken[0].start_closed else None
    greatest = taken[-1].end if taken[-1].end_closed else None
    extrema = []
    for point in state.key_points:
        if greatest is not None and exact_value(point.y) == greatest:
            extrema.append(Extremum(point.x, point.y, "maximum"))
        if least is not None and exact_value(point.y) == least:
            extrema.append(Extremum(point.x, point.y, "minimum"))
    require(list(step.extrema) == extrema, "extrema")
    state.found["global_extrema"] = tuple(extrema)
    for key, bound in (("level_at_least", least), ("level_at_greatest", greatest)):
        state.spans(getattr(step, key), [piece for piece, y in level if y == bound], key)
    state.done.add("range")


def limit_toward(end: ExactReal | None, side: int, state: Discussion) -> ExactReal | None:
    """The limit at an end of a piece, from the left (0) or the right (1). None is infinite."""
    limits: list[Limit | None] = []
    if end is None:
        limits.append(state.far.get(("-inf" if side else "inf", "function")))
    else:
        end = ORIGIN if end == state.period else end
        limits += [exact_value(p.y) for p in state.key_points if exact_value(p.x) == end]
        limits += [sides[side] for x, sides, _ in state.edges if exact_value(x) == end]
    require(limits and limits[0] is not None and limits[0] != "none", "rule")
    return limits[0] if isinstance(limits[0], ExactReal) else None


@checks(Discussion, ValueTable)
def _table(step: ValueTable, state: Discussion) -> None:
    state.begin(step, "values")
    check_digits(step.places)
    require(not any(variables(sample.x) for sample in step.samples), "samples")
    places = [ExactReal.of(sample.x) for sample in step.samples]
    require(all(a < b for a, b in pairwise(places)), "samples")
    for sample, x in zip(step.samples, places, strict=True):
        require(x in state.whole_domain and sample.y.exact is None, "samples")
        y = ExactReal.of(value_at(state.f, sample.x))
        require(y.compare(sample.y.lower) >= 0 >= y.compare(sample.y.upper), "samples")
        check_rounding(sample.y, step.places)
    state.done.add("values")
