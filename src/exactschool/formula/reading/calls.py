"""The grammar of functions and roots, with or without brackets around the argument."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from exactschool.formula.build import rational_term, root_term
from exactschool.formula.reading.cursor import CLOSERS
from exactschool.formula.reading.numerals import take_plain_number
from exactschool.formula.reading.tokens import INDEX, Token
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    variables,
)

if TYPE_CHECKING:
    from exactschool.formula.reading.parser import Parser

_ONE, _TWO, _TEN = map(rational_term, (1, 2, 10))
_ROOT_INDEX = {"sqrt": 2, "cbrt": 3, "qdrt": 4}
_BASES = {"lg": _TEN, "lb": _TWO}
_INVERTIBLE = ("sin", "cos", "tan", "cot", "sinh", "cosh", "tanh")
_RATIOS = {"cot": ("cos", "sin"), "coth": ("cosh", "sinh")}
_RECIPROCALS = {"sec": "cos", "csc": "sin", "sech": "cosh", "csch": "sinh"}
_OF_RECIPROCALS = {"asec": "acos", "acsc": "asin"}
# Could be an argument and a base: neither is 0, and the base is not 1.
_TWO_NUMBERS = re.compile(r"(?!0,)([0-9.]+),(?!1$)([1-9][0-9.]*|0\.[0-9]+)")
_THOUSANDS = re.compile(r"[0-9]{1,3},[0-9]{3}(?:\.[0-9]+)?")


def take_call(parser: Parser) -> Term:
    """A function's name, with any base and exponent, and its argument."""
    start = parser.take()
    if start.text in _ROOT_INDEX:
        return _root(parser, start, _bracketed_index(parser, start))
    if start.text == "binom":
        return _binomial(parser, start)
    name, base, exponent = start.text, None, None
    if name == "log" and parser.accept("_"):
        base = _script(parser)
    if parser.accept("^") or parser.accept(INDEX):
        exponent = parser.signed(lambda: _script(parser))
    if exponent == Negation(_ONE):
        if name not in _INVERTIBLE:
            raise parser.error("reader.inverse_in_doubt", start, name=parser.typed(start))
        name, exponent = f"a{name}", None
        parser.notes["inverse"] = None
    if parser.token.text not in CLOSERS:
        argument = parser.nested(lambda: _bare_argument(parser, start))
    elif name == "log" and base is None and parser.dialect.grammar > 1:
        argument, base = _argument_and_base(parser, start)
    else:
        argument = parser.bracket()
    term = _applied(parser, name, base, argument)
    return term if exponent is None else Power(term, exponent)


def take_indexed_root(parser: Parser) -> Term:
    """³√8."""
    parser.take()
    index = _script(parser)
    if parser.token.text != "sqrt":
        raise parser.unexpected()
    return _root(parser, parser.take(), index)


def _script(parser: Parser) -> Term:
    if parser.token.kind == "number":
        return take_plain_number(parser)
    return parser.bracket() if parser.token.text in CLOSERS else parser.nested(parser.atom)


def _argument_and_base(parser: Parser, name: Token) -> tuple[Term, Term | None]:
    """log(8), or log(8, 2) with the base last."""
    _settle_last_comma(parser, name)
    opener = parser.take()
    first = parser.token
    argument = parser.sum_inside(opener)
    if parser.token.text not in (",", ";"):
        parser.close(opener)
        return argument, None
    comma = parser.take()
    second = parser.token
    base = parser.sum_inside(opener)
    if variables(base) and not variables(argument):
        # Programs that put the base first are the likelier source of log(2, x).
        one, other = parser.typed_between(first, comma), parser.typed_between(second, parser.token)
        raise parser.error("reader.base_in_doubt", name, first=one, second=other)
    parser.close(opener)
    parser.notes["base_last"] = None
    return argument, base


def _settle_last_comma(parser: Parser, name: Token) -> None:
    """The comma of log(8,2) is a decimal mark or parts two arguments. Only an option tells."""
    if parser.dialect.decimal == "comma":
        return
    end = _end_of_single_argument(parser)
    last = None if end is None else parser.tokens[end - 1]
    found = None if last is None else _TWO_NUMBERS.fullmatch(last.text)
    if end is None or last is None or found is None or _THOUSANDS.fullmatch(last.text):
        return
    if parser.dialect.decimal is None and "." not in last.text:
        argument = parser.typed_between(parser.peek(1), last) + found[1]
        values = {"name": parser.typed(name), "argument": argument, "base": found[2]}
        raise parser.error("reader.log_in_doubt", last, **values)
    _cut_at_comma(parser, end - 1)


def _end_of_single_argument(parser: Parser) -> int | None:
    """The index of the closing bracket, unless a separator comes before it."""
    depth = 0
    for index in range(parser.index, len(parser.tokens)):
        text = parser.tokens[index].text
        if text in CLOSERS:
            depth += 1
        elif text in CLOSERS.values():
            depth -= 1
        if depth == 0:
            return index
        if depth == 1 and text in (",", ";"):
            break
    return None


def _cut_at_comma(parser: Parser, index: int) -> None:
    token = parser.tokens[index]
    first, _, second = token.text.partition(",")
    at = token.position + len(first)
    pieces = [token._replace(text=first), Token("mark", ",", at), Token("number", second, at + 1)]
    parser.tokens[index : index + 1] = pieces


def _binomial(parser: Parser, start: Token) -> Term:
    if parser.token.text != "(":
        return parser.binomial(parser.latex_argument(), parser.latex_argument(), start)
    if re.fullmatch("[0-9]+,[0-9]+", parser.peek(1).text):
        _cut_at_comma(parser, parser.index + 1)
    opener = parser.take()
    top = parser.sum_inside(opener)
    if not (parser.accept(",") or parser.accept(";")):
        raise parser.unexpected()
    bottom = parser.sum_inside(opener)
    parser.close(opener)
    return parser.binomial(top, bottom, start)


def _bare_argument(parser: Parser, name: Token) -> Term:
    """sin 2πx takes all of 2πx, and x·sin x·cos x stops at the next function."""
    first = parser.token
    glued = first.kind == "number" and not first.spaced and parser.peek(-1).kind == "function"
    if glued and parser.peek(1).text in CLOSERS:
        key = "reader.number_after_log" if name.text == "log" else "reader.number_after_function"
        raise parser.error(key, name=parser.typed(name), number=parser.typed(first))
    argument = parser.signed(lambda: _bare_factors(parser))
    if parser.token.text in ("/", "÷", ":") and first.text != "|":
        if parser.peek(1).kind == "number":
            sign = parser.typed(parser.token)
            has_fraction = parser.token.text != "/" and parser.peek(2).text == "/"
            values = {
                "name": parser.typed_between(name, first),
                "sign": f" {sign} " if parser.token.spaced else sign,
                "top": parser.typed_between(first, parser.token),
                "bottom": parser.typed_between(
                    parser.peek(1), parser.peek(4 if has_fraction else 2)
                ),
            }
            raise parser.error("reader.argument_in_doubt", **values)
        parser.notes["argument"] = None
    return argument


def _bare_factors(parser: Parser) -> Term:
    factors = [parser.power()]
    constant = not variables(factors[0])
    while (parser.token.kind in ("letter", "pi") and (constant or not parser.token.spaced)) or (
        constant and parser.token.text == "("
    ):
        factors.append(parser.power())
        constant = constant and not variables(factors[-1])
    return Product(tuple(factors)) if len(factors) > 1 else factors[0]


def _applied(parser: Parser, name: str, base: Term | None, argument: Term) -> Term:
    if base is not None or name in _BASES:
        return Logarithm(base or _BASES[name], argument)
    if name == "log":
        if parser.dialect.log == "10":
            return Logarithm(_TEN, argument)
        parser.notes["log"] = None
        return Call("ln", argument)
    if name in _RATIOS:
        top, bottom = _RATIOS[name]
        return Quotient(Call(top, argument), Call(bottom, argument))
    if name in _RECIPROCALS:
        return Quotient(_ONE, Call(_RECIPROCALS[name], argument))
    if name in _OF_RECIPROCALS:
        return Call(_OF_RECIPROCALS[name], Quotient(_ONE, argument))
    if name == "acot":
        parser.notes["arccot"] = None
        return Sum((Quotient(Constant("pi"), _TWO), Negation(Call("atan", argument))))
    return Call(name, argument)


def _bracketed_index(parser: Parser, start: Token) -> Term | None:
    """The 3 of \\sqrt[3]{8}, also where the backslash was lost."""
    if parser.token.text != "[":
        return None
    if parser.text[start.position] == "\\":
        return parser.bracket()
    if parser.dialect.grammar > 1 and parser.peek(1).text.isdigit() and parser.peek(2).text == "]":
        if parser.peek(3).text == "{" or parser.peek(3).kind == "number":
            return parser.bracket()
        if parser.peek(3).text == "(" or parser.peek(3).kind == "letter":
            parser.notes["square_index"] = None
    return None


def _root(parser: Parser, start: Token, index: Term | None) -> Term:
    if parser.token.text in CLOSERS:
        opener = parser.take()
        radicand = parser.sum_inside(opener)
        is_from_word = index is None and start.text == "sqrt" and parser.token.kind == "junction"
        if is_from_word and parser.typed(parser.token) == "&":  # Word writes √(3&8) for ∛8
            parser.take()
            index, radicand = radicand, parser.sum_inside(opener)
        parser.close(opener)
    else:
        radicand = parser.nested(lambda: parser.signed(parser.power))
        if parser.token.kind in ("letter", "pi") and not parser.token.spaced:
            parser.notes["radical"] = None
    if index is None or index == _TWO:
        return root_term(radicand, _ROOT_INDEX[start.text])
    return Power(radicand, Quotient(_ONE, index))
