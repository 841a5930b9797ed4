"""Rewrites a constant term by exact identities, such as exp(ln 2) = 2, with the help of SymPy."""

import math
from collections.abc import Iterator
from typing import Any

from exactschool.arithmetic.enclosure import Outward
from exactschool.arithmetic.rational import bit_size
from exactschool.errors import InputError
from exactschool.formula.evaluate import Evaluator
from exactschool.formula.tree import Numeral, Power, Term, subterms
from exactschool.limits import check_time

# SymPy cannot be interrupted, so it gets only terms on which it is quick.
_MOST_PARTS = 600
_MOST_BITS = 400
_MOST_EXPONENT = 64
_MOST_OPERATIONS = 60
_MOST_EXPANDED = 5_000


def equal_forms(term: Term) -> Iterator[Term]:
    """Terms with the same value as this folded, defined one; the cheapest to find come first."""
    if not _is_modest(term):
        return
    from exactschool.formula.sympy_bridge import from_sympy, to_sympy

    for form in _rewritten(to_sympy(term)):
        check_time()
        try:
            yield from_sympy(form)
        except InputError:
            continue  # it holds a function or a complex number that terms do not have


def _rewritten(value: Any) -> Iterator[Any]:
    import sympy

    yield value
    if _expanded_length(value) > _MOST_EXPANDED:
        return
    yield (value := sympy.expand(sympy.expand_log(value, factor=True)))
    if sympy.count_ops(value) > _MOST_OPERATIONS:
        return
    # Bᵘ = exp(u ln B) shows that 4^(log₂ 3) is 9, once logarithms are split into those of primes.
    split = value.replace(
        lambda part: isinstance(part, sympy.log) and part.args[0].is_Rational,
        lambda part: sum(
            power * sympy.log(prime)
            for prime, power in sympy.factorrat(part.args[0], limit=10_000).items()
        ),
    ).replace(
        lambda part: part.is_Pow and part.base.is_Rational and not part.exp.is_Rational,
        lambda part: sympy.exp(
            sympy.expand(part.exp * sympy.expand_log(sympy.log(part.base), factor=True))
        ),
    )
    yield sympy.expand(split)
    angles = [call.args[0] for call in value.atoms(sympy.sin, sympy.cos, sympy.tan)]
    if sum(abs(n.p) for angle in angles for n in angle.atoms(sympy.Rational)) <= _MOST_EXPONENT:
        yield sympy.expand(sympy.expand_trig(value))
        yield sympy.simplify(value)


def _expanded_length(value: Any) -> int:
    """A bound on the number of summands once everything is multiplied out."""
    lengths = [min(_expanded_length(part), _MOST_EXPANDED + 1) for part in value.args]
    if value.is_Mul:
        return math.prod(lengths)
    if value.is_Pow and value.exp.is_Rational:
        return math.comb(lengths[0] + int(abs(value.exp)), lengths[0] - 1)
    return sum(lengths) or 1


def _is_modest(term: Term) -> bool:
    parts = list(subterms(term))
    if len(parts) > _MOST_PARTS:
        return False
    for part in parts:
        match part:
            case Numeral(value) if bit_size(value) > _MOST_BITS:
                return False
            case Power(_, Numeral(value)) if bit_size(value) > _MOST_EXPONENT.bit_length():
                return False
    sizes = Evaluator(term).parts(Outward(2 * _MOST_BITS))[1:]
    return all(size.is_bounded and abs(size.exponent) <= 4 * _MOST_BITS for size in sizes)
