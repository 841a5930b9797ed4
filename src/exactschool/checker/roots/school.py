"""Checks factorisations by multiplying out, and closed forms by putting them in."""

from itertools import pairwise

from gmpy2 import mpq

from exactschool.analysis.expand import rational_value, require_room
from exactschool.analysis.values.placement import compare_root
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.integers import divisors
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.checker.audit import checks, require
from exactschool.checker.divide import check_division
from exactschool.checker.roots.state import Accounting, Open
from exactschool.formula.build import polynomial_term
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.roots import (
    ClosedForms,
    CommonFactor,
    Discriminant,
    Expand,
    Factorisation,
    FoundFactors,
    Linear,
    NoRationalRoot,
    PurePower,
    Quadratic,
    RationalRoot,
    SquareFree,
    Substitution,
    ZeroProduct,
)


@checks(Accounting, Expand)
def _expand(step: Expand, state: Accounting) -> None:
    require(step.id == 1, "id")
    state.find(step).origin = (step.id,)


def _multiply_out(step: Factorisation) -> None:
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


@checks(Accounting, ZeroProduct, CommonFactor, FoundFactors)
def _factorisation(step: Factorisation, state: Accounting) -> None:
    whole = state.close(state.find(step))
    require(not whole.parts, "polynomial")
    _multiply_out(step)
    for factor in step.factors:
        power = whole.power * factor.power
        if factor.root is None:
            state.open.append(Open(factor.polynomial, power, (step.id,)))
        else:
            require(factor.polynomial.degree == 1 and not factor.polynomial(factor.root), "root")
            state.proved.append((Algebraic.rational(factor.root), power))


@checks(Accounting, SquareFree)
def _square_free(step: SquareFree, state: Accounting) -> None:
    p = step.polynomial
    if step.together is None:
        _factorisation(step, state)
    else:
        whole = state.close(state.find(step))
        require(not whole.parts, "polynomial")
        _multiply_out(step)
        require(all(factor.root is None for factor in step.factors), "root")
        require(step.together * step.gcd == p, "together")
        state.open.append(Open(step.together, whole.power, (step.id,), step.factors))
    require(step.gcd == p.gcd(p.derivative()), "gcd")
    # The factors together have each root once only if their degrees leave exactly the gcd's.
    require(sum(f.polynomial.degree for f in step.factors) == p.degree - step.gcd.degree, "factors")
    sequence = [p, p.derivative(), *step.remainders]
    for a, b, remainder in zip(sequence, sequence[1:], step.remainders, strict=False):
        require(remainder and (a % b).primitive() == remainder, "remainders")
    require(not step.remainders or sequence[-1].monic() == step.gcd, "remainders")


def _check_trials(step: RationalRoot | NoRationalRoot) -> set[mpq]:
    """Returns the positive candidates of the rational root theorem."""
    p = step.polynomial
    require(p.coefficients == p.integers and p.coefficient(0), "polynomial")
    tops, bottoms = divisors(p.integers[0], 2000), divisors(p.integers[-1], 2000)
    require(tops and bottoms, "polynomial")
    candidates = {mpq(top, bottom) for top in tops or () for bottom in bottoms or ()}
    require(all(abs(t.x) in candidates and p(t.x) == t.value for t in step.trials), "trials")
    return candidates


@checks(Accounting, RationalRoot)
def _rational_root(step: RationalRoot, state: Accounting) -> None:
    whole = state.close(state.find(step))
    require(not whole.parts, "polynomial")
    require(sorted(step.candidates) == sorted(_check_trials(step)), "candidates")
    *misses, hit = step.trials
    require(all(trial.value for trial in misses) and not hit.value, "trials")
    check_division(step.division, step.polynomial, (X - hit.x).primitive())
    state.proved.append((Algebraic.rational(hit.x), whole.power))
    state.open.append(Open(step.division.quotient, whole.power, (step.id,)))


@checks(Accounting, NoRationalRoot)
def _no_rational_root(step: NoRationalRoot, state: Accounting) -> None:
    factor = state.find(step)
    candidates = _check_trials(step)
    require(len({trial.x for trial in step.trials if trial.value}) == 2 * len(candidates), "trials")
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


def _settle(step: ClosedForms, state: Accounting, count: int, multiplicity: int = 1) -> None:
    factor = state.close(state.find(step))
    require(not factor.parts, "polynomial")
    roots = proved_roots(step.polynomial, step.roots, count, "roots")
    state.proved += [(root, factor.power * multiplicity) for root in roots]


def _quadratic_count(p: Polynomial, discriminant: Discriminant) -> int:
    c, b, a = p.coefficients
    square, root = b * b - 4 * a * c, discriminant.root
    require(discriminant.value == square and (root is None) == (square <= 0), "discriminant")
    if root is not None:
        positive = Algebraic(X**2 - square, Interval(0, square + 1))
        require(compare_root(positive, root) == 0, "discriminant")
    return 2 if square > 0 else int(square == 0)


def _nth_root_count(sign: int, n: int) -> int:
    return 1 if n % 2 else 2 * (sign > 0)


@checks(Accounting, Linear)
def _linear(step: Linear, state: Accounting) -> None:
    require(step.polynomial.degree == 1, "polynomial")
    _settle(step, state, 1)


@checks(Accounting, Quadratic)
def _quadratic(step: Quadratic, state: Accounting) -> None:
    state.find(step)
    count = _quadratic_count(step.polynomial, step.discriminant)
    _settle(step, state, count, 2 if count == 1 else 1)


def _moved(step: PurePower | Substitution, state: Accounting) -> Polynomial:
    """The polynomial in x − shift."""
    p = state.find(step).polynomial
    require(p.degree > 1, "polynomial")
    require(step.shift == -p.coefficient(p.degree - 1) / p.leading / p.degree, "shift")
    return p(X + step.shift) if step.shift else p


@checks(Accounting, PurePower)
def _pure_power(step: PurePower, state: Accounting) -> None:
    n = step.polynomial.degree
    moved = _moved(step, state).monic()
    require(step.value and moved == Polynomial.monomial(1, n) - step.value, "value")
    _settle(step, state, _nth_root_count(step.value > 0, n))


@checks(Accounting, Substitution)
def _substitution(step: Substitution, state: Accounting) -> None:
    n, inner = step.polynomial.degree // 2, step.quadratic
    moved = _moved(step, state)
    require(
        inner.degree == 2 and inner.coefficient(0) and inner.in_powers_of(n) == moved, "quadratic"
    )
    count = _quadratic_count(inner, step.discriminant)
    values = proved_roots(inner, step.values, count, "values")
    total = sum(_nth_root_count(value.compare(0), n) for value in values)
    _settle(step, state, total, 2 if count == 1 else 1)
