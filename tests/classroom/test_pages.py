"""A teacher's own words, parts, grids, and what stands on every page."""

import io
import re
from xml.etree import ElementTree

import docx
import openpyxl
import pdfplumber
import pytest

from exactschool import InputError, sheet
from support import assert_printout

LINES = [
    "# Test",
    "text Show your work, exercise, by exercise; and points,",
    "task Solve – by any method:",
    "a) roots x^2 - 4 --points 2",
    "b) roots random --count 2",
    "d) task Compare the three. --points 1.5 --grid 2",
    "divide x^2 by x - 1",
    "a) solve 2x < 4",
    "b) solve 3x < 9",
    "task Explain why x² + 1 has no real root.",
]
ROWS = [
    ["topic", "exercise", "options", "points"],
    ["# Test"],
    ["text", "Show your work, exercise, by exercise; and points,"],
    ["task", "Solve – by any method:"],
    ["a) roots", "x^2 - 4", "", "2"],
    ["(b) roots", "random", "--count 2"],
    ["D) Auftrag", "Compare the three.", "--grid 2", "1,5"],
    ["divide", "x^2 by x - 1"],
    ["（a）solve", "2x < 4"],
    ["b)solve", "3x < 9"],
    ["task Explain why x² + 1 has no real root."],
]
OPTIONS = {"seed": "K7M2Q", "space": 1, "solutions": "answers"}
LONG = ["# 100% <b> & $x$ #1", "roots random --count 3 --space 25 --grid 3"]


def faults(*lines):
    with pytest.raises(InputError) as refused:
        sheet(lines)
    return refused.value.message("en")


def test_the_sheet_and_its_key():
    assert_printout("sheet_parts.txt", str(sheet(LINES, **OPTIONS)))


@pytest.mark.parametrize("kind", ["csv", "csv without header", "xlsx"])
def test_a_table_gives_the_same_sheet(kind, tmp_path):
    path = tmp_path / "test"
    if kind == "xlsx":
        book = openpyxl.Workbook()
        for row in ROWS:
            book.active.append(row)
        book.save(path)
    else:
        rows = ROWS if kind == "csv" else ROWS[1:]
        lines = [";".join(f'"{cell}"' if ";" in cell else cell for cell in row) for row in rows]
        path.write_text("\n".join(lines), encoding="utf-8")
    assert str(sheet(path, **OPTIONS)) == str(sheet(LINES, **OPTIONS))


def test_worked_parts_have_headings_and_moodle_has_a_question_for_each():
    made = sheet(LINES, seed=1, solutions="worked")
    names = [f"Exercise {n}" for n in ("1 a)", "1 b)", "1 c)", "1 d)", "2", "3 a)", "3 b)", "4")]
    key = str(made).partition("Solutions")[2]
    assert re.findall(r"^Exercise \d(?: [a-d]\))?", key, re.MULTILINE) == names
    quiz = ElementTree.fromstring(made.render("moodle"))
    assert [name.text for name in quiz.findall("question/name/text")] == names
    assert len(made.result.exercises) == 6


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["roots x - 1", "b) roots x - 2"], "Line 2: The part b) must follow another part"),
        (["task Solve. --points 3", "a) roots x - 2"], "Line 1: This task leads in"),
        (["text", "roots x - 1"], "Line 1: The words are missing"),
        (["a) text Hello", "roots x - 1"], "write task in place of text"),
        (["task Draw. --grid 21", "roots x - 1"], "limit of 20 cm"),
        (["task Draw. --space 2 more", "roots x - 1"], "more"),
        (["text " + "long " * 3000, "roots x - 1"], "longer than the limit"),
    ],
)
def test_refusals(lines, message):
    assert message in faults(*lines)


def test_a_sketch_gets_a_grid_unless_there_is_to_be_no_room():
    def has_grid(line, **options):
        return "+   +" in str(sheet([line], **options))

    assert has_grid("curve x^2 - 1")
    assert has_grid("roots x - 1", grid=3)
    assert not has_grid("roots x - 1")
    assert not has_grid("curve x^2 - 1 --grid 0")
    assert not has_grid("curve x^2 - 1", space=0)


def test_every_page_of_a_pdf_has_its_group_and_the_code():
    with pdfplumber.open(io.BytesIO(sheet(LONG, groups=2, **OPTIONS).render("pdf"))) as pdf:
        pages = [page.extract_text().split("\n") for page in pdf.pages]
    heads = ["Group A"] * 3 + ["Group B"] * 3 + ["Group A – Answers", "Group B – Answers"]
    assert [lines[0] for lines in pages] == heads
    assert [lines[-1] for lines in pages] == [f"Code: K7M2Q {n}" for n in "12312311"]


def test_every_section_of_a_word_file_has_its_group_and_the_code():
    file = docx.Document(io.BytesIO(sheet(LONG, groups=2, **OPTIONS).render("docx")))
    heads = ["Group A", "Group B", "Group A – Answers", "Group B – Answers"]
    assert [section.header.paragraphs[0].text for section in file.sections] == heads
    assert {section.footer.paragraphs[0].text for section in file.sections} == {"Code: K7M2Q\t"}
    assert (len(file.tables[0].rows), len(file.tables[0].columns)) == (6, 30)


@pytest.mark.parametrize("format", ["text", "markdown", "html", "latex", "typst"])
def test_each_group_has_the_code(format):
    assert sheet(LONG, groups=2, seed="K7M2Q").render(format).count("Code: K7M2Q") == 2


def test_a_column_of_notes_may_be_named_like_a_keyword():
    made = sheet(["Task number;topic;exercise;part", "text 1;roots;x - 1;a)"])
    assert "Exercise 1 (3 points)\n   Find the real roots" in str(made)
