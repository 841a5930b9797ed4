"""Lays a sheet out as a document: the students' pages, and the key or the worked solutions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from gmpy2 import mpq

from exactschool.api.options import Settings
from exactschool.classroom.assembly import Group, Task
from exactschool.classroom.seeds import code_of
from exactschool.classroom.sources import Heading
from exactschool.classroom.statements import task_paragraph
from exactschool.formula.plain import numeral_text
from exactschool.present import document
from exactschool.present.blocks import (
    Block,
    Document,
    Figure,
    PageBreak,
    Paragraph,
    Section,
    Space,
    Text,
)
from exactschool.present.page import Page, notation_for
from exactschool.present.plot import Picture
from exactschool.progress import Report, progress

Solutions = Literal["none", "answers", "worked"]


@dataclass(frozen=True)
class Plan:
    """A sheet before it has a language. `seed` is None if nothing on it is random."""

    title: str | None
    seed: int | None
    groups: Sequence[Group]

    def seed_note(self, page: Page) -> str:
        """What a teacher needs to draw the sheet again."""
        if self.seed is None:
            return ""
        if (code := code_of(self.seed)) is not None:
            return page.plain("sheet.code", code=code)
        return page.plain("sheet.seed", seed=self.seed)


def sheet_document(
    plan: Plan, settings: Settings, parts: Sequence[Solutions], drawing: Report = lambda done: None
) -> Document:
    """Each part has a new page for each group; the part "none" is the students' sheet.

    `drawing` hears how many exercises are done whenever a writer asks for a figure.
    """
    page = Page(settings.lang, notation_for(settings.lang, settings.decimal))
    blocks: list[Block] = []
    with progress("sheet.progress.writing", len(parts) * len(plan.groups)) as report:
        for done, (part, group) in enumerate((p, g) for p in parts for g in plan.groups):
            blocks.append(PageBreak(_title(plan, group, part, page)))
            blocks += _head(plan, group, part, page)
            blocks += _body(group, part, settings, page, drawing, done % len(plan.groups))
            report(done + 1)
    first = blocks.pop(0)
    assert isinstance(first, PageBreak)
    return Document(first.title, tuple(blocks), settings.lang)


def task_page(task: Task, settings: Settings) -> Page:
    """A line's own --steps wins over that of the sheet."""
    steps = task.call.options.get("steps", settings.steps)
    return task.solution._page(replace(settings, steps=steps))


def _title(plan: Plan, group: Group, part: Solutions, page: Page) -> Text:
    names = [plan.title or page.plain("sheet.title.default")]
    names += [page.plain("sheet.title.group", name=group.name)] * (len(plan.groups) > 1)
    names += [page.plain(f"sheet.title.{part}")] if part != "none" else []
    return (" – ".join(names),)


def _head(plan: Plan, group: Group, part: Solutions, page: Page) -> Iterator[Block]:
    if part == "none":
        yield from (Space(1), page.paragraph("sheet.name_and_date"))
    if total := sum((task.points for task in group.tasks), mpq(0)):
        key = "sheet.score" if part == "none" else "sheet.total"
        yield page.paragraph(key, points=_points(total, page))
    if plan.seed is not None:
        yield Paragraph((plan.seed_note(page),))


def _points(points: mpq, page: Page) -> str:
    return numeral_text(points).replace(".", page.notation.decimal_mark)


def _body(
    group: Group, part: Solutions, settings: Settings, page: Page, drawing: Report, index: int
) -> Iterator[Block]:
    before = index * len(group.tasks)
    for item in group.items:
        if isinstance(item, Heading):
            yield Section("heading", "", (item.text,), ())
            continue
        title = page.say("sheet.exercise", number=item.number)
        if item.points:
            count = 1 if item.points == 1 else 2
            title += page.say("sheet.points", points=_points(item.points, page), count=count)
        own_page = task_page(item, settings)
        heard = partial(drawing, before + item.number)
        below = (_reporting(block, heard) for block in _BELOW[part](item, own_page))
        blocks = (task_paragraph(item.solution._log, own_page), *below)
        yield Section("heading" if part == "worked" else "step", "", title, blocks)


def _reporting(block: Block, report: Callable[[], None]) -> Block:
    if not isinstance(block, Figure):
        return block

    def picture() -> Picture | None:
        report()
        return block.picture()

    return replace(block, picture=picture)


_BELOW: dict[Solutions, Callable[[Task, Page], Sequence[Block]]] = {
    "none": lambda task, page: [Space(task.space)] * bool(task.space),
    "answers": lambda task, page: document.answer(task.solution._log, page),
    "worked": lambda task, page: document.build_document(task.solution._log, page).blocks,
}
