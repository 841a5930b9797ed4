"""A Python function in `zeros` gives true digits or an error, never the digits of a float."""

import cmath
import math
from concurrent.futures import ThreadPoolExecutor

import gmpy2
import mpmath
import numpy
import pytest

from exactschool import InputError, Real, limit, pi, zeros


def in_a_thread(x):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(math.sin, x + 0).result()


WITH_FLOATS = {
    "math": lambda x: math.sin(x),
    "the function itself": math.sin,
    "of a term": lambda x: math.sin(2 * x - x),
    "of an irrational term": lambda x: math.sin((x * x).sqrt()),
    "inside a real": lambda x: Real(math.sin(x + 0)) * x,
    "there and back": lambda x: Real(float(+x * 1)).sin(),
    "the base class": lambda x: math.sin(Real.__float__(x)),
    "in a test": lambda x: x - 3 if float(x * 1) > 3.3 else x - 4,
    "complex": lambda x: cmath.sin(complex(x)).real,
    "round": lambda x: round(x, 5) - 3.5,
    "round of a term": lambda x: round(2 * x, 5) - 7,
    "int": lambda x: x - int(x) - 0.5,
    "floor": lambda x: x - math.floor(x) - 0.5,
    "numpy": lambda x: numpy.sin(numpy.float64(x)),
    "an array": lambda x: numpy.sin(numpy.array([x], dtype=float))[0],
    "a missing method": lambda x: numpy.log(x) - 1.2,
    "mpmath": lambda x: mpmath.sin(x),
    "the exact value": lambda x: math.sin(x.exact),
    "the exact value, in a sum": lambda x: x + math.sin(x.exact) - x,
    "single precision": lambda x: numpy.sin(numpy.float32(x.decimal(20))),
    "mpfr": lambda x: gmpy2.sin(x.approximation(-200)),
    "in one branch": lambda x: math.sin(x * 1) if abs(x - 3.14) < 0.01 else x.sin(),
    "late": lambda x: limit(lambda p: math.sin(x * 1)),
    "in a thread": in_a_thread,
}
KNOTS = [3 + k / 64 for k in range(65)]
WITHOUT = {
    "methods": (lambda x: x.sin(), "3.141592653589793238462643383280"),
    "numpy calls them": (lambda x: numpy.float64(2) * numpy.sin(x), "3.14159265358979323846264338"),
    "a constant float": (lambda x: x - 3.3, "3.300000000000000000000000000000"),
    "a constant real as a float": (lambda x: x - float(pi), "3.14159265358979300000000000"),
    "clipped": (lambda x: max(-0.1, min(0.1, x * x - 10)), "3.162277660168379331998893544433"),
    "a table": (
        lambda x: x - 3.3 + 0 * Real(max(k for k in KNOTS if k <= x)),
        "3.3000000000000000",
    ),
    "exact rationals": (lambda x: x.exact**2 - 10, "3.162277660168379331998893544433"),
}


@pytest.mark.parametrize("name", WITH_FLOATS)
def test_a_float_that_depends_on_the_argument_is_refused(name):
    with pytest.raises(InputError, match=r"x\.sin\(\)"):
        zeros(WITH_FLOATS[name], interval=(3, 4), count=1, digits=30)
    assert float(pi) == math.pi


@pytest.mark.parametrize("name", WITHOUT)
def test_constant_floats_do_no_harm(name):
    function, expected = WITHOUT[name]
    (zero,) = zeros(function, interval=(3, 4), count=1, digits=30).result.zeros
    assert zero.x.decimal.startswith(expected)
