"""Builds terms the way that a person writes them: never 1x, + −3 or x¹."""

from collections.abc import Iterable

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import Rational
from exactschool.formula.tree import (
    Call,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    map_children,
    subterms,
)

_ZERO, _ONE = Numeral(mpq(0)), Numeral(mpq(1))
_MOST_PLACES = 12


def rational_term(value: Rational) -> Term:
    return scaled_term(value, _ONE)


def negated(term: Term) -> Term:
    return term.operand if isinstance(term, Negation) else Negation(term)


def opposite(term: Term) -> Term:
    """The negative of a closed form, with a sum turned round rather than bracketed."""
    if isinstance(term, Sum):
        flipped = [negated(part) for part in term.terms]
        return sum_term(sorted(flipped, key=lambda part: isinstance(part, Negation)))
    return negated(term)


def sum_term(terms: Iterable[Term]) -> Term:
    """The sum, with inner sums opened and zeros left out."""
    parts: list[Term] = []
    for term in terms:
        parts += term.terms if isinstance(term, Sum) else [term] * (term != _ZERO)
    return Sum(tuple(parts)) if len(parts) > 1 else parts[0] if parts else _ZERO


def product_term(factors: Iterable[Term]) -> Term:
    """The product, with inner products opened and ones left out."""
    parts: list[Term] = []
    for factor in factors:
        parts += factor.factors if isinstance(factor, Product) else [factor] * (factor != _ONE)
    return Product(tuple(parts)) if len(parts) > 1 else parts[0] if parts else _ONE


def scaled_term(coefficient: Rational, term: Term) -> Term:
    """coefficient · term, as in −3x/2."""
    if not coefficient:
        return _ZERO
    scaled = product_term([Numeral(abs(mpq(coefficient.numerator))), term])
    if coefficient.denominator != 1:
        scaled = Quotient(scaled, Numeral(mpq(coefficient.denominator)))
    return negated(scaled) if coefficient < 0 else scaled


def multiple_term(coefficient: Term, term: Term) -> Term:
    """A closed form times a term, with the sign in front and the term above the bar."""
    match coefficient:
        case Negation(size):
            return negated(multiple_term(size, term))
        case Sum((Negation(), *_)):
            return negated(product_term([opposite(coefficient), term]))
        case Quotient(top, bottom):
            above = multiple_term(top, term)
            if isinstance(above, Negation):
                return Negation(Quotient(above.operand, bottom))
            return Quotient(above, bottom)
    return _ZERO if coefficient == _ZERO else product_term([coefficient, term])


def power_term(base: Term, exponent: Rational) -> Term:
    if exponent in (0, 1):
        return base if exponent else _ONE
    return Power(base, rational_term(exponent))


def root_term(radicand: Term, index: int = 2) -> Term:
    return Call("sqrt", radicand) if index == 2 else power_term(radicand, mpq(1, index))


def polynomial_term(p: Polynomial, variable: str | Term = "x") -> Term:
    """With descending powers."""
    x = Variable(variable) if isinstance(variable, str) else variable
    return sum_term([scaled_term(c, power_term(x, power)) for power, c in reversed(p.terms())])


def factored_term(
    constant: Rational, factors: Iterable[tuple[Polynomial, int]], variable: str = "x"
) -> Term:
    """As in −2x(x − 1)³."""
    powers = [power_term(polynomial_term(p, variable), power) for p, power in factors]
    return scaled_term(constant, product_term(powers))


def replaced(term: Term, part: Term, equal: Term) -> Term:
    """The term with `equal` wherever the part stands in it."""
    if term == part:
        return equal
    term = map_children(term, lambda child: replaced(child, part, equal))
    return sum_term(term.terms) if isinstance(term, Sum) else term


def has_decimals(term: Term) -> bool:
    """Whether a number in it is written with a decimal mark."""
    return any(isinstance(part, Numeral) and part.value.denominator != 1 for part in subterms(term))


def in_decimals(term: Term) -> Term:
    """The same term, with 1.5x for 3x/2. A fraction stays if it has a root or no short decimal."""
    if isinstance(term, Quotient) and isinstance(term.bottom, Numeral) and term.bottom.value:
        factors = list(term.top.factors) if isinstance(term.top, Product) else [term.top]
        first = factors[0]
        value = 1 / term.bottom.value
        if isinstance(first, Numeral):
            value, factors = value * first.value, factors[1:]
        is_short = 10**_MOST_PLACES % value.denominator == 0
        if is_short and all(_is_power_of_variable(factor) for factor in factors):
            return product_term([Numeral(value), *factors])
    return map_children(term, in_decimals)


def _is_power_of_variable(term: Term) -> bool:
    return isinstance(term.base if isinstance(term, Power) else term, Variable)
