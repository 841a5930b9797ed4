"""The checker's own way to limits and signs beside a place: asymptotic series.

The variable becomes a + 1/t, a − 1/t, t or −t, with t → ∞. A part that swings, such as 2 + sin t,
has no series. It is written as h·m, with a scale m and an h that at last stays in an enclosure.
"""

from __future__ import annotations

from functools import cmp_to_key, reduce
from typing import NamedTuple

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.reals.enclosure import EVERYTHING, Enclosure, Outward
from exactschool.arithmetic.tower.element import Element
from exactschool.checker.lim.series import (
    UNIT,
    AsymptoticSeries,
    GrowthScale,
    ImpreciseError,
    SeriesAlgebra,
)
from exactschool.formula.build import rational_term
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
    map_children,
    variables,
)
from exactschool.limits import check_time

_BITS = 128
_TINY = mpq(1, 2**100)  # what tends to 0 is at last smaller than this
_ONE, _TWO = rational_term(1), rational_term(2)


class Swing(NamedTuple):
    """The scale times a function whose values at last lie in `factor`."""

    scale: GrowthScale
    factor: Enclosure


class Asymptotics:
    """For terms that are defined beside the place, which is None for infinity.

    `side` is 1 from the right. Each method may raise `ImpreciseError`.
    """

    def __init__(self, place: Term | None, side: int, field: Field, length: int) -> None:
        self.algebra = algebra = SeriesAlgebra(field, length)
        self._field, self._outward = field, Outward(_BITS)
        self._known: dict[Term, AsymptoticSeries | None] = {}
        self._swings: dict[Term, Swing] = {}
        t = GrowthScale(level=0)
        if place is None:
            self._x = AsymptoticSeries(((t, field.number(-side)),))
        else:
            step = AsymptoticSeries(((algebra.scale_power(t, -1), field.number(side)),))
            self._x = algebra.add(algebra.number(constant_value(place, field)), step)

    def limit(self, term: Term) -> Element | int:
        """A number, or the sign of an infinite limit."""
        try:
            series = self.series(term)
            if series.terms and self.algebra.compare(series.terms[0][0], UNIT) > 0:
                return series.terms[0][1].sign()
            return self.algebra.parted(series)[0]
        except ImpreciseError:
            scale, factor = self._swing(term)
            if self.algebra.compare(scale, UNIT) > 0 and _keeps_away(factor):
                return 1 if factor.lower > 0 else -1
            raise

    def sign(self, term: Term) -> int:
        """The sign that the term keeps at last."""
        try:
            series = self.series(term)
        except ImpreciseError:
            series = AsymptoticSeries((), UNIT)
        if series.terms:
            return series.terms[0][1].sign()
        sign = 0 if series.rest is None else self._swing(term).factor.sign
        if sign is None:
            raise ImpreciseError
        return sign

    def series(self, term: Term) -> AsymptoticSeries:
        if term not in self._known:
            check_time()
            self._known[term] = None
            try:
                self._known[term] = self._expanded(term)
            except ImpreciseError:
                scale, factor = self._swing(term)
                if factor.is_bounded:
                    self._known[term] = AsymptoticSeries((), scale)
        known = self._known[term]
        if known is None:
            raise ImpreciseError
        return known

    def _expanded(self, term: Term) -> AsymptoticSeries:
        algebra = self.algebra
        if not variables(term):
            return algebra.number(constant_value(term, self._field))
        if (equal := _in_basic_terms(term)) is not None:
            return self.series(equal)
        match term:
            case Variable():
                return self._x
            case Sum(parts):
                return algebra.add(*map(self.series, parts))
            case Product(parts):
                return reduce(algebra.multiply, map(self.series, parts))
            case Power(base, exponent):
                return algebra.power(self.series(base), self._field.value(exponent))
        assert isinstance(term, Call)
        return self._call(term.function, self.series(term.argument))

    def _call(self, function: str, u: AsymptoticSeries) -> AsymptoticSeries:
        algebra = self.algebra
        match function:
            case "exp":
                return algebra.exp(u)
            case "ln":
                return algebra.ln(u)
            case "abs":
                return algebra.scaled(u, u.terms[0][1].sign()) if u.terms else u
            case "sin" | "cos":
                return self._wave(function, u)
            case "atan":
                return self._arctangent(u)
        return self._arcsine(function, u)

    def _wave(self, function: str, u: AsymptoticSeries) -> AsymptoticSeries:
        """By the addition theorem."""
        algebra = self.algebra
        c, small = algebra.parted(u)
        sine, cosine = algebra.call("sin", c), algebra.call("cos", c)
        cycle = [sine, cosine, -sine, -cosine, sine]
        first = 0 if function == "sin" else 1
        return algebra.taylor(small, lambda k: cycle[first + k % 4] / mpq(gmpy2.fac(k)))

    def _arctangent(self, u: AsymptoticSeries) -> AsymptoticSeries:
        """arctan u = arctan c + arctan((u − c)/(1 + cu)) near c; far out, ±π/2 − arctan(1/u)."""
        algebra, minus_one = self.algebra, self._field.number(-1)
        if u.terms and algebra.compare(u.terms[0][0], UNIT) > 0:
            start = self._field.value(Constant("pi")) * u.terms[0][1].sign() / 2
            small = algebra.scaled(algebra.power(u, minus_one), -1)
        else:
            c, small = algebra.parted(u)
            below = algebra.add(algebra.number(1), algebra.scaled(u, c))
            start = algebra.call("atan", c)
            small = algebra.multiply(small, algebra.power(below, minus_one))
        tail = algebra.taylor(small, lambda k: mpq((-1) ** (k // 2), k) if k % 2 else 0)
        return algebra.add(algebra.number(start), tail)

    def _arcsine(self, function: str, u: AsymptoticSeries) -> AsymptoticSeries:
        """arcsin u = arcsin c + arcsin(u√(1 − c²) − c√(1 − u²)) near c; arccos mirrors it."""
        algebra = self.algebra
        c, _ = algebra.parted(u)
        radicand = algebra.add(algebra.number(1), algebra.scaled(algebra.multiply(u, u), -1))
        root = algebra.power(radicand, self._field.number(mpq(1, 2)))
        small = algebra.add(
            algebra.scaled(u, algebra.call("sqrt", 1 - c * c)), algebra.scaled(root, -c)
        )
        rise = algebra.taylor(algebra.parted(small)[1], _arcsine_coefficient)
        change = algebra.scaled(rise, 1 if function == "asin" else -1)
        return algebra.add(algebra.number(algebra.call(function, c)), change)

    def _swing(self, term: Term) -> Swing:
        if term not in self._swings:
            check_time()
            try:
                leading = self.series(term).terms[:1]
            except ImpreciseError:
                leading = ()
            self._swings[term] = self._around(*leading[0]) if leading else self._from_parts(term)
        return self._swings[term]

    def _around(self, scale: GrowthScale, c: Element) -> Swing:
        out = self._outward
        value = self._field.enclose(c, out)
        return Swing(scale, out.multiply(value, out.between(1 - _TINY, 1 + _TINY)))

    def _from_parts(self, term: Term) -> Swing:
        algebra, out = self.algebra, self._outward
        if not variables(term):  # any other constant has a leading term
            return Swing(UNIT, out.number(0))
        if (equal := _in_basic_terms(term)) is not None:
            return self._swing(equal)
        match term:
            case Sum(parts):
                swings = [self._swing(part) for part in parts]
                largest = max((one.scale for one in swings), key=cmp_to_key(algebra.compare))
                return Swing(largest, reduce(out.add, [self._in(one, largest) for one in swings]))
            case Product(parts):
                scales, factors = zip(*map(self._swing, parts), strict=True)
                return Swing(reduce(algebra.scale_product, scales), reduce(out.multiply, factors))
            case Power(base, exponent) if (n := self._field.value(exponent).rational) is not None:
                scale, factor = self._swing(base)
                return Swing(algebra.scale_power(scale, n), out.rational_power(factor, n))
            case Call("exp", Sum(parts)):
                return self._swing(Product(tuple(Call("exp", part) for part in parts)))
            case Call(function, inner):
                return self._swing_of_call(function, self._swing(inner))
        raise ImpreciseError

    def _swing_of_call(self, function: str, inner: Swing) -> Swing:
        out = self._outward
        if function == "abs":
            return Swing(inner.scale, out.abs(inner.factor))
        logarithm = self.algebra.log_of(inner.scale)
        if function == "ln" and logarithm and inner.factor.is_bounded and inner.factor.lower > 0:
            return self._around(*logarithm[0])
        values: Enclosure = getattr(out, function)(self._in(inner, UNIT))
        return Swing(UNIT, values)

    def _in(self, swing: Swing, unit: GrowthScale) -> Enclosure:
        """Encloses the values divided by the unit."""
        out, order = self._outward, self.algebra.compare(swing.scale, unit)
        if order == 0:
            return swing.factor
        if order < 0:
            return out.multiply(swing.factor, out.between(0, _TINY))
        huge = Enclosure(out.number(1 / _TINY).lower, EVERYTHING.upper)
        return out.multiply(swing.factor, huge)


def constant_value(term: Term, field: Field) -> Element:
    """With sinh and its like written as in the series, so that equal numbers look alike."""

    def spelled_out(part: Term) -> Term:
        if isinstance(part, Call) and part.function.endswith("h"):
            return spelled_out(_definition(part.function, part.argument) or part)
        return map_children(part, spelled_out)

    return field.value(spelled_out(term))


def _keeps_away(factor: Enclosure) -> bool:
    return bool(factor.lower > 0 or factor.upper < 0)


def _arcsine_coefficient(k: int) -> mpq:
    return mpq(gmpy2.comb(k - 1, k // 2), 2 ** (k - 1) * k) if k % 2 else mpq(0)


def _in_basic_terms(term: Term) -> Term | None:
    """An equal term whose outermost operation has a series; None if this one has."""
    match term:
        case Negation(u):
            return Product((rational_term(-1), u))
        case Quotient(top, bottom):
            return Product((top, Power(bottom, rational_term(-1))))
        case Logarithm(base, u):
            return Quotient(Call("ln", u), Call("ln", base))
        case Power(Constant("e"), u):
            return Call("exp", u)
        case Power(base, u) if variables(u):
            return Call("exp", Product((u, Call("ln", base))))
        case Call(function, u):
            return _definition(function, u)
    return None


def _definition(function: str, u: Term) -> Term | None:
    rising, falling, square = Call("exp", u), Call("exp", Negation(u)), Power(u, _TWO)
    definitions: dict[str, Term] = {
        "sqrt": Power(u, Quotient(_ONE, _TWO)),
        "degrees": Product((u, Call("degrees", _ONE))),
        "tan": Quotient(Call("sin", u), Call("cos", u)),
        "sinh": Quotient(Sum((rising, Negation(falling))), _TWO),
        "cosh": Quotient(Sum((rising, falling)), _TWO),
        "tanh": Quotient(Call("sinh", u), Call("cosh", u)),
        "asinh": Call("ln", Sum((u, Call("sqrt", Sum((square, _ONE)))))),
        "acosh": Call("ln", Sum((u, Call("sqrt", Sum((square, Negation(_ONE))))))),
        "atanh": Quotient(Call("ln", Quotient(Sum((_ONE, u)), Sum((_ONE, Negation(u))))), _TWO),
    }
    return definitions.get(function)
