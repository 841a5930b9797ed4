"""Statements with the variable in a denominator."""

from __future__ import annotations

from collections import Counter
from functools import reduce

from exactschool.analysis.region import SIGNS_WANTED
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import negated, sum_term
from exactschool.formula.tree import Quotient, Sum, Term
from exactschool.log.working import Add
from exactschool.topics.working import moves
from exactschool.topics.working.algebra import SchoolAlgebra, addends
from exactschool.topics.working.board import Board
from exactschool.topics.working.expansion import ZERO, Expansion
from exactschool.topics.working.polynomials import polynomial_factors

Factors = tuple[Element, dict[Term, int]]  # a constant, and each other factor with its power


def clear_denominators(board: Board) -> bool:
    """Multiplies by the common denominator. If its sign matters and varies, makes one fraction."""
    algebra, before = board.algebra, board.comparison
    if not any(_has_denominator(side, algebra) for side in before.sides):
        return False
    written = [[algebra.factors(one) for one in addends(side)] for side in before.sides]
    if any(_has_denominator(f, algebra) for side in written for _, powers in side for f in powers):
        return _one_fraction_each(board)
    split = [[_with_split_denominators(one, algebra) for one in side] for side in written]
    common = _common_denominator([powers for side in split for _, powers in side])
    if not common:
        return board.rewrite("simplify", *[_written(side, algebra) for side in written])
    denominator = algebra.addend(algebra.field.number(1), common)
    sign = moves.fixed_sign(board, denominator) if before.is_order else 0
    if before.is_order and not sign:
        return _one_fraction_against_zero(board)
    if (
        sum(len(powers) for _, powers in written[0] + written[1])
        < sum(len(powers) for _, powers in split[0] + split[1])
        and sum(map(len, written)) > 2
    ):
        return board.rewrite("factor_denominators", *[_written(side, algebra) for side in split])
    if not board.region.has_signs(denominator, SIGNS_WANTED["≠"]):
        return False
    cleared = [[(c, _times(powers, common)) for c, powers in side] for side in split]
    sides = [_written(side, algebra) for side in cleared]
    return moves.scale(board, denominator, sides, divides=False, sign=sign)


def as_one_fraction(term: Term, algebra: SchoolAlgebra) -> Term:
    """With the numerator multiplied out, and the denominator in factors."""
    top, bottom = _fraction(term, algebra)
    if not bottom or not top:
        return algebra.write(top)
    below = algebra.addend(algebra.field.number(1), bottom)
    return Quotient(algebra.write(top), below)


def _has_denominator(term: Term, algebra: SchoolAlgebra) -> bool:
    return any(
        isinstance(atom, Quotient) for one in addends(term) for atom in algebra.expand(one).atoms
    )


def _one_fraction_each(board: Board) -> bool:
    """For fractions within fractions or brackets."""
    algebra = board.algebra
    sides = [
        as_one_fraction(side, algebra) if _has_denominator(side, algebra) else side
        for side in board.comparison.sides
    ]
    return board.rewrite("one_fraction", *sides)


def _one_fraction_against_zero(board: Board) -> bool:
    algebra, before = board.algebra, board.comparison
    if before.left == ZERO:
        return moves.swap(board)
    if before.right != ZERO:
        moved = sum_term(map(negated, addends(before.right)))
        return board.line(
            Add, before.with_sides([sum_term([before.left, moved]), ZERO]), term=moved
        )
    if not isinstance(before.left, Sum):
        return False  # it is ready for a sign table
    split = [_with_split_denominators(algebra.factors(one), algebra) for one in before.left.terms]
    common = _common_denominator([powers for _, powers in split])
    extended = _written([(c, _times(powers, common)) for c, powers in split], algebra)
    below = algebra.addend(algebra.field.number(1), common)
    board.rewrite("one_fraction", Quotient(extended, below), ZERO)
    board.rewrite("collect", Quotient(algebra.tidy(extended), below), ZERO)
    return True


def _fraction(term: Term, algebra: SchoolAlgebra) -> tuple[Expansion, dict[Term, int]]:
    if not _has_denominator(term, algebra):
        return algebra.expand(term), {}
    if isinstance(term, Sum):
        fractions = [_fraction(one, algebra) for one in term.terms]
        common = _common_denominator([{f: -n for f, n in b.items()} for _, b in fractions])
        tops = [
            algebra.times(top, _expanded(Counter(common) - Counter(bottom), algebra))
            for top, bottom in fractions
        ]
        return reduce(Expansion.__add__, tops), common
    coefficient, powers = algebra.factors(term)
    above, below = algebra.number(coefficient), Counter[Term]()
    for factor, n in powers.items():
        top, bottom = _fraction(factor, algebra)
        if n > 0:
            above = algebra.times(above, algebra.power(top, n))
            below.update({one: m * n for one, m in bottom.items()})
        else:
            number, parts = polynomial_factors(algebra.write(top), algebra)
            above = algebra.times(above, algebra.power(_expanded(bottom, algebra), -n))
            above = algebra.times(above, algebra.power(algebra.number(1 / number), -n))
            below.update({one: m * -n for one, m in parts.items()})
    return above, dict(below)


def _expanded(powers: dict[Term, int], algebra: SchoolAlgebra) -> Expansion:
    return algebra.expand(algebra.addend(algebra.field.number(1), powers))


def _with_split_denominators(addend: Factors, algebra: SchoolAlgebra) -> Factors:
    """x² − 1 below the bar becomes (x − 1)(x + 1), so that common factors show."""
    coefficient, powers = addend[0], Counter[Term]()
    for factor, n in addend[1].items():
        if n > 0:
            powers[factor] += n
            continue
        number, parts = polynomial_factors(factor, algebra)
        for _ in range(-n):
            coefficient /= number
        powers.update({part: m * n for part, m in parts.items()})
    return coefficient, dict(powers)


def _common_denominator(addends: list[dict[Term, int]]) -> dict[Term, int]:
    common: dict[Term, int] = {}
    for powers in addends:
        for factor, n in powers.items():
            if n < 0:
                common[factor] = max(common.get(factor, 0), -n)
    return common


def _times(powers: dict[Term, int], other: dict[Term, int]) -> dict[Term, int]:
    return {factor: powers.get(factor, 0) + other.get(factor, 0) for factor in powers | other}


def _written(side: list[Factors], algebra: SchoolAlgebra) -> Term:
    return sum_term(algebra.addend(c, powers) if c.sign() else ZERO for c, powers in side)
