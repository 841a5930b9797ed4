import io

import pdfplumber
import pytest

from exactschool.present import fonts
from exactschool.present.blocks import Document, Paragraph, Section
from exactschool.present.writers import Style, write
from support import refusal
from support.exercises import ONE_FOR_EACH_TOPIC, OVERSIZED, solved
from support.tools import need_font_for

MARGIN, TOP_MARGIN = 22 / 25.4 * 72, 18 / 25.4 * 72
OVERHANG = 6  # Typst lets a hyphen or a full stop hang into the margin


def outside_the_margins(data):
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        return [
            word["text"]
            for page in pdf.pages
            for word in page.extract_words()
            if word["x0"] < MARGIN - OVERHANG
            or word["x1"] > page.width - MARGIN + OVERHANG
            or word["top"] < TOP_MARGIN - OVERHANG
            or (
                word["bottom"] > page.height - TOP_MARGIN + OVERHANG
                and word["text"] != str(page.page_number)
            )
        ]


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
@pytest.mark.parametrize("topic", ONE_FOR_EACH_TOPIC)
def test_no_word_of_any_topic_leaves_the_margins(topic, lang):
    need_font_for(lang)
    assert outside_the_margins(solved(ONE_FOR_EACH_TOPIC[topic]).render("pdf", lang)) == []


@pytest.mark.parametrize("name", OVERSIZED)
def test_long_formulas_and_numbers_wrap(name):
    assert outside_the_margins(solved(OVERSIZED[name]).render("pdf")) == []


def test_every_digit_is_on_the_page():
    solution = solved(OVERSIZED["500 digits"])
    with pdfplumber.open(io.BytesIO(solution.render("pdf"))) as pdf:
        text = "".join(char["text"] for page in pdf.pages for char in page.chars)
    assert solution.result.roots[0].x.decimal in text.replace("\u200b", "")


@pytest.mark.parametrize(("paper", "width"), [("a4", 595), ("letter", 612)])
def test_paper_and_page_numbers(paper, width):
    with pdfplumber.open(
        io.BytesIO(solved("roots x^5 - 4x + 2", paper=paper).render("pdf"))
    ) as pdf:
        assert round(pdf.pages[0].width) == width
        assert [page.extract_words()[-1]["text"] for page in pdf.pages][:2] == ["1", "2"]


def test_users_text_stays_text():
    text = r'<b>&amp; #read("x") $x$ 100% \input{a} *a* _b_ @c [d] // e -- 1. = `f` ~'
    section = Section("heading", "", (text,), (Paragraph(("- " + text,)), Paragraph(("W" * 200,))))
    data = write(Document((text,), (section,), "en"), "pdf", Style())
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        shown = "".join(pdf.pages[0].extract_text().split())
    assert shown.count("".join(text.split())) == 3
    assert outside_the_margins(data) == []


def test_without_a_chinese_font_it_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setattr(fonts, "_installed", list)
    target = tmp_path / "solution.pdf"
    target.write_text("kept")
    assert "fonts-noto-cjk" in refusal("roots", "x^2 - 2", "--lang", "zh", "-o", target)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]


def test_the_answer_takes_the_end_of_the_working_to_the_last_page():
    answer = Section("answer", "", ("Answer",), (Paragraph(("result",)),))
    page_counts = set()
    for count in range(44, 58):
        working = Section("step", "", ("Working",), (Paragraph(("line",)),) * count)
        data = write(Document(("Title",), (working, answer), "en"), "pdf", Style())
        with pdfplumber.open(io.BytesIO(data)) as pdf:
            page_counts.add(len(pdf.pages))
            assert "line" in pdf.pages[-1].extract_text()
    assert page_counts == {1, 2}
