"""Sets of reals, and lists of numbers, as they are saved and printed."""

from collections.abc import Sequence
from itertools import pairwise

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.simplify import simplified
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Call, Quotient
from exactschool.log.values import Number, Span, enclosure, narrowed, number_of
from exactschool.log.working import SavedSet

_ONE_DEGREE = Call("degrees", rational_term(1))


def saved_numbers(values: Sequence[ExactReal], digits: int) -> tuple[Number, ...]:
    """For ascending values. Two that differ get bounds that do not meet, however close they are."""
    numbers = [number_of(value, digits) for value in values]
    for i, (first, second) in enumerate(pairwise(values)):
        places = digits + 10
        while enclosure(numbers[i]).intersection(enclosure(numbers[i + 1])) and first != second:
            places *= 2
            numbers[i : i + 2] = [narrowed(number, places) for number in numbers[i : i + 2]]
    # The two ends of a single point were narrowed each for its own neighbour, but must be alike.
    for i, (first, second) in enumerate(pairwise(values)):
        if numbers[i] != numbers[i + 1] and first == second:
            numbers[i : i + 2] = [min(numbers[i : i + 2], key=lambda n: enclosure(n).width)] * 2
    return tuple(numbers)


def saved_spans(segments: Sequence[Segment], digits: int) -> tuple[Span, ...]:
    """For ascending intervals."""
    ends = [end for segment in segments for end in segment.ends]
    return _spans(segments, saved_numbers(ends, digits))


def saved_set(found: RealSet, digits: int, degrees: bool = False) -> SavedSet:
    """With `degrees`, angles are counted in these, provided that all have closed forms."""
    segments = found.one_period()
    ends = [end for segment in segments for end in segment.ends]
    periods = [] if found.period is None else [found.period]
    converted = in_degrees([*ends, *periods]) if degrees else None
    if converted:
        ends, periods = converted[: len(ends)], converted[len(ends) :]
    period = number_of(periods[0], digits) if periods else None
    spans = _spans(segments, saved_numbers(ends, digits))
    lacks_only_points = period is not None and found.complement().is_discrete
    return SavedSet(spans, period, bool(converted), lacks_only_points)


def in_degrees(angles: Sequence[ExactReal]) -> list[ExactReal] | None:
    """The number of degrees of each; None unless all have closed forms."""
    forms = [angle.form for angle in angles if angle.form is not None]
    if len(forms) < len(angles):
        return None
    return [ExactReal.of(simplified(Quotient(form, _ONE_DEGREE))) for form in forms]


def _spans(segments: Sequence[Segment], ends: Sequence[Number]) -> tuple[Span, ...]:
    waiting = iter(ends)
    return tuple(
        Span(
            "-inf" if segment.start is None else next(waiting),
            "inf" if segment.end is None else next(waiting),
            segment.start_closed,
            segment.end_closed,
        )
        for segment in segments
    )
