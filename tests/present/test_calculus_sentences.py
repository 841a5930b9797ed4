"""Single sentences of discussions, derivatives, limits and conics that a teacher would look for."""

import pytest

import exactschool
from support import judge, log_of


def flowing(solution):
    return " ".join(str(solution).split())


def test_a_claim_about_the_derivative_names_the_interval_where_it_holds():
    assert "Find its zeros in (−2, 2):" in flowing(exactschool.curve("x + sin(x)", parts="zeros"))


def test_an_equation_is_solved_only_once():
    printout = flowing(exactschool.curve("e^x - x - 1", parts="zeros,extrema"))
    assert "f′(x) = 0 was solved above: x = 0." in printout


def test_the_corners_of_a_periodic_function_are_named():
    solution = exactschool.derivative("|sin(x)|")
    assert "a corner at x = 0" in flowing(solution)
    assert "a corner at x = π" in flowing(solution)
    assert exactschool.verify(solution)
    log = log_of(solution)
    kinks = next(step for step in log["steps"] if step["rule"] == "derivative.kinks")
    kinks["period"] = "7"
    assert judge(log).status == "false"


@pytest.mark.parametrize(
    ("term", "at", "value"),
    [("((x + 2)/(x - 1))^x", "inf", "e³"), ("(tan(x) - sin(x))/x^3", 0, "1/2")],
)
def test_standard_limits_come_before_hospital(term, at, value):
    solution = exactschool.lim(term, at=at)
    assert "Hôpital" not in flowing(solution)
    assert f"= {value}" in flowing(solution).split("Answer")[1]
    assert exactschool.verify(solution)


def test_points_of_contact_have_the_indices_of_their_coordinates():
    printout = flowing(exactschool.conic("x^2 + y^2 = 25", tangents_from="(7, 1)"))
    assert "x₁ = 4, x₂ = 3" in printout
    assert "T₁ = (4, −3)" in printout
    assert "polar form" not in printout.lower()
