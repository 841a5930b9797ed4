"""Forged logs of the first release's `curve` and `solve` are rejected."""

import json

import pytest

import exactschool
from support import ROOT, forgeries, judge, log_of


def is_still_true(path):
    """A table of values may be shorter."""
    return path[-1] == "samples"


def saved(name):
    return json.loads((ROOT / "tests" / "format_1" / f"{name}.log.json").read_text())


def own_forgeries(log):
    """Those outside the substeps, which the tests of `roots` forge."""
    for i, step in enumerate(log["steps"]):
        for key in sorted(step.keys() - {"substeps"}):
            yield from forgeries(log, ("steps", i, key))
    yield from forgeries(log, ("result",))


@pytest.mark.parametrize("name", ["solve", "curve_first_hole", "curve_first_quartic"])
def test_every_altered_value_is_rejected(name):
    forged = list(own_forgeries(saved(name)))
    assert len(forged) > 150
    assert [path for path, log in forged[::9] if judge(log) and not is_still_true(path)] == []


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
    log = saved("curve_first_hole")
    step_of(log, rule)[key].pop()
    log["result"][in_result].pop()
    assert false_rule(log) == rule


def test_the_derivation_of_the_cancelled_term_does_not_pass_for_the_term():
    log = saved("curve_first_quartic")
    log["input"]["function"] = log_of(exactschool.curve("(x^5 - 4x^3)/x"))["input"]["function"]
    assert false_rule(log) == "solve.domain"


def test_a_root_missing_from_the_substeps():
    log = saved("curve_first_sextic")
    step_of(log, "curve.monotonicity")["substeps"][-1]["roots"].pop()
    assert false_rule(log) == "roots.collect"


@pytest.mark.parametrize("rule", ["curve.gaps", "curve.monotonicity", "curve.curvature"])
def test_a_missing_section(rule):
    log = saved("curve_first_hole")
    log["steps"].remove(step_of(log, rule))
    renumbered = {step["id"]: i for i, step in enumerate(log["steps"], 1)}
    for step in log["steps"]:
        step["id"] = renumbered[step["id"]]
        step["uses"] = [renumbered[used] for used in step.get("uses", ()) if used in renumbered]
    assert judge(log).status == "false"


def test_a_range_that_is_too_wide():
    log = saved("curve_first_line")
    log["result"]["range"] = log_of(exactschool.curve("x + 1"))["result"]["range"]
    step_of(log, "curve.range")["union"] = log["result"]["range"]
    assert false_rule(log) == "curve.range"


@pytest.mark.parametrize("forged", ["-3", "-pi"])
def test_a_false_closed_form_of_a_value(forged):
    log = saved("curve_first_sextic")
    step_of(log, "curve.monotonicity")["points"][0]["y"]["exact"] = forged
    assert false_rule(log) == "curve.monotonicity"


def test_a_huge_power_is_rejected_before_it_is_computed():
    log = saved("solve")
    step_of(log, "solve.sign_table")["function"]["factors"][0][1] = 10**12
    assert false_rule(log) == "solve.sign_table"


def test_the_centre_of_a_line_lies_midway_between_its_gaps():
    log = saved("curve_first_line")
    other = step_of(log, "curve.symmetry")["elsewhere"]
    other["centre"], other["unmatched"] = "5", step_of(log, "solve.domain")["gaps"][0]
    assert false_rule(log) == "curve.symmetry"


def test_a_saved_log_still_gives_exact_values_and_its_figure():
    shown = exactschool.show(json.dumps(saved("curve_first_sextic")))
    assert "CRootOf" in str(shown.result.extrema[0].y.to_sympy())
    assert shown.result.domain is None
    assert "3 extrema" in shown.figure().get_label()
