"""The wording of the rules of the first release, most of which its `curve` has too."""

from itertools import pairwise

from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.rational import ONE
from exactschool.formula.build import polynomial_term, sum_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Sign
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.tree import Sum, children
from exactschool.log.solve import SolveExercise
from exactschool.log.solve.retired import (
    Addend,
    Divisor,
    Domain,
    NumeratorZeros,
    OneFraction,
    SignTable,
)
from exactschool.log.step import Exercise, Step
from exactschool.present.blocks import Block, Formula, Inline
from exactschool.present.document import STEP_TITLES, words
from exactschool.present.page import Page
from exactschool.present.wording.notation import chain, named_roots, width
from exactschool.present.wording.solve.retired.notation import (
    MOST_LISTED,
    all_but,
    applied,
    at_most,
    chain_in_lines,
    dropped,
    numerator_is_zero,
    over,
    run_in,
    shown,
    without_zeros,
)
from exactschool.present.wording.solve.retired.tables import along_axis, row, sign_row

_WIDEST_LABEL = 24
_READINGS = {
    "=": "zero",
    "≠": "nonzero",
    "<": "below",
    "≤": "at_most",
    ">": "above",
    "≥": "at_least",
}


@words(Domain)
def _domain(step: Domain, page: Page) -> list[Block]:
    domain = all_but(step.gaps, page, MOST_LISTED)
    if not step.divisors:
        return [page.paragraph("retired_solve.domain.no_divisor", domain=domain)]
    lines = [[_divisor(divisor, step, page)] for divisor in step.divisors]
    blocks = [page.paragraph("retired_solve.domain.text", count=len(lines)), *at_most(lines, page)]
    return run_in([*blocks, page.paragraph("retired_solve.domain.result", domain=domain)], page)


def _divisor(divisor: Divisor, step: Domain, page: Page) -> Formula:
    sides, value = page.box(divisor.term), shown(divisor.value, page)
    if sorted(to_text(sides)) != sorted(to_text(value)):  # more than the order differs
        sides = chain(page, sides, value)
    if not divisor.excludes:
        return Formula(sides, page.say("retired_solve.domain.never_zero"))
    values = page.listed([step.gaps[i] for i in divisor.excludes], MOST_LISTED)
    return Formula(sides, page.say("retired_solve.domain.excludes", values=values))


@words(OneFraction)
def _one_fraction(step: OneFraction, page: Page) -> list[Block]:
    exercise, fraction = page.memory[Exercise], step.fraction
    kind = "polynomial" if fraction.is_polynomial else "common" if step.addends else "fraction"
    bottom = shown(step.bottom, page)
    sides: list[object] = []
    if step.addends:
        sides.append(page.math("{a}/{b}", a=_extended(step.addends, page), b=bottom))
    if fraction.is_polynomial:
        sides.append(fraction.top)
    else:
        sides.append(over(fraction.top, bottom, page))
    how = page.say(f"retired_solve.one_fraction.{kind}", bottom=bottom)
    if not isinstance(exercise, SolveExercise):
        return run_in([page.sentences(how), *chain_in_lines(page, applied(page), *sides)], page)
    term = exercise.statement.difference
    moved = page.say("retired_solve.one_fraction.moved") if term != exercise.statement.left else ()
    opened = sum_term(term.terms) if isinstance(term, Sum) else term
    goal = page.say("retired_solve.one_fraction.goal", goal=goal_of(exercise, page))
    return [
        page.sentences(moved, how),
        *chain_in_lines(page, applied(page), opened, *sides),
        page.sentences(goal),
    ]


def goal_of(exercise: SolveExercise, page: Page) -> Box:
    return boxes.joined([applied(page), page.box(0)], Sign(exercise.relation))


def _extended(addends: tuple[Addend, ...], page: Page) -> Box:
    """Each numerator times its extension, with a leading minus taken out."""
    signed = []
    for addend in addends:
        negative = addend.top.leading < 0
        top = -addend.top if negative else addend.top
        parts = [page.box(top), shown(addend.extension, page)]
        parts = [part for part in parts if part != page.box(1)] or parts[:1]
        signed.append(
            (
                "−" if negative else "+",
                boxes.multiplied([parts[0], *[boxes.DOT] * (len(parts) - 1), *parts[1:]]),
            )
        )
    (sign, first), *others = signed
    return boxes.added(boxes.signed(sign, first) if sign == "−" else first, others)


@words(NumeratorZeros)
def _zeros(step: NumeratorZeros, page: Page) -> list[Block]:
    exercise = page.memory[Exercise]
    named = any(isinstance(other, OneFraction) for other in page.steps)
    term = exercise.statement.difference
    intro = () if named else page.say("retired_solve.let", name=applied(page), term=term)
    is_fraction = any(isinstance(other, Domain) for other in page.steps)
    kind = "fraction" if is_fraction else "polynomial"
    if step.numerator.degree < 1:
        return [page.sentences(intro, without_zeros(step.numerator, is_fraction, page))]
    is_multiplied_out = polynomial_term(step.numerator, page.variable) in (term, *children(term))
    numbers = [zero.x for zero in step.zeros]
    roots = [
        [Formula(page.equals(*pair))]
        for pair in zip(named_roots(numbers, page), numbers, strict=True)
    ]
    outcome = "remaining" if step.dropped else "found"
    said = page.say(f"retired_solve.zeros.{outcome}{'' if roots else '_none'}", count=len(roots))
    return [
        page.sentences(intro, page.say(f"retired_solve.zeros.{kind}", name=applied(page))),
        numerator_is_zero(step, page, named or is_multiplied_out),
        page.sentences(dropped(step, page), said),
        *at_most(roots, page),
    ]


@words(SignTable)
def _sign_table(step: SignTable, page: Page) -> list[Block]:
    exercise = page.memory[Exercise]
    solving = isinstance(exercise, SolveExercise)
    if solving and exercise.relation == "=" and page.detail != "full":
        return []  # the zeros are the answer
    detailed = page.detail == "full" or len(step.rows) <= MOST_LISTED
    has_gap = any(cut.kind != "zero" for cut in step.signs.cuts)
    blocks: list[Block] = [
        page.paragraph(
            "retired_solve.sign_table.text" if has_gap else "retired_solve.sign_table.no_gaps"
        ),
        Formula(chain(page, applied(page), shown(step.function, page))),
    ]
    rows, long_factors = _factor_rows(step, page) if detailed else ([], [])
    blocks = run_in(blocks + long_factors, page)
    blocks.append(along_axis(step.signs, [*rows, sign_row(applied(page), step.signs, page)], page))
    if solving:
        reading = page.say(
            f"retired_solve.read.{_READINGS[exercise.relation]}", goal=goal_of(exercise, page)
        )
        blocks.append(
            page.sentences(reading, page.say("retired_solve.read.gaps") if has_gap else ())
        )
    return blocks


def _factor_rows(step: SignTable, page: Page) -> tuple[list[list[Inline]], list[Formula]]:
    """The rows, and the names of the factors that are too long to head one."""
    rows: list[list[Inline]] = []
    named: list[Formula] = []
    if step.function.constant < 0 and step.rows:
        count = len(step.signs.cuts)
        rows.append(row(page.box(-1), [page.sign(-1)] * (count + 1), [""] * count))
    for (p, power), signs in zip(step.function.factors, step.rows, strict=True):
        label = factor = shown(Factored(ONE, ((p, abs(power)),)), page)
        if width(factor) > _WIDEST_LABEL:
            label = page.math("{p}_{i}({x})", p="pq"[page.variable == "p"], i=len(named) + 1)
            named.append(Formula(chain(page, label, factor)))
        pieces = [page.sign(1 if sign == "+" or power % 2 == 0 else -1) for sign in signs]
        zeros = [page.sign(0) if before != after else "" for before, after in pairwise(signs)]
        rows.append(row(label, pieces, zeros))
    return rows, named


def retired_title(step: Step, page: Page) -> str:
    """The key of its title, which stands in the catalogue of its topic's retired rules."""
    return f"retired_{step.rule}.title"


STEP_TITLES.update(dict.fromkeys((Domain, OneFraction, NumeratorZeros, SignTable), retired_title))
