"""The tree of a term. Nothing is simplified, so x²/x keeps its gap at 0."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from gmpy2 import mpq

FUNCTIONS = (
    *("sqrt", "abs", "exp", "ln", "degrees"),
    *("sin", "cos", "tan", "asin", "acos", "atan"),
    *("sinh", "cosh", "tanh", "asinh", "acosh", "atanh"),
)


@dataclass(frozen=True, slots=True)
class Numeral:
    """A whole number or a finite decimal, never negative."""

    value: mpq


@dataclass(frozen=True, slots=True)
class Variable:
    """A letter that stands for a number."""

    name: str


@dataclass(frozen=True, slots=True)
class Constant:
    """π or e."""

    name: Literal["pi", "e"]


@dataclass(frozen=True, slots=True)
class Negation:
    """A term with a minus in front."""

    operand: Term


@dataclass(frozen=True, slots=True)
class Sum:
    """Two or more terms; a − b is the sum of a and the negation of b."""

    terms: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class Product:
    """Two or more factors, in the order written."""

    factors: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class Quotient:
    """A fraction or a division, not reduced."""

    top: Term
    bottom: Term


@dataclass(frozen=True, slots=True)
class Power:
    """Also every root but the square root: the cube root of x is x^(1/3).

    A negative base is allowed where the exponent is a rational with an odd denominator. x⁰ is 1
    for every x, as in a polynomial.
    """

    base: Term
    exponent: Term


@dataclass(frozen=True, slots=True)
class Call:
    """One of `FUNCTIONS`; `degrees` multiplies by π/180."""

    function: str
    argument: Term


@dataclass(frozen=True, slots=True)
class Logarithm:
    """To a given base; the natural one is the `Call` of ln."""

    base: Term
    argument: Term


Term: TypeAlias = (
    Numeral | Variable | Constant | Negation | Sum | Product | Quotient | Power | Call | Logarithm
)


def children(term: Term) -> tuple[Term, ...]:
    match term:
        case Sum(parts) | Product(parts):
            return parts
        case Negation(inner) | Call(_, inner):
            return (inner,)
        case Quotient(first, second) | Power(first, second) | Logarithm(first, second):
            return (first, second)
    return ()


def map_children(term: Term, change: Callable[[Term], Term]) -> Term:
    parts = [change(child) for child in children(term)]
    match term:
        case Sum() | Product():
            return type(term)(tuple(parts))
        case Negation():
            return Negation(parts[0])
        case Call():
            return replace(term, argument=parts[0])
        case Quotient() | Power() | Logarithm():
            return type(term)(parts[0], parts[1])
    return term


def subterms(term: Term) -> Iterator[Term]:
    """The term and everything inside it, outermost first and from left to right."""
    waiting = [term]
    while waiting:
        yield (current := waiting.pop())
        waiting += reversed(children(current))


def size(term: Term) -> int:
    """The number of its parts."""
    return sum(1 for _ in subterms(term))


def variables(term: Term) -> list[str]:
    """The names of the variables, in order of appearance."""
    return list(dict.fromkeys(part.name for part in subterms(term) if isinstance(part, Variable)))


def substitute(term: Term, values: Mapping[str, Term]) -> Term:
    if isinstance(term, Variable):
        return values.get(term.name, term)
    return map_children(term, lambda child: substitute(child, values))
