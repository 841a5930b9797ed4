"""Real roots of a polynomial."""

from exactschool.analysis.expand import polynomial_of, rational_value
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.errors import InputError
from exactschool.formula.build import polynomial_term
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Term
from exactschool.log.roots import Expand, RootsExercise
from exactschool.log.step import Recorder, Step
from exactschool.topics.roots.found import Found, collect
from exactschool.topics.roots.search import Search

_END_BITS = 4  # an irrational end is widened to sixteenths


def solve_roots(exercise: RootsExercise, log: Recorder) -> None:
    reading = exercise.polynomial
    if reading.relation not in (None, "="):
        raise InputError("roots.inequality")
    written = reading.difference
    p = polynomial_of(written)
    if not p:
        raise InputError("roots.zero_polynomial")
    ends = exercise.interval
    search = Search(log, exercise.digits, exercise.method, exercise.chain, ends and _window(*ends))
    if not search.split_as_written(p, written):
        standard = written == polynomial_term(p, reading.variable)
        search.solve(p, None if standard else log.add(Expand(p)))
    collect(search.found, log, exercise.digits, ends and (ends[0].left, ends[1].left))


def roots_with_steps(
    p: Polynomial, digits: int, written: Term | None = None
) -> tuple[list[Found], tuple[Step, ...]]:
    """The real roots of p ≠ 0 for another topic, ascending, and their derivation as substeps.

    If `written`, a term equal to p, is a product, its factors are taken one by one.
    """
    log = Recorder()
    search = Search(log, digits)
    if written is None or not search.split_as_written(p, written):
        search.solve(p, None)
    return collect(search.found, log, digits, None), log.steps


def _window(start: Reading, end: Reading) -> Interval:
    """An interval with rational ends, and some width, around the exercise's."""
    window = _enclosure(start.left).hull(_enclosure(end.left))
    return window if window.width else window + Interval(-1, 1)


def _enclosure(end: Term) -> Interval:
    if (value := rational_value(end)) is not None:
        return Interval(value)
    from exactschool.analysis.values.constant import enclose

    return enclose(end, 4 * _END_BITS).rounded_outward(_END_BITS)
