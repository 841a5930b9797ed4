"""Guesses the quadratic equation that an approximate number satisfies."""

from gmpy2 import mpq, mpz

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import floor_scaled
from exactschool.limits import check_time

_Vector = tuple[mpz, mpz, mpz, mpz]
_MARGIN = 16  # bits by which a chance relation is longer than those that are looked for


def precision_for(bits: int) -> int:
    """The bits of y and y² that `quadratic_through` looks at."""
    return 3 * (bits + _MARGIN)


def bits_within(precision: int) -> int:
    """The inverse of `precision_for`: the bits of the coefficients that a precision reveals."""
    return precision // 3 - _MARGIN


def quadratic_through(y: mpq, bits: int) -> Polynomial | None:
    """a + by + cy² ≈ 0 with whole a, b, c of about so many bits at most. It is only a guess."""
    zero, one = mpz(0), mpz(1)
    first, second, third = (floor_scaled(y**k, precision_for(bits)) for k in range(3))
    *found, _ = _shortest(
        [(one, zero, zero, first), (zero, one, zero, second), (zero, zero, one, third)]
    )
    return Polynomial(found) if max(map(abs, found)).bit_length() <= bits + 2 else None


def _shortest(basis: list[_Vector]) -> _Vector:
    """Greedy reduction: the two shorter vectors shorten the third, until it stays the longest."""
    while True:
        check_time()
        a, b, c = sorted(basis, key=lambda v: _dot(v, v))
        aa = _dot(a, a)
        b = _minus(b, a, _dot(a, b), aa)
        ab, bb = _dot(a, b), _dot(b, b)
        if bb >= aa:
            c = _minus(c, b, aa * _dot(b, c) - ab * _dot(a, c), aa * bb - ab * ab)
            c = _minus(c, a, _dot(a, c), aa)
            if _dot(c, c) >= bb:
                return a
        basis = [a, b, c]


def _dot(u: _Vector, v: _Vector) -> mpz:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2] + u[3] * v[3]


def _minus(u: _Vector, v: _Vector, top: mpz, bottom: mpz) -> _Vector:
    """u − k·v, with k the integer nearest to top/bottom."""
    k = (2 * top + bottom) // (2 * bottom)
    return u[0] - k * v[0], u[1] - k * v[1], u[2] - k * v[2], u[3] - k * v[3]
