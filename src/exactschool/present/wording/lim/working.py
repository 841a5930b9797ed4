"""The wording of a limit: a chain of equal limits, each with its reason beside it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Level, Name, Row, Script, Sign
from exactschool.formula.tree import Quotient, Term, variables
from exactschool.log.lim import (
    Approach,
    Bounded,
    Conclusion,
    Form,
    Hospital,
    Indeterminate,
    Oscillation,
    Outside,
    PartLimit,
    Side,
    Tends,
    Transform,
)
from exactschool.log.step import Step, of_kind
from exactschool.log.values import Number, closed_form
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.working.notation import number_box, whole_letter
from exactschool.present.wording.working.scene import is_new

_EQUALS = Sign("=")
_FORMS: dict[Form, str] = {
    "0/0": "0/0",
    "inf/inf": "∞/∞",
    "0*inf": "0·∞",
    "inf-inf": "∞ − ∞",
    "1^inf": "1^∞",
    "0^0": "0^0",
    "inf^0": "∞^0",
}
# What is not worth naming in one line, if there is another reason.
_MINOR = ("factor", "simplify", "expand", "regroup", "as_quotient", "definition", "constant")
_LAST_RESORT = ("put_in", "laws")


def limit_blocks(
    steps: Sequence[Step], page: Page, compact: bool = False, name: object = None
) -> list[Block]:
    """The steps of `limit_with_steps`, with no title.

    `compact` gives one line for each `Approach`, with its reason beside it. `name` is a box, such
    as f(x), that stands for the term in that line.
    """
    blocks: list[Block] = []
    for step in of_kind(steps, Approach):
        blocks += _in_one_line(step, page, name) if compact else _in_full(step, page)
    return blocks


def limit_box(term: object, at: Number | str | Box, side: Side, page: Page) -> Box:
    """lim with the place below it, and the term."""
    sign = Script(Name("lim"), below=approach_box(at, side, page))
    return Row((sign, boxes.bracketed(page.box(term), Level.PRODUCT)), Level.PRODUCT)


def approach_box(at: Number | str | Box, side: Side, page: Page) -> Box:
    """As in x → 2⁺."""
    place = number_box(at, False, page) if isinstance(at, Number | str) else at
    if side != "both" and not isinstance(at, str):
        place = _from_a_side(place, 1 if side == "right" else -1)
    return Row((Name(page.variable), Sign("→", "tight"), place))


def value_box(left: Box, limit: Number | str, page: Page) -> Box:
    """The left side equated with a number, which gets its decimal, or with infinity."""
    if isinstance(limit, Number):
        return page.equals(left, limit)
    return Row((left, _EQUALS, number_box(limit, False, page)))


@words(Approach)
def _approach(step: Approach, page: Page) -> list[Block]:
    return _in_full(step, page)


@words(Outside, Indeterminate, Transform, Hospital, PartLimit, Bounded, Conclusion, Oscillation)
def _within_a_working(step: Step, page: Page) -> list[Block]:
    return []  # its `Approach` prints it


def _in_one_line(step: Approach, page: Page, name: object) -> list[Block]:
    if step.limit == "outside":
        return _in_full(step, page)
    left = limit_box(step.term if name is None else name, step.at, step.side, page)
    if step.limit in ("none", "undecided"):
        return [Formula(left, page.say(f"lim.brief.{step.limit}"))]
    reasons = list(dict.fromkeys(_reasons(step.substeps)))
    for passed_over in (_MINOR, _LAST_RESORT):
        reasons = [reason for reason in reasons if reason not in passed_over] or reasons
    if {"highest_power", "dominant"} & set(reasons):
        reasons = [reason for reason in reasons if reason != "cancel"]
    remark = _listed_reasons(reasons, page)
    last = step.substeps[-1]
    if reasons in (["pole"], ["laws"]) and not any(fact.substeps for fact in last.substeps):
        facts = [_fact_box(fact, page) for fact in last.substeps]
        remark = page.say("lim.since", facts=page.listed(facts)) if facts else ()
    value = step.limit
    shown = closed_form(value) if isinstance(value, Number) else None
    if shown is None:
        return [Formula(value_box(left, value, page), remark)]
    return [Formula(Row((left, _EQUALS, page.box(shown))), remark)]


def _reasons(steps: Sequence[Step]) -> Iterator[str]:
    for step in steps:
        if isinstance(step, Transform):
            yield step.move
        elif isinstance(step, Hospital):
            yield "hospital"
        yield from _reasons(step.substeps)
        if isinstance(step, Conclusion):
            yield step.ground


def _in_full(step: Approach, page: Page) -> list[Block]:
    approach = approach_box(step.at, step.side, page)
    if not step.substeps:
        return [page.paragraph("lim.no_method", approach=approach)]
    first = step.substeps[0]
    if isinstance(first, Outside):
        relation = {-1: "<", 0: "=", 1: ">"}[first.sign]
        sign = Row((page.box(first.part), Sign(relation), page.box(0)))
        where = "far" if isinstance(step.at, str) else step.side
        at = number_box(step.at, False, page)
        return [page.paragraph(f"lim.not_defined.{where}", at=at, sign=sign)]
    if isinstance(first, Oscillation):
        return _oscillation(first, step, page)
    blocks = _chain(step.term, step.substeps, step, page)
    if "hospital" in _reasons(step.substeps) and is_new("lim.hospital", page):
        blocks.append(page.paragraph("lim.hospital_holds"))
    return blocks


def _chain(term: Term, steps: Sequence[Step], whole: Approach, page: Page) -> list[Block]:
    """The lines of a working, and after them those of each part that needs its own."""
    blocks: list[Block] = []
    start: list[Box] = [limit_box(term, whole.at, whole.side, page)]
    for step in steps:
        if isinstance(step, Indeterminate):
            blocks.append(page.paragraph("lim.form", form=page.math(_FORMS[step.form])))
            continue
        if isinstance(step, Conclusion):
            blocks.append(_last_line(step, start, page))
        elif isinstance(step, Transform):
            after = limit_box(step.after, whole.at, whole.side, page)
            blocks.append(Formula(Row((*start, _EQUALS, after)), page.say(f"lim.why.{step.move}")))
        elif isinstance(step, Hospital):
            after = limit_box(Quotient(step.top, step.bottom), whole.at, whole.side, page)
            remark = page.say("lim.hospital_for", form=page.math(_FORMS[step.form]))
            blocks.append(Formula(Row((*start, _EQUALS, after)), remark))
        start = []
    worked = [part for part in of_kind(steps[-1].substeps, PartLimit) if _is_worked(part)]
    if worked:
        blocks.append(page.paragraph("lim.parts", count=len(worked)))
    for part in worked:
        blocks += _chain(part.term, part.substeps, whole, page)
    return blocks


def _last_line(step: Conclusion, start: list[Box], page: Page) -> Formula:
    items = list(start)
    value = _tends_box(step.tends, page)
    if step.put_in is not None and page.box(step.put_in) != value:
        items += [_EQUALS, page.box(step.put_in)]
    remark = () if step.ground == "constant" else page.say(f"lim.why.{step.ground}")
    if step.substeps:
        facts = page.listed(_fact_box(fact, page) for fact in step.substeps)
        known = [s.ground for f in step.substeps if not _is_worked(f) for s in _conclusions(f)]
        if known:
            remark = _listed_reasons(
                [*known] if step.ground == "laws" else [step.ground, *known], page
            )
        key = "lim.since" if step.ground == "laws" and not known else "lim.reason_and_facts"
        remark = page.say(key, facts=facts, reason=remark)
    return Formula(Row((*items, _EQUALS, value)), remark)


def _is_worked(fact: Step) -> bool:
    """Whether it needs lines of its own; a limit that is known by heart needs only its name."""
    return len(fact.substeps) > 1 or any(step.substeps for step in fact.substeps)


def _conclusions(fact: Step) -> Iterator[Conclusion]:
    return of_kind(fact.substeps, Conclusion)


def _listed_reasons(reasons: Sequence[str], page: Page) -> Text:
    text: Text = ()
    for reason in dict.fromkeys(reasons):
        if text:
            text += page.say("lim.between")
        text += page.say(f"lim.why.{reason}")
    return text


def _fact_box(fact: Step, page: Page) -> Box:
    if isinstance(fact, Bounded):
        return page.math("{a} ≤ {term} ≤ {b}", a=fact.lower, term=fact.term, b=fact.upper)
    assert isinstance(fact, PartLimit)
    return Row((page.box(fact.term), Sign("→"), _tends_box(fact.tends, page)))


def _tends_box(tends: Tends, page: Page) -> Box:
    if tends.value is None:
        return number_box("inf" if tends.sign > 0 else "-inf", False, page)
    value = page.box(tends.value)
    return _from_a_side(value, tends.sign) if tends.sign else value


def _from_a_side(value: Box, sign: int) -> Box:
    return boxes.raised(value, Sign("+" if sign > 0 else "−", "tight"))


def _oscillation(step: Oscillation, whole: Approach, page: Page) -> list[Block]:
    approach, k = approach_box(whole.at, whole.side, page), whole_letter(page)
    blocks: list[Block] = [page.paragraph("lim.swings", angle=step.angle, approach=approach, k=k)]
    for phase, part in zip(step.phases, of_kind(step.substeps, PartLimit), strict=True):
        turns = page.math("2{k}π", k=k)
        if page.box(phase) != page.box(0):
            turns = boxes.added(page.box(phase), [("+", turns)])
        where = Row((page.box(step.angle), _EQUALS, turns))
        value = _fact_box(part, page) if variables(part.term) else page.box(part.term)
        line = Row((page.box(whole.term), _EQUALS, value))
        blocks.append(Formula(line, page.say("lim.where", points=where)))
        if part.substeps:
            blocks += _chain(part.term, part.substeps, whole, page)
    return [*blocks, page.paragraph("lim.swings_so")]
