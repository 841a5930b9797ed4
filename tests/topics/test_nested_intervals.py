"""Roots to a few places, as by hand. The oracle is mpmath."""

import random

import mpmath
import pytest

import exactschool
from support import accepted_forgeries, judge, log_of


@pytest.mark.parametrize("name", ["sqrt", "cbrt"])
def test_the_last_interval_gives_the_rounding_that_is_printed(name):
    draw = random.Random(name)
    for _ in range(25):
        top, bottom, digits = draw.randint(1, 900), draw.choice([1, 3, 10]), draw.randint(0, 6)
        solution = exactschool.digits(f"{name}({top}/{bottom})", digits=digits)
        assert judge(log_of(solution))
        with mpmath.workdps(40):
            scaled = getattr(mpmath, name)(mpmath.mpf(top) / bottom) * 10**digits
            if abs(scaled * 30 - mpmath.nint(scaled * 30)) > 1e-20:
                assert ("round up" if scaled % 1 > 0.5 else "round down") in str(solution)


def test_many_places_are_not_nested():
    assert "Nest" in str(exactschool.digits("sqrt(2)"))
    assert "Nest" not in str(exactschool.digits("sqrt(2)", digits=30))


def test_no_false_interval_verifies():
    accepted = accepted_forgeries(exactschool.digits("sqrt(2)", digits=2))
    assert not [path for path in accepted if "lower_ends" in path]


def test_a_series_shows_factorials_and_its_general_term():
    assert "u³/3! + … + uⁿ/(n!)" in str(exactschool.digits("e", method="series"))
