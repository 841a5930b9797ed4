"""The numbers of one exercise. Roots are computed with; any other constant becomes a symbol."""

from functools import reduce

from gmpy2 import mpq, mpz

from exactschool import limits
from exactschool.analysis.expand import rational_value
from exactschool.analysis.radicals.form import Writer
from exactschool.analysis.values import constant
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.analysis.values.folding import folded, pi_multiple
from exactschool.arithmetic.rational import ZERO
from exactschool.arithmetic.reals.enclosure import Enclosure, Outward
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.arithmetic.tower.denesting import square_root
from exactschool.arithmetic.tower.element import Element, Tower
from exactschool.arithmetic.tower.multivariate import exponents
from exactschool.arithmetic.tower.ratio import Ratio, top_and_bottom
from exactschool.errors import UndecidedError, UndefinedError
from exactschool.formula.build import root_term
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
)

_FINEST_ANGLE = 24  # cos(π/n) is written in roots up to this n
_HIGHEST_POWER = 200  # of a symbol; a higher one becomes a symbol of its own
_GUESS_BITS = 48


class Field(Tower):
    def __init__(self) -> None:
        super().__init__()
        self._constants: list[Term] = []
        self._evaluators: list[Evaluator] = []
        self._constant_enclosures: dict[tuple[int, int], Enclosure] = {}
        self._named_roots: dict[int, Term] = {}
        self._known: dict[Term, Element] = {}
        self._writer = Writer(self, self._constants, self._named_roots)

    def term(self, x: Element) -> Term:
        return self._writer.term(self.simplified(x))

    def value(self, term: Term) -> Element:
        """Raises `UndefinedError` if the term has none."""
        match term:
            case Numeral(value):
                return self.number(value)
            case Negation(operand):
                return -self.value(operand)
            case Sum(parts):
                return reduce(Element.__add__, map(self.value, parts))
            case Product(parts):
                return reduce(lambda x, y: held(x * y), map(self.value, parts))
            case Quotient(top, bottom):
                return held(self.value(top) / self.simplified(self.value(bottom)))
            case Variable(name):
                raise UndefinedError("reader.not_constant", letter=name)
        if term not in self._known:
            self._known[term] = self._function_value(term)
        return self._known[term]

    def simplified(self, x: Element) -> Element:
        """As a rational, if a relation between constants makes it a simple one: ∛2³ is 2."""
        if not self._constants or x.rational is not None:
            return x
        guess = simplest_fraction(x.interval(4 * _GUESS_BITS), _GUESS_BITS)
        try:
            return x if guess is None or (x - guess).sign() else self.number(guess)
        except UndecidedError:
            limits.check_time()
            return x

    def enclose_constant(self, index: int, outward: Outward) -> Enclosure:
        if (key := (index, outward.bits)) not in self._constant_enclosures:
            self._constant_enclosures[key] = self._evaluators[index](outward)
        return self._constant_enclosures[key]

    def prove_sign(self, x: Element) -> int:
        return constant.sign(self._writer.term(x))

    def _function_value(self, term: Term) -> Element:
        match term:
            case Call("sqrt", inner):
                return square_root(self.simplified(self.value(inner)))
            case Call("abs", inner):
                return abs(self.value(inner))
            case Call("exp", inner):
                return self.value(Power(Constant("e"), inner))
            case Call("sin" | "cos" | "tan" as function, angle):
                return self._trigonometric(function, angle)
            case Power(base, exponent) if (power := self.value(exponent).rational) is not None:
                rational = rational_value(term)
                return self._power(term, base, power) if rational is None else self.number(rational)
        return self._symbol(term)

    def _power(self, term: Term, base: Term, exponent: mpq) -> Element:
        x, index = self.simplified(self.value(base)), int(exponent.denominator)
        if index & (index - 1) or index > 8:
            x = self._symbol(root_term(base, index))
        else:
            for _ in range(index.bit_length() - 1):
                x = square_root(x)
        if _degree(x) * abs(exponent.numerator) > _HIGHEST_POWER:
            return self._symbol(term)
        x, power = 1 / x if exponent < 0 else x, self.number(1)
        for digit in f"{abs(exponent.numerator):b}":
            power = held(power * power * (x if digit == "1" else 1))
        return power

    def _trigonometric(self, function: str, angle: Term) -> Element:
        if function == "tan":
            if not (cosine := self.value(Call("cos", angle))).sign():
                raise UndefinedError("reals.tangent")
            return self.value(Call("sin", angle)) / cosine
        term, turns = Call(function, angle), pi_multiple(folded(angle))
        if turns is not None:
            turns -= mpq(1, 2) if function == "sin" else ZERO
            if (known := self._cosine(turns)) is not None:
                return known
        if function == "cos":
            return self._symbol(term)
        # As the root of 1 − cos², so that sin² + cos² = 1 is known.
        cosine, height, sign = (
            self.value(Call("cos", angle)),
            len(self.radicands),
            constant.sign(term),
        )
        size = square_root(1 - cosine * cosine)
        if self.nested >> height:
            self._named_roots[height] = term if sign > 0 else Call("abs", term)
        return size * sign

    def _cosine(self, turns: mpq) -> Element | None:
        """cos(turns·π) in square roots, from cos(π/3) and cos(π/5) by halving the angle."""
        turns = min(turns % 2, -turns % 2)
        if turns > mpq(1, 2):
            supplement = self._cosine(1 - turns)
            return supplement and -supplement
        if turns.denominator > _FINEST_ANGLE:
            return None
        if turns.denominator % 2 == 0:
            doubled = self._cosine(2 * turns)
            return doubled and square_root((1 + doubled) / 2)
        if turns.denominator == 5:
            return (square_root(self.number(5)) + (1 if turns.numerator == 1 else -1)) / 4
        return self.number(mpq(1, 2) if turns else 1) if turns.denominator <= 3 else None

    def _symbol(self, term: Term) -> Element:
        if term not in self._constants:
            settled = constant.settled(term)
            if isinstance(settled, Numeral):
                return self.number(settled.value)
            constant.enclose(settled, 0)  # refuses a value that is too large to hold
            self._constants.append(term)
            self._evaluators.append(Evaluator(settled))
            self.constant_count += 1
        return self.number(Ratio.symbol(self._constants.index(term)))


def held(x: Element) -> Element:
    """Refuses a number with too many digits."""
    sizes = (c for part in x.parts.values() for p in top_and_bottom(part) for c in p.values())
    bits = max(map(mpz.bit_length, sizes), default=0)
    limits.require_within(
        limits.DIGITS + (bits > limits.NUMBER_BITS), limits.DIGITS, "limits.number"
    )
    return x


def _degree(x: Element) -> int:
    """In the symbols. A nested root may hide one."""
    monomials = (m for part in x.parts.values() for p in top_and_bottom(part) for m in p)
    hidden = (_degree(r) for i, r in enumerate(x.tower.radicands) if x.roots >> i & 1)
    return max([*(sum(exponents(monomial)) for monomial in monomials), *hidden], default=0)
