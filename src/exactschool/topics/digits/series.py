"""Encloses exp, sin, cos and ln by rational partial sums and the bounds on their tails."""

import math
from itertools import count

from gmpy2 import mpq, mpz

from exactschool import limits
from exactschool.analysis.values.constant import enclose
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.analysis.values.folding import folded
from exactschool.arithmetic.decimals import TEN, decimal_hull, tie_inside, two_digits_above
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bit_size, bits_for, ceil_log2, nearest_scaled
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import UndecidedError
from exactschool.formula.build import replaced
from exactschool.formula.tree import Constant, Numeral, Quotient, Term, children
from exactschool.log.digits import Combine, PartialSum, Reduce, Series, SeriesName, as_series
from exactschool.log.step import Recorder
from exactschool.topics.digits.reduction import reduced
from exactschool.topics.digits.sums import (
    partial_sum,
    require_summable,
    series_variable,
    slope_bound,
    tail_bound,
)

_FIRST_SUMS = 6
_SHORT_BITS = 24
_LARGEST_ARGUMENT = 4


def series_parts(term: Term) -> list[Term]:
    """The parts that have a series and are not plainly rational, inner ones first."""
    series = as_series(term)
    inner = [series[1]] if series else children(term)
    found = [part for child in inner for part in series_parts(child)]
    is_wanted = series is not None and not isinstance(folded(term), Numeral)
    return list(dict.fromkeys(found + [term] * is_wanted))


def record_series(term: Term, digits: int, bits: int, must_round: bool, log: Recorder) -> Interval:
    """Bounds within one last place, which round alike if they `must_round`.

    `bits` is a working precision that is enough for the arithmetic around the series.
    """
    while reduction := next(filter(None, map(_reduction, series_parts(term))), None):
        term = replaced(term, reduction.part, log.add(reduction).equal)
    spare = 2
    while spare < bits + limits.COMPARISON_BITS:
        if (found := _summed(term, digits + spare, bits)) is not None:
            steps, bounds = found
            if bounds.width <= TEN**-digits and not (must_round and tie_inside(bounds, digits)):
                for step in steps:
                    log.add(step)
                if not steps or term != steps[-1].part:
                    log.add(Combine(term, bounds))
                return bounds
        spare *= 2
    raise UndecidedError("reals.no_convergence")


def _reduction(part: Term) -> Reduce | None:
    name, u = as_series(part) or ("exp", part)
    if name == "ln":
        bits = 64
        while (around := enclose(u, bits)).lower <= 4 * around.width:
            bits *= 4
        k = 0 if around in Interval("1/4", 4) else ceil_log2(around.midpoint * 3 / 4)
    elif (around := enclose(u, 8)).magnitude <= _LARGEST_ARGUMENT + mpq(1, 10):
        k = 0
    elif name == "exp":
        k = int(nearest_scaled(around.magnitude, 0))
    else:
        k = int(nearest_scaled(enclose(Quotient(u, Constant("pi")), 8).midpoint / 2, 0))
    return Reduce(part, mpz(k), reduced(name, u, mpz(k))) if k else None


def _summed(term: Term, places: int, bits: int) -> tuple[list[Series], Interval] | None:
    """Each series to so many places; None if that is too rough to go on with."""
    outward = Outward(bits + bits_for(places))
    known: dict[Term, Interval] = {}

    def evaluated(part: Term) -> Interval | None:
        if isinstance(value := folded(part), Numeral):
            return Interval(value.value)
        found = Evaluator(part, known)(outward)
        if not found.is_within(2):
            return None
        return decimal_hull(found.interval(bits_for(places + 4)), places + 1)

    steps = []
    for part in series_parts(term):
        name, u = as_series(part) or ("exp", part)
        if (argument := evaluated(u)) is None or (name == "ln" and argument.lower <= 0):
            return None
        steps.append(_series(part, name, argument, places))
        known[part] = steps[-1].value
    value = known.get(term) or evaluated(term)
    return None if value is None else (steps, value)


def _series(part: Term, name: SeriesName, argument: Interval, places: int) -> Series:
    x, unit = argument.lower, TEN**-places
    n = _estimated_length(name, x, places)
    require_summable(x, n)
    while (tail := tail_bound(name, x, n)) is None or tail > unit:
        n += 1
    sums = [_partial_sum(name, x, k, places) for k in (*range(min(n, _FIRST_SUMS)), n)]
    drift = two_digits_above(slope_bound(name, argument) * argument.width)
    error = two_digits_above(tail) + drift + unit / 2
    value = decimal_hull(Interval(-error, error) + sums[-1].rounded, places)
    return Series(part, argument, drift, places, tuple(sums), value)


def _partial_sum(name: SeriesName, x: mpq, n: int, places: int) -> PartialSum:
    total, tail = partial_sum(name, x, n), tail_bound(name, x, n)
    return PartialSum(
        n,
        nearest_scaled(total, places) / TEN**places,
        None if tail is None else two_digits_above(tail),
        total if bit_size(total) <= _SHORT_BITS else None,
    )


def _estimated_length(name: SeriesName, x: mpq, places: int) -> int:
    """A little less than the index at which the terms fall below 10^−places, by floats."""
    size = math.log(max(float(abs(series_variable(name, x))), 1e-300))
    for k in count():
        power = k if name == "exp" else 2 * k + (name != "cos")
        divisor = math.log(power) if name == "ln" else math.lgamma(power + 1)
        if power * size - divisor < -places * math.log(10):
            break
    return max(0, k - 2)
