import json
import re
from contextlib import nullcontext
from unittest import mock

import pytest

import exactschool
from exactschool import practice, sheet
from exactschool.classroom.assembly import group_name
from exactschool.classroom.generators import KINDS
from exactschool.progress import listening
from support import ROOT, assert_printout, refusal, run

WEEK = ROOT / "examples" / "week.txt"
EVERY_TOPIC = [
    "roots x^3 - 3x + 1 --method sturm --interval 0 2 --digits 2 --points 1",
    "roots t^2 = 2t",
    "divide x^3 - 1 by x - 1",
    "solve x^2 - 4",
    "solve 1/x < 2 --points 2.5",
    "curve g(x) = 1/x",
    "conic xy = 1 --points 0",
    "zeros cos(x) = x --interval 0 1 --digits 3",
    "digits pi --digits 4",
    "henon orbit --start 0 0 --iterations 3",
]


def texts(made, group):
    return [e.exercise for e in made.result.exercises if e.group == group]


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
def test_the_students_sheet(lang):
    assert_printout(f"sheet_{lang}.txt", sheet(EVERY_TOPIC, space=0).render("text", lang))


def test_the_key_follows_all_groups():
    lines = ["# Test", "# Part 1", "roots random", "# Part 2", "divide random --count 2"]
    made = sheet(lines, groups=2, seed=7, solutions="answers", space=1)
    assert_printout("sheet_key.txt", str(made))


@pytest.mark.parametrize("format", ["text", "markdown", "latex", "typst", "html"])
def test_only_solutions_show_the_answer(format):
    lines = ["divide x^2 - 174x + 7373 by x - 73"]
    for solutions, shown in (("none", False), ("answers", True), ("worked", True)):
        printout = sheet(lines, groups=2, solutions=solutions).render(format)
        assert bool(re.search(r"\b101\b", printout)) == shown
        assert "Group B" in printout


def test_groups_share_fixed_exercises_and_kinds():
    made = sheet(["conic x^2 = y", "conic random --count 4"], groups=3, seed=1)
    a, b, c = (texts(made, name) for name in "ABC")
    assert a[0] == b[0] == c[0]
    assert len({*a[1:], *b[1:], *c[1:]}) == 12
    proper = ("circle", "ellipse", "hyperbola", "parabola")
    types = [e.result.type if e.result.type in proper else None for e in made.result.exercises]
    assert types[:5] == types[5:10] == types[10:]


def test_the_printed_seed_gives_the_sheet_again():
    first = run("practice", "solve", "--groups", "2").out
    seed = re.search(r"Code: (\w+)", first)[1]
    assert run("practice", "solve", "--groups", "2", "--seed", seed).out == first
    assert run("practice", "solve", "--groups", "2", "--seed", "K7M2Q").out != first
    assert sheet(["roots x"]).seed is None


def test_a_further_group_leaves_the_others_as_they_were():
    two, three = (practice("roots", groups=n, seed=4) for n in (2, 3))
    assert [texts(two, name) for name in "AB"] == [texts(three, name) for name in "AB"]
    assert [group_name(i) for i in (0, 25, 26, 701, 702)] == ["A", "Z", "AA", "ZZ", "AAA"]


def test_a_random_exercise_differs_from_a_fixed_one():
    (first,) = texts(practice("roots", count=1, seed=2), "A")
    assert len(set(texts(sheet(["roots random", f"roots {first}"], seed=2), "A"))) == 2


def test_each_command_reads_its_exercise_back():
    lines = [*EVERY_TOPIC, *(f"{topic} random --level 2" for topic in KINDS)]
    whole = json.loads(run("sheet", "-", "--format", "json", stdin="\n".join(lines)).out)
    assert len(whole["result"]["exercises"]) == len(lines)
    for made in whole["result"]["exercises"]:
        alone = run(*made["topic"].split(), made["exercise"], "--format", "json")
        assert json.loads(alone.out)["result"] == made["result"]


def test_solutions_go_to_a_file_of_their_own(tmp_path):
    out, key = tmp_path / "sheet.pdf", tmp_path / "key.md"
    assert run("sheet", WEEK, "-o", out, "--solutions-file", key).status == 0
    assert out.read_bytes().startswith(b"%PDF")
    assert "Solutions" in key.read_text("utf-8") and "Name:" not in key.read_text("utf-8")
    sheet(["roots x - 73"], solutions_file=key).save(tmp_path / "sheet.txt", lang="de")
    assert "Lösungen" in key.read_text("utf-8")
    assert "Lösungen" not in (tmp_path / "sheet.txt").read_text("utf-8")


def test_all_bad_lines_are_told_and_nothing_is_written(tmp_path):
    source, out = tmp_path / "week.txt", tmp_path / "sheet.txt"
    lines = ["rots x", "roots x", "", "roots x^2 +", "roots sin(x)", "curve random --kind round"]
    source.write_text(
        "\n".join([*lines, "verify a.json", "roots x -o b.txt", "roots x --points a"])
    )
    out.write_text("last week")
    message = refusal("sheet", source, "-o", out, "--groups", "2")
    assert re.findall(r"^Line (\d+):", message, re.MULTILINE) == list("1456789")
    assert "第 4 行" in refusal("sheet", source, "--lang", "zh")
    assert out.read_text() == "last week"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["sheet.txt", "week.txt"]


def test_no_file_is_written_over_another(tmp_path):
    source, out = tmp_path / "week.txt", tmp_path / "out.txt"
    source.write_text("roots x")
    assert "named twice" in refusal("sheet", source, "-o", source)
    assert "named twice" in refusal("sheet", source, "--solutions-file", source)
    assert "named twice" in refusal("sheet", source, "-o", out, "--solutions-file", out)
    assert "cannot be written" in refusal(
        "sheet", source, "-o", out, "--solutions-file", tmp_path / "no" / "key.txt"
    )
    assert source.read_text() == "roots x" and not out.exists()


def test_a_solution_that_fails_its_check_is_not_printed():
    fails = mock.patch.object(exactschool.Verdict, "status", "false")
    with fails, pytest.raises(exactschool.UndecidedError, match=r"Line 1: .* not be verified"):
        sheet(["roots x"])


def test_progress_is_reported():
    seen = []

    def listener(key, total):
        return nullcontext(lambda done: seen.append((key, done, total)))

    with listening(listener):
        practice("conic", count=1, kind="circle", groups=2, solutions="worked").render("latex")
    assert ("sheet.progress.solving", 2, 2) in seen
    assert seen[-1] == ("sheet.progress.drawing", 2, 2)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("digits",), "no random exercises"),
        (("roots", "--level", "4"), "one of 1, 2, 3"),
        (("roots", "--kind", "hole"), "one of integer, multiple"),
        (("roots", "--kind", "nonreal", "--level", "1"), "needs --level 2"),
        (("roots", "--count", "0"), "from 1 up"),
        (("roots", "--groups", "2001"), "limit of 10 000"),
        (("roots", "--seed", "x"), "whole number"),
        (("roots", "--seed", "9" * 30), "above the limit"),
        (("roots", "--space", "99"), "limit of 40"),
        (("roots", "--points", "-1"), "from 0 to 1000"),
        (("roots", "--solutions", "none", "--solutions-file", "key.txt"), "needs --solutions"),
    ],
)
def test_refusals(words, message):
    assert message in refusal("practice", *words)
