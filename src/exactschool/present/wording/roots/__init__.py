"""The wording of `roots`."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from exactschool.formula.printing.boxes import Box
from exactschool.log.roots import (
    Collect,
    Expand,
    IrrationalCoefficients,
    NonrealRoot,
    Restrict,
    Root,
    RootsExercise,
)
from exactschool.log.step import Exercise, Log
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import STEP_TITLES, TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.wording.roots import isolation, school  # noqa: F401 (they register)
from exactschool.present.wording.roots.complex import named_complex, with_size
from exactschool.present.wording.roots.lines import inline_working as inline_working
from exactschool.present.wording.roots.lines import is_inline
from exactschool.present.wording.roots.names import input_name
from exactschool.present.wording.written_set import written_set

if TYPE_CHECKING:
    from exactschool.present.plot import Picture

PARTS = ("factoring", "solving", "nonreal", "retired")


def multiplicity_remark(multiplicity: int, page: Page) -> Text:
    if multiplicity == 1:
        return ()
    key = {2: "roots.double", 3: "roots.triple"}.get(multiplicity, "roots.multiple")
    return page.say(key, multiplicity=multiplicity)


def _listed_roots(
    roots: tuple[Root, ...], nonreal: tuple[NonrealRoot, ...] | None, page: Page
) -> list[Block]:
    name = "{x}_{i}" if len(roots) > 1 or nonreal else "{x}"
    blocks: list[Block] = []
    for i, root in enumerate(roots, 1):
        remark = multiplicity_remark(root.multiplicity, page)
        blocks.append(Formula(page.equals(page.math(name, i=i), root.x), remark))
    for i, one in enumerate(nonreal or (), len(roots) + 1):
        sign, size = with_size(one, nonreal or ())
        box = named_complex(page.math(name, i=i), one.re, sign, size, page)
        blocks.append(Formula(box, multiplicity_remark(one.multiplicity, page)))
    return blocks


def place_of_roots(exercise: RootsExercise, page: Page) -> Box | None:
    """Where the roots are asked for, unless that is everywhere."""
    if exercise.on is not None:
        return written_set(exercise.on.tree, page)
    return None if exercise.interval is None else page.interval(*exercise.interval)


@words(Restrict)
def _restrict(step: Restrict, page: Page) -> list[Block]:
    interval, dropped = place_of_roots(page.memory[Exercise], page), page.listed(step.dropped, 12)
    return [
        page.paragraph(
            "roots.restrict.text", interval=interval, dropped=dropped, count=len(step.dropped)
        )
    ]


STEP_TITLES[Restrict] = lambda step, page: (
    "roots.restrict.set_title" if page.memory[Exercise].on else "roots.restrict.title"
)


@words(Collect)
def _collect(step: Collect, page: Page) -> list[Block]:
    if is_inline(page) or not page.prefix:
        return []  # the answer says it
    return _listed_roots(step.roots, step.nonreal, page) or [page.paragraph("roots.none")]


@words(IrrationalCoefficients)
def _irrational(step: IrrationalCoefficients, page: Page) -> list[Block]:
    from exactschool.present.wording.roots.irrational import irrational_blocks  # slow to import

    return irrational_blocks(step, place_of_roots(page.memory[Exercise], page), page)


def _statement(exercise: RootsExercise, page: Page) -> Text:
    reading = exercise.polynomial
    kind = "function" if reading.relation is None else "equation"
    values = {"p": page.box(input_name(page)), "term": reading}
    if exercise.complex:
        return page.say(f"roots.statement.{kind}_complex", **values)
    if (interval := place_of_roots(exercise, page)) is not None:
        return page.say(f"roots.statement.{kind}_in", interval=interval, **values)
    return page.say(f"roots.statement.{kind}", **values)


def _answer(log: Log, page: Page) -> list[Block]:
    assert isinstance(log.input, RootsExercise)
    roots, nonreal = log.result.roots, log.result.nonreal
    if blocks := _listed_roots(roots, nonreal, page):
        if any(a.x.decimal == b.x.decimal for a, b in pairwise(roots)):
            blocks.append(page.paragraph("roots.alike"))
        return blocks
    if all(isinstance(step, Expand | Collect) for step in log.steps):
        none = page.say("roots.none" if nonreal is None else "roots.none_at_all")
        return [page.sentences(page.say("roots.constant"), none)]
    if (interval := place_of_roots(log.input, page)) is not None:
        return [page.paragraph("roots.none_in", interval=interval)]
    return [page.paragraph("roots.no_solution" if log.input.polynomial.relation else "roots.none")]


def _picture(log: Log, page: Page) -> Picture:
    from exactschool.present.wording.roots.figure import roots_picture  # plain text has none

    return roots_picture(log, page)


TOPIC_WORDING[RootsExercise] = TopicWording(
    readings=lambda exercise: (exercise.polynomial, *(exercise.interval or ())),
    statement=_statement,
    answer=_answer,
    picture=_picture,
)
