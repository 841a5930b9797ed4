"""The checker's own list of what must hold for a term to be defined."""

from collections.abc import Iterator

from exactschool.analysis.expand import rational_value
from exactschool.analysis.region import SIGNS_WANTED, Region, Signs
from exactschool.analysis.signs_at import constant_sign
from exactschool.formula.build import rational_term
from exactschool.formula.statement import Relation
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Negation,
    Power,
    Quotient,
    Sum,
    Term,
    children,
    variables,
)

_ONE = rational_term(1)


def conditions(term: Term) -> Iterator[tuple[Term, Signs]]:
    """Terms with the signs that they must have, those of the inner parts first."""
    for child in children(term):
        yield from conditions(child)
    for part, relation in _own(term):
        yield part, SIGNS_WANTED[relation]


def is_defined(term: Term, region: Region) -> bool:
    """Whether the term is shown to be defined in all of the region."""
    return all(region.has_signs(part, signs) for part, signs in conditions(term))


def _own(term: Term) -> list[tuple[Term, Relation]]:
    match term:
        case Quotient(_, bottom):
            return [(bottom, "≠")]
        case Call("sqrt", u):
            return [(u, "≥")]
        case Call("ln", u):
            return [(u, ">")]
        case Call("tan", u):
            return [(Call("cos", u), "≠")]
        case Call("acosh", u):
            return [(Sum((u, Negation(_ONE))), "≥")]
        case Call("asin" | "acos" | "atanh" as function, u):
            relation: Relation = ">" if function == "atanh" else "≥"
            return [(Sum((_ONE, Negation(u))), relation), (Sum((_ONE, u)), relation)]
        case Logarithm(base, u):
            return [(u, ">"), (base, ">"), (Sum((base, Negation(_ONE))), "≠")]
        case Power(base, exponent):
            return [(base, relation) for relation in _of_base(exponent)]
    return []


def _of_base(exponent: Term) -> list[Relation]:
    if variables(exponent):
        return [">"]
    n, is_negative = rational_value(exponent), constant_sign(exponent) < 0
    if n is not None and n.denominator % 2:
        return ["≠"] if is_negative else []
    return [">"] if is_negative else ["≥"]
