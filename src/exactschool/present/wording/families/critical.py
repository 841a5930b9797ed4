"""The wording of the critical values that come from polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactschool.analysis.sign_rules import Letters, parametric_polynomial
from exactschool.formula.build import opposite, polynomial_term, rational_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Sign
from exactschool.formula.tree import Quotient, Term, Variable, substitute, variables
from exactschool.log.families import (
    BasisFactor,
    ConicInvariants,
    CriticalValue,
    ParameterCase,
    Projection,
    Source,
)
from exactschool.log.step import Step, of_kind
from exactschool.log.values import Number
from exactschool.present.blocks import Block, Formula, Text
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.families.notation import (
    ask_of,
    equal_to,
    exercise_of,
    in_parameter,
    paragraph,
    say,
    steps_of_question,
)

_HIGHEST_SHOWN = 8  # degree of a source, unless all steps are asked for
_MOST_FACTORS_TOLD = 6
_ZERO, _ONE = rational_term(0), rational_term(1)


@words(Projection)
def _projection(step: Projection, page: Page) -> list[Block]:
    blocks: list[Block] = []
    is_as_written = ask_of(step, page).term is None
    if step.is_exponential:
        u = "v" if "u" in exercise_of(page).reading.variables else "u"
        blocks.append(paragraph(page, "families.projection.exponential", u=u))
        renamed = {page.variable: Variable(u)}
        factors = [replace(one, term=substitute(one.term, renamed)) for one in step.factors]
        step, page = replace(step, factors=tuple(factors)), replace(page, variable=u)
    terms = [factor.term for factor in step.factors]
    if is_as_written and terms:
        blocks.append(paragraph(page, "families.projection.factors", terms=page.listed(terms)))
    is_brief = len(terms) > _MOST_FACTORS_TOLD and page.detail != "full"
    if is_brief:
        blocks.append(paragraph(page, "families.projection.brief"))
    for source in () if is_brief else step.sources:
        if is_quadratic(source, step, page):
            blocks += _quadratic(source, step, page)
        elif any(is_asked_about(step.values[i].number, step, page) for i in source.zeros):
            blocks += _source(source, step, page)
    return [*blocks, *conclusion([value.number for value in step.values], step, page)]


def is_asked_about(value: Number, step: Step, page: Page) -> bool:
    """Whether a critical value lies in `--where`, which shows in its having a case."""
    cases = of_kind(steps_of_question(step, page), ParameterCase)
    ends = [case.where[0].to for case in cases if case.sample is None]
    is_there = any(isinstance(end, Number) and end.decimal == value.decimal for end in ends)
    return is_there or exercise_of(page).where is None


def conclusion(values: Sequence[Number], step: Step, page: Page) -> list[Block]:
    """Names the critical values."""
    values = [value for value in values if is_asked_about(value, step, page)]
    if not values:
        return [paragraph(page, "families.critical.none")]
    listed = page.listed(values)
    return [paragraph(page, "families.critical.values", values=listed, count=len(values))]


def is_quadratic(source: Source, step: Projection, page: Page) -> bool:
    """Whether it is the discriminant of a quadratic, as at school."""
    return source.kind == "discriminant" and _degrees(source, step, page) == [2]


def is_pure(factor: BasisFactor, page: Page) -> bool:
    """Whether a quadratic has no linear term, so that it needs no formula."""
    return _coefficients(factor, page)[1] == _ZERO


def _degrees(source: Source, step: Projection, page: Page) -> list[int]:
    return [len(_coefficients(step.factors[i], page)) - 1 for i in source.of]


def boundary_cause(source: Source, step: Projection, page: Page) -> str:
    """As `cause_of`, but with care where the zeros that meet need not be real."""
    degrees = _degrees(source, step, page)
    if source.kind == "resultant" and min(degrees) > 1:
        return "resultant"
    if source.kind == "discriminant" and degrees[0] > 3:
        return "high_discriminant"
    return cause_of(source, step)


def cause_of(source: Source, step: Projection) -> str:
    """The name of what happens at its zeros."""
    roles = {step.factors[i].role for i in source.of}
    if source.kind == "factor":
        return "domain" if roles == {"gap"} else "factor"
    if source.kind != "resultant":
        return source.kind if roles == {"zero"} else f"{source.kind}_of_gap"
    if "end" in roles:
        return "end"
    return "common" if roles == {"zero"} else "gap" if "zero" in roles else "gaps"


def _coefficients(factor: BasisFactor, page: Page) -> list[Term]:
    exercise = exercise_of(page)
    p = parametric_polynomial(factor.term, Letters(page.variable, exercise.parameter))
    return [polynomial_term(c, exercise.parameter) for c in reversed(p.coefficients)]


def _source(source: Source, step: Projection, page: Page) -> list[Block]:
    factors = sorted((step.factors[i] for i in source.of), key=lambda one: one.role != "zero")
    cause = cause_of(source, step).removesuffix("_of_gap")
    if cause == "end":
        factors.sort(key=lambda one: one.role == "end")
    is_long = source.polynomial.degree > _HIGHEST_SHOWN and page.detail != "full"
    condition: object = page.math("{p} = 0", p=source.factored)
    if is_long:
        condition = page.say("families.source.long", degree=source.polynomial.degree)
    values = _zeros(source, step.values, page)
    if source.polynomial.degree > 1 or source.polynomial.coefficient(0):
        values = say(page, "families.source.that_is", condition=condition, values=values)
    first, second = factors[0].term, factors[-1].term
    return [paragraph(page, f"families.source.{cause}", first=first, second=second, when=values)]


def _zeros(source: Source, values: Sequence[CriticalValue], page: Page) -> Text:
    return (equal_to([values[i].number for i in source.zeros], page),)


def _equal_forms(source: Source, page: Page, *before: Box) -> Box:
    forms = [*before, in_parameter(page).box(source.polynomial), page.box(source.factored)]
    if source.polynomial.degree < 2 or not source.zeros:
        forms.pop()
    elif source.polynomial.degree > 2:
        del forms[-2]
    return boxes.joined(dict.fromkeys(forms), Sign("="))


def _quadratic(source: Source, step: Projection, page: Page) -> list[Block]:
    factor = step.factors[source.of[0]]
    a, b, c = _coefficients(factor, page)
    if source.polynomial.degree < 1 and source.polynomial.leading < 0:
        return [paragraph(page, "families.quadratic.never", term=factor.term)]
    if b == _ZERO:
        square = opposite(c) if a == _ONE else Quotient(opposite(c), a)
        texts = [page.say("families.quadratic.pure", term=factor.term, square=square)]
        if source.zeros and not variables(a):
            values = _zeros(source, step.values, page)
            texts.append(page.say("families.quadratic.pure_zero", values=values))
        return [page.sentences(*texts)]
    put_in = page.math("{b}^2 − 4·{a}·{c}", a=a, b=b, c=c)
    is_free = not {"a", "b", "c"} & set(exercise_of(page).reading.variables)
    general = [page.math("b^2 − 4ac")] if is_free else []
    blocks: list[Block] = [
        paragraph(page, "families.quadratic.discriminant", term=factor.term),
        Formula(_equal_forms(source, page, page.math("Δ"), *general, put_in)),
    ]
    zeros = say(page, "families.quadratic.not_zero")
    if source.zeros:
        zeros = say(page, "families.quadratic.zero", values=_zeros(source, step.values, page))
    template = "{x} = ({b} ± √Δ)/2" if a == _ONE else "{x} = ({b} ± √Δ)/(2·{a})"
    formula = "families.quadratic.formula" if variables(a) else "families.quadratic.sure_formula"
    return [
        *blocks,
        page.sentences(zeros, say(page, formula)),
        page.formula(template, a=a, b=opposite(b)),
    ]


@words(ConicInvariants)
def _invariants(step: ConicInvariants, page: Page) -> list[Block]:
    inner = in_parameter(page)
    sources = {source.kind: source for source in step.sources}
    blocks: list[Block] = []
    if sources["gap"].zeros:
        values = _zeros(sources["gap"], step.values, page)
        blocks.append(paragraph(page, "families.invariants.gap", values=values))
    key = "plain" if step.multiplier == step.multiplier**0 else "multiplied"
    blocks.append(paragraph(page, f"families.invariants.{key}", factor=inner.box(step.multiplier)))
    named = [
        inner.math("{name} = {value}", name=name, value=c)
        for name, c in zip("ABCDEF", step.coefficients, strict=True)
    ]
    blocks += [Formula(page.listed(named)), paragraph(page, "families.invariants.signs")]
    formulas = {
        "quadratic_part": ("δ", "B^2 − 4AC"),
        "determinant": ("Δ", "ACF + (BDE − AE^2 − CD^2 − FB^2)/4"),
        "minors": ("S", "(A + C)F − (D^2 + E^2)/4"),
    }
    for source in step.sources:
        if source.kind in formulas:
            names = [page.math(" ".join(text)) for text in formulas[source.kind]]
            blocks.append(Formula(_equal_forms(source, page, *names)))
    if sources["circle"].zeros:
        values = _zeros(sources["circle"], step.values, page)
        blocks.append(paragraph(page, "families.invariants.circle", values=values))
    blocks.append(paragraph(page, "families.invariants.rule"))
    return [*blocks, *conclusion([value.number for value in step.values], step, page)]
