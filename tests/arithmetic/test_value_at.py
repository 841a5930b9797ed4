"""Values at algebraic numbers, and the guess of a quadratic equation."""

import random

import mpmath
import pytest
from gmpy2 import mpq

from exactschool.arithmetic.algebraic import real_roots
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.lattice import precision_for, quadratic_through
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.arithmetic.value_at import ValueAt, horner_ball


def random_polynomial(draw, degree):
    return Polynomial([mpq(draw.randint(-50, 50), draw.randint(1, 4)) for _ in range(degree)] + [3])


@pytest.mark.parametrize("seed", range(40))
def test_a_ball_holds_the_values_all_over_its_interval(seed):
    draw = random.Random(seed)
    p, bits = Polynomial(random_polynomial(draw, draw.randint(0, 30)).integers), draw.randint(8, 80)
    start = mpq(draw.randint(-4000, 4000), 999)
    x = Interval(start, start + mpq(draw.randint(0, 9), 7 ** draw.randint(0, 30)))
    value, radius = horner_ball(p, x, bits)
    for point in (x.lower, x.midpoint, x.upper):
        assert abs(p(point) * 2**bits - value) <= radius


@pytest.mark.parametrize("seed", range(20))
def test_an_enclosure_is_narrow_and_holds_the_value(seed):
    draw = random.Random(seed)
    root = real_roots(random_polynomial(draw, 7))[0]
    f = RationalFunction(-random_polynomial(draw, 9), random_polynomial(draw, 4))
    values = ValueAt(f, root).enclosure(100)
    assert values.width <= mpq(1, 2**100)
    assert f(root.refined(600).interval.lower) in values


def test_equal_values_are_told_from_close_ones():
    inner = X**4 + X
    first, second = real_roots((X**3 - X - 1)(inner))
    value, same = (ValueAt(RationalFunction(inner), root) for root in (first, second))
    assert value == same
    assert ValueAt(RationalFunction(inner + mpq(1, 10**90)), second) > value
    assert value.is_root_of(X**3 - X - 1) and not value.is_root_of(X**2 - 2)


@pytest.mark.parametrize("seed", range(10))
def test_a_quadratic_equation_is_found_and_a_cubic_one_is_not(seed):
    draw = random.Random(seed)
    q = Polynomial([-draw.randint(1, 2**40), draw.randint(1, 2**40), draw.randint(1, 2**40)])
    y = real_roots(q)[seed % 2].refined(precision_for(40) + 50).interval.lower
    assert quadratic_through(y, 40).primitive() == q.primitive()
    with mpmath.workprec(400):
        cube_root = mpq(int(mpmath.cbrt(11 + seed) * 2**300), 2**300)
    assert quadratic_through(cube_root, 40) is None
