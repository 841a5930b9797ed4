"""What all methods share: their start, when they stop, and how their sets are drawn."""

import math
from typing import Literal, TypeAlias

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.models.henon_map import Henon
from exactschool.arithmetic.models.housekeeping import initial
from exactschool.log.henon.studies import OUTLINE_UNIT, Outline
from exactschool.log.henon.study import Method, Study
from exactschool.topics.henon.frame import Frame, FrameRules
from exactschool.topics.henon.pair import Pair
from exactschool.topics.henon.quick_pair import QuickPair

Enclosure: TypeAlias = Frame | Pair

_OUT_OF_SIGHT = 1_000_000


def start_of(study: Study, method: Method, sides: tuple[Ball, Ball] | None = None) -> Enclosure:
    """The study's start, or another rectangle."""
    x, y = sides or study.start()
    if method == "frame":
        return Frame.around(x, y, FrameRules.of(study.henon(), study.bits))
    form = "kernel" if method == "interval" else study.initial
    terms = (initial(x, form, 1), initial(y, form, 2))
    if study.models is not None and method != "interval":
        terms = study.models.terms()
    return Pair(*terms, study.henon(), study.housekeeping(method), study.multiply)


def reason_to_stop(
    enclosure: Enclosure | QuickPair, henon: Henon, largest_area: mpq
) -> Literal["escape", "area", "size"] | None:
    rectangle = None if enclosure.is_tame() else enclosure.rectangle()
    if rectangle and henon.escapes(rectangle):
        return "escape"
    if enclosure.iteration and enclosure.area_exceeds(largest_area):
        return "area"
    if rectangle and any(math.floor(side.magnitude) >> limits.HENON_BITS for side in rectangle):
        return "size"
    return None


def outline(enclosure: Enclosure) -> Outline:
    """A polygon around the set, for drawing; empty if it is out of sight."""
    center, *generators = vectors = enclosure.zonotope(OUTLINE_UNIT)
    far = any(abs(part) > _OUT_OF_SIGHT * OUTLINE_UNIT for vector in vectors for part in vector)
    return () if far else _zonogon(center, generators)


def _zonogon(center: tuple[int, int], generators: list[tuple[int, int]]) -> Outline:
    """Walks along the generators by rising angle, and then back."""
    upward = [(p, q) if (q, p) > (0, 0) else (-p, -q) for p, q in generators if p or q]
    upward.sort(key=lambda step: mpq(-step[0], abs(step[0]) + step[1]))
    corners = [(center[0] - sum(p for p, _ in upward), center[1] - sum(q for _, q in upward))]
    for p, q in [*upward, *((-p, -q) for p, q in upward[:-1])]:
        corners.append((corners[-1][0] + 2 * p, corners[-1][1] + 2 * q))
    return tuple(corners)
