"""Checks a discussion of the first release: no section, zero, gap or point is missing."""

from exactschool.checker.audit import Audit, require
from exactschool.checker.curve.retired import calculus, outline, values  # noqa: F401 (they register)
from exactschool.checker.curve.retired.state import FirstDiscussion
from exactschool.checker.rational_terms import read_fraction
from exactschool.log.curve import CurveExercise
from exactschool.log.curve import retired as curve
from exactschool.log.solve.retired import Domain, OneFraction, SignTable, SingleStep


def open_first_discussion(exercise: CurveExercise, audit: Audit) -> FirstDiscussion:
    """The first state, for an input that has been read again."""
    reading = exercise.function
    require(exercise.on is None, "on")
    fraction, divisors = read_fraction(reading.left)
    f = fraction.reduced()
    signs_of_derivatives: list[type[SingleStep]] = []
    if not f.is_constant:
        signs_of_derivatives.append(curve.Monotonicity)
    if not f.is_straight:
        signs_of_derivatives.append(curve.Curvature)
    return FirstDiscussion(
        audit=audit,
        fraction=fraction,
        divisors=divisors,
        digits=exercise.digits,
        waiting=[
            (Domain, False),
            (OneFraction, True),
            (curve.Cancel, f == fraction),
            (curve.Symmetry, False),
            (curve.Zeros, False),
            (SignTable, True),
            (curve.Gaps, True),  # the next step requires it where there is a gap
            (curve.Infinity, False),
            (curve.Derivatives, False),
            *[(kind, False) for kind in signs_of_derivatives],
            (curve.Range, False),
            (curve.Values, False),
        ],
    )
