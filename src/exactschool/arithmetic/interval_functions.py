"""The elementary functions of an `Interval`, with dyadic ends that are rounded outward."""

from typing import Literal

from exactschool import limits
from exactschool.arithmetic.interval import SPARE_BITS, Interval
from exactschool.arithmetic.rational import ceil_log2
from exactschool.arithmetic.reals.enclosure import Outward, require_held
from exactschool.errors import InputError, UndefinedError, printable

Name = Literal["exp", "ln", "sqrt", "sin", "cos", "atan"]

_FINEST_BITS = 1 << 16  # below the wanted bits; exp(−10⁹) would otherwise fill the memory


def image(name: Name, x: Interval, bits: int | None) -> Interval:
    """All values of the function on x, whose ends get so many significant bits."""
    bits = checked_bits(bits, default=SPARE_BITS + fineness(x))
    if name == "ln" and x.lower <= 0:
        raise UndefinedError("arithmetic.logarithm_of_interval")
    if name == "sqrt" and x.lower < 0:
        raise UndefinedError("arithmetic.root_of_interval")
    # A large argument needs its bits before the point too.
    outward = Outward(bits + ceil_log2(x.magnitude + 1))
    values = getattr(outward, name)(outward.between(x.lower, x.upper))
    if not values.is_bounded:
        limits.require_within(limits.DIGITS + 1, limits.DIGITS, "limits.number")
    ends = [values._replace(lower=end, upper=end) for end in (values.lower, values.upper)]
    for end in ends:
        require_held(end)
    lower, upper = (end.interval(bits + min(-end.exponent, _FINEST_BITS)) for end in ends)
    return Interval(lower.lower, upper.upper)


def fineness(x: Interval) -> int:
    """How many bits after the point it takes to tell the ends of x apart."""
    return max(-ceil_log2(x.width), 0) if x.width else 0


def checked_bits(bits: object, default: int) -> int:
    """The precision that a user asked for, or the default."""
    if bits is None:
        return min(default, limits.HENON_BITS)
    if not isinstance(bits, int) or bits < 2:
        raise InputError("options.whole", option="bits", least=2, value=printable(str(bits)))
    limits.require_within(bits, limits.HENON_BITS, "henon.limit.option", option="bits")
    return bits
