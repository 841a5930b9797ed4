"""The discussion of a rational function."""

from exactschool.errors import InputError
from exactschool.log.curve import CurveExercise, Zeros
from exactschool.log.step import Recorder
from exactschool.topics.curve import calculus, outline
from exactschool.topics.curve.symmetry import symmetry
from exactschool.topics.curve.values import table_of_values, value_range
from exactschool.topics.solve.examination import Examination
from exactschool.topics.solve.signs import sign_table


def discuss(exercise: CurveExercise, log: Recorder) -> None:
    """Records every section of the discussion."""
    reading = exercise.function
    if reading.relation is not None:
        raise InputError("curve.relation")
    exam = Examination(reading.left, reading.variable, exercise.digits, log)
    f = exam.f
    exam.find_domain()
    exam.write_as_one_fraction()
    if f != exam.written.fraction:
        exam.add(outline.cancel(exam))
    exam.add(symmetry(f, exam.gaps))

    found = exam.candidates(f.top)
    intercept = f(0) if exam.written.gaps(0) else None
    exam.add(Zeros(*found.fields, found.zeros, intercept, substeps=found.substeps))
    table = sign_table(exam, found.zeros)
    if table.signs.cuts:
        exam.add(table)
    holes = exam.add(outline.gaps(exam, table)).holes if exam.gaps else ()
    infinity = exam.add(outline.infinity(f))

    derivatives = exam.add(calculus.derivatives(exam))
    cuts, monotonicity = list(table.signs.cuts), None
    if not f.is_constant:
        monotonicity = exam.add(calculus.monotonicity(exam, derivatives))
        cuts += monotonicity.signs.cuts
    if not f.is_straight:
        cuts += exam.add(calculus.curvature(exam, derivatives)).signs.cuts
    exam.add(value_range(exam, monotonicity, infinity, holes))
    exam.add(table_of_values(exam, cuts))
