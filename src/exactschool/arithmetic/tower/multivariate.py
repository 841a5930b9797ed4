"""Polynomials in several symbols, with whole coefficients.

A monomial is one integer that holds all its exponents side by side. Multiplying monomials is then
adding, and their order as integers is the lexicographic one.
"""

import math
from collections.abc import Iterable
from itertools import zip_longest
from typing import TypeAlias

import gmpy2
from gmpy2 import mpz

from exactschool.limits import check_time

Sparse: TypeAlias = dict[int, mpz]  # the coefficient of each monomial, with no zeros

UNIT: Sparse = {0: mpz(1)}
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


def common_divisor(p: Sparse, q: Sparse) -> Sparse:
    """A common divisor of p, q ≠ 0: the greatest, unless that is too costly to find.

    A large number is put in for the last symbol. The gcd of the two values, written in that base,
    spells out a candidate, which a division confirms.
    """
    whole = gmpy2.gcd(content(p), content(q))
    if len(p) == 1 or len(q) == 1:
        return {0 if 0 in p and 0 in q else common_monomial([*p, *q]): whole}
    p, q = primitive(p), primitive(q)
    if p == q:
        return scale(p, whole)
    lead = max(*p, *q)
    shift = _WIDTH * (len(exponents(lead)) - 1)
    base = 2 * max(abs(c) for c in (*p.values(), *q.values())) + 29
    for _ in range(_GCD_ATTEMPTS):
        if base.bit_length() * (lead >> shift) > _GCD_BITS:
            break
        values = common_divisor(_put_in(p, shift, base), _put_in(q, shift, base))
        candidate = primitive(_spelled_out(values, shift, base))
        if candidate == UNIT or (divide(p, candidate) and divide(q, candidate)):
            return scale(candidate, whole)
        base = base * 73 + 19
    return {0: whole}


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


def _put_in(p: Sparse, shift: int, value: mpz) -> Sparse:
    check_time()
    result: Sparse = {}
    for m, c in p.items():
        power, rest = divmod(m, 1 << shift)
        result[rest] = result.get(rest, 0) + c * value**power
    return result


def _spelled_out(p: Sparse, shift: int, base: mpz) -> Sparse:
    """Undoes `_put_in`, with digits between −base/2 and base/2."""
    result: Sparse = {}
    for m, c in p.items():
        while c:
            check_time()
            c, digit = divmod(c + base // 2, base)
            result[m] = digit - base // 2
            m += 1 << shift
    return {m: c for m, c in result.items() if c}
