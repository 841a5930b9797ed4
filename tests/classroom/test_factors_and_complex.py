"""Marking and exporting factorizations and non-real roots."""

import re

import pytest

import exactschool
from exactschool import check


def kinds(topic, exercise, answer):
    return [mistake.kind for mistake in check(topic, exercise, answer=answer).mistakes]


@pytest.mark.parametrize(
    ("exercise", "answer", "expected"),
    [
        ("6x^2 - x - 2", "(2x + 1)(3x - 2)", []),
        ("6x^2 - x - 2", "6(x - 2/3)(x + 0.5)", []),
        ("9 - x^2", "9 - x^2 = (3 - x)(3 + x)", []),
        ("x^2 + 1", "x^2 + 1", []),
        ("x^3 + 2x^2 + x", "x(x + 1)(x + 1)", []),
        ("6x^2 - x - 2", "(3x + 2)(2x - 1)", ["wrong"]),
        ("2x^2 - 8", "(2x - 4)(x + 2)", ["form"]),
        ("x^4 - 1", "(x^2 - 1)(x^2 + 1)", ["form"]),
        ("x^2 - 4", "x^2 - 4", ["form"]),
        ("x^2 - 1", "(x^3 - x)/x", ["form"]),
        ("x^4 + 1 --over R", "(x^2 + √2x + 1)(x^2 - √2x + 1)", []),
        ("x^4 - 4 --over R", "(x^2 - 2)(x^2 + 2)", ["form"]),
        ("x^2 - 2 --over R", "(x - 1.41)(x + 1.41)", ["wrong"]),
        ("x^2 + 4 --over C", "(x - 2i)(x + 2i)", []),
        ("x^2 + 4 --over C", "x^2 + 4", ["form"]),
        ("x^2 + 4 --over C", "(x - 2i)^2", ["wrong"]),
    ],
)
def test_a_factorization_must_be_equal_and_complete(exercise, answer, expected):
    assert kinds("factor", exercise, answer) == expected


@pytest.mark.parametrize(
    ("polynomial", "answer", "expected"),
    [
        ("x^2 + 2x + 5", "-1 ± 2i", []),
        ("x^2 + 2x + 5", "x1 = -1 + 2j, x2 = -1 - 2j", []),
        ("x^3 - 1", "1; (-1 ± i√3)/2", []),
        ("x^3 - 1", "1; -0.5 ± 0.87i", []),
        ("x^3 - x - 1", "1.325; -0.662 ± 0.562i", []),
        ("(x^2 + 1)^2", "±i (double)", []),
        ("(x^2 + 1)^2", "i (triple), -i", ["wrong"]),
        ("x^2 + 2x + 5", "-1 + 2i", ["missing"]),
        ("x^2 + 2x + 5", "1 ± 2i", ["wrong", "wrong", "missing"]),
        ("x^2 + 4", "±2", ["wrong", "wrong", "missing"]),
        ("x^3 - 1", "1; -0.5 ± 0.86i", ["rounding", "rounding"]),
    ],
)
def test_non_real_roots_are_marked_by_both_parts(polynomial, answer, expected):
    assert kinds("roots", f"{polynomial} --complex", answer) == expected


def test_the_options_may_be_keywords():
    assert check("roots", "x^2 + 1", answer="±i", complex=True)
    assert check("roots", "x^2 - 1", answer="1", on="x > 0")
    assert not check("factor", "x^2 - 2", answer="x^2 - 2", over="R")
    with pytest.raises(exactschool.InputError, match="--over"):
        check("roots", "x", answer="0", over="R")


@pytest.mark.parametrize(
    ("line", "keys"),
    [
        ("factor 2x^3 - 3x^2", ["2", "0", "2", "1.5", "1"]),
        ("roots x^3 - x^2 + 4x - 4 --complex", ["1", "0", "2"]),
        ("factor x^3 + x", []),
    ],
)
def test_moodle_asks_for_the_numbers_that_fit_into_gaps(line, keys):
    quiz = exactschool.sheet([line]).render("moodle")
    assert re.findall(r"NUMERICAL:=([-\d.]+)", quiz) == keys
    assert ('type="essay"' in quiz) == (not keys)
