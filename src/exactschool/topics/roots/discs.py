"""Certified digits of non-real roots. Floating point only proposes the centres of the discs.

Some root of p lies within n·|p(z)/p′(z)| of any point z. So if as many such discs as there are
pairs lie apart above the real axis, each holds exactly one root.
"""

import cmath
from itertools import combinations
from typing import Any

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.decimals import tie_inside
from exactschool.arithmetic.gaussian import common_roots_on_line, squared_size_at
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import (
    ZERO,
    bits_for,
    ceil_log2,
    decimal_text,
    power_of_two,
    round_down,
)
from exactschool.limits import check_time
from exactschool.log.roots.nonreal import Disc
from exactschool.log.roots.solving import ConjugatePair
from exactschool.log.values import Number, rational_number

_FIRST_BITS = 96
_SPARE_BITS = 32
_MOST_SWEEPS = 60  # at one precision


def certified_discs(p: Polynomial, count: int, digits: int) -> tuple[Disc, ...]:
    """One disc for each of the `count` conjugate pairs of the square-free p, with p(0) ≠ 0."""
    needed, bits = bits_for(digits) + _SPARE_BITS, _FIRST_BITS
    points = _starting_points(p)
    while True:
        with gmpy2.context(precision=2 * bits):
            points = _aberth(p, points, bits)
        if bits >= needed:
            upper = sorted(points, key=lambda z: z.imag)[-count:]
            centres = [(mpq(z.real), mpq(z.imag)) for z in upper]
            discs = [disc for centre in centres if (disc := _disc(p, *centre, bits, digits))]
            if len(discs) == count and all(_apart(a, b) for a, b in combinations(discs, 2)):
                return tuple(sorted(discs, key=lambda disc: (disc.re, disc.im)))
        bits = 2 * bits if bits >= needed else min(2 * bits, needed)


def _starting_points(p: Polynomial) -> list[Any]:
    """On circles whose radii the upper hull of the sizes of the coefficients suggests."""
    sizes = {power: ceil_log2(c) for power, c in p.terms()}
    points: list[Any] = []
    low = 0
    while low < p.degree:
        slopes = [(mpq(sizes[k] - sizes[low], k - low), k) for k in sizes if k > low]
        slope, high = max(slopes)
        radius = gmpy2.mpc(gmpy2.mpfr(power_of_two(-int(slope))))
        for k in range(high - low):
            points.append(radius * cmath.rect(1, 2 * cmath.pi * k / (high - low) + 0.7 + low))
        low = high
    return points


def _aberth(p: Polynomial, points: list[Any], bits: int) -> list[Any]:
    """Newton's method for all roots at once, in which the points keep each other away."""
    points = list(points)
    descending = [gmpy2.mpc(c) for c in reversed(p.integers)]
    tolerance = gmpy2.mpfr(power_of_two(-bits))
    moving = set(range(len(points)))
    for _ in range(_MOST_SWEEPS):
        for i in sorted(moving):
            check_time()
            z, value, derivative = points[i], gmpy2.mpc(0), gmpy2.mpc(0)
            for coefficient in descending:
                value, derivative = value * z + coefficient, derivative * z + value
            repulsion = sum(1 / (z - other) for other in points if other != z)
            bottom = derivative - value * repulsion
            step = value / bottom if bottom != 0 else z / 1000
            points[i] = z - step
            if abs(step) <= abs(z) * tolerance:
                moving.remove(i)
    return points


def _disc(p: Polynomial, re: mpq, im: mpq, bits: int, digits: int) -> Disc | None:
    """None if the disc about this point is too large to settle the digits."""
    re, im = round_down(re, bits), round_down(im, bits)
    slope = squared_size_at(p.derivative(), re, im)
    if not slope:
        return None
    square = p.degree**2 * squared_size_at(p, re, im) / slope
    radius = power_of_two(ceil_log2(square) // 2 + 1 if square else -bits)
    if radius >= im or ceil_log2(radius) > -bits_for(digits) - 2:
        return None
    real_part = _part(p, re, im, radius, True, digits)
    imaginary_part = _part(p, im, re, radius, False, digits)
    if real_part is None or imaginary_part is None:
        return None
    return Disc(re, im, radius, ConjugatePair(real_part, imaginary_part))


def _part(
    p: Polynomial, centre: mpq, across: mpq, radius: mpq, is_real_part: bool, digits: int
) -> Number | None:
    """No disc, however small, parts a root from a tie or from 0 if it lies on that line."""
    around = Interval(centre - radius, centre + radius)
    tie = tie_inside(around, digits)
    suspect = ZERO if 0 in around else tie
    if suspect is not None and abs(suspect - centre) <= radius / 2:
        line = (Polynomial([suspect]), X) if is_real_part else (X, Polynomial([suspect]))
        on_line = common_roots_on_line(p, *line)
        if on_line.sign_at(across - radius / 2) != on_line.sign_at(across + radius / 2):
            return rational_number(suspect, digits)
    if tie is not None:
        return None
    return Number(decimal_text(centre, digits), around.lower, around.upper, None)


def _apart(a: Disc, b: Disc) -> bool:
    return (a.re - b.re) ** 2 + (a.im - b.im) ** 2 > (a.radius + b.radius) ** 2
