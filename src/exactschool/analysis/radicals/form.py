"""Writes a number of a tower as a person would: over one bar, with few and small roots."""

from __future__ import annotations

import math
from typing import NamedTuple

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.analysis.radicals.products import Powers, factor_order, gathered, is_square_root
from exactschool.arithmetic.integers import split_power
from exactschool.arithmetic.multivariate import (
    UNIT,
    Sparse,
    common_monomial,
    content,
    divide,
    exponents,
    primitive,
    scale,
    square_root,
)
from exactschool.arithmetic.rational import ONE, ZERO, bit_size, common_measure
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.arithmetic.tower import ratio
from exactschool.arithmetic.tower.element import Element, Tower
from exactschool.arithmetic.tower.ratio import Scalar
from exactschool.formula.build import (
    rational_term,
    root_term,
    scaled_term,
    sum_term,
)
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import Call, Constant, Negation, Numeral, Power, Quotient, Term

_SHORT = 40  # characters of a single root that is not worth writing as a product
_MANY_MONOMIALS = 30  # past this, a single root would be the longer form, and slow to find
_LONG_ARGUMENT = 40  # bits that the argument of a logarithm may gain from multiples

_Factors = tuple[tuple[Term, int], ...]  # bases with their exponents


class _Summand(NamedTuple):
    multiple: mpq
    powers: _Factors

    def over(self, divisor: _Summand) -> _Summand:
        powers: dict[Term, int] = {}
        for base, n in (*self.powers, *[(base, -n) for base, n in divisor.powers]):
            powers[base] = powers.get(base, 0) + n
        left = tuple((base, n) for base, n in powers.items() if n)
        return _Summand(self.multiple / divisor.multiple, left)


class _Piece(NamedTuple):
    multiple: Scalar
    factors: tuple[Term, ...] = ()


class Writer:
    """Its lists and dictionaries are those of `Symbols`."""

    def __init__(
        self,
        tower: Tower,
        constants: list[Term],
        named_roots: dict[int, Term],
        powers: dict[int, tuple[Element, Element]],
    ) -> None:
        self._tower = tower
        self._constants = constants
        self._named_roots = named_roots
        self._powers = powers
        self._exponents: dict[Term, Element] = {}  # of the written powers such as 2^π
        self._written_roots: dict[Element, _Piece] = {}

    def term(self, x: Element) -> Term:
        if (rational := x.rational) is not None:
            return rational_term(rational)
        pieces = self._pieces(x)
        if len(x.parts.keys() - {0}) == 1 and not x.roots & self._tower.nested:
            a, (b, root) = x.parts.get(0, ZERO), pieces[-1]
            if isinstance(a, mpq) and isinstance(b, mpq):
                return _quadratic_irrational(a, b, root[0])
        return self._over_one_bar(pieces)

    def _pieces(self, x: Element) -> list[_Piece]:
        nested = x.roots & self._tower.nested
        if not nested:
            return [
                _Piece(c, (root_term(rational_term(n)),) if n > 1 else ())
                for n, c in self._plain_roots(x)
            ]
        index = nested.bit_length() - 1
        p, q = x.split(index)
        if (name := self._named_roots.get(index)) is not None:
            if isinstance(name, Negation):
                name, q = name.operand, -q
            rest = [_Piece(c, (*factors, name)) for c, factors in self._pieces(q)]
        else:
            rest = self._multiple_of_root(q, self._tower.radicands[index])
        return self._pieces(p) + rest

    def _plain_roots(self, x: Element) -> list[tuple[mpz, Scalar]]:
        """Each (n, c) of x = Σ c·√n, by rising n."""
        found = []
        for roots, c in x.parts.items():
            n = mpz(1)
            for index in range(roots.bit_length()):
                radicand = self._tower.radicand_product(roots & (1 << index)).numerator
                shared = gmpy2.gcd(n, radicand)
                n, c = n * radicand // shared**2, c * mpq(shared)
            found.append((n, c))
        return sorted(found, key=lambda part: part[0])

    def _multiple_of_root(self, q: Element, radicand: Element) -> list[_Piece]:
        """q·√r as one root ±√(q²r), unless the product is much shorter."""
        if not (sign := q.sign()):
            return []
        # With odd roots, the square of a sum would not be recognised when it is read again.
        most = 4 if self._tower.odd_roots.rules else _MANY_MONOMIALS
        if self._constants and _monomials(q) + _monomials(radicand) > most:
            return [self._product(q, radicand)]
        single = self._root(q * q * radicand, sign)
        if q.rational is not None or (not self._constants and self._length(single) <= _SHORT):
            return [single]
        product, handicap = self._product(q, radicand), ONE if self._constants else mpq(3, 2)
        return [product if self._length(product) * handicap < self._length(single) else single]

    def _product(self, q: Element, radicand: Element) -> _Piece:
        if radicand not in self._written_roots:
            self._written_roots[radicand] = self._root(radicand, 1)
        outside, root = self._written_roots[radicand]
        pieces = self._pieces(q)
        common = ratio.common_factor([piece.multiple for piece in pieces])
        rest = self._divided(pieces, common)
        if isinstance(rest, Negation):
            common, rest = -common, rest.operand
        return _Piece(outside * common, (rest, *root))

    def _root(self, square: Element, sign: int) -> _Piece:
        pieces = self._pieces(square)
        common = ratio.common_factor([piece.multiple for piece in pieces])
        outside = ratio.square_factor(common)
        if (
            square.parts.keys() == {0}
            and isinstance(common, ratio.Ratio)
            and _monomials(square) == 2
        ):
            outside *= mpq(split_power(content(common.bottom))[1])  # √(π/6), and not √(6π)/6
        sign *= self._tower.number(outside).sign()
        return _Piece(outside * mpq(sign), (root_term(self._divided(pieces, outside * outside)),))

    def _divided(self, pieces: list[_Piece], divisor: Scalar) -> Term:
        return self._over_one_bar([_Piece(c * (1 / divisor), factors) for c, factors in pieces])

    def _length(self, piece: _Piece) -> int:
        return len(plain_text(self._over_one_bar([piece])))

    def _over_one_bar(self, pieces: list[_Piece]) -> Term:
        bottom = ratio.common_denominator(piece.multiple for piece in pieces)
        if len(bottom) > 1 and self._is_negative(bottom):
            bottom = scale(bottom, -1)
        multiplier = ratio.cancelled(bottom, UNIT)
        summands: list[_Summand] = []
        for multiple, factors in pieces:
            above, below = ratio.top_and_bottom(multiple * multiplier)
            if below != UNIT:  # a common divisor was too costly to find
                factors = (*factors, Quotient(rational_term(1), self._sum(self._summands(below))))
            summands += self._summands(above, factors)
        if bottom == UNIT:
            return self._sum(summands)
        divisors = self._summands(bottom)
        if len(divisors) == 1 and _stand_apart(summands, divisors[0]):
            return self._sum([summand.over(divisors[0]) for summand in summands])
        forms = [self._quotient(summands, divisors)]
        wholes = [_Summand(abs(c), ()) for c, powers in divisors if not powers]
        if wholes and any(isinstance(base, Power) for d in divisors for base, _ in d.powers):
            # 1/(⁵√(21/20) − 1), and not 10/(⁵√105000 − 10)
            forms.append(
                self._quotient(
                    [summand.over(wholes[0]) for summand in summands],
                    [divisor.over(wholes[0]) for divisor in divisors],
                )
            )
            forms.sort(key=lambda form: len(plain_text(form)))
        return forms[0]

    def _quotient(self, summands: list[_Summand], divisors: list[_Summand]) -> Term:
        if all(summand.multiple < 0 for summand in summands):
            turned = [_Summand(-multiple, powers) for multiple, powers in summands]
            return Negation(Quotient(self._sum(turned), self._sum(divisors)))
        return Quotient(self._sum(summands), self._sum(divisors))

    def _is_negative(self, p: Sparse) -> bool:
        value = self._tower.enclose(self._tower.number(ratio.cancelled(p, UNIT)), Outward(64))
        return value.sign == -1

    def _summands(self, p: Sparse, factors: tuple[Term, ...] = ()) -> list[_Summand]:
        outside = tuple((factor, 1) for factor in factors)
        for index, name in self._named_roots.items():  # 1 − cos² is sin²
            square = ratio.top_and_bottom(self._tower.radicands[index].parts[0])[0]
            while quotient := divide(p, square):
                p = quotient
                outside += ((name.operand if isinstance(name, Negation) else name, 2),)
        if len(p) > 1 and any(map(_is_plain_logarithm, self._constants)):
            common = common_monomial(p)
            outside += self._symbols(common)
            p = {monomial - common: c for monomial, c in p.items()}
            if root := square_root(primitive(p)):  # as (ln 6)²
                size, *more = self._joined(scale(root, -1 if self._is_negative(root) else 1), ())
                if not more:
                    return [_Summand(size.multiple**2 * content(p), outside + 2 * size.powers)]
            summands = self._joined(p, ())
            return [_Summand(c, powers + outside) for c, powers in summands]
        return self._joined(p, outside)

    def _symbols(self, monomial: int) -> _Factors:
        powers = zip(self._constants, exponents(monomial), strict=False)
        return tuple((symbol, n) for symbol, n in powers if n)

    def _joined(self, p: Sparse, outside: _Factors) -> list[_Summand]:
        """Logarithms of whole numbers with the same cofactor become one, as ln 6."""
        if not any(map(_is_plain_logarithm, self._constants)):
            return [_Summand(mpq(c), self._symbols(m) + outside) for m, c in p.items()]
        summands: list[_Summand] = []
        logarithms: dict[_Factors, dict[mpq, mpq]] = {}
        for monomial, c in p.items():
            powers = self._symbols(monomial) + outside
            match [power for power in powers if _is_plain_logarithm(power[0])]:
                case [(Call(_, Numeral(argument)), 1) as found]:
                    cofactor = tuple(power for power in powers if power != found)
                    logarithms.setdefault(cofactor, {})[argument] = mpq(c)
                case _:
                    summands.append(_Summand(mpq(c), powers))
        for cofactor, multiples in logarithms.items():
            for argument, multiple in _joined_logarithms(multiples).items():
                logarithm = Call("ln", rational_term(argument))
                summands.append(_Summand(multiple, (*cofactor, (logarithm, 1))))
        return summands

    def _sum(self, summands: list[_Summand]) -> Term:
        """√5 − 1 rather than −1 + √5."""
        if self._constants and len(summands) > 1:
            summands = sorted(summands, key=_summand_order)
        parts = [gathered(c, list(powers), self._joined_powers) for c, powers in summands]
        if len(parts) == 2 and summands[0].multiple < 0 < summands[1].multiple:
            parts.reverse()
        return sum_term(parts)

    def _joined_powers(self, powers: Powers) -> None:
        """(2^π)² becomes 2^(2π), and e·e^√2 becomes e^(1 + √2)."""
        for index, (_, exponent) in self._powers.items():
            if exponent.rational is None:
                self._exponents[self._constants[index]] = exponent
        totals: dict[Term, Element] = {}
        for power in list(powers):
            if isinstance(power, Power) and power in self._exponents:
                total = totals.get(power.base, self._tower.number(0))
                totals[power.base] = total + self._exponents[power] * powers.pop(power)
        for base, total in totals.items():
            if base == Constant("e"):
                total += powers.pop(base, 0)
            joined = Power(base, self.term(total))
            powers[joined], self._exponents[joined] = ONE, total


def _quadratic_irrational(a: mpq, b: mpq, root: Term) -> Term:
    """a + b·root as the quadratic formula gives it: (−1 − √5)/2 and (−1 + √5)/2."""
    if not a:
        return scaled_term(b, root)
    bottom = gmpy2.lcm(a.denominator, b.denominator)
    top = sum_term([rational_term(a * bottom), scaled_term(b * bottom, root)])
    return top if bottom == 1 else Quotient(top, rational_term(bottom))


def _stand_apart(summands: list[_Summand], divisor: _Summand) -> bool:
    """Whether each summand gets its own bar: 1 + 1/e and π/2 − arcsin(1/3), but (1 + √5)/2."""
    if len(summands) == 1:
        return True
    if any(_is_plain_logarithm(base) for base, _ in divisor.powers):
        return False
    bases = [base for summand in (*summands, divisor) for base, _ in summand.powers]
    if all(map(is_square_root, bases)):
        return False
    cancels = any(base in dict(divisor.powers) for s in summands for base, _ in s.powers)
    return cancels or len({(s.multiple / divisor.multiple).denominator for s in summands}) > 1


def _summand_order(summand: _Summand) -> list[tuple[int, int, str]]:
    """Falling powers of π, then the rational, then the rest: π + 1 + √2 + e + ln 2."""
    key = []
    for base, n in summand.powers:
        match base:
            case Constant("pi"):
                key.append((-1, -n, ""))
            case Call("sqrt", Numeral(value)):
                key.append((1, int(value), ""))
            case _:
                rank, text = factor_order(base)
                key.append((1 + rank, abs(n), text))
    if all(rank < 0 for rank, _, _ in key):
        key.append((0, 0, ""))
    return sorted(key)


def _is_plain_logarithm(term: Term) -> bool:
    return isinstance(term, Call) and term.function == "ln" and isinstance(term.argument, Numeral)


def _joined_logarithms(multiples: dict[mpq, mpq]) -> dict[mpq, mpq]:
    """Σ c·ln a as a multiple of one logarithm, unless its argument would be long."""
    shared = common_measure(list(multiples.values()))
    if all(c < 0 for c in multiples.values()):
        shared = -shared
    if sum(bit_size(a) * (abs(c / shared) - 1) for a, c in multiples.items()) > _LONG_ARGUMENT:
        return multiples
    return {math.prod([a ** int(c / shared) for a, c in multiples.items()], start=ONE): shared}


def _monomials(x: Element) -> int:
    return sum(len(p) for c in x.parts.values() for p in ratio.top_and_bottom(c))
