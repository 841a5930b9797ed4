from gmpy2 import mpq
from hypothesis import given, settings
from hypothesis import strategies as st

from exactschool import Interval, Polynomial
from exactschool.arithmetic.algebraic import Algebraic, descartes_pieces, real_roots
from exactschool.arithmetic.isolation.bounds import cauchy_bound, sharp_bound
from exactschool.arithmetic.isolation.descartes import descartes_count, split_at_zero
from exactschool.arithmetic.isolation.refinement import bisect, narrow
from exactschool.arithmetic.isolation.sturm import sign_changes, sturm_chain
from exactschool.arithmetic.polynomial import X
from exactschool.arithmetic.rational import decimal_text, power_of_two

dense = st.lists(st.integers(-(2**40), 2**40) | st.integers(-3, 3), min_size=2, max_size=20)
clustered = st.builds(
    lambda n, a: X**n - 2 * (a * X - 1) ** 2, st.integers(3, 30), st.integers(2, 3000)
)
square_free = (
    (dense.map(Polynomial) | dense.map(lambda c: Polynomial(c[:8]).in_powers_of(2)) | clustered)
    .filter(lambda p: p.degree > 0)
    .map(Polynomial.square_free_part)
)


def plain_pieces(p, interval):
    count = descartes_count(p, interval)
    if count < 2:
        return [(interval, count)]
    return [piece for half in interval.halves() for piece in plain_pieces(p, half)]


@settings(max_examples=60)
@given(square_free)
def test_truncated_coefficients_give_the_pieces_of_the_plain_rule(p):
    whole = Interval(-sharp_bound(p), sharp_bound(p))
    expected = [piece for side in split_at_zero(whole) for piece in plain_pieces(p, side)]
    assert descartes_pieces(p, whole) == expected


@settings(max_examples=60)
@given(square_free)
def test_sturm_counts_what_descartes_finds_within_both_bounds(p):
    bound, chain = cauchy_bound(p), list(sturm_chain(p))
    before, after = (sign_changes(member(x) for member in chain) for x in (-bound, bound))
    assert before - after == len(real_roots(p))


@settings(max_examples=60)
@given(square_free, st.integers(0, 120))
def test_fast_refinement_keeps_the_root_of_bisection(p, bits):
    for root in real_roots(p):
        if root.known_value is None:
            fast, plain = narrow(p, root.interval, bits), bisect(p, root.interval, bits)
            assert fast.width <= power_of_two(-bits)
            assert fast.intersection(plain) is not None
            assert p(fast.lower) * p(fast.upper) <= 0


def test_equal_numbers_from_different_polynomials_are_equal():
    root_two = real_roots(X**2 - 2)[1]
    assert root_two == real_roots((X**2 - 2) * (X**3 - X - 1))[2]
    assert root_two < real_roots(X**2 - 2 - mpq(1, 10**200))[1]
    assert root_two > mpq(1414213562, 10**9)
    assert [root_two.sign_of(q) for q in (X**4 - 4, X**3 - 3, X**5 - 5)] == [0, -1, 1]


def test_a_hidden_rational_on_a_rounding_tie_is_found():
    root = Algebraic((2000 * X - 1) * (X**2 + 1), Interval(mpq(-1, 3), mpq(5, 7)))
    assert decimal_text(root.settled(3).interval.lower, 3) == "0.001"
    assert root.settled(3).known_value == mpq(1, 2000)
