"""The wording of `solve`."""

import re

from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.formula.statement import comparisons
from exactschool.log.solve import Answer, SolveExercise
from exactschool.log.step import Log, Step, of_kind
from exactschool.log.values import Number
from exactschool.log.working import Enclosures, Ending, LeftOpen, SavedSet
from exactschool.present.blocks import Block, Formula, Section, Text
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.plot import Picture
from exactschool.present.wording.notation import approximations, named_roots
from exactschool.present.wording.solve.number_line import number_line_blocks
from exactschool.present.wording.working.notation import (
    condition_box,
    gaps_of,
    number_box,
    points_of,
    set_box,
    span_condition,
    statement_box,
    whole_letter,
)
from exactschool.present.wording.working.sections import working_sections
from exactschool.present.wording.written_set import written_set

PARTS = ("retired",)
_MOST_CONDITIONS = 4


def _statement(exercise: SolveExercise, page: Page) -> Text:
    statement = statement_box(exercise.statement.statement, page)
    if exercise.on is None:
        return page.say("solve.statement", relation=statement)
    return page.say(
        "solve.statement_on", relation=statement, set=written_set(exercise.on.tree, page)
    )


def _body(log: Log, page: Page) -> list[Block] | None:
    assert isinstance(log.input, SolveExercise)
    if log.input.method is None:
        return None
    given = None if log.input.on is None else written_set(log.input.on.tree, page)
    blocks = working_sections(log.steps, page, given)
    found = solution_set(log) if log.status == "solved" else None
    relations = {r for one in comparisons(log.input.statement.statement) for r in one.relations}
    if found is not None and relations != {"="} and (line := number_line_blocks(found, page)):
        blocks.append(Section("step", "", page.say("solve.number_line.title"), tuple(line)))
    return blocks


def _picture(log: Log, page: Page) -> Picture:
    assert isinstance(log.input, SolveExercise)
    if log.input.method is None:
        from exactschool.present.wording.solve.retired.figure import sign_table_picture

        return sign_table_picture(log, page)
    from exactschool.present.wording.solve.figure import solve_picture

    return solve_picture(log, solution_set(log), page)


@words(Answer)
def _answer_step(step: Answer, page: Page) -> list[Block]:
    return []  # the answer says it


def solution_set(log: Log) -> SavedSet | None:
    """As it is printed: in degrees if the exercise has them, and with whole intervals."""
    endings = list(of_kind(log.steps, Ending))
    return endings[-1].solution if endings else SavedSet(log.result.solution)


def _answer(log: Log, page: Page) -> list[Block]:
    found = solution_set(log)
    if found is None:
        return _undecided(log, page)
    if not found.spans:
        return [page.paragraph("solve.answer.none")]
    points = points_of(found)
    ends = [end for span in found.spans for end in (span.from_, span.to)]
    if found.period is not None:
        blocks = _repeating(found, page)
        ends = [end for end in ends if not _is_multiple_of_pi(end)]
    elif points is not None:
        blocks = [
            Formula(_named(*pair, found, page))
            for pair in zip(named_roots(points, page), points, strict=True)
        ]
        if page.lang != "de":
            return blocks
        if len(points) == 1 and points[0].lower == points[0].upper:
            blocks = []
        return [*blocks, page.paragraph("solve.answer.set", set=set_box(found, page))]
    else:
        blocks = _intervals(found, page)
    return blocks + [Formula(box) for box in approximations([] if found.in_degrees else ends, page)]


def _is_multiple_of_pi(end: Number | str) -> bool:
    return (
        isinstance(end, Number)
        and re.fullmatch(r"-?(\d+\*)?pi(/\d+)?", end.exact or "") is not None
    )


def _named(name: Box, point: Number, found: SavedSet, page: Page) -> Box:
    if not found.in_degrees:
        return page.equals(name, point)
    value = number_box(point, True, page)
    if point.lower == point.upper or not isinstance(value, Row):
        return Row((name, Sign("="), value))
    return Row((name, Sign("≈"), Row(value.items[1:], value.level)))


def _repeating(found: SavedSet, page: Page) -> list[Block]:
    if gaps_of(found) or len(found.spans) == 1:
        return [Formula(condition_box(found, page))]
    k = page.math("{k} ∈ ℤ", k=whole_letter(page))
    lines = [Formula(span_condition(span, found, page)) for span in found.spans]
    return [page.paragraph("solve.answer.families", k=k), *lines]


def _intervals(found: SavedSet, page: Page) -> list[Block]:
    blocks: list[Block] = [page.paragraph("solve.answer.set", set=set_box(found, page))]
    ends = [end for span in found.spans for end in (span.from_, span.to) if isinstance(end, Number)]
    is_short = ends and all(end.exact for end in ends) and len(found.spans) <= _MOST_CONDITIONS
    if is_short and gaps_of(found) is None:
        blocks.append(page.paragraph("solve.answer.that_is", conditions=condition_box(found, page)))
    return blocks


def _undecided(log: Log, page: Page) -> list[Block]:
    assert isinstance(log.input, SolveExercise)
    blocks: list[Block] = [page.paragraph("solve.answer.undecided")]
    if _lacks_a_bound(log.steps):
        blocks.append(page.paragraph("solve.answer.give_a_set"))
    return blocks


def _lacks_a_bound(log_steps: tuple[Step, ...]) -> bool:
    """Whether something stays open only because the region has no end."""
    causes = _open_endings(log_steps)
    return any(
        step.obstacle == "unbounded"
        if isinstance(step, LeftOpen)
        else not isinstance(step, Enclosures)
        for step in causes
    )


def _open_endings(log_steps: tuple[Step, ...]) -> list[Ending]:
    """Those that stay open although all their parts are solved."""
    found: list[Ending] = []
    for step in log_steps:
        inner = _open_endings(step.substeps)
        is_cause = isinstance(step, Ending) and step.solution is None and not inner
        found += [step] if is_cause and isinstance(step, Ending) else inner
    return found


TOPIC_WORDING[SolveExercise] = TopicWording(
    readings=lambda exercise: (exercise.statement,),
    statement=_statement,
    answer=_answer,
    picture=_picture,
    picture_in_document=lambda log: False,
    body=_body,
)
