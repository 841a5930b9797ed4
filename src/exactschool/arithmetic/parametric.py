"""Polynomials in x whose coefficients are polynomials in a parameter k."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import zip_longest

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.value_at import horner_ball
from exactschool.limits import check_time

_NOTHING = Polynomial()
_FIRST_BITS = 256


@dataclass(frozen=True)
class ParametricPolynomial:
    """The constant term comes first, and the last coefficient is not the zero polynomial."""

    coefficients: tuple[Polynomial, ...] = ()

    @staticmethod
    def of(coefficients: Iterable[Polynomial]) -> ParametricPolynomial:
        kept = list(coefficients)
        while kept and not kept[-1]:
            kept.pop()
        return ParametricPolynomial(tuple(kept))

    @property
    def degree(self) -> int:
        """In x; −1 for the zero polynomial."""
        return len(self.coefficients) - 1

    @property
    def parameter_degree(self) -> int:
        return max((c.degree for c in self.coefficients), default=-1)

    @property
    def leading(self) -> Polynomial:
        return self.coefficients[-1]

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __add__(self, other: ParametricPolynomial) -> ParametricPolynomial:
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=_NOTHING)
        return self.of(a + b for a, b in pairs)

    def __mul__(self, other: ParametricPolynomial) -> ParametricPolynomial:
        product = [_NOTHING] * (self.degree + other.degree + 1)
        for i, a in enumerate(self.coefficients):
            check_time()
            for j, b in enumerate(other.coefficients):
                product[i + j] += a * b
        return self.of(product)

    def scaled(self, factor: Polynomial | mpq | int, shift: int = 0) -> ParametricPolynomial:
        """Times the factor, and times x to the power `shift`."""
        return self.of([*[_NOTHING] * shift, *(c * factor for c in self.coefficients)])

    def derivative(self) -> ParametricPolynomial:
        """With respect to x."""
        return self.of([c * power for power, c in enumerate(self.coefficients)][1:])

    def at_x(self, x: mpq) -> Polynomial:
        """The polynomial in k."""
        return reduce(lambda value, c: value * x + c, reversed(self.coefficients), _NOTHING)

    def at_parameter(self, k: mpq) -> Polynomial:
        """The polynomial in x."""
        return Polynomial([c(k) for c in self.coefficients])

    def quotient(self, divisor: ParametricPolynomial) -> ParametricPolynomial | None:
        """None if the division leaves a remainder."""
        rest, quotient = self, ParametricPolynomial()
        while rest and rest.degree >= divisor.degree:
            check_time()
            factor, left_over = divmod(rest.leading, divisor.leading)
            if left_over:
                return None
            shift = rest.degree - divisor.degree
            quotient += self.of([*[_NOTHING] * shift, factor])
            rest += divisor.scaled(-factor, shift)
        return None if rest else quotient


class Member:
    """Arithmetic with one real algebraic number put in for the parameter."""

    def __init__(self, k: Algebraic) -> None:
        self._k = k.refined(_FIRST_BITS)

    def sign(self, c: Polynomial) -> int:
        """That of a polynomial in the parameter."""
        if self._k.known_value is not None or c.degree < 1:
            return c.sign_at(self._k.interval.lower) if c else 0
        bits = _FIRST_BITS
        while True:
            check_time()
            value, radius = horner_ball(c, self._k.interval, bits)
            if abs(value) > radius:
                return gmpy2.sign(value)
            if bits == _FIRST_BITS and self._k.is_root_of(c):
                return 0
            bits *= 4
            self._k = self._k.refined(bits)

    def trimmed(self, p: ParametricPolynomial) -> ParametricPolynomial:
        """The same polynomial in x, with a leading coefficient that is not 0 here."""
        if (k := self._k.known_value) is not None:
            return p.of(Polynomial([c(k)]) for c in p.coefficients)
        while p and not self.sign(p.leading):
            p = p.of(p.coefficients[:-1])
        return p

    def remainder(self, p: ParametricPolynomial, q: ParametricPolynomial) -> ParametricPolynomial:
        """A positive multiple of the remainder of p by q. Both are trimmed, and so is it."""
        content, rest = _pseudo_remainder(p, q)
        return self.trimmed(rest.scaled(self.sign(content)))

    def gcd(self, p: ParametricPolynomial, q: ParametricPolynomial) -> ParametricPolynomial:
        """Of two trimmed polynomials, up to a factor."""
        while q:
            p, q = q, self.remainder(p, q)
        return p


@lru_cache(maxsize=256)  # all irrational values share the first divisions
def _pseudo_remainder(
    p: ParametricPolynomial, q: ParametricPolynomial
) -> tuple[Polynomial, ParametricPolynomial]:
    """(c, r): c·r is the remainder, times an even power of q's leading coefficient and a size."""
    is_odd = False
    while p.degree >= q.degree:
        check_time()
        p = p.scaled(q.leading) + q.scaled(-p.leading, p.degree - q.degree)
        is_odd = not is_odd
    if not p:
        return _NOTHING, p
    content = reduce(Polynomial.gcd, p.coefficients, _NOTHING)
    parts = [c // content for c in p.coefficients]
    numbers = [number for part in parts for number in part.coefficients]
    size = mpq(
        gmpy2.gcd(*[n.numerator for n in numbers]), gmpy2.lcm(*[n.denominator for n in numbers])
    )
    return content * q.leading if is_odd else content, p.of(part / size for part in parts)
