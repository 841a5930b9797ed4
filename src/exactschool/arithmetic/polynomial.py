"""Polynomials in one variable with rational coefficients."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest
from typing import TYPE_CHECKING, Any, overload

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.arithmetic import packed
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.multivariate import common_divisor, dense, sparse
from exactschool.arithmetic.rational import ONE, ZERO, Rational, RationalLike, to_rational
from exactschool.errors import InputError, UndefinedError
from exactschool.limits import check_time

if TYPE_CHECKING:
    from exactschool.arithmetic.models.taylor import TaylorModel

_PACKED_FROM = 8  # terms in each factor; below this the double loop is faster


class Polynomial:
    """An immutable polynomial, constant term first: `Polynomial([-2, 0, 1])` is x² − 2."""

    __slots__ = ("_coefficients", "_integers")

    def __init__(self, coefficients: Iterable[RationalLike] = ()) -> None:
        if isinstance(coefficients, str) or not hasattr(coefficients, "__iter__"):
            raise InputError("arithmetic.coefficient_list")
        values = [c if type(c) is mpq else to_rational(c) for c in coefficients]
        while values and not values[-1]:
            values.pop()
        self._coefficients = tuple(values)
        self._integers: tuple[mpz, ...] | None = None

    @staticmethod
    def monomial(coefficient: RationalLike, power: int) -> Polynomial:
        return Polynomial([*[ZERO] * power, coefficient])

    @property
    def coefficients(self) -> tuple[mpq, ...]:
        return self._coefficients

    @property
    def degree(self) -> int:
        """−1 for the zero polynomial."""
        return len(self._coefficients) - 1

    @property
    def leading(self) -> mpq:
        return self.coefficient(self.degree)

    def coefficient(self, power: int) -> mpq:
        return self._coefficients[power] if 0 <= power < len(self._coefficients) else ZERO

    @property
    def integers(self) -> tuple[mpz, ...]:
        """The coefficients times the positive rational that makes them coprime integers."""
        if self._integers is None:
            common = gmpy2.lcm(*[c.denominator for c in self._coefficients])
            if common == 1:
                whole = [c.numerator for c in self._coefficients]
            else:
                whole = [c.numerator * (common // c.denominator) for c in self._coefficients]
            content = gmpy2.gcd(*whole)
            self._integers = tuple(whole if content == 1 else [c // content for c in whole])
        return self._integers

    @property
    def is_symmetric(self) -> bool:
        """Whether it is even or odd."""
        return not any(self._coefficients[1::2]) or not any(self._coefficients[::2])

    def primitive(self) -> Polynomial:
        """The multiple with coprime integer coefficients and a positive leading one."""
        if self and self.leading > 0 and self.leading == self.integers[-1]:
            return self
        return Polynomial(self.integers if self.leading > 0 else [-c for c in self.integers])

    def monic(self) -> Polynomial:
        return self / self.leading if self else self

    def derivative(self) -> Polynomial:
        return Polynomial([k * c for k, c in enumerate(self._coefficients)][1:])

    @overload
    def __call__(self, x: RationalLike) -> mpq: ...
    @overload
    def __call__(self, x: Interval) -> Interval: ...
    @overload
    def __call__(self, x: Polynomial) -> Polynomial: ...
    @overload
    def __call__(self, x: TaylorModel) -> TaylorModel: ...
    def __call__(self, x: Any) -> Any:
        """Horner's scheme: a value, an enclosure of all values, the composition, or a model."""
        is_number = not isinstance(x, Interval | Polynomial) and not hasattr(x, "supports")
        point = to_rational(x) if is_number else x
        value = point * ZERO
        for coefficient in reversed(self._coefficients):
            value = value * point + coefficient
        return value

    def sign_at(self, x: Rational) -> int:
        """The sign of p(x), in integers alone."""
        top, bottom = x.numerator, x.denominator
        value, scale = mpz(0), mpz(1)
        if bottom & (bottom - 1):
            for coefficient in reversed(self.integers):
                value = value * top + coefficient * scale
                scale *= bottom
        else:
            step = bottom.bit_length() - 1
            for k, coefficient in enumerate(reversed(self.integers)):
                value = value * top + (coefficient << k * step)
        return gmpy2.sign(value)

    def __neg__(self) -> Polynomial:
        return Polynomial([-c for c in self._coefficients])

    def __add__(self, other: Polynomial | RationalLike) -> Polynomial:
        pairs = zip_longest(self._coefficients, _lift(other)._coefficients, fillvalue=ZERO)
        return Polynomial([a + b for a, b in pairs])

    def __sub__(self, other: Polynomial | RationalLike) -> Polynomial:
        return self + -_lift(other)

    def __rsub__(self, other: RationalLike) -> Polynomial:
        return -self + other

    def __mul__(self, other: Polynomial | RationalLike) -> Polynomial:
        other = _lift(other)
        left, right = self.terms(), other.terms()
        if min(len(left), len(right)) >= _PACKED_FROM:
            whole = packed.multiply(self.integers, other.integers)
            scale = self.leading * other.leading / whole[-1]
            return Polynomial([scale * c for c in whole])
        product = [ZERO] * (self.degree + other.degree + 1)
        for i, a in left:
            for j, b in right:
                product[i + j] += a * b
        return Polynomial(product)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, number: RationalLike) -> Polynomial:
        divisor = to_rational(number)
        if not divisor:
            raise UndefinedError("arithmetic.division_by_zero")
        return Polynomial([c / divisor for c in self._coefficients])

    def __pow__(self, exponent: int) -> Polynomial:
        if not isinstance(exponent, int | mpz) or exponent < 0:
            raise InputError("arithmetic.natural_exponent")
        if exponent < 2:
            return self if exponent else Polynomial([ONE])
        check_time()
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __divmod__(self, other: Polynomial | RationalLike) -> tuple[Polynomial, Polynomial]:
        """Long division: (q, r) with self = q·other + r, and r of lower degree than other."""
        divisor = _lift(other)
        if not divisor:
            raise UndefinedError("arithmetic.division_by_zero")
        rest, quotient = list(self._coefficients), []
        lower_terms, leading = divisor.terms()[:-1], divisor.leading
        for shift in range(self.degree - divisor.degree, -1, -1):
            factor = rest.pop() / leading
            quotient.append(factor)
            if factor:
                check_time()
                for power, coefficient in lower_terms:
                    rest[shift + power] -= factor * coefficient
        return Polynomial(reversed(quotient)), Polynomial(rest)

    def __floordiv__(self, other: Polynomial | RationalLike) -> Polynomial:
        return divmod(self, other)[0]

    def __mod__(self, other: Polynomial | RationalLike) -> Polynomial:
        return divmod(self, other)[1]

    def terms(self) -> list[tuple[int, mpq]]:
        """(power, coefficient) for each coefficient but the zeros, ascending."""
        return [(power, c) for power, c in enumerate(self._coefficients) if c]

    def in_powers_of(self, n: int) -> Polynomial:
        """p(xⁿ)."""
        gap = [ZERO] * (n - 1)
        return Polynomial([value for c in self._coefficients for value in (c, *gap)])

    def divides(self, other: Polynomial) -> bool:
        if not self or not other:
            return not other
        return packed.exact_quotient(other.integers, self.integers) is not None

    def gcd(self, other: Polynomial) -> Polynomial:
        """The monic greatest common divisor; `euclid_gcd` is the plain version."""
        if not self or not other:
            return (self or other).monic()
        p, q = sparse(self.integers), sparse(other.integers)
        return Polynomial(dense(common_divisor(p, q, at_any_cost=True))).monic()

    def square_free_part(self) -> Polynomial:
        """A polynomial with the same roots, all simple."""
        common = self.gcd(self.derivative())
        return self // common if common.degree > 0 else self

    def square_free_factors(self) -> list[tuple[Polynomial, int]]:
        """Primitive, coprime, square-free factors f with their multiplicities m (Yun's method).

        The product of all fᵐ is this polynomial, up to a constant.
        """
        common = self.gcd(self.derivative())
        if common.degree < 1:
            return [(self.primitive(), 1)] if self.degree > 0 else []
        rest, slope = self // common, self.derivative() // common
        factors, multiplicity = [], 1
        while rest.degree > 0:
            difference = slope - rest.derivative()
            factor = rest.gcd(difference)
            if factor.degree > 0:
                factors.append((factor.primitive(), multiplicity))
            rest, slope, multiplicity = rest // factor, difference // factor, multiplicity + 1
        return factors

    def __bool__(self) -> bool:
        return bool(self._coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self._coefficients == other._coefficients

    def __hash__(self) -> int:
        return hash(self._coefficients)

    def _repr_latex_(self) -> str:
        from exactschool.formula.printing.notebook import polynomial_latex

        return polynomial_latex(self)

    def __str__(self) -> str:
        from exactschool.formula.printing.notebook import polynomial_text

        return polynomial_text(self)

    def __repr__(self) -> str:
        shown = [str(c) if c.denominator == 1 else f"'{c}'" for c in self._coefficients]
        return f"Polynomial([{', '.join(shown)}])"


X = Polynomial([0, 1])


def euclid_gcd(p: Polynomial, q: Polynomial) -> Polynomial:
    """Euclid's algorithm, as it is worked by hand."""
    while q:
        p, q = q, p % q
    return p.monic()


def _lift(value: Polynomial | RationalLike) -> Polynomial:
    return value if isinstance(value, Polynomial) else Polynomial([value])
