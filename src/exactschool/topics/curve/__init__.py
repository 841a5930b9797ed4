"""The discussion of a rational function."""

from exactschool.errors import InputError
from exactschool.log.curve import CurveExercise, Zeros
from exactschool.log.step import Recorder
from exactschool.topics.curve import calculus, outline
from exactschool.topics.curve.closed_forms import Height
from exactschool.topics.curve.symmetry import symmetry
from exactschool.topics.curve.values import table_of_values, value_range
from exactschool.topics.solve.signs import sign_table
from exactschool.topics.solve.study import Study


def discuss(exercise: CurveExercise, log: Recorder) -> None:
    reading = exercise.function
    if reading.relation is not None:
        raise InputError("curve.relation")
    study = Study(reading.left, reading.variable, exercise.digits, log)
    f = study.f
    study.find_domain()
    study.write_as_one_fraction()
    if f != study.written.fraction:
        study.add(outline.cancel(study))
    study.add(symmetry(f, study.gaps))

    found = study.candidates(f.top)
    intercept = f(0) if study.written.gaps(0) else None
    study.add(Zeros(*found.fields, found.zeros, intercept, substeps=found.substeps))
    table = sign_table(study, found)
    if table.signs.cuts:
        study.add(table)
    holes: list[Height] = []
    if study.gaps:
        gaps, holes = outline.gaps(study, table)
        study.add(gaps)
    infinity = study.add(outline.infinity(f))

    derivatives = study.add(calculus.derivatives(study))
    cuts, slopes, critical = list(table.signs.cuts), None, list[Height]()
    if not f.is_constant:
        slopes, critical = calculus.monotonicity(study, derivatives)
        cuts += study.add(slopes).signs.cuts
    if not f.is_straight:
        cuts += study.add(calculus.curvature(study, derivatives)).signs.cuts
    study.add(value_range(study, slopes, infinity, critical, holes))
    study.add(table_of_values(study, cuts))
