"""What a printout of digits, Hénon or a conic claims is proved by the checker's own code."""

import json
import random
import re

import pytest
from gmpy2 import mpq

import exactschool
from exactschool import digits, henon
from exactschool.checker.series import sum_up_to
from support import judge, log_of

RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def table_rows(solution):
    """Each interval that is printed in full, with the width beside it."""
    rows = re.findall(r"\[([\d.]+), ([\d.]+)\] +│ +10(\S+)", str(solution))
    return [(mpq(b) - mpq(a), mpq(10) ** int(k.translate(RAISED))) for a, b, k in rows]


@pytest.mark.parametrize("term", ["pi", "sqrt(2) + 1", "exp(1/2)", "1000e", "ln(7)/99"])
@pytest.mark.parametrize("places", [6, 50, 3000])
def test_a_width_holds_for_the_interval_beside_it(term, places):
    solution = digits(term, digits=places)
    assert exactschool.verify(solution)
    assert len(rows := table_rows(solution)) > 1
    assert all(width < bound for width, bound in rows)
    for attempt in solution.steps[0].attempts:
        assert attempt.bounds.width < mpq(10) ** -attempt.places or attempt.places > 2000


def test_bounds_that_were_saved_with_20_places_get_no_false_width():
    log = log_of(digits("pi", digits=30))
    attempts = log["steps"][0]["attempts"]
    attempts[1]["places"] = 9  # its ends, rounded outward, are just 10⁻⁹ apart
    attempts[3]["bounds"] = [f"{314159265358979323846 + k}/{10**20}" for k in (0, 1)]
    shown = exactschool.show(json.dumps(log))
    assert [width < bound for width, bound in table_rows(shown)] == [True] * 3
    assert "too long to print" in str(shown)


def test_the_table_must_go_on_until_it_is_narrow_enough():
    log = log_of(digits("9^(1/4)"))
    del log["steps"][0]["attempts"][1:]
    assert judge(log).false_step.rule == "digits.round"


def test_wide_bounds_cannot_be_called_narrow():
    log = log_of(digits("9^(1/4)"))
    log["steps"][0]["attempts"][0]["bounds"] = ["17/10", "18/10"]
    assert judge(log).false_step.rule == "digits.narrow"


@pytest.mark.parametrize(("term", "needs_series"), [("1 + sin(1)", True), ("pi + ln(1)", False)])
def test_a_term_is_said_to_need_no_series_only_if_it_has_none(term, needs_series):
    log = log_of(digits(term))
    log["input"]["method"] = "series"
    assert judge(log).status == ("false" if needs_series else "verified")


@pytest.mark.parametrize("bounds", [["1", "2"], ["173/100", "174/100"]])
def test_a_tie_cannot_be_made_up(bounds):
    log = log_of(digits("sqrt(3)", digits=2))
    log["status"], log["result"]["value"] = "undecided", None
    log["steps"][-1] |= {"value": None, "bounds": bounds}
    assert judge(log).false_step.rule == "digits.round"


def test_the_checkers_partial_sums_are_those_of_sympy():
    import sympy

    x = sympy.Symbol("x")
    series = {"exp": sympy.exp(x), "sin": sympy.sin(x), "cos": sympy.cos(x)}
    series["ln"] = 2 * sympy.atanh(x)
    for name, function in series.items():
        terms = sympy.series(function, x, 0, 16).removeO().as_ordered_terms("rev-lex")
        at = sympy.Rational(2, 5) if name == "ln" else sympy.Rational(7, 3)
        for n in range(8):
            assert str(sum_up_to(name, mpq(7, 3), n)) == str(sum(terms[: n + 1]).subs(x, at))


def test_a_batch_that_ends_in_the_wrong_place_is_rejected():
    log = log_of(henon.batch([{"radius": "2^-30", "iter": 8}], workers=1))
    for holder in (log["result"]["runs"][0], log["steps"][0]["attempts"][0]["outcome"]):
        holder["y"] = {end: str(mpq(value) + mpq(1, 8)) for end, value in holder["y"].items()}
    assert judge(log).false_step.rule == "henon.batch"


def test_an_orbit_cannot_claim_too_few_bits():
    log = log_of(henon.orbit(start=("sqrt(2)/4", 0), iterations=40))
    log["steps"][0]["bits"] = 45
    assert judge(log).false_step.rule == "henon.certify"


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.filterwarnings("ignore:.* has no effect with")
def test_the_checkers_models_agree_with_the_solvers(seed):
    choose = random.Random(seed).choice
    solution = henon.box(
        center=(choose([0, "1/3", "sqrt(2)/4"]), "0.1"),
        radius=choose([0, "1/100", "pi/1000"]),
        iterations=3,
        bits=choose([4, 12, 70]),
        method=choose(["taylor", "classical", "generalized", "affine", "interval"]),
        sweep=choose(["square-only", "square-first"]),
        sweep_to=choose([0, 1, 2]),
        keep=choose([0, 1, 3]),
        split=choose(["support", "unit"]),
        initial=choose(["support", "unit", "factor", "kernel"]),
        rounding=choose(["relative", "absolute"]),
        a=choose(["1.4", "sqrt(2)", -1]),
    )
    assert exactschool.verify(solution)
