"""Answers as students and teachers type them. The verdicts are model-labelled."""

import pytest

from exactschool import InputError, check
from exactschool.analysis.written_sets import real_set
from exactschool.formula.reading.sets import read_set

CUBIC = "x^3 - 3x"
DOUBLE = "(x - 1)^2 (x + 2)"
ELLIPSE = "x^2/25 + y^2/9 = 1"
CIRCLE = "x^2 + y^2 - 2x = 3"

# For each exercise and its options: right answers, and wrong ones with words of their feedback.
VERDICTS = [
    (
        "solve",
        "x^2 = 16",
        {},
        ["x = ±√16 = ±4", "4 -4", "negative 4, 4", "4 = x bzw. -4 = x", "x₁, x₂ = ±4"],
        {"x = ±√16 = 4": "neither equal", "y = ±4": "about y", "x = ±√16 = ±8": "neither equal"},
    ),
    (
        "solve",
        "x^2 - 7x + 10 = 0",
        {},
        [
            "x = (7 ± 3)/2 = 5, 2",
            "x = (-7 ± 3)/(-2) = 2 or x = 5",
            "2,5",
            "x1/2 = 3,5 ± 1,5 ⇒ x1 = 5; x2 = 2",
        ],
        {
            "x = (7 ± 3)/2 = 5, 3": "neither equal",
            "x₁ = 2,5": "2.5",
            "x = 2, x = 5; L = {2}": "missing",
        },
    ),
    (
        "solve",
        "3x > 6",
        {},
        [
            "x > 2",
            "x ∈ ℝ, x > 2",
            "all x greater than 2",
            "x ∉ (-∞, 2]",
            "{x : x > 2}",
            "x > 2, that is, (2, ∞)",
        ],
        {"x > 2,5": "missing", "2,5 < x": "missing", "x > 2, that is, (3, ∞)": "missing"},
    ),
    (
        "solve",
        "x^2 < 9",
        {},
        ["x > -3, x < 3", "x is between -3 and 3", "x liegt zwischen -3 und 3"],
        {"between -3 and 3 inclusive": "includes"},
    ),
    (
        "solve",
        "x^2 + 1 > 0",
        {},
        ["infinitely many: all real numbers"],
        {"x > -3, x < 3": "missing", "all positive numbers": "missing"},
    ),
    (
        "solve",
        "x^2 > 0",
        {},
        ["ℝ*", "ℝ∖{0} = ℝ⁻ ∪ ℝ⁺", "all reals except zero", "x ∈ R, x ≠ 0"],
        {"ℝ∖{0} = ℝ⁺": "missing"},
    ),
    (
        "solve",
        "2/(x - 3) = 1",
        {"lang": "de"},
        ["D = IR\\{3}; IL = {5}", "D: x ≠ 3; x = 5", "x = 5 (x ≠ 3)"],
        {"D = R, L = {5}": "nicht dazugehört", "D = ℝ\\{3}; L = {}": "fehlt"},
    ),
    (
        "solve",
        "sqrt(x + 6) = x",
        {},
        ["x = 3 (x = -2 is extraneous)", "x₁=3，x₂=-2（舍去）", "x = 3; x = -2 entfällt"],
        {"x = 3 (rejected), x = -2": "−2"},
    ),
    (
        "solve",
        "6x = 5",
        {},
        [
            "0.8(3)",
            "0.8333...",
            r"0.8\overline{3}",
            "0,8 Periode 3",
            "0.83 recurring",
            "5/6 (0.83)",
            "5/6 or 0.83",
        ],
        {"0.833": "only close", "0.8383...": "no solution", "83.3%": "only close"},
    ),
    ("solve", "100x = 33", {}, ["33%", "0.330..."], {"0.33...": "no solution"}),
    ("solve", "x = 2000", {}, ["2,000", "2 000", "2.0e3"], {"2.000": "no solution"}),
    ("solve", "x = 2", {}, ["2.000", "Aufgabe: 2"], {"2,000": "2000", "2,2": "2.2"}),
    ("solve", "4x = 11", {}, ["2 3/4", r"2\frac{3}{4}", "2又3/4", "2¾"], {"-2 3/4": "no solution"}),
    ("solve", "x^3 = 24", {}, ["2³√3", "2 ³√3"], {}),
    (
        "digits",
        "exp(-12)",
        {},
        ["6.14e-6", "6,144 · 10⁻⁶", "0.00000614..."],
        {"6.15e-6": "not correctly rounded", "6.14e-5": "not the value"},
    ),
    (
        "zeros",
        "sin(x) = 0.4 --interval 0 90°",
        {},
        ["23.6°", "arcsin(0.4) ≈ 23.58°"],
        {"23.5°": "not correctly rounded", "arcsin(0.4) ≈ 25.0°": "neither equal"},
    ),
    (
        "roots",
        DOUBLE,
        {},
        [
            "x₁ = x₂ = 1, x₃ = -2",
            "x_{1,2} = 1; x_3 = -2",
            "1 double, -2 simple",
            "2-fache Nullstelle bei x = 1, x = -2",
            "N₁(1|0), N₂(-2/0)",
            "f(1) = 0, f(-2) = 0",
            "(1, -2)",
        ],
        {
            "1, -2, -2": "multiplicity",
            "1, 1, 1, -2": "multiplicity",
            "N(1|0), N(-2|1)": "second coordinate",
            "y = 1, y = -2": "value of the function",
        },
    ),
    (
        "divide",
        "x^2 + 3 by x - 1",
        {},
        ["x² + 3 = (x - 1)(x + 1) + 4", "x+1……4", "(x²+3):(x-1) = x+1 Rest 4"],
        {"(x - 1)(x + 1) + 3": "remainder is wrong", "x² + 3": "Multiplying back"},
    ),
    (
        "curve",
        CUBIC,
        {"part": "extrema"},
        [
            "x = -1, y = 2; x = 1, y = -2",
            "x = ±1, y = ∓2",
            "HP(-1/2) TP(1/-2)",
            "a maximum of 2 at x = -1 and a minimum of -2 at x = 1",
            "当x=-1时，极大值为2；当x=1时，极小值为-2",
        ],
        {
            "x = -1, y = 1": "second coordinate",
            "y = -1, y = 1": "only a second",
            "maxima: (1, -2); minima: (-1, 2)": "another kind",
            "minimum at x = -1, maximum at x = 1": "another kind",
        },
    ),
    (
        "curve",
        CUBIC,
        {},
        [
            "odd",
            "punktsymmetrisch zum Ursprung",
            "not even",
            "极大值为2，极小值为-2",
            "f(x)在(-1,1)上单调递减",
            "zeros: 0, ±√3; H(-1|2) W(0|0)",
            "increasing for x < -1 or x > 1",
            "y-intercept: 0",
        ],
        {
            "even": "not symmetric about x = 0",
            "no symmetry": "does have",
            "symmetric about (0, 1)": "not symmetric",
            "increasing: (-∞, -1) ∪ (1, ∞)": "not on their union",
        },
    ),
    (
        "curve",
        "1/x",
        {"part": "decreasing"},
        ["(-∞, 0), (0, ∞)", "ℝ⁻ und ℝ⁺"],
        {"(-∞, 0) ∪ (0, ∞)": "f(−1) < f(1)", "x ≠ 0": "not on their union"},
    ),
    ("curve", "x^2/x", {}, ["increasing on (-∞, 0) ∪ (0, ∞)"], {}),
    ("curve", "(x^2 - x)/(x - 1)", {}, ["neither even nor odd"], {"odd": "not symmetric"}),
    (
        "curve",
        "(3x + 1)/(x - 2)",
        {},
        ["VA: x = 2; HA: y = 3", "horizontal asymptote: y = 3"],
        {"HA: x = 2, VA: y = 3": "another direction", "poles: y = 2": "value of the function"},
    ),
    (
        "conic",
        ELLIPSE,
        {"part": "vertices", "lang": "de"},
        ["(±5|0)", "(±5,0), (0,±3)"],
        {"Hauptscheitel: (±5|0); (0|±3)": "(0 | −3)"},
    ),
    (
        "conic",
        ELLIPSE,
        {"part": "vertices", "lang": "zh"},
        ["(±5,0), (0,±3)", "长轴端点 (±5,0)"],
        {"(±5,0)": "遗漏"},
    ),
    (
        "conic",
        CIRCLE,
        {},
        [
            "(x - 1)² + y² = 2²",
            "a circle with center (1, 0) and radius 2",
            "Kreis mit M(1|0) und r = 2",
        ],
        {"M(1|0), r = 4": "4 is not right", "x² + y² - 2x = 3": "", "(x + 1)² + y² = 4": ""},
    ),
    (
        "derivative",
        "x^4 --order 2 --at 1",
        {},
        ["f'(x) = 4x³, f''(x) = 12x², f''(1) = 12", "d²y/dx² = 12x²"],
        {"f'(x) = 3x³, f''(x) = 12x²": "not the derivative", "f'(x) = 4x³": "not the derivative"},
    ),
    (
        "lim",
        "1/x --at 0",
        {},
        ["DNE, because the sides differ", "lim x→0+ = ∞; lim x→0- = negative infinity"],
        {"lim_{x→0^-} 1/x = ∞": "sign"},
    ),
]


@pytest.mark.parametrize(("topic", "exercise", "options", "right", "wrong"), VERDICTS)
def test_the_verdict(topic, exercise, options, right, wrong):
    faults = []
    for answer in (*right, *wrong):
        try:
            feedback = check(topic, exercise, answer=answer, **options)
        except InputError as error:
            faults.append((answer, str(error)))
            continue
        messages = " ".join(mistake.message for mistake in feedback.mistakes)
        if feedback.correct != (answer in right) or wrong.get(answer, "") not in messages:
            faults.append((answer, messages))
        assert all(feedback.render("text", lang) for lang in ("en", "de", "zh"))
    assert not faults


@pytest.mark.parametrize(
    "answer",
    [
        "not 2", "no idea", "keine Ahnung", "all even numbers", "all integers", "2 is no solution",
        "zero, 2", "1 to 2", "2x = 4", "D = 16; x = 2", "f(x) > 0", "1, 2, …", "x = 2 or", "{∅}",
    ],
)  # fmt: skip
def test_no_word_that_could_change_the_meaning_is_passed_over(answer):
    with pytest.raises(InputError):
        check("solve", "2x = 4", answer=answer)


@pytest.mark.parametrize(
    ("exercise", "answer", "shown"),
    [
        ("x^2 - 5x", "0,5", "read as: 0, 5"),
        ("2x - 1", "0,5", "read as: 0.5"),
        ("x^3 - 16", "2³√2", "read as: 2∛2"),
        ("x^2 - 128 --interval 0 20", "2³√2", "read as: 2³√2"),
    ],
)
def test_the_feedback_shows_the_reading_that_was_taken(exercise, answer, shown):
    feedback = check("roots", exercise, answer=answer)
    assert feedback.correct and shown in str(feedback).replace("·", "")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("x > 0, x < 2", "(0, 2)"),
        ("x < 0, x > 2", "(-inf, 0) U (2, inf)"),
        ("x < -1, x > 0, x < 2", "(-inf, -1) U (0, 2)"),
        ("x < 0 or x > 1, x ≠ -2", "(-inf, -2) U (-2, 0) U (1, inf)"),
        ("0<x<1,2<x<3", "(0, 1) U (2, 3)"),
    ],
)
def test_a_comma_between_conditions(typed, meant):
    assert real_set(read_set(typed)) == real_set(read_set(meant))
