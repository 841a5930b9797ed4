import math
from itertools import islice

import mpmath
import pytest
from gmpy2 import mpq

from exactschool.analysis.calculus.function import Function
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.reals.analysis import bound, limit, power_series
from exactschool.arithmetic.reals.lazy_bool import choose
from exactschool.arithmetic.reals.real import Real, e, pi
from exactschool.arithmetic.reals.trisection import trisect, trisect_quickly
from exactschool.errors import InputError, LimitError, UndecidedError, UndefinedError
from exactschool.formula.reading.reader import read_term

HIDDEN_ZERO = pi - pi


def two_to(k):
    return mpq(2) ** k


@pytest.mark.parametrize("name", ["sqrt", "exp", "ln", "sin", "tan", "acos", "asinh", "atanh"])
@pytest.mark.parametrize("p", [5, 0, -1, -300])
def test_an_approximation_is_dyadic_and_close(name, p):
    q = getattr(Real("2/7"), name)().approximation(p)
    with mpmath.workprec(500):
        value = getattr(mpmath, name)(mpmath.mpf(2) / 7)
        assert abs(mpmath.mpf(int(q.numerator)) / int(q.denominator) - value) <= 2.0**p
    assert q.denominator & (q.denominator - 1) == 0


def test_rationals_stay_exact():
    assert (abs(-Real(0.1) * 3 - "1/5") ** -2 / 8).exact == mpq(1, 2)
    assert Real("1/8").decimal(2) == "0.13"
    assert Real(0.1) + 0.2 == 0.3


def test_powers():
    assert (Real(-8) ** "1/3").decimal(3) == "-2.000"
    assert (2**pi).decimal(5) == "8.82498"
    assert float(e**2) == pytest.approx(math.exp(2))


def test_a_long_loop_neither_recurses_nor_repeats_its_work():
    x = Real(2).sqrt()
    for _ in range(5_000):
        x = (x + x) / 2
    assert x.decimal(10) == "1.4142135624"


def test_a_chaotic_loop_gets_the_precision_that_it_needs():
    x = Real("1/3")
    with mpmath.workprec(2000):
        y = mpmath.mpf(1) / 3
        for _ in range(400):
            x, y = 4 * x * (1 - x), 4 * y * (1 - y)
    assert x.decimal(12) == f"{float(y):.12f}"


def test_undefined_and_huge_values_are_refused():
    with pytest.raises(UndefinedError):
        (1 - pi).ln().decimal()
    with pytest.raises(UndefinedError):
        pi / 0
    with pytest.raises(LimitError):
        Real(100).exp().exp().decimal()
    assert "undefined" in repr(Real(-1).sqrt())


def test_a_hidden_tie_is_undecided():
    with pytest.raises(UndecidedError):
        (HIDDEN_ZERO + "1/2").decimal(0)


def test_comparing_equal_numbers_names_the_way_out():
    with pytest.raises(UndecidedError, match=r"bound.*choose"):
        bool(HIDDEN_ZERO < 0)
    assert pi < pi + two_to(-5000)
    assert pi != 3 and not pi == 3  # noqa: SIM201


def test_kleene_logic():
    true, false, unknown = pi > 3, pi < 3, HIDDEN_ZERO < 0
    assert [(unknown & b).at(64) for b in (true, false, unknown)] == [None, False, None]
    assert [(b | unknown).at(64) for b in (true, false, unknown)] == [True, None, None]
    assert [(~b).at(64) for b in (true, false, unknown)] == [False, True, None]
    assert (True & true).at(64) and (False | true).at(64)


def test_choose_passes_over_a_test_that_never_ends():
    assert choose(HIDDEN_ZERO > 0, pi < 3, two_to(-3000) > HIDDEN_ZERO) == 3
    assert choose(pi > 3, True) == 1
    assert choose(pi < 3, False) == choose() == 0
    assert choose(*[pi < 3] * 50, True) == 51


def test_choose_gives_up_if_no_test_can_hold():
    hidden_zero = Real(2).sqrt() ** 2 - 2
    with pytest.raises(UndecidedError):
        choose(hidden_zero < 0, hidden_zero > 0)
    with pytest.raises(InputError):
        choose(1)


@pytest.mark.parametrize("k", [-2000, -1, 0, 7, 500])
@pytest.mark.parametrize("side", [1, -1])
def test_bound_at_its_edges(k, side):
    nudge = two_to(k - 300)
    assert bound(HIDDEN_ZERO, k)
    assert not bound(side * (HIDDEN_ZERO + two_to(k) + nudge), k)
    assert bound(side * (HIDDEN_ZERO + two_to(k - 2) - nudge), k)
    for edge in (k, k - 1, k - 2):
        assert bound(side * (HIDDEN_ZERO + two_to(edge)), k) in (True, False)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("p", [3, 0, -64, -700])
def test_limit_allows_the_whole_error(side, p):
    third = limit(lambda n: mpq(1, 3) + side * two_to(n))
    assert mpq(1, 3) in third.enclosure(p)
    assert third.enclosure(p).width <= two_to(p)


def test_nested_limits_stay_cheap():
    calls = []

    def copy(x):
        return limit(lambda p: calls.append(p) or x.approximation(p))

    x = pi
    for _ in range(30):
        x = copy(x)
    assert x.decimal(5) == "3.14159"
    assert len(calls) <= 60


def test_power_series():
    geometric = power_series(lambda n: 1, M=1, r=1)
    assert 10 in geometric("0.9").enclosure(-100)
    exp = power_series(lambda n: Real(1) / math.factorial(n), M=e.enclosure(0).upper ** 4, r=4)
    assert exp(-pi).decimal(30) == (-pi).exp().decimal(30)


def test_power_series_refuses_what_its_bound_does_not_cover():
    with pytest.raises(InputError, match="only for"):
        power_series(lambda n: 1, M=1, r=1)(1).decimal()
    with pytest.raises(InputError, match="breaks the promise"):
        power_series(lambda n: n, M=1, r=1)("1/2").decimal()


@pytest.mark.parametrize(
    ("text", "f"), [("cos(3x)", lambda x: (3 * x).cos()), ("1 - 3x", lambda x: 1 - 3 * x)]
)
def test_quick_trisection_equals_the_plain_one(text, f):
    quick = trisect_quickly(Function(read_term(text)).quick_sign, Interval(0, 1), at_lower=1)
    assert list(islice(quick, 70)) == list(islice(trisect(f, Interval(0, 1)), 70))


def test_trisection_ends_if_both_tests_fail():
    assert list(trisect(lambda x: (x - "0.1") * (x - "0.5") * (x - "0.9"), Interval(0, 1))) == []
