"""Checks the taking of roots, the quadratic formula and substitution, value by value."""

from collections.abc import Sequence
from functools import cmp_to_key

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.expand import polynomial_of, rational_value, require_room
from exactschool.analysis.values import constant
from exactschool.analysis.values.placement import compare_root
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import bit_size
from exactschool.checker.audit import checks, require
from exactschool.checker.roots.school import proved_roots, settle
from exactschool.checker.roots.state import Accounting, Open, check_given
from exactschool.checker.values import check_rounding
from exactschool.formula.build import negated, polynomial_term, power_term, rational_term
from exactschool.formula.tree import Quotient, Term
from exactschool.log.roots import Discriminant
from exactschool.log.roots.solving import (
    DIGITS_OF_U,
    CompleteSquare,
    ConjugatePair,
    PowerEquation,
    QuadraticFormula,
    Substitute,
    TakeNthRoot,
)
from exactschool.log.step import AnyStep, Step
from exactschool.log.values import Number, closed_form


def only_step(steps: Sequence[Step], kind: type[AnyStep], key: str) -> AnyStep:
    """The one step of a list that is checked as a part of the step that holds it."""
    (step,) = steps
    require(isinstance(step, kind) and (step.id, step.uses, step.substeps) == (1, (), ()), key)
    assert isinstance(step, kind)
    return step


def checked_power(base: Polynomial, n: int, p: Polynomial) -> Polynomial:
    """baseⁿ, once it is known to be no larger than a part of p can be."""
    require(base.degree > 0 and 0 < base.degree * n <= p.degree, "exponent")
    require_room(0, n * (max(map(bit_size, base.coefficients)) - 1))
    return base**n


def check_value(number: Number, value: Term, digits: int, key: str) -> None:
    """The closed form, the enclosure and the decimal all belong to this value."""
    term = closed_form(number)
    require(term is not None and constant.compare(term, value) == 0, key)
    assert term is not None
    require(constant.compare(rational_term(number.lower), term) <= 0, "lower")
    require(constant.compare(rational_term(number.upper), term) >= 0, "upper")
    check_rounding(number, digits)


def check_radical(radical: Term | None, n: int, value: Term, key: str) -> Term:
    """Requires the real n-th root of the value, which has its sign."""
    require(radical is not None, key)
    assert radical is not None
    require(constant.sign(radical) == constant.sign(value), key)
    require(constant.compare(power_term(radical, n), value) == 0, key)
    return radical


def _check_equation(equation: PowerEquation, base: Polynomial, n: int, digits: int | None) -> None:
    """Its roots are all real x with baseⁿ = value. `digits` is None unless a pair is allowed."""
    require(base.degree == 1, "base")
    sign = constant.sign(equation.value)
    if sign < 0 and n % 2 == 0:
        require(not equation.roots, "roots")
        if equation.pair is None:
            require(equation.radical is None, "radical")
            return
        require(n == 2, "pair")
        radical = check_radical(equation.radical, 2, negated(equation.value), "radical")
        im = Quotient(radical, rational_term(abs(base.leading)))
        _check_pair(equation.pair, -base.coefficient(0) / base.leading, im, digits)
        return
    require(equation.pair is None, "pair")
    radical = check_radical(equation.radical, n, equation.value, "radical")
    sides = [negated(radical), radical] if sign and n % 2 == 0 else [radical]
    roots = equation.roots if base.leading > 0 else equation.roots[::-1]
    require(len(roots) == len(sides), "roots")
    for root, side in zip(roots, sides, strict=True):
        require(constant.compare(polynomial_term(base, root), side) == 0, "roots")


def _check_pair(pair: ConjugatePair, re: mpq, im: Term, digits: int | None) -> None:
    require(digits is not None, "pair")
    assert digits is not None
    check_value(pair.re, rational_term(re), digits, "re")
    check_value(pair.im, im, digits, "im")


def _complex_digits(state: Accounting) -> int | None:
    return state.digits if state.complex else None


def _settle_equation(
    step: TakeNthRoot | CompleteSquare, n: int, value: mpq, state: Accounting
) -> None:
    factor, p, equation = state.close(state.find(step)), step.polynomial, step.equation
    require(not factor.parts, "polynomial")
    require(rational_value(equation.value) == value, "value")
    _check_equation(equation, step.base, n, _complex_digits(state))
    roots = proved_roots(p, equation.roots, len(equation.roots), "roots")
    state.proved += [(root, factor.power * (1 if value else n)) for root in roots]
    if equation.pair is not None:
        state.pairs.setdefault(p.primitive(), [equation.pair])


@checks(Accounting, TakeNthRoot)
def _take_root(step: TakeNthRoot, state: Accounting) -> None:
    p = step.polynomial
    require(step.scale * checked_power(step.base, step.exponent, p) - step.right == p, "polynomial")
    _settle_equation(step, step.exponent, step.right / step.scale, state)


@checks(Accounting, CompleteSquare)
def _complete_square(step: CompleteSquare, state: Accounting) -> None:
    require(step.monic == step.polynomial.monic(), "monic")
    require(step.left - step.right == step.monic and not step.left.coefficient(0), "left")
    require(step.left + step.addend == step.base * step.base and step.base.leading == 1, "addend")
    _settle_equation(step, 2, step.right + step.addend, state)


def _check_discriminant(found: Discriminant, value: mpq, has_pair: bool, key: str) -> None:
    require(found.value == value, key)
    if value > 0 or has_pair:
        check_radical(found.root, 2, rational_term(abs(value)), key)
    else:
        require(found.root is None, key)


def check_formula(step: QuadraticFormula, complex_digits: int | None) -> int:
    """Checks both forms of the formula and its roots, and returns how many of them are real."""
    check_given(step)
    p, general, monic = step.polynomial, step.general, step.monic
    require(general.factor and general.polynomial == p * general.factor, "factor")
    c, b, a = general.polynomial.coefficients
    require(general.minus_b == -b, "minus_b")
    require(general.twice_a == 2 * a, "twice_a")
    square, has_pair = b * b - 4 * a * c, step.pair is not None
    _check_discriminant(general.discriminant, square, has_pair, "discriminant")
    require(monic.polynomial == p.monic(), "monic")
    require(monic.half_p == b / a / 2 == -monic.minus_half_p, "half_p")
    _check_discriminant(monic.radicand, monic.half_p**2 - c / a, has_pair, "radicand")
    if step.pair is not None:
        require(square < 0 and monic.radicand.root is not None, "pair")
        assert monic.radicand.root is not None
        _check_pair(step.pair, monic.minus_half_p, monic.radicand.root, complex_digits)
    count = 1 + gmpy2.sign(square)
    proved_roots(p, step.roots, count, "roots")
    return count


@checks(Accounting, QuadraticFormula)
def _formula(step: QuadraticFormula, state: Accounting) -> None:
    state.find(step)
    count = check_formula(step, _complex_digits(state))
    settle(step, state, count, 2 if count == 1 else 1)
    if step.pair is not None:
        state.pairs.setdefault(step.polynomial.primitive(), [step.pair])


@checks(Accounting, Substitute)
def _substitute(step: Substitute, state: Accounting) -> None:
    factor, p = state.close(state.find(step)), step.polynomial
    require(not factor.parts, "polynomial")
    u = checked_power(step.base, step.exponent, p)
    require(u.degree * step.outer.degree == p.degree and step.outer(u) == p, "outer")
    require(step.rewritten is None or polynomial_of(step.rewritten) == p, "rewritten")
    in_u = Accounting.of(step.outer, DIGITS_OF_U, state.audit)
    in_u.chain = state.chain
    state.audit.run(step.substeps_in_u, in_u)
    values = in_u.collected or []
    require(len(step.equations) == len(values), "equations")
    powers: dict[Term, int] = {}
    for equation, (value, listed) in zip(step.equations, values, strict=True):
        require(compare_root(value, equation.value) == 0, "value")
        power = factor.power * listed.multiplicity
        if step.base.degree == 1:
            _check_equation(equation, step.base, step.exponent, None)
            powers |= dict.fromkeys(equation.roots, power * (step.exponent if value == 0 else 1))
        else:
            require(step.exponent == 1 and equation == PowerEquation(equation.value), "equations")
            state.open.append(Open(u - polynomial_of(equation.value), power, (step.id,)))
    terms = tuple(sorted(powers, key=cmp_to_key(constant.compare)))
    roots = proved_roots(p, terms, len(terms), "roots")
    state.proved += [(root, powers[term]) for root, term in zip(roots, terms, strict=True)]
