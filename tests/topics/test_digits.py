import json

import flint
import pytest
from flint import arb
from hypothesis import given, settings
from hypothesis import strategies as st

from exactschool import digits, verify
from support import assert_printout, refusal, run


def value_of(text, **options):
    solution = digits(text, **options)
    verdict = verify(solution.render("json"))
    assert verdict, str(verdict)
    assert solution.render()
    return solution.result.value


def assert_rounded(value, oracle, places):
    with flint.ctx.workprec(4000):
        assert abs(arb(value.decimal) - oracle()) * arb(10) ** places <= 0.5001
    assert len(value.decimal.partition(".")[2]) == places


@pytest.mark.parametrize("method", ["auto", "series"])
@pytest.mark.parametrize(
    ("text", "oracle"),
    [
        ("e^pi - pi", lambda: arb.pi().exp() - arb.pi()),
        ("cos(10^80)", lambda: (arb(10) ** 80).cos()),
        ("exp(100) - exp(-30)", lambda: arb(100).exp() - arb(-30).exp()),
        ("ln(10^-40) sin(sqrt(2))", lambda: -40 * arb(10).log() * arb(2).sqrt().sin()),
        ("1/(e - 2.718281828)", lambda: 1 / (arb(1).exp() - arb("2.718281828"))),
        ("ln(ln(1000)) + sin(1°)", lambda: arb(1000).log().log() + (arb.pi() / 180).sin()),
        ("atan(3) 2^sqrt(3)", lambda: arb(3).atan() * 2 ** arb(3).sqrt()),
    ],
)
def test_digits_agree_with_flint(text, oracle, method):
    assert_rounded(value_of(text, digits=45, method=method), oracle, 45)


@settings(max_examples=40, deadline=None)
@given(
    st.sampled_from(["exp", "sin", "cos", "log"]),
    st.integers(1, 400),
    st.integers(1, 20),
    st.integers(0, 30),
)
def test_both_methods_agree_with_flint(name, top, bottom, places):
    text = f"{name}({top}/{bottom})"
    value = value_of(text, digits=places, method="series")
    assert value.decimal == value_of(text, digits=places).decimal
    assert_rounded(value, lambda: getattr(arb(top) / bottom, name)(), places)


@pytest.mark.parametrize("method", ["auto", "series"])
@pytest.mark.parametrize(
    ("text", "places", "decimal", "exact"),
    [
        ("-sqrt(2) sqrt(8)/32", 2, "-0.13", "-1/8"),
        ("sqrt(3)^2 - 3", 2, "0.00", "0"),
        ("sqrt(2)^2 * 10^-101 * 2.5", 100, f"0.{1:0100}", f"1/{2 * 10**100}"),
        ("exp(ln(2.5))", 0, "3", "5/2"),
        ("sqrt(18)", 1, "4.2", "3*sqrt(2)"),
        ("4atan(1)", 2, "3.14", "pi"),
        ("-exp(-10^6)", 3, "0.000", "-exp(-10^6)"),
        ("exp(-10^20) + sin(10^50)", 1, "-0.8", "exp(-10^20) + sin(10^50)"),
        ("sqrt(0.5 + pi)", 1, "1.9", "sqrt(1/2 + pi)"),
    ],
)
def test_ties_zeros_and_closed_forms(text, places, decimal, exact, method):
    value = value_of(text, digits=places, method=method)
    assert (value.decimal, value.exact) == (decimal, exact)


def test_a_value_close_to_a_tie_gets_more_precision():
    assert value_of("1/2 - exp(-1000)", digits=0).decimal == "0"
    assert value_of("1/2 + sin(10^-300)", digits=0, method="series").decimal == "1"


def test_a_tie_that_cannot_be_proved_is_undecided():
    outcome = run("digits", "sqrt(2)^2/4 + exp(-10^6)", "--digits", 0, "--format", "json")
    assert outcome.status == 3 and json.loads(outcome.out)["result"] == {"value": None}
    assert verify(outcome.out)


def test_many_digits():
    assert len(value_of("1/pi", digits=20_000).decimal) == 20_002


def test_floats_are_shown_only_where_they_differ():
    assert "0.30000000000000004" in digits("0.1 + 0.2", digits=17).render()
    assert "floats" not in digits("0.1 + 0.2").render()
    assert "overflows" in digits("10^400/10^399").render()


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        (["ln(0)"], "logarithm"),
        (["1/sin(pi)"], "zero"),
        (["tan(3pi/2)"], "tan"),
        (["10^10^10"], "limit"),
        (["10^1000001"], "limit"),
        (["x + 1"], "x"),
        (["sin(sqrt(2))", "--method", "series", "--digits", 20_000], "--method series"),
    ],
)
def test_refusals(words, phrase):
    assert phrase in refusal("digits", *words)


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
def test_printouts(lang):
    printouts = [
        digits("(1 + sqrt(2))^2", lang=lang).render(),
        digits("ln(10) + sin(sqrt(2))", method="series", digits=3, lang=lang).render(),
        digits("10^17 + 1/3 - 10^17", lang=lang).render(),
    ]
    assert_printout(f"digits_{lang}.txt", "\n".join(printouts))


@pytest.mark.parametrize("inner", ["(9 + exp(1/2))^3", "(90 + exp(1/2))^3", "10^5 + pi"])
def test_a_value_that_only_looks_like_one_is_not_taken_for_it(inner):
    value = digits(f"tanh({inner})").result.value
    assert (value.decimal, value.exact[:4]) == ("1.000000", "tanh")
