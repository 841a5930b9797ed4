"""Forged logs of `curve` and `solve` are rejected."""

import json

import pytest

import exactschool
from support import ROOT, forgeries, judge, log_of


def is_still_true(path):
    """A table of values may be shorter."""
    return path[-1] == "samples"


def released_solve_log():
    """No solver records these rules for `solve` any more."""
    return json.loads((ROOT / "tests" / "format_1" / "solve.log.json").read_text())


def own_forgeries(log):
    """Those outside the substeps, which the tests of `roots` forge."""
    for i, step in enumerate(log["steps"]):
        for key in sorted(step.keys() - {"substeps"}):
            yield from forgeries(log, ("steps", i, key))
    yield from forgeries(log, ("result",))


@pytest.mark.parametrize(
    "make_log",
    [
        released_solve_log,
        lambda: log_of(exactschool.curve("(x^3 - x^2)/((x - 1)(x + 1))", digits=2)),
        lambda: log_of(exactschool.curve("x^4 - 4x^2", digits=2)),
    ],
)
def test_every_altered_value_is_rejected(make_log):
    forged = list(own_forgeries(make_log()))
    assert len(forged) > 150
    assert [path for path, log in forged[::3] if judge(log) and not is_still_true(path)] == []


def step_of(log, rule):
    return next(step for step in log["steps"] if step["rule"] == rule)


def false_rule(log):
    verdict = judge(log)
    assert verdict.status == "false"
    return verdict.false_step.rule


@pytest.mark.parametrize(
    ("rule", "key", "in_result"),
    [
        ("curve.zeros", "zeros", "zeros"),
        ("curve.gaps", "poles", "poles"),
        ("curve.gaps", "holes", "holes"),
        ("curve.monotonicity", "points", "extrema"),
        ("curve.curvature", "points", "inflections"),
    ],
)
def test_a_point_missing_from_both_step_and_result(rule, key, in_result):
    log = log_of(exactschool.curve("(x^3 - 2)(x - 3)/(x (x - 3))"))
    step_of(log, rule)[key].pop()
    log["result"][in_result].pop()
    assert false_rule(log) == rule


def test_the_derivation_of_the_cancelled_term_does_not_pass_for_the_term():
    log = log_of(exactschool.curve("x^2"))
    log["input"] = log_of(exactschool.curve("x^3/x"))["input"]
    assert false_rule(log) == "solve.domain"


def test_a_root_missing_from_the_substeps():
    log = log_of(exactschool.curve("x^6 - 3x^2 + x"))
    step_of(log, "curve.monotonicity")["substeps"][-1]["roots"].pop()
    assert false_rule(log) == "roots.collect"


@pytest.mark.parametrize("rule", ["curve.gaps", "curve.monotonicity", "curve.curvature"])
def test_a_missing_section(rule):
    log = log_of(exactschool.curve("1/x"))
    log["steps"].remove(step_of(log, rule))
    renumbered = {step["id"]: i for i, step in enumerate(log["steps"], 1)}
    for step in log["steps"]:
        step["id"] = renumbered[step["id"]]
        step["uses"] = [renumbered[used] for used in step.get("uses", ()) if used in renumbered]
    assert judge(log).status == "false"


def test_a_range_that_covers_the_value_at_a_hole():
    log = log_of(exactschool.curve("(x^2 - 1)/(x - 1)"))
    log["result"]["range"] = log_of(exactschool.curve("x + 1"))["result"]["range"]
    step_of(log, "curve.range")["union"] = log["result"]["range"]
    assert false_rule(log) == "curve.range"


@pytest.mark.parametrize(
    ("text", "forged"),
    [
        ("x^3 - 2x", "-4*sqrt(6)/9"),
        ("x^3 - 2x", "4*sqrt(6)/9 + 10^-50"),
        ("x^2 + 4/x", "-3*4^(1/3)"),
        ("x^5 - 5x^3 + x", "sqrt((4700 + 328*sqrt(205))/125 + 10^-50)"),
        ("x^6 - 3x^2 + x", "-3"),
        ("x^6 - 3x^2 + x", "-pi"),
    ],
)
def test_a_false_closed_form_of_a_value(text, forged):
    log = log_of(exactschool.curve(text))
    step_of(log, "curve.monotonicity")["points"][0]["y"]["exact"] = forged
    assert false_rule(log) == "curve.monotonicity"


def test_a_huge_power_is_rejected_before_it_is_computed():
    log = released_solve_log()
    step_of(log, "solve.sign_table")["function"]["factors"][0][1] = 10**12
    assert false_rule(log) == "solve.sign_table"


def test_the_centre_of_a_line_lies_midway_between_its_gaps():
    log = log_of(exactschool.curve("(x - 1)(x - 3)/((x - 1)(x - 3))"))
    other = step_of(log, "curve.symmetry")["elsewhere"]
    other["centre"], other["unmatched"] = "5", step_of(log, "solve.domain")["gaps"][0]
    assert false_rule(log) == "curve.symmetry"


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
