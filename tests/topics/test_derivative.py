"""The full run of the random tests: EXACTSCHOOL_DRAWS=400 pytest tests/topics/test_derivative.py"""

import os
import random

import mpmath
import pytest
import sympy

import exactschool
from exactschool import derivative, limits
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import read_function
from support import assert_printout, refusal, run
from support.functions import numerical_value, random_function

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 15))


def is_moderate(value):
    return value is not None and 1e-9 < abs(value) < 1e9


def text_of(numbers):
    return None if numbers is None else [str(number) for number in numbers]


@pytest.mark.parametrize(
    ("function", "order", "written"),
    [
        ("x e^(-x)", 1, "(1 - x)*e^(-x)"),
        ("x + 4/x", 1, "(x + 2)*(x - 2)/x^2"),
        ("x^3/(x^2 - 1)", 2, "2*x*(x^2 + 3)/(x^2 - 1)^3"),
        ("(x^2 - 1)/(x^2 - 3x + 2)", 1, "-3/(x - 2)^2"),
        ("x sqrt(4 - x^2)", 1, "2*(2 - x^2)/sqrt(4 - x^2)"),
        ("ln(x)/x", 2, "(2*ln(x) - 3)/x^3"),
        ("sin(x)/(1 + cos(x))", 1, "1/(1 + cos(x))"),
        ("asin(x/2)", 1, "1/sqrt(4 - x^2)"),
        ("x|x|", 1, "2*abs(x)"),
        ("0.5x^3 - 0.1x", 1, "1.5*x^2 - 0.1"),
        ("(2x + 1)^500", 1, "1000*(2*x + 1)^499"),
        ("7", 1, "0"),
    ],
)
def test_the_result_has_a_form_whose_sign_can_be_read(function, order, written):
    solution = derivative(function, order=order)
    assert plain_text(solution.result.derivative) == written
    assert exactschool.verify(solution).status == "verified"


@pytest.mark.parametrize("function", ["x + 4/x", "(x^2 + 4)/x", "3/(x - 1)^2", "(x^2 + 1)/2"])
def test_the_quotient_rule_is_not_used_where_a_shorter_way_exists(function):
    assert "quotient rule" not in str(derivative(function))


@pytest.mark.parametrize(
    ("function", "order", "points"),
    [
        ("|x^2 - 4|", 1, ["-2", "2"]),
        ("x|x|", 1, []),
        ("x|x|", 2, ["0"]),
        ("|x|^3", 2, []),
        ("sqrt(1 - x^2)", 1, ["-1", "1"]),
        ("x sqrt(x)", 1, []),
        ("x sqrt(x)", 2, ["0"]),
        ("sqrt(x^2 + 1)", 1, []),
        ("|x|/x", 1, []),
        ("asin(2x/(1 + x^2))", 1, ["-1", "1"]),
        ("tan(asin(x))", 1, []),
        ("|sin(x)|", 1, None),
    ],
)
def test_points_without_a_derivative(function, order, points):
    solution = derivative(function, order=order)
    assert text_of(solution.result.not_differentiable) == points
    assert exactschool.verify(solution).status == "verified"


@pytest.mark.parametrize(
    ("function", "at", "value", "tangent", "words"),
    [
        ("x^2", 1, "2", ["1", "-1/2", "-1/2"], "y = 2x − 1"),
        ("sin(x°)", 0, "pi/180", ["1", "-180/pi", "0"], "y = πx/180"),
        ("cos(x)", 0, "0", ["0", "1", "-1"], "y = 1"),
        ("x^(1/3)", 0, "None", ["1", "0", "0"], "vertical tangent"),
        ("sqrt(x - 1)", 1, "None", ["1", "0", "-1"], "vertical tangent"),
        ("|x|", 0, "None", None, "corner"),
        ("x^(2/3)", 0, "None", None, "cusp"),
        ("x|x|", 0, "0", ["0", "1", "0"], "exists too"),
        ("x + x sqrt(x)", 0, "1", ["1", "-1", "0"], "one-sided"),
        ("sqrt(-x^2)", 0, "None", None, "not next to it"),
        ("ln(x)", -1, "None", None, "not defined at"),
        ("x^2/x", 0, "None", None, "not defined at"),
    ],
)
def test_value_and_tangent(function, at, value, tangent, words):
    solution = derivative(function, at=at)
    assert (str(solution.result.value), text_of(solution.result.tangent)) == (value, tangent)
    assert words in " ".join(str(solution).split())
    assert exactschool.verify(solution.render("json")).status == "verified"


@pytest.mark.parametrize("seed", range(DRAWS))
def test_a_random_derivative_agrees_with_the_numerical_one(seed):
    draw = random.Random(seed)
    for _ in range(20):  # until the function is defined at one of the points
        text, order = random_function(draw), draw.choice([1, 1, 2])
        f = read_function(text).left
        with mpmath.workdps(60):
            points = [mpmath.mpf(n) / 19 for n in (-43, -7, 3, 13, 29)]
            points = [x for x in points if is_moderate(numerical_value(f, x))]
        if points:
            break
    solution = derivative(text, order=order)
    with mpmath.workdps(60):
        for x in points:
            numerical = mpmath.diff(lambda t: numerical_value(f, t), x, order)
            ours = numerical_value(solution.result.derivative, x)
            assert abs(ours - numerical) <= 1e-25 * (1 + abs(numerical)), text
    assert exactschool.verify(solution.render("json")).status == "verified", text


def test_sympy_terms_are_taken():
    x = sympy.Symbol("x")
    assert derivative(sympy.sin(x), at=sympy.pi / 3).result.value.exact == "1/2"


def test_the_order_has_a_limit():
    highest = limits.DERIVATIVE_ORDER
    assert plain_text(derivative("e^(2x)", order=highest).result.derivative) == "1048576*e^(2*x)"
    for order in (highest + 1, 10**30):
        assert f"limit of {highest}" in refusal("derivative", "x", "--order", order)
    assert "--order" in refusal("derivative", "x", "--order", 0)


def test_the_size_of_the_term_has_a_limit():
    def sines(count):
        return " + ".join(f"sin({k}x)" for k in range(2, count))

    assert derivative(sines(40)).status == "solved"
    assert "limit of 2000" in refusal("derivative", sines(5000))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["sqrt(-1 - x^2)"], "not defined for any"),
        (["x + 1/0"], "zero"),
        (["x^2 = 1"], "equation"),
        (["x", "--at", "1/0"], "zero"),
        (["x", "--at", "y"], "y"),
    ],
)
def test_refusals(words, cause):
    assert cause in refusal("derivative", *words)


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
def test_printouts(lang):
    lines = [
        ["x^2 e^(-3x)", "--at", "1"],
        ["x + 4/x", "--order", "2"],
        ["(x^2 + 1)/(x - 2)"],
        ["x^x"],
        ["x sqrt(x + 1)"],
    ]
    printouts = [run("derivative", *words, "--lang", lang).out for words in lines]
    assert_printout(f"derivative_{lang}.txt", "\n".join(printouts))


def test_the_figure_has_the_tangent_or_the_derivative():
    assert "tangent" in derivative("x^2", at=1).figure().get_label()
    assert "f′(x)" in derivative("|x|").figure().get_label()
