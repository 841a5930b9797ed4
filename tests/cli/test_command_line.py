import json
import shlex

import pytest

import exactschool
from exactschool.commands.call import read_line, read_words
from exactschool.commands.table import COMMANDS
from support import refusal, run


def result_of(*words, **options):
    outcome = run(*words, "--format", "json", **options)
    assert outcome.status == 0, outcome.err
    return json.loads(outcome.out)["result"]


def exact_roots(*words, **options):
    return [root["x"]["exact"] for root in result_of("roots", *words, **options)["roots"]]


def test_terms_and_values_may_begin_with_a_minus():
    assert exact_roots("-x^2+1", "--interval", "-pi", "-1/2") == ["-1"]
    assert exact_roots("--interval", "-2", "0", "-o^2+1") == ["-1"]
    assert exact_roots("--digits=2", "--", "-h + 3") == ["3"]


def test_an_unquoted_term_is_joined_and_a_dash_is_standard_input():
    assert exact_roots("x^2", "-", "4") == exact_roots("-", stdin="\ufeffx² − 4\r\n") == ["-2", "2"]


def test_a_line_needs_no_quoting():
    call = read_line("Divide  x^3 - 1 by x - 1  –lang DE")
    assert (call.arguments, call.options) == (("x^3 - 1", "x - 1"), {"lang": "de"})
    assert read_line('exactschool roots "x - 1" --interval 0 2pi').options == {
        "interval": ("0", "2pi")
    }


def test_the_same_call_gives_the_same_bytes_and_show_repeats_it(tmp_path):
    log = tmp_path / "log.json"
    assert run("roots", "x^5 - 4x + 2", "-o", log) == (0, "", "")
    assert log.read_text() == run("roots", "x^5 - 4x + 2", "--format", "json").out
    assert run("show", log, "--format", "json").out == log.read_text()
    assert run("show", log, "--lang", "de").out == run("roots", "x^5 - 4x + 2", "--lang", "de").out
    log.write_text(log.read_text(), encoding="utf-16")  # as PowerShell redirects
    assert run("verify", log).status == 0


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.md", b"# Real"),
        ("a.TEX", b"\\documentclass"),
        ("a.typ", b"#set"),
        ("a.html", b"<!DOC"),
        ("a.pdf", b"%PDF"),
    ],
)
def test_the_ending_names_the_format(tmp_path, name, start):
    assert run("roots", "x - 1", "-o", tmp_path / name).status == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("name", "start"), [("a.svg", b"<?xml"), ("a.png", b"\x89PNG"), ("a.pdf", b"%PDF")]
)
def test_figures(tmp_path, name, start):
    assert "Answer" in run("roots", "x^3 - 3x + 1", "--figure", tmp_path / name).out
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_failed_write_leaves_every_file_as_it_was(tmp_path):
    kept = tmp_path / "kept.txt"
    kept.write_text("kept")
    assert "cannot be written" in refusal(
        "roots", "x", "-o", kept, "--figure", tmp_path / "no" / "a.png"
    )
    assert "has no figure" in refusal(
        "divide", "x", "x", "-o", kept, "--figure", tmp_path / "a.png"
    )
    assert "ends here" in refusal("roots", "x +", "-o", kept)
    assert "cannot be written" in refusal("roots", "x", "--format", "text", "-o", tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["rots", "x"], "The commands are: roots"),
        (["roots"], "takes POLYNOMIAL"),
        (["divide", "x"], "POLYNOMIAL DIVISOR"),
        (["roots", "x", "--digts", "3"], "Is --digits meant?"),
        (["roots", "x", "--interval", "0"], "needs 2 values"),
        (["roots", "x", "--interval", "0", "2", "pi"], "belongs to no option"),
        (["roots", "x", "--digits", "1", "--digits", "2"], "given twice"),
        (["roots", "x", "--timeout", "0"], "positive number"),
        (["roots", "x", "-o", "a.odt"], "names no format"),
        (["roots", "x", "--figure", "a.gif"], ".svg, .png or .pdf"),
        (["roots", "x +", "--lang", "de"], "Der Term endet hier"),
        (["verify", "missing.json"], "cannot be read"),
    ],
)
def test_refusals(words, cause):
    assert cause in refusal(*words)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: "", "not complete JSON"),
        (lambda text: text[:-30], "not complete JSON"),
        (lambda text: "[" * 100_000, "not complete JSON"),
        (lambda text: '{"name": "other"}', "no exactschool log"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "format 2"),
        (lambda text: text.replace('"format": 1', '"format": "1"'), "damaged at format"),
        (lambda text: text.replace('"topic": "roots"', '"topic": "os"'), "topic “os”"),
        (lambda text: text.replace("roots.take_root", "os.system"), "steps[0].rule"),
        (lambda text: text.replace('"-sqrt(2)",', "null,", 1), "steps[0].equation.roots[0]"),
        (lambda text: text.replace('"right": "2"', '"right": 2.0'), "steps[0].right"),
        (lambda text: text.replace('"right": "2"', '"right": "1/0"'), "steps[0].right"),
        (lambda text: text.replace('"-sqrt(2)",', "\"__import__('os')\",", 1), "equation.roots[0]"),
    ],
)
@pytest.mark.parametrize("command", ["verify", "show"])
def test_a_damaged_or_foreign_log_is_refused(command, change, cause):
    assert cause in refusal(command, "-", stdin=change(exactschool.roots("x^2 - 2").render("json")))


def test_running_out_of_time_prints_what_was_proved():
    words = ["roots", "x^60 - 2(101x - 1)^2", "--method", "interval", "--timeout", "0.3"]
    outcome = run(*words, "--format", "json")
    log = json.loads(outcome.out)
    assert (outcome.status, log["status"], log["result"]) == (3, "out_of_time", None)
    assert "time limit" in outcome.err
    assert run("verify", "-", stdin=outcome.out).status == 3
    assert "Look for multiple roots" in run("show", "-", stdin=outcome.out).out


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_help_shows_examples(name, lang):
    outcome = run(*name.split(), "--help", "--lang", lang)
    assert outcome.status == 0
    assert f"  exactschool {name}" in outcome.out


@pytest.mark.parametrize("example", [line for c in COMMANDS.values() for line in c.examples])
def test_the_examples_in_the_help_are_accepted(example, tmp_path, monkeypatch):
    """Those that read a file or never end are only parsed, and a long one is cut short."""
    monkeypatch.chdir(tmp_path)
    words = shlex.split(example)
    command = read_words(words).command
    if not {"LOG", "FILE"} & set(command.arguments) and command.name != "serve":
        outcome = run(*words, "--timeout", "2")
        assert outcome.status == 0 or "time limit" in outcome.err
