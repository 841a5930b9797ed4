"""Three ways to give each root of a square-free polynomial an interval of its own."""

from collections.abc import Iterable
from itertools import pairwise

from gmpy2 import mpq

from exactschool.arithmetic.algebraic import descartes_pieces
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.isolation.bounds import cauchy_bound, next_power_of_two, sharp_bound
from exactschool.arithmetic.isolation.descartes import mapped_coefficients
from exactschool.arithmetic.isolation.sturm import sign_changes, sturm_chain
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import bit_size
from exactschool.limits import check_time
from exactschool.log.roots import (
    CauchyBound,
    Counted,
    DescartesSearch,
    IntervalSearch,
    IntervalTest,
    SharpBound,
    SignRow,
    SturmChain,
    SturmCount,
)

_READABLE_MEMBERS, _READABLE_TERMS, _READABLE_BITS = 8, 28, 48
_READABLE_BOUND = 1 << 12
_EXAMPLE_DEGREE = 7


def cauchy_step(p: Polynomial) -> CauchyBound:
    bound = cauchy_bound(p)
    return CauchyBound(p, bound, next_power_of_two(bound))


def handy_bound(p: Polynomial) -> CauchyBound | SharpBound:
    """Cauchy's bound, unless that would cost many halvings."""
    step = cauchy_step(p)
    wasteful = step.rounded > _READABLE_BOUND or p.degree > _READABLE_TERMS
    return SharpBound(p, sharp_bound(p)) if wasteful else step


def chain_step(p: Polynomial, negated: bool, chain: Iterable[Polynomial] = ()) -> SturmChain:
    members = tuple(chain or sturm_chain(p, negated))
    return SturmChain(p, negated, members, tuple([a // b for a, b in pairwise(members[:-1])]))


def readable_chain(p: Polynomial, negated: bool) -> SturmChain | None:
    """The Sturm chain, if a person could work it."""
    members, terms = [], 0
    for member in sturm_chain(p, negated):
        members.append(member)
        terms += len(member.terms())
        if len(members) > _READABLE_MEMBERS or terms > _READABLE_TERMS:
            return None
        if max(map(bit_size, member.coefficients)) > _READABLE_BITS:
            return None
    return chain_step(p, negated, members)


def sturm_count(step: SturmChain, searched: Interval) -> SturmCount:
    """Halves until the number of sign changes differs by at most one between neighbours."""

    def row(x: mpq) -> SignRow:
        check_time()
        signs = [member.sign_at(x) for member in step.chain]
        return SignRow(x, "".join(["0+-"[sign] for sign in signs]), sign_changes(signs))

    rows, waiting, stretches = [row(searched.lower)], [row(searched.upper)], []
    while waiting:
        left, right = rows[-1], waiting[-1]
        count = abs(left.changes - right.changes)
        if count > 1:
            waiting.append(row((left.x + right.x) / 2))
            continue
        closed_end = left if step.negated else right
        if count == 1 and closed_end.signs[0] != "0":
            stretches.append(Interval(left.x, right.x))
        rows.append(waiting.pop())
    hits = [row.x for row in rows if row.signs[0] == "0"]
    return SturmCount(step.polynomial, searched, _in_order(stretches, hits), tuple(rows))


def interval_search(p: Polynomial, searched: Interval) -> IntervalSearch:
    slope = p.derivative()
    tests, waiting = [], [searched]
    while waiting:
        check_time()
        tests.append(test := _interval_test(p, slope, waiting.pop()))
        if test.verdict == "halved":
            waiting += reversed(test.interval.halves())
    stretches = [test.interval for test in tests if test.verdict == "root"]
    hits = _roots_at_ends(p, [test.interval for test in tests if test.verdict == "no_change"])
    return IntervalSearch(p, searched, _in_order(stretches, hits), tuple(tests))


def _interval_test(p: Polynomial, slope: Polynomial, interval: Interval) -> IntervalTest:
    values = p(interval)
    if 0 not in values:
        return IntervalTest(interval, values, None, "excluded")
    slopes = slope(interval)
    if 0 in slopes:
        return IntervalTest(interval, values, slopes, "halved")
    crosses = p.sign_at(interval.lower) * p.sign_at(interval.upper) < 0
    return IntervalTest(interval, values, slopes, "root" if crosses else "no_change")


def descartes_search(p: Polynomial, searched: Interval, in_place_of_sturm: bool) -> DescartesSearch:
    pieces = tuple([Counted(*piece) for piece in descartes_pieces(p, searched)])
    stretches = [piece.interval for piece in pieces if piece.changes]
    hits = _roots_at_ends(p, [piece.interval for piece in pieces])
    example = None
    if stretches and p.degree <= _EXAMPLE_DEGREE:
        example = Polynomial(Polynomial(mapped_coefficients(p, stretches[0])).integers)
    isolated = _in_order(stretches, hits)
    return DescartesSearch(p, searched, isolated, pieces, in_place_of_sturm, example)


def _roots_at_ends(p: Polynomial, intervals: list[Interval]) -> list[mpq]:
    ends = {end for interval in intervals for end in (interval.lower, interval.upper)}
    constant, leading = p.integers[0], p.integers[-1]
    # The rational root theorem spares most of the values.
    likely = [x for x in ends if not leading % x.denominator and not (x and constant % x.numerator)]
    return [x for x in likely if p.sign_at(x) == 0]


def _in_order(stretches: list[Interval], hits: list[mpq]) -> tuple[Interval, ...]:
    return tuple(sorted([*stretches, *map(Interval, hits)], key=lambda i: (i.lower, i.upper)))
