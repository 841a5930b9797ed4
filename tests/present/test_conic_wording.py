import math

import pytest

from exactschool import InputError, conic, show
from exactschool.commands.call import read_line
from exactschool.errors import display_width
from support import assert_printout

NINE = {
    "ellipse": "5x^2 + 4xy + 2y^2 - 6x = 3",
    "hyperbola": "x^2 - 4xy + y^2 + 6x = 1",
    "parabola": "(3x - 4y)^2 = 20x + 15y + 25",
    "circle": "3x^2 + 3y^2 - 6x + 2y = 1",
    "intersecting_lines": "(x - 2y)(x + y - 3) = 0",
    "parallel_lines": "(x + 2y - 1)^2 = 3",
    "line": "(x - y + 1)^2 = 0",
    "point": "(x - 1)^2 + 3(y + 2)^2 = 0",
    "empty": "x^2 + xy + y^2 = -2",
}


@pytest.mark.parametrize(
    ("name", "equation", "options"),
    [
        ("ellipse", NINE["ellipse"], {}),
        ("hyperbola_de", "4y^2 - 9x^2 + 18x + 16y = 29", {"lang": "de", "steps": "full"}),
        ("parabola_zh", NINE["parabola"], {"lang": "zh"}),
        ("parabola", "y = -2x^2 + 4x + 1", {}),
        ("circle", NINE["circle"], {}),
        ("parallel_lines", NINE["parallel_lines"], {}),
    ],
)
def test_printouts(name, equation, options):
    assert_printout(f"conic_{name}.txt", conic(equation, rotation="clockwise", **options).render())


LINES = {
    "rotated": "5x^2 + 4xy + 2y^2 - 6x = 3",
    "eigen_de": "x^2 - 4xy + y^2 + 6x = 1 --lang de",
    "vertex_form": "y = -2x^2 + 4x + 1",
    "elements": "--focus (1, ±5) --asymptote y = 3(x - 1)/4",
    "oblique": "--focus (1, 1) --directrix x + y = 0",
    "points_de": "--type circle --through (0|0) --through (4|0) --through (0|2) --lang de",
    "polar": "r = 6/(2 + cos θ)",
    "lines_zh": "x^2/2 + y^2 = 1 --line y = x + 1 --tangents-from (2, 1) --lang zh",
}


@pytest.mark.parametrize("name", LINES)
def test_printouts_of_each_kind_of_exercise(name):
    solution = read_line(f"conic {LINES[name]}").run()
    assert_printout(f"conic_{name}.txt", solution.render())
    for lang in ("en", "de", "zh"):
        text = solution.render(lang=lang)
        assert not any(flaw in text for flaw in (" 1x", " 0x", "+ −", "− −", "{", "$", "_"))
        assert show(solution.render("json"), lang=lang).render() == text
        assert all(solution.render(form, lang) for form in ("latex", "html", "markdown"))


def test_the_figure_shows_what_was_given_and_what_was_found():
    solution = conic(center=(0, 0), through=(3, 4), line="y = x + 1", tangents_from=(7, 1))
    axes = solution.figure().axes[0]
    names = {name for text in axes.texts for name in text.get_text().split(" = ")}
    assert names >= {"M", "P", "Q", "A", "B", "N", "T₁", "T₂"}
    assert axes.get_xlim()[1] > 7
    assert {text.get_text() for text in axes.get_legend().texts} == {"y = x + 1", "Tangents"}


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
@pytest.mark.parametrize("equation", [*NINE.values(), "y^2 = -1", "x^2 + xy + 2y^2 + x = √3"])
def test_printouts_are_tidy_and_survive_saving(equation, lang):
    solution = conic(equation, lang=lang, steps="full")
    text = solution.render()
    assert max(map(display_width, text.splitlines())) <= 80
    assert not any(flaw in text for flaw in (" 1x", " 0x", "+ −", "− −", "{", "$"))
    assert show(solution.render("json"), lang=lang, steps="full").render() == text


def test_the_parabola_has_each_languages_parameter():
    solution = conic("y^2 = 12x")
    assert "4p = 12, p = 3" in solution.render()
    assert "2p = 12; p = 6" in solution.render(lang="de")


def test_fourth_roots_are_shown_as_such():
    assert "r = ∜2 ≈ 1.189207" in conic("x^2 + y^2 = √2").render()


def test_very_long_exact_forms_are_left_to_the_full_printout():
    equation = "x^2 + y^2 = 2 + 10^-400"
    assert "r ≈ 1.414214" in conic(equation, steps="none").render()
    assert "left out" in conic(equation).render()
    assert "left out" not in conic(equation, steps="full").render()


@pytest.mark.parametrize("kind", NINE)
def test_the_figure_draws_the_curve_and_holds_its_points(kind):
    solution = conic(NINE[kind])
    assert solution.result.type == kind
    axes = solution.figure().axes[0]
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    assert axes.get_aspect() == 1
    result = solution.result
    for point in filter(None, (result.center, *result.vertices, *result.foci)):
        assert left < float(point.x) < right and bottom < float(point.y) < top

    a, b, c, d, e, f = map(float, result.equation)
    curve = max(axes.lines, key=lambda line: line.get_linewidth())
    drawn = [(x, y) for x, y in curve.get_xydata() if not math.isnan(x)]
    if kind not in ("point", "empty"):
        assert drawn
        values = (a * x * x + b * x * y + c * y * y + d * x + e * y + f for x, y in drawn)
        assert max(map(abs, values)) < 1e-6
    assert kind == "circle" or {"x′", "x″"} & {text.get_text() for text in axes.texts}


def test_a_conic_too_large_to_draw_is_still_printed():
    solution = conic("x^2 + y^2 = 10^400")
    assert "circle" in solution.render("html")
    with pytest.raises(InputError, match="too large"):
        solution.figure()
