"""Lays out terms and exact values as boxes, in the school notation of a language."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from gmpy2 import mpq

from exactschool.formula.plain import numeral_text
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import (
    GAP,
    Box,
    Digits,
    Fence,
    Fraction,
    Level,
    Name,
    Radical,
    Row,
    Script,
    Sign,
)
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
)

_DISPLAY_NAMES = {
    **{f"a{name}": f"arc{name}" for name in ("sin", "cos", "tan")},
    **{f"a{name}": f"ar{name}" for name in ("sinh", "cosh", "tanh")},
}


@dataclass(frozen=True)
class Notation:
    """How formulas are written, and from which length they are shortened."""

    decimal_mark: str = "."
    reversed_brackets: bool = False  # ]1; 2[ for an open interval
    bar_in_points: bool = False  # (1 | 2)
    most_digits: int | None = None  # longer numbers are shortened visibly
    most_terms: int | None = None  # and so are longer sums and products
    omissions: set[str] = field(default_factory=set, compare=False)  # what has been shortened

    @property
    def separator(self) -> Sign:
        return Sign(";" if self.decimal_mark == "," or self.reversed_brackets else ",", "separator")

    def decimal(self, text: str) -> Box:
        """A decimal such as "-1.50", with every digit."""
        digits = Digits(text.lstrip("-").replace(".", self.decimal_mark))
        return boxes.signed("−", digits) if text.startswith("-") else digits

    def listed(self, items: Iterable[Box]) -> Box:
        return boxes.joined(items, self.separator)

    def point(self, x: Box, y: Box) -> Box:
        between = Sign("|") if self.bar_in_points else self.separator
        return Fence("(", boxes.joined((x, y), between), ")")

    def interval(self, start: Box, end: Box, start_closed: bool, end_closed: bool) -> Box:
        left, right = "][" if self.reversed_brackets else "()"
        inside = self.listed((start, end))
        return Fence("[" if start_closed else left, inside, "]" if end_closed else right)

    def term(self, term: Term) -> Box:
        match term:
            case Numeral(value):
                return self._numeral(value)
            case Variable(name) if "_" in name:  # a printout's own letter, such as x_0
                letter, _, index = name.partition("_")
                return Script(Name(letter), below=Digits(index))
            case Variable(name) | Constant(name):
                return Name("π" if name == "pi" else name)
            case Negation(operand):
                return boxes.signed("−", self.term(operand))
            case Sum(terms):
                first, *others = self._some(terms)
                head = boxes.bracketed(self._part(first), Level.SIGNED)
                return boxes.added(head, [self._addend(other) for other in others])
            case Product(factors):
                return boxes.multiplied([self._factor(part) for part in self._some(factors)])
            case Quotient(top, bottom):
                return Fraction(self.term(top), self.term(bottom))
            case Power(base, Quotient(Numeral(top), Numeral(index))) if _is_root(top, index):
                return Radical(self.term(base), self._numeral(index))
            case Power(Call("sin" | "cos" | "tan" as function, argument), Numeral(power)):
                return self._applied(Script(Name(function), above=self._numeral(power)), argument)
            case Power(base, exponent):
                return boxes.raised(self.term(base), self.term(exponent))
            case Logarithm(base, argument):
                return self._applied(Script(Name("log"), below=self.term(base)), argument)
            case Call(function, argument):
                return self._call(function, argument)

    def _numeral(self, value: mpq) -> Box:
        text = numeral_text(value)
        if self.most_digits is not None and len(text) > self.most_digits:
            self.omissions.add("digits")
            text = ".".join(_abridged(part) for part in text.split("."))
        return self.decimal(text)

    def _some(self, parts: Sequence[Term]) -> Sequence[Term | None]:
        if self.most_terms is None or len(parts) <= self.most_terms:
            return parts
        self.omissions.add("terms")
        return [*parts[:3], None, *parts[-2:]]

    def _part(self, part: Term | None) -> Box:
        return GAP if part is None else self.term(part)

    def _addend(self, part: Term | None) -> tuple[str, Box]:
        if isinstance(part, Negation):
            return "−", self.term(part.operand)
        return "+", self._part(part)

    def _factor(self, part: Term | None) -> Box:
        box = self._part(part)
        return boxes.bracketed(box) if isinstance(part, Product) else box

    def function_name(self, function: str) -> Box:
        """As it is printed: arcsin for asin."""
        return Name(_DISPLAY_NAMES.get(function, function))

    def _call(self, function: str, argument: Term) -> Box:
        if function == "sqrt":
            return Radical(self.term(argument))
        if function == "abs":
            return Fence("|", self.term(argument), "|")
        if function == "degrees":
            return Row((boxes.bracketed(self.term(argument)), Sign("°", "tight")), Level.POWER)
        return self._applied(self.function_name(function), argument)

    def _applied(self, function: Box, argument: Term) -> Box:
        return Row((function, Fence("(", self.term(argument), ")")), Level.POWER)


def _is_root(top: mpq, index: mpq) -> bool:
    return top == 1 and index.denominator == 1 and index > 2


def _abridged(digits: str) -> str:
    return f"{digits[:10]}…{digits[-10:]}" if len(digits) > 24 else digits
