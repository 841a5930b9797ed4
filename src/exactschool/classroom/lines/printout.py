"""Sets the lines of a working beside their marks."""

from exactschool.classroom.answers.marks import MistakeKind
from exactschool.classroom.lines.marks import Grade, MarkedWorking
from exactschool.errors import printable
from exactschool.present.blocks import Block, Paragraph, Section, Text, table
from exactschool.present.page import Page
from exactschool.present.writers.wrapping import wrap

_LONGEST_SHOWN = 200
_WIDTH = 48  # a wider table would be cut, which parts the lines from their marks


def working_section(marked: MarkedWorking, page: Page) -> Section:
    """The lines as they were typed, and below them what is wrong."""
    rows: list[list[str | Text]] = []
    for number, line in enumerate(marked.lines, 1):
        if line.strip():
            grade = marked.grades.get(number, Grade.UNJUDGED)
            typed = printable(" ".join(line.split()), _LONGEST_SHOWN)
            first, *others = wrap(typed, _WIDTH) or [""]
            rows.append([str(number), first, page.say(f"lines.grade.{grade.name.lower()}")])
            rows += [["", more, ""] for more in others]
    header = [page.say(f"lines.column.{name}") for name in ("number", "line", "mark")]
    blocks: list[Block] = [table(header, rows, bars=(1, 2), left=(1, 2))]
    blocks += [Paragraph(text) for _, text in mistakes_in(marked, page)]
    return Section("step", "", page.say("lines.heading"), tuple(blocks))


def mistakes_in(marked: MarkedWorking, page: Page) -> list[tuple[MistakeKind, Text]]:
    """Each with the number of its line, and last what is left to do."""
    found: list[tuple[MistakeKind, Text]] = []
    for line in marked.lines_with(Grade.WRONG):
        note = marked.notes[line]
        found.append(
            (note.kind or "wrong", page.say("lines.at_line", line=line, note=note.text(page)))
        )
    if marked.unfinished is not None:
        found.append(("form", marked.unfinished.text(page)))
    return found


def verdict_on(marked: MarkedWorking, page: Page) -> Paragraph:
    """For a working that is wrong or unfinished, or has a line that was not decided."""
    first, wrong = marked.first_wrong_line, marked.lines_with(Grade.WRONG)
    if first is None:
        key = "unfinished" if marked.unfinished else "partly_undecided"
        return page.paragraph(f"lines.verdict.{key}")
    sentences = [page.say("lines.verdict.first_wrong", line=first)]
    later = {grade for line, grade in marked.grades.items() if line > first}
    if len(wrong) == 1 and later - {Grade.RIGHT} == {Grade.FOLLOWS}:
        sentences.append(page.say("lines.verdict.rest_follows"))
    return page.sentences(*sentences)
