"""Goes through the critical values and the intervals between, and joins what they have alike."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.limits import check_time
from exactschool.log.families import (
    CaseRow,
    CaseTable,
    CaseVerdict,
    CountGroup,
    ParameterCase,
    Stretch,
    TypeGroup,
)
from exactschool.log.saved_sets import saved_spans
from exactschool.log.step import Step
from exactschool.log.values import Span
from exactschool.topics.families.formulas import agrees_at, stretches_of
from exactschool.topics.families.members import solve_member
from exactschool.topics.families.task import FamilyTask, NoRouteError, Route
from exactschool.topics.families.verdicts import course_of, read_verdict


@dataclass
class DecidedCell:
    """A critical value or an interval, and its part in the values that are asked about."""

    values: Segment
    where: RealSet
    step: ParameterCase


@dataclass
class JoinedCase:
    """Cases with the same answer."""

    where: RealSet
    verdict: CaseVerdict
    stretches: tuple[Stretch, ...] | None


def all_cases(task: FamilyTask, route: Route) -> list[DecidedCell]:
    """From left to right."""
    family, found = task.family, []
    if family.where.period is not None:
        raise NoRouteError
    ends = [None, *route.values, None]
    for cell in range(2 * len(route.values) + 1):
        check_time()
        start, end = ends[(cell + 1) // 2], ends[cell // 2 + 1]
        values = Segment(start, end, cell % 2 == 1, cell % 2 == 1)
        if where := RealSet((values,)) & family.where:
            found.append(DecidedCell(values, where, _decide(task, route, values, where)))
    for i, case in enumerate(found):
        _adopt_formulas(task, case, found[max(i - 1, 0) : i + 2])
    return found


def joined(cases: list[DecidedCell]) -> list[JoinedCase]:
    """One row for each answer, in the order in which these first occur."""
    rows: dict[object, JoinedCase] = {}
    for case in cases:
        verdict, stretches = case.step.verdict, case.step.stretches
        key = (verdict, None if stretches is None else frozenset(stretches))
        rows.setdefault(key, JoinedCase(RealSet(), verdict, stretches)).where |= case.where
    return list(rows.values())


def meaningful_values(rows: list[JoinedCase]) -> RealSet:
    """Those for which the family has a member."""
    return _union([row for row in rows if row.verdict.kind != "undefined"])


def table_of(task: FamilyTask, rows: list[JoinedCase]) -> CaseTable:
    """The rows, and the groups of the result."""

    def spans(chosen: list[JoinedCase]) -> tuple[Span, ...]:
        return saved_spans(_union(chosen).segments, task.family.digits)

    saved = tuple(CaseRow(spans([row]), row.verdict, row.stretches) for row in rows)
    kinds = sorted({row.verdict.kind for row in rows} - {"undefined", "never"})
    if task.question == "type":
        types = [TypeGroup(t, spans([r for r in rows if r.verdict.kind == t])) for t in kinds]
        return CaseTable(task.question, saved, types=tuple(types))
    if task.family.exercise.is_inequality:
        always = spans([row for row in rows if row.verdict.kind == "always"])
        some = spans([row for row in rows if row.verdict.kind in kinds])
        truths = (TypeGroup("always", always), TypeGroup("sometimes", some))
        return CaseTable(task.question, saved, types=truths)
    by_count: dict[int | Literal["infinite"], list[JoinedCase]] = {}
    for row in sorted(rows, key=lambda row: (row.verdict.kind, row.verdict.count)):
        if row.verdict.kind != "undefined":
            is_finite = row.verdict.kind == "finite"
            by_count.setdefault(row.verdict.count if is_finite else "infinite", []).append(row)
    counts = tuple(CountGroup(count, spans(chosen)) for count, chosen in by_count.items())
    return CaseTable(task.question, saved, counts)


def _union(rows: list[JoinedCase]) -> RealSet:
    return RealSet.of(segment for row in rows for segment in row.where.segments)


def _decide(task: FamilyTask, route: Route, values: Segment, where: RealSet) -> ParameterCase:
    family, sample = task.family, None
    if values.is_point:
        k = values.ends[0]
    else:
        sample = next((s for s in where.segments if not s.is_point), values).inner_point()
        k = ExactReal.rational(sample)
    decision = route.decide(k)
    verdict, runs = read_verdict(task, decision)
    stretches, substeps = None, tuple[Step, ...]()
    if verdict.kind not in ("undefined", "not_a_conic"):
        if task.question != "type":
            stretches = stretches_of(family, decision, runs, values, k)
        if k.known_value is not None and not decision.is_long:
            substeps = solve_member(task, k.term, verdict)
    return ParameterCase(
        saved_spans(where.segments, family.digits),
        *(sample, verdict, stretches, decision.separators, decision.signs),
        course=course_of(task, decision),
        substeps=substeps,
    )


def _adopt_formulas(task: FamilyTask, case: DecidedCell, neighbors: list[DecidedCell]) -> None:
    """A critical value at which a neighbor's formulas still hold needs no row of its own."""
    own = case.step.stretches
    if not own or not case.values.is_point or (k := case.values.ends[0].form) is None:
        return
    for other in neighbors:
        general = other.step.stretches
        is_alike = other is not case and other.step.verdict == case.step.verdict
        if is_alike and general and agrees_at(task.family, general, own, k):
            case.step = replace(case.step, stretches=general)
            return
