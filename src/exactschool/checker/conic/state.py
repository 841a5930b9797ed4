"""What the checks of a conic know so far, and how they read a log's values."""

from collections.abc import Sequence
from dataclasses import dataclass
from dataclasses import field as default
from typing import TypeVar

from exactschool.analysis.radicals.bivariate import Bivariate, quadratic_of
from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.element import Element
from exactschool.checker.audit import State, require
from exactschool.checker.values import check_rounding
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Term, substitute, variables
from exactschool.log.conic import (
    ConicEquation,
    ConicExercise,
    ConicResult,
    Invariants,
    LeaveOpen,
    TransformBack,
)
from exactschool.log.step import Step, of_kind
from exactschool.log.values import Number, closed_form

AnyStep = TypeVar("AnyStep", bound=Step)
Position = tuple[Element, Element]

_SIX_POINTS = ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1))


@dataclass
class Transforming(State):
    """`given` is the input, and `current` the equation in the newest coordinates."""

    exercise: ConicExercise
    field: Field = default(default_factory=Field)
    done: list[Step] = default(default_factory=list)
    given: Bivariate = default(init=False)
    current: Bivariate = default(init=False)

    def __post_init__(self) -> None:
        self.cos, self.sin = self.field.number(1), self.field.number(0)
        self.shift = self.field.number(0), self.field.number(0)

    def read_input(self) -> None:
        """Multiplies out, and confirms that at six points which lie on no common conic."""
        equation, field = self.exercise.equation, self.field
        self.given = self.current = quadratic_of(equation, field)
        a, b, c, d, e, f = self.given.coefficients(field)
        for x, y in _SIX_POINTS:
            written = substitute(
                equation.difference, {"x": rational_term(x), "y": rational_term(y)}
            )
            multiplied_out = a * (x * x) + b * (x * y) + c * (y * y) + d * x + e * y + f
            require(equal(field.value(written), multiplied_out), "equation")

    def finish(self) -> None:
        require(self.done and isinstance(self.done[-1], Invariants | LeaveOpen), "steps")

    def proved_result(self) -> ConicResult:
        last = self.earlier(TransformBack)
        return last.elements if last else ConicResult(None)

    def is_open(self) -> bool:
        return self.earlier(TransformBack) is None

    def follows(self, step: Step, kinds: tuple[type[Step], ...], *uses: Step | None) -> None:
        """The step comes right after one of these kinds. By default it rests on that alone."""
        require(self.done and isinstance(self.done[-1], kinds), "rule")
        require(step.uses == tuple(used.id for used in uses or self.done[-1:] if used), "uses")
        self.done.append(step)

    def earlier(self, kind: type[AnyStep]) -> AnyStep | None:
        return next(of_kind(self.done, kind), None)

    def value(self, term: Term | None, key: str) -> Element:
        require(term is not None and not variables(term), key)
        assert term is not None
        x = self.field.value(term)
        # The wording leaves out what is written as 0, and takes all else to be there.
        require(x.sign() or term == rational_term(0), key)
        return x

    def require_value(self, term: Term | None, x: Element, key: str) -> None:
        require(equal(self.value(term, key), x), key)

    def require_values(self, terms: Sequence[Term], values: Sequence[Element], key: str) -> None:
        for term, x in zip(terms, values, strict=True):
            self.require_value(term, x, key)

    def require_equation(self, written: ConicEquation, p: Bivariate) -> None:
        """It becomes the current one."""
        self.require_values(list(vars(written).values()), p.coefficients(self.field), "equation")
        self.current = p

    def number(self, number: Number, key: str) -> Element:
        """The closed form, once the bounds and the decimal are seen to belong to it."""
        check_rounding(number, self.exercise.digits)
        x = self.value(closed_form(number), key)
        require((x - number.lower).sign() >= 0 >= (x - number.upper).sign(), key)
        return x

    def moved(self, position: Position) -> Position:
        """An original point in the newest coordinates."""
        (x, y), (u, v) = position, self.shift
        return x * self.cos - y * self.sin + u, x * self.sin + y * self.cos + v

    def proportional(self, p: Bivariate, q: Bivariate) -> bool:
        """Whether p = 0 and q = 0 are one equation, for q ≠ 0."""
        pairs = list(zip(p.coefficients(self.field), q.coefficients(self.field), strict=True))
        s, t = next((s, t) for s, t in pairs if t.sign())
        return bool(s.sign()) and all(equal(left * t, right * s) for left, right in pairs)


def equal(x: Element, y: Element | int) -> bool:
    return not (x - y).sign()


def substituted(p: Bivariate, x: Bivariate, y: Bivariate) -> Bivariate:
    total = Bivariate({})
    for (i, j), c in p.terms.items():
        term = Bivariate.constant(c)
        for factor in [x] * i + [y] * j:
            term *= factor
        total += term
    return total
