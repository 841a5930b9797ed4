"""Trisection: closes in on a change of sign without ever asking whether a value is 0.

Bisection stalls when its midpoint is the zero. Of two cutting points, one is not the zero.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ceil_log2
from exactschool.arithmetic.reals.lazy import precisions
from exactschool.arithmetic.reals.lazy_bool import choose
from exactschool.arithmetic.reals.real import Real
from exactschool.errors import UndecidedError

QuickSign = Callable[[mpq, int], int | None]  # at a point and a precision; None if it is open


class Round(NamedTuple):
    """Which test `choose` took, 1 or 2, and the interval that is kept."""

    choice: int
    lower: mpq
    upper: mpq


def trisect(f: Callable[[Real], Real], start: Interval) -> Iterator[Round]:
    """The rounds, given f(a)·f(d) < 0. They end only if there is more than one zero."""
    a, d = start.lower, start.upper
    while True:
        b, c = a + (d - a) / 3, a + 2 * (d - a) / 3
        choice = choose(f(Real(a)) * f(Real(c)) < 0, f(Real(b)) * f(Real(d)) < 0)
        if not choice:
            return
        a, d = (a, c) if choice == 1 else (b, d)
        yield Round(choice, a, d)


def trisect_quickly(sign: QuickSign, start: Interval, at_lower: int) -> Iterator[Round]:
    """As `trisect`, but it remembers the signs at the ends and starts at a precision that fits."""
    a, d = start.lower, start.upper
    third, needed = start.width / 3, ceil_log2(start.magnitude / start.width)
    shrink, done = mpq(2, 3), 0
    while True:
        for bits in precisions(needed + done * 3 // 5, limits.COMPARISON_BITS):
            if (at_c := sign(c := d - third, bits)) == -at_lower:
                choice, d = 1, c
                break
            if (at_b := sign(b := a + third, bits)) == at_lower:
                choice, a = 2, b
                break
            if at_b is not None and at_c is not None:
                return
        else:
            raise UndecidedError("reals.choice_undecided", bits=limits.COMPARISON_BITS)
        third, done = third * shrink, done + 1
        yield Round(choice, a, d)
