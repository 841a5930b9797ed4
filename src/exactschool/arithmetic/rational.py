"""Rationals: reading, writing and rounding them without any binary float."""

import math
import numbers
import re
from typing import TypeAlias

import gmpy2
from gmpy2 import mpq, mpz

from exactschool import limits
from exactschool.errors import InputError, UndefinedError, printable

Rational: TypeAlias = int | mpz | mpq
RationalLike: TypeAlias = Rational | float | str

ZERO, ONE = mpq(0), mpq(1)

_LONGEST_POWER = 200  # characters
_SPELLING = re.compile(
    r"([-+]?)(?=\.?[0-9])([0-9]*)(?:/([0-9]+)|(?:\.([0-9]*))?(?:[eE]([-+]?[0-9]+))?)"
)
_POWER = re.compile(
    r"(?:([-+]?)|([^*·/^]+?) *([*·/]) *)([0-9]+) *(?:\^|\*\*) *(?:([-+]?[0-9]+)|\(([-+]?[0-9]+)\))"
)


def to_rational(value: object) -> mpq:
    """An integer, a fraction, or text such as "-3/4", "1e-6" or "2^-100". 0.1 is 1/10."""
    if isinstance(value, mpq):
        return value
    if isinstance(value, (mpz, int)):
        return mpq(value)
    if isinstance(value, numbers.Rational):
        return mpq(int(value.numerator), int(value.denominator))
    text = str(value).strip().replace("−", "-")
    spelled = _SPELLING.fullmatch(text)
    if spelled is None:
        if len(text) < _LONGEST_POWER and (power := _POWER.fullmatch(text)):
            return _power_value(power)
        raise InputError("arithmetic.not_rational", value=printable(repr(value)))
    sign, whole, bottom, places, exponent = spelled.groups("")
    if bottom:
        if not mpz(bottom):
            raise UndefinedError("arithmetic.division_by_zero")
        return mpq(mpz(sign + whole), mpz(bottom))
    shift = int(mpz(exponent or "0"))
    limits.require_within(abs(shift), limits.DIGITS, "limits.number")
    return mpz(sign + whole + places) * mpq(10) ** (shift - len(places))


def _power_value(spelled: re.Match[str]) -> mpq:
    """Of a text such as "-2^10", "3*10^-5" or "1/2^100"."""
    sign, factor, operation, base, bare, bracketed = spelled.groups("")
    exponent = int(bare or bracketed)
    limits.require_within(
        abs(exponent) * (int(base) - 1).bit_length(), limits.NUMBER_BITS, "limits.number"
    )
    if operation == "/":
        exponent = -exponent
    if int(base) == 0 and exponent <= 0:
        raise UndefinedError("arithmetic.division_by_zero")
    power = mpq(1) if int(base) == 1 else mpq(int(base)) ** exponent
    return to_rational(factor or f"{sign}1") * power


def power_of_two(exponent: int) -> mpq:
    return mpq(mpz(1) << exponent) if exponent >= 0 else mpq(1, mpz(1) << -exponent)


def ceil_log2(x: mpq) -> int:
    """The least k with |x| ≤ 2ᵏ, for x ≠ 0."""
    k = x.numerator.bit_length() - x.denominator.bit_length()
    return k if abs(x) <= power_of_two(k) else k + 1


def bit_size(x: mpq) -> int:
    """The length of the longer of numerator and denominator."""
    return max(x.numerator.bit_length(), x.denominator.bit_length())


def floor_scaled(x: mpq, bits: int) -> mpz:
    """⌊x · 2^bits⌋."""
    if bits >= 0:
        return (x.numerator << bits) // x.denominator
    return x.numerator // (x.denominator << -bits)


def round_down(x: mpq, bits: int) -> mpq:
    """The greatest multiple of 2^−bits that is not above x."""
    return floor_scaled(x, bits) * power_of_two(-bits)


def round_up(x: mpq, bits: int) -> mpq:
    return -round_down(-x, bits)


def bits_for(places: int) -> int:
    """A number of bits b with 2^−b < 10^−places."""
    return places * 3_321_929 // 1_000_000 + 1


def nearest_scaled(x: mpq, places: int) -> mpz:
    """x · 10^places rounded to the nearest integer, with ties away from zero."""
    top, bottom = x.numerator, x.denominator
    size = (2 * abs(top) * mpz(10) ** places + bottom) // (2 * bottom)
    return -size if top < 0 else size


def scaled_text(scaled: mpz, places: int) -> str:
    """scaled / 10^places as a decimal with exactly that many places."""
    digits = str(abs(scaled)).zfill(places + 1)
    text = f"{digits[:-places]}.{digits[-places:]}" if places else digits
    return f"-{text}" if scaled < 0 else text


def decimal_text(x: mpq, places: int) -> str:
    """x correctly rounded, with ties away from zero; zero has no sign."""
    return scaled_text(nearest_scaled(x, places), places)


def decimal_below(x: mpq, places: int) -> str:
    return scaled_text(math.floor(x * mpz(10) ** places), places)


def decimal_above(x: mpq, places: int) -> str:
    return scaled_text(math.ceil(x * mpz(10) ** places), places)


def common_measure(values: list[mpq]) -> mpq:
    """The greatest rational of which all the values are whole multiples."""
    tops, bottoms = [x.numerator for x in values], [x.denominator for x in values]
    return mpq(gmpy2.gcd(0, *tops), gmpy2.lcm(1, *bottoms))
