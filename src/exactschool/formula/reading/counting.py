"""Factorials and binomial coefficients of whole numbers, written out as products."""

import gmpy2
from gmpy2 import mpq

from exactschool import limits
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Negation, Numeral, Product, Quotient, Sum, Term

_MOST_WRITTEN = 6  # factors; a longer product is given by its value


def whole_value(term: Term) -> int | None:
    """Of a whole number or a plain sum or product of them, as in (5 − 2)!"""
    match term:
        case Numeral(value) if value.denominator == 1:
            return int(value)
        case Negation(operand):
            inner = whole_value(operand)
            return None if inner is None else -inner
        case Sum(parts) | Product(parts):
            total = 0 if isinstance(term, Sum) else 1
            for part in parts:
                if (n := whole_value(part)) is None:
                    return None
                total = total + n if isinstance(term, Sum) else total * n
                limits.require_within(abs(total), limits.FACTORIALS, "limits.factorials")
            return total
    return None


def factorial_term(n: int) -> Term:
    """n! as n·(n − 1)·…·1."""
    if n > _MOST_WRITTEN:
        return Numeral(mpq(gmpy2.fac(n)))
    return _falling(n, n) if n > 2 else rational_term(max(n, 1))


def binomial_term(n: int, k: int) -> Term:
    """n over k as n·(n − 1)·…/k!"""
    if k > min(n, _MOST_WRITTEN) or k < 2:
        return Numeral(mpq(gmpy2.comb(n, k)))
    return Quotient(_falling(n, k), _falling(k, k))


def _falling(n: int, count: int) -> Term:
    return Product(tuple(rational_term(n - i) for i in range(count)))
