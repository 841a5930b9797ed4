"""Between the zeros of its derivative a function is monotone, and so has one zero at most."""

from __future__ import annotations

from typing import cast

from gmpy2 import mpq

from exactschool.analysis.calculus.beside import approach
from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.calculus.domain import value_at
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import NoPeriodError, RealSet, Segment
from exactschool.arithmetic.interval import Interval
from exactschool.errors import LimitError, UndecidedError
from exactschool.formula.statement import compared
from exactschool.formula.tree import Term, subterms
from exactschool.limits import check_time
from exactschool.log.working import Monotone, MonotonePiece, Station
from exactschool.topics.working.board import Board, numbered
from exactschool.topics.working.conditions import is_defined
from exactschool.topics.working.expansion import ZERO
from exactschool.topics.working.moves import Sign
from exactschool.topics.zeros.guess import GUESS_BITS, closed_form

_MOST_PIECES = 9
_LONGEST_DERIVATIVE = 120  # parts of a term that a reader would still follow
_MOST_DERIVATIVES = 3
_MOST_TRIES = 400  # of points, for a bracket around one zero
_FARTHEST = mpq(2) ** 200


class _NotShownError(Exception):
    """The signs at the ends of a piece do not show whether it has a zero."""


def by_monotonicity(board: Board) -> bool:
    """False if the zeros of the derivative, or the signs at the ends, are not found."""
    try:
        return board.setting.derivatives < _MOST_DERIVATIVES and _by_monotonicity(board)
    except (_NotShownError, NoPeriodError, LimitError, UndecidedError):
        check_time()
        return False


def _by_monotonicity(board: Board) -> bool:
    term, domain = board.one_side, board.region.as_set
    plain = derivative(term)
    if domain.period is not None or sum(1 for _ in subterms(plain)) > _LONGEST_DERIVATIVE:
        return False
    shown = board.algebra.tidy(plain)
    taken = board.setting.derivatives + 1
    critical = board.solve(compared(shown, "=", ZERO), proofs="monotone", derivatives=taken)
    if critical.solution is None:
        return False
    cuts = critical.solution | (domain - critical.domain.as_set)
    if not (cuts.is_discrete and cuts.is_bounded) or not is_defined(plain, critical.domain):
        return False
    cuts |= RealSet.points(domain.ends)
    segments = (domain - cuts).segments
    if len(segments) > _MOST_PIECES:
        return False
    zeros = [cut for cut in (cuts & domain).ends if cut.sign_of(term) == 0]
    pieces = []
    for segment in segments:
        piece, zero = _piece(board, segment, plain)
        pieces.append(piece)
        if zero is not None:
            zeros.append(zero)
    return board.end(
        Monotone,
        RealSet.points(zeros),
        term=term,
        derivative=shown,
        pieces=tuple(pieces),
        substeps=numbered([critical.as_part()]),
    )


def _piece(board: Board, segment: Segment, slope: Term) -> tuple[MonotonePiece, ExactReal | None]:
    term = board.one_side
    rises = ExactReal.rational(segment.inner_point()).sign_of(slope) == 1
    direction = 1 if rises else -1
    start, end = _station(board, segment.start, 1), _station(board, segment.end, -1)
    (span,) = board.saved(RealSet((segment,)), degrees=False).spans
    piece = MonotonePiece(span, 1 if rises else -1, start, end)
    # It cannot pass 0 if it moves away from it, or has not got beyond it in the end.
    if (start and start.sign * direction >= 0) or (end and end.sign * direction <= 0):
        return piece, None
    f = Function(term)
    bracket = _bracket(f, segment, direction)
    zero = ExactReal.zero(f, bracket)
    form = closed_form(term, zero.enclosure(GUESS_BITS))
    if form is not None:
        zero = ExactReal.of(form)
    (number,) = board.numbers([zero])
    return MonotonePiece(span, piece.direction, start, end, bracket, number), zero


def _station(board: Board, x: ExactReal | None, side: int) -> Station | None:
    """What left − right does at an end, from which the piece lies on this side."""
    term = board.one_side
    if x is not None and x in board.region.as_set:
        sign = cast(int, x.sign_of(term))
        if x.form is None:
            return Station(_as_sign(sign))
        value = board.algebra.field.value(value_at(term, x.form))
        (number,) = board.numbers([ExactReal.of(board.algebra.field.term(value))])
        return Station(_as_sign(sign), number)
    if x is not None and x.form is None:
        return None
    near = approach(term, None if x is None else x.form, side)
    return near and Station(_as_sign(near.sign), is_beside=True, is_infinite=near.is_infinite)


def _as_sign(sign: int) -> Sign:
    return 1 if sign > 0 else -1 if sign < 0 else 0


def _bracket(f: Function, segment: Segment, direction: int) -> Interval:
    """Two simple numbers in the piece, between which the sign changes; or the zero itself."""
    lower, upper = segment.start, segment.end
    below = above = None
    for _ in range(_MOST_TRIES):
        check_time()
        x = _trial_point(lower, upper)
        sign = (f.sign_at(x) or 0) * direction
        if sign == 0:
            return Interval(x)
        if sign < 0:
            below, lower = x, ExactReal.rational(x)
        else:
            above, upper = x, ExactReal.rational(x)
        if below is not None and above is not None and above - below <= 1:
            return Interval(below, above)
        if abs(x) > _FARTHEST:
            break
    raise _NotShownError


def _trial_point(lower: ExactReal | None, upper: ExactReal | None) -> mpq:
    """A simple number between the two. The steps outwards double, and those inwards halve."""
    if lower is None or upper is None:
        x = Segment(lower, upper).inner_point()
        return x if abs(x) <= 4 else 2 * x
    start, end = lower.around.upper, upper.around.lower
    if start >= end:
        return Segment(lower, upper).inner_point()
    quarter = (end - start) / 4
    middle = Segment(ExactReal.rational(start + quarter), ExactReal.rational(end - quarter))
    return middle.inner_point()
