"""Equations in r and θ, as polynomials in r, cos θ and sin θ."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from exactschool import limits
from exactschool.analysis.radicals.bivariate import expanded
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.radicals.symbols import held
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import InputError, UndefinedError
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import (
    Call,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    substitute,
    variables,
)

Powers = tuple[int, int, int]
_RADII, _ANGLES = ("r", "ρ"), ("θ", "φ", "ϕ", "α", "t")
_HIGHEST = 12  # degree of a monomial on the way; a conic needs 4


@dataclass(frozen=True)
class PolarPolynomial:
    """`terms[i, j, k]` is the coefficient of rⁱ·cosʲθ·sinᵏθ."""

    terms: dict[Powers, Element]

    @staticmethod
    def of(terms: Iterable[tuple[Powers, Element]]) -> PolarPolynomial:
        total: dict[Powers, Element] = {}
        for powers, c in terms:
            if sum(powers) > _HIGHEST:
                raise InputError("conic.refusal.polar")
            total[powers] = held(total[powers] + c if powers in total else c)
        return PolarPolynomial({powers: c for powers, c in total.items() if c.sign()})

    def __add__(self, other: PolarPolynomial) -> PolarPolynomial:
        return PolarPolynomial.of([*self.terms.items(), *other.terms.items()])

    def __neg__(self) -> PolarPolynomial:
        return PolarPolynomial({powers: -c for powers, c in self.terms.items()})

    def __mul__(self, other: PolarPolynomial) -> PolarPolynomial:
        return PolarPolynomial.of(
            ((i + u, j + v, k + w), a * b)
            for (i, j, k), a in self.terms.items()
            for (u, v, w), b in other.terms.items()
        )


_Fraction = tuple[PolarPolynomial, PolarPolynomial]


def is_polar(equation: Reading) -> bool:
    """Whether its letters are a radius, and at most one angle."""
    others = [letter for letter in equation.variables if letter not in _RADII]
    return len(equation.variables) == len(others) + 1 and others in ([], *([a] for a in _ANGLES))


def in_r_and_theta(term: Term) -> Term:
    """With r and θ for whatever letters the radius and the angle have."""
    names = dict.fromkeys(_RADII, Variable("r")) | dict.fromkeys(_ANGLES, Variable("θ"))
    return substitute(term, names)


def polar_fraction(term: Term, field: Field) -> _Fraction:
    """The top and the bottom of a term in r and θ. They share no factor cos θ or sin θ."""
    top, bottom = _fraction(term, field)
    everywhere = [*top.terms, *bottom.terms]
    j, k = (min(powers[index] for powers in everywhere) for index in (1, 2))

    def cancelled(p: PolarPolynomial) -> PolarPolynomial:
        return PolarPolynomial({(u, v - j, w - k): c for (u, v, w), c in p.terms.items()})

    return cancelled(top), cancelled(bottom)


def _monomial(powers: Powers, c: Element) -> PolarPolynomial:
    return PolarPolynomial.of([(powers, c)])


def _fraction(term: Term, field: Field) -> _Fraction:
    limits.check_time()
    one = _monomial((0, 0, 0), field.number(1))
    if not variables(term):
        return _monomial((0, 0, 0), field.value(term)), one
    match term:
        case Variable("r"):
            return _monomial((1, 0, 0), field.number(1)), one
        case Negation(operand):
            top, bottom = _fraction(operand, field)
            return -top, bottom
        case Sum(parts):
            top, bottom = PolarPolynomial({}), one
            for p, q in (_fraction(part, field) for part in parts):
                if (bottom + -q).terms:
                    top, p, bottom = top * q, p * bottom, bottom * q
                top += p
            return top, bottom
        case Product(parts):
            return _product([_fraction(part, field) for part in parts], one)
        case Quotient(above, below):
            return _product([_fraction(above, field), _inverse(_fraction(below, field))], one)
        case Power(base, exponent) if not variables(exponent):
            n = field.value(exponent).rational
            if n is not None and n.denominator == 1 and abs(n) <= _HIGHEST:
                factor = _fraction(base, field)
                return _product([factor if n >= 0 else _inverse(factor)] * abs(int(n)), one)
        case Call("cos" | "sin" | "tan" as function, angle) if variables(angle) == ["θ"]:
            cos, sin = _cos_and_sin(angle, field)
            return {"cos": (cos, one), "sin": (sin, one), "tan": (sin, cos)}[function]
    raise InputError("conic.refusal.polar")


def _inverse(fraction: _Fraction) -> _Fraction:
    if not fraction[0].terms:
        raise UndefinedError("arithmetic.division_by_zero")
    return fraction[1], fraction[0]


def _product(fractions: list[_Fraction], one: PolarPolynomial) -> _Fraction:
    top = bottom = one
    for p, q in fractions:
        top, bottom = top * p, bottom * q
    return top, bottom


def _cos_and_sin(angle: Term, field: Field) -> _Fraction:
    """Of nθ + φ for a whole n, by the addition theorems."""
    zero = field.number(0)
    linear = expanded(substitute(angle, {"θ": Variable("x")}), field).terms
    n = linear.get((1, 0), zero).rational
    if linear.keys() - {(1, 0), (0, 0)} or n is None or n.denominator != 1 or abs(n) > _HIGHEST:
        raise InputError("conic.refusal.polar")
    phase = field.term(linear.get((0, 0), zero))
    cos, sin = (_monomial((0, 0, 0), field.value(Call(name, phase))) for name in ("cos", "sin"))
    step_cos = _monomial((0, 1, 0), field.number(1))
    step_sin = _monomial((0, 0, 1), field.number(1 if n > 0 else -1))
    for _ in range(abs(int(n))):
        cos, sin = cos * step_cos + -(sin * step_sin), sin * step_cos + cos * step_sin
    return cos, sin
