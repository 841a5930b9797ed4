"""Checks factorisations by multiplying out, and closed forms by putting them in."""

from collections.abc import Sequence
from itertools import pairwise

from gmpy2 import mpq

from exactschool.analysis.expand import rational_value, require_room
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.checker.audit import checks, require
from exactschool.checker.roots.counting import all_divisors
from exactschool.checker.roots.state import Accounting, Open
from exactschool.formula.build import polynomial_term
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.roots import (
    ClosedForms,
    Expand,
    Factorisation,
    FoundFactors,
    Linear,
    NoRationalRoot,
    RootTrial,
    SquareFree,
    ZeroProduct,
)


@checks(Accounting, Expand)
def _expand(step: Expand, state: Accounting) -> None:
    require(step.id == 1, "id")
    require(step.sides is None or step.sides == state.sides, "sides")
    state.find(step).origin = (step.id,)


def multiply_out(step: Factorisation) -> None:
    """Requires that the product is the polynomial, and that each root is that of its factor."""
    p, factors = step.polynomial, step.factors
    require(all(f.power > 0 and f.polynomial.degree > 0 for f in factors), "factors")
    require(factors and sum(f.power * f.polynomial.degree for f in factors) == p.degree, "factors")
    for f in factors:
        sizes = [
            part.bit_length() - 1
            for c in f.polynomial.coefficients
            for part in (c.numerator, c.denominator)
        ]
        require_room(0, f.power * max(sizes))
    powers = [f.polynomial**f.power for f in factors]
    while len(powers) > 1:
        check_time()
        powers = [*powers[2:], powers[0] * powers[1]]
    require(powers[0] * step.constant == p, "factors")
    for f in factors:
        require(f.root is None or (f.polynomial.degree == 1 and not f.polynomial(f.root)), "root")


@checks(Accounting, ZeroProduct, FoundFactors)
def split(step: Factorisation, state: Accounting) -> None:
    """Closes the polynomial, and opens its factors."""
    whole = state.close(state.find(step))
    require(not whole.parts, "polynomial")
    multiply_out(step)
    for factor in step.factors:
        power = whole.power * factor.power
        if factor.root is None:
            state.open.append(Open(factor.polynomial, power, (step.id,)))
        else:
            state.proved.append((Algebraic.rational(factor.root), power))


@checks(Accounting, SquareFree)
def _square_free(step: SquareFree, state: Accounting) -> None:
    p = step.polynomial
    if step.together is None:
        split(step, state)
    else:
        whole = state.close(state.find(step))
        require(not whole.parts, "polynomial")
        multiply_out(step)
        require(all(factor.root is None for factor in step.factors), "root")
        require(step.together * step.gcd == p, "together")
        state.open.append(Open(step.together, whole.power, (step.id,), step.factors))
    require(step.gcd == p.gcd(p.derivative()), "gcd")
    # The factors together have each root once only if their degrees leave exactly the gcd's.
    require(sum(f.polynomial.degree for f in step.factors) == p.degree - step.gcd.degree, "factors")
    require(step.derivative in (None, p.derivative()), "derivative")
    sequence = [p, p.derivative(), *step.remainders]
    for a, b, remainder in zip(sequence, sequence[1:], step.remainders, strict=False):
        require(remainder and (a % b).primitive() == remainder, "remainders")
    require(not step.remainders or sequence[-1].monic() == step.gcd, "remainders")


def check_trials(p: Polynomial, trials: Sequence[RootTrial]) -> set[mpq]:
    """Returns the positive candidates of the rational root theorem."""
    require(p.coefficients == p.integers and p.coefficient(0), "polynomial")
    tops, bottoms = all_divisors(p.integers[0]), all_divisors(p.integers[-1])
    candidates = {mpq(top, bottom) for top in tops for bottom in bottoms}
    require(all(abs(t.x) in candidates and p(t.x) == t.value for t in trials), "trials")
    return candidates


def check_no_rational_root(p: Polynomial, trials: Sequence[RootTrial]) -> None:
    """Requires that every candidate was tried, and none is a root."""
    candidates = check_trials(p, trials)
    require(len({trial.x for trial in trials if trial.value}) == 2 * len(candidates), "trials")


@checks(Accounting, NoRationalRoot)
def _no_rational_root(step: NoRationalRoot, state: Accounting) -> None:
    factor = state.find(step)
    check_no_rational_root(step.polynomial, step.trials)
    factor.origin = (step.id,)


def proved_roots(p: Polynomial, terms: tuple[Term, ...], count: int, key: str) -> list[Algebraic]:
    """The terms as numbers, given that p has exactly `count` distinct real roots."""
    require(len(terms) == count, key)
    values = [rational_value(term) for term in terms]
    if None not in values:
        known = [value for value in values if value is not None]
        require(all(not p(x) for x in known) and all(a < b for a, b in pairwise(known)), key)
        return [Algebraic.rational(x) for x in known]
    from exactschool.analysis.values import constant

    require(all(constant.sign(polynomial_term(p, term)) == 0 for term in terms), key)
    require(all(constant.compare(a, b) < 0 for a, b in pairwise(terms)), key)
    simple, bits = p.square_free_part(), 16
    while True:
        check_time()
        enclosures = [constant.enclose(term, bits) for term in terms]
        if all(a.upper < b.lower for a, b in pairwise(enclosures)):
            return [
                Algebraic.rational(ends[0])
                if (ends := [x for x in (around.lower, around.upper) if not simple.sign_at(x)])
                else Algebraic(simple, around)
                for around in enclosures
            ]
        bits *= 2


def settle(step: ClosedForms, state: Accounting, count: int, multiplicity: int = 1) -> None:
    """Closes the polynomial, which is known to have `count` distinct real roots."""
    factor = state.close(state.find(step))
    require(not factor.parts, "polynomial")
    roots = proved_roots(step.polynomial, step.roots, count, "roots")
    state.proved += [(root, factor.power * multiplicity) for root in roots]


@checks(Accounting, Linear)
def _linear(step: Linear, state: Accounting) -> None:
    require(step.polynomial.degree == 1, "polynomial")
    settle(step, state, 1)
