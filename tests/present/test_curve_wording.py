"""The printouts and figures of `curve` and `solve`, and the figure of `roots`."""

import re
import subprocess
import sys

import pytest

import exactschool
from exactschool.present.document import page_for, picture
from exactschool.present.plot import Bracket, Curve, Mark
from support import assert_printout


@pytest.mark.parametrize(
    ("name", "command", "text", "lang"),
    [
        ("curve_poles", "curve", "x^3/(x^2 - 4)", "en"),
        ("curve_hole_de", "curve", "(x^3 - x^2)/((x - 1)(x + 1))", "de"),
        ("curve_polynomial_zh", "curve", "x^4 - 2x^3", "zh"),
        ("curve_exponential", "curve", "x e^(-x)", "en"),
        ("curve_cusp_de", "curve", "x^(2/3) (x - 5)", "de"),
        ("curve_period_zh", "curve", "tan(x)", "zh"),
        ("curve_undecided", "curve", "x + sin(x)", "en"),
        ("curve_constant", "curve", "x/x", "en"),
        ("solve_inequality", "solve", "2/(x - 1) <= x/3", "en"),
        ("solve_equation_de", "solve", "x^2/(x - 2) = 4/(x - 2)", "de"),
        ("solve_product_zh", "solve", "(x - 1)^2 (2 - x) > 0", "zh"),
    ],
)
def test_printouts(name, command, text, lang):
    assert_printout(f"{name}.txt", getattr(exactschool, command)(text).render("text", lang))


def drawn(solution):
    return picture(solution._log, page_for(solution._log, "en", None))


def layers(plot, kind):
    return [layer for layer in plot.layers if isinstance(layer, kind)]


def names(plot):
    return {mark.name for mark in layers(plot, Mark) if mark.shape != "label"} - {""}


@pytest.mark.parametrize(
    "text",
    [
        "1/(x - 2)^2",
        "x^3/(x^2 - 4)",
        "(x^2 - 1)/(x - 1000)",
        "x^2 + 1/x",
        "(x^2 - 2)/(x^3 - 2x)",
        "0",
    ],
)
def test_the_window_shows_everything_and_the_graph_breaks_at_poles(text):
    solution = exactschool.curve(text, digits=0)
    result, plot = solution.result, drawn(solution).plots[0]
    (left, right), (bottom, top) = plot.x_range, plot.y_range
    for point in (*result.holes, *result.extrema, *result.inflections):
        assert left < point.x.to_sympy() < right and bottom < point.y.to_sympy() < top
    assert all(left < float(place.x) < right for place in (*result.zeros, *result.poles))
    (graph,) = [curve for curve in layers(plot, Curve) if curve.stroke == "solid"]
    assert len(graph.branches) == len(result.poles) + 1
    assert sum(mark.shape == "ring" for mark in layers(plot, Mark)) == len(result.holes)


def test_asymptotes_are_dashed():
    plot = drawn(exactschool.curve("x + 1/(x - 1)")).plots[0]
    upright, oblique = [curve for curve in layers(plot, Curve) if curve.stroke == "dashed"]
    assert {x for x, _ in upright.branches[0]} == {1}
    assert all(y == pytest.approx(x) for x, y in oblique.branches[0])


def test_features_far_apart_get_a_close_up():
    whole, close_up = drawn(exactschool.curve("(x^2 - 1)/(x - 1000)")).plots
    assert (names(whole), names(close_up)) == ({"min"}, {"Z₁", "Z₂", "Y", "max"})
    whole, close_up = drawn(exactschool.roots("(x^2 - 2)(x - 1000)")).plots
    assert (names(whole), names(close_up)) == ({"x₃"}, {"x₁", "x₂"})


def test_roots_lie_in_their_drawn_intervals_at_any_digits():
    plot = drawn(exactschool.roots("x^3 - 3x + 1", digits=0)).plots[0]
    for mark, bracket in zip(layers(plot, Mark), layers(plot, Bracket), strict=True):
        x = mark.position[0]
        assert bracket.start < x < bracket.end and abs(x**3 - 3 * x + 1) < 1e-12


def test_solutions_are_marked_on_the_axis():
    plot = drawn(exactschool.solve("(x + 1)/(x - 3) <= 0")).plots[0]
    assert layers(plot, Bracket) == [Bracket(-1, 3)]
    assert [mark.shape for mark in layers(plot, Mark)] == ["dot", "ring"]


def test_the_alt_text_tells_what_was_found():
    label = exactschool.curve("x + 1/x").figure().get_label()
    assert label == "The graph of f(x) = x + 1/x, with one pole, 2 extrema."


def test_a_printout_loads_neither_matplotlib_nor_sympy():
    code = (
        "import sys, exactschool; exactschool.curve('x^3/(x^2 - 1)').render('text');"
        "print({'matplotlib', 'sympy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def marks(plot, shape):
    return sorted(mark.position for mark in layers(plot, Mark) if mark.shape == shape)


def test_an_open_end_is_a_ring_and_a_closed_one_a_dot():
    plot = drawn(exactschool.curve("x^2", on="(1, 2]")).plots[0]
    assert (marks(plot, "ring"), marks(plot, "dot")) == ([(1, 1)], [(2, 4)])
    (branch,) = layers(plot, Curve)[-1].branches
    assert 1 <= branch[0][0] < 1.001 and 1.999 < branch[-1][0] <= 2


def test_the_graph_breaks_at_a_jump_and_goes_through_a_cusp():
    plot = drawn(exactschool.curve("x + |x|/x")).plots[0]
    assert marks(plot, "ring") == [(0, -1), (0, 1)]
    assert len(layers(plot, Curve)[-1].branches) == 2
    (branch,) = layers(drawn(exactschool.curve("x^(2/3)")).plots[0], Curve)[-1].branches
    assert (0, 0) in branch


def test_asymptotes_are_labelled_and_angles_have_ticks_in_pi():
    plot = drawn(exactschool.curve("x - 2atan(x)")).plots[0]
    assert {m.name for m in layers(plot, Mark) if m.shape == "label"} == {"y = x + π", "y = x − π"}
    assert not plot.x_ticks
    solution = exactschool.curve("tan(x)")
    assert [label for _, label in drawn(solution).plots[0].x_ticks] == [
        "−π/2",
        "0",
        "π/2",
        "π",
        "3π/2",
    ]
    assert "\\pi" in solution.render("latex").partition("tikzpicture")[2].partition("scope")[0]
    assert not drawn(exactschool.curve("sin(pi x)")).plots[0].x_ticks


@pytest.mark.parametrize(("text", "lang"), [("x e^(-x)", "en"), ("x^3/(x^2 - 1)", "de")])
def test_an_ordinary_discussion_fits_two_pages(text, lang, tmp_path):
    exactschool.curve(text, lang=lang).save(tmp_path / "curve.pdf")
    assert len(re.findall(rb"/Type\s*/Page\b", (tmp_path / "curve.pdf").read_bytes())) == 2


@pytest.mark.parametrize(
    ("text", "shown", "never"),
    [
        ("x + 4/x", "f′(x) = 1 − 4/x²", "Divide"),
        ("x^2 - 4x + 3", "x² − 4x + 4 − 4 + 3 = (x − 2)² − 1", "gap"),
        ("x^3 - 3x", "By symmetry, the other point is (−1, 2)", "f(−1) ="),
        ("e^(1/x)", "x = 0 (from the right only)", "oblique"),
    ],
)
def test_it_says_what_a_teacher_would(text, shown, never):
    printout = " ".join(exactschool.curve(text).render("text").split())
    assert shown in printout and never not in printout
