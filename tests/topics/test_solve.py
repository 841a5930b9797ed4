"""Equations and inequalities, against putting numbers into the two sides."""

import operator
import random
from itertools import pairwise

import pytest
import sympy
from gmpy2 import mpq

import exactschool
from support import refusal, run

RELATIONS = {
    "=": operator.eq, "!=": operator.ne, "<": operator.lt,
    "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
GRID = [mpq(n, 4) for n in range(-20, 21)]


def random_side(draw, depth):
    """A text, and a function that computes it as written."""
    if depth == 0:
        a, b = draw.choice([0, 1, 1, 2]), draw.randint(-3, 3)
        return f"({a}x + ({b}))", lambda x: a * x + b
    (left, f), (right, g) = (random_side(draw, draw.randrange(depth)) for _ in range(2))
    sign, operation = draw.choice(
        [("-", operator.sub), ("*", operator.mul), *[("/", operator.truediv)] * 2]
    )
    return f"({left} {sign} {right})", lambda x: operation(f(x), g(x))


def contains(spans, x):
    def inside(end, closed, side):
        if isinstance(end, str):
            return True
        return closed if end.lower == end.upper == x else side * (x - end.lower) > 0

    return any(inside(s.from_, s.from_closed, 1) and inside(s.to, s.to_closed, -1) for s in spans)


@pytest.mark.parametrize("seed", range(120))
def test_the_solutions_are_the_numbers_that_satisfy_the_relation(seed):
    draw = random.Random(seed)
    (left, f), (right, g) = random_side(draw, 3), random_side(draw, draw.randint(0, 2))
    relation = draw.choice(list(RELATIONS))

    def truth(x):
        try:
            return RELATIONS[relation](f(x), g(x))
        except ZeroDivisionError:
            return None

    text = f"{left} {relation} {right}"
    if all(truth(x) is None for x in GRID):
        assert "defined nowhere" in " ".join(exactschool.solve(text).render("text").split())
        return
    solution = exactschool.solve(text, digits=20, steps="full")
    spans = solution.result.solution
    assert [contains(spans, x) for x in GRID] == [bool(truth(x)) for x in GRID]
    for before, after in pairwise(spans):
        assert before.to != after.from_ or not (before.to_closed or after.from_closed)
    assert exactschool.verify(solution)
    assert max(map(len, solution.render("text").splitlines())) <= 80


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("x^2 - 4", "x₁ = −2 x₂ = 2"),
        ("y = 3", "y = 3"),
        ("x/x = 1", "The solution set is ℝ ∖ {0}."),
        ("1 < 2", "The solution set is ℝ."),
        ("x^2 ≠ 1", "The solution set is ℝ ∖ {−1, 1}."),
        ("1/x = 0", "There is no solution."),
        ("(x - 1)^2 (x + 2) <= 0", "The solution set is (−∞, −2] ∪ {1}. That is, x ≤ −2 or x = 1."),
        ("x^3 > x + 1", "The solution set is (≈1.324718, ∞)."),
    ],
)
def test_answers(text, answer):
    printout = exactschool.solve(text).render("text")
    assert " ".join(printout.partition("Answer")[2].split()) == answer


def test_a_dropped_candidate_is_named():
    solution = exactschool.solve("x^2/(x - 2) = 4/(x - 2)")
    assert [span.to.exact for span in solution.result.solution] == ["-2"]
    assert "2 lies outside the domain" in solution.render("text")


def test_a_tiny_interval_is_not_printed_as_a_point():
    printout = exactschool.solve("(x^3 - x - 1)/(x^3 - x - 1 - 10^-30) < 0").render("text")
    assert "is (≈1.324718, ≈1.324718)" in printout


def test_a_sympy_relation():
    x = sympy.Symbol("x")
    (span,) = exactschool.solve(x**2 <= 2).result.solution
    assert (span.from_.to_sympy(), span.to.to_sympy()) == (-sympy.sqrt(2), sympy.sqrt(2))


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("x > 1 and 2x", "An equation or inequality is expected"),
        ("(x > 1 or x < 0", "closed"),
        (" or ".join(["x = 1"] * 51), "limit of 50"),
        ("x + 1 = 2 --method pq", "leads to none"),
        ("x = 1 --on x>0 --interval 0 1", "not both"),
        ("sin(x) = 0 --on [0, 10^9]", "limit of 10 000"),
        ("y = 2x + 1", "exactschool curve"),
        ("x^101 > 0", "limit of 100"),
    ],
)
def test_refusals(text, told):
    assert told in refusal("solve", text)


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("5 - 2x > 11", ["−2x > 6", "÷(−2), which reverses the sign", "x < −3"]),
        ("2/(x - 1) = 3/(x + 2)", ["2(x + 2) = 3(x − 1)"]),
        ("|2x - 1| < 3", ["−3 < 2x − 1 < 3"]),
        ("sqrt(x + 2) = x", ["x + 2 = x²", "may add false solutions", "it is rejected"]),
        ("log_2(x + 9) = 2", ["x + 9 = 2²"]),
        ("0.5x + 1.2 = 3.7", ["0.5x = 2.5"]),
        ("x^2 - x - 6 < 0", ["opens upward"]),
        ("sin(2x + 10°) = 1/2", ["x = 10° + k·180°", "x = 70° + k·180°"]),
        ("e^x = 3x", ["f′(x) = e^x − 3", "decreasing", "increasing"]),
        ("x^2 = 4x + 5 --method square", ["(x − 2)² = 9"]),
        ("sqrt(x) + sqrt(-1 - x) = 1", ["defined nowhere", "There is no solution"]),
    ],
)
def test_the_method_of_a_teacher(text, lines):
    outcome = run("solve", text)
    assert outcome.status == 0
    assert [line for line in lines if line not in " ".join(outcome.out.split())] == []


@pytest.mark.parametrize("text", ["(x - 1)sin(x) = 0", "tan(x) = x", "sin(x) = 1/2 --on x > 0"])
def test_endless_solutions_with_no_period_ask_for_a_set(text):
    outcome = run("solve", text)
    assert outcome.status == 3 and "--on" in outcome.out
    log = run("solve", text, "--format", "json").out
    assert exactschool.show(log).result.solution is None and exactschool.verify(log)


@pytest.mark.parametrize(
    ("text", "roots"),
    [
        ("x^2 - sqrt(2)x - 4", [("-sqrt(2)", 1), ("2*sqrt(2)", 1)]),
        ("x^3 - 3sqrt(2)x^2 + 6x - 2sqrt(2)", [("sqrt(2)", 3)]),
        ("x^2 (x - pi)^2", [("0", 2), ("pi", 2)]),
        ("x^3 - pi x + 1", [(None, 1)] * 3),
    ],
)
def test_roots_with_irrational_coefficients(text, roots):
    solution = exactschool.roots(text)
    assert [(root.x.exact, root.multiplicity) for root in solution.result.roots] == roots
    assert exactschool.verify(solution) and solution.render("html")


def test_two_solutions_that_round_alike_verify():
    assert exactschool.verify(exactschool.solve("x^-2 = 490^69")).status == "verified"


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("5^(x + 2) = 3^(2x)", "2ln(5) = x(2ln(3) − ln(5))"),
        ("3x(x - 2) = 2(2 - x)", "(x − 2)(3x + 2) = 0 | a product"),
        ("sin(x) - sqrt(3)cos(x) = 1", "2(sin(x)cos(π/3) − cos(x)sin(π/3)) = 1"),
        ("3x - 1 > 2(x + 1) and -2x > -10", "3x − 1 > 2x + 2 | −2x"),
    ],
)
def test_the_line_that_a_student_needs_is_shown(text, line, tmp_path):
    solution = exactschool.solve(text)
    assert line in " ".join(solution.render("text").split())
    solution.save(tmp_path / "log.json")
    assert "Verified" in str(exactschool.verify(tmp_path / "log.json"))
