"""The checker's own algebra, which shows that two terms are equal, or are 0 at the same places.

Each part of a term that is no sum, product, quotient or whole power, such as x or sin x, is taken
as an unknown of its own: an *atom*. The term is then a product of powers of polynomials in atoms.
"""

import math
from collections.abc import Collection
from contextlib import suppress
from typing import NamedTuple

from gmpy2 import mpq, mpz

from exactschool.analysis.values.constant import sign
from exactschool.analysis.values.folding import folded
from exactschool.arithmetic import multivariate
from exactschool.arithmetic.rational import ONE, ZERO, bit_size
from exactschool.errors import LimitError, UndecidedError
from exactschool.formula.build import power_term, product_term, scaled_term, sum_term
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    children,
    variables,
)
from exactschool.limits import check_time

Base = frozenset[tuple[int, mpz]]  # the monomials of a primitive polynomial in the atoms
NOTHING: Base = frozenset()  # the polynomial 0

# Higher powers are not multiplied out, but taken as atoms.
_HIGHEST_POWER_OF_SUM, _HIGHEST_POWER_OF_ATOM, _MOST_BITS = 16, 10_000, 100_000

_ZERO_WITH_ARGUMENT = ("sqrt", "abs", "degrees", "asin", "atan", "sinh", "tanh", "asinh", "atanh")
_ZERO_AT_ONE = ("ln", "acos", "acosh")
REASONS = {
    *("product", "fraction", "power", "reciprocal", "exponential", "cosh", "tan"),
    *_ZERO_WITH_ARGUMENT,
    *_ZERO_AT_ONE,
}


def simpler_equations(term: Term) -> tuple[str, list[Term]] | None:
    """A reason, and terms of which one is 0 exactly where this one is, if that is defined."""
    match term:
        case Product(factors):
            return "product", list(factors)
        case Quotient(top, _):
            return "fraction", [top]
        case Power(base, exponent) if not variables(exponent):
            return ("power", [base]) if sign(exponent) > 0 else ("reciprocal", [])
        case Power() | Call("exp", _):
            return "exponential", []
        case Call("cosh", _):
            return "cosh", []
        case Call("tan", u):
            return "tan", [Call("sin", u)]
        case Call(name, u) if name in _ZERO_WITH_ARGUMENT:
            return name, [u]
        case Call(name, u) if name in _ZERO_AT_ONE:
            return name, [Sum((u, Negation(Numeral(ONE))))]
        case Logarithm(_, u):
            return simpler_equations(Call("ln", u))
    return None


class Powers(NamedTuple):
    """The number times each base to its power."""

    number: mpq
    bases: dict[Base, int]


class Algebra:
    """`written_atoms` and `divisors` are those of all terms that it has read, in that order."""

    def __init__(self) -> None:
        self._atoms: dict[Term, int] = {}
        self.written_atoms: list[Term] = []
        self.divisors: list[Powers] = []

    def read(self, term: Term) -> Powers:
        """Equal to the term wherever that is defined."""
        check_time()
        match term:
            case Numeral(value):
                return Powers(value, {})
            case Negation(inner):
                return _product([Powers(-ONE, {}), self.read(inner)])
            case Sum(parts):
                return self._sum([self.read(part) for part in parts])
            case Product(parts):
                return _product([self.read(part) for part in parts])
            case Quotient(top, bottom):
                return _product([self.read(top), self._power(self.read(bottom), -1)])
            case Call("tan", u) if variables(u):
                return self.read(Quotient(Call("sin", u), Call("cos", u)))
            case Power(base, exponent) if isinstance(n := folded(exponent), Numeral):
                inner_value = self.read(base)
                if n.value.denominator > 1:
                    self.written_atoms.append(power_term(base, mpq(1, n.value.denominator)))
                    inner_value = self._atom(self.written_atoms[-1])
                if (bit_size(inner_value.number) - 1) * abs(n.value.numerator) <= _MOST_BITS:
                    return self._power(inner_value, int(n.value.numerator))
        for child in children(term):
            self.read(child)
        self.written_atoms.append(term)
        return self._atom(term)

    def zeros(self, value: Powers) -> set[Base]:
        """Where the value is defined, it is 0 exactly where one of these is."""
        if not value.number:
            return {NOTHING}
        found: set[Base] = set()
        for base, n in value.bases.items():
            if n > 0:
                found |= self._zeros_of_base(base)
        return found

    def term(self, base: Base) -> Term:
        """The polynomial, with the terms put in that its atoms stand for."""
        atoms, parts = list(self._atoms), []
        for monomial, coefficient in sorted(base, reverse=True):
            powers = map(power_term, atoms, multivariate.exponents(monomial))
            parts.append(scaled_term(coefficient, product_term(powers)))
        return sum_term(parts)

    def _zeros_of_base(self, base: Base) -> set[Base]:
        term = self.term(base)
        if not variables(term):
            with suppress(UndecidedError, LimitError):
                return set() if sign(term) else {NOTHING}
        elif len(base) == 1 and (simpler := simpler_equations(term)) is not None:
            return {found for part in simpler[1] for found in self.zeros(self.read(part))}
        return {base}

    def _atom(self, term: Term) -> Powers:
        return Powers(ONE, {_single(self._atoms.setdefault(term, len(self._atoms))): 1})

    def _power(self, value: Powers, n: int) -> Powers:
        if n < 0:
            self.divisors.append(value)
            if not value.number:
                return value  # the term is defined nowhere, so any value will do
        # 0 and ±1 stay small, whatever the exponent.
        number = value.number ** (2 - n % 2 if n and value.number in (-1, 0, 1) else n)
        return Powers(number, {base: k * n for base, k in value.bases.items() if n})

    def _sum(self, parts: list[Powers]) -> Powers:
        """What all parts share is taken out, denominators too. The rest is multiplied out."""
        parts = [part for part in parts if part.number]
        bases = dict.fromkeys(base for part in parts for base in part.bases)
        shared = {base: min(part.bases.get(base, 0) for part in parts) for base in bases}
        scale = math.lcm(*(int(part.number.denominator) for part in parts))
        total: multivariate.Sparse = {}
        for part in parts:
            product = {0: (part.number * scale).numerator}
            for base, least in shared.items():
                if n := part.bases.get(base, 0) - least:
                    product = multivariate.multiply(product, self._multiplied_out(base, n))
            total = multivariate.add(total, product)
        if not total:
            return Powers(ZERO, {})
        common = multivariate.common_monomial(total)
        own = {_single(index): n for index, n in enumerate(multivariate.exponents(common))}
        if len(total) > 1:
            own[frozenset((m - common, c) for m, c in multivariate.primitive(total).items())] = 1
        return _product([Powers(mpq(multivariate.content(total), scale), own), Powers(ONE, shared)])

    def _multiplied_out(self, base: Base, n: int) -> multivariate.Sparse:
        if n > (_HIGHEST_POWER_OF_ATOM if len(base) == 1 else _HIGHEST_POWER_OF_SUM):
            (base,), n = self._atom(power_term(self.term(base), n)).bases, 1
        if len(base) == 1:
            return {monomial * n: coefficient for monomial, coefficient in base}
        power = dict(base)
        for _ in range(n - 1):
            power = multivariate.multiply(power, dict(base))
        return power


def are_among(bases: Collection[Base], others: Collection[Base]) -> bool:
    """Whether division shows that one of the others is 0 wherever one of the bases is."""
    if NOTHING in others or NOTHING in bases:
        return NOTHING in others
    for base in bases:
        if base in others:
            continue
        rest = dict(base)
        for other in others:
            while (quotient := multivariate.divide(rest, dict(other))) is not None:
                rest = quotient
        if rest.keys() != {0} and not any(multivariate.divide(dict(o), rest) for o in others):
            return False
    return True


def _single(index: int) -> Base:
    """The polynomial that is just this atom."""
    return frozenset([(multivariate.monomial_of([*[0] * index, 1]), mpz(1))])


def _product(parts: list[Powers]) -> Powers:
    number, bases = ONE, dict[Base, int]()
    for part in parts:
        number *= part.number
        for base, n in part.bases.items():
            bases[base] = bases.get(base, 0) + n
    return Powers(number, {base: n for base, n in bases.items() if n and number})
