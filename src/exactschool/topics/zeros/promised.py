"""Finds as many zeros as the user has promised."""

from gmpy2 import mpq

from exactschool.analysis.calculus.stretch import Place, Stretch
from exactschool.log.constants import stretch_span, term_number
from exactschool.log.step import Recorder
from exactschool.log.zeros import Collect, ZerosExercise
from exactschool.topics.zeros.landmarks import record_gaps
from exactschool.topics.zeros.subjects import Subject
from exactschool.topics.zeros.trisection import SignSearch, trisected


def find_promised(
    exercise: ZerosExercise,
    subject: Subject,
    whole: Stretch,
    gaps: list[tuple[Place, mpq]],
    log: Recorder,
) -> None:
    """`gaps` are the continued zeros, each with its reach."""
    count, digits = exercise.count or 0, exercise.digits
    continued = record_gaps(gaps, digits, log)
    search = SignSearch(subject, whole)
    first, last = (
        [term_number(end.term, digits)] if sign == 0 else []
        for end, sign in zip(whole, search.signs_at_ends, strict=True)
    )
    at_ends = len(first + last) + sum(len(whole.inward(gap)) == 1 for gap, _ in gaps)
    found = log.add(search.find(count - at_ends))
    steps = [log.add(trisected(subject, piece, digits), found) for piece in found.changes]
    zeros = [*first, *[step.x for step in steps if step.x and not step.continued], *last]
    # A continued zero without a change of sign may or may not have been counted by the user.
    is_kept = at_ends + len(steps) <= count <= len(zeros) + len(continued)
    undecided = () if is_kept and all(step.x for step in steps) else (stretch_span(whole, digits),)
    log.add(Collect(tuple(zeros), continued, undecided, ()))
