"""How close to 0 an algebraic term can come without being 0.

The term is written as U/L with algebraic integers U and L in a field of degree at most D, whose
conjugates are at most u and l in size. If U ≠ 0, the product of its conjugates is an integer other
than 0, so |U/L| ≥ 1/(u^(D − 1)·l).
"""

import math
from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.analysis.values.folding import pi_multiple
from exactschool.formula.tree import Call, Negation, Numeral, Power, Product, Quotient, Sum, Term
from exactschool.limits import check_time


class _Size(NamedTuple):
    """Upper bounds on log₂ u and log₂ l."""

    top: int
    bottom: int


class _NotAlgebraicError(Exception):
    pass


def separation_bits(term: Term) -> int | None:
    """A b such that the folded, defined term is 0 or at least 2^−b in size; None if unknown."""
    field = _Field()
    try:
        size = field.size(term)
    except _NotAlgebraicError:
        return None
    return (field.degree() - 1) * size.top + size.bottom


class _Field:
    """Gathers the roots and cosines that generate a field in which the term lies."""

    def __init__(self) -> None:
        self._roots: set[tuple[Term, int]] = set()
        self._angle_parts = 1  # the field holds cos(π/n) for this n

    def size(self, term: Term) -> _Size:
        match term:
            case Numeral(value):
                return _Size(_log2(value.numerator), _log2(value.denominator))
            case Negation(inner) | Call("abs", inner):
                return self.size(inner)
            case Sum(parts):
                sizes = [self.size(part) for part in parts]
                bottom = sum(size.bottom for size in sizes)
                excess = max(size.top - size.bottom for size in sizes)
                return _Size(bottom + excess + _log2(len(parts)), bottom)
            case Product(parts):
                return reduce(_times, map(self.size, parts))
            case Quotient(top, below):
                return _times(self.size(top), _Size(*reversed(self.size(below))))
            case Call("sqrt", base):
                return self._power(base, mpq(1, 2))
            case Power(base, Numeral(exponent)):
                return self._power(base, exponent)
            case Call("sin" | "cos" | "tan", angle) if (turns := pi_multiple(angle)) is not None:
                # Twice the sine or cosine is an algebraic integer with conjugates in [−2, 2].
                self._angle_parts = math.lcm(self._angle_parts, 2, int(turns.denominator))
                return _Size(1, 1)
        raise _NotAlgebraicError

    def _power(self, base: Term, exponent: mpq) -> _Size:
        top, bottom = self.size(base)
        n, index = int(exponent.numerator), int(exponent.denominator)
        if index > 1:
            # The k-th root of U/L is that of U·L^(k − 1), over L.
            self._roots.add((base, index))
            top = -(-(top + (index - 1) * bottom) // index)
        return _Size(n * top, n * bottom) if n >= 0 else _Size(-n * bottom, -n * top)

    def degree(self) -> int:
        plain = [(base.value, k) for base, k in self._roots if isinstance(base, Numeral)]
        nested = math.prod(k for base, k in self._roots if not isinstance(base, Numeral))
        # √2, √3, √6 and √12 all lie in the field of √2 and √3.
        radicands = [(abs(value.numerator) * value.denominator, k) for value, k in plain]
        shared = math.prod(
            math.lcm(*[k for radicand, k in radicands if radicand % factor == 0])
            for factor in _coprime_base(radicand for radicand, _ in radicands)
        )
        return min(shared, math.prod(k for _, k in plain)) * nested * self._angle_parts


def _times(a: _Size, b: _Size) -> _Size:
    return _Size(a.top + b.top, a.bottom + b.bottom)


def _log2(n: int | mpz) -> int:
    return (abs(mpz(n)) - 1).bit_length() if n else 0


def _coprime_base(numbers: Iterable[mpz]) -> list[mpz]:
    """Coprime integers, of whose powers each of the numbers is a product."""
    base: list[mpz] = []
    waiting = list(numbers)
    while waiting:
        check_time()
        n = waiting.pop()
        if n <= 1:
            continue
        other = next((b for b in base if gmpy2.gcd(b, n) > 1), None)
        if other is None:
            base.append(n)
        else:
            base.remove(other)
            common = gmpy2.gcd(other, n)
            waiting += [common, gmpy2.remove(other, common)[0], gmpy2.remove(n, common)[0]]
    return base
