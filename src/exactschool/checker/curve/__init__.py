"""Checks a discussion: every section is there, and no zero, gap or special point is missing."""

from exactschool.checker.audit import Audit, opens, require
from exactschool.checker.curve import calculus, outline, values  # noqa: F401 (they register)
from exactschool.checker.curve.state import Discussion
from exactschool.checker.rational_terms import read_fraction
from exactschool.checker.values import check_digits
from exactschool.formula.reading.reader import read_graph
from exactschool.log import curve
from exactschool.log.solve import Domain, OneFraction, SignTable, SingleStep


@opens(curve.CurveExercise)
def _open(exercise: curve.CurveExercise, audit: Audit) -> Discussion:
    reading = exercise.function
    require(read_graph(reading.text, reading.dialect) == reading, "function")
    require(reading.relation is None, "function")
    check_digits(exercise.digits)
    fraction, divisors = read_fraction(reading.left)
    f = fraction.reduced()
    signs_of_derivatives: list[type[SingleStep]] = []
    if not f.is_constant:
        signs_of_derivatives.append(curve.Monotonicity)
    if not f.is_straight:
        signs_of_derivatives.append(curve.Curvature)
    return Discussion(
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
