"""Terms multiplied out, as sums of products of *atoms* with constant coefficients.

An atom is the variable, or a part that multiplying out cannot open: sin x, √(x + 1), 2ˣ, 1/(x − 1).
An expansion equals its term wherever that is defined.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import reduce

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.radicals.symbols import held
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import rational_term
from exactschool.formula.tree import (
    Call,
    Constant,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    variables,
)

Monomial = frozenset[tuple[Term, int]]  # each atom with its exponent

CONSTANT: Monomial = frozenset()
ONE, ZERO = rational_term(1), rational_term(0)


@dataclass(frozen=True)
class Expansion:
    """The coefficient of each monomial; none is 0."""

    terms: Mapping[Monomial, Element]

    @staticmethod
    def of(terms: Iterable[tuple[Monomial, Element]]) -> Expansion:
        total: dict[Monomial, Element] = {}
        for monomial, c in terms:
            total[monomial] = total[monomial] + c if monomial in total else c
        return Expansion({monomial: c for monomial, c in total.items() if c.parts and c.sign()})

    def __add__(self, other: Expansion) -> Expansion:
        return Expansion.of([*self.terms.items(), *other.terms.items()])

    def __neg__(self) -> Expansion:
        return Expansion({monomial: -c for monomial, c in self.terms.items()})

    def __sub__(self, other: Expansion) -> Expansion:
        return self + -other

    def __len__(self) -> int:
        return len(self.terms)

    def scaled(self, factor: Element) -> Expansion:
        return Expansion.of((monomial, c * factor) for monomial, c in self.terms.items())

    def part(self, keep: Callable[[Monomial], bool]) -> Expansion:
        return Expansion({monomial: c for monomial, c in self.terms.items() if keep(monomial)})

    @property
    def atoms(self) -> list[Term]:
        """In the order of the terms, and within one in the order of their spelling."""
        found = (atom for monomial in self.terms for atom, _ in sorted(monomial, key=repr))
        return list(dict.fromkeys(found))

    @property
    def degree(self) -> int:
        """The greatest number of atoms in one term."""
        return max(map(degree_of, self.terms), default=0)

    def ratio_to(self, other: Expansion) -> Element | None:
        """The constant c for which this is c times the other, if there is one."""
        if not other or self.terms.keys() != other.terms.keys():
            return None
        first = next(iter(other.terms))
        ratio = self.terms[first] / other.terms[first]
        return None if self - other.scaled(ratio) else ratio

    def polynomial(self, x: Variable) -> Polynomial | None:
        """As a polynomial in x, if it is one over the rationals."""
        if any(atom != x for atom in self.atoms):
            return None
        coefficients = [mpq(0)] * (self.degree + 1)
        for monomial, c in self.terms.items():
            if c.rational is None:
                return None
            coefficients[degree_of(monomial)] = c.rational
        return Polynomial(coefficients)


class Expander:
    """Multiplies out. Equal atoms are recognised, and keep the spelling that was seen first."""

    def __init__(self, write: Callable[[Expansion], Term], field: Field) -> None:
        self._write, self._field = write, field
        self._known: dict[tuple[Term, Term | None], Expansion] = {}
        self._atoms: dict[object, Term] = {}

    def number(self, value: Element | mpq | int) -> Expansion:
        element = value if isinstance(value, Element) else self._field.number(value)
        return Expansion.of([(CONSTANT, element)])

    def expand(self, term: Term, kept: Term | None = None) -> Expansion:
        """The part `kept` stays whole, as an atom."""
        if (term, kept) not in self._known:
            limits.check_time()
            self._known[term, kept] = self._expanded(term, kept)
        return self._known[term, kept]

    def times(self, first: Expansion, second: Expansion) -> Expansion:
        limits.require_within(len(first) * len(second), limits.TERM_PRODUCTS, "working.too_long")
        limits.require_within(
            first.degree + second.degree, limits.RATIONAL_FUNCTION_DEGREE, "limits.degree"
        )
        terms: list[tuple[Monomial, Element]] = []
        for left, a in first.terms.items():
            limits.check_time()
            for right, b in second.terms.items():
                terms += self._product(left, right, held(a * b))
        return Expansion.of(terms)

    def power(self, base: Expansion, n: int) -> Expansion:
        limits.require_within(base.degree * n, limits.RATIONAL_FUNCTION_DEGREE, "limits.degree")
        if n <= 1:
            return base if n else self.number(1)
        half = self.power(base, n // 2)
        square = self.times(half, half)
        return self.times(square, base) if n % 2 else square

    def _expanded(self, term: Term, kept: Term | None) -> Expansion:
        if not variables(term):
            return self.number(self._field.value(term))
        if term == kept:
            return self._single(term)
        match term:
            case Negation(inner):
                return -self.expand(inner, kept)
            case Sum(parts):
                expansions = [self.expand(part, kept) for part in parts]
                return Expansion.of(item for one in expansions for item in one.terms.items())
            case Product(parts):
                return reduce(self.times, [self.expand(part, kept) for part in parts])
            case Quotient(top, bottom):
                return self.times(self.expand(top, kept), self._reciprocal(bottom))
            case Call("degrees", inner):
                return self.expand(inner, kept).scaled(self._field.value(Call("degrees", ONE)))
            case Call("exp", exponent):
                return self._atom(Power(Constant("e"), exponent))
            case Power(base, exponent) if not variables(exponent):
                return self._constant_power(base, exponent, kept)
        return self._atom(term)

    def _constant_power(self, base: Term, exponent: Term, kept: Term | None) -> Expansion:
        n = rational_exponent(exponent)
        if n is None:
            return self._atom(Power(base, exponent))
        if n < 0:
            return self._reciprocal(base if n == -1 else Power(base, rational_term(-n)))
        if n.denominator == 1:
            return self.power(self.expand(base, kept), int(n))
        return self._atom(Call("sqrt", base) if 2 * n == 1 else Power(base, rational_term(n)))

    def _reciprocal(self, term: Term) -> Expansion:
        if not variables(term):
            return self.number(1 / self._field.value(term))
        return self._atom(Quotient(ONE, term))

    def _atom(self, term: Term) -> Expansion:
        if isinstance(term, Variable):
            return self._single(term)
        inner = [self._write(self.expand(child)) for child in children(term)]
        key = (type(term), term.function if isinstance(term, Call) else "", *inner)
        return self._single(self._atoms.setdefault(key, term))

    def _single(self, atom: Term) -> Expansion:
        return Expansion({frozenset({(atom, 1)}): self._field.number(1)})

    def _product(
        self, left: Monomial, right: Monomial, c: Element
    ) -> Iterable[tuple[Monomial, Element]]:
        """Of two monomials. √u·√u, |u|·|u| and aᵘ·aᵛ are worked out."""
        if not left or not right:
            return [(left or right, c)]
        powers = dict(left)
        worked_out: list[Term] = []
        for atom, n in right:
            other = next((a for a in powers if _same_base(a, atom)), None)
            if isinstance(other, Power) and isinstance(atom, Power):
                del powers[other]
                exponent = self._write(self.expand(Sum((other.exponent, atom.exponent))))
                worked_out.append(Power(atom.base, exponent))
            else:
                powers[atom] = powers.get(atom, 0) + n
        for atom, n in list(powers.items()):
            order, value = _least_plain_power(atom)
            if value is not None and n >= order:
                powers[atom] -= order
                worked_out.append(value)
        rest = Expansion({frozenset(item for item in powers.items() if item[1]): c})
        return reduce(self.times, map(self.expand, worked_out), rest).terms.items()


def degree_of(monomial: Monomial) -> int:
    """The number of atoms that are multiplied."""
    return sum(n for _, n in monomial)


def root_index(atom: Term) -> int:
    """n for an nth root or a power of one, and 1 for any other term."""
    match atom:
        case Call("sqrt", _):
            return 2
        case Power(_, exponent) if not variables(exponent):
            n = rational_exponent(exponent)
            return 1 if n is None else int(n.denominator)
    return 1


def is_exponential(atom: Term) -> bool:
    """Whether it is a constant to the power of a term with the variable."""
    return isinstance(atom, Power) and not variables(atom.base) and bool(variables(atom.exponent))


def _same_base(first: Term, second: Term) -> bool:
    are_exponentials = is_exponential(first) and is_exponential(second)
    return are_exponentials and children(first)[0] == children(second)[0]


def _least_plain_power(atom: Term) -> tuple[int, Term | None]:
    """The least power of a root or an absolute value that is free of it, and what that is."""
    match atom:
        case Call("sqrt", inner):
            return 2, inner
        case Call("abs", inner):
            return 2, Power(inner, rational_term(2))
        case Power(base, exponent) if root_index(atom) > 1:
            n = rational_exponent(exponent)
            assert n is not None
            return int(n.denominator), Power(base, rational_term(n.numerator))
    return 0, None
