"""A sheet as Moodle XML: cloze questions, with the worked solution as general feedback."""

import base64
import re
from collections.abc import Sequence
from html import escape
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from exactschool.api.options import Settings
from exactschool.classroom.assembly import Group, OwnTask, Task
from exactschool.classroom.layout import Plan, exercise_name, task_page
from exactschool.classroom.moodle.gaps import MOST_PLACES, Gap
from exactschool.classroom.moodle.questions import Questions
from exactschool.classroom.numbering import exercises_in, numbered
from exactschool.classroom.statements import task_paragraph
from exactschool.formula.plain import numeral_text
from exactschool.formula.printing.boxes import Box
from exactschool.formula.printing.to_latex import to_latex
from exactschool.present.blocks import Block, Cell, Paragraph, Text
from exactschool.present.document import build_document
from exactschool.present.page import Page, notation_for
from exactschool.present.plot import Picture
from exactschool.present.writers import Style
from exactschool.present.writers.aligning import AlignedRun
from exactschool.present.writers.html import HtmlWriter
from exactschool.progress import progress

_USUAL_PLACES = 3
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class _MoodleWriter(HtmlWriter):
    """Maths for Moodle's MathJax filter, images as files, and no need of a style sheet."""

    def __init__(self, style: Style) -> None:
        super().__init__(style, heading_level=4)
        self.files: dict[str, bytes] = {}

    def math(self, box: Box, display: bool = False) -> str:
        latex = re.sub(r"\\allowbreak ?", "", to_latex(box)).strip()
        size = "\\displaystyle " * display
        return f"\\({size}{escape(latex, quote=False)}\\)"

    def run(self, run: AlignedRun) -> str:
        return "\n".join(self.blocks([line.formula]) for line in run.lines)

    def image(self, picture: Picture) -> str:
        from exactschool.present.drawing import image

        name = f"figure{len(self.files) + 1}.png"
        self.files[name] = image(picture, "png", self.style.decimal_mark)
        look = 'style="width: 36em; max-width: 100%"'
        return f'<img src="@@PLUGINFILE@@/{name}" alt="{escape(picture.alt)}" {look}/>'

    def inline(self, text: Text, display: bool = False) -> str:
        write = super().inline
        return "".join(
            [part if isinstance(part, Gap) else write((part,), display) for part in text]
        )

    def cell_attributes(self, cell: Cell) -> str:
        rules = [f"text-align: {cell.align}", "padding: 0.1em 0.3em"]
        rules += [f"border-left: {('', '1px solid', '3px double')[cell.bars]}"] * bool(cell.bars)
        rules += ["border-bottom: 1px solid"] * cell.underlined
        return f' style="{"; ".join(rules)}"'


def moodle_xml(plan: Plan, settings: Settings, digits: int | None) -> str:
    """With several groups, the versions of an exercise share a category, to be drawn from."""
    page = Page(settings.lang, notation_for(settings.lang, settings.decimal))
    title = plan.title or page.plain("sheet.title.default")
    path = [title if plan.seed is None else f"{title} ({plan.seed_note(page)})"]
    quiz = Element("quiz")
    rows = list(zip(*(_named_tasks(group, page) for group in plan.groups), strict=True))
    with progress("sheet.progress.writing", len(rows)) as report:
        for number, row in enumerate(rows, 1):
            name, lead, _ = row[0]
            versions = [task for _, _, task in row]
            if len(versions) > 1 or number == 1:
                _category(quiz, [*path, name] if len(versions) > 1 else path)
            if len(versions) == 1 or _is_shared(versions[0], versions[1]):
                _question(quiz, name, lead, versions[0], settings, digits)
            else:
                for group, task in zip(plan.groups, versions, strict=True):
                    label = page.plain("sheet.title.group", name=group.name)
                    _question(quiz, f"{name} – {label}", lead, task, settings, digits)
            report(number)
    indent(quiz)
    body = _NOT_IN_XML.sub(" ", tostring(quiz, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'


def _named_tasks(group: Group, page: Page) -> list[tuple[str, str, Task | OwnTask]]:
    """Each part is a question of its own, with its name and the words that lead in to it."""
    return [
        (exercise_name(exercise, letter, page), exercise.lead, task)
        for exercise in exercises_in(numbered(group))
        for letter, task in exercise.lettered()
    ]


def _is_shared(one: Task | OwnTask, other: Task | OwnTask) -> bool:
    return isinstance(one, OwnTask) or isinstance(other, OwnTask) or one.solution is other.solution


def _with_text(parent: Element, tag: str, text: str, **attributes: Any) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _category(quiz: Element, names: Sequence[str]) -> None:
    """A slash within a name is doubled, and must not touch the one that parts the names."""
    path = "/".join(re.sub("^/|/$", r" \g<0> ", name).replace("/", "//") for name in names)
    _with_text(SubElement(quiz, "question", type="category"), "category", f"$course$/top/{path}")


def _own_question(quiz: Element, name: str, lead: str, task: OwnTask) -> None:
    question = SubElement(quiz, "question", type="essay")
    _with_text(question, "name", name)
    text = "\n".join(f"<p>{escape(words)}</p>" for words in (lead, task.text) if words)
    _with_text(question, "questiontext", text, format="html")
    SubElement(question, "defaultgrade").text = numeral_text(task.points)


def _question(
    quiz: Element,
    name: str,
    lead: str,
    task: Task | OwnTask,
    settings: Settings,
    digits: int | None,
) -> None:
    if isinstance(task, OwnTask):
        _own_question(quiz, name, lead, task)
        return
    log, page = task.solution._log, task_page(task, settings)
    usual = 6 if log.input.topic == "digits" else _USUAL_PLACES
    places = min(task.call.options.get("digits", usual if digits is None else digits), MOST_PLACES)
    lines = Questions(page, places).lines(log)
    asked: list[Block] = [task_paragraph(log, page, rounding=not lines)]
    if lead:  # in a cloze question, a brace could open a gap
        asked.insert(0, Paragraph((lead.replace("{", "{\u2060"),)))
    if lines:
        asked += [page.paragraph("moodle.decimals", count=places), *map(Paragraph, lines)]
    question = SubElement(quiz, "question", type="cloze" if lines else "essay")
    _with_text(question, "name", name)
    feedback = build_document(log, page).blocks
    for tag, blocks in (("questiontext", asked), ("generalfeedback", feedback)):
        writer = _MoodleWriter(Style(page.notation.decimal_mark))
        element = _with_text(question, tag, writer.blocks(blocks), format="html")
        for file, data in writer.files.items():
            attached = SubElement(element, "file", name=file, path="/", encoding="base64")
            attached.text = base64.b64encode(data).decode()
    if not lines:  # the import ignores it for a cloze question, whose gaps count one each
        SubElement(question, "defaultgrade").text = numeral_text(task.points)
