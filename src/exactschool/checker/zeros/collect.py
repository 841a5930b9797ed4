"""Checks that the result lists just what the steps have found."""

from bisect import bisect_left
from itertools import pairwise, takewhile

from exactschool.analysis.calculus.stretch import Place, Stretch, joined
from exactschool.checker.audit import checks, require
from exactschool.checker.constants import checked_form
from exactschool.checker.zeros.state import Found, Search
from exactschool.limits import check_time
from exactschool.log.constants import stretch_span, term_number
from exactschool.log.values import Number, Span, closed_form
from exactschool.log.zeros import Collect, Sift


@checks(Search, Sift)
def _sift(step: Sift, state: Search) -> None:
    require(state.exercise.count is None and not state.dropped and step.dropped, "rule")
    _require_all_factors_done(state)
    _match(step.dropped, state, "dropped", is_defined=False)
    state.dropped = step.dropped


@checks(Search, Collect)
def _collect(step: Collect, state: Search) -> None:
    require(state.collected is None and not state.crossings, "rule")
    require(step.continued == state.continued, "continued")
    if state.exercise.count is None:
        _collect_proved(step, state)
    else:
        _collect_promised(step, state, state.exercise.count)
    state.collected = step


def _require_all_factors_done(state: Search) -> None:
    require(not state.open_factors and not state.crossings, "rule")


def _collect_proved(step: Collect, state: Search) -> None:
    f, digits = state.function, state.exercise.digits
    _require_all_factors_done(state)
    _match(step.zeros, state, "zeros", is_defined=True)
    vanishing = joined(state.vanishing)
    closed = [(f.is_defined_at(a.term), f.is_defined_at(b.term)) for a, b in vanishing]
    spans = [stretch_span(part, digits, ends) for part, ends in zip(vanishing, closed, strict=True)]
    require(step.vanishing == tuple(spans), "vanishing")
    require(step.has_gaps != all(f.is_continuous_on(part.hull) for part in vanishing), "has_gaps")
    undecided = [_stretch(span, digits) for span in step.undecided]
    for part in state.undecided:
        require(any(all(map(other.holds, part)) for other in undecided), "undecided")
    for zero in state.found:
        require(any(map(zero.lies_in, vanishing + undecided)), "zeros")


def _stretch(span: Span, digits: int) -> Stretch:
    require(span.from_closed and span.to_closed, "undecided")
    ends = [end for end in (span.from_, span.to) if isinstance(end, Number)]
    forms = [form for end in ends if (form := checked_form(end, digits)) is not None]
    stretch = Stretch(*map(Place.of, forms))
    require(stretch.lower.compare(stretch.upper) <= 0, "undecided")
    return stretch


def _match(numbers: tuple[Number, ...], state: Search, key: str, is_defined: bool) -> None:
    """Takes from the zeros that were found those that the numbers stand for."""
    for number in numbers:
        checked_form(number, state.exercise.digits)
    require(all(left.upper < right.lower for left, right in pairwise(numbers)), key)
    uppers = [number.upper for number in numbers]
    matched: dict[int, list[Found]] = {index: [] for index in range(len(numbers))}
    others: list[Found] = []
    for zero in state.found:
        check_time()
        later = range(bisect_left(uppers, zero.around.lower), len(numbers))
        near = takewhile(lambda k, end=zero.around.upper: numbers[k].lower <= end, later)  # type: ignore[misc]
        index = next((k for k in near if zero.is_number(numbers[k])), None)
        (others if index is None else matched[index]).append(zero)
    f, region = state.function, state.whole.hull
    is_continuous = f.is_continuous_on(region)
    for number, zeros in zip(numbers, matched.values(), strict=True):
        # Only a closed form can show that the zeros of two factors are the same.
        require(len(zeros) == 1 or (zeros and closed_form(number) is not None), key)
        require((is_continuous or zeros[0].has_value(f, number, region)) is is_defined, key)
    state.found = others


def _collect_promised(step: Collect, state: Search, count: int) -> None:
    require(state.source and not step.vanishing and not step.has_gaps, "vanishing")
    digits = state.exercise.digits
    first, last = ([term_number(x, digits) for x in end] for end in state.at_ends)
    require(step.zeros == (*first, *filter(None, state.trisected), *last), "zeros")
    gaps = [Place.of(form) for gap in state.continued if (form := closed_form(gap)) is not None]
    at_ends = len(first + last) + sum(len(state.whole.inward(gap)) == 1 for gap in gaps)
    is_kept = at_ends + state.counted <= count <= len(step.zeros) + len(gaps)
    if is_kept and all(state.trisected):
        require(not step.undecided, "undecided")
        state.audit.assume("zeros.verify.promise", count=count)
    else:
        require(step.undecided == (stretch_span(state.whole, digits),), "undecided")
