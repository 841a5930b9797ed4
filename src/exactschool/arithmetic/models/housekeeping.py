"""Keeps Taylor models small. Each result takes every value that its argument takes."""

import itertools
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.models.ball import UNIT, Ball
from exactschool.arithmetic.models.monomials import (
    Summand,
    Symbol,
    Terms,
    collected,
    degree,
    monomial,
    monomial_product,
    substituted,
    symbols_of,
)
from exactschool.arithmetic.rational import ONE, ZERO, power_of_two, round_down, round_up

Sweep = Literal["square-only", "square-first"]
Split = Literal["support", "unit"]
Initial = Literal["support", "unit", "factor", "kernel"]
Restriction = Literal["affine", "generalized", "classical"]
Chore = Literal["sweep", "keep", "clean", "restrict", "split"]

_RADIUS_BITS = 64
_UNDERFLOW_BITS = 4096  # without a floor, a radius that is squared each time would fill the memory


def initial(start: Ball, form: Initial, index: int) -> Terms:
    """c ± ε as c + 1·λ on 0 ± ε, as c + ε·λ on 0 ± 1, as (c ± ε)·λ with λ = 1, or as it is."""
    if form == "factor":
        return collected([(((Symbol(index, UNIT), 1),), start)])
    if form == "kernel" or not start.radius:
        return collected([((), start)])
    return collected(_split(((), start), form, index))


def swept(terms: Terms, target: int, strategy: Sweep) -> Terms:
    """Replaces powers of symbols by those of their supports, the smallest support first."""

    def lowered(summand: Summand) -> Summand:
        powers, coefficient = summand
        left, excess = dict(powers), degree(powers) - target
        smallest_first = sorted(left, key=lambda symbol: symbol.support.radius)
        for stride in (2,) if strategy == "square-only" else (2, 1):
            for symbol in smallest_first:
                removed = stride * min(left[symbol] // stride, -(-excess // stride))
                if removed > 0:
                    coefficient *= symbol.support**removed
                    left[symbol] -= removed
                    excess -= removed
        return monomial(left), coefficient

    return collected(map(lowered, terms.items()))


def largest_symbols(count: int, *polynomials: Terms) -> set[Symbol]:
    """Of equal supports, the older symbol stays."""
    return set(sorted(symbols_of(*polynomials), key=lambda symbol: -symbol.support.radius)[:count])


def kept(terms: Terms, symbols: Collection[Symbol]) -> Terms:
    """Sweeps all other symbols away."""
    return collected(
        (
            tuple(power for power in powers if power[0] in symbols),
            substituted(coefficient, (power for power in powers if power[0] not in symbols)),
        )
        for powers, coefficient in terms.items()
    )


def center_places(bits_before_point: int, bits: int, relative: bool) -> int:
    """How many bits after the point `cleaned` leaves to a center."""
    return min(bits - bits_before_point, 2 * bits + _UNDERFLOW_BITS) if relative else bits


def radius_places(bits_before_point: int, bits: int) -> int:
    """How many bits after the point `cleaned` leaves to a radius."""
    significant = min(max(bits, 8), _RADIUS_BITS)
    return min(significant - bits_before_point, 2 * bits + _UNDERFLOW_BITS)


def cleaned(terms: Terms, bits: int, relative: bool = True) -> Terms:
    """Rounds each center to so many bits, and adds the error to its radius, rounded up."""

    def bits_before_point(value: mpq) -> int:
        size = value.numerator.bit_length() - value.denominator.bit_length()
        return size + 1 if abs(value) >= power_of_two(size) else size

    def rounded(ball: Ball) -> Ball:
        grid = center_places(bits_before_point(ball.center), bits, relative)
        center = round_down(ball.center + power_of_two(-grid - 1), grid)
        radius = ball.radius + abs(ball.center - center)
        return Ball(center, round_up(radius, radius_places(bits_before_point(radius), bits)))

    return {powers: rounded(coefficient) for powers, coefficient in terms.items()}


def restricted(terms: Terms, kind: Restriction) -> Terms:
    """Order 1, unless classical; and points outside the kernel, unless generalized."""
    if kind != "classical":
        terms = swept(terms, 1, "square-first")
    if kind == "generalized":
        return terms
    points = [(powers, Ball(c.center)) for powers, c in terms.items()]
    radii = [((), substituted(Ball(ZERO, c.radius), powers)) for powers, c in terms.items()]
    return collected([*points, *radii])


def split(
    terms: Terms, above: mpq, form: Split, indices: Iterator[int], kernel_only: bool = False
) -> Terms:
    """Gives each coefficient whose radius is above the threshold a new symbol in its place."""
    summands: list[Summand] = []
    for summand in sorted(terms.items(), key=lambda item: [(s.index, e) for s, e in item[0]]):
        powers, coefficient = summand
        wide = coefficient.radius > above and not (kernel_only and powers)
        summands += _split(summand, form, next(indices)) if wide else [summand]
    return collected(summands)


def new_indices(*polynomials: Terms) -> Iterator[int]:
    return itertools.count(max((s.index for s in symbols_of(*polynomials)), default=0) + 1)


def _split(summand: Summand, form: Split, index: int) -> list[Summand]:
    powers, coefficient = summand
    factor, reach = (ONE, coefficient.radius) if form == "support" else (coefficient.radius, ONE)
    new = ((Symbol(index, Ball(ZERO, reach)), 1),)
    return [(powers, Ball(coefficient.center)), (monomial_product(powers, new), Ball(factor))]


@dataclass(frozen=True)
class Housekeeping:
    """What is done to the models of x and y after each iteration of a map."""

    kind: Restriction | Literal["taylor", "interval"]
    sweep: Sweep
    sweep_to: int
    keep: int
    bits: int
    relative: bool
    split: Split
    split_above: mpq

    def chores(self, x: Terms, y: Terms) -> Iterator[tuple[Chore, Terms, Terms]]:
        """The models after each chore."""
        indices = new_indices(x, y)
        linear = self.kind in ("affine", "generalized")
        if self.kind != "interval":
            x, y = (swept(terms, self.sweep_to, self.sweep) for terms in (x, y))
            x, y = (restricted(terms, "generalized") if linear else terms for terms in (x, y))
            yield "sweep", x, y
            symbols = largest_symbols(self.keep, x, y)
            x, y = (kept(terms, symbols) for terms in (x, y))
            yield "keep", x, y
        x, y = (cleaned(terms, self.bits, self.relative) for terms in (x, y))
        yield "clean", x, y
        if self.kind in ("affine", "classical"):
            x, y = (restricted(terms, "classical") for terms in (x, y))
            x, y = (cleaned(terms, self.bits, self.relative) for terms in (x, y))
            yield "restrict", x, y
        if self.kind != "interval":
            x, y = (split(terms, self.split_above, self.split, indices, linear) for terms in (x, y))
            yield "split", x, y
