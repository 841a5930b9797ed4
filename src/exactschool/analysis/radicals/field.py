"""The numbers of one exercise. Roots are computed with; any other constant becomes a symbol."""

from functools import reduce

from gmpy2 import mpq

from exactschool.analysis.expand import rational_value
from exactschool.analysis.radicals.angles import arc, trigonometric
from exactschool.analysis.radicals.powers import logarithm, rational_power, real_power
from exactschool.analysis.radicals.symbols import Symbols, held
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import UndefinedError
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
    subterms,
)


class Field(Symbols):
    """`value` makes a number of a term, and `term` writes a number in closed form.

    A number without `parts` is 0. One with parts may still be 0 by a rare relation, such as
    arcsin a + arccos a = π/2: its `sign` decides.
    """

    def __init__(self) -> None:
        super().__init__()
        self._known: dict[Term, Element] = {}

    def value(self, term: Term) -> Element:
        """Raises `UndefinedError` if the term has none."""
        match term:
            case Numeral(value):
                return self.number(value)
            case Constant():
                return self.basic_symbol(term)
            case Negation(operand):
                return -self.value(operand)
            case Sum(parts):
                return reduce(Element.__add__, map(self.value, parts))
            case Product(parts):
                return reduce(lambda x, y: held(x * y), map(self.value, parts))
            case Quotient(top, bottom):
                return held(self.value(top) / self._operand(bottom))
            case Variable(name):
                raise UndefinedError("reader.not_constant", letter=name)
        if term not in self._known:
            match term:
                case Call(function, argument):
                    self._known[term] = self._call(function, argument)
                case Power():
                    self._known[term] = self._power(term)
                case Logarithm(base, argument):
                    self._known[term] = self._logarithm(base, argument)
        return self._known[term]

    def _operand(self, term: Term) -> Element:
        return self.simplified(self.value(term))

    def _call(self, function: str, argument: Term) -> Element:
        x = self._operand(argument)
        match function:
            case "sqrt":
                return rational_power(self, x, mpq(1, 2))
            case "abs":
                return abs(x)
            case "degrees":
                return x * self.value(Constant("pi")) / 180
            case "exp":
                return self.value(Power(Constant("e"), argument))
            case "ln":
                return logarithm(self, x)
            case "sin" | "cos" | "tan":
                calls = [part.function for part in subterms(argument) if isinstance(part, Call)]
                return trigonometric(self, function, x, "degrees" in calls)
            case "asin" | "acos" | "atan":
                return arc(self, function, x)
        return self.call(function, x)

    def _power(self, term: Power) -> Element:
        base, exponent = self._operand(term.base), self._operand(term.exponent)
        if (power := exponent.rational) is None:
            return real_power(self, base, exponent) if base.sign() > 0 else self.symbol(term)
        if base.rational is not None and (rational := rational_value(term)) is not None:
            return self.number(rational)
        return rational_power(self, base, power)

    def _logarithm(self, base: Term, argument: Term) -> Element:
        top, b = logarithm(self, self._operand(argument)), self._operand(base)
        if b.sign() <= 0 or not (b - 1).sign():
            raise UndefinedError("reals.logarithm_base")
        return top / logarithm(self, b)
