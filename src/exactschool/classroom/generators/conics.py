"""Exercises for `conic`: a normal form in u and v is turned, moved and multiplied out.

A number a + b√d is held as the polynomial a + bt, and reduced by t² = d at the end.
"""

from dataclasses import dataclass
from typing import NamedTuple

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.polynomial import X as ROOT
from exactschool.arithmetic.rational import Rational
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.conic_geometry import GEOMETRY
from exactschool.classroom.generators.friendly import Kind, typed
from exactschool.formula.build import product_term, rational_term, root_term, scaled_term, sum_term
from exactschool.formula.reading.reader import read_term

_ONE, _ZERO = Polynomial([1]), Polynomial()
_MONOMIALS = ("x^2", "x*y", "y^2", "x", "y", "1")


class _Turn(NamedTuple):
    cos: Polynomial
    sin: Polynomial
    radicand: int = 1


_UPRIGHT = _Turn(_ONE, _ZERO)
_BY_30, _BY_45 = _Turn(ROOT / 2, _ONE / 2, 3), _Turn(ROOT / 2, ROOT / 2, 2)
_PYTHAGOREAN = _Turn(_ONE * mpq(4, 5), _ONE * mpq(3, 5))


@dataclass(frozen=True)
class _Axes:
    """u and v, each as its coefficients of x, y and 1."""

    u: tuple[Polynomial, ...]
    v: tuple[Polynomial, ...]
    radicand: int

    def equation(self, uu: Rational, vv: Rational, one: Rational, u: Polynomial = _ZERO) -> str:
        """uu·u² + vv·v² + u·u + one = 0, in x and y, with the smallest whole coefficients."""
        rest = (_ZERO, _ZERO, _ZERO, u * self.u[0], u * self.u[1], u * self.u[2] + one)
        parts = zip(_squared(self.u), _squared(self.v), rest, strict=True)
        values = [(uu * a + vv * b + c) % (ROOT**2 - self.radicand) for a, b, c in parts]
        flat = [value.coefficient(power) for value in values for power in (0, 1)]
        scale = Polynomial(flat[::-1]).primitive().leading / next(filter(None, flat))
        units = (rational_term(1), root_term(rational_term(self.radicand)))
        terms = [
            scaled_term(scale * c, product_term([units[power], read_term(monomial)]))
            for value, monomial in zip(values, _MONOMIALS, strict=True)
            for power, c in value.terms()
        ]
        return f"{typed(sum_term(terms))} = 0"


def _squared(linear: tuple[Polynomial, ...]) -> tuple[Polynomial, ...]:
    a, b, c = linear
    return a * a, 2 * a * b, b * b, 2 * a * c, 2 * b * c, c * c


def _axes(chance: Chance, turn: _Turn, reach: int, step: Rational = 1) -> _Axes:
    """The origin of u and v is a whole number of steps away, at most `reach` in x and in y."""
    cos, sin = turn.cos, turn.sin * chance.sign()
    if chance.below(2):
        cos, sin = -sin, cos
    x, y = (_ONE * step * chance.between(-reach, reach) for _ in "xy")
    if turn is _BY_30:  # along an axis, so that no coefficient is a sum
        x, y = 2 * x * cos, 2 * x * sin
    return _Axes((cos, sin, -cos * x - sin * y), (-sin, cos, sin * x - cos * y), turn.radicand)


def _placed(chance: Chance, level: int, *turns: _Turn) -> _Axes:
    if level == 1:
        return _axes(chance, _UPRIGHT, 3)
    turn = chance.pick(*turns or (_BY_30, _BY_45, _PYTHAGOREAN)[:level])
    return _axes(chance, turn, 2 if level == 3 else 1 if turn is _BY_45 else 0)


def _circle(chance: Chance, level: int) -> str:
    square = chance.between(1, 5) ** 2 if level != 2 else chance.pick(2, 3, 5, 8, 10, 12)
    return _axes(chance, _UPRIGHT, 5, mpq(1, 2) if level == 3 else 1).equation(1, 1, -square)


def _squared_semi_axes(chance: Chance, level: int) -> list[int]:
    return chance.shuffled((1, 4, 9, 16) if level == 1 else (1, 2, 4, 8, 9, 16))[:2]


def _ellipse(chance: Chance, level: int) -> str:
    aa, bb = _squared_semi_axes(chance, level)
    return _placed(chance, level).equation(bb, aa, -aa * bb)


def _hyperbola(chance: Chance, level: int) -> str:
    aa, bb = chance.pick(1, 4, 9), chance.pick(1, 4, 9, 16)
    return _placed(chance, level).equation(bb, -aa, -aa * bb)


def _parabola(chance: Chance, level: int) -> str:
    axes = _placed(chance, level)
    unit = ROOT if axes.radicand == 2 else _ONE  # at 45°, this makes the coefficients whole
    return axes.equation(0, 1, 0, unit * chance.sign() * chance.pick(1, 2, 4, 4, 8))


def _degenerate(chance: Chance, level: int) -> str:
    axes = _placed(chance, level, *(_BY_45, _PYTHAGOREAN)[: level - 1])
    k = chance.between(1, 3)
    crossing, parallel = (k * k, -1, 0), (axes.radicand, 0, -k * k)
    point, line, empty = (k + 1, 1, 0), (1, 0, 0), (k + 1, 1, k)
    return axes.equation(*chance.pick(crossing, crossing, parallel, parallel, point, line, empty))


CONIC = {
    "circle": Kind(_circle),
    "ellipse": Kind(_ellipse),
    "hyperbola": Kind(_hyperbola),
    "parabola": Kind(_parabola),
    "degenerate": Kind(_degenerate),
    **GEOMETRY,
}
