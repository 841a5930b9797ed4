"""Random statements of every kind: membership in the answer agrees with evaluating in mpmath."""

import os
import random

import mpmath
import pytest

import exactschool
from exactschool.formula.reading.reader import read_function
from support.statements import KINDS, NOTHING, random_statement, truth

DRAWS = int(os.environ.get("EXACTSCHOOL_DRAWS", "16"))
PLACES = 70


def number(end):
    return mpmath.mpf(end if isinstance(end, str) else end.decimal)


def contains(result, x):
    if result.period is not None:
        period = number(result.period)
        x = (x + NOTHING / 2) % period - NOTHING / 2

    def is_inside(end, closed, side):
        return closed if abs(x - number(end)) < NOTHING else side * (x - number(end)) > 0

    spans = result.solution
    return any(
        is_inside(s.from_, s.from_closed, 1) and is_inside(s.to, s.to_closed, -1) for s in spans
    )


def sample_points(result, draw):
    """A grid, each end and both sides of it, and the same some periods away."""
    points = [mpmath.mpf(n) / 4 for n in range(-24, 25)] + [
        mpmath.pi * n / 12 for n in range(-6, 25)
    ]
    ends = [end for span in result.solution for end in (span.from_, span.to)]
    shift = 0 if result.period is None else number(result.period) * draw.randint(-3, 3)
    for end in (number(end) for end in ends if not isinstance(end, str)):
        points += [end + shift + step for step in (0, -(10**-9), 10**-9)]
    return points


def compare_with_mpmath(text, draw):
    solution = exactschool.solve(text, digits=PLACES)
    assert solution.status == "solved"
    statement = read_function(text, may_be_compound=True).statement
    with mpmath.workdps(80):
        for x in sample_points(solution.result, draw):
            assert contains(solution.result, x) == truth(statement, x), mpmath.nstr(x, 15)
    assert exactschool.verify(solution)
    for lang in ("en", "de", "zh"):
        assert solution.render("text", lang)


@pytest.mark.parametrize("seed", range(DRAWS))
@pytest.mark.parametrize("kind", KINDS)
def test_the_answer_holds_the_numbers_that_satisfy_the_statement(kind, seed):
    draw = random.Random(f"{kind} {seed}")
    text = random_statement(draw, kind)
    if "sin(pi x)" in text or "cos(pi x)" in text:
        text = text.replace("pi x", "x/3")  # beside another angle, it would leave no period
    compare_with_mpmath(text, draw)
