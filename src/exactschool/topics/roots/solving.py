"""Solves by taking a root, by completing the square, and by the quadratic formula."""

from functools import cmp_to_key
from typing import Literal

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.formula.build import negated, rational_term, root_term
from exactschool.formula.tree import Quotient, Sum, Term, subterms
from exactschool.log.roots import Discriminant
from exactschool.log.roots.solving import (
    CompleteSquare,
    ConjugatePair,
    MonicForm,
    PowerEquation,
    QuadraticForm,
    QuadraticFormula,
    TakeNthRoot,
)
from exactschool.log.values import Number, number_of


def closed_form_of(term: Term) -> Term:
    """The simplified term. The simplifier is loaded only for an irrational one."""
    if (value := rational_value(term)) is not None:
        return rational_term(value)
    from exactschool.analysis.simplify import simplified

    return simplified(term)


def order(a: Term, b: Term) -> int:
    """The sign of a − b."""
    if (difference := rational_value(Sum((a, negated(b))))) is not None:
        return gmpy2.sign(difference)
    from exactschool.analysis.values.constant import compare

    return compare(a, b)


def ascending(terms: list[Term]) -> list[Term]:
    """Constant terms, sorted by their values."""
    return sorted(terms, key=cmp_to_key(order))


def conjugate_pair(re: Term, im: Term, digits: int) -> ConjugatePair:
    """The numbers re ± im·i, simplified."""
    return ConjugatePair(simplified_number(re, digits), simplified_number(im, digits))


def simplified_number(term: Term, digits: int) -> Number:
    """A constant term as a number of a result."""
    return number_of(ExactReal.of(closed_form_of(term)), digits)


def power_equation(
    base: Polynomial, n: int, value: Term, complex_digits: int | None = None
) -> PowerEquation:
    """Solves baseⁿ = value, for a linear base. With `complex_digits`, also a negative square."""
    sign = order(value, rational_term(0))
    if sign < 0 and n == 2 and complex_digits is not None:
        radical = closed_form_of(root_term(negated(value)))
        re = rational_term(-base.coefficient(0) / base.leading)
        im = Quotient(radical, rational_term(abs(base.leading)))
        return PowerEquation(value, radical, (), conjugate_pair(re, im, complex_digits))
    if sign < 0 and n % 2 == 0:
        return PowerEquation(value)
    if n == 1:
        radical = value
    elif sign < 0:
        radical = closed_form_of(negated(_nth_root(closed_form_of(negated(value)), n)))
    else:
        radical = _nth_root(value, n)
    sides = [negated(radical), radical] if sign and n % 2 == 0 else [radical]
    if base.leading < 0:
        sides.reverse()
    moved, slope = rational_term(-base.coefficient(0)), rational_term(base.leading)
    roots = [closed_form_of(Quotient(Sum((moved, side)), slope)) for side in sides]
    return PowerEquation(value, radical, tuple(roots))


def _nth_root(value: Term, n: int) -> Term:
    """Of a value that is not negative. It may be a square, and then its root is the simpler."""
    forms = [closed_form_of(root_term(value, n))]
    if n > 2 and n % 2 == 0 and rational_value(value) is None:
        forms.append(closed_form_of(root_term(closed_form_of(root_term(value)), n // 2)))
    return min(forms, key=lambda form: len(list(subterms(form))))


def take_root(
    p: Polynomial, base: Polynomial = X, complex_digits: int | None = None
) -> TakeNthRoot:
    """For a polynomial that is a multiple of a power of the linear base, plus a constant."""
    n = p.degree
    scale, right = p.leading / base.leading**n, -p(-base.coefficient(0) / base.leading)
    equation = power_equation(base, n, rational_term(right / scale), complex_digits)
    return TakeNthRoot(p, base, n, scale, right, equation)


def complete_square(p: Polynomial, complex_digits: int | None) -> CompleteSquare:
    """With `complex_digits`, non-real roots are given too, to so many places."""
    monic = p.monic()
    q, half = monic.coefficient(0), monic.coefficient(1) / 2
    equation = power_equation(X + half, 2, rational_term(half**2 - q), complex_digits)
    return CompleteSquare(p, monic, monic - q, -q, half**2, X + half, equation)


def quadratic_formula(
    p: Polynomial,
    asked: Literal["formula", "pq"] | None = None,
    complex_digits: int | None = None,
    keep_decimals: bool = False,
) -> QuadraticFormula:
    """With `complex_digits`, non-real roots are given too, to so many places."""

    def with_root(square: mpq) -> Discriminant:
        is_needed = square > 0 or (square < 0 and complex_digits is not None)
        root = closed_form_of(root_term(rational_term(abs(square)))) if is_needed else None
        return Discriminant(square, root)

    whole = p if keep_decimals else p.primitive()
    c, b, a = whole.coefficients
    general = QuadraticForm(a / p.leading, whole, -b, 2 * a, with_root(b * b - 4 * a * c))
    half = b / a / 2
    radicand = half**2 - c / a
    monic = MonicForm(p.monic(), half, -half, with_root(radicand))
    solved = power_equation(X + half, 2, rational_term(radicand), complex_digits)
    return QuadraticFormula(p, solved.roots, general, monic, asked, solved.pair)


def closed_roots(p: Polynomial, n: int) -> list[Term]:
    """The real roots, ascending, of a polynomial of degree one or two in xⁿ."""
    outer = Polynomial(p.coefficients[::n]).monic()
    values: tuple[Term, ...] = (rational_term(-outer.coefficient(0)),)
    if outer.degree == 2:
        values = complete_square(outer, None).equation.roots
    return ascending([root for value in values for root in power_equation(X, n, value).roots])
