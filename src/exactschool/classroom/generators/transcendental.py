"""Exercises for `zeros`, each with an interval that does not hint at the answer."""

from exactschool.arithmetic.polynomial import X
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.friendly import Kind, typed, with_roots

_WIDE = "--interval -10 10"


def _times(factor: int, term: str) -> str:
    return term if factor == 1 else f"{factor}{term}"


def _plus(number: int) -> str:
    return f" {'+' if number > 0 else '-'} {abs(number)}" if number else ""


def _trigonometric(chance: Chance, level: int) -> str:
    """The sine or cosine has one of its values at a multiple of π/6 or π/4."""
    name, minus = chance.pick("sin", "cos"), chance.pick("", "-")
    interval = f"--interval {chance.pick('0 2pi', '-pi pi')}"
    if level == 1:
        half, added = chance.between(1, 3), chance.between(-3, 3)
        value = half * chance.pick(1, -1, 0)
        return f"{2 * half}{name}(x){_plus(added)} = {value + added} {interval}"
    value_text = chance.pick("1", "sqrt(2)", "sqrt(3)")
    if level == 2:
        return f"2{name}({chance.pick('x', '2x')}) = {minus}{value_text} {interval}"
    shift = f"{chance.pick('+', '-')} pi/{chance.pick(3, 6)}"
    return f"2{name}({chance.pick('x', '2x')} {shift}) = {minus}{value_text} {interval}"


def _exponential(chance: Chance, level: int) -> str:
    base = chance.pick(2, 2, 3, 5)
    power = chance.between(0, 4 if base == 2 else 2)
    if level < 3:
        slope = 1 if level == 1 else chance.pick(2, 3, -1, -2)
        factor = 1 if level == 1 else chance.between(2, 4)
        left = f"{base}^({typed(slope * X + chance.nonzero(5))})"
        return f"{_times(factor, '*' * (factor > 1) + left)} = {factor * base**power} {_WIDE}"
    # A quadratic in the power, whose second root may be one that no power reaches.
    first, second = base**power, chance.pick(base ** (power + 1), -chance.between(1, 9))
    middle = -(first + second)
    linear = f"{_plus(middle)}*{base}^x".replace(" 1*", " ") if middle else ""
    return f"{base}^(2x){linear}{_plus(first * second)} = 0 {_WIDE}"


def _logarithm(chance: Chance, level: int) -> str:
    base, r, s = chance.pick(2, 2, 3), *chance.distinct(2, 5)
    power = chance.between(0, 3 if base == 2 else 2)
    if level == 3:
        inner = with_roots([r, s]) + base**power
    else:
        inner = (1 if level == 1 else chance.pick(2, 3, -1, -2)) * (X - r) + base**power
    return f"log_{base}({typed(inner)}) = {power} {_WIDE}"


def _radical(chance: Chance, level: int) -> str | None:
    """Squaring gives the roots r and s, of which s may solve only the squared equation."""
    (r, s), value = chance.distinct(2, 5), chance.between(1, 4)
    if level == 1:
        return f"sqrt({typed(chance.between(1, 3) * (X - r) + value**2)}) = {value} {_WIDE}"
    right = (1 if level == 2 else chance.pick(2, -2, -1)) * (X - r) + value
    radicand = right**2 - right.leading**2 * with_roots([r, s])
    if radicand.degree < 1 or not right(s):
        return None
    return f"sqrt({typed(radicand)}) = {typed(right)} {_WIDE}"


def _product(chance: Chance, level: int) -> str | None:
    """At level 3, a zero of the first factor may lie outside the domain of the second."""
    r, s, edge = chance.distinct(3, 5)
    p = typed(with_roots([r, s][: min(level, 2)]) * (chance.between(1, 3) if level == 1 else 1))
    other = f"ln({typed(X - edge)})" if level == 3 else chance.pick("e^x", "e^(-x)", "e^(2x)")
    return None if r == 0 and level == 1 else f"({p})*{other} {_WIDE}"


ZEROS = {
    "trigonometric": Kind(_trigonometric),
    "exponential": Kind(_exponential),
    "logarithm": Kind(_logarithm),
    "radical": Kind(_radical),
    "product": Kind(_product),
}
