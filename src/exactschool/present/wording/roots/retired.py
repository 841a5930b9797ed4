"""The wording of the rules that saved logs hold, and that no solver records any more."""

from dataclasses import replace

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.formula.build import factored_term, polynomial_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Term
from exactschool.log.roots import (
    Discriminant,
    Factorisation,
)
from exactschool.log.roots.retired import (
    CommonFactor,
    PurePower,
    Quadratic,
    RationalRoot,
    Substitution,
)
from exactschool.present.blocks import Block, Formula
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.divide import division_blocks
from exactschool.present.wording.roots.names import free_letter, name_of
from exactschool.present.wording.roots.school import trial_blocks

_MOST_FACTORS = 12


def _product(step: Factorisation, page: Page) -> Term:
    pairs = [(factor.polynomial, factor.power) for factor in step.factors]
    return factored_term(step.constant, pairs, page.variable)


def _factor_lines(step: Factorisation, page: Page) -> list[Block]:
    """Each factor set to zero; a linear one is solved on the spot."""
    lines: list[Block] = []
    for factor in step.factors[:_MOST_FACTORS]:
        remark = page.say("roots.factor_power", power=factor.power) if factor.power > 1 else ()
        template = (
            "{f} = 0" if factor.root is None or factor.polynomial == X else "{f} = 0 ⇒ {x} = {r}"
        )
        lines.append(page.formula(template, remark, f=factor.polynomial, r=factor.root))
    if len(step.factors) > _MOST_FACTORS:
        lines.append(page.paragraph("roots.more_factors", count=len(step.factors) - _MOST_FACTORS))
    return lines


@words(CommonFactor)
def _factorisation(step: Factorisation, page: Page) -> list[Block]:
    blocks: list[Block] = []
    product = page.box(_product(step, page))
    if step.constant.denominator != 1:
        rest = _product(replace(step, constant=mpq(1)), page)
        product = page.math(
            "−{c}·{rest}" if step.constant < 0 else "{c}·{rest}", c=abs(step.constant), rest=rest
        )
    blocks.append(page.formula("{sum} = {product}", sum=step.polynomial, product=product))
    if len(step.factors) == 1 and step.factors[0].root is None:
        return [*blocks, page.paragraph("roots.common_factor.number")]
    return [*blocks, page.paragraph("roots.product_is_zero"), *_factor_lines(step, page)]


@words(RationalRoot)
def _rational_root(step: RationalRoot, page: Page) -> list[Block]:
    blocks, division = (
        trial_blocks(step.polynomial, step.trials, list(step.candidates), page),
        step.division,
    )
    values = {"p": name_of(step.polynomial, page), "divisor": division.divisor}
    return [
        *blocks,
        page.paragraph("roots.rational_root.hit", root=step.trials[-1].x, **values),
        *division_blocks(division, page),
        page.paragraph("roots.rational_root.rest", quotient=division.quotient, **values),
    ]


def _solutions(variable: str, terms: tuple[Term, ...], page: Page) -> Formula:
    equations = [page.math("{v} = {term}", v=variable, term=term) for term in terms]
    return Formula(page.listed(equations))


def _quadratic_formula(
    p: Polynomial, discriminant: Discriminant, roots: tuple[Term, ...], page: Page
) -> list[Block]:
    c, b, a = p.coefficients
    # The usual letters a, b, c give way if one of them is the variable.
    letters = dict(zip("ABC", "ABC" if page.variable in "abc" else "abc", strict=True))
    values: dict[str, object] = {"a": a, "b": b, "c": c, "D": discriminant.value, **letters}
    values |= {"minus_b": -b, "twice_a": 2 * a}
    blocks: list[Block] = [
        page.paragraph("roots.quadratic.coefficients", p=p, **values),
        page.formula("D = {B}^2 − 4{A}{C} = {b}^2 − 4·{a}·{c} = {D}", **values),
    ]
    if discriminant.value < 0:
        return [*blocks, page.paragraph("roots.quadratic.negative")]
    if discriminant.value == 0:
        formula = page.formula("{x} = −{B}/(2{A}) = {root}", root=roots[0], **values)
        return [*blocks, page.paragraph("roots.quadratic.zero"), formula]
    values["root"] = discriminant.root
    formula = page.formula("{x} = (−{B} ± √D)/(2{A}) = ({minus_b} ± {root})/{twice_a}", **values)
    return [
        *blocks,
        page.formula("√D = {root}", **values),
        formula,
        _solutions(page.variable, roots, page),
    ]


@words(Quadratic)
def _quadratic(step: Quadratic, page: Page) -> list[Block]:
    return _quadratic_formula(step.polynomial, step.discriminant, step.roots, page)


def _power(shift: mpq, n: int, page: Page) -> Box:
    return page.math("{base}^{n}", base=X - shift, n=n)


def _completed(
    step: PurePower | Substitution, n: int, inner: Polynomial, page: Page
) -> list[Block]:
    """The polynomial rewritten in powers of x − shift, where there is a shift."""
    if not step.shift:
        return []
    rewritten = polynomial_term(
        inner.in_powers_of(n), polynomial_term(X - step.shift, page.variable)
    )
    return [
        page.paragraph("roots.completed", base=X - step.shift),
        page.formula("{p} = {rewritten}", p=step.polynomial, rewritten=rewritten),
    ]


@words(PurePower)
def _pure_power(step: PurePower, page: Page) -> list[Block]:
    p = step.polynomial
    blocks = _completed(step, p.degree, (X - step.value) * p.leading, page)
    power = _power(step.shift, p.degree, page)
    blocks.append(page.formula("{p} = 0 ⇒ {power} = {value}", p=p, power=power, value=step.value))
    if not step.roots:
        return [*blocks, page.paragraph("roots.pure_power.negative")]
    key = "odd" if p.degree % 2 else "square" if p.degree == 2 else "even"
    return [
        *blocks,
        page.paragraph(f"roots.pure_power.{key}"),
        _solutions(page.variable, step.roots, page),
    ]


@words(Substitution)
def _substitution(step: Substitution, page: Page) -> list[Block]:
    n, u = step.polynomial.degree // 2, free_letter(page, "uzt")
    power = _power(step.shift, n, page)
    blocks = _completed(step, n, step.quadratic, page)
    blocks.append(page.paragraph("roots.substitution.let", u=u, power=power, p=step.polynomial))
    blocks += _quadratic_formula(
        step.quadratic, step.discriminant, step.values, replace(page, variable=u)
    )
    if not step.values:
        return blocks
    equations = page.listed([page.math("{power} = {v}", power=power, v=v) for v in step.values])
    key = "odd" if n % 2 else "even" if step.roots else "none"
    blocks.append(page.paragraph(f"roots.substitution.{key}", equations=equations, u=u))
    return [*blocks, _solutions(page.variable, step.roots, page)] if step.roots else blocks
