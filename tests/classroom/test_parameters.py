"""Marking, drawing and printing exercises with a parameter."""

import pytest

from exactschool import InputError, check, practice
from exactschool.classroom.generators import Wish
from exactschool.classroom.generators.families import FAMILY_KINDS


@pytest.mark.parametrize(
    ("topic", "exercise", "part", "answer"),
    [
        ("roots", "x^2 + kx + 4", "two", "k < -4 or k > 4"),
        ("roots", "x^2 + kx + 4", "2", "|k| > 4"),
        ("roots", "x^2 + kx + 4", None, "one solution: k = ±4; no solution: -4 < k < 4"),
        ("roots", "x^2 + kx + 4", None, "genau eine Lösung: k = 4, k = -4; keine Lösung: ]-4; 4["),
        ("roots", "x^2 + kx + 4", None, "两个不同的实根：k<-4或k>4；无解：(-4, 4)"),
        ("roots", "x^2 + kx + 4 --where k > 0", "solvable", "[4, inf)"),
        ("solve", "kx^2 + kx + 1 > 0", None, "0 <= k < 4"),
        ("curve", "x^3 - 3kx", None, "two extrema: k > 0"),
        ("curve", "x^3 - 3kx --parts zeros", "three", "k > 0"),
        ("conic", "x^2 + ky^2 = 1", None, "circle: k = 1; hyperbola: k < 0"),
    ],
)
def test_right_answers(topic, exercise, part, answer):
    assert check(topic, exercise, part=part, answer=answer).mistakes == ()


def test_a_wrong_value_is_told_its_outcome_and_a_forgotten_end_is_named():
    (mistake,) = check("roots", "x^2 + 2x + k", part="two", answer="k <= 1").mistakes
    assert mistake.message == "For k = 1, the outcome is another: 1 solution."
    (mistake,) = check("solve", "kx^2 + kx + 1 > 0", answer="0 < k < 4").mistakes
    assert mistake.kind == "end"


def test_an_answer_must_name_its_case():
    with pytest.raises(InputError, match="none, one, two"):
        check("roots", "x^2 + kx + 4", answer="k > 4")


@pytest.mark.parametrize(
    ("topic", "kind"), [(topic, kind) for topic, kinds in FAMILY_KINDS.items() for kind in kinds]
)
def test_each_kind_is_solved_at_each_level_and_drawn_only_on_request(topic, kind):
    for level in (1, 2, 3):
        made = practice(topic, kind=kind, level=level, count=1, seed=level, solutions="answers")
        assert made.result.exercises[0].result.cases and "depending on k" in " ".join(
            str(made).split()
        )
        assert kind not in Wish.of(topic, level).all_kinds
