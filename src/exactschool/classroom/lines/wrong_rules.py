"""The terms that the usual mistakes of differentiation make of a function."""

from collections.abc import Iterator
from itertools import islice

from exactschool.analysis.calculus.derivative import derivative
from exactschool.classroom.lines.miscalculations import Miscalculation, with_child
from exactschool.formula.build import negated, power_term, product_term, rational_term
from exactschool.formula.tree import (
    Call,
    Constant,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    substitute,
    variables,
)

_MOST = 60
_ONE = rational_term(1)
_U = Variable("x")


def wrong_derivatives(term: Term) -> list[Miscalculation]:
    """Each with one mistake, and last the one that lacks every inner derivative."""
    return [*islice(_with_one_mistake(term), _MOST), ("inner", _without_inner(term))]


def _with_one_mistake(term: Term) -> Iterator[Miscalculation]:
    if not variables(term):
        return
    yield from _in_the_rule(term)
    parts = children(term)
    for index, child in enumerate(parts):
        for name, wrong in _with_one_mistake(child):
            derivatives = [wrong if i == index else derivative(one) for i, one in enumerate(parts)]
            if (whole := _by_the_rule(term, derivatives)) is not None:
                yield name, whole


def _without_inner(term: Term) -> Term:
    if (chain := _as_chain(term)) is not None:
        return chain[0]
    whole = (
        _by_the_rule(term, list(map(_without_inner, children(term)))) if variables(term) else None
    )
    return whole or derivative(term)


def _as_chain(term: Term) -> tuple[Term, int] | None:
    """The outer derivative at the inner function, and which child that function is."""
    varying = [index for index, child in enumerate(children(term)) if variables(child)]
    if isinstance(term, Sum | Product | Negation | Quotient) or len(varying) != 1:
        return None
    outer = derivative(with_child(term, varying[0], _U))
    return substitute(outer, {_U.name: children(term)[varying[0]]}), varying[0]


def _by_the_rule(term: Term, derivatives: list[Term]) -> Term | None:
    """The derivative, if its children had these."""
    match term:
        case Sum():
            return Sum(tuple(derivatives))
        case Negation():
            return Negation(derivatives[0])
        case Product():
            return Sum(tuple(with_child(term, i, one) for i, one in enumerate(derivatives)))
        case Quotient(u, v):
            top = Sum((Product((derivatives[0], v)), Negation(Product((u, derivatives[1])))))
            return Quotient(top, power_term(v, 2))
    chain = _as_chain(term)
    return None if chain is None else Product((chain[0], derivatives[chain[1]]))


def _in_the_rule(term: Term) -> Iterator[Miscalculation]:
    if (chain := _as_chain(term)) is not None:
        inner = children(term)[chain[1]]
        if not isinstance(inner, Variable):
            yield "inner", chain[0]
    match term:
        case Sum(parts):
            if not all(map(variables, parts)):
                yield (
                    "constant_kept",
                    Sum(tuple(derivative(p) if variables(p) else p for p in parts)),
                )
        case Product(parts) if sum(bool(variables(part)) for part in parts) > 1:
            yield (
                "product_rule",
                Product(tuple(derivative(p) if variables(p) else p for p in parts)),
            )
        case Quotient(u, v) if variables(v):
            first, second = Product((derivative(u), v)), Product((u, derivative(v)))
            yield "quotient_sign", Quotient(Sum((first, second)), power_term(v, 2))
            yield "quotient_sign", Quotient(Sum((second, Negation(first))), power_term(v, 2))
            yield "quotient_square", Quotient(Sum((first, Negation(second))), v)
            if variables(u):
                yield "quotient_rule", Quotient(derivative(u), derivative(v))
        case Call("sin" | "cos", _):
            yield "sine_sign", negated(derivative(term))
        case Power(base, exponent) if not variables(exponent):
            yield "exponent", product_term([exponent, term, derivative(base)])
            yield (
                "exponent",
                product_term([exponent, Power(base, Sum((exponent, _ONE))), derivative(base)]),
            )
        case Power(base, exponent) if not variables(base):
            yield "power_rule", Product((exponent, Power(base, Sum((exponent, Negation(_ONE))))))
            if base != Constant("e"):
                yield "logarithm_of_base", Product((term, derivative(exponent)))
