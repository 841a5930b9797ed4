"""Marks a working on an equation or an inequality, case by case, and then its answer."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from exactschool.analysis.sets import EMPTY, REALS, RealSet
from exactschool.classroom.lines.answer import AnswerSoFar
from exactschool.classroom.lines.claims import Claim
from exactschool.classroom.lines.cutting import LineFragment
from exactschool.classroom.lines.marks import Grade, LineNote, MarkedWorking
from exactschool.classroom.lines.mistakes import value_in
from exactschool.classroom.lines.solver import union
from exactschool.classroom.lines.solving import CaseJudge
from exactschool.classroom.lines.sorting import Sorter, WorkedCase
from exactschool.classroom.lines.task import WorkingTask
from exactschool.errors import UndecidedError
from exactschool.formula.reading.dialect import Dialect

_UNIT = re.compile("(?<![a-z])i(?![a-z])")


def mark_solving(
    task: WorkingTask,
    lines: Sequence[Sequence[LineFragment]],
    dialect: Dialect,
    marked: MarkedWorking,
) -> list[LineFragment]:
    """`lines` has the fragments of each line. Those that are left to `roots` are returned."""
    sorter = Sorter(task, dialect, marked)
    with_formulas = [i for i, line in enumerate(lines) if any(one.text for one in line)]
    for index, fragments in enumerate(lines):
        sorter.take(fragments, is_last=with_formulas[-1:] == [index])
    cases = _with_the_conclusion_apart([case for case in sorter.cases if case.claims], task)
    judges = []
    last_list = max(
        (one.line for one in sorter.lists_of_roots if _UNIT.search(one.text)), default=0
    )
    for case in cases:
        within = _where(case, task, marked)
        if within is not None:
            is_last = case is cases[-1] and all(one.line > last_list for one in case.claims[-1:])
            judges.append(CaseJudge(task, within, marked, is_last))
            judges[-1].judge(case.claims)
    if marked.first_wrong_line is None:
        _judge_the_answer(task, judges, marked)
    return sorter.lists_of_roots


def _where(case: WorkedCase, task: WorkingTask, marked: MarkedWorking) -> RealSet | None:
    """None if that cannot be decided, and so neither can the lines of the case."""
    if case.condition is None:
        return REALS
    try:
        within = task.solver.numbers_of(case.condition, [], anywhere=True)
        task.solution & within
    except UndecidedError:
        for claim in case.claims:
            marked.give(claim.line, Grade.UNDECIDED)
        return None
    return within


def _with_the_conclusion_apart(cases: list[WorkedCase], task: WorkingTask) -> list[WorkedCase]:
    """A case ends before the lines that put all cases together."""
    if not cases or cases[-1].condition is None:
        return cases
    last = cases[-1]
    start = len(last.claims)
    while start > 0 and last.claims[start - 1].is_solved:
        start -= 1
    within = _where(last, task, MarkedWorking([]))
    for index in range(start, len(last.claims)):
        if within is not None and _sums_up(last.claims[index], index > start, within, task):
            return [
                *cases[:-1],
                replace(last, claims=last.claims[:index]),
                WorkedCase(None, last.claims[index:]),
            ]
    return cases


def _sums_up(claim: Claim, is_restated: bool, within: RealSet, task: WorkingTask) -> bool:
    if "answer" in claim.fragment.cues:
        return True
    with suppress(UndecidedError):
        numbers = task.solver.numbers_of(claim, [task.solution])
        reaches_out = bool((numbers & task.solution) - within)
        if numbers == task.solution or (is_restated and reaches_out and claim.is_equation):
            return is_restated or reaches_out or claim.is_conclusion
        return claim.is_conclusion and (is_restated or reaches_out)
    return False


def _judge_the_answer(task: WorkingTask, judges: list[CaseJudge], marked: MarkedWorking) -> None:
    """It must have all solutions, and none to spare."""
    answers = [judge.answer for judge in judges]
    if (
        answers
        and answers[-1].parts
        and answers[-1].goal == task.solution
        and task.solution <= answers[-1].numbers
    ):
        answers = answers[-1:]
    given = union(*(answer.numbers for answer in answers))
    is_complete = any(answer.parts for answer in answers) and task.solution <= given
    if not task.is_equation and judges and judges[-1].is_narrowed_down:
        return
    if not is_complete:
        spare = judges[-1].spare_at_the_end() if len(judges) == 1 else None
        marked.unfinished = LineNote("form", "unfinished")
    else:
        whole = AnswerSoFar(task.solution, [part for one in answers for part in one.parts], given)
        whole.struck = union(EMPTY, *(answer.struck for answer in answers))
        whole.failed_checks = sum(answer.failed_checks for answer in answers)
        spare = whole.spare()
        if spare is not None and len(answers) > 1 and not task.is_equation:
            marked.unfinished, spare = LineNote("form", "cases_apart"), None
    if spare is not None:
        marked.unfinished = None
        marked.give(spare[0].line, Grade.WRONG, _spare_note(spare[1], task))


def _spare_note(extra: RealSet, task: WorkingTask) -> LineNote:
    value = value_in(extra)
    if value is None:
        return LineNote("wrong", "other_solutions")
    with suppress(UndecidedError):
        if not task.solver.region.within(extra):
            is_defined = bool(task.domains) and extra <= task.domains[0]
            return LineNote("domain", "outside_set" if is_defined else "outside_domain", at=value)
    return LineNote("wrong", "spare", at=value)
