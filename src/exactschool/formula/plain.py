"""Prints a term as one line of plain text that the reader turns back into the same term."""

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.rational import decimal_text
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
    Variable,
)

VARIABLE_E = "𝑒"  # keeps a variable called e apart from the constant
_LOOSE = (Sum, Negation)
_COMPOSITE = (Sum, Negation, Product, Quotient)


def numeral_text(value: mpq) -> str:
    """A finite decimal with no more places than it needs."""
    if value.denominator == 1:
        return str(value)
    rest, twos = gmpy2.remove(value.denominator, 2)
    return decimal_text(value, max(twos, gmpy2.remove(rest, 5)[1]))


def plain_text(term: Term) -> str:
    match term:
        case Numeral(value):
            return numeral_text(value)
        case Variable("e"):
            return VARIABLE_E
        case Variable(name) | Constant(name):
            return name
        case Negation(operand):
            return "-" + _bracketed(operand, _LOOSE)
        case Sum((first, *others)):
            return _bracketed(first, (Sum,)) + "".join([_addend(other) for other in others])
        case Product(factors):
            return "*".join([_bracketed(factor, _COMPOSITE) for factor in factors])
        case Quotient(top, bottom):
            return f"{_bracketed(top, (*_LOOSE, Quotient))}/{_bracketed(bottom, _COMPOSITE)}"
        case Power(base, exponent):
            return f"{_tight(base)}^{_tight(exponent)}"
        case Call("degrees", argument):
            return f"{_tight(argument)}°"
        case Call(function, argument):
            return f"{function}({plain_text(argument)})"
        case Logarithm(base, argument):
            return f"log_({plain_text(base)})({plain_text(argument)})"
    raise TypeError(term)


def _addend(term: Term) -> str:
    if isinstance(term, Negation):
        return " - " + _bracketed(term.operand, _LOOSE)
    return " + " + _bracketed(term, _LOOSE)


def _bracketed(term: Term, kinds: tuple[type, ...]) -> str:
    return f"({plain_text(term)})" if isinstance(term, kinds) else plain_text(term)


def _tight(term: Term) -> str:
    in_degrees = isinstance(term, Call) and term.function == "degrees"
    return _bracketed(term, (Call,) if in_degrees else (*_COMPOSITE, Power))
