"""Sets of reals and sign charts, against membership at sampled points."""

import operator
import random

import flint
import pytest
from gmpy2 import mpq

from exactschool.analysis.chart import SignChart
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import EMPTY, REALS, NoPeriodError, RealSet, Segment
from exactschool.arithmetic.algebraic import real_roots
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.errors import LimitError
from exactschool.formula.build import polynomial_term, scaled_term
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import read_term
from exactschool.formula.tree import Constant, Quotient

OPERATIONS = [
    (operator.and_, lambda a, b: a and b),
    (operator.or_, lambda a, b: a or b),
    (operator.sub, lambda a, b: a and not b),
]


def of(text):
    return ExactReal.of(read_term(text))


def points(*texts):
    return RealSet.points(map(of, texts))


def times_pi(q):
    return ExactReal.of(scaled_term(q, Constant("pi")))


def random_set(chance, number, period=None):
    """A set with ends number(q), and the plain test whether number(q) belongs to it."""
    parts = []
    for _ in range(chance.randint(0, 3)):
        start = mpq(chance.randint(-8, 8), 2)
        end = start + mpq(chance.choice([0, 0, 1, 1, 2, 3]), 2)
        if period is None and chance.random() < 0.3:
            start, end = chance.choice([(None, end), (start, None)])
        closed = [edge is not None and chance.random() < 0.6 for edge in (start, end)]
        parts.append((start, end, *closed))

    def holds(q):
        shifts = [q] if period is None else [q + k * period for k in range(-40, 41)]
        return any(
            (a is None or a < x or (a == x and with_a))
            and (b is None or x < b or (x == b and with_b))
            for a, b, with_a, with_b in parts
            for x in shifts
        )

    def end(q):
        return None if q is None else number(q)

    found = RealSet.of(Segment(end(a), end(b), *closed) for a, b, *closed in parts)
    return found if period is None else RealSet.repeating(found, number(period)), holds


@pytest.mark.parametrize("seed", range(60))
def test_the_algebra_agrees_with_membership(seed):
    chance = random.Random(seed)
    number = times_pi if seed % 4 == 0 else ExactReal.rational
    periods = [chance.choice([None, None, mpq(1), mpq(2), mpq(3)]) for _ in range(2)]
    (a, in_a), (b, in_b) = (random_set(chance, number, period) for period in periods)
    samples = [mpq(k, 4) for k in range(-24, 25)]
    numbers = [number(q) for q in samples]
    assert [x in a.complement() for x in numbers] == [not in_a(q) for q in samples]
    for operation, expected in OPERATIONS:
        wanted = [expected(in_a(q), in_b(q)) for q in samples]
        try:
            found = operation(a, b)
        except NoPeriodError:
            assert periods.count(None) == 1 and True in wanted and False in wanted
            continue
        assert [x in found for x in numbers] == wanted
        assert found.complement().complement() == found
    wide = [mpq(k, 4) for k in range(-60, 61)]
    assert (a <= b) == all(in_b(q) for q in wide if in_a(q))
    assert (a == b) == all(in_a(q) == in_b(q) for q in wide)


def test_the_period_is_the_least():
    found = RealSet.repeating(points("pi/2", "-pi/6", "7pi/6"), of("2pi"))
    assert plain_text(found.period.form) == "2*pi/3"
    assert [plain_text(end.form) for end in found.ends] == ["pi/2"]
    third = RealSet.repeating(points("asin(1/3)", "pi - asin(1/3)"), of("2pi"))
    both = third | RealSet.repeating(points("-asin(1/3)", "pi + asin(1/3)"), of("2pi"))
    assert (third.period, both.period) == (of("2pi"), of("pi"))


def test_an_interval_around_zero_is_joined_for_printing():
    found = RealSet.repeating(RealSet.of([Segment(of("-pi/3"), of("pi/3"))]), of("2pi"))
    assert len(found.segments) == 2
    assert found.one_period() == (Segment(of("-pi/3"), of("pi/3")),)


def test_what_has_no_period_is_never_written_as_if_it_had():
    multiples = RealSet.repeating(points("0"), of("pi"))
    assert multiples | points("0", "3pi") == multiples
    assert multiples - points("1") == multiples
    assert multiples | multiples.complement() == REALS
    assert multiples & multiples.complement() == EMPTY
    whole_numbers = RealSet.repeating(points("0"), of("1"))
    for other in (points("1"), RealSet.of([Segment(of("0"), None)]), whole_numbers):
        with pytest.raises(NoPeriodError):
            multiples | other
    with pytest.raises(LimitError):
        multiples & RealSet.of([Segment(of("0"), of("10^9"))])


@pytest.mark.parametrize("seed", range(30))
def test_a_sign_chart_agrees_with_flint(seed):
    chance = random.Random(seed)
    top, bottom = (Polynomial([chance.randint(-4, 4) for _ in range(n)] + [1]) for n in (4, 2))
    top *= Polynomial([chance.randint(-2, 2), 1]) ** 2
    zeros, gaps = (RealSet.points(map(ExactReal.root, real_roots(p))) for p in (top, bottom))
    term = Quotient(polynomial_term(top), polynomial_term(bottom))
    chart = SignChart.of(lambda x: x.sign_of(term), gaps.complement(), zeros)
    oracles = [flint.fmpq_poly([int(c) for c in p.coefficients]) for p in (top, bottom)]
    by_sign = {sign: chart.where([sign]) for sign in (-1, 0, 1)}
    for k in range(-40, 41):
        above, below = (p(flint.fmpq(k, 8)) for p in oracles)
        sign = (above * below > 0) - (above * below < 0) if below else None
        x = ExactReal.rational(mpq(k, 8))
        assert [s for s, found in by_sign.items() if x in found] == [sign] * (sign is not None)
        if sign:
            assert any(x in run for run in chart.runs(sign))


def test_a_sign_chart_with_a_period():
    tangent = read_term("tan(x)")
    zeros, gaps = (RealSet.repeating(points(x), of("pi")) for x in ("0", "pi/2"))
    chart = SignChart.of(lambda x: x.sign_of(tangent), gaps.complement(), zeros, of("2pi"))
    found = chart.where([0, 1])
    assert found.period == of("pi")
    assert found.segments == (Segment(of("0"), of("pi/2"), start_closed=True),)
