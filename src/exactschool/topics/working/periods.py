"""The period of a term in which the variable stands only in linear angles."""

from __future__ import annotations

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import NoPeriodError, common_period
from exactschool.formula.tree import Call, Term, children
from exactschool.topics.working.angles import PI, is_trigonometric
from exactschool.topics.working.board import Board


def period_of(board: Board) -> ExactReal | None:
    """A period that the statement and its region share; None if none is found."""
    try:
        region = board.region.as_set
        periods = [period for side in board.comparison.sides for period in _periods(side, board)]
        if region.period is not None:
            periods.append(region.period)
        elif region.ends:
            return None
        common = periods[0] if periods else None
        for period in periods[1:]:
            common = common and common_period(common, period)
    except NoPeriodError:
        return None
    return common


def _periods(term: Term, board: Board) -> list[ExactReal]:
    algebra = board.algebra
    if term == board.x:
        raise NoPeriodError
    if isinstance(term, Call) and is_trigonometric(term):
        line = algebra.linear(term.argument)
        if line is not None:
            turn = algebra.field.value(PI) * (1 if term.function == "tan" else 2)
            return [ExactReal.of(algebra.field.term(turn / abs(line[0])))]
    return [period for child in children(term) for period in _periods(child, board)]
