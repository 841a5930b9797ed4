"""Checks each case, and that the table holds all of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.checker.audit import checks, require
from exactschool.checker.families.members import check_member
from exactschool.checker.families.state import Axis, AxisPart, CaseAnalysis
from exactschool.checker.working.solved import holds
from exactschool.checker.working.state import ZERO
from exactschool.formula.statement import Junction, Statement
from exactschool.formula.tree import Term, variables
from exactschool.log.families import CaseTable, CaseVerdict, ParameterCase, Stretch


class _Found(NamedTuple):
    """A point or an interval that was asked for. An end that is None is infinite."""

    start: AxisPart | None
    end: AxisPart | None
    start_closed: bool
    end_closed: bool
    kind: str = "solution"


@checks(CaseAnalysis, ParameterCase)
def _case(step: ParameterCase, state: CaseAnalysis) -> None:
    inquiry = state.current()
    require(inquiry.prove is not None and inquiry.cells, "rule")
    assert inquiry.prove is not None
    cell, where = inquiry.cells.pop(0)
    state.check_set(step.where, where, "where")
    require((step.sample is None) == cell.is_point, "sample")
    k = cell.ends[0] if step.sample is None else ExactReal.rational(step.sample)
    require(k in cell, "sample")
    proved = inquiry.prove(k, step)
    verdict, found = _read(proved, state) if isinstance(proved, Axis) else (proved, [])
    require(step.verdict == verdict, "verdict")
    has_course = isinstance(proved, Axis) and inquiry.question != "solutions"
    require(step.course == (_course(proved) if has_course else ""), "course")
    if step.stretches is not None:
        require(isinstance(proved, Axis) and not (found and proved.repeats), "stretches")
        require(len(step.stretches) == len(found), "stretches")
        for one in found:
            fitting = [stretch for stretch in step.stretches if _fits(stretch, one, k, state)]
            require(fitting, "stretches")
            _check_stretch(fitting[0], one, cell, state)
    if step.substeps:
        require(k.known_value is not None, "substeps")
        check_member(step, k.term, state)
    inquiry.cases.append((step, where))


def _read(axis: Axis, state: CaseAnalysis) -> tuple[CaseVerdict, list[_Found]]:
    parts, question = axis.parts, state.current().question
    if state.exercise.command == "curve" and not any(part.is_inside for part in parts):
        return CaseVerdict("undefined"), []
    needed = parts if question == "solutions" else parts[::2]
    require(all(part.signs is not None for part in needed if part.is_inside), "verdict")
    if question == "solutions":
        statement = state.exercise.reading.statement
        taken = [bool(p.signs) and _is_true(statement, list(p.signs or ()), state) for p in parts]
        found = list(_runs(parts, taken))
        if state.exercise.is_inequality:
            fails = any(
                p.is_inside and not is_true for p, is_true in zip(parts, taken, strict=True)
            )
            return CaseVerdict(("sometimes" if fails else "always") if found else "never"), found
        if any(taken[::2]):
            return CaseVerdict("infinite"), found
    else:
        found = []
        for before, point, after in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
            turn = (before.signs or [0])[0], (after.signs or [0])[0]
            if point.is_inside and turn in ((1, -1), (-1, 1)):
                require(question == "extrema" or point.signs is not None, "verdict")
                kind = "maximum" if turn == (1, -1) else "minimum"
                kind = kind if question == "extrema" else "inflection"
                found.append(_Found(point, point, True, True, kind))
    if found and axis.repeats:
        return CaseVerdict("infinite"), found
    return CaseVerdict("finite", len(found), [one.kind for one in found].count("maximum")), found


def _course(axis: Axis | CaseVerdict) -> str:
    course = "|"
    for part in axis.parts if isinstance(axis, Axis) and not axis.repeats else ():
        if part.place is None or not part.is_inside:
            mark = {-1: "-", 0: "0", 1: "+"}[part.signs[0]] if part.signs else "|"
            course += "" if course.endswith(mark) else mark
    return course.strip("|")


def _is_true(statement: Statement, signs: list[int], state: CaseAnalysis) -> bool:
    """Uses up the signs of its links."""
    if not isinstance(statement, Junction):
        outcomes = {holds(link.relation, signs.pop(0)) for link in statement.links()}
        return outcomes == {True}
    require(statement.word == "and" or not state.demands, "rule")
    outcomes = {_is_true(part, signs, state) for part in statement.parts}
    return False not in outcomes if statement.word == "and" else True in outcomes


def _runs(parts: Sequence[AxisPart], taken: Sequence[bool]) -> Iterator[_Found]:
    """The maximal intervals. The algebra of sets finds them, with a number for each point."""
    numbers = [ExactReal.rational(i) for i in range(1, len(parts), 2)]
    for run in RealSet.of_cells(numbers, taken).segments:
        start, end = (
            None if x is None else parts[int(x.around.lower)] for x in (run.start, run.end)
        )
        yield _Found(start, end, run.start_closed, run.end_closed)


def _fits(stretch: Stretch, found: _Found, k: ExactReal, state: CaseAnalysis) -> bool:
    """Whether it lies at the right place for one value of the parameter."""
    if (stretch.start_closed, stretch.end_closed, stretch.kind) != found[2:]:
        return False
    for term, point in ((stretch.start, found.start), (stretch.end, found.end)):
        if term is None or point is None:
            if term is not None or point is not None:
                return False
        elif point.place is None or _value(term, k, state) not in point.place:
            return False
    return True


def _value(term: Term, k: ExactReal, state: CaseAnalysis) -> ExactReal:
    require(k.form is not None and set(variables(term)) <= {state.letters.k}, "stretches")
    return ExactReal.of(state.at(term, k.term))


def _check_stretch(stretch: Stretch, found: _Found, cell: Segment, state: CaseAnalysis) -> None:
    """A formula that is continuous and always a zero cannot change over to another zero."""

    def require_equal(first: Term, second: Term) -> None:
        if cell.is_point:
            k = cell.ends[0]
            require(_value(first, k, state) == _value(second, k, state), "stretches")
        else:
            state.require_formula(second, RealSet((cell,)), "stretches")
            state.require_equal_for(first, second, RealSet((cell,)), "stretches")

    for term, point in ((stretch.start, found.start), (stretch.end, found.end)):
        if term is None or point is None:
            continue
        require_equal(term, term)
        if point.equation is None:  # it stays in its place
            require(cell.is_point or not variables(term), "stretches")
        else:
            require_equal(state.along(point.equation, term), ZERO)
    if stretch.height is not None:
        require(stretch.kind != "solution" and stretch.start is not None, "stretches")
        require_equal(state.along(state.f, stretch.start or ZERO), stretch.height)


@checks(CaseAnalysis, CaseTable)
def _table(step: CaseTable, state: CaseAnalysis) -> None:
    inquiry = state.current()
    require(inquiry.prove is not None and not inquiry.cells, "rule")
    require(step.question == inquiry.question, "question")

    def answer(verdict: CaseVerdict, stretches: Sequence[Stretch] | None) -> object:
        return verdict, None if stretches is None else (len(stretches), frozenset(stretches))

    def union(chosen: Iterator[RealSet]) -> RealSet:
        return RealSet.of(segment for one in chosen for segment in one.segments)

    answers = [(answer(case.verdict, case.stretches), where) for case, where in inquiry.cases]
    listed = [answer(row.verdict, row.stretches) for row in step.rows]
    require(listed == list(dict.fromkeys(own for own, _ in answers)), "rows")
    rows = state.rows[step.question] = []
    for row, own in zip(step.rows, listed, strict=True):
        rows.append((row, union(where for other, where in answers if other == own)))
        state.check_set(row.where, rows[-1][1], "rows")

    def group_of(verdict: CaseVerdict) -> int | str:
        return verdict.count if verdict.kind == "finite" else verdict.kind

    occurring = {group_of(row.verdict) for row in step.rows} - {"undefined"}
    groups: list[tuple[int | str, set[int | str]]]
    if state.exercise.is_inequality:
        groups = [("always", {"always"}), ("sometimes", {"always", "sometimes"})]
    else:
        in_order = sorted(occurring, key=lambda key: (isinstance(key, str), key))
        groups = [(key, {key}) for key in in_order]
    by_type = state.exercise.is_inequality or step.question == "type"
    require(not (step.counts if by_type else step.types), "counts")
    given = [(g.count, g.where) for g in step.counts] + [(g.type, g.where) for g in step.types]
    for (key, spans), (wanted, members) in zip(given, groups, strict=True):
        require(key == wanted, "types" if by_type else "counts")
        proved = union(where for row, where in rows if group_of(row.verdict) in members)
        state.check_set(spans, proved, "types" if by_type else "counts")
    state.tables[step.question], state.inquiry = step, None
