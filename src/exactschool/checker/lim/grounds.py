"""Whether the form and the reason that a working names are those of its term."""

from __future__ import annotations

from exactschool.analysis.exact import ExactReal
from exactschool.checker.lim.beside import Beside
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    children,
    subterms,
    variables,
)
from exactschool.log.lim import Bounded, Conclusion, Form


def form_of(term: Term, beside: Beside) -> Form | None:
    """The indeterminate form that the limits of its children make, if they make one."""
    kinds = [_kind(child, beside) for child in children(term)]
    sizes = [kind.lstrip("-") for kind in kinds]
    match term, sizes:
        case Sum(), _ if {"inf", "-inf"} <= set(kinds):
            return "inf-inf"
        case Product(), _ if {"0", "inf"} <= set(sizes):
            return "0*inf"
        case Quotient(), ["0", "0"]:
            return "0/0"
        case Quotient(), ["inf", "inf"]:
            return "inf/inf"
        case Power(), ["1", "inf"]:
            return "1^inf"
        case Power(), ["0", "0"]:
            return "0^0"
        case Power(), ["inf", "0"]:
            return "inf^0"
    return None


def fits_the_ground(step: Conclusion, term: Term, beside: Beside) -> bool:
    """The limit itself is proved apart from this."""
    parts = [part for part in subterms(term) if variables(part)]
    functions = {part.function for part in parts if isinstance(part, Call)}
    match step.ground:
        case "constant":
            return not parts
        case "put_in":
            return isinstance(beside.at, ExactReal) and beside.at.sign_of(term) is not None
        case "pole":
            return step.tends.value is None
        case "bounded":
            return any(isinstance(fact, Bounded) for fact in step.substeps)
        case "laws":
            return form_of(term, beside) is None
        case "standard":
            return form_of(term, beside) == "0/0"
        case "euler":
            return form_of(term, beside) == "1^inf"
        case "exponential_wins":
            powers = [part for part in parts if isinstance(part, Power)]
            return "exp" in functions or any(variables(power.exponent) for power in powers)
        case "power_wins":
            return "ln" in functions or any(isinstance(part, Logarithm) for part in parts)


def _kind(term: Term, beside: Beside) -> str:
    limit = beside.limit(term)
    if isinstance(limit, int):
        return "inf" if limit > 0 else "-inf"
    if not limit.sign():
        return "0"
    return "other" if (limit - 1).sign() else "1"
