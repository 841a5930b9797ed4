"""Conics from elements, in polar form and with lines: marked, drawn, on sheets and in Moodle."""

import pytest

from exactschool import check, practice, sheet
from support import refusal, run

ELLIPSE = "--focus (±3, 0) --vertex (±5, 0)"
SECANT = "x^2/2 + y^2 = 1 --line y = x + 1"
TANGENTS = "x^2 + y^2 = 1 --tangents-from (1, 2)"


@pytest.mark.parametrize(
    ("exercise", "part", "right", "wrong"),
    [
        (ELLIPSE, None, "x^2/25 + y^2/16 = 1", "x^2/25 + y^2/9 = 1"),
        (ELLIPSE, None, "16x² + 25y² = 400", "25x² + 16y² = 400"),
        (ELLIPSE, "standard_form", "x^2/25 + y^2/16 = 1", "16x² + 25y² = 400"),
        (ELLIPSE, "eccentricity", "3/5", "4/5"),
        ("r = 2/(1 - sin θ)", None, "y = x^2/4 - 1", "y = x^2/4 + 1"),
        ("--focus (0, 0) --directrix x = 4", "polar", "r = 4/(1 + cos θ)", "r = 4/(1 - cos θ)"),
        (SECANT, None, "(0, 1), (-4/3, -1/3)", "(0, 1)"),
        (SECANT, "chord", "4√2/3", "4/3"),
        (SECANT, "midpoint", "(-2/3, 1/3)", "(2/3, 1/3)"),
        ("x^2 + y^2 = 1 --line y = 3", None, "none", "(0, 3)"),
        (TANGENTS, None, "x = 1, 3x - 4y + 5 = 0", "y = 3x/4 + 5/4"),
        (TANGENTS, None, "tangents: x = 1 and y = 0.75x + 1.25", "tangents: x = 1"),
    ],
)
def test_an_answer_is_marked(exercise, part, right, wrong):
    assert check("conic", exercise, part=part, answer=right).correct
    assert not check("conic", exercise, part=part, answer=wrong).correct


def test_elements_may_be_options_or_keywords_of_check():
    options = ("--focus", "(0, 1)", "--directrix", "y = -1", "--answer", "x^2 = 4y")
    assert run("check", "conic", *options).status == 0
    assert run("check", "conic", "--focus (0, 1) --directrix y = -1", *options[4:]).status == 0
    assert check("conic", focus=(0, 1), directrix="y = -1", answer="y = x^2/4").correct
    assert check("conic", "y = x^2", line="y = 1", part="chord", answer=2).correct
    assert "--line" in refusal("check", "conic", "y = x^2", "--part", "chord", "--answer", "2")
    assert "--focus" in refusal("check", "roots", "x^2 = 1", *options[:2], "--answer", "1")


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("kind", ["elements", "points", "polar", "line", "tangents"])
def test_each_kind_is_drawn_and_solved(kind, level):
    exercises = practice("conic", kind=kind, level=level, count=4, seed=2).result.exercises
    for result in (one.result for one in exercises):
        assert result.type in ("circle", "ellipse", "hyperbola", "parabola")
        assert bool(result.intersections) == (kind == "line")
        assert bool(result.tangents) == (kind == "tangents")


def test_a_sheet_sets_them_and_moodle_asks_for_what_is_not_given(tmp_path):
    path = tmp_path / "conics.txt"
    path.write_text(f"conic {ELLIPSE} --points 4\nconic {SECANT}\nconic {TANGENTS}\n", "utf-8")
    made = sheet(path, solutions="none")
    text = " ".join(made.render().split())
    assert "foci (−3, 0) and (3, 0)" in text and "x²/25" not in text
    assert "with the line y = x + 1" in text and "tangents through Q(1, 2)" in text
    quiz = sheet(path).render("moodle")
    assert all(key in quiz for key in ("=1.5625:", "=1.8856", "=0.75:", "=1.25:"))
