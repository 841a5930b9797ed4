"""A tower whose symbols are constants such as π, ln 2 and ∛2, and what each of them stands for."""

from gmpy2 import mpq, mpz

from exactschool import limits
from exactschool.analysis.radicals.form import Writer
from exactschool.analysis.values import constant
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.multivariate import exponents
from exactschool.arithmetic.reals.enclosure import Enclosure, Outward
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.arithmetic.tower.element import Element, Tower
from exactschool.arithmetic.tower.ratio import Ratio, top_and_bottom
from exactschool.errors import UndecidedError
from exactschool.formula.tree import Call, Numeral, Term

_GUESS_BITS = 48


class Symbols(Tower):
    """The dictionaries are keyed by a symbol's place in `constants`."""

    def __init__(self) -> None:
        super().__init__()
        self.constants: list[Term] = []
        self.powers: dict[int, tuple[Element, Element]] = {}  # the base and the exponent
        self.calls: dict[int, tuple[str, Element]] = {}  # the function and its argument
        self.named_roots: dict[int, Term] = {}  # those of the tower's roots such as sin 20°
        self._evaluators: dict[int, Evaluator] = {}
        self._constant_enclosures: dict[tuple[int, int], Enclosure] = {}
        self._may_hide_relations = False
        self._writer = Writer(self, self.constants, self.named_roots, self.powers)

    def term(self, x: Element) -> Term:
        """The closed form of x."""
        return self._writer.term(self.simplified(x))

    def simplified(self, x: Element) -> Element:
        """As a rational, if a relation that the tower does not know makes it a simple one."""
        # A square such as (1 + ∛2)² is not recognised once it is multiplied out.
        is_unsure = self._may_hide_relations or (self.odd_roots.rules and x.roots & self.nested)
        if not is_unsure or x.rational is not None:
            return x
        guess = simplest_fraction(x.interval(4 * _GUESS_BITS), _GUESS_BITS)
        try:
            return x if guess is None or (x - guess).sign() else self.number(guess)
        except UndecidedError:
            limits.check_time()
            return x

    def basic_symbol(self, term: Term) -> Element:
        """For π, e, and the logarithms and roots of primes, which have no further relations."""
        if term not in self.constants:
            self.constants.append(term)
            self.constant_count += 1
        return self.symbol_at(self.constants.index(term))

    def symbol(self, term: Term) -> Element:
        """For any other constant. Raises `UndefinedError` if it has no value."""
        if term not in self.constants:
            settled = constant.settled(term)
            if isinstance(settled, Numeral):
                return self.number(settled.value)
            constant.enclose(settled, 0)  # refuses a value that is too large to hold
            self._evaluators[len(self.constants)] = Evaluator(settled)
            self._may_hide_relations = True
        return self.basic_symbol(term)

    def symbol_at(self, index: int) -> Element:
        return self.number(Ratio.symbol(index))

    def call(self, function: str, x: Element, written: Term | None = None) -> Element:
        """The symbol for a function's value at x, which may be `written` in a way of its own."""
        if (known := self.known_call(function, x)) is not None:
            return known
        term, rational = Call(function, written or self.term(x)), x.rational
        is_basic = function == "ln" and rational is not None and rational.denominator == 1
        value = self.basic_symbol(term) if is_basic else self.symbol(term)
        if (index := symbol_index(value)) is not None:
            self.calls[index] = function, x
        return value

    def known_call(self, function: str, x: Element) -> Element | None:
        for index, (name, argument) in self.calls.items():
            if name == function and argument.parts == x.parts:
                return self.symbol_at(index)
        return None

    def enclose_constant(self, index: int, outward: Outward) -> Enclosure:
        if index not in self._evaluators:
            self._evaluators[index] = Evaluator(self.constants[index])
        if (key := (index, outward.bits)) not in self._constant_enclosures:
            self._constant_enclosures[key] = self._evaluators[index](outward)
        return self._constant_enclosures[key]

    def prove_sign(self, x: Element) -> int:
        return constant.sign(self._writer.term(x))


def linear_part(x: Element) -> dict[int | None, mpq]:
    """The rational multiple of each single symbol in the sum x, and under None that of 1."""
    top, bottom = top_and_bottom(x.parts.get(0, mpq(0)))
    multiples: dict[int | None, mpq] = {}
    if bottom.keys() == {0}:
        for monomial, c in top.items():
            powers = exponents(monomial)
            if sum(powers) <= 1:
                multiples[len(powers) - 1 if powers else None] = mpq(c, bottom[0])
    return multiples


def symbol_index(x: Element) -> int | None:
    """The place of x among the symbols, if it is one."""
    for index in linear_part(x):
        if index is not None and x.parts == {0: Ratio.symbol(index)}:
            return index
    return None


def held(x: Element) -> Element:
    """Refuses a number with too many digits."""
    sizes = (c for part in x.parts.values() for p in top_and_bottom(part) for c in p.values())
    bits = max(map(mpz.bit_length, sizes), default=0)
    limits.require_within(
        limits.DIGITS + (bits > limits.NUMBER_BITS), limits.DIGITS, "limits.number"
    )
    return x
