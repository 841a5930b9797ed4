"""The algebra of a person with a pencil: multiplies terms out, and writes them down again."""

from __future__ import annotations

from collections.abc import Mapping

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.analysis.calculus.gather import monomial as numeric_parts
from exactschool.analysis.expand import rational_value
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.values.folding import folded, pi_multiple
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import negated, power_term, product_term, rational_term, sum_term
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
    map_children,
    variables,
)
from exactschool.topics.working.expansion import (
    CONSTANT,
    ONE,
    Expander,
    Expansion,
    Monomial,
    root_index,
)

_MOST_PLACES = 6  # of a coefficient that is written as a decimal
_PI = Constant("pi")


class SchoolAlgebra(Expander):
    """Writes in the style of the exercise: with `decimals` or fractions, and in `degrees` or π."""

    def __init__(self, x: Variable, field: Field, decimals: bool, degrees: bool) -> None:
        super().__init__(self.write, field)
        self.x, self.field = x, field
        self.decimals, self.degrees = decimals, degrees

    def varies(self, term: Term) -> bool:
        """Whether the variable stands in the term. The k of a general solution does not count."""
        return self.x.name in variables(term)

    def has_x(self, monomial: Monomial) -> bool:
        return any(self.varies(atom) for atom, _ in monomial)

    def tidy(self, term: Term) -> Term:
        """Multiplied out, with like terms collected."""
        return self.write(self.expand(term))

    def write(self, expansion: Expansion, turn: bool = True) -> Term:
        """With falling powers, and multiples of k last. It may `turn` −x + 3 into 3 − x."""
        monomials = sorted(expansion.terms, key=self._rank)
        addends = [self.addend(expansion.terms[monomial], dict(monomial)) for monomial in monomials]
        is_short = len(addends) == 2 and monomials[1] == CONSTANT and expansion.degree == 1
        if turn and is_short and [isinstance(one, Negation) for one in addends] == [True, False]:
            addends.reverse()
        return sum_term(addends)

    def constant(self, value: Element) -> Term:
        if value.rational is not None:
            return self._rational(value.rational)
        term = self.closed_form(value)
        if not self.degrees:
            return term
        return sum_term(map(self._in_degrees, term.terms if isinstance(term, Sum) else [term]))

    def closed_form(self, value: Element) -> Term:
        """As `constant`, but never in degrees. In an exercise with decimals, ln 1.05 stays so."""

        def with_decimals(term: Term) -> Term:
            if isinstance(term, Call) and (number := rational_value(term.argument)) is not None:
                return Call(term.function, self._rational(number))
            return map_children(term, with_decimals)

        term = self.field.term(value)
        return with_decimals(term) if self.decimals else term

    def addend(self, coefficient: Element, powers: Mapping[Term, int]) -> Term:
        """The coefficient times each term to its power; a negative power divides."""
        if not any(powers.values()):
            return self.constant(coefficient)
        if coefficient.sign() < 0:
            return negated(self.addend(-coefficient, powers))
        above, below = _above_and_below(powers)
        angle = (coefficient / self.field.value(_PI)).rational if self.degrees else None
        if angle is not None and not below:
            if self.varies(above[0]):
                return Call("degrees", product_term([self._rational(180 * angle), *above]))
            return product_term([*above, Call("degrees", self._rational(180 * angle))])
        number, constants = numeric_parts(self.constant(coefficient))
        top, bottom = self._top_and_bottom(number)
        before, after = [top], list[Term]()
        for factor, n in constants.items():
            if n < 0:
                bottom = product_term([bottom, power_term(factor, -n)])
            elif _is_logarithm(factor) or (above and not self.varies(above[0])):
                after.append(power_term(factor, n))  # as in x·ln 2 and 2kπ
            else:
                before.append(power_term(factor, n))
        term, bottom = product_term([*before, *above, *after]), product_term([bottom, *below])
        return term if bottom == ONE else Quotient(term, bottom)

    def factors(self, term: Term) -> tuple[Element, dict[Term, int]]:
        """The constant factor of a term as it is written, and each other one with its power."""
        coefficient, powers = self.field.number(1), dict[Term, int]()
        waiting = [(term, 1)]
        while waiting:
            factor, n = waiting.pop()
            exponent = _whole_exponent(factor)
            if not variables(factor):
                coefficient *= self.field.value(power_term(factor, n))
            elif isinstance(factor, Negation):
                coefficient *= -1 if n % 2 else 1
                waiting.append((factor.operand, n))
            elif isinstance(factor, Product):
                waiting += [(part, n) for part in reversed(factor.factors)]
            elif isinstance(factor, Quotient):
                waiting += [(factor.bottom, -n), (factor.top, n)]
            elif isinstance(factor, Power) and exponent is not None:
                waiting.append((factor.base, n * exponent))
            elif isinstance(factor, Power) and (positive := _with_positive_exponent(factor)):
                waiting.append((positive, -n))
            else:
                powers[factor] = powers.get(factor, 0) + n
        return coefficient, {factor: n for factor, n in powers.items() if n}

    def linear(self, term: Term) -> tuple[Element, Element] | None:
        """(a, b) if the term is ax + b with a ≠ 0."""
        expansion = self.expand(term)
        if expansion.atoms != [self.x] or expansion.degree != 1:
            return None
        slope = expansion.terms[frozenset({(self.x, 1)})]
        return slope, expansion.terms.get(CONSTANT, self.field.number(0))

    def _rank(self, monomial: Monomial) -> tuple[int, mpq]:
        if not self.has_x(monomial):
            return (2 if monomial else 1), mpq(0)
        return 0, -sum((mpq(n, root_index(atom)) for atom, n in monomial), mpq(0))

    def _rational(self, value: mpq) -> Term:
        if not self._is_decimal(value):
            return rational_term(value)
        return Negation(Numeral(-value)) if value < 0 else Numeral(value)

    def _top_and_bottom(self, value: mpq) -> tuple[Term, Term]:
        if self._is_decimal(value):
            return Numeral(value), ONE
        return rational_term(value.numerator), rational_term(value.denominator)

    def _is_decimal(self, value: mpq) -> bool:
        return self.decimals and (value * 10**_MOST_PLACES).denominator == 1

    def _in_degrees(self, term: Term) -> Term:
        turns = pi_multiple(folded(term))
        if not turns:
            return term
        size = Call("degrees", self._rational(abs(180 * turns)))
        return size if turns > 0 else Negation(size)


def addends(term: Term) -> list[Term]:
    """The terms of a sum as it is written; brackets stay closed."""
    return list(term.terms) if isinstance(term, Sum) else [term]


def _above_and_below(powers: Mapping[Term, int]) -> tuple[list[Term], list[Term]]:
    """The factors of a fraction, in the customary order: x(x + 1)·sin x."""
    above: list[Term] = []
    below: list[Term] = []
    for factor in sorted(powers, key=_place):
        n = powers[factor]
        if isinstance(factor, Quotient) and factor.top == ONE:
            factor, n = factor.bottom, -n
        if n:
            (above if n > 0 else below).append(power_term(factor, abs(n)))
    return above, below


def _place(factor: Term) -> tuple[int, str]:
    if isinstance(factor, Variable):
        return 0, ""
    if isinstance(factor, Sum):
        return 1, ""
    is_sine = isinstance(factor, Call) and factor.function == "sin"
    return (2 if isinstance(factor, Power) else 3 if is_sine else 4), repr(factor)


def _is_logarithm(term: Term) -> bool:
    return isinstance(term, Logarithm) or (isinstance(term, Call) and term.function == "ln")


def _whole_exponent(term: Term) -> int | None:
    if not isinstance(term, Power) or variables(term.exponent):
        return None
    n = rational_exponent(term.exponent)
    return int(n) if n is not None and n.denominator == 1 else None


def _with_positive_exponent(power: Power) -> Term | None:
    """The reciprocal of a power with a negative rational exponent."""
    n = None if variables(power.exponent) else rational_exponent(power.exponent)
    if n is None or n > 0:
        return None
    return Call("sqrt", power.base) if 2 * n == -1 else Power(power.base, rational_term(-n))
