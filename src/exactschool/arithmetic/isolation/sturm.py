"""Sturm chains, which count the real roots in an interval."""

from collections.abc import Iterable, Iterator
from operator import ne

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import Rational


def sturm_chain(p: Polynomial, negated: bool = False) -> Iterator[Polynomial]:
    """p, p′ (or −p′), then each negated remainder, down to a constant. p must be square-free."""
    previous, current = p, -p.derivative() if negated else p.derivative()
    yield previous
    while current:
        yield current
        previous, current = current, -(previous % current)


def sign_changes(values: Iterable[Rational]) -> int:
    """Zeros are skipped: 1, −4, 0, 5, −7 has three."""
    positive = [value > 0 for value in values if value]
    return sum(map(ne, positive, positive[1:]))
