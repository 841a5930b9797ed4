"""Exercises for `solve` by school topic. Most builders serve an equation and an inequality."""

from collections.abc import Callable

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.friendly import (
    Kind,
    simple_fraction,
    typed,
    with_radical_roots,
    with_roots,
)

_Builder = Callable[[Chance, int, str], str | None]

_SINES = ("1/2", "sqrt(2)/2", "sqrt(3)/2")
_TANGENTS = ("1", "sqrt(3)", "sqrt(3)/3")


def _order(chance: Chance) -> str:
    return chance.pick("<", "<=", ">", ">=")


def _plus(number: int, term: str = "") -> str:
    """The next summand, as in " - 3x". It is empty for 0."""
    if number == 0:
        return ""
    return f" {'+' if number > 0 else '-'} {_times(abs(number), term) if term else abs(number)}"


def _times(number: int, term: str) -> str:
    if abs(number) == 1:
        return term if number > 0 else f"-{term}"
    return f"{number}*{term}" if term[0].isdigit() else f"{number}{term}"


def _line(chance: Chance, most_slope: int, at: int, value: int) -> Polynomial:
    """It rises, and has this value at this place."""
    return chance.between(1, most_slope) * (X - at) + value


def _linear(chance: Chance, level: int, sign: str) -> str | None:
    r, a = chance.nonzero(6), chance.sign() * chance.between(2, 5)
    if level == 1:
        left = a * X + chance.nonzero(9)
        return f"{typed(left)} {sign} {left(r)}"
    inner, slope = X + chance.nonzero(5), chance.nonzero(4)
    if level == 2:
        right = slope * (X - r) + a * inner(r)
        return None if slope == a else f"{a}({typed(inner)}) {sign} {typed(right)}"
    first, second = chance.shuffled([2, 3, 4, 5, 6])[:2]
    other = chance.between(2, 3) * X + chance.nonzero(5)
    difference = inner / first - other / second
    if difference.degree < 1 or difference(r).denominator > 2:
        return None
    return f"({typed(inner)})/{first} - ({typed(other)})/{second} {sign} {difference(r)}"


def _quadratic(chance: Chance, level: int, sign: str) -> str:
    if level == 1:
        return f"{typed(with_roots(chance.distinct(2, 6)))} {sign} 0"
    if level == 2:
        p = with_roots([simple_fraction(chance), chance.nonzero(5)])
    else:
        p = with_radical_roots(chance, 4) * chance.pick(1, 1, -1, 2)
    right = chance.between(-4, 4) * X + chance.nonzero(6)
    return f"{typed(p + right)} {sign} {typed(right)}"


def _absolute(chance: Chance, level: int, sign: str) -> str | None:
    corner, other = chance.distinct(2, 5)
    if level == 1:
        return f"|{typed(X - corner)}| {sign} {chance.between(1, 8)}"
    if level == 2:
        inner, right = chance.between(2, 3) * X + chance.nonzero(7), X + chance.between(1, 8)
        return f"|{typed(inner)}| {sign} {typed(right)}"
    total = abs(corner - other) + 2 * chance.between(1, 4)
    return f"|{typed(X - corner)}| + |{typed(X - other)}| {sign} {total}"


def _root(chance: Chance, level: int, sign: str) -> str | None:
    r, root = chance.between(-4, 8), chance.between(1, 5)
    if level == 1:
        return f"sqrt({typed(_line(chance, 3, r, root**2))}) {sign} {root}"
    if level == 2:
        # Squaring gives (x − r)(x − s) = 0, and s is false if the line is negative there.
        line, s = X - r + root, r - root - chance.nonzero(3)
        radicand = line**2 - with_roots([r, s])
        return f"sqrt({typed(radicand)}) {sign} {typed(line)}" if radicand.degree == 1 else None
    second = chance.between(1, 5)
    first_radicand, second_radicand = X - r + root**2, X - r + second**2
    if root == second:
        return None
    return f"sqrt({typed(first_radicand)}) + sqrt({typed(second_radicand)}) {sign} {root + second}"


def _exponential(chance: Chance, level: int, sign: str) -> str | None:
    base = chance.pick(2, 2, 3, 5)
    if level == 1:
        exponent = chance.between(1, 2) * X + chance.nonzero(4)
        return f"{base}^({typed(exponent)}) {sign} {base ** chance.between(0, 4)}"
    if level == 2:
        left = chance.pick(str(base**2), str(base**3), f"(1/{base})")
        one, other = X + chance.nonzero(3), X + chance.nonzero(5)
        return f"{left}^({typed(one)}) {sign} {base}^({typed(other)})"
    first = base ** chance.between(0, 3)
    second = chance.pick(base ** chance.between(0, 3), -chance.between(1, 4))
    if abs(first) == abs(second):
        return None
    return f"{base**2}^x{_plus(-first - second, f'{base}^x')}{_plus(first * second)} {sign} 0"


def _logarithm(chance: Chance, level: int, sign: str) -> str | None:
    base, r = chance.pick(2, 2, 3, 5), chance.between(-3, 8)
    first, second = chance.between(0, 3), chance.between(0, 3)
    log = f"log_{base}"
    if level == 1:
        return f"{log}({typed(_line(chance, 3, r, base**first))}) {sign} {first}"
    if first == second:
        return None
    if level == 2:
        one, other = (typed(X - r + base**power) for power in (first, second))
        return f"{log}({one}) + {log}({other}) {sign} {first + second}"
    second *= chance.sign()
    return f"{log}(x)^2{_plus(-first - second, f'{log}(x)')}{_plus(first * second)} {sign} 0"


def _trigonometric(chance: Chance, level: int, sign: str) -> str | None:
    """Level 1 asks for one turn, and the others for the general solution."""
    if level == 3:
        f, other = chance.shuffled(["sin", "cos"])
        p = with_roots([mpq(chance.sign(), 2), chance.between(-3, 3)])
        c, b, a = (int(coefficient) for coefficient in p.coefficients)
        if chance.below(2):  # the square is to be replaced first
            return f"{a}{other}(x)^2{_plus(-b, f'{f}(x)')}{_plus(-a - c)} {sign} 0"
        return f"{a}{f}(x)^2{_plus(b, f'{f}(x)')}{_plus(c)} {sign} 0"
    f = chance.pick("sin", "cos", "sin", "cos", "tan")
    value = chance.pick("", "-") + chance.pick(*(_TANGENTS if f == "tan" else _SINES))
    if level == 2:
        angle = chance.pick(
            "2x", "3x", "x/2", f"x {chance.pick('+', '-')} pi/{chance.pick(3, 4, 6)}"
        )
        return f"{f}({angle}) {sign} {value}"
    turn = chance.pick("[0,2pi)", "[0,2pi)", "(-pi,pi]")
    top, _, bottom = value.partition("/")
    if bottom and chance.below(2):
        return f"{bottom}{f}(x) {sign} {top} --on {turn}"
    return f"{f}(x) {sign} {value} --on {turn}"


def _chain(chance: Chance, level: int) -> str:
    start, end = sorted(chance.distinct(2, 6))
    first, second = chance.pick("<", "<="), chance.pick("<", "<=")
    if level == 3:
        middle = X**2 - 2 * chance.between(-3, 3) * X
        least, inner = middle.coefficient(1) ** 2 / -4, chance.between(1, 3)
        outer = inner + chance.between(1, 3)
        return f"{least + inner**2} {first} {typed(middle)} {second} {least + outer**2}"
    middle = chance.between(2, 4) * X * (1 if level == 1 else -1) + chance.nonzero(7)
    low, high = sorted([middle(start), middle(end)])
    return f"{low} {first} {typed(middle)} {second} {high}"


def _two_rays(chance: Chance) -> str:
    """An interval or what lies outside one, so neither the empty set nor all numbers."""
    low, high = sorted(chance.distinct(2, 6))
    word = chance.pick("and", "or")
    parts = []
    for end, holds_above in ((low, word == "and"), (high, word == "or")):
        slope = chance.sign() * chance.between(2, 5)
        left = slope * X + chance.nonzero(9)
        signs = (">", ">=") if holds_above == (slope > 0) else ("<", "<=")
        parts.append(f"{typed(left)} {chance.pick(*signs)} {left(end)}")
    return f" {word} ".join(chance.shuffled(parts))


def _compound(chance: Chance, level: int) -> str | None:
    if level == 1:
        return _two_rays(chance)
    builders: dict[int, _Builder] = {2: _absolute, 3: _quadratic}
    first, second = (build(chance, 1, _order(chance)) for build in (builders[level], _linear))
    return f"{first} {chance.pick('and', 'or')} {second}"


def _both_kinds(name: str, build: _Builder) -> dict[str, Kind]:
    return {
        name: Kind(lambda chance, level: build(chance, level, "="), by_default=False),
        f"{name}_inequality": Kind(
            lambda chance, level: build(chance, level, _order(chance)), by_default=False
        ),
    }


SCHOOL_KINDS = {
    **_both_kinds("linear", _linear),
    **_both_kinds("quadratic", _quadratic),
    **_both_kinds("absolute", _absolute),
    **_both_kinds("root", _root),
    **_both_kinds("exponential", _exponential),
    **_both_kinds("logarithm", _logarithm),
    **_both_kinds("trigonometric", _trigonometric),
    "chain": Kind(_chain, by_default=False),
    "compound": Kind(_compound, by_default=False),
}
