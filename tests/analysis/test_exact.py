"""The exact real, of every kind, against python-flint's balls."""

import random
from itertools import product

import flint
import pytest
from gmpy2 import mpq

from exactschool.analysis.calculus.function import Function
from exactschool.analysis.exact import ExactReal, ascending
from exactschool.arithmetic.algebraic import real_roots
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import decimal_text
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.arithmetic.value_at import ValueAt
from exactschool.errors import UndefinedError
from exactschool.formula.build import polynomial_term
from exactschool.formula.reading.reader import read_term

BITS = 300


def of(text):
    return ExactReal.of(read_term(text))


def zero(text, lower, upper):
    return ExactReal.zero(Function(read_term(text)), Interval(lower, upper))


def root(p, index=-1):
    return ExactReal.root(real_roots(p)[index])


def ball(value):
    return flint.arb(flint.fmpq(int(value.numerator), int(value.denominator)))


def flint_roots(p):
    found = flint.fmpz_poly([int(c) for c in p.integers]).complex_roots()
    return sorted((z.real for z, _ in found if z.imag == 0), key=lambda x: x.mid())


@pytest.fixture(autouse=True)
def precision():
    before, flint.ctx.prec = flint.ctx.prec, BITS
    yield
    flint.ctx.prec = before


def random_numbers(seed):
    """Pairs of one of our numbers and its ball."""
    chance, arb = random.Random(seed), flint.arb
    a, b = chance.randint(2, 9), chance.randint(2, 9)
    p = Polynomial([chance.randint(-9, 9) for _ in range(5)] + [1])
    ours, theirs = real_roots(p)[-1], flint_roots(p)[-1]
    lambert = arb(a).lambertw()
    return [
        (ExactReal.rational(mpq(a, b)), arb(a) / b),
        (of(f"ln({a})/ln({b})"), arb(a).log() / arb(b).log()),
        (of(f"sqrt({a}) - pi/{b}"), arb(a).sqrt() - arb.pi() / b),
        (ExactReal.root(ours), theirs),
        (
            ExactReal.value_at(ValueAt(RationalFunction(X * X, X * X + a), ours)),
            theirs**2 / (theirs**2 + a),
        ),
        (zero(f"x e^x - {a}", 0, 3), lambert),
        (zero(f"x e^x - {a}", 0, 3).plus(read_term("-2pi")), lambert - 2 * arb.pi()),
    ]


@pytest.mark.parametrize("seed", range(25))
def test_enclosures_and_order_agree_with_flint(seed):
    numbers = random_numbers(seed)
    for number, oracle in numbers:
        around = number.enclosure(100)
        assert around.width <= mpq(1, 2**100)
        assert not ball(around.lower) > oracle and not ball(around.upper) < oracle
    for (x, first), (y, second) in product(numbers, repeat=2):
        assert x.compare(y) == (first > second) - (first < second)


@pytest.mark.parametrize("seed", range(25))
def test_the_sign_of_a_term_agrees_with_flint(seed):
    chance = random.Random(seed)
    c = chance.randint(-3, 3)
    for number, x in random_numbers(seed):
        value = x.sin() * 3 - x.exp() / 7 + c + flint.arb(1) / 11
        found = number.sign_of(read_term(f"3sin(x) - e^x/7 + ({c}) + 1/11"))
        assert found == (1 if value > 0 else -1)
        assert (number.sign_of(read_term("ln(x)")) is None) == (not x > 0)


@pytest.mark.parametrize(
    "same",
    [
        lambda: [of("sqrt(2)"), root(X**4 - 4), zero("x^2 - 2", 1, 2), of("2sin(pi/4)")],
        lambda: [of("ln(3)/ln(2)"), of("log_4(9)"), zero("2^x - 3", 1, 2)],
        lambda: [zero("cos(x) - x", 0, 1), zero("2x - 2cos(x)", mpq(1, 2), 3)],
        lambda: [ExactReal.rational(2), of("ln(9)/ln(3)"), zero("x^3 - 8", 1, 4), root(X**2 - 4)],
        lambda: [root(X**3 - X - 1), zero("x^3 - x - 1", 1, 2)],
        lambda: [zero("cos(x) - x", 0, 1).plus(read_term("pi")) for _ in range(2)],
    ],
)
def test_one_number_of_several_kinds_is_equal(same):
    numbers = same()
    assert all(x == y for x, y in product(numbers, repeat=2))
    (only,) = ascending(reversed(numbers))
    assert (only.form is None) == all(x.form is None for x in numbers)


def test_very_close_numbers_are_told_apart():
    assert root(X**2 - 2) < of("sqrt(2) + 10^-300") < zero("x^2 - 2 - 10^-200", 1, 2)


def test_a_term_is_zero_or_undefined_by_what_defines_the_number():
    p = X**5 - X - 1
    fixed_point, algebraic = zero("cos(x) - x", 0, 1), root(p)
    assert fixed_point.sign_of(read_term("e^x (x - cos(x))")) == 0
    assert fixed_point.sign_of(read_term("sqrt(cos(x) - x) + 1")) == 1
    assert fixed_point.sign_of(read_term("1/(x - cos(x))")) is None
    assert algebraic.sign_of(polynomial_term(p * (X + 3))) == 0
    assert algebraic.sign_of(read_term("ln(x^5 - x)")) == 0
    assert algebraic.sign_of(read_term("ln(x^5 - x - 1)")) is None


def test_a_tie_is_settled_exactly():
    assert zero("4x^2 - 1", 0, mpq(7, 9)).settled(0) == Interval(mpq(1, 2))
    assert decimal_text(zero("cos(x) - x", 0, 1).settled(12).lower, 12) == "0.739085133215"


def test_a_term_without_a_value_is_no_number():
    with pytest.raises(UndefinedError):
        of("ln(1 - pi)")


@pytest.mark.parametrize("text", ["0.5", "-2.25", "2pi", "sin(pi/6)", "exp(-100)"])
def test_a_written_number_keeps_its_form(text):
    term = read_term(text)
    number = ExactReal.written(term)
    assert number.term == term and number == ExactReal.of(term) == ExactReal.unevaluated(term)
    assert number.around.width * 2**300 <= number.around.magnitude
