"""Polynomials in x and y whose coefficients are real numbers of a `Field`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce

from exactschool import limits
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.radicals.symbols import held
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import InputError, printable
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import (
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    variables,
)

_QUADRATIC = ((2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0))


@dataclass(frozen=True)
class Bivariate:
    """`terms[i, j]` is the coefficient of xⁱyʲ."""

    terms: dict[tuple[int, int], Element]

    @staticmethod
    def of(terms: Iterable[tuple[tuple[int, int], Element]]) -> Bivariate:
        total: dict[tuple[int, int], Element] = {}
        for powers, c in terms:
            total[powers] = total[powers] + c if powers in total else c
        return Bivariate({powers: c for powers, c in total.items() if c.parts})

    @staticmethod
    def linear(a: Element, b: Element, c: Element) -> Bivariate:
        """ax + by + c."""
        return Bivariate.of(zip(_QUADRATIC[3:], (a, b, c), strict=True))

    @staticmethod
    def constant(c: Element) -> Bivariate:
        return Bivariate.of([((0, 0), c)])

    def __add__(self, other: Bivariate) -> Bivariate:
        return Bivariate.of([*self.terms.items(), *other.terms.items()])

    def __neg__(self) -> Bivariate:
        return Bivariate({powers: -c for powers, c in self.terms.items()})

    def __sub__(self, other: Bivariate) -> Bivariate:
        return self + -other

    def __mul__(self, other: Bivariate) -> Bivariate:
        return Bivariate.of(
            ((i + k, j + n), a * b)
            for (i, j), a in self.terms.items()
            for (k, n), b in other.terms.items()
        )

    def scaled(self, factor: Element) -> Bivariate:
        return self * Bivariate.constant(factor)

    def coefficients(self, field: Field) -> list[Element]:
        """Of x², xy, y², x, y and 1."""
        return [field.simplified(self.terms.get(powers, field.number(0))) for powers in _QUADRATIC]


def quadratic_of(equation: Reading, field: Field) -> Bivariate:
    """left − right, multiplied out. Refuses all but an equation of degree two in x and y."""
    if equation.relation not in (None, "="):
        raise InputError("conic.inequality", relation=equation.relation)
    for letter in equation.variables:
        if letter not in ("x", "y"):
            is_third = {"x", "y"} <= set(equation.variables)
            raise InputError("conic.third" if is_third else "conic.letter", letter=letter)
    p = expanded(equation.difference, field)
    by_degree = sorted(p.terms, key=sum, reverse=True)
    degree = next((sum(powers) for powers in by_degree if p.terms[powers].sign()), 0)
    if degree != 2:
        kind = {0: "constant", 1: "linear"}.get(degree, "higher")
        raise InputError(f"conic.degree.{kind}", n=degree)
    return Bivariate.of(zip(_QUADRATIC, p.coefficients(field), strict=True))


def line_of(sides: Sequence[Term], field: Field) -> tuple[Element, Element, Element]:
    """(a, b, c) of ax + by + c = 0. Refuses an equation that is no line."""
    difference = Sum((sides[0], Negation(sides[1])))
    if set(variables(difference)) <= {"x", "y"}:
        p = expanded(difference, field)
        a, b, c = p.coefficients(field)[3:]
        if (a.sign() or b.sign()) and not any(x.sign() for n, x in p.terms.items() if sum(n) > 1):
            return a, b, c
    raise InputError("check.not_a_line", text=printable(" = ".join(map(plain_text, sides)), 30))


def expanded(term: Term, field: Field) -> Bivariate:
    """A term in x and y, multiplied out."""
    limits.check_time()
    if not variables(term):
        return Bivariate.constant(field.value(term))
    match term:
        case Variable("x" | "y" as name):
            return Bivariate({(1, 0) if name == "x" else (0, 1): field.number(1)})
        case Negation(operand):
            return -expanded(operand, field)
        case Sum(parts):
            return Bivariate.of([item for p in parts for item in expanded(p, field).terms.items()])
        case Product(parts):
            return reduce(_times, [expanded(part, field) for part in parts])
        case Quotient(top, bottom) if not variables(bottom):
            reciprocal = 1 / field.simplified(field.value(bottom))
            return _times(expanded(top, field), Bivariate.constant(reciprocal))
        case Quotient():
            raise _refusal("conic.fraction", term)
        case Power(base, exponent) if not variables(exponent):
            n = field.value(exponent).rational
            if n is not None and n.denominator == 1:
                if n < 0:
                    raise _refusal("conic.fraction", term)
                limits.require_within(int(n), limits.DEGREE, "limits.degree")
                return _power(expanded(base, field), int(n), field)
    raise _refusal("conic.function", term)


def _refusal(key: str, part: Term) -> InputError:
    return InputError(key, part=printable(plain_text(part), 40))


def _times(p: Bivariate, q: Bivariate) -> Bivariate:
    limits.require_within(len(p.terms) * len(q.terms), limits.TERM_PRODUCTS, "conic.many_products")
    product = p * q
    for powers, c in product.terms.items():
        limits.require_within(sum(powers), limits.DEGREE, "limits.degree")
        held(c)
    return product


def _power(base: Bivariate, n: int, field: Field) -> Bivariate:
    power = Bivariate.constant(field.number(1))
    for digit in f"{n:b}":
        power = _times(power, power)
        power = _times(power, base) if digit == "1" else power
    return power
