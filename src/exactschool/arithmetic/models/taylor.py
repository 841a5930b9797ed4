"""Taylor models: polynomials in error symbols, whose coefficients are intervals.

A model stands for one unknown number. The contract of every operation: whatever values the symbols
have, if x lies in the model a and y in b, then x ∘ y lies in a ∘ b at the same values.
"""

from __future__ import annotations

from typing import Any, TypeAlias, get_args

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models import housekeeping
from exactschool.arithmetic.models.ball import NOUGHT, Ball
from exactschool.arithmetic.models.housekeeping import Initial, Restriction, Split, Sweep
from exactschool.arithmetic.models.monomials import (
    Multiplication,
    Terms,
    collected,
    degree,
    product,
    range_of,
    symbols_of,
)
from exactschool.arithmetic.rational import ZERO, RationalLike, bit_size, to_rational
from exactschool.errors import InputError, UndefinedError, printable

Operand: TypeAlias = "TaylorModel | Interval | RationalLike"


class TaylorModel:
    """`TaylorModel(c)` is a number or an `Interval`; `TaylorModel.around` has a symbol.

    >>> x = TaylorModel.around(1, "1/10")
    >>> print(x * x - 2 * x, x - x, sep="; ")
    −1 + λ₁²; 0
    """

    __slots__ = ("_known", "_terms")

    def __init__(self, value: Interval | RationalLike = 0) -> None:
        interval = value if isinstance(value, Interval) else Interval(value)
        self._terms = collected([((), Ball.of(interval))])
        self._known: Interval | None = None  # a bound that the terms alone do not show

    @staticmethod
    def around(
        center: RationalLike, radius: RationalLike, initial: Initial = "support", index: int = 1
    ) -> TaylorModel:
        """center ± radius, with a new symbol. `index` only names it, as in λ₁."""
        start = Ball(to_rational(center), to_rational(radius))
        if start.radius < 0:
            raise InputError("henon.refused.negative", option="radius")
        form = _choice("initial", initial, Initial)
        return model_of(housekeeping.initial(start, form, _whole("index", index)))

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

    def range(self) -> Interval:
        """An interval that holds all its values."""
        termwise = range_of(self._terms).interval
        return (self._known and termwise.intersection(self._known)) or termwise

    def sweep(self, to: int = 0, strategy: Sweep = "square-only") -> TaylorModel:
        """Replaces powers of symbols by those of their supports, down to the degree `to`."""
        strategy = _choice("strategy", strategy, Sweep)
        return model_of(housekeeping.swept(self._terms, _whole("to", to), strategy))

    def keep(self, count: int) -> TaylorModel:
        """Sweeps away all symbols but those of largest support."""
        symbols = housekeeping.largest_symbols(_whole("count", count), self._terms)
        return model_of(housekeeping.kept(self._terms, symbols))

    def clean(self, bits: int) -> TaylorModel:
        """Rounds each coefficient's center to so many significant bits, and widens its radius."""
        limits.require_within(_whole("bits", bits, 1), limits.NUMBER_BITS, "limits.number")
        return model_of(housekeeping.cleaned(self._terms, bits))

    def split(self, above: RationalLike = 0, form: Split = "support") -> TaylorModel:
        """Turns the radius of a coefficient into a new symbol, if it is above the threshold."""
        indices = housekeeping.new_indices(self._terms)
        threshold, form = max(to_rational(above), ZERO), _choice("form", form, Split)
        return model_of(housekeeping.split(self._terms, threshold, form, indices))

    def restrict(self, kind: Restriction) -> TaylorModel:
        """The affine, generalized or classical model that encloses this one."""
        return model_of(housekeeping.restricted(self._terms, _choice("kind", kind, Restriction)))

    def times(self, other: Operand, by: Multiplication = "hashing") -> TaylorModel:
        """The product, which is the same by every method."""
        by = _choice("by", by, Multiplication)
        return model_of(product(self._terms, _model(other)._terms, by)[0])

    def comparisons(self, other: Operand, by: Multiplication) -> int:
        """How often that multiplication compares two monomials for their order."""
        return product(self._terms, _model(other)._terms, _choice("by", by, Multiplication))[1]

    def __neg__(self) -> TaylorModel:
        return model_of({powers: -c for powers, c in self._terms.items()})

    def __add__(self, other: Operand) -> TaylorModel:
        return model_of(collected([*self._terms.items(), *_model(other)._terms.items()]))

    def __sub__(self, other: Operand) -> TaylorModel:
        return TaylorModel(0) if other is self else self + -_model(other)

    def __rsub__(self, other: Operand) -> TaylorModel:
        return -self + other

    def __mul__(self, other: Operand) -> TaylorModel:
        return model_of(product(self._terms, _model(other)._terms, "hashing")[0])

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Operand) -> TaylorModel:
        """x/y = q + (x − qy)/y for a number q near the quotient, with 1/y to first order."""
        divisor = _model(other)
        values = divisor.range()
        if 0 in values:
            raise UndefinedError("arithmetic.divisor_holds_zero")
        c = values.midpoint
        reciprocal = (2 * c - divisor) * c**-2 + (values - c) ** 2 / (values * c**2)
        q = self.range().midpoint / c
        return q + (self - q * divisor) * reciprocal

    def __rtruediv__(self, other: Operand) -> TaylorModel:
        return _model(other) / self

    def __pow__(self, exponent: int) -> TaylorModel:
        """The range of an even power is never negative."""
        if to_rational(exponent).denominator != 1:
            raise InputError("arithmetic.integer_exponent")
        n, values = int(exponent), self.range()
        size = max(bit_size(values.lower), bit_size(values.upper))
        limits.require_within(abs(n) * size, limits.NUMBER_BITS, "limits.number")
        base, power = 1 / self if n < 0 else self, TaylorModel(1)
        for bit in f"{abs(n):b}":
            power = power * power * base if bit == "1" else power * power
        power._known = values**n
        return power

    def __eq__(self, other: object) -> bool:
        """Whether the terms are the same."""
        if isinstance(other, str) or not isinstance(other, TaylorModel | Interval | RationalLike):
            return NotImplemented
        return self._terms == _model(other)._terms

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


def model_of(terms: Terms) -> TaylorModel:
    model = TaylorModel.__new__(TaylorModel)
    model._terms, model._known = terms, None
    return model


def _model(value: Operand) -> TaylorModel:
    return value if isinstance(value, TaylorModel) else TaylorModel(value)


def _choice(name: str, value: Any, kind: Any) -> Any:
    if value not in get_args(kind):
        choices, shown = ", ".join(get_args(kind)), printable(str(value))
        raise InputError("options.choice", option=name, choices=choices, value=shown)
    return value


def _whole(name: str, value: object, least: int = 0) -> int:
    if not isinstance(value, int) or value < least:
        raise InputError("options.whole", option=name, least=least, value=printable(str(value)))
    return value
