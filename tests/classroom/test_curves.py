"""`check`, `practice` and Moodle for the discussion of any function."""

import os

import pytest

import exactschool
from exactschool import InputError, UndecidedError, check, practice
from exactschool.classroom.generators.curves import CURVE
from exactschool.classroom.statements import numbers_in

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 2))


@pytest.mark.parametrize(
    ("exercise", "right", "wrong"),
    [
        ("x e^(-x)", "extrema: (1 | 1/e)", "extrema: (1 | e)"),
        ("x e^(-x)", "range: (-inf, 0.368]", "range: (-inf, 1/e)"),
        ("ln(x)/x", "domain: x > 0", "domain: x >= 0"),
        ("sqrt(4 - x^2)", "increasing: [-2, 0]", "increasing: (-inf, 0)"),
        ("sqrt(x^2 - 1)", "asymptotes: y = ±x", "asymptotes: y = x"),
        ("e^(1/x)", "asymptotes: x = 0; y = 1", "asymptotes: x = 0; y = 0"),
        ("1/(e^x - 2)", "poles: ln(2)", "poles: 2"),
        ("e^x - x^3", "minima: -0.459; 3.733", "minima: -0.459"),
        ("x sin(x)/(x^2 - 1)", "asymptotes: x = ±1; y = 0", "asymptotes: x = ±1"),
        ('x^3 - 3x --on "[0, 3]"', "greatest value: 18", "greatest value: 2"),
        ('x^3 - 3x --on "[0, 3]"', "global extrema: (1 | -2); (3 | 18)", "global extrema: 1"),
        ("x e^(-x)", "least value: none", "least value: 0"),
        ("sin(x)^2", "period: pi", "period: 2pi"),
        ("sin(x)", "zeros: k pi", "zeros: 2k pi"),
        ("sin(x)", "zeros: 0; pi", "zeros: 0; 1"),
        ("sin(x)", "increasing: (-pi/2, pi/2)", "increasing: (0, pi)"),
        ("sin(x)", "increasing: -pi/2 + 2k pi < x < pi/2 + 2k pi", "increasing: (0, pi/2)"),
        ("tan(x)", "domain: x ≠ pi/2 + k pi", "domain: x ≠ k pi"),
        ("cos(x)", "maxima: (0 | 1)", "maxima: (0 | 2)"),
        ("x + |x|", "zeros: x <= 0", "zeros: 0"),
    ],
)
def test_answers(exercise, right, wrong):
    assert check("curve", exercise, answer=right).mistakes == ()
    assert not check("curve", exercise, answer=wrong).correct


def test_what_cannot_be_marked_is_not_marked_wrong():
    with pytest.raises(UndecidedError, match="--on"):
        check("curve", "cos(x)", answer="maxima: (2pi | 1)")
    with pytest.raises(UndecidedError):
        check("curve", "x + 2sin(x)", answer="extrema: none")
    with pytest.raises(InputError, match="rational"):
        check("curve", "e^x", answer="polynomial part: 1")


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("kind", [name for name, kind in CURVE.items() if not kind.by_default])
def test_a_drawn_function_has_closed_forms(kind, level):
    count = min(DRAWS, 12)  # the smallest kind has hardly more
    for made in practice("curve", kind=kind, level=level, count=count, seed=1).result.exercises:
        places = [point.x for point in made.result.extrema + (made.result.inflections or ())]
        assert all(number.exact for number in (*places, *numbers_in(made.result.range))), made


def sheet_of(line, tmp_path, **options):
    (tmp_path / "sheet.txt").write_text(line, encoding="utf-8")
    return exactschool.sheet(tmp_path / "sheet.txt", **options)


def test_a_task_names_its_set_and_its_parts(tmp_path):
    text = sheet_of("curve x^2 --interval -1 2 --parts zeros,range", tmp_path).render("text")
    assert "f(x) = x² on [−1, 2], find: the zeros; the range." in " ".join(text.split())


@pytest.mark.parametrize(
    ("line", "asked", "gaps"),
    [
        ("curve x e^(-x)", "The asymptote", ["0.36787", "0.27067"]),
        ("curve x^3 - 3x --interval 0 3 --parts extrema", "Greatest value", ["18", "-2"]),
        ("curve tan(x)", "least positive period", ["3.14159", "1.57079"]),
    ],
)
def test_moodle_gaps(line, asked, gaps, tmp_path):
    question = sheet_of(line, tmp_path).render("moodle").partition("generalfeedback")[0]
    assert 'type="cloze"' in question and asked in question
    assert [gap for gap in gaps if f"={gap[:5]}" not in question] == []
