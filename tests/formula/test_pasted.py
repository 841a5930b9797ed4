"""Signs from books, editors and the web: each is read, noted or refused, and none is dropped."""

import json
import math
import re

import pytest
from gmpy2 import mpq

import exactschool
from exactschool import InputError
from exactschool.analysis.expand import rational_value
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.reader import read_equation, read_function, read_term
from support import run

VALUES = {
    "1/2 ÷ 1/4": "2", "1/2 : 1/4": "2", r"\frac12 \div 1/4": "2", "6 ÷ 2/3 ÷ 3": "3",
    "12 ÷ 2 ÷ 3": "2", "12 : 2·3": "18", "2·3/4 ÷ -1/2": "-3", "1 ÷ 1 1/2": "2/3",
    "6 ÷ 2(1 + 2)": "9", "-8 3/4": "-35/4", "2 - 1 1/2": "1/2", "2 1⁄2": "5/2", "2又1/2": "5/2",
    "2¹⁄₂": "5/2", "10 000": "10000", r"12\,345": "12345", "1\u202f000\u202f000,5": "2000001/2",
    "1'000": "1000", "1/10 000": "1/10000", "0.125 5": "251/2000", "1 000,125": "8001/8",
    "0.(3)": "1/3", "0,(3)": "1/3", r"0.1\overline{6}": "1/6", r"0{,}\overline{09}": "1/11",
    r"0.\dot{1}4285\dot{7}": "1/7", "0.3̅": "1/3", "1.2̅7̅": "14/11", "0.(9)": "1", "0.(3)^2": "1/9",
    "15%": "3/20", r"15\% \cdot 80": "12", "15 % of 80": "12", "5‰": "1/200", "0.5(4)": "2",
    "5!": "120", "0!": "1", "1/3!": "1/6", "2^3!": "64", "-3!": "-6", "5!/(2!(5 - 2)!)": "10",
    "20!": str(math.factorial(20)), r"\binom{5}{2}": "10", r"\binom52": "10", "binom(5,2)": "10",
    r"{49 \choose 6}": str(math.comb(49, 6)), r"\binom{2}{5}": "0", r"{1 + 2 \over 4}": "3/4",
    "³√8": "2", "2 ³√27": "6", "2·⁴√16": "4", "√(3&8)": "2", "sqrt[3]{8}": "2", "^3√8": "2",
    "2³√4": "16", "Wurzel(9)": "3", r"\mleft(1 + 2\mright)\lbrack 2\rbrack": "6", "〖2+1〗^2": "9",
    "\u202a12\u202c": "12", r"\boxed{840}": "840",
}  # fmt: skip


@pytest.mark.parametrize(("typed", "value"), VALUES.items())
def test_the_value_is_the_one_meant(typed, value):
    assert rational_value(read_term(typed)) == mpq(value)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("x ÷ 2x/3", "x/(2*x/3)"),
        ("log(8, 2) + log(x,3) + log(x; 4)", "log_(2)(8) + log_(3)(x) + log_(4)(x)"),
        ("log(0,5) + log(2,5x) + ln(8,2)", "ln(0.5) + ln(2.5*x) + ln(8.2)"),
        ("log_2 128 + lb 8 + ld(x)", "log_(2)(128) + log_(2)(8) + log_(2)(x)"),
        ("tg x + cosec x + ctg x", "tan(x) + 1/sin(x) + cos(x)/sin(x)"),
        ("arccot x", "pi/2 - atan(x)"),
        ("sin(30 deg) + cos 60 Grad", "sin(30°) + cos(60°)"),
        (r"\exponentialE^x + sin²√x", "e^x + sin(sqrt(x))^2"),
    ],
)
def test_functions(typed, meant):
    assert plain_text(read_term(typed)) == meant


@pytest.mark.parametrize(
    "typed",
    [
        r"{\displaystyle x^{2}-4\leqq 0,}",
        r"\begin{equation} x^2 - 4 \le 0 \label{a} \end{equation}",
        r"\begin{align*} x^2 \\ & - 4 &\leq 0 \\ \end{align*}",
        r"$$\boxed{x^2 - 4 ≤ 0}$$",
        "x^2 - 4 &le; 0",
    ],
)
def test_what_an_editor_puts_around_is_left_off(typed):
    assert read_function(typed).statement == read_function("x^2 - 4 <= 0").statement


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("f: t ↦ t^2", "f"),
        ("f: ℝ → ℝ, t -> t^2", "f"),
        (r"t \mapsto t^2", None),
        ("f_1(t) = t^2", "f_1"),
        ("f₂(t) = t^2", "f_2"),
        ("f_k(t) = t^2", "f_k"),
        ("f'(t) = t^2", "f′"),
        (r"f^{\prime\prime}(t) = t^2", "f″"),
        ("p: y = t^2", "y"),
        ("f: f(t) = t^2", "f"),
    ],
)
def test_a_name_in_front(typed, name):
    reading = read_function(typed)
    assert (reading.name, plain_text(reading.left), reading.relation) == (name, "t^2", None)


def test_a_colon_after_a_letter_labels_or_divides():
    circle = read_equation("x^2 + y^2 = 4").statement
    for typed in ("k: x^2 + y^2 = 4", "C₁：x²+y²=4", "x₁² + x₂² = 4", "k:x_1^2 + x_{2}^2 = 4"):
        assert read_equation(typed).statement == circle
    assert plain_text(read_equation("y: 2 = x").left) == "y/2"
    assert plain_text(read_function("t: 4 = 3").left) == "t/4"


@pytest.mark.parametrize(
    ("typed", "note"),
    [
        ("0.5(4)", "bracketed_digits"),
        ("2³√8", "raised_root"),
        ("6 ÷ 2x", "division"),
        ("sqrt[3](8)", "square_index"),
        ("log(2, 8)", "base_last"),
        ("80 + 15%", "percent"),
        ("3!=x", "unequal"),
    ],
)
def test_a_reading_that_might_be_another_is_noted(typed, note):
    assert read_function(typed).notes == (note,)


@pytest.mark.parametrize(
    ("typed", "named"),
    [
        ("x ± 1", "“±”"), ("0.333...", "“...”"), ("x!", "“x!”"), ("2.5!", "“2.5!”"),
        ("5!!", "second !"), ("5 % 2", "follows %"), ("30°15", "follows °"), ("x^2 ~ x", "“~”"),
        ("x^2 ~= 4", "“~=”"), ("x^2 \u00ad x", "U+00AD"), (r"x = 1 \\ -x = 2", "second line"),
        (r"x^2 \\ x", "second line"), ("x^2 100", "2 and 100"), ("x^-1 1/2", "1 and 1"),
        ("1 23", "1 and 23"), ("1\u2062000", "1 and 000"), (r"0.\overline{3}5", "come last"),
        (r"x \cdot \div 2", r"“\div”"), ("x + oder 2", "“oder”"), ("arctg^-1 x", "arctg^-1"),
        ("f'(2)", "“'”"), ("99999!99999!", "factorials"),
    ],
)  # fmt: skip
def test_a_refusal_names_what_was_typed(typed, named):
    with pytest.raises(InputError, match=re.escape(named)):
        read_function(typed)


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        (r"-2\frac{1}{2}", (-2.5, -1)),
        ("-8 5/4", (-9.25, -10)),
        ("-1 100/200", (-1.5, -5.5)),
        ("-log(8,2)", (-3, -math.log(8.2))),
        ("-sin 3/2", (-math.sin(1.5), -math.sin(3) / 2)),
    ],
)
def test_each_repair_has_a_value_that_may_be_meant(typed, values):
    with pytest.raises(InputError) as refused:
        read_term(typed)
    repairs = re.search(r"Write (.+?) or (.+?)(?:, or give.*|\.)$", str(refused.value)).groups()
    found = [float(exactschool.digits(f"-{one}").result.value.decimal) for one in repairs]
    assert found == pytest.approx(values, abs=1e-6)


def test_an_option_settles_the_comma_of_a_logarithm():
    assert plain_text(read_term("log(8,2)", "point")) == "log_(2)(8)"
    assert plain_text(read_term("log(8,2)", "comma")) == "ln(8.2)"
    assert plain_text(read_term("log(1,000)", "point")) == "ln(1000)"


@pytest.mark.parametrize(
    ("typed", "released"),
    [("1/2 ÷ 1/4", "1/(2*1*4)"), ("log(8,2)", "ln(8.2)"), ("2 ³√27", "2^3*sqrt(27)")],
)
def test_a_log_that_names_no_grammar_is_read_by_the_first(typed, released, tmp_path):
    assert plain_text(read_term(typed, Dialect(grammar=1))) == released
    log = json.loads(exactschool.digits(released).render("json"))
    log["input"]["term"]["text"] = typed
    path = tmp_path / "log.json"
    path.write_text(json.dumps(log))
    if typed != "log(8,2)":
        assert exactschool.verify(path).status == "false"
    del log["input"]["term"]["grammar"]
    path.write_text(json.dumps(log))
    assert exactschool.verify(path).status == "verified"


def test_the_base_of_log_holds_everywhere(tmp_path):
    solution = exactschool.digits("log 1000", log=10)
    assert solution.result.value.decimal == "3.000000"
    assert exactschool.verify(solution).status == "verified"
    assert "natural" not in str(solution)
    assert exactschool.check("solve", "x = log 100", answer="2", log="10")
    assert run("digits", "1", "--log", "2").status == 2
    sheet = tmp_path / "sheet.txt"
    sheet.write_text("digits log 1000\ndigits log 1000 --log e\n")
    key = run("sheet", str(sheet), "--log", "10", "--solutions", "answers").out
    assert "log₁₀(1000) = 3" in key and "ln(1000) ≈ 6.907755" in key
