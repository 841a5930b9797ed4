"""Equations and inequalities between rational terms."""

from exactschool.errors import InputError
from exactschool.log.solve import NumeratorZeros, SolveExercise
from exactschool.log.step import Recorder
from exactschool.topics.solve.examination import Examination
from exactschool.topics.solve.signs import sign_table


def solve_relation(exercise: SolveExercise, log: Recorder) -> None:
    """Records the domain, the zeros and the sign table of one side less the other."""
    reading = exercise.statement
    if reading.name is not None and reading.relation is None:
        raise InputError("solve.function")
    exam = Examination(reading.difference, reading.variable, exercise.digits, log)
    if exam.written.divisors:
        exam.find_domain()
    exam.write_as_one_fraction(keep_product=True)
    # The numerator is not cancelled, so that a candidate at a gap is named.
    found = exam.candidates(exam.written.fraction.top)
    exam.add(NumeratorZeros(*found.fields, found.zeros, substeps=found.substeps))
    exam.add(sign_table(exam, found.zeros))
