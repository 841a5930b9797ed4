"""Absolute values are opened where the sign inside is known, and else by cases."""

from __future__ import annotations

from itertools import pairwise

from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.region import SIGNS_WANTED
from exactschool.formula.build import negated
from exactschool.formula.statement import Comparison, compared
from exactschool.formula.tree import Call, Term, map_children, subterms, variables
from exactschool.topics.working.board import Board
from exactschool.topics.working.endings import cases
from exactschool.topics.working.expansion import ZERO


def open_bars(board: Board) -> bool:
    """|u| is u where u ≥ 0, and −u where u ≤ 0."""

    def opened(term: Term) -> Term:
        term = map_children(term, opened)
        if not _is_bars(term) or not isinstance(term, Call):
            return term
        if board.region.has_signs(term.argument, SIGNS_WANTED["≥"]):
            return term.argument
        return (
            negated(term.argument)
            if board.region.has_signs(term.argument, SIGNS_WANTED["≤"])
            else term
        )

    sides = board.comparison.sides
    return bool(_innermost(board)) and board.rewrite("open_bars", *map(opened, sides))


def cases_at_the_zeros(board: Board) -> bool:
    """Linear terms between the bars cut the line at their zeros; any other has two cases."""
    insides, algebra = _innermost(board), board.algebra
    if not insides:
        return False
    lines = [line for line in map(algebra.linear, insides) if line is not None]
    if not lines:
        return cases(board, [compared(insides[0], "≥", ZERO), compared(insides[0], "<", ZERO)])
    zeros = ascending(ExactReal.of(algebra.field.term(-b / a)) for a, b in lines)
    cuts = [algebra.tidy(zero.form) for zero in zeros if zero.form is not None]
    between = [Comparison((start, board.x, end), ("≤", "<")) for start, end in pairwise(cuts)]
    return cases(
        board, [compared(board.x, "<", cuts[0]), *between, compared(board.x, "≥", cuts[-1])]
    )


def _is_bars(term: Term) -> bool:
    return isinstance(term, Call) and term.function == "abs" and bool(variables(term))


def _innermost(board: Board) -> list[Term]:
    """What stands between bars, and holds no further ones."""
    parts = (part for side in board.comparison.sides for part in subterms(side))
    insides = [part.argument for part in parts if isinstance(part, Call) and _is_bars(part)]
    return [inside for inside in insides if not any(map(_is_bars, subterms(inside)))]
