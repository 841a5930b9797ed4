"""The fast routines for a high degree, against python-flint and the plain versions."""

import math
import os
import random

import flint
import pytest
from gmpy2 import mpq, mpz

import exactschool
from exactschool import Interval, Polynomial
from exactschool.arithmetic import packed
from exactschool.arithmetic.algebraic import descartes_pieces
from exactschool.arithmetic.isolation.descartes import descartes_count, most_changes_below_one
from exactschool.arithmetic.isolation.rational_roots import many_rational_roots, roots_modulo
from exactschool.arithmetic.polynomial import X

SEEDS = range(int(os.environ.get("EXACTSCHOOL_DRAWS", "8")))


def drawn(draw, degree, size):
    return Polynomial([*[draw.randint(-size, size) for _ in range(degree)], draw.randint(1, size)])


def with_rational_roots(draw):
    """Some of them are multiple, and some too long to be found modulo a prime."""
    top, bottom = draw.choice([(30, 1), (20, 20), (1, 5000), (10**6, 1000)])
    roots = [
        mpq(draw.choice((-1, 1)) * draw.randint(1, top), draw.randint(1, bottom))
        for _ in range(draw.randint(13, 25))
    ]
    roots.append(draw.choice([roots[0], mpq(3**60, 7)]))
    return math.prod((X - root for root in roots), start=drawn(draw, draw.randint(0, 5), 9))


def in_flint(p):
    return flint.fmpz_poly([int(c) for c in p.integers])


def flint_rational_roots(p):
    linear = [(q, power) for q, power in in_flint(p).factor()[1] if q.degree() == 1]
    return {mpq(-int(q[0]), int(q[1])): power for q, power in linear}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_shift_in_halves_equals_horners(seed):
    draw = random.Random(seed)
    coefficients = list(drawn(draw, draw.randint(90, 400), draw.choice([1, 2**90])).integers)
    coefficients += [mpz(0)] * draw.choice([0, 1, 500])
    assert packed.shift_by_one(coefficients) == packed.shift_by_horner(coefficients)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_first_rows_of_the_shift_never_count_too_few(seed):
    draw = random.Random(seed)
    for _ in range(50):
        p = drawn(draw, draw.randint(1, 12), 3)
        most, count = most_changes_below_one(p.integers), descartes_count(p, Interval(0, 1))
        assert most == count or (most, count) == (1, 0)


@pytest.mark.parametrize("seed", SEEDS)
def test_pieces_of_a_high_degree_fill_the_interval_and_have_the_plain_counts(seed):
    draw = random.Random(seed)
    at_the_cuts = draw.choice([X**0, X, X - 1, X * X - 1, (X + 1) * (X - 3), 2 * X * X - 9])
    p = (drawn(draw, 152, draw.choice([2, 2**30])) * at_the_cuts).square_free_part()
    whole = Interval(draw.choice([-4, -3, -1, 0]), draw.choice([2, 3, 8]))
    pieces = descartes_pieces(p, whole)
    ends = [whole.lower, *[piece.upper for piece, _ in pieces]]
    assert [piece.lower for piece, _ in pieces] + [whole.upper] == ends
    assert all(descartes_count(p, piece) == count < 2 for piece, count in pieces)


@pytest.mark.parametrize("seed", SEEDS)
def test_roots_modulo_a_prime_are_those_found_by_trying_all(seed):
    draw = random.Random(seed)
    p, prime = drawn(draw, draw.randint(1, 40), 2**70), draw.choice([3, 5, 53, 191, 409])
    p *= (X - 1) * (X + 2)
    whole = Polynomial(p.integers)
    expected = [x for x in range(1, prime) if whole(x).numerator % prime == 0]
    assert sorted(roots_modulo(p.integers, prime)) == expected


def test_all_short_rational_roots_are_divided_off():
    roots = sorted(mpq(sign, k**3) for k in range(1, 21) for sign in (1, -1))
    p = math.prod((X - root for root in roots), start=X**2 - 2)
    assert many_rational_roots(p, 21) == (roots, X**2 - 2)
    assert many_rational_roots(p, 41) is None


@pytest.mark.parametrize("seed", SEEDS)
def test_many_rational_roots_are_those_of_flint_and_verify(seed):
    p = with_rational_roots(random.Random(seed))
    solution = exactschool.roots(p)
    assert exactschool.verify(solution).status == "verified"
    found = solution.result.roots
    rational = {root.x.lower: root.multiplicity for root in found if root.x.lower == root.x.upper}
    assert rational == flint_rational_roots(p)
    assert len(found) == sum(z.imag == 0 for z, _ in in_flint(p).complex_roots())


@pytest.mark.parametrize("options", [{}, {"interval": (0, 5)}, {"interval": (-1, "1/2")}])
def test_a_log_of_a_high_degree_verifies(options):
    solution = exactschool.roots(drawn(random.Random(1), 160, 1000), **options)
    assert exactschool.verify(solution).status == "verified"
