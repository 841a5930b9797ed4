"""What tests of every topic share."""

import copy
import io
import json
import os
import re
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from gmpy2 import mpq

import exactschool
from exactschool.cli.running import run_command

ROOT = Path(__file__).parents[2]


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def run(*words, stdin=b"", encoding="utf-8"):
    """The command line, in this process."""
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding, newline="") for _ in range(2))
    given = io.TextIOWrapper(io.BytesIO(stdin.encode() if isinstance(stdin, str) else stdin))
    with redirect_stdout(out), redirect_stderr(err), mock.patch.object(sys, "stdin", given):
        status = run_command([str(word) for word in words])
    out.flush()
    return Outcome(status, *(s.buffer.getvalue().decode(encoding, "replace") for s in (out, err)))


def refusal(*words, **options):
    """The message of a command that must be refused."""
    outcome = run(*words, **options)
    assert (outcome.status, outcome.out) == (2, ""), outcome
    return outcome.err


def assert_printout(name, printout):
    """Compares with tests/expected/NAME. UPDATE_EXPECTED=1 rewrites that file, to be reviewed."""
    path = ROOT / "tests" / "expected" / name
    if os.environ.get("UPDATE_EXPECTED"):
        path.write_text(printout, encoding="utf-8")
    assert printout == path.read_text(encoding="utf-8")


def log_of(solution):
    return json.loads(solution.render("json"))


def judge(log):
    """The verdict on a log given as data, or None if it is refused as damaged."""
    try:
        return exactschool.verify(json.dumps(log))
    except exactschool.InputError:
        return None


def _changed(value):
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, int):
        return [value + 1]
    if isinstance(value, list):
        return [value[:-1], value[1:]][: len(value)]
    if not isinstance(value, str):
        return []
    if re.fullmatch(r"-?\d+(/[1-9]\d*)?", value):
        return [str(mpq(value) + 1), str(mpq(value) - mpq(1, 3))]
    if re.fullmatch(r"[-+0]+", value):
        return [{"+": "-", "-": "+", "0": "+"}[value[0]] + value[1:]]
    if digits := list(re.finditer(r"\d", value)):
        at = digits[-1].start()
        return [value[:at] + str(int(value[at]) % 9 + 1) + value[at + 1 :]]
    return []


def forgeries(log, path=()):
    """(path, altered log) for each value of a log: one number, digit, sign or list at a time."""
    value = log
    for key in path:
        value = value[key]
    for new in _changed(value):
        forged = holder = copy.deepcopy(log)
        for key in path[:-1]:
            holder = holder[key]
        holder[path[-1]] = new
        yield path, forged
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from forgeries(log, (*path, key))


def accepted_forgeries(solution):
    """The paths at which an altered log still verifies. A test must explain each as still true."""
    return [path for path, forged in forgeries(log_of(solution)) if judge(forged)]
