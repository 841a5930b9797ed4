"""Checks the working of a limit. Every limit in it is proved anew, from a series."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.checker.audit import Audit, State, checks, require
from exactschool.checker.derivative.rules import algebra_in, require_identity, smooth_part
from exactschool.checker.lim.beside import Beside
from exactschool.checker.lim.grounds import fits_the_ground, form_of
from exactschool.checker.working.conditions import conditions
from exactschool.checker.working.state import Working
from exactschool.errors import UndecidedError
from exactschool.formula.build import scaled_term
from exactschool.formula.tree import Call, Quotient, Term, Variable, map_children, variables
from exactschool.log.lim import (
    Approach,
    Bounded,
    Conclusion,
    Hospital,
    Indeterminate,
    Infinity,
    Limit,
    NoValue,
    Oscillation,
    Outside,
    PartLimit,
    Place,
    Side,
    Transform,
    sides_of,
)
from exactschool.log.step import Step
from exactschool.log.values import Number

_BOUND_BITS = 128


def check_limit(
    steps: Sequence[Step],
    term: Term,
    at: Place,
    side: Side,
    audit: Audit,
    digits: int,
    variable: str = "x",
) -> Limit:
    """Checks the steps of `limit_with_steps`, as the substeps of the step at hand.

    Returns the limit that they prove, in the form in which that function gives it.
    """
    algebra = algebra_in(Region(), Variable(variable), audit, digits)
    state = Approaches(audit=audit, term=term, at=at, wanted=sides_of(at, side), algebra=algebra)
    audit.run(steps, state)
    return state.limit


@dataclass(kw_only=True)
class Approaches(State):
    """`found` has the proved limit for each side that has been worked, of those `wanted`."""

    term: Term
    at: Place
    wanted: list[int]
    algebra: Working
    found: dict[int, Limit] = field(default_factory=dict)
    saved: dict[int, Number | Infinity | NoValue] = field(default_factory=dict)

    def finish(self) -> None:
        require(list(self.found) == self.wanted, "steps")

    @property
    def limit(self) -> Limit:
        """From all sides on which the term is defined."""
        limits = [limit for limit in self.found.values() if limit != "outside"]
        for verdict in ("none", "undecided"):
            if verdict in limits:
                return limits[limits.index(verdict)]
        if len(limits) == 2 and limits[0] != limits[1]:
            return "none"
        return limits[0] if limits else "outside"


@dataclass(kw_only=True)
class _Lines(State):
    """`terms` are the lines so far. The end sets the `limit`."""

    terms: list[Term]
    beside: Beside
    algebra: Working
    limit: Limit | None = None

    def finish(self) -> None:
        require(self.limit is not None, "substeps")

    def last(self) -> Term:
        require(self.limit is None, "rule")
        return self.terms[-1]

    def go_on(self, term: Term, key: str) -> None:
        require(set(variables(term)) <= {self.algebra.x.name}, key)
        self.beside.require_defined(term, key)
        self.terms.append(term)

    def facts(self, steps: Sequence[Step]) -> None:
        self.audit.run(steps, _Facts(audit=self.audit, beside=self.beside, algebra=self.algebra))


@dataclass(kw_only=True)
class _Facts(State):
    beside: Beside
    algebra: Working


@checks(Approaches, Approach)
def _approach(step: Approach, state: Approaches) -> None:
    require(step.term == state.term, "term")
    require(set(variables(step.term)) <= {state.algebra.x.name}, "term")
    _check_value(step.at, state.at, state.algebra, "at")
    sides = {"left": [-1], "right": [1], "both": [-1, 1]}[step.side]
    for side in sides:
        require(side in state.wanted and side not in state.found, "side")
        lines = _Lines(
            audit=state.audit,
            terms=[step.term],
            beside=Beside(state.at, side),
            algebra=state.algebra,
            limit=None if step.substeps else "undecided",
        )
        state.audit.run(step.substeps, lines)
        assert lines.limit is not None
        _check_value(step.limit, lines.limit, state.algebra, "limit")
        state.found[side], state.saved[side] = lines.limit, step.limit


def _check_value(saved: Number | str, proved: ExactReal | str, algebra: Working, key: str) -> None:
    if isinstance(saved, Number) and isinstance(proved, ExactReal):
        algebra.check_number(saved, proved, key)
    else:
        require(isinstance(proved, str) and saved == proved, key)


@checks(_Lines, Outside)
def _outside(step: Outside, state: _Lines) -> None:
    forbidden = [part for part, signs in conditions(state.last()) if step.sign not in signs]
    require(step.id == 1 and step.sign in (-1, 0, 1), "sign")
    are_equal = state.algebra.identities.are_equal
    require(any(are_equal(step.part, part) for part in forbidden), "part")
    state.beside.require_defined(step.part, "part")
    require(state.beside.sign(step.part) == step.sign, "sign")
    state.limit = "outside"


@checks(_Lines, Indeterminate)
def _indeterminate(step: Indeterminate, state: _Lines) -> None:
    state.beside.require_defined(state.last(), "form")
    require(step.id == 1 and step.form == form_of(state.last(), state.beside), "form")


@checks(_Lines, Transform)
def _transform(step: Transform, state: _Lines) -> None:
    """What is printed is that the limits are equal, which the conclusion proves."""
    before = state.last()
    state.beside.require_defined(before, "after")
    state.go_on(step.after, "after")
    require(not state.beside.are_seen_to_differ(before, step.after), "after")


@checks(_Lines, Hospital)
def _hospital(step: Hospital, state: _Lines) -> None:
    before = state.last()
    require(isinstance(before, Quotient), "rule")
    assert isinstance(before, Quotient)
    state.beside.require_defined(before, "form")
    require(step.form == form_of(before, state.beside), "form")
    algebra = algebra_in(smooth_part(before, Region()), state.algebra.x, state.audit)
    require_identity(derivative(before.top), step.top, algebra, "top")
    require_identity(derivative(before.bottom), step.bottom, algebra, "bottom")
    state.go_on(Quotient(step.top, step.bottom), "bottom")


@checks(_Lines, Conclusion)
def _conclusion(step: Conclusion, state: _Lines) -> None:
    last, tends, beside = state.last(), step.tends, state.beside
    beside.require_limit(last, tends, "tends")
    for term, following in pairwise(state.terms):
        try:
            beside.require_limit(term, tends, "tends")
        except UndecidedError:  # sin²x + cos²x has no series at ∞, but equals the next line
            if not state.algebra.identities.are_equal(term, following):
                raise
    if step.put_in is not None:
        require(tends.value is not None and not variables(step.put_in), "put_in")
        assert tends.value is not None
        require(
            not (beside.field.value(step.put_in) - beside.field.value(tends.value)).sign(), "put_in"
        )
    state.facts(step.substeps)
    require(fits_the_ground(step, last, beside), "ground")
    if tends.value is None:
        state.limit = "inf" if tends.sign > 0 else "-inf"
    else:
        state.limit = ExactReal.of(tends.value)


@checks(_Lines, Oscillation)
def _oscillation(step: Oscillation, state: _Lines) -> None:
    """The angle is continuous and unbounded, so both kinds of point come as close as one likes."""
    term, beside = state.last(), state.beside
    require(step.id == 1 and variables(step.angle) == [state.algebra.x.name], "angle")
    beside.require_defined(step.angle, "angle")
    require(isinstance(beside.limit(step.angle), int), "angle")
    parts = [part for part in step.substeps if isinstance(part, PartLimit)]
    require(len(parts) == len(step.substeps) == 2, "substeps")
    state.facts(parts)
    for phase, part in zip(step.phases, parts, strict=True):
        require(not variables(phase), "phases")
        along = _at_phase(term, step.angle, phase, state.algebra)
        beside.require_limit(along, part.tends, "phases")
        require_identity(along, part.term, state.algebra, "phases")
    first, second = (part.tends for part in parts)
    if first.value is None or second.value is None:
        require(first != second, "phases")
    else:
        require(ExactReal.of(first.value) != ExactReal.of(second.value), "phases")
    state.limit = "none"


def _at_phase(term: Term, angle: Term, phase: Term, algebra: Working) -> Term:
    """What the term is where the angle is the phase plus whole turns."""
    if isinstance(term, Call) and term.function in ("sin", "cos", "tan") and variables(term):
        ratio = algebra.identities.ratio(term.argument, angle)
        n = None if ratio is None else ratio.rational
        if n is not None and n.denominator == 1:
            return Call(term.function, scaled_term(n, phase))
    return map_children(term, lambda child: _at_phase(child, angle, phase, algebra))


@checks(_Facts, PartLimit)
def _part(step: PartLimit, state: _Facts) -> None:
    require(set(variables(step.term)) <= {state.algebra.x.name}, "term")
    state.beside.require_limit(step.term, step.tends, "tends")
    if step.substeps:
        lines = _Lines(
            audit=state.audit, terms=[step.term], beside=state.beside, algebra=state.algebra
        )
        state.audit.run(step.substeps, lines)
        require(isinstance(step.substeps[-1], Conclusion), "substeps")


@checks(_Facts, Bounded)
def _bounded(step: Bounded, state: _Facts) -> None:
    require(variables(step.term) == [state.algebra.x.name], "term")
    values = Evaluator(step.term)(Outward(_BOUND_BITS))
    require(step.lower <= values.lower, "lower")
    require(step.upper >= values.upper, "upper")
