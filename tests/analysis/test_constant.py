import subprocess
import sys

import pytest
from gmpy2 import mpq

from exactschool.analysis.values.constant import compare, enclose, sign
from exactschool.arithmetic.interval import Interval
from exactschool.errors import LimitError, UndecidedError, UndefinedError
from exactschool.formula.reading.reader import read_term

ALGEBRAIC_ZEROS = [
    "sqrt(3) + sqrt(5) - sqrt(8 + 2sqrt(15))",
    "cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)) - 1",
    "sqrt(abs(sqrt(7)^2 - 7))",
    "sqrt(12) + sqrt(18) + sqrt(20) + sqrt(6) sqrt(10) - 2sqrt(3) - 3sqrt(2) - 2sqrt(5) - sqrt(60)",
    "cos(pi/7) - cos(2pi/7) + cos(3pi/7) - 1/2",
    "tan(15°) - 2 + sqrt(3)",
    "1/(sqrt(2) - 1) - sqrt(2) - 1",
]


@pytest.mark.parametrize("text", ALGEBRAIC_ZEROS)
def test_an_algebraic_zero_is_told_from_its_near_neighbours(text):
    assert sign(read_term(text)) == 0
    assert sign(read_term(f"{text} + 10^-900")) == 1
    assert sign(read_term(f"{text} - 10^-900")) == -1


def test_algebraic_signs_need_no_sympy():
    script = (
        "import sys; from exactschool.analysis.values import constant;"
        "from exactschool.formula.reading import reader;"
        "[constant.sign(reader.read_term(text)) for text in sys.argv[1:]];"
        "sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script, *ALGEBRAIC_ZEROS]).returncode == 0


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("exp(ln(5))", "5"),
        ("ln(12)", "2ln(2) + ln(3)"),
        ("4^(ln(3)/ln(2))", "9"),
        ("sin(1)^2 + cos(1)^2", "1"),
        ("asin(sin(pi/2))", "pi/2"),
        ("(-8)^(sqrt(2)^2/6)", "-2"),
        ("(pi + 1)^2", "pi^2 + 2pi + 1"),
    ],
)
def test_identities(left, right):
    assert compare(read_term(left), read_term(right)) == 0


def test_an_unproved_identity_is_undecided():
    with pytest.raises(UndecidedError):
        sign(read_term("atan(e^sin(1000)) + atan(e^-sin(1000)) - pi/2 + exp(-10^6)"))


@pytest.mark.parametrize(
    "text",
    [
        *("ln(0)", "1/(sqrt(2)^2 - 2)", "tan(pi/2)", "tan(90°)", "(-2)^pi", "log_1(5)", "0^-pi"),
        *("asin(1 + 10^-80 pi)", "atanh(sqrt(3)^2/3)", "sqrt(3 - pi)", "0 ln(-1)", "acosh(0.5)"),
    ],
)
def test_undefined(text):
    with pytest.raises(UndefinedError):
        enclose(read_term(text), 10)


@pytest.mark.parametrize("text", ["9^9^9", "exp(10^7)", "sin(exp(exp(50)))", "1/exp(-10^12)"])
def test_too_large(text):
    with pytest.raises(LimitError):
        enclose(read_term(text), 10)


def test_enclosures_are_narrow_and_rationals_are_points():
    assert enclose(read_term("exp(100) - 1/pi"), 300).width <= mpq(1, 2**300)
    assert enclose(read_term("log_3(1/81) + sqrt(6.25) cos(60°)"), 1) == Interval("-11/4")
    assert 0 in enclose(read_term("exp(-exp(100))"), 50)
