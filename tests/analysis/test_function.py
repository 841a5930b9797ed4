"""Derivatives, factors and germs of terms in one variable, against mpmath's values."""

import mpmath
import pytest
import sympy
from gmpy2 import mpq

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.calculus.factors import factoring
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.germ import germ
from exactschool.analysis.sympy_bridge import to_sympy
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import UndefinedError
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import read_term
from exactschool.formula.tree import FUNCTIONS

X = sympy.Symbol("x", real=True)


def oracle(text):
    return sympy.lambdify(X, to_sympy(read_term(text)), "mpmath")


@pytest.mark.parametrize(
    "text",
    [f"{name}(x^2/2 + {int(name == 'acosh')})" for name in FUNCTIONS if name != "degrees"]
    + ["x^x", "2^x/x", "x^pi", "log_x(3)", "log_2(x) e^-x", "sin(x°)", "x^(-2/3)", "|x - 1|^3"],
)
def test_derivatives(text):
    out = Outward(100)
    for order in (1, 2):
        value = Function(read_term(text)).derivative(order).evaluate(out, out.number(mpq(3, 4)))
        assert float(value.lower) == pytest.approx(float(mpmath.diff(oracle(text), 0.75, order)))


def test_derivatives_are_written_tidily():
    assert plain_text(derivative(read_term("x^3/3 - 2cos(3x) + x"))) == "x^2 + 6*sin(3*x) + 1"


@pytest.mark.parametrize(
    ("text", "factors"),
    [
        ("x^2 e^x - 3x e^x", ["x - 3", "x"]),
        ("sqrt(x + 1) ln(x^2 + 1)/(x - 1)", ["x + 1", "x"]),
        ("tan(x) - x", ["sin(x) - x*cos(x)"]),
        ("(cos(x) - x)(2x - 2cos(x))^2", ["cos(x) - x"]),
        ("cosh(x)/x^2", []),
    ],
)
def test_factors(text, factors):
    found = factoring(read_term(text), Interval(-2, 2)).factors
    assert sorted(map(plain_text, found)) == sorted(factors)


@pytest.mark.parametrize(
    ("text", "center", "side", "power", "logs"),
    [
        ("x - sin(x)", "0", -1, 3, 0),
        ("1/x - 1/sin(x)", "0", 1, 1, 0),
        ("sqrt(x) - cbrt(x)", "0", 1, mpq(1, 3), 0),
        ("x ln(x) + x", "0", 1, 1, 1),
        ("x^x - 1", "0", 1, 1, 1),
        ("1/ln(|x|)", "0", -1, 0, -1),
        ("acos(x)", "1", -1, mpq(1, 2), 0),
        ("tan(x) + 1/(x - pi/2)^2", "pi/2", 1, -2, 0),
        ("|x - 1| - sin(x - 1)", "1", 1, 3, 0),
        ("exp(-1/x^2)", "0", 1, 26, 0),
        ("x^pi", "0", 1, mpq(201, 64), 0),
    ],
)
def test_a_germ_has_a_sign_and_encloses_the_values(text, center, side, power, logs):
    found = germ(read_term(text), read_term(center), side, mpq(1, 10))
    assert (found.power, found.logs) == (power, logs)
    assert found.factor.sign and found.factor.total
    with mpmath.workdps(80):
        c, slack = oracle(center)(0), mpmath.mpf("1e-12")
        for t in map(mpmath.mpf, ("0.1", "0.03", "1e-3", "1e-12")):
            scale = t ** (mpmath.mpf(int(power.numerator)) / int(power.denominator))
            rest = oracle(text)(c + side * t) / scale / (-mpmath.ln(t)) ** logs
            assert float(found.factor.lower) - slack <= rest <= float(found.factor.upper) + slack


@pytest.mark.parametrize(("text", "center"), [("sqrt(1 - x^2)", "1"), ("asin(x/pi)", "pi")])
def test_a_germ_knows_the_end_of_the_domain(text, center):
    with pytest.raises(UndefinedError):
        germ(read_term(text), read_term(center), 1, mpq(1, 10))
