"""Proves that two terms are equal wherever both are defined.

Each term becomes a quotient of polynomials in *atoms*, with constant coefficients and rational
exponents. Exponentials, and sines and cosines as e^(iu), become powers of atoms, so that their
laws hold by themselves. A logarithm is split by its laws, as ln |u|. A root is an atom whose whole
powers are multiplied out at the end. Whatever cancels here, cancels for every value of the atoms.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import reduce

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.radicals.symbols import held
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.arithmetic.multivariate import content, primitive
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.arithmetic.tower.element import Element
from exactschool.arithmetic.tower.ratio import top_and_bottom
from exactschool.formula.build import rational_term
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    variables,
)

_Powers = frozenset[tuple[Hashable, mpq]]
_Polynomial = dict[_Powers, Element]

_I = "imaginary unit"
_NO_ATOMS: _Powers = frozenset()
_HALF = mpq(1, 2)
_HIGHEST_POWER = 8 * limits.RATIONAL_FUNCTION_DEGREE


@dataclass(frozen=True)
class _Value:
    top: _Polynomial
    bottom: _Polynomial


@dataclass(frozen=True, eq=False)
class _Named:
    """An atom: a function of a value. `term` is what the value was read from."""

    function: str
    argument: _Value
    term: Term
    age: int


class Identities:
    """For one region, in which |u| is u or −u if the sign of u is known."""

    def __init__(self, region: Region, field: Field) -> None:
        self._region, self._field = region, field
        self._named: list[_Named] = []
        self._known: dict[Term, _Value] = {}
        self._one: _Polynomial = {_NO_ATOMS: field.number(1)}

    def are_equal(self, first: Term, second: Term) -> bool:
        """False means only that it is not shown."""
        return first == second or self._is_zero(self._value(Sum((first, Negation(second)))).top)

    def ratio(self, first: Term, second: Term) -> Element | None:
        """The constant c other than 0 for which first = c·second, if one is found."""
        return self._ratio(self._value(first), self._value(second))

    def _value(self, term: Term) -> _Value:
        if term not in self._known:
            limits.check_time()
            self._known[term] = self._read(term)
        return self._known[term]

    def _read(self, term: Term) -> _Value:
        if not variables(term):
            return self._constant(self._field.value(term))
        match term:
            case Variable():
                return self._atom(term)
            case Negation(inner):
                return self._times(self._constant(-1), self._value(inner))
            case Sum(parts):
                return reduce(self._plus, map(self._value, parts))
            case Product(parts):
                return reduce(self._times, map(self._value, parts))
            case Quotient(top, bottom):
                return self._over(self._value(top), self._value(bottom))
            case Logarithm(base, argument):
                return self._over(self._ln(argument), self._ln(base))
            case Power(base, exponent):
                n = None if variables(exponent) else self._field.value(exponent).rational
                if n is None:
                    return self._exp(self._times(self._value(exponent), self._ln(base)))
                return self._rational_power(base, n)
        assert isinstance(term, Call)
        return self._call(term.function, term.argument)

    def _call(self, function: str, u: Term) -> _Value:
        match function:
            case "sqrt":
                return self._rational_power(u, _HALF)
            case "abs":
                if self._region.has_signs(u, SIGNS_WANTED["≥"]):
                    return self._value(u)
                if self._region.has_signs(u, SIGNS_WANTED["≤"]):
                    return self._value(Negation(u))
                return self._rational_power(Power(u, rational_term(2)), _HALF)
            case "degrees":
                return self._value(Product((u, Call("degrees", rational_term(1)))))
            case "exp":
                return self._exp(self._value(u))
            case "ln":
                return self._ln(u)
            case "tan" | "tanh":
                names = ("sin", "cos") if function == "tan" else ("sinh", "cosh")
                return self._over(*[self._call(name, u) for name in names])
            case "sin" | "cos" | "sinh" | "cosh":
                grow = self._exp if function.endswith("h") else self._turn
                up, down = grow(self._value(u)), grow(self._value(Negation(u)))
                sign = self._constant(1 if function.startswith("cos") else -1)
                half = self._over(self._plus(up, self._times(sign, down)), self._constant(2))
                return self._over(half, self._atom(_I)) if function == "sin" else half
        return self._atom(self._name(function, u))

    def _rational_power(self, base: Term, n: mpq) -> _Value:
        if n.denominator == 1:
            return self._power(self._value(base), int(n))
        named, multiple = self._name_up_to_a_constant("root", self._value(base), base)
        if multiple.sign() < 0:
            named, multiple = self._name("root", base), self._field.number(1)
        root = self._atom(named, abs(n))
        if (multiple - 1).parts:  # √(4u) = 2√u
            factor = Power(self._field.term(multiple), rational_term(abs(n)))
            root = self._times(self._value(factor), root)
        return root if n > 0 else self._over(self._constant(1), root)

    def _ln(self, u: Term) -> _Value:
        """ln |u|."""
        if not variables(u):
            return self._value(Call("ln", Call("abs", u)))
        match u:
            case Negation(inner) | Call("abs", inner):
                return self._ln(inner)
            case Product(parts):
                return reduce(self._plus, map(self._ln, parts))
            case Quotient(top, bottom):
                return self._plus(self._ln(top), self._times(self._constant(-1), self._ln(bottom)))
            case Power(base, exponent):
                return self._times(self._value(exponent), self._ln(base))
            case Call("sqrt", inner):
                return self._times(self._constant(_HALF), self._ln(inner))
            case Call("exp", inner):
                return self._value(inner)
        named, multiple = self._name_up_to_a_constant("ln", self._value(u), u)
        return self._plus(self._atom(named), self._ln(self._field.term(multiple)))

    def _exp(self, exponent: _Value) -> _Value:
        product = self._constant(1)
        for powers, c in self._flat(exponent).items():
            (atom, n), *others = powers or [(None, ONE)]
            is_logarithm = isinstance(atom, _Named) and atom.function == "ln" and n == 1
            if not powers:
                factor = self._value(Call("exp", self._field.term(c)))
            elif (
                isinstance(atom, _Named) and is_logarithm and not others and c.rational is not None
            ):
                factor = self._rational_power(Call("abs", atom.term), c.rational)
            else:
                factor = self._waves("exp", powers, c)
            product = self._times(product, factor)
        return product

    def _turn(self, angle: _Value) -> _Value:
        """e^(i·angle)."""
        product = self._constant(1)
        for powers, c in self._flat(angle).items():
            if powers:
                factor = self._waves("turn", powers, c)
            else:
                cosine, sine = (self._value(Call(f, self._field.term(c))) for f in ("cos", "sin"))
                factor = self._plus(cosine, self._times(self._atom(_I), sine))
            product = self._times(product, factor)
        return product

    def _waves(self, kind: str, powers: _Powers, c: Element) -> _Value:
        """Of c·powers. Constants that are independent over the rationals get different atoms."""
        atoms = frozenset(((kind, powers, basis), q) for basis, q in _rational_parts(c))
        return _Value({atoms: self._field.number(1)}, self._one)

    def _flat(self, value: _Value) -> _Polynomial:
        """With no denominator: a true fraction becomes a multiple of an atom."""
        value = self._over(self._opened(value.top), self._opened(value.bottom))
        if len(value.bottom) > 1:
            named, multiple = self._name_up_to_a_constant("itself", value, rational_term(0))
            return self._times(self._constant(multiple), self._atom(named)).top
        ((powers, c),) = value.bottom.items()
        return self._product(value.top, {frozenset((a, -n) for a, n in powers): 1 / c})

    def _name(self, function: str, term: Term) -> _Named:
        argument = self._value(term)
        for named in self._named:
            if named.function == function:
                ratio = self._ratio(argument, named.argument)
                if ratio is not None and not (ratio - 1).sign():
                    return named
        self._named.append(_Named(function, argument, term, len(self._named)))
        return self._named[-1]

    def _name_up_to_a_constant(
        self, function: str, value: _Value, term: Term
    ) -> tuple[_Named, Element]:
        value = self._over(self._opened(value.top), self._opened(value.bottom))
        for named in self._named:
            if named.function == function and (ratio := self._ratio(value, named.argument)):
                return named, ratio
        self._named.append(_Named(function, value, term, len(self._named)))
        return self._named[-1], self._field.number(1)

    def _ratio(self, first: _Value, second: _Value) -> Element | None:
        mine = self._product(first.top, second.bottom)
        theirs = self._product(second.top, first.bottom)
        shared = next(
            (p for p, c in theirs.items() if p in mine and c.sign() and mine[p].sign()), None
        )
        if shared is None:
            return None
        ratio = mine[shared] / theirs[shared]
        return (
            ratio if self._is_zero(_sum(mine, self._product(theirs, {_NO_ATOMS: -ratio}))) else None
        )

    def _is_zero(self, p: _Polynomial) -> bool:
        return not any(c.sign() for c in self._opened(p).top.values())

    def _opened(self, p: _Polynomial) -> _Value:
        """With no whole power of a root. The newest goes first: it can hold only older ones."""
        roots = [a for powers in p for a, n in powers if _is_root(a) and not 0 < n < 1]
        if not roots:
            return _Value(p, self._one)
        root = max((a for a in roots if isinstance(a, _Named)), key=lambda atom: atom.age)
        total = self._constant(0)
        for powers, c in p.items():
            n = dict(powers).get(root, ZERO)
            rest = powers - {(root, n)} | ({(root, n % 1)} if n % 1 else set())
            whole = self._power(root.argument, int(n - n % 1))
            total = self._plus(total, self._times(_Value({rest: c}, self._one), whole))
        top = self._opened(total.top)
        return _Value(top.top, self._product(top.bottom, total.bottom))

    def _constant(self, value: Element | mpq | int) -> _Value:
        element = value if isinstance(value, Element) else self._field.number(value)
        return _Value({_NO_ATOMS: element} if element.parts else {}, self._one)

    def _atom(self, atom: Hashable, exponent: mpq = ONE) -> _Value:
        return _Value({frozenset({(atom, exponent)}): self._field.number(1)}, self._one)

    def _plus(self, a: _Value, b: _Value) -> _Value:
        if a.bottom is b.bottom or _are_alike(a.bottom, b.bottom):
            return _Value(_sum(a.top, b.top), a.bottom)
        top = _sum(self._product(a.top, b.bottom), self._product(b.top, a.bottom))
        return _Value(top, self._product(a.bottom, b.bottom))

    def _times(self, a: _Value, b: _Value) -> _Value:
        return _Value(self._product(a.top, b.top), self._product(a.bottom, b.bottom))

    def _over(self, a: _Value, b: _Value) -> _Value:
        if not b.top:
            raise ZeroDivisionError
        if b.top.keys() == {_NO_ATOMS}:
            return self._times(
                a, _Value(self._product(b.bottom, {_NO_ATOMS: 1 / b.top[_NO_ATOMS]}), self._one)
            )
        return self._times(a, _Value(b.bottom, b.top))

    def _power(self, base: _Value, n: int) -> _Value:
        limits.require_within(abs(n), _HIGHEST_POWER, "limits.degree")
        if n < 0:
            return self._over(self._constant(1), self._power(base, -n))
        if n <= 1:
            return base if n else self._constant(1)
        half = self._power(base, n // 2)
        square = self._times(half, half)
        return self._times(square, base) if n % 2 else square

    def _product(self, p: _Polynomial, q: _Polynomial) -> _Polynomial:
        if p is self._one or q is self._one:
            return q if p is self._one else p
        limits.require_within(len(p) * len(q), 16 * limits.TERM_PRODUCTS, "working.too_long")
        product: _Polynomial = {}
        for left, a in p.items():
            limits.check_time()
            for right, b in q.items():
                exponents = dict(left)
                for atom, n in right:
                    exponents[atom] = exponents.get(atom, ZERO) + n
                power_of_i = exponents.get(_I, ZERO) % 4
                exponents[_I] = power_of_i % 2
                c = held(-a * b if power_of_i >= 2 else a * b)
                powers = frozenset(item for item in exponents.items() if item[1])
                product[powers] = product[powers] + c if powers in product else c
        return {powers: c for powers, c in product.items() if c.parts}


def _sum(p: _Polynomial, q: _Polynomial) -> _Polynomial:
    total = dict(p)
    for powers, c in q.items():
        total[powers] = total[powers] + c if powers in total else c
    return {powers: c for powers, c in total.items() if c.parts}


def _are_alike(p: _Polynomial, q: _Polynomial) -> bool:
    return p.keys() == q.keys() and not any((c - q[powers]).parts for powers, c in p.items())


def _is_root(atom: Hashable) -> bool:
    return isinstance(atom, _Named) and atom.function == "root"


def _rational_parts(c: Element) -> Iterator[tuple[Hashable, mpq]]:
    """c as a sum of rational multiples of constants, each of which has a name."""
    for roots, scalar in c.parts.items():
        top, bottom = top_and_bottom(scalar)
        below = frozenset(primitive(bottom).items())
        for monomial, n in top.items():
            yield (roots, monomial, below), mpq(n, content(bottom))
