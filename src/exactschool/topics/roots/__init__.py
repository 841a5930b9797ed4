"""The roots of a polynomial."""

from collections.abc import Callable

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import NotPolynomialError, polynomial_of, rational_value
from exactschool.analysis.values.placement import compare_root
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.errors import InputError
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Term, variables
from exactschool.log.roots import Method, RootsExercise
from exactschool.log.step import Recorder, Step
from exactschool.topics.roots.found import Found, collect
from exactschool.topics.roots.search import Search

_END_BITS = 4  # an irrational end is widened to sixteenths


def solve_roots(exercise: RootsExercise, log: Recorder) -> None:
    reading = exercise.polynomial
    if reading.relation not in (None, "="):
        raise InputError("roots.inequality")
    written = reading.difference
    try:
        p = polynomial_of(written)
    except NotPolynomialError as error:
        if error.part is None or variables(error.part):
            raise
        from exactschool.topics.roots.irrational import solve_irrational  # slow to import

        solve_irrational(exercise, log)
        return
    if not p:
        raise InputError("roots.zero_polynomial")
    sides = None
    if reading.right is not None and written is not reading.left:
        sides = (reading.left, reading.right)
    if exercise.complex:
        all_roots(p, log, exercise.digits, exercise.method, written, sides)
        return
    window = exercise.interval and _window(*exercise.interval)
    search = Search(log, exercise.digits, exercise.method, exercise.chain, window, sides=sides)
    search.start(p, written, take_root=sides is not None)
    collect(search.found, log, exercise.digits, _test_of_place(exercise))


def roots_with_steps(
    p: Polynomial, digits: int, written: Term | None = None, *, method: Method = "auto"
) -> tuple[list[Found], tuple[Step, ...]]:
    """The real roots of p ≠ 0 for another topic, ascending, and their derivation as substeps.

    The working starts from `written`, a term equal to p. It prints in each language's own custom.
    """
    log = Recorder()
    search = Search(log, digits, method)
    search.start(p, written, take_root=p.degree > 2)
    return collect(search.found, log, digits), log.steps


def all_roots(
    p: Polynomial,
    log: Recorder,
    digits: int,
    method: Method = "auto",
    written: Term | None = None,
    sides: tuple[Term, Term] | None = None,
) -> None:
    """Records the derivation of all complex roots of p ≠ 0."""
    from exactschool.topics.roots.nonreal import ComplexSearch

    limits.require_within(p.degree, limits.FACTORING_DEGREE, "limits.degree")
    limits.require_within(digits, limits.NONREAL_DIGITS, "limits.digits")
    search = ComplexSearch(log, digits, method, sides=sides)
    search.start(p, written, take_root=sides is not None)
    collect(search.found, log, digits, nonreal=search.nonreal_roots())


def _test_of_place(exercise: RootsExercise) -> Callable[[Algebraic], bool] | None:
    """Tells whether a root lies where the exercise asks for it. None stands for everywhere."""
    if exercise.on is not None:
        from exactschool.analysis.written_sets import real_set

        wanted = real_set(exercise.on)
        return lambda root: ExactReal.root(root) in wanted
    if exercise.interval is not None:
        start, end = exercise.interval
        return lambda root: compare_root(root, start.left) >= 0 >= compare_root(root, end.left)
    return None


def _window(start: Reading, end: Reading) -> Interval:
    """An interval with rational ends, and some width, around the exercise's."""
    window = _enclosure(start.left).hull(_enclosure(end.left))
    return window if window.width else window + Interval(-1, 1)


def _enclosure(end: Term) -> Interval:
    if (value := rational_value(end)) is not None:
        return Interval(value)
    from exactschool.analysis.values.constant import enclose

    return enclose(end, 4 * _END_BITS).rounded_outward(_END_BITS)
