"""The exact real: one type for every number that an answer can hold.

Behind it stands a rational, an algebraic number, the value of a rational function at one, a
constant term, the one zero of a function in an interval, or the value of a term at such a zero.
Order and signs are decided exactly, or raise `UndecidedError`.

`roots` needs only the first two kinds and has to start quickly, so the modules for the others
are imported at the moment of need.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import total_ordering
from typing import TYPE_CHECKING

import gmpy2
from gmpy2 import mpq, mpz

from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.decimals import tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import Rational, bits_for, power_of_two
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.arithmetic.value_at import ValueAt, mirrored
from exactschool.errors import UndecidedError
from exactschool.formula.build import polynomial_term, rational_term
from exactschool.formula.tree import Negation, Sum, Term, Variable, substitute, variables
from exactschool.limits import check_time

if TYPE_CHECKING:
    from exactschool.analysis.calculus.function import Function

_FIRST_BITS = 64
_FINE_BITS = 400
_SPARE_BITS = 16  # so that the first enclosure nearly always settles a rounding
_MOST_BITS = 1 << 12  # spent on two numbers that may be equal, with no way to prove it


@total_ordering
class ExactReal:
    """Made by one of its static methods. `form` is a closed form, or None."""

    form: Term | None = None
    _rough: Interval | None = None

    @staticmethod
    def rational(value: Rational) -> ExactReal:
        return _Root(Algebraic.rational(value), rational_term(value))

    @staticmethod
    def of(term: Term) -> ExactReal:
        """The value of a constant term. Raises `UndefinedError` if it has none."""
        value = rational_value(term)
        if value is not None:
            return ExactReal.rational(value)
        constant = _ConstantTerm(term)
        around = constant.around
        return constant if around.width else ExactReal.rational(around.lower)

    @staticmethod
    def unevaluated(term: Term) -> ExactReal:
        """As `of`, but nothing is computed until it is needed, and a rational keeps this form."""
        return _ConstantTerm(term)

    @staticmethod
    def written(term: Term) -> ExactReal:
        """As `of`, but 0.5 stays 0.5, and `around` is narrow enough to cut a line very finely."""
        number: ExactReal = _ConstantTerm(term)
        around = number.enclosure(_FINE_BITS)
        if not around.width:
            number = _Root(Algebraic.rational(around.lower), term)
        elif around.magnitude < power_of_two(-_FINE_BITS // 8):
            around = number.enclosure(10 * _FINE_BITS)
        number._rough = around
        return number

    @staticmethod
    def root(root: Algebraic, form: Term | None = None) -> ExactReal:
        """`form` must be a closed form of the root."""
        if root.known_value is not None:
            return ExactReal.rational(root.known_value)
        return _Root(root, form)

    @staticmethod
    def value_at(value: ValueAt, form: Term | None = None) -> ExactReal:
        """`form` must be a closed form of the value."""
        return _FunctionValue(value, form)

    @staticmethod
    def zero(function: Function, interval: Interval) -> ExactReal:
        """The only zero in the interval. The function is continuous, and changes sign there."""
        return _Zero(function, interval) if interval.width else ExactReal.rational(interval.lower)

    def enclosure(self, bits: int) -> Interval:
        """An interval around the number, at most 2^−bits wide."""
        raise NotImplementedError

    @property
    def around(self) -> Interval:
        """A narrow enclosure, which is remembered."""
        if self._rough is None:
            self._rough = self.enclosure(_FIRST_BITS)
        return self._rough

    @property
    def term(self) -> Term:
        """`form`, for a number that is known to have one."""
        assert self.form is not None
        return self.form

    @property
    def known_value(self) -> mpq | None:
        """The value, if it is known to be rational."""
        return None if self.around.width else self.around.lower

    @property
    def algebraic(self) -> Algebraic | ValueAt | None:
        """What stands behind the number, if it is known to be algebraic."""
        return None

    def settled(self, places: int) -> Interval:
        """An enclosure all of which rounds to the same decimal of so many places."""
        spare = _SPARE_BITS
        while True:
            check_time()
            around = self.enclosure(bits_for(places) + spare)
            tie = tie_inside(around, places)
            if tie is None:
                return around
            if spare == _SPARE_BITS and self == tie:
                return Interval(tie)
            spare *= 2

    def sign_of(self, term: Term) -> int | None:
        """The sign of a term in one variable at this number; None where it is undefined."""
        from exactschool.analysis.signs_at import sign_at_constant, sign_by_enclosures

        if self.form is not None:
            return sign_at_constant(term, self.form)
        return sign_by_enclosures(term, self.enclosure, self._is_zero_of)

    def sign_of_polynomial(self, p: Polynomial) -> int:
        """As `sign_of`, and much quicker at an algebraic number."""
        root = self.algebraic
        if self.known_value is not None:
            return p.sign_at(self.known_value)
        if isinstance(root, Algebraic):
            return 0 if root.is_root_of(p) else ValueAt(RationalFunction(p), root).compare(0)
        return self.sign_of(polynomial_term(p)) or 0

    def value_of(self, term: Term) -> ExactReal:
        """The value at this number of a term in one variable, which must be defined here."""
        from exactschool.analysis.calculus.domain import value_at
        from exactschool.analysis.simplify import simplified

        if self.form is not None or not variables(term):
            return ExactReal.of(simplified(value_at(term, self.form or term)))
        return ExactReal.rational(0) if self._is_zero_of(term) else _TermValue(term, self)

    def mirrored(self, center: Rational = 0) -> ExactReal:
        """The number that lies as far on the other side of the center."""
        root = self.algebraic
        if self.form is None and isinstance(root, Algebraic):
            return ExactReal.root(mirrored(root, mpq(center)))
        return self.value_of(polynomial_term(2 * center - X))

    def plus(self, offset: Term) -> ExactReal:
        """This number moved by a constant term."""
        from exactschool.analysis.simplify import simplified

        if self.form is not None:
            return ExactReal.of(simplified(Sum((self.form, offset))))
        if isinstance(self, _Shifted):
            return self.base.plus(simplified(Sum((self.offset, offset))))
        return self if rational_value(offset) == 0 else _Shifted(self, offset)

    def compare(self, other: ExactReal | Rational) -> int:
        """−1, 0 or 1, as this number is below, equal to or above the other."""
        if not isinstance(other, ExactReal):
            other = ExactReal.rational(other)
        if self is other:
            return 0
        order = _order_of(self.around, other.around)
        if order is None:
            order = self._exact_order(other)
        bits = _FIRST_BITS
        while order is None and bits < _MOST_BITS:
            bits *= 4
            order = _order_of(self.enclosure(bits), other.enclosure(bits))
        if order is None:
            raise UndecidedError("reals.sign_undecided")
        return order

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ExactReal | int | mpz | mpq) and self.compare(other) == 0

    def __lt__(self, other: ExactReal | Rational) -> bool:
        return self.compare(other) < 0

    def __repr__(self) -> str:
        return f"<ExactReal near {float(self.around.lower)}>"

    def _exact_order(self, other: ExactReal) -> int | None:
        """For two numbers that are very close. None if only narrower enclosures can tell."""
        mine, theirs = self.algebraic, other.algebraic
        if isinstance(mine, Algebraic) and isinstance(theirs, Algebraic):
            return mine.compare(theirs)
        if mine is not None and theirs is not None:
            return _as_value(mine).compare(_as_value(theirs))
        if self.form is not None and other.form is not None:
            from exactschool.analysis.signs_at import compare_constants

            return compare_constants(self.form, other.form)
        return 0 if self._is_surely(other) or other._is_surely(self) else None

    def _is_surely(self, other: ExactReal) -> bool:
        """Whether the other number has the property that defines this one."""
        return False

    def _is_zero_of(self, term: Term) -> bool:
        """Whether the term is plainly 0 here, by the property that defines this number."""
        return False


class _Root(ExactReal):
    def __init__(self, root: Algebraic, form: Term | None) -> None:
        self._root, self.form = root, form

    @property
    def algebraic(self) -> Algebraic:
        return self._root

    def enclosure(self, bits: int) -> Interval:
        self._root = self._root.refined(bits)
        return self._root.interval

    def _is_surely(self, other: ExactReal) -> bool:
        from exactschool.analysis.values.placement import compare_root

        return other.form is not None and compare_root(self._root, other.form) == 0

    def _is_zero_of(self, term: Term) -> bool:
        from exactschool.analysis.signs_at import is_zero_at_root

        return is_zero_at_root(term, self._root)


class _FunctionValue(ExactReal):
    def __init__(self, value: ValueAt, form: Term | None) -> None:
        self._value, self.form = value, form

    @property
    def algebraic(self) -> ValueAt:
        return self._value

    def enclosure(self, bits: int) -> Interval:
        return self._value.enclosure(bits)


class _ConstantTerm(ExactReal):
    def __init__(self, term: Term) -> None:
        self.form = self._term = term

    def enclosure(self, bits: int) -> Interval:
        from exactschool.analysis.values.constant import enclose

        return enclose(self._term, bits)


class _Zero(ExactReal):
    def __init__(self, function: Function, interval: Interval) -> None:
        self._function = function
        self._isolating = self._narrowest = interval

    def enclosure(self, bits: int) -> Interval:
        from exactschool.analysis.calculus.narrowing import narrow

        self._narrowest = narrow(self._function, self._narrowest, bits)
        return self._narrowest

    def _is_surely(self, other: ExactReal) -> bool:
        if not self._isolating.lower <= other <= self._isolating.upper:
            return False
        if other.form is None:
            return other._is_zero_of(self._function.term)
        return other.sign_of(self._function.term) == 0

    def _is_zero_of(self, term: Term) -> bool:
        from exactschool.analysis.signs_at import rational_ratio

        return rational_ratio(term, self._function.term) is not None


class _Shifted(ExactReal):
    """A number with no closed form, some periods further on."""

    def __init__(self, base: ExactReal, offset: Term) -> None:
        self.base, self.offset = base, offset
        self._step = ExactReal.of(offset)

    def enclosure(self, bits: int) -> Interval:
        return self.base.enclosure(bits + 1) + self._step.enclosure(bits + 1)

    def _is_surely(self, other: ExactReal) -> bool:
        return isinstance(other, _Shifted) and self._step == other._step and self.base == other.base

    def _is_zero_of(self, term: Term) -> bool:
        moved = {name: Sum((Variable(name), self.offset)) for name in variables(term)}
        return self.base._is_zero_of(substitute(term, moved))


class _TermValue(ExactReal):
    """The value of a term at a number with no closed form."""

    def __init__(self, term: Term, x: ExactReal) -> None:
        from exactschool.analysis.calculus.function import Function

        self._function, self._x = Function(term), x

    def enclosure(self, bits: int) -> Interval:
        working = bits + _SPARE_BITS
        while working <= 4 * bits + _MOST_BITS:
            check_time()
            values = self._function.values(self._x.enclosure(working), working)
            if values.total and gmpy2.is_finite(values.lower) and gmpy2.is_finite(values.upper):
                bounds = Interval(mpq(values.lower), mpq(values.upper)).rounded_outward(bits + 2)
                if bounds.width <= power_of_two(-bits):
                    return bounds
            working *= 2
        raise UndecidedError("reals.sign_undecided")

    def _is_surely(self, other: ExactReal) -> bool:
        term = self._function.term
        if isinstance(other, _TermValue):
            return term == other._function.term and self._x == other._x
        return other.form is not None and self._x.sign_of(Sum((term, Negation(other.form)))) == 0


def ascending(numbers: Iterable[ExactReal]) -> list[ExactReal]:
    """Sorted, and each value once: as the first number that has a closed form for it."""
    distinct: list[ExactReal] = []
    for number in sorted(numbers):
        check_time()
        if not distinct or distinct[-1] != number:
            distinct.append(number)
        elif distinct[-1].form is None and number.form is not None:
            distinct[-1] = number
    return distinct


def _order_of(first: Interval, second: Interval) -> int | None:
    """The order of two numbers, if their enclosures show it."""
    are_points = not first.width and not second.width
    if are_points or first.upper < second.lower or second.upper < first.lower:
        return gmpy2.sign(first.lower - second.lower)
    return None


def _as_value(number: Algebraic | ValueAt) -> ValueAt:
    return number if isinstance(number, ValueAt) else ValueAt(RationalFunction(X), number)
