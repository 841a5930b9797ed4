"""Marks a student's working line by line.

`cutting` finds the formulas of a line, and the grammar of answers reads them. `equations`,
`factoring` and `derivatives` judge them, and `printout` sets the lines beside their marks.
"""

from exactschool import limits
from exactschool.classroom.lines.chains import chains_of
from exactschool.classroom.lines.cutting import fragments_of
from exactschool.classroom.lines.derivatives import DerivativeJudge
from exactschool.classroom.lines.equations import mark_solving
from exactschool.classroom.lines.factoring import FactorJudge
from exactschool.classroom.lines.marks import AnswerMarker, Grade, LineNote, MarkedWorking
from exactschool.classroom.lines.roots import mark_roots, require_nonreal_roots
from exactschool.classroom.lines.task import task_of
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.reading.dialect import Dialect
from exactschool.log.factor import FactorExercise
from exactschool.log.roots import RootsExercise
from exactschool.log.solve import SolveExercise
from exactschool.log.step import Log

TOPICS = ("solve", "roots", "factor", "derivative")

_STOPS = ("unfinished", "no_derivative")


def mark_working(
    lines: list[str], log: Log, variable: str, dialect: Dialect, mark_answer: AnswerMarker
) -> MarkedWorking:
    """Raises `UndecidedError` if no line is wrong, but the answer rests on an undecided one."""
    marked, exercise = MarkedWorking(lines), log.input
    fragments = []
    for number, line in enumerate(lines, 1):
        limits.check_time()
        fragments.append(fragments_of(number, line, variable))
    with_formulas = [one.line for line in fragments for one in line if one.text]
    if not with_formulas:
        first = next(number for number, line in enumerate(lines, 1) if line.strip())
        raise InputError("lines.no_formula", line=first)
    if isinstance(exercise, SolveExercise | RootsExercise):
        task = task_of(exercise)
        lists = mark_solving(task, fragments, dialect, marked)
        if isinstance(exercise, RootsExercise):
            mark_roots(lists, mark_answer, marked)
            if exercise.complex and log.result.nonreal:
                require_nonreal_roots(lists, task, mark_answer, marked)
    elif isinstance(exercise, FactorExercise):
        FactorJudge(exercise, marked).mark(chains_of(fragments, dialect, variable), mark_answer)
    else:
        DerivativeJudge(log, marked).mark(chains_of(fragments, dialect, variable))
    if marked.first_wrong_line is not None:
        marked.unfinished = None
    elif marked.unfinished is not None:
        last_right = max(marked.lines_with(Grade.RIGHT) + marked.lines_with(Grade.GAINS), default=0)
        undecided = max(marked.lines_with(Grade.UNDECIDED), default=0)
        if undecided and undecided >= last_right:
            raise UndecidedError("lines.undecided", line=undecided)
        if with_formulas[-1] > last_right and marked.unfinished.key in _STOPS:
            marked.unfinished = LineNote("form", "last_unjudged", line=with_formulas[-1])
    return marked
