"""Rewrites a constant term by exact identities, such as exp(ln 2) = 2, with the help of SymPy."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import Any

from exactschool.analysis.values.evaluate import Evaluator
from exactschool.analysis.values.folding import folded
from exactschool.arithmetic.rational import bit_size
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import InputError
from exactschool.formula.tree import (
    Call,
    Numeral,
    Power,
    Product,
    Quotient,
    Term,
    children,
    subterms,
)
from exactschool.limits import check_time

# SymPy cannot be interrupted, so it gets only terms on which it is quick.
_MOST_PARTS = 600
_MOST_BITS = 400
_MOST_EXPONENT = 100
_MOST_OPERATIONS = 60
_MOST_ADDED = 5
_MOST_EXPANDED = 5_000


def forms_of_equal_sign(term: Term) -> Iterator[Term]:
    """Terms with the sign of this folded, defined one near 0; the cheapest to find come first."""
    if not (is_quick_for_sympy(term) and _is_small_with_modest_parts(term)):
        return
    from exactschool.analysis.sympy_bridge import from_sympy, to_sympy

    for form in _rewritten(to_sympy(term)):
        check_time()
        try:
            yield from_sympy(form)
        except InputError:
            continue  # it holds a function or a complex number that terms do not have


def _rewritten(value: Any) -> Iterator[Any]:
    import sympy

    yield value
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
    # Near 0, sin d and exp(d) − 1 have the sign of d, and undo the inverse functions in it.
    # For positive a and b, ln a − ln b has the sign of a − b.
    multiples = [
        abs(n.p) for part in sympy.Add.make_args(value) for n in part.args if n.is_Rational
    ]
    is_short = len(value.args) <= _MOST_ADDED and sum(multiples) <= _MOST_EXPONENT // 4
    if is_short and value.has(sympy.asin, sympy.acos, sympy.atan):
        yield sympy.expand_trig(sympy.sin(value))
    if len(sides := sympy.Add.make_args(value)) == 2 and (sides[0] * sides[1]).is_negative:
        above, below = sides if sides[0].is_positive else reversed(sides)
        logs = sympy.expand_log(sympy.log(above) - sympy.log(-below), factor=True)
        yield sympy.together(sympy.expand(logs))
    if is_short and value.has(sympy.log, sympy.asinh, sympy.acosh, sympy.atanh):
        yield sympy.expand(sympy.exp(value.rewrite(sympy.log))) - 1
    angles = [call.args[0] for call in value.atoms(sympy.sin, sympy.cos, sympy.tan)]
    if sum(abs(n.p) for angle in angles for n in angle.atoms(sympy.Rational)) <= _MOST_EXPONENT:
        yield sympy.expand(sympy.expand_trig(value))
        yield sympy.simplify(value)


def is_quick_for_sympy(term: Term) -> bool:
    """Whether the term is short, even when it is multiplied out, and has no long numbers."""
    parts = list(islice(subterms(term), _MOST_PARTS + 1))
    return (
        len(parts) <= _MOST_PARTS
        and all(bit_size(part.value) <= _MOST_BITS for part in parts if isinstance(part, Numeral))
        and _expanded_length(folded(term)) <= _MOST_EXPANDED
    )


def _expanded_length(term: Term) -> int:
    """A bound on the number of summands, which stops growing once it is too large."""
    lengths = [min(_expanded_length(part), _MOST_EXPANDED + 1) for part in children(term)]
    match term:
        case Product() | Quotient():
            return math.prod(lengths)
        case Power(_, Numeral(n)):
            if max(abs(n.numerator), n.denominator) > _MOST_EXPONENT:
                return _MOST_EXPANDED + 1
            return math.comb(lengths[0] + int(abs(n)), lengths[0] - 1)
    return sum(lengths) or 1


def _is_small_with_modest_parts(term: Term) -> bool:
    *parts, whole = Evaluator(term).parts(Outward(8 * _MOST_BITS))[1:]
    # SymPy writes tanh with exponentials, so these count as parts too.
    tanhs = [part for part in subterms(term) if isinstance(part, Call) and part.function == "tanh"]
    parts += [Evaluator(Call("cosh", part.argument))(Outward(_MOST_BITS)) for part in tanhs]
    is_modest = all(part.is_bounded and abs(part.exponent) <= 8 * _MOST_BITS for part in parts)
    return is_modest and whole.is_bounded and whole.exponent <= 0
