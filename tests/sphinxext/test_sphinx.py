import re
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest

from support.tools import program

RST = r"""
Exercises
=========

.. toctree::
   :glob:

   page*

.. exactschool:: curve x^3/(x^2 - 1)
   :steps: full
   :solution: folded

.. exactschool:: divide x^3 - 1 by x - 1

.. exactschool:: roots x^2 - 1234321
   :solution: hidden

.. exactschool:: conic random --kind circle
   :seed: 3

The roots are :exactschool:`roots \frac{1}{2}x^2 - 1 --digits 3`.

.. exercise:: Boxed
   :label: boxed

   .. exactschool:: roots x^3 - 3x + 1
      :solution: hidden

.. solution:: boxed

   .. exactschool:: roots x^3 - 3x + 1
"""
WITHOUT_BOXES = RST.partition(".. exercise::")[0]  # sphinx-exercise has no text output
MYST = r"""
# Page

```{exactschool} solve x^2 < 7
:steps: none
```

It is {exactschool}`digits 2\pi --digits 10`.
"""


def build(folder, builder, *options, index=RST, pages=6):
    extensions = ["myst_parser", "sphinx_exercise", "exactschool.sphinxext"]
    (folder / "conf.py").write_text(f"project = 'notes'\nextensions = {extensions}\n")
    (folder / "index.rst").write_text(index, encoding="utf-8")
    for number in range(pages):
        (folder / f"page{number}.md").write_text(MYST, encoding="utf-8")
    command = [
        sys.executable,
        "-m",
        "sphinx",
        "-q",
        "-b",
        builder,
        *options,
        folder,
        folder / "out",
    ]
    return subprocess.run(command, capture_output=True, text=True)


def read(folder, name):
    return (folder / "out" / name).read_text(encoding="utf-8")


def test_html_in_a_parallel_build(tmp_path):
    done = build(tmp_path, "html", "-W", "-j", "2")
    assert (done.returncode, done.stderr) == (0, "")
    index = read(tmp_path, "index.html")
    assert index.count('<details class="es-solution">') == 1
    assert "<mn>1234321</mn>" in index and "<mn>1111</mn>" not in index
    assert "<mn>1.414</mn>" in index and "<mn>1.532089</mn>" in index
    assert "is a circle" in index
    assert "mathjax" not in index.lower()
    assert "exactschool.css" in index and ".es-answer" in read(tmp_path, "_static/exactschool.css")
    assert "<mn>6.2831853072</mn>" in read(tmp_path, "page5.html")


def test_text_follows_the_language_of_the_project(tmp_path):
    done = build(tmp_path, "text", "-W", "-D", "language=de", index=WITHOUT_BOXES, pages=1)
    assert (done.returncode, done.stderr) == (0, "")
    assert "Polynomdivision" in read(tmp_path, "index.txt")
    assert "x₁ = −√2 ≈ −1,414; x₂ = √2 ≈ 1,414" in read(tmp_path, "index.txt")
    assert "]−√7; √7[" in read(tmp_path, "page0.txt")


def test_latex_compiles(tmp_path):
    done = build(tmp_path, "latex", "-W", pages=1)
    assert (done.returncode, done.stderr) == (0, "")
    assert r"\begin{tikzpicture}" in read(tmp_path, "notes.tex")
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "notes.tex"]
    done = subprocess.run(command, cwd=tmp_path / "out", capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]


def test_a_bad_exercise_is_a_warning_with_file_and_line(tmp_path):
    lines = [
        "Title",
        "=====",
        "",
        ".. exactschool:: roots x2",
        "",
        ".. exactschool:: verify log.json",
    ]
    lines += [
        "",
        ":exactschool:`roots x -o a.txt`",
        "",
        ".. exactschool:: roots x",
        "   :solution: no",
    ]
    done = build(tmp_path, "html", index="\n".join(lines), pages=0)
    assert done.returncode == 0
    for place in (
        "index.rst:4: WARNING: A number follows the letter x",
        "index.rst:6: WARNING: verify is no exercise",
        "index.rst:8: WARNING: --output cannot be used",
        "index.rst:10: ERROR",
    ):
        assert place in done.stderr


@pytest.mark.parametrize("language", ["zh_CN", "fr"])
def test_other_languages(tmp_path, language):
    build(
        tmp_path,
        "text",
        "-D",
        f"language={language}",
        index=".. exactschool:: roots x - 1",
        pages=0,
    )
    assert ("答案" if language == "zh_CN" else "Answer") in read(tmp_path, "index.txt")


HEADINGS = """
Notes on :exactschool:`digits e --digits 2`
===========================================

.. toctree::

   other

.. contents::
   :local:

.. _heading:

Roots :exactschool:`roots x^2 - 2 --digits 3`
---------------------------------------------

See :ref:`heading`, :doc:`other`, :ref:`this <first>` and :ref:`that <second>`.

.. _first:
.. _second:

.. exactschool:: solve x^2 < 7
   :solution: folded

.. table:: Caption :exactschool:`roots x - 5`

   = =
   a b
   = =
"""


def build_headings(folder, builder):
    (folder / "other.md").write_text("# Set {exactschool}`solve x^2 >= 3`\n", encoding="utf-8")
    (folder / "words.rst").write_text(":orphan:\n\nWords\n=====\n")
    options = ["-D", "copyright=x", "-D", "version=1", "-d", folder / "doctrees"]
    done = build(folder, builder, *options, index=HEADINGS, pages=0)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("builder", ["html", "singlehtml"])
def test_the_role_in_a_heading_and_labels_before_the_directive(tmp_path, builder):
    build_headings(tmp_path, builder)
    index = read(tmp_path, "index.html")
    assert re.search(r"<h2>.*<mn>1\.414</mn>.*</h2>", index)
    assert '<span class="std std-ref">Roots x₁ = −√2 ≈ −1.414' in index
    for label in ("first", "second"):
        assert re.search(f'href="[^"]*#[^"]*{label}"', index) and index.count(f'id="{label}"') == 1
    assert builder != "html" or re.search("<title>Notes on [^<]*2\\.72", index)


@pytest.mark.parametrize("builder", ["text", "man", "texinfo", "xml", "gettext"])
def test_the_role_in_a_heading_with_other_builders(tmp_path, builder):
    build_headings(tmp_path, builder)
    files = [file for file in (tmp_path / "out").iterdir() if file.is_file()]
    wanted = "roots x^2 - 2" if builder == "gettext" else "1.414"
    assert any(wanted in file.read_text(encoding="utf-8") for file in files)


def test_headings_and_labels_in_latex(tmp_path):
    build_headings(tmp_path, "latex")
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "notes.tex"]
    for _ in range(2):  # the second run reads the contents and the labels
        done = subprocess.run(command, cwd=tmp_path / "out", capture_output=True, errors="replace")
        assert done.returncode == 0, done.stdout[-1500:]
    assert "undefined" not in done.stdout and "multiply" not in done.stdout
    assert r"sqrt(2) \textasciitilde{}= 1.414}" in read(tmp_path, "notes.tex")  # the bookmark


def test_an_epub_declares_the_pages_with_mathml(tmp_path):
    for _ in range(2):
        build_headings(tmp_path, "epub")
    with zipfile.ZipFile(tmp_path / "out" / "notes.epub") as book:
        assert book.namelist()[0] == "mimetype"
        declared = set()
        for item in ElementTree.fromstring(book.read("content.opf")).iterfind(".//{*}item"):
            if item.get("href").endswith(".xhtml"):
                page = ElementTree.fromstring(book.read(item.get("href")))
                has_math = page.find(".//{*}math") is not None
                assert item.get("properties", "").split().count("mathml") == has_math
                assert "<m" not in "".join(page.itertext())
                assert page.find(".//*[@class='es-solution']") is None
                declared |= {item.get("href")} if has_math else set()
        assert declared == {"index.xhtml", "other.xhtml"}
        assert b"math" not in book.read("toc.ncx")
