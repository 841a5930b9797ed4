"""Equations and inequalities between rational terms."""

from exactschool.errors import InputError
from exactschool.log.solve import NumeratorZeros, SolveExercise
from exactschool.log.step import Recorder
from exactschool.topics.solve.signs import sign_table
from exactschool.topics.solve.study import Study


def solve_relation(exercise: SolveExercise, log: Recorder) -> None:
    reading = exercise.statement
    if reading.name is not None and reading.relation is None:
        raise InputError("solve.function")
    study = Study(reading.difference, reading.variable, exercise.digits, log)
    if study.written.divisors:
        study.find_domain()
    study.write_as_one_fraction(keep_product=True)
    # The numerator is not cancelled, so that a candidate at a gap is named.
    found = study.candidates(study.written.fraction.top)
    study.add(NumeratorZeros(*found.fields, found.zeros, substeps=found.substeps))
    study.add(sign_table(study, found))
