"""The wording of an isolated parameter, and of the discussion that counts the solutions."""

from __future__ import annotations

from exactschool.analysis.region import SIGNS_WANTED
from exactschool.formula.build import negated, rational_term
from exactschool.formula.printing.boxes import Box, Fence, Level, Name, Row, Sign
from exactschool.formula.statement import REVERSED
from exactschool.formula.tree import Negation, Variable
from exactschool.log.curve.steps import FindDerivative
from exactschool.log.families import Branch, Branches, IsolateParameter, Levels
from exactschool.log.step import Step, of_kind
from exactschool.log.working import SavedSet
from exactschool.present.blocks import Block, Formula, Text, table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.families.critical import conclusion
from exactschool.present.wording.families.members import discussion_blocks, parts_in_full
from exactschool.present.wording.families.notation import (
    ask_of,
    exercise_of,
    function_box,
    in_parameter,
    paragraph,
    steps_of_question,
)
from exactschool.present.wording.working.notation import number_box, set_box, span_box


def _name(page: Page) -> str:
    reading = exercise_of(page).reading
    taken = {*reading.variables, (reading.name or "f")[0]}
    return next(letter for letter in "ghuvw" if letter not in taken)


def _applied(page: Page, primes: str = "") -> Box:
    return Row((Name(_name(page) + primes), Fence("(", Name(page.variable), ")")), Level.POWER)


def _isolation_of(step: Step, page: Page) -> IsolateParameter:
    return next(of_kind(steps_of_question(step, page), IsolateParameter))


@words(IsolateParameter)
def _isolate(step: IsolateParameter, page: Page) -> list[Block]:
    question, g = ask_of(step, page).question, _applied(page)
    relation = exercise_of(page).reading.relation or "="
    blocks: list[Block] = []
    if step.period is not None:
        blocks.append(paragraph(page, "families.isolate.period", period=step.period))
    elif [(span.from_, span.to) for span in step.domain] != [("-inf", "inf")]:
        domain = set_box(SavedSet(step.domain), page)
        blocks.append(paragraph(page, "families.isolate.domain", set=domain))
    blocks += parts_in_full(step, page)
    for dropout in step.dropouts:
        holds = "holds" if dropout.sign in SIGNS_WANTED[relation] else "fails"
        if question != "solutions":
            holds = "not_zero" if dropout.sign else "zero"
        place, f = page.equals(page.variable, dropout.x), function_box(page, question)
        blocks.append(paragraph(page, f"families.dropout.{holds}", place=place, f=f))
    key = "elsewhere" if step.dropouts else "everywhere"
    blocks.append(paragraph(page, f"families.isolate.{key}"))
    is_negated = isinstance(step.factor, Negation)
    size = negated(step.factor) if is_negated else step.factor
    if question != "solutions":
        values = {"f": function_box(page, question), "b": size, "h": step.level, "g": g}
        difference = "{g} − {h}" if is_negated else "{h} − {g}"
        right = difference if size == rational_term(1) else f"{{b}}·({difference})"
        blocks.append(page.formula(f"{{f}} = {right}", (), **values))
    else:
        branches = next(of_kind(steps_of_question(step, page), Branches), Branches(()))
        signs = sorted({branch.sign for branch in branches.branches}, reverse=True)
        for sign in [1] if relation in ("=", "≠") else signs:
            shown = Row(
                (page.box(step.level), Sign(relation if sign > 0 else REVERSED[relation]), g)
            )
            remark: Text = ()
            if len(signs) > 1 and relation not in ("=", "≠"):
                side = page.math("{b} < 0" if (sign > 0) == is_negated else "{b} > 0", b=size)
                remark = page.say("families.isolate.where", condition=side)
            blocks.append(Formula(shown, remark))
    return [*blocks, page.formula("{g} = {term}", g=g, term=step.function)]


@words(Branches)
def _branches(step: Branches, page: Page) -> list[Block]:

    isolated, blocks = _isolation_of(step, page), list[Block]()
    if page.detail == "full":
        blocks += discussion_blocks(step, isolated.function, _name(page), "range", page)
    else:
        for first in of_kind(step.substeps, FindDerivative):
            if first.term is not None:
                blocks.append(page.formula("{g} = {term}", g=_applied(page, "′"), term=first.term))
    header = [page.box(page.variable), _applied(page, "′"), _applied(page)]
    rows = [
        [span_box(branch.span, False, page), page.sign(branch.direction), _course(branch, page)]
        for branch in step.branches
    ]
    return [*blocks, table(header, rows, bars=(1, 2), left=(2,))]


def _course(branch: Branch, page: Page) -> Text:
    first, last = (number_box(end, False, page) for end in (branch.first, branch.last))
    how = ("falls", "stays", "rises")[branch.direction + 1]
    return page.say(f"families.branch.{how}", first=first, last=last)


@words(Levels)
def _levels(step: Levels, page: Page) -> list[Block]:
    level = _isolation_of(step, page).level
    return [
        paragraph(page, "families.levels.text", level=level, g=Name(_name(page))),
        *parts_in_full(step, in_parameter(page), always=not isinstance(level, Variable)),
        *conclusion(step.values, step, page),
    ]
