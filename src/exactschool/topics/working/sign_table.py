"""Any inequality: its equation is solved, and one test point gives the sign of each piece."""

from __future__ import annotations

from contextlib import suppress
from typing import cast

from exactschool.analysis.chart import SignChart
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import SIGNS_WANTED
from exactschool.analysis.sets import NoPeriodError, Segment
from exactschool.errors import UndecidedError
from exactschool.formula.build import power_term, scaled_term
from exactschool.formula.statement import compared
from exactschool.formula.tree import Term, subterms
from exactschool.limits import check_time
from exactschool.log.saved_sets import in_degrees
from exactschool.log.working import FactorSigns, TestSigns
from exactschool.topics.working import moves
from exactschool.topics.working.angles import PI, is_trigonometric
from exactschool.topics.working.board import Board, numbered
from exactschool.topics.working.expansion import ZERO, degree_of
from exactschool.topics.working.periods import period_of
from exactschool.topics.working.polynomials import polynomial_factors

_CHARACTERS = {1: "+", 0: "0", -1: "-", None: "?"}


def sign_table(board: Board) -> bool:
    """The rows are the factors of left − right."""
    before, term = board.comparison, board.one_side
    top, bottom = _rows(board)
    numerator = _numerator(board) if bottom else None
    zeros = board.solve(
        compared(before.left, "=", before.right)
        if numerator is None
        else compared(numerator, "=", ZERO)
    )
    substeps = numbered([zeros.as_part()])
    try:
        domain, period = board.region.as_set, None
        if zeros.solution is None:
            return board.end(TestSigns, None, substeps=substeps)
        if zeros.solution.period is not None or domain.period is not None:
            period = period_of(board)
            if period is None:
                raise NoPeriodError
    except NoPeriodError:
        return board.end(TestSigns, None, substeps=substeps)
    has_angles = any(map(is_trigonometric, subterms(term)))
    chart = SignChart.of(
        lambda x: x.sign_of(term),
        domain,
        zeros.solution,
        period,
        _test_angle if has_angles else None,
    )
    degrees = in_degrees(chart.cuts) if board.setting.answers_in_degrees else None
    algebra, shows_rows = board.algebra, len(top) + len(bottom) > 1
    return board.end(
        TestSigns,
        chart.where(SIGNS_WANTED[before.relation]),
        cuts=board.numbers(degrees or list(chart.cuts)),
        in_degrees=degrees is not None,
        tests=tuple(test and test.form and algebra.tidy(test.form) for test in chart.tests),
        top=tuple(_row(factor, chart, shows_rows) for factor in top),
        bottom=tuple(_row(factor, chart, shows_rows) for factor in bottom),
        signs="".join(_CHARACTERS[sign] for sign in chart.signs),
        period=period and period.form and algebra.tidy(period.form),
        opens=cast(moves.Sign, _opening(board)),
        substeps=substeps,
    )


def _rows(board: Board) -> tuple[list[Term], list[Term]]:
    """The factors above and below the bar, with those of polynomials split."""
    algebra = board.algebra
    if board.comparison.right != ZERO or _opening(board):
        return [board.one_side], []
    coefficient, powers = algebra.factors(board.comparison.left)
    above: dict[Term, int] = {}
    below: dict[Term, int] = {}
    for factor, n in powers.items():
        is_linear = algebra.linear(factor) is not None
        number, parts = (
            (algebra.field.number(1), {factor: 1})
            if is_linear
            else polynomial_factors(factor, algebra)
        )
        coefficient *= algebra.field.value(power_term(algebra.constant(number), n))
        for part, m in parts.items():
            side = above if n * m > 0 else below
            side[part] = side.get(part, 0) + abs(n * m)
    top = [power_term(factor, n) for factor, n in above.items()]
    if coefficient.rational != 1 or not top:
        top.insert(0, algebra.constant(coefficient))
    return top, [power_term(factor, n) for factor, n in below.items()]


def _numerator(board: Board) -> Term:
    coefficient, powers = board.algebra.factors(board.comparison.left)
    above = {factor: n for factor, n in powers.items() if n > 0}
    return board.algebra.addend(board.algebra.field.number(1) if above else coefficient, above)


def _opening(board: Board) -> int:
    """The sign of the leading coefficient, if the left side is a quadratic compared with 0."""
    difference = board.difference
    if board.comparison.right != ZERO or difference.atoms != [board.x] or difference.degree != 2:
        return 0
    return next(c.sign() for monomial, c in difference.terms.items() if degree_of(monomial) == 2)


def _row(factor: Term, chart: SignChart, is_shown: bool) -> FactorSigns:
    points: list[ExactReal | None] = [chart.tests[0]]
    for cut, test in zip(chart.cuts, chart.tests[1:], strict=True):
        points += [cut, test]
    with suppress(UndecidedError):
        if is_shown:
            signs = [None if x is None else x.sign_of(factor) for x in points]
            return FactorSigns(factor, "".join(_CHARACTERS[sign] for sign in signs))
    check_time()
    return FactorSigns(factor, "")


def _test_angle(piece: Segment) -> ExactReal:
    """A simple multiple of π."""
    pi = ExactReal.of(PI).around
    start = piece.start and ExactReal.rational((piece.start.around / pi).upper)
    end = piece.end and ExactReal.rational((piece.end.around / pi).lower)
    if start is not None and end is not None and start >= end:
        return ExactReal.rational(piece.inner_point())
    return ExactReal.of(scaled_term(Segment(start, end).inner_point(), PI))
