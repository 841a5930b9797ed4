"""Exercises for `factor`: each kind asks for one method, and from level 2 on for several."""

import math

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.friendly import Kind, simple_fraction, typed, with_roots


def _in_front(p: Polynomial, chance: Chance, level: int) -> str:
    """From level 2 on, a common factor may have to be taken out first."""
    if level == 1:
        return typed(p)
    return typed(p * chance.pick(1, 1, 2, 3, -1, -2) * X ** chance.between(0, level - 1))


def _coprime(chance: Chance, first_most: int, second_most: int) -> tuple[int, int]:
    first, second = chance.between(1, first_most), chance.between(1, second_most)
    common = math.gcd(first, second)
    return first // common, second // common


def _common_factor(chance: Chance, level: int) -> str:
    a, b = _coprime(chance, 4, 9)
    outside = chance.between(2, 3 + 2 * level) * X ** chance.between(1, level + 1)
    return typed(outside * (a * X + chance.sign() * b) * chance.pick(1, 1, -1))


def _binomial(chance: Chance, level: int) -> str:
    a, b = _coprime(chance, 3 + level, 3 + 2 * level)
    first, second = a * X + chance.sign() * b, a * X + chance.sign() * b
    return _in_front(first * second, chance, level)


def _trinomial(chance: Chance, level: int) -> str:
    if level == 1:
        return typed(with_roots(chance.distinct(2, 9)))
    return _in_front(with_roots([simple_fraction(chance), chance.nonzero(6)]), chance, level)


def _grouping(chance: Chance, level: int) -> str:
    a, b = _coprime(chance, level, 6)
    square = X**2 + chance.pick(1, 2, 3, 4, 5, -2, -3, -1, -4, -9)
    return typed((a * X + chance.sign() * b) * square)


def _cubes(chance: Chance, level: int) -> str:
    a, b = _coprime(chance, 2 * level - 1, 2 * level)
    return _in_front((a * X) ** 3 + (chance.sign() * b) ** 3, chance, level)


def _substitution(chance: Chance, level: int) -> str | None:
    first, second = chance.pick(1, 4, 9), chance.pick(1, 2, 3, 4, 9, 16, -1, -2, -4, -9)
    if abs(first) == abs(second):
        return None
    return _in_front(with_roots([first, second]).in_powers_of(2), chance, level)


def _guess(chance: Chance, level: int) -> str:
    roots = [chance.nonzero(2), *(chance.nonzero(5) for _ in range(level))]
    return typed(with_roots(roots))


FACTOR = {
    "common": Kind(_common_factor),
    "binomial": Kind(_binomial),
    "trinomial": Kind(_trinomial),
    "grouping": Kind(_grouping),
    "cubes": Kind(_cubes, 2),
    "substitution": Kind(_substitution, 2),
    "guess": Kind(_guess, 2),
}
