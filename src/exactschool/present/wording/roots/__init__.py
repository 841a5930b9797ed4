"""The wording of `roots`."""

from itertools import pairwise

from exactschool.formula.printing.boxes import Box
from exactschool.log.roots import Collect, Expand, Restrict, Root, RootsExercise
from exactschool.log.step import Exercise, Log
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.wording.roots import isolation, school  # noqa: F401 (they register)
from exactschool.present.wording.roots.figure import roots_picture
from exactschool.present.wording.roots.names import input_name


def multiplicity_remark(multiplicity: int, page: Page) -> Text:
    if multiplicity == 1:
        return ()
    key = {2: "roots.double", 3: "roots.triple"}.get(multiplicity, "roots.multiple")
    return page.say(key, multiplicity=multiplicity)


def _listed_roots(roots: tuple[Root, ...], page: Page) -> list[Block]:
    name = "{x}_{i}" if len(roots) > 1 else "{x}"
    return [
        Formula(
            page.equals(page.math(name, i=i), root.x), multiplicity_remark(root.multiplicity, page)
        )
        for i, root in enumerate(roots, 1)
    ]


def _interval(exercise: RootsExercise, page: Page) -> Box:
    assert exercise.interval is not None
    return page.interval(*exercise.interval)


@words(Restrict)
def _restrict(step: Restrict, page: Page) -> list[Block]:
    interval, dropped = _interval(page.memory[Exercise], page), page.listed(step.dropped, 12)
    return [
        page.paragraph(
            "roots.restrict.text", interval=interval, dropped=dropped, count=len(step.dropped)
        )
    ]


@words(Collect)
def _collect(step: Collect, page: Page) -> list[Block]:
    if not page.prefix:
        return []  # the answer says it
    return _listed_roots(step.roots, page) or [page.paragraph("roots.none")]


def _statement(exercise: RootsExercise, page: Page) -> Text:
    reading = exercise.polynomial
    kind = "function" if reading.relation is None else "equation"
    values = {"p": page.box(input_name(page)), "term": reading}
    if exercise.interval is None:
        return page.say(f"roots.statement.{kind}", **values)
    return page.say(f"roots.statement.{kind}_in", interval=_interval(exercise, page), **values)


def _answer(log: Log, page: Page) -> list[Block]:
    assert isinstance(log.input, RootsExercise)
    if roots := log.result.roots:
        alike = any(a.x.decimal == b.x.decimal for a, b in pairwise(roots))
        return [*_listed_roots(roots, page), *[page.paragraph("roots.alike")] * alike]
    if all(isinstance(step, Expand | Collect) for step in log.steps):
        return [page.sentences(page.say("roots.constant"), page.say("roots.none"))]
    if log.input.interval is None:
        return [page.paragraph("roots.none")]
    return [page.paragraph("roots.none_in", interval=_interval(log.input, page))]


TOPIC_WORDING[RootsExercise] = TopicWording(
    readings=lambda exercise: (exercise.polynomial, *(exercise.interval or ())),
    statement=_statement,
    answer=_answer,
    picture=roots_picture,
)
