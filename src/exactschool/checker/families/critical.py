"""Checks that the critical values are all the real zeros of their sources."""

from collections.abc import Sequence
from itertools import pairwise

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import polynomial_of
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.parametric import Member
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.checker.audit import require
from exactschool.checker.families.state import CaseAnalysis
from exactschool.checker.roots.counting import (
    changes_of_sign,
    is_root_bound,
    mapped_to_positive_axis,
)
from exactschool.formula.tree import variables
from exactschool.limits import check_time
from exactschool.log.families import CriticalValue, ParameterCase, Source
from exactschool.log.values import closed_form


def check_critical_values(
    sources: Sequence[Source], values: Sequence[CriticalValue], state: CaseAnalysis
) -> None:
    """The polynomials of the sources are already checked. Lists the cases."""
    roots = [_root(value) for value in values]
    require(all(a < b for a, b in pairwise(roots)), "values")
    for source in sources:
        p = source.polynomial
        require(set(variables(source.factored)) <= {state.letters.k}, "factored")
        require(polynomial_of(source.factored) == p, "factored")
        own = [i for i, root in enumerate(roots) if p and root.is_root_of(p)]
        require(list(source.zeros) == own, "zeros")
        require(len(own) == _count_all(p), "values")
    require({i for source in sources for i in source.zeros} == set(range(len(roots))), "values")
    numbers = []
    for value, root in zip(values, roots, strict=True):
        state.algebra.check_number(value.number, ExactReal.root(root), "values")
        numbers.append(ExactReal.root(root, closed_form(value.number)))
    state.cut_at(numbers)


def checked_member(k: ExactReal, sources: Sequence[Source], step: ParameterCase) -> Member:
    """Checks the signs that the sources have in a case."""
    assert isinstance(k.algebraic, Algebraic)
    member = Member(k.algebraic)
    require(list(step.signs) == [member.sign(source.polynomial) for source in sources], "signs")
    return member


def _root(value: CriticalValue) -> Algebraic:
    p, interval = value.polynomial, value.interval
    require(p.degree > 0 and p.square_free_part().degree == p.degree, "polynomial")
    if not interval.width:
        require(p.sign_at(interval.lower) == 0, "interval")
    else:
        require(p.sign_at(interval.lower) * p.sign_at(interval.upper) < 0, "interval")
        require(_count_inside(p, interval) == 1, "interval")
    return Algebraic(p, interval)


def _count_all(p: Polynomial) -> int:
    if p.degree < 1:
        return 0
    p, bound = p.square_free_part(), mpq(2)
    while not is_root_bound(p, bound):
        bound *= bound
    return _count_inside(p, Interval(-bound, bound))


def _count_inside(p: Polynomial, interval: Interval) -> int:
    """By Descartes' rule, which is exact where it gives 0 or 1. p is square-free."""
    count, waiting = 0, [interval]
    while waiting:
        check_time()
        piece = waiting.pop()
        changes = changes_of_sign(mapped_to_positive_axis(p, piece))
        if changes < 2:
            count += changes
        else:
            count += p.sign_at(piece.midpoint) == 0
            waiting += piece.halves()
    return count
