"""Writes a product with like factors gathered: ∛6 for ∛2·∛3, 1/√e for √e/e, tan 1 for sin/cos."""

import math
from collections.abc import Callable

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.integers import prime_powers
from exactschool.arithmetic.rational import ONE, ZERO, bit_size, common_measure
from exactschool.formula.build import (
    negated,
    power_term,
    product_term,
    rational_term,
    root_term,
    scaled_term,
)
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import (
    Call,
    Constant,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
)

Powers = dict[Term, mpq]  # the exponent of each base

_LONG_RADICAND = 10  # bits, past which 2^(11/12) reads better than a root of 2048
_HIGH_INDEX = 6  # likewise for 10^(3/10)
_MOST_BITS = 1 << 12  # by which a radicand may grow when roots are gathered
_PI, _E = Constant("pi"), Constant("e")


def gathered(
    multiple: mpq, factors: list[tuple[Term, int]], join: Callable[[Powers], None]
) -> Term:
    """The multiple of a product of powers. `join` gathers those with exponents like π."""
    if _is_gathered(factors):  # most products are, and this is much quicker
        written = [power_term(factor, n) for factor, n in factors]
        return scaled_term(multiple, product_term(sorted(written, key=factor_order)))
    powers = _product([(factor, mpq(n)) for factor, n in factors])
    join(powers)
    _gather_tangents(powers)
    size, root = _gather_roots(abs(multiple), powers)
    above: list[Term] = [] if root is None else [root]
    below: list[Term] = []
    for base, exponent in powers.items():
        side = above if exponent > 0 else below
        side += _written_power(base, abs(exponent))
    term = product_term([rational_term(size.numerator), *sorted(above, key=factor_order)])
    if below or size.denominator != 1:
        bottom = [rational_term(size.denominator), *sorted(below, key=factor_order)]
        term = Quotient(term, product_term(bottom))
    return negated(term) if multiple < 0 else term


def factor_order(factor: Term) -> tuple[int, str]:
    """π, powers of e, brackets, roots, and last the functions, whose argument has no clear end."""
    base = factor.base if isinstance(factor, Power) else factor
    if isinstance(base, Constant):
        return (0 if base == _PI else 1), ""
    match base:
        case Call("sqrt", Numeral()):
            return 4, ""
        case Call("sqrt", _):
            return 5, ""
        case Call():
            return 6, plain_text(base)
    return (3, plain_text(base)) if isinstance(factor, Power) else (2, "")


def _is_gathered(factors: list[tuple[Term, int]]) -> bool:
    """Whether there is only a power of π, brackets, roots of sums, and one root of a numeral."""
    plain_roots = 0
    for factor in factors:
        match factor:
            case (Call("sqrt", Numeral(value)), 1) if value != 1:
                plain_roots += 1
            case (Constant("pi"), n) if n > 0:
                pass
            case (Sum() | Call("sqrt", Sum()), 1):
                pass
            case _:
                return False
    return plain_roots <= 1


def is_square_root(factor: Term) -> bool:
    """As √(1 + √2), but not as √√2, which is written as a fourth root."""
    if not isinstance(factor, Call) or factor.function != "sqrt":
        return False
    return all(n.denominator <= 2 for n in _powers(factor).values())


def _product(factors: list[tuple[Term, mpq]]) -> Powers:
    total: Powers = {}
    for factor, n in factors:
        for base, exponent in _powers(factor).items() if n else ():
            total[base] = total.get(base, ZERO) + exponent * n
    return {base: exponent for base, exponent in total.items() if exponent}


def _powers(term: Term) -> Powers:
    """A base whose exponent is no whole number is positive."""
    match term:
        case Numeral(value) if value == 1:
            return {}
        case Product(parts):
            return _product([(part, ONE) for part in parts])
        case Quotient(top, bottom):
            return _product([(top, ONE), (bottom, -ONE)])
        case Call("sqrt", base):
            inner = _powers(base)
            if _splits(inner):  # √(2π) stays as it is
                return {part: n / 2 for part, n in inner.items()}
        case Power(base, exponent) if (power := rational_value(exponent)) is not None:
            inner = _powers(base)
            if _splits(inner):
                return {part: n * power for part, n in inner.items()}
            return {base: power}
    return {term: ONE}


def _splits(radicand: Powers) -> bool:
    """Whether a root of this product is written as the roots of its factors."""
    if len(radicand) == 1 and all(n.numerator % 2 for n in radicand.values()):
        return True
    if all(isinstance(base, Numeral) for base in radicand):
        return True
    if any(n.denominator > 2 for n in radicand.values()):
        return all(isinstance(base, Numeral | Constant | Power) for base in radicand)
    return all(base == _E or isinstance(base, Power) for base in radicand)


def _gather_tangents(powers: Powers) -> None:
    for sine in list(powers):
        if isinstance(sine, Call) and sine.function == "sin":
            cosine = Call("cos", sine.argument)
            if powers.get(cosine) == -powers[sine]:
                del powers[cosine]
                tangent = Call("tan", sine.argument)  # it may be there already, under a root
                powers[tangent] = powers.get(tangent, ZERO) + powers.pop(sine)


def _gather_roots(multiple: mpq, powers: Powers) -> tuple[mpq, Term | None]:
    """Takes the numerals out of `powers`, and gives their product as a multiple of one root."""
    numerals = {base.value: n for base, n in powers.items() if isinstance(base, Numeral)}
    index = math.lcm(*[int(n.denominator) for n in numerals.values()])
    bits = sum(bit_size(base) * (abs(n) * index - 1) for base, n in numerals.items())
    if max(bits, index) > _MOST_BITS:
        return multiple, None
    exponents: dict[mpq, mpq] = {}
    for base, n in numerals.items():
        del powers[Numeral(base)]
        is_plain = len(numerals) == 1 and index == 2
        for prime, k in [(base.numerator, 1)] if is_plain else prime_powers(base.numerator):
            exponents[mpq(prime)] = exponents.get(mpq(prime), ZERO) + k * n
    index = math.lcm(*[int(n.denominator) for n in exponents.values()])
    for p in exponents if index > 2 else ():
        top, ups = gmpy2.remove(multiple.numerator, p.numerator)
        bottom, downs = gmpy2.remove(multiple.denominator, p.numerator)
        multiple, exponents[p] = mpq(top, bottom), exponents[p] + ups - downs
    # ∛2/2 has a whole radicand, but ∛(1/2) is simpler than ∛4/2.
    choices = [{p: n % 1 for p, n in exponents.items()}]
    pi_power = ZERO
    if index > 2:
        choices.append({p: n - int(n) for p, n in exponents.items()})
        if abs(powers.get(_PI, ZERO)) == mpq(1, index):
            pi_power = powers.pop(_PI)
            choices = choices[1:]
    inside = min(choices, key=lambda c: sum(abs(n) * bit_size(p**8) for p, n in c.items()))
    for p, n in exponents.items():
        multiple *= p ** int(n - inside[p])
    return multiple, _one_root(inside, index, pi_power) if index > 1 else None


def _one_root(exponents: dict[mpq, mpq], index: int, pi_power: mpq) -> Term:
    def radicand(outer: mpq) -> mpq:
        return math.prod([p ** int(n / outer) for p, n in exponents.items()], start=ONE)

    shared = common_measure([*exponents.values(), pi_power])
    bits = sum(abs(n) * index * (bit_size(p) - 1) for p, n in exponents.items())
    if (bits > _LONG_RADICAND or index > _HIGH_INDEX) and shared.numerator > 1:
        return power_term(rational_term(radicand(shared)), shared)
    value = radicand(mpq(1, index))
    if pi_power < 0:
        bottom = scaled_term(value.denominator, _PI)
        return root_term(Quotient(rational_term(value.numerator), bottom), index)
    return root_term(scaled_term(value, _PI) if pi_power else rational_term(value), index)


def _written_power(base: Term, exponent: mpq) -> list[Term]:
    """For a positive exponent: √e and e^(3/2), but π√π."""
    if exponent.numerator == 1 and exponent != 1:
        return [root_term(base, int(exponent.denominator))]
    if exponent.denominator == 2 and base != _E:
        return [power_term(base, exponent - mpq(1, 2)), root_term(base)]
    return [power_term(base, exponent)]
