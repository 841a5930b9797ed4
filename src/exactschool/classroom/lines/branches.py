"""The parts into which a student may split a statement, to work on one at a time."""

from collections.abc import Iterator
from itertools import product

from exactschool.analysis.expand import polynomial_of
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.errors import InputError
from exactschool.formula.build import negated, rational_term, replaced, sum_term
from exactschool.formula.statement import (
    Comparison,
    Junction,
    Statement,
    all_sides,
    compared,
    comparisons,
    map_sides,
)
from exactschool.formula.tree import (
    Call,
    Negation,
    Power,
    Product,
    Quotient,
    Term,
    subterms,
    variables,
)
from exactschool.topics.working.algebra import addends

ZERO = rational_term(0)

_MOST_BARS = 3


def one_side(comparison: Comparison) -> Term:
    """left − right, as it is written."""
    return sum_term([comparison.left, *map(negated, addends(comparison.right))])


def polynomial_in(statement: Statement | None) -> Polynomial | None:
    """left − right, if it is one comparison of polynomials over the rationals."""
    if not isinstance(statement, Comparison) or statement.is_chain:
        return None
    try:
        return polynomial_of(one_side(statement))
    except InputError:
        return None


def factors_of(term: Term) -> list[Term]:
    """Those that vary, as they are written, with those of a denominator."""
    match term:
        case Negation(inner):
            return factors_of(inner)
        case Product(parts):
            return [factor for part in parts for factor in factors_of(part)]
        case Quotient(top, bottom):
            return factors_of(top) + factors_of(bottom)
        case Power(base, exponent) if not variables(exponent):
            return factors_of(base)
    return [term] if variables(term) else []


def zero_factors(comparison: Comparison) -> list[Term]:
    """The factors of a product that is compared with 0. A single one is no product."""
    factors = []
    if ZERO in (comparison.left, comparison.right) and not comparison.is_chain:
        factors = factors_of(comparison.left) + factors_of(comparison.right)
    return factors if len(factors) > 1 else []


def listed_parts(statement: Statement) -> list[Statement]:
    """The parts that stand there: of an "or", an "and", a chain, or a product that is 0."""
    if isinstance(statement, Junction):
        return [one for part in statement.parts for one in (part, *listed_parts(part))]
    if statement.is_chain:
        return list(statement.links())
    if statement.relation == "=":
        return [compared(factor, "=", ZERO) for factor in zero_factors(statement)]
    return []


def bars_in(statement: Statement) -> list[Call]:
    """Its absolute values, the outermost first."""
    parts = (part for side in all_sides(statement) for part in subterms(side))
    return list(dict.fromkeys(p for p in parts if isinstance(p, Call) and p.function == "abs"))


def without_bars(statement: Statement) -> Iterator[Statement]:
    """With each |u| as u or as −u. For nested bars, also with the outer ones alone opened."""
    bars = [one for one in bars_in(statement) if variables(one)][:_MOST_BARS]
    for signs in product((0, 1, -1), repeat=len(bars)):
        opened = statement
        for bar, sign in zip(bars, signs, strict=True):
            if sign:
                inside = bar.argument if sign > 0 else Negation(bar.argument)
                opened = with_part_replaced(opened, bar, inside)
        if opened != statement:
            yield opened


def with_part_replaced(statement: Statement, part: Term, other: Term) -> Statement:
    """Wherever that part stands in it."""
    return map_sides(statement, lambda side: replaced(side, part, other))


def terms_whose_sign_matters(statement: Statement) -> list[Term]:
    """The factors and denominators of an inequality, and what stands in bars or beside a root."""
    found: list[Term] = [bar.argument for bar in bars_in(statement)]
    for comparison in comparisons(statement):
        parts = [part for side in comparison.sides for part in subterms(side)]
        found += zero_factors(comparison)
        for part in parts:
            if isinstance(part, Quotient) and variables(part.bottom):
                found += [part.bottom, *factors_of(part.bottom)]
                found += [part.top] if ZERO in comparison.sides else []
        if any(isinstance(part, Call) and part.function in ("sqrt", "abs") for part in parts):
            found += comparison.sides
    return [term for term in dict.fromkeys(found) if variables(term)]
