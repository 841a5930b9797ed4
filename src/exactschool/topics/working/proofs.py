"""Equations at which no school method ends. Their solutions are proved all the same."""

from __future__ import annotations

from dataclasses import replace

from gmpy2 import mpq

from exactschool.analysis.calculus.beside import sign_beyond
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.sets import RealSet, Segment
from exactschool.formula.build import negated, sum_term
from exactschool.formula.tree import Sum, Term, subterms
from exactschool.log.working import LeftOpen, OnePeriod, Tail, Tails
from exactschool.topics.working.angles import is_trigonometric
from exactschool.topics.working.board import Board, numbered
from exactschool.topics.working.enclosures import by_enclosures
from exactschool.topics.working.monotone import by_monotonicity
from exactschool.topics.working.periods import period_of

_BOUNDS = [mpq(n * 10**k) for k in range(7) for n in (1, 2, 3, 5)]


def prove(board: Board) -> None:
    """Ends the board of an equation: with its solutions, or with what stands in the way."""
    if board.setting.proofs == "none":
        board.end(LeftOpen, None, obstacle="unsettled")
        return
    has_angles = any(map(is_trigonometric, subterms(board.one_side)))
    if has_angles and _on_one_period(board):
        return
    # With an angle, the derivative seldom has finitely many zeros on an unbounded region.
    if (_is_bounded(board.region) or not has_angles) and by_monotonicity(board):
        return
    if not _is_bounded(board.region):
        if not _cut_off_tails(board):
            if not (has_angles and by_monotonicity(board)):
                board.end(LeftOpen, None, obstacle="unbounded")
            return
        if has_angles and by_monotonicity(board):
            return
    if board.setting.proofs != "all" or not by_enclosures(board):
        board.end(LeftOpen, None, obstacle="unsettled")


def _is_bounded(region: Region) -> bool:
    return any(one.is_bounded for one in region.sets)


def _on_one_period(board: Board) -> bool:
    period = period_of(board)
    if period is None or period.form is None:
        return False
    window = RealSet.of([Segment(ExactReal.rational(0), period, start_closed=True)])
    part = board.solve(board.statement, board.region.narrowed(window))
    found = None if part.solution is None else RealSet.repeating(part.solution, period)
    written = board.algebra.tidy(period.form)
    return board.end(OnePeriod, found, period=written, substeps=numbered([part.as_part()]))


def _cut_off_tails(board: Board) -> bool:
    """Narrows the region to a bounded one, beyond which left − right keeps off 0."""
    term, tails = board.one_side, []
    ends: list[ExactReal | None] = []
    for side in (-1, 1):
        if _ends_on(side, board.region):
            ends.append(None)
            continue
        tail = _tail(term, side)
        if tail is None:
            return False
        tails.append(tail)
        ends.append(ExactReal.rational(tail.bound))
    start, end = ends
    board.steps.append(Tails(board.statement, term, tuple(tails)))
    kept = Segment(start, end, start is not None, end is not None)
    board.region = board.region.narrowed(RealSet.of([kept]))
    return True


def _ends_on(side: int, region: Region) -> bool:
    plain = [one.segments for one in region.sets if one.period is None]
    if side < 0:
        return any(segments[0].start is not None for segments in plain)
    return any(segments[-1].end is not None for segments in plain)


def _tail(term: Term, side: int) -> Tail | None:
    for size in _BOUNDS:
        sign = sign_beyond(term, side * size)
        if sign:
            tail = Tail(side * size, 1 if sign > 0 else -1)
            return replace(tail, dominant=_dominant(term, tail))
    return None


def _dominant(term: Term, tail: Tail) -> Term | None:
    """The addend that outweighs all the others together."""
    parts = list(term.terms) if isinstance(term, Sum) else []
    for i, part in enumerate(parts):
        others = sum_term(parts[:i] + parts[i + 1 :])
        if sign_beyond(Sum((part, negated(others))), tail.bound) == tail.sign:
            return part
    return None
