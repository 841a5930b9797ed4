"""A term in one variable, seen as a function: its signs, its enclosures and its derivatives."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from itertools import islice

from gmpy2 import mpq

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.calculus.domain import sign_at, value_at, with_settled_constants
from exactschool.analysis.values.constant import enclose, settled
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.analysis.values.folding import folded
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ceil_log2
from exactschool.arithmetic.reals.enclosure import Enclosure, Outward, require_held
from exactschool.errors import UndecidedError, UndefinedError
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Numeral, Term, subterms

BASE_BITS = 64
# On a narrow piece the derivative is enclosed in the same way in turn, which sees through
# cancellation as in a multiplied-out (x − 1)⁷.
_NARROW, _MEAN_VALUE_DEPTH, _CHEAP_OPERATIONS = mpq(1, 16), 5, 80
_LONGEST_DERIVATIVE = 4_000  # parts of a term whose derivative is still taken


class Function:
    """Raises `UndefinedError` if a constant part of the term has no value."""

    def __init__(self, term: Term) -> None:
        self.term = term
        self.evaluate = Evaluator(with_settled_constants(term))

    @cached_property
    def slope(self) -> Function | None:
        """The derivative, or None if it would be too long to work with."""
        if next(islice(subterms(self.term), _LONGEST_DERIVATIVE, None), None) is not None:
            return None
        return Function(derivative(self.term))

    def values(self, piece: Interval, bits: int = BASE_BITS) -> Enclosure:
        """Encloses the values on the piece. Raises `UndefinedError` if there is none.

        The precision is `bits` beyond what the width of the piece calls for.
        """
        return self._values(piece, bits, _MEAN_VALUE_DEPTH if piece.width <= _NARROW else 1)

    def _values(self, piece: Interval, bits: int, derivatives: int) -> Enclosure:
        outward = Outward(bits + 2 * depth(piece))
        x = outward.between(piece.lower, piece.upper)
        plain = self.evaluate(outward, x)
        if plain.excludes_zero or not plain.total or not derivatives or self.slope is None:
            return plain
        try:
            is_cheap = len(self.slope.evaluate) <= _CHEAP_OPERATIONS
            slopes = self.slope._values(piece, bits, derivatives - 1 if is_cheap else 0)
        except UndefinedError:
            return plain
        if not slopes.total:
            return plain
        # The mean value theorem: f(x) = f(m) + f′(ξ)(x − m), which is tight on a narrow piece.
        middle = outward.number(piece.midpoint)
        change = outward.multiply(slopes, outward.subtract(x, middle))
        mean = outward.add(self.evaluate(outward, middle), change)
        return Enclosure(max(plain.lower, mean.lower), min(plain.upper, mean.upper))

    def quick_sign(self, x: mpq, bits: int) -> int | None:
        """The sign at x if this precision shows it; else None."""
        outward = Outward(bits)
        try:
            value = self.evaluate(outward, outward.number(x))
        except UndefinedError:
            return None
        return value.sign if value.total else None

    def sign_at(self, x: mpq, bits: int = 0) -> int | None:
        """The exact sign, or None where it is undefined. A zero is expected some 2^−bits away."""
        for spare in (BASE_BITS, 4 * BASE_BITS + bits):
            if (side := self.quick_sign(x, bits + spare + size(x))) is not None:
                return side
        return sign_at(self.term, rational_term(x))

    def sign_at_term(self, x: Term) -> int | None:
        """As `sign_at`, for a constant term."""
        value = folded(x)
        return self.sign_at(value.value) if isinstance(value, Numeral) else sign_at(self.term, x)

    def require_some_value(self) -> None:
        """Refuse a term that plainly has no value anywhere, as x/0, or a part too large to hold."""
        for part in self.evaluate.parts(Outward(BASE_BITS)):
            require_held(part)

    def is_defined_at(self, x: Term) -> bool:
        if self.is_continuous_on(enclose(x, BASE_BITS)):
            return True
        try:
            settled(value_at(self.term, x))
        except UndefinedError:
            return False
        return True

    def is_continuous_on(self, piece: Interval, bits: int = BASE_BITS) -> bool:
        """Whether an enclosure shows that it is defined and continuous on the whole piece."""
        outward = Outward(bits + depth(piece))
        try:
            return self.evaluate(outward, outward.between(piece.lower, piece.upper)).total
        except UndefinedError:
            return False

    def derivative_values(self, order: int, piece: Interval, bits: int) -> Enclosure | None:
        """Encloses a derivative; None unless it and all before it are continuous on the piece."""
        if all(self.derivative(k).is_continuous_on(piece, bits) for k in range(order)):
            with suppress(UndefinedError):
                values = self.derivative(order).values(piece, bits)
                return values if values.total else None
        return None

    def derivative(self, order: int) -> Function:
        function: Function | None = self
        for _ in range(order):
            function = function and function.slope
        if function is None:
            raise UndecidedError("reals.long_derivative")
        return function


def size(x: mpq) -> int:
    """The number of bits before the point."""
    return max(0, ceil_log2(x)) if x else 0


def depth(piece: Interval) -> int:
    """The number of significant bits that it takes to tell the ends apart."""
    return size(piece.magnitude) + (size(1 / piece.width) if piece.width else 0)
