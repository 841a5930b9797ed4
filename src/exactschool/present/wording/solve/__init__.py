"""The wording of `solve`."""

from dataclasses import replace

from exactschool.formula.build import rational_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Sign
from exactschool.log.solve import SolveExercise
from exactschool.log.step import Log
from exactschool.log.values import Number, Span, is_point
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import TOPIC_WORDING, TopicWording
from exactschool.present.page import Page
from exactschool.present.wording.solve import steps  # noqa: F401 (they register)
from exactschool.present.wording.solve.figure import solve_picture
from exactschool.present.wording.solve.notation import approximations, named_roots, set_of

_MOST_CONDITIONS = 4


def _statement(exercise: SolveExercise, page: Page) -> Text:
    reading = exercise.statement
    if reading.relation is None:
        reading = replace(reading, relation="=", right=rational_term(0))
    return page.say("solve.statement", relation=reading)


def _condition(span: Span, page: Page) -> Box:
    """As in −1 ≤ x < 3."""
    x = page.box(page.variable)
    if is_point(span):
        return boxes.joined([x, page.box(span.to)], Sign("="))
    if span.to == "inf":
        return boxes.joined([x, page.box(span.from_)], Sign("≥" if span.from_closed else ">"))
    below = boxes.joined([x, page.box(span.to)], Sign("≤" if span.to_closed else "<"))
    if span.from_ == "-inf":
        return below
    return boxes.joined([page.box(span.from_), below], Sign("≤" if span.from_closed else "<"))


def _answer(log: Log, page: Page) -> list[Block]:
    spans: tuple[Span, ...] = log.result.solution
    if not spans:
        return [page.paragraph("solve.answer.none")]
    points = [s.to for s in spans if is_point(s) and isinstance(s.to, Number)]
    if len(points) == len(spans):
        names = named_roots(points, page)
        return [Formula(page.equals(*pair)) for pair in zip(names, points, strict=True)]
    blocks: list[Block] = [page.paragraph("solve.answer.set", set=set_of(spans, page))]
    ends = [end for span in spans for end in (span.from_, span.to) if isinstance(end, Number)]
    is_union = set_of(spans, page) == page.union(spans)
    if is_union and ends and all(end.exact for end in ends) and len(spans) <= _MOST_CONDITIONS:
        conditions: Text = (_condition(spans[0], page),)
        for span in spans[1:]:
            conditions = page.say("solve.answer.or", a=conditions, b=_condition(span, page))
        blocks.append(page.paragraph("solve.answer.that_is", conditions=conditions))
    return blocks + [Formula(box) for box in approximations(ends, page)]


TOPIC_WORDING[SolveExercise] = TopicWording(
    readings=lambda exercise: (exercise.statement,),
    statement=_statement,
    answer=_answer,
    picture=solve_picture,
    picture_in_document=lambda log: False,
)
