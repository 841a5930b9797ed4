import random
import subprocess
import sys

import mpmath
import pytest

import exactschool
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.simplify import simplified
from exactschool.analysis.sympy_bridge import to_sympy
from exactschool.errors import LimitError, UndefinedError
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import read_term

# The closed form, and other ways to write the same number.
FORMS = {
    "pi/6": ["30°", "asin(1/2)", "acos(√3/2)", "atan(1/√3)"],
    "3*pi/4": ["acos(-√2/2)", "π + atan(-1)"],
    "pi - asin(1/3)": ["asin(-1/3) + 180°"],
    "pi/6 + asin(1/3)/2": ["(3asin(1/3) + π)/6"],
    "1/3": ["sin(asin(1/3))", "tan(atan(1/3))", "cos(π - acos(-1/3))"],
    "2*sqrt(2)/3": ["cos(asin(1/3))", "sin(acos(1/3))"],
    "cos(1)": ["cos(-1)", "sin(1 + π/2)", "sin(π/2 - 1)", "-cos(1 + 3π)"],
    "sin(4)": ["-sin(-4)", "cos(4 - π/2)"],
    "tan(1)": ["sin(1)/cos(1)", "tan(1 + π)"],
    "1/sin(1)^2": ["1 + 1/tan(1)^2"],
    "1": ["asin(sin(1))", "sin(70°)/cos(20°)", "lg(2) + lg(5)"],
    "3": ["ln(8)/ln(2)", "-log_(1/2)(8)", "2log_4(8)", "2^(log_2(3))", "ln(e^300)/100"],
    "5": ["10^(lg(5))", "3^(ln(5)/ln(3))", "e^(ln(10))/2"],
    "2": ["cbrt(2)cbrt(4)", "cbrt(2)^3", "-cbrt(-8)", "8^(2/3)/2", "ln(e^2)"],
    "2*ln(2)": ["ln(4)", "4ln(√2)", "-ln(0.25)", "6ln(cbrt(2))"],
    "1 + ln(2)": ["ln(2e)"],
    "ln(6)": ["ln(3) + ln(2)", "ln(36)/2"],
    "ln(6)^2": ["ln(36)ln(√6)"],
    "ln(3/2)": ["ln(1.5)", "-ln(2/3)"],
    "ln(5)/ln(3)": ["log_3(5)", "log_9(25)"],
    "ln(3)/ln(5/3)": ["ln(3)/(ln(5) - ln(3))", "-ln(3)/(ln(3) - ln(5))", "1/(log_3(5) - 1)"],
    "2*e": ["e^(1 + ln(2))"],
    "1/sqrt(e)": ["e^(-1/2)", "√e/e"],
    "e^(3/2)": ["e√e", "√(e^3)"],
    "1 + 1/e^2": ["(e^2 + 1)/exp(2)"],
    "e^((1 + sqrt(5))/2)": ["√e·e^(√5/2)", "√(e^(1 + √5))"],
    "sqrt(pi/6)": ["√(6π)/6", "√π/√6"],
    "10^(3/10)": ["1000^0.1"],
    "(3/2)^(1/5) - 1": ["(48^(1/5) - 2)/2"],
    "(21/20)^(1/12) - 1": ["1.05^(1/12) - 1"],
    "(3/2)^(1/4) - 1": ["√(√6/2) - 1"],
    "pi/2 - 1": ["(π - 2)/2"],
    "1/((21/20)^(1/5) - 1)": ["10/(105000^(1/5) - 10)"],
    "1/(2 + 2^pi)": ["2^-π/(1 + 2^(1 - π))"],
    "e^(2*pi)": ["(e^π)^2"],
    "(1 + sqrt(5))/2": ["2cos(36°)", "2/(√5 - 1)"],
    "2*sqrt(2)": ["2^(3/2)", "64^(1/4)", "2·256^(1/16)"],
    "2*2^(1/3)": ["cbrt(16)", "4/cbrt(4)", "e^(4ln(2)/3)"],
    "2^(1/6)": ["√(cbrt(2))", "cbrt(√2)", "√2/cbrt(2)"],
    "(1 - 2^(1/3) + 4^(1/3))/3": ["1/(1 + cbrt(2))"],
    "(3/(4*pi))^(1/3)": ["cbrt(6/π)/2"],
    "(21/20)^(1/12)": ["1.05^(1/12)"],
    "2^(37/100)": ["2^0.37"],
    "sqrt(4 + 3*sqrt(2))": ["2^(1/4) + 8^(1/4)"],
}


@pytest.mark.parametrize("form", FORMS)
def test_equal_numbers_get_one_form(form):
    field = Field()
    for text in (form, *FORMS[form]):
        assert plain_text(simplified(read_term(text))) == form
        assert not (field.value(read_term(text)) - field.value(read_term(form))).parts


def _random_number(chance, depth):
    """A text and its value by mpmath."""
    if not depth:
        n = chance.randint(1, 12)
        leaves = [(f"{n}", n), (f"{n}", n), (f"{n}/6", mpmath.mpf(n) / 6)]
        text, value = chance.choice([*leaves, ("π", mpmath.pi), ("e", mpmath.e)])
        return f"({text})", +mpmath.mpf(value)
    (s, a), (t, b) = (_random_number(chance, chance.randrange(depth)) for _ in range(2))
    n = chance.choice([2, 3, 4, 5, 6])
    shapes = [
        (f"{s} + {t}", a + b),
        (f"{s} - {t}", a - b),
        (f"{s}*{t}", a * b),
        (f"sin{s}", mpmath.sin(a)),
        (f"cos{s}", mpmath.cos(a)),
        (f"atan{s}", mpmath.atan(a)),
    ]
    if abs(b) > 0.01:
        shapes += [(f"{s}/{t}", a / b), (f"cbrt{t}", mpmath.sign(b) * mpmath.cbrt(abs(b)))]
    if a > 0.01:
        shapes += [(f"ln{s}", mpmath.ln(a)), (f"{s}^(1/{n})", mpmath.root(a, n))] * 2
    if 0.01 < a < 20 and abs(b) < 5:
        shapes += [(f"{s}^{t}", a**b)] * 2
    if abs(a) < 0.99:
        shapes += [(f"asin{s}", mpmath.asin(a)), (f"acos{s}", mpmath.acos(a))]
    text, value = chance.choice(shapes)
    return f"({text})", value


def _by_mpmath(term):
    return mpmath.mpf(to_sympy(term).n(60, chop=True))


@pytest.mark.parametrize("seed", range(4))
def test_the_value_stays_and_simplifying_twice_changes_nothing(seed):
    chance = random.Random(seed)
    with mpmath.workdps(60):
        for _ in range(40):
            text, value = _random_number(chance, 3)
            form = simplified(read_term(text))
            assert abs(_by_mpmath(form) - value) < 1e-40 * (1 + abs(value)), text
            assert simplified(form) == form, text


@pytest.mark.parametrize(
    "text", ["ln(0)", "log_1(2)", "log_(-2)(4)", "asin(2)", "(-2)^π", "0^(-1/3)", "tan(90°)"]
)
def test_a_term_without_a_value_is_refused(text):
    with pytest.raises(UndefinedError):
        simplified(read_term(text))


@pytest.mark.parametrize("text", ["e^(10^9 ln(2))", "cbrt(2)^(10^9)", "√2^(10^9)", "e^(10^9)"])
def test_a_huge_number_is_refused(text):
    with pytest.raises(LimitError):
        simplified(read_term(text))


def test_school_constants_need_no_sympy():
    program = f"""
import sys
from exactschool.analysis.simplify import simplified
from exactschool.formula.reading.reader import read_term
for texts in {list(FORMS.values())!a}:
    for text in texts:
        simplified(read_term(text))
assert "sympy" not in sys.modules
"""
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_every_command_writes_a_number_in_the_same_form():
    solutions = [
        exactschool.roots("x^4 - 8x^2 - 2"),
        exactschool.conic("x^2 + y^2 = 4 + 3sqrt(2)"),
        exactschool.curve("x^4 - 8x^2 - 2"),
        exactschool.zeros("sinh(x^2 - 3sqrt(2) - 4)", interval=(2, 3)),
    ]
    for solution in solutions:
        assert '"exact": "sqrt(4 + 3*sqrt(2))"' in solution.render("json")
        assert exactschool.verify(solution)


@pytest.mark.parametrize("half", ["sin(pi/6)", "cos(60°)", "ln(e)/2", "1/log_2(4)"])
def test_a_coefficient_that_is_plainly_rational_is_taken(half):
    for command, more in (("roots", ()), ("curve", ()), ("divide", ("x - 1",))):
        solve = getattr(exactschool, command)
        solution, plain = (solve(f"({c})*x^2 - 2", *more) for c in (half, "1/2"))
        assert solution.result == plain.result
        assert exactschool.verify(solution)


def test_a_long_power_is_not_multiplied_out():
    assert plain_text(simplified(read_term("ln(30030)^20"))) == "ln(30030)^20"


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("(1 + sqrt(2))^(1/6)", "(1 + sqrt(2))^(1/6)"),
        ("((3 + sqrt(5))/2)^(1/30)", "((1 + sqrt(5))/2)^(1/15)"),
    ],
)
def test_a_high_root_of_a_sum_stays_one_root(text, form):
    assert plain_text(simplified(read_term(text))) == form


def test_a_root_of_a_tangent_survives_beside_its_sine_and_cosine():
    assert plain_text(simplified(read_term("1/sqrt(tan(1))"))) == "1/sqrt(tan(1))"


def test_a_root_of_a_huge_index_is_not_gathered():
    assert "4103" in plain_text(simplified(read_term("11 * 4103^(-1/10^99)")))
