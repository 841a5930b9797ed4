"""Each limit, just below and far above, in a process with a cap on memory and processor time."""

import json
import subprocess

import pytest

from support.tools import COMMAND

resource = pytest.importorskip("resource")

DEEPEST = [
    "(" * 200 + "x" + ")" * 200,
    "1+x(" * 200 + "x" + ")" * 200,
    "-(" * 200 + "x" + ")" * 200,
]
BELOW = {
    "length": (["roots", "-"], "x" + " + 1" * 124_999 + " -1"),
    **{f"nesting {i}": (["roots", "-"], term) for i, term in enumerate(DEEPEST)},
    "nesting in a function": (["digits", "-"], "cos(" * 200 + "1" + ")" * 200),
    "nesting in zeros": (
        ["zeros", "-", "--interval", "0.1", "0.2"],
        "cos(" * 200 + "x" + ")" * 200,
    ),
    "nesting in a conic": (["conic", "-"], "(" * 200 + "xy" + ")" * 200 + " = 1"),
    "nesting in a curve": (["curve", "-"], "1+2(" * 200 + "x" + ")" * 200),
    "degree of roots": (["roots", "x^2000 - x - 1"], ""),
    "degree of non-real roots": (["roots", "x^100 - x - 1", "--complex"], ""),
    "digits of non-real roots": (["roots", "x^5 - x - 1", "--complex", "--digits", "10000"], ""),
    "degree of factor": (["factor", "x^100 - 1"], ""),
    "degree of divide": (["divide", "(x + 1)^2000", "x^2 - 3"], ""),
    "degree of zeros": (["zeros", "x^2000 - 2", "--interval", "0", "2"], ""),
    "degree of solve": (["solve", "x^100 < x + 1"], ""),
    "degree of curve": (["curve", "x^100 - x"], ""),
    "digits of a number": (["roots", "x - 10^999999"], ""),
    "digits of a typed number": (["roots", "-"], "7" * 400_000 + "x - 1"),
    "digits of a root": (["roots", "x^2 - 2", "--digits", "1000000"], ""),
    "digits of a constant": (["digits", "pi", "--digits", "1000000"], ""),
    "iterations": (
        [
            "henon",
            "box",
            "--center",
            "0",
            "0",
            "--radius",
            "0",
            "--a",
            "1/5",
            "--bits",
            "64",
            "--iterations",
            "100000",
        ],
        "",
    ),
    "bits": (["henon", "box", "--center", "0", "0", "--radius", "2^-99", "--bits", "100000"], ""),
}
ABOVE = {
    "500 000 characters": (["roots", "-"], "x+" * 5_000_000 + "x"),
    "200 levels": (["roots", "-"], "(" * 100_000 + "x" + ")" * 100_000),
    "200 levels, of signs": (["roots", "-"], "-" * 100_000 + "x"),
    "200 levels, of powers": (["digits", "-"], "1^" * 100_000 + "1"),
    "200 levels, by one": (["roots", "-"], f"({DEEPEST[0]})"),
    "2000, by one": (["roots", "x^2001"], ""),
    "2000, in a product": (["roots", "-"], "(x + 1)" * 20_000),
    "2000, in a divisor": (["divide", "x", "(x + 1)^(10^99)"], ""),
    "2000, in zeros": (["zeros", "(x + 1)^1000000 - 2", "--interval", "0", "1"], ""),
    "100, in solve": (["solve", "1/(x + 1)^1000000 < 1"], ""),
    "100, in factor": (["factor", "(x + 1)^1000000"], ""),
    "100, of non-real roots": (["roots", "x^2000 - x - 1", "--complex"], ""),
    "10 000, of non-real roots": (["roots", "x^3 - x - 1", "--complex", "--digits", "999999"], ""),
    "100, in curve": (["curve", "x^101"], ""),
    "1 000 000, by one": (["roots", "x - 10^1000000"], ""),
    "1 000 000, in a tower": (["curve", "x - 9^9^9^9"], ""),
    "1 000 000, in an exponent": (["conic", "xy = 1e99999999999"], ""),
    "1 000 000, in a constant": (["digits", "10^10^10"], ""),
    "1 000 000, in an option": (["roots", "x", "--interval", "0", "2^2^99"], ""),
    "1 000 000, of places": (["roots", "x", "--digits", "9" * 5000], ""),
    "30 000 000, of coefficients": (["roots", "(x + 10^400)^2000"], ""),
    "100 000, iterations": (["henon", "orbit", "--start", "0", "0", "--iterations", "9" * 12], ""),
    "100 000, bits": (
        ["henon", "box", "--center", "0", "0", "--radius", "0", "--bits", "9" * 12],
        "",
    ),
    "10 000, exercises": (["sheet", "-"], "roots x - 1\n" * 100_000),
    "10 000, drawn": (["practice", "roots", "--count", "9" * 12], ""),
}


def capped(words, stdin, seconds):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    return subprocess.run(
        [COMMAND, *words], input=stdin, capture_output=True, text=True, preexec_fn=cap
    )


@pytest.mark.parametrize("name", BELOW)
def test_just_below_a_limit_is_solved_saved_and_shown(name):
    words, stdin = BELOW[name]
    done = capped([*words, "--format", "json"], stdin, 100)
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout)["status"] == "solved"
    shown = capped(["show", "-"], done.stdout, 100)
    assert (shown.returncode, shown.stderr) == (0, "")


@pytest.mark.parametrize("name", ABOVE)
def test_above_a_limit_is_refused_by_its_name(name):
    done = capped(*ABOVE[name], 10)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"limit of {name.partition(',')[0]}" in done.stderr.replace("\n", " ")


@pytest.mark.parametrize("command", ["verify", "show", "sheet"])
def test_a_huge_file_is_not_read(command, tmp_path):
    with open(tmp_path / "huge.txt", "wb") as file:
        file.truncate(10**10)
    done = capped([command, file.name], "", 10)
    assert done.returncode == 2
    assert "limit of 100 000 000 bytes" in done.stderr


def test_the_largest_file_and_the_longest_sheet_are_read(tmp_path):
    log = capped(["roots", "x - 1", "--format", "json"], "", 10).stdout
    assert capped(["verify", "-"], log.ljust(100_000_000), 100).returncode == 0
    sheet = capped(["sheet", "-"], "".join(f"roots x - {k}\n" for k in range(10_000)), 100)
    assert sheet.returncode == 0
    assert "x − 9999" in sheet.stdout


CROWDS = {
    "empty runs": ("henon batch", "[", "{},", "{}]", "limit of 10 000"),
    "sound runs": ("henon batch", "[", '{"radius": 0.1, "iter": 1},', "{}]", "limit of 10 000"),
    "within a run": ("henon batch", '[{"method": [', "11,", "1]}]", "tiny JSON values"),
    "a log": ("verify", '{"steps": [', "{},", "{}]}", "tiny JSON values"),
    "lines": ("sheet", "", "ab\r\n", "", "limit of 10 000"),
    "one line": ("sheet", "roots ", "11 ", "", "limit of 2 000 000"),
    "rows": ("sheet", "topic,exercise\n", "ab,cd\n", "", "limit of 10 000"),
    "one row": ("sheet", "topic,exercise\n", "ab,", "", "too long"),
    "line ends": ("sheet", "", "\r", "", "no exercise"),
}


@pytest.mark.parametrize("name", CROWDS)
def test_a_file_of_tiny_parts_is_refused_before_it_fills_the_memory(name):
    command, start, part, end, message = CROWDS[name]
    done = capped([*command.split(), "-"], start + part * (99_000_000 // len(part)) + end, 60)
    assert done.returncode == 2 and message in done.stderr
