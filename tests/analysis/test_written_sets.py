"""A set as it is typed for --on, and the numbers that it holds."""

import json

import pytest

from exactschool import InputError
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.written_sets import real_set
from exactschool.api.options import Settings, read_on
from exactschool.formula.reading.reader import read_term
from exactschool.formula.reading.sets import SetReading
from exactschool.log.codec import _decode, encode

HALF_OPEN = ("0 1 6.28", "-0.1 2pi 7")
POSITIVE = ("0.001 10^9", "0 -1")


@pytest.mark.parametrize(
    ("text", "members"),
    [
        ("[0, 2pi)", HALF_OPEN),
        ("[0,2pi)", HALF_OPEN),
        ("[0; 2π[", HALF_OPEN),
        ("0 <= x < 360°", HALF_OPEN),
        ("0° ≤ θ < 360°", HALF_OPEN),
        (r"x \in \left[0,2\pi\right)", HALF_OPEN),
        ("x >= 0 and x < 2pi", HALF_OPEN),
        ("(0,2pi)", ("1 6", "0 2pi")),
        ("(0,inf)", POSITIVE),
        ("]0; ∞]", POSITIVE),
        ("x > 0", POSITIVE),
        ("ℝ⁺", POSITIVE),
        ("R_0^-", ("0 -5", "0.1")),
        ("x > 0,5", ("0.6", "0.5 0.1")),
        ("[0,5; 1,5]", ("0.5 1.5", "0 5")),
        (r"R\{1}", ("0 2", "1")),
        (r"R\{1,2}", ("1.2", "1 2")),
        ("x >= 0, x != 1", ("0 2", "-1 1")),
        ("[0,1] u (2,3]", ("0 1 3", "1.5 2")),
        ("x < 0 oder x ≥ sqrt(2)", ("-1 sqrt(8)/2", "0 1.414")),
        ("|x| < 2", ("-1.9 0", "-2 2")),
        ("{}", ("", "0")),
        ((0, "2pi"), ("0 2pi", "-1 7")),
    ],
)
def test_a_set_holds_its_members_and_survives_a_log(text, members):
    reading = read_on(text, Settings())
    assert _decode(SetReading, json.loads(json.dumps(encode(reading))), "on") == reading
    found = real_set(reading)
    for numbers, expected in zip(members, (True, False), strict=True):
        for number in numbers.split():
            assert (ExactReal.of(read_term(number)) in found) == expected, number


def test_the_decimal_mark_settles_a_comma_in_braces():
    found = real_set(read_on("{1,5}", Settings(lang="de")))
    assert [segment.start.known_value * 2 for segment in found.segments] == [3]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("", "no set"),
        ("[1, 2, 3]", "no set"),
        ("[3, 1]", "first end, 3"),
        ("x > 1/0", "zero"),
        ("x < 1,000", "may mean"),
        ("{" * 30 + "}" * 30, "limit"),
        (5, "two values"),
    ],
)
def test_what_is_no_set_is_refused(text, told):
    with pytest.raises(InputError, match=told):
        read_on(text, Settings())
