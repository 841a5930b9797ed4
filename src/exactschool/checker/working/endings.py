"""Checks the domain, and the steps that read a solution set off or put it together."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

from exactschool.analysis.calculus.domain import value_at
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import SIGNS_WANTED, Region, Signs
from exactschool.analysis.sets import EMPTY, NoPeriodError, RealSet
from exactschool.analysis.signs_at import compare_constants
from exactschool.checker.audit import State, checks, require
from exactschool.checker.roots import check_roots
from exactschool.checker.working.conditions import conditions
from exactschool.checker.working.solved import joined, set_of
from exactschool.checker.working.state import ZERO, Working, one_side, simple
from exactschool.formula.build import polynomial_term
from exactschool.formula.statement import Comparison, Junction, Statement, compared, letters
from exactschool.formula.tree import Term, variables
from exactschool.log.values import Number, closed_form
from exactschool.log.working import (
    Case,
    Cases,
    Except,
    FindDomain,
    LeftOpen,
    Part,
    Parts,
    PolynomialRoots,
    ReadOff,
    TryCandidates,
)


def _facts(condition: Statement) -> list[tuple[Term, Signs]]:
    require(isinstance(condition, Comparison), "substeps")
    assert isinstance(condition, Comparison)
    return [(one_side(link), SIGNS_WANTED[link.relation]) for link in condition.links()]


def _written(find: Callable[[], RealSet]) -> RealSet | None:
    with suppress(NoPeriodError):
        return find()
    return None


def _whole(word: str, parts: list[Working]) -> RealSet | None:
    sets = [part.solution for part in parts if part.solution is not None]
    return _written(lambda: joined(word, sets)) if len(sets) == len(parts) else None


@checks(Working, FindDomain)
def _domain(step: FindDomain, state: Working) -> None:
    """Each condition is needed. That they suffice is checked with the next step."""
    statement = state.statement
    require(not state.is_begun and step.id == 1 and step.substeps, "rule")
    require(step.statement == statement, "statement")
    require(isinstance(statement, Comparison) and letters(statement) <= {state.x.name}, "rule")
    assert isinstance(statement, Comparison)
    needed = [condition for side in statement.sides for condition in conditions(side)]
    earlier: list[Working] = []

    def narrow() -> None:
        if earlier and (found := earlier[-1].solution) is not None:
            state.region = state.region.narrowed(found, *_facts(earlier[-1].first))

    def begin(part: Part) -> Working:
        narrow()
        condition = simple(part.statement, "statement")
        signs = SIGNS_WANTED[condition.relation]
        alike = [term for term, wanted in needed if wanted == signs and condition.right == ZERO]
        is_listed = condition.left in alike
        require(
            is_listed or any(_is_respelled(condition.left, term, state) for term in alike),
            "statement",
        )
        earlier.append(state.of_part(condition, state.region if part.narrowed else Region()))
        return earlier[-1]

    is_open = any(part.solution is None for part in state.parts(step.substeps, begin))
    narrow()
    state.domain = state.region
    if step.domain is not None:
        domain = None if is_open else _written(lambda: state.region.as_set)
        require(domain is not None, "domain")
        state.check_saved(step.domain, domain or EMPTY, "domain")
    if state.region.is_empty:
        require(step.domain is not None, "domain")
        state.is_ended, state.solution = True, EMPTY


def _is_respelled(written: Term, needed: Term, state: Working) -> bool:
    """Equal, and defined in the same places."""
    return list(conditions(written)) == list(conditions(needed)) and state.identities.are_equal(
        written, needed
    )


@checks(Working, LeftOpen)
def _open(step: LeftOpen, state: Working) -> None:
    require(not state.is_ended and step.statement == state.statement, "statement")
    state.conclude(step, None)


@checks(Working, ReadOff)
def _read_off(step: ReadOff, state: Working) -> None:
    state.begin(step.statement, may_hold_k=True)
    found = _written(lambda: set_of(step.statement, state.x))
    _check_dropped(step.dropped, found or EMPTY, state)
    state.conclude(step, found)


def _check_dropped(dropped: tuple[Number, ...], found: RealSet, state: Working) -> None:
    points = found.ends if found.is_bounded and found.is_discrete else []
    outside = [x for x in points if not all(x in one for one in state.region.sets)]
    state.check_numbers(dropped, outside, "dropped")


@checks(Working, PolynomialRoots)
def _polynomial(step: PolynomialRoots, state: Working) -> None:
    equation = state.begin_ending(step)
    require(equation.relation == "=" and equation.right == ZERO, "statement")
    state.require_equal(equation.left, polynomial_term(step.polynomial, state.x), "polynomial")
    roots = check_roots(step.substeps, step.polynomial, state.digits, state.audit)
    found = RealSet.points(ExactReal.root(root, closed_form(listed.x)) for root, listed in roots)
    _check_dropped(step.dropped, found, state)
    state.conclude(step, found)


@checks(Working, Parts)
def _parts(step: Parts, state: Working) -> None:
    whole = step.statement
    require(isinstance(whole, Junction), "statement")
    assert isinstance(whole, Junction)
    state.begin(whole, may_hold_k=whole.word == "or")
    waiting, earlier = list(whole.parts), list[Working]()

    def begin(part: Part) -> Working:
        require(
            part.statement in waiting and (whole.word == "and" or not part.narrowed), "statement"
        )
        waiting.remove(part.statement)
        region = state.region
        for other in earlier if part.narrowed else []:
            region = region if other.solution is None else region.narrowed(other.solution)
        earlier.append(state.of_part(part.statement, region))
        return earlier[-1]

    parts = state.parts(step.substeps, begin)
    require(not waiting, "substeps")
    state.conclude(step, _whole(whole.word, parts))


@checks(Working, Except)
def _except(step: Except, state: Working) -> None:
    before = state.begin_ending(step)
    part = state.one_part(step.substeps, state.region)
    require(
        before.relation == "≠" and part.first == compared(before.left, "=", before.right),
        "substeps",
    )
    state.conclude(step, None if part.solution is None else part.solution.complement())


@dataclass(kw_only=True)
class _Splitting(State):
    whole: Working
    conditions: list[Working] = field(default_factory=list)
    cases: list[Working] = field(default_factory=list)


@checks(Working, Cases)
def _cases(step: Cases, state: Working) -> None:
    state.begin_ending(step)
    splitting = _Splitting(audit=state.audit, whole=state)
    state.audit.run(step.substeps, splitting)
    rest = state.region
    for condition in splitting.conditions:
        rest = rest.narrowed((condition.solution or EMPTY).complement())
    require(rest.is_empty, "substeps")
    state.conclude(step, _whole("or", splitting.cases))


@checks(_Splitting, Case)
def _case(step: Case, splitting: _Splitting) -> None:
    whole, parts = splitting.whole, list[Working]()

    def begin(part: Part) -> Working:
        require(not part.narrowed and letters(part.statement) <= {whole.x.name}, "statement")
        region = whole.region
        if parts:
            require(part.statement == whole.statement, "statement")
            region = region.narrowed(parts[0].solution or EMPTY, *_facts(parts[0].first))
        parts.append(whole.of_part(part.statement, region))
        return parts[-1]

    condition, *cases = whole.parts(step.substeps, begin)
    require(condition.solution is not None and len(cases) == bool(condition.solution), "substeps")
    splitting.conditions.append(condition)
    splitting.cases += cases


@checks(Working, TryCandidates)
def _trial(step: TryCandidates, state: Working) -> None:
    found, equation = state.solution, simple(state.first, "statement")
    require(state.has_gained and found and step.statement == equation, "rule")
    assert found is not None
    require(found.is_bounded and found.is_discrete and equation.relation == "=", "rule")
    state.check_numbers([candidate.x for candidate in step.candidates], found.ends, "candidates")
    kept = []
    for candidate, x in zip(step.candidates, found.ends, strict=True):
        form = closed_form(candidate.x)
        require(form and not variables(candidate.left) + variables(candidate.right), "candidates")
        assert form is not None
        values = (candidate.left, candidate.right)
        for side, put_in, value in zip(equation.sides, candidate.put_in, values, strict=True):
            require(not variables(put_in) and compare_constants(put_in, value) == 0, "put_in")
            require(compare_constants(value_at(side, form), value) == 0, "candidates")
        require(
            candidate.holds == (compare_constants(candidate.left, candidate.right) == 0), "holds"
        )
        if candidate.holds:
            kept.append(x)
    state.has_gained = False
    state.conclude(step, RealSet.points(kept))
