"""Factors completely over the rationals: one school method at a time, and else with SymPy."""

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.formula.tree import Term
from exactschool.log.roots import Factorisation, NoRationalRoot
from exactschool.log.roots.factoring import Factoring, FactorInU, Guess, Proposed
from exactschool.log.step import Recorder
from exactschool.topics.roots import factoring, given
from exactschool.topics.roots.guessing import guess_root
from exactschool.topics.roots.recognise import SMALL_DEGREE


def first_factoring(form: given.GivenForm) -> Factorisation | None:
    """The step that the written form suggests."""
    step = (
        given.zero_product(form)
        or given.number_outside(form)
        or given.common_bracket(form)
        or given.two_squares(form)
    )
    if step is None and (part := given.repeated_part(form)):
        return _factor_in_u(form.polynomial, *part, form.term)
    return step


def next_factoring(p: Polynomial, by_horner: bool = False) -> Factoring | None:
    """None if p has coprime whole coefficients, a positive leading one, and no proper factor."""
    if p == X:
        return None
    step = factoring.take_out(p) or _by_school(p, by_horner)
    if isinstance(step, Factoring):
        return step
    if p.degree < 3 or (p.degree == 3 and isinstance(step, NoRationalRoot)):
        return None
    from exactschool.analysis.sympy_bridge import proposed_factors

    powers = proposed_factors(p)
    return None if powers == [(p, 1)] else Proposed(*factoring.as_product(p, powers), ())


def _by_school(p: Polynomial, by_horner: bool = False) -> Factoring | NoRationalRoot | None:
    if p.degree < 2:
        return None
    can_guess = 2 < p.degree <= SMALL_DEGREE
    if by_horner and can_guess and isinstance(guess := guess_root(p, by_horner), Guess):
        return guess
    step: Factoring | None = (
        factoring.binomial_formula(p) or factoring.two_numbers(p) or factoring.grouping(p)
    )
    n = factoring.power_step(p)
    if step is None and 1 < n < p.degree:
        step = _factor_in_u(p, X, n, Polynomial(p.coefficients[::n]))
    step = step or factoring.added_square(p)
    return step or (guess_root(p) if can_guess else None)


def _factor_in_u(
    p: Polynomial, base: Polynomial, n: int, outer: Polynomial, written: Term | None = None
) -> FactorInU | None:
    step = _by_school(outer) if outer == outer.primitive() and outer.coefficient(0) else None
    if not isinstance(step, Factoring) or isinstance(step, FactorInU):
        return None
    in_u = Recorder()
    in_u.add(step)
    powers = [(factor.polynomial(base**n), factor.power) for factor in step.factors]
    return FactorInU(*factoring.as_product(p, powers), (), base, n, in_u.steps, given=written)
