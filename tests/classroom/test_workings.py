import json
from pathlib import Path

import pytest

from exactschool import InputError, UndecidedError, check, limits
from exactschool.classroom.lines.solver import Solver
from support import assert_printout, run

LINEAR = ("solve", "3(x - 2) = x + 4")
SLIPPED = "3x - 2 = x + 4 | -x\n\nnow collect the terms\n2x = 6\nx = 3"


def workings():
    text = Path(__file__).with_name("workings.txt").read_text(encoding="utf-8")
    for block in text.split("\n## ")[1:]:
        head, working = block.split("\n", 1)
        fields = [field.strip() for field in head.split("##")]
        yield pytest.param(*fields, working, id=f"{fields[0]}: {fields[1]}")


@pytest.mark.parametrize(("exercise", "verdict", "lang", "message", "working"), list(workings()))
def test_a_working_gets_its_verdict(exercise, verdict, lang, message, working):
    if verdict == "refused":
        with pytest.raises(InputError, match=message):
            check(*exercise.split(" ", 1), working=working, lang=lang)
        return
    feedback = check(*exercise.split(" ", 1), working=working, lang=lang)
    assert feedback.first_wrong_line == (int(verdict) if verdict.isdigit() else None), str(feedback)
    assert feedback.correct == (verdict == "right"), str(feedback)
    assert feedback.correct or message in feedback.mistakes[0].message


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
def test_the_printout_sets_the_lines_beside_their_marks(lang):
    assert_printout(f"check_working_{lang}.txt", str(check(*LINEAR, working=SLIPPED, lang=lang)))


@pytest.mark.parametrize("format", ["markdown", "html", "latex", "typst", "pdf", "docx"])
def test_every_format_takes_a_line_with_markup_in_it(format):
    printout = check(*LINEAR, working="3x - 6 = x + 4 | <b>#$_ \\end{x}\nx = 4").render(format)
    assert printout[:2] in (b"%P", b"PK") if isinstance(printout, bytes) else "wrong" in printout
    assert format != "html" or "<b>#" not in printout


def test_the_command_has_a_status_and_json():
    assert run("check", *LINEAR, "--working", r"2x = 10\nx = 5").status == 0
    assert run("check", *LINEAR, "--working", "2x = 10").status == 1
    refused = run("check", *LINEAR, "--working", "2x = 10\nx = = 5")
    assert refused.status == 2 and "Line 2" in refused.err
    assert run("check", *LINEAR).status == 2
    outcome = run(
        "check", *LINEAR, "--working", "-", "--format", "json", stdin="\r\n2x = 10\r\nx = 8\r\n"
    )
    assert outcome.status == 1 and json.loads(outcome.out)["result"]["first_wrong_line"] == 3


def test_an_answer_may_end_the_working():
    assert check(*LINEAR, working="2x = 10", answer="5").correct
    assert not check(*LINEAR, working="2x = 10", answer="4").correct
    assert check(*LINEAR, working="2x = 8", answer="5").first_wrong_line == 1


def test_a_second_mistake_is_told_against_the_wrong_line():
    feedback = check(*LINEAR, working=["2x = 8", "x = 7"])
    assert feedback.mistakes[1].message == "Line 2: x = 7 fits this line, but not line 1."
    assert "follows" not in str(feedback)


def test_a_lost_solution_is_not_given_away():
    feedback = check("solve", "(x - 17)(x - 2) = 0", working="x^2 - 4x + 4 = 0")
    assert feedback.first_wrong_line == 1 and "17" not in feedback.mistakes[0].message


def test_a_line_that_cannot_be_decided_is_not_called_wrong(monkeypatch):
    monkeypatch.setattr(Solver, "_solutions", lambda *_: None)
    feedback = check(*LINEAR, working="2x = 11\nx = 5")
    assert feedback.correct and "undecided" in str(feedback)
    with pytest.raises(UndecidedError, match="line 1"):
        check(*LINEAR, working="2x = 11")


def test_limits_and_other_topics_are_refused():
    assert check(*LINEAR, working=["x = 5"] * limits.WORKING_LINES).correct
    with pytest.raises(InputError, match="500"):
        check(*LINEAR, working=["x = 5"] * (limits.WORKING_LINES + 1))
    with pytest.raises(InputError, match="Line 2"):
        check(*LINEAR, working=["x = 5", "x" * (limits.WORKING_LINE_LENGTH + 1)])
    with pytest.raises(InputError, match="empty"):
        check(*LINEAR, working=" \n")
    with pytest.raises(InputError, match="solve, roots, factor, derivative"):
        check("curve", "x^2", working="x = 0")
