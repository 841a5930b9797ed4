"""The frame method: a rectangle that turns with the orbit, so that hardly anything is wrapped.

All numbers are integers, scaled by powers of two. Only the center is long.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq, mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.models.henon_map import Henon
from exactschool.arithmetic.models.monomials import Symbol, Terms, collected
from exactschool.arithmetic.rational import ZERO, ceil_log2, floor_scaled, power_of_two
from exactschool.log.henon.models import Models, Stage

_SHORT = 64  # bits of everything but the center


def shifted_up(n: mpz, exponent: int) -> mpz:
    """⌈n · 2^exponent⌉."""
    return n << exponent if exponent >= 0 else -(-n >> -exponent)


class Parameter(NamedTuple):
    """a or b: top/bottom ± doubt·2^−bits for the center, and (short ± error)·2^−64 otherwise."""

    top: mpz
    bottom: mpz
    doubt: mpz
    short: mpz
    error: mpz

    @staticmethod
    def of(value: Ball, bits: int) -> Parameter:
        center = value.center
        doubt, error = (-floor_scaled(-value.radius, places) for places in (bits, _SHORT))
        short = floor_scaled(center, _SHORT)
        return Parameter(center.numerator, center.denominator, doubt, short, error + 1)


class FrameRules(NamedTuple):
    henon: Henon
    a: Parameter
    b: Parameter
    bits: int

    @staticmethod
    def of(henon: Henon, bits: int) -> FrameRules:
        return FrameRules(henon, Parameter.of(henon.a, bits), Parameter.of(henon.b, bits), bits)


class Frame(NamedTuple):
    """The points (x, y)·2^−bits + (λ·(u, v) + μ·(−v, u))·2^scale, |λ| ≤ along and |μ| ≤ across."""

    x: mpz
    y: mpz
    u: mpz
    v: mpz
    along: mpz
    across: mpz
    scale: int
    rules: FrameRules
    iteration: int

    @staticmethod
    def around(x: Ball, y: Ball, rules: FrameRules) -> Frame:
        bits = rules.bits
        centers = [floor_scaled(side.center, bits) for side in (x, y)]
        radii = [
            side.radius + side.center - center * power_of_two(-bits)
            for side, center in zip((x, y), centers, strict=True)
        ]
        scale = (ceil_log2(max(radii)) if any(radii) else -bits) - _SHORT
        along, across = (-floor_scaled(-radius, -scale) for radius in radii)
        return Frame(centers[0], centers[1], mpz(1), mpz(0), along, across, scale, rules, 0)

    def image(self) -> Frame:
        """H(c + d) = H(c) + (−2a·cₓ·dₓ + dᵧ − a·dₓ², b·dₓ), where dₓ² lies in [0, reach²]."""
        x, y, u, v, along, across, scale, rules, iteration = self
        _, a, b, bits = rules
        reach = abs(u) * along + abs(v) * across
        square = reach * reach
        short_x = x >> (bits - _SHORT) if bits > _SHORT else x << (_SHORT - bits)
        size = abs(short_x) + 1

        # The center, moved to the middle of −a·dₓ². Each rounding costs up to one last place.
        bend = (a.top * (x * x) >> bits) // a.bottom
        sag = shifted_up(a.short * square, 2 * scale - _SHORT - 1 + bits)
        new_x, new_y = (mpz(1) << bits) + y - bend - sag, b.top * x // b.bottom
        lost_x = shifted_up(a.doubt * size * size, -2 * _SHORT) + 1
        lost_y = shifted_up(b.doubt * size, -_SHORT) + 1

        # The generators, in units of 2^(scale − 64): the two axes' images, and all errors.
        slope = -2 * a.short * short_x >> _SHORT
        slope_error = (2 * (a.error * size + abs(a.short)) >> _SHORT) + 2
        last_place = _SHORT - scale - bits
        curvature = shifted_up((abs(a.short) + 2 * a.error) * square, scale - 1)
        generators = (
            (along * (slope * u + (v << _SHORT)), along * b.short * u),
            (across * ((u << _SHORT) - slope * v), -across * b.short * v),
            (slope_error * reach + curvature + shifted_up(lost_x, last_place), mpz(0)),
            (mpz(0), b.error * reach + shifted_up(lost_y, last_place)),
        )
        return _gathered(new_x, new_y, generators, scale - _SHORT, rules, iteration + 1)

    def stages(self) -> list[Stage]:
        """The next iteration as a lesson shows it."""
        exact = self.rules.henon.image(*self.terms())
        return [Stage("map", Models.of(*exact)), Stage("gather", Models.of(*self.image().terms()))]

    def halves(self) -> list[Frame]:
        """Cut across the longer axis."""
        x, y, u, v, along, across, scale, rules, iteration = self
        along, across, scale = along << _SHORT, across << _SHORT, scale - _SHORT  # room to round
        axes = [(along * u, along * v), (-across * v, across * u)]
        (p, q), (r, s) = axes if along >= across else reversed(axes)
        shift = scale - 1 + rules.bits
        lost = shifted_up(mpz(1), -shift)
        generators = ((p, q), (2 * r, 2 * s), (lost, mpz(0)), (mpz(0), lost))
        centers = [(x + shifted_up(k * p, shift), y + shifted_up(k * q, shift)) for k in (-1, 1)]
        return [_gathered(*center, generators, scale - 1, rules, iteration) for center in centers]

    def is_tame(self) -> bool:
        """A quick test that it neither escapes nor fills the memory."""
        return self.x.bit_length() <= self.rules.bits + 1 and self.scale < 0

    def symbol_count(self) -> int:
        return 2

    def reaches(self) -> tuple[mpz, mpz]:
        """Half the sides of the enclosing rectangle, in units of 2^scale."""
        u, v = abs(self.u), abs(self.v)
        return u * self.along + v * self.across, v * self.along + u * self.across

    def area_exceeds(self, area: mpq) -> bool:
        wide, high = self.reaches()
        return shifted_up(wide * high * area.denominator, 2 * self.scale + 2) > area.numerator

    def rectangle(self) -> tuple[Interval, Interval]:
        last_place, unit = power_of_two(-self.rules.bits), power_of_two(self.scale)
        wide, high = self.reaches()
        return (
            Ball(self.x * last_place, wide * unit).interval,
            Ball(self.y * last_place, high * unit).interval,
        )

    def zonotope(self, unit: int) -> list[tuple[int, int]]:
        """The center and the two generators, in 1/unit."""
        x, y, u, v, along, across, scale, rules, _ = self
        vectors = [
            (x, y, -rules.bits),
            (along * u, along * v, scale),
            (-across * v, across * u, scale),
        ]
        return [(int(shifted_up(p * unit, e)), int(shifted_up(q * unit, e))) for p, q, e in vectors]

    def terms(self) -> tuple[Terms, Terms]:
        """The models of x and y. Each iteration has two new symbols."""
        index, length = 2 * self.iteration + 1, max(abs(self.u), abs(self.v))
        unit, last_place = length * power_of_two(self.scale), power_of_two(-self.rules.bits)
        first = ((Symbol(index, Ball(ZERO, self.along * unit)), 1),)
        second = ((Symbol(index + 1, Ball(ZERO, self.across * unit)), 1),)
        u, v = Ball(mpq(self.u, length)), Ball(mpq(self.v, length))
        return (
            collected([((), Ball(self.x * last_place)), (first, u), (second, -v)]),
            collected([((), Ball(self.y * last_place)), (first, v), (second, u)]),
        )


def _gathered(
    x: mpz,
    y: mpz,
    generators: Sequence[tuple[mpz, mpz]],
    scale: int,
    rules: FrameRules,
    iteration: int,
) -> Frame:
    """Takes the longest generator as the first axis, and projects them all on both axes."""
    _, p, q = max([(p * p + q * q, p, q) for p, q in generators])
    larger = p if abs(p) >= abs(q) else q
    u, v = (p << _SHORT) // larger, (q << _SHORT) // larger
    along = across = mpz(0)
    for p, q in generators:
        along += abs(p * u + q * v)
        across += abs(q * u - p * v)
    norm = u * u + v * v
    along, across = -(-along // norm), -(-across // norm)
    spare = max(along, across).bit_length() - _SHORT
    along, across = shifted_up(along, -spare), shifted_up(across, -spare)
    return Frame(x, y, u, v, along, across, scale + spare, rules, iteration)
