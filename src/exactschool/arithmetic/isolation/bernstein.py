"""The counts of `descartes_count`, much faster when an interval is halved again and again.

The Bernstein coefficients of p on an interval have the same signs as the mapped coefficients, and
those of both halves follow by repeated averaging. They are kept to a few bits with a bound on their
error, and computed exactly again only when a sign is in doubt.
"""

from __future__ import annotations

from dataclasses import dataclass

import gmpy2
from gmpy2 import mpz

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.isolation.descartes import mapped_coefficients
from exactschool.arithmetic.isolation.sturm import sign_changes
from exactschool.arithmetic.packed import binomials, height
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.limits import check_time

_FIRST_GUARD = 64


@dataclass(frozen=True, slots=True)
class Piece:
    """`count` is Descartes' count if that is 0 or 1, and otherwise at least 2."""

    polynomial: Polynomial
    interval: Interval
    count: int
    end_signs: tuple[int, int]
    _coefficients: list[mpz]  # each within _error of a common multiple of the true ones
    _error: int
    _guard: int  # bits kept of the smallest coefficient

    @staticmethod
    def of(p: Polynomial, interval: Interval, guard: int = _FIRST_GUARD) -> Piece:
        mapped = mapped_coefficients(p, interval)[::-1]
        pairs = list(zip(mapped, binomials(p.degree), strict=True))
        shift = guard - min(c.bit_length() - weight.bit_length() for c, weight in pairs if c)
        up, down = max(shift, 0), max(-shift, 0)
        coefficients = [(c << up) // weight >> down for c, weight in pairs]
        ends = (gmpy2.sign(mapped[0]), gmpy2.sign(mapped[-1]))
        return Piece(p, interval, sign_changes(mapped), ends, coefficients, 1, guard)

    def halves(self) -> tuple[Piece, Piece]:
        check_time()
        left, right = _averaged(self._coefficients)
        error = self._error + len(left)
        lower, upper = self.interval.halves()
        known = abs(right[0]) > error
        middle = gmpy2.sign(right[0]) if known else self.polynomial.sign_at(lower.upper)
        return (
            self._half(lower, left, error, (self.end_signs[0], middle)),
            self._half(upper, right, error, (middle, self.end_signs[1])),
        )

    def _half(
        self, interval: Interval, coefficients: list[mpz], error: int, ends: tuple[int, int]
    ) -> Piece:
        inner = coefficients[1:-1]
        smallest = min(map(abs, inner), default=mpz(error + 1))
        certain = inner if smallest > error else [c for c in inner if abs(c) > error]
        count = sign_changes([ends[0], *certain, ends[1]])
        if count < 2 and smallest <= error:
            # A coefficient that is exactly zero is no reason to keep more bits.
            worn = height(coefficients) < self._guard // 2
            return Piece.of(self.polynomial, interval, self._guard * (2 if worn else 1))
        if count > 1 and (spare := smallest.bit_length() - self._guard) > _FIRST_GUARD:
            coefficients, error = [c >> spare for c in coefficients], (error >> spare) + 2
        return Piece(self.polynomial, interval, count, ends, coefficients, error, self._guard)


def _averaged(coefficients: list[mpz]) -> tuple[list[mpz], list[mpz]]:
    """De Casteljau's triangle, with each row packed into one number. A row loses at most 1/2."""
    size = height(coefficients)
    width, offset = size + 3, mpz(1) << size
    slot = (mpz(1) << (width - 1)) - 1
    row = gmpy2.pack([c + offset for c in coefficients], width)
    mask = gmpy2.pack([slot] * len(coefficients), width)
    left, right = [], []
    for top in range((len(coefficients) - 1) * width, -1, -width):
        left.append((row & slot) - offset)
        right.append((row >> top) - offset)
        mask >>= width
        row = (row + (row >> width)) >> 1 & mask
    return left, right[::-1]
