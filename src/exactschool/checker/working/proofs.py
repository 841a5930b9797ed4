"""Checks the proofs that stand in where no school method ends."""

from exactschool.analysis.calculus.beside import approach, sign_beyond
from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.calculus.domain import value_at
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.simplify import simplified
from exactschool.checker.audit import checks, require
from exactschool.checker.working.conditions import is_defined
from exactschool.checker.working.state import ZERO, Working, one_side, simple
from exactschool.checker.zeros import check_zeros
from exactschool.formula.build import sum_term
from exactschool.formula.statement import Statement, compared
from exactschool.formula.tree import Negation, Sum, Term, variables
from exactschool.log.exact import exact_set
from exactschool.log.values import closed_form, exact_value
from exactschool.log.working import (
    Enclosures,
    Monotone,
    MonotonePiece,
    Station,
    Tails,
    exercise_of_zeros,
)


def _begin(statement: Statement, term: Term, state: Working) -> None:
    """The statement is the equation term = 0."""
    state.begin(statement)
    equation = simple(statement, "rule")
    require(equation.relation == "=" and set(variables(term)) <= {state.x.name}, "term")
    state.require_defined([term], "term")
    state.require_equal(term, one_side(equation), "term")


@checks(Working, Tails)
def _tails(step: Tails, state: Working) -> None:
    _begin(step.statement, step.term, state)
    addends = list(step.term.terms) if isinstance(step.term, Sum) else []
    require(step.tails, "tails")
    for tail in step.tails:
        require(tail.bound and sign_beyond(step.term, tail.bound) == tail.sign, "tails")
        if tail.dominant is not None:
            others = list(addends)
            others.remove(tail.dominant)
            lead = Sum((tail.dominant, Negation(sum_term(others))))
            require(sign_beyond(lead, tail.bound) == tail.sign, "dominant")
        bound = ExactReal.rational(tail.bound)
        beyond = Segment(bound, None) if tail.bound > 0 else Segment(None, bound)
        state.region = state.region.narrowed(RealSet.of([beyond]).complement())


@checks(Working, Monotone)
def _monotone(step: Monotone, state: Working) -> None:
    """On each piece the derivative exists and is not 0, so that it keeps its sign."""
    _begin(step.statement, step.term, state)
    part = state.one_part(step.substeps, state.region)
    require(part.first == compared(step.derivative, "=", ZERO), "substeps")
    require(
        part.solution is not None and set(variables(step.derivative)) <= {state.x.name}, "substeps"
    )
    assert part.solution is not None
    slope, domain = derivative(step.term), state.region.as_set
    require(is_defined(slope, part.domain), "derivative")
    state.of_part(part.first, part.domain).require_equal(step.derivative, slope, "derivative")
    cuts = part.solution | (domain - part.domain.as_set) | RealSet.points(domain.ends)
    require(domain.period is None and cuts.is_bounded and cuts.is_discrete, "pieces")
    segments = (domain - cuts).segments
    state.check_spans([piece.span for piece in step.pieces], segments, "pieces")
    zeros = [cut for cut in (cuts & domain).ends if cut.sign_of(step.term) == 0]
    for piece, segment in zip(step.pieces, segments, strict=True):
        require(
            ExactReal.rational(segment.inner_point()).sign_of(slope) == piece.direction, "direction"
        )
        _check_station(piece.start, segment.start, 1, step.term, state)
        _check_station(piece.end, segment.end, -1, step.term, state)
        zeros += _zeros_inside(piece, segment, step.term, state)
    state.conclude(step, RealSet.points(zeros))


def _check_station(
    station: Station | None, x: ExactReal | None, side: int, term: Term, state: Working
) -> None:
    if station is None:
        return
    if x is not None and x in state.region.as_set:
        require(
            station.sign == x.sign_of(term) and not (station.is_beside or station.is_infinite),
            "sign",
        )
        if station.value is not None:
            require(x.form is not None, "value")
            assert x.form is not None
            state.check_number(
                station.value, ExactReal.of(simplified(value_at(term, x.form))), "value"
            )
        return
    require(
        station.is_beside and station.value is None and (x is None or x.form is not None), "value"
    )
    require(
        approach(term, None if x is None else x.form, side) == (station.sign, station.is_infinite),
        "sign",
    )


def _zeros_inside(
    piece: MonotonePiece, segment: Segment, term: Term, state: Working
) -> list[ExactReal]:
    if piece.bracket is None or piece.zero is None:
        starts_beyond = piece.start is not None and piece.start.sign * piece.direction >= 0
        ends_short = piece.end is not None and piece.end.sign * piece.direction <= 0
        require(
            (starts_beyond or ends_short) and piece.bracket is None and piece.zero is None, "zero"
        )
        return []
    ends = [ExactReal.rational(x) for x in (piece.bracket.lower, piece.bracket.upper)]
    wanted = [-piece.direction, piece.direction] if piece.bracket.width else [0, 0]
    require(
        all(x in segment for x in ends) and [x.sign_of(term) for x in ends] == wanted, "bracket"
    )
    zero = ExactReal.zero(Function(term), piece.bracket)
    state.check_number(piece.zero, zero, "zero")
    form = closed_form(piece.zero)
    return [zero if form is None else ExactReal.of(form)]


@checks(Working, Enclosures)
def _enclosures(step: Enclosures, state: Working) -> None:
    _begin(step.statement, step.term, state)
    require(not any(map(variables, step.ends)), "ends")
    whole = Segment.closed(*map(ExactReal.written, step.ends))
    require(state.region.narrowed(RealSet.of([whole]).complement()).is_empty, "ends")
    result = check_zeros(
        step.substeps, exercise_of_zeros(step.term, step.ends, state.digits), state.audit
    )
    found = None
    if not state.region.within(exact_set(result.undecided)):
        found = RealSet.points(exact_value(zero.x) for zero in result.zeros) | exact_set(
            result.vanishing
        )
    state.conclude(step, found)
