"""Checks that the result lists just what the steps have found."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from exactschool.analysis.calculus.function import BASE_BITS, Function, depth
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import NotPolynomialError, polynomial_of
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.signs_at import is_defined_by_enclosures
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.checker.audit import checks, require
from exactschool.checker.constants import checked_form
from exactschool.checker.zeros.algebra import Algebra, are_among
from exactschool.checker.zeros.state import ProvedZero, ZeroAccount, rational_segment
from exactschool.errors import LimitError
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.values import Number, Span, closed_form, enclosure, with_value
from exactschool.log.zeros import CollectZeros, Sift


@checks(ZeroAccount, Sift)
def _sift(step: Sift, state: ZeroAccount) -> None:
    require(state.exercise.count is None and not state.dropped and step.dropped, "rule")
    _require_all_factors_done(state)
    _match(step.dropped, state, "dropped", is_defined=False)
    state.dropped = step.dropped


@checks(ZeroAccount, CollectZeros)
def _collect(step: CollectZeros, state: ZeroAccount) -> None:
    require(state.collected is None and not state.crossings, "rule")
    require(step.continued == state.continued, "continued")
    if state.exercise.count is None:
        _collect_proved(step, state)
    else:
        _collect_promised(step, state, state.exercise.count)
    state.collected = step


def _require_all_factors_done(state: ZeroAccount) -> None:
    require(not state.open_factors and not state.crossings, "rule")


def _collect_proved(step: CollectZeros, state: ZeroAccount) -> None:
    f, digits = state.function, state.exercise.digits
    _require_all_factors_done(state)
    if state.solved is None:
        state.zeros = _match(step.zeros, state, "zeros", is_defined=True)
    else:
        require(step.zeros == state.solved and not step.undecided, "zeros")
        state.zeros = state.solved
    vanishing = RealSet.of(state.vanishing).segments
    require(len(step.vanishing) == len(vanishing), "vanishing")
    for span, part in zip(step.vanishing, vanishing, strict=True):
        require(_values((span.from_, span.to), digits, "vanishing") == part.ends, "vanishing")
        is_defined = [f.is_defined_at(end.term) for end in part.ends]
        require([span.from_closed, span.to_closed] == is_defined, "vanishing")
    require(step.has_gaps != all(f.is_continuous_on(part.hull) for part in vanishing), "has_gaps")
    undecided = _undecided(step.undecided, digits)
    require(RealSet.of(state.undecided) <= RealSet.of(undecided), "undecided")
    for _, x in state.found:
        require(any(_lies_in(x, part) for part in (*vanishing, *undecided)), "zeros")


def _values(numbers: Sequence[Number | str], digits: int, key: str) -> list[ExactReal]:
    """For numbers that must have a closed form."""
    values = []
    for number in numbers:
        form = checked_form(number, digits) if isinstance(number, Number) else None
        require(form is not None, key)
        assert form is not None
        values.append(ExactReal.written(form))
    return values


def _undecided(spans: Sequence[Span], digits: int) -> list[Segment]:
    parts = []
    for span in spans:
        start, end = _values((span.from_, span.to), digits, "undecided")
        require(span.from_closed and span.to_closed and start <= end, "undecided")
        parts.append(Segment.closed(start, end))
    return parts


def _lies_in(x: ExactReal, part: Segment) -> bool:
    """As `x in part`, but as precise as a closed part with very close ends calls for."""
    start, end = (limit.around for limit in part.ends)
    if start.upper < end.lower:
        inner = Interval(start.upper, end.lower)
        if x.around in inner or x.enclosure(depth(inner) + BASE_BITS) in inner:
            return True
    return x in part


def _match(
    numbers: tuple[Number, ...], state: ZeroAccount, key: str, is_defined: bool
) -> tuple[Number, ...]:
    """Takes from the zeros that were found those that the numbers stand for.

    Returns the numbers with these values.
    """
    forms = [checked_form(number, state.exercise.digits) for number in numbers]
    require(all(left.upper < right.lower for left, right in pairwise(numbers)), key)
    lowers, uppers = [x.lower for x in numbers], [x.upper for x in numbers]
    matched: list[list[ProvedZero]] = [[] for _ in numbers]
    others: list[ProvedZero] = []
    for zero in state.found:
        check_time()
        first, last = zero.x.around.lower, zero.x.around.upper
        near = range(bisect_left(uppers, first), bisect_right(lowers, last))
        index = next((k for k in near if _stands_for(numbers[k], zero.x)), None)
        if index is None:
            others.append(zero)
        else:
            matched[index].append(zero)
    state.found = others
    f, proved = state.function, []
    is_continuous = f.is_continuous_on(state.whole.hull)
    for number, form, zeros in zip(numbers, forms, matched, strict=True):
        require(zeros and (form or all(other.x == zeros[0].x for other in zeros)), key)
        require((is_continuous or _is_defined(f, zeros[0], number)) is is_defined, key)
        proved.append(with_value(number, zeros[0].x))
    return tuple(proved)


def _stands_for(number: Number, x: ExactReal) -> bool:
    if (form := closed_form(number)) is not None:
        return x == ExactReal.of(form)
    return _lies_in(x, rational_segment(enclosure(number)))


def _is_defined(f: Function, zero: ProvedZero, number: Number) -> bool:
    """No enclosure shows that a divisor is 0 there, but a factor that it shares does."""
    if (form := closed_form(number)) is not None:
        return f.is_defined_at(form)
    if f.is_continuous_on(enclosure(number)):
        return True
    algebra, root = Algebra(), zero.x.algebraic
    of_factor = algebra.zeros(algebra.read(zero.factor))
    if root is None:
        with suppress(NotPolynomialError, LimitError):
            root = Algebraic(polynomial_of(zero.factor).square_free_part(), zero.x.around)

    def vanishes(term: Term) -> bool:
        bases = algebra.zeros(algebra.read(term))
        for base in bases:
            with suppress(NotPolynomialError, LimitError):
                if root is not None and root.is_root_of(polynomial_of(algebra.term(base))):
                    return True
        return are_among(of_factor, bases)

    return is_defined_by_enclosures(f.term, zero.x.enclosure, vanishes)


def _collect_promised(step: CollectZeros, state: ZeroAccount, count: int) -> None:
    require(state.source and not step.vanishing and not step.has_gaps, "vanishing")
    digits, (first, last) = state.exercise.digits, state.at_ends
    inner = tuple(x for x in state.trisected if x is not None)
    start, stop = len(first), len(first) + len(inner)
    require(step.zeros[start:stop] == inner, "zeros")
    require(_values(step.zeros[:start], digits, "zeros") == first, "zeros")
    require(_values(step.zeros[stop:], digits, "zeros") == last, "zeros")
    state.zeros = step.zeros
    gaps = _values(state.continued, digits, "continued")
    at_ends = len(first + last) + sum(gap in state.whole.ends for gap in gaps)
    is_kept = at_ends + state.counted <= count <= len(step.zeros) + len(gaps)
    if is_kept and all(state.trisected):
        require(not step.undecided, "undecided")
        state.audit.assume("zeros.verify.promise", count=count)
    else:
        require(_undecided(step.undecided, digits) == [state.whole], "undecided")
