"""Files saved with format 1 open in every later version. Never rewrite these samples."""

import json
import re
from pathlib import Path

import pytest

import exactschool
from exactschool.catalogue import Phrase
from exactschool.log.step import RULES, TOPIC_MODULES, load_topic

FOLDER = Path(__file__).parent
LOGS = sorted(FOLDER.glob("*.log.json"))
NEVER_PROVED = ("conic_open", "henon_batch", "henon_lyapunov", "henon_partition", "henon_picture")


@pytest.mark.parametrize("path", LOGS, ids=lambda path: path.name)
def test_a_log_verifies_and_shows_whole(path):
    allowed = {"verified", "unproved"} if path.name.startswith(NEVER_PROVED) else {"verified"}
    assert exactschool.verify(path).status in allowed
    shown = exactschool.show(path, steps="full")
    assert json.loads(shown.render("json")) == json.loads(path.read_text())
    for lang in ("en", "de", "zh"):
        # The steps are there: under their numbers, or as the one run of lines of a working.
        text = shown.render("text", lang)
        assert "1. " in text or f"\n{Phrase('working.lines.title').text(lang)}\n" in text


def test_every_rule_has_a_sample():
    for name in TOPIC_MODULES.values():
        load_topic("exactschool.log", name)
    sampled = {rule for path in LOGS for rule in re.findall(r'"rule": "(.*?)"', path.read_text())}
    assert sampled == RULES.keys()


@pytest.mark.parametrize("name", ["sheet.txt", "sheet.csv"])
def test_a_sheet_gives_the_same_exercises(name):
    exercises = exactschool.sheet(FOLDER / name, seed=1).result.exercises
    assert [one.exercise for one in exercises] == [
        "x^2 - 4",
        "x^3 - 1 by x - 1",
        "cos(x) = x --interval 0 1 --digits 10",
        "7x^2 - 6sqrt(3)xy + 13y^2 - 16 = 0",
    ]


def test_a_batch_runs():
    runs = exactschool.henon.batch(FOLDER / "runs.json", workers=1).result.runs
    assert [(run.method, run.iterations) for run in runs] == [("frame", 5), ("taylor", 5)]
