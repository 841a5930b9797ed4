"""The statement and the answer of `lim`."""

from exactschool.formula.printing.boxes import Box
from exactschool.log.lim import Approach, LimExercise, LimResult, Side, limits_by_side
from exactschool.log.step import Log
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import STEP_TITLES, TOPIC_WORDING, TopicWording
from exactschool.present.page import Page
from exactschool.present.wording.lim.working import limit_box, value_box

_SIDES: tuple[Side, Side] = ("left", "right")


def asked_limit(exercise: LimExercise, page: Page, side: Side | None = None) -> Box:
    """As it was asked for, or from another side."""
    at = exercise.at if isinstance(exercise.at, str) else page.box(exercise.at)
    return limit_box(exercise.term.left, at, side or exercise.side, page)


def _statement(exercise: LimExercise, page: Page) -> Text:
    return page.say("lim.statement", limit=asked_limit(exercise, page))


def _title(step: Approach, page: Page) -> str:
    has_sides = step.side != "both" and not isinstance(step.at, str)
    return f"lim.from_the.{step.side}" if has_sides else "lim.approach.title"


def _answer(log: Log, page: Page) -> list[Block]:
    exercise, result = log.input, log.result
    assert isinstance(exercise, LimExercise) and isinstance(result, LimResult)
    limits = limits_by_side(log.steps)
    if result.value is not None and "outside" not in limits.values():
        return [Formula(value_box(asked_limit(exercise, page), result.value, page))]
    blocks: list[Block] = []
    for side, limit in zip(_SIDES, (result.left, result.right), strict=True):
        if limit is not None:
            blocks.append(Formula(value_box(asked_limit(exercise, page, side), limit, page)))
    if result.value is not None:
        key = "one_side"
    elif "none" in limits.values():
        key = "none"
    else:
        key = "sides_differ" if result.decided else "undecided"
    return [*blocks, page.paragraph(f"lim.answer.{key}")]


STEP_TITLES[Approach] = _title
TOPIC_WORDING[LimExercise] = TopicWording(
    readings=lambda exercise: (exercise.term,), statement=_statement, answer=_answer
)
