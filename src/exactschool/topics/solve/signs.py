"""Sign tables: between its zeros and gaps, a rational function keeps its sign."""

from collections.abc import Sequence

import gmpy2

from exactschool.analysis.chart import SignChart
from exactschool.analysis.sets import RealSet
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.log.solve import Boundary, Signs, SignTable, ValuePair, Zero
from exactschool.log.values import exact_value
from exactschool.topics.solve.examination import Examination, root_of


def sign_table(exam: Examination, zeros: Sequence[Zero]) -> SignTable:
    """The signs of f, and of each of its factors."""
    known = [*(zero.x for zero in zeros), *exam.gaps]
    function = exam.factored(exam.f.top, known) / exam.factored(exam.f.bottom, known)
    signs = signs_of(exam.f, zeros, exam)
    rows = ["".join("0+-"[p.sign_at(t.x)] for t in signs.tests) for p, _ in function.factors]
    return SignTable(function, tuple(rows), signs)


def signs_of(function: RationalFunction, zeros: Sequence[Zero], exam: Examination) -> Signs:
    """The function is f or one of its derivatives, and so has the same poles."""
    cuts = [Boundary(zero.x, "zero") for zero in zeros]
    for gap in exam.gaps:
        cuts.append(Boundary(gap, "pole" if root_of(gap).is_root_of(exam.f.bottom) else "hole"))
    cuts.sort(key=lambda cut: exact_value(cut.x))
    domain = RealSet.points(map(exact_value, exam.gaps)).complement()
    chart = SignChart.of(
        lambda point: gmpy2.sign(function(point.around.lower)),  # its test points are rational
        domain,
        RealSet.points(exact_value(zero.x) for zero in zeros),
    )
    points = [test.around.lower for test in chart.tests if test is not None]
    return Signs(tuple(cuts), tuple(ValuePair(x, function(x)) for x in points))
