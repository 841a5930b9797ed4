"""What a sheet asks about an exercise, and the key that answers just that."""

from dataclasses import replace

from exactschool.classroom.statements import task_paragraph
from exactschool.log.conic import ConicResult
from exactschool.log.step import Log
from exactschool.present import document
from exactschool.present.blocks import Block, Paragraph, Section
from exactschool.present.page import Page
from exactschool.present.wording.conic.sheet import sheet_key, sheet_task


def posed(log: Log, page: Page) -> Paragraph:
    """The task, as it stands on the students' sheet."""
    if isinstance(log.result, ConicResult):
        return Paragraph(sheet_task(log, page.whole), display=True)
    return task_paragraph(log, page)


def short_key(log: Log, page: Page) -> list[Block]:
    """The answers alone."""
    if isinstance(log.result, ConicResult):
        return sheet_key(log, page.whole)
    return document.answer(log, page)


def worked_key(log: Log, page: Page) -> list[Block]:
    """The steps, which end with the answers."""
    *steps, answer = document.build_document(log, page).blocks
    if isinstance(log.result, ConicResult):
        assert isinstance(answer, Section)
        answer = replace(answer, blocks=tuple(sheet_key(log, page.whole)))
    return [*steps, answer]
