"""Exercises for `curve`, from families whose extrema and inflection points have closed forms."""

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.friendly import Kind, typed, typed_fraction, with_roots

Fraction = tuple[Polynomial, Polynomial]


def _polynomial(chance: Chance, level: int) -> str:
    factor, k = mpq(chance.sign() * chance.pick(2, 2, 4, 1), 2), chance.between(1, 2)
    if level == 1:  # a parabola with a whole vertex
        r = chance.between(-5, 5)
        return typed(factor * with_roots([r, r + 2 * chance.between(1, 3)]))
    u = X - chance.between(-3, 3)
    if level == 2:  # the extrema lie at u = ±k
        return typed(factor * u * (u**2 - 3 * k * k))
    # The inflection points lie at u = ±k.
    return typed(factor * chance.pick((u**2 - k * k) * (u**2 - 5 * k * k), u**3 * (u - 4 * k)))


def _multiple(chance: Chance, level: int) -> str:
    """A double or triple zero, at r."""
    r, p = chance.distinct(2, 4)
    factor = chance.pick(1, 1, -1, 2, -2)
    if level == 1:
        return typed(factor * with_roots([r, r, r + 3 * chance.sign()]) / chance.pick(1, 1, 2))
    if level == 2:
        return typed_fraction(factor * (X - r) ** 2, X - p)
    return typed_fraction(factor * (X - r) ** chance.between(2, 3), (X - p) ** 2)


def _with_poles(chance: Chance, level: int) -> Fraction:
    r, p = chance.distinct(2, 5 if level == 1 else 4)
    if level < 3:
        return chance.nonzero(4) * (X - r), (X - p) ** level
    u, (zero, pole) = X - chance.between(-2, 2), chance.shuffled(range(1, 5))[:2]
    top = chance.pick(u, u**2 - zero**2, u**2 + zero**2)
    return chance.nonzero(3) * top, u**2 - pole**2


def _with_oblique_asymptote(chance: Chance, level: int) -> Fraction:
    """With u = x − p: u + k²/u has its extrema at ±k, and u − k²/u its zeros."""
    u, k, sign = X - chance.between(-4, 4), chance.between(1, 3), chance.sign()
    if level == 1:
        return sign * (u**2 + chance.sign() * k * k), u
    if level == 2:
        height = chance.between(-3, 3)
        return sign * (u**2 + height * u + chance.pick(1, 4, -2, -3, -4)), u
    return sign * u**3, u**2 - chance.pick(1, 3, 4, 9, 12)


def _pole(chance: Chance, level: int) -> str:
    return typed_fraction(*_with_poles(chance, level))


def _oblique(chance: Chance, level: int) -> str:
    return typed_fraction(*_with_oblique_asymptote(chance, level))


def _hole(chance: Chance, level: int) -> str | None:
    if level == 1:
        top, bottom = Polynomial([chance.nonzero(4)]), X - chance.between(-4, 4)
    else:
        top, bottom = (_with_poles if level == 2 else _with_oblique_asymptote)(chance, 1)
    hole = chance.between(-4, 4)
    if not bottom(hole) or (top(hole) / bottom(hole)).denominator > 4:
        return None
    return typed_fraction(top * (X - hole), bottom * (X - hole))


def _bounded(chance: Chance, level: int) -> str:
    u, k = X - chance.between(-3, 3), chance.between(1, 3)
    if level == 2:  # the inflection points lie at u = ±k
        return typed_fraction(chance.nonzero(3) * chance.pick(u**2, u**0 * 4), u**2 + 3 * k * k)
    return typed_fraction(chance.nonzero(4) * k * u, u**2 + k * k)


CURVE = {
    "polynomial": Kind(_polynomial),
    "multiple": Kind(_multiple),
    "pole": Kind(_pole),
    "hole": Kind(_hole),
    "oblique": Kind(_oblique),
    "bounded": Kind(_bounded, 2),
}
