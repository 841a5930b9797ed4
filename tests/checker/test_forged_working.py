"""An altered log of `solve` may verify only where the altered claim is still true."""

import json

import pytest

from exactschool import roots, solve
from support import accepted_forgeries, judge, log_of

# Another test point, bracket or isolating interval can be just as good, and so can a weaker bound.
# To divide by −1 is to multiply by it.
STILL_TRUE = {"tests", "bracket", "isolated_in", "bound", "bounds", "divides"}


def all_steps(steps):
    for step in steps:
        yield step
        yield from all_steps(step.get("substeps", []))


def step(log, rule):
    return next(each for each in all_steps(log["steps"]) if each["rule"] == rule)


def with_answer_of(log, other):
    """The log ends as that of another statement does, so that only the working can give it away."""
    theirs = log_of(solve(other))
    log["result"] = theirs["result"]
    log["steps"][-1] |= theirs["result"]
    log["steps"][-2]["solution"] = theirs["steps"][-2]["solution"]
    return log


def assert_false_at(log, rule):
    verdict = judge(log)
    assert verdict.status == "false" and verdict.false_step.rule == rule, verdict.false_step


@pytest.mark.parametrize(
    "text",
    [
        "5 - 2x > 11",
        "sqrt(x + 2) = x",
        "|x| < 2x - 1",
        "(x + 1)/x >= 0",
        "log_(1/2)(x) > 1",
        "4^x = 2^x + 2",
        "sin(x) = cos(x)",
        "cos(2x) >= 1/2",
        "x^2 = sqrt(2)x + 4",
        "e^x = 3x",
    ],
)
def test_each_value_is_checked(text):
    accepted = accepted_forgeries(solve(text, digits=2))
    assert [path for path in accepted if not STILL_TRUE.intersection(path)] == []


def test_each_value_of_irrational_roots_is_checked():
    assert accepted_forgeries(roots("(x - sqrt(2))(x^2 + 2)", complex=True, digits=2)) == []


def test_a_case_cannot_be_lost():
    log = with_answer_of(log_of(solve("|x - 1| = 3 - x/2")), "x = -4")
    step(log, "working.cases")["substeps"].pop()
    assert_false_at(log, "working.cases")


def test_a_part_cannot_be_lost():
    log = with_answer_of(log_of(solve("|2x - 3| = 5")), "x = 4")
    step(log, "working.parts")["substeps"].pop()
    assert_false_at(log, "working.parts")


def test_a_false_solution_cannot_be_kept():
    log = with_answer_of(log_of(solve("sqrt(x + 2) = x")), "(x + 1)(x - 2) = 0")
    step(log, "working.trial")["candidates"][0]["holds"] = True
    assert_false_at(log, "working.trial")


def test_the_check_of_the_candidates_cannot_be_left_out():
    log = log_of(solve("sqrt(x + 2) = x"))
    del log["steps"][-2]
    log["steps"][-1]["id"] -= 1
    assert judge(with_answer_of(log, "(x + 1)(x - 2) = 0")).status == "false"
    step(log, "working.raise")["gains"] = False
    assert_false_at(log, "working.raise")


def test_a_candidate_outside_the_domain_cannot_be_kept():
    log = with_answer_of(log_of(solve("x/(x - 1) = 1/(x - 1)")), "x = 1")
    del log["steps"][0]
    for each in log["steps"]:
        each["id"] -= 1
    assert judge(log).status == "false"


@pytest.mark.parametrize(
    ("text", "rule", "claim"),
    [
        ("-2x > 6", "working.scale", {"sign": 1}),
        ("-2x > 6", "working.scale", {}),
        ("(1/2)^x > 8", "working.apply", {"falls": False}),
        ("(1/2)^x > 8", "working.apply", {}),
    ],
)
def test_a_sign_has_to_be_reversed(text, rule, claim):
    log = with_answer_of(log_of(solve(text)), "x > -3")
    move = step(log, rule)
    move |= claim
    move["after"]["relations"] = step(log, "working.read_off")["statement"]["relations"] = [">"]
    assert_false_at(log, rule)


def test_an_inequality_cannot_be_multiplied_by_a_term_of_unknown_sign():
    log = log_of(solve("1/x = 2"))
    assert judge(log)
    forged = json.loads(json.dumps(log).replace('"="', '">"').replace("1/x = 2", "1/x > 2"))
    assert_false_at(forged, "working.scale")


@pytest.mark.parametrize("other", ["tan(x) = 0", "sin(x/4) = 0"])
def test_a_wrong_period_is_found(other):
    log = with_answer_of(log_of(solve("cos(x) = 1")), other)
    assert_false_at(log, "working.read_off")
    step(log, "working.read_off")["statement"] = step(log_of(solve(other)), "working.read_off")[
        "statement"
    ]
    step(log, "working.angles")["after"] = step(log, "working.read_off")["statement"]
    assert_false_at(log, "working.angles")


def test_the_period_has_to_be_the_least():
    log = log_of(solve("sin(x)^2 = 1"))
    log["result"] = log_of(solve("sin(x) = 1 or sin(x) = -1.5"))["result"]
    log["steps"][-1] |= log["result"]
    assert_false_at(log, "solve.answer")


def test_a_zero_between_the_turning_points_cannot_be_lost():
    log = with_answer_of(log_of(solve("e^x = 3x")), "x^2 < 0")
    for piece in step(log, "working.monotone")["pieces"]:
        del piece["bracket"], piece["zero"]
    assert_false_at(log, "working.monotone")


def test_a_tail_cannot_begin_before_the_last_zero():
    log = log_of(solve("sin(x) = x/2"))
    step(log, "working.tails")["tails"][1] = {"bound": "1", "sign": -1}
    assert_false_at(log, "working.tails")
