"""Exercises for `derivative` and `lim`."""

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.friendly import Kind, typed, typed_fraction, with_roots


def _times(factor: int, term: str) -> str:
    return {1: term, -1: f"-{term}"}.get(factor, f"{factor}{term}")


def _added(first: str, second: str) -> str:
    return f"{first} - {second[1:]}" if second.startswith("-") else f"{first} + {second}"


def _linear(chance: Chance) -> Polynomial:
    return chance.between(1, 4) * X + chance.nonzero(5)


def _of_degree(chance: Chance, degree: int) -> Polynomial:
    return Polynomial([*(chance.between(-6, 6) for _ in range(degree)), chance.nonzero(4)])


def _polynomial(chance: Chance, level: int) -> str:
    order = " --order 2" if level == 3 else ""
    return typed(_of_degree(chance, chance.between(2, 3) + min(level, 2) - 1)) + order


def _powers(chance: Chance, level: int) -> str:
    """Roots, and powers in the denominator."""
    first = _times(chance.between(1, 6), chance.pick("x", "x^2", "x^3"))
    c = chance.nonzero(8)
    seconds = [f"{c}/x", f"{c}/x^2", _times(c, "sqrt(x)")]
    if level > 1:
        seconds = [f"{c}/x^3", f"{c}/sqrt(x)", _times(c, "x sqrt(x)"), _times(c, "x^(1/3)")]
    return _added(first, chance.pick(*seconds))


def _product(chance: Chance, level: int) -> str:
    front = chance.pick(_times(chance.between(1, 5), "x^2"), f"({typed(_linear(chance))})")
    inner = "x" if level == 1 else _times(chance.pick(2, 3, -1, -2), "x")
    if level == 3:
        front = f"({typed(_of_degree(chance, 2))})"
    angle = inner.removeprefix("-")
    return f"{front} {chance.pick(f'e^({inner})', f'sin({angle})', f'cos({angle})', 'ln(x)')}"


def _quotient(chance: Chance, level: int) -> str | None:
    top = _of_degree(chance, 1 if level == 2 else 2)
    bottom = chance.pick(_linear(chance), X**2 + chance.nonzero(5))
    return None if top.gcd(bottom).degree else typed_fraction(top, bottom)


def _chain(chance: Chance, level: int) -> str:
    inner = _linear(chance)
    if level > 1:
        inner = chance.between(1, 3) * X**2 + chance.between(1, 9)
    u = typed(inner)
    plain = [f"({u})^{chance.between(3, 7)}", f"e^({u})", f"sin({u})", f"ln({u})", f"sqrt({u})"]
    nested = [f"sin({u})^2", f"e^(sin({u}))", f"x sqrt({u})", f"ln({u})^2", f"atan({u})"]
    return chance.pick(*(nested if level == 3 else plain))


def _tangent(chance: Chance, level: int) -> str | None:
    at = chance.between(-2, 2)
    if level < 3:
        return f"{typed(_of_degree(chance, level + 1))} --at {at}"
    top, bottom = _of_degree(chance, 2), X - at + chance.pick(1, -1, 2, -2)
    return None if top.gcd(bottom).degree else f"{typed_fraction(top, bottom)} --at {at}"


def _logarithmic(chance: Chance, level: int) -> str:
    exponent = _times(chance.between(1, 4), chance.pick("x", "x^2", "sin(x)", "ln(x)"))
    return f"{chance.pick('x', f'({typed(X + chance.between(1, 5))})')}^({exponent})"


def _cancel(chance: Chance, level: int) -> str:
    a, b, c = chance.distinct(3, 5)
    top = with_roots([a, b]) if level < 3 else X**3 - a**3
    bottom = X - a if level == 1 else with_roots([a, c])
    return f"{typed_fraction(top, bottom)} --at {a}"


def _far_out(chance: Chance, level: int) -> str | None:
    degree = chance.between(1, level + 1)
    top = _of_degree(chance, max(1, degree + chance.pick(0, 0, 1, -1)))
    bottom = _of_degree(chance, degree)
    at = "inf" if level == 1 else chance.pick("inf", "-inf")
    return None if top.gcd(bottom).degree else f"{typed_fraction(top, bottom)} --at {at}"


def _pole(chance: Chance, level: int) -> str:
    a, b, c = chance.distinct(3, 5)
    bottom = X - a if level == 1 else with_roots([a, c])
    return f"{typed_fraction(X - b, bottom)} --at {a} --side {chance.pick('left', 'right')}"


def _conjugate(chance: Chance, level: int) -> str:
    root, a = chance.between(1, 4), chance.between(-4, 4)
    if level == 3 and chance.below(2):
        radicand = root**2 * X**2 + chance.nonzero(8) * X + chance.between(0, 5)
        return f"sqrt({typed(radicand)}) - {typed(root * X)} --at inf"
    radicand = chance.between(1, 3) * (X - a) + root**2
    return f"(sqrt({typed(radicand)}) - {root})/({typed(X - a)}) --at {a}".replace("/(x)", "/x")


def _standard(chance: Chance, level: int) -> str:
    u, v = (_times(chance.between(1, 6), "x") for _ in range(2))
    top = chance.pick(f"sin({u})", f"tan({u})", f"(e^({u}) - 1)", f"ln(1 + {u})")
    if level == 3:
        return chance.pick(f"{top}/sin({v})", f"(1 - cos({u}))/(x sin({v}))") + " --at 0"
    return f"{top}/({v}) --at 0".replace("/(x)", "/x")


def _growth(chance: Chance, level: int) -> str:
    power, k = typed(X ** chance.between(1, 5)), chance.between(1, 4)
    return chance.pick(
        f"{power} e^({_times(-k, 'x')}) --at inf",
        f"e^({_times(k, 'x')})/{power} --at inf",
        f"ln({_times(k, 'x')})/{power} --at inf",
        f"{power} ln({_times(k, 'x')}) --at 0 --side right",
    )


def _euler(chance: Chance, level: int) -> str:
    base = _added("1", f"{chance.nonzero(4)}/x")
    return f"({base})^({_times(chance.between(1, 3), 'x')}) --at inf"


def _hospital(chance: Chance, level: int) -> str:
    u = _times(chance.between(1, 4), "x")
    return chance.pick(
        f"(e^({u}) - 1 - {u})/x^2 --at 0",
        f"({u} - sin({u}))/x^3 --at 0",
        f"(ln(1 + {u}) - {u})/x^2 --at 0",
        f"({u} - atan({u}))/x^3 --at 0",
    )


DERIVATIVE = {
    "polynomial": Kind(_polynomial),
    "powers": Kind(_powers),
    "product": Kind(_product),
    "chain": Kind(_chain),
    "tangent": Kind(_tangent),
    "quotient": Kind(_quotient, 2),
    "logarithmic": Kind(_logarithmic, 3),
}
LIM = {
    "cancel": Kind(_cancel),
    "infinity": Kind(_far_out),
    "pole": Kind(_pole),
    "conjugate": Kind(_conjugate, 2),
    "standard": Kind(_standard, 2),
    "growth": Kind(_growth, 2),
    "euler": Kind(_euler, 3),
    "hospital": Kind(_hospital, 3),
}
