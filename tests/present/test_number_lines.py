"""The number line and the figure of `solve`, and lines that are aligned at their sign."""

import io
import re
import subprocess
import sys
from itertools import pairwise

import pdfplumber
import pytest

from exactschool import show, solve
from exactschool.formula.printing.breaking import width
from exactschool.present import document
from exactschool.present.blocks import NumberLine, walk
from exactschool.present.plot import Bracket, Curve, Mark
from exactschool.present.writers import Style, number_lines, write
from support import ROOT


def document_of(solution, lang="en"):
    return solution._document(solution._chosen("text", lang))


def lines_of(solution):
    return [block for block in walk(document_of(solution).blocks) if isinstance(block, NumberLine)]


def layers_of(solution, kind):
    (plot,) = document.picture(solution._log, solution._page(solution._settings)).plots
    return [layer for layer in plot.layers if isinstance(layer, kind)]


@pytest.mark.parametrize(
    ("statement", "shape", "labels"),
    [
        ("5 - 2x > 11", "←━○─", "−3"),
        ("-1 < 2x + 3 <= 7", "─○━●─", "−2 2"),
        ("(x-1)^2(x+2)/(x-3) >= 0", "←━●─●─○━→", "−2 1 3"),
        ("x^2 != 2", "←━○━○━→", "−√2 √2"),
        ("x^2 <= 0", "─●─", "0"),
        ("e^x < 3x", "─○━○─", "≈0.619 ≈1.512"),
        ("cos(x) < 1/2", "┄─○━○─┄", "π/3 5π/3"),
        ("cos(x) != 0", "┄━○━○━┄", "−π/2 π/2"),
        ("sin(x + 30°) >= 1/2", "┄─●━●─┄", "0° 120°"),
    ],
)
def test_the_line_shows_the_solution_set(statement, shape, labels):
    solution = solve(statement)
    drawn, beneath = number_lines.as_text(*lines_of(solution), 76)
    assert re.sub(r"(.)\1+", r"\1", drawn) == shape
    assert " ".join(beneath.split()) == labels
    assert drawn in solution.render("text") and drawn in solution.render("markdown")
    assert show(solution.render("json")).render("text") == solution.render("text")


@pytest.mark.parametrize("statement", ["x^2 = 4", "x^2 >= 0", "x^2 < 0", "sin(x) > 1/x"])
def test_no_line_is_drawn_where_it_would_show_nothing(statement):
    assert lines_of(solve(statement)) == []


def test_labels_keep_apart_and_a_long_line_goes_on_below():
    (line,) = lines_of(solve("sin(9x) > 1/2", on="[0, 2pi)"))
    strips = number_lines.strips(line, 60)
    assert [s for strip in strips for s in strip.stations] == list(line.stations)
    assert len(strips) > 1 and max(strip.length for strip in strips) <= 60
    for strip in strips:
        for (a, left), (b, right) in pairwise(zip(strip.stations, strip.places, strict=True)):
            assert right - left > (width(a.label) + width(b.label)) / 2


def test_ascii_has_a_line_too():
    printout = write(document_of(solve("5 - 2x >= 11")), "text", Style(ascii_only=True))
    assert printout.isascii()
    assert "<======*-------" in printout and "| /(-2)" in printout


@pytest.mark.parametrize("format", ["html", "latex", "typst"])
def test_a_drawn_line_has_an_alt_text(format):
    assert "A number line on which the solution set" in solve("|x| < 2").render(format)


def test_no_printout_of_an_inequality_loads_matplotlib():
    code = (
        "import sys, exactschool; found = exactschool.solve('x^2 < 2');"
        "[found.render(f) for f in ('text', 'html', 'pdf')]; print('matplotlib' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout == "False\n", done.stderr


def test_signs_and_moves_stand_in_columns():
    solution = solve("3(x - 2) - 4x > 6")
    lines = [line for line in solution.render("text").splitlines()[1:] if "|" in line]
    assert len(lines) > 2
    assert len({(line.index(">"), line.index("|")) for line in lines}) == 1
    with pdfplumber.open(io.BytesIO(solution.render("pdf"))) as pdf:
        characters = pdf.pages[0].chars
    signs = [c["x0"] for c in characters if c["text"] == ">"][1:]
    bars = [c["x0"] for c in characters if c["text"] == "|"]
    assert len(signs) == len(bars) == len(lines)
    assert max(signs) - min(signs) < 0.1 and max(bars) - min(bars) < 0.1


def test_the_figure_marks_each_period_and_parts_the_graph_at_its_poles():
    solution = solve("tan(x) > 1")
    assert [mark.name for mark in layers_of(solution, Mark) if mark.name] == ["π/4", "π/2"]
    assert len(layers_of(solution, Bracket)) >= 3
    (graph,) = [curve for curve in layers_of(solution, Curve) if curve.is_main]
    for branch in graph.branches:
        assert all(a[1] <= b[1] for a, b in pairwise(branch))


def test_the_figure_has_each_side_of_a_chain_and_counts_degrees():
    legends = [curve.legend for curve in layers_of(solve("-1 < 2x <= 7"), Curve)]
    assert legends == ["y = −1", "y = 2x", "y = 7"]
    solution = solve("cos(x) = 1/2", on="[0°, 360°)")
    assert [mark.position for mark in layers_of(solution, Mark)] == [(60, 0), (300, 0)]
    assert any(abs(y) < 1e-9 for x, y in layers_of(solution, Curve)[0].branches[0] if x == 60)


def test_an_undecided_and_a_released_log_have_figures():
    assert "not decided" in solve("sin(x) = 1/x").figure().get_label()
    released = show((ROOT / "tests" / "format_1" / "solve.log.json").read_text("utf-8"))
    assert "marked on the axis" in released.figure().get_label()
