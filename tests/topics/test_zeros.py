import json
from itertools import pairwise

import mpmath
import pytest
import sympy
from gmpy2 import mpq
from hypothesis import given, settings
from hypothesis import strategies as st

import exactschool
from exactschool import Real, verify, zeros
from exactschool.analysis.values.constant import compare
from exactschool.formula.reading.reader import read_term
from exactschool.present.document import picture
from exactschool.present.plot import Curve, Mark
from support import assert_printout, refusal, run


def solved(text, lower, upper, **options):
    """The result of a solution whose log verifies."""
    solution = zeros(text, interval=(lower, upper), **options)
    verdict = verify(solution.render("json"))
    assert verdict, str(verdict)
    assert solution.render()
    return solution.result


def assert_exactly(found, expected):
    texts = expected.split(";") if expected else []
    assert len(found) == len(texts)
    for zero, text in zip(found, texts, strict=True):
        assert compare(read_term(zero.x.exact), read_term(text)) == 0


def ends(spans):
    return [(str(span.from_), str(span.to)) for span in spans]


@pytest.mark.parametrize(
    ("text", "lower", "upper", "expected"),
    [
        # Simple zeros, and those at the ends.
        ("2cos(2x) = 1", 0, "pi", "pi/6; 5pi/6"),
        ("sin(x) = 2cos(x)", 0, 7, "atan(2); atan(2) + pi"),
        ("cos(x)", "-pi/2", "pi/2", "-pi/2; pi/2"),
        ("sin(x°) = 1/2", 0, 360, "30; 150"),
        ("4^x - 5*2^x + 6", -9, 9, "1; ln(3)/ln(2)"),
        ("2^x = 3^(x - 1)", 0, 9, "ln(3)/ln(3/2)"),
        ("x^2 - sqrt(2) x - 1", 0, 9, "(sqrt(2) + sqrt(6))/2"),
        ("sin(x)", 0, 0, "0"),
        ("sin(10^200 x)", 0, "pi/10^200", "0; pi/10^200"),
        # Touching zeros.
        ("2sin(x)^2 - sin(x) - 1", 0, "2pi", "pi/2; 7pi/6; 11pi/6"),
        ("9sin(x)^2 - 6sin(x) + 1", 0, 4, "asin(1/3); pi - asin(1/3)"),
        ("e^(2x) - 4e^x + 4", -5, 5, "ln(2)"),
        ("ln(x) = x/e", 0, 5, "e"),
        ("cos(x) - 1 + x^2/2 - x^4/24", -2, 2, "0"),
        ("x^2 - 2pi x + pi^2", 0, 9, "pi"),
        # Domains that end, and corners.
        ("sqrt(x + 3) = x - 3", -9, 9, "6"),
        ("sqrt(x) = cbrt(x)", -1, 2, "0; 1"),
        ("sqrt(x - 1) + sqrt(1 - x)", -2, 2, "1"),
        ("sqrt(pi - x) = sin(x)", 0, 4, "pi"),
        ("log_2(x) + log_2(x - 2) = 3", -9, 9, "4"),
        ("asin(x) = acos(x)", -2, 2, "sqrt(2)/2"),
        ("|x| = sin(x)", -3, 3, "0"),
        ("atan(sqrt(x^2)) = x", -1, 1, "0"),
        ("x^x = 1", -1, 3, "1"),
        ("ln(x) + 1/x", 0, 5, ""),
        # Poles, gaps and common zeros of factors.
        ("sin(2x) = tan(x)", 0, 3, "0; pi/4; 3pi/4"),
        ("(x^2 - 1)/(x - 1)", -3, 3, "-1"),
        ("sin(x) ln(x)", -4, 4, "1; pi"),
        ("exp(x^2 - x) = (x - 1)/(x - 1)", -3, 3, "0"),
        ("(x^3 - 2) sin(x^3 - 2)", 0, 1.5, "cbrt(2)"),
        ("(x - 1)(x^3 - x - 1)/(x^3 - x - 1)", -3, 3, "1"),
        ("x/|x|", -1, 1, ""),
        ("5", 0, 1, ""),
    ],
)
def test_all_zeros_in_closed_form(text, lower, upper, expected):
    result = solved(text, lower, upper)
    assert result.complete and not result.undecided
    assert_exactly(result.zeros, expected)


@pytest.mark.parametrize(
    ("text", "lower", "upper", "oracle", "starts"),
    [
        ("x e^x = 2", -9, 9, lambda x: x * mpmath.exp(x) - 2, [1]),
        ("tan(x) = x", 1, 9, lambda x: mpmath.tan(x) - x, [4.49, 7.725]),
        ("sqrt(cos(x) - x)", -3, 3, lambda x: mpmath.cos(x) - x, [0.7]),
        ("x^5 = x + 1", -9, 9, lambda x: x**5 - x - 1, [1.2]),
        ("x^x = 2", -3, 3, lambda x: x**x - 2, [1.5]),
    ],
)
@pytest.mark.parametrize("method", ["auto", "trisection"])
def test_digits_agree_with_mpmath(text, lower, upper, oracle, starts, method):
    found = solved(text, lower, upper, digits=40, method=method).zeros
    with mpmath.workdps(80):
        expected = [mpmath.nint(mpmath.findroot(oracle, start) * 10**40) for start in starts]
    assert [int(zero.x.decimal.replace(".", "")) for zero in found] == expected


@settings(max_examples=15, deadline=None)
@given(
    st.sets(st.builds(mpq, st.integers(-12, 12), st.integers(1, 4)), min_size=1, max_size=3),
    st.sampled_from(["atan({})", "e^({}) - 1", "{0} - sin({0})", "cosh({}) - 1"]),
)
def test_planted_zeros_are_found_and_no_others(planted, shape):
    text = " * ".join(f"({shape.format(f'(x - ({r}))')})" for r in planted)
    found = solved(f"({text})/(2 + cos(x))", -3, 3).zeros
    assert [zero.x.exact for zero in found] == [str(r) for r in sorted(planted) if abs(r) <= 3]


def test_cancellation_does_not_multiply_the_pieces():
    text = "x^5 - 5x^4 + 10x^3 - 10x^2 + 5x - 1 + 10^-15 sin(x)"
    solution = zeros(text, interval=(0, 2))
    assert [zero.x.decimal for zero in solution.result.zeros] == ["0.999034"]
    assert len(solution.steps[0].pieces) < 300


def test_close_zeros_stay_apart():
    first, second = solved("sin(x) = 1 - 10^-20", 0, 3).zeros
    assert first.x.decimal == second.x.decimal and first.x.upper < second.x.lower
    assert solved("sin(x) = 1 + 10^-20", 0, 3).zeros == ()


@pytest.mark.parametrize("options", [{}, {"count": 1}])
def test_a_zero_on_a_tie_rounds_away_from_zero(options):
    (zero,) = solved("x + 0.25 + sin(x + 0.25)", -1, 1, digits=1, **options).zeros
    assert zero.x.decimal == "-0.3"


@pytest.mark.parametrize(
    ("text", "lower", "upper", "expected"),
    [
        ("(1 - cos(x))/x", -1, 1, "0"),
        ("1/x - 1/sin(x)", -4, 4, "0"),
        ("1/tan(x)", 0, 5, "pi/2; 3pi/2"),
        ("exp(-1/(x - 2)^2)", 0, 3, "2"),
        ("x ln(x)", 0, 0.5, "0"),
        ("x ln(x)", -1, 0.5, ""),
        ("sin(x)/x", -1, 1, ""),
    ],
)
def test_continued_zeros(text, lower, upper, expected):
    result = solved(text, lower, upper)
    assert result.complete and not result.zeros
    assert_exactly(result.continued_zeros, expected)


@pytest.mark.parametrize(
    ("text", "stretch", "closed"),
    [
        ("|x - 1| + |x + 1| = 2", ("-1", "1"), (True, True)),
        ("ln(x^2) = 2ln(x)", ("0", "2"), (False, True)),
        ("cos(2x) = 1 - 2sin(x)^2", ("-2", "2"), (True, True)),
        ("asin(x) + acos(x) = pi/2", ("-1", "1"), (True, True)),
        ("sqrt(x^2 - 2x + 1) = 1 - x", ("-2", "1"), (True, True)),
        ("0", ("-2", "2"), (True, True)),
    ],
)
def test_a_function_that_vanishes_on_a_stretch(text, stretch, closed):
    result = solved(text, -2, 2)
    assert (result.zeros, result.undecided, result.complete) == ((), (), False)
    assert ends(result.vanishing) == [stretch]
    assert (result.vanishing[0].from_closed, result.vanishing[0].to_closed) == closed


def test_an_identity_holds_at_ends_whose_own_value_is_not_proved():
    result = solved("sin(2x) = 2sin(x) cos(x)", 100, 1000)
    assert ends(result.vanishing) == [("100", "1000")] and not result.undecided


def test_endless_oscillation_leaves_a_stretch_open():
    result = solved("cos(1/x)", 0, 1)
    (span,) = result.undecided
    assert not result.complete and span.from_.lower == 0
    odd = [k for k in range(999, 0, -2) if 2 / (k * mpmath.pi) > float(span.to)]
    assert_exactly(result.zeros, ";".join(f"2/({k}pi)" for k in odd))


def test_a_touching_zero_without_a_closed_form_is_undecided():
    outcome = run("zeros", "cos(x)^2 - 2x cos(x) + x^2", "--interval", 0, 1, "--format", "json")
    (span,) = json.loads(outcome.out)["result"]["undecided"]
    assert outcome.status == 3
    assert mpq(span["from"]["lower"]) < mpq(73908513, 10**8) < mpq(span["to"]["upper"])


def test_running_out_of_time_keeps_what_was_proved():
    with pytest.raises(exactschool.OutOfTimeError) as late:
        zeros("sin(x)", interval=(0, 10**9), timeout=0.05)
    assert verify(late.value.partial.render("json")).status == "unproved"


@pytest.mark.parametrize(
    ("text", "lower", "upper", "count", "expected", "continued"),
    [
        ("sin(x)", 0, "2pi", 3, "0; pi; 2pi", ""),
        ("tan(x)", 1, 4, 1, "pi", ""),
        ("ln(x)", -5, 5, 1, "1", ""),
        ("x (x - 1/64)(x - 1/65)(3x - 1)", -1, 1, 4, "0; 1/65; 1/64; 1/3", ""),
        ("x ln(|x|)", -2, 2, 3, "-1; 1", "0"),
        ("(x - 2/3) exp(-1/(x - 2/3)^2)", 0, 1, 1, "", "2/3"),
    ],
)
def test_a_kept_promise(text, lower, upper, count, expected, continued):
    result = solved(text, lower, upper, count=count)
    assert result.complete
    assert_exactly(result.zeros, expected)
    assert_exactly(result.continued_zeros, continued)


@pytest.mark.parametrize(
    ("text", "count", "phrase"),
    [
        ("sin(3x)", 1, "is wrong"),
        ("sin(x)", 2, "found 1"),
        ("1/x", 1, "pole or jump"),
        ("x^2", 1, "found 0"),
    ],
)
def test_a_wrong_promise(text, count, phrase):
    outcome = run("zeros", text, "--interval", -2, 2, "--count", count)
    assert outcome.status == 3 and phrase in " ".join(outcome.out.split())
    assert not solved(text, -2, 2, count=count).complete


def test_verify_says_what_rests_on_the_count():
    log = zeros("cos(x)", interval=(0, 2), count=1).render("json")
    assert "--count 1" in verify(log).assumed[0].message
    assert not verify(zeros("cos(x)", interval=(0, 2), method="trisection").render("json")).assumed


def test_a_python_function():
    solution = zeros(lambda x: x.sin() * (x - Real(2).sqrt()), interval=(0, 2), count=2, digits=12)
    assert [zero.x.decimal for zero in solution.result.zeros] == [
        "0.000000000000",
        "1.414213562373",
    ]
    assert verify(solution.render("json")).status == "unproved"
    assert "Python function" in solution.render("html")
    assert not zeros(Real.tan, interval=(1, 2), count=1).result.zeros
    with pytest.raises(exactschool.InputError, match="count"):
        zeros(Real.sin, interval=(0, 1))


def test_sympy_in_and_out():
    x = sympy.Symbol("x")
    (zero,) = zeros(sympy.Eq(2 * sympy.sin(x), 1), interval=(0, sympy.pi / 2)).result.zeros
    assert zero.x.to_sympy() == sympy.pi / 6


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        (["sin(x)"], "--interval"),
        (["x > 0", "--interval", 0, 1], "solve"),
        (["x + ln(0)", "--interval", 0, 1], "logarithm"),
        (["x/0", "--interval", 0, 1], "zero"),
        (["x - 9^9^9 sin(x)", "--interval", 0, 1], "limit"),
        (["x^2001 - x - 1", "--interval", 0, 1], "degree"),
        (["(-2)^x = 4", "--interval", 0, 1], "positive base"),
        (["x", "--interval", 0, "y"], "y"),
        (["x", "--interval", 0, 0, "--count", 1], "must differ"),
        (["x", "--interval", 0, 1, "--count", -1], "--count"),
    ],
)
def test_refusals(words, phrase):
    assert phrase in refusal("zeros", *words)


def test_the_figure_breaks_at_poles_and_marks_zeros_and_holes():
    solution = zeros("tan(x) (x - 1)/(x - 1)", interval=(-1, 4))
    (plot,) = picture(solution._log, solution._page(solution._settings)).plots
    marks = {(round(m.position[0], 3), m.shape) for m in plot.layers if isinstance(m, Mark)}
    assert marks == {(0, "dot"), (3.142, "dot"), (1, "ring")}
    graph, asymptote = (layer for layer in plot.layers if isinstance(layer, Curve))
    pole = asymptote.branches[0][0][0]
    assert pole == pytest.approx(mpmath.pi / 2) and asymptote.stroke == "dashed"
    assert not any(a[0] < pole < b[0] for branch in graph.branches for a, b in pairwise(branch))


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
def test_printouts(lang):
    exercises = [
        ("tan(x) = x", (-2, 5), {}),
        ("(x^2 - 2) ln(x) (sqrt(x) - x)/(x - 1)", (-2, 2), {"method": "interval"}),
        ("2sin(x) = 1", (0, "2pi"), {}),
        ("|x| = x", (-1, 1), {}),
        ("cos(2x)", (0, 1), {"count": 1}),
    ]
    printouts = [zeros(f, interval=i, lang=lang, **more).render() for f, i, more in exercises]
    assert_printout(f"zeros_{lang}.txt", "\n".join(printouts))


@pytest.mark.parametrize(
    ("text", "oracle"),
    [
        ("x^2001 - sin(x)", mpmath.sin),
        ("x^2001 - e^x", mpmath.exp),
        ("x^2001 - sqrt(2x)", lambda x: mpmath.sqrt(2 * x)),
    ],
)
def test_the_limit_on_the_degree_is_for_powers_of_x_alone(text, oracle):
    (zero,) = solved(text, "0.5", 2, digits=10).zeros
    expected = mpmath.findroot(lambda x: 2001 * mpmath.log(x) - mpmath.log(oracle(x)), 1)
    assert zero.x.decimal == f"{float(expected):.10f}"
    with pytest.raises(exactschool.InputError, match="2000"):
        zeros(f"({text})(x^2001 - 2)", interval=(0, 2))
