"""Taylor's formula for the functions of a model: its coefficients, and a bound on its remainder."""

import math
from typing import Literal

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic import interval_functions
from exactschool.arithmetic.interval import Interval

Name = Literal[interval_functions.Name, "reciprocal"]


def image(name: Name, x: Interval, bits: int) -> Interval:
    """What plain interval arithmetic gives."""
    return 1 / x if name == "reciprocal" else interval_functions.image(name, x, bits)


def coefficient(name: Name, k: int, x: Interval, bits: int) -> Interval:
    """All values of f⁽ᵏ⁾(t)/k! for t in x."""
    limits.check_time()
    if k == 0:
        return image(name, x, bits)
    if name == "exp":
        return image(name, x, bits) / math.factorial(k)
    if name == "reciprocal":
        return mpq(-1) ** k / x ** (k + 1)
    if name == "ln":
        return mpq((-1) ** (k - 1), k) / x**k
    if name == "sqrt":
        binomial = math.prod(mpq(1, 2) - j for j in range(k)) / math.factorial(k)
        return binomial * image(name, x, bits) / x**k
    if name == "atan":
        return _arctangent_coefficient(k, x)
    # Each derivative goes one place on in sin, cos, −sin, −cos.
    place = k if name == "sin" else k + 1
    wave = image("cos" if place % 2 else "sin", x, bits) / math.factorial(k)
    return -wave if place % 4 >= 2 else wave


def _arctangent_coefficient(k: int, x: Interval) -> Interval:
    """±Im((t + i)ᵏ)/(k(1 + t²)ᵏ), in which |t + i|² = 1 + t²."""
    real, imaginary = Interval(1), Interval(0)
    for _ in range(k):
        real, imaginary = real * x - imaginary, imaginary * x + real
    square = 1 + x**2
    quotient = imaginary / square**k
    bound = 1 / square.lower ** (k // 2)
    return (quotient.intersection(Interval(-bound, bound)) or quotient) * mpq((-1) ** (k - 1), k)


def remainder(
    name: Name, coefficients: list[Interval], center: mpq, x: Interval, bits: int
) -> Interval:
    """All values on x of f minus its Taylor polynomial about the center, which lies in x."""
    k = len(coefficients)
    factor = coefficient(name, k, x, bits)
    lagrange = factor * (x - center) ** k
    if factor.lower < 0 < factor.upper:
        return lagrange
    # f⁽ᵏ⁾ keeps its sign, so the remainder is monotonic on each side of the center.
    at_ends = Interval(0)
    for end in (x.lower, x.upper):
        summands = [c * (end - center) ** j for j, c in enumerate(coefficients)]
        at_ends = at_ends.hull(image(name, Interval(end), bits) - sum(summands))
    return at_ends.intersection(lagrange) or lagrange
