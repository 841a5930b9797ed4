"""The ordinary working for one member of a family, which `--steps full` prints."""

from __future__ import annotations

from dataclasses import replace

from exactschool.analysis.putting_in import with_parameter
from exactschool.formula.build import rational_term
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Term
from exactschool.log.curve import CurveExercise
from exactschool.log.families import ParameterCase
from exactschool.log.step import Exercise, Log, Step
from exactschool.log.values import Number, closed_form
from exactschool.present.blocks import Block, Section
from exactschool.present.document import step_sections, wording_of
from exactschool.present.page import Page
from exactschool.present.wording.families.notation import ask_of, exercise_of
from exactschool.present.wording.working.endings import part_blocks
from exactschool.present.wording.working.scene import Scene, parts_of


def value_of(case: ParameterCase) -> Term | None:
    """The sample, or the critical value if that has a closed form."""
    if case.sample is not None:
        return rational_term(case.sample)
    end = case.where[0].to
    return closed_form(end) if isinstance(end, Number) else None


def parts_in_full(step: Step, page: Page, always: bool = False) -> list[Block]:
    """The workings among its substeps, but for one that only finds a domain."""
    if page.detail != "full" and not always:
        return []
    parts = [p for p in parts_of(step) if len(set(getattr(p.statement, "sides", (0, 1)))) > 1]
    scene = Scene() if exercise_of(page).on is None else Scene("several")
    return [block for part in parts for block in part_blocks(part, page, scene)]


def member_blocks(case: ParameterCase, page: Page) -> list[Block]:
    """For a case that has substeps."""
    exercise, question, k = exercise_of(page), ask_of(case, page).question, value_of(case)
    assert k is not None
    if question == "solutions":
        return parts_in_full(case, page)
    if question == "type":
        return _of_topic(exercise.conic_at(k), case, page)
    f = with_parameter(exercise.reading.left, exercise.parameter, k)
    return discussion_blocks(case, f, "f", question, page)


def discussion_blocks(step: Step, term: Term, name: str, part: str, page: Page) -> list[Block]:
    """For substeps that are a part of the discussion of the term."""
    function, outer = Reading("", (page.variable,), term, name=name), exercise_of(page)
    exercise = CurveExercise(function=function, digits=outer.digits, parts=(part,), on=outer.on)
    return _of_topic(exercise, step, page)


def _of_topic(exercise: Exercise, step: Step, page: Page) -> list[Block]:
    inner = replace(page, steps=step.substeps, detail="normal", memory={Exercise: exercise})
    body = wording_of(exercise).body(Log.finished(exercise, step.substeps), inner)
    return [
        replace(block, kind="substep", label="") if isinstance(block, Section) else block
        for block in body or step_sections(inner)
    ]
