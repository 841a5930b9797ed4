"""Encloses the values of a term, at a point or on a whole interval."""

from collections.abc import Callable, Hashable, Mapping
from functools import partial

from gmpy2 import mpq

from exactschool.analysis.values.folding import folded
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.reals.enclosure import EVERYTHING, Enclosure, Outward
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
from exactschool.limits import check_time

_Operation = Callable[..., Enclosure]
_ARGUMENT = 0


class Evaluator:
    """A term in one variable as a list of operations, in which equal parts appear once.

    A power with the variable in its exponent is defined only where its base is positive.
    `given` holds enclosures to use for some constant parts.
    """

    def __init__(self, term: Term, given: Mapping[Term, Interval] | None = None) -> None:
        self._given = {folded(part): value for part, value in (given or {}).items()}
        self._operations: list[tuple[_Operation, tuple[int, ...]]] = []
        self._places: dict[Hashable, int] = {}
        self._varying = {_ARGUMENT}
        self._result = self._compile(folded(term))

    def __call__(self, outward: Outward, x: Enclosure = EVERYTHING) -> Enclosure:
        """Encloses the values on x; raises `UndefinedError` if there is none."""
        return self.parts(outward, x)[self._result]

    def __len__(self) -> int:
        return len(self._operations)

    def parts(self, outward: Outward, x: Enclosure = EVERYTHING) -> list[Enclosure]:
        """The enclosures of x and of every part of the term."""
        values = [x]
        for operation, operands in self._operations:
            check_time()
            values.append(operation(outward, *[values[place] for place in operands]))
        return values

    def _compile(self, term: Term) -> int:
        if self._given and (known := self._given.get(term)) is not None:
            return self._emit("between", lower=known.lower, upper=known.upper)
        match term:
            case Variable():
                return _ARGUMENT
            case Numeral(value):
                return self._emit("number", value=value)
            case Constant():
                return self._emit(term.name)
            case Negation(inner):
                return self._emit("negate", self._compile(inner))
            case Call(function, inner):
                return self._emit(function, self._compile(inner))
            case Sum(parts) | Product(parts):
                name = "add" if isinstance(term, Sum) else "multiply"
                place = self._compile(parts[0])
                for part in parts[1:]:
                    place = self._emit(name, place, self._compile(part))
                return place
            case Quotient(top, bottom):
                return self._emit("divide", self._compile(top), self._compile(bottom))
            case Logarithm(base, inner):
                return self._emit("logarithm", self._compile(base), self._compile(inner))
            case Power(Constant("e"), exponent):
                return self._emit("exp", self._compile(exponent))
            case Power(base, Numeral(value)):
                return self._emit("rational_power", self._compile(base), exponent=value)
        first, second = self._compile(term.base), self._compile(term.exponent)
        name = "positive_power" if second in self._varying else "real_power"
        return self._emit(name, first, second)

    def _emit(self, name: str, *operands: int, **rationals: mpq) -> int:
        key = (name, operands, *rationals.values())
        if key not in self._places:
            self._operations.append((partial(getattr(Outward, name), **rationals), operands))
            self._places[key] = len(self._operations)
            if self._varying.intersection(operands):
                self._varying.add(self._places[key])
        return self._places[key]
