"""The dominant behaviour of a term on one side of an exact point c.

With t = |x − c| and L = −ln t, the term is written as tᵖ·Lᵠ·h(x), and h is enclosed. That gives a
sign where a plain enclosure cannot: where the term tends to 0, or encloses as ∞ − ∞.
"""

from __future__ import annotations

from functools import reduce
from typing import NamedTuple

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.calculus.denominators import on_one_denominator
from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.calculus.domain import (
    minus_one,
    rational_exponent,
    require_positive_base,
    with_settled_constants,
)
from exactschool.analysis.calculus.function import BASE_BITS, depth
from exactschool.analysis.values.constant import enclose, sign
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.arithmetic.reals.enclosure import EVERYTHING, Enclosure, Outward
from exactschool.errors import LimitError, UndecidedError, UndefinedError
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    map_children,
    subterms,
    variables,
)
from exactschool.limits import check_time

_MOST_DERIVED = 6_000  # parts of terms that one analysis may differentiate
_MOST_NESTED = 12
_LEVEL = (ZERO, ZERO)  # the order of a scale that is constant
_FLAT_ORDER = 24  # exp(−1/t) falls faster than every power of t, and is compared with this one


class Germ(NamedTuple):
    """t^power · L^logs · factor. The factor is `total` if the term is defined all along."""

    power: mpq
    logs: mpq
    factor: Enclosure

    @property
    def order(self) -> tuple[mpq, mpq]:
        """Greater for a scale that falls faster."""
        return self.power, -self.logs

    @property
    def tends_to_zero(self) -> bool:
        return self.order > _LEVEL and self.factor.is_bounded


def germ(term: Term, center: Term, side: int, reach: mpq, bits: int = BASE_BITS) -> Germ:
    """The term for 0 < side·(x − center) ≤ reach.

    Raises `UndefinedError` if it is defined nowhere there.
    """
    return _Side(center, side, reach, bits).germ(term)


def tends_to_zero(term: Term, center: Term, side: int, reach: mpq) -> bool:
    """Whether it is shown to be defined all along this side, with the limit 0."""
    try:
        found = germ(term, center, side, reach)
    except UndefinedError:
        return False
    return found.factor.total and found.tends_to_zero


def _margins(call: Call) -> list[Term]:
    """For an inverse function, terms that are all positive just inside its domain."""
    one, u = Numeral(ONE), call.argument
    if call.function in ("asin", "acos", "atanh"):
        return [Sum((one, Negation(u))), Sum((one, u))]
    return [minus_one(u)] if call.function == "acosh" else []


def _plain(factor: Enclosure) -> Germ:
    return Germ(ZERO, ZERO, factor)


class _Side:
    def __init__(self, center: Term, side: int, reach: mpq, bits: int) -> None:
        self._center, self._side, self._reach = center, side, reach
        bits += 2 * depth(Interval(0, reach))
        around = enclose(center, bits)
        self._is_at_zero = around.magnitude == 0
        piece = around.hull(around + side * reach)
        self._outward = Outward(bits + depth(piece))
        self._x = self._outward.between(piece.lower, piece.upper)
        self._known: dict[Term, Germ] = {}
        self._derived = self._nested = 0

    def germ(self, term: Term) -> Germ:
        if term not in self._known:
            check_time()
            self._known[term] = found = self._from_parts(term)
            if not found.factor.excludes_zero and isinstance(term, Sum | Call):
                self._known[term] = self._beyond_cancellation(term, found)
        return self._known[term]

    def _from_parts(self, term: Term) -> Germ:
        out = self._outward
        if not variables(term):
            return _plain(Evaluator(with_settled_constants(term))(out))
        match term:
            case Negation(u):
                return self._times(_plain(out.number(-1)), self.germ(u))
            case Sum(parts):
                return self._sum([self.germ(part) for part in parts])
            case Product(parts):
                return reduce(self._times, map(self.germ, parts))
            case Quotient(top, bottom):
                return self._times(self.germ(top), self._power(self.germ(bottom), -ONE))
            case Logarithm(base, u):
                return self.germ(Quotient(Call("ln", u), Call("ln", base)))
            case Power(Constant("e"), u):
                return self._exp(self.germ(u))
            case Power(base, exponent):
                return self._general_power(base, exponent)
            case Call():
                return self._call(term)
        return Germ(ONE, ZERO, out.number(self._side)) if self._is_at_zero else _plain(self._x)

    def _general_power(self, base: Term, exponent: Term) -> Germ:
        if (n := rational_exponent(exponent)) is not None:
            return self._power(self.germ(base), n)
        if not variables(exponent) and not self.germ(base).factor.excludes_zero:
            values = [self._range(self.germ(part)) for part in (base, exponent)]
            return _plain(self._outward.real_power(*values))
        return self._exp(self._times(self.germ(exponent), self._ln(self.germ(base))))

    def _call(self, call: Call) -> Germ:
        out, u = self._outward, self.germ(call.argument)
        match call.function:
            case "abs":
                return u._replace(factor=out.abs(u.factor))
            case "sqrt":
                return self._power(u, mpq(1, 2))
            case "exp":
                return self._exp(u)
            case "ln":
                return self._ln(u)
            case "degrees":
                return u._replace(factor=out.degrees(u.factor))
            case "tan":
                return self.germ(on_one_denominator(call))
        value: Enclosure = getattr(out, call.function)(self._range(u))
        sides = [self.germ(margin).factor for margin in _margins(call)]
        if any(side.sign == -1 for side in sides):
            raise UndefinedError("reals.arcsine")
        if sides and all(side.total and side.sign == 1 for side in sides):
            value = value._replace(total=True)
        return _plain(value)

    def _beyond_cancellation(self, term: Term, found: Germ) -> Germ:
        """Looks past leading parts that cancel, by a common denominator or by the derivative."""
        self._derived += sum(1 for _ in subterms(term))
        if self._derived > _MOST_DERIVED or self._nested >= _MOST_NESTED:
            return found
        self._nested += 1
        try:
            fraction = on_one_denominator(term) if isinstance(term, Sum) else term
            if fraction != term:
                better = self.germ(fraction)
            elif found.factor.total and not sign(self._limit(term)):
                better = self._integral(self.germ(derivative(self._without_bars(term))))
            else:
                return found
        except (UndefinedError, UndecidedError, LimitError):
            check_time()
            return found
        finally:
            self._nested -= 1
        if not better.factor.excludes_zero and better.order <= found.order:
            return found
        return better._replace(factor=better.factor._replace(total=found.factor.total))

    def _without_bars(self, term: Term) -> Term:
        match term:
            case Call("abs", u) | Call("sqrt", Power(u, Numeral(2))):
                if side := self.germ(u).factor.sign:
                    return self._without_bars(u if side > 0 else Negation(u))
        return map_children(term, self._without_bars)

    def _limit(self, term: Term) -> Term:
        """A constant term that is the limit at c, if it is defined."""
        if isinstance(term, Variable):
            return self._center
        if not variables(term):
            return term
        if self.germ(term).tends_to_zero:
            return Numeral(ZERO)
        if isinstance(term, Power) and variables(term.exponent):
            exponent = Product((term.exponent, Call("ln", term.base)))
            if self.germ(exponent).tends_to_zero:
                return Numeral(ONE)
            power = Power(self._limit(term.base), self._limit(term.exponent))
            require_positive_base(power)
            return power
        return map_children(term, self._limit)

    def _integral(self, slope: Germ) -> Germ:
        """The function with this derivative that tends to 0 at c."""
        out, power = self._outward, slope.power + 1
        if power <= 0 or not slope.factor.total:
            return _plain(EVERYTHING)
        scale = out.number(1 / power)
        if slope.logs:
            # L falls as t grows, so it is never below its value at the end.
            spread = out.rational_power(self._up_to(out.number(1)), -gmpy2.sign(slope.logs))
            scale = out.multiply(scale, spread)
        factor = out.multiply(out.multiply(scale, out.number(self._side)), slope.factor)
        # A mean of values of both signs may be 0.
        return Germ(power, slope.logs, factor._replace(nonzero=bool(factor.sign)))

    def _times(self, u: Germ, v: Germ) -> Germ:
        return Germ(u.power + v.power, u.logs + v.logs, self._outward.multiply(u.factor, v.factor))

    def _power(self, u: Germ, n: mpq) -> Germ:
        return Germ(u.power * n, u.logs * n, self._outward.rational_power(u.factor, n))

    def _sum(self, parts: list[Germ]) -> Germ:
        leading = min(parts, key=lambda part: part.order)
        rest = [Germ(u.power - leading.power, u.logs - leading.logs, u.factor) for u in parts]
        return leading._replace(factor=reduce(self._outward.add, map(self._range, rest)))

    def _ln(self, u: Germ) -> Germ:
        out = self._outward
        if not u.power or self._reach > mpq(1, 3):
            return _plain(out.ln(self._range(u)))
        # ln(tᵖ Lᵠ h) = L·(−p + q·(ln L)/L + (ln h)/L), and 0 < (ln L)/L < 1/2 for L > 1.
        slow = out.add(out.number(-u.power), out.multiply(out.number(u.logs), self._half()))
        return Germ(ZERO, ONE, out.add(slow, self._range(Germ(ZERO, -ONE, out.ln(u.factor)))))

    def _half(self) -> Enclosure:
        return self._outward.between(0, mpq(1, 2))

    def _exp(self, u: Germ) -> Germ:
        out, side = self._outward, u.factor.sign
        least = out.abs(u.factor).lower
        if not side or not least or not (u.power < 0 or (u.power, u.logs) == (ZERO, ONE)):
            return _plain(out.exp(self._range(u)))
        slowest = Enclosure(least, least)
        if not u.power:
            # exp(−aL) = tᵃ.
            power = slowest.interval(8).lower if abs(slowest.exponent) < BASE_BITS else ZERO
            small = Germ(power, ZERO, self._up_to(out.number(1)))
        else:
            # exp(−y) < n!/yⁿ for y > 0.
            n = min(int(_FLAT_ORDER / -u.power) + 1, 50 * _FLAT_ORDER)
            small = self._power(u._replace(factor=slowest), mpq(-n))
            ceiling = out.multiply(out.number(gmpy2.fac(n)), small.factor)
            small = small._replace(factor=self._up_to(ceiling))
        small = small._replace(factor=small.factor._replace(total=u.factor.total))
        return small if side < 0 else self._power(small, -ONE)

    def _up_to(self, ceiling: Enclosure) -> Enclosure:
        """The positive numbers up to the ceiling."""
        return self._outward.hull(self._outward.number(0), ceiling)._replace(nonzero=True)

    def _range(self, u: Germ) -> Enclosure:
        """Encloses the values themselves."""
        if u.order == _LEVEL:
            return u.factor
        out = self._outward
        if u.order > _LEVEL:
            scale = self._up_to(self._greatest(u.power, u.logs))
        else:
            scale = out.reciprocal(self._up_to(self._greatest(-u.power, -u.logs)))
        return out.multiply(scale, u.factor)

    def _greatest(self, power: mpq, logs: mpq) -> Enclosure:
        """The maximum of a scale tᵖLᵠ that tends to 0. There are logarithms only if t ≤ 1/3."""
        out = self._outward
        t = out.number(self._reach)
        if not logs:
            return out.rational_power(t, power)
        log = out.negate(out.ln(t))
        if logs > 0 and not log.lower > logs / power:
            log = out.number(logs / power)
            t = out.exp(out.negate(log))
        return out.multiply(out.rational_power(t, power), out.rational_power(log, logs))
