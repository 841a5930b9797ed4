"""A bracket around the one zero of a piece, and Newton's iterates as they are printed."""

from gmpy2 import mpq, mpz

from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.stretch import Stretch
from exactschool.arithmetic.decimals import decimal_hull
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import nearest_scaled
from exactschool.errors import UndecidedError

_MOST_ITERATES = 8


def bracket(g: Function, stretch: Stretch) -> Interval:
    """A rational interval in the stretch across which g changes sign, as it does at its ends."""
    for places in (1, 2, 4, 8, 16, 32, 64, 100):
        lower, upper = (
            decimal_hull(end.around, places) if end.around.width else end.around for end in stretch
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
            image = g.newton_image(found[-1], places)
            if image is None:
                break
            found.append(nearest_scaled(image.midpoint, places) * unit)
            if found[-1] == found[-2]:
                return tuple(found)
    return ()
