"""The values that results are made of."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.decimals import decimal_hull
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bits_for, decimal_text
from exactschool.arithmetic.value_at import ValueAt
from exactschool.errors import UndecidedError
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import read_stored
from exactschool.formula.tree import Term

if TYPE_CHECKING:
    from exactschool.analysis.sets import Segment


@dataclass(frozen=True)
class Number:
    """A real number: `decimal` is correctly rounded, and lower ≤ value ≤ upper.

    `exact` is a closed form, or None where none is known.
    """

    decimal: str
    lower: mpq
    upper: mpq
    exact: str | None
    _source: ExactReal | None = field(default=None, compare=False, repr=False)

    @cached_property
    def _term(self) -> Term | None:
        return None if self.exact is None else read_stored(self.exact)

    @cached_property
    def _value(self) -> ExactReal | None:
        if self._source is not None:
            return self._source
        if self.lower == self.upper:
            return ExactReal.rational(self.lower)
        return None if self._term is None else ExactReal.of(self._term)

    def to_sympy(self) -> Any:
        """The closed form, or an expression in a CRootOf; failing both, the decimal as a Float."""
        from exactschool.analysis import sympy_bridge

        if self._term is not None:
            return sympy_bridge.to_sympy(self._term)
        algebraic = None if self._source is None else self._source.algebraic
        if isinstance(algebraic, ValueAt):
            return sympy_bridge.sympy_value(algebraic)
        if algebraic is not None:
            return sympy_bridge.sympy_root(algebraic)
        return sympy_bridge.sympy_decimal(self.decimal)

    def __float__(self) -> float:
        return float(self.lower if self.lower == self.upper else self.decimal)

    def __str__(self) -> str:
        return self.exact or self.decimal


@dataclass(frozen=True)
class Point:
    """A point of the plane."""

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
    """`exact`, as a term."""
    return number._term


def exact_value(number: Number) -> ExactReal:
    """The same object each time. Raises `UndecidedError` if only its enclosure is known."""
    if number._value is None:
        raise UndecidedError("reals.sign_undecided")
    return number._value


def known_value(number: Number) -> ExactReal | None:
    """As `exact_value`; None for a mere decimal, as one read from a log and not yet checked."""
    return number._value


def with_value(number: Number, value: ExactReal) -> Number:
    """An equal number, which knows the exact value that it stands for."""
    return replace(number, _source=value)


def is_point(span: Span) -> bool:
    """The two ends of a tiny open interval may be printed alike."""
    return span.from_ == span.to and span.from_closed and span.to_closed


def enclosure(number: Number) -> Interval:
    """`lower` and `upper`, as an interval."""
    return Interval(number.lower, number.upper)


def rational_number(value: mpq, digits: int) -> Number:
    """The number with so many places."""
    return Number(decimal_text(value, digits), value, value, str(value))


def algebraic_number(root: Algebraic, digits: int, exact: Term | None = None) -> Number:
    """`exact` must be a closed form of the root."""
    if (value := root.known_value) is not None:
        return rational_number(value, digits)
    root = root.settled(digits)
    return _number(ExactReal.root(root, exact), root.interval, digits)


def number_of(value: ExactReal, digits: int) -> Number:
    """Raises `UndecidedError` if the value cannot be told from a tie."""
    return _number(value, value.settled(digits), digits)


def _number(value: ExactReal, bounds: Interval, digits: int) -> Number:
    if not bounds.width:
        return rational_number(bounds.lower, digits)
    text = None if value.form is None else plain_text(value.form)
    return Number(decimal_text(bounds.lower, digits), bounds.lower, bounds.upper, text, value)


def narrowed(number: Number, places: int) -> Number:
    """The same decimal, between bounds that agree to about so many places."""
    near = decimal_hull(exact_value(number).enclosure(bits_for(places) + 8), places)
    bounds = near.intersection(enclosure(number))
    assert bounds is not None
    return replace(number, lower=bounds.lower, upper=bounds.upper)


def span_of(segment: Segment, digits: int) -> Span:
    """The interval with its ends rounded."""
    start, end = segment.start, segment.end
    return Span(
        "-inf" if start is None else number_of(start, digits),
        "inf" if end is None else number_of(end, digits),
        segment.start_closed,
        segment.end_closed,
    )


def spans_between(segments: Iterable[Segment], numbers: Iterable[Number]) -> tuple[Span, ...]:
    """For intervals whose ends are the very `exact_value`s of some of these numbers."""
    by_value = {id(exact_value(number)): number for number in numbers}
    return tuple(
        Span(
            "-inf" if segment.start is None else by_value[id(segment.start)],
            "inf" if segment.end is None else by_value[id(segment.end)],
            segment.start_closed,
            segment.end_closed,
        )
        for segment in segments
    )
