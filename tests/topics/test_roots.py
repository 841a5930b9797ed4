import random

import flint
import pytest
import sympy
from gmpy2 import mpq

import exactschool
from exactschool import Polynomial
from exactschool.arithmetic.polynomial import X
from support import assert_printout, refusal, run

METHODS = [
    {"method": "auto"},
    {"method": "sturm"},
    {"method": "sturm", "chain": "negated"},
    {"method": "interval"},
    {"method": "descartes"},
]


def verified(polynomial, **options):
    solution = exactschool.roots(polynomial, **options)
    assert exactschool.verify(solution).status == "verified"
    return solution.result.roots


def flint_roots(p):
    """(enclosure, multiplicity) of each real root, ascending."""
    with flint.ctx.workprec(400):
        found = flint.fmpz_poly([int(c) for c in p.integers]).complex_roots()
        real = [(z.real, multiplicity) for z, multiplicity in found if z.imag == 0]
        return sorted(real, key=lambda pair: pair[0].mid())


def assert_agrees_with_flint(p, roots):
    expected = flint_roots(p)
    assert [root.multiplicity for root in roots] == [multiplicity for _, multiplicity in expected]
    with flint.ctx.workprec(400):
        for root, (ball, _) in zip(roots, expected, strict=True):
            places = len(root.x.decimal.partition(".")[2])
            assert abs(flint.arb(root.x.decimal) - ball) < flint.arb(0.5001) / 10**places


@pytest.mark.parametrize("seed", range(40))
def test_constructed_roots_come_back_with_their_multiplicities(seed):
    draw = random.Random(seed)
    p, expected = Polynomial([mpq(draw.randint(1, 9), draw.choice([-2, 1, 3]))]), {}
    for value in {mpq(draw.randint(-12, 12), draw.choice([1, 1, 2, 3, 7])) for _ in range(3)}:
        expected[sympy.Rational(str(value))] = power = draw.choice([1, 1, 2, 3])
        p *= (X - value) ** power
    middle, square, power = draw.randint(-3, 3), draw.choice([2, 3, 8, 12, -1]), draw.choice([1, 2])
    p *= ((X - middle) ** 2 - square) ** power
    expected |= {middle + sign * sympy.sqrt(square): power for sign in (-1, 1) if square > 0}
    for options in METHODS:
        roots = verified(p, **options)
        assert [(r.x.to_sympy(), r.multiplicity) for r in roots] == sorted(expected.items())


@pytest.mark.parametrize("seed", range(40))
def test_all_methods_agree_with_each_other_and_with_flint(seed):
    draw = random.Random(seed)
    p = Polynomial([draw.randint(-9, 9) for _ in range(draw.randint(2, 7))] + [draw.randint(1, 4)])
    p *= Polynomial([draw.randint(-3, 3), draw.randint(-2, 2), 1]) ** draw.randint(0, 2)
    results = [verified(p, digits=30, **options) for options in METHODS]
    assert_agrees_with_flint(p, results[0])
    assert len({tuple((r.x.decimal, r.multiplicity) for r in roots) for roots in results}) == 1


@pytest.mark.parametrize(
    "p",
    [
        Polynomial([int(c) for c in flint.fmpz_poly.chebyshev_t(60).coeffs()]),
        X**40 - 2 * (101 * X - 1) ** 2,
        Polynomial([random.Random(k).randrange(-(2**30), 2**30) for k in range(151)]),
        X**3 - X - 10**60,
        10**50 * X**5 - X + 1,
    ],
)
def test_hard_polynomials(p):
    assert_agrees_with_flint(p, verified(p, digits=20))


@pytest.mark.parametrize(
    ("polynomial", "exact"),
    [
        ("x^2 - 8", ["-2*sqrt(2)", "2*sqrt(2)"]),
        ("x^2 - x - 1", ["(1 - sqrt(5))/2", "(1 + sqrt(5))/2"]),
        ("3x^2 = 1", ["-sqrt(3)/3", "sqrt(3)/3"]),
        ("x^3 + 16", ["-2*2^(1/3)"]),
        ("x^4 - 4", ["-sqrt(2)", "sqrt(2)"]),
        ("x^4 - 6x^2 + 1", ["-1 - sqrt(2)", "1 - sqrt(2)", "-1 + sqrt(2)", "1 + sqrt(2)"]),
        ("(x - 1)^3 - 2", ["1 + 2^(1/3)"]),
        ("x^5 + x^4 + x^3 - 2x^2 - 2x - 2", ["2^(1/3)"]),
        ("(x^2 - 3)(x^13 + x + 1) + 0", ["-sqrt(3)", None, "sqrt(3)"]),
        ("(x - 1)(x^2 - 1)(2x - 2)", ["-1", "1"]),
        ("e^2 - 4", ["-2", "2"]),
        ("7", []),
    ],
)
def test_closed_forms_are_simplified(polynomial, exact):
    assert [root.x.exact for root in verified(polynomial)] == exact


def test_a_rational_root_is_found_where_no_divisors_can_be_listed():
    top, bottom = int(sympy.nextprime(10**30)), int(sympy.nextprime(10**29))
    p = (bottom * X - top) * (X**2 + int(sympy.nextprime(3 * 10**30)))
    assert [root.x.exact for root in verified(p)] == [f"{top}/{bottom}"]


@pytest.mark.parametrize("options", METHODS)
@pytest.mark.parametrize(
    ("interval", "exact"),
    [
        ((0, 1), ["0", "1"]),
        ((1, 1), ["1"]),
        (("0.1", "sqrt(2)"), ["1", "sqrt(2)"]),
        (("-pi", "-1.2"), ["-sqrt(2)"]),
        (("2^(1/2) + 10^-40", 9), []),
    ],
)
def test_the_interval_is_closed_and_its_ends_are_exact(options, interval, exact):
    roots = verified("x^5 - 3x^3 + 2x", interval=interval, **options)
    assert [root.x.exact for root in roots] == exact


def test_the_negated_chain_is_the_one_worked_by_hand():
    result = exactschool.roots("x^2 + x - 12", method="sturm", chain="negated").result
    assert result.sturm_chain == (X**2 + X - 12, -2 * X - 1, Polynomial(["49/4"]))
    assert result.cauchy_bound == 13


def test_the_interval_method_reports_a_root_at_a_midpoint_once():
    roots = verified("x^3 - x/9", method="interval", interval=(-1, 1))
    assert [str(root.isolated_in) for root in roots] == ["[-1/2, -1/4]", "[0, 0]", "[1/4, 1/2]"]


def test_close_roots_and_a_constant_are_explained():
    assert "differ in later places" in run("roots", "(x - 1)(x - 1.0000001)").out
    assert "A constant other than 0" in run("roots", "x^2 = x^2 + 1").out


def test_many_digits_are_correctly_rounded():
    (root,) = verified("x^3 - 2x - 5", digits=6000)
    with flint.ctx.workprec(21000):
        ball = next(
            z.real for z, _ in flint.fmpz_poly([-5, -2, 0, 1]).complex_roots() if z.imag == 0
        )
        assert abs(flint.arb(root.x.decimal) - ball) * flint.arb(10) ** 6000 < 0.5


def test_sympy_goes_in_and_comes_out():
    x = sympy.Symbol("x")
    (root,) = exactschool.roots(sympy.Eq(x**5 / 2, x / 2 + sympy.Rational(1, 2))).result.roots
    assert root.x.to_sympy() == sympy.CRootOf(x**5 - x - 1, 0)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("square", ["x^2 - 4"]),
        ("rational", ["2x^3 + 7x^2 - 10x - 24"]),
        ("rational_de", ["2x^3 + 7x^2 - 10x - 24", "--lang", "de"]),
        ("substitution", ["x^4 - 5x^2 + 6"]),
        ("product", ["(x-1)^3 (x^2-2)"]),
        ("sturm", ["x^5 - 4x + 2"]),
        ("negated_zh", ["x^3 - 3x + 2", "--method", "sturm", "--chain", "negated", "--lang", "zh"]),
        ("interval", ["1/2x^2 = 1", "--method", "interval", "--interval", "0", "2"]),
        ("descartes", ["x^3 - 3x + 1", "--method", "descartes"]),
    ],
)
def test_printouts(name, words):
    assert_printout(f"roots_{name}.txt", run("roots", *words).out)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["x - x"], "zero polynomial"),
        (["x/(2 - 2)"], "divides by zero"),
        (["1/x - 2"], "exactschool solve"),
        (["x^2 < 4"], "exactschool solve"),
        (["cos(x) - x"], "exactschool solve"),
        (["x + sqrt(-4)"], "no real value"),
        (["x", "--interval", "pi", "3"], "is empty"),
        (["x", "--interval", "0", "t"], "is a variable"),
        (["x", "--method", "newton"], "sturm, interval, descartes"),
        (["x", "--digits", "2.5"], "whole number"),
    ],
)
def test_refusals_name_the_cause(words, cause):
    assert cause in refusal("roots", *words)
