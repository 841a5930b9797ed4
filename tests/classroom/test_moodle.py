"""Reads the export as Moodle's import does: a gap ends at the first } with no backslash."""

import base64
import html
import re
from xml.etree import ElementTree

import pytest
from gmpy2 import mpq
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from exactschool import sheet
from exactschool.classroom.moodle.gaps import choice, numerical
from support import run

GAP = re.compile(r"\{1:(NUMERICAL|MULTICHOICE|MULTICHOICE_V):(.*?)(?<!\\)\}")


def options_of(body):
    options = re.split(r"(?<!\\)~", body)
    assert not any(re.search(r"(?<![\\&])#", option) for option in options)  # it starts feedback
    return [
        (o[0] == "=", html.unescape(o.removeprefix("=")).replace("\\}", "}").replace("\\#", "#"))
        for o in options
    ]


def key_of(gap):
    (right,) = [option for is_right, option in options_of(gap[2]) if is_right]
    if gap[1] != "NUMERICAL":
        return right
    assert re.fullmatch(r"-?\d+(\.\d+)?:0\.\d+", right)
    return tuple(map(mpq, right.split(":")))


def keys(line, **options):
    question = ElementTree.fromstring(sheet([line], steps="none", **options).render("moodle"))[-1]
    found = [key_of(gap) for gap in GAP.finditer(question.findtext("questiontext/text"))]
    return [key if isinstance(key, str) else float(key[0]) for key in found]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("roots (3x + 1)(x^2 - 2)", [-1.414214, -0.333333, 1.414214]),
        ("roots x^2 + 1", [0]),
        ("divide x^3 + 2 by x^2 - 1", [1, 0, 1, 2]),
        ("solve (x + 1)/(x - 3) <= 0", [-1, 3, "no", "yes", "yes", "no", "no"]),
        ("solve x^2 (x - 1) >= 0", [0, 1, "no", "yes", "no", "yes", "yes"]),
        ("solve 1/x^2 > 0", [0, "yes", "no", "yes"]),
        ("solve x^2 = 1", [-1, 1]),
        ("solve x^2 >= 0", [r"\(\mathbb{R}\)"]),
        ("curve x + 1/x", [0, 0, 0, -1, -2, "maximum", 1, 2, "minimum", 0, 1, 0]),
        ("conic x^2/25 + y^2/9 = 1", ["ellipse", 0, 0, 5, 3, 4, 0]),
        ("conic x^2 = 1", ["parallel lines"]),
        ("zeros cos(x) = x --interval 0 1", [0.739085]),
        ("digits pi --digits 2", [3.14]),
    ],
)
def test_keys(line, expected):
    assert keys(line) == expected


def test_keys_keep_their_point_in_german():
    assert keys("roots 2x = 3", lang="de") == [1.5]


@settings(derandomize=True, deadline=None, max_examples=60, database=None)
@given(st.integers(-(10**6), 10**6), st.integers(1, 999), st.integers(0, 10), st.integers(0, 5))
def test_the_tolerance_takes_every_right_rounding(top, bottom, places, more):
    value, scale = mpq(top, bottom), 10 ** (places + more)
    assume(not value or mpq(1, 10**places) < abs(value) < 10 ** (14 - places))
    key, tolerance = key_of(GAP.fullmatch(numerical(value, places)))
    assert abs(mpq(round(value * scale), scale) - key) <= tolerance
    assert abs(value - key) + tolerance < mpq(51, 100) / 10**places


def test_signs_of_the_syntax_survive_in_an_option():
    options = [r"\(\frac{1}{2}\)", "a#b", "a~b", "=1", "%5%", "a\\"]
    gap = GAP.fullmatch(choice(options, 2))
    assert options_of(gap[2]) == [(option == "a~b", option) for option in options]


def test_a_whole_export(tmp_path):
    lines = [
        "# A/B <&> {1:NUMERICAL:=1}",
        "roots x",
        *(f"{topic} random" for topic in ("curve", "divide")),
    ]
    out = tmp_path / "quiz.xml"
    words = ("sheet", "-", "--groups", "2", "--seed", "1", "-o", out)
    assert run(*words, stdin="\n".join(lines)).status == 0
    quiz = ElementTree.parse(out).getroot()
    assert [q.get("type") for q in quiz] == [
        "category",
        "cloze",
        *["category", "cloze", "cloze"] * 2,
    ]
    category = quiz[0].findtext("category/text")
    assert category == "$course$/top/A//B <&> {1:NUMERICAL:=1} (Seed: 1)/Exercise 1"
    pictures = 0
    for question in quiz.iterfind("question[@type='cloze']"):
        asked, feedback = (
            question.findtext(f"{t}/text") for t in ("questiontext", "generalfeedback")
        )
        assert [key_of(gap) for gap in GAP.finditer(asked)]
        assert "Answer" in feedback and "Answer" not in asked
        for text in (*GAP.sub("\0", asked).split("\0"), feedback):
            assert re.fullmatch(r"(\(\))*", "".join(re.findall(r"\\([()])", text)))
            assert "<math" not in text and "$" not in text
        ElementTree.fromstring(f"<div>{feedback}</div>")
        files = {f.get("name"): f.text for f in question.iterfind("generalfeedback/file")}
        assert set(re.findall(r'src="@@PLUGINFILE@@/([^"]+)"', feedback)) == set(files)
        assert all(base64.b64decode(data).startswith(b"\x89PNG") for data in files.values())
        pictures += len(files)
    assert pictures >= 2


def test_an_answer_that_fits_no_gap_makes_an_essay():
    quiz = ElementTree.fromstring(sheet(["zeros abs(x) - x --interval -1 1"]).render("moodle"))
    assert quiz[-1].get("type") == "essay" and quiz[-1].findtext("defaultgrade") == "3"


@pytest.mark.parametrize(
    ("line", "kind"),
    [
        ("digits exp(1000)", "essay"),
        ("digits exp(40)", "essay"),  # a float has none of its places
        ("digits exp(-30)", "essay"),
        ("digits -exp(-1000) --digits 20", "essay"),
        ("roots (x - 1)(10000x - 1)", "essay"),
        ("divide 10^400 x by x - 1", "essay"),
        ("conic (x - 10^-9)^2 + y^2 = 1", "essay"),
        ("digits exp(20)", "cloze"),
        ("digits exp(-13)", "cloze"),
        ("digits sin(pi)", "cloze"),
        ("roots (x - 1)(10000x - 1) --digits 5", "cloze"),
        ("zeros sin(x) --interval -1 1", "cloze"),
    ],
)
def test_a_key_that_a_float_cannot_stand_for_makes_an_essay(line, kind):
    question = ElementTree.fromstring(sheet([line], steps="none").render("moodle"))[-1]
    assert question.get("type") == kind
    assert ("NUMERICAL" in question.findtext("questiontext/text")) == (kind == "cloze")
