import pytest
from gmpy2 import mpq
from hypothesis import given, settings
from hypothesis import strategies as st

from exactschool import InputError
from exactschool.analysis.expand import rational_value
from exactschool.formula import tree
from exactschool.formula.plain import plain_text
from exactschool.formula.printing.layout import Notation
from exactschool.formula.printing.to_latex import to_latex
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.reading.reader import read_function, read_term

READINGS = {
    "2x": "2*x",
    "x(x-3)": "x*(x - 3)",
    "(x+1)(x-2)3": "(x + 1)*(x - 2)*3",
    "2π + 3√2": "2*pi + 3*sqrt(2)",
    "xy": "x*y",
    "x sin x cos x": "x*sin(x)*cos(x)",
    "xsinx": "x*sin(x)",
    "sin 2x + Sin(x)": "sin(2*x) + sin(x)",
    "x**2 + x² + x¹⁰ + x^{2}": "x^2 + x^2 + x^10 + x^2",
    "10⁻⁶ + 10^-6 + 1e-6": "10^(-6) + 10^(-6) + 10^(-6)",
    "sin²(x) + cos^2 x": "sin(x)^2 + cos(x)^2",
    "0.1 + .25 + 0,5 + 12{,}3 + 0,375": "0.1 + 0.25 + 0.5 + 12.3 + 0.375",
    "2.5E+3": "2.5*10^3",
    "½x + 1½": "(1/2)*x + (1 + 1/2)",
    "sin 30° + \\cos 30^\\circ": "sin(30°) + cos(30°)",
    "2·x − 3×x – x÷2 + x:2": "2*x - 3*x - x/2 + x/2",
    "\ufeff（𝑥＋１）\u2009[𝑥－２]\u00a0": "(x + 1)*(x - 2)",
    r"$\frac{1}{2} + \frac12x + \dfrac x3$": "1/2 + (1/2)*x + x/3",
    r"2\cdot\left(x+\pi\right)": "2*(x + pi)",
    r"\sqrt[3]{x} + cbrt(x) + ∛x + \sqrt{x}": "x^(1/3) + x^(1/3) + x^(1/3) + sqrt(x)",
    r"\log_2{x} + log₂x + lg x + log10(x)": "log_(2)(x) + log_(2)(x) + log_(10)(x) + log_(10)(x)",
    "|x| + ||x| - 1| + abs(x)": "abs(x) + abs(abs(x) - 1) + abs(x)",
    r"\left|x\right| \mathrm{e}^{x}": "abs(x)*e^x",
    "e^-x^2": "e^(-x^2)",
    "arctan x + atan x + arsinh x + arccosh(x)": "atan(x) + atan(x) + asinh(x) + acosh(x)",
    "cot x": "cos(x)/sin(x)",
    "x/2/3": "x/(2*3)",
    "1,000,000x + 1,234.5": "1000000*x + 1234.5",
    "x^2/x": "x^2/x",
}


@pytest.mark.parametrize(("typed", "meant"), READINGS.items())
def test_what_people_type(typed, meant):
    assert plain_text(read_term(typed)) == meant


@pytest.mark.parametrize(("typed", "value"), [("2^3^2", 512), ("-2^2", -4), ("(-8)^(1/3)", -2)])
def test_precedence(typed, value):
    assert rational_value(read_term(typed)) == value


@pytest.mark.parametrize(
    ("typed", "name", "variable", "relation"),
    [
        ("f(t) = t^2", "f", "t", None),
        ("y = x^2", "y", "x", None),
        ("y = g(x) = x", "g", "x", None),
        ("p(x) = x^2 = 4", "p", "x", "="),
        ("x = x^2", None, "x", "="),
        ("x(x) = 4", None, "x", "="),
        (r"\theta^2 \le 1", None, "θ", "≤"),
    ],
)
def test_framing(typed, name, variable, relation):
    reading = read_function(typed)
    assert (reading.name, reading.variable, reading.relation) == (name, variable, relation)


@pytest.mark.parametrize(
    ("typed", "note"),
    [
        ("1/2x", "slash"),
        ("log x", "log"),
        ("0^0", "zeroth"),
        ("√2x", "radical"),
        ("e^2x", "exponent"),
        ("sin^-1 x", "inverse"),
    ],
)
def test_a_customary_reading_is_noted(typed, note):
    assert read_function(typed).notes == (note,)


@pytest.mark.parametrize(
    ("typed", "column", "cause"),
    [
        ("", 0, "nothing to read"),
        ("x^2 +", 5, "ends here"),
        ("2(x-1", 1, "never closed"),
        ("(x-1]", 0, "never closed"),
        ("x-1)", 3, "never opened"),
        ("x2 - 4", 1, "x^2 for a power"),
        ("12.5 3", 5, "side by side"),
        ("x + 1,000", 4, "1000 or 1.000"),
        ("x + 1.2.3", 4, "decimal mark"),
        ("t + u", 4, "two variables"),
        ("x + y", 4, "exactschool conic"),
        ("x + foobar(x)", 4, "no known function"),
        ("x + 3?", 5, "not part of a term"),
        ("x * * 2", 4, "cannot stand here"),
        ("sin x/2", 5, "inside sin"),
        ("sin2(x)", 3, "joined to sin"),
        (r"2\frac{1}{2}", 1, "mixed number"),
        ("1 < x < 2", 6, "Only one"),
        ("-inf", 1, "finite ends"),
        ("x①", 1, "not part of a term"),
    ],
)
def test_an_error_points_at_the_place(typed, column, cause):
    with pytest.raises(InputError) as refused:
        read_function(typed)
    _, pointer, message = str(refused.value).split("\n")
    assert pointer.index("^") == column + 2
    assert cause in message


def test_the_decimal_mark_settles_a_comma():
    assert rational_value(read_term("1,500", "comma")) == mpq(3, 2)
    assert rational_value(read_term("1,500", "point")) == 1500
    with pytest.raises(InputError, match="1000 or 1"):
        read_term("1.000", "comma")


leaves = st.one_of(
    st.builds(lambda n, k: tree.Numeral(mpq(n, 10**k)), st.integers(0, 9999), st.integers(0, 2)),
    st.sampled_from(
        [tree.Variable("x"), tree.Variable("t"), tree.Constant("pi"), tree.Constant("e")]
    ),
)


def branches(inner):
    several = st.lists(inner, min_size=2, max_size=3).map(tuple)
    return st.one_of(
        st.builds(tree.Negation, inner),
        st.builds(tree.Sum, several),
        st.builds(tree.Product, several),
        st.builds(tree.Quotient, inner, inner),
        st.builds(tree.Power, inner, inner),
        st.builds(tree.Call, st.sampled_from(tree.FUNCTIONS), inner),
        st.builds(tree.Logarithm, inner, inner),
    )


@settings(max_examples=500)
@given(st.recursive(leaves, branches, max_leaves=10))
def test_a_printed_term_reads_back_the_same(term):
    box = Notation().term(term)
    assert read_term(plain_text(term)) == term
    assert read_term(to_text(box)) == term
    assert read_term(to_latex(box)) == term
