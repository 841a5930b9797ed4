import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from exactschool.analysis.radicals.field import Field
from exactschool.analysis.sympy_bridge import to_sympy
from exactschool.errors import LimitError, UndefinedError
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import read_term


def simplified(text):
    field = Field()
    return plain_text(field.term(field.value(read_term(text))))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("√8 + √18", "5*sqrt(2)"),
        ("√6·√10", "2*sqrt(15)"),
        ("2/(1 + √5)", "(-1 + sqrt(5))/2"),
        ("√(5 - 2√6)", "sqrt(3) - sqrt(2)"),
        ("√(2 + √3)", "(sqrt(2) + sqrt(6))/2"),
        ("√(10 + 2√6 + 2√10 + 2√15)", "sqrt(2) + sqrt(3) + sqrt(5)"),
        ("√(12 + 7√3)", "sqrt(12 + 7*sqrt(3))"),
        ("√(2 + √2)·√(2 - √2)", "sqrt(2)"),
        ("1/√(2 + √2)", "sqrt(4 - 2*sqrt(2))/2"),
        ("√(16 - 2√29 + 2√(55 - 10√29)) - √(11 - 2√29)", "sqrt(5)"),
        ("√(1000003^2·1000033) - 1000003√1000033", "0"),
        ("cos(36°) + tan(15°)", "(9 - 4*sqrt(3) + sqrt(5))/4"),
        ("sin(20°)^2 + cos(20°)^2", "1"),
        ("sin(-200°)^3/(1 - cos(-200°)^2)", "sin(20°)"),
        ("(π^2 - e^2)/(π - e)", "pi + e"),
        ("√(9 - 6π + π^2)", "pi - 3"),
        ("1/π + 1/(π + 1)", "(2*pi + 1)/(pi^2 + pi)"),
        ("cbrt(2)^3 + cbrt(-8)", "0"),
    ],
)
def test_simplified_forms(text, expected):
    assert simplified(text) == expected


def _grown(inner):
    shapes = ["({}) + ({})", "({}) - ({})", "({})·({})", "({})/(1 + ({})^2)", "√(|{}| + |{}|)"]
    return st.builds(str.format, st.sampled_from(shapes), inner, inner)


terms = st.recursive(st.sampled_from(["2", "3/5", "√2", "√3", "√6", "π"]), _grown, max_leaves=5)


@settings(max_examples=60)
@given(terms)
def test_the_simplified_form_has_the_same_value(text):
    field = Field()
    value = field.value(read_term(text))
    expected = to_sympy(read_term(text)).n(50, chop=True)
    assert abs(to_sympy(field.term(value)).n(50) - expected) < 1e-40
    assert abs(sympy.Rational(str(value.interval(140).lower)) - expected) < 1e-40
    assert not (field.value(field.term(value)) - value).parts


@settings(max_examples=40)
@given(terms, st.sampled_from([1, 2, 15]))
def test_the_root_of_a_square_needs_no_new_nesting(text, factor):
    field = Field()
    value = field.value(read_term(f"|{text}|·√{factor}"))
    nested = field.nested
    assert not (field.value(read_term(f"√({factor}·({text})^2)")) - value).parts
    assert field.nested == nested


def test_a_sign_is_found_however_much_cancels():
    assert Field().value(read_term("√(10^800 + 1) - 10^400")).sign() == 1


@pytest.mark.parametrize("text", ["√(√2 - √3)", "1/(√2√3 - √6)", "1/(cbrt(2)^3 - 2)", "ln(1 - π)"])
def test_a_term_without_a_value_is_refused(text):
    with pytest.raises(UndefinedError):
        simplified(text)


def test_the_tower_has_a_limit():
    with pytest.raises(LimitError, match="square roots"):
        simplified(" + ".join(f"√{prime}" for prime in sympy.primerange(100)))
