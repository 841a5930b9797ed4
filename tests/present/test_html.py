import xml.dom.minidom

import pytest

from exactschool.present.blocks import Document, Paragraph, Section
from exactschool.present.writers import Style, write
from support.browsing import PHONE, chromium, scrolls_sideways
from support.exercises import ONE_FOR_EACH_TOPIC, OVERSIZED, solved
from support.tools import need_font_for


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a page from a file. It may ask for nothing else, and report no error."""
    page, trouble = browser.new_page(viewport=PHONE), []
    page.on(
        "request", lambda r: r.url.startswith(("data:", tmp_path.as_uri())) or trouble.append(r.url)
    )
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: trouble.append(message.text))

    def open_page(source):
        (tmp_path / "page.html").write_text(source, encoding="utf-8")
        page.goto((tmp_path / "page.html").as_uri())
        return page

    yield open_page
    page.close()
    assert trouble == []


@pytest.mark.parametrize("line", [*ONE_FOR_EACH_TOPIC.values(), *OVERSIZED.values()])
def test_a_page_fits_a_phone_with_all_substeps_open(visit, line):
    page = visit(solved(line).render("html"))
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert page.locator("math").count() > 0
    assert not scrolls_sideways(page)


@pytest.mark.parametrize(("lang", "label"), [("de", "Nächster Schritt"), ("zh", "下一步")])
def test_the_steps_are_revealed_one_at_a_time(visit, lang, label):
    need_font_for(lang)
    page = visit(solved("roots x^3 - 2x - 5").render("html", lang))
    parts = page.locator(
        "main > .es-step:visible, main > .es-figure:visible, main > .es-answer:visible"
    )
    total = parts.count()
    page.click("#stepwise")
    for shown in range(total):
        assert parts.count() == shown
        page.get_by_text(label).click()
    assert page.locator(".es-answer").is_visible()
    assert page.evaluate("document.querySelector('img').naturalWidth") > 0


def test_printing_shows_every_step_and_no_button(visit):
    page = visit(solved("roots x^2 - 2").render("html"))
    page.click("#stepwise")
    page.emulate_media(media="print")
    assert page.locator(".es-answer").is_visible()
    assert not page.locator("#next").is_visible()


def test_substeps_fold(visit):
    page = visit(solved("henon trap").render("html"))
    fold = page.locator("details").first
    assert not fold.locator(".es-body").first.is_visible()
    fold.locator("summary").first.click()
    assert fold.locator(".es-body").first.is_visible()


def test_users_text_stays_text(visit):
    text = r"<script>alert(1)</script> &amp; # $ % \ </title>"
    section = Section("heading", "", (text,), (Paragraph(("W" * 200,)),))
    page = visit(write(Document((text,), (section,), "en"), "html", Style()))
    assert page.title() == page.inner_text("h1") == page.inner_text("h2") == text
    assert not scrolls_sideways(page)


@pytest.mark.parametrize("topic", ONE_FOR_EACH_TOPIC)
def test_a_fragment_is_well_formed_xml(topic):
    fragment = solved(ONE_FOR_EACH_TOPIC[topic])._repr_html_()
    assert xml.dom.minidom.parseString(f"<div>{fragment}</div>").getElementsByTagName("math")
