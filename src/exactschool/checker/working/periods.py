"""Checks that a statement repeats, and the working on one period."""

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment, common_period
from exactschool.checker.audit import checks, require
from exactschool.checker.working.state import Working
from exactschool.formula.statement import Comparison
from exactschool.formula.tree import (
    Call,
    Constant,
    Negation,
    Sum,
    Term,
    children,
    substitute,
    variables,
)
from exactschool.log.working import OnePeriod


def checked_period(period: Term, comparison: Comparison, state: Working) -> ExactReal:
    """Both sides and the region repeat with it."""
    require(not variables(period) and (value := ExactReal.of(period)) > 0, "period")
    require(all(_repeats(side, period, state) for side in comparison.sides), "period")
    region = state.region.as_set
    if region.period is None:
        require(not region.ends, "period")
    else:
        require(common_period(value, region.period) == value, "period")
    return value


def first_period(period: ExactReal) -> RealSet:
    """[0, period)."""
    return RealSet.of([Segment(ExactReal.rational(0), period, start_closed=True)])


def _repeats(term: Term, period: Term, state: Working) -> bool:
    """The variable stands only in angles, which a period moves by whole turns."""
    if term == state.x:
        return False
    if all(_repeats(child, period, state) for child in children(term)):
        return True
    if not isinstance(term, Call) or term.function not in ("sin", "cos", "tan"):
        return False
    moved = substitute(term.argument, {state.x.name: Sum((state.x, period))})
    ratio = state.identities.ratio(Sum((moved, Negation(term.argument))), Constant("pi"))
    half_turns = None if ratio is None else ratio.rational
    return half_turns is not None and half_turns % (1 if term.function == "tan" else 2) == 0


@checks(Working, OnePeriod)
def _one_period(step: OnePeriod, state: Working) -> None:
    period = checked_period(step.period, state.begin_ending(step), state)
    part = state.one_part(step.substeps, state.region.narrowed(first_period(period)))
    require(part.first == step.statement, "substeps")
    state.conclude(
        step, None if part.solution is None else RealSet.repeating(part.solution, period)
    )
