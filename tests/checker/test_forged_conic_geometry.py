"""Altered logs of conics from elements, in polar form and with lines. EXACTSCHOOL_DRAWS scales."""

import copy
import os
import random

import pytest

from exactschool.commands.call import read_line
from support import forgeries, judge, log_of

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", 12))
LINES = [
    "4x^2 - y^2 + 8x + 4y = 4 --line y = x + 3",
    "5x^2 + 4xy + 2y^2 - 6x = 3",
    "4x^2 + 4xy + y^2 = 5x + 1 --method eigen",
    "--focus (1, ±5) --asymptote y = 3(x - 1)/4",
    "--focus (0, 0) --directrix x + y = 2 --eccentricity 1/2",
    "--asymptote x = 1 --asymptote y = 2 --through (2, 5)",
    "--vertex (1, 2) --through (3, 3) --opens up --tangents-from (1, 1)",
    "--type circle --through (1, 1) --through (4, 0) --axis x = 2y + 3",
    "r = 6/(2 + cos θ)",
    "r = 4sin θ",
]


def log_for(line):
    return log_of(read_line(f"conic {line}").run())


def with_result(log):
    """A careful forger changes the result along with its steps."""
    steps = {step["rule"]: step for step in log["steps"]}
    result = log["result"] | steps.get("conic.locate", {}).get("elements", {})
    if meeting := steps.get("conic.meet_line"):
        result["intersections"] = meeting["cut"]["points"]
        if chord := meeting.get("chord"):
            result |= {"chord": chord["length"], "midpoint": chord["midpoint"]}
    if drawn := steps.get("conic.draw_tangents"):
        result["tangents"] = [tangent["line"] for tangent in drawn["tangents"]]
    return log | {"result": result}


@pytest.mark.parametrize("line", LINES)
def test_a_changed_value_is_rejected(line):
    log = log_for(line)
    assert judge(log)
    forged = [item for part in ("steps", "input") for item in forgeries(log, (part,))]
    # Wider bounds, and a working with a line less, may still be true.
    forged = [item for item in forged if item[0][-1] not in ("lower", "upper", "lines", "grammar")]
    chosen = random.Random(0).sample(forged, min(DRAWS, len(forged)))
    assert [path for path, altered in chosen if judge(with_result(altered))] == []


@pytest.mark.parametrize("line", LINES)
def test_no_step_that_the_result_needs_can_be_left_out(line):
    log = log_for(line)
    for gone in log["steps"]:
        steps = [copy.deepcopy(step) for step in log["steps"] if step is not gone]
        for index, step in enumerate(steps):
            step |= {"id": index + 1, "uses": [index] if index else []}
        is_needed = gone["rule"] not in ("conic.read_polar", "conic.rewrite")
        assert not is_needed or not judge(log | {"steps": steps}), gone["rule"]


@pytest.mark.parametrize(
    ("line", "other"),
    [
        ("--focus (±3, 0) --vertex (±5, 0)", "--focus (±3, 0) --vertex (±5, 0) --through (0, -4)"),
        ("--center (0, 0) --radius 5", "--center (0, 0) --radius 5 --touches x = 5"),
    ],
)
def test_every_given_element_is_tested_even_if_no_step_uses_it(line, other):
    log = log_for(line)
    fitting, extra = log_for(other)["input"], log_for(other)["input"]
    assert judge(log | {"input": fitting})
    last = extra["given"][-1]
    last["text"] = last["text"].replace("4", "3").replace("5", "6")
    last["values"] = [[x.replace("4", "3").replace("5", "6") for x in last["values"][0]]]
    assert judge(log | {"input": extra}).false_step.rule == "conic.locate"


def test_a_formula_of_another_type_is_rejected():
    log = log_for("--focus (±3, 0) --vertex (±5, 0)")
    log["steps"][0]["facts"][-1] |= {
        "relation": "b = sqrt(C - A)",
        "inputs": log["steps"][0]["facts"][-1]["inputs"][::-1],
    }
    assert judge(log).false_step.rule == "conic.use_elements"
