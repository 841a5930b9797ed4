"""The real zeros of the polynomials in the parameter at which something may change."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.simplify import simplified
from exactschool.analysis.sympy_bridge import proposed_factors
from exactschool.arithmetic.algebraic import Algebraic, real_roots
from exactschool.arithmetic.parametric import Member
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.errors import UndefinedError
from exactschool.formula.build import factored_term, polynomial_term, rational_term
from exactschool.log.families import CriticalValue, Source, SourceKind
from exactschool.log.saved_sets import saved_numbers
from exactschool.topics.families.task import Family

_HIGHEST_WITH_FORMULAS = 8


class Cause(NamedTuple):
    """A `Source` whose zeros are yet to be found."""

    kind: SourceKind
    of: tuple[int, ...]
    polynomial: Polynomial


class CriticalValues:
    """`values` ascend. The zero polynomial adds none."""

    def __init__(self, causes: Sequence[Cause], family: Family) -> None:
        factors = [proposed_factors(p) if p.degree > 0 else [] for _, _, p in causes]
        distinct = dict.fromkeys(factor for own in factors for factor, _ in own)
        found = [(root, factor) for factor in distinct for root in _roots(factor)]
        found.sort(key=lambda pair: pair[0])
        self.values = [_with_closed_form(root, factor, family) for root, factor in found]
        numbers = saved_numbers(self.values, family.digits)
        self.saved = tuple(
            CriticalValue(number, factor, root.interval)
            for number, (root, factor) in zip(numbers, found, strict=True)
        )
        sources = []
        for (kind, of, p), own in zip(causes, factors, strict=True):
            zeros = tuple(i for i, (_, factor) in enumerate(found) if factor in dict(own))
            number = p.leading
            for factor, power in own:
                number /= factor.leading**power
            product = factored_term(number, own, family.letters.k) if own else rational_term(number)
            sources.append(Source(kind, of, p, product, zeros))
        self.sources = tuple(sources)

    def signs(self, member: Member) -> tuple[int, ...]:
        """Those of the sources."""
        return tuple(member.sign(source.polynomial) for source in self.sources)


def member_at(k: ExactReal) -> Member:
    """For a rational, or one of the critical values."""
    assert isinstance(k.algebraic, Algebraic)
    return Member(k.algebraic)


def _roots(factor: Polynomial) -> list[Algebraic]:
    if factor.degree == 1:
        return [Algebraic.rational(-factor.coefficient(0) / factor.leading)]
    return real_roots(factor)


def _with_closed_form(root: Algebraic, factor: Polynomial, family: Family) -> ExactReal:
    plain = ExactReal.root(root)
    if plain.form is None and factor.degree <= _HIGHEST_WITH_FORMULAS:
        for formula in family.algebra.roots(polynomial_term(factor, family.letters.x)):
            with suppress(UndefinedError):
                if ExactReal.of(formula) == plain:
                    return ExactReal.root(root, simplified(formula))
    return plain
