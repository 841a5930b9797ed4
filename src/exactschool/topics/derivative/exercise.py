"""The command `derivative`: the derivatives in turn, then single points and the tangent."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from exactschool.analysis.calculus.domain import guards, with_settled_constants
from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.simplify import simplified
from exactschool.errors import LimitError, UndecidedError, UndefinedError
from exactschool.formula.build import negated, opposite, rational_term, sum_term
from exactschool.formula.statement import compared
from exactschool.formula.tree import Product, Quotient, Sum, Term, substitute
from exactschool.limits import check_time
from exactschool.log.derivative import (
    DerivativeDomain,
    DerivativeExercise,
    DifferenceQuotient,
    Differentiate,
    Kinks,
    PutIn,
    Shape,
    Tangent,
    handy_form,
)
from exactschool.log.lim import Infinity, NoValue, Side, limits_by_side, sides_of
from exactschool.log.saved_sets import saved_numbers
from exactschool.log.step import Recorder, Step
from exactschool.log.values import Number, exact_value, number_of
from exactschool.log.working import Part
from exactschool.topics.derivative.differentiation import derivative_with_steps, smooth_region
from exactschool.topics.derivative.products import Factorizer
from exactschool.topics.lim.nearby import Nearby
from exactschool.topics.lim.sides import limit_with_steps
from exactschool.topics.working import setting_for, work
from exactschool.topics.working.board import Board, Setting, numbered
from exactschool.topics.working.conditions import conditions
from exactschool.topics.working.domain import find_domain
from exactschool.topics.working.endings import facts
from exactschool.topics.working.expansion import ONE, ZERO
from exactschool.topics.working.periods import period_of

_MOST_POINTS = 12  # that are examined one by one


@dataclass(frozen=True)
class _Function:
    """`terms` has the function and its derivatives."""

    terms: list[Term]
    kinks: list[Term]
    setting: Setting
    log: Recorder

    def number(self, constant: Term) -> Number:
        return number_of(ExactReal.of(simplified(constant)), self.setting.digits)

    def put_in(self, order: int, x: Term) -> Term:
        return substitute(self.terms[order], {self.setting.algebra.x.name: x})


def differentiate(exercise: DerivativeExercise, log: Recorder) -> None:
    """Records the steps. A function that is nowhere defined is refused."""
    reading = exercise.function
    with_settled_constants(reading.left)  # refuses a part such as 1/0
    setting = setting_for(reading.statement, reading.variable, exercise.digits, proofs="none")
    at = None if exercise.at is None else ExactReal.of(exercise.at.left)
    domain = _domain(reading.left, setting, log)
    radicands = [g.term for g in guards(reading.left) if g.condition in ("corner", "nonnegative")]
    kinks = [u for u in dict.fromkeys(radicands) if not domain.has_signs(u, SIGNS_WANTED["≠"])]
    f = _Function([reading.left], kinks, setting, log)
    _derivatives(f, exercise.order, domain)
    if exercise.at is None or at is None:
        for point in _kinks(f, domain, is_listed=True) if kinks else []:
            _examine(f, point)
        return
    is_rough = at.sign_of(reading.left) is not None and any(at.sign_of(u) == 0 for u in kinks)
    if is_rough:
        _kinks(f, domain, is_listed=False)
    _at_the_point(f, at, exercise.at.left, is_rough)
    if kinks and not is_rough:  # here they only limit the formula in the answer
        _kinks(f, domain, is_listed=False)


def _domain(term: Term, setting: Setting, log: Recorder) -> Region:
    """The domain if it is found, and else the whole line; the conditions are known to hold."""
    statement = compared(term, "=", ZERO)
    board = Board(statement, statement, Region(), setting)
    with suppress(UndecidedError, LimitError):
        find_domain(board)
        if board.region.is_empty:
            raise UndefinedError("derivative.nowhere_defined")
        if board.steps and not board.is_ended:
            log.add(DerivativeDomain(substeps=numbered(board.steps)))
            return board.region
    check_time()
    return Region(facts=tuple(fact for one in conditions(term) for fact in facts(one)))


def _derivatives(f: _Function, highest: int, domain: Region) -> None:
    smooth, start = smooth_region(f.terms[0], domain), f.terms[0]
    for order in range(1, highest + 1):
        derivative, steps = derivative_with_steps(start, smooth, f.setting)
        f.log.add(Differentiate(order, derivative, substeps=steps))
        f.terms.append(derivative)
        start = handy_form(steps)


def _kinks(f: _Function, domain: Region, is_listed: bool) -> list[ExactReal]:
    """Their zeros, if these are a few points with closed forms; of one period, if f has one."""
    statement = compared(f.terms[0], "=", ZERO)
    period = period_of(Board(statement, statement, domain, f.setting)) if is_listed else None
    points: list[ExactReal] = []
    parts: list[Part] = []
    for kink in f.kinks if is_listed else []:
        with suppress(UndecidedError, LimitError):
            board = work(compared(kink, "=", ZERO), domain, f.setting)
            zeros = board.solution
            if zeros is not None and period is not None:
                zeros &= RealSet.of([Segment(ExactReal.rational(0), period, start_closed=True)])
            if zeros is not None and zeros.is_bounded and zeros.is_discrete:
                points += [x for x in zeros.ends if x.sign_of(f.terms[0]) is not None]
                parts.append(board.as_part())
        check_time()
    if len(parts) < len(f.kinks) or len(points) > _MOST_POINTS or not all(x.form for x in points):
        f.log.add(Kinks(tuple(f.kinks), None))
        return []
    points = ascending(points)
    saved = saved_numbers(points, f.setting.digits)
    written = f.setting.algebra.tidy(period.term) if period is not None else None
    f.log.add(Kinks(tuple(f.kinks), saved, written, substeps=numbered(parts)))
    return points


def _at_the_point(f: _Function, at: ExactReal, written: Term, is_rough: bool) -> None:
    if at.sign_of(f.terms[0]) is None:
        f.log.add(PutIn(0, f.put_in(0, written), None))
        return

    def put_in(order: int) -> Number:
        term = f.put_in(order, written)
        f.log.add(PutIn(order, term, value := f.number(term)))
        return value

    height = exact_value(put_in(0)).term
    slope: Number | None
    if is_rough:
        first = _examine(f, at)
        slope = first.value
        if first.shape == "vertical":
            f.log.add(Tangent(None, (f.number(ONE), f.number(ZERO), f.number(negated(at.term)))))
    else:
        slope = put_in(1)
        if len(f.terms) > 2:
            put_in(len(f.terms) - 1)
    if slope is not None:
        f.log.add(_tangent(f, at.term, height, exact_value(slope).term))


def _tangent(f: _Function, x: Term, height: Term, slope: Term) -> Tangent:
    algebra = Factorizer(f.setting.algebra).algebra  # which writes no slope in degrees
    offset = simplified(Sum((height, negated(Product((slope, x))))))
    rising = algebra.addend(algebra.field.value(slope), {algebra.x: 1})
    if slope == ZERO:
        term, line = offset, (ZERO, ONE, negated(offset))
    else:
        term = sum_term([rising, algebra.constant(algebra.field.value(offset))])
        line = (ONE, Quotient(rational_term(-1), slope), Quotient(offset, slope))
    return Tangent(term, (f.number(line[0]), f.number(line[1]), f.number(line[2])))


def _examine(f: _Function, at: ExactReal) -> DifferenceQuotient:
    """The difference quotients at a point, as long as they have limits. Returns the first."""
    x, digits = f.setting.algebra.x, f.setting.digits
    height = simplified(f.put_in(0, at.term))
    side: Side = "both"
    steps: list[DifferenceQuotient] = []
    for order, term in enumerate(f.terms[:-1], 1):
        quotient = Quotient(_minus(term, height), _minus(x, at.term))
        shape: Shape = "undecided"
        value: Number | None = None
        working: tuple[Step, ...] = ()
        if order == 1 or _is_smooth_beside(f, at, side):
            limit, working = limit_with_steps(quotient, at, side, f.setting)
            limits = limits_by_side(working)
            inside = {name: one for name, one in limits.items() if one != "outside"}
            shape = _shape(list(inside.values()), isinstance(limit, ExactReal))
            value = number_of(limit, digits) if isinstance(limit, ExactReal) else None
            side = "both" if len(inside) == 2 else "left" if "left" in inside else "right"
        saved = number_of(at, digits)
        steps.append(DifferenceQuotient(saved, order, quotient, shape, value, substeps=working))
        f.log.add(steps[-1])
        if value is None:
            break
        height = exact_value(value).term
    return steps[0]


def _is_smooth_beside(f: _Function, at: ExactReal, side: Side) -> bool:
    """Whether the formulas of the derivatives hold next to the point."""
    return all(
        Nearby(at.term, direction, f.setting).sign(kink)
        for direction in sides_of(at, side)
        for kink in f.kinks
    )


def _shape(limits: list[Number | Infinity | NoValue], is_finite: bool) -> Shape:
    """From the limits of the difference quotient on the sides that lie in the domain."""
    if not limits:
        return "isolated"
    if "none" in limits:
        return "swings"
    if "undecided" in limits:
        return "undecided"
    if is_finite:
        return "smooth" if len(limits) == 2 else "one_sided"
    if all(isinstance(limit, str) for limit in limits):
        return "vertical" if limits[0] == limits[-1] else "cusp"
    return "corner"


def _minus(term: Term, constant: Term) -> Term:
    return term if constant == ZERO else sum_term([term, opposite(constant)])
