"""A case analysis that is incomplete or altered does not verify."""

import pytest

from support import accepted_forgeries, judge, log_of
from support.exercises import solved


def renumbered(steps):
    return [{**step, "id": number} for number, step in enumerate(steps, 1)]


@pytest.mark.parametrize("line", ["roots kx^2 + 2x + 1", "solve e^x = kx", "conic x^2 + ky^2 = 1"])
def test_a_log_with_a_case_left_out_is_rejected(line):
    log = log_of(solved(line))
    cases = [step for step in log["steps"] if step["rule"] == "families.case"]
    assert len(cases) >= 5
    for case in cases[:3]:
        steps = renumbered(step for step in log["steps"] if step is not case)
        assert judge({**log, "steps": steps}).status == "false"


def test_a_true_log_of_a_family_with_fewer_cases_proves_nothing_of_this_one():
    """x² + k has the one critical value 0. This family has the same answer at both samples."""
    log = log_of(solved("roots x^2 + k"))
    other = log_of(solved("roots x^2 + k(k - 5)^2"))
    assert judge({**log, "input": other["input"]}).status == "false"


def test_no_value_of_a_case_can_be_altered():
    solution = solved("solve kx > 1 --digits 1")
    paths = accepted_forgeries(solution)
    # Any sample of the interval will do, and so will other marks around the same zero.
    still_true = {"sample", "separators", "substeps", "stretches", "interval"}
    paths = [path for path in paths if path[2:5:2] != ("values", "polynomial")]  # 2k for k
    assert [path for path in paths if not still_true & set(path)] == []
