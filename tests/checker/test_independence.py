"""`verify` runs only its own code, and what the manual lists as shared."""

import re
import sys
from pathlib import Path

import pytest

import exactschool
from exactschool.checker import check_log
from exactschool.log.codec import loads
from support import ROOT
from support.exercises import solved

PACKAGE = Path(exactschool.__file__).parent
SAMPLES = sorted((ROOT / "tests" / "format_1").glob("*.log.json"))
LINES = [
    "zeros (cos(x) - x)/(x cos(x) - x^2) --interval 0 1",
    "zeros sqrt(x^2) = x --interval -1 1",
    "zeros 1/x - 1/sin(x) --interval -1 1",
    "curve (x^3 - 2)(x - 3)/(x (x - 3))",
    "henon box --center 0 0 --radius 0.01 --iterations 2 --method affine --multiply insertion",
]
NO_MATHEMATICS = ("checker/", "catalogue/", "errors.py", "limits.py", "progress.py")
# These stand in shared modules, but find an answer or put a result together.
NEVER_RUN = {
    *("result", "is_decided", "finished", "chart_of", "spans_between", "span_of", "number_of"),
    *("short_derivatives", "only_centre", "tangent_intercept", "split_off", "in_powers"),
    *("henon", "start", "largest_area", "housekeeping", "image", "escapes", "float_orbit"),
    *("initial", "chores", "range_of"),
}


def listed_as_shared():
    page = (ROOT / "docs" / "guarantees.md").read_text(encoding="utf-8")
    table = page.partition("| Shared | Where |")[2].partition("\n\n")[0]
    return tuple(re.findall(r"`(\w+/[\w/.]*)`", table))


def functions_run(log):
    """(file, name) for each function of the package that the check calls."""
    check_log(log)  # so that no import is left to do
    called = set()

    def note(frame, event, argument):
        if event == "call":
            called.add((frame.f_code.co_filename, frame.f_code.co_name))

    sys.setprofile(note)
    try:
        check_log(log)
    finally:
        sys.setprofile(None)
    paths = [(Path(file), name) for file, name in called]
    return {(p.relative_to(PACKAGE).as_posix(), name) for p, name in paths if PACKAGE in p.parents}


@pytest.mark.parametrize("source", [*SAMPLES, *LINES], ids=lambda each: getattr(each, "name", each))
def test_a_check_runs_nothing_else(source):
    text = source.read_text() if isinstance(source, Path) else solved(source).render("json")
    run = functions_run(loads(text))
    assert any(file.startswith("checker/") for file, _ in run)
    allowed = listed_as_shared() + NO_MATHEMATICS
    assert {file for file, _ in run if not file.startswith(allowed)} == set()
    assert {name for file, name in run if not file.startswith("checker/")} & NEVER_RUN == set()


def test_the_manual_lists_only_what_exists():
    assert [path for path in listed_as_shared() if not (PACKAGE / path).exists()] == []
