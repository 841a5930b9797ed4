"""Lays a sheet out as a document: the students' pages, and the key or the worked solutions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from gmpy2 import mpq

from exactschool.api.options import Settings
from exactschool.classroom.assembly import Group, OwnTask, Task
from exactschool.classroom.numbering import Numbered, exercises_in, numbered
from exactschool.classroom.posing import asks_for_sketch, posed, short_key, worked_key
from exactschool.classroom.seeds import code_of
from exactschool.classroom.sources import Heading, SheetRemark
from exactschool.formula.plain import numeral_text
from exactschool.present.blocks import (
    Block,
    Document,
    Figure,
    Grid,
    Margins,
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

_USUAL_GRID = 8  # centimetres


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
            before = done % len(plan.groups) * len(group.tasks)
            body = _Body(part, settings, page, partial(_report_from, drawing, before))
            blocks.append(_start(plan, group, part, page))
            blocks += _head(group, part, page)
            blocks += body.blocks(group)
            report(done + 1)
    first = blocks.pop(0)
    assert isinstance(first, PageBreak)
    return Document(first.title, tuple(blocks), settings.lang, first.margins)


def _report_from(report: Report, before: int, done: int) -> None:
    report(before + done)


def task_page(task: Task, settings: Settings) -> Page:
    """A line's own --steps wins over that of the sheet."""
    steps = task.call.options.get("steps", settings.steps)
    return task.solution._page(replace(settings, steps=steps))


def _start(plan: Plan, group: Group, part: Solutions, page: Page) -> PageBreak:
    """The group stands on every page, since pages get mixed up."""
    names = [page.plain("sheet.title.group", name=group.name)] if len(plan.groups) > 1 else []
    if part != "none":
        names.append(page.plain(f"sheet.title.{part}"))
    title = " – ".join([plan.title or page.plain("sheet.title.default"), *names])
    return PageBreak((title,), Margins(" – ".join(names), plan.seed_note(page)))


def _head(group: Group, part: Solutions, page: Page) -> Iterator[Block]:
    if part == "none":
        yield from (Space(1), page.paragraph("sheet.name_and_date"))
    if total := sum((exercise.points for exercise in exercises_in(numbered(group))), mpq(0)):
        key = "sheet.score" if part == "none" else "sheet.total"
        yield page.paragraph(key, points=_number(total, page))


def _number(points: mpq, page: Page) -> str:
    return numeral_text(points).replace(".", page.notation.decimal_mark)


def _points(points: mpq, page: Page) -> Text:
    if not points:
        return ()
    return page.say("sheet.points", points=_number(points, page), count=1 if points == 1 else 2)


def exercise_name(exercise: Numbered, letter: str, page: Page) -> str:
    """As in "Exercise 2" or "Exercise 2 b)"."""
    return f"{page.plain('sheet.exercise', number=exercise.number)} {letter}".rstrip()


@dataclass(frozen=True)
class _Body:
    """Lays out the exercises of one group. `drawing` hears the number of a task with a figure."""

    part: Solutions
    settings: Settings
    page: Page
    drawing: Report

    def blocks(self, group: Group) -> Iterator[Block]:
        for item in numbered(group):
            if isinstance(item, Heading):
                yield Section("heading", "", (item.text,), ())
            elif isinstance(item, SheetRemark):
                yield Paragraph((item.text,))
            elif self.part == "worked":
                yield from self._worked(item)
            else:
                yield self._posed(item)

    def _posed(self, exercise: Numbered) -> Section:
        blocks = _lead(exercise)
        for letter, task in exercise.lettered():
            words = self._words(task)
            if letter:
                text = (f"{letter}\u00a0", *words.text, *_points(task.points, self.page))
                words = replace(words, text=text)
            blocks += [words, *self._below(task)]
        title = (exercise_name(exercise, "", self.page), *_points(exercise.points, self.page))
        return Section("step", "", title, tuple(blocks))

    def _worked(self, exercise: Numbered) -> Iterator[Section]:
        """A worked solution is long, so each part has a heading of its own."""
        for letter, task in exercise.lettered():
            title = (exercise_name(exercise, letter, self.page), *_points(task.points, self.page))
            blocks = (*_lead(exercise), self._words(task), *self._below(task))
            yield Section("heading", "", title, blocks)

    def _words(self, task: Task | OwnTask) -> Paragraph:
        if isinstance(task, OwnTask):
            return Paragraph((task.text,))
        return posed(task.solution._log, task_page(task, self.settings))

    def _below(self, task: Task | OwnTask) -> list[Block]:
        if self.part == "none":
            return _room(task)
        if isinstance(task, OwnTask):
            return [self.page.paragraph("sheet.by_hand")]
        log, page = task.solution._log, task_page(task, self.settings)
        blocks = short_key(log, page) if self.part == "answers" else worked_key(log, page)
        return [_reporting(block, partial(self.drawing, task.number)) for block in blocks]


def _lead(exercise: Numbered) -> list[Block]:
    return [Paragraph((exercise.lead,), is_lead=True)] if exercise.lead else []


def _room(task: Task | OwnTask) -> list[Block]:
    """A task that asks for a sketch gets a grid, unless it is to have no room at all."""
    blocks: list[Block] = [Space(task.space)] if task.space else []
    height = task.grid
    if height is None and blocks and isinstance(task, Task) and asks_for_sketch(task.solution._log):
        height = _USUAL_GRID
    if height:
        blocks.append(Grid(height))
    return blocks


def _reporting(block: Block, report: Callable[[], None]) -> Block:
    if not isinstance(block, Figure):
        return block

    def picture() -> Picture | None:
        report()
        return block.picture()

    return replace(block, picture=picture)
