"""The checker's own series for exp, sin, cos and ln, and the laws that make an argument small."""

import math

from gmpy2 import fac, mpq, mpz

from exactschool.arithmetic.interval import Interval
from exactschool.formula.build import product_term, rational_term, scaled_term, sum_term
from exactschool.formula.tree import Call, Constant, Power, Quotient, Term
from exactschool.limits import check_time
from exactschool.log.digits import SeriesName


def _power(name: SeriesName, k: int) -> int:
    """The exponent in the term with the index k."""
    return {"exp": k, "cos": 2 * k, "sin": 2 * k + 1, "ln": 2 * k + 1}[name]


def sum_up_to(name: SeriesName, u: mpq, n: int) -> mpq:
    """Sₙ by Horner's scheme, t₀·(1 + r₁·(1 + r₂·(1 + …))), where rₖ is term k over term k − 1."""
    z = (u - 1) / (u + 1) if name == "ln" else u
    factor = {"exp": z, "cos": -z * z, "sin": -z * z, "ln": z * z}[name]
    # (a, b, c) is the map s ↦ (a + b·s)/c. Neighbours are composed, which keeps the numbers short.
    maps = [(mpz(0), mpz(1), mpz(1))]
    for k in range(1, n + 1):
        before, power = _power(name, k - 1), _power(name, k)
        gain, loss = (before, power) if name == "ln" else (1, math.perm(power, power - before))
        bottom = factor.denominator * loss
        maps.append((bottom, factor.numerator * gain, bottom))
    while len(maps) > 1:
        check_time()
        pairs = zip(maps[::2], maps[1::2], strict=False)
        composed = [(a * f + b * d, b * e, c * f) for (a, b, c), (d, e, f) in pairs]
        maps = composed + maps[2 * len(composed) :]
    a, b, c = maps[0]
    return {"exp": mpq(1), "cos": mpq(1), "sin": z, "ln": 2 * z}[name] * mpq(a + b, c)


def bounds_tail(bound: mpq, name: SeriesName, u: mpq, n: int) -> bool:
    """Whether the bound on |f(u) − Sₙ| follows by the argument that the printout gives."""
    power = _power(name, n + 1)
    if name == "ln":
        z = abs(u - 1) / (u + 1)
        return 2 * z**power / power <= bound * (1 - z * z)
    next_term = abs(u) ** power / fac(power)
    if name == "exp":
        return abs(u) / (power + 1) <= mpq(1, 2) and 2 * next_term <= bound
    return next_term <= bound


def steepest(name: SeriesName, arguments: Interval) -> mpq:
    """A bound on |f′| for these arguments."""
    if name == "ln":
        return 1 / arguments.lower
    if name == "exp" and arguments.upper > 0:
        return mpq(3) ** math.ceil(arguments.upper)  # as e < 3
    return mpq(1)


def by_law(name: SeriesName, u: Term, k: mpz) -> Term:
    """f(u), for any whole k ≠ 0: (e^(u/k))ᵏ, or ln(u/2ᵏ) + k·ln 2, or f(u − 2kπ)."""
    two = rational_term(2)
    if name == "exp":
        return Power(Call("exp", Quotient(u, rational_term(k))), rational_term(k))
    if name == "ln" and k > 0:
        rest = Call("ln", Quotient(u, Power(two, rational_term(k))))
    elif name == "ln":
        rest = Call("ln", product_term([Power(two, rational_term(-k)), u]))
    else:
        return Call(name, sum_term([u, scaled_term(-2 * k, Constant("pi"))]))
    return sum_term([rest, scaled_term(k, Call("ln", two))])
