"""Puts a number in for a parameter, and tidies up as one would on paper."""

import math

from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.rational import ONE
from exactschool.formula.build import negated, product_term, rational_term, scaled_term, sum_term
from exactschool.formula.tree import (
    Constant,
    Negation,
    Numeral,
    Power,
    Product,
    Sum,
    Term,
    Variable,
    map_children,
    subterms,
    variables,
)

_ZERO = rational_term(0)


def with_parameter(term: Term, parameter: str, value: Term) -> Term:
    """kx² + (k + 2)x becomes 2x for k = 0. The domain is the same as with nothing tidied."""
    if parameter not in variables(term):
        return term
    if isinstance(term, Variable):
        return value
    term = map_children(term, lambda child: with_parameter(child, parameter, value))
    if not variables(term):
        number = rational_value(term)
        return term if number is None else rational_term(number)
    match term:
        case Negation(inner):
            return inner if inner == _ZERO else negated(inner)
        case Sum(parts):
            numbers = [None if variables(part) else rational_value(part) for part in parts]
            others = [part for part, n in zip(parts, numbers, strict=True) if n is None]
            if len(parts) - len(others) < 2:
                return sum_term(parts)
            return sum_term([*others, rational_term(sum(filter(None, numbers)))])
        case Product(parts):
            numbers = [None if variables(part) else rational_value(part) for part in parts]
            rest = product_term(p for p, n in zip(parts, numbers, strict=True) if n is None)
            number = math.prod((n for n in numbers if n is not None), start=ONE)
            if number or all(map(_is_always_defined, subterms(rest))):
                return scaled_term(number, rest)
    return term


def _is_always_defined(part: Term) -> bool:
    if isinstance(part, Power):
        is_natural = isinstance(part.exponent, Numeral) and part.exponent.value.denominator == 1
        return is_natural or part.base == Constant("e")
    return isinstance(part, Constant | Numeral | Variable | Negation | Sum | Product)
