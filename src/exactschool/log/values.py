"""The values that results are made of."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from gmpy2 import mpq

from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import decimal_text
from exactschool.arithmetic.value_at import ValueAt
from exactschool.formula.build import rational_term
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import read_stored
from exactschool.formula.tree import Term


@dataclass(frozen=True)
class Number:
    """A real number: `decimal` is correctly rounded, and lower ≤ value ≤ upper.

    `exact` is a closed form, or None where none is known.
    """

    decimal: str
    lower: mpq
    upper: mpq
    exact: str | None
    _root: Algebraic | ValueAt | None = field(default=None, compare=False, repr=False)

    @cached_property
    def _term(self) -> Term | None:
        return None if self.exact is None else read_stored(self.exact)

    def to_sympy(self) -> Any:
        """The closed form, or an expression in a CRootOf; failing both, the decimal as a Float."""
        from exactschool.analysis import sympy_bridge

        if self._term is not None:
            return sympy_bridge.to_sympy(self._term)
        if isinstance(self._root, ValueAt):
            return sympy_bridge.sympy_value(self._root)
        if self._root is not None:
            return sympy_bridge.sympy_root(self._root)
        return sympy_bridge.sympy_decimal(self.decimal)

    def __float__(self) -> float:
        return float(self.lower if self.lower == self.upper else self.decimal)

    def __str__(self) -> str:
        return self.exact or self.decimal


@dataclass(frozen=True)
class Point:
    x: Number
    y: Number


@dataclass(frozen=True)
class Span:
    """An interval of a result. A single point is a closed one."""

    from_: Number | Literal["-inf"]
    to: Number | Literal["inf"]
    from_closed: bool
    to_closed: bool


def closed_form(number: Number) -> Term | None:
    return number._term


def attach(number: Number, value: Algebraic | ValueAt | None) -> None:
    """Gives a loaded number the exact value that it has been proved to stand for."""
    object.__setattr__(number, "_root", value)


def is_point(span: Span) -> bool:
    """The two ends of a tiny open interval may be printed alike."""
    return span.from_ == span.to and span.from_closed and span.to_closed


def enclosure(number: Number) -> Interval:
    return Interval(number.lower, number.upper)


def narrow_enclosure(number: Number, bits: int) -> Interval:
    """At most 2^−bits wide, if the number knows its exact value."""
    if isinstance(number._root, ValueAt):
        return number._root.enclosure(bits)
    return enclosure(number) if number._root is None else number._root.refined(bits).interval


def rational_number(value: mpq, digits: int) -> Number:
    return Number(decimal_text(value, digits), value, value, str(value))


def algebraic_number(root: Algebraic, digits: int, exact: Term | None = None) -> Number:
    """`exact` must be a closed form of the root."""
    root = root.settled(digits)
    lower, upper = root.interval.lower, root.interval.upper
    term = rational_term(lower) if lower == upper else exact
    text = None if term is None else plain_text(term)
    return Number(decimal_text(lower, digits), lower, upper, text, root)


def value_number(
    value: ValueAt, digits: int, exact: Term | None = None, extra_bits: int = 0
) -> Number:
    """`exact` must be a closed form of the value."""
    around = value.settled(digits, extra_bits)
    if not around.width:
        return rational_number(around.lower, digits)
    text = None if exact is None else plain_text(exact)
    return Number(decimal_text(around.lower, digits), around.lower, around.upper, text, value)
