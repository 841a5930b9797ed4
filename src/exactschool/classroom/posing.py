"""What a sheet asks about an exercise, and the key that answers just that."""

from dataclasses import replace

from exactschool.classroom.statements import task_paragraph
from exactschool.log.conic import ConicResult
from exactschool.log.curve import CurveExercise, CurveResult
from exactschool.log.curve.steps import Extent
from exactschool.log.step import Log
from exactschool.present import document
from exactschool.present.blocks import Block, Figure, Paragraph, Section
from exactschool.present.page import Page
from exactschool.present.wording.conic import sheet as conic
from exactschool.present.wording.curve import sheet as curve
from exactschool.present.wording.curve.answer import answer_lines

_ANSWERED_IN_THE_STEPS = {"limits", "derivatives", "values"}  # parts of a discussion


def posed(log: Log, page: Page) -> Paragraph:
    """The task, as it stands on the students' sheet."""
    if isinstance(log.result, ConicResult):
        return Paragraph(conic.sheet_task(log, page.whole), display=True)
    if _is_whole_discussion(log):
        return task_paragraph(log, page, opening=curve.sheet_task(log, page.whole))
    return task_paragraph(log, page)


def asks_for_sketch(log: Log) -> bool:
    """Whether the task ends with "Sketch the graph", or names the graph as a part."""
    return _is_whole_discussion(log) or "graph" in _own_parts(log)


def short_key(log: Log, page: Page) -> list[Block]:
    """The answers alone. That to a sketch is the figure."""
    if _own_parts(log) & _ANSWERED_IN_THE_STEPS:
        return worked_key(log, page)
    answers = _narrowed_answer(log, page) or document.answer(log, page)
    if asks_for_sketch(log):
        answers.append(Figure(lambda: document.drawable(log, page)))
    return answers


def worked_key(log: Log, page: Page) -> list[Block]:
    """The steps, which end with the answers."""
    if _is_whole_discussion(log) and "global_extrema" not in curve.asked_parts(log):
        log = replace(log, steps=tuple(s for s in log.steps if not isinstance(s, Extent)))
    *steps, answer = document.build_document(log, page).blocks
    if narrowed := _narrowed_answer(log, page):
        assert isinstance(answer, Section)
        answer = replace(answer, blocks=tuple(narrowed))
    return [*steps, answer]


def _narrowed_answer(log: Log, page: Page) -> list[Block] | None:
    """None where the task asks for all that the topic finds."""
    if isinstance(log.result, ConicResult):
        return conic.sheet_key(log, page.whole)
    if _is_whole_discussion(log):
        return answer_lines(log.result, page.whole, curve.asked_parts(log))
    if parts := _own_parts(log):
        if "extrema" in parts:  # on a closed interval, those at its ends are meant too
            parts.add("global_extrema")
        return answer_lines(log.result, page.whole, parts)
    return None


def _own_parts(log: Log) -> set[str]:
    return set(log.input.parts or ()) if isinstance(log.input, CurveExercise) else set()


def _is_whole_discussion(log: Log) -> bool:
    return isinstance(log.result, CurveResult) and not _own_parts(log)
