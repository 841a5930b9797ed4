"""Lays out a Taylor model: the kernel first, then by rising degree."""

from collections import Counter
from collections.abc import Callable, Iterable

from gmpy2 import mpq, mpz

from exactschool.arithmetic.decimals import TEN
from exactschool.arithmetic.models.ball import Ball
from exactschool.arithmetic.models.monomials import Monomial, Symbol, Terms, degree, symbols_of
from exactschool.arithmetic.rational import bit_size, scaled_text
from exactschool.arithmetic.scientific import significant
from exactschool.formula.build import rational_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import GAP, Box, Digits, Fraction, Name, Row, Script, Sign
from exactschool.formula.printing.layout import Notation

Writer = Callable[[mpq], Box]

_SHORT_BITS = 48
_CENTER_DIGITS, _RADIUS_DIGITS = 10, 3
_LEAST_PLAIN_EXPONENT = -4


class ModelLayout:
    """`number` and `radius` lay out rationals. Symbols with one index are told apart by primes."""

    def __init__(
        self, symbols: Iterable[Symbol], number: Writer, radius: Writer | None = None
    ) -> None:
        self._number, self._radius = number, radius or number
        self._names: dict[Symbol, Box] = {}
        seen: Counter[int] = Counter()
        for symbol in symbols:
            letter = Name("λ" + "′" * seen[symbol.index])
            self._names[symbol] = Script(letter, below=Digits(str(symbol.index)))
            seen[symbol.index] += 1

    def ball(self, ball: Ball) -> Box:
        spread = [("±", self._radius(ball.radius))] if ball.radius else []
        return boxes.added(self._number(ball.center), spread)

    def support(self, symbol: Symbol) -> Box:
        relation = Sign("∈" if symbol.support.radius else "=")
        return Row((self._names[symbol], relation, self.ball(symbol.support)))

    def model(self, terms: Terms, notation: Notation) -> Box:
        order = sorted(terms, key=lambda m: (degree(m), [(s.index, -e) for s, e in m]))
        most = notation.most_terms or len(order)
        addends = [self._addend(powers, terms[powers]) for powers in order[:most]]
        if len(order) > most:
            notation.omissions.add("terms")
            addends.append(("+", GAP))
        (sign, first), *others = addends or [("+", Digits("0"))]
        first = boxes.bracketed(first, boxes.Level.PRODUCT) if others else first
        return boxes.added(boxes.signed(sign, first) if sign == "−" else first, others)

    def _addend(self, powers: Monomial, coefficient: Ball) -> tuple[str, Box]:
        factors = [
            boxes.raised(self._names[s], Digits(str(e))) if e > 1 else self._names[s]
            for s, e in powers
        ]
        if coefficient.radius:
            return "+", boxes.multiplied([self.ball(coefficient), *factors])
        size, sign = self._number(abs(coefficient.center)), "−" if coefficient.center < 0 else "+"
        top = size.top if isinstance(size, Fraction) else size
        product = boxes.multiplied(factors if top == Digits("1") and factors else [top, *factors])
        return sign, Fraction(product, size.bottom) if isinstance(size, Fraction) else product


class _ReadableLayout(ModelLayout):
    """Exact fractions, but an interval of long ones is widened to short decimals."""

    def __init__(self, symbols: Iterable[Symbol], notation: Notation) -> None:
        super().__init__(symbols, lambda value: notation.term(rational_term(value)))
        self._notation = notation

    def ball(self, ball: Ball) -> Box:
        if not ball.radius or max(bit_size(ball.center), bit_size(ball.radius)) <= _SHORT_BITS:
            return super().ball(ball)
        mantissa, exponent = significant(ball.center, _CENTER_DIGITS)
        reach = ball.radius + abs(ball.center - mantissa * TEN**exponent)
        radius = self._decimal(*significant(reach, _RADIUS_DIGITS, upward=True))
        center = self._decimal(abs(mantissa), exponent)
        return boxes.added(boxes.signed("−", center) if mantissa < 0 else center, [("±", radius)])

    def _decimal(self, mantissa: mpz, exponent: int) -> Box:
        places = len(str(mantissa)) - 1
        if exponent <= 0 and exponent + places >= _LEAST_PLAIN_EXPONENT:
            return self._notation.decimal(scaled_text(mantissa, -exponent))
        power = boxes.raised(Digits("10"), self._number(mpq(exponent + places)))
        return boxes.multiplied([self._notation.decimal(scaled_text(mantissa, places)), power])


def exact_model(terms: Terms, notation: Notation, with_supports: bool) -> Box:
    symbols = symbols_of(terms)
    layout = _ReadableLayout(symbols, notation)
    supports = [layout.support(symbol) for symbol in symbols] if with_supports else []
    return notation.listed([layout.model(terms, notation), *supports])
