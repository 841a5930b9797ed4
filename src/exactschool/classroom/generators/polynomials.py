"""Exercises for `roots` and `divide`: the factors come first, and are multiplied out."""

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.friendly import (
    Kind,
    simple_fraction,
    typed,
    with_no_root,
    with_radical_roots,
    with_roots,
)
from exactschool.formula.build import polynomial_term, power_term, scaled_term


def _scaled(p: Polynomial, chance: Chance) -> str:
    return typed(p * chance.pick(1, 1, 1, -1, 2, -2, 3))


def _integer_roots(chance: Chance, level: int) -> str:
    return _scaled(with_roots(chance.distinct(level + 1, 9 if level == 1 else 5)), chance)


def _multiple_roots(chance: Chance, level: int) -> str:
    r, s, t = chance.distinct(3, 5)
    patterns = {
        1: ([r, r], [r, r, 0], [0, 0, 2 * r or 1]),
        2: ([r, r, s],),
        3: ([r, r, r, s], [r, r, s, s], [r, r, s, t]),
    }
    return _scaled(with_roots(chance.pick(*patterns[level])), chance)


def _fraction_roots(chance: Chance, level: int) -> str:
    fractions = [simple_fraction(chance) for _ in range(2 if level == 3 else 1)]
    p = with_roots([*fractions, *chance.distinct(min(level, 2), 5 if level == 1 else 3)])
    return typed(p * chance.pick(1, 1, -1))


def _radical_roots(chance: Chance, level: int) -> str:
    p = with_radical_roots(chance, 4) * with_roots(chance.distinct(level - 1, 3))
    return _scaled(p, chance)


def _biquadratic(chance: Chance, level: int) -> str | None:
    first = (mpq(chance.between(1, 4)) if level == 2 else mpq(chance.pick(1, 3, 4, 6, 10), 2)) ** 2
    second = chance.pick(1, 2, 3, 4, 5, 7, 9, -1, -2, -3, -4, -9)
    if first + second == 0 or first == second:
        return None
    return _scaled(with_roots([first, second]).in_powers_of(2), chance)


def _nonreal_roots(chance: Chance, level: int) -> str:
    return _scaled(with_no_root(chance) * with_roots(chance.distinct(level - 1, 4)), chance)


def _complex_roots(chance: Chance, level: int) -> str:
    size = chance.between(1, 4) ** 2 if level < 3 else chance.between(1, 9)
    pair = (X - chance.between(-3, 3)) ** 2 + size
    return f"{_scaled(pair * with_roots(chance.distinct(level - 1, 3)), chance)} --complex"


def _given_square(chance: Chance, level: int) -> str:
    base = (chance.between(2, 3) if level == 3 else 1) * X + chance.nonzero(9)
    scale = 1 if level == 1 else chance.between(2, 4)
    square = scaled_term(scale, power_term(polynomial_term(base), 2))
    return f"{typed(square)} = {scale * chance.between(1, 3 + level) ** 2}"


def _by_grouping(chance: Chance, level: int) -> str:
    root = simple_fraction(chance) if level == 3 else chance.nonzero(5)
    return typed(with_roots([root]) * (X**2 - chance.pick(1, 4, 9, 2, 3, 5, -1, -4)))


def _repeated_part(chance: Chance, level: int) -> str | None:
    """Each value of the part is one that it takes at a whole number."""
    part = X**2 + chance.nonzero(3) * X
    values = [part(x) for x in chance.distinct(2, level + 1)]
    if values[0] == values[1] or 0 in values or sum(values) == 0:
        return None
    return typed(polynomial_term(with_roots(values), polynomial_term(part)))


ROOTS = {
    "integer": Kind(_integer_roots),
    "multiple": Kind(_multiple_roots),
    "fraction": Kind(_fraction_roots),
    "radical": Kind(_radical_roots),
    "biquadratic": Kind(_biquadratic, 2),
    "nonreal": Kind(_nonreal_roots, 2),
    "square": Kind(_given_square, by_default=False),
    "grouping": Kind(_by_grouping, by_default=False),
    "substitution": Kind(_repeated_part, 2, by_default=False),
    "complex": Kind(_complex_roots, by_default=False),
}


def _small(chance: Chance, degree: int, leading: int) -> Polynomial:
    return Polynomial([*(chance.nonzero(5) for _ in range(degree)), leading])


def _linear_divisor(chance: Chance, level: int) -> Polynomial:
    return with_roots([simple_fraction(chance) if level == 3 else chance.nonzero(5)])


def _quotient(chance: Chance, level: int) -> Polynomial:
    return _small(chance, chance.between(level, min(level + 1, 3)), chance.pick(1, 1, 2, 3, -1))


def _division(divisor: Polynomial, quotient: Polynomial, remainder: Polynomial | int = 0) -> str:
    return f"{typed(quotient * divisor + remainder)} by {typed(divisor)}"


def _exact(chance: Chance, level: int) -> str:
    return _division(_linear_divisor(chance, level), _quotient(chance, level))


def _with_remainder(chance: Chance, level: int) -> str:
    return _division(_linear_divisor(chance, level), _quotient(chance, level), chance.nonzero(9))


def _missing_power(chance: Chance, level: int) -> str | None:
    """One coefficient of the quotient is chosen so that a power drops out of the dividend."""
    root, degree = chance.nonzero(3), 2 if level == 1 else level + 1
    quotient = list(_small(chance, degree, chance.pick(1, 1, 2, 3)).coefficients)
    missing = chance.between(1, degree)
    quotient[missing - 1] = root * quotient[missing]
    if abs(quotient[missing - 1]) > 9:
        return None
    return _division(X - root, Polynomial(quotient), chance.pick(0, chance.nonzero(9)))


def _quadratic_divisor(chance: Chance, level: int) -> str:
    divisor = Polynomial([chance.nonzero(4), chance.between(-3, 3), 1])
    remainder = Polynomial([chance.between(-5, 5), chance.between(-5, 5)]) * chance.pick(0, 1, 1)
    return _division(divisor, _small(chance, level, chance.pick(1, 2, 3)), remainder)


def _fraction_quotient(chance: Chance, level: int) -> str:
    quotient = _small(chance, 2, chance.pick(1, 3, 5)) / 2
    divisor = 2 * X + 2 * chance.nonzero(3)
    return _division(divisor, quotient, chance.between(-9, 9))


DIVIDE = {
    "exact": Kind(_exact),
    "remainder": Kind(_with_remainder),
    "missing": Kind(_missing_power),
    "quadratic": Kind(_quadratic_divisor, 2),
    "fraction": Kind(_fraction_quotient, 3),
}
