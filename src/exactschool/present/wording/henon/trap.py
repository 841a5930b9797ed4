"""The wording of `henon trap`."""

from collections.abc import Sequence

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.build import negated, power_term, product_term, scaled_term, sum_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Numeral, Term, Variable
from exactschool.log.henon.trap import (
    Clearance,
    Conclude,
    Edge,
    FixedPoints,
    Sides,
    TrapExercise,
    clearances,
)
from exactschool.log.roots import Collect
from exactschool.log.step import Exercise, Log, last_of_kind, of_kind
from exactschool.log.values import Point
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.wording.henon.figures import trap_picture
from exactschool.present.wording.henon.numbers import the_map

_T, _ONE = Variable("t"), Numeral(mpq(1))
_PARAMETER = Reading("t", ("t",), _T)  # makes t the variable of the substeps that find roots
_MOST_PLACES = 12


def _combination(parts: Sequence[tuple[mpq, Term]]) -> Term:
    """With decimals if all coefficients are such, as the usual corners are."""
    if any((c * 10**_MOST_PLACES).denominator != 1 for c, _ in parts):
        return sum_term(scaled_term(c, term) for c, term in parts)
    sizes = [(c, product_term([Numeral(abs(c)), term])) for c, term in parts if c]
    return sum_term(negated(term) if c < 0 else term for c, term in sizes)


def _in_t(p: Polynomial) -> Term:
    return _combination([(c, power_term(_T, power)) for power, c in reversed(p.terms())])


def _corner(k: int, page: Page) -> Box:
    """Counted round and round."""
    return page.math("P_{k}", k=(k - 1) % len(page.memory[Exercise].corners) + 1)


@words(Sides)
def _sides(step: Sides, page: Page) -> list[Block]:
    blocks: list[Block] = [page.paragraph("henon.sides.text")]
    for k, form in enumerate(step.forms, 1):
        term = _combination(list(zip(form, (Variable("x"), Variable("y"), _ONE), strict=True)))
        side = page.say("henon.sides.side", p=_corner(k, page), q=_corner(k + 1, page))
        blocks.append(page.formula("g_{k}(x, y) = {term}", side, k=k, term=term))
    blocks.append(page.paragraph("henon.sides.plan"))
    return blocks if step.forms else [*blocks, page.paragraph("henon.sides.irrational")]


@words(Edge)
def _edge(step: Edge, page: Page) -> list[Block]:
    p, q = _corner(step.edge, page), _corner(step.edge + 1, page)
    blocks: list[Block] = [
        page.paragraph("henon.edge.text" if step.image else "henon.edge.bounded", p=p, q=q)
    ]
    if step.image:
        for name, side in zip("xy", step.image, strict=True):
            blocks.append(page.formula(name + " = {side}", side=_in_t(side)))
        blocks.append(page.paragraph("henon.edge.put_in"))
    for part in clearances(step):
        blocks.append(
            page.formula("q_{k}(t) = {q}", _sign(part, page), k=part.side, q=_in_t(part.q))
        )
    return blocks


def _sign(step: Clearance, page: Page) -> Text:
    if step.least <= 0:
        return page.say("henon.edge.negative" if step.least else "henon.edge.touches", t=step.at)
    roots = [root.x for found in of_kind(step.substeps, Collect) for root in found.roots]
    if not roots:
        return page.say("henon.edge.no_roots", k=step.side)
    listed = page.listed(
        page.equals("t", root)
        if root.lower == root.upper
        else page.math("t ≈ {d}", d=page.decimal(root))
        for root in roots
    )
    return page.say("henon.edge.positive", roots=listed, count=len(roots), k=step.side)


@words(Clearance)
def _clearance(step: Clearance, page: Page) -> list[Block]:
    return [page.formula("q_{k}(t) = {q}", k=step.side, q=step.q)]


@words(Conclude)
def _conclude(step: Conclude, page: Page) -> list[Block]:
    if step.leak is None:
        return [page.paragraph("henon.conclude.trapped" if step.trapped else "henon.conclude.open")]
    p, q = _corner(step.leak.edge, page), _corner(step.leak.edge + 1, page)
    return [page.paragraph("henon.conclude.leak", p=p, q=q, t=step.leak.t, k=step.leak.side)]


@words(FixedPoints)
def _fixed_points(step: FixedPoints, page: Page) -> list[Block]:
    exercise: TrapExercise = page.memory[Exercise]
    equation = page.formula("{a}·x^2 + (1 − {b})·x − 1 = 0", a=exercise.a, b=exercise.b)
    return [page.paragraph("henon.fixed_points.text"), equation, *_points(step.points, page)]


def _points(points: Sequence[Point], page: Page) -> list[Block]:
    blocks: list[Block] = [
        Formula(page.equals(page.math(name + "_{k}", k=k), number))
        for k, point in enumerate(points, 1)
        for name, number in (("x", point.x), ("y", point.y))
    ]
    return blocks or [page.paragraph("henon.fixed_points.none")]


def _statement(exercise: TrapExercise, page: Page) -> Text:
    corners = page.listed(
        page.math("P_{k}{point}", k=k, point=page.notation.point(page.box(x), page.box(y)))
        for k, (x, y) in enumerate(exercise.corners, 1)
    )
    return page.say(
        "henon.statement.trap", corners=corners, map=the_map(exercise.a, exercise.b, page)
    )


def _answer(log: Log, page: Page) -> list[Block]:
    key = {True: "trapped", False: "leaks", None: "open"}[log.result.trapped]
    points = last_of_kind(log.steps, FixedPoints).points
    fixed = page.say("henon.answer.fixed_points", count=len(points)) if points else ()
    return [page.sentences(page.say(f"henon.answer.{key}"), fixed), *_points(points, page)]


TOPIC_WORDING[TrapExercise] = TopicWording(
    readings=lambda exercise: (*exercise.readings(), _PARAMETER),
    statement=_statement,
    answer=_answer,
    picture=trap_picture,
)
