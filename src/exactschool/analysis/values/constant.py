"""The value and the sign of a term without a variable.

Each function raises `UndefinedError` if the term has no value, `LimitError` if the value is too
large to hold, and `UndecidedError` if that or the answer cannot be proved.
"""

from collections.abc import Iterator

import gmpy2
from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.analysis.values.folding import folded, folded_outermost
from exactschool.analysis.values.identities import forms_of_equal_sign
from exactschool.analysis.values.separation import separation_bits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ONE, ZERO, bit_size
from exactschool.arithmetic.reals.enclosure import Enclosure, Outward, require_held
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.errors import UndecidedError, UndefinedError
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Quotient,
    Sum,
    Term,
    map_children,
    subterms,
)

_FIRST_BITS = 64
_QUICK_BITS = 512  # a sign that needs more is suspected to be 0
_BEFORE_SYMPY_BITS = 1 << 13
_PATIENT_BITS = 1 << 16  # spent on an algebraic sign, and on any after SymPy has failed
_SEPARATION_BITS = 1 << 24
_SPARE_BITS = 2 * limits.NUMBER_BITS  # enough to cancel two of the largest numbers


def enclose(term: Term, bits: int) -> Interval:
    """An interval around the value, at most 2^−bits wide; a point if it is plainly rational."""
    term = settled(term)
    if isinstance(term, Numeral):
        require_held(Outward(_FIRST_BITS).number(term.value))
        return Interval(term.value)
    for value in _enclosures(term, max(bits, 0) + _FIRST_BITS, max(bits, 0) + _SPARE_BITS):
        require_held(value)
        if value.is_within(bits + 1):
            return value.interval(bits + 2)
    raise UndecidedError("reals.no_convergence")


def sign(term: Term) -> int:
    """−1, 0 or 1. Exact for roots of any depth, and for sin, cos and tan of multiples of π."""
    return _sign(settled(term))


def compare(a: Term, b: Term) -> int:
    """The sign of a − b."""
    a, b = settled(a), settled(b)
    return 0 if a == b else _sign(_minus(a, b))


def settled(term: Term) -> Term:
    """An equal, folded term in which no argument lies on the edge of its function's domain.

    Its enclosures narrow as the precision rises, while those of √(√2² − 2) would never show
    that the root exists.
    """
    term = folded(term)
    if isinstance(term, Numeral):
        return term
    try:
        if Evaluator(term)(Outward(_FIRST_BITS)).total:
            return term
    except UndefinedError:
        pass  # a negative base may yet prove to have a rational exponent
    return _settled_from_inside(term)


def _settled_from_inside(term: Term) -> Term:
    term = folded_outermost(map_children(term, _settled_from_inside))
    match term:
        case Quotient(_, bottom) if not _sign(bottom):
            raise UndefinedError("arithmetic.division_by_zero")
        case Power(base, exponent):
            return _settled_power(base, exponent)
        case Call("sqrt", inner):
            return _settled_power(inner, Numeral(mpq(1, 2)))
        case Call("ln", inner) | Logarithm(_, inner) if _sign(inner) <= 0:
            raise UndefinedError("reals.logarithm")
        case Logarithm(base, _) if _sign(base) <= 0 or not _sign(_minus(base, Numeral(ONE))):
            raise UndefinedError("reals.logarithm_base")
        case Call("tan", inner) if not _sign(Call("cos", inner)):
            raise UndefinedError("reals.tangent")
        case Call("asin" | "acos" | "acosh" | "atanh" as function, inner):
            for edge in (Numeral(ONE), Numeral(-ONE)):
                if not _sign(_minus(inner, edge)):
                    term = folded_outermost(Call(function, edge))
            Evaluator(term)(Outward(_FIRST_BITS))  # raises outside the domain
    return term


def _settled_power(base: Term, exponent: Term) -> Term:
    if isinstance(exponent, Numeral) and exponent.value.denominator % 2 and exponent.value >= 0:
        return Power(base, exponent)
    side = _sign(base)
    if not side:
        return folded_outermost(Power(Numeral(ZERO), Numeral(mpq(_sign(exponent)))))
    if side < 0:
        exponent = _as_numeral(exponent)
        if exponent.value.denominator % 2 == 0:
            raise UndefinedError("reals.negative_radicand")
    return folded_outermost(Power(base, exponent))


def _as_numeral(exponent: Term) -> Numeral:
    """The exponent of a negative base, which has to be rational."""
    if isinstance(exponent, Numeral):
        return exponent
    guess = simplest_fraction(enclose(exponent, _QUICK_BITS), _FIRST_BITS)
    if guess is None or _sign(_minus(exponent, Numeral(guess))):
        raise UndefinedError("reals.negative_base")
    return Numeral(guess)


def _sign(term: Term) -> int:
    if isinstance(term, Numeral):
        return gmpy2.sign(term.value)
    found = _sign_by_refining(term, _QUICK_BITS)
    if found is None:
        found = _algebraic_sign(term, _PATIENT_BITS)
    if found is None:  # 1 − tanh 1000 is tiny and not 0, and SymPy could take minutes over it
        found = _sign_by_refining(term, _BEFORE_SYMPY_BITS)
    if found is None:
        forms = (
            _algebraic_sign(settled(form), _PATIENT_BITS) for form in forms_of_equal_sign(term)
        )
        found = next((side for side in forms if side is not None), None)
    if found is None:
        found = _algebraic_sign(term, _SEPARATION_BITS)
    if found is None:
        written = sum(bit_size(part.value) for part in subterms(term) if isinstance(part, Numeral))
        found = _sign_by_refining(term, _PATIENT_BITS + 2 * written)
    if found is None:
        raise UndecidedError("reals.sign_undecided")
    return found


def _sign_by_refining(term: Term, most_bits: int) -> int | None:
    signs = (value.sign for value in _enclosures(term, _FIRST_BITS, most_bits) if value.total)
    return next((side for side in signs if side is not None), None)


def _algebraic_sign(term: Term, most_bits: int) -> int | None:
    gap = separation_bits(term)
    if gap is None or gap > most_bits:
        return None
    for value in _enclosures(term, _FIRST_BITS, gap + _SPARE_BITS):
        if value.total and value.sign is not None:
            return value.sign
        if value.is_within(gap):
            return 0
    return None


def _enclosures(term: Term, bits: int, most_bits: int) -> Iterator[Enclosure]:
    """Enclosures at a rising working precision; the extra bits double each time."""
    evaluator, extra = Evaluator(term), _FIRST_BITS
    rough = Outward(_FIRST_BITS)
    parts = evaluator.parts(rough)
    for part in parts:
        require_held(part)
    while True:
        yield (value := evaluator(Outward(bits)))
        for part in parts if not value.is_bounded else ():
            if part.total and part.nonzero:
                require_held(rough.reciprocal(part), leeway=16)  # too small to hold
        if bits >= most_bits:
            return
        bits, extra = bits + extra, 2 * extra


def _minus(a: Term, b: Term) -> Term:
    return folded_outermost(Sum((a, folded_outermost(Negation(b)))))
