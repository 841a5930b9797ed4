"""The conditions under which a term is defined: for denominators, radicands and logarithms."""

from __future__ import annotations

from collections.abc import Iterator

from exactschool.analysis.calculus.domain import Guard, own_guards
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.formula.statement import Comparison, Relation, compared
from exactschool.formula.tree import Power, Term, Variable, children, variables
from exactschool.topics.working.expansion import ZERO

_RELATIONS: dict[str, Relation] = {"nonzero": "≠", "positive": ">", "nonnegative": "≥"}


def conditions(term: Term) -> Iterator[Comparison]:
    """What must hold for the term to be defined, the innermost first."""
    for child in children(term):
        yield from conditions(child)
    for guard in _guards(term):
        if guard.condition in _RELATIONS:
            yield compared(guard.term, _RELATIONS[guard.condition], ZERO)


def is_met(condition: Comparison, region: Region) -> bool:
    """Whether one of the `conditions` is shown to hold in all of the region."""
    return region.has_signs(condition.left, SIGNS_WANTED[condition.relation])


def is_defined(term: Term, region: Region) -> bool:
    """Whether the term is shown to be defined in all of the region."""
    return all(is_met(condition, region) for condition in conditions(term))


def _guards(term: Term) -> list[Guard]:
    if isinstance(term, Power) and not variables(term):  # as for a base that varies
        stand_in = Power(Variable("x"), term.exponent)
        return [Guard(term.base, guard.condition) for guard in own_guards(stand_in)]
    return list(own_guards(term))
