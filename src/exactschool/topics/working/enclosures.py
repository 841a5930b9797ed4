"""The last resort on a bounded region: the search of `zeros`, which encloses the values."""

from __future__ import annotations

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Term
from exactschool.log.exact import exact_set
from exactschool.log.step import Recorder, last_of_kind
from exactschool.log.values import exact_value
from exactschool.log.working import Enclosures, exercise_of_zeros
from exactschool.log.zeros import CollectZeros
from exactschool.topics.working.board import Board
from exactschool.topics.zeros.complete import search_completely


def by_enclosures(board: Board) -> bool:
    """The solution stays open if a part of the region does."""
    bounded = next(one for one in board.region.sets if one.is_bounded)
    ends = _written(bounded.ends[0], -1), _written(bounded.ends[-1], 1)
    term, log = board.one_side, Recorder()
    search_completely(exercise_of_zeros(term, ends, board.setting.digits), log)
    collected = last_of_kind(log.steps, CollectZeros)
    found = None
    if not board.region.within(exact_set(collected.undecided)):
        found = RealSet.points(map(exact_value, collected.zeros)) | exact_set(collected.vanishing)
    return board.end(Enclosures, found, term=term, ends=ends, substeps=log.steps)


def _written(end: ExactReal, side: int) -> Term:
    """The end as a term; one with no closed form is moved outwards a little."""
    if end.form is not None:
        return end.form
    around = end.around.rounded_outward(4)
    return rational_term(around.lower if side < 0 else around.upper)
