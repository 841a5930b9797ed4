"""FLINT's value at a point inside a random interval must lie in our enclosure."""

import operator

import flint
import pytest
from flint import arb, fmpq
from gmpy2 import is_finite, mpq
from hypothesis import given, settings
from hypothesis import strategies as st

from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import UndefinedError

UNARY = {
    **{name: getattr(arb, name) for name in ("sqrt", "exp", "sin", "cos", "tan", "asin", "acos")},
    **{name: getattr(arb, name) for name in ("atan", "sinh", "cosh", "tanh", "asinh", "acosh")},
    "atanh": arb.atanh,
    "ln": arb.log,
    "abs": abs,
    "negate": operator.neg,
    "reciprocal": lambda x: 1 / x,
    "degrees": lambda x: x * arb.pi() / 180,
}
BINARY = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "real_power": lambda x, y: (y * x.log()).exp(),
    "positive_power": lambda x, y: (y * x.log()).exp(),
    "logarithm": lambda base, x: x.log() / base.log(),
}

scales = st.sampled_from([mpq(10) ** k for k in (-40, -9, -1, 0, 0, 0, 1, 3, 30)])
fractions = st.builds(mpq, st.integers(-999, 999), st.integers(1, 999))
# Beside the extrema and poles of sin, cos and tan, and at the edges of domains.
landmarks = st.sampled_from([mpq(k * 355, 226) for k in range(-4, 5)] + [mpq(1), mpq(-1)])
precisions = st.sampled_from([8, 24, 53, 200])


@st.composite
def intervals_with_a_point(draw):
    x = draw(landmarks | st.builds(operator.mul, fractions, scales))
    below, above = (abs(draw(fractions)) * draw(scales) for _ in range(2))
    return x - below, x + above, x


def ball(x):
    return arb(fmpq(int(x.numerator), int(x.denominator)))


def end(x):
    mantissa, exponent = x.as_mantissa_exp()
    return arb((int(mantissa), int(exponent)))


def assert_encloses(compute, oracle):
    with flint.ctx.workprec(1000):
        value = oracle()
        try:
            enclosure = compute()
        except UndefinedError:
            assert not value.is_finite()
            return
        if value.is_finite():
            assert enclosure.lower <= enclosure.upper
            assert not (is_finite(enclosure.lower) and value < end(enclosure.lower))
            assert not (is_finite(enclosure.upper) and value > end(enclosure.upper))
            assert not (enclosure.nonzero and value.is_zero())


@pytest.mark.parametrize("name", UNARY)
@settings(max_examples=60, deadline=None)
@given(intervals_with_a_point(), precisions)
def test_function_encloses_the_oracle(name, sample, bits):
    out = Outward(bits)
    for x in sample:
        assert_encloses(
            lambda: getattr(out, name)(out.between(*sample[:2])), lambda x=x: UNARY[name](ball(x))
        )


@pytest.mark.parametrize("name", BINARY)
@settings(max_examples=50, deadline=None)
@given(intervals_with_a_point(), intervals_with_a_point(), precisions)
def test_operation_encloses_the_oracle(name, first, second, bits):
    out = Outward(bits)
    for x in first:
        for y in second:
            assert_encloses(
                lambda: getattr(out, name)(out.between(*first[:2]), out.between(*second[:2])),
                lambda x=x, y=y: BINARY[name](ball(x), ball(y)),
            )


@settings(max_examples=150, deadline=None)
@given(
    intervals_with_a_point(),
    st.builds(mpq, st.integers(-7, 7), st.sampled_from([1, 2, 3, 33, 2**40 + 1])),
    precisions,
)
def test_rational_power_encloses_the_oracle(sample, n, bits):
    def power(x):
        if x == 0:
            return arb(int(n == 0)) if n >= 0 else arb.nan()
        size = ball(abs(x)) ** ball(n)
        return (
            size
            if x > 0
            else size * (-1) ** int(n.numerator % 2)
            if n.denominator % 2
            else arb.nan()
        )

    out = Outward(bits)
    for x in sample:
        assert_encloses(
            lambda: out.rational_power(out.between(*sample[:2]), n), lambda x=x: power(x)
        )


@pytest.mark.parametrize("name", ["sin", "cos"])
@pytest.mark.parametrize("k", range(-5, 6))
def test_a_wave_close_to_its_zeros_and_extrema(name, k):
    out = Outward(300)
    x = out.pi().interval(120).lower * k / 2
    for width in (0, mpq(1, 2**200), mpq(1, 2**60)):
        for point in (x, x + width):
            assert_encloses(
                lambda width=width: getattr(out, name)(out.between(x, x + width)),
                lambda point=point: UNARY[name](ball(point)),
            )


@pytest.mark.parametrize("name", UNARY)
def test_a_point_gets_a_narrow_enclosure(name):
    out = Outward(200)
    x = out.number(mpq(9, 7) if name == "acosh" else mpq(2, 7))
    assert getattr(out, name)(x).is_within(190)


@pytest.mark.parametrize(
    ("name", "lower", "upper"),
    [
        ("sqrt", -1, 1),
        ("ln", 0, 1),
        ("reciprocal", 0, 1),
        ("tan", 1, 2),
        ("asin", 0, 2),
        ("atanh", 0, 1),
    ],
)
def test_an_interval_that_leaves_the_domain_is_not_total(name, lower, upper):
    out = Outward(64)
    assert not getattr(out, name)(out.between(lower, upper)).total


def test_underflow_keeps_the_sign():
    out = Outward(64)
    tiny = out.exp(out.number(-(10**30)))
    assert out.multiply(tiny, out.number(-3)).sign == -1
    assert tiny.interval(10).upper == mpq(1, 1024)
