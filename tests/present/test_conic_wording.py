import math

import pytest

from exactschool import InputError, conic, show
from exactschool.errors import display_width
from support import assert_printout, log_of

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
    assert_printout(f"conic_{name}.txt", conic(equation, **options).render())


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
    assert "y² = 4px gives p = 3" in solution.render()
    assert "y² = 2px ergibt p = 6" in solution.render(lang="de")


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

    a, b, c, d, e, f = map(float, log_of(solution)["steps"][0]["equation"].values())
    curve = max(axes.lines, key=lambda line: line.get_linewidth())
    drawn = [(x, y) for x, y in curve.get_xydata() if not math.isnan(x)]
    if kind not in ("point", "empty"):
        assert drawn
        values = (a * x * x + b * x * y + c * y * y + d * x + e * y + f for x, y in drawn)
        assert max(map(abs, values)) < 1e-6
    assert {"x′", "x″"} & {text.get_text() for text in axes.texts}


def test_a_conic_too_large_to_draw_is_still_printed():
    solution = conic("x^2 + y^2 = 10^400")
    assert "circle" in solution.render("html")
    with pytest.raises(InputError, match="too large"):
        solution.figure()
