"""Whatever the README, the manual and the examples show is run."""

import doctest
import importlib
import pkgutil
import re
import shlex
import shutil
import subprocess
import sys

import nbclient
import nbformat
import pytest

import exactschool
from support import ROOT, run
from support.tools import need_font_for

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def snippets(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)


def with_snippets(language):
    return [pytest.param(page, id=page.name) for page in PAGES if snippets(page, language)]


@pytest.fixture
def folder(tmp_path):
    for target in (tmp_path / "examples", tmp_path):
        shutil.copytree(ROOT / "examples", target, dirs_exist_ok=True)
    return tmp_path


def python(folder, *words, code=None):
    done = subprocess.run(
        [sys.executable, *words], input=code, cwd=folder, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize("page", with_snippets("python"))
def test_python_snippets_run_one_after_the_other(page, folder):
    (folder / "snippets.py").write_text("\n".join(snippets(page, "python")), encoding="utf-8")
    python(folder, "snippets.py")


@pytest.mark.parametrize("page", with_snippets("pycon"))
def test_interactive_snippets_print_what_the_page_shows(page):
    text = "\n".join(snippets(page, "pycon"))
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
    )
    assert result.failed == 0 < result.attempted


@pytest.mark.parametrize("page", with_snippets("console"))
def test_commands_print_what_the_page_shows(page, folder, monkeypatch):
    """A command with no output below it only has to succeed."""
    monkeypatch.chdir(folder)
    for entry in re.split(r"^\$ ", "".join(snippets(page, "console")), flags=re.M)[1:]:
        command, _, shown = entry.replace("\\\n", "").partition("\n")
        need_font_for("zh" if "--lang zh" in command else "en")
        outcome = run(*shlex.split(command, comments=True)[1:])
        if shown.strip():
            assert (outcome.out + outcome.err).strip("\n") == shown.strip("\n")
        else:
            assert outcome.status == 0, (command, outcome.err)


PRINTS = {
    "henon_comparisons.py": "geobuckets  2 16 96 288 512 1040",
    "logistic.py": "Taylor models 179",
    "conic_family.py": "hyperbola",
    "curve_family.py": "a = -1: hole at (1, 2)",
    "henon_wrapping.py": "frame          94",
    "heron.py": "1.41421356237309504880168872420969807856967187537695",
    "muller.py": "100  100.000000    6.000000",
    "trisection.py": "0.73908513321516064166",
    "worksheet.py": "Group A",
}


@pytest.mark.parametrize("script", sorted(path.name for path in (ROOT / "examples").glob("*.py")))
def test_example_scripts(script, folder):
    assert PRINTS[script] in python(folder, f"examples/{script}")


def test_docstring_examples():
    names = [m.name for m in pkgutil.walk_packages(exactschool.__path__, "exactschool.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert (
        sum(result.failed for result in results) == 0 < sum(result.attempted for result in results)
    )


def test_the_notebook_shows_formulas_and_a_figure(tmp_path):
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    solution, _, *values = [
        cell.outputs[-1].data for cell in notebook.cells if cell.cell_type == "code"
    ]
    assert "<math" in solution["text/html"] and "data:image/svg+xml" in solution["text/html"]
    polynomial, interval, model = (value["text/latex"] for value in values)
    assert "x^{3} - 2x - 5" in polynomial and r"\frac{61}{1000}" in interval and r"\lambda" in model
