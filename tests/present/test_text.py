import re

import pytest

from exactschool.errors import display_width
from support import run
from support.exercises import ONE_FOR_EACH_TOPIC, OVERSIZED, solved

UNSCHOOLED = re.compile(
    r"(?<![\d.,/…⁰-⁹√])\b1[xy]\b|[+−] [−+]\d|√8\b|[xy]¹(?![⁰¹²³⁴-⁹])|\{[a-z_]{3,}\}"
)


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
@pytest.mark.parametrize("line", [*ONE_FOR_EACH_TOPIC.values(), *OVERSIZED.values()])
def test_a_full_printout_fits_80_columns_and_is_written_as_at_school(line, lang):
    printout = solved(line, steps="full").render("text", lang)
    assert max(map(display_width, printout.splitlines())) <= 80
    assert UNSCHOOLED.findall(printout) == []


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
@pytest.mark.parametrize("topic", ONE_FOR_EACH_TOPIC)
def test_a_windows_1252_console_gets_ascii(topic, lang):
    log = solved(ONE_FOR_EACH_TOPIC[topic]).render("json")
    outcome = run("show", "-", "--lang", lang, "--steps", "full", stdin=log, encoding="cp1252")
    assert outcome.status == 0
    assert outcome.out.isascii() and "?" not in outcome.out
    assert max(map(len, outcome.out.splitlines())) <= 80
    assert ("in English" in outcome.err) == (lang == "zh")
