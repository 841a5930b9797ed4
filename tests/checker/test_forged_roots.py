"""Logs altered one value at a time are rejected, unless they are still true."""

import ast
import copy

import pytest

import exactschool
from support import ROOT, forgeries, judge, log_of, run

EXERCISES = [
    ("x^3 - 3x + 1", {}),
    ("4x^4 + 14x^3 - 20x^2 - 48x", {}),
    ("x^4 = 6x^2 - 1", {"interval": (-1, 2)}),
    ("(x - 1)^3 (x^2 - 2)(3x + 2)", {}),
    ("x^5 - 2x^4 + x^3 - 2x^2 + 4x - 2", {}),
    ("x^4 + x^3 - 3x^2 - 2x + 2", {}),
    ("2x = 3", {}),
    ("x^4 - 2x^3 - x^2 + 4x - 2", {"method": "sturm", "chain": "negated"}),
    ("x^3 - x - 1/3", {"method": "interval", "interval": (0, 2)}),
    ("x^3 - 9000x + 1", {"method": "descartes"}),
    ("(x^2 + x)^2 - 8(x^2 + x) + 12", {"on": "x > -2"}),
    ("2(3x - 2)^2 = 16", {}),
    ("x(3x - 1/2) = 1", {}),
    ("x(x^2 - 9) = 3(x^2 - 9)", {}),
    ("2x^3 - x^2 - 7x + 2", {"method": "horner"}),
    ("2x^2 - 8x + 1", {"method": "square"}),
    ("(x^2 + 4)(x^2 + x + 1)^2", {"complex": True}),
    ("x^3 + 2", {"complex": True}),
    ("x^4 + x^2 + 2", {"complex": True}),
    ("x^4 - x^2 - 1", {"complex": True}),
    ("x^4 + x + 1", {"complex": True}),
]


def is_still_true(path, log):
    """An example may be worked less far, and a row may move to a point with the same signs."""
    if path[-3::2] == ("rows", "x"):
        step = log["steps"][path[1]]
        row, chain = step["rows"][path[-2]], log["steps"][step["uses"][0] - 1]["chain"]
        values = [exactschool.Polynomial(member)(row["x"]) for member in chain]
        return row["signs"] == "".join("+" if v > 0 else "-" if v else "0" for v in values)
    if "substeps_in_u" in path and path[-2] == "isolated_in":
        return True  # a wider interval that still holds one root; it is never printed
    if path[-2:-1] == ("lines",):
        return log["steps"][path[1]]["lines"][path[-1]].endswith(" 1^3")  # in place of 1²
    if path[-1] == "trials":
        return "division" in log["steps"][path[1]]
    return path[-1] in ("halvings", "lines", "substeps_by_formula")


@pytest.mark.parametrize(("polynomial", "options"), EXERCISES)
def test_each_altered_value_is_rejected_where_it_stands(polynomial, options):
    log = log_of(exactschool.roots(polynomial, **options))
    assert judge(log).status == "verified"
    for path, forged in forgeries(log):
        verdict = judge(forged)
        if verdict is None or is_still_true(path, forged):
            continue
        assert verdict.status == "false", path
        named = verdict.false_step.step.partition(".")[0]
        if path[0] == "result":
            assert named == "result"
        elif path[0] == "steps" and len(path) > 2:
            # A wider bound or interval, or one root fewer, may be true here and fail further on.
            later = named == "result" or int(named) > path[1]
            loose = later and (path[-1] in ("bound", "roots", "discs") or path[-2] == "isolated_in")
            assert loose or named == str(path[1] + 1), (path, verdict.false_step)


def test_a_root_dropped_from_steps_and_result_alike_is_missed():
    log = log_of(exactschool.roots("x^3 - 3x + 1"))
    count, refine, collect = log["steps"][-3:]
    for listed in (log["result"]["roots"], collect["roots"], refine["roots"]):
        listed.pop()
    assert judge(log).false_step.rule == "roots.refine"
    count["isolated"].pop()
    assert judge(log).false_step.rule == "roots.sturm_count"


def test_the_steps_of_another_input_are_rejected():
    log = log_of(exactschool.roots("x^2 - 2"))
    log["input"] = log_of(exactschool.roots("x^2 - 3"))["input"]
    assert judge(log).false_step.step == "1"


def test_a_factor_left_open_is_missed():
    log = log_of(exactschool.roots("(x - 1)(x^2 + 1)"))
    first, _, last = copy.deepcopy(log["steps"])
    log["steps"] = [first, last | {"id": 2}]
    assert judge(log).false_step.rule == "roots.collect"


def test_the_command_names_the_step_and_show_prints_nothing_false():
    text = exactschool.roots("x^3 - 2x - 5").render("json").replace("-643/16", "-643/17")
    outcome = run("verify", "-", stdin=text)
    assert outcome.status == 1
    assert "Step 3 (roots.sturm_chain): “chain” is false" in outcome.out
    assert run("show", "-", stdin=text)[:2] == (2, "")


def test_the_checker_imports_no_solver():
    for path in (ROOT / "src" / "exactschool" / "checker").rglob("*.py"):
        imports = [
            n for n in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(n, ast.ImportFrom)
        ]
        assert not [n.module for n in imports if n.module.startswith("exactschool.topics")]
