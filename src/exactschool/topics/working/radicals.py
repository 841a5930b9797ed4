"""Statements with roots: substitute, or isolate a root and raise to a power."""

from __future__ import annotations

import math

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.analysis.region import SIGNS_WANTED
from exactschool.formula.build import power_term, product_term, rational_term, root_term
from exactschool.formula.statement import compared
from exactschool.formula.tree import Call, Power, Sum, Term, children, map_children, variables
from exactschool.log.working import Raise
from exactschool.topics.working import moves
from exactschool.topics.working.board import Board
from exactschool.topics.working.endings import cases
from exactschool.topics.working.expansion import ZERO, Expansion, root_index
from exactschool.topics.working.substitution import new_algebra, substitute_for

_MOST_RAISES = 3


def substitute_a_root(board: Board) -> bool:
    """All terms are powers of one root, as in 2x + 3√x − 2 and x^(2/3) − x^(1/3) − 6."""
    difference = board.difference
    roots = [atom for atom in difference.atoms if root_index(atom) > 1]
    radicands = {children(root)[0] for root in roots}
    if len(radicands) != 1 or len(difference) < 3:
        return False
    (radicand,) = radicands
    is_isolated = any(side in roots for side in board.comparison.sides)
    if len(roots) == 1 and (radicand != board.x or is_isolated):
        return False
    index, u = math.lcm(*map(root_index, roots)), new_algebra(board).x

    def in_u(term: Term) -> Term:
        if term == radicand:
            return power_term(u, index)
        if isinstance(term, Call | Power) and children(term)[0] == radicand:
            exponent = _exponent(term)
            if exponent is not None and (exponent * index).denominator == 1:
                return power_term(u, exponent * index)
        return map_children(term, in_u)

    sides = list(map(in_u, board.comparison.sides))
    if any(board.algebra.varies(side) for side in sides):
        return False
    if any(atom != u for side in sides for atom in board.algebra.expand(side).atoms):
        return False
    return substitute_for(board, root_term(radicand, index), sides)


def raise_to_a_power(board: Board) -> bool:
    """One root is brought to the left by itself, and both sides are raised to its index."""
    algebra, before = board.algebra, board.comparison
    roots = [atom for atom in board.difference.atoms if root_index(atom) > 1]
    if not roots or sum(isinstance(step, Raise) for step in board.steps) >= _MOST_RAISES:
        return False
    if max(map(root_index, roots)) > limits.RATIONAL_FUNCTION_DEGREE:
        return False  # no such power is multiplied out
    left, right = algebra.expand(before.left), algebra.expand(before.right)
    if _is_isolated(left, right):
        return _raise(board, math.lcm(*map(root_index, [*left.atoms, *_single(right)])))
    if moves.tidy_up(board):
        return True
    if _is_isolated(right, left):
        return moves.swap(board)
    root = roots[0]
    own = board.difference.part(lambda monomial: root in dict(monomial))
    if len(own) > 1:
        return _raise_a_multiple(board, root, own)
    if all(c.sign() > 0 for c in own.terms.values()):
        return moves.add(board, own - left)
    if len(left) == 1 and root in left.atoms:
        return moves.divide_by_number(board, algebra.field.number(-1))
    return moves.add(board, -own - right)


def _exponent(term: Term) -> mpq | None:
    if isinstance(term, Call):
        return mpq(1, 2) if term.function == "sqrt" else None
    exponent = children(term)[1]
    return None if variables(exponent) else rational_exponent(exponent)


def _single(side: Expansion) -> list[Term]:
    return side.atoms if len(side) == 1 else []


def _is_isolated(side: Expansion, other: Expansion) -> bool:
    """Whether the side is one positive multiple of roots, which the other side does not have."""
    roots = [atom for atom in _single(side) if root_index(atom) > 1]
    is_positive = all(c.sign() > 0 for c in side.terms.values())
    return is_positive and any(root not in other.atoms for root in roots)


def _raise_a_multiple(board: Board, root: Term, own: Expansion) -> bool:
    """As in (x + 1)√x, where several terms have the root."""
    algebra = board.algebra
    if algebra.expand(board.comparison.left) - own:
        return moves.add(board, own - algebra.expand(board.comparison.left))
    rest = Expansion({monomial - {(root, 1)}: c for monomial, c in own.terms.items()})
    if root in rest.atoms:
        return False
    product = product_term([algebra.write(rest), root])
    board.rewrite("common_factor", product, board.comparison.right)
    return _raise(board, root_index(root))


def _raise(board: Board, n: int) -> bool:
    before, region = board.comparison, board.region
    doubtful = [side for side in before.sides if not region.has_signs(side, SIGNS_WANTED["≥"])]
    gains = n % 2 == 0 and bool(doubtful)
    if gains and (before.is_order or not board.may_gain):
        # The sign of the other side decides; if that is known already, a sign table must do it.
        if doubtful != [before.right] or region.has_signs(before.right, SIGNS_WANTED["≤"]):
            return False
        return cases(board, [compared(before.right, "<", ZERO), compared(before.right, "≥", ZERO)])
    after = before.with_sides(_power(side, n, board) for side in before.sides)
    return board.line(Raise, after, exponent=n, gains=gains)


def _power(side: Term, n: int, board: Board) -> Term:
    """A sum keeps its bracket, and a root gives way to its radicand."""
    if isinstance(side, Sum) and variables(side):
        return Power(side, rational_term(n))
    algebra = board.algebra
    _, powers = algebra.factors(side)
    raised: dict[Term, int] = {}
    for factor, m in powers.items():
        exponent = _exponent(factor) if root_index(factor) > 1 else None
        if exponent is not None and (exponent * n * m).denominator == 1:
            factor, m = children(factor)[0], int(exponent * n * m)
        else:
            m *= n
        raised[factor] = raised.get(factor, 0) + m
    coefficient = algebra.constant(algebra.factors(side)[0])
    number = algebra.field.value(Power(coefficient, rational_term(n)))
    return algebra.addend(number, raised) if number.sign() else ZERO
