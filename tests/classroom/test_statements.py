"""Marking, drawing and exporting every kind of statement that `solve` takes."""

import os
import re
from html import unescape

import pytest

from exactschool import InputError, UndecidedError, check, practice, sheet, solve
from exactschool.classroom.generators.statements import SCHOOL_KINDS
from exactschool.classroom.statements import numbers_in
from support import run

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 2))


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        ("sin(x) = 1/2", "x = π/6 + 2kπ or x = 5π/6 + 2kπ, k ∈ ℤ"),
        ("sin(x) = 1/2", "x = 13pi/6 - 2pi n, x = -7pi/6 + 2n pi, where n is an integer"),
        ("sin(x) = 1/2", "x = kπ + (-1)^k·π/6 (k∈Z)"),
        ("sin(x) = 1/2", "30° + k·360°; 150° + 360°k"),
        (
            "sin(x) = 1/2",
            r"x_1 = \frac{\pi}{6} + 2k\pi, x_2 = \frac{5\pi}{6} + 2k\pi, k \in \mathbb{Z}",
        ),
        ("cos(x) = 1/2", "±π/3 + 2kπ"),
        ("cos(x) = 1/2", "{x | x = 2kπ ± π/3, k ∈ Z}"),
        ("cos(x) = 0", "L = {(2k + 1)π/2 | k ∈ ℤ}"),
        ("cos(x) = 0", "π/2 + 2kπ oder 3π/2 + 2kπ mit k ganzzahlig"),
        ("sin(pi x) = 0", "x = k"),
        ("cos(x) < 1/2", "π/3 + 2kπ < x < 5π/3 + 2kπ, k ∈ ℤ"),
        ("cos(x) < 1/2", "5π/3 + 2kπ > x > π/3 + 2kπ"),
        ("cos(x) >= 1/2", "[2kπ - π/3, 2kπ + π/3]，其中k为整数"),
        ("cos(x) >= 1/2", "[2kπ, π/3 + 2kπ] ∪ [5π/3 + 2kπ, 2π + 2kπ)"),
        ("cos(x) != 0", "x ≠ π/2 + kπ, k ∈ ℤ"),
        ("sin(x) = 1/2 --on [0, 2pi)", "π/6, 5π/6"),
        ("sin(x) = 1/2 --on [0°, 360°)", "30°, 150°"),
        ("x^2 > 1 --interval 0 3", "(1, 3]"),
        ("-1 < 2x + 3 <= 7", "-2 < x ≤ 2"),
        ("x < -1 or 2x >= 6", "x < -1 or x ≥ 3"),
        ("2^x = 3", "log_2(3)"),
        ("sin(n) = 2", "none"),
    ],
)
def test_a_right_answer(exercise, answer):
    feedback = check("solve", exercise, answer=answer)
    assert (feedback.mistakes, feedback.approximate) == ((), False)
    assert "Correct." in str(feedback)


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        ("e^x > 3x", "x < 0.619 or x > 1.512"),
        ("sin(x) = 1/3", "0.34 + 2kπ or 2.80 + 2kπ"),
        ("cos(x) = 1/3", "±70.53° + k·360°"),
        ("sin(x) = 1/3 --on [0°, 360°)", "19.5°, 160.5°"),
    ],
)
def test_a_rounded_answer(exercise, answer):
    feedback = check("solve", exercise, answer=answer)
    assert (feedback.mistakes, feedback.approximate) == ((), True)


@pytest.mark.parametrize(
    ("exercise", "answer", "message"),
    [
        ("sin(x) = 1/2", "π/6, 5π/6", "At least one solution is missing."),
        ("sin(x) = 1/2", "π/6 + 2kπ", "At least one solution is missing."),
        ("sin(x) = 1/2", "π/6 + 4kπ, 5π/6 + 2kπ", "At least one solution is missing."),
        ("sin(x) = 1/2", "π/6 + kπ, 5π/6 + 2kπ", "includes 7π/6, which is no solution"),
        ("sin(x) = 1/2", "30° + k·180°, 150° + k·360°", "includes 210°, which is no solution"),
        ("sin(x) = 1/2", "π/6 + 2kπ, 5π/6 + 2kπ, 40", "includes 40, which is no solution"),
        ("sin(x) = 0", "3.14k", "is no solution"),
        ("sin(x) = 1/3", "0.33 + 2kπ or 2.80 + 2kπ", "not correctly rounded"),
        ("cos(x) < 1/2", "π/3 + 2kπ ≤ x < 5π/3 + 2kπ", "includes π/3, which is no solution"),
        ("cos(x) <= 1/2", "π/3 + 2kπ < x ≤ 5π/3 + 2kπ", "Look again at the end π/3"),
        ("tan(x) > 1", "(π/4 + kπ, π/2 + kπ]", "π/2 is not in the domain."),
        ("sin(x) = 1/2 --on [0, 2pi)", "π/6 + 2kπ, 5π/6 + 2kπ", "13π/6 lies outside"),
        ("x^2 > 1 --on x > 0", "x < -1 or x > 1", "−2 lies outside the given set."),
        ("-1 < 2x + 3 <= 7", "(-2, 4)", "3, which is no solution: it does not satisfy 2x + 3 ≤ 7"),
        ("x > 0 and 1/(x - 2) < 0", "(0, 2]", "2 is not in the domain."),
        ("x = 1 or x = 2", "1, 2, 3", "Your answer includes 3, which is no solution."),
        ("e^x > 3x", "x ≤ 0.619 or x > 1.512", "the end 0.619, which you have included"),
    ],
)  # fmt: skip
def test_a_wrong_answer_and_why(exercise, answer, message):
    feedback = check("solve", exercise, answer=answer)
    assert any(message in mistake.message for mistake in feedback.mistakes), str(feedback)


@pytest.mark.parametrize(
    "answer", ["k^2 π", "x > 2kπ", "0 < x < π + 2kπ", "(-1)^k kπ", "0k", "kπ + n", "kπ, k ∈ N"]
)
def test_what_is_no_general_solution_is_not_marked(answer):
    with pytest.raises(InputError, match="cannot be read"):
        check("solve", "sin(x) = 0", answer=answer)


def test_the_set_may_be_an_option():
    assert check("solve", "x^2 = 4", on="x > 0", answer="2")
    assert check("solve", "x^2 = 4", interval=(-3, 0), answer="-2")
    assert run("check", "solve", "x^2 = 4", "--on", "[0, 5]", "--answer", "±2").status == 1
    with pytest.raises(InputError, match="no set"):
        solve("x > 0", on="2kπ")


def test_an_undecided_exercise_is_neither_marked_nor_set():
    assert run("check", "solve", "sin(x) = 1/x", "--answer", "none").status == 3
    with pytest.raises(UndecidedError):
        sheet(["solve sin(x) = 1/x"])


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("kind", SCHOOL_KINDS)
def test_a_school_kind_is_verified_and_friendly(kind, level):
    drawn = practice("solve", kind=kind, level=level, count=DRAWS, seed=level)
    for made in drawn.result.exercises:
        is_equation = not re.search("[<>]", made.exercise)
        assert is_equation == (f"{kind}_inequality" in SCHOOL_KINDS)
        assert made.result.solution or not is_equation, made.exercise
        for number in numbers_in(made.result):
            assert number.exact is not None and len(number.exact) < 16, made.exercise


def test_a_task_has_the_whole_statement_and_its_set():
    lines = ["solve -1 < 2x <= 7", "solve x < 1 or x^2 = 9", "solve sin(x) = 1/2 --on [0, 2pi)"]
    printout = str(sheet(lines))
    assert "Solve the inequality −1 < 2x ≤ 7." in printout
    assert "Find all x for which x < 1 or x² = 9." in printout
    assert "Solve the equation sin(x) = 1/2 for x ∈ [0, 2π)." in printout


@pytest.mark.parametrize(
    ("exercise", "keys"),
    [
        ("tan(x) = 1", ["3.141593", "0.785398"]),
        ("sin(x + 30°) = 1", ["360", "60"]),
        ("sin(x) < 0", ["6.283185", "0", "3.141593", "no", "no", "no", "yes"]),
        ("cos(x) >= 0", ["6.283185", "1.570796", "4.712389", "yes", "no", "yes", "yes"]),
        ("sin(x) != 0", ["3.141593", "0", "no", "yes"]),
        ("x^2 > 1 --on [0, 3]", ["1", "3", "no", "no", "yes", "yes", "no"]),
    ],
)
def test_moodle_asks_for_the_period_and_what_lies_in_one(exercise, keys):
    xml = unescape(sheet([f"solve {exercise}"]).render("moodle"))
    assert re.findall(r"\{1:[A-Z]+:(?:yes~)?=([^:~}]+)", xml) == keys
