"""Polynomials in several symbols, with whole coefficients.

A monomial is one integer that holds all its exponents side by side. Multiplying monomials is then
adding, and their order as integers is the lexicographic one.
"""

import math
from collections.abc import Iterable
from itertools import count, zip_longest
from typing import TypeAlias

import gmpy2
from gmpy2 import mpz

from exactschool.arithmetic import packed
from exactschool.limits import check_time

Sparse: TypeAlias = dict[int, mpz]  # the coefficient of each monomial, with no zeros

UNIT: Sparse = {0: mpz(1)}
_ZERO = mpz(0)
_WIDTH = 40  # bits for one exponent
_GCD_ATTEMPTS, _GCD_BITS = 4, 1 << 18


def monomial_of(powers: Iterable[int]) -> int:
    return sum(power << (_WIDTH * symbol) for symbol, power in enumerate(powers))


def exponents(monomial: int) -> list[int]:
    shifts = range(0, monomial.bit_length(), _WIDTH)
    return [(monomial >> shift) % (1 << _WIDTH) for shift in shifts]


def symbol_monomial(symbol: int) -> int:
    return 1 << (_WIDTH * symbol)


def exponent_in(monomial: int, symbol: int) -> int:
    return (monomial >> (_WIDTH * symbol)) % (1 << _WIDTH)


def common_monomial(monomials: Iterable[int]) -> int:
    return monomial_of(map(min, zip_longest(*map(exponents, monomials), fillvalue=0)))


def add(p: Sparse, q: Sparse) -> Sparse:
    return {m: c for m in p.keys() | q.keys() if (c := p.get(m, mpz(0)) + q.get(m, 0))}


def scale(p: Sparse, factor: int | mpz) -> Sparse:
    return {m: c * factor for m, c in p.items() if factor}


def multiply(p: Sparse, q: Sparse) -> Sparse:
    if UNIT in (p, q):
        return p if q == UNIT else q
    product: Sparse = {}
    for m, a in p.items():
        check_time()
        for n, b in q.items():
            product[m + n] = product.get(m + n, 0) + a * b
    return {m: c for m, c in product.items() if c}


def content(p: Sparse) -> mpz:
    """The gcd of the coefficients, with the sign of the leading one."""
    return abs(gmpy2.gcd(*p.values())) * gmpy2.sign(p[max(p)])


def primitive(p: Sparse) -> Sparse:
    divisor = content(p)
    return p if divisor == 1 else {m: c // divisor for m, c in p.items()}


def divide(p: Sparse, q: Sparse) -> Sparse | None:
    """p/q, or None if that is no polynomial with whole coefficients."""
    if q == UNIT:
        return p
    if q.keys() == {0} and not content(p) % q[0]:
        return {m: c // q[0] for m, c in p.items()}
    quotient: Sparse = {}
    rest = dict(p)
    while rest:
        check_time()
        if (term := _leading_quotient(rest, q)) is None:
            return None
        shift, factor = term
        quotient[shift] = factor
        for m, c in q.items():
            if value := rest.pop(m + shift, 0) - c * factor:
                rest[m + shift] = value
    return quotient


def square_root(p: Sparse) -> Sparse | None:
    """Of p ≠ 0, term by term as in a long division; None if p is no square."""
    lead = max(p)
    if not gmpy2.is_square(p[lead]) or any(power % 2 for power in exponents(lead)):
        return None
    if not gmpy2.is_square(_sample(p)):
        return None
    root = {lead // 2: gmpy2.isqrt(p[lead])}
    rest = {m: c for m, c in p.items() if m != lead}
    while rest:
        doubled = scale(root, 2)
        if (term := _leading_quotient(rest, doubled)) is None or 2 * term[0] < min(p):
            return None
        new = dict([term])
        rest = add(rest, multiply(scale(new, -1), add(doubled, new)))
        root |= new
    return root


def common_divisor(p: Sparse, q: Sparse, at_any_cost: bool = False) -> Sparse:
    """A common divisor of p, q ≠ 0: the greatest, unless that is too costly to find.

    Char, Geddes and Gonnet: a power of two above twice the coefficients is put in for the last
    symbol. The gcd of the two values, written in that base, spells out a candidate, which is the
    gcd if it divides both. A wrong one is due to a divisor of the resultant; a wider base cures it.
    """
    whole = gmpy2.gcd(*p.values(), *q.values())
    if len(p) == 1 or len(q) == 1:
        return {0 if 0 in p and 0 in q else common_monomial([*p, *q]): whole}
    p, q = primitive(p), primitive(q)
    if p == q:
        return scale(p, whole)
    lead = max(*p, *q)
    shift = (lead.bit_length() - 1) // _WIDTH * _WIDTH
    # The values of an outer symbol are the coefficients of the next round, so they stay short.
    width = packed.height([*p.values(), *q.values()]) + (4 if shift else 16)
    for attempt in count():
        check_time()
        if not at_any_cost and (attempt == _GCD_ATTEMPTS or width * (lead >> shift) > _GCD_BITS):
            break
        values = common_divisor(_put_in(p, shift, width), _put_in(q, shift, width), at_any_cost)
        candidate = primitive(_spelled_out(values, shift, width))
        if candidate == UNIT or (_divides(candidate, p) and _divides(candidate, q)):
            return scale(candidate, whole)
        width *= 2
    return {0: whole}


def dense(p: Sparse) -> list[mpz]:
    """The coefficients of a polynomial in the first symbol, with the constant term first."""
    return [p.get(power, _ZERO) for power in range(max(p) + 1)]


def sparse(coefficients: packed.Integers) -> Sparse:
    """The inverse of `dense`."""
    return {power: c for power, c in enumerate(coefficients) if c}


def _divides(divisor: Sparse, p: Sparse) -> bool:
    if max(*p, *divisor) >> _WIDTH:
        return divide(p, divisor) is not None
    return packed.exact_quotient(dense(p), dense(divisor)) is not None


def _leading_quotient(p: Sparse, q: Sparse) -> tuple[int, mpz] | None:
    top, bottom = max(p), max(q)
    # An exponent that falls below 0 borrows from the next, and becomes huge.
    if top < bottom or p[top] % q[bottom] or max([0, *exponents(top - bottom)]) >> (_WIDTH - 1):
        return None
    return top - bottom, p[top] // q[bottom]


def _sample(p: Sparse) -> mpz:
    """The value where the symbols are 3, 5, 7, …."""
    return sum(
        (c * math.prod((2 * i + 3) ** n for i, n in enumerate(exponents(m))) for m, c in p.items()),
        mpz(0),
    )


def _put_in(p: Sparse, shift: int, width: int) -> Sparse:
    """With 2^width for the last symbol, whose exponent begins at the bit `shift`."""
    if not shift:
        return {0: packed.pack(dense(p), width)}
    columns: dict[int, Sparse] = {}
    for m, c in p.items():
        power, rest = divmod(m, 1 << shift)
        columns.setdefault(rest, {})[power] = c
    return {rest: packed.pack(dense(column), width) for rest, column in columns.items()}


def _spelled_out(p: Sparse, shift: int, width: int) -> Sparse:
    """Undoes `_put_in`."""
    return {
        m + (power << shift): digit
        for m, c in p.items()
        for power, digit in sparse(packed.unpack(c, width)).items()
    }
