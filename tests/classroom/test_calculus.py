"""Derivatives and limits in `check`, on sheets and in Moodle."""

import pytest

from exactschool import InputError, check, sheet


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        ("x e^(-x)", "e^(-x) - x e^(-x)"),
        ("x e^(-x)", "f'(x) = (1 - x)/e^x"),
        ("x^(5/3)", "5/3 cbrt(x^2)"),
        ("asin(x/2)", "1/(2sqrt(1 - x^2/4))"),
        ("sqrt(2x)", "sqrt(2)/(2sqrt(x))"),
        ("sqrt((1 + x)/(1 - x))", "1/((1 - x)sqrt(1 - x^2))"),
        ("tan(x)", "1 + tan(x)^2"),
        ("sin(x)^2", "dy/dx = sin(2x)"),
        ("|x|", "|x|/x"),
        ("ln(x)", "1/|x|"),
        ("x^2", "2x^2/x"),
        ("x^3 --order 2", "f''(x) = 6x"),
        ("x^2 --at 1", "f'(1) = 2"),
        ("x^2 --at 1", "y = 2(x - 1) + 1"),
        ("x^2 --at 1", "value: 2; tangent: y = 2x - 1"),
        ("|x| --at 0", "does not exist"),
        ("x^(1/3) --at 0", "x = 0"),
    ],
)
def test_a_derivative_is_right_in_any_form(exercise, answer):
    assert check("derivative", exercise, answer=answer).mistakes == ()


@pytest.mark.parametrize(
    ("topic", "exercise", "answer", "words"),
    [
        ("derivative", "x e^(-x)", "(x - 1)e^(-x)", "Only the sign"),
        ("derivative", "sin(2x)", "cos(2x)", "differ at x = 1"),
        ("derivative", "|x|", "1", "differ at x = −1"),
        ("derivative", "|x - 1000|", "-1", "differ at x = 1001"),
        ("derivative", "x^2", "2sqrt(x)^2", "not defined at x = −1"),
        ("derivative", "x^2 --at 1", "3", "not the value"),
        ("derivative", "x^2 --at 1", "y = 2x + 1", "not the tangent"),
        ("derivative", "x|x| --at 0", "does not exist", "does exist"),
        ("lim", "1/x^2 --at 0", "-inf", "its sign"),
        ("lim", "1/x^2 --at 0", "DNE", "more can be said"),
        ("lim", "1/x --at 0", "∞", "one side only"),
        ("lim", "sin(x) --at inf", "0", "not the limit"),
        ("lim", "sin(x)/x --at 0", "does not exist", "does exist"),
        ("lim", "(x + 1)/(3x) --at inf", "0.33", "give it exactly"),
    ],
)
def test_a_mistake_is_named(topic, exercise, answer, words):
    (mistake,) = check(topic, exercise, answer=answer).mistakes
    assert words in mistake.message


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        ("1/x^2 --at 0", "+∞"),
        ("1/x --at 0", "existiert nicht"),
        ("sin(x) --at inf", "不存在"),
        ("1/x --at 0", "left: -oo; right: inf"),
        ("1/x --at 0 --side left", "-infinity"),
        ("(1 + 1/x)^x --at inf", "2.718"),
        ("sin(x)/x --at 0", "lim = 1"),
    ],
)
def test_a_right_limit(exercise, answer):
    assert check("lim", exercise, answer=answer).correct


def test_options_may_be_keywords_and_a_missing_point_is_named():
    assert check("derivative", "x^3", order=2, at=2, answer=12).correct
    assert check("lim", "1/x", at=0, side="right", answer="inf").correct
    with pytest.raises(InputError, match="--at"):
        check("lim", "1/x", answer="0")
    with pytest.raises(InputError, match="--at"):
        check("derivative", "x^2", part="tangent", answer="y = 0")


def test_a_sheet_poses_them_and_moodle_has_their_gaps(tmp_path):
    path = tmp_path / "week.txt"
    lines = ["derivative x^3", "derivative x^2 --at 3", "lim sin(2x)/x --at 0", "lim -1/x^2 --at 0"]
    path.write_text("\n".join(lines), encoding="utf-8")
    made = sheet(path)
    assert "Find f′(x) for f(x) = x³." in made.render("text")
    quiz = made.render("moodle")
    for gap in ("NUMERICAL:=12:", "NUMERICAL:=6:", "NUMERICAL:=-9:", "NUMERICAL:=2:", "~=is −∞"):
        assert gap in quiz
