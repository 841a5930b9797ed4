import pytest
from gmpy2 import mpq

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.reals.real import Real
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.topics.digits.sums import partial_sum, series_term, tail_bound


@pytest.mark.parametrize("name", ["exp", "sin", "cos", "ln"])
@pytest.mark.parametrize("x", [mpq(1, 3), mpq(7, 2), mpq(-5, 2)])
def test_partial_sums_lie_within_their_tail_bounds(name, x):
    x = abs(x) if name == "ln" else x
    value = getattr(Real(x), name)().enclosure(-400)
    for n in range(20):
        total, tail = partial_sum(name, x, n), tail_bound(name, x, n)
        assert total == sum(series_term(name, x, k) for k in range(n + 1))
        assert value in Interval(total - tail, total + tail) if tail else name == "exp" and n < 5


@pytest.mark.parametrize(
    ("lower", "upper", "expected"),
    [
        ("3.14", "3.15", mpq(22, 7)),
        ("-0.34", "-0.33", mpq(-1, 3)),
        (-1, 5, 0),
        ("1e-9", "2e-9", None),
    ],
)
def test_simplest_fraction(lower, upper, expected):
    assert simplest_fraction(Interval(lower, upper), most_bits=10) == expected
