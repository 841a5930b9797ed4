"""Statements that hold everywhere or nowhere, by what is known of their sides: eˣ = −1."""

from __future__ import annotations

from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.analysis.region import ANY_SIGN, SIGNS_WANTED, Signs
from exactschool.analysis.sets import EMPTY, REALS
from exactschool.analysis.signs_at import compare_constants
from exactschool.formula.build import negated, rational_term
from exactschool.formula.statement import Comparison, Relation, compared
from exactschool.formula.tree import Call, Constant, Power, Quotient, Term, variables
from exactschool.log.working import Obvious
from exactschool.topics.working.board import Board
from exactschool.topics.working.expansion import ONE, ZERO

_PI = Constant("pi")
_RIGHT_ANGLE = Quotient(_PI, rational_term(2))
# The least and the greatest value of a function, and "<" where it only comes near them.
_RANGES: dict[str, tuple[Term, Term, Relation]] = {
    "sin": (negated(ONE), ONE, "≤"),
    "cos": (negated(ONE), ONE, "≤"),
    "tanh": (negated(ONE), ONE, "<"),
    "asin": (negated(_RIGHT_ANGLE), _RIGHT_ANGLE, "≤"),
    "atan": (negated(_RIGHT_ANGLE), _RIGHT_ANGLE, "<"),
    "acos": (ZERO, _PI, "≤"),
}
_RELATION_TO_ZERO: dict[Signs, Relation] = {
    SIGNS_WANTED[relation]: relation for relation in ("<", "≤", ">", "≥")
}


def out_of_range(board: Board) -> bool:
    """A bounded function is compared with a constant that it does not pass."""
    left, right = board.comparison.left, board.comparison.right
    if variables(right) or not isinstance(left, Call):
        return False
    if left.function == "cosh":
        bound = compared(left, "≥", ONE)
        return _decide(board, _against(ONE, right, "≤", 1), bound)
    if left.function not in _RANGES:
        return False
    least, greatest, relation = _RANGES[left.function]
    signs = _against(least, right, relation, 1) & _against(greatest, right, relation, -1)
    return _decide(board, signs, Comparison((least, left, greatest), (relation, relation)))


def by_signs(board: Board) -> bool:
    """The two sides have signs that settle it."""
    before = board.comparison
    if board.difference.atoms == [board.x] and not _is_even_power(before.left):
        return False  # a polynomial is solved, and not looked at
    bounds, signs = [], []
    for side in before.sides:
        signs.append(board.region.signs(side))
        if variables(side):
            if signs[-1] not in _RELATION_TO_ZERO:
                return False
            bounds.append(compared(side, _RELATION_TO_ZERO[signs[-1]], ZERO))
    if any(a == b != 0 for a in signs[0] for b in signs[1]):
        return False
    return _decide(board, frozenset(a or -b for a in signs[0] for b in signs[1]), *bounds)


def by_bounds(board: Board) -> bool:
    """Bounds on its terms keep left − right off 0, as in sin x + cos 2x = 3."""
    term = board.one_side
    signs = board.region.signs(term)
    if signs not in _RELATION_TO_ZERO:
        return False
    return _decide(board, signs, compared(term, _RELATION_TO_ZERO[signs], ZERO))


def _against(edge: Term, value: Term, relation: Relation, side: int) -> Signs:
    """The signs that f − value can have, if f stays on this side of the edge."""
    order = compare_constants(edge, value)
    if order == -side:
        return ANY_SIGN
    return frozenset({side, 0} if order == 0 and relation == "≤" else {side})


def _decide(board: Board, signs: Signs, *bounds: Comparison) -> bool:
    """`signs` are those that left − right can have."""
    wanted = SIGNS_WANTED[board.comparison.relation]
    if signs <= wanted:
        return board.end(Obvious, REALS, bounds=bounds)
    return not signs & wanted and board.end(Obvious, EMPTY, bounds=bounds)


def _is_even_power(term: Term) -> bool:
    if not isinstance(term, Power) or variables(term.exponent):
        return False
    n = rational_exponent(term.exponent)
    return n is not None and n % 2 == 0
