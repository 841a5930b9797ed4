"""The public functions on real numbers and real functions."""

from functools import partial
from typing import Unpack, get_args

from exactschool import limits
from exactschool.api.options import (
    Options,
    Settings,
    closed_interval,
    one_of,
    places,
    term_text,
    whole_number,
)
from exactschool.api.real_text import real_text
from exactschool.api.solution import Solution, solved
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import bits_for, decimal_above, decimal_below, to_rational
from exactschool.arithmetic.reals.real import Real
from exactschool.errors import InputError, note
from exactschool.formula.reading.reader import read_constant, read_function
from exactschool.log import digits as digits_log
from exactschool.log import zeros as zeros_log
from exactschool.topics.digits import solve_digits
from exactschool.topics.zeros import solve_zeros

_SPARE_PLACES = 20


def digits(
    term: object,
    *,
    method: digits_log.Method = "auto",
    digits: int = 6,
    **options: Unpack[Options],
) -> Solution[digits_log.DigitsResult]:
    """The correctly rounded value of a constant term.

    >>> digits("e^pi - pi", digits=10).result.value.decimal
    '19.9990999792'
    """
    settings = Settings.of(options)
    exercise = digits_log.DigitsExercise(
        term=read_constant(term_text(term), settings.dialect),
        digits=places(digits),
        method=one_of("--method", method, get_args(digits_log.Method)),
    )
    return solved(exercise, solve_digits, settings)


def zeros(
    function: object,
    *,
    interval: tuple[object, object],
    method: zeros_log.Method = "auto",
    count: int | None = None,
    digits: int = 6,
    **options: Unpack[Options],
) -> Solution[zeros_log.ZerosResult]:
    """All zeros of a function, or solutions of an equation, in a closed interval.

    `count` promises so many zeros with a change of sign, and implies trisection. With it, the
    function may also be a continuous Python function from `Real` to `Real`.

    >>> [str(zero.x) for zero in zeros("2sin(x) = 1", interval=(0, "2pi")).result.zeros]
    ['pi/6', '5*pi/6']
    """
    settings = Settings.of(options)
    one_of("--method", method, get_args(zeros_log.Method))
    if count is not None:
        count = whole_number("--count", count)
        limits.require_within(count, limits.PROMISED_ZEROS, "zeros.count_limit")
    reading, solver = None, partial(solve_zeros)
    if callable(function) and not _is_term(function):
        if count is None:
            raise InputError("zeros.count_needed")
        solver = partial(solve_zeros, python_function=function)
    else:
        reading = read_function(term_text(function), settings.dialect)
        if reading.relation not in (None, "="):
            raise InputError("roots.inequality")
    exercise = zeros_log.ZerosExercise(
        function=reading,
        interval=closed_interval(_with_terms_as_ends(interval, places(digits)), settings),
        digits=places(digits),
        method=method if count is None else "trisection",
        count=count,
    )
    return solved(exercise, solver, settings)


def _with_terms_as_ends(interval: object, digits: int) -> object:
    """An end that is a `Real` with no term, such as a limit, is rounded inward."""
    if not isinstance(interval, tuple | list) or len(interval) != 2:
        return interval
    ends = list(interval)
    kept_places = digits + _SPARE_PLACES
    for side, end in enumerate(interval):
        if isinstance(end, Real) and real_text(end) is None:
            around = end.enclosure(-bits_for(kept_places))
            inner = decimal_below(around.lower, kept_places)
            ends[side] = to_rational(inner if side else decimal_above(around.upper, kept_places))
            note("zeros.rounded_end", places=kept_places)
    return ends


def _is_term(function: object) -> bool:
    """Polynomials, and some of SymPy's objects, can be called too."""
    return isinstance(function, Polynomial) or type(function).__module__.startswith("sympy.")
