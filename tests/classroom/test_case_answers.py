"""Answers that go case by case. The marks are model-labelled."""

import pytest

import exactschool
from exactschool import check

SQUARE = ("roots", "x^2 + 12x + k")
LINEAR = ("solve", "kx = 2")
CURVE = ("curve", "x^2 - 2kx")


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        (SQUARE, "k < 36: two solutions; k = 36: one solution; k > 36: no solution"),
        (SQUARE, "für k ≤ 36: x = -6 ± √(36 - k)\nfür k > 36: keine Lösung"),
        (SQUARE, "当 k < 36 时：两个解；k = 36：x = -6；k > 36：无解"),
        (LINEAR, "k = 0: no solution; k ≠ 0: one solution, x = 4/(2k)"),
        (("solve", "kx > 1"), "k > 0: x > 1/k; k < 0: x < 1/k; k = 0: no solution"),
        (("roots", "x^2 - k^2"), "k ∈ ℝ: x = ±|k|"),
        (CURVE, "k ∈ ℝ: 1 minimum, (k, -k^2)"),
        (("conic", "x^2 + k y^2 = 1"), "k < 0: hyperbola; k = 0: parallel lines; k = 1: circle;"
         "0 < k < 1 or k > 1: ellipse"),
    ],
)  # fmt: skip
def test_a_right_answer(exercise, answer):
    assert check(*exercise, answer=answer).mistakes == ()


@pytest.mark.parametrize(
    ("exercise", "answer", "told"),
    [
        (SQUARE, "k ≤ 36: two solutions; k > 36: no solution", "For k = 36, the outcome"),
        (SQUARE, "k < 36: two solutions; k > 36: no solution", "missing"),
        (SQUARE, "k ≤ 36: x = 6 ± √(36 - k); k > 36: none", "the formula"),
        (SQUARE, "k ≤ 36: x = -6 + √(36 - k); k > 36: none", "the formula"),
        (LINEAR, "k ∈ ℝ: x = 2/k", "For k = 0, the formula"),
        (("solve", "kx > 1"), "k ≠ 0: x > 1/k; k = 0: no solution", "the formula"),
        (("solve", "x = k"), "k ∈ ℝ: x = √(k^2)", "the formula"),
        (("solve", "x = k"), "k ∈ ℝ: x = k + k(k - 1)(k + 1)", "the formula"),
        (CURVE, "k ∈ ℝ: 1 maximum", "the outcome"),
        (CURVE, "k ∈ ℝ: maximum (k, -k^2)", "the formula"),
        (CURVE, "k ∈ ℝ: 1 minimum\nThe extrema at x = k lie on y = x^2.", "do not lie on"),
    ],
)
def test_a_wrong_answer(exercise, answer, told):
    feedback = check(*exercise, answer=answer)
    assert not feedback.correct and told in feedback.mistakes[0].message
    assert "The cases" in str(feedback)


def test_no_sentence_is_dropped_unread():
    with pytest.raises(exactschool.InputError, match="is not understood"):
        check(*LINEAR, answer="k = 0: none; k ≠ 0: x = 2/k\nand also something else")
