"""The limit laws: the limit of a term from those of its parts, or its indeterminate form."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import prod

from exactschool.analysis.calculus.domain import minus_one
from exactschool.analysis.radicals.field import Field
from exactschool.errors import UndefinedError
from exactschool.formula.build import scaled_term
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
    map_children,
    variables,
)
from exactschool.log.lim import Form, Tends
from exactschool.topics.working.expansion import ONE, ZERO

TO_ZERO = Tends(ZERO)


def is_zero(tends: Tends | None) -> bool:
    """Whether there is a limit, and it is 0."""
    return tends is not None and tends.value == ZERO


def is_infinite(tends: Tends | None) -> bool:
    """Whether there is a limit, and it is ∞ or −∞."""
    return tends is not None and tends.value is None


def is_ordinary(tends: Tends | None) -> bool:
    """Whether there is a limit, and it is a number other than 0."""
    return tends is not None and tends.value not in (None, ZERO)


@dataclass(frozen=True)
class Laws:
    """`sign_nearby` gives the sign that a term keeps beside the place, or None."""

    field: Field
    sign_nearby: Callable[[Term], int | None]

    def number(self, constant: Term) -> Tends:
        """Raises `UndefinedError` if the constant has no value."""
        value = self.field.value(constant)
        return Tends(self.field.term(value)) if value.sign() else TO_ZERO

    def sign(self, tends: Tends) -> int:
        """Of the limit itself."""
        return tends.sign if tends.value is None else self.field.value(tends.value).sign()

    def by_continuity(self, term: Term, parts: list[Tends]) -> Tends | None:
        """If the limits of the parts can be put in."""
        values = [part.value for part in parts if part.value is not None]
        is_power = isinstance(term, Power) and variables(term.exponent)
        if len(values) < len(parts) or (is_power and is_zero(parts[0])):
            return None
        waiting = iter(values)
        try:
            return self.number(map_children(term, lambda _: next(waiting)))
        except UndefinedError:
            return None

    def combine(self, term: Term, parts: list[Tends]) -> Tends | Form | None:
        """`parts` has the limit of each child. None where no law applies, as for sin ∞."""
        found = self.by_continuity(term, parts)
        if found is not None:
            return found
        match term:
            case Negation():
                return Tends(None, -parts[0].sign)
            case Sum():
                signs = {part.sign for part in parts if is_infinite(part)}
                return "inf-inf" if len(signs) > 1 else Tends(None, signs.pop())
            case Product():
                if any(map(is_zero, parts)):
                    return "0*inf"
                return Tends(None, prod(map(self.sign, parts)))
            case Quotient(_, bottom):
                return self._quotient(parts[0], parts[1], bottom)
            case Power():
                return self._power(term, parts[0], parts[1])
            case Logarithm(base, _) if not variables(base):
                side = self.field.value(minus_one(base)).sign()
                return Tends(None, side if is_infinite(parts[1]) else -side)
            case Call():
                return self._call(term, parts[0])
        return None

    def _quotient(self, top: Tends, bottom: Tends, below: Term) -> Tends | Form | None:
        if is_infinite(bottom):
            return "inf/inf" if is_infinite(top) else TO_ZERO
        if is_zero(top):
            return "0/0"
        side = self.sign_nearby(below)
        return Tends(None, self.sign(top) * side) if side else None

    def _power(self, term: Power, base: Tends, exponent: Tends) -> Tends | Form | None:
        if is_zero(exponent) and not variables(term.exponent):
            return Tends(ONE)
        if is_zero(exponent):
            return "0^0" if is_zero(base) else "inf^0"
        if is_ordinary(base):
            assert base.value is not None
            size = self.field.value(minus_one(base.value)).sign()
        else:
            size = 1 if is_infinite(base) else -1
        if not size:
            return "1^inf" if variables(term.base) else Tends(ONE)
        if size != self.sign(exponent):
            return TO_ZERO
        return self._infinite(term)

    def _call(self, term: Call, inner: Tends) -> Tends | None:
        if not is_infinite(inner):  # ln 0, tan(π/2) or artanh 1
            return Tends(None, -1) if term.function == "ln" else self._infinite(term)
        match term.function:
            case "sin" | "cos" | "tan":
                return None
            case "atan":
                return self.number(Quotient(scaled_term(inner.sign, Constant("pi")), _TWO))
            case "tanh":
                return self.number(scaled_term(inner.sign, ONE))
            case "exp" if inner.sign < 0:
                return TO_ZERO
        return Tends(None, inner.sign if term.function in ("sinh", "asinh", "degrees") else 1)

    def _infinite(self, term: Term) -> Tends | None:
        side = self.sign_nearby(term)
        return Tends(None, side) if side else None


_TWO = scaled_term(2, ONE)
