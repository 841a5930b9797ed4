"""Finds the factors that have closed forms from the real roots alone, with no factoring over Q.

Let L be the leading coefficient of the primitive p. For a rational root r, L·r is whole; for the
two roots of a quadratic factor, L·(r + s) and L·r·s are. The same holds of rⁿ and sⁿ for a factor
in xⁿ. Approximations only suggest a factor; exact division proves it.
"""

from collections.abc import Iterator

from gmpy2 import mpq, mpz

from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ceil_log2, floor_scaled
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.limits import check_time

SMALL_DEGREE = 12  # up to here, factors in powers of x are looked for too
_SHORT_BITS = 24
_GUARD = 16  # a value counts as whole if it is within 2^−_GUARD of an integer


def needed_bits(p: Polynomial, roots: list[Algebraic]) -> int:
    """The precision at which `simple_factors` looks at the roots."""
    size = max([int(root.interval.magnitude).bit_length() for root in roots], default=0)
    return p.integers[-1].bit_length() + 2 * _highest_power(p) * size + _GUARD + 8


def simple_factors(p: Polynomial, roots: list[Algebraic]) -> list[tuple[Polynomial, list[int]]]:
    """Coprime primitive factors of the square-free p, each with the indices of its real roots.

    `roots` are all real roots of p, ascending.
    """
    roots = [root.refined(0) for root in roots]
    bits = needed_bits(p, roots)
    factors: list[tuple[Polynomial, list[int]]] = []
    points = {}
    for i, root in enumerate(roots):
        if (value := _evident_rational(root, bits)) is not None:
            factors.append((Algebraic.rational(value).polynomial, [i]))
        else:
            roots[i] = root.refined(bits)
            points[i] = floor_scaled(roots[i].interval.lower, bits)
    rest = p
    for n in range(1, _highest_power(p) + 1):
        powers = {i: point**n >> bits * (n - 1) for i, point in points.items()}
        for first, inner in _suggestions(powers, abs(p.integers[-1]), bits):
            candidate = inner.in_powers_of(n).primitive()
            if first in points and _holds(candidate, roots[first]) and candidate.divides(rest):
                rest //= candidate
                own = [i for i in points if _holds(candidate, roots[i])]
                factors.append((candidate, own))
                for i in own:
                    del points[i], powers[i]
    return factors


def _evident_rational(root: Algebraic, bits: int) -> mpq | None:
    """A short fraction shows long before the precision that a huge leading coefficient asks for."""
    p, interval = root.polynomial, root.interval
    if not interval.width:
        return interval.lower
    if -ceil_log2(interval.width) >= bits:
        return None
    guess = simplest_fraction(interval, _SHORT_BITS)
    return (
        None if guess is None or p.integers[-1] % guess.denominator or p.sign_at(guess) else guess
    )


def _highest_power(p: Polynomial) -> int:
    return 1 if p.degree > SMALL_DEGREE else p.degree


def _holds(divisor: Polynomial, root: Algebraic) -> bool:
    """Whether a divisor of the root's polynomial has it as a root."""
    return divisor.sign_at(root.interval.lower) * divisor.sign_at(root.interval.upper) <= 0


def _suggestions(
    values: dict[int, mpz], leading: mpz, bits: int
) -> Iterator[tuple[int, Polynomial]]:
    """Linear, then quadratic polynomials with one of the fixed-point values as a near root.

    The caller removes values that it has placed.
    """

    def whole(scaled: mpz) -> mpq | None:
        nearest = (scaled + (mpz(1) << bits - 1)) >> bits
        return (
            mpq(nearest) if abs(scaled - (nearest << bits)).bit_length() <= bits - _GUARD else None
        )

    for i, value in list(values.items()):
        if i in values and (top := whole(leading * value)) is not None:
            yield i, Polynomial([-top, leading])
    # Sums can be whole only where the fractional parts complete each other.
    classes: dict[mpz, list[int]] = {}
    for i, value in list(values.items()):
        check_time()
        fraction = leading * value >> bits - _GUARD
        for other in (
            j for near in (-1, 0, 1, 2) for j in classes.get((-fraction - near) % 2**_GUARD, ())
        ):
            if i in values and other in values:
                total = whole(leading * (value + values[other]))
                product = whole(leading * value * values[other] >> bits)
                if total is not None and product is not None:
                    yield i, Polynomial([product, -total, leading])
        classes.setdefault(fraction % 2**_GUARD, []).append(i)
