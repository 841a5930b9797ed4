"""Checks the school methods of factoring: each line, and that the method is the one named."""

from dataclasses import replace

from exactschool.analysis.expand import polynomial_of
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.checker.audit import checks, require
from exactschool.checker.divide import check_division
from exactschool.checker.roots.school import check_trials, multiply_out, split
from exactschool.checker.roots.solving import check_formula, checked_power, only_step
from exactschool.checker.roots.state import Accounting, check_given
from exactschool.log.roots import Factorisation
from exactschool.log.roots.factoring import (
    Binomial,
    Factoring,
    FactorInU,
    Grouping,
    Guess,
    HornerScheme,
    Proposed,
    TakeOut,
    TwoNumbers,
)
from exactschool.log.roots.solving import QuadraticFormula

_EXPONENTS = {"sum_squared": 2, "difference_squared": 2, "sum_cubed": 3, "difference_cubed": 3}


@checks(Accounting, TakeOut, Binomial, TwoNumbers, Grouping, Guess, FactorInU, Proposed)
def _factoring(step: Factoring, state: Accounting) -> None:
    split(step, state)
    _check_method(step)


def check_factorisation(step: Factorisation) -> None:
    """Checks a step that stands outside any account of open factors."""
    check_given(step)
    require(not isinstance(step, TwoNumbers) or step.whole is None, "whole")
    multiply_out(step)
    if isinstance(step, Factoring):
        _check_method(step)


def _check_method(step: Factoring) -> None:
    if isinstance(step, TwoNumbers):
        _by_formula(step)
        if step.whole is not None:
            require(step.whole * step.constant == step.polynomial, "whole")
            step = replace(step, polynomial=step.whole, constant=ONE)
    require(all(polynomial_of(line) == step.polynomial for line in step.lines), "lines")
    match step:
        case TakeOut():
            _take_out(step)
        case Binomial():
            _binomial(step)
        case TwoNumbers():
            _two_numbers(step)
        case Guess():
            _guess(step)
        case FactorInU():
            _factor_in_u(step)


def _take_out(step: TakeOut) -> None:
    require(step.common and not step.polynomial % step.common, "common")
    rest = step.polynomial // step.common
    require(rest.degree == 0 or rest in [f.polynomial for f in step.factors], "common")


def _binomial(step: Binomial) -> None:
    a, b, p = step.a, step.b, step.polynomial
    if step.formula in ("squares", "added_square"):
        value = a * a - b * b
    elif step.formula == "sum_of_cubes":
        value = a**3 + b**3
    elif step.formula == "difference_of_cubes":
        value = a**3 - b**3
    else:
        base = a - b if step.formula.startswith("difference") else a + b
        value = checked_power(base, _EXPONENTS.get(step.formula, step.factors[0].power), p)
    require(value == p, "formula")


def _two_numbers(step: TwoNumbers) -> None:
    c, b, a = step.polynomial.coefficients
    m, n = step.numbers
    require(step.product == a * c, "product")
    require(m + n == b and m * n == a * c, "numbers")
    require(step.sum_of_roots == -b / a, "sum_of_roots")
    first, second = step.factors
    require(step.constant == 1 and first.root is not None and second.root is not None, "factors")


def _by_formula(step: TwoNumbers) -> None:
    if step.substeps_by_formula:
        formula = only_step(step.substeps_by_formula, QuadraticFormula, "substeps_by_formula")
        require(formula.polynomial == step.polynomial, "substeps_by_formula")
        check_formula(formula, None)


def _guess(step: Guess) -> None:
    p = step.polynomial
    require(sorted(step.candidates) == sorted(check_trials(p, step.trials)), "candidates")
    *misses, hit = step.trials
    require(all(trial.value for trial in misses) and not hit.value, "trials")
    require(list(step.addends) == [c * hit.x**k for k, c in reversed(p.terms())], "addends")
    divisor = step.factors[0].polynomial
    require(step.factors[0].root == hit.x, "factors")
    if isinstance(step.division, HornerScheme):
        products, sums = step.division.products, step.division.sums
        require(list(products) == [value * hit.x for value in sums[:-1]], "products")
        columns = zip(reversed(p.coefficients), (ZERO, *products), strict=True)
        require(list(sums) == [top + product for top, product in columns], "sums")
    else:
        check_division(step.division, p, divisor)


def _factor_in_u(step: FactorInU) -> None:
    inner = only_step(step.substeps_in_u, Factoring, "substeps_in_u")
    require(not isinstance(inner, FactorInU) and inner.given is None, "substeps_in_u")
    check_factorisation(inner)
    u = checked_power(step.base, step.exponent, step.polynomial)
    require(u.degree * inner.polynomial.degree == step.polynomial.degree, "exponent")
    put_back = [(f.polynomial(u), f.power) for f in inner.factors]
    require(put_back == [(f.polynomial, f.power) for f in step.factors], "factors")
    require(inner.constant == step.constant, "constant")
