"""The wording of `zeros`."""

from exactschool.analysis.calculus.factors import ZERO_AT_ONE, ZERO_AT_ZERO
from exactschool.formula.printing.boxes import Box, Name, Sign, joined
from exactschool.formula.tree import Call, Variable
from exactschool.log.step import Log, last_of_kind
from exactschool.log.values import Number, Span
from exactschool.log.zeros import (
    CollectZeros,
    Continue,
    Factorise,
    PolynomialZeros,
    SchoolMethods,
    Sift,
    ZerosExercise,
    ZerosResult,
)
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.wording.decimals import decimal_box, is_decimal
from exactschool.present.wording.working import working_sections
from exactschool.present.wording.zeros import cover, narrowing  # noqa: F401 (they register)
from exactschool.present.wording.zeros.figure import zeros_picture
from exactschool.present.wording.zeros.names import exercise_of, function_name, introduction

_MOST_LISTED = 12


def _f(page: Page) -> Box:
    return Name(function_name(page))


def _interval(page: Page) -> Box:
    return page.interval(*exercise_of(page).interval)


@words(SchoolMethods)
def _school_methods(step: SchoolMethods, page: Page) -> list[Block]:
    return []  # `_body` prints its working


def _body(log: Log, page: Page) -> list[Block] | None:
    if not log.steps or not isinstance(log.steps[0], SchoolMethods):
        return None
    working = log.steps[0].substeps[0].substeps
    # What follows, a gap at which the function tends to 0, is told in the answer.
    return working_sections(working, page, _interval(page))


@words(Factorise)
def _factorise(step: Factorise, page: Page) -> list[Block]:
    reading, blocks = exercise_of(page).function, list[Block]()
    opening = introduction(step.id, page)
    if reading is not None and step.form != reading.difference:
        blocks.append(page.sentences(opening, page.say("zeros.factorise.form", f=_f(page))))
        blocks.append(page.formula("{f}({x}) = {form}", f=_f(page), form=step.form))
        opening = ()
    reasons = [_reason(reason, page) for reason in step.reasons]
    if not step.factors:
        return [
            *blocks,
            page.sentences(opening, *reasons, page.say("zeros.factorise.never", f=_f(page))),
        ]
    so = page.say("zeros.factorise.so", f=_f(page), count=len(step.factors))
    equations = [page.math("{g} = 0", g=factor) for factor in step.factors]
    blocks.append(page.sentences(opening, *reasons, so))
    if len(equations) > 6:
        return [*blocks, Formula(page.listed(equations, _MOST_LISTED))]
    return [*blocks, *map(Formula, equations)]


def _reason(reason: str, page: Page) -> Text:
    if reason in (*ZERO_AT_ZERO, *ZERO_AT_ONE):
        call = Call(reason, Variable("v" if page.variable == "u" else "u"))
        value = int(reason in ZERO_AT_ONE)
        return page.say("zeros.reason.function", call=call, u=call.argument, value=value)
    return page.say(f"zeros.reason.{reason}")


@words(PolynomialZeros)
def _polynomial(step: PolynomialZeros, page: Page) -> list[Block]:
    texts = [page.say("zeros.polynomial.text", p=page.box(step.product))]
    if not step.inside and not step.outside:
        texts.append(page.say("roots.none"))
    for key, roots in (("inside", step.inside), ("outside", step.outside)):
        if roots:
            values = {"roots": page.listed(roots, _MOST_LISTED), "interval": _interval(page)}
            texts.append(page.say(f"zeros.polynomial.{key}", count=len(roots), **values))
    return [page.sentences(*texts)]


@words(Sift)
def _sift(step: Sift, page: Page) -> list[Block]:
    points = page.listed(step.dropped, _MOST_LISTED)
    return [page.paragraph("zeros.sift.text", f=_f(page), points=points, count=len(step.dropped))]


@words(Continue)
def _continue(step: Continue, page: Page) -> list[Block]:
    points = page.listed(step.gaps, _MOST_LISTED)
    text = page.say("zeros.continue.text", f=_f(page), points=points)
    return [page.sentences(introduction(step.id, page), text)]


@words(CollectZeros)
def _collect(step: CollectZeros, page: Page) -> list[Block]:
    return []  # the answer says it


def _statement(exercise: ZerosExercise, page: Page) -> Text:
    reading, interval = exercise.function, page.interval(*exercise.interval)
    if reading is None:
        return page.say("zeros.statement.python", f=_f(page), interval=interval)
    kind = "function" if reading.relation is None else "equation"
    return page.say(
        f"zeros.statement.{kind}", f=_f(page), term=page.box(reading), interval=interval
    )


def _answer(log: Log, page: Page) -> list[Block]:
    assert isinstance(log.input, ZerosExercise)
    result: ZerosResult = log.result
    name = "{x}_{i}" if len(result.zeros) > 1 else "{x}"
    blocks: list[Block] = [
        Formula(page.equals(page.math(name, i=i), zero.x)) for i, zero in enumerate(result.zeros, 1)
    ]
    reading = log.input.function
    kind = "equation" if reading and reading.relation else "function"
    values = {"f": _f(page), "interval": _interval(page)}
    if result.vanishing:
        gaps = "_where_defined" if last_of_kind(log.steps, CollectZeros).has_gaps else ""
        spans = _union(result.vanishing, page)
        blocks.append(page.paragraph(f"zeros.answer.{kind}.vanishing{gaps}", spans=spans, **values))
    if log.input.count is not None:
        blocks.append(_promise(log.input.count, result, log.input.function is not None, page))
    elif result.undecided:
        spans = _union(result.undecided, page)
        blocks.append(page.paragraph(f"zeros.answer.{kind}.undecided", spans=spans, **values))
    else:
        key = "no_other" if result.zeros or result.vanishing else "none"
        blocks.append(page.paragraph(f"zeros.answer.{kind}.{key}", **values))
    if result.continued_zeros:
        points = page.listed([gap.x for gap in result.continued_zeros])
        blocks.append(page.paragraph("zeros.answer.continued", points=points, **values))
    if log.input.needs_positive_base:
        blocks.append(page.paragraph("zeros.answer.positive_base"))
    return blocks


def _promise(count: int, result: ZerosResult, is_term: bool, page: Page) -> Block:
    found = len(result.zeros) + len(result.continued_zeros)
    key = "kept" if result.complete else "more" if len(result.zeros) > count else "open"
    key = "fewer" if key == "open" and found < count else key
    told = page.say(f"zeros.promise.{key}", promised=count, found=found)
    if key == "kept":
        return page.sentences(told)
    advice = "leave_out" if is_term else "give_term"
    return page.sentences(told, page.say(f"zeros.promise.{advice}"))


def _union(spans: tuple[Span, ...], page: Page) -> Box:
    """Ends that are finite decimals are written as such."""

    def end(x: Number | str) -> object:
        is_plain = isinstance(x, Number) and x.lower == x.upper and is_decimal(x.lower)
        return decimal_box(x.lower, page) if isinstance(x, Number) and is_plain else x

    boxes = [
        page.box(span)
        if span.from_ == span.to
        else page.interval(end(span.from_), end(span.to), (span.from_closed, span.to_closed))
        for span in spans
    ]
    return joined(boxes, Sign("∪"))


TOPIC_WORDING[ZerosExercise] = TopicWording(
    readings=lambda exercise: (*filter(None, [exercise.function]), *exercise.interval),
    statement=_statement,
    answer=_answer,
    body=_body,
    picture=zeros_picture,
    picture_in_document=lambda log: (
        isinstance(log.input, ZerosExercise) and log.input.function is not None
    ),
)
