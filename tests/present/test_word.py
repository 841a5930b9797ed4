import io
import subprocess
import sys
import zipfile

import docx
import pytest
from lxml import etree

import exactschool
from exactschool.formula.printing.boxes import Digits, Fence, Fraction, Name, Radical, Row, Script
from exactschool.present.blocks import Cell, Document, Formula, Paragraph, Section, Table
from exactschool.present.writers import Style, write
from support.exercises import ONE_FOR_EACH_TOPIC, OVERSIZED, solved

SPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
}


def found(data, path, part="document"):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return etree.fromstring(archive.read(f"word/{part}.xml")).xpath(path, namespaces=SPACES)


def of_blocks(*blocks):
    return write(Document(("Title",), blocks, "en"), "docx", Style())


def test_a_formula_is_a_native_equation():
    root = Radical(Script(Name("x"), above=Digits("2")), Digits("3"))
    data = of_blocks(Formula(Fraction(Row((Name("sin"), Fence("(", root, ")"))), Digits("7"))))
    assert found(data, "//m:f/m:den//m:t/text()") == ["7"]
    assert found(data, "//m:f/m:num/m:func/m:fName//m:t/text()") == ["sin"]
    assert found(data, "//m:func/m:e/m:d//m:rad/m:deg//m:t/text()") == ["3"]
    assert found(data, "//m:rad/m:e/m:sSup/m:sup//m:t/text()") == ["2"]


def test_steps_are_headings_and_the_figure_has_its_alt_text():
    solution = solved(ONE_FOR_EACH_TOPIC["roots"])
    data = solution.render("docx")
    paragraphs = docx.Document(io.BytesIO(data)).paragraphs
    headings = [p.text for p in paragraphs if p.style.name == "Heading 1"]
    assert paragraphs[0].style.name == "Title"
    assert len(headings) > 3
    assert all(heading in str(solution) for heading in headings)
    assert found(data, "//wp:docPr/@descr") == [solution.figure().get_label()]


def test_every_style_that_is_used_is_defined():
    data = solved("solve (x - 1)/(x + 2) > 0").render("docx")
    assert set(found(data, "//w:pStyle/@w:val")) <= set(found(data, "//@w:styleId", "styles"))


def test_a_table_is_a_table():
    rows = ((Cell(("a",), underlined=True), Cell(("b",), bars=2)), (Cell(("c",)), Cell(("d",))))
    data = of_blocks(Table(rows))
    (table,) = docx.Document(io.BytesIO(data)).tables
    assert [[cell.text for cell in row.cells] for row in table.rows] == [["a", "b"], ["c", "d"]]
    assert found(data, "//w:tcBorders/*/@w:val") == ["single", "double"]


@pytest.mark.parametrize("name", ["a wide division", "a long sign table", "a long closed form"])
def test_tables_fit_the_page_and_are_whole(name):
    data = solved(OVERSIZED[name]).render("docx")
    for table in found(data, "//w:tbl"):
        sizes = table.xpath("w:tblGrid/w:gridCol/@w:w", namespaces=SPACES)
        assert len(sizes) <= 63
        assert sum(map(int, sizes)) <= 170 / 25.4 * 1440 + len(sizes)
        for row in table.xpath("w:tr", namespaces=SPACES):
            spans = "count(w:tc[not(w:tcPr/w:gridSpan)]) + sum(w:tc/w:tcPr/w:gridSpan/@w:val)"
            assert row.xpath(spans, namespaces=SPACES) == len(sizes)
    # Word calls a file damaged if a cell does not end with a paragraph.
    assert found(data, "//w:tc/*[last()][not(self::w:p)]") == []


def test_every_digit_is_in_the_file():
    solution = solved(OVERSIZED["500 digits"])
    text = "".join(found(solution.render("docx"), "//m:t/text()"))
    assert solution.result.roots[0].x.decimal in text


@pytest.mark.parametrize(("lang", "locale"), [("en", "en-US"), ("de", "de-DE"), ("zh", "zh-CN")])
def test_the_language_is_set(lang, locale):
    data = solved("divide x^2 by x + 1").render("docx", lang)
    script = "eastAsia" if lang == "zh" else "val"
    assert found(data, f"//w:rPrDefault//w:lang/@w:{script}", "styles") == [locale]


@pytest.mark.parametrize(("paper", "width"), [("a4", 210), ("letter", 216)])
def test_paper(paper, width):
    data = solved("divide x^2 by x + 1", paper=paper).render("docx")
    assert round(docx.Document(io.BytesIO(data)).sections[0].page_width.mm) == width


def test_users_text_stays_text():
    text = '</w:t><w:fldSimple w:instr="DATE"/> &amp; { PAGE } $x$ ]]>'
    section = Section("heading", "", (text,), (Paragraph((text + "\x00\x0b\ud800\uffff",)),))
    data = write(Document((text,), (section,), "en"), "docx", Style())
    file = docx.Document(io.BytesIO(data))
    assert [paragraph.text.strip() for paragraph in file.paragraphs] == [text] * 3
    assert file.core_properties.title == text
    assert found(data, "//w:fldSimple") == []


def test_the_ending_chooses_it_and_the_bytes_repeat(tmp_path):
    sheet = exactschool.sheet(["divide x^2 by x + 1"], solutions_file=tmp_path / "key.docx")
    sheet.save(tmp_path / "sheet.docx")
    assert (tmp_path / "sheet.docx").read_bytes() == sheet.render("docx")
    assert docx.Document(tmp_path / "key.docx").tables
    with zipfile.ZipFile(tmp_path / "sheet.docx") as archive:
        assert {entry.date_time[0] for entry in archive.infolist()} == {1980}


def test_other_formats_do_not_load_the_library():
    program = "import sys, exactschool; str(exactschool.roots('x^3 - 2x - 5')); "
    program += "sys.exit('docx' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
