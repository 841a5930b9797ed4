"""The wording of the steps that need no method of factoring, and of repeated factors."""

from dataclasses import replace

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.printing.boxes import Box
from exactschool.log.roots import (
    Expand,
    FoundFactors,
    Linear,
    NoRationalRoot,
    RootTrial,
    SquareFree,
    ZeroProduct,
)
from exactschool.log.step import Exercise
from exactschool.present.blocks import Block, Text, table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.roots.lines import Lines, is_inline, product_of
from exactschool.present.wording.roots.names import introduce, is_stated, name_of

_MOST_CANDIDATES = 16


@words(Expand)
def _expand(step: Expand, page: Page) -> list[Block]:
    lines, p = Lines(page, step.decimals), step.polynomial
    exercise = page.memory.get(Exercise)
    if is_stated(page):
        lines.line("{p}({x}) = {sum}", p=name_of(p, page), sum=p)
        return lines.blocks
    if step.sides is not None:
        left, right = step.sides
        lines.line("{left} = {right}", lines.say("roots.expand.sides"), left=left, right=right)
        lines.line("{sum} = 0", lines.say("roots.expand.moved"), sum=p)
        return lines.blocks
    if exercise is not None and exercise.polynomial.difference != exercise.polynomial.left:
        lines.sentence("roots.expand.one_side")
    lines.line("{sum} = 0", lines.say("roots.expand.reason") if is_inline(page) else (), sum=p)
    return lines.blocks


@words(ZeroProduct)
def _zero_product(step: ZeroProduct, page: Page) -> list[Block]:
    lines = Lines(page, step.decimals)
    lines.start(replace(step, given=product_of(step.constant, step.factors)))
    lines.factors_are_zero(step)
    return lines.blocks


@words(FoundFactors)
def _found_factors(step: FoundFactors, page: Page) -> list[Block]:
    lines = Lines(page, step.decimals)
    lines.sentence("roots.found_factors.text")
    product = product_of(step.constant, step.factors)
    lines.line("{sum} = {product}", sum=step.polynomial, product=product)
    lines.factors_are_zero(step)
    return lines.blocks


@words(SquareFree)
def _square_free(step: SquareFree, page: Page) -> list[Block]:
    let, p = introduce(step.polynomial, page), name_of(step.polynomial, page)
    euclid: Text = ()
    if step.remainders:
        remainders = page.listed([*step.remainders, 0])
        euclid = page.say(
            "roots.square_free.euclid",
            p=p,
            slope=step.derivative or step.polynomial.derivative(),  # which an older log lacks
            remainders=remainders,
        )
    opening = page.say("roots.square_free.why", p=p)
    if step.gcd.degree == 0:
        return [page.sentences(let, opening, euclid, page.say("roots.square_free.simple", p=p))]
    gcd = page.say("roots.square_free.gcd", p=p, gcd=step.gcd)
    lines = Lines(page, step.decimals, [page.sentences(let, opening, euclid, gcd)])
    lines.line("{p}({x}) = {product}", p=p, product=product_of(step.constant, step.factors))
    if step.together is None:
        lines.factors_are_zero(step)
        return lines.blocks
    together = page.say("roots.square_free.together", p=p)
    return [*lines.blocks, page.sentences(together, introduce(step.together, page))]


def trial_blocks(
    polynomial: Polynomial, trials: tuple[RootTrial, ...], candidates: list[mpq], page: Page
) -> list[Block]:
    """The rational root theorem, and the table of the values tried."""
    let, p = introduce(polynomial, page), name_of(polynomial, page)
    listed = page.listed([page.math("±{c}", c=c) for c in candidates], _MOST_CANDIDATES)
    key = "roots.candidates.monic" if polynomial.leading == 1 else "roots.candidates.general"
    theorem = page.say(
        key, p=p, constant=polynomial.coefficient(0), leading=polynomial.leading, candidates=listed
    )
    return [page.sentences(let, theorem), _trial_table(trials, p, page)]


def _trial_table(trials: tuple[RootTrial, ...], p: Box, page: Page) -> Block:
    xs = [page.math("{x}"), *(page.box(trial.x) for trial in trials)]
    return table(xs, [[page.math("{p}({x})", p=p), *(page.box(trial.value) for trial in trials)]])


@words(NoRationalRoot)
def _no_rational_root(step: NoRationalRoot, page: Page) -> list[Block]:
    candidates = [trial.x for trial in step.trials if trial.x > 0]
    blocks = trial_blocks(step.polynomial, step.trials, candidates, page)
    return [*blocks, page.paragraph("roots.no_rational_root.text")]


@words(Linear)
def _linear(step: Linear, page: Page) -> list[Block]:
    lines, p = Lines(page, step.decimals), step.polynomial
    lines.start(step, is_optional=True)
    if p.leading != 1:
        lines.line(
            "{left} = {right}", left=Polynomial.monomial(p.leading, 1), right=-p.coefficient(0)
        )
    remark = () if p.leading == 1 else lines.divided_by(p.leading)
    lines.line("{x} = {root}", remark, root=step.roots[0])
    return lines.blocks or [page.formula("{x} = {root}", root=step.roots[0])]
