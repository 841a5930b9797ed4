"""All zeros of a function on an interval."""

from collections.abc import Callable

from exactschool.analysis.calculus.function import Function
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import Segment
from exactschool.arithmetic.reals.real import Real
from exactschool.errors import InputError
from exactschool.log.step import Recorder
from exactschool.log.zeros import CollectZeros, ZerosExercise
from exactschool.topics.zeros.complete import CompleteSearch
from exactschool.topics.zeros.floats import FloatFreeFunction
from exactschool.topics.zeros.landmarks import Landmarks, record_gaps
from exactschool.topics.zeros.promised import find_promised
from exactschool.topics.zeros.school import by_school_methods
from exactschool.topics.zeros.subjects import PythonSubject, TermSubject


def solve_zeros(
    exercise: ZerosExercise, log: Recorder, python_function: Callable[[Real], Real] | None = None
) -> None:
    """`python_function` stands in for the term of an exercise that has none."""
    whole = Segment.closed(*[ExactReal.written(end.left) for end in exercise.interval])
    if exercise.count is not None and whole.is_point:
        raise InputError("zeros.single_point")
    if exercise.function is None:
        assert python_function is not None
        function = FloatFreeFunction(python_function, whole.hull)
        find_promised(exercise, PythonSubject(function), whole, [], log)
        return
    f = Function(exercise.function.difference)
    f.require_some_value()
    landmarks = Landmarks(whole)
    if exercise.method == "auto" and (solved := by_school_methods(exercise, whole)):
        log.add(solved)
        continued = record_gaps(list(landmarks.continued_zeros(f)), exercise.digits, log)
        log.add(CollectZeros(solved.zeros, continued, (), ()))
    elif exercise.count is None:
        CompleteSearch(exercise, f, whole, landmarks, log).run()
    else:
        gaps = list(landmarks.continued_zeros(f))
        subject = TermSubject(f, whole.hull, [gap for gap, _ in gaps])
        find_promised(exercise, subject, whole, gaps, log)
