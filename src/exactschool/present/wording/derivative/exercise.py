"""The wording of `derivative`: its statement, its steps and its answer."""

from __future__ import annotations

from collections.abc import Sequence

from exactschool.formula.build import rational_term
from exactschool.formula.printing.boxes import Box, Name, Row, Sign
from exactschool.formula.statement import Comparison, compared
from exactschool.log.derivative import (
    DerivativeDomain,
    DerivativeExercise,
    DerivativeResult,
    DifferenceQuotient,
    Differentiate,
    Kinks,
    PutIn,
    Tangent,
)
from exactschool.log.step import Exercise, Log, Step, of_kind
from exactschool.log.values import Number, Span
from exactschool.log.working import FindDomain, Part, SavedSet
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import STEP_TITLES, TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.wording.derivative.figure import derivative_picture
from exactschool.present.wording.derivative.rules import (
    derivative_blocks,
    derivative_name,
    equal_sides,
    letter_of,
)
from exactschool.present.wording.lim.working import limit_blocks
from exactschool.present.wording.working.endings import part_blocks
from exactschool.present.wording.working.notation import joined_by_word, set_box, statement_box
from exactschool.present.wording.working.scene import Scene

_WHOLE_LINE = SavedSet((Span("-inf", "inf", False, False),))


def definition_box(exercise: DerivativeExercise, page: Page) -> Box:
    """As in f(x) = x²."""
    name = derivative_name(letter_of(exercise), 0, page)
    return Row((name, Sign("="), page.box(exercise.function.left)))


def _exercise(page: Page) -> DerivativeExercise:
    exercise: DerivativeExercise = page.memory[Exercise]
    return exercise


def _name(order: int, page: Page, argument: object = None) -> Box:
    return derivative_name(letter_of(_exercise(page)), order, page, argument)


def _statement(exercise: DerivativeExercise, page: Page) -> Text:
    name = _name(exercise.order, page, exercise.at)
    return page.say("derivative.statement", name=name, function=definition_box(exercise, page))


@words(DerivativeDomain)
def _domain(step: DerivativeDomain, page: Page) -> list[Block]:
    """The conditions and their result. Their working is in the substep."""
    found = next(of_kind(step.substeps, FindDomain))
    parts = [statement_box(part.statement, page) for part in of_kind(found.substeps, Part)]
    needed = joined_by_word("and", parts, page)
    if found.domain is None:
        return [page.paragraph("derivative.needs", conditions=needed)]
    domain = set_box(found.domain, page)
    return [page.paragraph("derivative.needs_so", conditions=needed, set=domain)]


@words(Differentiate)
def _differentiate(step: Differentiate, page: Page) -> list[Block]:
    return derivative_blocks(step.substeps, _name(step.order, page), page)


def _order_title(step: Differentiate, page: Page) -> str:
    names = {1: "only" if _exercise(page).order == 1 else "first", 2: "second", 3: "third"}
    return f"derivative.order.{names.get(step.order, 'next')}"


@words(Kinks)
def _kinks(step: Kinks, page: Page) -> list[Block]:
    if _exercise(page).at is not None and step is page.steps[-1]:
        return []  # the point is none of these, and the answer has the condition
    parts = [Row((page.box(term), Sign("="), page.box(0))) for term in step.terms]
    zero = joined_by_word("or", parts, page)
    blocks: list[Block] = [page.paragraph("derivative.rules_fail", zero=zero)]
    for part in of_kind(step.substeps, Part):
        if len(part.substeps) > 1:
            blocks += part_blocks(part, page, Scene("domain"))
    if step.points == ():
        blocks.append(page.paragraph("derivative.no_such_point"))
    elif step.period is not None:
        window = page.interval(0, step.period, (True, False))
        blocks.append(page.paragraph("derivative.one_period", period=step.period, window=window))
    return blocks


@words(PutIn)
def _put_in(step: PutIn, page: Page) -> list[Block]:
    name = _name(step.order, page, _exercise(page).at)
    if step.value is None:
        return [
            Formula(equal_sides([name, page.box(step.put_in)]), page.say("derivative.no_value"))
        ]
    is_plain = page.box(step.put_in) == page.box(step.value)
    left = name if is_plain else equal_sides([name, page.box(step.put_in)])
    return [Formula(page.equals(left, step.value))]


@words(DifferenceQuotient)
def _difference_quotient(step: DifferenceQuotient, page: Page) -> list[Block]:
    before = step.order - 1
    formula = page.math(
        "({f} − {height})/({x} − {a})",
        f=_name(before, page),
        height=_name(before, page, step.x),
        a=step.x,
    )
    blocks: list[Block] = [
        page.paragraph("derivative.by_definition", name=_name(step.order, page, step.x), a=step.x),
        Formula(equal_sides([formula, page.box(step.quotient)])),
        *limit_blocks(step.substeps, page, compact=True),
    ]
    if step.value is not None and step.order < _exercise(page).order:  # else the answer says it
        blocks.append(page.sentences(_finding(step, page)))
    return blocks


def _finding(step: DifferenceQuotient, page: Page) -> Text:
    name = _name(step.order, page, step.x)
    if step.value is not None:
        value = page.equals(name, step.value)
        return page.say(f"derivative.shape.{step.shape}", value=value, a=step.x)
    graph = Name(letter_of(_exercise(page))) if step.order == 1 else _name(step.order - 1, page)
    return page.say(f"derivative.shape.{step.shape}", name=name, f=graph, a=step.x)


@words(Tangent)
def _tangent(step: Tangent, page: Page) -> list[Block]:
    at = _exercise(page).at
    if step.term is None:
        return []  # the answer says it
    values = {
        one.order: one.value for one in page.steps if isinstance(one, PutIn | DifferenceQuotient)
    }
    line = "{m}·({x} − {a}) + {b}"
    general = page.math(line, m=_name(1, page, at), a=at, b=_name(0, page, at))
    put_in = page.math(line, m=values[1], a=at, b=values[0])
    return [Formula(equal_sides([_y(page), general, put_in, page.box(step.term)]))]


def _y(page: Page) -> Box:
    return Name("z" if page.variable == "y" else "y")


def _answer(log: Log, page: Page) -> list[Block]:
    exercise, result = _exercise(page), log.result
    assert isinstance(result, DerivativeResult)
    formula = Row((_name(exercise.order, page), Sign("="), page.box(result.derivative)))
    blocks: list[Block] = [Formula(formula, _validity(log.steps, page))]
    last_at: dict[Number, DifferenceQuotient] = {
        s.x: s for s in of_kind(log.steps, DifferenceQuotient)
    }
    for step in last_at.values():
        blocks.append(page.sentences(_finding(step, page), _no_higher(step, page)))
    for kinks in of_kind(log.steps, Kinks):
        if kinks.points and kinks.period is not None:
            blocks.append(page.paragraph("derivative.answer.repeats", period=kinks.period))
    if exercise.at is None:
        return blocks
    name = _name(exercise.order, page, exercise.at)
    if not last_at and result.value is None:
        blocks.append(page.paragraph("derivative.answer.undefined", name=name, a=exercise.at))
    elif not last_at and result.value is not None:
        blocks.append(Formula(page.equals(name, result.value)))
    for tangent in of_kind(log.steps, Tangent):
        line = Row((Name(page.variable), Sign("="), page.box(exercise.at)))
        if tangent.term is not None:
            line = Row((_y(page), Sign("="), page.box(tangent.term)))
        blocks.append(Formula(line, page.say("derivative.answer.tangent", a=exercise.at)))
    return blocks


def _no_higher(step: DifferenceQuotient, page: Page) -> Text:
    highest = _exercise(page).order
    if step.order == highest or step.shape == "undecided":
        return ()
    return page.say("derivative.answer.no_higher", name=_name(highest, page, step.x))


def _validity(steps: Sequence[Step], page: Page) -> Text:
    """Where the formula is shown to hold: in the domain, with no radicand equal to 0."""
    needed: list[Comparison] = []
    for domain in of_kind(steps, DerivativeDomain):
        found = next(of_kind(domain.substeps, FindDomain))
        if found.domain == _WHOLE_LINE:
            continue
        parts = of_kind(found.substeps, Part)
        needed += [part.statement for part in parts if isinstance(part.statement, Comparison)]
    for kinks in of_kind(steps, Kinks):
        for term in kinks.terms if kinks.points != () else ():
            closed = compared(term, "≥", rational_term(0))
            if closed in needed:
                needed[needed.index(closed)] = compared(term, ">", rational_term(0))
            else:
                needed.append(compared(term, "≠", rational_term(0)))
    if not needed:
        return ()
    condition = joined_by_word("and", [statement_box(one, page) for one in needed], page)
    return page.say("derivative.answer.where", condition=condition)


def _value_title(step: PutIn, page: Page) -> str:
    if step.order == _exercise(page).order:
        return "derivative.put_in.title"
    return "derivative.put_in.slope" if step.order else "derivative.put_in.height"


STEP_TITLES[Differentiate] = _order_title
STEP_TITLES[PutIn] = _value_title
TOPIC_WORDING[DerivativeExercise] = TopicWording(
    readings=lambda exercise: (exercise.function,),
    statement=_statement,
    answer=_answer,
    picture=derivative_picture,
    picture_in_document=lambda log: False,
)
