"""What can be done by eye with a sum that is multiplied out."""

from functools import reduce

import gmpy2
from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import negated, power_term, product_term, rational_term, sum_term
from exactschool.formula.tree import Call, Sum, Term
from exactschool.topics.working.algebra import SchoolAlgebra
from exactschool.topics.working.expansion import ONE, Expansion


def content(expansion: Expansion, algebra: SchoolAlgebra) -> Element:
    """The positive constant that can be taken out of all its terms."""
    coefficients = list(expansion.terms.values())
    ratios = [(c / coefficients[0]).rational for c in coefficients]
    rationals = [ratio for ratio in ratios if ratio is not None]
    if len(rationals) < len(ratios):
        return algebra.field.number(1)
    top = reduce(gmpy2.gcd, [ratio.numerator for ratio in rationals])
    bottom = reduce(gmpy2.lcm, [ratio.denominator for ratio in rationals])
    return abs(coefficients[0]) * mpq(top, bottom)


def quadratic_factors(p: Polynomial) -> list[Polynomial]:
    """The rational factors of a quadratic in x or in x². Harder ones would need their working."""
    if p.degree == 4 and not p.coefficient(1) and not p.coefficient(3):
        in_squares = quadratic_factors(Polynomial(p.coefficients[::2]))
        factors = [one.in_powers_of(2) for one in in_squares]
        return [part for one in factors for part in quadratic_factors(one) or [one]]
    if p.degree != 2:
        return []
    c, b, a = p.primitive().integers
    discriminant = b * b - 4 * a * c
    if discriminant < 0 or not gmpy2.is_square(discriminant):
        return []
    root = gmpy2.isqrt(discriminant)
    return [Polynomial([b - root, 2 * a]), Polynomial([b + root, 2 * a])]


def with_pythagoras(expansion: Expansion, algebra: SchoolAlgebra) -> Expansion:
    """With sin² + cos² = 1 or cosh² − sinh² = 1 used, where that leaves fewer terms."""
    best = expansion
    for atom in expansion.atoms:
        square = _square_of(atom)
        if square is None:
            continue
        addends = []
        for monomial, c in best.terms.items():
            powers = dict(monomial)
            pairs, powers[atom] = divmod(powers.get(atom, 0), 2)
            addends.append(product_term([algebra.addend(c, powers), power_term(square, pairs)]))
        best = min(best, algebra.expand(sum_term(addends)), key=len)
    return best


def _square_of(atom: Term) -> Term | None:
    """In terms of the other function of the pair."""
    match atom:
        case Call("sin", u):
            return Sum((ONE, negated(power_term(Call("cos", u), 2))))
        case Call("cos", u):
            return Sum((ONE, negated(power_term(Call("sin", u), 2))))
        case Call("sinh", u):
            return Sum((power_term(Call("cosh", u), 2), rational_term(-1)))
        case Call("cosh", u):
            return Sum((power_term(Call("sinh", u), 2), ONE))
    return None
