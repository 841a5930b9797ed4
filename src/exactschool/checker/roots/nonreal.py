"""Checks non-real roots. None is missing if, with the real ones, they are as many as the degree."""

from collections.abc import Sequence
from itertools import combinations, pairwise

from gmpy2 import mpq

from exactschool.analysis.values import constant
from exactschool.arithmetic.gaussian import common_roots_on_line, squared_size_at
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import to_rational
from exactschool.checker.audit import checks, require
from exactschool.checker.roots.school import settle
from exactschool.checker.roots.solving import check_formula, check_radical, check_value, only_step
from exactschool.checker.roots.state import Accounting
from exactschool.checker.values import check_rounding
from exactschool.formula.build import negated, rational_term, root_term, scaled_term
from exactschool.formula.tree import Call, Product, Sum
from exactschool.limits import check_time
from exactschool.log.roots import NonrealRoot
from exactschool.log.roots.nonreal import Biquadratic, Disc, Discs, PolarRoots
from exactschool.log.roots.solving import QuadraticFormula
from exactschool.log.values import Number, closed_form


@checks(Accounting, PolarRoots)
def _polar(step: PolarRoots, state: Accounting) -> None:
    p, n = step.polynomial, step.polynomial.degree
    require(state.complex, "rule")
    require(step.value and p.monic() == Polynomial.monomial(1, n) - step.value, "value")
    check_radical(step.radius, n, rational_term(abs(step.value)), "radius")
    half_turns = range(2 if step.value > 0 else 1, n, 2)
    require([n * angle for angle in step.angles] == [180 * k for k in half_turns], "angles")
    require(len(step.pairs) == len(step.angles), "pairs")
    for angle, pair in zip(step.angles, step.pairs, strict=True):
        turn = Call("degrees", rational_term(angle))
        check_value(pair.re, Product((step.radius, Call("cos", turn))), state.digits, "re")
        check_value(pair.im, Product((step.radius, Call("sin", turn))), state.digits, "im")
    settle(step, state, n - 2 * len(step.pairs))
    state.pairs.setdefault(p.primitive(), step.pairs)


@checks(Accounting, Biquadratic)
def _biquadratic(step: Biquadratic, state: Accounting) -> None:
    p = step.polynomial
    require(state.complex, "rule")
    formula = only_step(step.substeps_in_u, QuadraticFormula, "substeps_in_u")
    require(formula.polynomial.in_powers_of(2) == p and p.coefficient(0), "substeps_in_u")
    count = check_formula(formula, state.digits)
    require(count == 2 or formula.pair, "substeps_in_u")
    if count == 2:
        require(step.modulus is None, "modulus")
        negative = [u for u in formula.roots if constant.sign(u) < 0]
        parts = [(rational_term(0), root_term(negated(u))) for u in negative]
    else:
        product_of_u = rational_term(p.coefficient(0) / p.leading)
        modulus = check_radical(step.modulus, 2, product_of_u, "modulus")
        centre = rational_term(formula.monic.minus_half_p)
        s = root_term(scaled_term(mpq(1, 2), Sum((modulus, centre))))
        t = root_term(scaled_term(mpq(1, 2), Sum((modulus, negated(centre)))))
        parts = [(negated(s), t), (s, t)]
    require(len(step.pairs) == len(parts), "pairs")
    for pair, (re, im) in zip(step.pairs, parts, strict=True):
        check_value(pair.re, re, state.digits, "re")
        check_value(pair.im, im, state.digits, "im")
    settle(step, state, 4 - 2 * len(parts))
    state.pairs.setdefault(p.primitive(), step.pairs)


@checks(Accounting, Discs)
def _discs(step: Discs, state: Accounting) -> None:
    """That each disc holds only one root follows at the end, when all roots have been counted."""
    p = step.polynomial
    require(state.complex and step.discs, "discs")
    require(step.given is None and p.degree > 0 and p.divides(state.whole), "polynomial")
    for disc in step.discs:
        check_time()
        require(0 < disc.radius < disc.im, "radius")
        value, derivative = (squared_size_at(q, disc.re, disc.im) for q in (p, p.derivative()))
        require(derivative and p.degree**2 * value <= disc.radius**2 * derivative, "radius")
        _check_part(p, disc, True, state.digits)
        _check_part(p, disc, False, state.digits)
    for a, b in combinations(step.discs, 2):
        require((a.re - b.re) ** 2 + (a.im - b.im) ** 2 > (a.radius + b.radius) ** 2, "discs")
    if 2 * len(step.discs) == p.degree:
        require(not state.close(state.find(step)).parts, "polynomial")
    state.pairs.setdefault(p.primitive(), [disc.pair for disc in step.discs])


def _check_part(p: Polynomial, disc: Disc, is_real_part: bool, digits: int) -> None:
    """The enclosure covers the disc, or else the disc has a root with exactly this part."""
    number, key = (disc.pair.re, "re") if is_real_part else (disc.pair.im, "im")
    centre, across = (disc.re, disc.im) if is_real_part else (disc.im, disc.re)
    check_rounding(number, digits)
    if number.lower < number.upper:
        require(number.lower <= centre - disc.radius and centre + disc.radius <= number.upper, key)
        require(number.exact is None, "exact")
        return
    check_value(number, rational_term(number.lower), digits, "exact")
    half, fixed = disc.radius / 2, Polynomial([number.lower])
    on_line = common_roots_on_line(p, *((fixed, X) if is_real_part else (X, fixed)))
    require(abs(number.lower - centre) <= half, key)
    require(on_line.sign_at(across - half) != on_line.sign_at(across + half), key)


def check_all_nonreal(listed: Sequence[NonrealRoot], real_count: int, state: Accounting) -> None:
    """The list has both roots of each proved pair, and the polynomial has room for no other."""
    for first, second in combinations(state.pairs, 2):
        require(first.gcd(second).degree == 0, "nonreal")
    waiting = list(listed)
    for factor, pairs in state.pairs.items():
        rest, multiplicity = state.whole, 0
        while factor.divides(rest):
            rest, multiplicity = rest // factor, multiplicity + 1
        for pair in pairs:
            check_time()
            upper = NonrealRoot(pair.re, pair.im, multiplicity)
            lower = [root for root in waiting if _are_conjugate(root, upper, state.digits)]
            require(multiplicity and upper in waiting and lower, "nonreal")
            waiting.remove(upper)
            waiting.remove(lower[0])
    require(not waiting, "nonreal")
    require(real_count + sum(root.multiplicity for root in listed) == state.whole.degree, "nonreal")
    places = [(to_rational(root.re.decimal), root.im.lower) for root in listed]
    require(all(before <= after for before, after in pairwise(places)), "nonreal")


def _are_conjugate(lower: NonrealRoot, upper: NonrealRoot, digits: int) -> bool:
    if (lower.re, lower.multiplicity) != (upper.re, upper.multiplicity):
        return False
    mine, theirs = closed_form(lower.im), closed_form(upper.im)
    if mine is None or theirs is None:
        check_rounding(lower.im, digits)
        return mine == theirs and _is_mirrored(lower.im, upper.im)
    if constant.compare(mine, negated(theirs)) != 0:
        return False
    check_value(lower.im, mine, digits, "im")
    return True


def _is_mirrored(a: Number, b: Number) -> bool:
    return (a.lower, a.upper) == (-b.upper, -b.lower)
