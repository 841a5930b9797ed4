"""The wording of `factor`."""

from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.log.factor import EqualTerms, FactorExercise, Irreducible, Link, SplitByRoots
from exactschool.log.roots import Factorisation
from exactschool.log.roots.factoring import Guess, TwoNumbers
from exactschool.log.step import Exercise, Log, last_of_kind, of_kind
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.wording.factor import proofs  # noqa: F401 (it registers)
from exactschool.present.wording.factor.products import in_reading_order, product_box, split_factors
from exactschool.present.wording.roots import inline_working
from exactschool.present.wording.roots.factoring import equal_terms, side_working
from exactschool.present.wording.roots.lines import Lines, product_of


@words(EqualTerms)
def _equal_terms(step: EqualTerms, page: Page) -> list[Block]:
    lines, last = Lines(page, step.decimals), page.box(page.memory[Exercise].polynomial)
    before: Link | None = None
    is_broken_off = True
    for link, move in zip(step.links, step.substeps_of_links, strict=True):
        terms: list[tuple[Box, Text]] = []
        if isinstance(move, Factorisation):
            count = len(lines.blocks)
            if isinstance(move, Guess) and before is not None:
                lines.sentence("factor.chain.guess", polynomial=move.polynomial)
            if before is None or not isinstance(move, TwoNumbers):  # its reason is enough
                side_working(move, lines)
            is_broken_off |= len(lines.blocks) > count
            *on_the_way, (_, remark) = equal_terms(move, lines)
            terms = [
                (_in_place(term, before, link.position, lines), why) for term, why in on_the_way
            ]
        else:
            remark = lines.say("roots.expand.reason")
        terms.append((lines.box(product_of(link.constant, link.factors)), remark))
        for term, why in terms:
            if term == last:
                continue
            if is_broken_off:
                lines.blocks.append(Formula(last))
            lines.blocks.append(Formula(Row((Sign("="), term)), why))
            last, is_broken_off = term, False
        before = link
    return lines.blocks


def _in_place(term: Box, before: Link | None, position: int, lines: Lines) -> Box:
    """The whole product, with one factor written as this term."""
    if before is None:
        return term
    factors = [(lines.box(factor.polynomial), factor.power) for factor in before.factors]
    factors[position] = (term, factors[position][1])
    return product_box(before.constant, factors, lines)


@words(SplitByRoots)
def _split_by_roots(step: SplitByRoots, page: Page) -> list[Block]:
    lines, p = Lines(page), step.polynomial
    lines.line("{p} = 0", p=p)
    lines.blocks += inline_working(step.substeps_of_roots, page)
    lines.sentence("factor.by_roots.pairs" if step.quadratics else "factor.by_roots.linear")
    factors, is_exact = split_factors(step, page)
    product = product_box(p.leading, [(factor, 1) for factor in factors], lines)
    lines.line("{p} = {product}" if is_exact else "{p} ≈ {product}", p=p, product=product)
    return lines.blocks


def _statement(exercise: FactorExercise, page: Page) -> Text:
    return page.say(f"factor.statement.{exercise.over}", term=exercise.polynomial)


def _answer(log: Log, page: Page) -> list[Block]:
    assert isinstance(log.input, FactorExercise)
    last = last_of_kind(log.steps, Irreducible)
    lines = Lines(page, last.decimals)
    splits = {step.polynomial: step for step in of_kind(log.steps, SplitByRoots)}
    factors, relation = [], "="
    for factor in in_reading_order(last, next(of_kind(log.steps, EqualTerms), None)):
        parts = [lines.box(factor.polynomial)]
        if factor.polynomial in splits:
            parts, is_exact = split_factors(splits[factor.polynomial], page)
            relation = relation if is_exact else "≈"
        factors += [(part, factor.power) for part in parts]
    written, product = page.box(log.input.polynomial), product_box(last.outside, factors, lines)
    lines.blocks.append(Formula(boxes.joined(dict.fromkeys([written, product]), Sign(relation))))
    pairs = zip(last.factors, last.proofs, strict=True)
    unproved = [f.polynomial for f, proof in pairs if proof is None and f.polynomial.degree > 1]
    if unproved:
        lines.sentence("factor.unproved", factors=page.listed(unproved, 4), count=len(unproved))
    elif written == product:
        is_linear = all(factor.polynomial.degree == 1 for factor in last.factors)
        is_final = is_linear or log.input.over != "Q"
        lines.sentence("factor.complete" if is_final else "factor.complete_over_rationals")
    return lines.blocks


TOPIC_WORDING[FactorExercise] = TopicWording(
    readings=lambda exercise: (exercise.polynomial,), statement=_statement, answer=_answer
)
