import copy
import random

import pytest

from exactschool import conic
from support import forgeries, judge, log_of

EQUATIONS = [
    "5x^2 + 4xy + 2y^2 - 6x = 3",
    "4x^2 + 4xy + y^2 = 5x + 1",
    "x^2 - √3xy + x = 2",
    "y = 3x^2 - x",
    "2x^2 + 2y^2 = x + 1",
    "(x - y)(2x + y - 1) = 0",
    "(x + 2y - 1)^2 = 3",
    "(y - 2)^2 = 0",
    "(x - 1)^2 + 3y^2 = 0",
    "x^2 + xy + y^2 = -2",
    "-x^2 = π",
]


def clockwise(equation):
    return conic(equation, rotation="clockwise")


def with_result(log):
    """A careful forger changes the result along with its step."""
    back = [step for step in log["steps"] if step["rule"] == "conic.transform_back"]
    return log | {"result": back[0]["elements"]} if back else log


@pytest.mark.parametrize("equation", EQUATIONS)
def test_a_changed_value_is_rejected(equation):
    log = log_of(clockwise(equation))
    assert judge(log)
    forged = list(forgeries(log, ("steps",)))
    exact = [item for item in forged if item[0][-1] not in ("lower", "upper", "decimal")]
    draw = random.Random(0)
    for path, altered in draw.sample(exact, min(45, len(exact))) + draw.sample(forged, 15):
        assert not judge(with_result(altered)), path


@pytest.mark.parametrize("equation", EQUATIONS)
def test_no_step_can_be_left_out(equation):
    log = log_of(clockwise(equation))
    for gone in range(1, len(log["steps"]) + 1):
        steps = [copy.deepcopy(step) for step in log["steps"] if step["id"] != gone]
        for step in steps:
            step["id"] -= step["id"] > gone
            step["uses"] = [max(1, used - (used >= gone)) for used in step.get("uses", [])]
        assert not judge(log | {"steps": steps}), gone


@pytest.mark.parametrize("equation", EQUATIONS)
def test_another_type_is_rejected(equation):
    log = log_of(clockwise(equation))
    for kind in {"empty", "point", "line", "circle", "ellipse", "hyperbola"} - {
        log["result"]["type"]
    }:
        forged = copy.deepcopy(log)
        for step in forged["steps"]:
            for holder in (step, step.get("elements", {})):
                if "type" in holder:
                    holder["type"] = kind
        assert judge(with_result(forged)).false_step.rule == "conic.classify"


@pytest.mark.parametrize(
    ("equation", "key", "source"),
    [
        ("x^2/9 + y^2 = 1", "foci", "vertices"),
        ("x^2/9 + y^2 = 1", "vertices", "co_vertices"),
        ("x^2/9 + y^2 = 1", "vertices", "foci"),
        ("x^2 - 4y^2 = 1", "vertices", "foci"),
        ("y = x^2", "vertices", "foci"),
        ("y = x^2", "foci", "vertices"),
        ("x^2 - 4y^2 = 1", "axes", "asymptotes"),
        ("x^2 - 4y^2 = 1", "asymptotes", "axes"),
        ("x^2 - 4y^2 = 1", "directrices", "axes"),
        ("y = x^2", "axes", "directrices"),
    ],
)
def test_well_formed_but_wrong_elements_fail_the_substitution(equation, key, source):
    log = log_of(clockwise(equation))
    back = log["steps"][-2]
    elements = back["elements"]
    lines = [name for name in ("axes", "asymptotes", "directrices") if name in elements]
    if key in lines:
        count = len(elements[key])
        to, start = count * lines.index(key), count * lines.index(source)
        back["solved_lines"][to : to + count] = back["solved_lines"][start : start + count]
    elements[key] = elements[source]
    assert judge(with_result(log)).false_step.rule == "conic.transform_back"


def test_the_steps_of_another_equation_are_rejected():
    log = log_of(clockwise("x^2 + 2y^2 = 1")) | {
        "input": log_of(clockwise("x^2 + 3y^2 = 1"))["input"]
    }
    assert judge(log).false_step.step == "1"


def test_a_zero_in_disguise_is_rejected():
    """The printout would take it for an xy term."""
    log = log_of(clockwise("x^2 + 2y^2 = 1"))
    log["steps"][0]["b"] = "1 - 1"
    assert judge(log).false_step.step == "1"
