"""A task asks only what applies, and the key answers just that."""

import pytest

from exactschool import sheet


def task_and_key(line, solutions="answers"):
    task, _, key = str(sheet([line], solutions=solutions, space=0)).partition("─" * 80)
    return " ".join(task.lower().split()), " ".join(key.lower().split()).rpartition(" answer ")[2]


@pytest.mark.parametrize("solutions", ["answers", "worked"])
@pytest.mark.parametrize(
    ("line", "asked", "not_asked"),
    [
        ("conic x^2 + y^2 - 2x = 3", ["center", "radius", "standard form"], ["foci", "vertices"]),
        ("conic y^2 - 2y = 4x", ["vertex", "focus", "directrix"], ["center", "eccentricity"]),
        ("conic 4x^2 + y^2 = 4", ["foci", "eccentricity"], ["asymptote", "directri", "length"]),
        ("conic x^2 - 4y^2 = 4", ["asymptotes", "vertices"], ["directri", "symmetry"]),
        ("conic y^2 = 4", [], ["center", "standard form"]),
        ("conic x^2 + y^2 = 25 --line y = 3", ["chord"], ["radius", "standard form"]),
        ("conic --focus (0, 2) --directrix y = -2", ["vertex", "equation"], ["focus:", "length"]),
    ],
)
def test_task_and_key_agree(line, asked, not_asked, solutions):
    for text in task_and_key(line, solutions):
        assert [word for word in asked if word not in text] == []
        assert [word for word in not_asked if word in text] == []


def test_a_standard_form_is_not_asked_for_again():
    assert "standard form" not in task_and_key("conic x^2/9 + y^2/4 = 1")[0]
