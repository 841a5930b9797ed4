"""What a function does at the edges of its domain: at its gaps, and far out."""

from gmpy2 import mpq

from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.log.curve import Approach, Cancel, Gaps, Infinite, Infinity, Pole
from exactschool.log.solve import SignTable
from exactschool.log.values import Point
from exactschool.topics.curve.closed_forms import Height, height_at
from exactschool.topics.divide import long_division
from exactschool.topics.solve.study import Study


def cancel(study: Study) -> Cancel:
    return Cancel(study.written.fraction.bottom // study.f.bottom, study.f)


def gaps(study: Study, table: SignTable) -> tuple[Gaps, list[Height]]:
    """The step, and the limit at each hole."""
    signs = table.signs.between
    places = [i for i, cut in enumerate(table.signs.cuts) if cut.kind != "zero"]
    poles, holes, heights = [], [], []
    for i, gap in zip(places, study.gaps, strict=True):
        order = sum(n for p, n in table.function.bottom.factors if gap.root.is_root_of(p))
        if order:
            poles.append(Approach(Pole(gap.number, order), *map(infinite, signs[i : i + 2])))
        else:
            heights.append(height_at(study.f, gap, study.digits))
            holes.append(Point(gap.number, heights[-1].number))
    return Gaps(tuple(poles), tuple(holes)), heights


def infinity(f: RationalFunction) -> Infinity:
    division = None if f.is_polynomial else long_division(f.top, f.bottom)
    part = f.top if division is None else division.quotient
    if part.degree < 1:
        return Infinity(division, part, part.leading, part.leading)
    return Infinity(
        division, part, infinite(part.leading * (-1) ** part.degree), infinite(part.leading)
    )


def infinite(sign: int | mpq) -> Infinite:
    return "inf" if sign > 0 else "-inf"
