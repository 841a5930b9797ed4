"""Functions of intervals and Taylor models. The oracle is mpmath, at far more digits."""

import random

import mpmath
import pytest
from gmpy2 import mpq

import exactschool
from exactschool import Interval, Polynomial, Real, TaylorModel, pi

ORACLES = {
    "exp": mpmath.exp,
    "ln": mpmath.log,
    "sqrt": mpmath.sqrt,
    "sin": mpmath.sin,
    "cos": mpmath.cos,
    "atan": mpmath.atan,
    "reciprocal": lambda x: 1 / x,
}
NEEDS_POSITIVE = ("ln", "sqrt", "reciprocal")


@pytest.fixture(autouse=True)
def many_digits():
    with mpmath.workdps(400):
        yield


def as_mpf(q):
    return mpmath.mpf(int(q.numerator)) / int(q.denominator)


def holds(interval, value):
    slack = mpmath.mpf(10) ** -380 * (1 + abs(value))
    return as_mpf(interval.lower) - slack <= value <= as_mpf(interval.upper) + slack


def point_of(draw, radius):
    return radius * draw.choice([-1, 1, mpq(draw.randint(-99, 99), 100)])


def by_terms(model, values):
    """The model at a point, from its coefficients alone, so that no plain bound can help."""
    total = Interval(0)
    for exponents, coefficient in model.coefficients.items():
        for (index, _), exponent in zip(model.supports, exponents, strict=True):
            coefficient *= values[index] ** exponent
        total += coefficient
    return total


@pytest.mark.parametrize("name", ORACLES)
@pytest.mark.parametrize("order", [0, 1, 2, 5])
def test_the_value_at_each_point_of_the_supports_lies_in_the_model(name, order):
    draw = random.Random(f"{name} {order}")
    for _ in range(12):
        r, s = (draw.choice([mpq(1, 10**6), mpq(1, 10), mpq(9, 10), mpq(3)]) for _ in "rs")
        a, b, c, center = (mpq(draw.randint(-20, 20), 10) for _ in range(4))

        def inner(u, v, a=a, b=b, c=c):
            return a * u + b * u * v + c * v * v

        spread = inner(TaylorModel.around(0, r, index=1), TaylorModel.around(0, s, index=2))
        if name in NEEDS_POSITIVE:
            center = abs(center) + mpq(1, 100) - spread.range().lower
        x = center + spread
        model = getattr(x, name)(order)
        assert model.order <= order
        assert model.range() in getattr(x.range(), name)() + Interval("-2^-100", "2^-100") * (
            1 + model.range().magnitude
        )
        for _ in range(5):
            values = {1: point_of(draw, r), 2: point_of(draw, s)}
            true = ORACLES[name](as_mpf(center + inner(values[1], values[2])))
            assert holds(by_terms(model, values), true)
            assert holds(model.substitute(values).range(), true)


@pytest.mark.parametrize("name", ORACLES)
@pytest.mark.parametrize("initial", ["support", "unit", "factor", "kernel"])
def test_each_form_of_a_model_holds_the_values_at_its_ends(name, initial):
    model = getattr(TaylorModel.around(1, "9/10", initial), name)(3)
    assert all(holds(model.range(), ORACLES[name](mpmath.mpf(k) / 10)) for k in (1, 10, 19))


@pytest.mark.parametrize("name", ORACLES)
def test_the_coefficients_are_those_of_the_taylor_series(name):
    model = getattr(TaylorModel.around("7/10", "2^-20"), name)(6)
    with mpmath.workdps(120):
        series = mpmath.taylor(ORACLES[name], mpmath.mpf(7) / 10, 6)
    for k, true in enumerate(series):
        coefficient = model.coefficients[k,]
        assert abs(as_mpf(coefficient.midpoint) - true) < 1e-35 and coefficient.width < 1e-35


@pytest.mark.parametrize("name", ORACLES)
def test_an_interval_holds_all_values_and_little_more(name):
    draw = random.Random(name)
    for _ in range(40):
        lower = mpq(draw.randint(1 if name in NEEDS_POSITIVE else -900, 900), 100)
        width = draw.choice([mpq(0), mpq(1, 2**200), mpq(1, 7), mpq(5)])
        image = getattr(Interval(lower, lower + width), name)()
        values = [ORACLES[name](as_mpf(lower + width * k / 40)) for k in range(41)]
        assert all(holds(image, value) for value in values)
        assert as_mpf(image.width) <= (max(values) - min(values)) * 1.01 + 1e-30


def test_a_range_is_never_wider_than_plain_intervals_give():
    draw = random.Random(5)
    steps = [
        lambda x, y: x * x,
        lambda x, y: x * y,
        lambda x, y: 1 / (x * x + 1) - y,
        lambda x, y: y / (2 + x**2),
        lambda x, y: x**3 - 1,
    ]
    for _ in range(30):
        x, y = TaylorModel.around(1, "9/10"), TaylorModel.around(-1, 2, index=2)
        for step in draw.choices(steps[:2] + steps[3:], k=2):
            plain = step(x.range(), y.range())
            x = step(x, y)
            assert x.range() in plain
    x = TaylorModel.around(1, "9/10")
    assert (1 / x).range() == x.reciprocal().range() == Interval("10/19", 10)
    assert steps[2](x, 0).range() in steps[2](x.range(), 0)
    assert Interval("1/10", "19/10") in (x * x).sqrt().range()


def test_a_real_coefficient_is_enclosed():
    x = TaylorModel.around(pi, "2^-300")
    assert holds(x.range(), +mpmath.pi) and x.range().width < mpq(1, 2**298)
    assert holds((pi * x).coefficients[1,], +mpmath.pi)
    assert holds((Real(2).sqrt() - x / pi).range(), mpmath.sqrt(2) - 1)
    assert holds(Interval(pi), +mpmath.pi) and pi in Interval(3, 4) and pi not in Interval(0, 3)


def test_a_polynomial_takes_a_model():
    x = TaylorModel.around(1, "1/10")
    assert Polynomial([1, -2, 1])(x) == (x - 1) ** 2
    assert (x * x).substitute({1: Interval(0, "1/10"), 7: 0}).range() == Interval(1, "121/100")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2^-100", mpq(1, 2**100)),
        ("-2**(-3)", mpq(-1, 8)),
        ("1.5 * 10^3", 1500),
        ("3/2^4", mpq(3, 16)),
        ("−1/10^−2", -100),
    ],
)
def test_a_power_is_taken_wherever_a_number_is(text, value):
    assert Interval(text).lower == Real(text).exact == Polynomial([text])(0) == value
    assert TaylorModel.around(text, 0) == TaylorModel(1) * text == value


def test_long_coefficients_print_as_decimals_that_hold_them():
    assert str(TaylorModel(-pi) * 10**7) == "−31415926.54 ± 0.00411"
    assert str(TaylorModel.around(0, "2^-10").exp(1)) == "(1.000000238 ± 2.39·10⁻⁷) + λ₁"


@pytest.mark.parametrize(
    "call",
    [
        lambda: TaylorModel.around(1, 1).ln(),
        lambda: TaylorModel.around(1, 2).sqrt(),
        lambda: TaylorModel.around(1, 1).reciprocal(),
        lambda: TaylorModel.around(1, 1).exp(-1),
        lambda: TaylorModel.around(1, 1).exp(10**6),
        lambda: TaylorModel.around(1, 1).exp(2, bits="many"),
        lambda: TaylorModel.around(1, 1).substitute({1: 2}),
        lambda: TaylorModel.around(1, 1).substitute(0),
        lambda: (TaylorModel.around(0, 1) + TaylorModel.around(0, 1)).substitute({1: 0}),
        lambda: Interval(10**30).exp(),
        lambda: Interval(0, 10**30).exp(),
        lambda: Interval("2^9999999999999"),
        lambda: Interval("0^-1"),
        lambda: Interval("2^3^4"),
    ],
)
def test_bad_input_gets_an_error(call):
    with pytest.raises(exactschool.Error):
        call()
