"""Forged logs of `curve` are rejected."""

import copy
import os

import pytest

import exactschool
from support import forgeries, judge, log_of


def log_for(text, **options):
    return log_of(exactschool.curve(text, digits=2, **options))


def step_of(log, rule):
    return next(step for step in log["steps"] if step["rule"] == rule)


def without(log, step):
    log["steps"].remove(step)
    for number, other in enumerate(log["steps"], 1):
        other["id"] = number
    return log


def false_rule(log):
    verdict = judge(log)
    assert verdict.status == "false"
    return verdict.false_step.rule or verdict.false_step.step


def own_forgeries(log):
    """Those outside the substeps, which the tests of their own topics forge."""
    for i, step in enumerate(log["steps"]):
        for key in sorted(step.keys() - {"substeps"}):
            yield from forgeries(log, ("steps", i, key))
    yield from forgeries(log, ("result",))


def is_still_true(path):
    """A table may be shorter, and other numbers may serve as tests."""
    return path[-1] == "samples" or "tests" in path or "witnesses" in path


@pytest.mark.parametrize(
    ("text", "on"),
    [
        ("(x^3 - x^2)/((x - 1)(x + 1))", None),
        ("x^2 - 4x + 3", "[0, 3)"),
        ("x e^(-x)", None),
        ("x^(2/3) (x - 5)", None),
        ("tan(x)", None),
    ],
)
def test_every_altered_value_is_rejected(text, on):
    forged = list(own_forgeries(log_for(text, on=on)))
    assert len(forged) > 150
    tried = forged[:: 1 if os.environ.get("EXACTSCHOOL_DRAWS") else 29]
    assert [path for path, log in tried if judge(log) and not is_still_true(path)] == []


@pytest.mark.parametrize(
    ("text", "rule", "key", "in_result"),
    [
        ("(x^2 - 3) e^x", "curve.intercepts", "zeros", "zeros"),
        ("|x^2 - 4|", "curve.variation", "points", "extrema"),
        ("e^(-x^2)", "curve.bending", "points", "inflections"),
        ("x^(1/3)", "curve.bending", "points", "inflections"),
        ("e^(1/x)", "curve.asymptotes", "lines", "asymptotes"),
        ("sqrt(x^2 - 1)", "curve.extent", "extrema", "global_extrema"),
    ],
)
def test_a_point_missing_from_both_step_and_result(text, rule, key, in_result):
    log = log_for(text)
    step_of(log, rule)[key].pop()
    log["result"][in_result].pop()
    assert false_rule(log) == rule


@pytest.mark.parametrize("text", ["|x - 1|/x", "1/x", "ln(sin(x))"])
def test_no_step_that_the_result_needs_can_be_left_out(text):
    parts = "limits,derivatives" if "|" in text else None
    whole = log_for(text, parts=parts)
    for index in range(len(whole["steps"])):
        log = copy.deepcopy(whole)
        step = log["steps"][index]
        if step["rule"] != "curve.slopes":  # only the curvature can need it
            assert judge(without(log, step)).status == "false", step["rule"]


def test_a_corner_that_is_passed_over():
    log = log_for("|x| + x^2", parts="extrema")
    rough = step_of(log, "curve.rough_points")
    rough["points"], rough["substeps"] = [], []
    assert false_rule(log) == "curve.rough_points"


def test_a_corner_is_no_inflection_point():
    log = log_for("|x^2 - 4|")
    step_of(log, "curve.slopes")["shape"] = "smooth"
    assert false_rule(log) == "curve.slopes"


@pytest.mark.parametrize(("text", "other"), [("x^2", "x^3/x"), ("x", "e^(ln(x))")])
def test_the_discussion_of_a_simpler_term_does_not_pass_for_the_term(text, other):
    log = log_for(text)
    log["input"] = log_for(other)["input"]
    assert false_rule(log) == "curve.domain"


def test_a_discussion_on_another_set():
    log = log_for("x^2", on="[0, 1]")
    log["input"] = log_for("x^2", on="[0, 2]")["input"]
    assert false_rule(log) == "curve.domain"


def test_a_period_must_be_one_and_the_least():
    log = log_for("sin(x)^2", parts="domain")
    log["input"] = log_for("sin(x)", parts="domain")["input"]
    assert false_rule(log) == "curve.period"
    log = log_for("sin(x)", parts="domain")
    log["input"] = log_for("sin(x)^2", parts="domain")["input"]
    assert judge(log).status == "unproved"


@pytest.mark.parametrize("kind", ["even", "odd"])
def test_a_false_symmetry(kind):
    log = log_for("x e^x", parts="symmetry")
    parity = step_of(log, "curve.parity")
    parity["kind"] = kind
    del parity["witnesses"]
    assert false_rule(log) == "curve.parity"


def test_an_open_section_cannot_pass_for_a_solved_one():
    log = log_for("x + sin(x)", parts="extrema")
    log["status"] = "solved"
    del log["result"]["undecided"]
    assert false_rule(without(log, step_of(log, "curve.undecided"))) == "result"


def test_a_range_that_covers_the_value_at_a_hole():
    log = log_for("(x^2 - 1)/(x - 1)")
    log["result"]["range"] = log_for("x + 1")["result"]["range"]
    step_of(log, "curve.extent")["range"] = log["result"]["range"]
    assert false_rule(log) == "curve.extent"


@pytest.mark.parametrize(
    ("text", "forged"),
    [
        ("x^3 - 2x", "-4*sqrt(6)/9"),
        ("x^3 - 2x", "4*sqrt(6)/9 + 10^-50"),
        ("x^2 + 4/x", "-3*4^(1/3)"),
        ("x^5 - 5x^3 + x", "sqrt((4700 + 328*sqrt(205))/125 + 10^-50)"),
        ("x^6 - 3x^2 + x", "-pi"),
        ("x e^(-x)", "1/e + 10^-50"),
        ("e^x - x^3", "0.73"),
    ],
)
def test_a_false_closed_form_of_a_value(text, forged):
    log = log_for(text, parts="extrema")
    step_of(log, "curve.variation")["points"][0]["y"]["exact"] = forged
    assert false_rule(log) == "curve.variation"


@pytest.mark.parametrize(
    ("solve", "numbers"),
    [
        (lambda: exactschool.roots("x^5 - x - 1"), lambda r: [r.roots[0].x]),
        (lambda: exactschool.solve("x^5 > x + 1"), lambda r: [r.solution[0].from_]),
        (lambda: exactschool.zeros("x^5 - x - 1", interval=(0, 2)), lambda r: [r.zeros[0].x]),
        (
            lambda: exactschool.curve("x^6 - 3x^2 + x"),
            lambda r: [r.zeros[0].x, r.extrema[0].y, r.increasing[0].to, r.range[0].from_],
        ),
    ],
)
def test_the_result_of_a_shown_log_knows_its_exact_values(solve, numbers):
    solution = solve()
    shown = [x.to_sympy() for x in numbers(exactschool.show(solution).result)]
    assert shown == [x.to_sympy() for x in numbers(solution.result)]
    assert all("CRootOf" in str(x) for x in shown)
