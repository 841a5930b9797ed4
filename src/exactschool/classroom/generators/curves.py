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


def _times(factor: int, text: str) -> str:
    return {1: text, -1: f"-{text}"}.get(factor, f"{factor}{text}")


def _plus(text: str, constant: int) -> str:
    return f"{text} {'+' if constant > 0 else '-'} {abs(constant)}" if constant else text


def _exponential(chance: Chance, level: int) -> str:
    rate = chance.sign() * (1 if level == 1 else chance.pick(1, 1, 2))
    u = X - chance.between(-4, 4)
    if level == 3:
        bell = f"e^(-x^2/{2 * chance.between(1, 3) ** 2})"
        front = chance.nonzero(4)
        return chance.pick(
            _times(front, bell),
            f"{_times(front, 'x')} {bell}",
            _times(front, "e^x") + f"/(e^x + {chance.between(1, 4)})",
        )
    p = chance.nonzero(3) * u
    if level == 2:  # the extrema of u²eˣ and of (u² − 3)eˣ lie at whole numbers
        p = chance.sign() * (u**2 - chance.pick(0, 3) if abs(rate) == 1 else u**2)
    factor = typed(p) if len(p.terms()) == 1 else f"({typed(p)})"
    return f"{factor} e^({typed(rate * X)})"


def _logarithm(chance: Chance, level: int) -> str:
    k, front = chance.between(1, 4), chance.nonzero(4)
    if level == 1:
        return chance.pick(
            f"{_times(front, 'x')} ln(x)",
            f"{_times(front, 'x')} ({_plus('ln(x)', chance.nonzero(2))})",
            _times(front, f"ln({typed(X + chance.between(-4, 4))})"),
        )
    if level == 2:
        over_x = f"({_plus(_times(front, 'ln(x)'), front * chance.between(-1, 1))})/x"
        return chance.pick(
            over_x, _times(front, f"ln(x^2 + {k * k})"), _times(front, f"ln({k * k} - x^2)")
        )
    powers = chance.pick(
        "x^2 ln(x)", "ln(x)^2", "x ln(x)^2", "ln(x)/x^2", f"ln(({k} + x)/({k} - x))"
    )
    return _times(front, powers)


def _root(chance: Chance, level: int) -> str:
    k, front = chance.between(1, 4), chance.nonzero(3)
    if level == 1:
        return chance.pick(
            f"{_times(front, 'x')} sqrt({3 * k} - x)",
            _times(front, f"(x - {3 * k}) sqrt(x)"),
            _times(front, f"sqrt({k * k} - x^2)"),
        )
    if level == 2:
        shift = X - chance.between(-2, 2)
        return chance.pick(
            f"{_times(front, 'x')} sqrt({2 * k * k} - x^2)",
            _times(front, f"sqrt({typed(shift**2 - k * k)})"),
        )
    return _times(
        front,
        chance.pick(f"x^(2/3) (x - {5 * k})", f"x^(1/3) (x - {4 * k})", f"x/sqrt(x^2 + {k * k})"),
    )


def _absolute(chance: Chance, level: int) -> str:
    r, s = chance.distinct(2, 4)
    if level == 1:
        return _plus(
            f"|{typed(with_roots([r, r + 2 * chance.between(1, 3)]))}|", chance.between(0, 2)
        )
    if level == 2:
        return f"({typed(X - r)}) |{typed(X - s)}|" if r else f"x |{typed(X - s)}|"
    return chance.pick(
        f"|{typed(X - r)}|/({typed(X - s)})", f"|{typed(X - r)}| e^({typed(chance.sign() * X)})"
    )


def _trigonometric(chance: Chance, level: int) -> str:
    a, name = chance.nonzero(4), chance.pick("sin", "cos")
    if level == 1:
        angle = _times(chance.between(1, 3), "x")
        return _plus(_times(a, f"{name}({angle})"), chance.pick(0, 0, a, -a))
    if level == 2:
        term = chance.pick(
            f"{name}(x)^2", "sin(x) cos(x)", "(sin(x) + cos(x))", "(sin(x) - cos(x))"
        )
        return f"{_times(a, term)} --interval 0 2pi"
    term = chance.pick(f"e^x {name}(x)", f"e^(-x) {name}(x)", "(x + 2sin(x))", "(x + sin(x))")
    return f"{_times(a, term)} --interval 0 {chance.pick('pi', '2pi')}"


def _on_an_interval(chance: Chance, level: int) -> str:
    """The greatest and the least value, of which one may lie at an end."""
    m, k = chance.between(-3, 3), chance.between(1, 2)
    u = X - m
    p = chance.sign() * (u**2, u**3 - 3 * k * k * u, u**4 - 2 * k * k * u**2)[level - 1]
    start, end = m - chance.between(1, 3), m + chance.between(1, 3)
    return f"{typed(p + chance.between(-3, 3))} --interval {start} {end} --parts extrema"


CURVE = {
    "polynomial": Kind(_polynomial),
    "multiple": Kind(_multiple),
    "pole": Kind(_pole),
    "hole": Kind(_hole),
    "oblique": Kind(_oblique),
    "bounded": Kind(_bounded, 2),
    "exponential": Kind(_exponential, by_default=False),
    "logarithm": Kind(_logarithm, by_default=False),
    "root": Kind(_root, by_default=False),
    "absolute": Kind(_absolute, by_default=False),
    "trigonometric": Kind(_trigonometric, by_default=False),
    "interval": Kind(_on_an_interval, by_default=False),
}
