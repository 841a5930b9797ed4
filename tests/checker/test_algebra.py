"""The algebra with which the checker of `zeros` proves a factorisation, against SymPy."""

import random

import pytest
import sympy

from exactschool.analysis.calculus.factors import factoring
from exactschool.analysis.sympy_bridge import to_sympy
from exactschool.arithmetic.interval import Interval
from exactschool.checker.zeros.algebra import Algebra, are_among
from exactschool.formula.reading.reader import read_term
from exactschool.formula.tree import Negation, Sum

PARTS = ["x", "2", "pi", "sin(x)", "tan(x)", "e^x", "sqrt(x)", "(x - 1)", "x^(-1/2)", "(x + 3)^20"]


def random_text(draw, depth):
    if not depth:
        return draw.choice(PARTS)
    a, b = random_text(draw, depth - 1), random_text(draw, draw.randrange(depth))
    return draw.choice([f"({a} + {b})", f"({a} - 3*{b})", f"{a}*{b}", f"({a})/({b})", f"({a})^2"])


@pytest.mark.parametrize("seed", range(40))
def test_a_term_keeps_its_value_and_equals_its_factored_form(seed):
    term, algebra = read_term(random_text(random.Random(seed), 3)), Algebra()
    value = algebra.read(term)
    product = sympy.Rational(str(value.number))
    for base, n in value.bases.items():
        product *= to_sympy(algebra.term(base)) ** n
    (x,) = (to_sympy(term) + product).free_symbols or [sympy.Symbol("x")]
    ours, theirs = (each.subs(x, sympy.Rational(7, 10)).n(60) for each in (product, to_sympy(term)))
    assert abs(ours - theirs) <= abs(theirs) / 10**40
    form = factoring(term, Interval(-2, 2)).form
    assert not algebra.read(Sum((term, Negation(form)))).number


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("x^2 - 1", "(x - 1)(x + 1)", True),
        ("x - 1", "x^2 - 1", True),
        ("x^2 - 1", "x - 1", False),
        ("ln(x) e^x", "sqrt(x - 1)", True),
        ("tan(x)", "sin(x)^3", True),
        ("sin(x)", "x", False),
        ("x", "(sqrt(2)^2 - 2) cos(x)", True),
        ("x - x", "x", False),
    ],
)
def test_whether_the_zeros_of_one_term_are_zeros_of_another(first, second, expected):
    algebra = Algebra()
    zeros = [algebra.zeros(algebra.read(read_term(text))) for text in (first, second)]
    assert are_among(*zeros) == expected
