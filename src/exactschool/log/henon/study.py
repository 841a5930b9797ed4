"""What is iterated and how: the input that box, picture, lyapunov, partition and batch share."""

from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.values.constant import enclose
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.models.henon_map import Henon
from exactschool.arithmetic.models.housekeeping import Housekeeping, Initial, Split, Sweep
from exactschool.arithmetic.models.monomials import Multiplication, range_of
from exactschool.arithmetic.rational import ceil_log2, power_of_two
from exactschool.formula.reading.reader import Reading
from exactschool.log.henon.models import Models

ModelMethod = Literal["taylor", "classical", "generalized", "affine", "interval"]
Method = Literal["frame", ModelMethod]
Rounding = Literal["relative", "absolute"]

Setting = Literal[
    "a", "b", "center", "radius", "radius_y", "bits", "iterations", "area",
    "sweep", "sweep_to", "keep", "split", "split_above", "initial", "rounding", "multiply",
]  # fmt: skip

_GUARD_BITS, _SPARE_BITS = 16, 64


def enclosed(reading: Reading, bits: int) -> Interval:
    """A point if the term is rational."""
    return enclose(reading.left, bits + _GUARD_BITS)


def henon_map(a: Reading, b: Reading, bits: int) -> Henon:
    return Henon(Ball.of(enclosed(a, bits)), Ball.of(enclosed(b, bits)))


@dataclass(frozen=True, kw_only=True)
class Study:
    """`models`, if given, are the start in place of the rectangle."""

    a: Reading
    b: Reading
    center: tuple[Reading, Reading]
    radius: tuple[Reading, Reading]
    bits: int
    iterations: int | None
    area: Reading
    methods: tuple[Method, ...]
    sweep: Sweep
    sweep_to: int
    keep: int
    split: Split
    split_above: Reading | None
    initial: Initial
    rounding: Rounding
    multiply: Multiplication
    models: Models | None = None

    def readings(self) -> list[Reading]:
        threshold = [self.split_above] if self.split_above else []
        return [self.a, self.b, *self.center, *self.radius, self.area, *threshold]

    def setting(self, key: str) -> Reading | tuple[Reading, Reading] | int | str | None:
        """The value of a `Setting`."""
        if key in ("radius", "radius_y"):
            return self.radius[0] if key == "radius" else self.radius[1]
        value: Reading | tuple[Reading, Reading] | int | str | None = getattr(self, key)
        return value

    def henon(self) -> Henon:
        return henon_map(self.a, self.b, self.bits)

    def start(self) -> tuple[Ball, Ball]:
        """A rectangle that holds the start."""
        if self.models is not None:
            x, y = map(range_of, self.models.terms())
        else:
            x, y = (
                Ball.of(enclosed(center, self.bits) + enclosed(radius, self.bits) * Interval(-1, 1))
                for center, radius in zip(self.center, self.radius, strict=True)
            )
        return x, y

    def largest_area(self) -> mpq:
        return enclosed(self.area, 2 * self.bits + 64).upper

    def housekeeping(self, method: ModelMethod) -> Housekeeping:
        above = self.split_above
        threshold = enclosed(above, self.bits).upper if above else power_of_two(-self.bits)
        relative = self.rounding == "relative"
        return Housekeeping(
            method, self.sweep, self.sweep_to, self.keep, self.bits, relative, self.split, threshold
        )


def bits_for_radius(radius: Reading) -> int:
    """Enough that rounding adds nothing to speak of to the radius."""
    for bits in (_SPARE_BITS, 4096, limits.HENON_BITS):
        value = enclose(radius.left, bits)
        if value.lower > 0 or not value.width:
            needed = -ceil_log2(value.upper) if value.upper else 0
            return min(max(needed, 0) + _SPARE_BITS, limits.HENON_BITS)
    return limits.HENON_BITS
