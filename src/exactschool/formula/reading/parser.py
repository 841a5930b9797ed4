"""The grammar of terms, by recursive descent: sum, product, power, atom."""

import re
from collections.abc import Callable
from itertools import accumulate

from gmpy2 import mpq

from exactschool import limits
from exactschool.errors import printable
from exactschool.formula.build import rational_term
from exactschool.formula.reading import calls
from exactschool.formula.reading.counting import binomial_term, factorial_term, whole_value
from exactschool.formula.reading.cursor import CLOSERS, Cursor
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.monomials import take_monomial
from exactschool.formula.reading.numerals import take_fraction, take_number
from exactschool.formula.reading.tokens import INDEX, Token, tokenize
from exactschool.formula.tree import (
    Call,
    Constant,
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

DIVISION_SIGNS = ("÷", ":")  # they bind less tightly than a slash
FACTOR_KINDS = frozenset(("number", "fraction", "letter", "pi", "function"))

_FACTOR_SIGNS = frozenset((*CLOSERS, r"\frac", INDEX))
_SUFFIXES = frozenset(("^", "°", "!", "%", "‰", INDEX))
_SHARES = {"%": 100, "‰": 1000}
_ZERO, _ONE = Numeral(mpq(0)), Numeral(mpq(1))
_BRACKETS = re.compile(r"[][(){}]")
_LONG = 10_000
_SHALLOW = 8  # levels that fit Python's own recursion limit with room to spare


class Parser(Cursor):
    def __init__(
        self,
        text: str,
        dialect: Dialect,
        nesting: int = limits.NESTING,
        tokens: list[Token] | None = None,
    ) -> None:
        """With `tokens`, it reads only these, which are a part of the text."""
        if tokens is None:
            _refuse_deep_brackets(text, nesting)
            tokens = tokenize(text, dialect.grammar)
        super().__init__(text, tokens, dialect)
        self.e_is_variable = False
        self._nesting = nesting
        self._depth = 0
        self._inside_bars = False
        self._factorials = 0  # the sum of their arguments

    def sum(self) -> Term:
        """Also LaTeX's {a \\over b}, which binds least of all."""
        start = self.token
        term = self._plain_sum()
        if self.token.kind != "sign":
            return term
        if self.accept(r"\over"):
            return Quotient(term, self._plain_sum())
        if self.accept(r"\choose"):
            return self.binomial(term, self._plain_sum(), start)
        return term

    def _plain_sum(self) -> Term:
        terms = [self.signed(self._product)]
        while self.token.text in ("+", "-"):
            limits.check_time()
            monomial = take_monomial(self) if self._depth == 0 else None
            terms.append(monomial or self.signed(self._product))
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0]

    def signed(self, read: Callable[[], Term]) -> Term:
        if self.token.text not in ("+", "-"):
            return read()
        negative = self.take().text == "-"
        repeated = self.token.text in ("+", "-")
        term = self.nested(lambda: self.signed(read)) if repeated else read()
        return Negation(term) if negative else term

    def _product(self) -> Term:
        """A slash divides the factors since the last slash by the one factor after it."""
        done: list[Term] = []
        run = [self.power()]
        while True:
            sign = self.token.text
            if sign == "*":
                self.take()
                run.append(self.signed(self.power))
            elif sign == "/":
                done.append(self._fraction(run))
                run = []
            elif sign in DIVISION_SIGNS:
                dividend = _product_of(run) if run else done.pop()
                divisor, run = self._divisors()
                done.append(Quotient(dividend, divisor))
            elif self._factor_follows():
                self._refuse_lost_sign()
                run.append(self.power())
            else:
                return _product_of(done + run)

    def _fraction(self, top: list[Term]) -> Term:
        divisors = []
        while self.accept("/"):
            divisors.append(self.signed(self.power))
        if self._factor_follows():
            self.notes["slash"] = None
        return Quotient(_product_of(top), _product_of(divisors))

    def _divisors(self) -> tuple[Term, list[Term]]:
        """After ÷ stands one factor, or a whole fraction. Also gives the factors after those."""
        divisors: list[Term] = []
        others: list[Term] = []
        while self.token.text in DIVISION_SIGNS and not others:
            self.take()
            factors = [self.signed(self.power)]
            while self._factor_follows() and not self.token.spaced:
                self._refuse_lost_sign()
                factors.append(self.power())
            if self.token.text == "/":
                factors = [self._fraction(factors)]
            elif len(factors) > 1 or self._factor_follows():
                self.notes["division"] = None
            divisors.append(factors[0])
            others = factors[1:]
        return _product_of(divisors), others

    def _factor_follows(self) -> bool:
        kind, text = self.token[:2]
        if kind == "sign":
            return text in _FACTOR_SIGNS or (text == "|" and not self._inside_bars)
        return kind in FACTOR_KINDS

    def _refuse_lost_sign(self) -> None:
        token = self.token
        if token.kind != "number":
            return
        before = self.tokens[self.index - 1]
        if before.kind in ("letter", "pi"):
            letter, number = self.typed(before), self.typed(token)
            raise self.error("reader.number_after_letter", letter=letter, number=number)
        if before.kind in ("number", "fraction"):
            first, second = printable(before.text, 20), self.typed(token)
            raise self.error("reader.two_numbers", first=first, second=second)
        if before.text in ("%", "‰", "°") and self.dialect.grammar > 1:
            sign, number = self.typed(before), self.typed(token)
            raise self.error("reader.number_after_unit", sign=sign, number=number)

    def power(self) -> Term:
        start = self.token
        base = self.atom()
        if self.token.text not in _SUFFIXES:
            return base
        base = self._with_suffix(base, start)
        if self.token.text == INDEX and not self.token.spaced:
            if self.peek(2).text != "2":  # nobody writes a square root with its index
                self.notes["raised_root"] = None
        elif self.token.text != "^":
            return base
        self.take()
        bare = self.token.text not in CLOSERS
        exponent = self.signed(lambda: self._operand(self.power))
        runs_on = self.token.kind == "letter" and not self.token.spaced
        if bare and (
            (runs_on and not variables(base)) or (exponent == _ONE and self.token.text == "/")
        ):
            self.notes["exponent"] = None
        if exponent == _ZERO and not (isinstance(base, Numeral) and base.value):
            self.notes["zeroth"] = None
        return Power(base, exponent)

    def _with_suffix(self, base: Term, start: Token) -> Term:
        """30°, 5! or 15%."""
        if self.accept("°"):
            return Call("degrees", base)
        if self.token.text in _SHARES:
            if self.peek(-2).text in ("+", "-") and self.index > 2 and self.peek(1).text != "*":
                self.notes["percent"] = None
            return Quotient(base, rational_term(_SHARES[self.take().text]))
        if self.accept("!"):
            if self.token.text == "!":
                raise self.error("reader.double_factorial")
            return factorial_term(self._count(base, start))
        return base

    def binomial(self, top: Term, bottom: Term, start: Token) -> Term:
        return binomial_term(self._count(top, start), self._count(bottom, start))

    def _count(self, term: Term, start: Token) -> int:
        n = whole_value(term)
        if n is None or n < 0:
            raise self.error(
                "reader.not_a_count", start, text=self.typed_between(start, self.token)
            )
        self._factorials += n
        limits.require_within(self._factorials, limits.FACTORIALS, "limits.factorials")
        return n

    def _operand(self, read: Callable[[], Term]) -> Term:
        """One level down; a lone bracket counts that level itself."""
        start = self.index
        if self.token.text in CLOSERS:
            group = self.bracket()
            if self.token.text not in ("^", "°"):
                return group
            return self.nested(lambda: self._raised(group, start))
        return self.nested(read)

    def _raised(self, base: Term, start: int) -> Term:
        if self.accept("°"):
            return Call("degrees", base)
        if self.tokens[start].position == self.tokens[start - 1].position:
            raise self.error("reader.double_exponent")  # x²^3 might be (x²)³ or x⁸
        self.take()
        return Power(base, self.signed(lambda: self._operand(self.power)))

    def nested(self, read: Callable[[], Term]) -> Term:
        self._depth += 1
        if self._depth == _SHALLOW:
            limits.make_room_for_nesting()
        limits.require_within(self._depth, self._nesting, "limits.nesting")
        term = read()
        self._depth -= 1
        return term

    def atom(self) -> Term:
        kind, text = self.token[:2]
        if kind == "number":
            return take_number(self)
        if kind == "letter":
            self.take()
            return Constant("e") if text == "e" and not self.e_is_variable else Variable(text)
        if text in CLOSERS or text == "|":
            return self.bracket()
        if kind == "function":
            return calls.take_call(self)
        if kind == "pi":
            self.take()
            return Constant("pi")
        if kind == "fraction":
            return take_fraction(self)
        if self.accept(r"\frac"):
            return Quotient(self.latex_argument(), self.latex_argument())
        if text == INDEX or (text == "^" and self.peek(2).text == "sqrt"):
            return calls.take_indexed_root(self)
        raise self.unexpected()

    def bracket(self) -> Term:
        opener = self.take()
        inner = self.sum_inside(opener)
        self.close(opener)
        return Call("abs", inner) if opener.text == "|" else inner

    def sum_inside(self, opener: Token) -> Term:
        outside = self._inside_bars
        self._inside_bars = opener.text == "|"
        inner = self.nested(self.sum)
        self._inside_bars = outside
        return inner

    def close(self, opener: Token) -> None:
        if self.accept(CLOSERS.get(opener.text, "|")):
            return
        if (
            self.token.kind in ("end", "relation", "junction")
            or self.token.text in CLOSERS.values()
        ):
            raise self.error("reader.unclosed", opener)
        raise self.unexpected()

    def latex_argument(self) -> Term:
        """A group, or else a single character, as in \\frac12."""
        token = self.token
        if token.kind != "number":
            return self.bracket() if token.text in CLOSERS else self.nested(self.atom)
        if not token.text.isdigit():
            raise self.unexpected()
        if len(token.text) == 1:
            self.take()
        else:
            self.token = self.tokens[self.index] = Token(
                "number", token.text[1:], token.position + 1
            )
        return rational_term(int(token.text[0]))


def _refuse_deep_brackets(text: str, nesting: int) -> None:
    """At once, where the parser would first cut all of a long text into tokens."""
    if len(text) > _LONG:
        depths = accumulate(1 if char in CLOSERS else -1 for char in _BRACKETS.findall(text))
        limits.require_within(max(depths, default=0), nesting, "limits.nesting")


def _product_of(factors: list[Term]) -> Term:
    return Product(tuple(factors)) if len(factors) > 1 else factors[0]
