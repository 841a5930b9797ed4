"""The checker's own Taylor models: what each sentence of a lesson says, done on plain intervals."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.rational import ceil_log2, power_of_two, round_down, round_up
from exactschool.checker.henon.plain import Rectangle
from exactschool.log.henon.models import Models, Monomial, Stage
from exactschool.log.henon.study import Method, Study, enclosed

Powers = tuple[tuple[int, int], ...]  # the index and the exponent of each symbol, ascending
Summand = tuple[Powers, Interval]
Side = dict[Powers, Interval]

_NOUGHT, _UNIT = Interval(0), Interval(1)


@dataclass(frozen=True)
class PlainModels:
    """x and y as polynomials in symbols, each of which is some number of its support."""

    x: Side
    y: Side
    supports: dict[int, Interval]

    @staticmethod
    def read(models: Models) -> PlainModels:
        x, y = (
            _summed((term.powers, term.coefficient.interval) for term in side)
            for side in (models.x, models.y)
        )
        return PlainModels(x, y, {index: ball.interval for index, ball in models.supports})

    def written(self) -> Models:
        x, y = (
            tuple(Monomial(Ball.of(side[powers]), powers) for powers in sorted(side))
            for side in (self.x, self.y)
        )
        return Models(x, y, tuple((i, Ball.of(self.supports[i])) for i in self.symbols()))

    def symbols(self) -> list[int]:
        return sorted({index for powers in (*self.x, *self.y) for index, _ in powers})

    def rectangle(self) -> Rectangle:
        x, y = (
            sum((self.times_supports(c, powers) for powers, c in side.items()), _NOUGHT)
            for side in (self.x, self.y)
        )
        return x, y

    def times_supports(self, c: Interval, powers: Iterable[tuple[int, int]]) -> Interval:
        for index, exponent in powers:
            c *= self.supports[index] ** exponent
        return c

    def each(self, change: Callable[[Powers, Interval], list[Summand]]) -> PlainModels:
        """Every summand is replaced by those that `change` gives for it, first in x."""
        limits.check_time()
        x, y = (
            _summed(new for powers in sorted(side) for new in change(powers, side[powers]))
            for side in (self.x, self.y)
        )
        return PlainModels(x, y, self.supports)

    def image(self, a: Interval, b: Interval) -> PlainModels:
        """(1 + y − ax², bx), multiplied out. A coefficient times itself is never negative."""
        items = list(self.x.items())
        limits.require_within(len(items) ** 2, limits.MODEL_PRODUCTS, "henon.limit.products")
        square = [(_times(powers, powers), c**2) for powers, c in items]
        for k, (powers, c) in enumerate(items):
            limits.check_time()
            square += [(_times(powers, other), 2 * c * d) for other, d in items[:k]]
        bend = [(powers, -a * c) for powers, c in _summed(square).items()]
        y = _summed((powers, b * c) for powers, c in items)
        return PlainModels(_summed([((), _UNIT), *self.y.items(), *bend]), y, self.supports)


def first_models(start: Rectangle, form: str) -> PlainModels:
    """The rectangle in one of the forms of `--initial`, with λ₁ for x and λ₂ for y."""
    sides, supports = [], {}
    for index, side in enumerate(start, 1):
        summands: list[Summand] = [((), side)]
        if form == "factor":
            summands, supports[index] = [(((index, 1),), side)], _UNIT
        elif form != "kernel" and side.width:
            summands, supports[index] = _with_new_symbol((), side, index, form)
        sides.append(_summed(summands))
    return PlainModels(sides[0], sides[1], supports)


def housekeeping(image: PlainModels, method: Method, study: Study) -> Iterator[Stage]:
    """The stages that follow the map in one iteration of this method."""
    models, is_linear = image, method in ("affine", "generalized")
    if method != "interval":
        models = _swept(models, study.sweep_to, odd_too=study.sweep == "square-first")
        if is_linear:
            models = _swept(models, 1, odd_too=True)
        yield Stage("sweep", models.written())
        models = _with_largest_symbols(models, study.keep)
        yield Stage("keep", models.written())
    models = _rounded(models, study)
    yield Stage("clean", models.written())
    if method in ("affine", "classical"):
        models = _rounded(_radii_in_kernel(models), study)
        yield Stage("restrict", models.written())
    if method != "interval":
        first_new = max(image.symbols(), default=0) + 1
        yield Stage("split", _split(models, study, first_new, kernel_only=is_linear).written())


def _swept(models: PlainModels, degree: int, odd_too: bool) -> PlainModels:
    def sweep(powers: Powers, c: Interval) -> list[Summand]:
        left = dict(powers)
        by_size = sorted(left, key=lambda index: models.supports[index].width)
        for at_once in (2, 1) if odd_too else (2,):
            for index in by_size:
                before = left[index]
                while left[index] >= at_once and sum(left.values()) > degree:
                    limits.check_time()
                    left[index] -= at_once
                if left[index] < before:
                    c *= models.supports[index] ** (before - left[index])
        return [(tuple(power for power in left.items() if power[1]), c)]

    return models.each(sweep)


def _with_largest_symbols(models: PlainModels, most: int) -> PlainModels:
    kept = sorted(models.symbols(), key=lambda index: (-models.supports[index].width, index))[:most]

    def sweep_others(powers: Powers, c: Interval) -> list[Summand]:
        gone = [power for power in powers if power[0] not in kept]
        return [(tuple(p for p in powers if p not in gone), models.times_supports(c, gone))]

    return models.each(sweep_others)


def _rounded(models: PlainModels, study: Study) -> PlainModels:
    """Each center goes to the nearest short number, and each radius grows to make up for it."""

    def places(value: mpq, significant: int) -> int:
        leading = 1 - ceil_log2(1 / value) if value else 0  # the bits before the point
        return min(significant - leading, 2 * study.bits + 4096)

    def round_off(powers: Powers, c: Interval) -> list[Summand]:
        grid = places(abs(c.midpoint), study.bits) if study.rounding == "relative" else study.bits
        center = round_down(c.midpoint + power_of_two(-grid) / 2, grid)
        reach = (c - center).magnitude
        radius = round_up(reach, places(reach, min(max(study.bits, 8), 64)))
        return [(powers, Interval(center - radius, center + radius))]

    return models.each(round_off)


def _radii_in_kernel(models: PlainModels) -> PlainModels:
    def move(powers: Powers, c: Interval) -> list[Summand]:
        return [(powers, Interval(c.midpoint)), ((), models.times_supports(c - c.midpoint, powers))]

    return models.each(move)


def _split(models: PlainModels, study: Study, first_new: int, kernel_only: bool) -> PlainModels:
    threshold = power_of_two(-study.bits)
    if study.split_above is not None:
        threshold = enclosed(study.split_above, study.bits).upper
    indices, supports = count(first_new), dict(models.supports)

    def split(powers: Powers, c: Interval) -> list[Summand]:
        if c.width <= 2 * threshold or (powers and kernel_only):
            return [(powers, c)]
        index = next(indices)
        summands, supports[index] = _with_new_symbol(powers, c, index, study.split)
        return summands

    return PlainModels(models.x, models.y, supports).each(split)


def _with_new_symbol(
    powers: Powers, c: Interval, index: int, form: str
) -> tuple[list[Summand], Interval]:
    """The summands, and the symbol's support, for a coefficient center + factor·λ."""
    factor = mpq(1) if form == "support" else c.width / 2
    summands = [(powers, Interval(c.midpoint)), (_times(powers, ((index, 1),)), Interval(factor))]
    return summands, (c - c.midpoint) / factor


def _times(first: Powers, second: Powers) -> Powers:
    exponents = dict(first)
    for index, exponent in second:
        exponents[index] = exponents.get(index, 0) + exponent
    return tuple(sorted(exponents.items()))


def _summed(summands: Iterable[Summand]) -> Side:
    side: Side = {}
    for powers, c in summands:
        side[powers] = side[powers] + c if powers in side else c
    return {powers: c for powers, c in side.items() if c.lower or c.upper}
