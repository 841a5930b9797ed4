"""Limits that are known by heart: the standard ones, the orders of growth, and bounded parts."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import minus_one, rational_exponent
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.rational import ONE as RATIONAL_ONE
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.formula.build import power_term, product_term, rational_term, replaced, sum_term
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    children,
    subterms,
    variables,
)
from exactschool.log.lim import Bounded, Conclusion, Form, Ground, Tends, Transform
from exactschool.log.step import Step
from exactschool.topics.derivative.products import Factorizer, Factors
from exactschool.topics.lim.laws import TO_ZERO, is_infinite, is_ordinary, is_zero
from exactschool.topics.lim.search import LimitSearch, Line
from exactschool.topics.lim.writing import written_factors
from exactschool.topics.working.board import numbered
from exactschool.topics.working.expansion import ONE, is_exponential

_LIKE_THEIR_ARGUMENT = ("sin", "tan", "asin", "atan", "sinh", "tanh")
_MINUS_ONE = rational_term(-1)
_BOUND_BITS = 64


class _Standard(NamedTuple):
    """top/bottom tends to the value. The term that was looked at is `sign` times the top."""

    top: Term
    bottom: Term
    value: Term
    sign: int = 1


def standard_limit(term: Term, search: LimitSearch) -> Conclusion | None:
    """sin u/u, (1 − cos u)/u², (eᵘ − 1)/u, ln(1 + u)/u and their like, for u → 0."""
    standard = _standard(term.top, search) if isinstance(term, Quotient) else None
    if standard is None or not isinstance(term, Quotient):
        return None
    expand = search.near.algebra.expand
    is_same = term.bottom == standard.bottom or not expand(term.bottom) - expand(standard.bottom)
    if standard.sign < 0 or not is_same:
        return None
    return Conclusion("standard", search.near.laws.number(standard.value))


def euler_limit(term: Term, search: LimitSearch) -> Conclusion | None:
    """(1 + a/u)ᵘ → eᵃ for u → ±∞."""
    if not (isinstance(term, Power) and isinstance(term.base, Sum) and ONE in term.base.terms):
        return None
    if search.outcome(term) != "1^inf":
        return None
    writer = Factorizer(search.near.algebra)
    product = writer.factors(minus_one(term.base)) * writer.factors(term.exponent)
    if product.powers:
        return None
    return Conclusion("euler", search.near.laws.number(Power(Constant("e"), writer.write(product))))


def order_of_growth(term: Term, search: LimitSearch) -> Conclusion | None:
    """An exponential beats every power, and a power beats every power of a logarithm."""
    near, writer = search.near, Factorizer(search.near.algebra)
    if not isinstance(term, Product | Quotient):
        return None
    exponentials: dict[Term, mpq] = {}
    powers: dict[Term, mpq] = {}
    has_logarithm = False
    for base, n in written_factors(term, writer).powers.items():
        if is_exponential(base) and _is_algebraic(children(base)[1]):
            exponentials[base] = n
        elif _is_algebraic(base):
            powers[base] = n
        elif _is_logarithm_of_a_power(base) and is_infinite(search.tends(base)):
            has_logarithm = True
        else:
            return None
    if len(exponentials) > 1 or [bool(exponentials), bool(powers), has_logarithm].count(True) < 2:
        return None
    winner = writer.write(writer.of(exponentials or powers))
    tends = None if winner == term else search.tends(winner)
    sign = near.sign(term)
    if tends is None or is_ordinary(tends) or not sign:
        return None
    ground: Ground = "exponential_wins" if exponentials else "power_wins"
    return Conclusion(ground, TO_ZERO if is_zero(tends) else Tends(None, sign))


def bounded_part(term: Term, search: LimitSearch) -> Conclusion | None:
    """Bounded times 0 is 0, and bounded plus ∞ is ∞. So is ∞ times what stays away from 0."""
    writer = Factorizer(search.near.algebra)
    if not any(map(is_wave, subterms(term))):
        return None
    if isinstance(term, Sum):
        waves = [part for part in term.terms if search.tends(part) is None]
        bounded, rest = sum_term(waves), sum_term(p for p in term.terms if p not in waves)
    elif isinstance(term, Product | Quotient):
        factors = written_factors(term, writer)
        powers = {b: n for b, n in factors.powers.items() if search.tends(b) is None}
        bounded = writer.write(writer.of(powers))
        rest = writer.write(factors * writer.raised(writer.of(powers), -1))
    else:
        return None
    bounds = _bounds(bounded) if variables(bounded) and variables(rest) else None
    tends = None if bounds is None else search.tends(rest)
    if bounds is None or tends is None:
        return None
    if isinstance(term, Sum):
        found = tends if is_infinite(tends) else None
    elif is_infinite(tends) and bounds.lower * bounds.upper > 0:
        found = Tends(None, tends.sign if bounds.lower > 0 else -tends.sign)
    else:
        found = TO_ZERO if is_zero(tends) else None
    facts: list[Step] = [bounds] if rest == search.near.x else [bounds, search.fact(rest)]
    return None if found is None else Conclusion("bounded", found, substeps=numbered(facts))


def toward_standard_limits(
    term: Term, form: Form | None, search: LimitSearch
) -> Iterator[list[Line]]:
    """Gives each factor such as sin 3x the denominator of its standard limit."""
    if form not in ("0/0", "0*inf"):
        return
    writer = Factorizer(search.near.algebra)
    factors = written_factors(term, writer)
    rest = Factors(factors.coefficient, {})
    above: list[Term] = []
    below: list[Term] = []
    for base, n in factors.powers.items():
        standard = _standard(base, search) if n.denominator == 1 else None
        if standard is None:
            rest *= writer.of({base: n})
            continue
        (above if n > 0 else below).append(
            power_term(Quotient(standard.top, standard.bottom), abs(n))
        )
        scale = Product((rational_term(standard.sign), standard.bottom))
        rest *= writer.raised(written_factors(scale, writer), int(n))
    if not above and not below:
        return
    other = writer.write(rest)
    if search.near.evident(other) is None:
        other = writer.write(writer.cancelled(writer.factors(other)))
    is_left_open = any(isinstance(b, Sum) and not _is_algebraic(b) for b in rest.powers)
    if is_left_open and not below and search.near.evident(other) is None:
        return  # l'Hôpital's rule is needed anyway, and would get no easier
    known = product_term(above)
    known = Quotient(known, product_term(below)) if below else known
    if other == _MINUS_ONE:
        yield [Transform(Negation(known), "regroup")]
    else:
        yield [Transform(known if other == ONE else Product((other, known)), "regroup")]


def toward_euler_limit(term: Term, form: Form | None, search: LimitSearch) -> Iterator[list[Line]]:
    """Writes an algebraic base as 1 + a/u, and the power as ((1 + a/u)ᵘ)^(v/u)."""
    if form != "1^inf" or not isinstance(term, Power) or not _is_algebraic(term.base):
        return
    writer = Factorizer(search.near.algebra)
    small = writer.cancelled(writer.factors(minus_one(term.base)))
    large = writer.raised(writer.of(small.powers), -1)
    base = sum_term([ONE, writer.write(small)])
    outer = writer.write(writer.cancelled(writer.factors(term.exponent) * writer.of(small.powers)))
    if not _is_algebraic(outer) or not is_ordinary(search.tends(outer)):
        return
    lines: list[Line] = []
    if not (isinstance(term.base, Sum) and ONE in term.base.terms):
        lines.append(Transform(Power(base, term.exponent), "regroup"))
    if variables(outer):
        lines.append(Transform(Power(Power(base, writer.write(large)), outer), "power_laws"))
    if lines:
        yield lines


def take_out_the_tangent(
    term: Term, form: Form | None, search: LimitSearch
) -> Iterator[list[Line]]:
    """tan u − sin u = tan u·(1 − cos u), which leads to two standard limits."""
    if form != "0/0":
        return
    for part in subterms(term):
        match part:
            case Sum((Call("tan", u) as tangent, Negation(Call("sin", v)))) if u == v:
                product = Product((tangent, Sum((ONE, Negation(Call("cos", u))))))
                yield [Transform(replaced(term, part, product), "factor")]


def is_wave(term: Term) -> bool:
    """Whether it is a sine, cosine or tangent of something that varies."""
    is_call = isinstance(term, Call) and term.function in ("sin", "cos", "tan")
    return is_call and bool(variables(term))


def _standard(term: Term, search: LimitSearch) -> _Standard | None:
    near = search.near
    match term:
        case Call(function, u) if function in _LIKE_THEIR_ARGUMENT:
            found = _Standard(term, u, ONE)
        case Call("ln", inner):
            u = near.algebra.tidy(minus_one(inner))
            if isinstance(inner, Sum) and ONE in inner.terms and len(inner.terms) == 2:
                u = inner.terms[1 - inner.terms.index(ONE)]
            found = _Standard(term, u, ONE)
        case Sum((first, Negation(second))) | Sum((Negation(second), first)) if ONE in (
            first,
            second,
        ):
            other, sign = (second, -1) if first == ONE else (first, 1)
            if isinstance(other, Call) and other.function == "cos":
                u, half = other.argument, rational_term(RATIONAL_ONE / 2)
                found = _Standard(Sum((ONE, Negation(other))), power_term(u, 2), half, -sign)
            elif isinstance(other, Power) and is_exponential(other):
                u = other.exponent
                found = _Standard(minus_one(other), u, Call("ln", other.base), sign)
            else:
                return None
        case _:
            return None
    return found if variables(u) and is_zero(near.evident(u)) and near.sign(u) else None


def _is_algebraic(term: Term) -> bool:
    """Whether it behaves like a power: it has only the basic operations and roots."""
    for part in filter(variables, subterms(term)):
        match part:
            case Call(function, _) if function not in ("sqrt", "abs"):
                return False
            case Logarithm():
                return False
            case Power(_, exponent) if variables(exponent) or rational_exponent(exponent) is None:
                return False
    return True


def _is_logarithm_of_a_power(term: Term) -> bool:
    match term:
        case Call("ln", inner):
            return _is_algebraic(inner)
        case Logarithm(base, inner):
            return not variables(base) and _is_algebraic(inner)
    return False


def _bounds(term: Term) -> Bounded | None:
    """In whole numbers, or in tenths and so on where that shows the sign."""
    values = Evaluator(term)(Outward(_BOUND_BITS))
    if not values.is_bounded or values.exponent > _BOUND_BITS:
        return None
    lower, upper = mpq(values.lower), mpq(values.upper)
    for scale in (10**places for places in range(7)):
        low, high = mpq(math.floor(lower * scale), scale), mpq(math.ceil(upper * scale), scale)
        if low * high > 0 or lower * upper <= 0:
            break
    return Bounded(term, low, high)
