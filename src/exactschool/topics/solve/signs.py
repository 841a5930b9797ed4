"""Sign tables: between its zeros and gaps, a rational function keeps its sign."""

import math
from itertools import pairwise
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ZERO, bit_size
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.limits import check_time
from exactschool.log.solve import Cut, Sample, Signs, SignTable
from exactschool.topics.solve.study import Place, Roots, Study


def sign_table(study: Study, found: Roots) -> SignTable:
    known = [*found.inside, *study.gaps]
    function = study.factored(study.f.top, known) / study.factored(study.f.bottom, known)
    signs = signs_of(study.f, found.inside, study)
    rows = ["".join("0+-"[p.sign_at(t.x)] for t in signs.tests) for p, _ in function.factors]
    return SignTable(function, tuple(rows), signs)


def signs_of(function: RationalFunction, zeros: list[Place], study: Study) -> Signs:
    """The function is f or one of its derivatives, and so has the same poles."""
    kinds: list[tuple[Place, Literal["zero", "pole", "hole"]]] = [(z, "zero") for z in zeros]
    kinds += [
        (gap, "pole" if gap.root.is_root_of(study.f.bottom) else "hole") for gap in study.gaps
    ]
    kinds.sort(key=lambda pair: pair[0].root)
    points = _test_points([place.root for place, _ in kinds])
    return Signs(
        tuple(Cut(place.number, kind) for place, kind in kinds),
        tuple(Sample(x, function(x)) for x in points),
    )


def _test_points(cuts: list[Algebraic]) -> list[mpq]:
    """One below all cuts, one between each two, and one above; each as simple as can be."""
    if not cuts:
        return [ZERO]
    below = min(ZERO, mpq(math.ceil(cuts[0].interval.lower) - 1))
    above = max(ZERO, mpq(math.floor(cuts[-1].interval.upper) + 1))
    return [below, *(_between(*pair) for pair in pairwise(cuts)), above]


def _between(start: Algebraic, end: Algebraic) -> mpq:
    check_time()
    while start.interval.upper >= end.interval.lower:
        start, end = start.narrower(), end.narrower()
    room = Interval(start.interval.upper, end.interval.lower)
    margin = min(room.width, mpq(1)) / 16
    inner = Interval(room.lower + margin, room.upper - margin)
    side = -1 if inner.upper < 0 else 1  # of several integers, take the one nearest to 0
    simplest = simplest_fraction(inner * side, bit_size(inner.midpoint))
    return inner.midpoint if simplest is None else simplest * side
