"""Checks a discussion: every section is there, and no zero, gap or special point is missing."""

from exactschool.analysis.one_fraction import as_written, read_graph
from exactschool.checker.audit import Audit, opens, require
from exactschool.checker.curve import calculus, outline, values  # noqa: F401 (they register)
from exactschool.checker.curve.state import Discussion
from exactschool.checker.values import check_digits
from exactschool.log import curve
from exactschool.log.solve import Domain, OneFraction, SignTable


@opens(curve.CurveExercise)
def _open(exercise: curve.CurveExercise, audit: Audit) -> Discussion:
    reading = exercise.function
    require(read_graph(reading.text, reading.decimal) == reading, "function")
    require(reading.relation is None, "function")
    check_digits(exercise.digits)
    written = as_written(reading.left)
    f = written.fraction.reduced()
    return Discussion(
        audit=audit,
        term=reading.left,
        written=written,
        f=f,
        digits=exercise.digits,
        waiting=[
            (Domain, False),
            (OneFraction, True),
            (curve.Cancel, f == written.fraction),
            (curve.Symmetry, False),
            (curve.Zeros, False),
            (SignTable, True),
            (curve.Gaps, True),  # the next step requires it where there is a gap
            (curve.Infinity, False),
            (curve.Derivatives, False),
            *[(curve.Monotonicity, False)] * (not f.is_constant),
            *[(curve.Curvature, False)] * (not f.is_straight),
            (curve.Range, False),
            (curve.Values, False),
        ],
    )
