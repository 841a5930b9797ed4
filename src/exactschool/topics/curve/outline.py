"""What a function does at the edges of its domain: at its gaps, and far out."""

from itertools import pairwise

from gmpy2 import mpq

from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.log.curve import Approach, Cancel, Gaps, Infinite, Infinity, Pole
from exactschool.log.solve import SignTable, signs_between
from exactschool.log.values import Point
from exactschool.topics.curve.closed_forms import value_at
from exactschool.topics.divide import long_division
from exactschool.topics.solve.examination import Examination, root_of


def cancel(exam: Examination) -> Cancel:
    """The factor that top and bottom share."""
    return Cancel(exam.written.fraction.bottom // exam.f.bottom, exam.f)


def gaps(exam: Examination, table: SignTable) -> Gaps:
    """The limits at each pole and hole."""
    poles, holes = [], []
    around = pairwise(signs_between(table.signs))
    for cut, (before, after) in zip(table.signs.cuts, around, strict=True):
        if cut.kind == "pole":
            root = root_of(cut.x)
            order = sum(n for p, n in table.function.bottom.factors if root.is_root_of(p))
            poles.append(Approach(Pole(cut.x, order), _infinite(before), _infinite(after)))
        elif cut.kind == "hole":
            holes.append(Point(cut.x, value_at(exam.f, cut.x, exam.digits)))
    return Gaps(tuple(poles), tuple(holes))


def infinity(f: RationalFunction) -> Infinity:
    """The polynomial part, and the limits at ±∞."""
    division = None if f.is_polynomial else long_division(f.top, f.bottom)
    part = f.top if division is None else division.quotient
    if part.degree < 1:
        return Infinity(division, part, part.leading, part.leading)
    return Infinity(
        division, part, _infinite(part.leading * (-1) ** part.degree), _infinite(part.leading)
    )


def _infinite(sign: int | mpq) -> Infinite:
    return "inf" if sign > 0 else "-inf"
