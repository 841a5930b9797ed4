import itertools
import pickle
import random

import pytest
from gmpy2 import mpq

import exactschool
from exactschool import Interval, TaylorModel
from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.models.monomials import symbols_of


def fraction(rng, size=20):
    return mpq(rng.randint(-size, size), rng.randint(1, 9))


def inside(rng, interval):
    return interval.lower + interval.width * rng.choice([0, 1, mpq(rng.randint(0, 16), 16)])


def values_at(model, chosen):
    """What is left of the model once the chosen symbols have their values."""
    total = Interval(0)
    for powers, coefficient in model._terms.items():
        term = coefficient.interval
        for symbol, exponent in powers:
            term *= chosen.get(symbol, symbol.support.interval) ** exponent
        total += term
    return total


def random_models(rng):
    """Two models that share symbols, values for those, and a number that each stands for."""
    forms = ("support", "unit", "factor", "kernel")
    bases = [
        TaylorModel.around(fraction(rng), abs(fraction(rng, 3)), rng.choice(forms), index)
        for index in (1, 2, 3)
    ]

    def model():
        total = TaylorModel(fraction(rng))
        for _ in range(rng.randint(1, 3)):
            term = TaylorModel(Interval(c := fraction(rng), c + rng.choice([0, mpq(1, 7)])))
            for base in rng.choices(bases, k=rng.randint(1, 3)):
                term *= base
            total += term
        return total

    x, y = model(), model()
    symbols = symbols_of(x._terms, y._terms)
    chosen = {symbol: Interval(inside(rng, symbol.support.interval)) for symbol in symbols}
    u, v = (inside(rng, values_at(one, chosen).intersection(one.range())) for one in (x, y))
    return x, y, chosen, u, v


def test_a_product_of_balls_is_that_of_their_intervals():
    balls = [Ball(mpq(c), mpq(r)) for c in (-3, -1, 0, 2) for r in (0, 1, 2, 5)]
    for a, b in itertools.product(balls, repeat=2):
        assert (a * b).interval == a.interval * b.interval
    for a, n in itertools.product(balls, range(5)):
        assert (a**n).interval == a.interval**n


@pytest.mark.parametrize("seed", range(40))
def test_operations_enclose_at_the_same_values_of_the_symbols(seed):
    x, y, chosen, u, v = random_models(random.Random(seed))
    far = y - y.range().lower + 1
    w = v - y.range().lower + 1
    results = [(x + y, u + v), (x - y, u - v), (x * y, u * v), (x * x, u * u), (x**3, u**3)]
    for model, value in [*results, (x / far, u / w), (2 / -far, -2 / w), (far**-1, 1 / w)]:
        assert value in values_at(model, chosen)
        assert value in model.range()


@pytest.mark.parametrize("seed", range(40))
def test_housekeeping_loses_no_value(seed):
    x, _, chosen, u, _ = random_models(rng := random.Random(seed))
    for model in (
        *(x.sweep(rng.randint(0, 2), strategy) for strategy in ("square-only", "square-first")),
        *(x.restrict(kind) for kind in ("affine", "generalized", "classical")),
        *(x.split(0, form) for form in ("support", "unit")),
        x.keep(rng.randint(0, 2)),
        x.clean(rng.randint(1, 5)),
    ):
        assert u in values_at(model, chosen) and u in model.range()


def symbols(*radii):
    return [TaylorModel.around(0, radius, index=i) for i, radius in enumerate(radii, 1)]


def test_shared_symbols_keep_their_dependency_and_others_do_not():
    x, other = TaylorModel.around(3, 1), TaylorModel.around(3, 1)
    assert x - x == 0 and (x + 1) - x == 1 and x / x == 1
    assert (x - other).range() == Interval(-2, 2)
    assert "λ′₁" in str(x - other)


def test_an_even_power_is_never_negative():
    x = TaylorModel.around(1, 2)
    assert (x**2).range() == Interval(0, 9)
    assert (TaylorModel(Interval(-1, 2)) ** 4).range() == Interval(0, 16)


def test_sweeping_takes_even_powers_first_and_the_smallest_support_first():
    a, b, c = symbols(2, "1/2", 1)
    x = a * a * a * b * b * c
    assert x.sweep(0) == TaylorModel(Interval(0, 1)) * a * c
    assert x.sweep(4) == TaylorModel(Interval(0, "1/4")) * a * a * a * c
    assert x.sweep(1, "square-first") == TaylorModel(Interval(-1, 1)) * a
    assert x.sweep(0, "square-first") == Interval(-2, 2)


def test_keeping_cleaning_and_splitting():
    a, b, c = symbols(2, "1/2", 1)
    assert (a + b + c).keep(2) == a + c + Interval("-1/2", "1/2")
    third = TaylorModel("1/3").clean(4).kernel
    assert third.midpoint == mpq(11, 32) and mpq(1, 96) <= third.width / 2 < mpq(1, 95)
    wide = TaylorModel(Interval(1, 2))
    assert repr(wide.split()) == "<TaylorModel 3/2 + λ₁, λ₁ ∈ 0 ± 1/2>"
    assert repr(wide.split(form="unit")) == "<TaylorModel 3/2 + λ₁/2, λ₁ ∈ 0 ± 1>"
    assert wide.split(above="1/2") == wide


def test_the_restrictions_have_their_shapes():
    a, b = symbols(1, 1)
    x = TaylorModel(Interval(1, 2)) * a + a * b
    assert str(x.restrict("generalized")) == "(3/2 ± 1/2)λ₁ + (0 ± 1)λ₂"
    assert str(x.restrict("classical")) == "(0 ± 1/2) + 3λ₁/2 + λ₁λ₂"
    assert str(x.restrict("affine")) == "(0 ± 3/2) + 3λ₁/2"


def test_the_four_initial_forms():
    forms = ("support", "unit", "factor", "kernel")
    models = [TaylorModel.around(2, "1/4", form) for form in forms]
    assert list(map(str, models)) == ["2 + λ₁", "2 + λ₁/4", "(2 ± 1/4)λ₁", "2 ± 1/4"]
    assert {model.range() for model in models} == {Interval("7/4", "9/4")}


@pytest.mark.parametrize("seed", range(10))
def test_all_multiplications_agree(seed):
    x, y, *_ = random_models(random.Random(seed))
    for by in ("geobuckets", "insertion"):
        assert x.times(y, by) == x * y and x.times(x, by) == x * x


def test_geobuckets_need_far_fewer_comparisons():
    x, y = (sum(symbols(*[1] * 16)) for _ in range(2))
    assert x.comparisons(y, "geobuckets") <= 256 * 8 < 256**2 / 4 < x.comparisons(y, "insertion")


def test_it_shows_as_a_formula_and_can_be_pickled():
    x = TaylorModel.around("1/2", 1)
    assert r"\frac{1}{2} + \lambda" in x._repr_latex_()
    first, second = pickle.loads(pickle.dumps((x, 2 * x)))
    assert second - first - first == 0


@pytest.mark.parametrize(
    "mistake",
    [
        lambda x: 1 / x,
        lambda x: x**0.5,
        lambda x: x**10**9,
        lambda x: x.sweep(-1),
        lambda x: x.split(form="other"),
        lambda x: x + "one",
        lambda x: TaylorModel.around(0, -1),
    ],
)
def test_mistakes_are_refused(mistake):
    with pytest.raises(exactschool.InputError):
        mistake(TaylorModel.around(0, 1))
