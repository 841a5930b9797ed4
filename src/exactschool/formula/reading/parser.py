"""The grammar of terms, by recursive descent: sum, product, power, atom."""

import re
from collections.abc import Callable
from itertools import accumulate
from typing import Literal

from gmpy2 import mpq

from exactschool import limits
from exactschool.errors import Error, InputError, printable
from exactschool.formula.build import rational_term, root_term
from exactschool.formula.reading.numerals import DecimalMark, read_number
from exactschool.formula.reading.tokens import Token, tokenize
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    variables,
)

# Readings that follow custom where customs differ. The printout states them under the echo.
Note = Literal["slash", "log", "radical", "exponent", "inverse", "argument", "mixed", "zeroth"]

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_ROOT_INDEX = {"sqrt": 2, "cbrt": 3, "qdrt": 4}
_INVERTIBLE = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
_RATIOS = {"cot": ("cos", "sin"), "coth": ("cosh", "sinh"), "sec": ("", "cos"), "csc": ("", "sin")}
_ZERO, _ONE = Numeral(mpq(0)), Numeral(mpq(1))
_BRACKETS = re.compile(r"[][(){}]")
_LONG = 10_000
_SHALLOW = 8  # levels that fit Python's own recursion limit with room to spare


class Parser:
    def __init__(self, text: str, decimal: DecimalMark | None, nesting: int = limits.NESTING):
        _refuse_deep_brackets(text, nesting)
        self.text = text
        self.tokens = tokenize(text)
        self.index = 0
        self.token = self.tokens[0]
        self.notes: dict[Note, None] = {}
        self.e_is_variable = False
        self._decimal = decimal
        self._nesting = nesting
        self._depth = 0
        self._inside_bars = False

    def take(self) -> Token:
        taken = self.token
        self.index += 1
        self.token = self.tokens[self.index]
        return taken

    def accept(self, sign: str) -> bool:
        return self.token.text == sign and bool(self.take())

    def error(self, key: str, token: Token | None = None, /, **values: object) -> Error:
        return InputError(key, **values).at(self.text, (token or self.token).position)

    def finish(self) -> None:
        if self.token.text in _CLOSERS.values():
            raise self.error("reader.unopened")
        if self.token.kind != "end":
            raise self._unexpected()

    def sum(self) -> Term:
        terms = [self._signed(self._product)]
        while self.token.text in ("+", "-"):
            limits.check_time()
            terms.append(self._signed(self._product))
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0]

    def _signed(self, read: Callable[[], Term]) -> Term:
        if self.token.text not in ("+", "-"):
            return read()
        negative = self.take().text == "-"
        repeated = self.token.text in ("+", "-")
        term = self._nested(lambda: self._signed(read)) if repeated else read()
        return Negation(term) if negative else term

    def _product(self) -> Term:
        """A slash divides the factors since the last slash by the one factor after it."""
        done: list[Term] = []
        run = [self._power()]
        while True:
            if self.token.text == "/":
                divisors = []
                while self.accept("/"):
                    divisors.append(self._signed(self._power))
                done.append(Quotient(_product_of(run), _product_of(divisors)))
                run = []
                if self._factor_follows():
                    self.notes["slash"] = None
            elif self.accept("*"):
                run.append(self._signed(self._power))
            elif self._factor_follows():
                self._refuse_lost_sign()
                run.append(self._power())
            else:
                return _product_of(done + run)

    def _factor_follows(self) -> bool:
        kind, text = self.token[:2]
        if kind == "sign":
            return text in _CLOSERS or text == "frac" or (text == "|" and not self._inside_bars)
        return kind not in ("relation", "junction", "end")

    def _refuse_lost_sign(self) -> None:
        before, token = self.tokens[self.index - 1], self.token
        if token.kind == "number" and before.kind in ("letter", "pi"):
            number = printable(token.text, 20)
            raise self.error("reader.number_after_letter", letter=before.text, number=number)
        if token.kind == "number" and before.kind in ("number", "fraction"):
            raise self.error("reader.two_numbers")

    def _power(self) -> Term:
        base = self._atom()
        if self.token.text not in ("^", "°"):
            return base
        if self.accept("°"):
            base = Call("degrees", base)
        if not self.accept("^"):
            return base
        bare = self.token.text not in _CLOSERS
        exponent = self._signed(lambda: self._operand(self._power))
        runs_on = self.token.kind == "letter" and not self.token.spaced
        if bare and (
            (runs_on and not variables(base)) or (exponent == _ONE and self.token.text == "/")
        ):
            self.notes["exponent"] = None
        if exponent == _ZERO and not (isinstance(base, Numeral) and base.value):
            self.notes["zeroth"] = None
        return Power(base, exponent)

    def _operand(self, read: Callable[[], Term]) -> Term:
        """One level down; a lone bracket counts that level itself."""
        start = self.index
        if self.token.text in _CLOSERS:
            group = self._bracket()
            if self.token.text not in ("^", "°"):
                return group
            return self._nested(lambda: self._raised(group, start))
        return self._nested(read)

    def _raised(self, base: Term, start: int) -> Term:
        if self.accept("°"):
            return Call("degrees", base)
        if self.tokens[start].position == self.tokens[start - 1].position:
            raise self.error("reader.double_exponent")  # x²^3 might be (x²)³ or x⁸
        self.take()
        return Power(base, self._signed(lambda: self._operand(self._power)))

    def _nested(self, read: Callable[[], Term]) -> Term:
        self._depth += 1
        if self._depth == _SHALLOW:
            limits.make_room_for_nesting()
        limits.require_within(self._depth, self._nesting, "limits.nesting")
        term = read()
        self._depth -= 1
        return term

    def _atom(self) -> Term:
        kind, text = self.token[:2]
        if kind == "number":
            return self._mixed(self._number())
        if kind == "letter":
            self.take()
            return Constant("e") if text == "e" and not self.e_is_variable else Variable(text)
        if kind == "pi":
            self.take()
            return Constant("pi")
        if kind == "fraction":
            top, bottom = self.take().text.split("⁄")
            return Quotient(rational_term(int(top)), rational_term(int(bottom)))
        if kind == "function":
            return self._call()
        if text in _CLOSERS or text == "|":
            return self._bracket()
        if self.accept("frac"):
            return Quotient(self._latex_argument(), self._latex_argument())
        raise self._unexpected()

    def _unexpected(self) -> Error:
        if self.token.kind == "end":
            return self.error("reader.ends_early" if self.index else "reader.empty")
        if self.token.text == "_":
            return self.error("reader.subscript")
        return self.error("reader.unexpected", found=printable(self.token.text, 20))

    def _number(self) -> Term:
        token = self.take()
        try:
            return read_number(token.text, self._decimal)
        except InputError as error:
            raise error.at(self.text, token.position) from None

    def _mixed(self, whole: Term) -> Term:
        """1½ is 3/2. The same in LaTeX might as well be a product, and is refused."""
        in_exponent = self.index > 1 and self.tokens[self.index - 2].text == "^"
        if in_exponent or not isinstance(whole, Numeral) or whole.value.denominator != 1:
            return whole
        if self.token.kind == "fraction":
            self.notes["mixed"] = None
            return Sum((whole, self._atom()))
        if self.token.text == "frac":
            ahead = [t for t in self.tokens[self.index + 1 : self.index + 7] if t.text not in "{}"]
            if [t.kind for t in ahead[:2]] == ["number"] * 2 or (
                self.tokens[self.index + 1].kind == "number" and len(ahead[0].text) > 1
            ):
                raise self.error("reader.mixed_number")
        return whole

    def _bracket(self) -> Term:
        opener, outside = self.take(), self._inside_bars
        self._inside_bars = opener.text == "|"
        inner = self._nested(self.sum)
        self._inside_bars = outside
        if not self.accept(_CLOSERS.get(opener.text, "|")):
            is_over = self.token.kind in ("end", "relation", "junction")
            if is_over or self.token.text in _CLOSERS.values():
                raise self.error("reader.unclosed", opener)
            raise self._unexpected()
        return Call("abs", inner) if opener.text == "|" else inner

    def _latex_argument(self) -> Term:
        """A group, or else a single character, as in \\frac12."""
        token = self.token
        if token.kind != "number":
            return self._bracket() if token.text in _CLOSERS else self._nested(self._atom)
        if not token.text.isdigit():
            raise self._unexpected()
        if len(token.text) == 1:
            self.take()
        else:
            self.token = self.tokens[self.index] = Token(
                "number", token.text[1:], token.position + 1
            )
        return rational_term(int(token.text[0]))

    def _call(self) -> Term:
        start = self.take()
        if start.text in _ROOT_INDEX:
            return self._root(start)
        name, base, exponent = start.text, None, None
        if name == "log" and self.accept("_"):
            base = self._script()
        if self.accept("^"):
            exponent = self._signed(self._script)
        if exponent == Negation(_ONE):
            if name not in _INVERTIBLE:
                raise self.error("reader.inverse_in_doubt", start, name=name)
            name, exponent = f"a{name}", None
            self.notes["inverse"] = None
        bracketed = self.token.text in _CLOSERS
        argument = self._bracket() if bracketed else self._nested(lambda: self._bare_argument(name))
        term = self._applied(name, base, argument)
        return term if exponent is None else Power(term, exponent)

    def _script(self) -> Term:
        if self.token.kind == "number":
            return self._number()
        return self._bracket() if self.token.text in _CLOSERS else self._nested(self._atom)

    def _bare_argument(self, name: str) -> Term:
        """sin 2πx takes all of 2πx, and x·sin x·cos x stops at the next function."""
        first, after_name = self.token, self.tokens[self.index - 1].kind == "function"
        glued = first.kind == "number" and not first.spaced and after_name
        if glued and self.tokens[self.index + 1].text in _CLOSERS:
            raise self.error(
                "reader.number_after_function", name=name, number=printable(first.text, 20)
            )
        argument = self._signed(self._bare_factors)
        if self.token.text == "/" and first.text != "|":
            if self.tokens[self.index + 1].kind == "number":
                raise self.error("reader.argument_in_doubt", name=name)
            self.notes["argument"] = None
        return argument

    def _bare_factors(self) -> Term:
        factors = [self._power()]
        constant = not variables(factors[0])
        while (self.token.kind in ("letter", "pi") and (constant or not self.token.spaced)) or (
            constant and self.token.text == "("
        ):
            factors.append(self._power())
            constant = constant and not variables(factors[-1])
        return _product_of(factors)

    def _applied(self, name: str, base: Term | None, argument: Term) -> Term:
        if base is not None or name == "lg":
            return Logarithm(base or rational_term(10), argument)
        if name in _RATIOS:
            top, bottom = _RATIOS[name]
            return Quotient(Call(top, argument) if top else _ONE, Call(bottom, argument))
        if name == "log":
            self.notes["log"] = None
        return Call("ln" if name == "log" else name, argument)

    def _root(self, start: Token) -> Term:
        index = None
        if self.text[start.position] == "\\" and self.token.text == "[":
            index = self._bracket()
        if self.token.text in _CLOSERS:
            radicand = self._bracket()
        else:
            radicand = self._nested(lambda: self._signed(self._power))
            if self.token.kind in ("letter", "pi") and not self.token.spaced:
                self.notes["radical"] = None
        if index is None or index == rational_term(2):
            return root_term(radicand, _ROOT_INDEX[start.text])
        return Power(radicand, Quotient(_ONE, index))


def _refuse_deep_brackets(text: str, nesting: int) -> None:
    """At once, where the parser would first cut all of a long text into tokens."""
    if len(text) > _LONG:
        depths = accumulate(1 if char in _CLOSERS else -1 for char in _BRACKETS.findall(text))
        limits.require_within(max(depths, default=0), nesting, "limits.nesting")


def _product_of(factors: list[Term]) -> Term:
    return Product(tuple(factors)) if len(factors) > 1 else factors[0]
