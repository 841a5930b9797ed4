"""Checks a derivation of `roots`: every factor is accounted for, and so no root is missing."""

from collections.abc import Sequence

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import NotPolynomialError, polynomial_of
from exactschool.analysis.values.placement import compare_root
from exactschool.analysis.written_sets import real_set
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.roots import factoring, isolation, retired, school, solving  # noqa: F401 (they register their checks)
from exactschool.checker.roots.nonreal import check_all_nonreal
from exactschool.checker.roots.state import Accounting
from exactschool.checker.values import (
    check_constant,
    check_digits,
    check_function,
    check_number,
    check_set,
)
from exactschool.log.roots import Collect, Restrict, Root, RootsExercise
from exactschool.log.step import Step

PARTS = ("irrational",)


def check_roots(
    steps: Sequence[Step], p: Polynomial, digits: int, audit: Audit
) -> list[tuple[Algebraic, Root]]:
    """Checks the substeps in which another topic finds all real roots of p, and returns them."""
    state = Accounting.of(p, digits, audit)
    audit.run(steps, state)
    return state.collected or []


@opens(RootsExercise)
def _open(exercise: RootsExercise, audit: Audit) -> State:
    reading = exercise.polynomial
    check_function(reading, "polynomial", e_may_vary=True)
    require(reading.relation in (None, "="), "polynomial")
    check_digits(exercise.digits)
    for end in exercise.interval or ():
        check_constant(end, "interval")
    if exercise.on is not None:
        check_set(exercise.on, "on")
    require(sum(map(bool, (exercise.interval, exercise.on, exercise.complex))) < 2, "on")
    try:
        state = Accounting.of(polynomial_of(reading.difference), exercise.digits, audit)
    except NotPolynomialError:
        from exactschool.checker.roots.irrational import open_irrational  # it needs this module

        return open_irrational(exercise, audit)
    state.method, state.chain, state.complex = exercise.method, exercise.chain, exercise.complex
    if exercise.interval is not None:
        start, end = exercise.interval
        state.ends = (start.left, end.left)
    if exercise.on is not None:
        state.on = real_set(exercise.on)
    if reading.right is not None:
        state.sides = (polynomial_of(reading.left), polynomial_of(reading.right))
    return state


def _distinct_roots(state: Accounting, inside: bool) -> list[tuple[Algebraic, int]]:
    require(all(factor.polynomial.degree == 0 for factor in state.open), "roots")
    require(not any(waiting for _, waiting in state.isolated.values()), "roots")
    require(state.collected is None, "rule")
    roots: list[tuple[Algebraic, int]] = []
    for root, multiplicity in sorted(state.proved, key=lambda pair: pair[0]):
        if roots and roots[-1][0] == root:
            other, more = roots.pop()
            root = min(root, other, key=lambda number: number.polynomial.degree)
            multiplicity += more
        roots.append((root, multiplicity))
    if state.on is not None:
        return [pair for pair in roots if (ExactReal.root(pair[0]) in state.on) == inside]
    if state.ends is None:
        return roots if inside else []
    start, end = state.ends
    return [
        r for r in roots if (compare_root(r[0], start) >= 0 >= compare_root(r[0], end)) == inside
    ]


@checks(Accounting, Restrict)
def _restrict(step: Restrict, state: Accounting) -> None:
    outside = _distinct_roots(state, inside=False)
    require(outside and len(step.dropped) == len(outside), "dropped")
    for number, (root, _) in zip(step.dropped, outside, strict=True):
        check_number(number, root, state.digits)


@checks(Accounting, Collect)
def _collect(step: Collect, state: Accounting) -> None:
    proved = _distinct_roots(state, inside=True)
    require(len(step.roots) == len(proved), "roots")
    for i, (listed, (root, multiplicity)) in enumerate(zip(step.roots, proved, strict=True)):
        check_number(listed.x, root, state.digits)
        require(listed.multiplicity == multiplicity, "multiplicity")
        lower, upper = listed.isolated_in.lower, listed.isolated_in.upper
        require(root.compare(lower) >= 0 >= root.compare(upper), "isolated_in")
        require(i == 0 or proved[i - 1][0].compare(lower) <= 0, "isolated_in")
        require(i + 1 == len(proved) or proved[i + 1][0].compare(upper) >= 0, "isolated_in")
        require(i == 0 or step.roots[i - 1].x.upper <= listed.x.lower, "roots")
    require((step.nonreal is not None) == state.complex, "nonreal")
    if step.nonreal is not None:
        check_all_nonreal(step.nonreal, sum(multiplicity for _, multiplicity in proved), state)
        state.nonreal = step.nonreal
    state.collected = [(root, listed) for (root, _), listed in zip(proved, step.roots, strict=True)]
