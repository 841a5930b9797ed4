import sympy
from gmpy2 import mpz
from hypothesis import given, settings
from hypothesis import strategies as st

from exactschool.arithmetic import multivariate as poly

RING, *_ = sympy.ring("s, t, u", sympy.ZZ)

powers = st.tuples(*[st.integers(0, 2)] * 3)
polynomials = st.dictionaries(powers, st.integers(-9, 9).filter(bool), min_size=1, max_size=4)
oracles = polynomials.map(RING.from_dict)


def ours(p):
    return {poly.monomial_of(monomial): mpz(c) for monomial, c in p.items()}


@settings(max_examples=60)
@given(oracles, oracles, oracles)
def test_the_common_divisor_is_the_greatest(p, q, shared):
    expected = (p * shared).gcd(q * shared)
    assert poly.common_divisor(ours(p * shared), ours(q * shared)) in map(
        ours, (expected, -expected)
    )


@settings(max_examples=60)
@given(oracles, oracles)
def test_products_and_quotients(p, q):
    assert poly.multiply(ours(p), ours(q)) == ours(p * q)
    assert poly.divide(ours(p * q), ours(q)) == ours(p)
    quotient, rest = divmod(p, q)
    assert poly.divide(ours(p), ours(q)) == (None if rest else ours(quotient))


@settings(max_examples=60)
@given(oracles)
def test_square_roots(p):
    assert poly.square_root(ours(p * p)) in map(ours, (p, -p))
    assert poly.square_root(ours(p * p * (RING.gens[1] + 4))) is None
