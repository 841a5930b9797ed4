"""Intervals written as center ± radius, in which a long center may have a short radius."""

from __future__ import annotations

from dataclasses import dataclass

from gmpy2 import mpq

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ONE, ZERO


@dataclass(frozen=True, slots=True)
class Ball:
    """Every operation gives exactly the set of its results."""

    center: mpq
    radius: mpq = ZERO

    @staticmethod
    def of(interval: Interval) -> Ball:
        return Ball(interval.midpoint, interval.width / 2)

    @property
    def interval(self) -> Interval:
        return Interval(self.center - self.radius, self.center + self.radius)

    def __bool__(self) -> bool:
        return bool(self.center or self.radius)

    def __neg__(self) -> Ball:
        return Ball(-self.center, self.radius)

    def __add__(self, other: Ball) -> Ball:
        return Ball(self.center + other.center, self.radius + other.radius)

    def __mul__(self, other: Ball) -> Ball:
        center = self.center * other.center
        if not other.center:
            return Ball(center, (abs(self.center) + self.radius) * other.radius)
        if not self.radius:
            return Ball(center, abs(self.center) * other.radius)
        if not other.radius:
            return Ball(center, abs(other.center) * self.radius)
        spreads = (
            abs(self.center) * other.radius,
            abs(other.center) * self.radius,
            self.radius * other.radius,
        )
        # The end nearer to 0 moves less than the far one, by twice the least spread.
        least = min(spreads)
        return Ball(center + least if center > 0 else center - least, sum(spreads, -least))

    def __pow__(self, exponent: int) -> Ball:
        if exponent == 1:
            return self
        if exponent % 2 == 0 and not self.center:  # as for most supports
            half = self.radius**exponent / 2
            return Ball(half, half) if exponent else UNIT
        return Ball.of(self.interval**exponent)


NOUGHT, UNIT = Ball(ZERO), Ball(ONE)
