"""Builds the document of a log: statement, steps, figure, answer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from exactschool.errors import InputError
from exactschool.formula.reading.numerals import DecimalMark
from exactschool.formula.reading.reader import Reading
from exactschool.log.step import TOPIC_MODULES, Exercise, Log, Step, load_topic
from exactschool.present.blocks import (
    Block,
    Document,
    Figure,
    Formula,
    Paragraph,
    Section,
    Table,
    Text,
    walk,
)
from exactschool.present.caveats import Caveat, answer_marks, marked_steps
from exactschool.present.page import Detail, Page, notation_for, plain

if TYPE_CHECKING:
    from exactschool.present.plot import Picture

_WORDING_PACKAGE = "exactschool.present.wording"


@dataclass(frozen=True)
class TopicWording:
    """Each function takes the exercise, or the finished log, and the page."""

    readings: Callable[[Any], Sequence[Reading]]  # they give the variable, and the notes
    statement: Callable[[Any, Page], Text]  # the input as it was read
    answer: Callable[[Log, Page], list[Block]]
    picture: Callable[[Log, Page], Picture] | None = None
    picture_in_document: Callable[[Log], bool] = lambda log: True
    # The steps, where they do not stand one by one under their titles; else None.
    body: Callable[[Log, Page], list[Block] | None] = lambda log, page: None


Words = TypeVar("Words", bound=Callable[[Any, Page], list[Block]])

STEP_WORDING: dict[type[Step], Callable[[Any, Page], list[Block]]] = {}
# For a rule whose title depends on the step or the language: gives the catalogue key.
STEP_TITLES: dict[type[Step], Callable[[Any, Page], str]] = {}
TOPIC_WORDING: dict[type[Exercise], TopicWording] = {}


def words(*kinds: type[Step]) -> Callable[[Words], Words]:
    """Registers `wording(step, page)`. The step's title is the catalogue entry `<rule>.title`.

    A last step may return no blocks, and is then left out. Substeps are added at `--steps full`.
    """

    def register(wording: Words) -> Words:
        STEP_WORDING.update(dict.fromkeys(kinds, wording))
        return wording

    return register


def step_blocks(step: Step, page: Page) -> list[Block]:
    """The wording of one step, without its title and its substeps."""
    if type(step) not in STEP_WORDING:
        load_topic(_WORDING_PACKAGE, step.rule.partition(".")[0])
    return STEP_WORDING[type(step)](step, page)


def wording_of(exercise: Exercise) -> TopicWording:
    import_module(f"{_WORDING_PACKAGE}.{TOPIC_MODULES[exercise.topic]}")
    return TOPIC_WORDING[type(exercise)]


def page_for(log: Log, lang: str, decimal: DecimalMark | None, detail: Detail = "normal") -> Page:
    """`page.memory[Exercise]` is the input, for the wording of top-level steps."""
    names = [name for r in wording_of(log.input).readings(log.input) for name in r.variables]
    variable = names[0] if len(set(names)) == 1 else "x"
    memory = {Exercise: log.input}
    return Page(lang, notation_for(lang, decimal), detail, variable, log.steps, memory=memory)


def statement(log: Log, page: Page) -> Text:
    return wording_of(log.input).statement(log.input, page.whole)


def answer(log: Log, page: Page) -> list[Block]:
    if log.status == "out_of_time":
        return [page.paragraph("document.out_of_time")]
    return wording_of(log.input).answer(log, page.whole)


def answer_in_a_line(log: Log, page: Page) -> Text:
    """The answer as running text."""
    parts: list[Text] = []
    for block in walk(answer(log, page)):
        if isinstance(block, Paragraph):
            parts.append(block.text)
        elif isinstance(block, Formula):
            parts.append((block.box, " ", *block.remark) if block.remark else (block.box,))
        elif isinstance(block, Table):
            parts += [
                tuple(p for c in row if c.text for p in (" ", *c.text))[1:] for row in block.rows
            ]
    line: Text = ()
    for part in filter(None, parts):
        if line:
            line += (" " if plain(line[-1:]).endswith(tuple(".:。：")) else "; ",)
        line += part
    return line


def picture(log: Log, page: Page) -> Picture | None:
    draw = wording_of(log.input).picture
    return None if draw is None or log.status == "out_of_time" else draw(log, page)


def build_document(
    log: Log, page: Page, folding: bool = False, caveats: Sequence[Caveat] = ()
) -> Document:
    """With `folding`, substeps that the page's detail leaves out are there, but folded."""
    wording, title = wording_of(log.input), statement(log, page)
    notes = dict.fromkeys(note for r in wording.readings(log.input) for note in r.notes)
    blocks: list[Block] = [page.paragraph(f"reader.note.{note}") for note in notes]
    numbered: list[Block] = []
    if page.detail != "none":
        body = wording.body(log, page)
        if body is None:
            body = numbered = marked_steps(step_sections(page, folding), caveats, page)
        blocks += body
        if wording.picture and log.status != "out_of_time" and wording.picture_in_document(log):
            blocks.append(Figure(lambda: drawable(log, page)))
    ending, status = answer(log, page), str(log.status)
    if any(caveat.kind == "unproved" for caveat in caveats):
        status = "unproved" if status == "solved" else status
        ending = [page.paragraph("document.cut_short")] if status == "out_of_time" else ending
    ending += answer_marks(numbered, caveats, page)
    if page.notation.omissions:
        blocks.append(page.paragraph("document.shortened"))
    blocks.append(Section("answer", "", page.say(f"document.answer.{status}"), tuple(ending)))
    return Document(title, tuple(blocks), page.lang)


def drawable(log: Log, page: Page) -> Picture | None:
    """The picture, or None where there is none."""
    try:
        return picture(log, page)
    except InputError:  # its numbers are too large for a drawing; the rest is still worth printing
        return None


def step_sections(page: Page, folding: bool = False) -> list[Block]:
    """Each of the page's steps under its number and title."""
    sections: list[Block] = []
    for step in page.steps:
        if step.is_inline:
            continue
        blocks, label = step_blocks(step, page), page.label(step.id)
        if page.detail == "full" or folding:
            blocks += step_sections(
                replace(page, steps=step.substeps, prefix=f"{label}.", memory={}), folding
            )
        if blocks:
            choose_title = STEP_TITLES.get(type(step))
            title = page.say(choose_title(step, page) if choose_title else f"{step.rule}.title")
            kind: Literal["step", "substep"] = "substep" if page.prefix else "step"
            folded = kind == "substep" and page.detail != "full"
            sections.append(Section(kind, label, title, tuple(blocks), folded))
    return sections
