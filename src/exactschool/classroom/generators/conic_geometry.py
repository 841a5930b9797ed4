"""Exercises on conics from elements, in polar form, and with lines. All numbers are whole."""

from gmpy2 import mpq

from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.friendly import Kind, typed
from exactschool.formula.build import scaled_term, sum_term
from exactschool.formula.reading.reader import read_term

_Point = tuple[int, int]
_TRIANGLES = ((3, 4, 5), (4, 3, 5), (6, 8, 10), (8, 6, 10), (5, 12, 13), (12, 5, 13))


def _sum(*parts: tuple[int | mpq, str]) -> str:
    return typed(sum_term(scaled_term(factor, read_term(name)) for factor, name in parts))


def _point(point: _Point) -> str:
    return f"({point[0]}, {point[1]})"


def _center(chance: Chance, level: int) -> _Point:
    reach = 0 if level == 1 else 2 * level
    return chance.between(-reach, reach), chance.between(-reach, reach)


def _square(name: str, at: int) -> str:
    return f"({_sum((1, name), (-at, '1'))})^2" if at else f"{name}^2"


def _line(point: _Point, direction: _Point) -> str:
    (x, y), (u, v) = point, direction
    if not u:
        return f"x = {x}"
    return f"y = {_sum((mpq(v, u), 'x'), (y - mpq(v, u) * x, '1'))}"


def _elements(chance: Chance, level: int) -> str | None:
    (h, k), (u, v) = _center(chance, level), chance.pick((1, 0), (0, 1))

    def pair(option: str, length: int) -> str:
        ends = [_point((h + side * length * u, k + side * length * v)) for side in (-1, 1)]
        return " ".join(f"--{option} {end}" for end in ends)

    first, second = chance.between(1, 7), chance.between(1, 7)
    match chance.below(3 if level == 1 else 5):
        case 0:
            p = chance.nonzero(4)
            line = _line((h - p * u, k - p * v), (v, u))
            return f"--focus {_point((h + p * u, k + p * v))} --directrix {line}"
        case 1 | 2:
            return None if first == second else f"{pair('vertex', first)} {pair('focus', second)}"
        case 3:
            ratio = mpq(second, first)
            return None if ratio == 1 else f"{pair('focus', second)} --eccentricity {ratio}"
    a, b, c = chance.pick(*_TRIANGLES)
    return f"{pair('focus', c)} --asymptote {_line((h, k), (a, b) if u else (b, a))}"


def _on_circle(chance: Chance, center: _Point, legs: _Point) -> list[_Point]:
    """Points with whole coordinates, in a random order."""
    (h, k), (a, b) = center, legs
    offsets = {(s * x, t * y) for x, y in ((a, b), (b, a)) for s in (1, -1) for t in (1, -1)}
    return chance.shuffled([(h + x, k + y) for x, y in sorted(offsets)])


def _legs(chance: Chance) -> _Point:
    return chance.pick((1, 2), (1, 3), (2, 3), (3, 4))


def _circle(center: _Point, legs: _Point) -> str:
    return f"{_square('x', center[0])} + {_square('y', center[1])} = {legs[0] ** 2 + legs[1] ** 2}"


def _points(chance: Chance, level: int) -> str:
    center = chance.between(-level - 1, level + 1), chance.between(-level - 1, level + 1)
    if level == 1 or chance.below(2):
        kind, points = "circle", _on_circle(chance, center, _legs(chance))[:3]
    else:
        kind, a = "parabola --axis vertical", chance.nonzero(2)
        points = [(center[0] + x, center[1] + a * x * x) for x in sorted(chance.distinct(3, 3))]
    return f"--type {kind} " + " ".join(f"--through {_point(point)}" for point in points)


def _polar(chance: Chance, level: int) -> str:
    constant = 1 if level == 1 else chance.between(1, 2 + level)
    factor, function = chance.nonzero(1 + level), chance.pick("cos", "sin")
    size = "" if abs(factor) == 1 else abs(factor)
    bottom = f"{constant} {'+' if factor > 0 else '-'} {size}{function}(θ)"
    return f"r = {chance.between(1, 4) * max(constant, abs(factor))}/({bottom})"


def _conic_with_points(chance: Chance, level: int) -> tuple[str, list[_Point], _Point]:
    """An equation, some of its points, and the direction of the tangent at the first of them."""
    shape = chance.below(level)
    if shape == 0:
        center, legs = _center(chance, level), _legs(chance)
        points = _on_circle(chance, center, legs)
        return _circle(center, legs), points, (center[1] - points[0][1], points[0][0] - center[0])
    if shape == 1:
        p, steps = chance.nonzero(2), chance.distinct(2, 2)
        points = [(p * t * t, 2 * p * t) for t in steps]
        return f"y^2 = {4 * p}x", points, (steps[0], 1)
    n, x, y = chance.pick(2, 3, 4, -2, -3), chance.between(1, 4), chance.between(1, 2)
    points = chance.shuffled([(x, y), (-x, y), (x, -y), (-x, -y)])
    equation = f"{_sum((1, 'x^2'), (n, 'y^2'))} = {x * x + n * y * y}"
    return equation, points, (-n * points[0][1], points[0][0])


def _with_line(chance: Chance, level: int) -> str:
    equation, (first, second, *_), tangent = _conic_with_points(chance, level)
    is_secant = chance.below(4)
    direction = (second[0] - first[0], second[1] - first[1]) if is_secant else tangent
    return f"{equation} --line {_line(first, direction)}"


def _tangents(chance: Chance, level: int) -> str:
    equation, ((x, y), *_), (u, v) = _conic_with_points(chance, level)
    step = 0 if level == 1 else chance.pick(0, 1, -1)
    return f"{equation} --tangents-from {_point((x + step * u, y + step * v))}"


GEOMETRY = {
    "elements": Kind(_elements, by_default=False),
    "points": Kind(_points, by_default=False),
    "polar": Kind(_polar, by_default=False),
    "line": Kind(_with_line, by_default=False),
    "tangents": Kind(_tangents, by_default=False),
}
