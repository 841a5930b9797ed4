"""No value in a log of `derivative` or `lim` can be changed so that a false log verifies."""

import json

import pytest

import exactschool
from exactschool.commands.call import read_line
from support import accepted_forgeries, judge, log_of


def is_still_true(path):
    """Other bounds, a line or fact left out, 0 for 0⁻, or more places where none are printed."""
    is_a_fact = path[-1] in ("substeps", "sign") and path.count("substeps") > 1
    return is_a_fact or path[-1] in ("lower", "upper", "lines") or path == ("input", "digits")


@pytest.mark.parametrize(
    "line",
    [
        "derivative x e^x --at 1",
        "derivative |x|",
        "lim (x^2 - 4)/(x - 2) --at 2",
        "lim (x - sin(x))/x^3 --at 0",
        "lim 2/(x - 1) --at 1",
        "lim x sin(x) --at inf",
        "lim x ln(x) --at 0",
    ],
)
def test_each_changed_value_is_rejected(line):
    accepted = accepted_forgeries(read_line(line).run())
    assert [path for path in accepted if not is_still_true(path)] == []


@pytest.mark.parametrize(
    ("line", "true", "false"),
    [
        ("derivative x sin(x)", '"product"', '"quotient"'),
        ("derivative x^(2/3) --at 0", '"cusp"', '"vertical"'),
        ("derivative |x|", '"corner"', '"cusp"'),
        ("lim 1/x^2 --at 0", '"inf"', '"-inf"'),
        ("lim 1/x --at 0 --side right", '"side": "right"', '"side": "both"'),
        ("lim sin(x)/x --at 0", '"standard"', '"put_in"'),
        ("lim sin(x)/x --at 0", '"0/0"', '"inf/inf"'),
        ("lim sin(x) --at inf", '"sin(x)"', '"sin(1/x)"'),
        ("lim sin(x)/x --at inf", '"upper": "1"', '"upper": "1/2"'),
        ("lim x ln(x) --at 0", '"outside"', '"none"'),
    ],
)
def test_a_changed_word_is_rejected(line, true, false):
    text = read_line(line).run().render("json")
    assert true in text
    assert not judge(json.loads(text.replace(true, false)))


def test_a_corner_cannot_be_left_out():
    log = log_of(exactschool.derivative("|x|"))
    log["steps"], log["result"]["not_differentiable"] = log["steps"][:1], []
    assert judge(log).status == "false"


def test_a_hole_cannot_pass_for_a_side_outside_the_domain():
    log = log_of(exactschool.lim("|x|/x", at=0))
    outside = {"id": 1, "rule": "lim.outside", "part": "x", "sign": -1}
    log["steps"][0] |= {"limit": "outside", "substeps": [outside]}
    log["result"] |= {"left": None, "value": log["result"]["right"]}
    assert judge(log).status == "false"
