"""Square roots in a tower. A root is nested only if no roots of rationals can stand in for it.

Because of that rule, each root of a rational that lies in the tower is a multiple of a product of
the roots that are not nested.
"""

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.tower import ratio
from exactschool.arithmetic.tower.element import Element, Tower
from exactschool.errors import UndefinedError
from exactschool.limits import check_time


def square_root(x: Element) -> Element:
    """The root of x ≥ 0. The tower grows if it must."""
    tower, sign = x.tower, x.sign()
    if sign < 0:
        raise UndefinedError("reals.negative_radicand")
    if sign == 0:
        return tower.number(0)
    height = len(tower.radicands)
    if tower.odd_roots.rules:  # among them, squares go unnoticed: look for the same radicand
        for index, radicand in enumerate(tower.radicands):
            if radicand.rational is None and (n := _rational_quotient(x, radicand)):
                return square_root(tower.number(n)) * tower.root(index)
    if (found := split_square(x, height)) is None:
        return tower.adjoin(x)
    s, n = found
    root = _root_of_rational(n, tower, height)
    if root is None:
        outside = ratio.square_factor(n)
        root = tower.adjoin(tower.number(n) / outside / outside) * outside
    return abs(s) * root


def split_square(x: Element, height: int) -> tuple[Element, mpq] | None:
    """(s, n) with x = n·s² for x ≠ 0, a rational n, and s made of the first `height` roots."""
    check_time()
    if not x.parts:  # a norm is 0 if a square among odd roots went unnoticed
        return None
    tower, index = x.tower, height - 1
    if height == 0:
        scalar = ratio.split_square(x.parts[0])
        return scalar and (tower.number(scalar[0]), scalar[1])
    (p, q), g, square = x.split(index), tower.root(index), tower.radicands[index]
    if not q.parts:
        found = split_square(p, index)
        if found is None and square.rational is None and (other := split_square(p * square, index)):
            return other[0] / g, other[1]
        return found
    # n(α + βg)² = p + qg means that 2nαβ = q, and nα² = (p ± √(p² − q²g²))/2.
    norm_root = _root_within(p * p - q * q * square, index)
    for half in () if norm_root is None else ((p + norm_root) / 2, (p - norm_root) / 2):
        if found := split_square(half, index):
            alpha, n = found
            return alpha + q * g / (alpha * (2 * n)), n
    return None


def _rational_quotient(x: Element, y: Element) -> mpq | None:
    if x.parts.keys() != y.parts.keys():
        return None
    roots = max(x.parts)
    n = x.parts[roots] * (1 / y.parts[roots])
    return n if isinstance(n, mpq) and not (x - y * n).parts else None


def _root_within(x: Element, height: int) -> Element | None:
    if (found := split_square(x, height)) is None:
        return None
    root = _root_of_rational(found[1], x.tower, height)
    return None if root is None else found[0] * root


def _root_of_rational(n: mpq, tower: Tower, height: int) -> Element | None:
    plain = roots = ~tower.nested & ((1 << height) - 1)
    foreign = n.numerator * n.denominator
    while (shared := gmpy2.gcd(foreign, tower.radicand_product(plain).numerator)) > 1:
        foreign = gmpy2.remove(foreign, shared)[0]
    if not gmpy2.is_square(foreign):  # it has a prime that no root in the tower can supply
        return None
    while True:  # through every subset of the plain roots
        check_time()
        rest = n / tower.radicand_product(roots)
        top, bottom = rest.numerator, rest.denominator
        if gmpy2.is_square(top) and gmpy2.is_square(bottom):
            return Element(tower, {roots: mpq(gmpy2.isqrt(top), gmpy2.isqrt(bottom))})
        if not roots:
            return None
        roots = (roots - 1) & plain
