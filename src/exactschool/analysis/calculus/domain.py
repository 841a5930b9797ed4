"""Where a term in one variable is defined and smooth, and its exact value at a point."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from gmpy2 import mpq

from exactschool.analysis.values.constant import settled, sign
from exactschool.analysis.values.folding import folded
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.errors import UndecidedError, UndefinedError
from exactschool.formula.build import rational_term, sum_term
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Quotient,
    Sum,
    Term,
    Variable,
    map_children,
    subterms,
    variables,
)


class Guard(NamedTuple):
    """A term that has to meet a condition. At a "corner" the function is only not smooth."""

    term: Term
    condition: Literal["nonzero", "positive", "nonnegative", "corner"]


def guards(term: Term) -> list[Guard]:
    """Where none of these is 0, the term is either undefined or analytic."""
    found = (guard for part in subterms(term) for guard in own_guards(part))
    return [guard for guard in dict.fromkeys(found) if variables(guard.term)]


def own_guards(term: Term) -> Iterator[Guard]:
    """The guards of the outermost operation alone."""
    one = Numeral(ONE)
    match term:
        case Quotient(_, u):
            yield Guard(u, "nonzero")
        case Call("sqrt", u):
            yield Guard(u, "nonnegative")
        case Call("abs", u):
            yield Guard(u, "corner")
        case Call("ln", u):
            yield Guard(u, "positive")
        case Call("tan", u):
            yield Guard(Call("cos", u), "nonzero")
        case Call("acosh", u):
            yield Guard(minus_one(u), "nonnegative")
        case Call("asin" | "acos" | "atanh" as function, u):
            for side in (Sum((one, Negation(u))), Sum((one, u))):
                yield Guard(side, "positive" if function == "atanh" else "nonnegative")
        case Logarithm(base, u):
            yield from (Guard(u, "positive"), Guard(base, "positive"))
            yield Guard(minus_one(base), "nonzero")
        case Power(base, exponent) if variables(exponent):
            yield Guard(base, "positive")
        case Power(base, exponent) if variables(base):
            n = rational_exponent(exponent)
            is_negative = sign(exponent) < 0
            if n is None or n.denominator % 2 == 0:
                yield Guard(base, "positive" if is_negative else "nonnegative")
            elif is_negative or n.denominator != 1:
                yield Guard(base, "nonzero" if is_negative else "corner")


def minus_one(term: Term) -> Term:
    """The term u − 1."""
    return sum_term([term, rational_term(-1)])


def rational_exponent(exponent: Term) -> mpq | None:
    """Its value, if that is plainly rational."""
    value = folded(exponent)
    return value.value if isinstance(value, Numeral) else None


def with_settled_constants(term: Term) -> Term:
    """The term with each constant part proved defined, and written as 0 where it is 0."""
    if variables(term):
        return map_children(term, with_settled_constants)
    constant = settled(term)
    try:
        return constant if isinstance(constant, Numeral) or sign(constant) else Numeral(ZERO)
    except UndecidedError:
        return constant


def value_at(term: Term, x: Term) -> Term:
    """The constant term with x put in. Like `sign`, it may raise `UndefinedError`."""
    if isinstance(term, Variable):
        return x
    value = map_children(term, lambda child: value_at(child, x))
    if isinstance(term, Power) and isinstance(value, Power) and variables(term.exponent):
        require_positive_base(value)
    return value


def require_positive_base(power: Power) -> None:
    """For a power that had the variable in its exponent."""
    if sign(power.base) <= 0:
        raise UndefinedError("reals.varying_power")


def sign_at(term: Term, x: Term) -> int | None:
    """The exact sign at a constant x, or None where the term is undefined."""
    try:
        return sign(value_at(term, x))
    except UndefinedError:
        return None
