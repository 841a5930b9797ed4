import re
import subprocess

import pdfplumber
import pytest

from exactschool.present.blocks import Document, PageBreak, Paragraph, Section
from exactschool.present.writers import Style, write
from support import assert_printout
from support.exercises import ONE_FOR_EACH_TOPIC, OVERSIZED, solved
from support.tools import program


def compiled(source, folder, engine="pdflatex"):
    """The text of the PDF. No line may be too wide, and no character missing."""
    (folder / "page.tex").write_text(source, encoding="utf-8")
    command = [
        program(engine),
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        "page.tex",
    ]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    log = (folder / "page.log").read_text(errors="replace")
    assert [
        size for size in re.findall(r"Overfull \\hbox \(([\d.]+)pt", log) if float(size) > 5
    ] == []
    assert "Missing character" not in log
    with pdfplumber.open(folder / "page.pdf") as pdf:
        return pdf.pages[0].extract_text() + pdf.pages[-1].extract_text()


def together(lines, lang):
    """TeX is slow to start, so all exercises go into one document."""
    parts = []
    for solution in map(solved, lines):
        document = solution._document(solution._chosen("latex", lang))
        parts += [PageBreak(), Paragraph(document.title), *document.blocks]
    return write(Document((), tuple(parts[1:]), lang), "latex", Style())


@pytest.mark.parametrize(
    ("lang", "engine", "word"),
    [("en", "pdflatex", "Answer"), ("de", "pdflatex", "Ergebnis"), ("zh", "xelatex", "答案")],
)
def test_every_topic_compiles(lang, engine, word, tmp_path):
    assert word in compiled(together(ONE_FOR_EACH_TOPIC.values(), lang), tmp_path, engine)


def test_long_formulas_and_numbers_wrap(tmp_path):
    assert "Answer" in compiled(together(OVERSIZED.values(), "en"), tmp_path)


def test_users_text_stays_text(tmp_path):
    text = r"<b> & #1 $x$ 100% \input{a} a_b c^d ~ [e]"
    document = Document(
        (text,), (Section("heading", "", (text,), (Paragraph(("x² ≤ π",)),)),), "en"
    )
    assert text.replace(" ", "") in compiled(write(document, "latex", Style()), tmp_path).replace(
        " ", ""
    )


@pytest.mark.parametrize(
    ("format", "ending"), [("latex", "tex"), ("markdown", "md"), ("typst", "typ")]
)
def test_editable_sources(format, ending):
    assert_printout(f"divide.{ending}", solved("divide x^2 - 1/2 by x + 1").render(format))


def test_markdown_keeps_users_text_as_text():
    from markdown_it import MarkdownIt

    text = r"<b> &amp; # $x$ *a* _b_ [c](d) \ `e`"
    document = Document((text,), (Paragraph(("1. " + text,)), Paragraph(("- " + text,))), "en")
    tokens = MarkdownIt().parse(write(document, "markdown", Style()))
    shown = [
        "".join(c.content for c in t.children if c.type == "text") for t in tokens if t.children
    ]
    assert shown == [text, "1. " + text, "- " + text]
