"""The public functions on polynomials."""

import unicodedata
from typing import TYPE_CHECKING, Unpack, cast, get_args

from exactschool.api.families import is_family, solve_family
from exactschool.api.options import (
    Options,
    Settings,
    closed_interval,
    one_of,
    places,
    read_on,
    read_region,
    term_text,
)
from exactschool.api.solution import Solution, solved
from exactschool.errors import InputError
from exactschool.formula.reading.reader import Reading, read_function
from exactschool.log.roots import ISOLATING_METHODS, Chain, Method, RootsExercise, RootsResult
from exactschool.topics.roots import solve_roots

if TYPE_CHECKING:
    from exactschool.log.divide import DivideResult
    from exactschool.log.factor import FactorResult


def roots(
    polynomial: object,
    *,
    interval: tuple[object, object] | None = None,
    on: object = None,
    complex: bool = False,
    method: Method = "auto",
    chain: Chain = "textbook",
    parameter: str | None = None,
    where: object = None,
    digits: int = 6,
    **options: Unpack[Options],
) -> Solution[RootsResult]:
    """The real roots of a polynomial or equation with rational coefficients.

    `interval` or `on` keeps only some of them, and `complex` adds those that are not real. With a
    `parameter`, which a letter beside x is anyway, the result has its cases, for its values in
    `where`.

    >>> [str(root.x) for root in roots("x^3 = 2x").result.roots]
    ['-sqrt(2)', '0', 'sqrt(2)']
    """
    settings = Settings.of(options)
    text = term_text(polynomial)
    reading = read_function(text, settings.dialect, e_may_vary=True, may_have_parameter=True)
    if is_family(reading, parameter, where):
        region = read_region(on, interval, settings)
        unused = {
            "--complex": complex,
            "--method": method != "auto",
            "--chain": chain != "textbook",
        }
        return solve_family("roots", reading, parameter, where, digits, settings, region, unused)
    exercise = RootsExercise(
        polynomial=reading,
        digits=places(digits),
        method=one_of("--method", method, get_args(Method)),
        chain=one_of("--chain", chain, get_args(Chain)),
        interval=None if interval is None else closed_interval(interval, settings),
        on=None if on is None else read_on(on, settings),
        complex=bool(complex),
    )
    if exercise.on and exercise.interval:
        raise InputError("roots.either", first="--on", second="--interval")
    if complex and (exercise.on or exercise.interval):
        raise InputError("roots.either", first="--complex", second="--on" if on else "--interval")
    if complex and method in ISOLATING_METHODS:
        raise InputError("roots.either", first="--complex", second=f"--method {method}")
    return solved(exercise, solve_roots, settings)


def factor(
    polynomial: object, *, over: str = "Q", digits: int = 6, **options: Unpack[Options]
) -> "Solution[FactorResult]":
    """The complete factorization over the rationals ("Q"), the reals ("R") or the complex ("C").

    >>> [one.polynomial for one in factor("6x^2 - x - 2").result.factors]
    [Polynomial([-2, 3]), Polynomial([1, 2])]
    """
    from exactschool.log.factor import FactorExercise, Over
    from exactschool.topics.factor import solve_factoring

    settings = Settings.of(options)
    try:
        reading = _read(polynomial, settings)
    except InputError as error:
        if error.phrase.key == "reader.conic":
            raise InputError("factor.one_variable") from None
        raise
    numbers = unicodedata.normalize("NFKC", over).upper() if isinstance(over, str) else over
    exercise = FactorExercise(
        polynomial=reading,
        over=cast(Over, one_of("--over", numbers, get_args(Over))),
        digits=places(digits),
    )
    return solved(exercise, solve_factoring, settings)


def divide(
    polynomial: object, divisor: object, *, digits: int = 6, **options: Unpack[Options]
) -> "Solution[DivideResult]":
    """Long division. Its result is exact, whatever `digits` is.

    >>> divide("x^3 - 1", "x - 1").result.quotient
    Polynomial([1, 1, 1])
    """
    from exactschool.log.divide import DivideExercise
    from exactschool.topics.divide import solve_division

    settings = Settings.of(options)
    places(digits)
    exercise = DivideExercise(
        dividend=_read(polynomial, settings), divisor=_read(divisor, settings)
    )
    return solved(exercise, solve_division, settings)


def _read(term: object, settings: Settings) -> Reading:
    return read_function(term_text(term), settings.dialect, e_may_vary=True)
