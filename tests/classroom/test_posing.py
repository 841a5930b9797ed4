"""A task asks only what applies, and the key answers just that."""

import pytest

from exactschool import sheet


def task_and_key(line, solutions="answers"):
    """The key without the task that it repeats, and without the steps."""
    printout = " ".join(str(sheet([line], solutions=solutions, space=0)).lower().split())
    students, _, key = printout.partition("─" * 80)
    task = students.partition("points) ")[2].strip()
    return task, key.partition(task)[2].rpartition(" answer ")[2]


@pytest.mark.parametrize("solutions", ["answers", "worked"])
@pytest.mark.parametrize(
    ("line", "asked", "not_asked"),
    [
        (
            "curve x^3 - 3x",
            ["zero", "inflection"],
            ["pole", "hole", "asymptote", "domain", "range"],
        ),
        ("curve x^2 - 4x + 3", ["zero"], ["inflection", "increasing", "symmetr"]),
        ("curve (x^2 + 1)/x", ["domain", "asymptote"], ["hole", "range", "concave"]),
        ("curve (x - 1)/(x^2 - x)", ["hole", "asymptote"], ["range"]),
        ("curve x e^(-x)", ["asymptote", "inflection"], ["pole", "domain"]),
        ("curve x^3 - 3x --parts inflections", ["inflection"], ["domain", "concave"]),
        ("curve sin(x)", ["period", "zero"], ["domain", "asymptote"]),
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


def test_the_key_to_a_sketch_is_the_figure():
    assert "<img" in sheet(["curve x^2 - 1"], solutions="answers").render("html")
    assert "<img" not in sheet(["curve x^2 - 1 --parts zeros"], solutions="answers").render("html")


def test_the_short_key_has_the_derivatives_that_are_asked_for():
    assert "3x²" in str(sheet(["curve x^3 --parts derivatives"], solutions="answers"))
