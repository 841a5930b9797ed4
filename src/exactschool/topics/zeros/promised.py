"""Finds as many zeros as the user has promised."""

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import Segment
from exactschool.log.step import Recorder
from exactschool.log.values import number_of, span_of
from exactschool.log.zeros import CollectZeros, ZerosExercise
from exactschool.topics.zeros.landmarks import record_gaps
from exactschool.topics.zeros.subjects import Subject
from exactschool.topics.zeros.trisection import SignSearch, trisected


def find_promised(
    exercise: ZerosExercise,
    subject: Subject,
    whole: Segment,
    gaps: list[tuple[ExactReal, mpq]],
    log: Recorder,
) -> None:
    """`gaps` are the continued zeros, each with its reach."""
    count, digits = exercise.count or 0, exercise.digits
    continued = record_gaps(gaps, digits, log)
    search = SignSearch(subject, whole)
    first, last = (
        [number_of(end, digits)] if sign == 0 else []
        for end, sign in zip(whole.ends, search.signs_at_ends, strict=True)
    )
    at_ends = len(first + last) + sum(len(whole.sides_at(gap)) == 1 for gap, _ in gaps)
    found = log.add(search.find(count - at_ends))
    steps = [log.add(trisected(subject, piece, digits), found) for piece in found.changes]
    zeros = [*first, *[step.x for step in steps if step.x and not step.continued], *last]
    # A continued zero without a change of sign may or may not have been counted by the user.
    is_kept = at_ends + len(steps) <= count <= len(zeros) + len(continued)
    undecided = () if is_kept and all(step.x for step in steps) else (span_of(whole, digits),)
    log.add(CollectZeros(tuple(zeros), continued, undecided, ()))
