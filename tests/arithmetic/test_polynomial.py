import flint
import pytest
from gmpy2 import mpq, mpz
from hypothesis import given
from hypothesis import strategies as st

from exactschool import Error, Interval, Polynomial
from exactschool.arithmetic import packed
from exactschool.arithmetic.integers import divisors, split_power
from exactschool.arithmetic.polynomial import X, euclid_gcd
from exactschool.arithmetic.rational import decimal_text, to_rational

rationals = st.fractions(-50, 50, max_denominator=12).map(to_rational)
coefficients = rationals | st.integers(-(2**70), 2**70)
polynomials = st.lists(coefficients, max_size=14).map(Polynomial)
nonzero = polynomials.filter(bool)
intervals = st.lists(rationals, min_size=2, max_size=2).map(lambda ends: Interval(*sorted(ends)))
shares = st.integers(0, 8).map(lambda k: mpq(k, 8))


def in_flint(p):
    return flint.fmpq_poly(
        [flint.fmpq(int(c.numerator), int(c.denominator)) for c in p.coefficients]
    )


@given(polynomials, nonzero)
def test_products_and_divisions_agree_with_flint(p, q):
    assert in_flint(p * q) == in_flint(p) * in_flint(q)
    assert tuple(map(in_flint, divmod(p, q))) == divmod(in_flint(p), in_flint(q))
    assert q.divides(p * q)
    assert q.divides(p) == (not p % q)


@given(nonzero, nonzero, nonzero)
def test_the_fast_gcd_is_euclids(p, q, common):
    a, b = p * common, q * common
    assert a.gcd(b) == euclid_gcd(a, b)
    assert in_flint(a.gcd(b)) == in_flint(a).gcd(in_flint(b))


@given(
    st.lists(st.lists(rationals, min_size=2, max_size=3).map(Polynomial).filter(bool), max_size=4)
)
def test_square_free_factors_multiply_back(parts):
    p = Polynomial([1])
    for power, part in enumerate(parts, 1):
        p *= part**power
    product, once = Polynomial([1]), Polynomial([1])
    for factor, multiplicity in p.square_free_factors():
        product, once = product * factor**multiplicity, once * factor
    assert product.monic() == p.monic()
    assert once.gcd(once.derivative()).degree == 0


@given(nonzero, rationals)
def test_sign_and_shift(p, x):
    assert p.sign_at(x) == (p(x) > 0) - (p(x) < 0)
    assert Polynomial(packed.shift_by_one(p.integers)) == Polynomial(p.integers)(X + 1)


@given(intervals, intervals, shares, shares, polynomials, st.integers(0, 5))
def test_exact_points_stay_inside(a, b, s, t, p, n):
    x, y = a.lower + s * a.width, b.lower + t * b.width
    assert x + y in a + b and x - y in a - b and x * y in a * b
    assert abs(x) in abs(a) and x**n in a**n and p(x) in p(a)
    assert a in a.rounded_outward(3)
    if 0 not in b:
        assert x / y in a / b and y**-n in b**-n


def test_an_order_that_depends_on_the_points_is_not_guessed():
    assert Interval(0, 1) < Interval(2, 3)
    assert not Interval(1, 2) < Interval(0, 1)
    with pytest.raises(Error, match="undecided"):
        bool(Interval(0, 2) < Interval(1, 3))


@pytest.mark.parametrize(
    "wrong",
    [
        lambda: Interval(2, 1),
        lambda: Interval("1 2"),
        lambda: Interval(float("nan")),
        lambda: Interval(1) / Interval(-1, 1),
        lambda: Polynomial("x^2"),
        lambda: X // 0,
        lambda: X**-1,
    ],
)
def test_errors_are_ours(wrong):
    with pytest.raises(Error):
        wrong()


def test_a_float_is_its_shortest_decimal():
    assert Interval(0.1, ".5e1") == Interval(mpq(1, 10), 5)


@pytest.mark.parametrize(
    ("value", "places", "text"),
    [("1/8", 2, "0.13"), ("-1/8", 2, "-0.13"), ("-1/1000", 2, "0.00"), ("5/2", 0, "3")],
)
def test_ties_round_away_from_zero_and_zero_has_no_sign(value, places, text):
    assert decimal_text(to_rational(value), places) == text


@given(st.integers(1, 3000), st.integers(1, 10**6))
def test_divisors_and_square_parts(n, m):
    assert divisors(mpz(n), 100) == [d for d in range(1, n + 1) if n % d == 0]
    outside, inside = split_power(mpz(n * m * m))
    assert outside**2 * inside == n * m * m
    assert all(exponent == 1 for _, exponent in flint.fmpz(int(inside)).factor())
