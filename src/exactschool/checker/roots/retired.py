"""Checks the rules of `roots` that saved logs hold, and that no solver records any more."""

from exactschool.analysis.values.placement import compare_root
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.checker.audit import checks, require
from exactschool.checker.divide import check_division
from exactschool.checker.roots.school import check_trials, proved_roots, settle, split
from exactschool.checker.roots.state import Accounting, Open
from exactschool.log.roots import Discriminant
from exactschool.log.roots.retired import (
    CommonFactor,
    PurePower,
    Quadratic,
    RationalRoot,
    Substitution,
)

checks(Accounting, CommonFactor)(split)


@checks(Accounting, RationalRoot)
def _rational_root(step: RationalRoot, state: Accounting) -> None:
    whole = state.close(state.find(step))
    require(not whole.parts, "polynomial")
    require(
        sorted(step.candidates) == sorted(check_trials(step.polynomial, step.trials)), "candidates"
    )
    *misses, hit = step.trials
    require(all(trial.value for trial in misses) and not hit.value, "trials")
    check_division(step.division, step.polynomial, (X - hit.x).primitive())
    state.proved.append((Algebraic.rational(hit.x), whole.power))
    state.open.append(Open(step.division.quotient, whole.power, (step.id,)))


def _quadratic_count(p: Polynomial, discriminant: Discriminant) -> int:
    c, b, a = p.coefficients
    square, root = b * b - 4 * a * c, discriminant.root
    require(discriminant.value == square and (root is None) == (square <= 0), "discriminant")
    if root is not None:
        positive = Algebraic(X**2 - square, Interval(0, square + 1))
        require(compare_root(positive, root) == 0, "discriminant")
    return 2 if square > 0 else int(square == 0)


def _nth_root_count(sign: int, n: int) -> int:
    return 1 if n % 2 else 2 * (sign > 0)


@checks(Accounting, Quadratic)
def _quadratic(step: Quadratic, state: Accounting) -> None:
    state.find(step)
    count = _quadratic_count(step.polynomial, step.discriminant)
    settle(step, state, count, 2 if count == 1 else 1)


def _moved(step: PurePower | Substitution, state: Accounting) -> Polynomial:
    """The polynomial in x − shift."""
    p = state.find(step).polynomial
    require(p.degree > 1, "polynomial")
    require(step.shift == -p.coefficient(p.degree - 1) / p.leading / p.degree, "shift")
    return p(X + step.shift) if step.shift else p


@checks(Accounting, PurePower)
def _pure_power(step: PurePower, state: Accounting) -> None:
    n = step.polynomial.degree
    moved = _moved(step, state).monic()
    require(step.value and moved == Polynomial.monomial(1, n) - step.value, "value")
    settle(step, state, _nth_root_count(step.value > 0, n))


@checks(Accounting, Substitution)
def _substitution(step: Substitution, state: Accounting) -> None:
    n, inner = step.polynomial.degree // 2, step.quadratic
    moved = _moved(step, state)
    require(
        inner.degree == 2 and inner.coefficient(0) and inner.in_powers_of(n) == moved, "quadratic"
    )
    count = _quadratic_count(inner, step.discriminant)
    values = proved_roots(inner, step.values, count, "values")
    total = sum(_nth_root_count(value.compare(0), n) for value in values)
    settle(step, state, total, 2 if count == 1 else 1)
