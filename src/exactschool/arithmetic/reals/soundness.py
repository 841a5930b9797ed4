"""Every enclosure rests on gmpy2 rounding as it is told. Some versions do not, so it is tried."""

import gmpy2
from gmpy2 import mpfr, mpq

from exactschool.errors import Error

_BITS = 70  # more than a double has, so that falling back to one shows
_OF_TWO = ("add", "sub", "mul", "div", "pow")
_OF_ONE = (
    *("minus", "sqrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan"),
    *("sinh", "cosh", "tanh", "asinh", "atanh"),
)


def require_directed_rounding() -> None:
    """Refuse a gmpy2 in which an operation ignores the precision or direction of its context."""
    down = gmpy2.context(precision=_BITS, round=gmpy2.RoundDown)
    up = gmpy2.context(precision=_BITS, round=gmpy2.RoundUp)
    x, y = (mpfr(value, 2 * _BITS, context=down) for value in (mpq(1, 3), mpq(11, 7)))
    trials: dict[str, tuple[object, ...]] = {"const_pi": (), "rootn": (x, 3), "acosh": (y,)}
    trials |= dict.fromkeys(_OF_ONE, (x,))
    trials |= dict.fromkeys(_OF_TWO, (x, y))
    for name, operands in trials.items():
        below, above = getattr(down, name)(*operands), getattr(up, name)(*operands)
        # No result here is exact, so the two must be neighbours, each on its own side.
        is_directed = below.rc < 0 < above.rc and up.next_above(below) == above
        if below.precision != _BITS or not is_directed:
            raise Error("reals.faulty_rounding", version=gmpy2.version(), operation=name)
