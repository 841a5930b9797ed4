"""Correctly rounded digits of a constant term."""

from collections.abc import Iterable
from contextlib import suppress

from exactschool.analysis.values.constant import compare, enclose, settled
from exactschool.analysis.values.floating import float_value
from exactschool.analysis.values.folding import folded
from exactschool.analysis.values.separation import separation_bits
from exactschool.arithmetic.decimals import decimal_hull, tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import decimal_text
from exactschool.errors import LimitError, UndecidedError
from exactschool.formula.build import rational_term
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import Numeral, Term, map_children
from exactschool.limits import check_time
from exactschool.log.digits import Calculate, CompareFloat, DigitsExercise, Identify, RoundOff
from exactschool.log.step import Recorder
from exactschool.log.values import Number, rational_number
from exactschool.topics.digits.narrowing import Narrowing
from exactschool.topics.digits.nesting import nested_intervals
from exactschool.topics.digits.series import record_series, series_parts
from exactschool.topics.zeros.guess import GUESS_BITS, simple_forms

_LARGEST_GUESS = 2**64
_PLACES_AT_A_TIE = 12


def solve_digits(exercise: DigitsExercise, log: Recorder) -> None:
    term, digits = exercise.term.left, exercise.digits
    rough = enclose(term, GUESS_BITS)
    value: Number | None
    if isinstance(folded(term), Numeral):
        value = rational_number(log.add(Calculate(rough.lower)).value, digits)
        bounds = None
    else:
        value, bounds = _approximate(exercise, rough, log)
    if value is not None:
        floating = float_value(term)
        if floating is None or decimal_text(floating, digits) != value.decimal:
            log.add(CompareFloat(floating))
    log.add(RoundOff(value, bounds))


def _approximate(
    exercise: DigitsExercise, rough: Interval, log: Recorder
) -> tuple[Number | None, Interval | None]:
    """The value; or else the bounds, which round differently."""
    term, digits = exercise.term.left, exercise.digits
    by_series = exercise.method == "series" and bool(series_parts(term))
    guesses = simple_forms(rough) if rough.magnitude < _LARGEST_GUESS else ()
    simple = _proved(term, guesses)
    narrowing = Narrowing(settled(term), digits)
    try:
        bounds = narrowing.to_width()
        if (tie := tie_inside(bounds, digits)) is not None:
            simple = simple or _proved(term, [rational_term(tie)])
        exact = folded(simple or term)
        if not isinstance(exact, Numeral):
            bounds = narrowing.to_one_rounding()
    finally:
        if not by_series:
            nest = nested_intervals(term, digits) if exercise.method == "auto" else None
            log.add(nest or narrowing.step())
    if by_series:
        must_round = tie_inside(bounds, digits) is None
        bounds = record_series(term, digits, narrowing.bits, must_round, log)
    if simple is not None and plain_text(simple) != plain_text(term):
        log.add(Identify(simple, separation_bits(settled(term)) is not None))
    if isinstance(exact, Numeral):
        return rational_number(exact.value, digits), None
    if tie_inside(bounds, digits) is not None:
        return None, decimal_hull(bounds, digits + _PLACES_AT_A_TIE)
    spare = 2
    while tie_inside(shown := decimal_hull(bounds, digits + spare), digits) is not None:
        spare *= 2
    closed_form = plain_text(simple or _in_integers(term))
    return Number(decimal_text(shown.lower, digits), shown.lower, shown.upper, closed_form), None


def _proved(term: Term, guesses: Iterable[Term]) -> Term | None:
    """The first guess that is proved to equal the term."""
    for guess in guesses:
        with suppress(UndecidedError, LimitError):
            if not compare(term, guess):
                return guess
        check_time()
    return None


def _in_integers(term: Term) -> Term:
    return (
        rational_term(term.value) if isinstance(term, Numeral) else map_children(term, _in_integers)
    )
