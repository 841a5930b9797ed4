"""Checks the critical values that come from an isolated parameter, and the signs in a case."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.analysis.sets import REALS, RealSet, Segment
from exactschool.analysis.sign_rules import parts_in
from exactschool.checker.audit import checks, require
from exactschool.checker.curve.state import Discussion
from exactschool.checker.curve.values import limit_toward
from exactschool.checker.families.state import Axis, AxisPart, CaseAnalysis
from exactschool.checker.working.conditions import is_defined
from exactschool.checker.working.state import ZERO, Working
from exactschool.formula.build import replaced
from exactschool.formula.statement import all_sides, compared
from exactschool.formula.tree import (
    Call,
    Negation,
    Product,
    Sum,
    Term,
    Variable,
    subterms,
    variables,
)
from exactschool.log.families import Branches, CaseVerdict, IsolateParameter, Levels, ParameterCase
from exactschool.log.step import Step
from exactschool.log.values import Number, closed_form, exact_value
from exactschool.log.working import Part


class _Monotone(NamedTuple):
    """A piece, the sign of the derivative on it, and the limits at its ends; None is infinite."""

    segment: Segment
    direction: int
    first: ExactReal | None
    last: ExactReal | None


@dataclass
class _Isolated:
    """`inside` is where the term is asked about, and `scope` the same without the dropouts."""

    step: IsolateParameter
    inside: RealSet
    scope: RealSet
    dropouts: list[tuple[ExactReal, int]]
    pieces: list[_Monotone] | None = None
    points: list[tuple[ExactReal, ExactReal]] = field(default_factory=list)
    allowed: RealSet = REALS


@checks(CaseAnalysis, IsolateParameter)
def _isolate(step: IsolateParameter, state: CaseAnalysis) -> None:
    inquiry, (x, k) = state.begin_route(), state.letters
    require(inquiry.isolated is None and inquiry.question != "type", "rule")
    require(len(inquiry.subjects) == 1, "rule")
    require(all(len(variables(term)) < 2 for term, _ in [*state.demands, *inquiry.guards]), "rule")
    require(set(variables(Sum((step.free, step.factor, step.function)))) <= {x}, "function")
    require(variables(step.level) == [k], "level")
    state.require_same(inquiry.subjects[0], _whole(step), "level")
    state.require_same(Negation(step.free), Product((step.factor, step.function)), "function")
    within = state.on
    if step.period is not None:
        require(state.on == REALS and not variables(step.period), "period")
        require(ExactReal.of(step.period) > 0, "period")
        for term in (step.free, step.factor):
            state.require_same(term, state.along(term, Sum((Variable(x), step.period))), "period")
        require(is_defined(_own_parts(x, state), Region()), "period")
        end = ExactReal.of(Sum((step.period, step.period)))
        within = RealSet((Segment.closed(ExactReal.rational(0), end),))
    wanted = [compared(step.factor, "=", ZERO)] if variables(step.factor) else []
    region, found = _worked(step.substeps, x, within, wanted, state)
    state.check_set(step.domain, region.as_set, "domain")
    guards = [(term, signs) for term, signs in inquiry.guards if k not in variables(term)]
    require(all(region.has_signs(*guard) for guard in guards), "rule")
    require(is_defined(Sum((step.free, step.factor)), region), "factor")
    zeros = found[0] if found else RealSet()
    require(zeros.is_discrete and (wanted or ExactReal.of(step.factor) != 0), "factor")
    state.algebra.check_numbers([one.x for one in step.dropouts], zeros.ends, "dropouts")
    dropouts = [(place, place.sign_of(step.free) or 0) for place in zeros.ends]
    require([one.sign for one in step.dropouts] == [sign for _, sign in dropouts], "dropouts")
    inquiry.isolated = _Isolated(step, region.as_set, region.as_set - zeros, dropouts)


@checks(CaseAnalysis, Branches)
def _branches(step: Branches, state: CaseAnalysis) -> None:

    isolated, x = _isolated(state), Variable(state.letters.x)
    require(isolated.pieces is None, "rule")
    function, digits = isolated.step.function, state.exercise.digits
    discussion = Discussion.of(function, x, digits, isolated.scope, ("range",), state.audit)
    state.audit.run(step.substeps, discussion)
    require("range" in discussion.done and discussion.period is None, "substeps")
    require(discussion.domain == isolated.scope, "substeps")
    isolated.points = [(exact_value(p.x), exact_value(p.y)) for p in discussion.key_points]
    isolated.pieces = []
    for branch, (piece, direction) in zip(step.branches, discussion.pieces, strict=True):
        state.check_set([branch.span], RealSet((piece,)), "branches")
        sign = ExactReal.rational(piece.inner_point()).sign_of(isolated.step.factor)
        require((branch.direction, branch.sign) == (direction, sign), "branches")
        first = limit_toward(piece.start, 1, discussion)
        last = limit_toward(piece.end, 0, discussion)
        for claimed, limit, side in (
            (branch.first, first, -direction),
            (branch.last, last, direction),
        ):
            if isinstance(claimed, Number) and limit is not None:
                state.algebra.check_number(claimed, limit, "branches")
            else:
                require(limit is None and claimed == ("inf" if side > 0 else "-inf"), "branches")
        isolated.pieces.append(_Monotone(piece, direction, first, last))


@checks(CaseAnalysis, Levels)
def _levels(step: Levels, state: CaseAnalysis) -> None:
    isolated, k = _isolated(state), state.letters.k
    require(isolated.pieces is not None, "rule")
    level = isolated.step.level
    ends = [end for piece in isolated.pieces or () for end in (piece.first, piece.last)]
    heights = ascending([*filter(None, ends), *(y for _, y in isolated.points)])
    wanted = []
    if level != Variable(k):
        # Each height is written as the part has it, once that is shown to be the same number.
        parts = [part for part in step.substeps if isinstance(part, Part)]
        forms = [all_sides(part.statement)[-1] for part in parts[len(parts) - len(heights) :]]
        require(not any(map(variables, forms)), "substeps")
        require([ExactReal.of(form) for form in forms] == heights, "substeps")
        wanted, heights = [compared(level, "=", form) for form in forms], []
    region, found = _worked(step.substeps, k, REALS, wanted, state)
    guards = [(term, signs) for term, signs in state.current().guards if k in variables(term)]
    require(is_defined(level, region) and all(region.has_signs(*one) for one in guards), "rule")
    isolated.allowed = region.as_set
    values = ascending([*heights, *(end for one in (region.as_set, *found) for end in one.ends)])
    state.algebra.check_numbers(step.values, values, "values")
    forms_given = [closed_form(number) for number in step.values]
    pairs = zip(values, forms_given, strict=True)
    state.cut_at([value if form is None else ExactReal.of(form) for value, form in pairs])
    state.current().prove = lambda value, case: _axis(isolated, value, case, state)


def _isolated(state: CaseAnalysis) -> _Isolated:
    isolated = state.begin_route().isolated
    require(isinstance(isolated, _Isolated), "rule")
    assert isinstance(isolated, _Isolated)
    return isolated


def _whole(step: IsolateParameter) -> Term:
    return Sum((step.free, Product((step.level, step.factor))))


def _own_parts(letter: str, state: CaseAnalysis) -> Term:
    return parts_in(letter, all_sides(state.exercise.reading.statement))


def _worked(
    steps: Sequence[Step],
    letter: str,
    within: RealSet,
    wanted: Sequence[object],
    state: CaseAnalysis,
) -> tuple[Region, list[RealSet]]:
    """The domain in one letter, and the solutions there of the statements that are wanted.

    A further part in front finds that domain, as the one of the equation T = T.
    """
    own, region = _own_parts(letter, state), Region((within,))
    has_domain_part = len(steps) > len(wanted)
    statements = [compared(own, "=", own), *wanted] if has_domain_part else list(wanted)
    require([getattr(part, "statement", None) for part in steps] == statements, "substeps")
    require(has_domain_part or is_defined(own, region), "substeps")
    only_inner_points = letter == state.letters.x and state.current().question != "solutions"
    begun: list[Working] = []

    def domain() -> Region:
        found = begun[0].domain if has_domain_part else region
        if not only_inner_points:
            return found
        return found.narrowed(found.as_set - RealSet.points(found.as_set.ends))

    def begin(part: Part) -> Working:
        require(not part.narrowed, "narrowed")
        start = region if has_domain_part and not begun else domain()
        begun.append(state.algebra.of_part(part.statement, start, Variable(letter)))
        return begun[-1]

    solutions = [working.solution for working in state.algebra.parts(steps, begin)]
    found = [one for one in solutions if one is not None and one.period is None]
    require(len(found) == len(steps) and domain().as_set.period is None, "substeps")
    return domain(), found[has_domain_part:]


def _axis(
    isolated: _Isolated, k: ExactReal, case: ParameterCase, state: CaseAnalysis
) -> Axis | CaseVerdict:
    """Off the dropouts, the term is factor·(level − function)."""
    require(not case.signs and not case.separators, "signs")
    if k not in isolated.allowed:
        return CaseVerdict("undefined")
    step, pieces = isolated.step, isolated.pieces or []
    level = k if isinstance(step.level, Variable) else k.value_of(step.level)
    cuts = ascending([*isolated.inside.ends, *(x for piece in pieces for x in piece.segment.ends)])
    parts: list[AxisPart] = []
    for start, end in zip([None, *cuts], [*cuts, None], strict=True):
        own = [piece for piece in pieces if piece.segment == Segment(start, end)]
        parts += _on_piece(own[0], level, step, state) if own else [AxisPart(False)]
        if end is None:
            break
        signs = [sign for x, sign in isolated.dropouts if x == end]
        for y in (y for x, y in isolated.points if x == end):
            signs.append((end.sign_of(step.factor) or 0) * level.compare(y))
        require(len(signs) == (end in isolated.inside), "rule")
        parts.append(AxisPart(bool(signs), signs or None, Segment.closed(end, end)))
    return Axis(parts, step.period is not None)


def _on_piece(
    piece: _Monotone, level: ExactReal, step: IsolateParameter, state: CaseAnalysis
) -> Iterator[AxisPart]:
    scale = ExactReal.rational(piece.segment.inner_point()).sign_of(step.factor) or 0
    at_start = piece.direction if piece.first is None else level.compare(piece.first)
    at_end = -piece.direction if piece.last is None else level.compare(piece.last)
    yield AxisPart(True, [scale * (at_start or at_end)])
    if {at_start, at_end} == {-1, 1}:
        equation, region = _whole(step), Region((RealSet((piece.segment,)),))
        for bars in list(subterms(equation)):
            if isinstance(bars, Call) and bars.function == "abs":
                inner, is_in_x = bars.argument, variables(bars) == [state.letters.x]
                for signs, equal in (
                    (SIGNS_WANTED["≥"], inner),
                    (SIGNS_WANTED["≤"], Negation(inner)),
                ):
                    if is_in_x and region.has_signs(inner, signs):
                        equation = replaced(equation, bars, equal)
        yield AxisPart(True, [0], piece.segment, equation)
        yield AxisPart(True, [scale * at_end])
