"""The proofs that stand in where no school method ends."""

from __future__ import annotations

from dataclasses import replace

from exactschool.formula.printing.boxes import Box, Name, Row, Sign
from exactschool.formula.statement import Statement
from exactschool.formula.tree import Term
from exactschool.log.step import Exercise
from exactschool.log.values import Number
from exactschool.log.working import (
    Enclosures,
    Monotone,
    MonotonePiece,
    OnePeriod,
    Station,
    Tails,
    exercise_of_zeros,
)
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import step_sections, words
from exactschool.present.page import Page
from exactschool.present.wording.decimals import decimal_box
from exactschool.present.wording.working.endings import conclusion, part_blocks
from exactschool.present.wording.working.notation import number_box, span_box, statement_box
from exactschool.present.wording.working.scene import parts_of, scene_of, step_blocks


def _name(page: Page, more_primes: int = 0) -> Name:
    """f for the equation of the exercise, and g and h for those of derivatives."""
    letters = [letter for letter in "fghpq" if letter != page.variable]
    return Name(letters[scene_of(page).primes % len(letters)] + "′" * more_primes)


def _at(x: object, page: Page) -> Box:
    return page.math("{f}({at})", f=_name(page), at=x)


def _introduction(step_id: int, statement: Statement, term: Term, page: Page) -> list[Block]:
    """Said once, by the first step of the proof."""
    if step_id > 1 and isinstance(page.steps[step_id - 2], Tails):
        return []
    key = "no_method" if scene_of(page).primes == 0 else "again"
    naming = page.math("{f} = {term}", f=_at(page.variable, page), term=term)
    return [
        Formula(statement_box(statement, page)),
        page.paragraph(f"working.proof.{key}", naming=naming),
    ]


@words(Tails)
def _tails(step: Tails, page: Page) -> list[Block]:
    blocks = _introduction(step.id, step.statement, step.term, page)
    texts: list[Text] = []
    for tail in step.tails:
        where = page.math("{x} ≥ {b}" if tail.bound > 0 else "{x} ≤ {b}", b=tail.bound)
        sign = page.math("{f} > 0" if tail.sign > 0 else "{f} < 0", f=_at(page.variable, page))
        if tail.dominant is None:
            texts.append(page.say("working.tails.bounded", where=where, sign=sign))
        else:
            texts.append(
                page.say("working.tails.dominant", where=where, sign=sign, term=tail.dominant)
            )
    return [*blocks, page.sentences(*texts, page.say("working.tails.result"))]


@words(Monotone)
def _monotone(step: Monotone, page: Page) -> list[Block]:
    scene, (part,) = scene_of(page), parts_of(step)
    is_cut_off = step.id > 1 and isinstance(page.steps[step.id - 2], Tails)
    inner = scene.limited("several") if is_cut_off else scene
    inner = replace(inner.inner(), primes=scene.primes + 1)
    slope = page.math("{f}({x})", f=_name(page, 1))
    blocks = _introduction(step.id, step.statement, step.term, page)
    key, interval = "derivative", None
    if is_cut_off and step.pieces:  # what follows holds only between the two tails
        between = replace(step.pieces[0].span, to=step.pieces[-1].span.to)
        key, interval = "derivative_within", span_box(between, False, page)
    blocks.append(
        page.paragraph(
            f"working.monotone.{key}", slope=slope, term=step.derivative, interval=interval
        )
    )
    blocks += part_blocks(part, page, inner)
    blocks.append(page.paragraph("working.monotone.pieces", f=_name(page), slope=slope))
    blocks += [_piece(piece, page) for piece in step.pieces]
    return blocks + conclusion(step, "so", page)


def _piece(piece: MonotonePiece, page: Page) -> Block:
    span, f = piece.span, _name(page)
    key = "rises" if piece.direction > 0 else "falls"
    texts = [page.say(f"working.monotone.{key}", f=f, interval=span_box(span, False, page))]
    if piece.bracket is not None and piece.zero is not None:
        zero = page.equals(page.variable, piece.zero)
        if not piece.bracket.width:
            return page.sentences(
                *texts, page.say("working.monotone.hit", value=_at(piece.zero, page), zero=zero)
            )
        first, second = (
            _at(decimal_box(x, page), page) for x in (piece.bracket.lower, piece.bracket.upper)
        )
        below, above = (first, second) if piece.direction > 0 else (second, first)
        texts.append(page.say("working.monotone.crosses", below=below, above=above, zero=zero))
        if piece.zero.exact is not None:
            texts.append(page.say("working.monotone.exact"))
        return page.sentences(*texts)
    starts_beyond = piece.start is not None and piece.start.sign * piece.direction >= 0
    station, end = (piece.start, span.from_) if starts_beyond else (piece.end, span.to)
    assert station is not None
    key = "only_at_the_end" if station.sign == 0 else "no_zero"
    return page.sentences(
        *texts, page.say(f"working.monotone.{key}", fact=_station(station, end, page))
    )


def _station(station: Station, end: Number | str, page: Page) -> Text:
    place, relation = number_box(end, False, page), "=><"[station.sign]
    if station.value is not None:
        value = page.equals(_at(place, page), station.value)
        return (Row((value, Sign(relation), page.box(0))) if station.sign else value,)
    if station.is_infinite:
        limit = "inf" if station.sign > 0 else "-inf"
        return page.say(
            "working.monotone.limit", f=_at(page.variable, page), limit=page.box(limit), end=place
        )
    sign = Row((_at(page.variable, page), Sign(relation), page.box(0)))
    return page.say(
        f"working.monotone.{'near' if station.is_beside else 'at'}", sign=sign, end=place
    )


@words(Enclosures)
def _enclosures(step: Enclosures, page: Page) -> list[Block]:
    exercise = exercise_of_zeros(step.term, step.ends, digits=0)
    inner = replace(page, steps=step.substeps, prefix="Z.", memory={Exercise: exercise})
    blocks = _introduction(step.id, step.statement, step.term, page)
    blocks.append(page.paragraph("working.enclosures.text", interval=page.interval(*step.ends)))
    blocks += step_sections(inner)
    if step.solution is None:
        return [*blocks, page.paragraph("working.enclosures.open")]
    return blocks + conclusion(step, "so", page)


@words(OnePeriod)
def _one_period(step: OnePeriod, page: Page) -> list[Block]:
    (part,) = parts_of(step)
    window = page.interval(0, step.period, (True, False))
    scene = scene_of(page).limited("set", window).inner()
    return [
        page.paragraph("working.one_period", period=step.period, window=window),
        *step_blocks(part.substeps, page, scene),
        *conclusion(step, "repeated", page),
    ]
