"""Derivatives of terms, tidy enough to print.

Wherever a term and its derivative here are both defined on an interval, the one is the true
derivative of the other.
"""

from collections.abc import Callable

from gmpy2 import mpq

from exactschool.analysis.calculus.gather import plus, times
from exactschool.analysis.values.folding import folded
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.formula.build import (
    power_term,
    rational_term,
    scaled_term,
)
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    variables,
)
from exactschool.limits import check_time

_ZERO, _ONE = Numeral(ZERO), Numeral(ONE)


def _over_root(radicand: Term) -> Term:
    return Quotient(_ONE, Call("sqrt", radicand))


def _one_minus_square(u: Term) -> Term:
    return Sum((_ONE, Negation(power_term(u, 2))))


_OUTER: dict[str, Callable[[Term], Term]] = {
    "sqrt": lambda u: times(rational_term(mpq(1, 2)), _over_root(u)),
    "abs": lambda u: Quotient(u, Call("abs", u)),
    "exp": lambda u: Call("exp", u),
    "ln": lambda u: Quotient(_ONE, u),
    "degrees": lambda u: scaled_term(mpq(1, 180), Constant("pi")),
    "sin": lambda u: Call("cos", u),
    "cos": lambda u: Negation(Call("sin", u)),
    "tan": lambda u: Sum((_ONE, power_term(Call("tan", u), 2))),
    "asin": lambda u: _over_root(_one_minus_square(u)),
    "acos": lambda u: Negation(_over_root(_one_minus_square(u))),
    "atan": lambda u: Quotient(_ONE, Sum((_ONE, power_term(u, 2)))),
    "sinh": lambda u: Call("cosh", u),
    "cosh": lambda u: Call("sinh", u),
    "tanh": lambda u: Quotient(_ONE, power_term(Call("cosh", u), 2)),
    "asinh": lambda u: _over_root(Sum((power_term(u, 2), _ONE))),
    "acosh": lambda u: _over_root(Sum((power_term(u, 2), Negation(_ONE)))),
    "atanh": lambda u: Quotient(_ONE, _one_minus_square(u)),
}


def derivative(term: Term, parameter: str | None = None) -> Term:
    """The derivative of a term in one variable. A `parameter` in it counts as a constant."""
    check_time()

    def of(part: Term) -> Term:
        return derivative(part, parameter)

    def varies(part: Term) -> bool:
        return any(name != parameter for name in variables(part))

    if not varies(term):
        return _ZERO
    match term:
        case Negation(inner):
            return times(rational_term(-1), of(inner))
        case Sum(parts):
            return plus(*map(of, parts))
        case Product(parts):
            return plus(*[times(*parts[:k], of(u), *parts[k + 1 :]) for k, u in enumerate(parts)])
        case Quotient(u, v):
            falling = times(rational_term(-1), u, of(v), Quotient(_ONE, power_term(v, 2)))
            return plus(times(of(u), Quotient(_ONE, v)), falling)
        case Call(function, u):
            return times(of(u), _OUTER[function](u))
        case Logarithm(base, u):
            return of(Quotient(Call("ln", u), Call("ln", base)))
        case Power(Constant("e"), u):
            return times(of(u), term)
        case Power(u, v) if varies(v):
            return times(of(times(v, Call("ln", u))), term)
        case Power(u, v):
            n = folded(v)
            if isinstance(n, Numeral):
                return times(rational_term(n.value), of(u), power_term(u, n.value - 1))
            return times(v, of(u), Power(u, plus(v, rational_term(-1))))
    return _ONE
