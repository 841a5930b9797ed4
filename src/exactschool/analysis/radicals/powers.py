"""Powers and logarithms. Both split a number into primes and symbols, and treat each alone."""

import math

from gmpy2 import mpq, mpz

from exactschool.analysis.radicals.symbols import Symbols, held, linear_part, symbol_index
from exactschool.arithmetic import multivariate as poly
from exactschool.arithmetic.integers import prime_powers, small_factors
from exactschool.arithmetic.rational import ONE, common_measure
from exactschool.arithmetic.tower.denesting import split_square, square_root
from exactschool.arithmetic.tower.element import Element
from exactschool.arithmetic.tower.ratio import top_and_bottom
from exactschool.errors import UndefinedError
from exactschool.formula.build import rational_term, root_term
from exactschool.formula.tree import Constant, Power

_HIGHEST_POWER = 200  # of a symbol; a higher one becomes a symbol of its own
_HIGHEST_INDEX = 60  # of a root, likewise
_MOST_SUMMANDS = 2_000  # of a power of a sum, likewise
_RELATED_POWERS = (1, -1, 2, -2, 3, -3)
_E = Constant("e")

_Factors = list[tuple[Element, mpq]]  # positive bases with their exponents


def logarithm(field: Symbols, x: Element) -> Element:
    """ln x."""
    if x.sign() <= 0:
        raise UndefinedError("reals.logarithm")
    total = field.number(0)
    for base, exponent in _factors(field, x):
        index = symbol_index(base)
        if index is not None and field.constants[index] == _E:
            total += exponent
        elif index is not None and index in field.powers:
            inner_base, inner_exponent = field.powers[index]
            total += logarithm(field, inner_base) * inner_exponent * exponent
        else:
            total += _logarithm_of_factor(field, base) * exponent
    return total


def _logarithm_of_factor(field: Symbols, base: Element) -> Element:
    """A sum may be a rational multiple of a power of an earlier one: 2 − √3 is 1/(2 + √3)."""
    if len(base.parts) == 1:
        return field.call("ln", base)
    inverse = 1 / base
    is_unit = (base + inverse).rational is not None or (base - inverse).rational is not None
    if is_unit and (base - 1).sign() < 0:
        return -_logarithm_of_factor(field, inverse)
    sums = [x for name, x in field.calls.values() if name == "ln" and len(x.parts) > 1]
    for known in sums:
        for n in _RELATED_POWERS if known.roots == base.roots else ():
            multiple = base / _whole_power(field, known, mpz(n))
            if multiple.rational is not None:
                return field.call("ln", known) * n + logarithm(field, multiple)
    return field.call("ln", base)


def real_power(field: Symbols, base: Element, exponent: Element) -> Element:
    """For a positive base: e^(exponent·ln base), in which e^(ln a) is a."""
    log_base = logarithm(field, base)
    rest, result = exponent * log_base, field.number(1)
    for index, multiple in linear_part(rest).items():
        if index is None:
            result *= rational_power(field, field.basic_symbol(_E), multiple)
            rest -= multiple
        elif index in field.calls and field.calls[index][0] == "ln":
            result = held(result * rational_power(field, field.calls[index][1], multiple))
            rest -= field.symbol_at(index) * multiple
    if not rest.parts:
        return result
    for index, (known_base, known_exponent) in list(field.powers.items()):
        if known_exponent.rational is None:
            times = (rest / (known_exponent * logarithm(field, known_base))).rational
            if times is not None:
                return result * rational_power(field, field.symbol_at(index), times)
    exponent = rest / log_base
    if exponent.sign() < 0:
        return result / _power_symbol(field, base, -exponent)
    return result * _power_symbol(field, base, exponent)


def rational_power(field: Symbols, x: Element, exponent: mpq) -> Element:
    """x may be negative if the exponent's denominator is odd."""
    has_roots = any(power.rational is not None for _, power in field.powers.values())
    if exponent.denominator == 1 and not has_roots:
        return _whole_power(field, x, exponent.numerator)
    if exponent == mpq(1, 2) and not has_roots:
        return square_root(x)
    sign = x.sign()
    if sign == 0:
        return _whole_power(field, field.number(0), exponent.numerator)
    if sign < 0 and exponent.denominator % 2 == 0:
        raise UndefinedError("reals.negative_radicand")
    factors = [(base, power * exponent) for base, power in _factors(field, x * sign)]
    size = _product_of_powers(field, factors)
    return -size if sign < 0 and exponent.numerator % 2 else size


def _factors(field: Symbols, x: Element) -> _Factors:
    """x > 0 as a product of powers of primes and symbols. A sum is not split."""
    if len(x.parts) > 1 or any(x.roots >> index & 1 for index in field.named_roots):
        return [(x, ONE)]
    top, bottom = top_and_bottom(x.parts[x.roots])
    if len(top) > 1 or len(bottom) > 1:
        return [(x, ONE)]
    if x.roots:
        return [(base, power / 2) for base, power in _factors(field, x * x)]
    factors: _Factors = []
    for p, side in ((top, ONE), (bottom, -ONE)):
        ((monomial, whole),) = p.items()
        factors += [(field.number(prime), side * n) for prime, n in prime_powers(abs(whole))]
        for index, n in enumerate(poly.exponents(monomial)):
            if n:
                factors += [(base, side * n * k) for base, k in _symbol_factors(field, index)]
    return _merged(factors)


def _symbol_factors(field: Symbols, index: int) -> _Factors:
    if index in field.powers:
        base, exponent = field.powers[index]
        if (power := exponent.rational) is not None:
            return [(inner, k * power) for inner, k in _factors(field, base)]
    symbol = field.symbol_at(index)
    return [(symbol if isinstance(field.constants[index], Constant) else abs(symbol), ONE)]


def _merged(factors: _Factors) -> _Factors:
    merged: _Factors = []
    for base, _ in factors:
        if all(base.parts != seen.parts for seen, _ in merged):
            powers = [power for other, power in factors if other.parts == base.parts]
            merged.append((base, sum(powers, mpq(0))))
    return [(base, power) for base, power in merged if power]


def _product_of_powers(field: Symbols, factors: _Factors) -> Element:
    """By partial fractions of the exponents, as 2^(1/6) = √2·∛2²/2."""
    index = math.lcm(*[int(power.denominator) for _, power in factors])
    result = radicand = field.number(1)
    # Taken apart, ⁶√(1 + √2) would be multiplied out to a long sum.
    has_sum = any(len(base.parts) > 1 for base, _ in factors)
    is_mixed = has_sum and len(small_factors(mpz(index))[0]) > 1
    if index > _HIGHEST_INDEX or index % 16 == 0 or is_mixed:
        shared = common_measure([power for _, power in factors])
        for base, power in factors:
            radicand *= _whole_power(field, base, (power / shared).numerator)
        if is_mixed and index % 2 == 0 and split_square(radicand, len(field.radicands)):
            root = square_root(radicand)
            if not root.roots & field.nested:
                return rational_power(field, root, 2 * shared)
        return _power_symbol(field, held(radicand), field.number(shared))
    even_index = index & -index
    for base, power in factors:
        for prime, depth in small_factors(power.denominator)[0].items():
            part = int(prime**depth)
            times = power.numerator * pow(int(power.denominator) // part, -1, part) % part
            power -= mpq(times, part)
            if prime == 2:
                radicand *= _whole_power(field, base, times * even_index // part)
            else:
                result *= _whole_power(field, _odd_root(field, base, int(prime), part), times)
        result = held(result * _whole_power(field, base, power.numerator))
    for _ in range(even_index.bit_length() - 1):
        radicand = square_root(radicand)
    return result * radicand


def _odd_root(field: Symbols, base: Element, prime: int, index: int) -> Element:
    """The root of a factor, where `index` is a power of the odd prime."""
    if base.rational is None and symbol_index(base) is None:
        return _power_symbol(field, base, field.number(mpq(1, index)))
    radicand = base if index == prime else _odd_root(field, base, prime, index // prime)
    term = root_term(field.term(base), index)
    root = field.basic_symbol(term)
    place = field.constants.index(term)
    field.powers[place] = base, field.number(mpq(1, index))
    field.odd_roots.rules[place] = prime, top_and_bottom(radicand.parts[0])[0]
    return root


def _power_symbol(field: Symbols, base: Element, exponent: Element) -> Element:
    power = field.symbol(Power(field.term(base), field.term(exponent)))
    if (index := symbol_index(power)) is not None:
        field.powers[index] = base, exponent
    return power


def _whole_power(field: Symbols, x: Element, n: mpz) -> Element:
    if n < 0:
        return 1 / _whole_power(field, x, -n)
    if n > 1 and _is_too_long(x, int(n)):
        if x.sign() > 0:
            return _power_symbol(field, x, field.number(n))
        return field.symbol(Power(field.term(x), rational_term(n)))
    power = x if n else field.number(1)
    for digit in f"{n:b}"[1:]:
        power = held(power * power * x if digit == "1" else power * power)
    return power


def _is_too_long(x: Element, n: int) -> bool:
    """Whether xⁿ, multiplied out, would have a high degree or very many summands."""
    degree = _degree(x)
    if degree == 0 or degree * n > _HIGHEST_POWER:
        return degree > 0
    summands = max(len(p) for part in x.parts.values() for p in top_and_bottom(part))
    return math.comb(summands + n - 1, n) > _MOST_SUMMANDS


def _degree(x: Element) -> int:
    """In the symbols. A nested root may hide one."""
    monomials = (m for part in x.parts.values() for p in top_and_bottom(part) for m in p)
    hidden = (_degree(r) for i, r in enumerate(x.tower.radicands) if x.roots >> i & 1)
    return max([*(sum(poly.exponents(monomial)) for monomial in monomials), *hidden], default=0)
