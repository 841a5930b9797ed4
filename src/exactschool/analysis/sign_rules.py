"""The sign of a term in x and a parameter, as it follows from the signs of some polynomials."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import minus_one
from exactschool.analysis.calculus.gather import monomial, plus, times
from exactschool.analysis.expand import rational_value
from exactschool.analysis.signs_at import constant_sign
from exactschool.arithmetic.parametric import ParametricPolynomial
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.errors import UndecidedError
from exactschool.formula.build import (
    negated,
    power_term,
    product_term,
    rational_term,
    replaced,
    sum_term,
)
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
    Variable,
    children,
    map_children,
    size,
    subterms,
    variables,
)
from exactschool.limits import check_time

_ZERO, _ONE = rational_term(0), rational_term(1)
_UNIT = ParametricPolynomial((Polynomial([1]),))
_HIGHEST_DEGREE = 64
_MOST_BARS, _MOST_ROOTS = 4, 2  # different ones in a sum

Value = TypeVar("Value")


class Letters(NamedTuple):
    """The variable and the parameter."""

    x: str
    k: str


class NotAlgebraicError(UndecidedError):
    """Polynomials with rational coefficients do not settle the sign of the term."""

    def __init__(self) -> None:
        super().__init__("families.open.error")


@dataclass(frozen=True)
class SignRule:
    """`combine` takes the signs of the parts. It is right wherever the term is defined."""

    parts: tuple[SignRule | ParametricPolynomial, ...]
    combine: Callable[..., int]

    def polynomials(self) -> Iterator[ParametricPolynomial]:
        for part in self.parts:
            yield from part.polynomials() if isinstance(part, SignRule) else [part]

    def sign(self, sign_of: Callable[[ParametricPolynomial], int]) -> int:
        signs = [p.sign(sign_of) if isinstance(p, SignRule) else sign_of(p) for p in self.parts]
        return self.combine(*signs)


def sign_rule(term: Term, letters: Letters) -> SignRule:
    """For fractions, absolute values and square roots, times powers of e and logarithms."""
    check_time()

    def of(*terms: Term) -> tuple[SignRule, ...]:
        return tuple(sign_rule(one, letters) for one in terms)

    if not variables(term):
        fixed = constant_sign(term)
        return SignRule((), lambda: fixed)
    match term:
        case Negation(inner):
            return SignRule(of(inner), lambda sign: -sign)
        case Product(parts):
            return SignRule(of(*parts), _product)
        case Quotient(top, bottom):
            return SignRule(of(top, bottom), _product)
        case Call("abs" | "sqrt", inner):
            return SignRule(of(inner), abs)
        case Call("ln", _) | Logarithm() | Sum() if (
            plain := _without_logarithms(term)
        ) is not None:
            return sign_rule(plain, letters)
        case Call("exp", _):
            return sign_rule(_ONE, letters)
        case Power(_, exponent) if variables(exponent):
            return sign_rule(_ONE, letters)
        case Power(base, exponent) if n := rational_value(exponent):
            return sign_rule(base if n.numerator % 2 else Call("abs", base), letters)
        case Sum((Call("exp", u) | Power(Constant("e"), u), last)) if last == Negation(_ONE):
            return sign_rule(u, letters)
    if bars := _calls("abs", term, _MOST_BARS):
        inner = bars[0].argument
        branches = [replaced(term, bars[0], value) for value in (negated(inner), inner)]
        return SignRule(of(inner, *branches), lambda u, below, above: below if u < 0 else above)
    if roots := _calls("sqrt", term, _MOST_ROOTS):
        sides = _Fractions(_TERMS).of(term)
        return SignRule(tuple(_with_root(side, roots[-1], letters) for side in sides), _product)
    return SignRule(parametric_fraction(term, letters), _product)


def parametric_fraction(
    term: Term, letters: Letters
) -> tuple[ParametricPolynomial, ParametricPolynomial]:
    """Numerator and denominator, with nothing cancelled."""

    def leaf(part: Term) -> ParametricPolynomial:
        if part == Variable(letters.x):
            return _UNIT.scaled(1, shift=1)
        if part == Variable(letters.k):
            return _UNIT.scaled(X)
        value = None if variables(part) else rational_value(part)
        if value is None:
            raise NotAlgebraicError
        return _UNIT.scaled(value)

    def multiply(p: ParametricPolynomial, q: ParametricPolynomial) -> ParametricPolynomial:
        if max(p.degree + q.degree, p.parameter_degree + q.parameter_degree) > _HIGHEST_DEGREE:
            raise NotAlgebraicError
        return p * q

    return _Fractions(_Ring(leaf, ParametricPolynomial.__add__, multiply)).of(term)


def parametric_polynomial(term: Term, letters: Letters) -> ParametricPolynomial:
    """For a term with no letter in a denominator."""
    top, bottom = parametric_fraction(term, letters)
    if bottom.degree or bottom.parameter_degree:
        raise NotAlgebraicError
    return top.scaled(1 / bottom.leading.leading)


def in_powers_of_e(term: Term, x: str) -> Term:
    """The term with the letter x for eˣ. It must not hold x in any other way."""
    match term:
        case Variable(name) if name == x:
            raise NotAlgebraicError
        case Call("exp", exponent) | Power(Constant("e"), exponent) if x in variables(exponent):
            n, powers = monomial(exponent)
            if powers != {Variable(x): 1} or n.denominator != 1:
                raise NotAlgebraicError
            return power_term(Variable(x), n)
    return map_children(term, lambda child: in_powers_of_e(child, x))


def has_parameter_as_power(terms: Iterable[Term], letters: Letters) -> bool:
    """Whether there is such as xᵏ, whose domain changes at infinitely many values of k."""
    powers = (part for term in terms for part in subterms(term) if isinstance(part, Power))
    return any(
        variables(p.exponent) == [letters.k] and letters.x in variables(p.base) for p in powers
    )


def parts_in(letter: str, terms: Iterable[Term]) -> Term:
    """The sum of the largest parts of the terms that hold this letter and no other."""
    found: list[Term] = []
    waiting = list(terms)
    while waiting:
        term = waiting.pop()
        if variables(term) == [letter]:
            found.append(term)
        else:
            waiting += children(term)
    return sum_term(dict.fromkeys(reversed(found)))


@dataclass(frozen=True)
class _Ring(Generic[Value]):
    leaf: Callable[[Term], Value]
    add: Callable[[Value, Value], Value]
    multiply: Callable[[Value, Value], Value]


_TERMS: _Ring[Term] = _Ring(lambda term: term, plus, times)


class _Fractions(Generic[Value]):
    """Brings a term over one denominator, with the arithmetic of a ring."""

    def __init__(self, ring: _Ring[Value]) -> None:
        self._ring, self._one = ring, ring.leaf(_ONE)

    def of(self, term: Term) -> tuple[Value, Value]:
        check_time()
        add, multiply = self._ring.add, self._ring.multiply
        top = bottom = self._one
        if isinstance(term, Sum) and variables(term):
            top = self._ring.leaf(_ZERO)
            for above, below in map(self.of, term.terms):
                if below == bottom:
                    top = add(top, above)
                else:
                    top = add(multiply(top, below), multiply(above, bottom))
                    bottom = multiply(bottom, below)
            return top, bottom
        factors = _powers(term)
        if factors is None:
            return self._ring.leaf(term), self._one
        for factor, n in factors:
            above, below = self.of(factor)
            if n < 0:
                above, below = below, above
            for _ in range(abs(n)):
                top, bottom = multiply(top, above), multiply(bottom, below)
        return top, bottom


def _powers(term: Term) -> list[tuple[Term, int]] | None:
    """The factors of a term, with whole exponents; None if it has none to open."""
    if not variables(term):
        return None
    match term:
        case Negation(inner):
            return [(rational_term(-1), 1), (inner, 1)]
        case Product(parts):
            return [(part, 1) for part in parts]
        case Quotient(top, bottom):
            return [(top, 1), (bottom, -1)]
        case Power(base, exponent) if not variables(exponent):
            n = rational_value(exponent)
            if n is not None and n.denominator == 1 and abs(n) <= _HIGHEST_DEGREE:
                return [(base, int(n))]
    return None


def _without_logarithms(term: Term) -> Term | None:
    """For whole multiples of logarithms to one base, a term with the same sign and none of them."""
    bases, factors, rest = set[Term](), list[Term](), mpq(0)
    gathered = plus(term)
    for addend in gathered.terms if isinstance(gathered, Sum) else [gathered]:
        n, powers = monomial(addend)
        match list(powers.items()):
            case []:
                rest += n
            case [(Call("ln", u), 1)] if n.denominator == 1:
                bases.add(Constant("e"))
                factors.append(power_term(u, n))
            case [(Logarithm(base, u), 1)] if n.denominator == 1 and not variables(base):
                bases.add(base)
                factors.append(power_term(u, n))
            case _:
                return None
    if len(bases) != 1:
        return None
    (base,) = bases
    difference = minus_one(product_term([power_term(base, rest), *factors]))
    return Product((minus_one(base), difference))


def _with_root(term: Term, root: Call, letters: Letters) -> SignRule:
    """Where a and b√u differ in sign, a² − b²u tells which of them is larger."""
    a, b = _linear_in(term, root)
    norm = plus(times(a, a), negated(times(b, b, root.argument)))
    parts = tuple(sign_rule(part, letters) for part in (a, b, root.argument, norm))

    def combine(first: int, second: int, radicand: int, larger: int) -> int:
        second *= abs(radicand)
        return first * larger if first * second < 0 else first or second

    return SignRule(parts, combine)


def _linear_in(term: Term, root: Call) -> tuple[Term, Term]:
    """(a, b) such that the term is a + b·root, for a term with no root in a denominator."""

    def leaf(part: Term) -> tuple[Term, Term]:
        if part != root and root in subterms(part):
            raise NotAlgebraicError
        return (_ZERO, _ONE) if part == root else (part, _ZERO)

    def add(p: tuple[Term, Term], q: tuple[Term, Term]) -> tuple[Term, Term]:
        return plus(p[0], q[0]), plus(p[1], q[1])

    def multiply(p: tuple[Term, Term], q: tuple[Term, Term]) -> tuple[Term, Term]:
        free = plus(times(p[0], q[0]), times(p[1], q[1], root.argument))
        return free, plus(times(p[0], q[1]), times(p[1], q[0]))

    (a, b), (bottom, with_root) = _Fractions(_Ring(leaf, add, multiply)).of(term)
    if with_root != _ZERO:
        raise NotAlgebraicError
    return (a, b) if bottom == _ONE else (Quotient(a, bottom), Quotient(b, bottom))


def _calls(function: str, term: Term, most: int) -> list[Call]:
    """The different ones that hold a letter, each before those that it stands in."""
    calls = (part for part in subterms(term) if isinstance(part, Call))
    found = dict.fromkeys(call for call in calls if call.function == function and variables(call))
    if len(found) > most:
        raise NotAlgebraicError
    return sorted(found, key=size)


def _product(*signs: int) -> int:
    return math.prod(signs)
