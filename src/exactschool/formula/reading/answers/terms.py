"""One term of an answer: its ± signs, and the places to which it may have been rounded."""

import re
from itertools import product

from gmpy2 import mpq

from exactschool import limits
from exactschool.arithmetic.rational import to_rational
from exactschool.formula.build import negated, rational_term
from exactschool.formula.reading.answers.tree import Forms
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.numerals import recurring_value
from exactschool.formula.reading.parser import Parser
from exactschool.formula.reading.tokens import Token
from exactschool.formula.tree import Call, Negation, Numeral, Power, Product, Quotient, Term
from exactschool.formula.written_set import WrittenNumber

_MOST_SIGNS = 4  # ± in one term
_DECIMAL = re.compile(r"([-+]?)([0-9]*\.([0-9]+))(.*)")
_POWER_OF_TEN = re.compile(r"(?:[eE]|\*10\^)[({]?([-+]?[0-9]{1,4})[)}]?")
_ONE = rational_term(1)
_UNITS: dict[str, Term] = {"°": Call("degrees", _ONE), "%": Quotient(_ONE, rational_term(100))}


def read_forms(
    text: str, tokens: list[Token], end: Token, dialect: Dialect, variable: str
) -> Forms:
    """`end` is the token after the term. The last of `tokens` may be the dots of 0.333…"""
    signs = [index for index, token in enumerate(tokens) if token.text in ("±", "∓")]
    if any(tokens[index].text == "∓" for index in signs):
        choices = [
            [lower if tokens[index].text == "±" else upper for index in signs]
            for lower, upper in ("-+", "+-")
        ]
    else:
        limits.require_within(len(signs), _MOST_SIGNS, "check.too_many_signs")
        choices = [list(choice) for choice in product("-+", repeat=len(signs))]
    numbers = []
    for choice in choices:
        signed = list(tokens)
        for index, sign in zip(signs, choice, strict=True):
            signed[index] = Token("sign", sign, *tokens[index][2:])
        numbers.append(_number(text, signed, end, dialect, variable))
    return Forms(tuple(numbers))


def _number(
    text: str, tokens: list[Token], end: Token, dialect: Dialect, variable: str
) -> WrittenNumber:
    decimal = _DECIMAL.fullmatch("".join(token.text for token in tokens))
    has_dots = decimal is not None and decimal[4] == "…"
    shown = tokens[:-1] if has_dots else tokens
    parser = Parser(text, dialect, tokens=[*shown, Token("end", "", end.position)])
    parser.e_is_variable = variable == "e"
    term = parser.sum()
    parser.finish()
    if decimal is None:
        return WrittenNumber(term)
    sign, digits, places, rest = decimal.groups()
    mantissa = to_rational(sign + digits)
    if has_dots:
        value = rational_term(_likeliest_continuation(digits))
        return WrittenNumber(
            negated(value) if sign == "-" else value, len(places), mantissa, dots=True
        )
    # In 1.5 1/2 or 0.5 ½, the digits that run together here are not those of one number.
    if not rest and isinstance(term.operand if isinstance(term, Negation) else term, Numeral):
        return WrittenNumber(term, len(places))
    unit = _UNITS.get(rest)
    if scale := _POWER_OF_TEN.fullmatch(rest):
        unit = Power(rational_term(10), rational_term(int(scale[1])))
        term = Product((Numeral(abs(mantissa)), unit))
        term = Negation(term) if sign == "-" else term
    return WrittenNumber(term) if unit is None else WrittenNumber(term, len(places), mantissa, unit)


def _likeliest_continuation(digits: str) -> mpq:
    """Of 0.8333…: the longest end that repeats goes on, and if none does, the last digit."""
    whole, _, places = digits.partition(".")
    length = 1
    for size in range(2, len(places) // 2 + 1):
        if places[-size:] == places[-2 * size : -size]:
            length = size
    return recurring_value(whole, places[:-length], places[-length:])
