"""The three parts in Chromium, at a phone's width and at a desk's."""

import pytest

from support import ROOT
from support.browsing import PHONE, chromium, scrolls_sideways
from support.tools import missing

DESK = {"width": 1100, "height": 800}
AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
FINDINGS = """async () => (await axe.run({resultTypes: ["violations"]})).violations
    .map(one => `${one.impact} ${one.id}: ${one.nodes[0].html.slice(0, 200)}`)"""
at_both_widths = pytest.mark.parametrize(
    "page", [PHONE, DESK], ids=["phone", "desk"], indirect=True
)


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def watched_page(browser, server):
    """One for all tests, since a new window costs Chromium seconds. The page keeps no state."""
    page, trouble = browser.new_page(base_url=server.address), []
    ours = (f"{server.address}/", f"blob:{server.address}/", "data:")

    def heard(message):
        if "status of 400" not in message.text:  # input that a test gets wrong on purpose
            trouble.append(message.text)

    page.set_default_timeout(60_000)
    page.on("request", lambda asked: asked.url.startswith(ours) or trouble.append(asked.url))
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("console", heard)
    return page, trouble


@pytest.fixture
def page(watched_page, request):
    """It may ask for nothing beyond our server, and break no rule of the security policy."""
    page, trouble = watched_page
    trouble.clear()
    page.set_viewport_size(getattr(request, "param", DESK))
    yield page
    assert trouble == []


def audit(page):
    """No finding of axe-core, however slight, and nothing wider than the screen."""
    if not AXE.exists():
        missing("axe-core (npm install --no-save --no-package-lock --prefix . axe-core@4)")
    page.evaluate(AXE.read_text("utf-8"))
    assert page.evaluate(FINDINGS) == []
    assert not scrolls_sideways(page)


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def enter(page):
    with page.expect_navigation():
        page.keyboard.press("Enter")


def tab_to(page, selector):
    for _ in range(40):
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"the keyboard does not reach {selector}")


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.suggested_filename, download.value.path().read_bytes()


@at_both_widths
def test_solve_typesets_the_input_and_marks_an_error(page):
    page.goto("/?lang=zh")
    page.keyboard.type("x^3 - 4x)")
    assert page.locator("#reading mark").inner_text() == ")"
    assert page.get_attribute("#line", "aria-invalid") == "true"
    page.keyboard.press("Backspace")
    page.locator("#reading msup").wait_for()
    audit(page)
    with page.expect_navigation():
        page.locator("#reading").get_by_role("link", name="因式分解").click()
    assert page.input_value("#line") == "factor x^3 - 4x"
    assert page.locator(".es-answer").is_visible()


@at_both_widths
def test_solve_shows_an_example_with_its_figure_and_downloads_it(page):
    page.goto("/?lang=de")
    with page.expect_navigation():
        page.get_by_role("link", name="Nullstellen von Polynomen").first.click()
    assert page.evaluate("document.querySelector('.es-figure img').naturalWidth") > 0
    page.click(".guide > summary")
    page.locator(".guide details > summary").first.click()
    audit(page)
    name, content = downloaded(page, page.get_by_role("button", name="LaTeX"))
    assert name == "solution.tex" and b"\\begin{document}" in content


@at_both_widths
def test_solve_reveals_line_by_line_with_the_keyboard_alone(page):
    page.goto("/")
    page.keyboard.type("5 - 2(x + 1) > 11")
    enter(page)
    tab_to(page, "#stepwise")
    lines = page.locator("#printout .es-after:visible")
    for shown in range(1, 6):
        page.keyboard.press("Enter")
        assert lines.count() == shown
        assert not page.locator(".es-answer").is_visible()
    audit(page)
    tab_to(page, "#all")
    page.keyboard.press("Enter")
    assert page.evaluate("document.activeElement.className") == "es-answer"
    assert not page.locator("#next").is_visible()


@at_both_widths
def test_practise_draws_hints_and_marks(page):
    page.goto("/practise")
    page.get_by_label("Topic", exact=True).select_option("solve")
    assert page.locator("#kind [value=biquadratic]").count() == 0
    page.get_by_label("Kind").select_option("radical")
    assert page.input_value("#level") == "2"
    press(page, "New exercise")
    assert page.inner_text("#task").startswith("Solve the")

    page.goto("/practise?line=solve+5-2(x%2B1)>11")
    tab_to(page, "#answer")
    page.keyboard.type("x > -4")
    enter(page)
    assert "Not correct yet" in page.inner_text("#marks")
    press(page, "Give me a hint")
    assert page.locator("#hints .es-formula").count() == 1
    enter(page)  # the focus is on the button for the next step
    assert page.locator("#hints .es-formula").count() == 2
    assert page.input_value("#answer") == "x > -4"
    page.fill("#answer", "")
    page.get_by_label("Your working").fill("3 - 2x > 11\n-2x > 8\nx > -4")
    press(page, "Check")
    assert "The first mistake is in line 3." in page.inner_text("#marks")
    page.fill("#working", "3 - 2x > 11\n-2x > 8")
    press(page, "Next step")
    assert "reverses the sign" in page.inner_text("#hints")
    assert page.locator("#hints .es-formula").count() == 1
    page.fill("#answer", "x < -4")
    press(page, "Check")
    assert page.locator("#marks.right:focus").count() == 1
    audit(page)


@at_both_widths
def test_worksheet_from_topics(page):
    page.goto("/worksheet")
    press(page, "Add a topic")
    press(page, "Remove row 1")
    page.get_by_label("Topic", exact=True).select_option("solve")
    page.get_by_label("Kind").select_option("linear_inequality")
    page.get_by_label("Number").fill("1")
    page.get_by_label("Groups").fill("2")
    page.get_by_label("Title").fill("Week <3>")
    enter(page)
    titles = page.locator("#pages .es-title").all_inner_texts()
    assert titles == ["Week <3> – Group A", "Week <3> – Group B"]
    assert page.inner_text("#pages").count("Solve the inequality") == 2
    page.click("#key > summary")
    audit(page)
    key = page.get_by_role("group", name="Download the key")
    name, content = downloaded(page, key.get_by_role("button", name="PDF"))
    assert name == "worksheet-key.pdf" and content.startswith(b"%PDF")


def test_worksheet_keeps_its_exercises_until_others_are_asked_for(page):
    page.goto("/worksheet")
    page.get_by_label("Number").fill("1")
    press(page, "Show the sheet")
    code = page.input_value("#seed")
    press(page, "DE, Deutsch")
    assert page.input_value("#seed") == code and "Aufgabe 1" in page.inner_text("#pages")
    press(page, "Andere Aufgaben ziehen")
    assert page.input_value("#seed") != code


def test_worksheet_from_a_file_with_a_bad_line(page):
    def choose(content):
        page.set_input_files(
            "#file", {"name": "a.txt", "mimeType": "text/plain", "buffer": content}
        )

    page.goto("/worksheet")
    page.get_by_label("Paste or upload").check()
    choose(b"#" * 1_100_000)
    assert "up to 1 MB" in page.inner_text("#status")
    choose(b"roots x^2 - 4\nsolve 2x + = 1")
    press(page, "Show the sheet")
    assert "Line 2" in page.get_by_role("alert").inner_text()
    audit(page)
    page.fill("#text", page.input_value("#text").replace("+ =", "="))
    press(page, "Show the sheet")
    assert "Exercise 2" in page.inner_text("#pages")


def test_the_page_works_without_scripts(browser, server):
    page = browser.new_page(java_script_enabled=False, base_url=server.address)
    page.goto("/")
    page.fill("#line", "x^2 = 9")
    press(page, "Solve")
    assert page.locator(".es-answer").is_visible() and not page.locator("#stepwise").is_visible()
    assert downloaded(page, page.get_by_role("button", name="PDF"))[1].startswith(b"%PDF")
    page.close()
