import json

import pytest
import sympy

import exactschool
from exactschool import check
from support import assert_printout, refusal, run

SURDS = ("roots", "x^2 - 2x - 1")
CUBIC = ("roots", "(x - 1)^2 (2x + 3)")
HALF_OPEN = ("solve", "(x + 1)/(x - 3) <= 0")
OUTSIDE = ("solve", "x^2 > 2")
DIVISION = ("divide", "x^2 + 1 by x - 1")
CURVE = ("curve", "(x^3 - 2x^2 + x - 2)/(x^2 - 2x)")  # x + 1/x, with a hole at 2
ELLIPSE = ("conic", "x^2/25 + y^2/9 = 1")
HYPERBOLA = ("conic", "(x - 1)^2 - y^2/3 = 1")
SINE = ("zeros", "2sin(x) = 1 --interval 0 2pi")

EXACT = {
    SURDS: [
        "1 ± √2", "1 + sqrt(8)/2; 1 - √2", "1 +- sqrt(2)", "x1,2 = 1 ± √2", "L = {1 − √2; 1 + √2}",
        r"$x_{1,2} = 1 \pm \sqrt{2}$", "x = 1 - √2 or x = 1 + √2",
        "x₁ = 1 − √2 ≈ −0.414   x₂ = 1 + √2",
        "(2 ± √8)/2", "1+√2，1－√2", "x=1+√2 或 x=1-√2", "1/(√2 - 1) und 1 - √2", "roots: 1 ± √2",
        "x_1 = 1 - √2\nx_2 = √(3 + 2√2)", r"\{1 \pm \sqrt2\}",
    ],
    CUBIC: [
        "1, -3/2", "-1.5; 1", "-1,5; 1", "1, 1, -1.5", "x = 1 (double root), x = −3/2 = −1.5",
        "1 (doppelt); -1,5 (einfach)", "1 (multiplicity 2), -1½", "1（二重根），-1.5", "[1, -1.5]",
    ],
    ("roots", "x^2 - 6x + 5"): ["1,5", "5,1", "{1,5}", "1 and 5"],
    ("roots", "2x = 3"): ["1,5", "x = 1{,}5", "1.50"],
    ("roots", "x^2 + 1"): ["none", "∅", "L = { }", "no real roots", "keine Lösung", "无实根"],
    ("roots", "x^3 - 6x - 6"): ["cbrt(2) + cbrt(4)"],
    ("roots", "x^3 - 3x + 1"): ["2cos(2pi/9); 2cos(4pi/9); 2cos(8pi/9)"],
    ("roots", "x^2 - 4 --interval 0 5"): ["2"],
    HALF_OPEN: [
        "[-1, 3)", "[-1; 3[", "-1 ≤ x < 3", "[-1,3)", "3 > x >= -1", "x ≥ -1 and x < 3",
        "x ∈ [−1; 3[", "L = {x ∈ ℝ | -1 ≤ x < 3}", "[-1, 0] ∪ (0, 3)", r"[-1, 3] \ {3}",
        r"\left[-1, 3\right)", "{x|-1≤x＜3}", "[-1, ∞) ∩ (-∞, 3)", "{-1} U (-1, 3)",
        "-1 <= x <= 3, x != 3", "L = [-1,0; 3,0[",
    ],
    OUTSIDE: [
        "(-∞, -√2) ∪ (√2, ∞)", "]√2; +∞[ ∪ ]-∞; -√2[", "x < -√2 or x > √2", "|x| > √2",
        r"ℝ \ [-√2, √2]", "(-inf,-sqrt(2))u(sqrt(2),oo)", "x > √2 oder x < -√2", "x<-√2, x>√2",
        r"(-\infty, -\sqrt{2}) \cup (\sqrt{2}, \infty)", r"\mathbb{R} \setminus [-\sqrt2; \sqrt2]",
    ],
    ("solve", "1/(x^2 - 1)^2 > 0"): [
        "x ≠ ±1", "ℝ∖{-1; 1}", "x ≠ 1, -1", "x ≠ 1 and x ≠ -1", "R - {1, -1}",
        "all real numbers except 1, -1", "all x except 1 and -1",
    ],
    ("solve", "x^2 (x - 1) >= 0"): ["{0} ∪ [1, ∞)", "x = 0 or x ≥ 1"],
    ("solve", "x^2 >= 0"): ["ℝ", "all real numbers", "(-∞, ∞)", "x ∈ R", "全体实数"],
    ("solve", "x^2 < 0"): ["no solution", "L = ∅", "{}"],
    ("solve", "x^2/(x - 1) = 1/(x - 1)"): ["-1", "x = -1", "L = {-1}"],
    DIVISION: [
        "x + 1 + 2/(x - 1)", "x + 1 remainder 2", "x+1 R 2", "1 + x Rest 2", "q = x + 1; r = 2",
        "q(x) = x + 1, r(x) = 2", "x + 1; 2", "x + 1 - 2/(1 - x)", "商式为 x+1，余式为 2",
        "remainder: 2, quotient: x + 1", "The quotient is x + 1, and the remainder is 2.",
    ],
    ("divide", "t^3 - 1 by t - 1"): ["t^2 + t + 1", "t(t + 1) + 1 remainder 0"],
    CURVE: [
        r"domain: ℝ \ {0, 2}", "Definitionsmenge: x ≠ 0; x ≠ 2", "zeros: none; poles: 0",
        "holes: (2, 5/2)", "holes: (2|2,5)", "holes: x = 2", "asymptotes: x = 0, y = x",
        "extrema: (1, 2), (-1, -2)", "Extrempunkte: H(-1|-2); T(1|2)", "extrema: (±1, ±2)",
        "extrema: max (-1,-2), min (1,2)", "minima: (1; 2)", "inflections: none",
        "渐近线：x - y = 0，x = 0",
        "increasing: (-∞, -1], [1, 2), (2, ∞)", "decreasing: (-1, 0) and (0, 1)",
        "polynomial part: x",
        "increasing: x < -1 and 1 < x < 2 and x > 2", "concave: x < 0", "range: |y| ≥ 2",
        "range: W = ]-∞; -2] ∪ [2; ∞[",
    ],
    ELLIPSE: [
        "ellipse", "An Ellipse.", "椭圆", "foci: (±4, 0)", "center: M(0|0)",
        "semi-axes: a = 5, b = 3",
        "eccentricity: e = 0.8", "directrices: x = ±25/4", "type: Ellipse; vertices: (5,0), (-5,0)",
    ],
    HYPERBOLA: ["Hyperbel", "asymptotes: y = ±√3 (x - 1)", "asymptotes: x ± y/√3 = 1"],
    ("conic", "x^2 = 4"): ["two parallel lines", "parallel_lines", "lines: x = 2; x + 2 = 0"],
    ("conic", "x^2 = y^2"): ["zwei sich schneidende Geraden", "两条相交直线"],
    ("conic", "x^2 + y^2 + 1 = 0"): ["empty", "∅", "leere Menge"],
    SINE: ["π/6, 5π/6", "30°; 150°", "x = asin(1/2), x = pi - pi/6"],
}  # fmt: skip

APPROXIMATE = [
    (SURDS, "2.414, -0.41"),
    (SURDS, "x ≈ 2,4; x ≈ -0,414213562373095048801688724210"),
    (SURDS, "1 + √2; -0.4"),
    (OUTSIDE, "x < -1.41 or x > 1.4142"),
    (SINE, "0.524, 2.618"),
    (HYPERBOLA, "asymptotes: y = 1.73x - 1.73, y = -1.732x + 1.732"),
    (("zeros", "cos(x) = x --interval 0 1"), "0.739085"),
    (("roots", "10000(x^2 - 2)(10000x^2 - 20001) --interval 0 2"), "1.41, 1.41"),
    (("curve", "(x^2 - 1)/(x^3 - 1)"), "inflections: (-2.88, -0.29), (-0.65, 0.45), (0.53, 0.84)"),
    (("digits", "pi"), "3.1416"),
]

WRONG = [
    (("roots", "x^2 - 4"), "2", "missing", "A root is missing."),
    (("roots", "x^2 - 4"), "±2, 0", "wrong", "0 is no root, as p(0) = −4."),
    (("roots", "x^2 - 4"), "±2, √2", "wrong", "√2 is no root, as p(√2) = −2."),
    (("roots", "x^2 - 4"), "±2, π", "wrong", "π is no root, as p(π) ≈ 5.870."),
    (("roots", "x^2 - 4"), "none", "missing", "A root is missing."),
    (("roots", "x^2 - 4 --interval 0 5"), "±2", "domain", "−2 lies outside the given interval."),
    (("roots", "3x = 1"), "0.333", "rounding", "0.333 is only close."),
    (SURDS, "2.415, -0.41", "rounding", "2.415 is close, but not correctly rounded."),
    (SURDS, "2.41421356237309504881, -0.4", "rounding", "not correctly rounded"),
    (SURDS, "1 ± √2, 2", "wrong", "2 is no root"),
    (SURDS, "1 ± √2, 1 + √2 + 10^-60", "wrong", "is no root."),
    (SURDS, "1 + √2 ≈ 2.5, 1 - √2", "wrong", "2.5 is neither equal"),
    (CUBIC, "1 (triple), -1.5", "wrong", "The multiplicity of 1 is wrong."),
    (("roots", "(x^2 - 2)(10000x^2 - 20001) --interval 0 2"), "1.41", "missing", "A root"),
    (HALF_OPEN, "[-1, 3]", "domain", "3 is not in the domain."),
    (HALF_OPEN, "(-1, 3)", "end", "the end −1"),
    (HALF_OPEN, "[-1, 2]", "missing", "solution is missing"),
    (HALF_OPEN, "x < 3", "wrong", "includes −2, which is no solution: there the left side is 1/5"),
    (OUTSIDE, "|x| ≥ √2", "wrong", "the left side is 2 and the right side is 2"),
    (OUTSIDE, "x < -√2 and x > √2", "missing", "solution is missing"),
    (OUTSIDE, "[-∞, -√2) ∪ (√2, ∞)", "form", "always open"),
    (("solve", "x^2 < 0"), "(3, 1)", "form", "the smaller end comes first"),
    (("solve", "x^2/(x - 1) = 1/(x - 1)"), "±1", "domain", "1 is not in the domain."),
    (DIVISION, "x + 1", "missing", "the remainder is missing"),
    (DIVISION, "x + 1 R 3", "wrong", "the remainder is wrong"),
    (DIVISION, "x - 1 R 2", "wrong", "Multiplying back gives x² − 2x + 3"),
    (DIVISION, "(x^2 + 1)/(x - 1)", "form", "not finished"),
    (DIVISION, "x + 1 + 2/x", "form", "must be polynomials"),
    (CURVE, "zeros: 2", "domain", "2 is not in the domain."),
    (CURVE, "poles: 0, 2", "wrong", "2 is not right."),
    (CURVE, "domain: x ≠ 0", "wrong", "includes a number that does not belong"),
    (CURVE, "extrema: (1, 2), (-1, 2)", "wrong", "the second coordinate is wrong"),
    (CURVE, "extrema: max (1, 2), (-1, -2)", "wrong", "of another kind"),
    (CURVE, "decreasing: (-1, 1)", "wrong", "does not belong"),
    (CURVE, "asymptotes: x = 0", "missing", "At least one is missing."),
    (ELLIPSE, "hyperbola", "wrong", "another type"),
    (ELLIPSE, "foci: (0, ±4)", "wrong", "(0, −4) is not right."),
    (("conic", "x^2 + y^2 = 1"), "ellipse", "wrong", "more exactly"),
    (("zeros", "x ln(x) --interval -1 2"), "0, 1", "domain", "0 is not in the domain."),
    (("digits", "pi --digits 4"), "3.14", "rounding", "give at least 4"),
    (("digits", "pi"), "pi", "form", "as a decimal"),
]


@pytest.mark.parametrize(("exercise", "answer"), [(e, a) for e in EXACT for a in EXACT[e]])
def test_an_exact_answer_counts_in_any_notation(exercise, answer):
    feedback = check(*exercise, answer=answer)
    assert (feedback.mistakes, feedback.correct, feedback.approximate) == ((), True, False)


@pytest.mark.parametrize(("exercise", "answer"), APPROXIMATE)
def test_a_rounded_decimal_counts_as_approximate(exercise, answer):
    feedback = check(*exercise, answer=answer)
    assert (feedback.mistakes, feedback.approximate) == ((), True)


@pytest.mark.parametrize(("exercise", "answer", "kind", "words"), WRONG)
def test_the_mistake_is_named(exercise, answer, kind, words):
    feedback = check(*exercise, answer=answer)
    assert not feedback
    assert feedback.mistakes[0].kind == kind
    assert words in feedback.mistakes[0].message
    assert all(feedback.render("text", lang) for lang in ("de", "zh"))


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        (("roots", "(x - 1)(x - 73)"), "1, 2"),
        (("solve", "(x - 5)/(x - 73) <= 0"), "x >= 5"),
        (("solve", "(x - 1)(x - 73) <= 0"), "[1, 2]"),
        (("curve", "1/(x - 73)"), "domain: ℝ"),
        (("divide", "x^2 + 72 by x - 1"), "x + 1"),
    ],
)
def test_the_feedback_does_not_give_the_answer_away(exercise, answer):
    mistakes = check(*exercise, answer=answer).mistakes
    assert mistakes
    assert not any("73" in m.message for m in mistakes)


def test_an_option_settles_what_a_comma_means():
    assert not check("roots", "x^2 - 6x + 5", answer="1,5", lang="de")
    assert not check("roots", "2x = 3", answer="1,5", decimal="point")
    assert check(*HALF_OPEN, answer="[-1,3)", lang="de")


def test_python_values_are_taken():
    x = sympy.Symbol("x")
    assert check("roots", x**2 - 2, answer=[sympy.sqrt(2), -sympy.sqrt(2)])
    assert check("zeros", "sin(x)", interval=(-1, 1), answer=0)
    assert check("divide", "x^2 + 1 by x - 1", part="remainder", answer=2)


def test_the_command_has_a_status_and_json():
    assert run("check", *SURDS, "--answer", "1 ± √2").status == 0
    assert run("check", "zeros", "sin(x)", "--interval", "-1", "1", "--answer", "0").status == 0
    assert run("check", "divide", "x^2 - 1", "x - 1", "--answer", "x + 1").status == 0
    assert run("check", *CURVE, "--part", "Polstellen", "--answer", "0").status == 0
    outcome = run("check", "roots", "x^2 - 4", "--answer", "-2", "--format", "json")
    mistake = {"part": "roots", "kind": "missing", "message": "A root is missing."}
    assert outcome.status == 1
    assert json.loads(outcome.out)["result"] == {
        "correct": False,
        "approximate": False,
        "mistakes": [mistake],
        "first_wrong_line": None,
    }


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
def test_printout(lang):
    outcome = run("check", *HALF_OPEN, "--answer", "]-1; 3]", "--lang", lang)
    assert_printout(f"check_{lang}.txt", outcome.out)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((*SURDS, "--answer", " "), "is empty"),
        ((*SURDS, "--answer", "1 +"), "cannot be read"),
        ((*SURDS, "--answer", "1/0"), "cannot be read"),
        ((*SURDS, "--answer", "__import__('os')"), "cannot be read"),
        ((*SURDS, "--answer", "±1±1±1±1±1"), "limit of 4"),
        ((*SURDS, "--answer", "10^10^10"), "limit"),
        ((*SURDS,), "needs --answer"),
        ((*HALF_OPEN, "--answer", "[1, 2, 3]"), "no set of numbers"),
        ((*HALF_OPEN, "--answer", "{" * 99 + "1" + "}" * 99), "nested deeper"),
        ((*HALF_OPEN, "--answer", "1 or and"), "“and” cannot stand here"),
        ((*SURDS, "--answer", "1, " * 4000), "longer than the limit"),
        ((*CURVE, "--answer", "1"), "Name the part"),
        ((*CURVE, "--answer", "1", "--part", "roof"), "domain, zeros, poles"),
        ((*CURVE, "--answer", "zeros: 1", "--part", "poles"), "another part"),
        ((*CURVE, "--answer", "asymptotes: y = x^2"), "no equation of a line"),
        ((*ELLIPSE, "--answer", "egg"), "no type of conic"),
        ((*ELLIPSE, "--answer", "foci: 4"), "no point"),
        (("zeros", "sin(x)", "--answer", "0"), "needs --interval"),
        (("verify", "x", "--answer", "0"), "must be one of roots"),
    ],
)
def test_refusals(words, message):
    assert message in refusal("check", *words)


def test_no_verdict_without_a_list_of_zeros():
    with pytest.raises(exactschool.UndecidedError):
        check("zeros", "abs(x) - x", interval=(-1, 1), answer="0")


@pytest.mark.parametrize(
    ("answer", "correct"), [("0.739085; 2.09455", True), ("0.739086; 2.09455", False)]
)
def test_a_touching_zero_with_no_closed_form_is_marked_by_its_rounding(answer, correct):
    exercise = "(cos(x) - x)^2 (x^3 - 2x - 5) --interval 0 3"
    assert exactschool.check("zeros", exercise, answer=answer).correct == correct
