"""Finds where a statement is defined, from each denominator, radicand and logarithm."""

from __future__ import annotations

from exactschool.analysis.region import Region
from exactschool.analysis.sets import EMPTY, NoPeriodError
from exactschool.log.working import FindDomain, LeftOpen, Part
from exactschool.topics.working.board import Board, numbered
from exactschool.topics.working.conditions import conditions, is_defined, is_met
from exactschool.topics.working.endings import facts


def find_domain(board: Board) -> None:
    """Narrows the region to the domain. The board ends if that is empty or stays open."""
    substeps: list[Part] = []
    given, is_open = board.region, False
    for condition in dict.fromkeys(c for side in board.comparison.sides for c in conditions(side)):
        if board.region.is_empty or is_open:
            break
        if is_met(condition, given):
            continue
        # Each condition is solved on the whole line, unless it needs those before it.
        narrowed = not is_defined(condition.left, Region())
        solved = board.solve(condition, board.region if narrowed else Region())
        if solved.solution is None and not narrowed and board.region != Region():
            narrowed, solved = True, board.solve(condition)
        substeps.append(solved.as_part(narrowed))
        is_open = solved.solution is None
        if solved.solution is not None:
            board.region = board.region.narrowed(solved.solution, *facts(condition))
    if not substeps:
        return
    try:
        domain = None if is_open else board.saved(board.region.as_set)
    except NoPeriodError:
        domain = None
    board.steps.append(FindDomain(board.statement, domain, substeps=numbered(substeps)))
    if is_open:
        board.end(LeftOpen, None, obstacle="unsettled")
    elif board.region.is_empty:
        board.is_ended, board.solution = True, EMPTY
