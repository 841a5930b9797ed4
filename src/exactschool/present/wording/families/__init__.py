"""The wording of a case analysis in one parameter."""

from __future__ import annotations

from dataclasses import replace

from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Row, Sign
from exactschool.log.families import (
    Ask,
    CaseTable,
    CommonPoints,
    FamilyExercise,
    IsolateParameter,
    Locus,
    ParameterCase,
    StaysOpen,
)
from exactschool.log.step import Log, Step, of_kind
from exactschool.present.blocks import Block, Formula, Section, Text
from exactschool.present.document import STEP_WORDING, TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.plot import Picture
from exactschool.present.wording.families import critical, isolation  # noqa: F401 (they register)
from exactschool.present.wording.families.cases import answer_table
from exactschool.present.wording.families.curves import locus_box, places_on
from exactschool.present.wording.families.notation import (
    ask_of,
    exercise_of,
    function_box,
    paragraph,
    say,
    steps_of_question,
    values_box,
)
from exactschool.present.wording.working.notation import statement_box
from exactschool.present.wording.written_set import written_set


def statement_text(exercise: FamilyExercise, page: Page, key: str | None = None) -> Text:
    """The exercise with its sets, in the sentence of its command unless a `key` is given."""
    given = statement_box(exercise.reading.statement, page)
    if exercise.command == "curve":
        given = page.math("{f} = {term}", f=function_box(page), term=exercise.reading.left)
    sets = [(exercise.variable, exercise.on), (exercise.parameter, exercise.where)]
    limits = [page.math("{v} ∈ {s}", v=v, s=written_set(s.tree, page)) for v, s in sets if s]
    shown: Text = (given,)
    if limits:
        shown = page.say("families.statement.limited", given=given, limits=page.listed(limits))
    return say(page, key or f"families.statement.{exercise.command}", given=shown)


def _title(step: Step, page: Page) -> str:
    """A curve has a heading for each question, and the others one for each half of the work."""
    if isinstance(step, Locus):
        return f"families.heading.locus_of_{step.question}"
    if isinstance(step, CommonPoints):
        return "families.common_points.title"
    if exercise_of(page).command == "curve":
        return f"families.heading.{ask_of(step, page).question}"
    is_case = isinstance(step, ParameterCase | CaseTable)
    return "families.table.title" if is_case else "families.projection.title"


def _body(log: Log, page: Page) -> list[Block]:
    groups: dict[str, list[Block]] = {}
    for step in log.steps:
        groups.setdefault(_title(step, page), []).extend(STEP_WORDING[type(step)](step, page))
    filled = [(key, blocks) for key, blocks in groups.items() if blocks]
    return [
        Section("step", str(number), page.say(key), tuple(blocks))
        for number, (key, blocks) in enumerate(filled, 1)
    ]


@words(Ask)
def _ask(step: Ask, page: Page) -> list[Block]:
    exercise = exercise_of(page)
    if step.term is None:
        return []
    is_isolated = any(of_kind(steps_of_question(step, page), IsolateParameter))
    if step.question == "solutions" and is_isolated:
        return []
    if exercise.command == "curve":
        first = exercise.reading.left if step.question == "solutions" else step.first_form
        forms = [
            function_box(page, step.question),
            *map(page.box, filter(None, (first, step.term))),
        ]
        blocks: list[Block] = [Formula(boxes.joined(dict.fromkeys(forms), Sign("=")))]
        if step.question != "solutions":
            f = function_box(page, step.question)
            blocks.append(paragraph(page, f"families.ask.{step.question}", f=f))
        return blocks
    line = Row((page.box(step.term), Sign(exercise.reading.relation or "="), page.box(0)))
    if line == statement_box(exercise.reading.statement, page):
        return []
    return [paragraph(page, "families.ask.solutions"), Formula(line)]


@words(StaysOpen)
def _stays_open(step: StaysOpen, page: Page) -> list[Block]:
    return [paragraph(page, "families.open.text")]


def _answer(log: Log, page: Page) -> list[Block]:
    exercise, result = exercise_of(page), log.result
    blocks: list[Block] = []
    for step in of_kind(log.steps, CaseTable):
        if exercise.command == "curve":
            heading = page.say(f"families.heading.{step.question}")
            blocks.append(page.paragraph("families.answer.heading", heading=heading))
        blocks.append(answer_table(step, page))
    for name, where in (("always", result.holds_always), ("sometimes", result.has_solution)):
        if where and (where[0].from_, where[0].to) == ("-inf", "inf"):
            blocks.append(paragraph(page, f"families.answer.surely_{name}"))
        elif where:
            blocks.append(
                paragraph(page, f"families.answer.{name}", values=values_box(where, page))
            )
        elif where is not None:
            blocks.append(paragraph(page, f"families.answer.not_{name}"))
    if result.common_points:
        points, count = page.listed(result.common_points), len(result.common_points)
        blocks.append(paragraph(page, "families.answer.common", points=points, count=count))
    elif result.common_points is not None:
        blocks.append(paragraph(page, "families.answer.no_common"))
    elif exercise.command == "curve" and result.cases is not None:
        blocks.append(paragraph(page, "families.answer.open_common"))
    for locus in of_kind(log.steps, Locus):
        if places := places_on(locus, page):
            key = f"families.answer.locus_of_{locus.question}"
            key = key if locus.curve else f"families.answer.vertical_{locus.question}"
            blocks.append(paragraph(page, key, places=places, curve=locus_box(locus, page)))
    for question in result.undecided if exercise.command == "curve" else ():
        blocks.append(paragraph(page, f"families.answer.open_{question}"))
    if log.status == "undecided":
        blocks.append(paragraph(page, "families.answer.put_in"))
    return blocks


def _picture(log: Log, page: Page) -> Picture:
    from exactschool.present.wording.families.figure import family_picture

    return family_picture(log, page)


def _has_figure(log: Log) -> bool:
    assert isinstance(log.input, FamilyExercise)
    return log.input.command == "curve" and log.status == "solved"


TOPIC_WORDING[FamilyExercise] = TopicWording(
    readings=lambda exercise: (replace(exercise.reading, variables=(exercise.variable,)),),
    statement=statement_text,
    answer=_answer,
    picture=_picture,
    picture_in_document=_has_figure,
    body=_body,
)
