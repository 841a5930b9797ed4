"""The checker's own iteration: plain intervals, rounded outward."""

from collections.abc import Collection

from gmpy2 import mpq, mpz

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bit_size, floor_scaled
from exactschool.formula.reading.reader import Reading
from exactschool.log.henon.study import enclosed
from exactschool.progress import progress

Rectangle = tuple[Interval, Interval]
Ends = tuple[mpz, mpz]  # in units of 2^−bits


def plain_orbit(
    a: Reading, b: Reading, start: tuple[Reading, Reading], bits: int, wanted: Collection[int]
) -> dict[int, Rectangle]:
    """The wanted points of the orbit, but none after the intervals have grown wide."""
    bend, contraction, u, v = (enclosed(part, bits) for part in (a, b, *start))
    found: dict[int, Rectangle] = {0: (u, v)}
    n, last, one = 0, max(wanted), mpz(1) << bits
    rational = not any(part.width for part in (bend, contraction, u, v))
    while rational and n < last and max(bit_size(u.lower), bit_size(v.lower)) < 4 * bits + 2048:
        limits.check_time()
        n, u, v = n + 1, 1 + v - bend * u**2, contraction * u
        found |= {n: (u, v)} if n in wanted else {}
    x, y = ((floor_scaled(side.lower, bits), -floor_scaled(-side.upper, bits)) for side in (u, v))
    with progress("henon.progress.iterations", last) as report:
        while n < last and max(x[1] - x[0], y[1] - y[0]) < 4 * one:
            limits.check_time()
            report(n)
            low, high = _times(bend, _square(x), bits)
            n, x, y = n + 1, (one + y[0] - high, one + y[1] - low), _times(contraction, x, 0)
            if n in wanted:
                u, v = (Interval(mpq(lower, one), mpq(upper, one)) for lower, upper in (x, y))
                found[n] = (u, v)
    return found


def in_escape_region(points: Rectangle, reach: mpz, slope: mpz) -> bool:
    """Whether |x| > reach and |y| < slope·|x| hold all over the rectangle."""
    nearest = abs(points[0]).lower
    return reach < nearest and points[1].magnitude < slope * nearest


def float_iterates(a: mpq, b: mpq, x: mpq, y: mpq, last: int) -> list[float]:
    """x₀ to x_last, as a program with 64-bit floats gets them."""
    bend, contraction, xs, v = float(a), float(b), [float(x)], float(y)
    for n in range(last):
        xs.append(1 + v - bend * xs[n] * xs[n])
        v = contraction * xs[n]
    return xs


def _square(x: Ends) -> Ends:
    low, high = sorted(end * end for end in x)
    return (mpz(0) if x[0] <= 0 <= x[1] else low), high


def _times(factor: Interval, x: Ends, shift: int) -> Ends:
    """factor · x / 2^shift."""
    products = [
        (k.numerator * end, k.denominator) for k in {factor.lower, factor.upper} for end in x
    ]
    return (
        min((top >> shift) // bottom for top, bottom in products),
        max(-((-top >> shift) // bottom) for top, bottom in products),
    )
