"""Exercises with a parameter. They are drawn only when their kind is asked for."""

from collections.abc import Callable

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.friendly import Kind, typed


def _plus(number: int) -> str:
    """As the end of a sum."""
    return f" {'+' if number > 0 else '-'} {abs(number)}" if number else ""


def _times(number: int, letters: str) -> str:
    """As a further term of a sum."""
    size = "" if abs(number) == 1 else abs(number)
    return f" {'+' if number > 0 else '-'} {size}{letters}"


def _quadratic(chance: Chance, level: int) -> str:
    """Its discriminant has rational zeros."""
    size, slope = chance.between(1, 5), chance.pick(1, 2, -1, -2)
    shapes = [
        f"x^2{_times(slope, 'kx')}{_plus(size**2)}",
        f"x^2{_times(2 * chance.nonzero(6), 'x')}{_times(slope, 'k')}",
    ]
    if level > 1:
        shapes = [
            f"kx^2{_times(2 * size, 'x')}{_plus(chance.nonzero(4))}",
            f"x^2{_times(slope, 'kx')}{_times(size, 'k')}",
            f"kx^2{_times(size, 'kx')}{_plus(chance.nonzero(6))}",
        ]
    return chance.pick(*shapes)


def _cubic(chance: Chance) -> Polynomial:
    """With two extrema at whole numbers."""
    first, second = chance.distinct(2, 3)
    return (2 * X**3 - 3 * (first + second) * X**2 + 6 * first * second * X).primitive()


def _roots(chance: Chance, level: int) -> str:
    return typed(_cubic(chance)) + " + k" if level == 3 else _quadratic(chance, level)


def _equation(chance: Chance, level: int) -> str:
    size, shift = chance.between(1, 5), chance.nonzero(6)
    if level == 1:
        return f"(k{_plus(shift)})x = {chance.pick('k', '2k', f'k{_plus(chance.nonzero(9))}')}"
    if level == 2:
        return chance.pick(f"(x^2 - k^2)/(x{_plus(shift)}) = 0", f"|x^2 - {size**2}| = k")
    return chance.pick(f"e^(x{_plus(shift)}) = kx", f"(x{_plus(shift)})e^x = k")


def _inequality(chance: Chance, level: int) -> str:
    if level < 3:
        return f"{_quadratic(chance, level)} {chance.pick('>', '>=')} 0"
    size = chance.between(2, 6)
    start, end = chance.between(1, size - 1), size + chance.between(1, 4)
    return f"x^2 - kx + {size**2} >= 0 --on [{start}; {end}]"


def _curves(chance: Chance, level: int) -> str:
    size, factor = chance.between(1, 4), chance.nonzero(6)
    if level == 1:
        return f"x^2{_times(2 * factor, 'kx')}{_plus(chance.nonzero(9))}"
    if level == 2:
        front = chance.pick("x^3", "-x^3", "2x^3")
        return chance.pick(
            f"{front}{_times(3 * factor, 'kx')}", f"{front}{_times(3 * size, 'kx^2')}"
        )
    return chance.pick(f"(x{_times(factor, 'k')})e^x", f"(x{_times(factor, 'k')})e^(-x)")


def _conics(chance: Chance, level: int) -> str:
    first, second = sorted(number + 9 for number in chance.distinct(2, 8))
    if level == 1:
        return f"x^2/{first + 1} + y^2/(k{_plus(chance.nonzero(9))}) = 1"
    if level == 2:
        return f"x^2/({second} - k) + y^2/(k - {first}) = 1"
    return f"x^2{_times(chance.nonzero(4), 'kxy')} + {chance.between(2, 5) ** 2}y^2 = {first}"


def _on_request(build: Callable[[Chance, int], str]) -> Kind:
    return Kind(build, by_default=False, takes_turns=False)


FAMILY_KINDS = {
    "roots": {"parameter": _on_request(_roots)},
    "solve": {"parameter": _on_request(_equation), "always": _on_request(_inequality)},
    "curve": {"family": _on_request(_curves)},
    "conic": {"family": _on_request(_conics)},
}
