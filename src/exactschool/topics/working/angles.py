"""The general solution where sin, cos or tan of a linear term is compared with a known value."""

from __future__ import annotations

from gmpy2 import mpq

from exactschool.analysis.signs_at import compare_constants
from exactschool.formula.build import negated, rational_term, scaled_term
from exactschool.formula.statement import Comparison, Relation, Statement, compared, joined_by
from exactschool.formula.tree import Call, Constant, Product, Sum, Term, Variable, variables
from exactschool.log.working import Angles
from exactschool.topics.working.board import Board
from exactschool.topics.working.expansion import ONE, ZERO

TRIGONOMETRIC = ("sin", "cos", "tan")
PI = Constant("pi")
RIGHT_ANGLE = scaled_term(mpq(1, 2), PI)


def is_trigonometric(term: Term) -> bool:
    """Whether it is sin, cos or tan of a term with the variable."""
    return isinstance(term, Call) and term.function in TRIGONOMETRIC and bool(variables(term))


def general_solution(board: Board) -> bool:
    """f(u) is compared with a constant that it reaches, or is equal to f(v)."""
    algebra, before = board.algebra, board.comparison
    left, right = before.left, before.right
    if not isinstance(left, Call) or not is_trigonometric(left) or before.relation == "≠":
        return False
    if algebra.linear(left.argument) is None:
        return False
    if not variables(right):
        angle = algebra.tidy(Call(f"a{left.function}", right))
    elif isinstance(right, Call) and right.function == left.function and not before.is_order:
        angle = right.argument
        if algebra.linear(angle) is None:
            return False
    else:
        return False
    after = _between(board, left, angle) if before.is_order else _equal(board, left, angle)
    return after is not None and board.line(Angles, after, angle=angle)


def _plus_turns(board: Board, angle: Term, half_turns: int) -> Term:
    """angle + k·half_turns·π."""
    k = Variable("n" if board.x.name == "k" else "k")
    return board.algebra.tidy(Sum((angle, Product((rational_term(half_turns), k, PI)))))


def _equal(board: Board, call: Call, angle: Term) -> Statement:
    value = board.comparison.right
    is_constant = not variables(value)
    if call.function == "tan" or (is_constant and compare_constants(value, ZERO) == 0):
        return compared(call.argument, "=", _plus_turns(board, angle, 1))
    angles = [angle, Sum((PI, negated(angle))) if call.function == "sin" else negated(angle)]
    if is_constant and compare_constants(Call("abs", value), ONE) == 0:
        angles.pop()  # at a peak, the two are the same
    return joined_by("or", (compared(call.argument, "=", _plus_turns(board, a, 2)) for a in angles))


def _between(board: Board, call: Call, angle: Term) -> Statement | None:
    """The arc of the unit circle on which the inequality holds."""
    relation = board.comparison.relation
    is_above = relation in (">", "≥")
    edge: Relation = "≤" if relation in ("≤", "≥") else "<"
    relations, half_turns, full_turn = (edge, edge), 2, scaled_term(2, PI)
    if call.function == "tan":
        ends = (angle, RIGHT_ANGLE) if is_above else (negated(RIGHT_ANGLE), angle)
        relations, half_turns = ((edge, "<") if is_above else ("<", edge)), 1
    elif compare_constants(Call("abs", board.comparison.right), ONE) == 0:
        return None
    elif call.function == "sin":
        mirrored = Sum((PI, negated(angle)))
        ends = (angle, mirrored) if is_above else (mirrored, Sum((full_turn, angle)))
    else:
        ends = (negated(angle), angle) if is_above else (angle, Sum((full_turn, negated(angle))))
    start, end = (_plus_turns(board, one, half_turns) for one in ends)
    return Comparison((start, call.argument, end), relations)
