"""Exercises for `solve`: the boundary points come first, and then both sides are disguised."""

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.friendly import (
    Kind,
    simple_fraction,
    typed,
    typed_fraction,
    with_radical_roots,
    with_roots,
)

_ONE = Polynomial([1])


def _order(chance: Chance) -> str:
    return chance.pick("<", "<=", ">", ">=")


def _relation(top: Polynomial, bottom: Polynomial, sign: str, right: Polynomial) -> str | None:
    """top/bottom against 0, with `right` added to both sides."""
    left = top + right * bottom
    if bottom.degree > 0 and bottom.divides(left):
        return None
    return f"{typed_fraction(left, bottom)} {sign} {typed(right)}"


def _added(chance: Chance, degree: int) -> Polynomial:
    """What is added to both sides; the degree −1 is nothing."""
    return Polynomial([chance.nonzero(4) for _ in range(degree + 1)])


def _equation(chance: Chance, level: int) -> str | None:
    r, s, p, q = chance.distinct(4, 5)
    if level == 1:
        return _relation(chance.nonzero(2) * (X - r), X - p, "=", _added(chance, 0))
    if level == 2:
        return _relation(-with_roots([r, s]), X - p, "=", X + chance.between(-4, 4))
    # Partial fractions: (x − r)(x − s)/((x − p)(x − q)) = 1 − a/(x − p) − b/(x − q).
    top = with_roots([r, s])
    a, b = top(p) / (q - p), top(q) / (p - q)
    if a <= 0:
        return None
    first = typed_fraction(_ONE * a.numerator, X - p)
    second = typed_fraction(_ONE * abs(b.numerator), X - q)
    whole = a.denominator == b.denominator
    return f"{first} {'+' if b > 0 else '-'} {second} = {a.denominator}" if whole else None


def _polynomial(chance: Chance, level: int) -> str | None:
    fractions = [simple_fraction(chance)] if level > 1 else []
    p = with_roots([*fractions, *chance.distinct(1 if level == 2 else 2, 5)]) * chance.sign()
    return _relation(p, _ONE, _order(chance), _added(chance, chance.between(-1, min(level - 1, 1))))


def _multiple(chance: Chance, level: int) -> str | None:
    r, s, p = chance.distinct(3, 5)
    if level == 1:
        return _relation(with_roots([r, r]), _ONE, _order(chance), _added(chance, chance.below(2)))
    top = with_roots([r, r, s]) * chance.sign()
    return _relation(top, _ONE if level == 2 else X - p, _order(chance), Polynomial())


def _fraction(chance: Chance, level: int) -> str | None:
    r, s, p, q = chance.distinct(4, 5)
    if level < 3:
        top = chance.nonzero(level) * (X - r)
        return _relation(top, X - p, _order(chance), _added(chance, level - 2))
    bottom = with_roots(chance.pick([p], [p, q]))
    return _relation(with_roots([r, s]), bottom, _order(chance), _added(chance, 0))


def _hole(chance: Chance, level: int) -> str:
    """A zero of the numerator lies outside the domain."""
    r, s, hole, p = chance.distinct(4, 5)
    top = with_roots([hole, r, s][: max(level, 2)])
    bottom = with_roots([hole, p][: min(level, 2)])
    return f"{typed_fraction(top, bottom)} {chance.pick('=', _order(chance), _order(chance))} 0"


def _radical(chance: Chance, level: int) -> str | None:
    bottom = _ONE if level == 2 else X - chance.between(-4, 4)
    added = _added(chance, chance.between(-1, 3 - level))
    return _relation(with_radical_roots(chance, 3), bottom, _order(chance), added)


SOLVE = {
    "equation": Kind(_equation),
    "polynomial": Kind(_polynomial),
    "multiple": Kind(_multiple),
    "fraction": Kind(_fraction),
    "hole": Kind(_hole),
    "radical": Kind(_radical, 2),
}
