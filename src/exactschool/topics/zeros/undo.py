"""Solves for a variable by undoing operations. What comes out is a guess, and is proved later."""

from collections.abc import Iterator

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.calculus.domain import rational_exponent, value_at
from exactschool.analysis.calculus.function import BASE_BITS, depth
from exactschool.analysis.values.constant import enclose
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.analysis.values.identities import is_quick_for_sympy
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.build import negated, power_term, rational_term, scaled_term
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
    Variable,
    children,
    subterms,
    variables,
)
from exactschool.limits import check_time

_PI = Constant("pi")
_PAIRS = {"exp": "ln", "sin": "asin", "cos": "acos", "tan": "atan"}
_PAIRS |= {"sinh": "asinh", "cosh": "acosh", "tanh": "atanh"}
_INVERSES = _PAIRS | {inverse: name for name, inverse in _PAIRS.items()}


def solutions(term: Term, value: Term, around: Interval) -> Iterator[Term]:
    """The x near the interval with term = value, if the variable stands in the term once."""
    if sum(isinstance(part, Variable) for part in subterms(term)) != 1:
        return
    outward = Outward(depth(around) + BASE_BITS)
    x = outward.between(around.lower, around.upper)
    try:
        while not isinstance(term, Variable):
            inner = next(child for child in children(term) if variables(child))
            near = Evaluator(inner)(outward, x)
            is_known = near.is_within(BASE_BITS) and near.exponent <= BASE_BITS
            branch = near.interval(BASE_BITS) if is_known else Interval(near.sign or 0)
            term, value = inner, _undone(term, inner, value, branch)
    except (InputError, UndecidedError):
        check_time()
        return
    yield value


def _undone(term: Term, inner: Term, value: Term, near: Interval) -> Term:
    """The value of `inner`, on the branch that lies near the interval."""

    def signed(size: Term) -> Term:
        return negated(size) if near.upper < 0 else size

    others = tuple(child for child in children(term) if child is not inner)
    match term:
        case Sum():
            return Sum((value, *map(Negation, others)))
        case Product():
            return Quotient(value, Product((*others, rational_term(1))))
        case Quotient(top, bottom):
            return Product((value, bottom)) if inner is top else Quotient(top, value)
        case Power(base, exponent) if inner is exponent:
            return Quotient(Call("ln", value), Call("ln", base))
        case Power(_, exponent):
            n = rational_exponent(exponent)
            inverse = rational_term(1 / n) if n else Quotient(rational_term(1), exponent)
            return signed(Power(Call("abs", value), inverse))
        case Logarithm(base, argument):
            if inner is argument:
                return Power(base, value)
            return Power(argument, Quotient(rational_term(1), value))
        case Call("sqrt", _):
            return power_term(value, 2)
        case Call("abs", _):
            return signed(value)
        case Call("degrees", _):
            return Quotient(scaled_term(180, value), _PI)
        case Call("cosh", _):
            return signed(Call("acosh", value))
        case Call("sin" | "cos" | "tan" as function, _):
            return _angle(Call(_INVERSES[function], value), near)
        case Call(function, _):
            return Call(_INVERSES[function], value)
    return Negation(value)


def _angle(principal: Term, near: Interval) -> Term:
    """±principal + kπ, whichever is nearest."""
    pi = enclose(_PI, 2 * BASE_BITS).midpoint
    options = []
    for angle in (principal, Negation(principal)):
        turns = (near.midpoint - enclose(angle, BASE_BITS).midpoint) / pi
        k = (2 * turns + 1) // 2
        options.append((abs(turns - k), Sum((angle, scaled_term(k, _PI)))))
    return min(options, key=lambda option: option[0])[1]


def quadratic_solutions(term: Term) -> Iterator[Term]:
    """By the formula, if the term is linear or quadratic, with any constants as coefficients."""
    if any(isinstance(part, Call | Logarithm) and variables(part) for part in subterms(term)):
        return
    if not is_quick_for_sympy(term) or variables(bend := derivative(slope := derivative(term))):
        return
    b, c = (value_at(part, rational_term(0)) for part in (slope, term))
    if bend == rational_term(0):
        yield Quotient(Negation(c), b)
        return
    root = Call("sqrt", Sum((Power(b, rational_term(2)), scaled_term(-2, Product((bend, c))))))
    for signed_root in (root, Negation(root)):
        yield Quotient(Sum((Negation(b), signed_root)), bend)
