"""Narrows an interval in which a function has one zero, with a change of sign."""

from exactschool.analysis.calculus.function import BASE_BITS, Function, depth, size
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ceil_log2, power_of_two
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import UndecidedError, UndefinedError
from exactschool.limits import check_time

_MOST_SPARE_BITS = 1 << 14


def narrow(g: Function, interval: Interval, bits: int) -> Interval:
    """At most 2^−bits wide; g has opposite signs at its ends, unless it is the zero itself."""
    spare = BASE_BITS
    while interval.width > power_of_two(-bits):
        check_time()
        better = _newton_step(g, interval, bits, spare)
        if better is None or 2 * better.width > interval.width:
            is_narrow = depth(interval) > 20
            spare = min(2 * spare, _MOST_SPARE_BITS) if better and is_narrow else spare
            better = _halved(g, better or interval)
        interval = better
    return interval


def _newton_step(g: Function, interval: Interval, bits: int, spare: int) -> Interval | None:
    """The zero lies in m − g(m)/g′(interval), by the mean value theorem. The digits double."""
    known = -ceil_log2(interval.width)
    wanted = min(max(2 * known, known + 16), bits) + 4
    rough = Outward(depth(interval) + spare)
    fine = Outward(max(wanted, 0) + size(interval.magnitude) + spare)
    middle = fine.number(interval.midpoint)
    try:
        slopes = g.derivative(1).evaluate(rough, rough.between(interval.lower, interval.upper))
        if not (slopes.total and slopes.sign):
            return None
        image = fine.subtract(middle, fine.divide(g.evaluate(fine, middle), slopes))
    except UndefinedError:
        return None
    if not image.is_bounded or image.exponent > size(interval.magnitude) + BASE_BITS:
        return None
    margin = power_of_two(-wanted)  # keeps the ends off the zero, so that they have signs
    return interval.intersection(image.interval(wanted) + Interval(-margin, margin))


def _halved(g: Function, interval: Interval) -> Interval:
    bits, middle = depth(interval), interval.midpoint
    try:
        at_middle = g.sign_at(middle, bits)
    except UndecidedError:
        check_time()
        middle += interval.width / 8
        at_middle = g.sign_at(middle, bits)
    if not at_middle:
        return Interval(middle)
    if at_middle == g.sign_at(interval.lower, bits):
        return Interval(middle, interval.upper)
    return Interval(interval.lower, middle)
