"""LibreOffice opens the Word files and converts them, all in one run, since it starts slowly."""

import subprocess

import pdfplumber
import pytest

import exactschool
from support.exercises import ONE_FOR_EACH_TOPIC, solved
from support.tools import need_font_for, program

LANGUAGES = ("de", "en", "zh")
MARGIN = 20 / 25.4 * 72
OVERHANG = 11  # a Chinese comma or full stop may hang into the margin
UNREADABLE = "¿"  # what LibreOffice shows in an equation that it cannot read
SHEET = ["# Test <1> & more", "roots random", "solve |2x - 1| < 5"]


def reports():
    """Each topic in one language, by turns."""
    for index, (topic, line) in enumerate(ONE_FOR_EACH_TOPIC.items()):
        yield topic, solved(line), LANGUAGES[index % 3]
    yield "intervals", solved("solve (x^2 - 2)/(x + 1/2) > 0"), "de"
    yield "derivative", solved("derivative sin(x^2)/x --at 2"), "zh"
    yield "lim", solved("lim (sqrt(x + 1) - 1)/x --at 0 --side right"), "en"
    yield "check", exactschool.check("roots", "x^2 - 2", answer="sqrt(2)"), "en"
    yield "sheet", exactschool.sheet(SHEET, groups=2, seed=1, solutions="answers"), "zh"


def test_every_topic_converts_with_all_its_equations(tmp_path):
    office = program("soffice")
    need_font_for("zh")
    names = []
    for name, report, lang in reports():
        report.save(tmp_path / f"{name}.docx", lang=lang)
        names.append(name)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "pdf", *(f"{n}.docx" for n in names)]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=600)
    for name in names:
        with pdfplumber.open(tmp_path / f"{name}.pdf") as pdf:
            text = "".join(char["text"] for char in pdf.chars)
            assert UNREADABLE not in text, name
            assert any("OpenSymbol" in char["fontname"] for char in pdf.chars), name
            for page in pdf.pages:
                assert page.width == pytest.approx(595, abs=1)
                ink = [char for char in page.chars if char["text"].strip()]
                assert max(char["x1"] for char in ink) <= page.width - MARGIN + OVERHANG, name
