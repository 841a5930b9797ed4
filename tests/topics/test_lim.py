"""The full run of the random tests: EXACTSCHOOL_DRAWS=400 pytest tests/topics/test_lim.py"""

import math
import os
import random

import pytest
import sympy

import exactschool
from exactschool import lim
from exactschool.analysis.sympy_bridge import to_sympy
from exactschool.formula.reading.reader import read_function
from support import assert_printout, refusal, run
from support.functions import random_indeterminate_form

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 8))


@pytest.mark.parametrize(
    ("term", "at", "value", "reason"),
    [
        ("x^2 + 1", 3, "10", "putting in"),
        ("(x^2 - 4)/(x - 2)", 2, "4", "cancelling"),
        ("(1/x - 1/2)/(x - 2)", 2, "-1/4", "cancelling"),
        ("1/(x - 1) - 2/(x^2 - 1)", 1, "1/2", "common denominator"),
        ("sqrt(x^2 + 1)/x", "-inf", "-1", "highest power"),
        ("(e^x + 1)/(e^x - 1)", "inf", "1", "dominant term"),
        ("e^x/(x + sin(x))", "inf", "inf", "bounded"),
        ("sqrt(x^2 + x) + x", "-inf", "-1/2", "conjugate"),
        ("(x^3 + x^2)^(1/3) - x", "inf", "1/3", "conjugate"),
        ("sin(3x)/sin(5x)", 0, "3/5", "standard limit"),
        ("ln(1 + 6x)/(4x)", 0, "3/2", "standard limit"),
        ("(1 - 2/x)^(3x)", "inf", "1/e^6", "standard limit"),
        ("x^100/e^x", "inf", "0", "exponential beats"),
        ("ln(x)^3/sqrt(x)", "inf", "0", "beats the logarithm"),
        ("x sin(1/x)", 0, "0", "bounded"),
        ("x (cos(x) - 2)", "inf", "-inf", "bounded"),
        ("1/(x - 1)^2", 1, "inf", "beside the pole"),
        ("(x - sin(x))/x^3", 0, "1/6", "Hôpital"),
        ("acos(x)/sqrt(1 - x)", 1, "sqrt(2)", "Hôpital"),
        ("sqrt(1 - cos(x))/|x|", 0, "sqrt(2)/2", "one root"),
        ("x^(1/x)", "inf", "1", "power of e"),
        ("2^x/3^x", "inf", "0", "laws of exponents"),
        ("x^2/(x + 5) - ln(1 + e^x)", "inf", "-5", "laws of logarithms"),
        ("tanh(x)", 2, "tanh(2)", "putting in"),
        ("sin(x)^2 + cos(x)^2", "inf", "1", "simplifying"),
    ],
)
def test_a_limit_names_its_reason(term, at, value, reason):
    solution = lim(term, at=at)
    assert str(solution.result.value) == value
    assert reason in " ".join(str(solution).split())
    assert exactschool.verify(solution.render("json")).status == "verified"


@pytest.mark.parametrize(
    ("term", "at", "side", "limits"),
    [
        ("|x|/x", 0, None, "-1 1 None"),
        ("e^(1/x)", 0, None, "0 inf None"),
        ("tan(x)", "pi/2", None, "inf -inf None"),
        ("x ln(x)", 0, None, "None 0 0"),
        ("1/x", 0, "left", "-inf None -inf"),
        ("1/x", "0+", None, "None inf inf"),
        ("1/(x + 1)", "-1^-", None, "-inf None -inf"),
        ("1/x", math.inf, None, "0 None 0"),
        ("e^x", -sympy.oo, None, "None 0 0"),
        ("e^x", "+∞", "left", "inf None inf"),
        ("sin(1/x)", 0, None, "None None None"),
        ("x sin(x)", "inf", None, "None None None"),
        ("tan(x)", "inf", None, "None None None"),
        ("sin(x) + cos(2x)", "-inf", None, "None None None"),
        ("e^(1/x) sin(1/x)", 0, None, "0 None None"),
    ],
)
def test_left_right_and_value(term, at, side, limits):
    solution = lim(term, at=at, side=side)
    result = solution.result
    assert (f"{result.left} {result.right} {result.value}", solution.status) == (limits, "solved")
    assert exactschool.verify(solution.render("json")).status == "verified"


@pytest.mark.parametrize("term", ["sin(x) + sin(sqrt(2) x)", "sin(sqrt(x + 1)) - sin(sqrt(x))"])
def test_what_no_method_decides_ends_with_status_3(term):
    outcome = run("lim", term, "--at", "inf", "--format", "json")
    assert outcome.status == 3
    assert exactschool.show(outcome.out).result.decided is False


@pytest.mark.parametrize("seed", range(DRAWS))
def test_a_random_limit_agrees_with_sympy(seed):
    text, at = random_indeterminate_form(random.Random(seed))
    solution = lim(text, at=at, side=None if "inf" in at else "right", digits=15)
    assert exactschool.verify(solution.render("json")).status == "verified", text
    term = to_sympy(read_function(text).left)
    t = sympy.Symbol("t", positive=True)
    x = {"inf": 1 / t, "-inf": -1 / t}.get(at) or int(at) + t
    theirs = sympy.limit(term.subs(dict.fromkeys(term.free_symbols, x)), t, 0)
    ours = solution.result.value
    if solution.status == "undecided":
        pytest.skip(f"no method for {text}")
    if isinstance(ours, str):
        assert theirs == {"inf": sympy.oo, "-inf": -sympy.oo}[ours], text
    else:
        assert float(theirs) == pytest.approx(float(ours), abs=1e-12), text


def test_the_size_of_the_term_has_a_limit():
    def powers(count):
        return " + ".join(f"x^{k}" for k in range(2, count))

    assert str(lim(f"({powers(40)})/x^39", at="inf").result.value) == "1"
    assert "limit of 2000" in refusal("lim", powers(5000), "--at", "1")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["ln(x)", "--at", "-1"], "x < 0"),
        (["sqrt(x)", "--at", "0", "--side", "left"], "not defined"),
        (["x"], "--at"),
        (["x", "--at", "0+", "--side", "left"], "one side"),
        (["x", "--at", "inf", "--side", "right"], "Infinity"),
        (["x", "--at", "0", "--side", "up"], "left, right"),
        (["x < 1", "--at", "0"], "inequality"),
    ],
)
def test_refusals(words, cause):
    assert cause in refusal("lim", *words)


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
def test_printouts(lang):
    lines = [
        ("sqrt(x^2 + x) - x", "inf"),
        ("(x - sin(x))/x^3", "0"),
        ("(x^2 - 1)/|x - 1|", "1"),
        ("x^x", "0"),
        ("x sin(x)", "inf"),
    ]
    printouts = [run("lim", term, "--at", at, "--lang", lang).out for term, at in lines]
    assert_printout(f"lim_{lang}.txt", "\n".join(printouts))
