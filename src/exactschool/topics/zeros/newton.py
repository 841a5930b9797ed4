"""A bracket around the one zero of a piece, and Newton's iterates as they are printed."""

from gmpy2 import mpq, mpz

from exactschool.analysis.calculus.function import BASE_BITS, Function, size
from exactschool.analysis.sets import Segment
from exactschool.arithmetic.decimals import decimal_hull
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bits_for, nearest_scaled
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import UndecidedError, UndefinedError

_MOST_ITERATES = 8


def bracket(g: Function, stretch: Segment) -> Interval:
    """A rational interval in the stretch across which g changes sign, as it does at its ends."""
    for places in (1, 2, 4, 8, 16, 32, 64, 100):
        lower, upper = (
            decimal_hull(end.around, places) if end.around.width else end.around
            for end in stretch.ends
        )
        if lower.upper < upper.lower:
            inner = Interval(lower.upper, upper.lower)
            if inner == stretch.hull or {g.sign_at(inner.lower), g.sign_at(inner.upper)} == {-1, 1}:
                return inner
    raise UndecidedError("reals.sign_undecided")


def iterates(g: Function, near: Interval, piece: Interval, places: int) -> tuple[mpq, ...]:
    """Newton's iterates as on a calculator, from a short decimal near the zero, until they rest."""
    unit = mpq(1, mpz(10) ** places)
    for start_places in range(min(places, 12)):
        found = [nearest_scaled(near.midpoint, start_places) * mpq(10) ** -start_places]
        while found[-1] in piece and len(found) <= _MOST_ITERATES:
            image = _newton_image(g, found[-1], places)
            if image is None:
                break
            found.append(nearest_scaled(image.midpoint, places) * unit)
            if found[-1] == found[-2]:
                return tuple(found)
    return ()


def _newton_image(g: Function, x: mpq, places: int) -> Interval | None:
    """x − g(x)/g′(x), to well beyond so many places; None where that fails."""
    bits = bits_for(places + 6)
    outward = Outward(2 * bits + size(x) + 4 * BASE_BITS)
    point = outward.number(x)
    try:
        value, slope = (f.evaluate(outward, point) for f in (g, g.derivative(1)))
        image = outward.subtract(point, outward.divide(value, slope))
    except UndefinedError:
        return None
    return image.interval(bits) if image.is_within(bits) else None
