import pytest

import exactschool
from exactschool import henon
from support import accepted_forgeries, forgeries, judge, log_of

SMALL = {"center": ("1/3", 0), "radius": "1/100", "bits": 12}


def fields(paths):
    return {next(key for key in reversed(path) if isinstance(key, str)) for path in paths}


def test_no_false_orbit_verifies():
    # One more bit is enough too, and the comparison with floats may be shorter or missing.
    accepted = accepted_forgeries(henon.orbit(start=(0, 0), iterations=20))
    assert fields(accepted) <= {"bits", "points", "rows", "steps"}
    assert all(isinstance(path[-1], str) for path in accepted)


def test_no_false_escape_verifies():
    accepted = accepted_forgeries(henon.orbit(start=(2, 2), iterations=50))
    # The orbit escapes whichever later point is asked for, and a narrower region is one too.
    assert fields(accepted) <= {"bits", "points", "reach", "iterations", "digits"}


@pytest.mark.parametrize("method", ["frame", "affine", "interval"])
@pytest.mark.filterwarnings("ignore:.* has no effect with")
def test_no_false_short_run_verifies(method):
    solution = henon.box(**SMALL, iterations=1, method=method, multiply="geobuckets")
    accepted = [path for path in accepted_forgeries(solution) if path[0] != "input"]
    # A round may show its last stage alone; `uses` is only a reference.
    assert fields(accepted) <= {"stages", "uses"}, accepted


def test_a_frame_that_is_too_small_is_found_out():
    log = log_of(henon.box(center=(0, 0), radius="10^-9", iterations=12))
    supports = log["steps"][0]["rounds"][10]["stages"][0]["models"]["supports"]
    supports[1][1]["radius"] += "0"
    assert judge(log).false_step.rule == "henon.lesson"


def test_no_false_trap_verifies():
    log = log_of(henon.trap(a="1/4", b=0, corner=[(0, 0), (2, 0), (0, 1)], digits=2))
    own = [(p, forged) for p, forged in forgeries(log) if p.count("substeps") < 2]
    accepted = [path for path, forged in own if judge(forged)]
    # Where q is constant, it is least everywhere.
    assert fields(accepted) <= {"uses", "at"}, accepted


def test_a_leak_cannot_be_hidden():
    log = log_of(henon.trap(a=1.5))
    log["result"]["trapped"] = log["steps"][-2]["trapped"] = True
    log["steps"][-2]["leak"] = None
    assert judge(log).false_step.rule == "henon.conclude"


def test_a_long_run_is_left_unproved_in_plain_words():
    verdict = exactschool.verify(henon.box(center=(0, 0), radius="2^-100"))
    assert verdict.status == "unproved"
    assert "Iterations 3 to 154 are not in the log" in verdict.unproved[0].message


def test_a_long_run_that_ends_in_the_wrong_place_is_rejected():
    log = log_of(henon.box(center=(0, 0), radius="2^-100", iterations=120))
    other = log_of(henon.box(center=("1/2", 0), radius="2^-100", iterations=120))
    log["steps"][1]["outcome"], log["result"] = other["steps"][1]["outcome"], other["result"]
    log["steps"][1]["samples"][-1] = other["steps"][1]["samples"][-1]
    assert judge(log).false_step.rule == "henon.run"


@pytest.mark.parametrize(
    "solve",
    [
        lambda: henon.picture(resolution=1, iterations=1),
        lambda: henon.lyapunov(method="frame", iterations=1),
        lambda: henon.partition(**SMALL, iterations=2),
        lambda: henon.batch([{"radius": 0.01, "iter": 1}]),
    ],
)
def test_studies_are_never_passed_as_proved_and_a_false_result_is_rejected(solve):
    log = log_of(solve())
    assert judge(log).status == "unproved"
    for _, forged in forgeries(log, ("result",)):
        verdict = judge(forged)
        assert verdict is None or verdict.status == "false"


def test_the_trapping_region_of_a_picture_is_proved():
    for a in (1.4, 1.5):
        log = log_of(henon.picture(show="attractor", a=a))
        assert judge(log) and log["result"]["trapped"] == (a == 1.4)
        log["result"]["trapped"] = log["steps"][0]["trapped"] = a != 1.4
        assert judge(log).status == "false"
