"""Symmetry of a graph about a vertical line or a point."""

from collections.abc import Sequence

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import X
from exactschool.arithmetic.rational import ZERO
from exactschool.arithmetic.rational_function import RationalFunction, only_centre
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.arithmetic.value_at import length_bits, mirrored
from exactschool.log.curve import Mirror, Symmetry
from exactschool.log.values import Number
from exactschool.topics.solve.examination import root_of


def symmetry(f: RationalFunction, gaps: Sequence[Number]) -> Symmetry:
    """Mirrors at 0, and if that fails, at the only other centre that there can be."""
    at_zero = _mirror(f, ZERO, gaps)
    if at_zero.holds:
        return Symmetry(at_zero, None)
    centre = _middle(gaps) if f.is_straight else only_centre(f)
    return Symmetry(at_zero, _mirror(f, centre, gaps) if centre else None)


def _mirror(f: RationalFunction, centre: mpq, gaps: Sequence[Number]) -> Mirror:
    left, right = f.of(centre - X).tidied(), f.of(centre + X).tidied()
    height = (f.top // f.bottom)(centre)
    if left == right:
        return Mirror(centre, left, right, "axis", None, _unmatched(gaps, centre))
    if left.same_as(RationalFunction(2 * height * right.bottom - right.top, right.bottom)):
        return Mirror(centre, left, right, "point", height, _unmatched(gaps, centre))
    return Mirror(centre, left, right, "none", None, None)


def _unmatched(gaps: Sequence[Number], centre: mpq) -> Number | None:
    roots = [root_of(gap) for gap in gaps]
    return next((gap for gap in gaps if mirrored(root_of(gap), centre) not in roots), None)


def _middle(gaps: Sequence[Number]) -> mpq | None:
    """A line is symmetric about each of its points, so its gaps alone suggest the centre."""
    first, last = root_of(gaps[0]), root_of(gaps[-1])
    bits = length_bits(first.polynomial) + length_bits(last.polynomial)
    total = first.refined(2 * bits + 2).interval + last.refined(2 * bits + 2).interval
    guess = simplest_fraction(total, bits)
    return guess / 2 if guess is not None and mirrored(first, guess / 2) == last else None
