import random

import pytest
import sympy

import exactschool
from exactschool import Polynomial
from support import accepted_forgeries, assert_printout, refusal, run


@pytest.mark.parametrize("seed", range(30))
def test_division_agrees_with_sympy_and_fits_the_page(seed):
    draw, x = random.Random(seed), sympy.Symbol("x")
    p, q = (
        Polynomial(
            [draw.choice([0, draw.randint(-9, 9)]) for _ in range(size)] + [draw.randint(1, 3)]
        )
        for size in (draw.randint(0, 16), draw.randint(0, 4))
    )
    solution = exactschool.divide(p, q)
    expected = sympy.div(
        *(sympy.Poly([int(c) for c in f.coefficients[::-1]], x, domain="QQ") for f in (p, q))
    )
    found = (solution.result.quotient, solution.result.remainder)
    assert found == tuple(Polynomial(map(str, part.all_coeffs()[::-1])) for part in expected)
    assert exactschool.verify(solution)
    for lang in ("en", "de"):
        assert max(map(len, solution.render("text", lang).splitlines())) <= 80


@pytest.mark.parametrize("lang", ["en", "de"])
def test_each_language_has_its_own_scheme(lang):
    printout = run("divide", "2x^3 - 3x + 4", "x + 2", "--lang", lang).out
    assert_printout(f"divide_{lang}.txt", printout)


def test_no_altered_log_verifies():
    assert accepted_forgeries(exactschool.divide("2x^3 - 3x + 4", "2x + 1")) == [
        ("steps",),  # without the closing check
    ]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["x", "0"], "divisor is zero"),
        (["x", "t"], "two variables"),
        (["x = 1", "x"], "not an equation"),
    ],
)
def test_refusals(words, cause):
    assert cause in refusal("divide", *words)
