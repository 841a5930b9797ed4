"""Checks a derivation of `digits`."""

from dataclasses import dataclass

from exactschool import limits
from exactschool.analysis.values.constant import compare, enclose, settled
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.analysis.values.floating import float_value
from exactschool.analysis.values.folding import folded
from exactschool.analysis.values.separation import separation_bits
from exactschool.arithmetic.decimals import TEN, tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bit_size, bits_for, decimal_text, nearest_scaled
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.constants import checked_form, lies_in
from exactschool.checker.series import bounds_tail, by_law, steepest, sum_up_to
from exactschool.checker.values import check_constant, check_digits
from exactschool.formula.build import replaced
from exactschool.formula.tree import Numeral, Term, subterms, variables
from exactschool.log.digits import (
    SHORT_PLACES,
    Calculate,
    Combine,
    CompareFloat,
    DigitsExercise,
    DigitsResult,
    Identify,
    Narrow,
    Nest,
    Reduce,
    RoundOff,
    Series,
    as_root,
    as_series,
)
from exactschool.log.values import Number

_FIRST_BITS = 16
_TIE_BITS = 1 << 12  # beyond the last place; the solver spends more before it gives up
_MOST_BITS = 32 * limits.NUMBER_BITS


@dataclass
class Derivation(State):
    """`current` is the term after its reductions."""

    term: Term
    current: Term
    digits: int
    wants_series: bool
    equal: Term | None = None
    float_decimal: str | None = None
    is_narrow_enough: bool = True  # as the table of precisions says of its last row
    is_rounded: bool = False
    value: Number | None = None

    def finish(self) -> None:
        require(self.is_rounded, "steps")

    def proved_result(self) -> DigitsResult:
        return DigitsResult(self.value)

    def is_open(self) -> bool:
        return self.value is None


@opens(DigitsExercise)
def _open(exercise: DigitsExercise, audit: Audit) -> Derivation:
    check_constant(exercise.term, "term")
    check_digits(exercise.digits)
    term = exercise.term.left
    return Derivation(term, term, exercise.digits, exercise.method == "series", audit=audit)


@checks(Derivation, Calculate)
def _calculate(step: Calculate, state: Derivation) -> None:
    state.equal = Numeral(step.value)
    require(folded(state.term) == state.equal, "value")


@checks(Derivation, Narrow)
def _narrow(step: Narrow, state: Derivation) -> None:
    if state.wants_series:  # the printout then says that no part needs one
        parts = filter(as_series, subterms(state.term))
        require(all(isinstance(folded(part), Numeral) for part in parts), "rule")
    evaluate = Evaluator(settled(state.term))
    for doublings, attempt in enumerate(step.attempts):
        require(attempt.bits == _FIRST_BITS << doublings, "bits")
        require(attempt.bits <= _MOST_BITS and abs(attempt.places) <= _MOST_BITS, "bits")
        value = evaluate(Outward(attempt.bits))
        if attempt.bounds is None:
            require(not value.is_within(0) and not attempt.places, "bounds")
            continue
        require(value.total and value.is_bounded, "bounds")
        require(value.exponent <= 2 * limits.NUMBER_BITS, "bounds")
        found = value.interval(attempt.bits)
        require(found in attempt.bounds, "bounds")
        require(found.width < TEN**-attempt.places, "places")
        last_place = TEN ** -max(0, min(attempt.places + 1, SHORT_PLACES))
        require(attempt.bounds.width < TEN**-attempt.places + 2 * last_place, "bounds")
    state.is_narrow_enough = any(a.bounds and a.places >= state.digits for a in step.attempts)


@checks(Derivation, Nest)
def _nest(step: Nest, state: Derivation) -> None:
    root = as_root(state.term)
    require(root, "rule")
    assert root is not None
    radicand, index = root
    require(len(step.lower_ends) == state.digits + 2, "lower_ends")
    for places, lower in enumerate(step.lower_ends):
        limits.check_time()
        unit = TEN**-places
        require(lower >= 0 and (lower / unit).denominator == 1, "lower_ends")
        require(lower**index < radicand < (lower + unit) ** index, "lower_ends")


@checks(Derivation, Identify)
def _identify(step: Identify, state: Derivation) -> None:
    require(not variables(step.value) and compare(state.term, step.value) == 0, "value")
    is_algebraic = separation_bits(settled(state.term)) is not None
    require(step.is_algebraic == is_algebraic, "is_algebraic")
    state.equal = step.value


@checks(Derivation, Reduce)
def _reduce(step: Reduce, state: Derivation) -> None:
    series = as_series(step.part)
    require(series and step.part in subterms(state.current), "part")
    require(series and step.k and folded(step.equal) == folded(by_law(*series, step.k)), "equal")
    state.current = replaced(state.current, step.part, step.equal)


@checks(Derivation, Series)
def _series(step: Series, state: Derivation) -> None:
    series = as_series(step.part)
    require(series and step.part in subterms(state.current), "part")
    assert series is not None
    (name, u), x = series, step.argument.lower
    require(0 <= step.places <= 4 * limits.DIGITS, "places")
    require(lies_in(u, step.argument) and step.argument.magnitude <= 8, "argument")
    require(name != "ln" or x > 0, "argument")
    require(step.drift >= steepest(name, step.argument) * step.argument.width, "drift")
    unit = TEN**-step.places
    for row in step.sums:
        require(0 <= row.n * (bit_size(x) + row.n.bit_length()) <= limits.SERIES_BITS, "n")
        total = sum_up_to(name, x, row.n)
        require(row.exact in (None, total), "exact")
        require(row.rounded == nearest_scaled(total, step.places) * unit, "rounded")
        require(row.tail is None or bounds_tail(row.tail, name, x, row.n), "tail")
    last = step.sums[-1]
    require(last.tail is not None, "tail")
    error = (last.tail or 0) + step.drift + unit / 2
    require(Interval(-error, error) + last.rounded in step.value, "value")


@checks(Derivation, Combine)
def _combine(step: Combine, state: Derivation) -> None:
    require(step.term == state.current, "term")
    require(lies_in(state.term, step.value), "value")


@checks(Derivation, CompareFloat)
def _compare_float(step: CompareFloat, state: Derivation) -> None:
    require(not state.is_rounded, "rule")
    require(step.value == float_value(state.term), "value")
    state.float_decimal = None if step.value is None else decimal_text(step.value, state.digits)


@checks(Derivation, RoundOff)
def _round(step: RoundOff, state: Derivation) -> None:
    require(not state.is_rounded, "rule")
    require(state.is_narrow_enough)
    state.is_rounded = True
    if step.value is None:
        require(step.bounds and lies_in(state.term, step.bounds), "bounds")
        require(step.bounds and step.bounds.width <= 2 * TEN**-state.digits, "bounds")
        close = enclose(state.term, bits_for(state.digits) + _TIE_BITS)
        require(tie_inside(close, state.digits) is not None, "value")
        return
    require(step.bounds is None, "bounds")
    require(step.value.decimal != state.float_decimal, "decimal")
    form = checked_form(step.value, state.digits)
    # An equality that an earlier step proved need not be proved again.
    require(form is not None and compare(form, state.equal or state.term) == 0, "exact")
    state.value = step.value
