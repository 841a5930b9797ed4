"""The Hénon map H(x, y) = (1 + y − ax², bx), with intervals around a and b."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from gmpy2 import mpq, mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.ball import UNIT, Ball
from exactschool.arithmetic.models.monomials import Multiplication, Terms, collected, product

Rectangle: TypeAlias = tuple[Interval, Interval]


@dataclass(frozen=True)
class EscapeRegion:
    """The points with |x| > reach and |y| < slope·|x|."""

    reach: mpz
    slope: mpz

    def __contains__(self, rectangle: Rectangle) -> bool:
        x, y = abs(rectangle[0]).lower, rectangle[1].magnitude
        return x > self.reach and y < self.slope * x


@dataclass(frozen=True)
class Henon:
    a: Ball
    b: Ball

    def image(self, x: Terms, y: Terms, by: Multiplication = "hashing") -> tuple[Terms, Terms]:
        square, minus_a = product(x, x, by)[0], -self.a
        bend = [(powers, minus_a * c) for powers, c in square.items()]
        return (
            collected([((), UNIT), *y.items(), *bend]),
            collected((powers, self.b * c) for powers, c in x.items()),
        )

    @cached_property
    def escape_region(self) -> EscapeRegion | None:
        """It maps into itself, and there |x′| ≥ |a|x² − 1 − |y| > 2|x|. None if a may be 0."""
        least, slope = abs(self.a.interval).lower, math.floor(self.b.interval.magnitude) + 1
        return EscapeRegion(max(mpz(2), math.ceil((3 + slope) / least)), slope) if least else None

    def escapes(self, rectangle: Rectangle) -> bool:
        return self.escape_region is not None and rectangle in self.escape_region


def float_orbit(a: mpq, b: mpq, x: mpq, y: mpq, iterations: int) -> list[float]:
    """What a program with 64-bit floats takes for x₀, x₁, …, as long as that stays moderate."""
    if max(abs(a), abs(b), abs(x), abs(y)) > 10**9:
        return []
    bend, contraction, u, v = float(a), float(b), float(x), float(y)
    values: list[float] = []
    while len(values) <= iterations and abs(u) < 1e9:
        values.append(u)
        u, v = 1 + v - bend * u * u, contraction * u
    return values
