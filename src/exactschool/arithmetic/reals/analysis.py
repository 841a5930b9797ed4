"""The operators of computable analysis: a soft size test, limits and power series."""

from collections.abc import Callable

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.rational import RationalLike, power_of_two, to_rational
from exactschool.arithmetic.reals.enclosure import EVERYTHING, Enclosure, Outward
from exactschool.arithmetic.reals.lazy import precisions
from exactschool.arithmetic.reals.real import (
    Real,
    RealLike,
    from_rule,
    whole_number,
    working_enclosure,
)
from exactschool.errors import InputError, UndecidedError

_SERIES_TERMS_PER_BIT = 2_000  # past this, x is taken to lie on the circle of convergence


def bound(x: RealLike, k: int) -> bool:
    """True implies |x| ≤ 2ᵏ, and false implies |x| ≥ 2ᵏ⁻². Between the two, either may come.

    Unlike a comparison, this ends for every real x.
    """
    x, k = Real(x), whole_number(k)
    for bits in precisions(-k, limits.REAL_SPARE_BITS):
        outward = Outward(bits)
        size = outward.abs(working_enclosure(x, bits))
        threshold = outward.rational_power(outward.number(2), k - 1)
        if size.total and size.upper <= outward.add(threshold, threshold).lower:
            return True
        if size.total and size.lower >= threshold.upper:
            return False
    raise UndecidedError("reals.no_convergence")


def limit(approximation: Callable[[int], RealLike]) -> Real:
    """The real y, given the promise that |approximation(p) − y| ≤ 2ᵖ for every integer p."""

    def rule(outward: Outward) -> Enclosure:
        near = working_enclosure(Real(approximation(-outward.bits)), outward.bits)
        error = power_of_two(-outward.bits)
        return outward.add(near, outward.between(-error, error))

    return from_rule(rule)


def power_series(
    a: Callable[[int], RealLike], M: RationalLike, r: RationalLike
) -> Callable[[RealLike], Real]:
    """The function x ↦ Σ a(n)·xⁿ for |x| < r, given the promise that |a(n)| ≤ M·r⁻ⁿ.

    For |x| ≤ q < r, the tail after term m is at most M·(q/r)ᵐ⁺¹ / (1 − q/r).
    """
    size, radius = to_rational(M), to_rational(r)
    if size < 0 or radius <= 0:
        raise InputError("reals.series_bounds")

    def rule(outward: Outward, x: Enclosure) -> Enclosure:
        ratio = outward.abs(outward.divide(x, outward.number(radius)))
        if ratio.lower >= 1:
            raise InputError("reals.series_radius")
        if ratio.upper > 1 - mpq(1, _SERIES_TERMS_PER_BIT):
            return EVERYTHING
        tail = outward.divide(outward.number(size), outward.subtract(outward.number(1), ratio))
        total, allowed, n = outward.number(0), outward.number(size), 0
        while tail.upper > power_of_two(-outward.bits):
            limits.check_time()
            coefficient = working_enclosure(Real(a(n)), outward.bits)
            if outward.abs(coefficient).lower > allowed.upper:
                raise InputError("reals.series_promise", n=n)
            total = outward.add(total, outward.multiply(coefficient, outward.rational_power(x, n)))
            tail, n = outward.multiply(tail, ratio), n + 1
            allowed = outward.divide(allowed, outward.number(radius))
        return outward.add(total, outward.hull(tail, outward.negate(tail)))

    return lambda x: from_rule(rule, Real(x))
