"""Taylor models: polynomials in error symbols, whose coefficients are intervals.

A model stands for one unknown number. The contract of every operation: whatever values the symbols
have, if x lies in the model a and y in b, then x ∘ y lies in a ∘ b at the same values.
A number lies in a model if it lies both in its terms and in its plain bound.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias, get_args

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.interval import SPARE_BITS, End, Interval, enclosed_number
from exactschool.arithmetic.interval_functions import checked_bits, fineness
from exactschool.arithmetic.models import housekeeping, series
from exactschool.arithmetic.models.ball import NOUGHT, Ball
from exactschool.arithmetic.models.housekeeping import Initial, Restriction, Split, Sweep
from exactschool.arithmetic.models.monomials import (
    Multiplication,
    Symbol,
    Terms,
    collected,
    degree,
    product,
    put_in,
    range_of,
    symbols_of,
)
from exactschool.arithmetic.rational import ZERO, RationalLike, bit_size, to_rational
from exactschool.errors import InputError, UndefinedError, printable

Operand: TypeAlias = "TaylorModel | Interval | End"

_ORDER = 4  # of a function, unless another is chosen


class TaylorModel:
    """`TaylorModel(c)` is a number or an `Interval`; `TaylorModel.around` has a symbol.

    >>> x = TaylorModel.around(1, "1/10")
    >>> print(x * x - 2 * x, x - x, sep="; ")
    −1 + λ₁²; 0
    """

    __slots__ = ("_plain", "_terms")

    def __init__(self, value: Interval | End = 0) -> None:
        interval = value if isinstance(value, Interval) else Interval(value)
        self._terms = collected([((), Ball.of(interval))])
        self._plain = interval  # what intervals give, which the terms alone may not show

    @staticmethod
    def around(
        center: End, radius: End, initial: Initial = "support", index: int = 1
    ) -> TaylorModel:
        """center ± radius, with a new symbol. `index` only names it, as in λ₁."""
        reach = Interval(radius).upper
        if reach < 0:
            raise InputError("henon.refused.negative", option="radius")
        middle = Ball.of(enclosed_number(center, SPARE_BITS + fineness(Interval(0, reach))))
        start = Ball(middle.center, reach + middle.radius)
        form = _choice("initial", initial, Initial)
        return _made(housekeeping.initial(start, form, _whole("index", index)), start.interval)

    @property
    def kernel(self) -> Interval:
        """The constant coefficient."""
        return self._terms.get((), NOUGHT).interval

    @property
    def order(self) -> int:
        return max(map(degree, self._terms), default=0)

    @property
    def supports(self) -> list[tuple[int, Interval]]:
        """The index and the support of each symbol."""
        return [(symbol.index, symbol.support.interval) for symbol in symbols_of(self._terms)]

    @property
    def coefficients(self) -> dict[tuple[int, ...], Interval]:
        """Each coefficient by the exponents of its term, in the order of `supports`.

        >>> x = TaylorModel.around(1, "1/10")
        >>> (x * x).coefficients
        {(0,): Interval('1', '1'), (1,): Interval('2', '2'), (2,): Interval('1', '1')}
        """
        symbols = symbols_of(self._terms)
        found = {
            tuple(dict(powers).get(symbol, 0) for symbol in symbols): coefficient.interval
            for powers, coefficient in self._terms.items()
        }
        return {exponents: found[exponents] for exponents in sorted(found)}

    def range(self) -> Interval:
        """An interval that holds all its values. Plain intervals never give a narrower one."""
        termwise = range_of(self._terms).interval
        return termwise.intersection(self._plain) or termwise

    def substitute(self, values: Mapping[int, Interval | End]) -> TaylorModel:
        """Puts numbers or intervals in for the symbols with these indices.

        >>> x = TaylorModel.around(1, "1/10")
        >>> print((x * x).substitute({1: "1/20"}))
        441/400
        """
        if not isinstance(values, Mapping):
            raise InputError("arithmetic.symbol_values")
        terms = self._terms
        for index, value in values.items():
            given = value if isinstance(value, Interval) else Interval(value)
            for symbol in self._symbols_named(_whole("index", index)):
                if value not in symbol.support.interval:
                    raise InputError("arithmetic.outside_support", index=index)
                terms = put_in(terms, symbol, Ball.of(given))
        return _made(terms, self._plain)

    def _symbols_named(self, index: int) -> list[Symbol]:
        named = [symbol for symbol in symbols_of(self._terms) if symbol.index == index]
        if len(named) > 1:
            raise InputError("arithmetic.shared_index", index=index)
        return named

    def sweep(self, to: int = 0, strategy: Sweep = "square-only") -> TaylorModel:
        """Replaces powers of symbols by those of their supports, down to the degree `to`."""
        strategy = _choice("strategy", strategy, Sweep)
        return _made(housekeeping.swept(self._terms, _whole("to", to), strategy), self._plain)

    def keep(self, count: int) -> TaylorModel:
        """Sweeps away all symbols but those of largest support."""
        symbols = housekeeping.largest_symbols(_whole("count", count), self._terms)
        return _made(housekeeping.kept(self._terms, symbols), self._plain)

    def clean(self, bits: int) -> TaylorModel:
        """Rounds each coefficient's center to so many significant bits, and widens its radius."""
        limits.require_within(_whole("bits", bits, 1), limits.NUMBER_BITS, "limits.number")
        plain = self._plain.rounded_outward(bits + SPARE_BITS + fineness(self._plain))
        return _made(housekeeping.cleaned(self._terms, bits), plain)

    def split(self, above: RationalLike = 0, form: Split = "support") -> TaylorModel:
        """Turns the radius of a coefficient into a new symbol, if it is above the threshold."""
        indices = housekeeping.new_indices(self._terms)
        threshold, form = max(to_rational(above), ZERO), _choice("form", form, Split)
        return _made(housekeeping.split(self._terms, threshold, form, indices), self._plain)

    def restrict(self, kind: Restriction) -> TaylorModel:
        """The affine, generalized or classical model that encloses this one."""
        kind = _choice("kind", kind, Restriction)
        return _made(housekeeping.restricted(self._terms, kind), self._plain)

    def times(self, other: Operand, by: Multiplication = "hashing") -> TaylorModel:
        """The product, which is the same by every method."""
        factor, by = self._operand(other), _choice("by", by, Multiplication)
        plain = self.range() ** 2 if factor is self else self.range() * factor.range()
        return _made(product(self._terms, factor._terms, by)[0], plain)

    def comparisons(self, other: Operand, by: Multiplication) -> int:
        """How often that multiplication compares two monomials for their order."""
        factor = self._operand(other)
        return product(self._terms, factor._terms, _choice("by", by, Multiplication))[1]

    def exp(self, order: int = _ORDER, bits: int | None = None) -> TaylorModel:
        """Like each function here: Taylor's polynomial, with the remainder in the kernel.

        >>> print(TaylorModel.around(0, "1/10").exp(2).coefficients[2,])
        [1/2, 1/2]
        """
        return self._expanded("exp", order, bits)

    def ln(self, order: int = _ORDER, bits: int | None = None) -> TaylorModel:
        return self._expanded("ln", order, bits)

    def sqrt(self, order: int = _ORDER, bits: int | None = None) -> TaylorModel:
        return self._expanded("sqrt", order, bits)

    def sin(self, order: int = _ORDER, bits: int | None = None) -> TaylorModel:
        return self._expanded("sin", order, bits)

    def cos(self, order: int = _ORDER, bits: int | None = None) -> TaylorModel:
        return self._expanded("cos", order, bits)

    def atan(self, order: int = _ORDER, bits: int | None = None) -> TaylorModel:
        return self._expanded("atan", order, bits)

    def reciprocal(self, order: int = _ORDER) -> TaylorModel:
        return self._expanded("reciprocal", order, None)

    def _expanded(self, name: series.Name, order: int, bits: int | None) -> TaylorModel:
        limits.require_within(
            _whole("order", order), limits.MODEL_ORDER, "henon.limit.option", option="order"
        )
        values = self.range()
        bits = checked_bits(bits, default=SPARE_BITS + (order + 1) * fineness(values))
        plain = series.image(name, values, bits)
        has_no_derivative = name == "sqrt" and 0 in values
        if not self.order or not values.width or has_no_derivative:
            return TaylorModel(plain)
        center = self.kernel.midpoint if self.kernel.midpoint in values else values.midpoint
        coefficients = [
            series.coefficient(name, k, Interval(center), bits) for k in range(order + 1)
        ]
        offset = (self - center)._terms
        terms: Terms = {}
        for coefficient in reversed(coefficients):
            terms = housekeeping.swept(product(terms, offset, "hashing")[0], order, "square-first")
            terms = collected([*terms.items(), ((), Ball.of(coefficient))])
        rest = Ball.of(series.remainder(name, coefficients, center, values, bits))
        terms = collected([*terms.items(), ((), rest)])
        # Short fractions stay as they are. Long ones would grow with each function.
        long = {m: c for m, c in terms.items() if max(map(bit_size, (c.center, c.radius))) > bits}
        return _made({**terms, **housekeeping.cleaned(long, bits)}, plain)

    def _operand(self, value: Operand) -> TaylorModel:
        """A `Real` is enclosed far more tightly than this model holds its own number."""
        if isinstance(value, TaylorModel):
            return value
        if isinstance(value, Interval):
            return TaylorModel(value)
        return TaylorModel(enclosed_number(value, SPARE_BITS + fineness(self._plain)))

    def __neg__(self) -> TaylorModel:
        return _made({powers: -c for powers, c in self._terms.items()}, -self._plain)

    def __add__(self, other: Operand) -> TaylorModel:
        summand = self._operand(other)
        terms = collected([*self._terms.items(), *summand._terms.items()])
        return _made(terms, self._plain + summand._plain)

    def __sub__(self, other: Operand) -> TaylorModel:
        return TaylorModel(0) if other is self else self + -self._operand(other)

    def __rsub__(self, other: Operand) -> TaylorModel:
        return -self + other

    def __mul__(self, other: Operand) -> TaylorModel:
        return self.times(other)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Operand) -> TaylorModel:
        """x/y = q + (x − qy)/y for a number q near the quotient, with 1/y to first order."""
        divisor = self._operand(other)
        values = divisor.range()
        if 0 in values:
            raise UndefinedError("arithmetic.divisor_holds_zero")
        c = values.midpoint
        reciprocal = (2 * c - divisor) * c**-2 + (values - c) ** 2 / (values * c**2)
        q = self.range().midpoint / c
        return _made((q + (self - q * divisor) * reciprocal)._terms, self.range() / values)

    def __rtruediv__(self, other: Operand) -> TaylorModel:
        return self._operand(other) / self

    def __pow__(self, exponent: int) -> TaylorModel:
        """The range of an even power is never negative."""
        whole: mpq = to_rational(exponent)
        if whole.denominator != 1:
            raise InputError("arithmetic.integer_exponent")
        n, values = int(whole), self.range()
        size = max(bit_size(values.lower), bit_size(values.upper))
        limits.require_within(abs(n) * size, limits.NUMBER_BITS, "limits.number")
        base, power = 1 / self if n < 0 else self, TaylorModel(1)
        for bit in f"{abs(n):b}":
            power = power * power * base if bit == "1" else power * power
        return _made(power._terms, values**n)

    def __eq__(self, other: object) -> bool:
        """Whether the terms are the same."""
        if isinstance(other, str) or not isinstance(other, TaylorModel | Interval | RationalLike):
            return NotImplemented
        return self._terms == self._operand(other)._terms

    __hash__ = None  # type: ignore[assignment]

    def __str__(self) -> str:
        from exactschool.formula.printing.notebook import model_text

        return model_text(self._terms)

    def __repr__(self) -> str:
        from exactschool.formula.printing.notebook import model_text

        return f"<TaylorModel {model_text(self._terms, with_supports=True)}>"

    def _repr_latex_(self) -> str:
        from exactschool.formula.printing.notebook import model_latex

        return model_latex(self._terms)


def _made(terms: Terms, plain: Interval) -> TaylorModel:
    model = TaylorModel.__new__(TaylorModel)
    model._terms, model._plain = terms, plain
    return model


def _choice(name: str, value: Any, kind: Any) -> Any:
    if value not in get_args(kind):
        choices, shown = ", ".join(get_args(kind)), printable(str(value))
        raise InputError("options.choice", option=name, choices=choices, value=shown)
    return value


def _whole(name: str, value: object, least: int = 0) -> int:
    if not isinstance(value, int) or value < least:
        raise InputError("options.whole", option=name, least=least, value=printable(str(value)))
    return value
