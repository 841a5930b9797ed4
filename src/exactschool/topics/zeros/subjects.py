"""What trisection needs to know of a function, be it a term or a Python function on reals."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Protocol, cast

from gmpy2 import mpq

from exactschool.analysis.calculus.factors import factoring
from exactschool.analysis.calculus.function import BASE_BITS, Function, depth
from exactschool.analysis.calculus.germ import germ
from exactschool.analysis.calculus.narrowing import narrow
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.values.constant import settled
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.reals.real import Real, from_rule, working_enclosure
from exactschool.arithmetic.reals.trisection import Round, trisect, trisect_quickly
from exactschool.errors import UndefinedError
from exactschool.formula.tree import Term
from exactschool.log.zeros import Sign
from exactschool.topics.zeros.guess import GUESS_BITS, closed_form
from exactschool.topics.zeros.pieces import Tests

_SIGN_BITS = (BASE_BITS, 16 * BASE_BITS)


class Subject(Protocol):
    @property
    def term(self) -> Term | None: ...

    def sign(self, place: ExactReal) -> Sign: ...

    def may_vanish(self, piece: Interval) -> bool:
        """False only if there is certainly no zero in the piece."""

    def is_single(self, piece: Interval) -> bool:
        """True only if there is certainly at most one zero in the piece."""

    def promises_zero(self, piece: Interval) -> bool:
        """Whether a change of sign across the piece means a zero, or a continued one."""

    def rounds(self, start: Interval) -> Iterator[Round]: ...

    def gap_in(self, piece: Interval) -> Term | None:
        """The continued zero in the piece."""

    def closed_form(self, end: Interval) -> Term | None: ...

    def looks_like_pole(self, start: Interval, end: Interval) -> bool: ...


class TermSubject:
    """`gaps` are the continued zeros of f."""

    def __init__(self, f: Function, region: Interval, gaps: list[ExactReal]) -> None:
        self._f, self._region, self._gaps = f, region, gaps
        self._tests = Tests(f, region)

    @property
    def term(self) -> Term:
        return self._f.term

    def sign(self, place: ExactReal) -> Sign:
        return self._tests.sign(place)

    @cached_property
    def _factors(self) -> list[Function]:
        return [Function(factor) for factor in factoring(self.term, self._region).factors]

    def _live_factors(self, piece: Interval) -> list[Function]:
        live = []
        for g in self._factors:
            with suppress(UndefinedError):
                live += [] if g.values(piece, self._tests.bits).excludes_zero else [g]
        return live

    def may_vanish(self, piece: Interval) -> bool:
        return self.gap_in(piece) is not None or bool(self._live_factors(piece))

    def _deciding_factor(self, piece: Interval) -> Function | None:
        """The only factor that can be 0 in the piece, if it is monotone there."""
        match self._live_factors(piece) if self._f.is_continuous_on(piece) else []:
            case [g] if g.slope and (slopes := g.derivative_values(1, piece, self._tests.bits)):
                return g if slopes.sign else None
        return None

    def is_single(self, piece: Interval) -> bool:
        return self._deciding_factor(piece) is not None

    def promises_zero(self, piece: Interval) -> bool:
        if (gap := self.gap_in(piece)) is None:
            return self._f.is_continuous_on(piece, self._tests.bits)
        with suppress(UndefinedError):
            factors = [germ(self.term, gap, side, piece.width).factor for side in (1, -1)]
            return all(factor.total and factor.sign for factor in factors)
        return False

    def rounds(self, start: Interval) -> Iterator[Round]:
        # The other factors keep their signs, so this one decides both tests alone.
        g = self._deciding_factor(start) or self._f
        return trisect_quickly(g.quick_sign, start, g.sign_at(start.lower) or 0)

    def gap_in(self, piece: Interval) -> Term | None:
        return next((gap.term for gap in self._gaps if gap.around in piece), None)

    def closed_form(self, end: Interval) -> Term | None:
        if (g := self._deciding_factor(end)) is None:
            return closed_form(self.term, end)
        return closed_form(g.term, narrow(g, end, GUESS_BITS))

    def looks_like_pole(self, start: Interval, end: Interval) -> bool:
        return False  # `promises_zero` has proved that it is none


class PythonSubject:
    """Only its values at points are known. That it is continuous is part of the user's promise."""

    term = None

    def __init__(self, function: Callable[[Real], Real]) -> None:
        self._function = function

    def _value(self, x: Real) -> Real:
        return Real(self._function(x))

    def sign(self, place: ExactReal) -> Sign:
        if place.around.width:
            x = from_rule(Evaluator(settled(place.term)))
        else:
            x = Real(place.around.lower)
        try:
            value = self._value(x)
            for bits in _SIGN_BITS:
                found = working_enclosure(value, bits + depth(Interval(place.around.lower)))
                if found.total and found.sign is not None:
                    return cast(Sign, found.sign)
        except UndefinedError:
            return "undefined"
        return "open"

    def may_vanish(self, piece: Interval) -> bool:
        return True

    def is_single(self, piece: Interval) -> bool:
        return False

    def promises_zero(self, piece: Interval) -> bool:
        return True

    def rounds(self, start: Interval) -> Iterator[Round]:
        return trisect(self._value, start)

    def gap_in(self, piece: Interval) -> Term | None:
        return None

    def closed_form(self, end: Interval) -> Term | None:
        return None

    def looks_like_pole(self, start: Interval, end: Interval) -> bool:
        """The values did not fall as the interval shrank."""

        def size(x: mpq) -> mpq:
            bits = 2 * depth(end) + BASE_BITS
            return abs(self._value(Real(x))).approximation(-bits)

        before, after = (max(size(piece.lower), size(piece.upper)) for piece in (start, end))
        return 0 < before <= after
