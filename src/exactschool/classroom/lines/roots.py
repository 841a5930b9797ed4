"""What sets of real numbers cannot judge: non-real roots, and multiplicities."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from exactschool.classroom.answers.marks import Note
from exactschool.classroom.lines.cutting import LineFragment
from exactschool.classroom.lines.marks import AnswerMarker, Grade, LineNote, MarkedWorking
from exactschool.classroom.lines.task import WorkingTask
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.plain import plain_text

_MOST_JOINED = 12  # lines that may make up the answer


def _mistakes(text: str, mark_answer: AnswerMarker) -> list[Note] | None:
    """None if it cannot be marked as an answer."""
    with suppress(InputError, UndecidedError):
        return mark_answer(text).mistakes
    return None


def mark_roots(
    lists: Sequence[LineFragment], mark_answer: AnswerMarker, marked: MarkedWorking
) -> None:
    """Each list is marked as an answer is, but may have only some of the roots."""
    for fragment in lists:
        mistakes = _mistakes(fragment.text, mark_answer)
        if mistakes is None or fragment.cues & {"rejected", "fails"}:
            continue
        wrong = [note for note in mistakes if note.kind != "missing"]
        first = marked.first_wrong_line
        if not wrong:
            marked.give(fragment.line, Grade.RIGHT)
        elif not fragment.is_soft and (first is None or fragment.line < first):
            marked.give(fragment.line, Grade.WRONG, wrong[0])


def require_nonreal_roots(
    lists: Sequence[LineFragment],
    task: WorkingTask,
    mark_answer: AnswerMarker,
    marked: MarkedWorking,
) -> None:
    """For --complex, once the real roots have been judged."""

    def answers() -> Iterator[str]:
        has_real_ones = marked.unfinished is None
        real = [plain_text(x.form) for x in task.solution.ends if x.form and has_real_ones]
        for count in range(1, min(len(lists), _MOST_JOINED) + 1):
            texts = [fragment.text for fragment in lists[-count:]]
            yield "; ".join(texts)
            yield "; ".join([*real, *texts])

    is_complete = any(_mistakes(text, mark_answer) == [] for text in answers())
    marked.unfinished = None if is_complete else LineNote("missing", "nonreal_missing")
