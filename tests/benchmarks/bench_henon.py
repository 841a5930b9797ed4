"""Two methods against as many plain MPFR iterations, and the three multiplications."""

import gmpy2
from harness import Row, peak_megabytes, seconds

from exactschool import TaylorModel, henon


def plain_mpfr(bits, iterations):
    with gmpy2.context(precision=bits):
        a, b, x, y = gmpy2.mpfr(7) / 5, gmpy2.mpfr(3) / 10, gmpy2.mpfr(0), gmpy2.mpfr(0)
        for _ in range(iterations):
            x, y = 1 + y - a * gmpy2.square(x), b * x


def _box(bits, method, most=None):
    options = {"center": (0, 0), "radius": f"2^-{bits}", "bits": bits, "method": method}
    count = henon.box(**options).result.iterations
    ours, theirs = seconds(lambda: henon.box(**options)), seconds(lambda: plain_mpfr(bits, count))
    megabytes = peak_megabytes(f"exactschool.henon.box(**{options!r})") if most else None
    task = f"{method}, {bits} bits, {count} iterations"
    return Row(task, "plain MPFR", ours, theirs, most, megabytes, most and 300)


def rows():
    yield _box(10_000, "frame", most=15)
    yield _box(1000, "frame")
    yield _box(10_000, "taylor", most=150)
    yield _box(1000, "taylor")

    ours = seconds(lambda: henon.orbit(start=(0, 0), iterations=10_000, digits=30))
    yield Row(
        "orbit, 10000 iterations",
        "plain MPFR, 6200 bits",
        ours,
        seconds(lambda: plain_mpfr(6200, 10_000)),
    )

    x, y = ((k + sum(TaylorModel.around(0, 1, index=i) for i in range(4))) ** 2 for k in (1, 2))
    hashing = seconds(lambda: x * y, 0.3)
    for by in ("geobuckets", "insertion"):
        ours = seconds(lambda by=by: x.times(y, by), 0.3)
        yield Row(f"15 by 15 terms, {by}", "hashing", ours, hashing)
