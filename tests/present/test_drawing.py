"""A figure is the same whatever the user's settings of matplotlib are."""

import io
import os
import subprocess
import sys

import matplotlib
import matplotlib.style
import pytest

import exactschool
from support.tools import COMMAND

SETTINGS = {
    "text.usetex": True, "font.size": 30, "font.family": "serif", "lines.marker": "x",
    "axes.grid.which": "both", "xtick.minor.visible": True, "path.sketch": (1, 100, 2),
    "savefig.transparent": True, "savefig.bbox": "tight", "svg.fonttype": "none",
    "svg.image_inline": False, "pdf.use14corefonts": True, "figure.dpi": 20,
}  # fmt: skip


@pytest.fixture(scope="module")
def solution():
    return exactschool.curve("x^3/(x^2 - 1)")


@pytest.mark.parametrize("ending", ["svg", "png", "pdf"])
def test_settings_change_no_byte_and_are_kept(solution, ending):
    usual = solution._image(f"figure.{ending}")
    with matplotlib.style.context(["dark_background", SETTINGS]):
        assert solution._image(f"figure.{ending}") == usual
        assert matplotlib.rcParams["text.usetex"]


def test_the_figure_object_keeps_its_look_when_the_user_draws_it(solution):
    def pixels():
        saved, shown = io.BytesIO(), io.BytesIO()
        solution.figure().savefig(saved, format="raw")
        solution.figure().canvas.print_figure(shown, format="raw", facecolor="w", edgecolor="w")
        return saved.getvalue(), shown.getvalue()

    usual = pixels()
    with matplotlib.style.context(["dark_background", SETTINGS | {"savefig.bbox": None}]):
        assert pixels()[0] == usual[0]
    with matplotlib.style.context(["dark_background", {"text.usetex": True, "font.size": 30}]):
        assert pixels()[1] == usual[1]


def started(folder, *words, **variables):
    return subprocess.run(
        words, cwd=folder, env=os.environ | variables, capture_output=True, text=True, timeout=100
    )


def test_the_command_with_a_matplotlibrc_and_an_unknown_backend(tmp_path, solution):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\naxes.facecolor: black\n")
    done = started(tmp_path, COMMAND, "curve", "x^3/(x^2 - 1)", "--figure", "a.png", MPLBACKEND="?")
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "a.png").read_bytes() == solution._image("a.png")


def test_a_matplotlibrc_that_matplotlib_cannot_read(tmp_path):
    (tmp_path / "matplotlibrc").write_bytes("# Größe\n".encode("cp1252"))
    done = started(tmp_path, sys.executable, "-m", "exactschool", "roots", "x", "--figure", "a.png")
    assert done.returncode == 2 and "must be UTF-8" in done.stderr
    assert "Traceback" not in done.stderr
