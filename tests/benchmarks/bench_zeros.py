import gmpy2
import mpmath
from harness import Row, peak_megabytes, seconds

import exactschool

NEWTON = 'exactschool.zeros("cos(x) = x", interval=(0, 1), digits=10_000)'
TRISECTION = 'exactschool.zeros("cos(3x)", interval=(0, 1), count=1, digits=1000)'


def newton():
    exactschool.zeros("cos(x) = x", interval=(0, 1), digits=10_000)


def findroot():
    with mpmath.workdps(10_000):
        mpmath.findroot(lambda x: mpmath.cos(x) - x, 0.75)


def trisection():
    exactschool.zeros("cos(3x)", interval=(0, 1), count=1, digits=1000)


def cosines(count=25_000):
    """At 1,000 places, at arguments across the range that trisection sees."""
    context = gmpy2.context(precision=3322)
    for k in range(count):
        context.cos(context.div(3 * k + 1, count + 7))


def rows():
    yield Row(
        "cos x = x, 10,000 places, certified",
        "mpmath findroot",
        seconds(newton),
        seconds(findroot),
        most=1,
        megabytes=peak_megabytes(NEWTON),
        most_megabytes=200,
    )
    yield Row(
        "trisection of cos 3x, 1,000 places",
        "25,000 MPFR cosines",
        seconds(trisection, budget=3),
        seconds(cosines, budget=3),
        most=1,
        megabytes=peak_megabytes(TRISECTION),
        most_megabytes=200,
    )
